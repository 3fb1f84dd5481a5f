//! Inputs built from the very primes that the lifting uses first.

use super::*;
use crate::integral::Integer;
use crate::{Buchberger, Budget, Domain, Order, Ring, Strategy};

/// Systems that behave quite differently where `n` vanishes.
fn traps(ring: &Ring, n: &Integer) -> Vec<Vec<Polynomial>> {
    let [x, y, z] = [0, 1, 2].map(|variable| ring.variable(variable));
    let (n, one) = (ring.constant(n.clone().into()), ring.one());
    let (add, mul) = (|f: &_, g: &_| ring.add(f, g), |f: &_, g: &_| ring.mul(f, g));
    let (almost_one, sum) = (add(&n, &one), add(&x, &y));
    vec![
        // A row vanishes, a unit is lost, and a unit appears.
        vec![sum.clone(), add(&x, &mul(&almost_one, &y))],
        vec![add(&sum, &one), add(&sum, &almost_one)],
        vec![add(&sum, &one), add(&x, &mul(&almost_one, &y))],
        // A coefficient seems to be 1, a term is lost, a lead is lost, and a denominator vanishes.
        vec![add(&x, &almost_one)],
        vec![add(&mul(&x, &x), &mul(&n, &y)), add(&mul(&y, &z), &one)],
        vec![add(&mul(&n, &mul(&x, &y)), &z), add(&mul(&y, &y), &x)],
        vec![ring.monic(&add(&mul(&n, &x), &y)), mul(&x, &z)],
        // The last variable stops telling the solutions apart, which only a change of order sees.
        vec![
            add(&mul(&x, &x), &one),
            add(&mul(&y, &y), &x),
            add(&mul(&z, &z), &mul(&n, &y)),
        ],
    ]
}

#[test]
fn unlucky_primes_do_not_change_the_basis() {
    let budget = Budget::unlimited();
    let first: Vec<Integer> = primes::below(1 << 31).take(12).map(Integer::from).collect();
    for order in [Order::Grevlex, Order::Lex] {
        let ring = Ring::new(Domain::Rationals, ["x", "y", "z"], order);
        for unlucky in [
            &first[..1],
            &first[1..2],
            &first[..3],
            &first[1..],
            &first[..],
        ] {
            let n = unlucky.iter().fold(Integer::ONE, |product, p| product * p);
            for generators in traps(&ring, &n) {
                let expected =
                    Buchberger::new(&ring, &generators, Strategy::default()).finish(&budget);
                for problem in Problem::each_route(&ring, &generators, &budget) {
                    assert_eq!(candidates(&problem)(), expected);
                }
            }
        }
    }
}

#[test]
fn the_witness_refuses_an_unlucky_recording() {
    let (ring, budget) = (
        Ring::new(Domain::Rationals, ["x", "y", "z"], Order::Grevlex),
        Budget::unlimited(),
    );
    let [p, q, r] = [2_147_483_647, 1_073_741_827, 1_073_741_831];
    let generators = &traps(&ring, &p.into())[0];
    let problem = Problem::new(&ring, generators, &budget);
    assert_eq!(attempt(&problem, p, q), Ok(None));
    assert_eq!(
        attempt(&problem, r, q),
        Ok(Some(vec![ring.variable(1), ring.variable(0)]))
    );
}
