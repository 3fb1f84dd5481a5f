//! The translation that a textbook would give, for the hypothesis panel and for plain Buchberger.

use std::collections::BTreeSet;

use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::sort::sort_by_key;
use porism_algebra::{Budget, Domain, Order, Polynomial, Ring, Stop};

use super::{Flattener, textbook_names};
use crate::decision::Condition;
use crate::figure::{Figure, Id};
use crate::plane::number::Num;
use crate::plane::{Equations, Frame, Role};
use crate::prover::ledger::Ledger;
use crate::prover::{Scaled, in_ring};
use crate::table::Kind;
use crate::wording::Wording;

/// A figure in coordinates. The first free point is (0, 0) and the second (u₁, 0). What is linear
/// in earlier points, like a midpoint, is written into the coordinates and has no equation.
#[derive(Clone, Debug)]
pub struct Textbook {
    /// Q[xₙ, …, x₁, u₁, …, uₘ] in lex order.
    pub ring: Ring,
    /// The variables u.
    pub free: Vec<usize>,
    pub points: Vec<(Id, [Polynomial; 2])>,
    /// Each with the assumed relation or the constructed object that it comes from.
    pub hypotheses: Vec<(Id, Polynomial)>,
    /// What must not vanish: the relation if it comes from an assumption, words, and a polynomial.
    pub inequations: Vec<(Option<Id>, String, Polynomial)>,
    /// The claim holds where all of these vanish.
    pub claim: Vec<Polynomial>,
    /// The same for each further relation that was asked for.
    pub others: Vec<Vec<Polynomial>>,
}

impl Figure {
    /// The inequations are the stated ones, what the constructions divide by, and `conditions`.
    /// Given the conditions of a proof, those that follow from them are left out.
    pub fn textbook(
        &self,
        claim: Option<Id>,
        conditions: &[Condition],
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
        conditions: &[Condition],
        budget: &Budget,
    ) -> Result<Textbook, Stop> {
        let (layout, relations) = (
            self.settled(),
            Vec::from_iter(claim.into_iter().chain(others.iter().copied())),
        );
        let placement = self.place(self.scope(&relations, true), &layout, Frame::OnAxis, false);
        let mut trace = self.trace_placed(&placement, &layout);
        let claims = Vec::from_iter(relations.iter().map(|&id| {
            let relation = trace.relation(id).clone();
            trace.plane.current = id;
            trace.plane.claim(&relation)
        }));
        let plane = &trace.plane;
        let mut flattener = Flattener::new(Ledger::default(), false, budget);
        let mut flatten = |numbers: &[Num]| {
            numbers
                .iter()
                .map(|number| flattener.polynomial(number))
                .collect::<Result<Vec<_>, _>>()
        };
        let claims = claims
            .iter()
            .map(|zero| flatten(zero))
            .collect::<Result<Vec<_>, _>>()?;

        // An auxiliary number that nothing mentions, like |BC| in ∠BAC = 90°, is left out.
        let mut mentioned: BTreeSet<usize> = claims
            .iter()
            .flatten()
            .flat_map(IntPoly::variables)
            .collect();
        let mut points = Vec::new();
        for &id in placement
            .objects
            .iter()
            .filter(|&&id| self.kind(id) == Kind::Point)
        {
            let at = [
                flattener.scaled(&trace.point(id).at.x)?,
                flattener.scaled(&trace.point(id).at.y)?,
            ];
            mentioned.extend(at.iter().flat_map(|(numerator, _)| numerator.variables()));
            points.push((id, at));
        }
        let mut inequations: Vec<(Option<Id>, String, IntPoly)> = Vec::new();
        let stated = plane
            .requirements
            .iter()
            .filter(|r| self.kind(r.source) == Kind::Relation && !r.divides);
        let divisors = plane
            .requirements
            .iter()
            .filter(|r| r.divides && (conditions.is_empty() || r.wording == Wording::Implied));
        let required = stated.chain(divisors).map(|r| {
            let words = self
                .sentence(&r.wording)
                .unwrap_or_else(|| format!("{} is defined", self.words(r.source)));
            (
                Some(r.source).filter(|_| !r.divides),
                words,
                r.parts.clone(),
            )
        });
        let given = conditions.iter().filter_map(|condition| {
            Some((None, condition.words.clone(), condition.parts(&trace)?))
        });
        for (relation, words, parts) in required.chain(given) {
            let polynomial = flattener.not_all_zero(&parts)?.primitive().1;
            let is_new = !polynomial.is_one()
                && inequations
                    .iter()
                    .all(|(_, said, known)| *known != polynomial || *said != words);
            if relation.is_some() || is_new {
                mentioned.extend(polynomial.variables());
                inequations.push((relation, words, polynomial));
            }
        }
        let mut hypotheses = Vec::new();
        for step in plane.steps.iter().rev() {
            if !matches!(step.equations, Equations::Root { variable, .. } if !mentioned.contains(&variable))
            {
                for formula in step.equations.formulas().iter().rev() {
                    let polynomial = flattener.polynomial(formula)?;
                    mentioned.extend(polynomial.variables());
                    hypotheses.push((step.source, polynomial));
                }
            }
        }
        hypotheses.reverse();
        sort_by_key(&mut hypotheses, |&(source, _)| source);

        let names = textbook_names(mentioned.iter().map(|&variable| &plane.variables[variable]));
        let (free, mut order): (Vec<_>, Vec<_>) = mentioned
            .into_iter()
            .zip(names)
            .partition(|&(v, _)| plane.variables[v].role == Role::Free);
        let dependent = order.len();
        order.reverse();
        order.extend(free);
        let ring = Ring::new(
            Domain::Rationals,
            order.iter().map(|(_, name)| name.clone()),
            Order::Lex,
        );
        let place = |variable| {
            order
                .iter()
                .position(|&(v, _)| v == variable)
                .expect("every variable that is mentioned has a place")
        };
        let convert = |(numerator, denominator): &Scaled| {
            in_ring(&ring, &(numerator.rename(place), denominator.clone()))
        };
        // The sign of an equation means nothing, and a leading minus only distracts.
        let equation = |polynomial: &IntPoly| {
            in_ring(
                &ring,
                &(polynomial.rename(place).primitive().1, Integer::ONE),
            )
        };
        let mut claims = claims
            .iter()
            .map(|zero| Vec::from_iter(zero.iter().map(equation)));
        Ok(Textbook {
            free: (dependent..order.len()).collect(),
            points: points
                .iter()
                .map(|(id, at)| (*id, at.each_ref().map(convert)))
                .collect(),
            hypotheses: hypotheses
                .iter()
                .map(|(source, polynomial)| (*source, equation(polynomial)))
                .collect(),
            inequations: inequations
                .into_iter()
                .map(|(relation, words, polynomial)| (relation, words, equation(&polynomial)))
                .collect(),
            claim: claim.and_then(|_| claims.next()).unwrap_or_default(),
            others: claims.collect(),
            ring,
        })
    }
}
