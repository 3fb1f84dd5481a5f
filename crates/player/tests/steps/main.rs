//! The player from outside: sheets in, steps out.

mod curves;
mod proofs;
mod signs;

use std::time::Duration;

use porism_algebra::Budget;
use porism_player::{
    BasisEntry, DisplayedLine, Frame, Method, MonomialOrder, NoSteps, Options, Passage, Player,
    PracticeMove, Selection, plain,
};
use porism_sheet::internal::Session;

/// Cox, Little and O'Shea, chapter 2, §7, example 1.
const FIRST_BASIS: &str = "ring QQ[x, y] grlex\ngroebner(x^3 - 2xy, x^2y - 2y^2 + x)";

fn player(text: &str, options: Options) -> Player {
    let budget = Budget::unlimited();
    let question = Session::open(text)
        .unwrap()
        .playable(None, &budget)
        .unwrap();
    question.player(&options, &budget).unwrap()
}

fn passages(text: &str, options: Options) -> Vec<Passage> {
    player(text, options)
        .printed(&Budget::unlimited())
        .map(|printed| printed.passage)
        .collect()
}

fn frame(player: &mut Player, step: usize) -> Frame {
    player
        .frame(step, Duration::MAX, &Budget::unlimited())
        .unwrap()
        .1
}

fn last_words(text: &str, options: Options) -> String {
    passages(text, options).pop().unwrap().to_string()
}

fn final_basis(text: &str, options: Options) -> Vec<String> {
    let entries = frame(&mut player(text, options), usize::MAX).basis;
    let polynomial =
        |entry: &BasisEntry| entry.formula.text.split(" = ").last().unwrap().to_owned();
    let mut basis: Vec<_> = entries.iter().map(polynomial).collect();
    basis.sort();
    basis
}

#[test]
fn every_strategy_reaches_the_textbook_basis() {
    for selection in [Selection::InOrder, Selection::Normal, Selection::Sugar] {
        for (coprime, chain) in [(true, true), (true, false), (false, true), (false, false)] {
            let options = Options {
                selection,
                coprime,
                chain,
                ..Options::default()
            };
            assert_eq!(
                final_basis(FIRST_BASIS, options),
                ["x*y", "x^2", "y^2 - 1/2*x"]
            );
        }
    }
    let lex = Options {
        order: MonomialOrder::Lex,
        ..Options::default()
    };
    assert_eq!(final_basis(FIRST_BASIS, lex), ["x - 2*y^2", "y^3"]);
}

#[test]
fn a_step_is_the_same_from_either_direction() {
    let text = "ring QQ[a, b, c, d]\ngroebner(a+b+c+d, ab+bc+cd+da, abc+bcd+cda+dab, abcd-1)";
    let mut player = player(text, Options::default());
    let forward: Vec<_> = (0..=60).map(|step| frame(&mut player, step)).collect();
    for (step, seen) in forward.iter().enumerate().rev() {
        assert_eq!(&frame(&mut player, step), seen);
    }
}

#[test]
fn every_line_of_a_long_division_follows_from_the_two_before() {
    let text = "ring QQ[x, y, z] lex\ngroebner(x^2 + y + z - 1, x + y^2 + z - 1, x + y + z^2 - 1)";
    let ring = porism_algebra::Ring::new(
        porism_algebra::Domain::Rationals,
        ["x", "y", "z"],
        porism_algebra::Order::Lex,
    );
    let read =
        |line: &DisplayedLine| porism_rings::parse_polynomial(&line.formula.text, &ring).unwrap();
    let mut checked = 0;
    for division in passages(text, Options::default())
        .into_iter()
        .filter_map(|p| p.division)
    {
        let lines: Vec<_> = division.lines.iter().map(read).collect();
        for three in lines.windows(3).step_by(2) {
            assert_eq!(ring.sub(&three[0], &three[1]), three[2]);
            checked += 1;
        }
    }
    assert!(checked > 20);
}

#[test]
fn ring_questions_end_in_their_answers() {
    let ends = |text: &str, words: &str| {
        let last = last_words(text, Options::default());
        assert!(last.contains(words), "{text}: {last}");
    };
    ends(
        "ring QQ[x, y] lex\ndivide(x^2y + xy^2 + y^2, xy - 1, y^2 - 1)",
        "r = x + y + 1",
    );
    ends("s_polynomial(x^2 - y, xy - 1)", "= -y^2 + x");
    ends("member(y^3 - 1, ideal(x^2 - y, xy - 1))", "is in the ideal");
    ends("member(x, ideal(x^2))", "is not in the ideal");
    ends("radical_member(x, ideal(x^2))", "some power of it is in");
    ends("radical_member(x + 1, ideal(x^2))", "No power of it");
    ends("ring ZZ[x, y]\ngroebner(2x, 3y)", "x*y");
    ends(
        "ring QQ(a, b)[x]\ndivide((a + b)x, x)",
        "f = (a + b)*f1 + r",
    );
    ends("groebner(0)", "{}");
}

#[test]
fn long_polynomials_fold_on_the_screen_only() {
    let text = "groebner((x + y + 1)^6)";
    let folded = &frame(&mut player(text, Options::default()), 0).basis[0].formula;
    assert!(folded.latex.contains("18 more terms"));
    assert!(folded.unfolded.as_ref().unwrap().ends_with("+ 1"));
    let last = passages(text, Options::default()).pop().unwrap();
    assert!(last.lines[0].formula.text.ends_with("+ 1"));
    assert!(!last.lines[0].formula.latex.contains("htmlClass"));
}

#[test]
fn the_staircase_follows_the_leading_monomials() {
    let mut player = player(FIRST_BASIS, Options::default());
    let mut corners = |step| {
        let corners = frame(&mut player, step).staircase.unwrap().corners;
        corners.iter().map(|corner| corner.at).collect::<Vec<_>>()
    };
    assert_eq!(corners(0), [(3, 0), (2, 1)]);
    assert_eq!(corners(usize::MAX), [(2, 0), (0, 2), (1, 1)]);
}

#[test]
fn names_keep_clear_of_the_variables() {
    let basis = frame(
        &mut player("ring QQ[f1, p]\ngroebner(f1 - p)", Options::default()),
        0,
    )
    .basis;
    assert_eq!(basis[0].formula.text, "q1 = f1 - p");
}

fn practise(text: &str, answers: &[&str]) -> (Option<bool>, String) {
    let typed = answers.iter().map(|&answer| match answer {
        "?" => PracticeMove::Hint,
        "skip" => PracticeMove::Skip,
        _ => PracticeMove::Answer(answer.to_owned()),
    });
    let moves: Vec<_> = [PracticeMove::Pick(0, 1)]
        .into_iter()
        .chain(typed)
        .collect();
    let state = player(text, Options::default())
        .practise(&moves, &Budget::unlimited())
        .unwrap();
    (state.right, plain(&state.reply))
}

#[test]
fn practice_points_to_the_first_wrong_term() {
    // S(f1, f2) = xy - y^2 + 2x - 3y + z
    let text = "ring QQ[x, y, z] lex\ngroebner(x^2y + xy + 2x + z, x^2y + y^2 + 3y)";
    let reply = |answer| practise(text, &[answer]).1;
    assert_eq!(reply("xy + 2x - y^2 - 3y + z"), "Right.");
    assert_eq!(reply("-(xy + 2x - y^2 - 3y + z)/7"), "Right.");
    assert!(reply("-xy + 2x - y^2 - 3y + z").contains("-x*y has the wrong sign"));
    assert!(reply("2xy + 4x - 2y^2 - 5y + z").contains("-5*y has the wrong coefficient"));
    assert!(reply("xy + 2x - 3y + z").contains("missing after 2*x"));
    assert!(reply("xy + 2x - y^3 - 3y + z").contains("-y^3 does not belong"));
    assert!(reply("0").contains("leading term is missing"));
    assert!(reply("?").contains("f1 - f2"));
    assert_eq!(practise(text, &["xy +"]).0, Some(false));
}

#[test]
fn practice_takes_the_remainder_of_any_order_of_divisors() {
    // S(f1, f2) is the dividend of Cox, Little and O'Shea, chapter 2, §3, examples 2 and 4.
    let s = "x^2y + xy^2 + y^2";
    let text = format!("ring QQ[x, y] lex\ngroebner(x^9 + {s}, x^9, xy - 1, y^2 - 1)");
    let verdict = |remainder| practise(&text, &[s, remainder]);
    for right in ["x + y + 1", "2x + 1", "-4x - 2"] {
        assert_eq!(verdict(right).0, Some(true), "{right}");
    }
    for wrong in ["x + y", "0", "x + 2y - 1", "x^2"] {
        assert_eq!(verdict(wrong).0, Some(false), "{wrong}");
    }
    assert!(
        verdict("x + y + y^2")
            .1
            .contains("y^2 can still be divided by LM(f4)")
    );
}

#[test]
fn practice_lets_a_pair_be_skipped_only_by_a_criterion() {
    assert_eq!(
        practise("groebner(x^2 - 1, y^2 - x)", &["skip"]).0,
        Some(true)
    );
    assert_eq!(practise(FIRST_BASIS, &["skip"]).0, Some(false));
}

const ALTITUDES: &str =
    "triangle A B C\nH = point(2, 1)\nassume AH ⊥ BC\nassume BH ⊥ CA\nprove CH ⊥ AB";

fn by(method: Method) -> Options {
    Options {
        method,
        ..Options::default()
    }
}

#[test]
fn each_method_proves_a_true_claim_under_its_own_name() {
    let in_a_ring = "ring QQ[x, y, u]\nfree u\nassume u*x = u\nassume y = x + 1\nprove y = 2";
    for text in [ALTITUDES, in_a_ring] {
        assert!(last_words(text, by(Method::Refute)).contains("cannot fail"));
        assert!(last_words(text, by(Method::Divide)).contains("is a combination"));
        let triangular = passages(text, by(Method::Triangular));
        assert!(triangular[0].to_string().contains("not Buchberger"));
        assert!(triangular.iter().all(|step| step.title != "S-polynomial"));
    }
}

#[test]
fn no_method_proves_a_false_or_a_vacuous_claim() {
    let unproved = [
        ALTITUDES.replace("assume BH", "off assume BH"),
        "ring QQ[x, u]\nfree u\nassume u*x = u\nprove strictly x = 1".to_owned(),
        "ring QQ[x]\nassume x = 1\nassume x = 2\nprove x = 3".to_owned(),
    ];
    let budget = Budget::unlimited();
    for text in &unproved {
        for method in [Method::Auto, Method::Refute, Method::Divide] {
            let last = last_words(text, by(method));
            assert!(
                ["does not prove", "says nothing", "only partly true"]
                    .iter()
                    .any(|words| last.contains(words)),
                "{last}"
            );
        }
        let question = Session::open(text)
            .unwrap()
            .playable(None, &budget)
            .unwrap();
        let refusal = question.player(&by(Method::Triangular), &budget).err();
        assert_eq!(refusal, Some(NoSteps::NoTriangularProof));
    }
}

#[test]
fn the_first_theorems_open_on_a_short_run_of_buchberger() {
    let medians = "triangle A B C\nG = intersect(line(A, midpoint(B, C)), line(B, midpoint(C, A)))\n\
                   prove collinear(C, G, midpoint(A, B))";
    let parallelogram = "triangle A B C\nD = point(-1, 3)\nassume AB || CD\nassume AD || BC\n\
                         prove midpoint(A, C) = midpoint(B, D)";
    for text in [ALTITUDES, medians, parallelogram] {
        let mut player = player(text, Options::default());
        assert!(player.route().has_pairs, "{text}");
        assert!(
            player
                .printed(&Budget::unlimited())
                .filter(|step| !step.is_minor)
                .count()
                <= 40,
            "{text}"
        );
    }
}

#[test]
fn a_name_means_the_same_on_the_triangular_route_as_in_the_statement() {
    let text = "triangle A B C\nM = midpoint(B, C)\nO = circumcenter(ABC)\nprove OM ⊥ BC";
    let opening = passages(text, by(Method::Triangular)).remove(0).to_string();
    let stated = porism_sheet::internal::translation(text, None, &Budget::unlimited()).unwrap();
    let stated: Vec<_> = (stated.coordinates.iter())
        .map(|latex| latex.replace(|c| "_{}\\ ,()".contains(c), ""))
        .collect();
    let opening = opening.replace([' ', ',', '(', ')'], "");
    for point in ["C=u2u3", "O=x1x2"] {
        assert!(stated.iter().any(|it| it == point), "{stated:?}");
        assert!(opening.contains(point), "{opening}");
    }
    // The statement's u1 belongs to B, which the prover puts at (1, 0).
    assert!(!opening.contains("u1"), "{opening}");
}

#[test]
fn the_test_of_a_basis_ends_in_its_answer_and_names_a_witness() {
    let budget = Budget::unlimited();
    for (ring, polynomials) in [
        ("QQ[x, y] grlex", "x^3 - 2xy, x^2y - 2y^2 + x, x^2"),
        ("QQ[x, y] grlex", "x^2, xy, 2y^2 - x"),
        ("QQ[x, y] lex", "x^2, xy, 2y^2 - x"),
        ("QQ[x, y] lex", "x, x + 1"),
        ("QQ[x, y] lex", "x, x + y, 2"),
        ("QQ[x, y] lex", "0"),
        ("ZZ[x, y]", "2x, 3y"),
        ("ZZ[x, y]", "2x, 3y, xy"),
    ] {
        let text = format!("ring {ring}\nis_groebner({polynomials})");
        let session = porism_sheet::internal::Session::open(&text).unwrap();
        let porism_sheet::internal::Model::Ring(mut sheet) = session.model else {
            panic!("not a ring sheet");
        };
        let given = sheet.computations(1, &budget).ok().unwrap().remove(0);
        let is_basis = given.ring.is_groebner(&given.generators, &budget).unwrap();
        let last = passages(&text, Options::default()).pop().unwrap();
        let says_no = plain(&last.sentence).contains("are not a Gröbner basis");
        assert_eq!(says_no, !is_basis, "{text}");
        assert_eq!(last.lines.len(), usize::from(says_no), "{text}");
    }
}
