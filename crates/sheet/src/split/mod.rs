//! The split method: find the components of the hypotheses, set aside the degenerate ones, and test
//! the claim on the others. Every basis is verified exactly.

mod naming;
#[cfg(test)]
mod tests;

use porism_algebra::ideals::{Staircase, Workshop};
use porism_algebra::{Budget, Order, Polynomial, Ring, Stop};
use serde::Serialize;

use crate::ring::{Failure, Typeset};
use crate::session::{Model, Session};
use crate::syntax::StatementKind;

/// A claim, tested on each component of its hypotheses.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Split {
    pub ring: String,
    pub hypotheses: Vec<Typeset>,
    /// The claim holds where all of these vanish.
    pub claims: Vec<Typeset>,
    /// Those that are not degenerate come first.
    pub components: Vec<SplitComponent>,
    pub conclusion: String,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SplitComponent {
    /// The reduced basis of its prime ideal.
    pub basis: Vec<Typeset>,
    pub dimension: usize,
    /// What is wrong with all its figures, if it is degenerate: "A, B, C are collinear".
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degenerate: Option<String>,
    /// Whether the claim holds on all of it.
    pub holds: bool,
    /// The same as a sentence.
    pub words: String,
}

/// A claim of either kind of sheet, as polynomials.
struct Problem {
    ring: Ring,
    /// The variables that must stay independent.
    free: Vec<usize>,
    hypotheses: Vec<Polynomial>,
    /// What must not vanish, and the words for its vanishing.
    inequations: Vec<(String, Polynomial)>,
    claims: Vec<Polynomial>,
    /// The named points of a figure.
    points: Vec<(String, [Polynomial; 2])>,
}

/// With more variables than this, bases in lex order are too long to be worth their cost.
const LEX_VARIABLES: usize = 12;

/// Applies the split method to the claim on `line`, or else to the first claim; or says why not.
///
/// ```
/// use porism_sheet::{Budget, internal::split};
///
/// let found = split("ring QQ[u, x]\nfree u\nassume u*x = 0\nprove x = 0", None, &Budget::unlimited())?;
/// assert!(found.components[0].holds);
/// assert_eq!(found.components[1].degenerate.as_deref(), Some("u = 0"));
/// # Ok::<(), String>(())
/// ```
pub fn split(text: &str, line: Option<usize>, budget: &Budget) -> Result<Split, String> {
    let session = Session::open(text).map_err(|error| error.message)?;
    let mut claims = session.questions();
    claims.retain(|&index| {
        matches!(
            session.sheet.statements[index].kind,
            StatementKind::Prove { .. }
        )
    });
    let chosen = claims
        .iter()
        .find(|&&index| Some(session.line(index)) == line)
        .or(claims.first());
    let problem = Problem::of(
        &session,
        *chosen.ok_or("The sheet has no claim to test.")?,
        budget,
    );
    problem
        .and_then(|problem| Ok(problem.split(budget)?))
        .map_err(|failure| match failure {
            Failure::Refused(error) => error.locate(text).message,
            Failure::Stopped(stop) => format!("The components were not found: {stop}."),
        })
}

impl Problem {
    fn of(session: &Session, index: usize, budget: &Budget) -> Result<Self, Failure> {
        let problem = match &session.model {
            Model::Ring(sheet) => {
                let statement = sheet.statement(index, budget)?;
                let fails = |(_, f): (String, Polynomial)| {
                    (
                        format!("{} = 0", Typeset::abridged(&statement.ring, &f).text),
                        f,
                    )
                };
                Self {
                    free: statement
                        .free
                        .filter(|_| !statement.strictly)
                        .unwrap_or_default(),
                    hypotheses: statement.equations.into_iter().map(|(_, f)| f).collect(),
                    inequations: statement.inequations.into_iter().map(fails).collect(),
                    claims: vec![statement.claim],
                    points: Vec::new(),
                    ring: statement.ring,
                }
            }
            Model::Figure(model) => {
                let (claim, strictly) = model
                    .claim(index)
                    .expect("a figure's `prove` line has a claim");
                let (figure, book) = (
                    &model.figure,
                    model.figure.textbook(Some(claim), &[], budget)?,
                );
                let counted = book
                    .inequations
                    .into_iter()
                    .filter(|(stated, ..)| stated.is_some() || !strictly);
                let named = |(id, at)| Some((figure.name(id)?.to_owned(), at));
                Self {
                    ring: book.ring,
                    free: if strictly { Vec::new() } else { book.free },
                    hypotheses: book.hypotheses.into_iter().map(|(_, f)| f).collect(),
                    inequations: counted
                        .map(|(_, words, f)| (format!("it is false that {words}"), f))
                        .collect(),
                    claims: book.claim,
                    points: book.points.into_iter().filter_map(named).collect(),
                }
            }
        };
        Ok(if problem.ring.variables().len() > LEX_VARIABLES {
            problem.graded()
        } else {
            problem
        })
    }

    fn graded(mut self) -> Self {
        let ring = self.ring.with_order(Order::Grevlex);
        let inequations = self.inequations.iter_mut().map(|(_, f)| f);
        let coordinates = self.points.iter_mut().flat_map(|(_, at)| at);
        for f in self
            .hypotheses
            .iter_mut()
            .chain(&mut self.claims)
            .chain(inequations)
            .chain(coordinates)
        {
            *f = ring.polynomial(f.terms().iter().cloned());
        }
        Self { ring, ..self }
    }

    fn split(&self, budget: &Budget) -> Result<Split, Stop> {
        let (ring, mut workshop) = (&self.ring, Workshop::exact(budget));
        let (mut sound, mut degenerate) = (Vec::new(), Vec::new());
        for prime in workshop.components(ring, &self.hypotheses)? {
            match self.defect(&mut workshop, &prime)? {
                Some(defect) => degenerate.push((prime, defect)),
                None => sound.push(prime),
            }
        }
        let typeset =
            |list: &[Polynomial]| list.iter().map(|f| Typeset::abridged(ring, f)).collect();
        let mut components = Vec::new();
        let all = sound.iter().map(|prime| (prime, None)).chain(
            degenerate
                .iter()
                .map(|(prime, defect)| (prime, Some(defect))),
        );
        for (prime, defect) in all {
            let holds = workshop.contains(ring, prime, &self.claims)?;
            let degenerate = match defect {
                Some(defect) => Some(
                    naming::name(self, prime, &sound, budget)?.unwrap_or_else(|| defect.clone()),
                ),
                None => None,
            };
            let words = match (&degenerate, holds) {
                (None, true) => "The claim reduces to 0, so it holds on this component.".to_owned(),
                (None, false) => {
                    "The claim leaves a remainder, so it fails on almost all of this component."
                        .to_owned()
                }
                (Some(why), true) => {
                    format!("Degenerate: {why}. The claim happens to hold here too.")
                }
                (Some(why), false) => {
                    format!("Degenerate: {why}. The claim fails here, which does not count.")
                }
            };
            let dimension = Staircase::new(ring, prime)
                .independent_set(budget)?
                .unwrap_or_default()
                .len();
            components.push(SplitComponent {
                basis: typeset(prime),
                dimension,
                degenerate,
                holds,
                words,
            });
        }
        Ok(Split {
            ring: ring.to_string(),
            hypotheses: typeset(&self.hypotheses),
            claims: typeset(&self.claims),
            conclusion: self.conclusion(&components[..sound.len()], degenerate.len()),
            components,
        })
    }

    /// Why a component is degenerate, if it is: an inequation fails, or the free variables are bound.
    fn defect(
        &self,
        workshop: &mut Workshop,
        prime: &[Polynomial],
    ) -> Result<Option<String>, Stop> {
        let ring = &self.ring;
        for (words, f) in &self.inequations {
            if workshop.contains(ring, prime, std::slice::from_ref(f))? {
                return Ok(Some(words.clone()));
            }
        }
        let is_relation = |f: &&Polynomial| f.variables().iter().all(|v| self.free.contains(v));
        let mut relations: Vec<_> = prime.iter().filter(is_relation).cloned().collect();
        // If no leading monomial lies in the free variables, no element of the ideal does.
        let suspect = |f: &Polynomial| {
            f.terms()[0]
                .monomial
                .variables()
                .all(|v| self.free.contains(&v))
        };
        if relations.is_empty() && prime.iter().any(suspect) {
            let others: Vec<_> = (0..ring.variables().len())
                .filter(|v| !self.free.contains(v))
                .collect();
            relations = workshop.eliminate(ring, prime, &others)?;
        }
        Ok((!relations.is_empty()).then(|| {
            format!(
                "{} = 0",
                Typeset::list(ring, &relations).text.replace(", ", " = ")
            )
        }))
    }

    fn conclusion(&self, sound: &[SplitComponent], degenerate: usize) -> String {
        let (count, true_on) = (
            sound.len(),
            sound.iter().filter(|component| component.holds).count(),
        );
        let which = if degenerate > 0 {
            "non-degenerate component"
        } else {
            "component"
        };
        let all = if count == 1 {
            format!("the only {which}")
        } else {
            format!("each of the {count} {which}s")
        };
        match (count, true_on) {
            (0, _) if degenerate == 0 => "The hypotheses have no solution at all.".to_owned(),
            (0, _) => {
                "Every component is degenerate, so no proper figure fits the hypotheses.".to_owned()
            }
            (_, 0) => format!("The claim fails on {all}."),
            _ if true_on == count => format!("The claim holds on {all}."),
            _ if self.points.is_empty() => {
                format!("The claim holds on {true_on} of the {count} {which}s.")
            }
            _ => format!(
                "The claim holds on {true_on} of the {count} {which}s. Equations cannot tell a length from its negative, or an inner bisector from an outer one, so some may hold only cases that the figure does not mean."
            ),
        }
    }
}
