//! Seeded random rings and ideals.

use porism_algebra::{Domain, Monomial, Order, Polynomial, Ring, Term};

pub struct Random(fastrand::Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0.usize(..bound)
    }

    pub fn polynomial(&mut self, ring: &Ring, terms: usize, degree: usize) -> Polynomial {
        let domain = ring.domain();
        ring.polynomial((0..terms).map(|_| {
            let mut exponents = vec![0; ring.variables().len()];
            for _ in 0..self.below(degree + 1).max(self.below(degree + 1)) {
                exponents[self.below(ring.variables().len())] += 1;
            }
            let mut coefficient = domain.integer(self.below(13) as i64 - 6);
            if let Some(fraction) =
                domain.div(&coefficient, &domain.integer(1 + self.below(6) as i64 / 4))
            {
                coefficient = fraction;
            }
            if !domain.parameters().is_empty() && self.below(3) == 0 {
                let parameter = domain.parameter(self.below(domain.parameters().len()));
                coefficient = domain.add(&coefficient, &parameter);
            }
            Term::new(coefficient, Monomial::new(&exponents))
        }))
    }
}

pub fn fields() -> Vec<Domain> {
    let primes = [2, 7, 32003, 2147483647].map(Domain::Prime);
    let parameters = Domain::Parameters(vec!["a".into(), "b".into()]);
    [Domain::Rationals, parameters]
        .into_iter()
        .chain(primes)
        .collect()
}

pub fn domains() -> Vec<Domain> {
    fields().into_iter().chain([Domain::Integers]).collect()
}

pub fn orders() -> Vec<Order> {
    let mixed = Order::Blocks(vec![(Order::Grlex, 2), (Order::Lex, 1)]);
    vec![
        Order::Lex,
        Order::Grlex,
        Order::Grevlex,
        Order::elimination(1, 3),
        mixed,
    ]
}

pub fn ring(domain: &Domain, order: &Order, variables: usize) -> Ring {
    let names = (0..variables).map(|i| format!("x{i}"));
    Ring::new(domain.clone(), names, order.clone())
}

pub struct Case {
    pub ring: Ring,
    pub generators: Vec<Polynomial>,
    pub random: Random,
}

impl std::fmt::Display for Case {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(
            f,
            "ring {}; groebner({})",
            self.ring,
            list(&self.ring, &self.generators)
        )
    }
}

pub fn list(ring: &Ring, polynomials: &[Polynomial]) -> String {
    polynomials
        .iter()
        .map(|f| ring.text(f))
        .collect::<Vec<_>>()
        .join(", ")
}

/// `each` ideals for every domain and order, small enough for any strategy.
pub fn cases(domains: &[Domain], each: u64) -> Vec<Case> {
    let mut cases = Vec::new();
    for domain in domains {
        for order in orders() {
            for _ in 0..each {
                let mut random = Random::new(cases.len() as u64);
                let ring = ring(domain, &order, 3);
                let degree = if domain.characteristic() > 0 { 3 } else { 2 };
                let count = 2 + random.below(2);
                let generators = (0..count)
                    .map(|_| random.polynomial(&ring, 3, degree))
                    .collect();
                cases.push(Case {
                    ring,
                    generators,
                    random,
                });
            }
        }
    }
    cases
}
