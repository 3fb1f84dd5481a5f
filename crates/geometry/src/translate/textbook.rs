//! The translation that a textbook would give, for the hypothesis panel and for plain Buchberger.

use std::collections::BTreeSet;

use porism_algebra::integral::{IntPoly, Integer, Scaled};
use porism_algebra::{
    Budget, Domain, Labelled, Order, Polynomial, Ring, Role, Statement, Stop, unlabelled,
};

use super::flatten::Flattener;
use super::gloss::{Gloss, Meaning, Note, Summand, summands};
use super::placement::{Placement, Special};
use super::textbook_names;
use crate::evaluation::Evaluation;
use crate::figure::Figure;
use crate::id::{Id, Layout};
use crate::nondegeneracy::Nondegeneracy;
use crate::plane::number::Num;
use crate::plane::{Equations, Frame, Requirement};
use crate::table::entry::Kind;

/// A longer polynomial is given without its working.
const MOST_WORKED_TERMS: usize = 400;

/// A figure in coordinates. The first free point is (0, 0) and the second (u₁, 0). What is linear
/// in earlier points, like a midpoint, is written into the coordinates and has no equation.
#[derive(Clone, Debug)]
pub struct Textbook {
    /// In Q[xₙ, …, x₁, u₁, …, uₘ] with lex order, where the u are free. The source of a polynomial
    /// is the [index](Id::index) of the assumed relation or constructed object that it comes from.
    pub statement: Statement,
    /// The polynomials of each further relation that was asked for.
    pub others: Vec<Vec<Polynomial>>,
    pub gloss: Gloss,
}

/// The textbook's coordinates in one drawing.
#[derive(Clone, Debug)]
pub struct Coordinates {
    pub origin: [f64; 2],
    /// The direction of the x-axis, of length 1.
    pub direction: [f64; 2],
    /// The values of the variables, each in its [slot](super::gloss::Meaning::slot).
    pub values: Vec<f64>,
}

/// A polynomial in the variables of an evaluation, with what there is to say about it.
#[derive(Default)]
struct Line {
    source: Option<Id>,
    words: String,
    polynomial: IntPoly,
    /// The objects that a condition speaks of.
    subjects: Vec<Id>,
    working: Vec<Summand<Scaled>>,
    defines: Option<usize>,
}

/// Writes out the formulas of an evaluation, and notes which variables they mention.
struct Translator<'a> {
    figure: &'a Figure,
    evaluation: &'a Evaluation,
    flattener: Flattener<'a>,
    mentioned: BTreeSet<usize>,
}

/// The textbook's ring, and for each of its variables, which one of the evaluation it is.
struct Variables {
    ring: Ring,
    order: Vec<usize>,
    meanings: Vec<Meaning>,
    free: Vec<usize>,
}

impl Figure {
    /// The inequations are the stated ones, what the constructions divide by, and `conditions`, each as
    /// its words and the case that it excludes.
    /// Given the conditions of a proof, those that follow from them are left out.
    pub fn textbook(
        &self,
        claim: Option<Id>,
        conditions: &[(String, Special)],
        budget: &Budget,
    ) -> Result<Textbook, Stop> {
        self.translate(claim, &[], conditions, budget)
    }

    /// The same with the polynomials of other relations, such as hypotheses that are switched off.
    pub fn textbook_with(
        &self,
        claim: Option<Id>,
        others: &[Id],
        budget: &Budget,
    ) -> Result<Textbook, Stop> {
        self.translate(claim, others, &[], budget)
    }

    /// The values of the textbook's variables for a claim, with the points at these places.
    pub fn coordinates(&self, claim: Id, positions: &[(Id, [f64; 2])]) -> Coordinates {
        let mut layout = self.layout.clone();
        for &(id, at) in positions {
            layout[id.0] = Some(at);
        }
        let (placement, evaluation, _) = self.evaluate_with_claims(&[claim], &layout);
        let axes = placement.axes(&layout);
        Coordinates {
            origin: [axes.origin.re, axes.origin.im],
            direction: [axes.unit.re, axes.unit.im],
            values: evaluation.plane.variables.iter().map(|v| v.drawn).collect(),
        }
    }

    fn translate(
        &self,
        claim: Option<Id>,
        others: &[Id],
        conditions: &[(String, Special)],
        budget: &Budget,
    ) -> Result<Textbook, Stop> {
        let relations = Vec::from_iter(claim.into_iter().chain(others.iter().copied()));
        let (placement, evaluation, zeros) = self.evaluate_with_claims(&relations, &self.settled());
        let mut translator = Translator {
            figure: self,
            evaluation: &evaluation,
            flattener: Flattener::new((), None, budget),
            mentioned: BTreeSet::new(),
        };
        let lines = |(&id, zero): (&Id, &Vec<Num>)| translator.lines(id, self.words(id), zero);
        let relations = relations.iter().zip(&zeros).map(lines);
        let mut others = relations.collect::<Result<Vec<_>, Stop>>()?;
        let claims = claim.map(|_| others.remove(0)).unwrap_or_default();
        let points = translator.points()?;
        let inequations = translator.inequations(conditions)?;
        let equations = translator.equations()?;
        let variables = translator.variables();

        let notes = |lines: &[Line]| {
            lines
                .iter()
                .map(|line| variables.note(self, line))
                .collect()
        };
        let is_formula =
            |id: Id| !self.is_free(id) && evaluation.plane.variables.iter().all(|v| v.owner != id);
        let definition = |&(id, _): &(Id, _)| is_formula(id).then(|| self.definition(id));
        let gloss = Gloss {
            claim,
            base: placement.base.iter().map(|&id| self.words(id)).collect(),
            points: points.iter().map(definition).collect(),
            equations: notes(&equations),
            inequations: notes(&inequations),
            claims: notes(&claims),
            variables: variables.meanings.clone(),
        };
        let place =
            |(id, at): (Id, [Scaled; 2])| (self.words(id), at.map(|x| variables.number(&x)));
        let other = |lines| unlabelled(&variables.labelled(lines));
        Ok(Textbook {
            gloss,
            others: others.into_iter().map(other).collect(),
            statement: Statement {
                equations: variables.labelled(equations),
                inequations: variables.labelled(inequations),
                claims: variables.labelled(claims),
                points: points.into_iter().map(place).collect(),
                free: variables.free,
                ring: variables.ring,
            },
        })
    }

    /// The figure in the textbook's coordinates, and what vanishes if each relation holds.
    fn evaluate_with_claims(
        &self,
        relations: &[Id],
        layout: &Layout,
    ) -> (Placement, Evaluation, Vec<Vec<Num>>) {
        let placement = self.place(self.scope(relations, true), layout, Frame::OnAxis, false);
        let mut evaluation = self.evaluate_placed(&placement, layout);
        let zeros = Vec::from_iter(relations.iter().map(|&id| {
            let relation = evaluation.relation(id).clone();
            evaluation.plane.current = id;
            evaluation.plane.claim(&relation)
        }));
        (placement, evaluation, zeros)
    }
}

impl Translator<'_> {
    fn lines(&mut self, source: Id, words: String, numbers: &[Num]) -> Result<Vec<Line>, Stop> {
        let mut lines = Vec::new();
        for number in numbers {
            let (polynomial, mut working) = (self.flattener.polynomial(number)?, Vec::new());
            self.mentioned.extend(polynomial.variables());
            if polynomial.len() <= MOST_WORKED_TERMS {
                // Where everything cancels, the parts are all that there is to see.
                for summand in summands(&number.expr, polynomial.is_zero()) {
                    let factors = summand.factors.iter().map(|f| self.flattener.flatten(f));
                    working.push(Summand {
                        is_subtracted: summand.is_subtracted,
                        factors: factors.collect::<Result<_, Stop>>()?,
                    });
                }
            }
            lines.push(Line {
                source: Some(source),
                words: words.clone(),
                polynomial,
                working,
                ..Line::default()
            });
        }
        Ok(lines)
    }

    /// The coordinates of the named points.
    fn points(&mut self) -> Result<Vec<(Id, [Scaled; 2])>, Stop> {
        let (figure, evaluation, mut points) = (self.figure, self.evaluation, Vec::new());
        let is_point = |&id: &Id| figure.kind(id) == Kind::Point && evaluation.has(id);
        for id in figure.ids().filter(is_point) {
            let at = &evaluation.point(id).at;
            let at = [self.flattener.scaled(&at.x)?, self.flattener.scaled(&at.y)?];
            (self.mentioned).extend(at.iter().flat_map(|(numerator, _)| numerator.variables()));
            points.extend(figure.name(id).map(|_| (id, at)));
        }
        Ok(points)
    }

    fn inequations(&mut self, conditions: &[(String, Special)]) -> Result<Vec<Line>, Stop> {
        let (figure, evaluation) = (self.figure, self.evaluation);
        let requirements = evaluation.plane.requirements.iter();
        let is_stated = |r: &&Requirement| figure.kind(r.source) == Kind::Relation && !r.divides;
        let is_needed = |r: &&Requirement| {
            r.divides && (conditions.is_empty() || r.meaning == Nondegeneracy::Implied)
        };
        let required =
            (requirements.clone().filter(is_stated)).chain(requirements.filter(is_needed));
        let required = required.map(|r| {
            let defined = || format!("{} is defined", figure.words(r.source));
            let words = figure.sentence(&r.meaning).unwrap_or_else(defined);
            (
                Some(r.source).filter(|_| !r.divides),
                words,
                r.parts.clone(),
                r.meaning.subjects(),
            )
        });
        let given = |(words, case): &(String, Special)| {
            let subjects = match case {
                Special::Worded(meaning) => meaning.subjects(),
                Special::Formula(_) => Vec::new(),
            };
            Some((None, words.clone(), case.in_textbook(evaluation)?, subjects))
        };
        let mut lines: Vec<Line> = Vec::new();
        for (source, words, parts, subjects) in required.chain(conditions.iter().filter_map(given))
        {
            let polynomial = self.flattener.not_all_zero(&parts)?.primitive().1;
            let is_same = |known: &Line| known.polynomial == polynomial && known.words == words;
            if source.is_some() || !polynomial.is_one() && !lines.iter().any(is_same) {
                self.mentioned.extend(polynomial.variables());
                lines.push(Line {
                    source,
                    words,
                    polynomial,
                    subjects,
                    ..Line::default()
                });
            }
        }
        Ok(lines)
    }

    /// An auxiliary number that nothing mentions, like |BC| in ∠BAC = 90°, is left out.
    fn equations(&mut self) -> Result<Vec<Line>, Stop> {
        let mut lines = Vec::new();
        for step in self.evaluation.plane.steps.iter().rev() {
            let defines = match step.equations {
                Equations::Root { variable, .. } if !self.mentioned.contains(&variable) => continue,
                Equations::Root { variable, .. } => Some(variable),
                _ => None,
            };
            let words = self.figure.hypothesis(step.source);
            let own = self.lines(step.source, words, &step.equations.formulas())?;
            lines.extend(own.into_iter().rev().map(|line| Line { defines, ..line }));
        }
        lines.reverse();
        lines.sort_by_key(|line| line.source);
        Ok(lines)
    }

    fn variables(self) -> Variables {
        let all = &self.evaluation.plane.variables;
        let names = textbook_names(self.mentioned.iter().map(|&variable| &all[variable]));
        let named = self.mentioned.into_iter().zip(names);
        let (free, mut order): (Vec<_>, Vec<_>) =
            named.partition(|&(v, _)| all[v].role == Role::Free);
        let dependent = order.len();
        order.reverse();
        order.extend(free);
        let (order, names): (Vec<_>, Vec<_>) = order.into_iter().unzip();
        let meaning = |&slot: &usize| self.figure.meaning(self.evaluation, slot);
        Variables {
            meanings: order.iter().map(meaning).collect(),
            ring: Ring::new(Domain::Rationals, names, Order::Lex),
            free: (dependent..order.len()).collect(),
            order,
        }
    }
}

impl Variables {
    fn place(&self, variable: usize) -> Option<usize> {
        self.order.iter().position(|&own| own == variable)
    }

    fn renamed(&self, polynomial: &IntPoly) -> IntPoly {
        polynomial.rename(|v| {
            self.place(v)
                .expect("every variable that is mentioned has a place")
        })
    }

    fn number(&self, (numerator, denominator): &Scaled) -> Polynomial {
        self.ring
            .from_scaled(&(self.renamed(numerator), denominator.clone()))
    }

    /// The sign of an equation means nothing, and a leading minus only distracts.
    fn equation(&self, polynomial: &IntPoly) -> Polynomial {
        let primitive = self.renamed(polynomial).primitive().1;
        self.ring.from_scaled(&(primitive, Integer::ONE))
    }

    fn labelled(&self, lines: Vec<Line>) -> Vec<Labelled> {
        let labelled = |line: Line| Labelled {
            polynomial: self.equation(&line.polynomial),
            words: match line.defines.and_then(|variable| self.place(variable)) {
                Some(v) => format!("{} is {}", self.ring.variables()[v], self.meanings[v].words),
                None => line.words,
            },
            source: line.source.map(Id::index),
        };
        lines.into_iter().map(labelled).collect()
    }

    fn note(&self, figure: &Figure, line: &Line) -> Note {
        let defines = line.defines.and_then(|variable| self.place(variable));
        // A variable that cancels everywhere has no name to be written with.
        let is_writable = |(f, _): &Scaled| f.variables().iter().all(|&v| self.place(v).is_some());
        let summand = |summand: &Summand<Scaled>| {
            summand.factors.iter().all(is_writable).then(|| Summand {
                is_subtracted: summand.is_subtracted,
                factors: summand.factors.iter().map(|f| self.number(f)).collect(),
            })
        };
        let entry = line.source.and_then(|id| figure.construction(id));
        Note {
            points: match defines {
                Some(variable) => self.meanings[variable].points.clone(),
                None => figure.named_points(&line.subjects),
            },
            is_nameless: (line.source)
                .is_some_and(|id| figure.name(id).is_none() && figure.kind(id) != Kind::Relation),
            reason: entry
                .filter(|_| defines.is_none())
                .map_or("", |entry| entry.reason),
            working: Option::from_iter(line.working.iter().map(summand)).unwrap_or_default(),
            defines,
        }
    }
}
