//! Printing and then reading is the identity: for polynomials, for sheets and for links.

use num_rational::BigRational;
use porism_algebra::{Domain, Monomial, Order, Polynomial, Ring, Term};
use porism_drawing::parse_sheet;
use porism_player::{Method, MonomialOrder, Options, Selection};
use porism_rings::parse_polynomial;
use porism_syntax::{Comparison, Expr, ExprKind, Factor, Name, Sign, Span, Spanned, StatementKind};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::link::View;

/// Names that are close to other notation: to exponents, to each other, and to LaTeX.
const VARIABLES: [&str; 6] = ["x", "x1", "e", "e2", "λ", "y_a'"];

fn polynomial() -> impl Strategy<Value = (Ring, Polynomial)> {
    let parameters = Domain::Parameters(vec!["a".to_owned(), "b".to_owned()]);
    let domains = vec![
        Domain::Rationals,
        Domain::Integers,
        Domain::Prime(2),
        Domain::Prime(2_147_483_647),
        parameters,
    ];
    let orders = vec![Order::Lex, Order::Grlex, Order::Grevlex];
    let numerator = prop_oneof![-3..4_i128, any::<i128>()];
    let term = (
        numerator,
        1..30_i128,
        -2..3_i64,
        vec(prop_oneof![3 => 0..2_u32, 1 => 0..300_u32], VARIABLES.len()),
    );
    (select(domains), select(orders), vec(term, 0..6)).prop_map(|(domain, order, terms)| {
        let term = |(p, q, shift, exponents): (i128, i128, i64, Vec<u32>)| {
            let whole = || domain.rational(&BigRational::from_integer(p.into()));
            let mut c = domain
                .rational(&BigRational::new(p.into(), q.into()))
                .or_else(whole)?;
            if !domain.parameters().is_empty() && shift != 0 {
                let [a, b] = [0, 1]
                    .map(|index| domain.add(&domain.parameter(index), &domain.integer(shift - 1)));
                c = domain.div(&domain.mul(&c, &a), &domain.mul(&b, &domain.parameter(1)))?;
            }
            Some(Term::new(c, Monomial::new(&exponents)))
        };
        let ring = Ring::new(domain.clone(), VARIABLES, order);
        (
            ring.clone(),
            ring.polynomial(terms.into_iter().filter_map(term)),
        )
    })
}

fn node<T>(kind: T) -> Spanned<T> {
    Spanned {
        kind,
        span: Span::default(),
    }
}

fn name(text: &str) -> Name {
    Name {
        text: text.to_owned(),
        span: Span::default(),
    }
}

/// Trees over these leaves and functions, in the shapes that the parser gives.
fn expression(
    leaves: Vec<ExprKind>,
    functions: &'static [&str],
) -> impl Strategy<Value = Expr> + Clone {
    let number = (0..5000_i64, 0..4_u32)
        .prop_map(|(n, places)| BigRational::new(n.into(), 10_i64.pow(places).into()));
    let leaf = prop_oneof![select(leaves), number.prop_map(ExprKind::Number)].prop_map(node);
    leaf.prop_recursive(4, 30, 3, move |inner| {
        let signs = vec((select(vec![Sign::Plus, Sign::Minus]), inner.clone()), 2..4);
        let factors = vec(
            (select(vec![Factor::Times, Factor::Over]), inner.clone()),
            1..3,
        );
        let pair = || {
            (
                inner.clone().prop_map(Box::new),
                inner.clone().prop_map(Box::new),
            )
        };
        prop_oneof![
            signs.prop_map(ExprKind::Sum),
            inner
                .clone()
                .prop_map(|term| ExprKind::Sum(vec![(Sign::Minus, term)])),
            (inner.clone(), factors).prop_map(|(first, rest)| ExprKind::Product(
                [vec![(Factor::Times, first)], rest].concat()
            )),
            pair().prop_map(|(base, exponent)| ExprKind::Power(base, exponent)),
            inner
                .clone()
                .prop_map(|angle| ExprKind::Degrees(Box::new(angle))),
            (pair(), select(vec![Comparison::Equal, Comparison::AtLeast]))
                .prop_map(|((a, b), how)| ExprKind::Relation(a, how, b)),
            (select(functions), vec(inner.clone(), 0..4)).prop_map(|(function, arguments)| {
                ExprKind::Call {
                    function: name(function),
                    arguments,
                }
            }),
        ]
        .prop_map(node)
    })
}

/// The statements of a sheet that starts with `prelude`.
fn sheet(
    prelude: &'static str,
    expr: impl Strategy<Value = Expr> + Clone + 'static,
) -> impl Strategy<Value = Vec<porism_syntax::Statement>> {
    let words = || "[^#\\s:\\p{C}]([^#\\p{C}\\p{Zl}\\p{Zp}]{0,20}[^#\\s\\p{C}])?";
    let statement = prop_oneof![
        words().prop_map(StatementKind::Title),
        words().prop_map(StatementKind::Comment),
        expr.clone().prop_map(|value| StatementKind::Define {
            name: name(""),
            value,
            near: None
        }),
        (expr.clone(), any::<[bool; 2]>()).prop_map(|(relation, [negated, off])| {
            StatementKind::Assume {
                relation,
                negated,
                off,
            }
        }),
        (expr.clone(), any::<bool>())
            .prop_map(|(claim, strictly)| StatementKind::Prove { claim, strictly }),
        expr.prop_map(StatementKind::Question),
    ];
    vec(statement, 0..5).prop_map(move |mut kinds| {
        for (index, kind) in kinds.iter_mut().enumerate() {
            if let StatementKind::Define { name, .. } = kind {
                name.text = format!("f{index}");
            }
        }
        parse_sheet(prelude)
            .unwrap()
            .statements
            .iter()
            .cloned()
            .chain(kinds.into_iter().map(node))
            .collect()
    })
}

fn ring_sheet() -> impl Strategy<Value = Vec<porism_syntax::Statement>> {
    let variables = VARIABLES.map(|variable| ExprKind::Name(variable.to_owned()));
    let list = ExprKind::List(variables[..2].iter().cloned().map(node).collect());
    let expr = expression(
        [&variables[..], &[list]].concat(),
        &["gcd", "s_polynomial", "ideal"],
    );
    sheet(
        "ring QQ(λ)[x, x1, e, e2, y_a'] lex(2) grlex(3)\nfree x, e",
        expr,
    )
}

fn figure_sheet() -> impl Strategy<Value = Vec<porism_syntax::Statement>> {
    let points = ["A", "A'", "B1", "I_B"];
    let segments = points
        .iter()
        .flat_map(|a| points.map(|b| ExprKind::Segment(name(a), name(b))));
    let leaves = segments
        .chain(points.map(|point| ExprKind::Name(point.to_owned())))
        .collect();
    let expr = expression(
        leaves,
        &["perpendicular", "parallel", "foot", "angle", "circle"],
    );
    sheet(
        "triangle A(0, -1.5) A' B1\nI_B = on(line(A, B1)) near (1/3, 2)",
        expr,
    )
}

fn view() -> impl Strategy<Value = View> {
    let methods = select(vec![
        Method::Auto,
        Method::Refute,
        Method::Divide,
        Method::Triangular,
        Method::Split,
    ]);
    let orders = select(vec![
        MonomialOrder::Auto,
        MonomialOrder::Lex,
        MonomialOrder::Grlex,
        MonomialOrder::Grevlex,
    ]);
    let selections = select(vec![
        Selection::InOrder,
        Selection::Normal,
        Selection::Sugar,
    ]);
    let options = (methods, orders, selections, any::<[bool; 2]>(), 0..4_usize).prop_map(
        |(method, order, selection, [coprime, chain], part)| Options {
            method,
            order,
            selection,
            coprime,
            chain,
            part,
        },
    );
    (
        vec(any::<char>(), 0..300),
        options,
        any::<Option<usize>>(),
        any::<usize>(),
    )
        .prop_map(|(text, options, question, step)| View {
            text: text.into_iter().collect(),
            options,
            question,
            step,
        })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn polynomials((ring, f) in polynomial()) {
        prop_assert_eq!(parse_polynomial(&ring.text(&f), &ring), Ok(f));
    }

    /// The LaTeX has no `*`, so this tries juxtaposition, braces, subscripts and fractions.
    #[test]
    fn polynomials_through_latex((ring, f) in polynomial()) {
        prop_assert_eq!(parse_polynomial(&ring.latex(&f), &ring), Ok(f.clone()), "{}", ring.latex(&f));
    }

    #[test]
    fn sheets(statements in prop_oneof![ring_sheet(), figure_sheet()]) {
        let text: String = statements.iter().map(|statement| format!("{statement}\n")).collect();
        let read = parse_sheet(&text).map(|sheet| sheet.statements.to_vec());
        prop_assert!(read.as_ref() == Ok(&statements), "{text}{:?}", read.err());
    }

    #[test]
    fn links(view in view()) {
        prop_assert_eq!(View::from_fragment(&view.fragment().unwrap()), Ok(view));
    }
}
