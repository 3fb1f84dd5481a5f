//! The plane on which constructions are carried out.
//!
//! Carrying one out does two things at once: it finds where the object is drawn, and it records
//! the variables, equations and requirements that define it.

pub(crate) mod angles;
pub(crate) mod conics;
pub(crate) mod curves;
pub(crate) mod exact;
mod fixed_angles;
mod half_turns;
mod intersections;
pub(crate) mod maps;
pub(crate) mod number;
pub(crate) mod order;
mod points;
mod polarity;
pub(crate) mod quantities;
pub(crate) mod relations;
mod shapes;
mod tangency;
pub(crate) mod trigonometry;

use porism_algebra::{Role, Signs};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::id::Id;
use crate::nondegeneracy::Nondegeneracy;
use angles::Angle;
use curves::{Curve, Linear, Quadric};
use number::{Approximation, Expr, Num, Vector};
use order::Inequality;
use quantities::Quantity;
use relations::{Proviso, Relation};

/// Formulas deeper than this get a variable, so that nothing recurses without bound.
const DEEPEST: u32 = 48;

#[derive(Clone, Debug)]
pub enum Value {
    Point(Point),
    Curve(Curve),
    Quantity(Quantity),
    Angle(Angle),
    Relation(Relation),
}

#[derive(Clone, Debug)]
pub struct Point {
    pub at: Vector,
    /// The object that made it, which may have made other points on the way.
    pub id: Id,
    /// Different for every point made.
    pub key: usize,
}

impl Point {
    pub(crate) fn to(&self, other: &Point) -> Vector {
        &other.at - &self.at
    }
}

#[derive(Clone, Debug)]
pub enum Purpose {
    Coordinate(usize),
    Parameter,
    /// The distance between two points, or twice the area between three.
    Measure(Vec<Id>),
    /// The square root of a number.
    Number,
    Auxiliary(Auxiliary),
}

/// What a variable is that no point or measure of the sheet stands for.
#[derive(Clone, Copy, Debug)]
pub enum Auxiliary {
    /// It stands for a formula that had grown too deep.
    Abbreviation,
    SquareRoot,
    /// The value of a quantity that has a denominator.
    Fraction,
    /// The place of an intersection along its line.
    Along,
    /// −2/(1 + t²), for a point with the parameter t on a circle.
    Chord,
    /// The product of the lengths of some angles' arms, or its reciprocal.
    Arms {
        inverted: bool,
    },
    /// The cotangent of a third of this angle.
    Third([Id; 3]),
    /// The tangent of ±60°.
    TangentOfSixty,
    /// Of a full turn divided by this number.
    Cosine(i64),
    Sine(i64),
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub role: Role,
    pub drawn: f64,
    pub owner: Id,
    pub purpose: Purpose,
}

/// Equations, in a form that says how they are solved.
#[derive(Clone, Debug)]
pub enum Equations {
    /// Σ cᵢ·vⁱ = 0.
    Root {
        variable: usize,
        coefficients: Vec<Num>,
    },
    /// The point with these two variables is on two lines.
    Lines {
        point: [usize; 2],
        lines: [Linear; 2],
    },
    /// It is on a line and a conic. `along` is the auxiliary variable b·x − a·y.
    Secant {
        point: [usize; 2],
        line: Linear,
        conic: Quadric,
        along: usize,
    },
    /// Zero, with no variable of its own.
    Constraint(Num),
}

#[derive(Clone, Debug)]
pub struct Step {
    pub source: Id,
    pub equations: Equations,
    /// What keeps the leading coefficient or the determinant from vanishing.
    pub meaning: Nondegeneracy,
}

/// The `parts` are not all zero.
#[derive(Clone, Debug)]
pub struct Requirement {
    pub source: Id,
    pub meaning: Nondegeneracy,
    pub parts: Vec<Num>,
    /// Whether an equation is solved by dividing by it.
    pub divides: bool,
}

impl Requirement {
    /// How far the drawing is from breaking it; not a number where the drawing is undefined.
    pub(crate) fn margin(&self) -> f64 {
        margin(&self.parts)
    }
}

pub fn margin(parts: &[Num]) -> f64 {
    let finite = parts.iter().all(|part| part.value().is_finite());
    if finite {
        parts
            .iter()
            .map(|part| part.drawn.relative())
            .fold(0.0, f64::max)
    } else {
        f64::NAN
    }
}

/// Which coordinates the figure gets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Frame {
    /// Those of the drawing.
    #[default]
    Drawn,
    /// The first free point is (0, 0) and the second (u₁, 0).
    OnAxis,
    /// The first free point is (0, 0) and the second (1, 0).
    Unit,
}

#[derive(Clone, Debug, Default)]
pub struct Setting {
    pub frame: Frame,
    /// For the prover: a sliding point gets a parameter, which needs no root, and every point has
    /// variables. Otherwise it gets the textbook's equation, and a midpoint is only a formula.
    pub parametric: bool,
    /// The coordinates that assumptions fix, by point and axis.
    pub constrained: FxHashSet<(Id, usize)>,
    /// The sliding points that are at the one place which their parameter misses.
    pub missed: Vec<Id>,
    /// Whether to take the assumptions just as they were stated, and add no provisos of our own.
    pub as_stated: bool,
    /// For the real translation: nothing is left to general position, or taken from the drawing.
    pub real: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Plane {
    pub setting: Setting,
    /// The size of the drawing.
    pub extent: f64,
    /// The object being constructed, and where it was asked to be.
    pub current: Id,
    pub near: Option<[f64; 2]>,
    pub variables: Vec<Variable>,
    pub steps: Vec<Step>,
    pub requirements: Vec<Requirement>,
    /// What a construction takes for granted, and a proof must show to be zero.
    pub obligations: Vec<(Id, Num)>,
    /// What no real figure makes negative, each with what keeps it from being zero.
    pub nonnegative: Vec<(Num, Nondegeneracy)>,
    /// What must hold for an object to exist, such as that an intersection is on its segment.
    pub(crate) limits: Vec<(Id, Inequality)>,
    /// For the real translation: variables, with what tells each from the other roots of its equation.
    pub(crate) choices: Vec<(usize, Inequality)>,
    /// The assumed equations of ordinary angles.
    pub angle_sums: Vec<Angle>,
    /// How many of the variables belong to the objects, and not to an assumption or a claim.
    pub constructed: usize,
    /// Whether enlarging the figure could change what holds in it.
    pub has_unit: bool,
    pub free_points: Vec<Id>,
    sliders: usize,
    points: usize,
    /// Points, by key, with the curves that they were put on.
    incidences: FxHashSet<(usize, Id)>,
    /// Lengths and doubled areas, by the sorted keys of their points.
    roots: FxHashMap<Vec<usize>, (Num, Vec<Id>)>,
    /// Those of them that need no root.
    formulas: FxHashMap<Vec<usize>, quantities::RootFormula>,
    /// A third of the angle from the first point to the last, at the middle one.
    thirds: FxHashMap<[usize; 3], Vector>,
    /// The cosine and sine of a full turn divided by a prime power.
    turns: FxHashMap<i64, Vector>,
}

impl Plane {
    pub(crate) fn new(setting: Setting, extent: f64) -> Self {
        Self {
            setting,
            extent,
            ..Self::default()
        }
    }

    fn variable(&mut self, role: Role, purpose: Purpose, drawn: Approximation) -> (usize, Num) {
        self.variables.push(Variable {
            role,
            drawn: drawn.value,
            owner: self.current,
            purpose,
        });
        let index = self.variables.len() - 1;
        (index, Num::variable(index, drawn))
    }

    fn coordinate(&mut self, role: Role, axis: usize, value: f64) -> (usize, Num) {
        self.variable(
            role,
            Purpose::Coordinate(axis),
            Approximation {
                value,
                scale: value.abs() + self.extent,
            },
        )
    }

    /// A point with two new variables.
    fn unknown_point(&mut self, roles: [Role; 2], drawn: [f64; 2]) -> ([usize; 2], Point) {
        let [(i, x), (j, y)] = [0, 1].map(|axis| self.coordinate(roles[axis], axis, drawn[axis]));
        ([i, j], self.point(Vector::new(x, y)))
    }

    pub(crate) fn point(&mut self, at: Vector) -> Point {
        let [x, y] = [(0, at.x), (1, at.y)].map(|(axis, formula)| {
            if !self.setting.parametric || formula.depth == 0 {
                return self.settle(&formula);
            }
            let (variable, coordinate) = self.coordinate(Role::Solved, axis, formula.value());
            self.record(
                Equations::Root {
                    variable,
                    coefficients: vec![-&formula, Num::whole(1)],
                },
                Nondegeneracy::Implied,
            );
            coordinate
        });
        self.points += 1;
        Point {
            at: Vector::new(x, y),
            id: self.current,
            key: self.points,
        }
    }

    /// The same number, ready to be used in later constructions.
    fn settle(&mut self, number: &Num) -> Num {
        if number.depth <= DEEPEST {
            return number.shared();
        }
        self.root(
            Role::Solved,
            vec![-number, Num::whole(1)],
            number.drawn,
            Nondegeneracy::Implied,
        )
    }

    fn settle_vector(&mut self, vector: &Vector) -> Vector {
        Vector::new(self.settle(&vector.x), self.settle(&vector.y))
    }

    fn record(&mut self, equations: Equations, meaning: Nondegeneracy) {
        self.steps.push(Step {
            source: self.current,
            equations,
            meaning,
        });
    }

    /// The drawn root of a polynomial, whose leading coefficient `meaning` keeps from zero.
    fn root(
        &mut self,
        role: Role,
        coefficients: Vec<Num>,
        drawn: Approximation,
        meaning: Nondegeneracy,
    ) -> Num {
        let (variable, number) =
            self.variable(role, Purpose::Auxiliary(Auxiliary::Abbreviation), drawn);
        if let Some(leading) = coefficients.last() {
            self.require_divisor(meaning.clone(), leading);
        }
        self.record(
            Equations::Root {
                variable,
                coefficients,
            },
            meaning,
        );
        number
    }

    /// Says what a number is, if it is an auxiliary variable.
    fn explain(&mut self, number: &Num, what: Auxiliary) {
        if let Expr::Variable(index) = *number.expr
            && let Purpose::Auxiliary(own) = &mut self.variables[index].purpose
        {
            *own = what;
        }
    }

    /// The denominator is not zero in any figure that counts.
    fn quotient(&mut self, numerator: &Num, denominator: &Num, what: Auxiliary) -> Num {
        let quotient = self.quotient_if(numerator, denominator, Nondegeneracy::Implied);
        if denominator.as_constant().is_none() {
            self.explain(&quotient, what);
        }
        quotient
    }

    /// The same, where `meaning` keeps the denominator from zero.
    fn quotient_if(&mut self, numerator: &Num, denominator: &Num, meaning: Nondegeneracy) -> Num {
        if let Some(q) = denominator.as_constant().filter(|_| !denominator.is_zero()) {
            return numerator * Num::constant(q.recip());
        }
        let (top, bottom) = (numerator.drawn, denominator.drawn);
        let value = top.value / bottom.value;
        let scale = (top.scale + value.abs() * bottom.scale) / bottom.value.abs();
        let quotient = self.root(
            Role::Solved,
            vec![-numerator, denominator.clone()],
            Approximation { value, scale },
            meaning,
        );
        self.explain(&quotient, Auxiliary::Fraction);
        quotient
    }

    /// The square root that is not negative.
    fn square_root(&mut self, square: &Num) -> Num {
        if let Some(root) = square
            .as_constant()
            .and_then(porism_algebra::rational_square_root)
        {
            return Num::constant(root);
        }
        let value = if square.drawn.looks_zero() {
            square.value().abs()
        } else {
            square.value()
        }
        .sqrt();
        let scale = value
            + square.drawn.scale
                / (value + (Approximation::ROUNDING * square.drawn.scale).sqrt())
                    .max(f64::MIN_POSITIVE);
        let coefficients = vec![-square, Num::whole(0), Num::whole(1)];
        let root = self.root(
            Role::Radical,
            coefficients,
            Approximation { value, scale },
            Nondegeneracy::Implied,
        );
        self.explain(&root, Auxiliary::SquareRoot);
        self.single_out(root.clone(), Signs::NOT_NEGATIVE);
        if let Some(variable) = self
            .variables
            .last_mut()
            .filter(|_| square.as_constant().is_some())
        {
            variable.purpose = Purpose::Number;
        }
        self.nonnegative
            .extend([root.clone(), square.clone()].map(|number| (number, Nondegeneracy::Unnamed)));
        root
    }

    pub(crate) fn require(&mut self, meaning: Nondegeneracy, parts: Vec<Num>) {
        self.requirements.push(Requirement {
            source: self.current,
            meaning,
            parts,
            divides: false,
        });
    }

    fn require_divisor(&mut self, meaning: Nondegeneracy, divisor: &Num) {
        if divisor.as_constant().is_none() || divisor.is_zero() {
            let parts = vec![divisor.clone()];
            self.requirements.push(Requirement {
                source: self.current,
                meaning,
                parts,
                divides: true,
            });
        }
    }

    /// The vector between two points that must differ.
    pub(crate) fn arrow(&mut self, from: &Point, to: &Point) -> Vector {
        let arrow = from.to(to);
        self.require(Nondegeneracy::apart(from.id, to.id), arrow.parts());
        arrow
    }

    fn require_triangle(&mut self, [a, b, c]: [&Point; 3]) -> Nondegeneracy {
        let meaning = Nondegeneracy::triangle([a.id, b.id, c.id]);
        self.require(meaning.clone(), vec![a.to(b).cross(&a.to(c))]);
        meaning
    }

    fn oblige(&mut self, zero: Num) {
        if !zero.is_zero() {
            self.obligations.push((self.current, zero));
        }
    }

    /// Takes for granted that a point lies on a curve.
    fn oblige_on(&mut self, point: &Point, curve: &Curve) {
        if !self.incidences.contains(&(point.key, curve.id())) {
            self.oblige(curve.equation(&point.at));
        }
    }

    fn note_positive(&mut self, numbers: impl IntoIterator<Item = Num>) {
        self.nonnegative.extend(
            numbers
                .into_iter()
                .map(|number| (number, Nondegeneracy::Implied)),
        );
    }

    fn note_on(&mut self, point: &Point, curves: &[&Curve]) {
        for curve in curves {
            if let Curve::Conic(conic) = curve {
                self.note_focal_distances(point, conic);
            }
        }
        self.incidences
            .extend(curves.iter().map(|curve| (point.key, curve.id())));
    }

    /// Notes that the curve in hand is made to pass through these points.
    pub(crate) fn note_through(&mut self, points: &[&Point]) {
        self.incidences
            .extend(points.iter().map(|point| (point.key, self.current)));
    }

    pub(crate) fn is_noted_on(&self, point: &Point, curve: Id) -> bool {
        self.incidences.contains(&(point.key, curve))
    }

    /// Adds the negation of a relation to the hypotheses. Its equations may hold where it does
    /// not, so denying them takes its provisos. It is left undone if they say too little, or if
    /// it is the provisos that fail in this figure.
    pub(crate) fn deny(&mut self, relation: &Relation, meaning: Nondegeneracy) {
        let provisos = &relation.as_claim().provisos;
        let is_usable = |(_, parts): &(_, Vec<Num>)| {
            !self.setting.as_stated && margin(parts) > Approximation::ROUNDING
        };
        if relation.exact
            && relation.as_claim().zero.len() == relation.zero.len()
            && provisos.iter().all(is_usable)
        {
            let parts = self.claim(relation);
            self.require(meaning, parts);
            self.require_all(provisos);
        }
    }

    fn require_all(&mut self, provisos: &[Proviso]) {
        for (meaning, parts) in provisos {
            self.require(meaning.clone(), parts.clone());
        }
    }

    /// Adds a relation to the hypotheses.
    pub(crate) fn assume(&mut self, relation: &Relation) {
        for zero in &relation.zero {
            self.record(Equations::Constraint(zero.clone()), Nondegeneracy::Implied);
        }
        let entailed = relation
            .entailed
            .as_ref()
            .filter(|_| self.setting.as_stated);
        self.require_all(entailed.unwrap_or(&relation.provisos));
        self.angle_sums.extend(relation.angle_sum.clone());
        self.note_positive(
            relation
                .positive
                .iter()
                .map(|positive| positive.number.clone()),
        );
    }

    /// Keeps to the special figures in which all these numbers are zero.
    pub(crate) fn specialise(&mut self, zeros: Vec<Num>) {
        for zero in zeros {
            self.record(Equations::Constraint(zero), Nondegeneracy::Unnamed);
        }
    }

    /// The numbers that all vanish just when the relation holds, given its provisos.
    pub fn claim(&mut self, relation: &Relation) -> Vec<Num> {
        let mut zero = relation.zero.clone();
        if let Some(positive) = &relation.positive {
            self.note_positive(positive.squares.iter().cloned());
            let square = positive
                .squares
                .iter()
                .fold(Num::whole(1), |product, square| product * square);
            let root = self.square_root(&square);
            if relation.angle_sum.is_some() {
                self.explain(&root, Auxiliary::Arms { inverted: false });
            }
            zero.push(&positive.number - root);
        }
        zero
    }
}
