//! Sines, cosines and tangents of sums, multiples and halves of angles.
//!
//! The angle is the argument of a complex number, whose modulus is kept as a product of radicals.
//! So the lengths in a formula such as the cosine rule cancel before any gets a variable.

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::Plane;
use super::angles::{Angle, Corner, multiple};
use super::number::{Num, Vector};
use super::quantities::{Quantity, Radical};
use crate::misuse::Misuse;
use crate::nondegeneracy::{Likeness, Nondegeneracy};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ratio {
    Sine,
    Cosine,
    Tangent,
}

impl Plane {
    pub(crate) fn trigonometric(
        &mut self,
        ratio: Ratio,
        angle: &Angle,
    ) -> Result<Quantity, Misuse> {
        if angle.is_turn() && ratio != Ratio::Tangent {
            return Err(Misuse::SineOfATurn);
        }
        let half = BigRational::new(1.into(), 2.into());
        let is_lone = angle.degrees.is_zero() && !angle.is_turn();
        Ok(match &angle.corners[..] {
            [(k, corner)] if is_lone && k.is_one() => self.of_corner(ratio, corner),
            [(k, corner)] if is_lone && *k == half => self.of_half(ratio, corner),
            _ => self.of_sum(ratio, angle)?,
        })
    }

    fn of_corner(&mut self, ratio: Ratio, corner: &Corner) -> Quantity {
        let (one, dot) = (Num::whole(1), corner.turn.x.clone());
        let over_arms = corner.arms.clone().map(|arm| (arm, -1)).to_vec();
        let area = vec![(corner.doubled_area.clone(), 1)];
        match ratio {
            Ratio::Sine => Quantity::pure(one.clone(), one, [area, over_arms].concat(), true),
            Ratio::Cosine => Quantity::pure(dot, one, over_arms, false),
            Ratio::Tangent => {
                let [a, b, c] = corner.ids;
                let oblique = Nondegeneracy::Unlike(Likeness::Perpendicular, [b, a, b, c]);
                self.require(oblique, vec![dot.clone()]);
                Quantity::pure(one, dot, area, false)
            }
        }
    }

    /// With arms of lengths u and v, and their dot product p: the roots of (uv + p)/2, of
    /// (uv − p)/2 and of uv. The first two over the last are the cosine and sine of half the angle.
    fn half_roots(&mut self, corner: &Corner) -> [Radical; 3] {
        let product = self.extract(&corner.arms[0]) * self.extract(&corner.arms[1]);
        let halved = |number: Num| (number * Num::fraction(1, 2)).shared();
        let squares = [
            halved(&product + &corner.turn.x),
            halved(&product - &corner.turn.x),
            product,
        ];
        let mut tags = (0..).map(|index| usize::MAX - index);
        squares.map(|square| {
            Radical::keyed(corner.keys.into_iter().chain(tags.next()).collect(), square)
        })
    }

    fn of_half(&mut self, ratio: Ratio, corner: &Corner) -> Quantity {
        let ([cosine, sine, modulus], one) = (self.half_roots(corner), Num::whole(1));
        match ratio {
            Ratio::Sine => Quantity::pure(one.clone(), one, vec![(sine, 1), (modulus, -1)], true),
            Ratio::Cosine => {
                Quantity::pure(one.clone(), one, vec![(cosine, 1), (modulus, -1)], true)
            }
            // This needs no further root: it is twice the area over uv + p.
            Ratio::Tangent => {
                let below = &cosine.square + &cosine.square;
                self.require(Nondegeneracy::NotStraight(corner.ids), vec![below.clone()]);
                Quantity::pure(one, below, vec![(corner.doubled_area.clone(), 1)], true)
            }
        }
    }

    fn of_sum(&mut self, ratio: Ratio, angle: &Angle) -> Result<Quantity, Misuse> {
        let mut whole = angle.clone();
        whole.corners.retain(|(k, _)| k.is_integer());
        let (mut direction, mut modulus) = (self.direction(&whole)?, Vec::new());
        for (k, corner) in &angle.corners {
            if k.is_integer() {
                let power = -multiple(k)?.abs() as i32;
                modulus.extend(corner.arms.clone().map(|arm| (arm, power)));
                continue;
            }
            let halves = multiple(&(k + k)).map_err(|why| match why {
                Misuse::PartOfAnAngle => Misuse::SineOfAPart,
                other => other,
            })?;
            let [cosine, sine, length] = self.half_roots(corner);
            let half = Vector::new(self.extract(&cosine), self.extract(&sine));
            direction = self.settle_vector(&(direction * half.repeated(halves)));
            modulus.push((length, -halves.abs() as i32));
        }
        let (Vector { x, y }, one) = (direction, Num::whole(1));
        Ok(match ratio {
            Ratio::Sine => Quantity::pure(y, one, modulus, false),
            Ratio::Cosine => Quantity::pure(x, one, modulus, false),
            Ratio::Tangent if x.is_zero() => return Err(Misuse::TangentOfARightAngle),
            Ratio::Tangent => {
                self.require(Nondegeneracy::Defined(self.current), vec![x.clone()]);
                Quantity::pure(y, x, Vec::new(), false)
            }
        })
    }
}
