//! A name with a bracket after it: a call, a product, or something that sheets do not have.

use crate::error::Error;
use crate::lexer::Dialect;
use crate::parser::{Parsed, Parser};
use crate::scope::Meaning;
use crate::token::{Bracket, TokenKind};
use crate::tree::{Expr, ExprKind, Factor, Name};
use crate::vocabulary::Sort;
use crate::{scope, vocabulary};

/// The functions that plainly give an ideal.
const IDEALS: [&str; 7] = [
    "ideal",
    "groebner",
    "intersect",
    "quotient",
    "saturate",
    "radical",
    "eliminate",
];

/// The functions that give way to a sheet's own quantity of that name, even before a bracket.
const YIELDING: &str =
    "ray between inside same_side acute convex bounds locus envelope discover when";

impl Parser<'_> {
    /// The bracket that follows `word`, if together they are a call and not a product.
    pub fn call_bracket(&self, word: &str) -> Parsed<Option<Bracket>> {
        let declared = self.scope.meaning(word).is_some();
        if declared && (word.len() < 3 || word.ends_with(|c: char| c.is_ascii_digit())) {
            return Ok(None);
        }
        let TokenKind::Open(bracket @ (Bracket::Round | Bracket::Square)) = self.next_token().kind
        else {
            return Ok(None);
        };
        if let Some(function) = self.vocabulary.function(word, self.kind) {
            let is_factor = self.scope.meaning(word) == Some(&Meaning::Defined(Sort::Quantity));
            if is_factor && YIELDING.split(' ').any(|it| it == function) {
                return Ok(None);
            }
            return Ok(Some(bracket));
        }
        if declared
            || vocabulary::is_transcendental(word)
            || word.ends_with(|c: char| c.is_ascii_digit())
        {
            return Ok(None);
        }
        if bracket == Bracket::Square && !self.in_figure() && vocabulary::is_field(word) {
            let message =
                "Name the ring in a line of its own, before all others, as in `ring QQ[x, y]`.";
            return Err(Error::new(self.token.span, message));
        }
        let product = match self.letters {
            // Any word is a product of letters, but a monomial has them in order.
            Some(_) if vocabulary::is_foreign_function(word) => false,
            Some(_) => {
                word.chars().count() < 3 || scope::letters(word).is_sorted_by_key(|p| &p.name)
            }
            None => {
                let powers = self.lexer.dialect == Dialect::Singular;
                !self.scope.splits(word, powers).is_empty()
            }
        };
        Ok((!product).then_some(bracket))
    }

    pub fn call(&mut self, bracket: Bracket) -> Parsed<Expr> {
        let mut function = self.name("a function")?;
        if let Some(known) = self.vocabulary.function(&function.text, self.kind) {
            known.clone_into(&mut function.text);
        }
        if self.in_figure() {
            return self.figure_call(function, bracket);
        }
        let arguments = self.items(bracket, function.text != "colourings")?;
        if matches!(function.text.as_str(), "groebner" | "solve") {
            self.check_trailing_variables(&function, &arguments)?;
        }
        Ok(self.ring_call(function, arguments))
    }

    /// A call in a ring. The variables to eliminate come as a list in Sage, and as a product in
    /// Singular.
    pub fn ring_call(&self, function: Name, mut arguments: Vec<Expr>) -> Expr {
        if function.text == "eliminate"
            && arguments.len() == 2
            && let Some(Expr { kind, span }) = arguments.pop()
        {
            match kind {
                ExprKind::List(items) if items.iter().all(|item| self.is_variable(item)) => {
                    arguments.extend(items);
                }
                ExprKind::Product(factors)
                    if factors
                        .iter()
                        .all(|(how, factor)| *how == Factor::Times && self.is_variable(factor)) =>
                {
                    arguments.extend(factors.into_iter().map(|(_, factor)| factor))
                }
                kind => arguments.push(Expr { kind, span }),
            }
        }
        let span = self.since(function.span);
        let kind = ExprKind::Call {
            function,
            arguments,
        };
        Expr { kind, span }
    }

    fn is_variable(&self, expr: &Expr) -> bool {
        matches!(&expr.kind, ExprKind::Name(name) if self.scope.is_variable(name))
    }

    /// Other systems put the variables after the polynomials. Here they would be further generators.
    fn check_trailing_variables(&mut self, function: &Name, arguments: &[Expr]) -> Parsed<()> {
        let is_list = |expr: &Expr| matches!(expr.kind, ExprKind::List(_));
        let are_variables = |expr: &&Expr| match &expr.kind {
            ExprKind::List(items) => items.iter().all(|item| self.is_variable(item)),
            _ => self.is_variable(expr),
        };
        let count = arguments
            .iter()
            .skip(1)
            .rev()
            .take_while(are_variables)
            .count();
        let (given, variables) = arguments.split_at(arguments.len() - count);
        let (Some(before), Some(first), Some(last)) =
            (given.last(), variables.first(), variables.last())
        else {
            return Ok(());
        };
        let span = first.span.to(last.span);
        if is_list(before) || is_list(last) {
            let message = "These could be the variables of the ring, or further generators. \
                           Declare variables in a `ring` line, and put generators in one list.";
            return Err(Error::ambiguous(span, message));
        }
        if function.text == "solve" && !self.is_variable(before) {
            let message = format!(
                "`{last}` was read as the equation `{last} = 0`. \
                 `solve` takes only equations, and solves for every variable."
            );
            self.note(span, message);
        }
        Ok(())
    }

    /// A declared name with a round bracket straight after it, as if it were a function.
    pub fn applied(&mut self, name: Name) -> Parsed<Expr> {
        let is_value = match self.scope.meaning(&name.text).cloned() {
            Some(Meaning::Function(variables)) => {
                let arguments = self.items(Bracket::Round, false)?;
                if arguments.iter().map(Expr::to_string).eq(variables) {
                    let span = self.since(name.span);
                    return Ok(Name { span, ..name }.into());
                }
                true
            }
            Some(Meaning::Defined(_)) => {
                let mut inside = self.ahead().take(2);
                inside.any(|kind| kind == TokenKind::Close(Bracket::Round))
            }
            // Sage's `R(f)` is f as an element of R.
            Some(Meaning::Ring) => {
                let inside = self.nested(Self::primary)?;
                let span = self.since(name.span);
                return Ok(Expr { span, ..inside });
            }
            _ => return Ok(name.into()),
        };
        if is_value {
            let message = format!(
                "`{name}(…)` could be a value of `{name}` or a product. Sheets do not substitute: \
                 write `{name}` for the polynomial, or `{name}*(…)` for the product."
            );
            return Err(Error::ambiguous(name.span, message));
        }
        let message = format!("`{name}(…)` was read as the product `{name}*(…)`.");
        self.note(name.span, message);
        self.spend(20, name.span)?;
        Ok(name.into())
    }

    /// Whether an expression in a ring is plainly an ideal. Its first operand tells.
    pub fn is_ideal(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Name(name) => {
                self.scope.meaning(name) == Some(&Meaning::Defined(Sort::Ideal))
            }
            ExprKind::Call { function, .. } => IDEALS.contains(&function.text.as_str()),
            ExprKind::List(_) => true,
            ExprKind::Sum(terms) => self.is_ideal(&terms[0].1),
            ExprKind::Product(factors) => self.is_ideal(&factors[0].1),
            ExprKind::Power(base, _) => self.is_ideal(base),
            _ => false,
        }
    }
}
