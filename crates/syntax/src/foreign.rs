//! What pasted programs have in common: lines that only set them up, and answers left unasked.

use crate::error::Error;
use crate::lexer::Dialect;
use crate::parser::{Parsed, Parser};
use crate::token::{Bracket, TokenKind};
use crate::tree::{Expr, Name, Statement, StatementKind};

/// Words that start a statement which only sets the program up.
const HOUSEKEEPING: [&str; 10] = [
    "lib", "option", "short", "setring", "quit", "exit", "from", "import", "reset", "var",
];

impl Parser<'_> {
    /// Passes over a statement that only sets the program up, and says whether there was one.
    /// Otherwise it passes over the `print` that a statement starts with.
    pub fn skip_housekeeping(&mut self) -> bool {
        if self.at_keyword(&HOUSEKEEPING) || self.only_mentions_ring() {
            while !self.at_statement_end() {
                self.advance();
            }
            return true;
        }
        self.eat_keyword(&["print", "show", "prettyprint"]);
        if self.next_is(&TokenKind::Open(Bracket::Round)) {
            self.eat_keyword(&["list"]);
        }
        false
    }

    /// Refuses an assignment that does more in the program than to define a name.
    pub fn check_assignment(&self, name: &Name) -> Parsed<()> {
        let written = name.span.of(self.text);
        let message = match written.split_once('[') {
            _ if self.lexer.dialect == Dialect::Porism => return Ok(()),
            Some((list, _)) if self.scope.meaning(list).is_some() => {
                format!(
                    "A sheet cannot change an entry of `{list}`. Define it with all its entries."
                )
            }
            _ if written == "minpoly" => "A sheet has no `minpoly`. Make the parameter the last \
                                          variable, and add its equation to the ideal."
                .to_owned(),
            _ if ["degBound", "multBound", "noether"].contains(&written) => {
                format!("A sheet has no `{written}`: its bases are always complete.")
            }
            _ => return Ok(()),
        };
        Err(Error::new(name.span, message))
    }

    /// A snippet that only defines an ideal is taken to ask for its basis.
    pub fn ask_for_basis(&mut self) {
        let asks = |s: &Statement| {
            matches!(
                s.kind,
                StatementKind::Question(_) | StatementKind::Prove { .. }
            )
        };
        if self.lexer.dialect == Dialect::Porism || self.statements.iter().any(asks) {
            return;
        }
        let last = self
            .statements
            .iter()
            .rev()
            .find_map(|statement| match &statement.kind {
                StatementKind::Define { name, value, .. } if self.is_ideal(value) => {
                    Some((name.clone(), statement.span))
                }
                _ => None,
            });
        if let Some((name, span)) = last {
            self.note(
                span,
                format!("Nothing is asked, so `groebner({})` was added.", name.text),
            );
            let kind = StatementKind::Question(Expr::call("groebner", vec![name.into()], span));
            self.statements.push(Statement { kind, span });
        }
    }
}
