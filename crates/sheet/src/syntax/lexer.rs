//! Cuts a sheet into tokens, on demand. It never fails: what it does not know is a stray token.

use super::characters::{self, fold, is_accent, is_invisible, is_letter};
use super::token::{FONTS, LAYOUT, SPELLINGS, Symbol, Token, TokenKind, Word};
use crate::error::{Span, is_line_end};

/// The program for which a sheet was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    Porism,
    Sage,
    Singular,
}

/// A position in the text. Copy it to look ahead.
#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    pub at: usize,
    pub dialect: Dialect,
    /// In a transcript, the prompts that start a line of input. The other lines are output.
    pub prompts: &'static [&'static str],
    /// Whether the current line has had no token yet.
    fresh: bool,
    /// The exponent of `x^2_1`, which is handed out after `x_1`.
    exponent: Option<Token>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Lexer<'a> {
        Lexer {
            text,
            at: 0,
            dialect: Dialect::Porism,
            prompts: &[],
            fresh: true,
            exponent: None,
        }
    }

    /// Goes on from `offset`, which is in the middle of a line.
    pub fn seek(&mut self, offset: usize) {
        (self.at, self.fresh, self.exponent) = (offset, false, None);
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next().map(fold)
    }

    fn bump(&mut self) {
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
    }

    /// Takes characters for as long as `read` accepts them.
    fn take(&mut self, read: impl Fn(char) -> Option<char>) -> String {
        let mut taken = String::new();
        while let Some(c) = self.peek().and_then(&read) {
            taken.push(c);
            self.bump();
        }
        taken
    }

    pub fn digits(&mut self) -> String {
        self.take(|c| c.is_ascii_digit().then_some(c))
    }

    /// The length in the text of `spelling`, if it comes next. `\le` is not the start of `\left`.
    fn length_of(&self, spelling: &str) -> Option<usize> {
        let mut rest = self.rest().chars();
        let fits = spelling.chars().all(|c| rest.next().map(fold) == Some(c));
        let is_letter = |c: char| c.is_ascii_alphabetic();
        let cut = spelling.ends_with(is_letter) && rest.as_str().starts_with(is_letter);
        (fits && !(cut && spelling.contains('\\'))).then(|| self.rest().len() - rest.as_str().len())
    }

    pub fn eat(&mut self, spelling: &str) -> bool {
        let length = self.length_of(spelling);
        self.at += length.unwrap_or(0);
        length.is_some()
    }

    fn eat_any(&mut self, spellings: &[&str]) -> bool {
        spellings.iter().any(|spelling| self.eat(spelling))
    }

    /// Runs `read`, and goes back if it finds nothing.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.at;
        let found = read(self);
        if found.is_none() {
            self.at = start;
        }
        found
    }

    /// The text up to the end of the line or the first of `stops`.
    pub fn until(&mut self, stops: &[char]) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| is_line_end(c) || stops.contains(&c));
        let taken = &rest[..length.unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    fn skip_spaces(&mut self) {
        let blank = |c: char| (c.is_whitespace() && !is_line_end(c)) || is_invisible(c);
        loop {
            match self.peek() {
                // The second is the mark with which DOS ended a file.
                Some(c) if blank(c) || c == '\u{1a}' => self.bump(),
                Some('\\' | '$' | '&') if self.eat_any(LAYOUT) => {}
                Some('\\') if self.eat_any(&["\\\r\n", "\\\n", "\\\r"]) => {}
                Some('\\') if self.eat_any(&[r"\begin{", r"\end{"]) => {
                    self.until(&['}']);
                    self.eat("}");
                }
                Some('/') if self.dialect == Dialect::Singular && self.rest().starts_with("/*") => {
                    let Some(length) = self.rest()[2..].find("*/") else {
                        return;
                    };
                    self.at += length + 4;
                }
                _ => return,
            }
        }
    }

    pub fn token(&mut self) -> Token {
        if let Some(exponent) = self.exponent.take() {
            return exponent;
        }
        self.skip_spaces();
        if self.fresh && !self.prompts.is_empty() {
            if !self.eat_any(self.prompts) {
                self.until(&[]);
            }
            self.skip_spaces();
        }
        let start = self.at;
        let kind = self.token_kind();
        if matches!(kind, TokenKind::Comment(_)) && !self.fresh {
            return self.token();
        }
        self.fresh = kind == TokenKind::LineEnd;
        let span = Span::new(start, self.at);
        Token { kind, span }
    }

    fn token_kind(&mut self) -> TokenKind {
        let Some(c) = self.peek() else {
            return TokenKind::End;
        };
        if is_line_end(c) {
            if !self.eat("\r\n") {
                self.bump();
            }
            return TokenKind::LineEnd;
        }
        if self.eat("#") || (self.dialect == Dialect::Singular && self.eat("//")) {
            return TokenKind::Comment(self.until(&[]).trim().to_owned());
        }
        // The Greek letter often stands in for the sign, as in ΔABC.
        let capitals = |rest: &str| {
            rest.chars()
                .take(9)
                .take_while(|c| !c.is_whitespace())
                .filter(char::is_ascii_uppercase)
                .count()
        };
        if c == 'Δ' && capitals(self.rest()) >= 3 {
            self.bump();
            return TokenKind::Symbol(Symbol::Triangle);
        }
        if let Some(number) = self.attempt(Self::number) {
            return TokenKind::Number(number);
        }
        if let Some(word) = self
            .attempt(Self::word)
            .or_else(|| self.attempt(Self::word_in_font))
        {
            return TokenKind::Word(word);
        }
        if characters::superscript(c).is_some() {
            return TokenKind::Superscript(self.take(characters::superscript));
        }
        if let Some(symbol) = self.symbol(c) {
            return symbol;
        }
        self.bump();
        if c == '\\' {
            self.take(|c| c.is_ascii_alphabetic().then_some(c));
        }
        characters::fraction(c).map_or(TokenKind::Stray, |(p, q)| TokenKind::Fraction(p, q))
    }

    fn symbol(&mut self, first: char) -> Option<TokenKind> {
        let mut longest = (0, None);
        for (kind, spellings) in SPELLINGS {
            for spelling in spellings.iter().filter(|s| s.starts_with(first)) {
                match self.length_of(spelling) {
                    Some(length) if length > longest.0 => longest = (length, Some(kind)),
                    _ => {}
                }
            }
        }
        self.at += longest.0;
        longest.1.cloned()
    }

    fn number(&mut self) -> Option<String> {
        let whole = self.digits();
        let fraction = self.attempt(|lexer| {
            // LaTeX's `0{,}5` is a decimal comma that cannot be a separator.
            let point = lexer.eat(".") || (!whole.is_empty() && lexer.eat("{,}"));
            let digits = lexer.digits();
            let bare = !whole.is_empty() && lexer.peek() != Some('.');
            (point && (bare || !digits.is_empty())).then_some(digits)
        });
        match fraction {
            Some(fraction) => Some(format!("{whole}.{fraction}")),
            None => (!whole.is_empty()).then_some(whole),
        }
    }

    /// `\mathbb{Q}`, `\mathbb Q`, `\mathbb{F}_7` or `\overline{AB}`.
    fn word_in_font(&mut self) -> Option<Word> {
        (self.peek() == Some('\\') && self.eat_any(FONTS)).then_some(())?;
        let braced = self.eat("{");
        self.skip_spaces();
        let mut word = self.word()?;
        if braced {
            self.skip_spaces();
            self.eat("}").then_some(())?;
            self.subscript(&mut word);
        }
        Some(word)
    }

    fn word(&mut self) -> Option<Word> {
        let mut word = Word::default();
        self.letter(&mut word).then_some(())?;
        // After a braced subscript or a prime, a digit is no longer part of the name.
        let mut takes_digits = true;
        while let Some(c) = self.peek() {
            let start = self.at;
            if c.is_ascii_digit() && takes_digits {
                word.push(&self.digits(), start);
            } else if is_invisible(c) {
                self.bump();
            } else if is_accent(c) {
                word.accent(c, start);
                self.bump();
            } else if self.letter(&mut word) {
                takes_digits = true;
            } else if self.subscript(&mut word) || self.prime(&mut word) {
                takes_digits = false;
            } else {
                self.attempt(|lexer| lexer.exponent_before_subscript(&mut word));
                break;
            }
        }
        Some(word)
    }

    fn letter(&mut self, word: &mut Word) -> bool {
        let start = self.at;
        let letter = match self.peek() {
            Some('\\') => self.attempt(|lexer| {
                lexer.bump();
                match lexer
                    .take(|c| c.is_ascii_alphabetic().then_some(c))
                    .as_str()
                {
                    "ell" => Some('l'),
                    name => characters::greek_letter(name.strip_prefix("var").unwrap_or(name)),
                }
            }),
            other => other.filter(|&c| is_letter(c)).inspect(|_| self.bump()),
        };
        if let Some(c) = letter {
            let mut buffer = [0; 4];
            word.push(
                characters::ligature(c).unwrap_or(c.encode_utf8(&mut buffer)),
                start,
            );
        }
        letter.is_some()
    }

    fn prime(&mut self, word: &mut Word) -> bool {
        let start = self.at;
        // Sage quotes the names of variables, and has no primes.
        if self.dialect == Dialect::Sage || !matches!(self.peek(), Some('\'' | '^' | '″')) {
            return false;
        }
        if self.eat_any(&["'", r"^\prime", r"^{\prime}"]) {
            word.push("'", start);
        } else if self.eat("″") {
            word.push("''", start);
        }
        self.at > start
    }

    /// `_1`, `₁`, `_{1}` and `[1]` add `1` to the word; `_a`, `ₐ` and `_{a}` add `_a`.
    fn subscript(&mut self, word: &mut Word) -> bool {
        let start = self.at;
        let Some(index) = self.attempt(Self::index) else {
            return false;
        };
        let is_digit = |c: char| c.is_ascii_digit();
        if !index.starts_with(is_digit) || word.text.ends_with(is_digit) {
            word.push("_", start);
        }
        // `A'_1` and `A_1'` are one name.
        let primes = word.text.len() - word.text.trim_end_matches('\'').len();
        word.truncate(word.text.len() - primes);
        word.push(&(index + &"'".repeat(primes)), start);
        true
    }

    fn index(&mut self) -> Option<String> {
        let closed = |lexer: &mut Self, index: String, close| {
            (!index.is_empty() && lexer.eat(close)).then_some(index)
        };
        if self.eat("_{") {
            let index = self.take(|c| match c {
                ',' => Some('_'),
                _ => (is_letter(c) || c.is_ascii_digit() || c == ' ').then_some(c),
            });
            let index = index.replace(' ', "");
            let well_formed = index.split('_').all(|part| !part.is_empty());
            closed(self, index, "}").filter(|_| well_formed)
        } else if self.eat("_") {
            let digits = self.digits();
            // The letters of a subscript are read as the rest of the word.
            (!digits.is_empty() || self.peek().is_some_and(is_letter)).then_some(digits)
        } else if self.eat("[") {
            let digits = self.digits();
            closed(self, digits, "]")
        } else if self.dialect == Dialect::Singular && self.eat("(") {
            let digits = self.digits();
            closed(self, digits, ")")
        } else {
            Some(self.take(characters::subscript)).filter(|index| !index.is_empty())
        }
    }

    /// `x^2_1`, `x^{2}_{1}` or `x²₁`.
    fn exponent_before_subscript(&mut self, word: &mut Word) -> Option<()> {
        let start = self.at;
        let digits = if self.eat("^{") {
            Some(self.digits()).filter(|_| self.eat("}"))?
        } else if self.eat("^") {
            self.digits()
        } else {
            self.take(characters::superscript)
        };
        let span = Span::new(start, self.at);
        let next = self.peek()?;
        let plain = self
            .clone()
            .attempt(Self::index)
            .is_some_and(|index| !index.is_empty());
        (!digits.is_empty() && plain && !matches!(next, '[' | '(')).then_some(())?;
        self.subscript(word);
        let kind = TokenKind::Superscript(digits);
        let span = Span::new(span.start, self.at);
        self.exponent = Some(Token { kind, span });
        Some(())
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        Some(self.token()).filter(|token| token.kind != TokenKind::End)
    }
}

impl Word {
    fn push(&mut self, text: &str, origin: usize) {
        self.text.push_str(text);
        self.origins.resize(self.text.len(), origin);
    }

    fn truncate(&mut self, length: usize) {
        self.text.truncate(length);
        self.origins.truncate(length);
    }

    fn accent(&mut self, accent: char, origin: usize) {
        let last = self.text.char_indices().next_back();
        match last.and_then(|(at, c)| Some((at, characters::compose(c, accent)?))) {
            Some((at, accented)) => {
                let origin = self.origins[at];
                self.truncate(at);
                self.push(&accented.to_string(), origin);
            }
            None => self.push(&accent.to_string(), origin),
        }
    }
}
