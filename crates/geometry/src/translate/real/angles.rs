//! Plain arithmetic of angles: each is between 0° and 180°, and those of a triangle add up to 180°.
//!
//! This forgets most of the figure. What follows from it is true, but what does not may be true too.

use num_rational::BigRational;
use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Predicate, RealHypothesis, RealStatement, RealUnknown, Signs};

use super::Goal;
use super::hypotheses::simplified;
use crate::evaluation::Evaluation;
use crate::figure::Figure;
use crate::id::Id;
use crate::nondegeneracy::Nondegeneracy;
use crate::plane::Value;
use crate::plane::number::Num;
use crate::translate::flatten::Flattener;
use crate::translate::unknown;

struct Arithmetic<'a> {
    figure: &'a Figure,
    sketch: Evaluation,
    /// The triangles that are known not to be flat.
    proper: Vec<Nondegeneracy>,
    /// The sorted corners of the triangles met so far. Each has three unknowns, in this order.
    triangles: Vec<[Id; 3]>,
    /// Whether a relation has been stated that is of angles, and not of sides.
    has_angles: bool,
}

impl Arithmetic<'_> {
    /// The unknown for the angle at the middle point.
    fn angle(&mut self, corner: [Id; 3]) -> Num {
        let mut triangle = corner;
        triangle.sort_unstable();
        let known = self.triangles.iter().position(|it| *it == triangle);
        let index = known.unwrap_or(self.triangles.len());
        self.triangles.extend(known.is_none().then_some(triangle));
        unknown(3 * index + triangle.partition_point(|&id| id < corner[1]))
    }

    fn is_proper(&self, corners: [Id; 3]) -> bool {
        self.proper.contains(&Nondegeneracy::triangle(corners))
    }

    fn size(&mut self, id: Id) -> Option<Num> {
        let Value::Angle(angle) = self.sketch.value(id) else {
            return None;
        };
        let (degrees, corners) = angle.ordinary_parts()?;
        let term = |(k, corner): (BigRational, _)| Num::constant(k) * self.angle(corner);
        Some((corners.into_iter().map(term)).fold(Num::constant(degrees), |sum, it| sum + it))
    }

    /// Two sides of a triangle compare as the angles opposite them do (Euclid I.18 and I.19).
    fn opposite_angles(&mut self, sides: [Id; 2]) -> Option<Num> {
        let figure = self.figure;
        let ends = |id| {
            figure
                .is_made_by(id, &["distance"])
                .then(|| figure.arguments(id))
        };
        let (first, second) = (ends(sides[0])?, ends(sides[1])?);
        let apex = *first.iter().find(|end| second.contains(end))?;
        let far = |side: &[Id]| side.iter().copied().find(|&end| end != apex);
        let (p, q) = (far(first)?, far(second)?);
        (p != q && self.is_proper([apex, p, q]))
            .then(|| self.angle([apex, q, p]) - self.angle([apex, p, q]))
    }

    /// Just what the relation says, if angles can say it.
    fn state(&mut self, relation: Id) -> Option<Predicate<Num>> {
        let signs = match (
            self.figure.construction(relation)?.name,
            self.figure.arguments(relation),
        ) {
            ("acute", &[a, b, c]) if self.is_proper([a, b, c]) => {
                self.has_angles = true;
                let angles = [[c, a, b], [a, b, c], [b, c, a]].map(|it| self.angle(it));
                let is_acute = |angle| Predicate::sign(Num::whole(90) - angle, Signs::POSITIVE);
                return Some(Predicate::all(angles.map(is_acute)));
            }
            ("=", _) => Signs::ZERO,
            ("<", _) => Signs::NEGATIVE,
            ("<=", _) => Signs::NOT_POSITIVE,
            (">", _) => Signs::POSITIVE,
            (">=", _) => Signs::NOT_NEGATIVE,
            _ => return None,
        };
        let sides = self.figure.sides(relation)?;
        if let Some(gap) = self.opposite_angles(sides) {
            return Some(Predicate::sign(gap, signs));
        }
        let gap = self.size(sides[0])? - self.size(sides[1])?;
        self.has_angles = true;
        Some(Predicate::sign(gap, signs))
    }

    /// The unknowns of a triangle, and what is known of them. If two of its corners fall together,
    /// the angles there are not defined, and any values with the right sum stand in for them.
    fn triangle(
        &mut self,
        [a, b, c]: [Id; 3],
    ) -> ([RealUnknown; 3], Vec<(Predicate<Num>, String)>) {
        let corners = [[b, a, c], [a, b, c], [a, c, b]];
        let [x, y, z] = corners.map(|it| self.angle(it));
        let (signs, range) = match self.is_proper([a, b, c]) {
            true => (Signs::POSITIVE, "> 0°"),
            false => (Signs::NOT_NEGATIVE, "≥ 0°"),
        };
        let names = corners.map(|it| self.figure.joined(&it));
        let mut facts =
            Vec::from_iter([&x, &y, &z].into_iter().zip(&names).map(|(angle, name)| {
                (
                    Predicate::sign(angle.clone(), signs),
                    format!("∠{name} {range}"),
                )
            }));
        facts.push((
            Predicate::sign(x + y + z - Num::whole(180), Signs::ZERO),
            format!("the angles of {} add up to 180°", names[1]),
        ));
        let unknowns = std::array::from_fn(|i| {
            let [p, q, r] = corners[i].map(|id| self.sketch.point(id));
            let [dot, cross] = q.to(p).turn_to(&q.to(r)).drawn();
            RealUnknown {
                name: names[i].clone(),
                about: format!("∠{} in degrees", names[i]),
                drawn: Some(cross.abs().atan2(dot).to_degrees()).filter(|it| it.is_finite()),
            }
        });
        (unknowns, facts)
    }
}

impl Figure {
    /// The triangles that no figure of this sketch has flat.
    fn proper_triangles(&self, sketch: &Evaluation) -> Vec<Nondegeneracy> {
        let mut proper = Vec::from_iter(self.declared_triangles().map(Nondegeneracy::triangle));
        proper.extend(
            sketch
                .plane
                .requirements
                .iter()
                .map(|it| it.meaning.clone()),
        );
        for &(id, holds) in &self.assumptions {
            if holds && self.is_made_by(id, &["acute", "convex", "quadrilateral"])
                || holds && self.is_made_by(id, &["inside"]) && self.arguments(id).len() == 4
            {
                let points = self.arguments(id);
                let triples = porism_algebra::triples(points.len());
                proper.extend(triples.map(|it| Nondegeneracy::triangle(it.map(|i| points[i]))));
            }
        }
        proper
    }

    /// The goal as a linear statement about angles in degrees, with only some of the hypotheses.
    /// So its proof is one of the goal, but its counterexample is none. `None` if angles cannot
    /// state the goal, or if nothing is said of any.
    pub fn angle_statement(&self, objects: &[Id], goal: Goal) -> Option<RealStatement> {
        let sketch = self.sketch(objects, &self.layout);
        let mut arithmetic = Arithmetic {
            figure: self,
            proper: self.proper_triangles(&sketch),
            sketch,
            triangles: Vec::new(),
            has_angles: false,
        };
        let claim = match goal {
            Goal::Claim(id) if arithmetic.sketch.plane.obligations.is_empty() => {
                arithmetic.state(id)?
            }
            Goal::NoFigure => Predicate::constant(false),
            _ => return None,
        };
        let mut facts = Vec::new();
        for &(id, holds) in &self.assumptions {
            let stated = arithmetic.state(id).map(|it| if holds { it } else { !it });
            facts.extend(stated.map(|it| (it, self.assumption_words(id, holds), Some(id.index()))));
        }
        let mut unknowns = Vec::new();
        for corners in arithmetic
            .has_angles
            .then(|| arithmetic.triangles.clone())?
        {
            let (angles, known) = arithmetic.triangle(corners);
            unknowns.extend(angles);
            facts.extend(known.into_iter().map(|(it, words)| (it, words, None)));
        }
        super::names::make_plain(&mut unknowns);

        let budget = Budget::unlimited();
        let mut flattener = Flattener::new((), None, &budget);
        let mut linear = |predicate: &Predicate<Num>| -> Option<Predicate<IntPoly>> {
            let flat = predicate.try_map(|it, signs| {
                flattener
                    .polynomial(it)
                    .map(|it| Predicate::sign(it, signs))
            });
            Some(simplified(&flat.ok()?))
        };
        let hypothesis = |(predicate, words, source)| {
            Some(RealHypothesis {
                predicate: linear(&predicate)?,
                words,
                source,
                defines: None,
            })
        };
        Some(RealStatement {
            unknowns,
            hypotheses: facts.into_iter().map(hypothesis).collect::<Option<_>>()?,
            claim: linear(&claim)?,
            words: self.goal_words(goal),
            lemmas: Vec::new(),
        })
    }
}
