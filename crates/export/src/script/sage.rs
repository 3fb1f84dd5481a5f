//! How SageMath writes things.

use porism_algebra::{Domain, Order, Ring};
use porism_rings::Kind;

use super::Language;

pub(crate) const SAGE: Language = Language {
    comment: "#",
    opening: "",
    closing: "",
    library: include_str!("library.sage"),
    routine: "def ",
    calls: &[
        ("leading_term", "($1).lt()"),
        ("plot", "($1)"),
        ("diff", "($1).derivative(*$*2.gens())"),
        ("s_polynomial", "s_polynomial($1, $2)"),
        ("divide", "long_division($1, ($*2).gens())"),
        ("groebner", "span(*reduced_basis($*1))"),
        ("is_groebner", "($*1).basis_is_groebner()"),
        ("normal_form", "($*2).reduce($1)"),
        ("member", "($1) in $*2"),
        ("radical_member", "saturation($*2, span($1)).is_one()"),
        ("equal", "$I1 == $I2"),
        ("gcd", "gcd($1, $2)"),
        ("resultant", "($1).resultant($2, $3)"),
        ("discriminant", "($1).discriminant($2)"),
        ("factor", "factor($1)"),
        ("intersect", "($I1).intersection($I2)"),
        ("quotient", "($I1).quotient($I2)"),
        ("saturate", "saturation($I1, $I2)"),
        ("radical", "($*1).radical()"),
        ("eliminate", "elimination($I1, $*2)"),
        ("homogenize", "saturation(($I1).homogenize($2), span($2))"),
        (
            "envelope",
            "elimination(span($1, ($1).derivative($2)), span($2))",
        ),
        ("singular_points", "span($1, *($1).gradient())"),
        (
            "components",
            "[reduced_basis(prime) for prime in ($*1).minimal_associated_primes()]",
        ),
        ("solve", "real_points($*1)"),
        ("dimension", "($*1).dimension()"),
        ("standard_monomials", "($*1).normal_basis()"),
    ],
    ring,
    back: "ring = enter(base)",
    constant: "ring($)",
    ideal: "span($)",
    define: |_, name, value| format!("{name} = {value}"),
    show: |kind, heading, value| match kind {
        Kind::Ideal => format!("print(\"{heading}:\", *reduced_basis({value}), sep=\"\\n\")"),
        _ => format!("print(\"{heading}:\", {value}, sep=\"\\n\")"),
    },
};

fn ring(name: &str, ring: &Ring) -> String {
    // Given their number, Sage treats even one variable as several, and so has bases for it.
    let names = |names: &[String]| format!("{}, \"{}\"", names.len(), names.join(", "));
    let coefficients = match ring.domain() {
        Domain::Parameters(parameters) => {
            format!("PolynomialRing(QQ, {}).fraction_field()", names(parameters))
        }
        other => other.to_string(),
    };
    let block = |(order, size): (Order, usize)| {
        let order = match order {
            Order::Lex => "lex",
            Order::Grlex => "deglex",
            _ => "degrevlex",
        };
        format!("TermOrder(\"{order}\", {size})")
    };
    let blocks: Vec<String> = ring
        .order()
        .blocks(ring.variables().len())
        .into_iter()
        .map(block)
        .collect();
    format!(
        "ring = {name} = enter(PolynomialRing({coefficients}, {}, order={}))",
        names(ring.variables()),
        blocks.join(" + ")
    )
}
