//! Stretches of bookkeeping, which the page folds into the step that follows them.

use porism_syntax::counted;
use serde::Serialize;

/// A run lists at most so many folds, so that its memory stays bounded.
const MOST_FOLDS: usize = 1000;

/// A step that brings no new idea.
#[derive(Clone, Copy)]
pub(super) enum Chore {
    Skipping,
    Dropping,
    Scaling,
    Reducing,
    /// Part of showing that some sign is known.
    Aside,
}

/// What is counted for each kind of chore, and what was done to it.
const WORDS: [(&str, &str); 5] = [
    ("pair", "skipped"),
    ("element", "dropped"),
    ("element", "scaled"),
    ("element", "reduced"),
    ("step", "of an aside"),
];

/// The steps `from` to `to`, both included, are bookkeeping.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Fold {
    pub from: usize,
    pub to: usize,
    /// Such as "3 pairs skipped".
    pub summary: String,
}

/// How many chores of each kind have come since the last other step.
#[derive(Default)]
pub(super) struct Stretch([usize; 5]);

impl Stretch {
    /// Takes in the next step, and adds a fold if that ends a stretch.
    pub(super) fn pass(&mut self, step: usize, chore: Option<Chore>, folds: &mut Vec<Fold>) {
        if let Some(chore) = chore {
            self.0[chore as usize] += 1;
            return;
        }
        let counts = std::mem::take(&mut self.0);
        let length: usize = counts.iter().sum();
        if length > 0 && folds.len() < MOST_FOLDS {
            let kinds = counts
                .into_iter()
                .zip(WORDS)
                .filter(|&(count, _)| count > 0);
            let parts =
                kinds.map(|(count, (noun, verb))| format!("{} {verb}", counted(count, noun)));
            folds.push(Fold {
                from: step - length,
                to: step - 1,
                summary: Vec::from_iter(parts).join(", "),
            });
        }
    }
}
