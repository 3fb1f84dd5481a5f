//! What is known between two steps.

use crate::allowance::Allowance;
use crate::polynomial::{Polynomial, Symbol};
use crate::signs::Signs;
use crate::symbols::Symbols;
use crate::{Outcome, refuse};

/// At each real point where the hypotheses hold, the claim fails, and the open cases apply, the
/// variables that steps have brought in have values at which every named polynomial has a sign in
/// its set. Each rule keeps that true. So if a set is empty, there is no such point.
pub(super) struct State<'a> {
    pub symbols: Symbols,
    /// What each symbol stands for.
    named: Vec<Named>,
    /// Each set as it was before it was narrowed, the earliest first.
    trail: Vec<(Symbol, Signs)>,
    cases: Vec<Case>,
    is_contradictory: bool,
    pub allowance: &'a Allowance,
}

struct Named {
    name: String,
    is_variable: bool,
    /// In the variables.
    polynomial: Polynomial,
    signs: Signs,
}

/// What is supposed, and how things stood before that.
struct Case {
    supposed: (Symbol, Signs),
    named: usize,
    trail: usize,
    was_contradictory: bool,
}

impl<'a> State<'a> {
    pub(super) fn new(allowance: &'a Allowance) -> Self {
        Self {
            symbols: Symbols::default(),
            named: Vec::new(),
            trail: Vec::new(),
            cases: Vec::new(),
            is_contradictory: false,
            allowance,
        }
    }

    /// Gives a polynomial a new name, under which it may have any sign.
    pub(super) fn declare(&mut self, name: &str, polynomial: Polynomial) -> Outcome<Symbol> {
        let symbol = self.symbols.declare(name)?;
        self.named.push(Named {
            name: name.to_owned(),
            is_variable: false,
            polynomial,
            signs: Signs::ANY,
        });
        Ok(symbol)
    }

    pub(super) fn declare_variable(&mut self, name: &str) -> Outcome<Symbol> {
        let symbol = self.declare(name, Polynomial::symbol(self.symbols.count()))?;
        self.named[symbol].is_variable = true;
        Ok(symbol)
    }

    /// A polynomial in the variables.
    pub(super) fn read(&self, text: &str) -> Outcome<Polynomial> {
        let polynomial = self.symbols.polynomial(text)?;
        let other = (polynomial.powers()).find(|&(symbol, _)| !self.named[symbol].is_variable);
        match other {
            Some((symbol, _)) => refuse(format!("`{}` is not a variable", self.named[symbol].name)),
            None => Ok(polynomial),
        }
    }

    pub(super) fn polynomial(&self, symbol: Symbol) -> &Polynomial {
        &self.named[symbol].polynomial
    }

    pub(super) fn signs(&self, symbol: Symbol) -> Signs {
        self.named[symbol].signs
    }

    pub(super) fn narrow(&mut self, symbol: Symbol, signs: Signs) {
        let own = &mut self.named[symbol].signs;
        self.trail.push((symbol, *own));
        *own = own.and(signs);
        self.is_contradictory |= *own == Signs::NONE;
    }

    pub(super) fn is_contradictory(&self) -> bool {
        self.is_contradictory
    }

    pub(super) fn has_open_case(&self) -> bool {
        !self.cases.is_empty()
    }

    pub(super) fn open_case(&mut self, symbol: Symbol, signs: Signs) {
        self.cases.push(Case {
            supposed: (symbol, signs),
            named: self.named.len(),
            trail: self.trail.len(),
            was_contradictory: self.is_contradictory,
        });
        self.narrow(symbol, signs);
    }

    /// Forgets all that was done in the last case, and returns what it supposed.
    pub(super) fn leave_case(&mut self) -> Outcome<(Symbol, Signs)> {
        let Some(case) = self.cases.pop() else {
            return refuse("no case is open");
        };
        for (symbol, signs) in self.trail.drain(case.trail..).rev() {
            self.named[symbol].signs = signs;
        }
        for named in self.named.drain(case.named..) {
            self.symbols.forget(&named.name);
        }
        self.is_contradictory = case.was_contradictory;
        Ok(case.supposed)
    }
}
