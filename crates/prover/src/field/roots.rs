//! Factoring one equation over a tower. Each factor is a case: a value for the unknown, or a new root.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};
use porism_algebra::integral::IntPoly;
use porism_algebra::{Stop, rational_square_root};

use super::factored::Factored;
use super::tower::{Root, Tower};

/// A factor of the equation. One of degree 1 has the "root" 0.
#[derive(Clone, Debug)]
pub struct Case {
    pub root: Root,
    pub multiplicity: u32,
}

impl Case {
    fn linear(variable: usize, value: &Factored) -> Self {
        let root = Root {
            variable,
            scale: Factored::whole(1),
            shift: value.negated(),
            minimal: vec![Factored::whole(0)],
        };
        Self {
            root,
            multiplicity: 1,
        }
    }

    pub(crate) fn repeated(self, times: u32) -> Self {
        Self {
            multiplicity: self.multiplicity * times,
            ..self
        }
    }

    pub(crate) fn degree(&self) -> usize {
        self.root.minimal.len()
    }
}

impl Tower {
    /// The factors of Σ coefficientsᵢ·xⁱ, whose leading coefficient is not zero.
    pub(crate) fn cases(
        &mut self,
        variable: usize,
        coefficients: &[Factored],
    ) -> Result<Vec<Case>, Stop> {
        let Some((leading, lower)) = coefficients.split_last() else {
            return Ok(Vec::new());
        };
        // Dividing out roots multiplies the factors together, and would hide a square.
        let is_plain = leading
            .factors()
            .all(|(factor, _)| self.height(factor) == 0);
        let monic = lower
            .iter()
            .map(|c| {
                if is_plain {
                    Ok(c.over(leading))
                } else {
                    self.quotient(c, leading)
                }
            })
            .collect::<Result<Vec<_>, Stop>>()?;
        let rational = monic
            .iter()
            .flat_map(Factored::factors)
            .all(|(factor, _)| self.height(factor) == 0);
        if monic.len() <= 2 || !rational {
            return self.cases_of_monic(variable, &monic);
        }
        let x = self.free + self.roots.len();
        let scale = integral_scale(&monic, &|_| 1);
        let cleared = monic
            .iter()
            .chain([&Factored::whole(1)])
            .map(|c| self.expand(&c.times(&scale)))
            .collect::<Result<Vec<_>, _>>()?;
        let mut cases = Vec::new();
        for (factor, times) in IntPoly::from_coefficients(x, &cleared)
            .factor(&self.budget)?
            .factors
        {
            let coefficients = factor
                .coefficients(x)
                .iter()
                .map(|c| self.factor(c))
                .collect::<Result<Vec<_>, _>>()?;
            let (leading, lower) = coefficients.split_last().expect("a factor is not zero");
            let found = self.cases_of_monic(
                variable,
                &Vec::from_iter(lower.iter().map(|c| c.over(leading))),
            )?;
            cases.extend(found.into_iter().map(|case| case.repeated(times)));
        }
        Ok(cases)
    }

    fn cases_of_monic(&mut self, variable: usize, lower: &[Factored]) -> Result<Vec<Case>, Stop> {
        match lower {
            [] => Ok(Vec::new()),
            [c] => Ok(vec![Case::linear(variable, &c.negated())]),
            [c, b] => self.quadratic(variable, b, c),
            _ => {
                // It is irreducible over Q(u) at best, and may factor over the roots that are there.
                self.is_field &= self.roots.is_empty()
                    && lower
                        .iter()
                        .flat_map(Factored::factors)
                        .all(|(f, _)| self.height(f) == 0);
                let scale = integral_scale(lower, &|i| (lower.len() - i) as i32);
                let minimal = lower
                    .iter()
                    .enumerate()
                    .map(|(i, c)| c.times(&scale.pow((lower.len() - i) as i32)))
                    .collect();
                Ok(vec![Case {
                    root: Root {
                        variable,
                        scale,
                        shift: Factored::whole(0),
                        minimal,
                    },
                    multiplicity: 1,
                }])
            }
        }
    }

    /// x² + b·x + c = (x + b/2)² − Δ.
    fn quadratic(
        &mut self,
        variable: usize,
        b: &Factored,
        c: &Factored,
    ) -> Result<Vec<Case>, Stop> {
        let half = b.over(&Factored::whole(2));
        let discriminant = self.sum(&[half.pow(2), c.negated()])?;
        if discriminant.is_zero() {
            return Ok(vec![Case {
                multiplicity: 2,
                ..Case::linear(variable, &half.negated())
            }]);
        }
        if let Some(root) = self.square_root(&discriminant, self.roots.len())? {
            let solution =
                |root: Factored| Ok(Case::linear(variable, &self.sum(&[root, half.negated()])?));
            return [root.clone(), root.negated()]
                .into_iter()
                .map(solution)
                .collect();
        }
        // A factor with a root in it might vanish on a component, so none is divided by.
        let outside = discriminant.select(|factor, n| {
            if n < 0 || self.height(factor) == 0 {
                n.div_euclid(2)
            } else {
                0
            }
        });
        let outside = Factored {
            constant: square_part(&discriminant.constant),
            ..outside
        };
        let minimal = vec![
            discriminant.over(&outside.pow(2)).negated(),
            Factored::whole(0),
        ];
        let root = Root {
            variable,
            scale: outside.pow(-1),
            shift: half.over(&outside),
            minimal,
        };
        Ok(vec![Case {
            root,
            multiplicity: 1,
        }])
    }

    /// A square root of a value that lies in the first `height` levels, if there is one there.
    fn square_root(&mut self, value: &Factored, height: usize) -> Result<Option<Factored>, Stop> {
        self.budget.check()?;
        if value.is_zero() {
            return Ok(Some(value.clone()));
        }
        let outside = value.select(|_, n| n.div_euclid(2));
        let odd = value.over(&outside.pow(2));
        let has_root = odd.factors().any(|(factor, _)| self.height(factor) > 0);
        let inside = match height.checked_sub(1) {
            Some(_) if has_root && self.is_plainly_no_square(&odd, height) => None,
            None => rational_square_root(&odd.constant)
                .filter(|_| odd.powers.is_empty())
                .map(Factored::number),
            Some(level) => self.square_root_at(&odd, level)?,
        };
        Ok(inside.map(|root| root.times(&outside)))
    }

    /// (s + t·r)² = p + q·r gives p² − q²·r² = (s² − t²·r²)², and from that s² one level down.
    fn square_root_at(&mut self, value: &Factored, level: usize) -> Result<Option<Factored>, Stop> {
        let (root, minimal) = (
            self.variable(self.free + level),
            self.roots[level].minimal.clone(),
        );
        let upper = value.select(|factor, n| if self.height(factor) > level { n } else { 0 });
        let [minus_square, _] = &minimal[..] else {
            // An extension of odd degree makes no new squares of what was there.
            let is_odd = minimal.len() % 2 == 1;
            if upper.powers.is_empty() {
                self.is_field &= is_odd;
                return self.square_root(value, level);
            }
            let is_number = value.factors().all(|(factor, _)| self.is_constant(factor));
            let found = if is_number {
                self.square_root_by_norm(value, level)?
            } else {
                None
            };
            self.is_field &= found.is_some() || is_number && is_odd && level == 0;
            return Ok(found);
        };
        let (square, lower) = (minus_square.negated(), value.over(&upper));
        let mut parts = self.expand(&upper)?.coefficients(self.free + level);
        parts.resize(2, IntPoly::zero());
        let (p, q) = (
            self.factor(&parts[0])?.times(&lower),
            self.factor(&parts[1])?.times(&lower),
        );
        if q.is_zero() {
            if let Some(found) = self.square_root(&p, level)? {
                return Ok(Some(found));
            }
            let found = self.square_root(&p.times(&square), level)?;
            return found
                .map(|found| self.rationalised(&found.times(&root).over(&square)))
                .transpose();
        }
        let norm = self.sum(&[p.pow(2), q.pow(2).times(&square).negated()])?;
        let Some(norm) = self.square_root(&norm, level)? else {
            return Ok(None);
        };
        for norm in [norm.negated(), norm] {
            let twice = self.sum(&[p.clone(), norm])?;
            if let Some(s) = self
                .square_root(&twice.over(&Factored::whole(2)), level)?
                .filter(|s| !s.is_zero())
            {
                let t = self.rationalised(&q.over(&s).over(&Factored::whole(2)))?;
                return self.sum(&[s, t.times(&root)]).map(Some);
            }
        }
        Ok(None)
    }

    /// A square root w of a number v is a root of a factor g of the norm of x² − v, and modulo
    /// x² − v that factor is linear. Multiples of w by earlier square roots are tried too.
    fn square_root_by_norm(
        &mut self,
        value: &Factored,
        level: usize,
    ) -> Result<Option<Factored>, Stop> {
        let x = self.free + self.roots.len();
        let earlier = (0..level)
            .filter(|&lower| self.roots[lower].minimal.len() == 2)
            .map(|lower| self.variable(self.free + lower));
        for scale in Vec::from_iter(earlier.chain([Factored::whole(1)])) {
            let scale = scale.times(&value.denominator());
            let square = self.expand(&value.times(&scale.pow(2)))?;
            let (_, norm) = self.adjugate(&(IntPoly::variable(x).pow(2) - &square), level)?;
            for (factor, _) in norm.factor(&self.budget)?.factors {
                let mut parts = [IntPoly::zero(), IntPoly::zero()];
                for (power, c) in factor.coefficients(x).iter().enumerate().rev() {
                    parts[power % 2] = self.multiply(&parts[power % 2], &square)? + c;
                }
                if parts.iter().any(IntPoly::is_zero) {
                    continue;
                }
                let quotient = self.factor(&parts[0])?.over(&self.factor(&parts[1])?);
                let root = self.rationalised(&quotient.over(&scale))?;
                let is_whole = root
                    .factors()
                    .all(|(factor, n)| n > 0 || self.height(factor) == 0);
                if is_whole && self.sum(&[root.pow(2), value.negated()])?.is_zero() {
                    return Ok(Some(root));
                }
            }
        }
        Ok(None)
    }
}

/// The least s for which each valueᵢ·s^weight(i) has no denominator, numbers aside.
fn integral_scale(values: &[Factored], weight: &dyn Fn(usize) -> i32) -> Factored {
    let mut scale = Factored::whole(
        values
            .iter()
            .fold(BigInt::one(), |lcm, value| lcm.lcm(value.constant.denom())),
    );
    for (i, value) in values.iter().enumerate() {
        for (factor, n) in value.factors().filter(|&(_, n)| n < 0) {
            let needed = scale.exponent(factor).max(-n.div_euclid(weight(i)));
            scale.powers.insert(factor, needed);
        }
    }
    scale
}

/// An s for which q/s² is a whole number with no small square factor.
fn square_part(q: &BigRational) -> BigRational {
    let (mut whole, mut root) = (q.numer() * q.denom(), BigInt::one());
    for prime in [2u32, 3, 5, 7, 11, 13] {
        while (&whole % (prime * prime)).is_zero() {
            (whole, root) = (whole / (prime * prime), root * prime);
        }
    }
    BigRational::new(root, q.denom().clone())
}
