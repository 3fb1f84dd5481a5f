//! Random claims about order and size, judged on figures that are worked out here by themselves.
//!
//! `PORISM_SEEDS` says how many there are.

use porism_algebra::Budget;
use porism_sheet::internal::Session;
use porism_theorems::Verdict;

type Place = [f64; 2];
/// A, B, C, P and the midpoint M of BC.
type Places = [Place; 5];
const NAMES: [&str; 5] = ["A", "B", "C", "P", "M"];
/// The work that one claim may take, in polls of its budget.
const POLLS: u32 = 1_500;

/// How it is written, and its value. That of a relation is the margin by which it holds.
struct Term(String, Box<dyn Fn(&Places) -> f64>);

fn turn(p: Place, q: Place, r: Place) -> f64 {
    (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])
}

fn dot(p: Place, q: Place, r: Place) -> f64 {
    (q[0] - p[0]) * (r[0] - p[0]) + (q[1] - p[1]) * (r[1] - p[1])
}

fn points(random: &mut fastrand::Rng) -> ([usize; 4], [&'static str; 4]) {
    let mut all = [0, 1, 2, 3, 4];
    random.shuffle(&mut all);
    let chosen = [all[0], all[1], all[2], all[3]];
    (chosen, chosen.map(|index| NAMES[index]))
}

fn measure(kind: u8, random: &mut fastrand::Rng) -> Term {
    let ([i, j, k, _], [p, q, r, _]) = points(random);
    match kind {
        0 => Term(
            format!("|{p}{q}|"),
            Box::new(move |at| dot(at[i], at[j], at[j]).sqrt()),
        ),
        1 => Term(
            format!("area({p}, {q}, {r})"),
            Box::new(move |at| turn(at[i], at[j], at[k]).abs() / 2.0),
        ),
        _ => Term(
            format!("∠{q}{p}{r}"),
            Box::new(
                move |at| match dot(at[i], at[j], at[j]) * dot(at[i], at[k], at[k]) {
                    0.0 => f64::NAN,
                    _ => turn(at[i], at[j], at[k])
                        .abs()
                        .atan2(dot(at[i], at[j], at[k])),
                },
            ),
        ),
    }
}

fn relation(random: &mut fastrand::Rng) -> Term {
    let ([i, j, k, l], [p, q, r, s]) = points(random);
    // A tie is a failure of a strict relation, and no failure of a weak one.
    let strict = |margin: f64| if margin == 0.0 { -1.0 } else { margin };
    match random.u8(..8) {
        0 => Term(
            format!("inside({s}, {p}, {q}, {r})"),
            Box::new(move |at| {
                let side =
                    |(m, n): (usize, usize)| turn(at[m], at[n], at[l]) * turn(at[i], at[j], at[k]);
                strict(
                    [(i, j), (j, k), (k, i)]
                        .map(side)
                        .into_iter()
                        .fold(f64::MAX, f64::min),
                )
            }),
        ),
        1 => Term(
            format!("acute({p}, {q}, {r})"),
            Box::new(move |at| {
                strict(
                    dot(at[i], at[j], at[k])
                        .min(dot(at[j], at[k], at[i]))
                        .min(dot(at[k], at[i], at[j])),
                )
            }),
        ),
        2 => Term(
            format!("same_side({r}, {s}, line({p}, {q}))"),
            Box::new(move |at| match at[i] == at[j] {
                true => f64::NAN,
                false => strict(turn(at[i], at[j], at[k]) * turn(at[i], at[j], at[l])),
            }),
        ),
        _ => {
            let (kind, times) = (random.u8(..3), random.u8(1..=2));
            let [first, second, third] = [(); 3].map(|()| measure(kind, random));
            let sign = if random.bool() { ">" } else { ">=" };
            Term(
                format!("{} + {times}*{} {sign} {}", first.0, second.0, third.0),
                Box::new(move |at| first.1(at) + f64::from(times) * second.1(at) - third.1(at)),
            )
        }
    }
}

fn figure([a, b, c, p]: [Place; 4]) -> Places {
    [a, b, c, p, [0, 1].map(|axis| (b[axis] + c[axis]) / 2.0)]
}

#[test]
fn verdicts_on_order_hold_in_general_and_special_figures() {
    let seeds = std::env::var("PORISM_SEEDS").map_or(40, |count| count.parse().unwrap());
    let (mut proofs, mut failures, mut figures) = (0, 0, 0);
    for seed in 0..seeds {
        let mut random = fastrand::Rng::with_seed(seed);
        let hypotheses = Vec::from_iter((0..random.u8(..3)).map(|_| relation(&mut random)));
        let claim = relation(&mut random);
        let assumed = hypotheses
            .iter()
            .map(|Term(text, _)| format!("assume {text}\n"));
        let sheet = format!(
            "triangle A B C\nP = point(2, 1)\nM = midpoint(B, C)\n{}prove {}",
            String::from_iter(assumed),
            claim.0
        );
        let (session, budget) = (
            Session::open(&sheet).unwrap(),
            Budget::unlimited().with_polls(POLLS),
        );
        let decided = session.claim(session.questions()[0], &budget).ok().unwrap();
        let decision = decided.decision(&budget);
        let reason = decision
            .obstacle
            .map(|it| it.to_string())
            .unwrap_or_default();
        assert!(!reason.contains("disagree"), "{sheet}\n{reason}");
        if let Some(Err(refusal)) = decision.certificate().as_deref().map(porism_check::check) {
            panic!("{sheet}\n{refusal}");
        }
        if let Some(found) = &decision.counterexample {
            let place = |name: &str| {
                let (_, at) = found
                    .example
                    .values
                    .iter()
                    .find(|(own, _)| own == name)
                    .unwrap();
                [at[0].re, at[1].re]
            };
            let at = figure(["A", "B", "C", "P"].map(place));
            assert!(
                hypotheses.iter().all(|it| it.1(&at) > -1e-7),
                "{sheet}\n{at:?}"
            );
            assert!(claim.1(&at) < 1e-7, "{sheet}\n{at:?}");
            failures += 1;
        }
        if !matches!(decision.verdict, Verdict::Proved | Verdict::Contradictory) {
            continue;
        }
        proofs += 1;
        for number in 0..2_000 {
            let mut coordinate = |_| match number % 2 {
                0 => f64::from(random.i8(-2..=2)),
                _ => (4.0 * random.f64() - 2.0).powi(3),
            };
            let at = figure([(); 4].map(|()| [(); 2].map(&mut coordinate)));
            let margin = claim.1(&at);
            if turn(at[0], at[1], at[2]) != 0.0
                && !margin.is_nan()
                && hypotheses.iter().all(|it| it.1(&at) > 1e-6)
            {
                assert!(
                    decision.verdict == Verdict::Proved && margin > -1e-7,
                    "{sheet}\n{at:?}"
                );
                figures += 1;
            }
        }
    }
    println!("{proofs} proofs on {figures} figures, and {failures} counterexamples");
    assert!(proofs >= seeds / 20 && failures >= seeds / 2 && figures >= 10 * seeds);
}
