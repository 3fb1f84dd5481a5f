//! The LaTeX commands that a sheet may hold.

use std::sync::LazyLock;

use super::Lexer;
use crate::characters::greek_letter;
use crate::vocabulary::Glossary;

use Command::{Letter, Sign};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Command {
    /// It stands for this sign.
    Sign(char),
    Letter(char),
    Fraction,
    /// Its argument means the same without it.
    Font,
    /// So does that of this one, if it is a segment.
    Bar,
    /// It only affects the layout.
    Layout,
    /// So does this one, with its argument.
    Label,
    /// `\left` or `\right`. With a full stop, it ends the brace around a system of equations.
    Fence,
    /// `\\`.
    Break,
}

const COMMANDS: &[(Command, &str)] = &[
    (Sign('*'), "cdot times ast *"),
    (Sign('/'), "div"),
    (Sign(':'), "colon"),
    (Sign('…'), "dots ldots cdots dotsc"),
    (Sign('|'), "vert lvert rvert"),
    (Sign('°'), "degree"),
    (Sign('⊥'), "perp bot"),
    (Sign('∥'), "parallel |"),
    (Sign('~'), "sim"),
    (Sign('≅'), "cong equiv"),
    (Sign('∠'), "angle widehat"),
    (Sign('△'), "triangle bigtriangleup"),
    (Sign('∈'), "in"),
    (Sign('∩'), "cap"),
    (Sign('!'), "neg lnot not"),
    (Sign('√'), "sqrt"),
    (Sign('['), "lbrack"),
    (Sign(']'), "rbrack"),
    (Sign('{'), "lbrace {"),
    (Sign('}'), "rbrace }"),
    (Sign('⟨'), "langle"),
    (Sign('⟩'), "rangle"),
    (Sign('≔'), "coloneqq"),
    (Sign('≠'), "ne neq"),
    (Sign('≥'), "ge geq geqslant"),
    (Sign('≤'), "le leq leqslant"),
    (Sign('>'), "gt"),
    (Sign('<'), "lt"),
    (Letter('l'), "ell"),
    (Letter('Q'), "Q QQ"),
    (Letter('Z'), "Z ZZ"),
    (Letter('F'), "F FF"),
    (Command::Fraction, "frac dfrac tfrac cfrac nicefrac sfrac"),
    (
        Command::Font,
        "mathbb Bold mathbf mathrm mathit mathsf mathcal mathscr mathfrak boldsymbol \
         text textrm textit textbf textsc operatorname",
    ),
    (Command::Bar, "overline overleftrightarrow"),
    (
        Command::Layout,
        "big Big bigl bigr Bigl Bigr bigg Bigg biggl biggr Biggl Biggr , ; : ! ( ) [ ] \
         quad qquad displaystyle textstyle nonumber notag allowbreak",
    ),
    (Command::Label, "begin end label tag hspace"),
    (Command::Fence, "left right"),
    (Command::Break, "\\"),
];

static NAMES: LazyLock<Glossary> =
    LazyLock::new(|| Glossary::new(&mut COMMANDS.iter().map(|&(_, names)| names)));

impl Lexer<'_> {
    /// Takes a backslash and the name after it, and says what they mean if that is known.
    pub(super) fn command(&mut self) -> Option<Command> {
        self.bump();
        let start = self.at;
        if self.take_ascii(u8::is_ascii_alphabetic).is_empty() {
            if self.eat_any(&[" ", "\r\n", "\n", "\r"]) {
                return Some(Command::Layout);
            }
            self.at += usize::from(self.rest().starts_with(|c: char| c.is_ascii_graphic()));
        }
        let name = &self.text[start..self.at];
        match NAMES.row(name) {
            Some(row) => Some(COMMANDS[row].0),
            None => greek_letter(name.strip_prefix("var").unwrap_or(name)).map(Letter),
        }
    }

    /// Takes a command that only affects the layout.
    pub(super) fn layout(&mut self) -> Option<()> {
        match self.command()? {
            Command::Layout => {}
            Command::Fence if self.peek() != Some('.') => {}
            Command::Label => {
                // The second argument gives the array's columns.
                self.eat_any(&["{array}{", "{"]).then_some(())?;
                self.until(&['}', '\\']);
                self.eat("}").then_some(())?;
            }
            _ => return None,
        }
        Some(())
    }

    /// Takes the `[2pt]` of `\\[2pt]`.
    pub(super) fn height_of_break(&mut self) -> Option<()> {
        self.eat("[").then_some(())?;
        self.take_ascii(|&byte| byte.is_ascii_digit() || byte == b'.');
        self.eat_any(&["pt]", "mm]", "cm]", "em]", "ex]"])
            .then_some(())
    }
}
