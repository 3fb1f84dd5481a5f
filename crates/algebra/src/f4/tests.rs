//! Each of the fast routes, forced, against the classroom route. Left to itself,
//! [`Ring::groebner`] would settle inputs this small by whichever it tries first.

use super::*;
use crate::cases::{Case, cases};
use crate::{Buchberger, Domain, Strategy, exact, lifting};

fn classroom_basis(case: &Case) -> Result<Vec<Polynomial>, Stop> {
    Buchberger::new(&case.ring, &case.generators, Strategy::default()).finish(&Budget::unlimited())
}

#[test]
fn each_route_modulo_a_prime_agrees_with_the_classroom() {
    for case in cases(&[2, 3, 251, 32003, 2_147_483_647].map(Domain::Prime), 16) {
        let expected = classroom_basis(&case);
        for problem in Problem::each_route(&case.ring, &case.generators, &Budget::unlimited()) {
            assert_eq!(
                problem.solve_modulo(case.ring.domain().characteristic()),
                expected,
                "{case}"
            );
        }
    }
}

#[test]
fn each_route_over_the_rationals_agrees_with_the_classroom() {
    let budget = Budget::unlimited();
    for case in cases(&[Domain::Rationals], 40) {
        let expected = classroom_basis(&case);
        for problem in Problem::each_route(&case.ring, &case.generators, &budget) {
            assert_eq!(lifting::candidates(&problem)(), expected, "{case}");
        }
        assert_eq!(
            exact::verified_basis(&case.ring, &case.generators, &budget),
            expected,
            "{case}"
        );
    }
}
