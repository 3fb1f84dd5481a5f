//! Flags, exit statuses, messages, encodings and links.

use std::fs;

use porism_sheet::internal::View;
use serde_json::{Value, json};

use crate::{cases, entries, porism, root, scratch};

const BASIS: &str = "ring QQ[x, y] grlex\ngroebner(x³ - 2x·y, x²y – 2y² + x)\n";

/// A system that no budget in these tests suffices for.
fn cyclic(n: usize) -> String {
    let product = |from: usize, length| {
        (0..length)
            .map(|i| format!("x{}", (from + i) % n))
            .collect::<Vec<_>>()
            .join("*")
    };
    let sums = (1..n).map(|length| {
        (0..n)
            .map(|from| product(from, length))
            .collect::<Vec<_>>()
            .join(" + ")
    });
    format!(
        "groebner({}, {} - 1)",
        sums.collect::<Vec<_>>().join(", "),
        product(0, n)
    )
}

#[test]
fn answers_stand_under_their_questions() {
    let ran = porism(&["run", "-"], format!("{BASIS}divide(x^2, x + 1)"));
    let expected = "2: groebner(x^3 - 2*x*y, x^2*y - 2*y^2 + x)\n  y^2 - 1/2*x\n  x*y\n  x^2\n\
                    3: divide(x^2, x + 1)\n  q1 = x - 1\n  r = 1\n";
    assert_eq!(
        (ran.status, ran.out.as_str(), ran.err.as_str()),
        (0, expected, "")
    );
}

#[test]
fn an_error_quotes_its_line_and_suggests_a_name() {
    let sheet = "ring QQ[α, x]\nα + groebnr(x)";
    let ran = porism(&["run", "-"], sheet);
    assert_eq!((ran.status, ran.out.as_str()), (2, ""));
    for part in [
        "Did you mean `groebner`?",
        ":2:5",
        "α + groebnr(x)",
        "^^^^^^^",
    ] {
        assert!(ran.err.contains(part), "{}", ran.err);
    }
    let error = &porism(&["run", "--json", "-"], sheet).json()["error"];
    assert_eq!(
        [&error["line"], &error["column"], &error["quote"]],
        [&json!(2), &json!(5), &json!("groebnr")]
    );
}

#[test]
fn a_mistake_on_the_last_line_is_found_before_anything_is_computed() {
    assert_eq!(
        porism(&["run", "--json", "-"], cyclic(12) + "\nx0/0").json()["error"]["line"],
        2
    );
}

#[test]
fn a_missing_file_is_bad_input() {
    let ran = porism(&["run", "--json", "no such file.porism"], "");
    assert_eq!(ran.status, 2);
    assert!(
        ran.json()["error"]["message"]
            .as_str()
            .unwrap()
            .contains("no such file.porism")
    );
}

#[test]
fn the_result_says_how_it_was_read() {
    let said = porism(&["run", "--json", "-"], "y + 1/2x").json();
    assert_eq!(said["ring"], "QQ[x, y] grevlex");
    assert_eq!(said["results"][0]["value"], "1/2*x + y");
    assert!(
        said["notes"][1]["message"]
            .as_str()
            .unwrap()
            .contains("read as `(1/2)*x`")
    );
}

#[test]
fn a_limit_leaves_the_earlier_answers_standing() {
    for (flag, amount, words) in [
        ("--timeout", "2", "time limit"),
        ("--memory", "48", "memory limit"),
    ] {
        let ran = porism(
            &["run", "--json", flag, amount, "-"],
            format!("x0 + x0\n{}", cyclic(12)),
        );
        let results = &ran.json()["results"];
        assert_eq!(
            (ran.status, &results[0]["value"], &results[1]["value"]),
            (3, &json!("2*x0"), &json!("unknown"))
        );
        assert!(results[1]["limit"].as_str().unwrap().contains(words));
    }
}

#[test]
fn steps_come_before_the_answer_and_outlast_a_limit() {
    let out = porism(&["run", "--steps", "-"], BASIS).out;
    assert!(
        out.find("S(").unwrap() < out.rfind("y^2 - 1/2*x").unwrap(),
        "{out}"
    );
    let steps = &porism(&["run", "--steps", "--json", "-"], BASIS).json()["results"][0]["steps"];
    assert!(steps.as_array().unwrap().len() > 10);
    assert_eq!(steps[0]["title"], "The plan");
    assert_eq!(steps[1]["number"], 1);
    let stopped = porism(&["run", "--steps", "--timeout", "2", "-"], cyclic(9));
    assert_eq!(stopped.status, 3);
    assert!(stopped.out.contains("S(") && stopped.out.contains("Undecided"));
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let [one, three] =
        ["1", "3"].map(|threads| porism(&["run", "--threads", threads, "-"], cyclic(5)));
    assert_eq!((one.status, one.out), (0, three.out));
}

#[test]
fn every_encoding_and_line_end_gives_the_same_result() {
    let expected = porism(&["run", "--json", "-"], BASIS).out;
    for end in ["\n", "\r\n", "\r"] {
        let text = BASIS.replace('\n', end);
        let marked = format!("\u{feff}{text}");
        let windows = text
            .chars()
            .map(|c| if c == '–' { 0x96 } else { c as u8 })
            .collect();
        let mut files: Vec<Vec<u8>> = vec![text.clone().into(), marked.clone().into(), windows];
        for text in [&text, &marked] {
            files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        for file in files {
            assert_eq!(
                porism(&["run", "--json", "-"], &file).out,
                expected,
                "{file:?}"
            );
        }
    }
}

#[test]
fn a_certificate_is_checked_and_a_cut_one_is_bad_input() {
    let folder = scratch("changed-certificate");
    porism(
        &["run", "--certificates", folder.to_str().unwrap(), "-"],
        &cases("first/medians")[0].sheet,
    );
    let certificate = fs::read_to_string(&entries(&folder)[0]).unwrap();
    assert_eq!(porism(&["check", "-"], &certificate).status, 0);
    let refused = porism(&["check", "-"], &certificate[..certificate.len() / 2]);
    assert!(refused.status == 2 && refused.err.contains("Refused"));
}

#[test]
fn a_link_holds_its_sheet_and_a_typical_one_is_short() {
    for case in cases("first/").into_iter().chain(cases("classics/")) {
        let ran = porism(
            &["link", "--base", "https://example.org/p/#old", "-"],
            &case.sheet,
        );
        let fragment = ran
            .out
            .trim_end()
            .strip_prefix("https://example.org/p/#")
            .unwrap();
        assert!(fragment.len() < 400, "{}: {}", case.name, fragment.len());
        assert_eq!(View::from_fragment(fragment), Ok(View::new(case.sheet)));
    }
}

#[test]
fn a_long_link_comes_with_a_warning_and_a_bad_sheet_gets_none() {
    let long: String = (1..900_u64).map(|n| format!("{}\n", n.pow(5))).collect();
    let ran = porism(&["link", "--base", "https://example.org/", "-"], long);
    assert!(ran.status == 0 && ran.err.contains("2000"), "{}", ran.err);
    let ran = porism(&["link", "--base", "https://example.org/", "-"], "x +");
    assert_eq!((ran.status, ran.out.as_str()), (2, ""));
}

#[test]
fn frozen_links_still_open() {
    let samples: Vec<Value> =
        serde_json::from_slice(&fs::read(root().join("tests/frozen/links.json")).unwrap()).unwrap();
    for sample in &samples {
        let view: View = serde_json::from_value(sample["view"].clone()).unwrap();
        assert_eq!(
            View::from_fragment(sample["fragment"].as_str().unwrap()),
            Ok(view)
        );
    }
    assert!(samples.len() >= 3);
}

#[test]
fn questions_on_one_line_have_steps_of_their_own() {
    let sheet = "groebner(x^2 - y, xy - 1); divide(x^2, x - y); x + y";
    let results = porism(&["run", "--steps", "--json", "-"], sheet).json()["results"].take();
    let route = |index: usize| results[index]["steps"][0]["route"].as_str();
    assert_eq!(route(0), Some("Buchberger’s algorithm"));
    assert!(route(1).unwrap().contains("ivision"));
    assert_eq!(route(2), None);
}

#[test]
fn bash_completes_commands_and_their_values() {
    let script = porism(&["completions", "bash"], "").out;
    for (words, expected) in [("ch", "check\n"), ("export --to la", "latex\n")] {
        let ask = format!(
            r#"COMP_WORDS=(porism {words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
            _porism porism "${{COMP_WORDS[COMP_CWORD]}}" "${{COMP_WORDS[COMP_CWORD - 1]}}"
            echo "${{COMPREPLY[@]}}""#
        );
        let mut bash = std::process::Command::new("bash");
        let ran = crate::run(&mut bash, format!("{script}\n{ask}").as_bytes());
        assert_eq!(ran.out, expected);
    }
}

#[test]
fn the_sheets_in_the_help_run() {
    let help = porism(&["--help"], "").out;
    let rows = help.lines().skip_while(|line| !line.contains("triangle"));
    let columns = rows.take(4).map(|row| row.split_at(32));
    let (figure, ring): (Vec<_>, Vec<_>) = columns.unzip();
    for (sheet, expected) in [(figure, "Proved"), (ring, "y^2 - 1/2")] {
        let ran = porism(&["run", "-"], sheet.join("\n"));
        assert!(ran.out.contains(expected), "{}{}", ran.out, ran.err);
    }
}
