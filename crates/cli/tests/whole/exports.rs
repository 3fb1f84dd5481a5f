//! Exported files, given to the programs that they are for.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use crate::judge::Judge;
use crate::{Case, cases, check_all, gallery, porism, run, scratch};

const HOSTILE_TITLE: &str =
    r#"</title><script>"a" & 'b' \input{x} $^_%~}{ "; system("sh", "true"); /* ⊥ ж 🙂 \"#;

/// A sheet whose title, comments and names are as awkward as they can be.
fn hostile(body: &str) -> String {
    format!(
        "title {HOSTILE_TITLE}\n# \\end{{document}} ^^5cbye \u{1b}[2J \"\"\" coding: rot13 \\\n{body}"
    )
}

const FIGURE: &str = "triangle A' Ж B_C\nM1 = midpoint(A', Ж)\nprove M1A' = M1Ж\n";
const RING: &str = "ring QQ[λ, é, in, ring_x] lex\nstd = λ - é\ngroebner(std, in^2 - ring_x)\n";

pub(crate) fn export(format: &str, sheet: &str) -> String {
    let ran = porism(&["export", "--to", format, "-"], sheet);
    assert_eq!(ran.status, 0, "{sheet}{}", ran.err);
    ran.out
}

/// What Singular prints under each heading.
fn singular(sheet: &str) -> Result<Vec<String>, String> {
    let ran = run(
        Command::new("Singular").args(["-q", "--no-rc"]),
        export("singular", sheet).as_bytes(),
    );
    if ran.out.contains("   ? ") || ran.out.contains("// **") || !ran.out.starts_with("line ") {
        return Err(ran.out + &ran.err);
    }
    Ok(ran
        .out
        .split("line ")
        .skip(1)
        .map(|part| part.split_once(":\n").unwrap().1.trim().to_owned())
        .collect())
}

fn singular_agrees(case: &Case) -> Result<(), String> {
    let printed = singular(&case.sheet)?;
    let mut pairs = case.expect.iter().zip(&printed);
    let wrong = pairs.find(|(expected, printed)| {
        let list = || printed.split(',').map(str::trim).map(Value::from);
        let value = match expected["kind"].as_str().unwrap() {
            "boolean" | "integer" => serde_json::from_str(printed).unwrap_or_default(),
            "ideal" | "monomials" => list().filter(|f| f != "0").collect(),
            "list" => list().collect(),
            "points" if !case.sheet.contains("ZZ") => {
                let points = printed
                    .lines()
                    .filter_map(|line| line.strip_prefix('(')?.strip_suffix(')'));
                points
                    .map(|point| {
                        point
                            .split(',')
                            .map(|x| x.parse::<f64>().unwrap())
                            .collect::<Value>()
                    })
                    .collect()
            }
            "verdict" | "polynomial" | "up-to-scale" => json!(printed),
            _ => return printed.is_empty(),
        };
        !Judge::of(&case.sheet).agrees(expected, &json!({ "value": value }))
    });
    match wrong {
        None if printed.len() >= case.expect.len() => Ok(()),
        _ => Err(format!("{wrong:?} in {printed:?}")),
    }
}

#[test]
fn singular_finds_the_same_answers() {
    let groups = [
        "basics/",
        "first/",
        "ideals/",
        "statements/parallelogram",
        "statements/euler",
    ];
    check_all(&groups.map(cases).concat(), singular_agrees);
}

#[test]
fn scripts_leave_out_what_is_about_order() {
    let sheet = "triangle A B C\nprove AB + BC > AC\nbounds(AB/(AC + BC))\nprove AB = BA";
    assert_eq!(singular(sheet), Ok(vec!["proved".to_owned()]));
    for format in ["singular", "sage"] {
        let script = export(format, sheet);
        assert_eq!(script.matches("is left out").count(), 2, "{script}");
    }
}

#[test]
fn scripts_keep_hostile_text_in_comments() {
    assert_eq!(singular(&hostile(FIGURE)), Ok(vec!["proved".to_owned()]));
    assert_eq!(
        singular(&hostile(RING)),
        Ok(vec!["in_^2-ring_x_,\nlambda_-e_".to_owned()])
    );
    for sheet in [FIGURE, RING] {
        let script = export("sage", &hostile(sheet));
        // Sage's own syntax is Python's, apart from what its operators mean.
        let strings = "import ast, sys; print(ast.dump(ast.parse(sys.stdin.buffer.read())))";
        let parsed = run(
            Command::new("python3").args(["-c", strings]),
            script.as_bytes(),
        );
        assert_eq!(parsed.status, 0, "{script}{}", parsed.err);
        assert!(
            script.contains("<script>")
                && !parsed.out.contains("script")
                && parsed.out.contains("print")
        );
    }
}

#[test]
fn the_latex_export_draws_the_curves_of_its_steps() {
    let sheet = "triangle A B C; H = point(2, 2); assume AH ⊥ BC; assume BH ⊥ CA; prove CH ⊥ AB";
    let document = export("latex", sheet);
    let (_, step) = document.split_once("{A new element.}").unwrap();
    let (step, _) = step.split_once("\\item").unwrap();
    assert!(
        step.contains("very thick") && step.contains("{$f_{3}$}"),
        "{step}"
    );
}

/// The text of the PDF that the export compiles to.
fn compiled(name: &str, sheet: &str) -> Result<String, String> {
    let folder = scratch(&format!("latex/{name}"));
    fs::write(folder.join("proof.tex"), export("latex", sheet)).unwrap();
    let flags = [
        "-interaction=nonstopmode",
        "-halt-on-error",
        "-no-shell-escape",
        "proof.tex",
    ];
    let ran = run(
        Command::new("pdflatex").args(flags).current_dir(&folder),
        b"",
    );
    if ran.status != 0 {
        return Err(ran
            .out
            .split_once("\n!")
            .map_or(ran.err, |(_, error)| error.to_owned()));
    }
    Ok(run(
        Command::new("pdftotext")
            .args(["proof.pdf", "-"])
            .current_dir(&folder),
        b"",
    )
    .out)
}

#[test]
fn latex_compiles_to_a_worked_proof() {
    let chosen = [
        "first-basis",
        "altitudes",
        "parallelogram",
        "pascal",
        "ptolemy",
        "sign-slip",
        "division",
        "lagrange",
        "weitzenboeck",
        "best-constants",
        "means",
        "01-cardioid",
    ];
    let mut sheets = gallery();
    sheets.retain(|case| chosen.iter().any(|name| case.name.contains(name)));
    assert_eq!(sheets.len(), chosen.len());
    check_all(&sheets, |case| {
        let text = compiled(&case.name, &case.sheet)?;
        let parts: &[&str] = match case.name.contains("altitudes") {
            true => &[
                "Statement",
                "Translation",
                "Proved",
                "Steps",
                "reduced basis",
            ],
            false => &["Statement"],
        };
        parts
            .iter()
            .find(|part| !text.contains(*part))
            .map_or(Ok(()), |part| Err(format!("no {part}")))
    });
}

#[test]
fn latex_prints_hostile_text() {
    for (name, body) in [("hostile-figure", FIGURE), ("hostile-ring", RING)] {
        let text = compiled(name, &hostile(body))
            .unwrap()
            .replace([' ', '\n'], "");
        for shown in [
            "</title><script>",
            r"\input{x}",
            r"\end{document}^^5cbye",
            "[U+0436]",
            "Steps",
        ] {
            assert!(text.contains(shown), "{shown} is not in {text}");
        }
    }
}

#[test]
fn svg_is_well_formed_and_its_title_is_text() {
    let svg = export("svg", &hostile(FIGURE));
    let read = "import sys, json, xml.etree.ElementTree as x; t = x.parse(sys.stdin.buffer).getroot(); \
                print(json.dumps([[e.tag.split('}')[1], ''.join(e.itertext())] for e in t]))";
    let elements = run(Command::new("python3").args(["-c", read]), svg.as_bytes()).json();
    let texts = |tag: &str| {
        elements
            .as_array()
            .unwrap()
            .iter()
            .filter(|e| e[0] == tag)
            .map(|e| e[1].as_str().unwrap())
            .collect::<Vec<_>>()
    };
    assert_eq!(texts("title"), [HOSTILE_TITLE]);
    assert_eq!(texts("text"), ["A′", "Ж", "BC", "M1"]);
    assert_eq!(texts("circle").len(), 4);
    assert_eq!(porism(&["export", "--to", "svg", "-"], RING).status, 2);
}
