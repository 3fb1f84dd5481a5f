//! The worked proof as a LaTeX document: statement, figure, translation, answer, steps and basis.

use porism_algebra::Budget;
use porism_drawing::{RowKind, SceneRow};
use porism_player::{DisplayedLine, Passage, Phrase, Printed};
use porism_rings::{Computed, Datum, Details, MethodStep, Settings, Verified};
use porism_sheet::internal::{Session, View};
use porism_sheet::{LocusComponent, Outcome, Verdict};
use porism_syntax::Diagnostic;

use crate::picture::Picture;
use crate::tex_text::{text, typesettable};
use crate::tikz;

/// The steps of one question that are written out. A longer run is no longer read on paper.
const MOST_STEPS: usize = 200;
/// So many of them get a picture.
const MOST_PICTURES: usize = 30;
/// The items of one answer that are written out, and the bytes of LaTeX in one of them.
const MOST_ITEMS: usize = 100;
const MOST_BYTES: usize = 4000;

/// In points.
const PICTURE_SIZE: [f64; 2] = [330.0, 240.0];
const STEP_PICTURE_SIZE: [f64; 2] = [260.0, 170.0];

const PREAMBLE: &str = r"% Written by Porism. Compile it with pdflatex.
\documentclass[11pt]{article}
\usepackage[margin=2.4cm]{geometry}
\usepackage{amsmath, amssymb, array, longtable, tikz}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5\baselineskip}
% A displayed formula that may break across lines.
\newcommand{\formula}[2][]{\par{\raggedright\parskip=2pt\advance\leftskip 1.5em
  \hangindent=2em $#2$\quad{\small #1}\par}}
\begin{document}";

pub(super) fn document(
    session: &mut Session,
    view: &View,
    budget: &Budget,
) -> Result<String, Diagnostic> {
    let mut out = vec![PREAMBLE.to_owned()];
    out.extend(
        session
            .sheet
            .title()
            .map(|title| format!("\\section*{{{}}}", text(title))),
    );
    out.push(text(&session.sheet.introduction()));
    let porism_drawing::Scene { rows, drawn, .. } = porism_drawing::scene(&view.text)?;
    out.push(statement(session, &rows));
    if drawn {
        out.extend(Picture::of(session, None, PICTURE_SIZE, budget)?.map(centred));
    }
    let settings = Settings::typeset();
    let questions = session.questions();
    for (number, &index) in (1..).zip(&questions) {
        let line = session.line(index);
        // Each question gets its share of the time, so that a hard one leaves some for the rest.
        let left = (questions.len() + 1 - number) as u32;
        let budget = &budget
            .remaining()
            .map_or_else(|| budget.clone(), |time| budget.at_most(time / left));
        let outcome = session.answer(index, settings, budget)?.outcome;
        let is_claim = session.is_claim(index);
        let heading = if is_claim { "Claim" } else { "Question" };
        out.push(format!(
            "\\subsection*{{{heading}{}}}",
            if questions.len() > 1 {
                format!(" {number}")
            } else {
                String::new()
            }
        ));
        out.extend(
            rows.iter()
                .find(|row| row.statement == index)
                .map(row_words),
        );
        out.push(answer(&outcome));
        if let Outcome::Computed(computed) = &outcome {
            out.extend(Picture::of_details(&computed.details, PICTURE_SIZE, budget).map(centred));
            out.extend(method(&computed.details));
        }
        if is_claim {
            out.extend(translation(view, line, &rows, budget)?);
        }
        out.extend(steps(session, view, line, budget));
    }
    out.push("\\end{document}\n".to_owned());
    out.retain(|paragraph| !paragraph.is_empty());
    Ok(typesettable(&out.join("\n\n")))
}

fn centred(picture: Picture) -> String {
    format!(
        "\\begin{{center}}\n{}\n\\end{{center}}",
        tikz::draw(&picture)
    )
}

fn row_words(row: &SceneRow) -> String {
    row.latex
        .as_ref()
        .map_or_else(|| text(&row.words), |latex| format!("${latex}$"))
}

/// What is given and assumed.
fn statement(session: &Session, rows: &[SceneRow]) -> String {
    let questions = session.questions();
    let given = rows
        .iter()
        .filter(|row| row.enabled && !questions.contains(&row.statement));
    let item = |row: &SceneRow| {
        format!(
            "  \\item {}{}\n",
            if row.kind == RowKind::Hypothesis {
                "Assume "
            } else {
                ""
            },
            row_words(row)
        )
    };
    let mut items: String = given.map(item).collect();
    if let Some(ring) = session
        .empty_report()
        .ring
        .filter(|_| !session.sheet.letters.is_empty())
    {
        items.insert_str(0, &format!("  \\item The ring is {}.\n", text(&ring)));
    }
    match items.is_empty() {
        true => items,
        false => format!(
            "\\subsection*{{Statement}}\n\\begin{{itemize}}\\raggedright\\itemsep=0pt\\parskip=0pt\n{items}\\end{{itemize}}"
        ),
    }
}

fn translation(
    view: &View,
    line: usize,
    rows: &[SceneRow],
    budget: &Budget,
) -> Result<Option<String>, Diagnostic> {
    let translation = porism_sheet::internal::translation(&view.text, Some(line), budget)?;
    let mut table = String::new();
    for formula in &translation.formulas {
        let row = rows.iter().find(|row| row.line == formula.line);
        if let Some(row) = row.filter(|row| row.kind != RowKind::Claim || row.line == line) {
            let latex = formula
                .start
                .as_ref()
                .filter(|_| formula.latex.len() > MOST_BYTES / 4);
            let name = formula
                .name
                .as_ref()
                .map_or(String::new(), |name| format!("{name} = "));
            table += &format!(
                "  {} & ${name}{}$ \\\\[2pt]\n",
                formula
                    .remark
                    .as_deref()
                    .map_or_else(|| row_words(row), text),
                latex.unwrap_or(&formula.latex)
            );
        }
    }
    let coordinates: Vec<String> = translation
        .coordinates
        .iter()
        .map(|latex| format!("${latex}$"))
        .collect();
    let coordinates = match coordinates.is_empty() {
        true => String::new(),
        false => format!("{{\\raggedright Take {}.\\par}}\n", coordinates.join(",\n")),
    };
    let column = |width| format!(">{{\\raggedright\\arraybackslash}}p{{{width}\\textwidth}}");
    Ok((!table.is_empty()).then(|| {
        format!(
            "\\subsubsection*{{Translation}}\n{coordinates}\\begin{{longtable}}{{{}{}}}\n  \\hline\\noalign{{\\smallskip}}\n{table}  \\hline\n\\end{{longtable}}",
            column(0.36),
            column(0.56)
        )
    }))
}

fn answer(outcome: &Outcome) -> String {
    match outcome {
        Outcome::Verdict(verdict) => verdict_words(verdict),
        Outcome::Computed(computed) => computed_words(computed),
        Outcome::Discovery(discovery) => {
            let lines = discovery.to_string();
            Vec::from_iter(lines.lines().map(|line| text(line.trim()))).join("\\par\n")
        }
        Outcome::When(missing) => text(&missing.headline),
        Outcome::Measured(measure) => format!("In the drawing: {}.", text(&measure.value)),
        Outcome::Bounds(bounds) => {
            let sentences = bounds.to_string();
            let rest = Vec::from_iter(sentences.lines().skip(1).map(text));
            format!("{}\n{}", formula(&bounds.latex), rest.join("\n"))
        }
        Outcome::Locus(locus) => {
            let equation = |it: &LocusComponent| formula(&format!("{} = 0", it.latex));
            let mut out = vec![text(&locus.headline)];
            out.extend(locus.components.iter().map(equation));
            for it in &locus.dropped {
                let reason = it.reason.as_deref().unwrap_or_default();
                out.extend([
                    text(&format!("Left out: {}. {reason}", it.name)),
                    equation(it),
                ]);
            }
            out.push(text(&locus.explanation));
            out.push(
                "The answer comes from resultants. Any steps below eliminate by another method."
                    .to_owned(),
            );
            out.join("\n")
        }
        Outcome::Stopped { limit, .. } => format!("\\textbf{{Undecided: {}.}}", text(limit)),
        _ => String::new(),
    }
}

fn verdict_words(verdict: &Verdict) -> String {
    let rest: Vec<String> = verdict.to_string().lines().skip(1).map(text).collect();
    format!(
        "\\textbf{{{}}}\n{}",
        text(&verdict.headline),
        rest.join("\n")
    )
}

fn computed_words(computed: &Computed) -> String {
    let mut out = vec![
        if computed.is_basis {
            "The reduced basis:"
        } else {
            "The answer:"
        }
        .to_owned(),
    ];
    let Details {
        display,
        solutions,
        remarks,
        ..
    } = &computed.details;
    out.extend(display.iter().map(|display| formula(&display.latex)));
    if let Some(table) = solutions {
        for row in table.rows.iter().take(MOST_ITEMS) {
            let values = table
                .names
                .iter()
                .zip(&row.exact)
                .map(|(name, value)| format!("{} = {}", name.latex, value.latex));
            out.push(formula(
                &values.collect::<Vec<_>>().join(",\\allowbreak\\quad "),
            ));
            out.extend(row.note.as_deref().map(text));
        }
    }
    match computed.latex.as_ref().unwrap_or(&computed.value) {
        _ if computed.details.show_the_value() => {}
        Datum::List(items) if !items.is_empty() => {
            let name = |index: usize| match computed.function.as_deref() {
                Some("divide") if index == items.len() => "r = ".to_owned(),
                Some("divide") => format!("q_{{{index}}} = "),
                _ => String::new(),
            };
            out.extend(
                (1..=MOST_ITEMS)
                    .zip(items)
                    .map(|(index, item)| formula(&(name(index) + &datum(item)))),
            );
            if items.len() > MOST_ITEMS {
                out.push(format!("and {} more.", items.len() - MOST_ITEMS));
            }
        }
        value => out.push(formula(&datum(value))),
    }
    out.extend(remarks.iter().map(|remark| text(remark)));
    if computed.verified == Verified::Modular {
        out.push("This was checked modulo further primes, and not verified exactly.".to_owned());
    }
    out.join("\n")
}

fn datum(value: &Datum) -> String {
    match value {
        Datum::List(items) if items.is_empty() => "\\varnothing".to_owned(),
        Datum::List(items) => format!(
            "({})",
            items
                .iter()
                .map(datum)
                .collect::<Vec<_>>()
                .join(",\\allowbreak\\ ")
        ),
        Datum::Boolean(truth) => format!("\\text{{{truth}}}"),
        Datum::Real(x) => format!("{x:.6}"),
        other => other.to_string(),
    }
}

fn formula(latex: &str) -> String {
    format!(
        "\\formula{{{}}}",
        if latex.len() > MOST_BYTES {
            "\\text{(too long to print)}"
        } else {
            latex
        }
    )
}

fn method(details: &Details) -> Option<String> {
    let item = |step: &MethodStep| {
        let formulas: String = step
            .formulas
            .iter()
            .map(|shown| format!("    {}\n", formula(&shown.latex)))
            .collect();
        format!("  \\item {}\n{formulas}", text(&step.words))
    };
    let items: String = details.method.iter().take(MOST_STEPS).map(item).collect();
    (!items.is_empty()).then(|| {
        format!("\\subsubsection*{{Method}}\n\\begin{{enumerate}}\n{items}\\end{{enumerate}}")
    })
}

/// The steps that the player shows, and the basis that they end in.
fn steps(session: &Session, view: &View, line: usize, budget: &Budget) -> Option<String> {
    // The player notes computations in its session, so it has one apart from the answers'.
    let mut session = Session::open(&view.text).ok()?.sharing(&session.claims);
    let mut player = session
        .playable(Some(line), budget)
        .ok()?
        .player(&view.options, budget)
        .ok()?;
    let mut passages: Vec<Printed> = player.printed(budget).take(MOST_STEPS + 1).collect();
    let cut = passages.len() > MOST_STEPS;
    passages.truncate(MOST_STEPS);
    let (mut items, mut pictures) = (String::new(), 0);
    for printed in &passages {
        items += &passage(&printed.passage);
        if printed.merits_picture()
            && pictures < MOST_PICTURES
            && let Ok(scene) = porism_drawing::preview(&view.text, &[], &printed.overlay)
            && !scene.curves.is_empty()
        {
            items += &(centred(Picture::of_scene(&scene, STEP_PICTURE_SIZE)) + "\n");
            pictures += 1;
        }
    }
    let mut out = format!(
        "\\subsubsection*{{Steps: {}}}\n\\begin{{enumerate}}\\setcounter{{enumi}}{{-1}}\n{items}\\end{{enumerate}}",
        text(&player.route().name)
    );
    if cut {
        out += &format!("\nOnly the first {MOST_STEPS} steps are printed.");
    } else if let Some(limit) = &player.extent().limit {
        out += &format!("\nThe run ends here: {}.", text(&limit.to_string()));
    }
    if let Some((title, basis)) = player.basis(budget).filter(|(_, basis)| !basis.is_empty()) {
        let formulas: Vec<String> = basis
            .iter()
            .map(|element| formula(&element.latex))
            .collect();
        out += &format!(
            "\n\n\\subsubsection*{{{}}}\n{}",
            text(&title),
            formulas.join("\n")
        );
    }
    (!passages.is_empty()).then_some(out)
}

fn sentence(phrases: &[Phrase]) -> String {
    let set = |phrase: &Phrase| {
        phrase
            .latex
            .as_ref()
            .map_or_else(|| text(&phrase.text), |latex| format!("${latex}$"))
    };
    phrases.iter().map(set).collect()
}

fn passage(passage: &Passage) -> String {
    let displayed = |line: &DisplayedLine| match sentence(&line.label).as_str() {
        "" => format!("    \\formula{{{}}}\n", line.formula.latex),
        label => format!("    \\formula[{{({label})}}]{{{}}}\n", line.formula.latex),
    };
    let lines: String = passage.lines.iter().map(displayed).collect();
    format!(
        "  \\item \\textbf{{{}.}} {}\n{lines}",
        text(&passage.title),
        sentence(&passage.sentence)
    )
}
