//! Prints a tree as the text of a sheet. Reading that text gives the same tree.

use std::fmt;
use std::fmt::{Display, Formatter, Write};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::tree::{
    Coefficients, Comparison, Expr, ExprKind, Factor, Name, OrderName, Position, RingLine, Sheet,
    Sign, Statement, StatementKind, Vertex,
};

impl Display for Sheet {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.statements
            .iter()
            .try_for_each(|statement| writeln!(f, "{statement}"))
    }
}

impl Display for Statement {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let word = |present: &bool, word| if *present { word } else { "" };
        match &self.kind {
            StatementKind::Comment(text) => f.write_str(format!("# {text}").trim_end()),
            StatementKind::Title(text) => f.write_str(format!("title {text}").trim_end()),
            StatementKind::Ring(ring) => write!(f, "ring {ring}"),
            StatementKind::Shape { form, vertices } => {
                write!(f, "{} {}", form.word(), Joined(vertices, " "))
            }
            StatementKind::Polygon(polygon) => {
                write!(f, "polygon({})", Joined(&polygon.children(), ", "))
            }
            StatementKind::Style { subject, words } => {
                write!(f, "style {subject}: {}", Joined(words, ", "))
            }
            StatementKind::Free(names) => write!(f, "free {}", Joined(names, ", ")),
            StatementKind::Define { name, value, near } => {
                let level = if value.is_equation() {
                    Level::Sum
                } else {
                    Level::Relation
                };
                write!(f, "{name} = {}", value.within(level))?;
                near.iter()
                    .try_for_each(|position| write!(f, " near {position}"))
            }
            StatementKind::Assume {
                relation,
                negated,
                off,
            } => {
                write!(f, "{}assume ", word(off, "off "))?;
                match &relation.kind {
                    ExprKind::Relation(left, Comparison::Equal, right) if *negated => {
                        write!(
                            f,
                            "{} != {}",
                            left.within(Level::Sum),
                            right.within(Level::Sum)
                        )
                    }
                    _ => write!(f, "{}{relation}", word(negated, "not ")),
                }
            }
            StatementKind::Prove { claim, strictly } => {
                write!(f, "prove {}{claim}", word(strictly, "strictly "))
            }
            // Without brackets, `x = y` would be a definition.
            StatementKind::Question(question) if question.is_equation() => {
                write!(f, "({question})")
            }
            StatementKind::Question(question) => question.fmt(f),
        }
    }
}

impl Statement {
    /// The start of the text, short enough for a line.
    pub fn heading(&self) -> String {
        /// Takes so many more characters, and then fails, which ends the printing.
        struct Line(String, usize);

        impl Write for Line {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                for c in text.chars() {
                    self.1 = self.1.checked_sub(1).ok_or(fmt::Error)?;
                    self.0.push(c);
                }
                Ok(())
            }
        }

        let mut line = Line(String::new(), 100);
        match write!(line, "{self}") {
            Ok(()) => line.0,
            Err(_) => line.0 + "…",
        }
    }
}

impl Display for RingLine {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.coefficients {
            Coefficients::Rationals => f.write_str("QQ")?,
            Coefficients::Integers => f.write_str("ZZ")?,
            Coefficients::Modular(p) => write!(f, "GF({p})")?,
            Coefficients::Parameters(names) => write!(f, "QQ({})", Joined(names, ", "))?,
        }
        write!(f, "[{}]", Joined(&self.variables, ", "))?;
        match self.order.as_slice() {
            [(name, _)] => write!(f, " {name}"),
            blocks => blocks
                .iter()
                .try_for_each(|(name, size)| write!(f, " {name}({size})")),
        }
    }
}

impl Display for OrderName {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            OrderName::Lex => "lex",
            OrderName::Grlex => "grlex",
            OrderName::Grevlex => "grevlex",
        })
    }
}

impl Display for Comparison {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Comparison::Equal => "=",
            Comparison::NotEqual => "!=",
            Comparison::AtLeast => ">=",
            Comparison::AtMost => "<=",
            Comparison::Greater => ">",
            Comparison::Less => "<",
        })
    }
}

impl Display for Name {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Display for Vertex {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.name.fmt(f)?;
        self.at.iter().try_for_each(|position| position.fmt(f))
    }
}

impl Display for Position {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "({})", Joined(&self.kind, ", "))
    }
}

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Relation,
    Sum,
    Product,
    Power,
    Atom,
}

impl Expr {
    pub(crate) fn level(&self) -> Level {
        match &self.kind {
            ExprKind::Relation(..) => Level::Relation,
            ExprKind::Call { .. } if self.school_relation().is_some() => Level::Relation,
            ExprKind::Sum(_) => Level::Sum,
            ExprKind::Product(_) => Level::Product,
            ExprKind::Power(..) | ExprKind::Degrees(_) => Level::Power,
            _ => Level::Atom,
        }
    }

    /// The text, in brackets if it holds together less tightly than `level`.
    fn within(&self, level: Level) -> Within<'_> {
        Within(self, level)
    }

    /// The parts of this argument of a call, if it is an edge or a joint and so is no ideal.
    pub(crate) fn as_pair(&self, function: &str, index: usize) -> Option<&[Expr; 2]> {
        match (&self.kind, function) {
            (ExprKind::List(items), "colourings" | "linkage") if index > 0 => {
                items.as_slice().try_into().ok()
            }
            _ => None,
        }
    }

    /// The parts of `AB ⊥ CD` or `AB ∥ CD`.
    pub(crate) fn school_relation(&self) -> Option<(&Expr, char, &Expr)> {
        let ExprKind::Call {
            function,
            arguments,
        } = &self.kind
        else {
            return None;
        };
        let segment = |expr: &Expr| matches!(expr.kind, ExprKind::Segment(..));
        match (function.text.as_str(), arguments.as_slice()) {
            ("perpendicular", [a, b]) if segment(a) && segment(b) => Some((a, '⊥', b)),
            ("parallel", [a, b]) if segment(a) && segment(b) => Some((a, '∥', b)),
            _ => None,
        }
    }
}

struct Within<'a>(&'a Expr, Level);

impl Display for Within<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Within(expr, level) if expr.level() < level => write!(f, "({expr})"),
            Within(expr, _) => expr.fmt(f),
        }
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.kind {
            ExprKind::Number(value) => match value.numer().to_u64() {
                Some(small) if value.is_integer() => small.fmt(f),
                _ => f.write_str(&decimal(value)),
            },
            ExprKind::Name(name) => f.write_str(name),
            ExprKind::Segment(a, b) if [a, b].iter().all(|end| is_one_letter(&end.text)) => {
                write!(f, "{a}{b}")
            }
            ExprKind::Segment(a, b) => write!(f, "{a} {b}"),
            ExprKind::Call {
                function,
                arguments,
            } => match self.school_relation() {
                Some((left, symbol, right)) => write!(f, "{left} {symbol} {right}"),
                None => {
                    write!(f, "{function}(")?;
                    for (index, argument) in arguments.iter().enumerate() {
                        f.write_str(if index > 0 { ", " } else { "" })?;
                        match argument.as_pair(&function.text, index) {
                            Some([a, b]) => write!(f, "({a}, {b})")?,
                            None => argument.fmt(f)?,
                        }
                    }
                    f.write_str(")")
                }
            },
            ExprKind::Sum(terms) => {
                for (index, (sign, term)) in terms.iter().enumerate() {
                    f.write_str(match (index, sign) {
                        (0, Sign::Plus) => "",
                        (0, Sign::Minus) => "-",
                        (_, Sign::Plus) => " + ",
                        (_, Sign::Minus) => " - ",
                    })?;
                    term.within(Level::Product).fmt(f)?;
                }
                Ok(())
            }
            ExprKind::Product(factors) => {
                for (index, (operation, factor)) in factors.iter().enumerate() {
                    f.write_str(match (index, operation) {
                        (0, _) => "",
                        (_, Factor::Times) => "*",
                        (_, Factor::Over) => "/",
                    })?;
                    factor.within(Level::Power).fmt(f)?;
                }
                Ok(())
            }
            ExprKind::Power(base, exponent) => {
                base.within(Level::Atom).fmt(f)?;
                f.write_str("^")?;
                exponent.within(Level::Atom).fmt(f)
            }
            ExprKind::Degrees(angle) => write!(f, "{}°", angle.within(Level::Atom)),
            ExprKind::Relation(left, comparison, right) => {
                write!(
                    f,
                    "{} {comparison} {}",
                    left.within(Level::Sum),
                    right.within(Level::Sum)
                )
            }
            ExprKind::List(items) => {
                f.write_str("⟨")?;
                for (index, item) in items.iter().enumerate() {
                    f.write_str(if index > 0 { ", " } else { "" })?;
                    match item.kind {
                        // A bare `>` would close the list.
                        ExprKind::Relation(_, Comparison::Greater, _) => write!(f, "({item})")?,
                        _ => item.fmt(f)?,
                    }
                }
                f.write_str("⟩")
            }
        }
    }
}

fn is_one_letter(name: &str) -> bool {
    name.chars().filter(|c| c.is_alphabetic()).count() == 1
}

/// Items with a separator between them.
struct Joined<'a, T>(&'a [T], &'a str);

impl<T: Display> Display for Joined<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (index, item) in self.0.iter().enumerate() {
            f.write_str(if index > 0 { self.1 } else { "" })?;
            item.fmt(f)?;
        }
        Ok(())
    }
}

/// A number whose denominator divides a power of ten, written out in full.
fn decimal(value: &BigRational) -> String {
    if value.is_integer() {
        return value.numer().to_string();
    }
    // The denominator is twos and fives, and a five has more than two bits.
    let twos = value.denom().trailing_zeros().unwrap_or(0);
    let places = twos.max((value.denom().bits() - twos) / 2) as usize;
    let scaled = value.numer() * BigInt::from(10).pow(places as u32) / value.denom();
    let mut digits = scaled.to_string();
    digits.insert_str(0, &"0".repeat((places + 1).saturating_sub(digits.len())));
    digits.insert(digits.len() - places, '.');
    digits.trim_end_matches('0').to_owned()
}
