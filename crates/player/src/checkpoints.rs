//! Random access to the steps of a run, in bounded memory.
//!
//! No step is stored. Checkpoints keep a bounded number of copies of the machine, and we reach any
//! step by running forward from the nearest one. Runs are deterministic, so this gives the same
//! step every time.

use std::time::Duration;

use porism_algebra::{Budget, Stop};
use porism_drawing::Overlay;
use serde::Serialize;

use crate::folds::{Chore, Fold, Stretch};
use crate::frame::{Frame, Passage};
use crate::typesetter::Medium;

/// Copies spread evenly over the run. When there would be more, every second one is dropped.
const MARKS: usize = 24;
/// Copies just behind the step last looked at, which make stepping back cheap.
const TRAIL: usize = 16;
/// Where copies are heavy, fewer of each kind are kept: about this much weight in all.
const WEIGHT: usize = 1_000_000;

/// A run that stands at one of its steps, and can go on to the next.
pub(super) trait StepSource {
    /// Does a little work, and says whether that reached the next step.
    fn work(&mut self, budget: &Budget) -> Result<bool, Stop>;
    fn is_finished(&self) -> bool;
    /// The step that was last reached. No work may have been done since.
    fn frame(&self, medium: Medium) -> Frame;
    fn fork(&self) -> Box<dyn StepSource>;

    /// The size of what a copy does not share with the others, in waiting pairs.
    fn weight(&self) -> usize {
        0
    }

    /// The words of that step alone.
    fn passage(&self, medium: Medium) -> Passage {
        self.frame(medium).passage
    }

    /// What that step draws and lights up, without the curves that take no part in it.
    fn overlay(&self) -> Overlay {
        self.frame(Medium::Screen).overlay
    }

    /// The kind of bookkeeping that the step is, if it is no more than that.
    fn chore(&self) -> Option<Chore> {
        None
    }

    /// At the end of a proof, the steps that it rests on.
    fn mattered(&self) -> Option<Vec<usize>> {
        None
    }

    fn counts(&self) -> RunCounts {
        RunCounts::default()
    }
}

/// How much work a run has done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct RunCounts {
    /// Pairs whose polynomial was formed and divided.
    pub pairs: usize,
    /// Those of them that left no remainder.
    pub zeros: usize,
    /// Pairs that a criterion skipped.
    pub skipped: usize,
    /// Terms dealt with in all divisions.
    pub division_steps: usize,
    /// Polynomials in the basis before it was minimised.
    pub elements: usize,
    /// Polynomials in the reduced basis, once it is known.
    pub reduced: Option<usize>,
}

/// How far a run has been followed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct RunExtent {
    /// The furthest step reached. The opening is step 0.
    pub steps: usize,
    /// Whether no step lies beyond that one.
    pub ended: bool,
    /// The limit that cut the run short, if one did.
    pub limit: Option<String>,
    pub counts: RunCounts,
    /// The stretches of bookkeeping so far, in order. A very long run has only its first ones.
    pub folds: Vec<Fold>,
    /// Once a proof has ended, the steps that it rests on.
    pub mattered: Option<Vec<usize>>,
}

struct Place {
    step: usize,
    /// Whether work towards the next step has begun.
    under_way: bool,
    source: Box<dyn StepSource>,
}

impl Place {
    fn fork(&self) -> Self {
        let source = self.source.fork();
        Self { source, ..*self }
    }

    /// How many copies like this one there is room for, of at most `most`.
    fn room(&self, most: usize) -> usize {
        (WEIGHT / self.source.weight().max(1)).clamp(2, most)
    }

    fn can_reach(&self, step: usize) -> bool {
        self.step + usize::from(self.under_way) <= step
    }

    fn work(&mut self, budget: &Budget) -> Result<bool, Stop> {
        self.under_way = true;
        budget.check()?;
        if self.source.work(budget)? {
            self.step += 1;
            self.under_way = false;
        }
        Ok(!self.under_way)
    }
}

pub(super) struct Checkpoints {
    extent: RunExtent,
    /// The furthest place, until the run has ended.
    scout: Option<Place>,
    /// The place that is being looked at, or is on its way there.
    reader: Place,
    /// `marks[i]` is at step `i * spacing`.
    marks: Vec<Place>,
    spacing: usize,
    trail: Vec<Place>,
    /// The bookkeeping that the scout has just passed.
    stretch: Stretch,
}

impl Checkpoints {
    pub(super) fn new(source: Box<dyn StepSource>) -> Self {
        let start = Place {
            step: 0,
            under_way: false,
            source,
        };
        Self {
            extent: RunExtent {
                ended: start.source.is_finished(),
                counts: start.source.counts(),
                ..RunExtent::default()
            },
            scout: (!start.source.is_finished()).then(|| start.fork()),
            marks: vec![start.fork()],
            reader: start,
            spacing: 8,
            trail: Vec::new(),
            stretch: Stretch::default(),
        }
    }

    pub(super) fn extent(&self) -> &RunExtent {
        &self.extent
    }

    /// Follows the run up to `step`, or until the budget's clock reads `pause`. Pausing loses
    /// nothing, but running out of budget ends the run.
    pub(super) fn explore(&mut self, step: usize, pause: Duration, budget: &Budget) {
        while self.extent.steps < step && budget.now() < pause {
            let Some(scout) = &mut self.scout else { return };
            match scout.work(budget) {
                Ok(false) => continue,
                Ok(true) => {}
                Err(stop) => return self.cut(self.extent.steps, stop),
            }
            self.extent.steps = scout.step;
            self.extent.counts = scout.source.counts();
            self.extent.ended = scout.source.is_finished();
            self.extent.mattered = scout.source.mattered();
            (self.stretch).pass(scout.step, scout.source.chore(), &mut self.extent.folds);
            if scout.step % self.spacing == 0 {
                self.marks.push(scout.fork());
            }
            if scout.step == step || self.extent.ended {
                self.reader = scout.fork();
            }
            while self.marks.len() > scout.room(MARKS) {
                self.spacing *= 2;
                self.marks.retain(|mark| mark.step % self.spacing == 0);
            }
            if self.extent.ended {
                self.scout = None;
            }
        }
    }

    /// The run at `step`, or at its last step if it is shorter. It is `None` if the pause came
    /// first, and the next call goes on from where this one was.
    pub(super) fn seek(
        &mut self,
        step: usize,
        pause: Duration,
        budget: &Budget,
    ) -> Option<(usize, &dyn StepSource)> {
        self.explore(step, pause, budget);
        if step > self.extent.steps && !self.extent.ended {
            return None;
        }
        let step = step.min(self.extent.steps);
        self.trail.retain(|copy| copy.step <= step);
        let copies = self.marks.iter().chain(&self.trail);
        let nearest = (copies.filter(|copy| copy.step <= step)).max_by_key(|copy| copy.step)?;
        if !self.reader.can_reach(step) || self.reader.step < nearest.step {
            self.reader = nearest.fork();
        }
        while self.reader.step < step {
            if budget.now() >= pause {
                return None;
            }
            match self.reader.work(budget) {
                Ok(true) if (step - self.reader.step).is_power_of_two() => self.leave_trail(),
                Ok(_) => {}
                Err(stop) => {
                    self.cut(self.reader.step, stop);
                    return None;
                }
            }
        }
        Some((step, self.reader.source.as_ref()))
    }

    fn leave_trail(&mut self) {
        while self.trail.len() >= self.reader.room(TRAIL) {
            self.trail.remove(0);
        }
        self.trail.push(self.reader.fork());
    }

    /// Ends the run after `step`. The steps up to there can still be looked at.
    fn cut(&mut self, step: usize, stop: Stop) {
        self.scout = None;
        self.trail.clear();
        self.reader = self.marks[0].fork();
        self.extent.folds.retain(|fold| fold.to < step);
        self.extent.mattered = None;
        self.extent.steps = step;
        self.extent.ended = true;
        self.extent.limit = Some(stop.to_string());
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;
    use std::rc::Rc;

    use super::*;

    const NEVER: Duration = Duration::MAX;

    /// Takes two units of work a step. Its copies share, and so count, `work_done`.
    #[derive(Clone)]
    struct Counter {
        halves: usize,
        length: usize,
        fails_at: usize,
        work_done: Rc<Cell<usize>>,
    }

    impl StepSource for Counter {
        fn work(&mut self, _: &Budget) -> Result<bool, Stop> {
            self.work_done.set(self.work_done.get() + 1);
            self.halves += 1;
            match self.halves == 2 * self.fails_at {
                true => Err(Stop::Memory),
                false => Ok(self.halves.is_multiple_of(2)),
            }
        }

        fn is_finished(&self) -> bool {
            self.halves == 2 * self.length
        }

        fn frame(&self, _: Medium) -> Frame {
            Frame {
                more_pairs: self.halves,
                ..Frame::default()
            }
        }

        fn fork(&self) -> Box<dyn StepSource> {
            Box::new(self.clone())
        }
    }

    fn checkpoints(length: usize, fails_at: usize) -> (Checkpoints, Rc<Cell<usize>>) {
        let work_done = Rc::new(Cell::new(0));
        let counter = Counter {
            halves: 0,
            length,
            fails_at,
            work_done: work_done.clone(),
        };
        (Checkpoints::new(Box::new(counter)), work_done)
    }

    fn look(checkpoints: &mut Checkpoints, step: usize) -> usize {
        let (reached, source) = checkpoints.seek(step, NEVER, &Budget::unlimited()).unwrap();
        assert_eq!(source.frame(Medium::Paper).more_pairs, 2 * reached);
        reached
    }

    #[test]
    fn a_million_steps_keep_a_bounded_number_of_copies() {
        let (mut checkpoints, shared) = checkpoints(1_000_000, 0);
        for step in [1_000_000, 0, 999_999, 123_456, 123_455, 7, 654_321] {
            assert_eq!(look(&mut checkpoints, step), step);
            assert!(Rc::strong_count(&shared) <= MARKS + TRAIL + 3);
        }
        assert_eq!(look(&mut checkpoints, usize::MAX), 1_000_000);
    }

    #[test]
    fn only_the_steps_looked_at_are_computed() {
        let (mut checkpoints, work_done) = checkpoints(1_000_000, 0);
        look(&mut checkpoints, 10);
        assert_eq!(work_done.get(), 20);
        assert!(!checkpoints.extent().ended);
    }

    #[test]
    fn stepping_back_does_not_replay_the_run() {
        let (mut checkpoints, work_done) = checkpoints(100_000, 0);
        look(&mut checkpoints, 100_000);
        look(&mut checkpoints, 90_000);
        let before = work_done.get();
        for step in (89_900..90_000).rev() {
            look(&mut checkpoints, step);
        }
        assert!(work_done.get() - before < 2_000);
    }

    #[test]
    fn a_limit_keeps_the_steps_before_it() {
        let (mut checkpoints, _) = checkpoints(100, 42);
        assert_eq!(look(&mut checkpoints, 99), 41);
        assert_eq!(look(&mut checkpoints, 17), 17);
        assert_eq!(checkpoints.extent().limit, Some(Stop::Memory.to_string()));
    }

    #[test]
    fn a_pause_does_not_end_the_run() {
        let (mut checkpoints, _) = checkpoints(100, 0);
        assert!((checkpoints.seek(50, Duration::ZERO, &Budget::unlimited())).is_none());
        assert_eq!(look(&mut checkpoints, 50), 50);
    }
}
