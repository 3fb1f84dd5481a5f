//! The steps of work that is already done, and only needs telling.

use std::rc::Rc;

use porism_algebra::{Budget, Stop};

use crate::checkpoints::StepSource;
use crate::folds::Chore;
use crate::frame::Frame;
use crate::typesetter::Medium;

#[derive(Clone)]
pub(super) struct Slides {
    at: usize,
    last: usize,
    draw: Rc<dyn Fn(usize, Medium) -> Frame>,
    chore: Rc<dyn Fn(usize) -> Option<Chore>>,
}

impl Slides {
    /// Steps 0 to `last`, each drawn when it is looked at.
    pub(super) fn source(
        last: usize,
        draw: impl Fn(usize, Medium) -> Frame + 'static,
    ) -> Box<dyn StepSource> {
        Self::with_chores(last, draw, |_| None)
    }

    /// The same, where some of them are bookkeeping.
    pub(super) fn with_chores(
        last: usize,
        draw: impl Fn(usize, Medium) -> Frame + 'static,
        chore: impl Fn(usize) -> Option<Chore> + 'static,
    ) -> Box<dyn StepSource> {
        let (draw, chore) = (Rc::new(draw), Rc::new(chore));
        Box::new(Self {
            at: 0,
            last,
            draw,
            chore,
        })
    }
}

impl StepSource for Slides {
    fn work(&mut self, _: &Budget) -> Result<bool, Stop> {
        self.at += 1;
        Ok(true)
    }

    fn is_finished(&self) -> bool {
        self.at == self.last
    }

    fn frame(&self, medium: Medium) -> Frame {
        (self.draw)(self.at, medium)
    }

    fn chore(&self) -> Option<Chore> {
        (self.chore)(self.at)
    }

    fn fork(&self) -> Box<dyn StepSource> {
        Box::new(self.clone())
    }
}
