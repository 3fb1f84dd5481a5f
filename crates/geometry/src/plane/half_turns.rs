//! The sign of a sum of ordinary angles, exactly.
//!
//! A product of complex numbers has the sum for its argument, but only modulo 360°. So we multiply
//! in one angle at a time. Each moves the sum by at most a half turn, and so the signs of the
//! partial products tell how often it has gone round.

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use porism_algebra::{Predicate, Signs};

use super::Plane;
use super::angles::{Angle, Corner, MOST, multiple, whole};
use super::number::{Approximation, Num, Vector};
use super::relations::Relation;
use crate::misuse::Misuse;

/// 2k for k half turns exactly, and 2k + 1 for anything between k and k + 1 of them.
fn level(degrees: &BigRational) -> i64 {
    let half_turns = degrees / whole(180);
    let twice = half_turns.floor() + half_turns.ceil();
    twice.to_integer().to_i64().unwrap_or_default()
}

/// The sum so far.
struct Partial {
    direction: Vector,
    lowest: i64,
    /// For each level that it may be at, from the lowest up, that it is there.
    at: Vec<Predicate<Num>>,
}

impl Partial {
    fn levels(&self) -> impl Iterator<Item = (i64, &Predicate<Num>)> {
        (self.lowest..).zip(&self.at)
    }

    /// The sum after an angle has been added, or with `sense` −1 taken away.
    fn turned(&self, direction: Vector, sense: i64) -> Self {
        let lowest = self.lowest + (2 * sense).min(0);
        let levels = lowest..lowest + self.at.len() as i64 + 2;
        let has_other =
            |level: i64, by: i64| [-by, by].iter().any(|by| levels.contains(&(level + by)));
        let at = levels.clone().map(|level| {
            let sine = [Signs::ZERO, Signs::POSITIVE, Signs::ZERO, Signs::NEGATIVE];
            let quarter = level.rem_euclid(4) as usize;
            let mut parts = vec![Predicate::sign(direction.y.clone(), sine[quarter])];
            if level % 2 == 0 && has_other(level, 2) {
                parts.push(Predicate::sign(direction.x.clone(), sine[quarter + 1]));
            }
            // Only where the sum has been tells this level from one a full turn away.
            if has_other(level, 4) {
                let is_near = |(from, _): &(i64, _)| (0..=2).contains(&(sense * (level - from)));
                let before = self.levels().filter(is_near).map(|(_, at)| at.clone());
                parts.push(Predicate::any(before));
            }
            Predicate::all(parts)
        });
        Self {
            at: at.collect(),
            direction,
            lowest,
        }
    }
}

impl Angle {
    /// A positive multiple of it in which the multiples of its angles are whole numbers.
    pub(super) fn in_whole_multiples(&self) -> Result<Self, Misuse> {
        let denominators = self.corners.iter().map(|(k, _)| k.denom());
        let common = denominators.fold(One::one(), |lcm, it| it.lcm(&lcm));
        self.times(&BigRational::from_integer(common))
    }

    /// The same with no factor common to those numbers, if its fixed part can then be worked with.
    fn in_lowest_terms(&self) -> Self {
        let numerators = self.corners.iter().map(|(k, _)| k.numer());
        let common = numerators.fold(Zero::zero(), |gcd, it| it.gcd(&gcd));
        let divided = self.times(&BigRational::new(One::one(), common)).ok();
        divided
            .filter(|it| Plane::default().fixed_angle(&it.degrees).is_ok())
            .unwrap_or_else(|| self.clone())
    }

    /// Its angles one at a time, with 1 for each that is added and −1 for each that is taken away.
    /// The two kinds take turns, which keeps the partial sums small.
    fn one_by_one(&self) -> Result<Vec<(i64, &Corner)>, Misuse> {
        let (mut counts, mut steps) = ([0, 0], Vec::new());
        for (k, corner) in &self.corners {
            let k = multiple(k)?;
            for _ in 0..k.abs() {
                let count = &mut counts[usize::from(k < 0)];
                *count += 1;
                steps.push((*count, k.signum(), corner));
            }
        }
        if steps.len() > MOST as usize {
            return Err(Misuse::TooManyAngles);
        }
        steps.sort_by_key(|&(count, sense, _)| (count, -sense));
        Ok(Vec::from_iter(
            steps.into_iter().map(|(_, sense, corner)| (sense, corner)),
        ))
    }

    /// Its sign, if that is the same in every figure.
    fn fixed_sign(&self) -> Option<i64> {
        match self.range() {
            (low, _) if low.is_positive() => Some(1),
            (_, high) if high.is_negative() => Some(-1),
            _ => self.corners.is_empty().then_some(0),
        }
    }
}

impl Plane {
    /// That a − b has one of these signs.
    pub(crate) fn compare_angles(
        &mut self,
        a: &Angle,
        b: &Angle,
        signs: Signs,
    ) -> Result<Relation, Misuse> {
        if a.is_turn() || b.is_turn() {
            return Err(Misuse::OrderOfTurns);
        }
        let gap = a.minus(b)?.in_whole_multiples()?;
        let by_one_sign = |number| Ok(Relation::ordered(Vec::new(), vec![(number, signs)]));
        if let Some(sign) = gap.fixed_sign() {
            return by_one_sign(Num::whole(sign));
        }
        let gap = gap.in_lowest_terms();
        let steps = gap.one_by_one()?;
        if !self.setting.real {
            Self::default().fixed_angle(&gap.degrees)?;
            let (value, scale) = (gap.drawn(), 180.0);
            return by_one_sign(Num::variable(usize::MAX, Approximation { value, scale }));
        }
        let sum = self.add_up(&gap.degrees, &steps)?;
        // Less than a half turn from zero, an angle has the sign of its sine.
        if sum.lowest == -1 && sum.at.len() == 3 {
            return by_one_sign(sum.direction.y);
        }
        let wanted = sum
            .levels()
            .filter(|(level, _)| Signs::of(level.cmp(&0)).within(signs));
        Ok(Relation {
            cases: Some(Predicate::any(wanted.map(|(_, at)| at.clone()))),
            ..Relation::of(Vec::new())
        })
    }

    /// An equation of angles with no half turn lost, unless they are directed or too many.
    pub(crate) fn exactly_equal_angles(
        &mut self,
        a: &Angle,
        b: &Angle,
    ) -> Result<Relation, Misuse> {
        self.compare_angles(a, b, Signs::ZERO)
            .or_else(|_| self.equal_angles(a, b))
    }

    fn add_up(
        &mut self,
        degrees: &BigRational,
        steps: &[(i64, &Corner)],
    ) -> Result<Partial, Misuse> {
        let mut sum = Partial {
            direction: self.fixed_angle(degrees)?,
            lowest: level(degrees),
            at: vec![Predicate::constant(true)],
        };
        for &(sense, corner) in steps {
            let factor = Vector::new(corner.turn.x.clone(), self.extract(&corner.doubled_area));
            let direction = self.settle_vector(&(&sum.direction * factor.repeated(sense)));
            sum = sum.turned(direction, sense);
        }
        Ok(sum)
    }
}
