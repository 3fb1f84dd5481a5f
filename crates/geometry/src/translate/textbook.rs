//! The translation that a textbook would give, for the hypothesis panel and for plain Buchberger.

use std::collections::BTreeSet;

use porism_algebra::integral::{IntPoly, Integer, Scaled};
use porism_algebra::{Budget, Domain, Labelled, Order, Polynomial, Ring, Role, Statement, Stop};

use super::flatten::Flattener;
use super::placement::Special;
use super::textbook_names;
use crate::evaluation::Evaluation;
use crate::figure::Figure;
use crate::id::Id;
use crate::nondegeneracy::Nondegeneracy;
use crate::plane::number::Num;
use crate::plane::{Equations, Frame, Requirement};
use crate::table::entry::Kind;

/// A figure in coordinates. The first free point is (0, 0) and the second (u₁, 0). What is linear
/// in earlier points, like a midpoint, is written into the coordinates and has no equation.
#[derive(Clone, Debug)]
pub struct Textbook {
    /// In Q[xₙ, …, x₁, u₁, …, uₘ] with lex order, where the u are free. The source of a polynomial
    /// is the [index](Id::index) of the assumed relation or constructed object that it comes from.
    pub statement: Statement,
    /// The polynomials of each further relation that was asked for.
    pub others: Vec<Vec<Polynomial>>,
}

/// A polynomial in the variables of an evaluation, with its source and its words.
type Line = (Option<Id>, String, IntPoly);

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

    fn translate(
        &self,
        claim: Option<Id>,
        others: &[Id],
        conditions: &[(String, Special)],
        budget: &Budget,
    ) -> Result<Textbook, Stop> {
        let relations = Vec::from_iter(claim.into_iter().chain(others.iter().copied()));
        let (evaluation, zeros) = self.evaluate_with_claims(&relations);
        let mut translator = Translator {
            figure: self,
            evaluation: &evaluation,
            flattener: Flattener::new((), None, budget),
            mentioned: BTreeSet::new(),
        };
        let relations = zeros.iter().map(|zero| translator.polynomials(zero));
        let relations = relations.collect::<Result<Vec<_>, Stop>>()?;
        let points = translator.points()?;
        let inequations = translator.inequations(conditions)?;
        let equations = translator.equations()?;
        let variables = translator.variables();

        let mut relations = relations.into_iter();
        let claims = claim.zip(claim.and_then(|_| relations.next()));
        let claims = claims
            .into_iter()
            .flat_map(|(id, zero)| (zero.into_iter()).map(move |g| (Some(id), self.words(id), g)));
        let place = |(name, at): (String, [Scaled; 2])| (name, at.map(|x| variables.number(&x)));
        let other = |zero: Vec<IntPoly>| zero.iter().map(|f| variables.equation(f)).collect();
        Ok(Textbook {
            others: relations.map(other).collect(),
            statement: Statement {
                equations: variables.labelled(equations),
                inequations: variables.labelled(inequations),
                claims: variables.labelled(claims.collect()),
                points: points.into_iter().map(place).collect(),
                free: variables.free,
                ring: variables.ring,
            },
        })
    }

    /// The figure in the textbook's coordinates, and what vanishes if each relation holds.
    fn evaluate_with_claims(&self, relations: &[Id]) -> (Evaluation, Vec<Vec<Num>>) {
        let layout = self.settled();
        let placement = self.place(self.scope(relations, true), &layout, Frame::OnAxis, false);
        let mut evaluation = self.evaluate_placed(&placement, &layout);
        let zeros = Vec::from_iter(relations.iter().map(|&id| {
            let relation = evaluation.relation(id).clone();
            evaluation.plane.current = id;
            evaluation.plane.claim(&relation)
        }));
        (evaluation, zeros)
    }
}

impl Translator<'_> {
    fn polynomials(&mut self, numbers: &[Num]) -> Result<Vec<IntPoly>, Stop> {
        let polynomials = numbers.iter().map(|x| self.flattener.polynomial(x));
        let polynomials = polynomials.collect::<Result<Vec<_>, Stop>>()?;
        (self.mentioned).extend(polynomials.iter().flat_map(IntPoly::variables));
        Ok(polynomials)
    }

    /// The coordinates of the named points.
    fn points(&mut self) -> Result<Vec<(String, [Scaled; 2])>, Stop> {
        let (figure, evaluation, mut points) = (self.figure, self.evaluation, Vec::new());
        let is_point = |&id: &Id| figure.kind(id) == Kind::Point && evaluation.has(id);
        for id in figure.ids().filter(is_point) {
            let at = &evaluation.point(id).at;
            let at = [self.flattener.scaled(&at.x)?, self.flattener.scaled(&at.y)?];
            (self.mentioned).extend(at.iter().flat_map(|(numerator, _)| numerator.variables()));
            points.extend(figure.name(id).map(|name| (name.to_owned(), at)));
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
            )
        });
        let given = |(words, case): &(String, Special)| {
            Some((None, words.clone(), case.in_textbook(evaluation)?))
        };
        let mut lines: Vec<Line> = Vec::new();
        for (source, words, parts) in required.chain(conditions.iter().filter_map(given)) {
            let polynomial = self.flattener.not_all_zero(&parts)?.primitive().1;
            let is_same = |(_, said, known): &Line| *known == polynomial && *said == words;
            if source.is_some() || !polynomial.is_one() && !lines.iter().any(is_same) {
                self.mentioned.extend(polynomial.variables());
                lines.push((source, words, polynomial));
            }
        }
        Ok(lines)
    }

    /// An auxiliary number that nothing mentions, like |BC| in ∠BAC = 90°, is left out.
    fn equations(&mut self) -> Result<Vec<Line>, Stop> {
        let mut lines = Vec::new();
        for step in self.evaluation.plane.steps.iter().rev() {
            if let Equations::Root { variable, .. } = step.equations
                && !self.mentioned.contains(&variable)
            {
                continue;
            }
            let polynomials = self.polynomials(&step.equations.formulas())?;
            let line = |h| (Some(step.source), self.figure.definition(step.source), h);
            lines.extend(polynomials.into_iter().rev().map(line));
        }
        lines.reverse();
        lines.sort_by_key(|&(source, ..)| source);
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
        Variables {
            ring: Ring::new(Domain::Rationals, names, Order::Lex),
            free: (dependent..order.len()).collect(),
            order,
        }
    }
}

impl Variables {
    fn renamed(&self, polynomial: &IntPoly) -> IntPoly {
        let place = |variable| self.order.iter().position(|&v| v == variable);
        polynomial.rename(|v| place(v).expect("every variable that is mentioned has a place"))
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
        let labelled = |(source, words, polynomial): Line| Labelled {
            polynomial: self.equation(&polynomial),
            words,
            source: source.map(Id::index),
        };
        lines.into_iter().map(labelled).collect()
    }
}
