//! The steps of one stretch of a proof, in which no case is opened.

use std::collections::BTreeSet;

use porism_algebra::integral::{IntPoly, Integer, RationalFunction};
use porism_algebra::{Budget, Signs};

use super::{
    Branch, Context, Deduction, Fraction, Grounds, Origin, Outliner, Sign, SignStepKind, Summand,
};
use crate::real::halt::Fact;
use crate::real::inference::{Inference, Product, Rule, Shape};
use crate::real::table::Poly;

/// A step has at most so many deductions.
const MOST_DEDUCTIONS: usize = 4;
/// One substitution is not put into another that would then be longer than this.
const LONGEST_COMPOSED: usize = 30;

impl Outliner<'_> {
    pub(super) fn inference(&self, fact: Fact) -> &Inference {
        &self.proof.inferences[&fact]
    }

    pub(super) fn polynomial(&self, poly: Poly) -> &IntPoly {
        &self.proof.polynomials[&poly]
    }

    /// The premise of an inference that is about a polynomial.
    fn premise(&self, fact: Fact, poly: Poly) -> Option<Fact> {
        let mut premises = self.inference(fact).premises.iter().copied();
        premises.rfind(|&premise| self.inference(premise).poly == poly)
    }

    /// What is known reads as positive, and what comes of denying the claim as negative.
    fn turned(&self, poly: Poly, signs: Signs, is_from_claim: bool) -> Sign {
        let unwanted = if is_from_claim {
            Signs::POSITIVE
        } else {
            Signs::NEGATIVE
        };
        match signs & Signs::NONZERO == unwanted {
            true => Sign {
                polynomial: -self.polynomial(poly),
                signs: -signs,
            },
            false => Sign {
                polynomial: self.polynomial(poly).clone(),
                signs,
            },
        }
    }

    pub(super) fn sign(&self, fact: Fact) -> Sign {
        let Inference { poly, signs, .. } = *self.inference(fact);
        self.turned(poly, signs, self.from_claim.contains(&fact))
    }

    /// The variable that a fact is about, if it is about just one.
    fn variable(&self, fact: Fact) -> Option<usize> {
        let f = self.polynomial(self.inference(fact).poly);
        f.variables()
            .pop()
            .filter(|_| f.len() == 1 && f.total_degree() == 1)
    }

    /// Keeps track of the variables and their signs.
    pub(super) fn note(&self, fact: Fact, context: &mut Context) {
        let inference = self.inference(fact);
        if let Rule::Let { variable, name } = &inference.rule {
            context
                .variables
                .resize(variable + 1, (String::new(), Signs::ANY));
            context.variables[*variable].0.clone_from(name);
            if let Some(chart) = &mut context.chart {
                chart.define(self.solved(inference.poly, *variable));
            }
        } else if let Some(variable) = self
            .variable(fact)
            .filter(|_| inference.signs != Signs::NONE)
        {
            context.variables[variable].1 = inference.signs;
        }
    }

    /// An equation as the value of the highest power of a variable.
    fn solved(&self, equation: Poly, variable: usize) -> Fraction {
        let f = self.polynomial(equation);
        let below = f.coefficients(variable).pop().unwrap_or_default();
        let above = &below * IntPoly::variable(variable).pow(f.degree(variable)) - f;
        lowest(Fraction {
            variable,
            above,
            below,
        })
    }

    /// The condition of which a fact is only another form.
    fn earlier_form(&self, fact: Fact) -> Option<Fact> {
        let inference = self.inference(fact);
        match &inference.rule {
            Rule::Remainder { of, .. } => self.premise(fact, *of),
            Rule::Identity(Shape::Factors, products) => match products[0].powers[..] {
                [(whole, 1)] if whole != inference.poly => self.premise(fact, whole),
                _ => None,
            },
            _ => None,
        }
    }

    fn first_form(&self, fact: Fact) -> Fact {
        self.earlier_form(fact)
            .map_or(fact, |earlier| self.first_form(earlier))
    }

    fn origin(&self, fact: Fact) -> Origin {
        match self.inference(fact).rule {
            Rule::Use(number) if self.proof.relations[number].holds => Origin::Hypothesis(number),
            Rule::Use(_) => Origin::Denial,
            _ => Origin::Earlier,
        }
    }

    /// A polynomial as it was shown, and the number by which that differs from it.
    fn as_shown(&self, fact: Fact, poly: Poly, own: &Sign) -> (IntPoly, bool) {
        let shown = match poly == self.inference(fact).poly {
            true => Some(own.polynomial.clone()),
            false => self
                .premise(fact, poly)
                .map(|premise| self.sign(premise).polynomial),
        };
        let shown = shown.unwrap_or_else(|| self.polynomial(poly).clone());
        let is_negated = shown.leading_coefficient().is_negative();
        (shown, is_negated)
    }

    /// An identity with the products that hold the fact's own polynomial on the left.
    fn identity(&self, fact: Fact, own: &Sign, products: &[Product], has_squares: bool) -> Grounds {
        let (mut left, mut right) = (Vec::<Summand>::new(), Vec::<Summand>::new());
        for Product {
            coefficient,
            powers,
        } in products
        {
            let (mut number, mut factors) = (coefficient.clone(), Vec::new());
            for &(poly, exponent) in powers {
                let (shown, is_negated) = self.as_shown(fact, poly, own);
                if is_negated && exponent % 2 == 1 {
                    number = -number;
                }
                factors.push((shown, exponent));
            }
            // What is known to be zero is left out, unless that is the whole point.
            let is_zero = |&(poly, _): &(Poly, u32)| {
                let signs = self
                    .premise(fact, poly)
                    .map(|premise| self.inference(premise).signs);
                poly == Poly::ZERO
                    || signs == Some(Signs::ZERO) && products.len() > 2 && !has_squares
            };
            match powers
                .iter()
                .any(|&(poly, _)| poly == self.inference(fact).poly)
            {
                true => left.push((number, factors)),
                false if powers.iter().any(is_zero) => {}
                false => right.push((-number, factors)),
            }
        }
        let mut common = left
            .iter()
            .chain(&right)
            .fold(Integer::ZERO, |gcd, (number, _)| gcd.gcd(number));
        if left.first().is_some_and(|(number, _)| number.is_negative()) {
            common = -common;
        }
        left.iter_mut()
            .chain(&mut right)
            .for_each(|(number, _)| *number = &*number / &common);
        Grounds::Identity {
            left,
            right,
            has_squares,
        }
    }

    fn deduction(&self, fact: Fact, sign: Sign) -> Deduction {
        let inference = self.inference(fact);
        let grounds = match &inference.rule {
            _ if self.earlier_form(fact).is_some() => {
                Grounds::Rewritten(self.origin(self.first_form(fact)))
            }
            Rule::Terms => Grounds::Terms,
            Rule::Identity(Shape::Conjugate, products)
                if products[0].powers == [(inference.poly, 1)] =>
            {
                let factors = products[1]
                    .powers
                    .iter()
                    .filter_map(|&(poly, _)| self.premise(fact, poly));
                Grounds::Conjugates(factors.map(|factor| self.sign(factor)).collect())
            }
            Rule::Identity(shape, products) => {
                self.identity(fact, &sign, products, *shape == Shape::Squares)
            }
            _ => Grounds::Given(self.origin(fact)),
        };
        Deduction {
            sign,
            grounds,
            is_from_claim: self.from_claim.contains(&fact),
        }
    }

    /// The last inference of a branch, with the signs that it would have given by itself.
    fn contradiction(&self, fact: Fact) -> SignStepKind {
        let inference = self.inference(fact);
        if matches!(inference.rule, Rule::Cells) {
            let is_sign = |&&premise: &&Fact| {
                !matches!(self.inference(premise).rule, Rule::Let { .. })
                    && self.inference(premise).poly != Poly::ONE
            };
            return SignStepKind::Cells(
                inference
                    .premises
                    .iter()
                    .filter(is_sign)
                    .map(|&premise| self.sign(premise))
                    .collect(),
            );
        }
        let known = self
            .premise(fact, inference.poly)
            .map(|known| self.sign(known));
        let sign = match &known {
            Some(known) => Sign {
                signs: !known.signs,
                ..known.clone()
            },
            None => self.sign(fact),
        };
        SignStepKind::Contradiction(self.deduction(fact, sign), known)
    }

    /// The facts of a stretch that are worth a line: those that later cases use or that end it,
    /// and whatever the identities among those rest on.
    fn worth_showing(&self, branch: &Branch) -> BTreeSet<Fact> {
        let (all, own) = (
            branch.all_facts(),
            BTreeSet::from_iter(branch.facts.iter().copied()),
        );
        let later = all[own.len()..]
            .iter()
            .flat_map(|&fact| self.inference(fact).premises.clone());
        let mut wanted =
            Vec::from_iter(later.chain(own.last().copied().filter(|_| branch.cases.is_none())));
        let mut shown = BTreeSet::new();
        while let Some(fact) = wanted.pop() {
            if !own.contains(&fact) || !shown.insert(fact) {
                continue;
            }
            let inference = self.inference(fact);
            match self.earlier_form(fact) {
                Some(_) => wanted.extend(
                    [self.first_form(fact)]
                        .into_iter()
                        .chain(self.premise(fact, inference.poly)),
                ),
                None => wanted.extend(&inference.premises),
            }
        }
        shown
    }

    fn is_given(&self, poly: Poly) -> bool {
        self.proof
            .relations
            .iter()
            .any(|relation| relation.atoms == [poly])
    }

    /// What is substituted in a stretch for the first time.
    fn substitution(&self, facts: &[Fact], context: &mut Context) -> Option<SignStepKind> {
        let (mut new, mut solved, mut squares) = (Vec::new(), Vec::<Fraction>::new(), Vec::new());
        for &fact in facts {
            let inference = self.inference(fact);
            match inference.rule {
                Rule::Let { variable, .. } => new.push(self.solved(inference.poly, variable)),
                Rule::Remainder { by, variable, .. } if context.substituted.insert(by) => {
                    match self.polynomial(by).degree(variable) {
                        1 => solved.push(self.solved(by, variable)),
                        2 if !self.is_given(by) => squares.push(self.solved(by, variable)),
                        _ => {}
                    }
                }
                _ => {}
            }
        }
        for inner in 0..solved.len() {
            for outer in 0..solved.len() {
                if let Some(composed) = composed(&solved[outer], &solved[inner]) {
                    solved[outer] = composed;
                }
            }
        }
        solved
            .iter()
            .for_each(|gone| context.variables[gone.variable].1 = Signs::ANY);
        // A root's equation is shown in its latest form only.
        squares.reverse();
        let mut seen = BTreeSet::from_iter(solved.iter().map(|fraction| fraction.variable));
        squares.retain(|square: &Fraction| seen.insert(square.variable));
        squares.retain(|square| square.above.degree(square.variable) == 0);
        let is_empty = new.is_empty() && solved.is_empty() && squares.is_empty();
        (!is_empty).then_some(SignStepKind::Substitution {
            new,
            solved,
            squares,
        })
    }

    pub(super) fn tell_stretch(&mut self, branch: &Branch, context: &mut Context) {
        let (mut shown, mut facts) = (self.worth_showing(branch), &branch.facts[..]);
        let last = facts.last().copied().filter(|_| branch.cases.is_none());
        shown.retain(|&fact| Some(fact) != last);
        // A part ends with a squaring, or before a change of variables.
        while !facts.is_empty() {
            let is_squaring = |&fact: &Fact| {
                shown.contains(&fact)
                    && matches!(
                        self.inference(fact).rule,
                        Rule::Identity(Shape::Conjugate, _)
                    )
            };
            let is_new = |fact: &Fact| matches!(self.inference(*fact).rule, Rule::Let { .. });
            let after_squaring = facts
                .iter()
                .position(is_squaring)
                .map_or(facts.len(), |place| place + 1);
            let before_new = facts.iter().position(is_new).filter(|&place| place > 0);
            let part;
            (part, facts) = facts.split_at(after_squaring.min(before_new.unwrap_or(usize::MAX)));
            self.tell_part(part, &shown, context);
        }
        if let Some(last) = last {
            if context.chart.is_none() && matches!(self.inference(last).rule, Rule::Cells) {
                context.chart = self.chart(&[last], context);
            }
            self.push(self.contradiction(last), context);
        }
    }

    fn tell_part(&mut self, facts: &[Fact], shown: &BTreeSet<Fact>, context: &mut Context) {
        let (mut given, mut deduced, before) = (Vec::new(), Vec::new(), context.clone());
        for &fact in facts {
            self.note(fact, context);
            let inference = self.inference(fact);
            if self.polynomial(inference.poly).is_constant() || inference.signs == Signs::NONE {
                continue;
            }
            match inference.rule {
                Rule::Use(_) if !self.is_sign_of_a_root(fact) => {
                    given.push(self.deduction(fact, self.sign(fact)))
                }
                Rule::Use(_) | Rule::Let { .. } => {}
                _ if shown.contains(&fact) && !self.goes_without_saying(fact) => {
                    deduced.push(self.deduction(fact, self.sign(fact)))
                }
                _ => {}
            }
        }
        let substitution = self.substitution(facts, context);
        let (denial, given): (Vec<_>, Vec<_>) = given
            .into_iter()
            .partition(|it| matches!(it.grounds, Grounds::Given(Origin::Denial)));
        for chunk in given
            .chunks(2 * MOST_DEDUCTIONS)
            .chain(denial.chunks(MOST_DEDUCTIONS))
        {
            self.push(SignStepKind::Given(chunk.to_vec()), &before);
        }
        substitution
            .into_iter()
            .for_each(|step| self.push(step, context));
        let (claim, known): (Vec<_>, Vec<_>) = deduced.into_iter().partition(|it| it.is_from_claim);
        for chunk in known
            .chunks(MOST_DEDUCTIONS)
            .chain(claim.chunks(MOST_DEDUCTIONS))
        {
            self.push(SignStepKind::Deductions(chunk.to_vec()), context);
        }
    }

    fn is_sign_of_a_root(&self, fact: Fact) -> bool {
        let defined = |variable| {
            (self.proof.statement.hypotheses.iter()).any(|it| it.defines == Some(variable))
        };
        self.inference(fact).signs == Signs::NOT_NEGATIVE
            && self.variable(fact).is_some_and(defined)
    }

    /// The signs of the variables stand beside every step, equations are among the substitutions,
    /// and polynomials are written in factors. A fact that adds nothing to those gets no line.
    fn goes_without_saying(&self, fact: Fact) -> bool {
        let inference = self.inference(fact);
        let mut rules = self.proof.inferences.values().map(|other| &other.rule);
        let is_factor_of = |earlier: Fact| {
            let whole = self.polynomial(self.inference(earlier).poly);
            whole
                .div_exact(self.polynomial(inference.poly), &Budget::unlimited())
                .is_ok_and(|it| it.is_some())
        };
        let first = self.first_form(fact);
        match &inference.rule {
            _ if self.from_claim.contains(&fact) => {
                inference.signs == Signs::NONZERO && self.inference(first).signs != Signs::NONZERO
            }
            _ if self.variable(fact).is_some() || inference.signs == Signs::NONZERO => true,
            _ if inference.signs == Signs::ZERO => rules
                .any(|rule| matches!(rule, Rule::Remainder { by, .. } if *by == inference.poly)),
            Rule::Terms => true,
            Rule::Identity(Shape::Factors, _) if first == fact => true,
            _ => {
                first != fact
                    && self.polynomial(inference.poly).total_degree() > 1
                    && is_factor_of(first)
            }
        }
    }
}

/// One fraction with the other put in for its variable, if it has that and stays short.
fn composed(outer: &Fraction, inner: &Fraction) -> Option<Fraction> {
    let parts = [&outer.above, &outer.below];
    let degree = parts.iter().map(|part| part.degree(inner.variable)).max()?;
    let size = |fraction: &Fraction| fraction.above.len() + fraction.below.len();
    if !(1..=4).contains(&degree) || size(outer).max(size(inner)) > LONGEST_COMPOSED {
        return None;
    }
    let [above, below] = parts.map(|part| {
        let terms = (0..).zip(part.coefficients(inner.variable));
        terms.fold(IntPoly::zero(), |sum, (n, c)| {
            sum + c * inner.above.pow(n) * inner.below.pow(degree - n)
        })
    });
    Some(lowest(Fraction {
        above,
        below,
        ..*outer
    }))
    .filter(|fraction| size(fraction) <= LONGEST_COMPOSED)
}

/// In lowest terms, if that takes little work.
fn lowest(fraction: Fraction) -> Fraction {
    let share = Budget::unlimited().with_polls(100);
    match RationalFunction::new_within(&fraction.above, &fraction.below, &share) {
        Ok(Some(lowest)) => Fraction {
            above: lowest.numerator().clone(),
            below: lowest.denominator().clone(),
            ..fraction
        },
        _ => fraction,
    }
}
