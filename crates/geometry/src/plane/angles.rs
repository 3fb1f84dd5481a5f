//! Ordinary angles, turns between lines, and equations between them.
//!
//! An angle is the argument of a complex number, so sums are products. That loses whole half
//! turns, and an equation between ordinary angles has to win them back from their ranges.

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use porism_algebra::{Role, Signs};

use super::curves::Line;
use super::number::{Approximation, Num, Vector};
use super::quantities::Radical;
use super::relations::{Positive, Relation};
use super::{Auxiliary, Plane, Point};
use crate::id::Id;
use crate::misuse::Misuse;
use crate::nondegeneracy::Nondegeneracy;

/// The most angles that may be added up, counting multiples.
pub(super) const MOST: i64 = 64;

/// So many times the angle at the middle one of three points.
type Multiple = (BigRational, [Id; 3]);

/// An ordinary angle, from 0° to 180°.
#[derive(Clone, Debug)]
pub(super) struct Corner {
    pub keys: [usize; 3],
    pub ids: [Id; 3],
    pub turn: Vector,
    pub arms: [Radical; 2],
    pub doubled_area: Radical,
}

/// A fixed number of degrees, plus multiples of ordinary angles, plus multiples of turns.
#[derive(Clone, Debug, Default)]
pub struct Angle {
    pub(super) degrees: BigRational,
    pub(super) corners: Vec<(BigRational, Corner)>,
    pub(super) turns: Vec<(BigRational, Vector)>,
}

pub(super) fn whole(n: i64) -> BigRational {
    BigRational::from_integer(n.into())
}

pub(super) fn multiple(q: &BigRational) -> Result<i64, Misuse> {
    if !q.is_integer() {
        return Err(Misuse::PartOfAnAngle);
    }
    q.to_integer()
        .to_i64()
        .filter(|n| (-MOST..=MOST).contains(n))
        .ok_or(Misuse::TooManyAngles)
}

impl Angle {
    pub(crate) fn fixed(degrees: BigRational) -> Self {
        Self {
            degrees,
            ..Self::default()
        }
    }

    pub(crate) fn between(l: &Line, m: &Line) -> Self {
        Self {
            turns: vec![(whole(1), l.direction.turn_to(&m.direction))],
            ..Self::default()
        }
    }

    /// Whether it is known modulo 180° only.
    pub(crate) fn is_turn(&self) -> bool {
        !self.turns.is_empty()
    }

    /// Its size in the drawing, in degrees.
    pub(crate) fn drawn(&self) -> f64 {
        let share = |k: &BigRational, x: &Num, y: f64| {
            k.to_f64().unwrap_or(f64::NAN) * y.atan2(x.value()).to_degrees()
        };
        let corners = self
            .corners
            .iter()
            .map(|(k, Corner { turn, .. })| share(k, &turn.x, turn.y.value().abs()));
        let turns = self
            .turns
            .iter()
            .map(|(k, turn)| share(k, &turn.x, turn.y.value()));
        let total = self.degrees.to_f64().unwrap_or(f64::NAN) + corners.chain(turns).sum::<f64>();
        if self.is_turn() {
            total.rem_euclid(180.0)
        } else {
            total
        }
    }

    pub(crate) fn plus(&self, other: &Self) -> Result<Self, Misuse> {
        let mut sum = self.clone();
        sum.degrees += &other.degrees;
        sum.turns.extend(other.turns.iter().cloned());
        for (k, corner) in &other.corners {
            match sum
                .corners
                .iter_mut()
                .find(|(_, known)| known.keys == corner.keys)
            {
                Some((total, _)) => *total += k,
                None => sum.corners.push((k.clone(), corner.clone())),
            }
        }
        sum.corners.retain(|(k, _)| !k.is_zero());
        if sum.corners.len() + sum.turns.len() > MOST as usize {
            Err(Misuse::TooManyAngles)
        } else {
            Ok(sum)
        }
    }

    pub(crate) fn times(&self, factor: &BigRational) -> Result<Self, Misuse> {
        if self.is_turn() && !factor.is_integer() {
            return Err(Misuse::PartOfATurn);
        }
        let product = Self {
            degrees: &self.degrees * factor,
            corners: self
                .corners
                .iter()
                .map(|(k, corner)| (k * factor, corner.clone()))
                .collect(),
            turns: self
                .turns
                .iter()
                .map(|(k, turn)| (k * factor, turn.clone()))
                .collect(),
        };
        let multiples = product
            .corners
            .iter()
            .map(|(k, _)| k)
            .chain(product.turns.iter().map(|(k, _)| k));
        let too_long = multiples
            .chain([&product.degrees])
            .any(|q| q.numer().bits().max(q.denom().bits()) > 64);
        if too_long {
            Err(Misuse::TooManyAngles)
        } else {
            Ok(product)
        }
    }

    pub(crate) fn minus(&self, other: &Self) -> Result<Self, Misuse> {
        self.plus(&other.times(&whole(-1))?)
    }

    /// Its fixed degrees, and each ordinary angle's multiple with its cosine and signed sine,
    /// both times one length.
    pub fn terms(&self) -> (f64, impl Iterator<Item = (f64, &Vector)>) {
        let float = |q: &BigRational| q.to_f64().unwrap_or(f64::NAN);
        let corners = self
            .corners
            .iter()
            .map(move |(k, corner)| (float(k), &corner.turn));
        (float(&self.degrees), corners)
    }

    /// Its fixed degrees, and the multiple and points of each ordinary angle, unless it is a turn.
    pub(crate) fn ordinary_parts(&self) -> Option<(BigRational, Vec<Multiple>)> {
        let corners = self.corners.iter().map(|(k, it)| (k.clone(), it.ids));
        (!self.is_turn()).then(|| (self.degrees.clone(), corners.collect()))
    }

    /// The least and the greatest value that the ranges of its ordinary angles allow.
    pub(super) fn range(&self) -> (BigRational, BigRational) {
        let (mut low, mut high) = (self.degrees.clone(), self.degrees.clone());
        for (k, _) in &self.corners {
            *(if k.is_negative() { &mut low } else { &mut high }) += k * whole(180);
        }
        (low, high)
    }
}

impl Plane {
    pub(crate) fn corner(&mut self, [a, b, c]: [&Point; 3]) -> Angle {
        let corner = Corner {
            keys: [a.key.min(c.key), b.key, a.key.max(c.key)],
            ids: [a.id, b.id, c.id],
            turn: self.arrow(b, a).turn_to(&self.arrow(b, c)),
            arms: [Radical::length(b, a), Radical::length(b, c)],
            doubled_area: Radical::doubled_area([a, b, c]),
        };
        Angle {
            corners: vec![(whole(1), corner)],
            ..Angle::default()
        }
    }

    /// A complex number with this argument; of a turn, with this argument or the opposite one.
    pub(super) fn direction(&mut self, angle: &Angle) -> Result<Vector, Misuse> {
        let mut product = self.fixed_angle(&angle.degrees)?;
        for (k, corner) in &angle.corners {
            self.note_positive(corner.arms.iter().map(|arm| arm.square.clone()));
            let factor = Vector::new(corner.turn.x.clone(), self.extract(&corner.doubled_area));
            product = self.settle_vector(&(product * factor.repeated(multiple(k)?)));
        }
        for (k, turn) in &angle.turns {
            product = self.settle_vector(&(product * turn.repeated(multiple(k)?)));
        }
        Ok(product)
    }

    /// The cosine and sine of an angle that is no turn.
    pub(super) fn unit_vector(&mut self, angle: &Angle) -> Result<Vector, Misuse> {
        let direction = self.direction(angle)?;
        let mut length = Num::whole(1);
        for (k, Corner { arms: [u, v], .. }) in &angle.corners {
            length = length
                * (self.extract(u) * self.extract(v)).pow(multiple(k)?.unsigned_abs() as u32);
        }
        Ok(direction.scaled(&self.quotient(
            &Num::whole(1),
            &length,
            Auxiliary::Arms { inverted: true },
        )))
    }

    pub(crate) fn equal_angles(&mut self, a: &Angle, b: &Angle) -> Result<Relation, Misuse> {
        let mut gap = a.minus(b)?;
        if gap.is_turn() {
            return Ok(Relation::of(vec![self.direction(&gap)?.y]));
        }
        gap = gap.in_whole_multiples()?;
        let (low, high) = gap.range();
        if gap.corners.is_empty() || low.is_positive() || high.is_negative() {
            return Ok(Relation::of(vec![Num::whole(i64::from(!low.is_zero()))]));
        }
        let direction = self.direction(&gap)?;
        let mut relation = Relation::of(vec![direction.y]);
        (relation.angle_sum, relation.entailed) = (Some(gap.clone()), Some(Vec::new()));

        // The gap is now a multiple of 180°. It reaches the ends of its range only when every
        // angle is flat, so a proviso that one is not rules the ends out.
        let reach = high.max(-low);
        let open = gap
            .corners
            .iter()
            .map(|(_, corner)| corner)
            .find(|corner| !corner.turn.y.drawn.looks_zero());
        let bound = if reach < whole(180) || reach == whole(180) && open.is_some() {
            180
        } else {
            360
        };
        if bound == 360 {
            let mut squares = Vec::new();
            for (k, corner) in &gap.corners {
                for _ in 0..multiple(k)?.abs() {
                    squares.extend(corner.arms.iter().map(|arm| arm.square.clone()));
                }
            }
            relation.positive = Some(Positive {
                number: direction.x,
                squares,
            });
        }
        match open {
            Some(corner) if reach == whole(bound) => {
                relation.provisos.push((
                    Nondegeneracy::triangle(corner.ids),
                    vec![corner.turn.y.clone()],
                ));
            }
            _ => relation.exact = reach < whole(bound),
        }
        Ok(relation)
    }

    /// A complex number whose argument is a third of the signed angle from BA to BC, modulo 180°.
    pub(super) fn third(&mut self, [a, b, c]: [&Point; 3]) -> Vector {
        let known = |plane: &Self, [a, b, c]: [&Point; 3]| {
            plane.thirds.get(&[a.key, b.key, c.key]).cloned()
        };
        if let Some(third) = known(self, [a, b, c]) {
            return third;
        }
        let meaning = self.require_triangle([a, b, c]);
        let Vector { x: dot, y: cross } = b.to(a).turn_to(&b.to(c));
        let third = match known(self, [b, c, a]).zip(known(self, [c, a, b])) {
            // The thirds of a triangle's angles add up to ±60°, so the last needs no cubic.
            Some((first, second)) => {
                let drawn = Approximation {
                    value: 3f64.sqrt().copysign(cross.value()),
                    scale: 1.0,
                };
                let tangent = self.root(
                    Role::Solved,
                    [-3, 0, 1].map(Num::whole).to_vec(),
                    drawn,
                    Nondegeneracy::Implied,
                );
                self.explain(&tangent, Auxiliary::TangentOfSixty);
                self.single_out(&tangent * &cross, Signs::POSITIVE);
                self.note_positive([&tangent * cross]);
                Vector::new(Num::whole(1), tangent) * (first * second).conjugate()
            }
            None => {
                let value = 1.0 / (cross.value().atan2(dot.value()) / 3.0).tan();
                let minus_three = Num::whole(-3);
                let cubic = vec![
                    dot.clone(),
                    &minus_three * &cross,
                    &minus_three * dot,
                    cross.clone(),
                ];
                let cotangent = self.root(
                    Role::Solved,
                    cubic,
                    Approximation {
                        value,
                        scale: 1.0 + value * value,
                    },
                    meaning,
                );
                self.explain(&cotangent, Auxiliary::Third([a.id, b.id, c.id]));
                let positive = [
                    &cotangent * cross,
                    Num::whole(3) * cotangent.square() - Num::whole(1),
                ];
                for number in &positive {
                    self.single_out(number.clone(), Signs::POSITIVE);
                }
                self.note_positive(positive);
                Vector::new(cotangent, Num::whole(1))
            }
        };
        let third = self.settle_vector(&third);
        self.thirds.insert([c.key, b.key, a.key], third.conjugate());
        self.thirds.insert([a.key, b.key, c.key], third.clone());
        third
    }
}
