//! Measures how reading and drawing grow with a sheet, and how soon one past a limit is refused.
//!
//! Run it from the project's folder: `cargo run --release --example reading`. Given a folder, it
//! also writes the large sheets there, to be timed in the WebAssembly module.

#[path = "../tests/whole/oversized.rs"]
mod oversized;

use std::fs;
use std::hint::black_box;
use std::time::Instant;

use porism_sheet::internal::{Reading, read};

/// The best time of several, in milliseconds.
fn time<T>(runs: usize, work: impl Fn() -> T) -> f64 {
    let once = |_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64() * 1e3
    };
    (0..runs).map(once).fold(f64::INFINITY, f64::min)
}

/// The sheets of the gallery, the longest first.
fn gallery() -> Vec<Reading> {
    let entries = |folder| {
        fs::read_dir(folder)
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path())
    };
    let mut sheets: Vec<Reading> = entries("examples".into())
        .flat_map(entries)
        .filter(|path| {
            path.extension()
                .is_some_and(|extension| extension == "porism")
        })
        .map(|path| read(&fs::read_to_string(path).unwrap()))
        .collect();
    sheets.sort_by_key(|sheet| std::cmp::Reverse(sheet.plain.len()));
    sheets
}

/// A sheet in plain notation so many times over, each copy with names of its own for what it defines.
fn repeated(plain: &str, copies: usize) -> String {
    let in_word = |c: char| c.is_alphanumeric() || "_'".contains(c);
    let mut defined = Vec::new();
    for line in plain.lines() {
        match (line.strip_prefix("triangle "), line.split_once(" = ")) {
            (Some(vertices), _) => defined.extend(
                vertices
                    .split(|c| !in_word(c))
                    .filter(|word| word.starts_with(char::is_alphabetic)),
            ),
            (_, Some((name, _))) if name.chars().all(in_word) => defined.push(name),
            _ => {}
        }
    }
    let mut text = String::new();
    for copy in 0..copies {
        for line in plain
            .lines()
            .filter(|line| copy == 0 || !line.starts_with("ring "))
        {
            for piece in format!("{line}\n").split_inclusive(|c| !in_word(c)) {
                let word = piece.trim_end_matches(|c| !in_word(c));
                // A word may be one name, or the two of a segment.
                let ends = defined.iter().find_map(|a| {
                    word.strip_prefix(a)
                        .filter(|b| defined.contains(b))
                        .map(|b| (a, b))
                });
                text += &match ends {
                    _ if defined.contains(&word) => format!("{word}_{copy}"),
                    Some((a, b)) => format!("{a}_{copy}{b}_{copy}"),
                    None => word.to_owned(),
                };
                text += &piece[word.len()..];
            }
        }
    }
    text
}

fn main() {
    let sheets = gallery();
    let largest = |is_ring, count| {
        sheets
            .iter()
            .filter(move |sheet| sheet.is_ring == is_ring)
            .take(count)
    };
    println!("| Sheet | Reading | At 10 times | Drawing | At 10 times |\n|---|---|---|---|---|");
    for sheet in largest(true, 1).chain(largest(false, 2)) {
        let texts = [1, 10].map(|copies| repeated(&sheet.plain, copies));
        assert_eq!(read(&texts[1]).error, None);
        let columns = |work: fn(&str)| {
            let [once, tenfold] = texts.each_ref().map(|text| time(20, || work(text)));
            format!("{once:.2} ms | × {:.1}", tenfold / once)
        };
        let reading = columns(|text| drop(read(text)));
        let drawing = columns(|text| drop(porism_drawing::scene(text)));
        println!(
            "| {} | {reading} | {drawing} |",
            sheet.title.as_deref().unwrap_or_default()
        );
    }
    println!("\n| Time | Refused because | Sheet |\n|---|---|---|");
    let just_past = oversized::SHEETS.map(|(limit, sheet)| (limit, sheet(limit.most() + 1)));
    let refused = just_past
        .into_iter()
        .chain(oversized::evasions())
        .map(|(limit, text)| (Some(limit), text));
    let accepted = oversized::machine_written().map(|text| (None, text));
    for (index, (limit, text)) in refused.chain(accepted).enumerate() {
        let taken = time(3, || {
            assert_eq!(read(&text).error.is_some(), limit.is_some())
        });
        println!(
            "| {taken:.0} ms | {limit:?} | `{:.40}` |",
            text.replace('\n', "; ")
        );
        if let Some(folder) = std::env::args().nth(1) {
            fs::write(format!("{folder}/{index:02}.porism"), text).expect("the folder exists");
        }
    }
}
