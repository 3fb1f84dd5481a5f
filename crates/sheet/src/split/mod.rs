//! The split method: find the components of the hypotheses, set aside the degenerate ones, and test
//! the claim on the others. Every basis is verified exactly.

mod naming;
#[cfg(test)]
mod tests;

use porism_algebra::{Budget, Order, Polynomial, Staircase, Statement, Stop, unlabelled};
use porism_ideals::IdealContext;
use porism_rings::Failure;
use porism_syntax::{Diagnostic, Typeset};
use serde::Serialize;

use crate::session::Session;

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

/// Why there is no split.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoSplit {
    #[error("{}", .0.message)]
    Refused(Diagnostic),
    #[error("The sheet has no claim to test.")]
    NoClaim,
    #[error(
        "This claim is about order and size. Components know nothing of those, so they cannot decide it."
    )]
    Real,
    #[error("The components were not found: {0}.")]
    Stopped(Stop),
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
/// # Ok::<(), porism_sheet::internal::NoSplit>(())
/// ```
pub fn split(text: &str, line: Option<usize>, budget: &Budget) -> Result<Split, NoSplit> {
    let session = Session::open(text).map_err(NoSplit::Refused)?;
    let mut claims = session.questions();
    claims.retain(|&index| session.is_claim(index));
    let chosen = claims.iter().find(|&&i| Some(session.line(i)) == line);
    let index = *(chosen.or(claims.first())).ok_or(NoSplit::NoClaim)?;
    let claim = session.claim(index, budget);
    if claim.as_ref().is_ok_and(|claim| claim.is_real()) {
        return Err(NoSplit::Real);
    }
    let split = claim.and_then(|claim| {
        let mut statement = claim.as_stated(budget)?;
        if statement.ring.variables().len() > LEX_VARIABLES {
            statement = statement.in_order(Order::Grevlex);
        }
        Ok(Splitter(&statement).split(budget)?)
    });
    split.map_err(|failure| match failure {
        Failure::Refused(error) => NoSplit::Refused(error.locate(text)),
        Failure::Stopped(stop) => NoSplit::Stopped(stop),
    })
}

struct Splitter<'a>(&'a Statement);

impl Splitter<'_> {
    fn split(&self, budget: &Budget) -> Result<Split, Stop> {
        let (ring, mut context) = (&self.0.ring, IdealContext::exact(budget));
        let (hypotheses, claims) = (unlabelled(&self.0.equations), unlabelled(&self.0.claims));
        let (mut sound, mut degenerate) = (Vec::new(), Vec::new());
        for prime in context.components(ring, &hypotheses)? {
            match self.defect(&mut context, &prime)? {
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
            let holds = context.contains(ring, prime, &claims)?;
            let degenerate = match defect {
                Some(defect) => Some(
                    naming::name(self.0, prime, &sound, budget)?.unwrap_or_else(|| defect.clone()),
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
            hypotheses: typeset(&hypotheses),
            claims: typeset(&claims),
            conclusion: self.conclusion(&components[..sound.len()], degenerate.len()),
            components,
        })
    }

    /// Why a component is degenerate, if it is: an inequation fails, or the free variables are bound.
    fn defect(
        &self,
        context: &mut IdealContext,
        prime: &[Polynomial],
    ) -> Result<Option<String>, Stop> {
        let ring = &self.0.ring;
        for d in &self.0.inequations {
            if context.contains(ring, prime, std::slice::from_ref(&d.polynomial))? {
                return Ok(Some(match self.0.points.is_empty() {
                    true => format!("{} = 0", Typeset::abridged(ring, &d.polynomial).text),
                    false => format!("it is false that {}", d.words),
                }));
            }
        }
        let is_relation = |f: &&Polynomial| f.variables().iter().all(|v| self.0.free.contains(v));
        let mut relations: Vec<_> = prime.iter().filter(is_relation).cloned().collect();
        // If no leading monomial lies in the free variables, no element of the ideal does.
        let suspect = |f: &Polynomial| {
            f.terms()[0]
                .monomial
                .variables()
                .all(|v| self.0.free.contains(&v))
        };
        if relations.is_empty() && prime.iter().any(suspect) {
            let others: Vec<_> = (0..ring.variables().len())
                .filter(|v| !self.0.free.contains(v))
                .collect();
            relations = context.eliminate(ring, prime, &others)?;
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
            _ if self.0.points.is_empty() => {
                format!("The claim holds on {true_on} of the {count} {which}s.")
            }
            _ => format!(
                "The claim holds on {true_on} of the {count} {which}s. Equations cannot tell a length from its negative, or an inner bisector from an outer one, so some may hold only cases that the figure does not mean."
            ),
        }
    }
}
