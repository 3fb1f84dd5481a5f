//! What a word in an expression is: a function, one name, or several names run together.

use super::characters::greek_letter;
use super::lexer::Dialect;
use super::parser::{Parsed, Parser};
use super::scope::{self, Meaning, Piece};
use super::token::{Bracket, Symbol, Token, TokenKind, Word};
use super::tree::{Expr, ExprKind, Name};
use super::vocabulary::{self, KEYWORDS};
use crate::error::{Error, Span, nearest};
use crate::limits::Limit;

impl Parser<'_> {
    /// The expression that starts with the current word.
    pub fn named(&mut self) -> Parsed<Expr> {
        if let TokenKind::Word(word) = self.token.kind.clone() {
            Limit::NameLength.check(word.text.chars().count(), self.token.span)?;
            if let Some(bracket) = self.call_bracket(&word.text) {
                return self.call(bracket);
            }
            // American books write m∠ABC for the measure of the angle.
            if self.in_figure()
                && self.at_keyword(&["m"])
                && self.next_is(&TokenKind::Symbol(Symbol::Angle))
            {
                self.advance();
                return self.school_primary();
            }
            if self.in_figure() && self.at_keyword(&["angle", "triangle"]) {
                return self.school_primary();
            }
            let pieces = self.pieces(&word.text)?;
            if pieces.iter().all(|piece| self.is_point(&piece.name))
                && (pieces.len() > 1
                    || self
                        .ahead()
                        .next()
                        .is_some_and(|next| self.names_point(&next)))
            {
                return self.run_of_points();
            }
            self.split(&word, pieces);
        }
        let Token {
            kind: TokenKind::Declared(text),
            span,
        } = self.advance()
        else {
            return Err(self.expected("a name"));
        };
        let name = Name { text, span };
        if self.at_open(Bracket::Round) && !self.in_figure() && span.end == self.token.span.start {
            return self.applied(name);
        }
        Ok(name.into())
    }

    /// The bracket that follows `word`, if together they are a call and not a product.
    fn call_bracket(&self, word: &str) -> Option<Bracket> {
        let declared = self.scope.meaning(word).is_some();
        if declared && word.len() < 3 {
            return None;
        }
        let TokenKind::Open(bracket @ (Bracket::Round | Bracket::Square)) = self.ahead().next()?
        else {
            return None;
        };
        if vocabulary::function(word, self.kind).is_some() {
            return Some(bracket);
        }
        let product = match self.letters {
            // Any word is a product of letters, but a monomial has them in order.
            Some(_) => {
                word.chars().count() < 3
                    || scope::letters(word).is_sorted_by_key(|p| p.name.clone())
            }
            None => !self
                .scope
                .splits(word, self.lexer.dialect == Dialect::Singular)
                .is_empty(),
        };
        let explained =
            vocabulary::is_transcendental(word) || word.ends_with(|c: char| c.is_ascii_digit());
        (!declared && !product && !explained).then_some(bracket)
    }

    fn call(&mut self, bracket: Bracket) -> Parsed<Expr> {
        let mut function = self.name("a function")?;
        if let Some(known) = vocabulary::function(&function.text, self.kind) {
            known.clone_into(&mut function.text);
        }
        if self.in_figure() {
            return self.figure_call(function, bracket);
        }
        let arguments = self.items(bracket, function.text != "colourings")?;
        self.refuse_variable_list(&function, &arguments)?;
        Ok(self.ring_call(function, arguments))
    }

    /// SymPy and Mathematica put the variables after the list of polynomials. Here they would be
    /// taken as further generators.
    fn refuse_variable_list(&self, function: &Name, arguments: &[Expr]) -> Parsed<()> {
        let is_variable = |expr: &Expr| matches!(&expr.kind, ExprKind::Name(name) if self.scope.meaning(name) == Some(&Meaning::Variable));
        let are_variables = |expr: &Expr| match &expr.kind {
            ExprKind::List(items) => items.iter().all(is_variable),
            _ => is_variable(expr),
        };
        match arguments {
            [
                Expr {
                    kind: ExprKind::List(_),
                    ..
                },
                rest @ ..,
                last,
            ] if matches!(function.text.as_str(), "groebner" | "solve")
                && are_variables(last)
                && rest.iter().all(are_variables) =>
            {
                let message = "These could be the variables of the ring, or further generators. \
                               Declare variables in a `ring` line, and put generators in the list.";
                Err(Error::ambiguous(
                    arguments[1].span.to(last.span),
                    message.to_owned(),
                ))
            }
            _ => Ok(()),
        }
    }

    /// A defined polynomial with a bracket after it, which looks like the value of a function.
    fn applied(&mut self, name: Name) -> Parsed<Expr> {
        let inside = self.ahead().take(2 * Limit::Variables.most());
        let mut inside = inside.take_while(|kind| *kind != TokenKind::Close(Bracket::Round));
        let ambiguous = match self.scope.meaning(&name.text).cloned() {
            Some(Meaning::Function(variables)) => {
                let arguments = self.items(Bracket::Round, false)?;
                if arguments.iter().map(Expr::to_string).eq(variables) {
                    let span = self.since(name.span);
                    return Ok(Name { span, ..name }.into());
                }
                true
            }
            Some(Meaning::Defined(_)) => inside.nth(1).is_none(),
            _ => false,
        };
        if ambiguous {
            let message = format!(
                "`{0}(…)` could be a value of `{0}` or a product. Sheets do not substitute: \
                 write `{0}` for the polynomial, or `{0}*(…)` for the product.",
                name.text
            );
            return Err(Error::ambiguous(name.span, message));
        }
        if matches!(self.scope.meaning(&name.text), Some(Meaning::Defined(_))) {
            let message = format!("`{0}(…)` was read as the product `{0}*(…)`.", name.text);
            self.note(name.span, message);
        }
        Ok(name.into())
    }

    /// The declared names of which the current word is made.
    pub fn pieces(&mut self, word: &str) -> Parsed<Vec<Piece>> {
        let span = self.token.span;
        Limit::NameLength.check(word.chars().count(), span)?;
        if let Some(whole) = self.scope.whole(word) {
            self.check_whole(word)?;
            return Ok(vec![whole]);
        }
        if vocabulary::is_transcendental(word) {
            let message = format!("`{word}` is not available: a sheet holds only polynomials.");
            return Err(Error::new(span, message));
        }
        if self.letters.is_some() {
            return self.new_letters(word);
        }
        let mut splits = self.scope.splits(word, false);
        if splits.is_empty() && !self.in_figure() {
            splits = self.scope.splits(word, true);
            if let Some(split) = splits
                .first()
                .filter(|_| self.lexer.dialect != Dialect::Singular)
            {
                let (power, product) = (spell(word, split, "^"), spell(word, split, "*"));
                let message = format!(
                    "`{word}` is not declared. Write `{power}` for a power or `{product}` for a \
                     product, or add it to the ring as a variable."
                );
                return Err(Error::ambiguous(span, message));
            }
        }
        match splits.as_slice() {
            [] => Err(self.unknown(word)),
            [_] => Ok(splits.remove(0)),
            [one, other, ..] => {
                let (one, other) = (spell(word, one, "^"), spell(word, other, "^"));
                let message =
                    format!("`{word}` could be `{one}` or `{other}`. Write which is meant.");
                Err(Error::ambiguous(span, message))
            }
        }
    }

    /// Explains a name that is also a product of other names.
    fn check_whole(&mut self, word: &str) -> Parsed<()> {
        let one_letter = word.chars().filter(|c| c.is_alphabetic()).count() < 2;
        if one_letter || self.in_figure() || self.lexer.dialect != Dialect::Porism {
            return Ok(());
        }
        let is_variable = |name: &str| self.scope.meaning(name) == Some(&Meaning::Variable);
        let mut splits = self.scope.splits(word, false).into_iter();
        let Some(split) = splits.find(|split| split.iter().all(|piece| is_variable(&piece.name)))
        else {
            return Ok(());
        };
        let (product, span) = (spell(word, &split, "^"), self.token.span);
        if is_variable(word) {
            let message = format!(
                "`{word}` is ambiguous: it is a variable of the ring, and also the product \
                 `{product}`. Write `{product}` for the product, or rename the variable."
            );
            return Err(Error::ambiguous(span, message));
        }
        let message = format!("`{word}` was read as the name defined above, not as `{product}`.");
        self.note(span, message);
        Ok(())
    }

    /// With no `ring` line, each letter that is not a defined name is a variable.
    fn new_letters(&mut self, word: &str) -> Parsed<Vec<Piece>> {
        let span = self.token.span;
        let mut pieces = scope::letters(word);
        let stem = word.trim_end_matches(|c: char| !c.is_alphabetic());
        if stem.len() > 2 && stem != "eta" && greek_letter(stem).is_some() {
            pieces.truncate(1);
            pieces[0] = Piece {
                name: word.to_owned(),
                range: 0..word.len(),
                digits: 0..0,
            };
        } else if looks_like_prose(&pieces) || (word.len() > 2 && self.is_reserved(word)) {
            return Err(self.unknown(word));
        }
        for piece in &pieces {
            if let Some(letters) = &mut self.letters
                && self.scope.meaning(&piece.name).is_none()
            {
                letters.push(piece.name.clone());
                Limit::Variables.check(letters.len(), span)?;
                self.scope
                    .declare(&piece.name, Meaning::Variable, &piece.name);
            }
        }
        Ok(pieces)
    }

    fn is_reserved(&self, word: &str) -> bool {
        KEYWORDS.contains(&word) || vocabulary::function(word, self.kind).is_some()
    }

    fn unknown(&self, word: &str) -> Error {
        let span = self.token.span;
        if word.len() > 2 && vocabulary::function(word, self.kind).is_some() {
            let message = format!("`{word}` is a function, and needs brackets: `{word}(…)`.");
            return Error::new(span, message);
        }
        // In `AQ`, blame Q if A is a point.
        let letters = scope::letters(word);
        let mut missing = letters
            .iter()
            .filter(|p| self.scope.meaning(&p.name).is_none());
        let word = match (missing.next(), missing.next()) {
            (Some(only), None)
                if nearest(word, self.scope.names()).is_none_or(|name| name.len() < word.len()) =>
            {
                &only.name
            }
            _ => word,
        };
        let what = if self.in_figure() || self.letters.is_some() {
            "name"
        } else {
            "variable"
        };
        let keywords = KEYWORDS.into_iter().filter(|_| word.len() > 2);
        Error::unknown(span, what, word, self.scope.names().chain(keywords))
    }

    /// Replaces the current word by one token for each of its pieces.
    fn split(&mut self, word: &Word, pieces: Vec<Piece>) {
        let whole = self.token.span;
        if self.lexer.dialect == Dialect::Singular
            && (pieces.len() > 1
                || self.text[..whole.start].ends_with(|c: char| c.is_ascii_digit()))
            && self.next_is(&TokenKind::Symbol(Symbol::Caret))
        {
            let message = "The exponent was applied to the last variable only. \
                           Singular would apply it to the whole monomial.";
            self.note(whole, message.to_owned());
        }
        for piece in pieces.into_iter().rev() {
            if !piece.digits.is_empty() {
                let kind = TokenKind::Superscript(word.text[piece.digits.clone()].to_owned());
                self.pending.push(Token {
                    kind,
                    span: word.span(piece.digits, whole),
                });
            }
            let kind = TokenKind::Declared(piece.name);
            self.pending.push(Token {
                kind,
                span: word.span(piece.range, whole),
            });
        }
        if let Some(first) = self.pending.pop() {
            self.token = first;
        }
    }

    pub fn is_ring(&self, expr: &Expr) -> bool {
        matches!(&expr.kind, ExprKind::Name(name) if self.scope.meaning(name) == Some(&Meaning::Ring))
    }
}

impl Word {
    /// Where a part of the word stands in the sheet, given where the `whole` does.
    pub fn span(&self, part: std::ops::Range<usize>, whole: Span) -> Span {
        let origin = |at: usize| self.origins.get(at).copied().unwrap_or(whole.end);
        let start = if part.start == 0 {
            whole.start
        } else {
            origin(part.start)
        };
        Span::new(start, origin(part.end))
    }
}

/// Pieces as a product, with `operator` before their digits.
fn spell(word: &str, pieces: &[Piece], operator: &str) -> String {
    let factor = |piece: &Piece| match &word[piece.digits.clone()] {
        "" => piece.name.clone(),
        digits => format!("{}{operator}{digits}", piece.name),
    };
    pieces.iter().map(factor).collect::<Vec<_>>().join("*")
}

/// Whether letters are more likely a misspelt word than a monomial such as `xyzt` or `abcde`.
fn looks_like_prose(letters: &[Piece]) -> bool {
    let names: Vec<&str> = letters.iter().map(|piece| piece.name.as_str()).collect();
    let vowels = names
        .iter()
        .filter(|name| ["a", "e", "i", "o"].contains(name))
        .count();
    let keyword = nearest(&names.concat(), KEYWORDS).is_some();
    names.len() > 3 && !names.is_sorted() && (vowels > 1 || keyword)
}
