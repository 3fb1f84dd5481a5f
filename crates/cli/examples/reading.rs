//! Measures how reading and drawing grow with a sheet, and how soon one past a limit is refused.
//!
//! Run it from the project's folder: `cargo run --release --example reading`.

#[path = "../tests/whole/oversized.rs"]
mod oversized;

use std::fs;
use std::hint::black_box;
use std::time::Instant;

use porism_sheet::syntax::{self, Expr, ExprKind, Name, Sheet, SheetKind, StatementKind};

/// The best time of several, in milliseconds.
fn time<T>(runs: usize, work: impl Fn() -> T) -> f64 {
    let once = |_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64() * 1e3
    };
    (0..runs).map(once).fold(f64::INFINITY, f64::min)
}

fn gallery() -> Vec<Sheet> {
    let entries = |folder| {
        fs::read_dir(folder)
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path())
    };
    let paths = entries("examples".into()).flat_map(entries);
    let sheets = paths.filter(|path| {
        path.extension()
            .is_some_and(|extension| extension == "porism")
    });
    sheets
        .filter_map(|path| syntax::parse(&fs::read_to_string(path).ok()?).ok())
        .collect()
}

fn rename(expr: &mut Expr, change: &dyn Fn(&mut String)) {
    match &mut expr.kind {
        ExprKind::Number(_) => {}
        ExprKind::Name(name) => change(name),
        ExprKind::Segment(a, b) => [a, b].into_iter().for_each(|end| change(&mut end.text)),
        ExprKind::Call {
            arguments: items, ..
        }
        | ExprKind::List(items) => items.iter_mut().for_each(|item| rename(item, change)),
        ExprKind::Sum(terms) => terms.iter_mut().for_each(|(_, term)| rename(term, change)),
        ExprKind::Product(factors) => factors
            .iter_mut()
            .for_each(|(_, factor)| rename(factor, change)),
        ExprKind::Power(a, b) | ExprKind::Relation(a, _, b) => {
            [a, b].into_iter().for_each(|side| rename(side, change))
        }
        ExprKind::Degrees(angle) => rename(angle, change),
    }
}

/// The sheet so many times over, each copy with names of its own for what it defines.
fn repeated(sheet: &Sheet, copies: usize) -> String {
    let defined = |name: &str| {
        let mut kinds = sheet.statements.iter().map(|statement| &statement.kind);
        kinds.any(|kind| matches!(kind, StatementKind::Define { name: Name { text, .. }, .. } if text == name))
    };
    let mut text = String::new();
    for copy in 0..copies {
        let change = |name: &mut String| {
            if defined(name) {
                *name += &format!("_{copy}");
            }
        };
        for mut statement in sheet.statements.iter().cloned() {
            match &mut statement.kind {
                StatementKind::Ring(_) if copy > 0 => continue,
                StatementKind::Define { name, value, .. } => {
                    change(&mut name.text);
                    rename(value, &change);
                }
                StatementKind::Assume { relation: expr, .. }
                | StatementKind::Prove { claim: expr, .. }
                | StatementKind::Question(expr) => rename(expr, &change),
                _ => {}
            }
            text += &format!("{statement}\n");
        }
    }
    text
}

fn main() {
    let mut sheets = gallery();
    sheets.sort_by_key(|sheet| std::cmp::Reverse(sheet.to_string().len()));
    let largest = |kind, skip| {
        sheets
            .iter()
            .filter(|sheet| sheet.kind == kind)
            .nth(skip)
            .expect("run this in the project's folder")
    };
    println!("| Sheet | Reading | At 10 times | Drawing | At 10 times |\n|---|---|---|---|---|");
    for sheet in [
        largest(SheetKind::Ring, 0),
        largest(SheetKind::Figure, 0),
        largest(SheetKind::Figure, 1),
    ] {
        let texts = [1, 10].map(|copies| repeated(sheet, copies));
        assert_eq!(porism_sheet::read(&texts[1]).error, None);
        let columns = |work: fn(&str)| {
            let [once, tenfold] = texts.each_ref().map(|text| time(20, || work(text)));
            format!("{once:.2} ms | × {:.1}", tenfold / once)
        };
        let reading = columns(|text| drop(porism_sheet::read(text)));
        let drawing = columns(|text| drop(porism_sheet::figure::scene(text)));
        println!(
            "| {} | {reading} | {drawing} |",
            sheet.title().unwrap_or_default()
        );
    }
    println!("\n| Time | Refused because | Sheet |\n|---|---|---|");
    let just_past = oversized::SHEETS.map(|(limit, sheet)| (limit, sheet(limit.most() + 1)));
    for (limit, text) in just_past.into_iter().chain(oversized::evasions()) {
        let taken = time(1, || {
            porism_sheet::Session::open(&text)
                .err()
                .expect("it is refused")
        });
        println!(
            "| {taken:.0} ms | {limit:?} | `{:.40}` |",
            text.replace('\n', "; ")
        );
    }
}
