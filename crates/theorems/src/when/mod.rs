//! The single further hypotheses that would make a claim true.
//!
//! The figures in which the claim holds fall into families. Newton's method lands on those, and
//! each simple relation that holds there, and not in general, is a guess. A guess is reported once
//! the claim has been proved from it.
//!
//! | Module | Job |
//! |---|---|
//! | [`guesses`] | The relations to choose from, and their words |
//! | [`trial`] | Figures that meet one more hypothesis |
//! | [`restatement`] | Tells a guess that only says the claim again |

mod guesses;
mod restatement;
mod trial;

use porism_algebra::{Budget, Stop};
use porism_geometry::{Figure, Id, Layout};

use crate::decision::{Decision, Region, Verdict};
use crate::order::guesses::truths;
use crate::routes::decide_relation;
use crate::screening::{Reach, screen};
use crate::undecided::Undecided;
use guesses::{Guess, guesses};
use restatement::Outlines;
use trial::Trial;

/// How many alternatives are given, and how many guesses may be put to the prover.
const MOST_ALTERNATIVES: usize = 5;
const MOST_PROOFS: usize = 10;
/// How many guesses may be tried on figures although no figure of the claim suggested them.
const MOST_UNSUGGESTED: usize = 80;
/// How many times Newton's method is started towards the claim.
const STARTS: u64 = 24;
/// The work, in polls of the budget, that goes into the verdict on the claim as it stands.
const VERDICT_POLLS: u32 = 200_000;

/// What `when` found.
#[derive(Clone, Debug, Default)]
pub struct Sufficient {
    /// Whether the claim is proved with no further hypothesis. Then none is sought.
    pub is_proved: bool,
    /// The claim is proved under each of these, and some figure that is not degenerate meets it.
    pub alternatives: Vec<Region>,
    /// The limit that ended the search early.
    pub stop: Option<Stop>,
}

/// Fails with the verdict, if the hypotheses are contradictory or no figure is found to fit them.
pub fn when(figure: &Figure, claim: Id, budget: &Budget) -> Result<Sufficient, Box<Decision>> {
    let decision = decide_relation(figure, claim, false, &budget.with_polls(VERDICT_POLLS));
    let mut found = Sufficient::default();
    match decision.verdict {
        Verdict::Proved => found.is_proved = true,
        Verdict::Contradictory => return Err(Box::new(decision)),
        _ => {
            let general = Trial::new(figure, claim, None, budget).figure();
            let Some(general) = general else {
                let why = budget
                    .check()
                    .err()
                    .map_or(Undecided::NoFigure, Undecided::from);
                return Err(Box::new(Decision::unknown(why, None)));
            };
            let mut catalogue = figure.clone();
            let guesses = guesses(&mut catalogue, claim);
            let mut search = Search {
                figure,
                claim,
                general,
                catalogue: &catalogue,
                accepted: Vec::new(),
                alternatives: Vec::from_iter(decision.region),
                proofs: 0,
                budget,
            };
            found.stop = search.run(guesses).err();
            found.alternatives = search.alternatives;
        }
    }
    Ok(found)
}

struct Search<'a> {
    figure: &'a Figure,
    claim: Id,
    /// A figure in general position.
    general: Layout,
    /// The figure with every guess among its objects.
    catalogue: &'a Figure,
    /// The guesses that have been proved to suffice, as objects of the catalogue.
    accepted: Vec<Id>,
    alternatives: Vec<Region>,
    proofs: usize,
    budget: &'a Budget,
}

impl Search<'_> {
    fn run(&mut self, mut guesses: Vec<Guess>) -> Result<(), Stop> {
        let ids = Vec::from_iter(guesses.iter().map(|guess| guess.id));
        let mut is_general = self
            .holding(&ids, std::slice::from_ref(&self.general))?
            .into_iter();
        guesses.retain(|_| is_general.next() == Some(false));

        let ids = Vec::from_iter(guesses.iter().map(|guess| guess.id));
        let witnesses =
            Trial::new(self.figure, self.claim, Some(self.claim), self.budget).scattered(STARTS);
        let suggested = self.holding(&ids, &witnesses)?;
        let outlines = Outlines::new(self.catalogue, &self.general);
        let claimed = outlines.of(self.claim);
        // A claim that is as simple as any guess has only stronger versions of itself to add.
        let is_simple = guesses
            .iter()
            .any(|it| it.is_on_placed_points && outlines.of(it.id) == claimed);
        let mut unsuggested = 0;
        for (guess, is_suggested) in guesses.iter().zip(suggested) {
            if !is_suggested {
                // Newton's method may have missed a family, and it never lands on part of one.
                let is_wanted = !guess.is_strong || self.alternatives.is_empty() && !is_simple;
                if !(guess.is_on_placed_points && is_wanted && unsuggested < MOST_UNSUGGESTED) {
                    continue;
                }
                unsuggested += 1;
            }
            if self.alternatives.len() == MOST_ALTERNATIVES || self.proofs == MOST_PROOFS {
                break;
            }
            if outlines.of(guess.id) != claimed {
                self.examine(guess);
                self.budget.check()?;
            }
        }
        Ok(())
    }

    /// Whether each relation of the catalogue looks true in one of these figures.
    fn holding(&self, relations: &[Id], layouts: &[Layout]) -> Result<Vec<bool>, Stop> {
        let mut found = vec![false; relations.len()];
        for layout in layouts {
            self.budget.check()?;
            let marked = found
                .iter_mut()
                .zip(truths(self.catalogue, relations, layout));
            marked.for_each(|(found, truth)| *found |= truth);
        }
        Ok(found)
    }

    /// Tries a guess on figures, and then on the prover.
    fn examine(&mut self, guess: &Guess) -> Option<()> {
        let mut narrowed = self.figure.clone();
        let hypothesis = guess.term.build(&mut narrowed)?;
        let trial = Trial::new(&narrowed, self.claim, Some(hypothesis), self.budget);
        let figures = trial.figures_that_bear_out(&self.general)?;
        // One that implies an earlier alternative adds nothing.
        let is_covered = |&id: &Id| {
            figures
                .iter()
                .all(|it| truths(self.catalogue, &[id], it)[0])
        };
        if self.accepted.iter().any(is_covered) {
            return None;
        }
        self.proofs += 1;
        (screen(&trial.figure, self.claim, self.budget) == Reach::Always).then(|| {
            self.accepted.push(guess.id);
            self.alternatives.push(Region {
                words: guess.words(self.catalogue),
                relation: guess.term.text(self.figure),
            });
        })
    }
}
