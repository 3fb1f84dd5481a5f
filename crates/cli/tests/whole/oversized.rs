//! Sheets at and past the limits, for the tests and for the benchmark of reading.

use porism_syntax::Limit;

fn listed(count: usize, item: impl Fn(usize) -> String, separator: &str) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

type OfSize = fn(usize) -> String;

/// For a limit, a sheet that uses this much of it.
pub const SHEETS: [(Limit, OfSize); 9] = [
    (Limit::SheetSize, |n| format!("x #{}", "-".repeat(n - 3))),
    (Limit::Statements, |n| {
        listed(n, |i| format!("f{i} = x"), "\n")
    }),
    (Limit::Nesting, |n| {
        format!("{}x{}", "(".repeat(n - 1), ")".repeat(n - 1))
    }),
    (Limit::NameLength, |n| format!("x{}", "1".repeat(n - 1))),
    (Limit::Variables, |n| listed(n, |i| format!("x{i}"), " + ")),
    (Limit::Variables, |n| format!("ring QQ[x1, ..., x{n}]\nx1")),
    (Limit::Exponent, |n| format!("x^{} * x", n - 1)),
    (Limit::Digits, |n| format!("{}*x", "7".repeat(n))),
    (Limit::Points, |n| {
        listed(n, |i| format!("P{i} = point({i}, 1)"), "\n")
    }),
];

/// Short sheets that ask for far too much, each with the limit that stops it.
pub fn evasions() -> Vec<(Limit, String)> {
    let doubling = |first: &str, next: &str| {
        format!(
            "f0 = {first}\n{}",
            listed(
                99,
                |i| format!("f{} = {}", i + 1, next.replace('f', &format!("f{i}"))),
                "\n"
            )
        )
    };
    let many = 100_000;
    vec![
        (Limit::Nesting, format!("{}x", "-".repeat(many))),
        (Limit::Nesting, format!("x{}", "^1".repeat(many))),
        (Limit::Nesting, "\\frac".repeat(many)),
        (Limit::Nesting, "groebner(".repeat(many)),
        (Limit::Nesting, format!("<x>{}", "∩<x>".repeat(many))),
        (
            Limit::Nesting,
            format!("R.<x> = QQ[]\nx{}", ".lt()".repeat(many)),
        ),
        (
            Limit::Nesting,
            format!("triangle ABC\n{}2", "√".repeat(many)),
        ),
        (
            Limit::Variables,
            "ring r = 0, (x(1..99999999999999999999)), dp;".to_owned(),
        ),
        (Limit::Digits, "1e99999999999999999999".to_owned()),
        (Limit::Digits, "(9^999)^999".to_owned()),
        (Limit::Digits, doubling("9", "f*f")),
        (Limit::Exponent, "(x^99999)^99999".to_owned()),
        (Limit::Exponent, doubling("x", "f*f")),
        (Limit::Expansion, "(x + 1)^99999".to_owned()),
        (Limit::Expansion, ["1e-9000"; 100_000].join("+")),
        (
            Limit::Expansion,
            "ring GF(101)[x, y, z]\n(x + y + z + 1)^9999".to_owned(),
        ),
        (
            Limit::Expansion,
            "ring QQ(a, b, c, d)[x]\n(a + b + c + d + 1)^500".to_owned(),
        ),
        (Limit::Expansion, listed(40, |i| format!("(x{i} + 1)"), "")),
        (Limit::Expansion, doubling("<x>", "f + f")),
        (Limit::Expansion, "<x, y, z>^99999".to_owned()),
        (
            Limit::Expansion,
            format!(
                "I = <{}>\n{}",
                "x, ".repeat(many),
                "assume I\n".repeat(10_000)
            ),
        ),
        (
            Limit::Expansion,
            "ring QQ(a, b, c, d, e)[x]\n(a^20 - 1)(b^20 - 1)(c^20 - 1)(d^20 - 1)(e^20 - 1) \
             / ((a - 1)(b - 1)(c - 1)(d - 1)(e - 1))"
                .to_owned(),
        ),
        (
            Limit::NameLength,
            format!("x{}{}", "'".repeat(many), "_1".repeat(many)),
        ),
        (
            Limit::Expansion,
            listed(30_000, |i| format!("1/{}", 1_000_003 + i), " + "),
        ),
    ]
}

/// Systems of 40,000 terms, as programs write them, which are within the limits.
pub fn machine_written() -> [String; 3] {
    [("QQ", 10), ("GF(32003)", 60), ("QQ", 250)].map(|(field, variables)| {
        let term = |i: usize| {
            let [a, b, c] = [i, i / 7, i * i / 61].map(|k| 1 + k % variables);
            format!("{}*x{a}^{}*x{b}*x{c}", 2 + i * 7919 % 9973, 2 + i % 3)
        };
        let polynomial = |k| format!("f{k} = {}", listed(400, |i| term(400 * k + i), " - "));
        format!(
            "ring {field}[x1, ..., x{variables}]\n{}",
            listed(100, polynomial, "\n")
        )
    })
}
