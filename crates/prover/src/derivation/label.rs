//! What a condition stands for. The prover carries a caller's meaning along, and never looks inside.

use std::any::Any;
use std::fmt::Debug;
use std::rc::Rc;

/// Anything that can be compared with its own kind.
pub trait Meaning: Any + Debug {
    fn is(&self, other: &dyn Any) -> bool;
}

impl<T: Any + Debug + PartialEq> Meaning for T {
    fn is(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

/// A meaning of the caller's, and a sentence that says it.
#[derive(Clone, Debug)]
pub struct Given {
    meaning: Rc<dyn Meaning>,
    sentence: Rc<str>,
}

impl PartialEq for Given {
    fn eq(&self, other: &Self) -> bool {
        (*self.meaning).is(&*other.meaning)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Label {
    Given(Given),
    /// True in every real solution in which the earlier conditions are.
    Implied,
    /// A factor of the condition of this number.
    FactorOf(usize),
    /// A product of the conditions of these numbers.
    Product(Vec<usize>),
    /// The polynomial is all there is.
    Unnamed,
}

impl Label {
    pub fn new(meaning: impl Meaning, sentence: &str) -> Self {
        Self::Given(Given {
            meaning: Rc::new(meaning),
            sentence: sentence.into(),
        })
    }

    /// What it was made from, if that is a `T`.
    pub fn meaning<T: Any>(&self) -> Option<&T> {
        let Self::Given(given) = self else {
            return None;
        };
        (&*given.meaning as &dyn Any).downcast_ref()
    }

    pub(crate) fn sentence(&self) -> Option<&str> {
        let Self::Given(given) = self else {
            return None;
        };
        Some(&given.sentence)
    }
}
