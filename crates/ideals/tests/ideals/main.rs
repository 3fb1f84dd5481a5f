//! Operations on seeded random ideals, judged by Singular.

#[allow(dead_code)]
#[path = "../../../algebra/tests/groebner/random.rs"]
mod random;
mod singular;

use porism_algebra::Staircase;
use porism_algebra::{Budget, Domain, Order, Polynomial, Ring, Stop};
use porism_ideals::{IdealContext, Solutions};
use random::{Random, domains, fields, list, ring};
use singular::{assert_all_hold, ideal};

/// A ring and the means to make random things in it.
struct Trial<'a> {
    ring: Ring,
    random: Random,
    budget: &'a Budget,
    context: IdealContext<'a>,
}

impl Trial<'_> {
    fn polynomial(&mut self, terms: usize, degree: usize) -> Polynomial {
        self.random.polynomial(&self.ring, terms, degree)
    }

    /// Generators that often have several components, or repeated ones, and do not show it.
    fn ideal(&mut self) -> Vec<Polynomial> {
        let degree = if self.ring.domain().is_field() && self.ring.domain().parameters().is_empty()
        {
            2
        } else {
            1
        };
        let mut generators = Vec::new();
        for _ in 0..2 + self.random.below(3) / 2 {
            let f = self.polynomial(2, degree);
            let g = if self.random.below(4) == 0 {
                f.clone()
            } else {
                self.polynomial(3, 1)
            };
            let earlier = generators.last().cloned().unwrap_or_default();
            generators.push(self.ring.add(&self.ring.mul(&f, &g), &earlier));
        }
        generators
    }
}

/// Singular does not factor modulo primes above 2²⁹, and may never finish a decomposition modulo 2.
fn factoring_fields() -> Vec<Domain> {
    let usable = |field: &Domain| matches!(field.characteristic(), 0 | 3..0x2000_0000);
    fields().into_iter().filter(usable).collect()
}

/// Checks the claim that `make` writes in Singular's language, `each` times in each domain.
fn check(domains: &[Domain], each: u64, make: impl Fn(&mut Trial) -> Result<String, Stop>) {
    let (budget, mut claims) = (Budget::unlimited(), Vec::new());
    for (domain, seed) in domains
        .iter()
        .flat_map(|domain| (0..each).map(move |seed| (domain, seed)))
    {
        let ring = ring(domain, &[Order::Grevlex, Order::Lex][seed as usize % 2], 3);
        let mut trial = Trial {
            ring,
            random: Random::new(seed),
            budget: &budget,
            context: IdealContext::new(&budget),
        };
        let claim = make(&mut trial).unwrap();
        claims.push((trial.ring, claim));
    }
    assert_all_hold(&claims);
}

/// Checks an operation on two ideals against a Singular expression in `i` and `j`.
fn check_operation(
    domains: &[Domain],
    expression: &str,
    operation: impl Fn(&mut Trial, &[Polynomial], &[Polynomial]) -> Result<Vec<Polynomial>, Stop>,
) {
    check(domains, 8, |t| {
        let (i, j) = (t.ideal(), [t.polynomial(2, 2), t.polynomial(2, 1)]);
        let found = operation(t, &i, &j)?;
        assert_eq!(
            found,
            t.ring.groebner(&found, t.budget)?.polynomials,
            "the result is a reduced basis"
        );
        let [i, j, found] = [&i[..], &j, &found].map(|generators| ideal(&t.ring, generators));
        Ok(format!(
            "ideal i = {i}; ideal j = {j}; same({found}, {expression})"
        ))
    });
}

#[test]
fn intersections_agree() {
    check_operation(&fields(), "intersect(i, j)", |t, i, j| {
        t.context.intersect(&t.ring, i, j)
    });
}

#[test]
fn quotients_agree() {
    check_operation(&fields(), "quotient(i, j)", |t, i, j| {
        t.context.quotient(&t.ring, i, j)
    });
}

#[test]
fn saturations_agree() {
    check_operation(&fields(), "saturation(i, j)", |t, i, j| {
        t.context.saturate(&t.ring, i, j)
    });
}

#[test]
fn eliminations_agree() {
    check_operation(&domains(), "eliminate(i, x1)", |t, i, _| {
        t.context.eliminate(&t.ring, i, &[1])
    });
}

#[test]
fn radicals_agree() {
    check_operation(&factoring_fields(), "radical(i)", |t, i, _| {
        t.context.radical(&t.ring, i)
    });
}

#[test]
#[should_panic(expected = "Singular denies")]
fn a_wrong_answer_is_noticed() {
    check_operation(&[Domain::Rationals], "i * j", |t, i, j| {
        t.context.intersect(&t.ring, i, j)
    });
}

#[test]
fn components_and_their_dimensions_agree() {
    check(&factoring_fields(), 16, |t| {
        let i = t.ideal();
        let primes = t.context.components(&t.ring, &i)?;
        let first = Staircase::new(
            &t.ring,
            primes.first().map_or(&[t.ring.one()][..], |prime| prime),
        );
        let dimension = first
            .independent_set(t.budget)?
            .map_or(-1, |free| free.len() as i32);
        let primes: Vec<_> = primes.iter().map(|prime| ideal(&t.ring, prime)).collect();
        Ok(format!(
            "ideal i = {}; dim(std(i)) == {dimension} && primesof(i, list({}))",
            ideal(&t.ring, &i),
            primes.join(", ")
        ))
    });
}

#[test]
fn factors_gcds_and_resultants_agree() {
    check(
        &[&factoring_fields()[..], &[Domain::Prime(2)]].concat(),
        16,
        |t| {
            let [a, b, c] = [4, 3, 5].map(|terms| t.polynomial(terms, 4));
            let ring = &t.ring;
            let (f, g) = (ring.mul(&ring.mul(&a, &b), &b), ring.mul(&a, &c));
            let found = ring.factor(&f, t.budget)?;
            let powers = found.factors.iter().map(|(factor, k)| ring.pow(factor, *k));
            assert_eq!(
                powers.fold(ring.constant(found.constant), |product, power| ring
                    .mul(&product, &power)),
                f
            );
            let count: u32 = found.factors.iter().map(|(_, k)| k).sum();
            let [a, c] = [a, c].map(|f| ring.add(&f, &ring.pow(&ring.variable(0), 5)));
            let results = [
                ring.gcd(&f, &g, t.budget)?,
                ring.resultant(&a, &c, 0, t.budget)?,
            ];
            Ok(format!(
                "ideal v = {}; factorcount(v[1]) == {count} && same(gcd(v[1], v[2]), v[5]) && resultant(v[3], v[4], x0) == v[6]",
                list(ring, &[&[f, g, a, c][..], &results].concat())
            ))
        },
    );
}

#[test]
fn membership_over_the_integers_agrees() {
    check(&[Domain::Integers], 40, |t| {
        let (i, cofactors) = (
            [t.polynomial(2, 2), t.polynomial(3, 2)],
            [t.polynomial(2, 1), t.polynomial(2, 1)],
        );
        let ring = &t.ring;
        // Without its content, a member over Z may be one over Q only.
        let member = ring
            .to_integral(&ring.combination(&cofactors, &i, t.budget)?, t.budget)?
            .0;
        let f = ring.from_integral(&member.primitive().1);
        let inside = t.context.contains(
            ring,
            &ring.groebner(&i, t.budget)?.polynomials,
            std::slice::from_ref(&f),
        )?;
        Ok(format!(
            "(reduce({}, std({})) == 0) == {}",
            ring.text(&f),
            ideal(ring, &i),
            u8::from(inside)
        ))
    });
}

#[test]
fn real_solutions_solve_the_system_and_none_is_missed() {
    check(&[Domain::Rationals], 24, |t| {
        let system = [0, 1, 2].map(|v| {
            let lower = t.polynomial(3, 1 + v / 2);
            t.ring
                .add(&t.ring.pow(&t.ring.variable(v), 2 + v as u32 / 2), &lower)
        });
        let Solutions::Finite { branches, .. } = t.context.solve(&t.ring, &system)? else {
            panic!("finite by its leading terms")
        };
        let points: Vec<Vec<f64>> = branches
            .iter()
            .flat_map(|b| &b.real)
            .map(|p| p.iter().map(|x| x.to_f64()).collect())
            .collect();
        for (f, point) in system
            .iter()
            .flat_map(|f| points.iter().map(move |point| (f, point)))
        {
            assert!(t.ring.to_integral(f, t.budget)?.0.evaluate_f64(point).abs() < 1e-9);
        }
        let distinct: u32 = branches.iter().map(|branch| branch.degree).sum();
        Ok(format!(
            "ideal i = std(radical({})); vdim(i) == {distinct} && realcount(i) == {}",
            ideal(&t.ring, &system),
            points.len()
        ))
    });
}

#[test]
fn primes_are_found_where_no_element_factors() {
    let budget = Budget::unlimited();
    let count = |domain: Domain, exponent: u32, values: [Option<usize>; 2]| {
        let ring = ring(&domain, &Order::Grevlex, 4);
        let value = |v: usize| values[v].map_or(ring.integer(2), |u| ring.variable(u));
        let i = [0, 1].map(|v| ring.sub(&ring.pow(&ring.variable(v), exponent), &value(v)));
        let primes = IdealContext::new(&budget).components(&ring, &i).unwrap();
        (
            primes.len(),
            IdealContext::new(&budget)
                .contains(
                    &ring,
                    &ring.groebner(&i, &budget).unwrap().polynomials,
                    &primes[0],
                )
                .unwrap(),
        )
    };
    assert_eq!(count(Domain::Rationals, 2, [None, None]), (2, false));
    assert_eq!(count(Domain::Rationals, 3, [Some(2), Some(2)]), (2, false));
    // Inseparable: the first is not radical, and the second is prime with no primitive element.
    assert_eq!(count(Domain::Prime(3), 3, [Some(2), Some(2)]), (1, false));
    assert_eq!(count(Domain::Prime(3), 3, [Some(2), Some(3)]), (1, true));
}
