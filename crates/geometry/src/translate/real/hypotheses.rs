//! The hypotheses and the claim of a real statement, as conditions on the signs of polynomials.

use std::collections::BTreeSet;

use porism_algebra::integral::{IntPoly, Scaled};
use porism_algebra::{
    Budget, Connective, Folded, Predicate, RealHypothesis, RealStatement, Signs, Stop, triples,
};

use super::Goal;
use crate::evaluation::Evaluation;
use crate::figure::Figure;
use crate::id::Id;
use crate::nondegeneracy::Nondegeneracy;
use crate::plane::exact::not_all_zero;
use crate::plane::number::Num;
use crate::table::entry::Kind;
use crate::translate::flatten::Flattener;

type Condition = Predicate<IntPoly>;

/// Gathers a statement in the variables of an evaluation.
pub(super) struct Translator<'a> {
    pub figure: &'a Figure,
    pub evaluation: &'a Evaluation,
    pub flattener: Flattener<'a>,
    pub hypotheses: Vec<RealHypothesis>,
    /// The variables that have been mentioned. No other becomes an unknown.
    pub needed: BTreeSet<usize>,
}

/// *All* of the parts, or else *any* of them, less those that are constant.
fn joined(is_all: bool, mut parts: Vec<Condition>) -> Condition {
    let is = |part: &Condition, truth: bool| match (part.connective(), truth) {
        (Connective::All(parts), true) | (Connective::Any(parts), false) => parts.is_empty(),
        _ => false,
    };
    if parts.iter().any(|part| is(part, !is_all)) {
        return Predicate::constant(!is_all);
    }
    parts.retain(|part| !is(part, is_all));
    match (parts.len(), is_all) {
        (1, _) => parts.remove(0),
        (_, true) => Predicate::all(parts),
        (_, false) => Predicate::any(parts),
    }
}

/// The same with no *not*, and no constant inside it.
pub(super) fn simplified(condition: &Condition) -> Condition {
    // Each part is worked out together with its opposite.
    let (simple, _) = condition.fold(&mut |folded: Folded<_, (Condition, Condition)>| {
        let is_all = matches!(folded, Folded::All(_));
        match folded {
            Folded::Sign(polynomial, signs) => [signs, !signs]
                .map(
                    |signs| match polynomial.is_constant() || polynomial.is_zero() {
                        true => Predicate::constant(sign_of(polynomial).within(signs)),
                        false => Predicate::sign(polynomial.clone(), signs),
                    },
                )
                .into(),
            Folded::All(parts) | Folded::Any(parts) => {
                let (parts, opposites) = parts.into_iter().unzip();
                (joined(is_all, parts), joined(!is_all, opposites))
            }
            Folded::Not((part, opposite)) => (opposite, part),
        }
    });
    simple
}

fn sign_of(constant: &IntPoly) -> Signs {
    match constant.is_zero() {
        true => Signs::ZERO,
        false if constant.leading_coefficient().is_negative() => Signs::NEGATIVE,
        false => Signs::POSITIVE,
    }
}

fn variables(condition: &Condition) -> BTreeSet<usize> {
    let mut found = BTreeSet::new();
    condition.fold(&mut |folded: Folded<_, ()>| {
        if let Folded::Sign(polynomial, _) = folded {
            found.extend(polynomial.variables());
        }
    });
    found
}

impl<'a> Translator<'a> {
    pub fn new(figure: &'a Figure, evaluation: &'a Evaluation, budget: &'a Budget) -> Self {
        Self {
            figure,
            evaluation,
            flattener: Flattener::new((), None, budget),
            hypotheses: Vec::new(),
            needed: BTreeSet::new(),
        }
    }

    fn flatten(&mut self, predicate: &Predicate<Num>) -> Result<Condition, Stop> {
        let flat = predicate.try_map(|number, signs| {
            Ok(Predicate::sign(self.flattener.polynomial(number)?, signs))
        })?;
        let condition = simplified(&flat);
        self.needed.extend(variables(&condition));
        Ok(condition)
    }

    /// Makes unknowns of the variables in some numbers, though no hypothesis may need them.
    pub fn mention(&mut self, numbers: &[Num]) -> Result<(), Stop> {
        for number in numbers {
            self.needed
                .extend(self.flattener.polynomial(number)?.variables());
        }
        Ok(())
    }

    /// Adds a hypothesis for each part of a conjunction, unless there is one like it.
    pub fn suppose(
        &mut self,
        predicate: &Predicate<Num>,
        source: Id,
        words: &str,
    ) -> Result<(), Stop> {
        let mut pending = vec![self.flatten(predicate)?];
        while let Some(predicate) = pending.pop() {
            match predicate.connective() {
                Connective::All(parts) => pending.extend(parts.iter().rev().cloned()),
                Connective::Sign(polynomial, signs) if self.has(polynomial, *signs) => {}
                _ => self.hypotheses.push(RealHypothesis {
                    predicate,
                    words: words.to_owned(),
                    source: Some(source.index()),
                    defines: None,
                }),
            }
        }
        Ok(())
    }

    fn has(&self, polynomial: &IntPoly, signs: Signs) -> bool {
        let opposite = -polynomial;
        self.hypotheses
            .iter()
            .any(|known| match known.predicate.connective() {
                Connective::Sign(own, known) => {
                    own == polynomial && *known == signs || *own == opposite && *known == -signs
                }
                _ => false,
            })
    }

    fn meaning(&self, relation: Id, holds: bool) -> Result<Predicate<Num>, Stop> {
        let predicate = self.evaluation.relation(relation).predicate(holds);
        predicate.ok_or(Stop::Memory)
    }

    pub fn assumptions(&mut self) -> Result<(), Stop> {
        for &(id, holds) in &self.figure.assumptions {
            let words = self.figure.assumption_words(id, holds);
            self.suppose(&self.meaning(id, holds)?, id, &words)?;
        }
        Ok(())
    }

    /// What can be had by turning the figure, and with a point to put `above`, by turning it over.
    pub fn axes(&mut self, above: Option<Id>) -> Result<(), Stop> {
        let second = self.evaluation.plane.free_points.get(1).copied();
        let choices = [
            (second, "on the positive x-axis"),
            (above, "on the upper side of the x-axis"),
        ];
        for (axis, (point, place)) in choices.into_iter().enumerate() {
            let Some(point) = point else { continue };
            let coordinate = self.evaluation.point(point).at.parts().swap_remove(axis);
            let words = format!(
                "the axes are chosen with {} {place}",
                self.figure.point_words(point)
            );
            self.suppose(
                &Predicate::sign(coordinate, Signs::NOT_NEGATIVE),
                point,
                &words,
            )?;
        }
        Ok(())
    }

    /// That the objects exist. What their equations are divided by comes with their definitions.
    pub fn existence(&mut self) -> Result<(), Stop> {
        let plane = &self.evaluation.plane;
        for it in plane.requirements.iter().filter(|it| !it.divides) {
            self.require(&it.parts, it.source, &it.meaning)?;
        }
        for (source, (number, signs)) in &plane.limits {
            let words = match self.figure.kind(*source) {
                Kind::Point => self.figure.hypothesis(*source),
                _ => self.figure.existence_words(*source),
            };
            self.suppose(&Predicate::sign(number.clone(), *signs), *source, &words)?;
        }
        Ok(())
    }

    pub fn require(
        &mut self,
        parts: &[Num],
        source: Id,
        meaning: &Nondegeneracy,
    ) -> Result<(), Stop> {
        let words = self.figure.sentence(meaning);
        let words = words.unwrap_or_else(|| self.figure.existence_words(source));
        self.suppose(&not_all_zero(parts), source, &words)
    }

    /// The claim, and its words.
    pub fn goal(&mut self, goal: Goal) -> Result<(Condition, String), Stop> {
        let obligations = self.evaluation.plane.obligations.iter();
        let obligations =
            obligations.map(|(id, zero)| (*id, Predicate::sign(zero.clone(), Signs::ZERO)));
        let words = self.figure.goal_words(goal);
        if let Goal::Claim(id) = goal {
            let parts = obligations
                .map(|(_, it)| it)
                .chain([self.meaning(id, true)?]);
            return Ok((self.flatten(&Predicate::all(parts))?, words));
        }
        for (id, obligation) in obligations {
            self.suppose(&obligation, id, &self.figure.existence_words(id))?;
        }
        Ok((Predicate::constant(goal != Goal::NoFigure), words))
    }

    /// The coordinates of the points. Those that a layout places are needed.
    pub fn points(&mut self, objects: &[Id]) -> Result<Vec<(Id, [Scaled; 2])>, Stop> {
        let mut points = Vec::new();
        for &id in objects
            .iter()
            .filter(|&&id| self.figure.kind(id) == Kind::Point)
        {
            let at = &self.evaluation.point(id).at;
            let at = [self.flattener.scaled(&at.x)?, self.flattener.scaled(&at.y)?];
            if self.figure.is_movable(id) || self.figure.is_chosen(id) {
                self.needed
                    .extend(at.iter().flat_map(|(it, _)| it.variables()));
            }
            points.push((id, at));
        }
        Ok(points)
    }

    fn is_known(&self, polynomial: &IntPoly) -> bool {
        polynomial
            .variables()
            .iter()
            .all(|it| self.needed.contains(it))
    }

    /// The triangle inequalities among the lengths that are unknowns.
    fn lemmas(&mut self, points: &[Id]) -> Result<Vec<(IntPoly, String)>, Stop> {
        let mut lemmas = Vec::new();
        let evaluation = self.evaluation;
        let side = |a, b| {
            evaluation
                .plane
                .known_length(evaluation.point(a), evaluation.point(b))
        };
        for corners @ [a, b, c] in triples(points.len()).map(|it| it.map(|i| points[i])) {
            let (Some(ab), Some(bc), Some(ca)) = (side(a, b), side(b, c), side(c, a)) else {
                continue;
            };
            let sides = [bc, ca, ab];
            let names = corners.map(|id| self.figure.point_words(id));
            for [i, j, k] in [[0, 1, 2], [1, 2, 0], [2, 0, 1]] {
                let slack = self
                    .flattener
                    .polynomial(&(sides[j] + sides[k] - sides[i]))?;
                let [a, b, c] = [i, j, k].map(|i| &names[i]);
                if self.is_known(&slack) {
                    lemmas.push((slack, format!("|{b}{a}| + |{a}{c}| ≥ |{b}{c}|")));
                }
            }
        }
        Ok(lemmas)
    }

    /// The statement in the variables that are needed. The `points` are brought to those too.
    pub fn finish(
        mut self,
        claim: Condition,
        words: String,
        points: &mut Vec<(Id, [Scaled; 2])>,
        measured: Option<usize>,
    ) -> Result<RealStatement, Stop> {
        let kept = Vec::from_iter(self.needed.iter().copied());
        let place = |variable| kept.partition_point(|&other| other < variable);
        let renamed = |condition: &Condition| {
            condition.try_map(|it, signs| Ok::<_, Stop>(Predicate::sign(it.rename(place), signs)))
        };
        points.retain(|(_, at)| at.iter().all(|(it, _)| self.is_known(it)));
        let mut lemmas = self.lemmas(&Vec::from_iter(points.iter().map(|(id, _)| *id)))?;
        let coordinates = points.iter_mut().flat_map(|(_, at)| at).map(|(it, _)| it);
        for polynomial in coordinates.chain(lemmas.iter_mut().map(|(it, _)| it)) {
            *polynomial = polynomial.rename(place);
        }
        let unknowns = self.unknowns(&kept, measured);
        let mut hypotheses = self.hypotheses;
        hypotheses
            .sort_by_cached_key(|it| (variables(&it.predicate).pop_last(), it.defines.is_none()));
        for hypothesis in &mut hypotheses {
            hypothesis.predicate = renamed(&hypothesis.predicate)?;
            hypothesis.defines = hypothesis.defines.map(place);
            if let Some(unknown) = hypothesis.defines.map(|it| &unknowns[it]) {
                hypothesis.words = format!("{} is {}", unknown.name, unknown.about);
            }
        }
        Ok(RealStatement {
            unknowns,
            hypotheses,
            claim: renamed(&claim)?,
            words,
            lemmas,
        })
    }
}
