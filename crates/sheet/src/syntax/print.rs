//! Prints a tree as the text of a sheet. Reading that text gives the same tree.

use std::fmt::{self, Display, Formatter, Write};

use num_bigint::BigInt;
use num_rational::BigRational;

use super::tree::{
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
            StatementKind::Triangle(vertices) => write!(f, "triangle {}", joined(vertices, " ")),
            StatementKind::Free(names) => write!(f, "free {}", joined(names, ", ")),
            StatementKind::Define { name, value, near } => {
                write!(f, "{name} = {value}")?;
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
            StatementKind::Question(question) => match &question.kind {
                ExprKind::Relation(_, Comparison::Equal, _) => write!(f, "({question})"),
                _ => question.fmt(f),
            },
        }
    }
}

impl Display for RingLine {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.coefficients {
            Coefficients::Rationals => f.write_str("QQ")?,
            Coefficients::Integers => f.write_str("ZZ")?,
            Coefficients::Modular(p) => write!(f, "GF({p})")?,
            Coefficients::Parameters(names) => write!(f, "QQ({})", joined(names, ", "))?,
        }
        write!(f, "[{}]", joined(&self.variables, ", "))?;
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
        write!(f, "({})", joined(&self.kind, ", "))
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
    fn within(&self, level: Level) -> String {
        if self.level() < level {
            format!("({self})")
        } else {
            self.to_string()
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

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.kind {
            ExprKind::Number(value) => f.write_str(&decimal(value)),
            ExprKind::Name(name) => f.write_str(name),
            ExprKind::Segment(a, b) if [a, b].iter().all(|end| is_one_letter(&end.text)) => {
                write!(f, "{a}{b}")
            }
            ExprKind::Segment(a, b) => write!(f, "segment({a}, {b})"),
            ExprKind::Call {
                function,
                arguments,
            } => match self.school_relation() {
                Some((left, symbol, right)) => write!(f, "{left} {symbol} {right}"),
                None => write!(f, "{function}({})", joined(arguments, ", ")),
            },
            ExprKind::Sum(terms) => {
                terms
                    .iter()
                    .enumerate()
                    .try_for_each(|(index, (sign, term))| {
                        f.write_str(match (index, sign) {
                            (0, Sign::Plus) => "",
                            (0, Sign::Minus) => "-",
                            (_, Sign::Plus) => " + ",
                            (_, Sign::Minus) => " - ",
                        })?;
                        f.write_str(&term.within(Level::Product))
                    })
            }
            ExprKind::Product(factors) => {
                factors
                    .iter()
                    .enumerate()
                    .try_for_each(|(index, (operation, factor))| {
                        if index > 0 {
                            f.write_char(if *operation == Factor::Times {
                                '*'
                            } else {
                                '/'
                            })?;
                        }
                        f.write_str(&factor.within(Level::Power))
                    })
            }
            ExprKind::Power(base, exponent) => {
                write!(
                    f,
                    "{}^{}",
                    base.within(Level::Atom),
                    exponent.within(Level::Atom)
                )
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
                // A bare `>` would close the list.
                let item = |item: &Expr| match item.kind {
                    ExprKind::Relation(_, Comparison::Greater, _) => item.within(Level::Sum),
                    _ => item.to_string(),
                };
                write!(
                    f,
                    "⟨{}⟩",
                    joined(&items.iter().map(item).collect::<Vec<_>>(), ", ")
                )
            }
        }
    }
}

fn is_one_letter(name: &str) -> bool {
    name.chars().filter(|c| c.is_alphabetic()).count() == 1
}

fn joined(items: &[impl Display], separator: &str) -> String {
    let texts: Vec<String> = items.iter().map(ToString::to_string).collect();
    texts.join(separator)
}

/// A number whose denominator divides a power of ten, written out in full.
fn decimal(value: &BigRational) -> String {
    if value.is_integer() {
        return value.numer().to_string();
    }
    let places = value.denom().bits() as usize;
    let scaled = value.numer() * BigInt::from(10).pow(places as u32) / value.denom();
    let mut digits = scaled.to_string();
    digits.insert_str(0, &"0".repeat((places + 1).saturating_sub(digits.len())));
    digits.insert(digits.len() - places, '.');
    digits.trim_end_matches('0').to_owned()
}
