//! What a word in an expression is: one name, or several names run together.

use std::mem;

use crate::characters::greek_letter;
use crate::error::{Error, nearest};
use crate::lexer::Dialect;
use crate::limits::Limit;
use crate::parser::{Parsed, Parser};
use crate::scope::{Meaning, Piece};
use crate::token::{Bracket, Token, TokenKind, Word};
use crate::tree::{Expr, Name};
use crate::vocabulary::KEYWORDS;
use crate::{scope, vocabulary};

impl Parser<'_> {
    /// The expression that starts with the current word.
    pub fn named(&mut self) -> Parsed<Expr> {
        let text = match &mut self.token.kind {
            TokenKind::Declared(name) => mem::take(name),
            TokenKind::Word(word) => {
                let word = word.clone();
                if word.text.len() > Limit::NameLength.most() {
                    Limit::NameLength.check(word.text.chars().count(), self.token.span)?;
                }
                if let Some(bracket) = self.call_bracket(&word.text)? {
                    return self.call(bracket);
                }
                if self.in_figure() && self.at_school_word() {
                    return self.school_primary();
                }
                let Some((_, name)) = self.scope.entry(&word.text) else {
                    return self.several(&word);
                };
                let name = name.clone();
                if self.in_figure()
                    && self.is_point(&name)
                    && self.names_point(&self.next_token().kind)
                {
                    return self.run_of_points();
                }
                self.check_whole(&word.text)?;
                self.note_singular_power(1);
                name
            }
            _ => return Err(self.expected("a name")),
        };
        let span = self.advance().span;
        let name = Name { text, span };
        if self.at_open(Bracket::Round) && !self.in_figure() && span.end == self.token.span.start {
            return self.applied(name);
        }
        Ok(name.into())
    }

    /// The expression that starts with a word that is not yet one name.
    fn several(&mut self, word: &Word) -> Parsed<Expr> {
        let (pieces, whole) = (self.pieces(&word.text)?, self.token.span);
        if self.in_figure() && pieces.iter().all(|piece| self.is_point(&piece.name)) {
            return self.run_of_points();
        }
        self.note_singular_power(pieces.len());
        // The word gives way to one token for each of its pieces.
        for piece in pieces.into_iter().rev() {
            if !piece.digits.is_empty() {
                let digits = word.text[piece.digits.clone()].to_owned();
                let kind = TokenKind::Superscript(digits.into());
                let span = word.span(piece.digits, whole);
                self.pending.push(Token { kind, span });
            }
            let (kind, span) = (
                TokenKind::Declared(piece.name),
                word.span(piece.range, whole),
            );
            self.pending.push(Token { kind, span });
        }
        self.token = self.pending.pop().expect("a word has a piece");
        self.named()
    }

    /// The declared names of which the current word is made.
    pub fn pieces(&mut self, word: &str) -> Parsed<Vec<Piece>> {
        let span = self.token.span;
        Limit::NameLength.check(word.chars().count(), span)?;
        if let Some((_, name)) = self.scope.entry(word) {
            let whole = Piece::whole(word, name);
            self.check_whole(word)?;
            return Ok(vec![whole]);
        }
        self.spend(2 + 2 * word.len(), span)?;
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

    /// `word` as a product of the ring's variables, if it can be read so.
    pub fn as_product(&mut self, word: &str) -> Parsed<Option<String>> {
        let one_letter = word.chars().filter(|c| c.is_alphabetic()).count() < 2;
        if one_letter || self.in_figure() || self.lexer.dialect != Dialect::Porism {
            return Ok(None);
        }
        self.spend(word.len(), self.token.span)?;
        let mut splits = self.scope.splits(word, false).into_iter();
        let of_variables =
            |split: &Vec<Piece>| split.iter().all(|p| self.scope.is_variable(&p.name));
        Ok(splits
            .find(of_variables)
            .map(|split| spell(word, &split, "^")))
    }

    /// Explains a name that is also a product of other names.
    fn check_whole(&mut self, word: &str) -> Parsed<()> {
        let Some(product) = self.as_product(word)? else {
            return Ok(());
        };
        let span = self.token.span;
        if self.scope.is_variable(word) {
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
            pieces = vec![Piece::whole(word, word)];
        } else if self.is_reserved(word, &pieces) || looks_like_prose(word, &pieces) {
            return Err(self.unknown(word));
        }
        for piece in &pieces {
            if let Some(letters) = &mut self.letters
                && self.scope.meaning(&piece.name).is_none()
            {
                let text = piece.name.clone();
                self.scope.declare(&text, Meaning::Variable, &text);
                letters.push(Name { text, span });
                Limit::Variables.check(letters.len(), span)?;
            }
        }
        Ok(pieces)
    }

    /// Whether a word means more than the product of its letters, as far as they are still new.
    fn is_reserved(&self, word: &str, letters: &[Piece]) -> bool {
        // The subscript of a letter can complete a function's name, as in `xs_polynomial`.
        let is_function =
            |name: &str| name.len() > 2 && self.vocabulary.function(name, self.kind).is_some();
        let in_language = KEYWORDS.contains(&word)
            || is_function(word)
            || letters.iter().any(|letter| is_function(&letter.name))
            || vocabulary::order(word).is_some();
        let new = |letter: &Piece| self.scope.meaning(&letter.name).is_none();
        (word.len() > 2 && in_language) || (vocabulary::is_prose(word) && letters.iter().any(new))
    }

    /// The variables of a sheet with no `ring` line, in alphabetical order.
    pub fn finish_letters(&mut self) -> Parsed<Vec<String>> {
        let letters = self.letters.take().unwrap_or_default();
        if let Some(span) = self
            .scientific
            .filter(|_| letters.iter().any(|name| name.text == "e"))
        {
            return Err(self.number_or_product(span, "e"));
        }
        // Text from a PDF loses its superscripts. An x2 without an x1 is a sign of that.
        for Name { text, span } in &letters {
            if let [stem, digit @ b'2'..=b'9'] = *text.as_bytes()
                && let (stem, digit) = (char::from(stem), char::from(digit))
                && span.of(self.text).contains(text.as_str())
                && !self.scope.is_variable(&format!("{stem}1"))
            {
                let message = format!(
                    "`{text}` was read as a variable. For a power, write `{stem}^{digit}`."
                );
                self.note(*span, message);
            }
        }
        let mut letters: Vec<String> = letters.into_iter().map(|name| name.text).collect();
        scope::sort_alphabetically(&mut letters);
        Ok(letters)
    }

    fn unknown(&self, word: &str) -> Error {
        let span = self.token.span;
        if word.len() > 2 && self.vocabulary.function(word, self.kind).is_some() {
            let message = format!("`{word}` is a function, and needs brackets: `{word}(…)`.");
            return Error::new(span, message);
        }
        if word.len() > 2
            && !self.in_figure()
            && (word == "order" || vocabulary::order(word).is_some())
        {
            let message =
                "The order belongs at the end of the `ring` line, as in `ring QQ[x, y] lex`.";
            return Error::new(span, message);
        }
        // In `AQ`, blame Q if A is a point.
        let letters = scope::letters(word);
        let mut missing = letters
            .iter()
            .filter(|p| self.scope.meaning(&p.name).is_none());
        let word = match (missing.next(), missing.next()) {
            (Some(only), None)
                if self.letters.is_none()
                    && nearest(word, self.scope.names())
                        .is_none_or(|name| name.len() < word.len()) =>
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
fn looks_like_prose(word: &str, letters: &[Piece]) -> bool {
    if letters.len() <= 3 || letters.is_sorted_by_key(|piece| &piece.name) {
        return false;
    }
    let vowels = letters
        .iter()
        .filter(|piece| matches!(&*piece.name, "a" | "e" | "i" | "o"));
    match vowels.count() {
        0 => false,
        1 => nearest(word, KEYWORDS).is_some(),
        _ => true,
    }
}
