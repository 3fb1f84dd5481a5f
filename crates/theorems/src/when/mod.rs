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
use restatement::{Outlines, have_same_directions};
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
    match decision.verdict {
        Verdict::Proved => Ok(Sufficient {
            is_proved: true,
            ..Sufficient::default()
        }),
        Verdict::Contradictory => Err(Box::new(decision)),
        _ => search(figure, claim, decision.region, budget).ok_or_else(|| {
            let stop = budget.check().err();
            Box::new(Decision::unknown(
                stop.map_or(Undecided::NoFigure, Undecided::from),
                None,
            ))
        }),
    }
}

/// `None` if no figure is found that fits the hypotheses. The verdict may have named a `region`.
fn search(
    figure: &Figure,
    claim: Id,
    region: Option<Region>,
    budget: &Budget,
) -> Option<Sufficient> {
    let trial = Trial::new(figure, claim, None, budget);
    let general = trial.figure()?;
    let starts = if figure.speaks_of_order(&[claim]) {
        2 * STARTS
    } else {
        0
    };
    let (holding, failing): (Vec<_>, Vec<_>) =
        (trial.scattered(starts).into_iter()).partition(|it| trial.claim_holds(it));
    // An inequality that holds in a whole region lacks a hypothesis of order, and not an equation.
    let wants_order = !holding.is_empty();
    let (holding, failing) = match wants_order {
        true => (holding, failing),
        false => (
            Trial::new(figure, claim, Some(claim), budget).scattered(STARTS),
            vec![general.clone()],
        ),
    };
    let mut catalogue = figure.clone();
    let guesses = guesses(&mut catalogue, claim, wants_order);
    let is_region = |it: &&Guess| {
        region
            .iter()
            .any(|region| region.relation == it.term.text(figure))
    };
    let mut search = Search {
        figure,
        claim,
        general,
        catalogue: &catalogue,
        accepted: guesses.iter().filter(is_region).map(|it| it.id).collect(),
        alternatives: Vec::from_iter(region),
        proofs: 0,
        budget,
    };
    let stop = search.run(guesses, &holding, &failing).err();
    Some(Sufficient {
        is_proved: false,
        alternatives: search.alternatives,
        stop,
    })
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
    /// The claim is true in the figures that are `holding`, and in none that are `failing`.
    fn run(
        &mut self,
        mut guesses: Vec<Guess>,
        holding: &[Layout],
        failing: &[Layout],
    ) -> Result<(), Stop> {
        let mut is_refuted = self.holding(&guesses, failing)?.into_iter();
        guesses.retain(|_| is_refuted.next() == Some(false));
        let suggested = self.holding(&guesses, holding)?;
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
            let outline = outlines.of(guess.id);
            // Putting a parallel in a line's place is a step forward only if it leads to placed points.
            let is_shifted = !guess.is_on_placed_points && have_same_directions(&outline, &claimed);
            if outline != claimed && !is_shifted {
                self.examine(guess);
                self.budget.check()?;
            }
        }
        Ok(())
    }

    /// Whether each guess looks true in one of these figures.
    fn holding(&self, guesses: &[Guess], layouts: &[Layout]) -> Result<Vec<bool>, Stop> {
        let relations = &Vec::from_iter(guesses.iter().map(|guess| guess.id));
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
