//! What the questions on ideals say beside their values, and what they refuse.

use porism_algebra::Budget;
use porism_rings::{Computed, Plot, PlotRequest, PlotRole, Settings, plot};
use porism_sheet::{Outcome, run};

fn last(text: &str) -> Computed {
    let settings = Settings::typeset();
    match run(text, settings, &Budget::unlimited())
        .unwrap()
        .results
        .pop()
        .unwrap()
        .outcome
    {
        Outcome::Computed(computed) => *computed,
        other => panic!("{other:?}"),
    }
}

fn value(text: &str) -> String {
    last(text).value.to_string()
}

#[test]
fn the_manual_has_every_question() {
    let manual = include_str!("../../../docs/rings.md");
    for question in porism_rings::QUESTIONS.iter().copied().flatten() {
        let name = question.name();
        assert!(manual.contains(&format!("`{name}(")), "{name}");
    }
}

fn exact(text: &str) -> Vec<String> {
    let rows = last(text).details.solutions.unwrap().rows;
    rows.iter().map(|row| row.exact[0].text.clone()).collect()
}

fn picture(text: &str, values: &[f64]) -> Plot {
    let request = PlotRequest {
        values: Some(values.to_vec()),
        bounds: None,
    };
    plot(
        &last(text).details.plot.unwrap(),
        &request,
        &Budget::unlimited(),
    )
    .unwrap()
}

#[test]
fn roots_are_given_by_radicals_where_the_degree_allows() {
    assert_eq!(
        exact("solve(x^2 - x - 1)"),
        ["1/2 - sqrt(5)/2", "1/2 + sqrt(5)/2"]
    );
    assert_eq!(exact("solve(x^5 + 64)"), ["-2*root(2, 5)"]);
    assert_eq!(
        exact("solve(x^3 + 3x - 2)"),
        ["root(1 + sqrt(2), 3) - root(-1 + sqrt(2), 3)"]
    );
    assert_eq!(
        exact("solve(x^5 - x - 1)"),
        ["the root of x^5 - x - 1 in (1, 2)"]
    );
    // A formula is kept only if its value is the root's, so this checks each formula too.
    for quartic in [
        "x^4 - 10x^2 + 1",
        "x^4 - x - 1",
        "x^4 - 4x^2 + x + 1",
        "x^4 + x^3 - 4x^2 - 4x + 1",
    ] {
        assert!(
            exact(&format!("solve({quartic})"))
                .iter()
                .all(|form| !form.contains("root of")),
            "{quartic}"
        );
    }
}

#[test]
fn close_roots_are_told_apart_and_complex_ones_are_counted() {
    let close = last("solve(x^12 - 2*(1000000x - 1)^2)").details;
    assert_eq!(
        (close.solutions.unwrap().rows.len(), close.complex_solutions),
        (4, Some(12))
    );
    assert_eq!(
        last("solve(x^2, y^2 + 1)").details.remarks,
        ["2 complex solutions (4 with multiplicity), 0 real."]
    );
    assert_eq!(
        exact("solve(x^2 - 2, y^2 - 3)"),
        ["-sqrt(2)", "-sqrt(2)", "sqrt(2)", "sqrt(2)"]
    );
}

#[test]
fn solutions_lie_in_the_ring_of_coefficients() {
    assert_eq!(
        value("ring ZZ[x]\nsolve((2x - 1)(x + 3)(x^2 - 2))"),
        "[[-3]]"
    );
    assert_eq!(
        value("ring GF(7)[x]\nsolve((x^2 - 2)(x^2 + 1))"),
        "[[3], [4]]"
    );
    assert_eq!(value("ring QQ(a)[x]\nsolve(x^2 - a)"), "[[±sqrt(a)]]");
    assert_eq!(value("solve(x, x - 1)"), "[]");
}

#[test]
fn an_infinite_answer_is_a_message_with_the_dimension() {
    for question in [
        "solve(xy - z)",
        "standard_monomials(xy - z)",
        "extrema((x + y + z)^2)",
    ] {
        let answer = last(question);
        assert_eq!(answer.details.dimension, Some(2), "{question}");
        assert!(answer.value.to_string().contains("infinitely many"));
    }
}

#[test]
fn extrema_include_the_singular_points_that_multipliers_miss() {
    assert_eq!(value("extrema(x, y^2 = x^3)"), "[[0, 0]]");
    let rows = last("extrema(x + y, x^2 + y^2 = 2)")
        .details
        .solutions
        .unwrap()
        .rows;
    let found: Vec<_> = rows
        .iter()
        .map(|row| (&row.decimals[..], row.note.as_deref()))
        .collect();
    assert_eq!(
        found,
        [
            (&[-1.0, -1.0, -2.0][..], Some("least")),
            (&[1.0, 1.0, 2.0][..], Some("greatest"))
        ]
    );
}

#[test]
fn the_colourings_of_a_cycle_follow_its_chromatic_polynomial() {
    for (k, n) in [(2i32, 5), (2, 6), (3, 5), (4, 6)] {
        let edges: Vec<_> = (0..n).map(|i| format!("({i}, {})", (i + 1) % n)).collect();
        let answer = last(&format!("colourings({k}, {})", edges.join(", ")));
        let count = (k - 1).pow(n) + (-1i32).pow(n) * (k - 1);
        assert_eq!(answer.value.to_string(), count.to_string());
        let found = answer.details.colouring.unwrap();
        assert_eq!(found.colours.is_empty(), count == 0);
        assert!(
            count == 0
                || found
                    .edges
                    .iter()
                    .all(|&[a, b]| found.colours[a] != found.colours[b])
        );
    }
}

#[test]
fn denominators_are_reported_even_when_they_cancel() {
    let nonzero = |text: &str| {
        last(&format!("ring QQ(a, b)[x, y] lex\n{text}"))
            .details
            .nonzero
            .unwrap()
    };
    assert_eq!(nonzero("groebner(x + a*y, x + y)"), ["a - 1"]);
    assert_eq!(
        nonzero("I = eliminate(ideal(a*x - y, x - b), x)\nJ = groebner(b*x)\nI + J"),
        ["b"]
    );
    assert!(nonzero("groebner(x - a)").is_empty());
}

#[test]
fn the_extension_theorem_names_the_exceptions() {
    let remarks = last("ring QQ[x, y, z] lex\neliminate(ideal(xy - 1, xz - 1), x)")
        .details
        .remarks;
    assert_eq!(
        remarks,
        ["A partial solution in y, z may fail to extend to x where z = 0."]
    );
}

#[test]
fn small_questions_give_their_extras() {
    assert_eq!(value("least_power(x + y, ideal(x^2, y^3))"), "4");
    assert_eq!(last("radical_member(x, ideal(y))").details.power, None);
    assert_eq!(
        last("factor(2x^3 - 2x^2)").details.display.unwrap().text,
        "2*x^2*(x - 1)"
    );
    let method = last("resultant(2x + 3, x^2 + y, x)").details.method;
    assert_eq!(
        method[0].formulas[0].text,
        "[ 2  3  0 ]\n[ 0  2  3 ]\n[ 1  0  y ]"
    );
    assert_eq!(
        value("ring GF(3)[x, a, b]\ndiscriminant(x^3 + a*x + b, x)"),
        "-a^3"
    );
}

#[test]
fn each_step_of_a_method_points_at_its_own_computation() {
    let text = "ring QQ[x, y]\nJ = intersect(ideal(x), ideal(y))\nmember(x, saturate(J, y))";
    let (answer, mut session) = (
        last(text),
        porism_sheet::internal::Session::open(text).unwrap(),
    );
    let porism_sheet::internal::Model::Ring(sheet) = &mut session.model else {
        panic!()
    };
    let computations = sheet.computations(2, &Budget::unlimited()).unwrap();
    let steps: Vec<_> = answer
        .details
        .method
        .iter()
        .filter_map(|step| Some((step, step.computation?)))
        .collect();
    assert!(!steps.is_empty());
    assert!(
        steps
            .iter()
            .all(|(step, i)| step.words.contains(&computations[*i].ring.to_string()))
    );
}

#[test]
fn what_a_ring_cannot_do_is_refused_by_name() {
    for (ring, question) in [
        ("ZZ", "radical(x)"),
        ("ZZ", "components(x)"),
        ("ZZ", "dimension(x)"),
        ("GF(5)", "extrema(x)"),
    ] {
        let error = run(
            &format!("ring {ring}[x]\n{question}"),
            Settings::default(),
            &Budget::unlimited(),
        )
        .unwrap_err();
        let name = question.split('(').next().unwrap();
        assert!(
            error
                .message
                .starts_with(&format!("`{name}` is not available over `{ring}`")),
            "{}",
            error.message
        );
    }
}

#[test]
fn a_plotted_circle_is_round_and_follows_its_slider() {
    let plot = picture("ring QQ(r)[x, y]\nsolve(x^2 + y^2 = r^2, y = 3)", &[5.0]);
    assert_eq!(plot.points, [[-4.0, 3.0], [4.0, 3.0]]);
    let [circle] = &plot.curves[0].paths[..] else {
        panic!("one closed path")
    };
    assert_eq!(circle.first(), circle.last());
    assert!(circle.len() > 100 && circle.iter().all(|[x, y]| (x.hypot(*y) - 5.0).abs() < 1e-3));
}

#[test]
fn an_envelope_is_drawn_with_its_family() {
    let plot = picture("ring QQ[t, x, y]\nenvelope(y - 2t*x + t^2, t)", &[]);
    let roles: Vec<_> = plot.curves.iter().map(|curve| curve.role).collect();
    assert_eq!(roles, [PlotRole::Family, PlotRole::Result]);
    assert!(
        plot.curves[1]
            .paths
            .concat()
            .iter()
            .all(|[x, y]| (y - x * x).abs() < 1e-3)
    );
}

#[test]
fn an_arm_has_two_positions_even_where_the_general_basis_fails() {
    let arm = "ring QQ(a, b)[x, y] lex\nlinkage(ideal(x^2 + y^2 = 25, (x - a)^2 + (y - b)^2 = 25), (0, 0), (x, y), (a, b))";
    let plot = picture(arm, &[0.0, 6.0]);
    let mut elbows: Vec<_> = plot.linkages.iter().map(|chain| chain[1]).collect();
    elbows.sort_by(|a, b| a[0].total_cmp(&b[0]));
    assert_eq!(
        (elbows, plot.handle),
        (vec![[-4.0, 3.0], [4.0, 3.0]], Some([0, 1]))
    );
    assert!(picture(arm, &[11.0, 0.0]).linkages.is_empty());
}
