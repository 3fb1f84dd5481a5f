//! Random bases, judged by Singular.

use std::io::Write;
use std::process::{Command, Stdio};

use porism_algebra::{Domain, Order, Polynomial};

use crate::classroom::classroom_basis;
use crate::random::{Case, cases, domains, list};

/// A script that prints 1 if `basis` is Singular's reduced basis. Over Z, where reduced bases are
/// a matter of convention, it must be a strong basis of the same ideal with as few elements.
fn script(case: &Case, basis: &[Polynomial]) -> String {
    let ring = &case.ring;
    let block = |(order, size): &(Order, usize)| match order {
        Order::Lex => format!("lp({size})"),
        Order::Grlex => format!("Dp({size})"),
        _ => format!("dp({size})"),
    };
    let blocks: Vec<_> = ring
        .order()
        .blocks(ring.variables().len())
        .iter()
        .map(block)
        .collect();
    let (domain, test) = match ring.domain() {
        Domain::Integers => (
            "integer".into(),
            "size(reduce(ours, g)) + size(reduce(lead(g), lead(ours))) == 0",
        ),
        Domain::Parameters(names) => (
            format!("(0, {})", names.join(", ")),
            "size(ours + simplify(g, 1)) == size(g)",
        ),
        other => (
            other.characteristic().to_string(),
            "size(ours + simplify(g, 1)) == size(g)",
        ),
    };
    let ideal = |polynomials: &[Polynomial]| {
        format!(
            "simplify(ideal({}), 2)",
            list(ring, &[polynomials, &[Polynomial::zero()]].concat())
        )
    };
    format!(
        "ring r = {domain}, ({}), ({}); ideal g = std({}); ideal ours = {};\n\
         (size(ours) == size(g)) && ({test}); kill r;\n",
        ring.variables().join(", "),
        blocks.join(", "),
        ideal(&case.generators),
        ideal(basis),
    )
}

pub fn assert_singular_agrees(cases: &[Case], basis: impl Fn(&Case) -> Vec<Polynomial>) {
    let scripts: String = cases
        .iter()
        .map(|case| script(case, &basis(case)))
        .collect();
    let mut singular = Command::new("Singular")
        .args(["-q", "--no-warn"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("Singular is installed (Debian's singular-ui and singular-modules)");
    let mut input = singular.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || write!(input, "option(redSB); option(redTail);\n{scripts}quit;\n"));
        String::from_utf8(singular.wait_with_output().unwrap().stdout).unwrap()
    });
    for (case, verdict) in cases.iter().zip(output.lines()) {
        assert_eq!(verdict, "1", "{case}");
    }
    assert_eq!(output.lines().count(), cases.len());
}

#[test]
fn the_classroom_route_agrees_with_singular() {
    assert_singular_agrees(&cases(&domains(), 8), |case| {
        classroom_basis(&case.ring, &case.generators)
    });
}

#[test]
#[should_panic(expected = "groebner(")]
fn a_wrong_basis_is_noticed() {
    assert_singular_agrees(&cases(&[Domain::Rationals], 2), |case| {
        case.generators.clone()
    });
}
