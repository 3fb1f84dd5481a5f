//! Lengths, areas, ratios, and arithmetic on them.
//!
//! A square root gets a variable only when a sum needs one. Products keep it as a radical, so
//! that two sides of the same sign can be compared by their squares.

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use porism_algebra::{Role, Signs};

use super::curves::Circle;
use super::number::{Approximation, Expr, Num, Vector};
use super::relations::Relation;
use super::{Auxiliary, Plane, Point, Purpose};
use crate::id::Id;
use crate::misuse::Misuse;
use crate::nondegeneracy::Nondegeneracy;

/// The most lengths that may be multiplied together.
const HEAVIEST: u32 = 256;
/// The most binary digits in a number.
const LONGEST: u64 = 1 << 16;

/// The square root that is not negative.
#[derive(Clone, Debug)]
pub(crate) struct Radical {
    /// The sorted keys of the points that it measures.
    key: Vec<usize>,
    points: Vec<Id>,
    pub square: Num,
    /// It is zero when all of these are.
    parts: Vec<Num>,
}

/// A numerator over a denominator that is never zero, and perhaps over another radical too.
pub(super) type RootFormula = (Num, Num, Option<Radical>);

impl Radical {
    fn new(points: &[&Point], parts: Vec<Num>) -> Self {
        let mut key: Vec<usize> = points.iter().map(|point| point.key).collect();
        key.sort_unstable();
        let square = parts
            .iter()
            .fold(Num::whole(0), |sum, part| sum + part.square())
            .shared();
        Self {
            key,
            points: points.iter().map(|point| point.id).collect(),
            square,
            parts,
        }
    }

    pub(crate) fn length(a: &Point, b: &Point) -> Self {
        Self::new(&[a, b], a.to(b).parts())
    }

    /// Of a polygon. The order of its corners matters, but not where it starts or which way it goes.
    fn of_polygon(corners: &[&Point]) -> Self {
        let fan = corners[1..]
            .windows(2)
            .map(|side| corners[0].to(side[0]).cross(&corners[0].to(side[1])));
        let mut radical = Self::new(
            corners,
            vec![fan.fold(Num::whole(0), |sum, part| sum + part)],
        );
        let (keys, count) = (
            Vec::from_iter(corners.iter().map(|point| point.key)),
            corners.len(),
        );
        let tours = (0..count).flat_map(|start| [1, count - 1].map(|step| (start, step)));
        let tour =
            |(start, step)| Vec::from_iter((0..count).map(|i| keys[(start + i * step) % count]));
        radical.key = tours.map(tour).min().unwrap_or_default();
        radical
    }

    /// The root of `square`, which `key` tells from every other. It must hold a key of no point.
    pub(super) fn keyed(key: Vec<usize>, square: Num) -> Self {
        Self {
            key,
            points: Vec::new(),
            parts: vec![square.clone()],
            square,
        }
    }

    pub(crate) fn doubled_area([a, b, c]: [&Point; 3]) -> Self {
        Self::new(&[a, b, c], vec![a.to(b).cross(&a.to(c))])
    }
}

/// numerator / denominator, times powers of radicals.
#[derive(Clone, Debug)]
pub struct Quantity {
    numerator: Num,
    denominator: Num,
    radicals: Vec<(Radical, i32)>,
    /// 1 or −1, if no figure gives it the other sign.
    sign: Option<i32>,
    /// Whether the denominator is known to be positive.
    is_over_positive: bool,
    /// 1 for a length, 2 for an area, 0 for a ratio.
    degree: i32,
    /// A bound on the number of factors in a term.
    weight: u32,
    /// A vector of just this length, if one is at hand.
    pub arrow: Option<Vector>,
}

impl Quantity {
    pub(crate) fn number(q: BigRational) -> Self {
        let sign = Some(if q.is_negative() { -1 } else { 1 });
        Self {
            sign,
            weight: 0,
            ..Self::fraction(Num::constant(q), Num::whole(1), 0)
        }
    }

    fn fraction(numerator: Num, denominator: Num, degree: i32) -> Self {
        Self {
            is_over_positive: denominator.as_constant().is_some_and(Signed::is_positive),
            numerator,
            denominator,
            radicals: Vec::new(),
            sign: None,
            degree,
            weight: 1,
            arrow: None,
        }
    }

    fn radical(factor: Num, radical: Radical, degree: i32) -> Self {
        Self {
            radicals: vec![(radical, 1)],
            sign: Some(1),
            ..Self::fraction(factor, Num::whole(1), degree)
        }
    }

    pub(crate) fn distance(a: &Point, b: &Point) -> Self {
        Self {
            arrow: Some(a.to(b)),
            ..Self::radical(Num::whole(1), Radical::length(a, b), 1)
        }
    }

    pub(crate) fn area(corners: &[&Point]) -> Self {
        Self::radical(Num::fraction(1, 2), Radical::of_polygon(corners), 2)
    }

    /// R = abc / 4K, for a triangle that is not flat.
    pub(crate) fn circumradius([a, b, c]: [&Point; 3]) -> Self {
        let sides = [(a, b), (b, c), (c, a)].map(|(p, q)| Self::distance(p, q));
        let quarter = Self::number(BigRational::new(1.into(), 4.into()));
        let start = quarter.times(&Self::area(&[a, b, c]).power(-1));
        sides
            .iter()
            .fold(start, |product, side| product.times(side))
    }

    /// A ratio: `numerator` over `denominator`, times powers of radicals.
    pub(super) fn pure(
        numerator: Num,
        denominator: Num,
        radicals: Vec<(Radical, i32)>,
        is_positive: bool,
    ) -> Self {
        let is_positive_above = numerator.as_constant().is_some_and(Signed::is_positive);
        let mut start = Self::fraction(numerator, denominator, 0);
        start.sign = is_positive.then_some(1);
        start.is_over_positive |= is_positive && is_positive_above;
        let power =
            |(radical, n): (Radical, i32)| Self::radical(Num::whole(1), radical, 0).power(n);
        radicals
            .into_iter()
            .map(power)
            .fold(start, |product, factor| product.times(&factor))
    }

    pub(super) fn is_never_negative(&self) -> bool {
        self.sign == Some(1)
    }

    /// Its value, if it measures nothing.
    pub(crate) fn as_number(&self) -> Option<BigRational> {
        let (numerator, denominator) = (
            self.numerator.as_constant()?,
            self.denominator.as_constant()?,
        );
        (self.weight == 0 && !self.denominator.is_zero()).then(|| numerator / denominator)
    }

    fn is_zero(&self) -> bool {
        self.weight == 0 && self.numerator.is_zero()
    }

    pub(crate) fn drawn(&self) -> f64 {
        let roots = self
            .radicals
            .iter()
            .map(|(radical, n)| radical.square.value().sqrt().powi(*n));
        self.numerator.value() / self.denominator.value() * roots.product::<f64>()
    }

    fn bits(&self) -> u64 {
        let constants = [&self.numerator, &self.denominator]
            .into_iter()
            .filter_map(Num::as_constant);
        constants.map(|q| q.numer().bits() + q.denom().bits()).sum()
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let mut radicals = self.radicals.clone();
        for (radical, n) in &other.radicals {
            match radicals
                .iter_mut()
                .find(|(known, _)| known.key == radical.key)
            {
                Some((_, m)) => *m += n,
                None => radicals.push((radical.clone(), *n)),
            }
        }
        Self {
            numerator: &self.numerator * &other.numerator,
            denominator: &self.denominator * &other.denominator,
            radicals,
            sign: self.sign.zip(other.sign).map(|(s, t)| s * t),
            is_over_positive: self.is_over_positive && other.is_over_positive,
            degree: self.degree + other.degree,
            weight: self.weight + other.weight,
            arrow: None,
        }
    }

    pub(crate) fn negated(&self) -> Self {
        self.times(&Self::number(BigRational::from_integer((-1).into())))
    }

    pub(crate) fn power(&self, n: i32) -> Self {
        let [up, down] =
            [&self.numerator, &self.denominator].map(|part| part.pow(n.unsigned_abs()));
        let (numerator, denominator) = if n < 0 { (down, up) } else { (up, down) };
        Self {
            numerator,
            denominator,
            radicals: self
                .radicals
                .iter()
                .map(|(radical, m)| (radical.clone(), m * n))
                .collect(),
            sign: if n % 2 == 0 { Some(1) } else { self.sign },
            is_over_positive: n % 2 == 0
                || self.is_over_positive && (n > 0 || self.is_never_negative()),
            degree: self.degree * n,
            weight: self.weight * n.unsigned_abs(),
            arrow: None,
        }
    }
}

impl Plane {
    pub(crate) fn length(&mut self, a: &Point, b: &Point) -> Num {
        self.extract(&Radical::length(a, b))
    }

    /// The radical as a number. The same points always give the same variable.
    pub(super) fn extract(&mut self, radical: &Radical) -> Num {
        if let Some((root, _)) = self.roots.get(&radical.key) {
            return root.clone();
        }
        let root = match self.formulas.get(&radical.key).cloned() {
            Some((numerator, denominator, divisor)) => {
                let divisor = divisor.map_or(Num::whole(1), |divisor| self.extract(&divisor));
                self.quotient(&numerator, &(denominator * divisor), Auxiliary::Fraction)
            }
            None => self.square_root(&radical.square),
        };
        if let Expr::Variable(variable) = *root.expr {
            self.variables[variable].purpose = Purpose::Measure(radical.points.clone());
        }
        if let [a, b] = radical.key[..] {
            self.note_triangle_inequalities([a, b], &root, &radical.points);
        }
        self.roots
            .insert(radical.key.clone(), (root.clone(), radical.points.clone()));
        root
    }

    /// Notes what a radical is equal to in every real figure, for when it is wanted as a number.
    pub(super) fn define_root(&mut self, radical: &Radical, formula: RootFormula) {
        self.formulas.entry(radical.key.clone()).or_insert(formula);
    }

    pub(super) fn has_formula(&self, radical: &Radical) -> bool {
        self.formulas.contains_key(&radical.key)
    }

    fn note_triangle_inequalities(&mut self, [a, b]: [usize; 2], ab: &Num, ends: &[Id]) {
        for (key, (ac, points)) in &self.roots {
            let c = match key[..] {
                [p, c] | [c, p] if p == a => c,
                _ => continue,
            };
            if let Some((bc, _)) = self.roots.get(&[b.min(c), b.max(c)][..]) {
                let sums = [ac + bc + ab, ac + bc - ab, ab + bc - ac, ab + ac - bc];
                let is_flat = sums.iter().any(|sum| sum.drawn.looks_zero());
                let meaning = match points.iter().find(|point| !ends.contains(point)) {
                    Some(&apex) if !is_flat => Nondegeneracy::triangle([ends[0], ends[1], apex]),
                    _ => Nondegeneracy::Unnamed,
                };
                self.nonnegative
                    .extend(sums.map(|sum| (sum, meaning.clone())));
            }
        }
    }

    /// The numerator and denominator, with variables for the radicals.
    fn cleared(&mut self, quantity: &Quantity) -> (Num, Num) {
        let (mut numerator, mut denominator) =
            (quantity.numerator.clone(), quantity.denominator.clone());
        for (radical, n) in &quantity.radicals {
            let side = if *n < 0 {
                &mut denominator
            } else {
                &mut numerator
            };
            *side = &*side * radical.square.pow(n.unsigned_abs() / 2);
            if n % 2 != 0 {
                *side = &*side * self.extract(radical);
            }
        }
        (numerator, denominator)
    }

    pub(super) fn evaluate(&mut self, quantity: &Quantity) -> Num {
        let (numerator, denominator) = self.cleared(quantity);
        self.quotient(&numerator, &denominator, Auxiliary::Fraction)
            .shared()
    }

    /// A number with the sign of a − b.
    pub(super) fn signed_gap(&mut self, a: &Quantity, b: &Quantity) -> Num {
        if !a.is_zero() {
            self.expect_degree(b, a.degree);
        }
        let ((p, q), (r, s)) = (self.cleared(a), self.cleared(b));
        let doubtful = [a, b].into_iter().filter(|it| !it.is_over_positive);
        doubtful.fold(p * s - r * q, |gap, side| gap * &side.denominator)
    }

    /// A new variable that equals the quantity, which is the object `id`.
    pub(crate) fn measure(&mut self, quantity: &Quantity, id: Id) -> usize {
        self.current = id;
        self.expect_degree(quantity, 0);
        let (numerator, denominator) = self.cleared(quantity);
        let drawn = Approximation {
            value: quantity.drawn(),
            scale: 1.0,
        };
        self.root(
            Role::Solved,
            vec![-&numerator, denominator],
            drawn,
            Nondegeneracy::Implied,
        );
        self.variables.len() - 1
    }

    /// The distance between two points, if it has been wanted as a number.
    pub(crate) fn known_length(&self, a: &Point, b: &Point) -> Option<&Num> {
        Some(&self.roots.get(&[a.key.min(b.key), a.key.max(b.key)][..])?.0)
    }

    pub(super) fn expect_degree(&mut self, quantity: &Quantity, degree: i32) {
        self.has_unit |= quantity.degree != degree && !quantity.is_zero();
    }

    pub(super) fn require_nonzero(&mut self, quantity: &Quantity, id: Id) {
        let radicals = quantity
            .radicals
            .iter()
            .filter(|(_, n)| *n > 0)
            .map(|(radical, _)| match radical.points[..] {
                [a, b] => (Nondegeneracy::apart(a, b), radical.parts.clone()),
                [a, b, c] => (Nondegeneracy::triangle([a, b, c]), radical.parts.clone()),
                _ => (Nondegeneracy::NonZero(id), radical.parts.clone()),
            });
        let rest = (Nondegeneracy::NonZero(id), vec![quantity.numerator.clone()]);
        for (meaning, parts) in radicals.chain([rest]) {
            if quantity.weight > 0 || quantity.is_zero() {
                self.require(meaning, parts);
            }
        }
    }

    /// Checks the limits on a result.
    pub(crate) fn quantity(&mut self, mut quantity: Quantity) -> Result<Quantity, Misuse> {
        if quantity.weight > HEAVIEST || quantity.bits() > LONGEST {
            return Err(Misuse::LargeProduct);
        }
        quantity.numerator = self.settle(&quantity.numerator);
        quantity.denominator = self.settle(&quantity.denominator);
        Ok(quantity)
    }

    pub(crate) fn perimeter(&mut self, corners: &[&Point]) -> Quantity {
        let sides = corners.iter().zip(corners.iter().cycle().skip(1));
        let zero = Quantity::number(BigRational::default());
        sides.fold(zero, |sum, (a, b)| {
            self.sum(&sum, &Quantity::distance(a, b))
        })
    }

    /// r = K/s, and with a `sign` of −1, K/(s − a).
    pub(crate) fn inradius(&mut self, [a, b, c]: [&Point; 3], sign: i64) -> Quantity {
        self.require_triangle([a, b, c]);
        let total = Num::whole(sign) * self.length(b, c) + self.length(c, a) + self.length(a, b);
        Quantity {
            denominator: total * Num::fraction(1, 2),
            degree: 1,
            weight: 2,
            ..Quantity::area(&[a, b, c])
        }
    }

    pub(crate) fn circumradius(&mut self, corners: [&Point; 3]) -> Quantity {
        self.require_triangle(corners);
        Quantity::circumradius(corners)
    }

    pub(crate) fn radius_of(&mut self, circle: &Circle) -> Quantity {
        if let Some(length) = &circle.length {
            return (**length).clone();
        }
        let radical = self.unshared(circle.radius_squared.clone());
        Quantity::radical(Num::whole(1), radical, 1)
    }

    /// A radical that is no other's.
    fn unshared(&mut self, square: Num) -> Radical {
        // No set of points has this key.
        self.points += 1;
        Radical::keyed(vec![self.points], square)
    }

    pub(crate) fn ratio(&mut self, [a, p, b]: [&Point; 3]) -> Quantity {
        let (along, rest) = (self.arrow(a, b), self.arrow(p, b));
        self.oblige(a.to(p).cross(&along));
        Quantity::fraction(a.to(p).dot(&along), rest.dot(&along), 0)
    }

    pub(crate) fn sum(&mut self, a: &Quantity, b: &Quantity) -> Quantity {
        if a.is_zero() || b.is_zero() {
            return if a.is_zero() { b.clone() } else { a.clone() };
        }
        if let (Some(p), Some(q)) = (a.as_number(), b.as_number()) {
            return Quantity::number(p + q);
        }
        self.expect_degree(b, a.degree);
        let ((p, q), (r, s)) = (self.cleared(a), self.cleared(b));
        let weight = if q.as_constant().and(s.as_constant()).is_some() {
            a.weight.max(b.weight)
        } else {
            a.weight + b.weight
        };
        Quantity {
            sign: a.sign.filter(|_| a.sign == b.sign),
            is_over_positive: a.is_over_positive && b.is_over_positive,
            weight,
            ..Quantity::fraction(p * &s + r * &q, q * s, a.degree)
        }
    }

    /// `base`, which is the object `id`, to a whole power or to the power 1/2.
    pub(crate) fn power(
        &mut self,
        base: &Quantity,
        id: Id,
        exponent: &Quantity,
    ) -> Result<Quantity, Misuse> {
        let exponent = exponent.as_number().ok_or(Misuse::VariableExponent)?;
        if exponent == BigRational::new(1.into(), 2.into()) {
            return self.square_root_of(base, id);
        }
        if !exponent.is_integer() {
            return Err(Misuse::FractionalExponent);
        }
        let fits = |n: &i32| {
            n.unsigned_abs() <= HEAVIEST && base.bits() * u64::from(n.unsigned_abs()) <= LONGEST
        };
        let n = exponent
            .to_integer()
            .to_i32()
            .filter(fits)
            .ok_or(Misuse::LargePower)?;
        if n < 0 {
            self.reciprocal(base, id).map(|inverse| inverse.power(-n))
        } else {
            Ok(base.power(n))
        }
    }

    pub(crate) fn reciprocal(&mut self, quantity: &Quantity, id: Id) -> Result<Quantity, Misuse> {
        if quantity.is_zero() {
            return Err(Misuse::DivisionByZero);
        }
        self.require_nonzero(quantity, id);
        Ok(quantity.power(-1))
    }

    pub(crate) fn square_root_of(
        &mut self,
        quantity: &Quantity,
        id: Id,
    ) -> Result<Quantity, Misuse> {
        if quantity.sign == Some(-1) {
            return Err(Misuse::NegativeRadicand);
        }
        self.has_unit |= quantity.degree % 2 != 0;
        let square = self.evaluate(quantity);
        if square.as_constant().is_none() {
            self.nonnegative
                .push((square.clone(), Nondegeneracy::NonZero(id)));
        }
        if self.setting.real {
            self.limit([(square.clone(), Signs::NOT_NEGATIVE)]);
        }
        let radical = self.unshared(square);
        let root = Quantity::radical(Num::whole(1), radical, quantity.degree / 2);
        Ok(Quantity {
            weight: quantity.weight.max(1),
            ..root
        })
    }

    pub(crate) fn equal_quantities(&mut self, a: &Quantity, b: &Quantity) -> Relation {
        if a.is_zero() || b.is_zero() {
            let other = if a.is_zero() { b } else { a };
            // The square of a length would also vanish between distinct complex points.
            if let ([(radical, 1..)], Some(_), false) = (
                &other.radicals[..],
                other.numerator.as_constant(),
                other.numerator.is_zero(),
            ) {
                return Relation::of(radical.parts.clone());
            }
            let radicals = other
                .radicals
                .iter()
                .filter(|(_, n)| *n > 0)
                .map(|(radical, _)| match &radical.parts[..] {
                    [part] => part,
                    _ => &radical.square,
                });
            return Relation::of(vec![
                radicals.fold(other.numerator.clone(), |product, factor| product * factor),
            ]);
        }
        self.expect_degree(b, a.degree);
        let has_root = [a, b]
            .iter()
            .any(|side| side.radicals.iter().any(|(_, n)| n % 2 != 0));
        // The real prover knows the signs of roots, and does better with a sum of them as it is.
        let is_kept = self.setting.real
            && [a, b]
                .iter()
                .any(|side| side.numerator.as_constant().is_none());
        let exponent = if has_root && !is_kept && a.sign.is_some() && a.sign == b.sign {
            2
        } else {
            1
        };
        let ((p, q), (r, s)) = (
            self.cleared(&a.power(exponent)),
            self.cleared(&b.power(exponent)),
        );
        Relation::of(vec![p * s - r * q])
    }
}
