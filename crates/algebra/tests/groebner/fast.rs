//! The fast route as a user meets it: against the classroom route, against Singular on larger
//! inputs, and under limits.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use porism_algebra::*;

use crate::classroom::classroom_basis;
use crate::random::{Case, Random, cases, domains, orders, ring};
use crate::singular::assert_singular_agrees;

fn basis(case: &Case, budget: &Budget) -> Result<Basis, Stop> {
    case.ring.groebner(&case.generators, budget)
}

/// Quadrics with most of their terms, too hard for the first glance.
fn quadrics(domain: &Domain, order: &Order, variables: usize, count: usize) -> Case {
    let (ring, mut random) = (ring(domain, order, variables), Random::new(count as u64));
    let generators = (0..count)
        .map(|_| random.polynomial(&ring, 4 * variables, 2))
        .collect();
    Case {
        ring,
        generators,
        random,
    }
}

#[test]
fn both_routes_give_the_same_basis() {
    for case in cases(&domains(), 8) {
        let expected = classroom_basis(&case.ring, &case.generators);
        assert_eq!(
            basis(&case, &Budget::unlimited()).unwrap().polynomials,
            expected,
            "{case}"
        );
    }
}

#[test]
fn larger_bases_agree_with_singular() {
    let mut larger = Vec::new();
    for domain in [
        Domain::Rationals,
        Domain::Prime(2),
        Domain::Prime(101),
        Domain::Prime(536870909),
    ] {
        larger.extend([5, 6].map(|count| quadrics(&domain, &Order::Grevlex, 6, count)));
        for order in orders() {
            larger.extend([3, 4].map(|count| quadrics(&domain, &order, 4, count)));
        }
    }
    assert_singular_agrees(&larger, |case| {
        basis(case, &Budget::unlimited()).unwrap().polynomials
    });
}

#[test]
fn a_lifted_basis_says_so_and_can_be_verified() {
    for (order, variables) in [(Order::Grevlex, 6), (Order::Lex, 5)] {
        let case = quadrics(&Domain::Rationals, &order, variables, variables);
        let lifted = basis(&case, &Budget::unlimited()).unwrap();
        assert_eq!(lifted.verification, Verification::Modular);
        assert_eq!(
            case.ring
                .groebner_exact(&case.generators, &Budget::unlimited()),
            Ok(lifted.polynomials)
        );
    }
}

#[test]
fn any_number_of_threads_gives_the_same_basis() {
    for case in [
        quadrics(&Domain::Prime(32003), &Order::Grevlex, 8, 8),
        quadrics(&Domain::Rationals, &Order::Grevlex, 7, 7),
        quadrics(&Domain::Rationals, &Order::Lex, 5, 5),
    ] {
        let [one, two, five] =
            [1, 2, 5].map(|n| basis(&case, &Budget::unlimited().with_threads(n)).unwrap());
        assert!(one == two && one == five);
    }
}

#[test]
fn every_phase_reports_progress_and_obeys_cancellation() {
    let case = quadrics(&Domain::Rationals, &Order::Lex, 5, 5);
    for words in ["pairs", "order", "lifting"] {
        let (switch, late) = (Budget::unlimited(), Arc::new(Mutex::new(0)));
        let (inner, count) = (switch.clone(), late.clone());
        let budget = switch.with_progress(move |progress| {
            assert!(progress.done <= progress.total);
            *count.lock().unwrap() += usize::from(inner.check().is_err());
            if progress.phase.to_string().contains(words) {
                inner.cancel();
            }
        });
        assert_eq!(basis(&case, &budget), Err(Stop::Cancelled));
        assert!(*late.lock().unwrap() < 100);
    }
}

#[test]
fn a_stop_at_any_moment_is_reported() {
    static LEFT: AtomicUsize = AtomicUsize::new(0);
    let budget =
        Budget::unlimited().with_memory_limit(1 << 40, || match LEFT.load(Ordering::Relaxed) {
            0 => usize::MAX,
            _ => LEFT.fetch_sub(1, Ordering::Relaxed),
        });
    let case = quadrics(&Domain::Rationals, &Order::Lex, 4, 4);
    let expected = basis(&case, &Budget::unlimited());
    let mut outcomes = (0..40).map(|power| {
        LEFT.store(1.4f64.powi(power) as usize, Ordering::Relaxed);
        basis(&case, &budget)
    });
    assert_eq!(
        outcomes.find(|outcome| *outcome != Err(Stop::Memory)),
        Some(expected)
    );
}

#[test]
fn exponents_widen_or_are_refused() {
    for domain in [Domain::Rationals, Domain::Prime(7)] {
        let ring = ring(&domain, &Order::Lex, 3);
        let power = |variable, exponent| ring.pow(&ring.variable(variable), exponent);
        let budget = Budget::unlimited();
        for (a, b) in [
            (2, 63),
            (2, 64),
            (3, 100),
            (2, 16384),
            (9, 40000),
            (2, (1 << 30) - 1),
            (2, 1 << 30),
            (5, 1 << 30),
        ] {
            let rule = ring.sub(&power(1, 1), &power(2, b));
            let generators = [ring.sub(&power(0, 1), &power(1, a)), rule.clone()];
            let product = a
                .checked_mul(b)
                .filter(|&e| e <= Monomial::MAX_EXPONENT)
                .ok_or(Stop::ExponentOverflow);
            let expected = product.map(|e| vec![rule, ring.sub(&power(0, 1), &power(2, e))]);
            assert_eq!(
                ring.groebner(&generators, &budget)
                    .map(|basis| basis.polynomials),
                expected
            );
            assert_eq!(
                Buchberger::new(&ring, &generators, Strategy::default()).finish(&budget),
                expected
            );
        }
    }
}

#[test]
fn degenerate_ideals_have_their_bases() {
    for (domain, variables) in domains()
        .iter()
        .flat_map(|domain| [(domain, 0), (domain, 70)])
    {
        for ring in orders().iter().map(|order| ring(domain, order, variables)) {
            let basis = |generators: &[Polynomial]| {
                ring.groebner(generators, &Budget::unlimited())
                    .unwrap()
                    .polynomials
            };
            assert_eq!(basis(&[]), []);
            assert_eq!(basis(&[Polynomial::zero()]), []);
            assert_eq!(
                basis(&[Polynomial::zero(), ring.integer(-1), ring.one()]),
                [ring.one()]
            );
            let chain: Vec<_> = (1..variables)
                .map(|i| ring.sub(&ring.variable(i - 1), &ring.variable(i)))
                .collect();
            assert_eq!(basis(&chain), classroom_basis(&ring, &chain));
        }
    }
}
