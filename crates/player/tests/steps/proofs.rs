//! How a proof about a figure begins, what is folded, and how it ends.

use porism_algebra::Budget;
use porism_player::{Method, Options, Printed, plain};
use porism_sheet::internal::View;
use porism_sheet::{Outcome, Settings};

use super::{by, frame, passages, player};

const ALTITUDES: &str =
    "triangle A B C\nH = point(2, 2)\nassume AH ⊥ BC\nassume BH ⊥ CA\nprove CH ⊥ AB";
const MEDIANS: &str = include_str!("../../../../examples/2-first-proofs/02-medians.porism");
const SIMSON: &str = include_str!("../../../../examples/3-classical-theorems/01-simson.porism");
const NINE_POINTS: &str =
    include_str!("../../../../examples/3-classical-theorems/02-nine-point-circle.porism");
const CHORDS: &str =
    include_str!("../../../../examples/3-classical-theorems/05-intersecting-chords.porism");
const CEVA: &str = include_str!("../../../../examples/3-classical-theorems/06-ceva.porism");

fn printed(sheet: &str, options: Options) -> Vec<Printed> {
    player(sheet, options)
        .printed(&Budget::unlimited())
        .collect()
}

#[test]
fn classical_theorems_open_on_buchberger_within_thirty_steps() {
    for sheet in [SIMSON, NINE_POINTS, CHORDS, CEVA] {
        assert!(
            player(sheet, Options::default())
                .route()
                .name
                .contains("Buchberger")
        );
        let steps = printed(sheet, Options::default());
        assert!(
            steps.iter().filter(|step| !step.is_minor).count() <= 30,
            "{sheet}"
        );
    }
}

#[test]
fn the_folds_are_the_minor_steps_and_hide_no_idea() {
    let mut player = player(SIMSON, Options::default());
    let steps = Vec::from_iter(player.printed(&Budget::unlimited()));
    let folded = Vec::from_iter(
        player
            .extent()
            .folds
            .iter()
            .flat_map(|fold| fold.from..=fold.to),
    );
    assert_eq!(
        folded,
        Vec::from_iter((0..steps.len()).filter(|&i| steps[i].is_minor))
    );
    assert!(folded.len() > steps.len() / 2);
    for title in folded.iter().map(|&index| &steps[index].passage.title) {
        assert!(
            ["Skipped", "Minimising", "Scaling", "Reducing"]
                .iter()
                .any(|t| title.starts_with(t))
        );
    }
}

/// The printed polynomials and the printed identity are read back as a ring sheet.
#[test]
fn the_last_identity_holds_of_the_polynomials_as_they_were_printed() {
    let cases = [
        (ALTITUDES, Method::Auto),
        (ALTITUDES, Method::Refute),
        (MEDIANS, Method::Auto),
        (MEDIANS, Method::Refute),
        (SIMSON, Method::Auto),
    ];
    for (sheet, method) in cases {
        let names = Vec::from_iter(
            player(sheet, by(method))
                .route()
                .variables
                .iter()
                .map(|v| v.name.clone()),
        );
        let mut check = format!("ring QQ[{}]\n", names.join(", "));
        let mut steps = passages(sheet, by(method));
        let last = steps.pop().unwrap();
        let claim = steps
            .iter()
            .position(|step| step.title == "The claim")
            .unwrap();
        for line in steps[2..=claim]
            .iter()
            .chain([&last])
            .flat_map(|step| &step.lines)
        {
            if line != &last.lines[0] && !line.formula.text.ends_with("= 0") {
                check += &format!("{}\n", line.formula.text);
            }
        }
        let (left, right) = last.lines[0].formula.text.split_once(" = ").unwrap();
        check += &format!("({left}) - ({right})\n{left}");
        let report = porism_sheet::run(&check, Settings::default(), &Budget::unlimited()).unwrap();
        let value = |index: usize| match &report.results[index].outcome {
            Outcome::Computed(computed) => computed.value.to_string(),
            other => panic!("{other:?}"),
        };
        assert!(value(0) == "0" && value(1) != "0", "{check}");
    }
}

#[test]
fn a_hypothesis_that_is_not_needed_is_left_out_of_the_steps_that_mattered() {
    let sheet = ALTITUDES.replace("prove", "D = foot(H, line(B, C))\nprove");
    let mut player = player(&sheet, Options::default());
    let steps = Vec::from_iter(
        player
            .printed(&Budget::unlimited())
            .map(|step| step.passage.to_string()),
    );
    let mattered = player.extent().mattered.clone().unwrap();
    let is_kept =
        |words: &str| mattered.contains(&steps.iter().position(|s| s.contains(words)).unwrap());
    assert!(
        [
            "The plan",
            "AH ⊥ BC",
            "BH ⊥ CA",
            "S(h1, h2)",
            "What it means"
        ]
        .into_iter()
        .all(is_kept)
    );
    assert!(!is_kept("D is the foot") && !is_kept("S(h3, h4)"));
    assert!(steps.last().unwrap().contains("does not need h3, h4"));
    let lit = frame(&mut player, usize::MAX).overlay.lit;
    assert_eq!(lit.lines, [3, 4, 6]);
}

#[test]
fn the_inverses_are_explained_and_light_what_they_come_from() {
    let mut player = player(ALTITUDES, by(Method::Refute));
    let lines = |name: &str| {
        let mut legend = player.route().variables.iter();
        legend
            .find(|entry| entry.name == name)
            .unwrap()
            .lit
            .lines
            .clone()
    };
    assert_eq!((lines("w"), lines("y")), (vec![1], vec![5]));
    assert!(
        frame(&mut player, 4)
            .passage
            .to_string()
            .contains("1 - w*d = 0")
    );
    let claim = frame(&mut player, 5);
    assert!(claim.passage.to_string().contains("1 - y*g = 0"));
    assert_eq!(claim.basis.last().unwrap().lit.lines, [5]);
}

#[test]
fn an_auxiliary_equation_does_not_pass_for_the_claim() {
    let sheet = "triangle A B C\nassume CA = CB\nprove angle(C, A, B) = angle(C, B, A)";
    let steps = printed(sheet, Options::default());
    let step = steps
        .iter()
        .find(|step| step.passage.title == "An auxiliary variable")
        .unwrap();
    assert_eq!(
        plain(&step.passage.lines[0].label),
        "x2 is twice the area of CAB"
    );
    assert!(step.overlay.lit.lines.is_empty());
}

#[test]
fn a_claim_that_substitution_settles_shows_the_cancellation() {
    let sheet = "triangle A B C\nM = midpoint(A, C)\nN = midpoint(B, C)\nD = point(5, 5)\n\
                 P = midpoint(B, D)\nQ = midpoint(A, D)\nprove MQ ∥ NP";
    let steps = passages(sheet, Options::default());
    let value = |index: usize| {
        steps[2].lines[index]
            .formula
            .text
            .split(" = ")
            .last()
            .unwrap()
    };
    assert_eq!((steps.len(), value(1), value(3)), (4, value(2), "0"));
    assert!(value(1).contains('u'));
}

#[test]
fn a_step_of_the_first_release_keeps_its_event_or_starts_a_changed_run() {
    let budget = Budget::unlimited();
    let renumbered = |sheet: &str, options: Options| {
        let mut session = porism_sheet::internal::Session::open(sheet).unwrap();
        session
            .playable(None, &budget)
            .unwrap()
            .renumbered(1, &options, &budget)
    };
    for method in [Method::Refute, Method::Divide] {
        let steps = passages(ALTITUDES, by(method));
        let claim = steps
            .iter()
            .position(|step| step.title == "The claim")
            .unwrap();
        assert_eq!(renumbered(ALTITUDES, by(method)), claim + 1);
    }
    // These opened by refuting, and on the triangular route.
    assert_eq!(
        [MEDIANS, SIMSON].map(|sheet| renumbered(sheet, Options::default())),
        [0, 0]
    );

    let mut view = View::new(MEDIANS);
    view.step = 7;
    assert_eq!(View::open(&view.fragment().unwrap(), &budget), Ok(view));
}

/// Both were made for step 3 of one sheet: by the first release, and with the later numbering.
#[test]
fn frozen_links_open_at_the_step_that_they_were_made_for() {
    let links = [
        (
            "p1.xZShEQAgDAM9U9RWI-tggSzE7kDTmi5Qmajc5e9bp8xTPGICeiNckl-rCTEgPng9HDbm_VFbOi4.b8dc1199",
            "The leading monomials of h2 and h3",
        ),
        (
            "p1.xZShDQAgDAQ9U5C6JiiQdbBAJ8Eh2Z2WB8MCyFZ8PvnLfa1SEvXhXjKdWWam-XhFosIjxy13e5YILICT2l83fLibo1c5LA.bb964820",
            "P is a point on",
        ),
    ];
    for (link, words) in links {
        let view = View::open(link, &Budget::unlimited()).unwrap();
        let steps = passages(&view.text, view.options);
        assert!(
            steps[view.step].to_string().contains(words),
            "{}",
            steps[view.step]
        );
    }
}
