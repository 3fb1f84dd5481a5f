//! The laws that division and each step of Buchberger's algorithm must obey.

use std::sync::atomic::{AtomicUsize, Ordering};

use porism_algebra::*;

use crate::random::{Case, cases, domains, fields, list, ring};

fn unlimited() -> Budget {
    Budget::unlimited()
}

pub fn classroom_basis(ring: &Ring, generators: &[Polynomial]) -> Vec<Polynomial> {
    Buchberger::new(ring, generators, Strategy::default())
        .finish(&unlimited())
        .unwrap()
}

fn divides(g: &Polynomial, term: &Term) -> bool {
    g.leading_monomial()
        .is_some_and(|lead| lead.divides(&term.monomial))
}

#[test]
fn quotients_and_remainder_rebuild_the_dividend() {
    for mut case in cases(&domains(), 6) {
        let (ring, divisors) = (&case.ring, &case.generators);
        let f = case.random.polynomial(ring, 8, 5);
        let division = ring.divide(&f, divisors, &unlimited()).unwrap();
        let multiple = ring
            .combination(&division.quotients, divisors, &unlimited())
            .unwrap();
        assert_eq!(ring.add(&multiple, &division.remainder), f, "{case}");
        for term in division
            .remainder
            .terms()
            .iter()
            .filter(|_| ring.domain().is_field())
        {
            assert!(!divisors.iter().any(|g| divides(g, term)), "{case}");
        }
    }
}

#[test]
fn every_s_pair_of_a_result_reduces_to_zero() {
    for case in cases(&domains(), 6) {
        let (ring, basis) = (&case.ring, classroom_basis(&case.ring, &case.generators));
        let vanishes =
            |f: &Polynomial| ring.normal_form(f, &basis, &unlimited()).unwrap().is_zero();
        assert!(case.generators.iter().all(vanishes), "{case}");
        for (i, f) in basis.iter().enumerate() {
            assert!(
                basis[..i]
                    .iter()
                    .all(|g| vanishes(&ring.s_polynomial(f, g).unwrap())),
                "{case}"
            );
            let others = [&basis[..i], &basis[i + 1..]].concat();
            assert_eq!(
                &ring.normal_form(f, &others, &unlimited()).unwrap(),
                f,
                "{case}"
            );
            assert_eq!(&ring.monic(f), f, "{case}");
        }
        assert!(ring.is_groebner(&basis, &unlimited()).unwrap(), "{case}");
    }
}

#[test]
fn the_reduced_basis_is_the_same_under_every_strategy() {
    for case in cases(&domains(), 3) {
        let expected = classroom_basis(&case.ring, &case.generators);
        for selection in [Selection::InOrder, Selection::Normal, Selection::Sugar] {
            for (coprime, chain) in [(false, false), (false, true), (true, false), (true, true)] {
                let strategy = Strategy {
                    selection,
                    coprime,
                    chain,
                };
                let mut run = Buchberger::new(&case.ring, &case.generators, strategy);
                assert_eq!(
                    run.finish(&unlimited()).unwrap(),
                    expected,
                    "{case} {strategy:?}"
                );
                assert!(coprime || run.counts().skipped_coprime == 0);
            }
        }
    }
}

/// Follows a run from its steps alone, and checks each against its own arithmetic.
fn replay(case: &Case) {
    let ring = &case.ring;
    let times = |f: &Polynomial, term: &Term| ring.mul(f, &term.clone().into());
    let weighted = |elements: &[Polynomial], quotients: &[(usize, Polynomial)]| {
        ring.sum(
            quotients
                .iter()
                .map(|(index, q)| ring.mul(q, &elements[*index])),
        )
    };
    let combined = |elements: &[Polynomial], pair: &Pair, [u, v]: &[Term; 2]| {
        ring.sub(
            &times(&elements[pair.first], u),
            &times(&elements[pair.second], v),
        )
    };
    let mut run = Buchberger::new(ring, &case.generators, Strategy::default());
    let (mut elements, mut rest) = (case.generators.clone(), Polynomial::zero());
    while let Some(step) = run.step(&unlimited()).unwrap() {
        match &step {
            Step::Combined {
                pair,
                multipliers,
                polynomial,
            } => {
                rest = combined(&elements, pair, multipliers);
                assert_eq!(&rest, polynomial, "{case}");
                let is_below = rest
                    .terms()
                    .iter()
                    .all(|t| ring.compare(&t.monomial, &pair.lcm).is_lt());
                assert_eq!(is_below, pair.kind == PairKind::S, "{case}");
            }
            Step::Reducing { index } => rest = elements[*index].clone(),
            Step::Divided(line) => {
                let (term, taken) = match line {
                    DivisionStep::Subtract {
                        term,
                        divisor,
                        factor,
                    } => (term, times(&elements[*divisor], factor)),
                    DivisionStep::SetAside { term } => (term, term.clone().into()),
                };
                assert_eq!(rest.leading_term(), Some(term), "{case}");
                rest = ring.sub(&rest, &taken);
                assert_eq!(run.division().unwrap().rest(ring), rest, "{case}");
            }
            Step::Vanished(r) | Step::Added { reduction: r, .. } => {
                let rebuilt = ring.add(&weighted(&elements, &r.quotients), &r.remainder);
                assert_eq!(
                    combined(&elements, &r.pair, &r.multipliers),
                    rebuilt,
                    "{case}"
                );
                assert_eq!(r.remainder.is_zero(), matches!(step, Step::Vanished(_)));
                elements.extend(Some(r.remainder.clone()).filter(|f| !f.is_zero()));
            }
            Step::Skipped { pair, criterion } => {
                let lead = |index: usize| elements[index].leading_monomial().unwrap();
                assert!(match *criterion {
                    Criterion::Coprime => lead(pair.first).is_coprime_to(lead(pair.second)),
                    Criterion::Chain { through: k } | Criterion::Covered { by: k } =>
                        lead(k).divides(&pair.lcm),
                });
            }
            Step::UnitFound { index, .. } => assert!(ring.monic(&elements[*index]).is_one()),
            Step::Dropped { index, by } => {
                assert!(
                    divides(&elements[*by], &elements[*index].terms()[0]),
                    "{case}"
                );
                elements[*index] = Polynomial::zero();
            }
            Step::Scaled { index, factor } => {
                elements[*index] = ring.scale(&elements[*index], factor)
            }
            Step::Reduced { index, quotients } => {
                elements[*index] = ring.sub(&elements[*index], &weighted(&elements, quotients));
            }
            Step::Chosen { .. } | Step::Complete | Step::Finished => assert!(rest.is_zero()),
        }
        let followed = elements.iter().enumerate().filter(|(_, f)| !f.is_zero());
        assert!(followed.eq(run.elements()), "{case}");
    }
}

#[test]
fn each_recorded_step_is_a_true_identity() {
    cases(&domains(), 4).iter().for_each(replay);
}

#[test]
fn a_stopped_run_resumes_with_the_same_steps() {
    static POLLS: AtomicUsize = AtomicUsize::new(0);
    let faltering = unlimited().with_memory_limit(0, || {
        usize::from(POLLS.fetch_add(1, Ordering::Relaxed) % 5 == 4)
    });
    let mut stops = 0;
    for case in cases(&domains(), 1) {
        let mut run = Buchberger::new(&case.ring, &case.generators, Strategy::default());
        let mut twin = run.clone();
        while let Some(expected) = twin.step(&unlimited()).unwrap() {
            let step = run
                .step(&faltering)
                .inspect_err(|_| stops += 1)
                .or_else(|_| run.step(&unlimited()));
            assert_eq!(step, Ok(Some(expected)), "{case}");
        }
    }
    assert!(stops > 100);
}

#[test]
fn pairs_may_be_taken_in_any_order() {
    for mut case in cases(&fields()[2..], 2) {
        let mut run = Buchberger::new(&case.ring, &case.generators, Strategy::default());
        while let Some(step) = run.step(&unlimited()).unwrap() {
            let pick = run.pairs().nth(case.random.below(3)).cloned();
            if let (Step::Vanished(_) | Step::Added { .. }, Some(pair)) = (step, pick) {
                assert!(run.choose(pair.second, pair.first));
                assert_eq!(run.pairs().next(), Some(&pair));
            }
        }
        assert_eq!(
            run.basis(),
            classroom_basis(&case.ring, &case.generators),
            "{case}"
        );
    }
}

#[test]
fn cofactors_rebuild_exactly_the_members() {
    for mut case in cases(&domains(), 3) {
        let (ring, generators) = (&case.ring, &case.generators);
        let basis = classroom_basis(ring, generators);
        let stranger = case.random.polynomial(ring, 3, 2);
        for f in basis.iter().chain([&stranger]) {
            let is_member = ring.normal_form(f, &basis, &unlimited()).unwrap().is_zero();
            let cofactors = ring.cofactors(f, generators, &unlimited()).unwrap();
            let rebuilt =
                cofactors.map(|h| ring.combination(&h, generators, &unlimited()).unwrap());
            assert_eq!(rebuilt.as_ref(), is_member.then_some(f), "{case}");
        }
    }
}

#[test]
fn the_radical_holds_roots_of_members() {
    for domain in fields() {
        let ring = ring(&domain, &Order::Lex, 2);
        let (x, y) = (ring.variable(0), ring.variable(1));
        let sum = ring.add(&x, &y);
        let ideal = [ring.pow(&sum, 3), ring.mul(&x, &ring.sub(&y, &ring.one()))];
        let answers = [&sum, &x].map(|f| ring.radical_member(f, &ideal, &unlimited()).unwrap());
        assert_eq!(answers, [true, false]);
    }
}

#[test]
fn polynomials_print_as_the_manual_says() {
    let plain = Ring::new(Domain::Rationals, ["x", "y1", "a"], Order::Lex);
    let generic = Ring::new(
        Domain::Parameters(vec!["a".into()]),
        ["x", "y1"],
        Order::Lex,
    );
    let [x, y, a] = [0, 1, 2].map(|i| plain.variable(i));
    let f = plain.sum([
        plain.mul(&plain.add(&a, &a), &plain.pow(&x, 2)),
        plain.neg(&y),
        a.clone(),
        plain.one(),
    ]);
    let g = generic.import(&plain, &f).unwrap();
    let both = [g.clone(), generic.monic(&g)];
    assert_eq!(
        list(&generic, &both),
        "2*a*x^2 - y1 + a + 1, x^2 - 1/(2*a)*y1 + (a + 1)/(2*a)"
    );
    assert_eq!(
        generic.latex(&both[1]),
        r"x^{2} - \frac{1}{2 a} y_{1} + \frac{a + 1}{2 a}"
    );
    assert_eq!(both.map(|g| plain.import(&generic, &g)), [Some(f), None]);
}

#[test]
fn names_of_several_letters_do_not_run_together_in_latex() {
    let ring = Ring::new(Domain::Rationals, ["AB", "x", "y", "BC"], Order::Lex);
    let factors = (0..4).map(|index| ring.variable(index));
    let product = factors.fold(ring.one(), |f, g| ring.mul(&f, &g));
    assert_eq!(
        ring.latex(&product),
        r"\mathit{AB} \cdot x y \cdot \mathit{BC}"
    );
}
