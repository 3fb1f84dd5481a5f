//! A program that was written against the first release, and uses all that it promised.
//!
//! It is frozen. If it fails to compile or to pass, a user's program has broken too.

use std::time::Duration;

use porism_algebra::{
    Basis, Budget, Coefficient, Division, Domain, Monomial, Order, Polynomial, Ring, Stop, Term,
    Verification,
};
use porism_sheet::{
    Answer, Computed, Datum, Diagnostic, Measure, Outcome, Report, Settings, Step, Verdict,
    VerdictValue, Verified,
};

fn plane() -> (Ring, Polynomial, Polynomial) {
    let ring = Ring::new(Domain::Rationals, ["x", "y"], Order::Lex);
    let (x, y) = (ring.variable(0), ring.variable(1));
    (ring, x, y)
}

#[test]
fn polynomials() {
    let (ring, x, y) = plane();
    let three: Coefficient = ring.domain().integer(3);
    let f = ring.add(&ring.scale(&ring.pow(&x, 2), &three), &ring.neg(&y));
    assert_eq!(ring.text(&f), "3*x^2 - y");
    assert_eq!(ring.text(&ring.monic(&ring.derivative(&f, 0))), "x");
    assert!(ring.latex(&f).contains("x^{2}"));
    let lead = Term::new(three.clone(), Monomial::new(&[2, 0]));
    assert_eq!((f.leading_term(), f.terms().len()), (Some(&lead), 2));
    let multiple = f.leading_monomial().unwrap().lcm(&Monomial::new(&[1, 1]));
    assert_eq!((multiple.exponents(), multiple.degree()), (&[2, 1][..], 3));
    assert!(lead.monomial.divides(&multiple) && Polynomial::zero().is_zero());
    assert_eq!(ring.polynomial([lead]).total_degree(), 2);
    assert_eq!(ring.constant(three.clone()), ring.integer(3));
    assert_eq!(
        ring.domain().rational(&three.to_rational().unwrap()),
        Some(three)
    );

    let graded = ring.with_order(Order::Grevlex);
    assert_eq!(
        (graded.order(), graded.variables().len()),
        (&Order::Grevlex, 2)
    );
    assert_eq!(graded.text(&graded.import(&ring, &f).unwrap()), "3*x^2 - y");
    assert_eq!(Domain::prime_field(7), Some(Domain::Prime(7)));
    let functions = Ring::new(Domain::Parameters(vec!["a".into()]), ["x"], Order::Grlex);
    assert_eq!(
        functions.text(&functions.constant(functions.domain().parameter(0))),
        "a"
    );
}

#[test]
fn bases() -> Result<(), Stop> {
    let (ring, x, y) = plane();
    let budget = Budget::unlimited()
        .with_threads(1)
        .with_memory_limit(1 << 30, || 0);
    let budget = budget
        .with_clock(|| Duration::ZERO)
        .at_most(Duration::from_secs(1));
    let given = [ring.sub(&ring.mul(&x, &y), &ring.one()), ring.sub(&x, &y)];
    let basis: Basis = ring.groebner(&given, &budget)?;
    assert!(matches!(basis.verification, Verification::Exact));
    assert_eq!(basis.polynomials, ring.groebner_exact(&given, &budget)?);
    assert!(!ring.is_groebner(&given, &budget)?);
    let s = ring.s_polynomial(&given[0], &given[1])?;
    assert!(ring.normal_form(&s, &basis.polynomials, &budget)?.is_zero());
    assert!(ring.radical_member(&x, &[ring.pow(&x, 2)], &budget)?);
    let division: Division = ring.divide(&x, &given[1..], &budget)?;
    assert_eq!(
        (division.quotients[0].clone(), &division.remainder),
        (ring.one(), &y)
    );
    budget.cancel();
    assert_eq!(budget.check(), Err(Stop::Cancelled));
    Ok(())
}

#[test]
fn sheets() -> Result<(), Diagnostic> {
    let (budget, mut settings) = (porism_sheet::Budget::unlimited(), Settings::default());
    (settings.exact, settings.certificates) = (true, true);
    let text = porism_sheet::decode(b"title T\ntriangle A B C\nprove |AB| = |BA|\n1 + 1");
    let report: Report = porism_sheet::run(&text, settings, &budget)?;
    assert_eq!(
        (report.title.as_deref(), &report.ring, report.notes.len()),
        (Some("T"), &None, 0)
    );
    let [
        Answer {
            line: 3,
            outcome: Outcome::Verdict(verdict),
            ..
        },
        measured,
    ] = &report.results[..]
    else {
        panic!("{report:?}");
    };
    let Verdict {
        value,
        headline,
        conditions,
        drawn,
        explanation,
        certificate,
        ..
    } = verdict;
    assert_eq!(
        (*value, *drawn, explanation.len()),
        (VerdictValue::Proved, Some(true), 0)
    );
    assert!(
        headline.starts_with("Proved") && conditions.len() <= 1 && !measured.question.is_empty()
    );
    assert!(matches!(&measured.outcome, Outcome::Measured(Measure { value }) if value == "2"));
    let summary = porism_check::check(certificate.as_ref().unwrap()).unwrap();
    assert!(summary.exclusions().is_empty());
    assert!(porism_check::check("{").unwrap_err().is_unreadable());

    let question = "groebner(x^2, x*y - 1)";
    let report = porism_sheet::run(question, settings, &budget)?;
    let Outcome::Computed(computed) = &report.results[0].outcome else {
        panic!("{report:?}");
    };
    let Computed {
        value,
        function,
        is_basis,
        verified,
        ..
    } = &**computed;
    assert_eq!(*value, Datum::List(vec![Datum::Text("1".into())]));
    assert_eq!(
        (function.as_deref(), *is_basis, *verified),
        (Some("groebner"), true, Verified::Exact)
    );
    let Step {
        line,
        route,
        number,
        title,
        text,
        limit,
        ..
    } = porism_sheet::steps(question, &budget)?.next().unwrap();
    assert!((line, number, limit) == (1, 0, None) && text.starts_with(&title) && !route.is_empty());

    let error = porism_sheet::run("ring QQ[x]\nx + y", settings, &budget).unwrap_err();
    assert_eq!(
        (error.line, error.column, error.from, error.to),
        (2, 5, 15, 16)
    );
    assert!(error.quote == "y" && error.message.contains('y'));
    Ok(())
}
