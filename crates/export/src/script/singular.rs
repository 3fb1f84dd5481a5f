//! How Singular writes things.

use porism_algebra::{Domain, Order, Ring};
use porism_rings::Kind;

use super::Language;

pub(crate) const SINGULAR: Language = Language {
    comment: "//",
    opening: "option(noloadLib, noredefine, redSB, redTail);\nLIB \"primdec.lib\";",
    closing: "quit;",
    library: include_str!("library.sing"),
    routine: "proc ",
    calls: &[
        ("leading_term", "lead($1)"),
        ("plot", "($1)"),
        ("diff", "partial($1, $*2)"),
        ("s_polynomial", "s_polynomial($1, $2)"),
        ("divide", "long_division($1, $*2)"),
        ("groebner", "reduced_basis($*1)"),
        ("is_groebner", "is_groebner($*1)"),
        ("normal_form", "reduce($1, std($*2))"),
        ("member", "truth(reduce($1, std($*2)) == 0)"),
        (
            "radical_member",
            "truth(is_unit_ideal(saturation($*2, ideal($1))))",
        ),
        (
            "equal",
            "truth(lies_within($I1, $I2) && lies_within($I2, $I1))",
        ),
        ("gcd", "gcd($1, $2)"),
        ("resultant", "resultant($1, $2, $3)"),
        ("discriminant", "discriminant_of($1, $2)"),
        ("factor", "factorize($1)"),
        ("intersect", "intersect($I1, $I2)"),
        ("quotient", "quotient($I1, $I2)"),
        ("saturate", "saturation($I1, $I2)"),
        ("radical", "radical($*1)"),
        ("eliminate", "elimination($I1, $*2)"),
        ("homogenize", "saturation(homog($I1, $2), ideal($2))"),
        (
            "envelope",
            "elimination(ideal($1, diff($1, $2)), ideal($2))",
        ),
        ("singular_points", "jacob($1) + ideal($1)"),
        ("components", "minAssGTZ($*1)"),
        ("solve", "real_points($*1)"),
        ("dimension", "dim(std($*1))"),
        ("standard_monomials", "kbase(std($*1))"),
    ],
    ring,
    back: "setring base;",
    constant: "poly($)",
    ideal: "ideal($)",
    define: |kind, name, value| match kind {
        Kind::Polynomial => format!("poly {name} = {value};"),
        Kind::Ideal => format!("ideal {name} = {value};"),
        Kind::Final => format!("def {name} = {value};"),
    },
    show: |kind, heading, value| match kind {
        Kind::Ideal => format!("\"{heading}:\"; print(reduced_basis({value}));"),
        _ => format!("\"{heading}:\"; print({value});"),
    },
};

fn ring(name: &str, ring: &Ring) -> String {
    let coefficients = match ring.domain() {
        Domain::Integers => "integer".to_owned(),
        Domain::Parameters(names) => format!("(0, {})", names.join(", ")),
        field => field.characteristic().to_string(),
    };
    let order = |order: &Order| match order {
        Order::Lex => "lp",
        Order::Grlex => "Dp",
        _ => "dp",
    };
    let order = match ring.order().blocks(ring.variables().len()).as_slice() {
        [(only, _)] => order(only).to_owned(),
        blocks => {
            let blocks: Vec<String> = blocks
                .iter()
                .map(|(block, size)| format!("{}({size})", order(block)))
                .collect();
            format!("({})", blocks.join(", "))
        }
    };
    format!(
        "ring {name} = {coefficients}, ({}), {order}; short = 0;",
        ring.variables().join(", ")
    )
}
