//! Hypotheses and a claim, as polynomials.

use crate::{Order, Polynomial, Ring};

/// How a variable of a statement gets its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Takes any value: the textbook's u.
    Free,
    /// Fixed by constraints, and not by a step of its own.
    Constrained,
    /// Fixed by a step. Which root is meant may differ from figure to figure.
    Solved,
    /// A square root that is not negative.
    Radical,
    /// The drawn number in every figure, like cos 20°.
    Constant,
}

/// A polynomial, and what it stands for.
#[derive(Clone, Debug)]
pub struct Labelled {
    pub polynomial: Polynomial,
    /// Such as "AH ⊥ BC", or "line 3".
    pub words: String,
    /// Where it comes from, in the numbering of whoever made the statement.
    pub source: Option<usize>,
}

impl Labelled {
    pub fn new(polynomial: Polynomial, words: String) -> Self {
        Self {
            polynomial,
            words,
            source: None,
        }
    }
}

/// Hypotheses and a claim, as polynomials. The steps, the split and the exported scripts all read
/// this one form, whether the sheet holds a figure or a ring.
#[derive(Clone, Debug)]
pub struct Statement {
    /// Over Q, or over Q with parameters, which count as free variables.
    pub ring: Ring,
    /// A component on which these variables are dependent is degenerate.
    pub free: Vec<usize>,
    /// What is zero.
    pub equations: Vec<Labelled>,
    /// What is not.
    pub inequations: Vec<Labelled>,
    /// What is claimed to be zero.
    pub claims: Vec<Labelled>,
    /// The named points of a figure, with their coordinates.
    pub points: Vec<(String, [Polynomial; 2])>,
}

/// The polynomials without their labels.
pub fn unlabelled(list: &[Labelled]) -> Vec<Polynomial> {
    list.iter().map(|item| item.polynomial.clone()).collect()
}

impl Statement {
    /// The same statement under another monomial order.
    pub fn in_order(mut self, order: Order) -> Self {
        self.ring = self.ring.with_order(order);
        let lists = [&mut self.equations, &mut self.inequations, &mut self.claims];
        let labelled = lists.into_iter().flatten().map(|item| &mut item.polynomial);
        for f in labelled.chain(self.points.iter_mut().flat_map(|(_, at)| at)) {
            *f = self.ring.polynomial(f.terms().iter().cloned());
        }
        self
    }

    /// Adds that a polynomial is not zero, unless that is said already.
    pub fn require(&mut self, polynomial: Polynomial) {
        let ring = &self.ring;
        let is_same = |known: &Labelled| ring.monic(&known.polynomial) == ring.monic(&polynomial);
        if !self.inequations.iter().any(is_same) {
            let words = format!("{} ≠ 0", ring.text(&polynomial));
            self.inequations.push(Labelled::new(polynomial, words));
        }
    }
}
