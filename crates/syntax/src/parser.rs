//! The parser's state: the current token, the open brackets and the names declared so far.
//!
//! The grammar is in the neighbouring files, each of which adds methods to [`Parser`].

use std::mem;

use crate::error::place::{Span, excerpt};
use crate::error::{Error, Note};
use crate::lexer::{Dialect, Lexer};
use crate::limits::Limit;
use crate::scope::{Meaning, Scope};
use crate::token::{Bracket, Symbol, Token, TokenKind};
use crate::tree::{Comparison, Name, SheetKind, Statement};
use crate::vocabulary;
use crate::vocabulary::Vocabulary;

pub(super) type Parsed<T> = Result<T, Error>;

/// More notes than this would not be read.
const MOST_NOTES: usize = 20;

pub(super) struct Parser<'a> {
    pub text: &'a str,
    pub kind: SheetKind,
    pub lexer: Lexer<'a>,
    pub token: Token<'a>,
    /// Tokens that come before the lexer's next, last first: the rest of a word that was split.
    pub pending: Vec<Token<'a>>,
    /// The span of the last token taken.
    pub previous: Span,
    /// Whether a line ended, inside brackets, just before the current token.
    pub after_line_end: bool,
    pub brackets: Vec<Bracket>,
    depth: usize,
    pub scope: Scope,
    pub vocabulary: &'a Vocabulary,
    /// The variables found so far, when there is no `ring` line to declare them.
    pub letters: Option<Vec<Name>>,
    /// The name of the ring, as in `R = QQ[x, y]`.
    pub ring: Option<String>,
    /// The first number written like `2e-3`, which is a mistake if `e` proves to be a variable.
    pub scientific: Option<Span>,
    /// What has gone into writing out numbers such as `1e9999` and products such as `xyz`.
    work: usize,
    /// Whether the statement began with Singular's type `ideal`.
    pub declared_ideal: bool,
    pub statements: Vec<Statement>,
    pub notes: Vec<Note>,
}

impl<'a> Parser<'a> {
    pub fn new(
        text: &'a str,
        mut lexer: Lexer<'a>,
        kind: SheetKind,
        vocabulary: &'a Vocabulary,
    ) -> Parser<'a> {
        Parser {
            vocabulary,
            text,
            kind,
            token: lexer.token(),
            lexer,
            pending: Vec::new(),
            previous: Span::default(),
            after_line_end: false,
            brackets: Vec::new(),
            depth: 0,
            scope: Scope::default(),
            letters: None,
            ring: None,
            scientific: None,
            work: 0,
            declared_ideal: false,
            statements: Vec::new(),
            notes: Vec::new(),
        }
    }

    pub fn in_figure(&self) -> bool {
        self.kind == SheetKind::Figure
    }

    /// Takes the current token.
    pub fn advance(&mut self) -> Token<'a> {
        let mut next = self.pending.pop().unwrap_or_else(|| self.lexer.token());
        self.after_line_end = false;
        while match next.kind {
            // In a figure this is the sign of similarity, but in a ring it can only be LaTeX's space.
            TokenKind::Symbol(Symbol::Similar) => {
                !self.in_figure() && next.span.of(self.text) == "~"
            }
            TokenKind::LineEnd | TokenKind::Comment(_) => {
                self.after_line_end =
                    self.after_line_end || !self.brackets.is_empty() || self.runs_on();
                self.after_line_end
            }
            _ => false,
        } {
            next = self.lexer.token();
        }
        self.previous = self.token.span;
        mem::replace(&mut self.token, next)
    }

    /// Singular ends a statement with a semicolon, so a line may break at any operator.
    fn runs_on(&self) -> bool {
        use Symbol::{Comma, Minus, Plus, Times};
        let joins = |kind: &TokenKind| {
            matches!(
                kind,
                TokenKind::Symbol(Plus | Minus | Times | Comma) | TokenKind::Compare(_)
            )
        };
        let ended = matches!(
            self.token.kind,
            TokenKind::Symbol(Symbol::Semicolon) | TokenKind::LineEnd | TokenKind::Comment(_)
        );
        self.lexer.dialect == Dialect::Singular
            && !ended
            && (joins(&self.token.kind) || joins(&self.next_token().kind))
    }

    /// Goes on from `offset`, in the middle of the current token or beyond it.
    pub fn resume_at(&mut self, offset: usize) {
        self.pending.clear();
        self.lexer = self.lexer.starting_at(offset);
        self.token.span.end = offset;
        self.advance();
    }

    /// The tokens after the current one.
    pub fn ahead(&self) -> impl Iterator<Item = TokenKind<'a>> + use<'a> {
        let pending = self.pending.clone().into_iter().rev();
        pending.chain(self.lexer.clone()).map(|token| token.kind)
    }

    pub fn next_is(&self, kind: &TokenKind) -> bool {
        self.next_token().kind == *kind
    }

    /// The token after the current one.
    pub fn next_token(&self) -> Token<'a> {
        match self.pending.last() {
            Some(token) => token.clone(),
            None => self.lexer.clone().token(),
        }
    }

    pub fn at(&self, symbol: Symbol) -> bool {
        matches!(self.token.kind, TokenKind::Symbol(found) if found == symbol)
    }

    pub fn at_open(&self, bracket: Bracket) -> bool {
        matches!(self.token.kind, TokenKind::Open(found) if found == bracket)
    }

    pub fn eat_kind(&mut self, kind: &TokenKind) -> bool {
        let found = self.token.kind == *kind;
        if found {
            self.advance();
        }
        found
    }

    pub fn eat(&mut self, symbol: Symbol) -> bool {
        let found = self.at(symbol);
        if found {
            self.advance();
        }
        found
    }

    pub fn eat_equals(&mut self) -> bool {
        self.eat_kind(&TokenKind::Compare(Comparison::Equal))
    }

    pub fn word(&self) -> Option<&str> {
        match &self.token.kind {
            TokenKind::Word(word) => Some(&word.text),
            _ => None,
        }
    }

    /// Whether the current token is one of `keywords`, and not a name that the user has taken.
    pub fn at_keyword(&self, keywords: &[&str]) -> bool {
        self.word().is_some_and(|word| {
            self.scope.meaning(word).is_none() && keywords.contains(&&*vocabulary::key(word))
        })
    }

    pub fn eat_keyword(&mut self, keywords: &[&str]) -> bool {
        let found = self.at_keyword(keywords);
        if found {
            self.advance();
        }
        found
    }

    /// Takes a word as one name, declared or not.
    pub fn name(&mut self, wanted: &str) -> Parsed<Name> {
        let text = self.word().ok_or_else(|| self.expected(wanted))?.to_owned();
        Limit::NameLength.check(text.chars().count(), self.token.span)?;
        let span = self.advance().span;
        Ok(Name { text, span })
    }

    pub fn at_statement_end(&self) -> bool {
        matches!(self.token.kind, TokenKind::LineEnd | TokenKind::End) || self.at(Symbol::Semicolon)
    }

    /// The span from `start` to the end of the last token taken.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.previous)
    }

    pub fn quote(&self, span: Span) -> String {
        excerpt(span.of(self.text))
    }

    /// Takes an opening bracket. Line ends are passed over until it is closed.
    pub fn open(&mut self, bracket: Bracket) {
        self.brackets.push(bracket);
        self.advance();
    }

    pub fn at_close(&self) -> bool {
        match (&self.token.kind, self.brackets.last()) {
            (TokenKind::Close(bracket), open) => Some(bracket) == open,
            (TokenKind::Compare(Comparison::Greater), Some(Bracket::Angle)) => true,
            _ => false,
        }
    }

    pub fn close(&mut self) -> Parsed<()> {
        if !self.at_close() {
            return Err(self.expected(match self.brackets.last() {
                Some(Bracket::Square) => "a comma or `]`",
                Some(Bracket::Curly) => "a comma or `}`",
                Some(Bracket::Angle) => "a comma or `>`",
                _ => "a comma or `)`",
            }));
        }
        self.brackets.pop();
        self.advance();
        Ok(())
    }

    /// Runs `parse` one level deeper. Every recursion passes through here, which bounds the stack.
    pub fn nested<T>(&mut self, parse: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.depth += 1;
        Limit::Nesting.check(self.depth, self.token.span)?;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    /// Enters a name. A pasted program may assign to a name again, which makes a new one: `I'`.
    pub fn declare(&mut self, name: &mut Name, meaning: Meaning) -> Parsed<()> {
        let written = name.text.clone();
        match self.scope.meaning(&written) {
            None => {}
            Some(Meaning::Defined(_)) if self.lexer.dialect != Dialect::Porism => {
                while self.scope.meaning(&name.text).is_some() {
                    name.text.push('\'');
                    Limit::NameLength.check(name.text.chars().count(), name.span)?;
                    self.spend(4, name.span)?;
                }
                self.scope.declare(&name.text, meaning.clone(), &name.text);
            }
            Some(Meaning::Variable) if meaning != Meaning::Variable => {
                let message = format!(
                    "`{written}` is a variable of the ring, so it cannot be defined. \
                     To state an equation, write `assume {written} = …`."
                );
                return Err(Error::new(name.span, message));
            }
            Some(_) => {
                let message = format!("The name `{written}` is already in use. Choose another.");
                return Err(Error::new(name.span, message));
            }
        }
        self.scope.declare(&written, meaning, &name.text);
        if self.in_figure() {
            Limit::Points.check(self.scope.len(), name.span)?;
        }
        Ok(())
    }

    /// Counts work that a few characters can ask for.
    pub fn spend(&mut self, work: usize, span: Span) -> Parsed<()> {
        self.work += work;
        Limit::Expansion.check(self.work, span)
    }

    pub fn wants_notes(&self) -> bool {
        self.notes.len() < MOST_NOTES
    }

    pub fn note(&mut self, span: Span, message: String) {
        if self.wants_notes() && self.notes.iter().all(|note| note.message != message) {
            self.notes.push(Note { span, message });
        }
    }

    /// The error for a token that is not the `wanted` one.
    pub fn expected(&self, wanted: &str) -> Error {
        let found = self.quote(self.token.span);
        let message = match self.token.kind {
            TokenKind::LineEnd | TokenKind::End => {
                let last = self.quote(self.previous);
                let message = format!("Expected {wanted} after `{last}`, but the line ends there.");
                return Error::new(self.previous, message);
            }
            TokenKind::Stray if found.starts_with("/*") => {
                "This comment is never closed.".to_owned()
            }
            TokenKind::Stray if found.len() > 1 && found.starts_with('\\') => {
                format!("The LaTeX command `{found}` has no meaning in a sheet.")
            }
            TokenKind::Stray => {
                let c = found.chars().next().unwrap_or_default();
                let (shown, code) = (if c.is_control() { '�' } else { c }, c as u32);
                let hint = match c {
                    '%' => " A comment starts with `#`.",
                    '⊂' | '⊆' => " Name the ring in a line of its own, as in `ring QQ[x, y]`.",
                    '∡' | '∢' => {
                        " Write `∠ABC` for the ordinary angle, or `angle(BA, BC)` for the directed one."
                    }
                    '±' => " Write each case on its own.",
                    '\u{80}'..='\u{ff}' | '\u{fffd}' => {
                        " If this is a file in another encoding, save it as UTF-8."
                    }
                    '\u{1b}' => " It starts a terminal's colour code.",
                    _ => "",
                };
                format!("The character `{shown}` (U+{code:04X}) has no meaning in a sheet.{hint}")
            }
            TokenKind::Symbol(Symbol::Parallel) if found == "//" && !self.in_figure() => {
                "`//` has no meaning in a ring. A comment starts with `#`.".to_owned()
            }
            TokenKind::Close(_) if self.brackets.is_empty() => {
                format!("This `{found}` closes no bracket.")
            }
            _ => format!("Expected {wanted}, but found `{found}`."),
        };
        Error::new(self.token.span, message)
    }
}
