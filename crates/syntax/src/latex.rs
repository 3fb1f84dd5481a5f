//! Typesets a tree, to show how the input was read. Nothing is multiplied out or reordered.

use porism_algebra::latex_name;

use crate::print::Level;
use crate::tree::{
    Coefficients, Comparison, Expr, ExprKind, Factor, Name, RingLine, Sign, Statement,
    StatementKind,
};

/// A list or a sum ends in dots once its LaTeX is this long, which keeps typesetting quick.
const MOST_BYTES: usize = 1500;
const SEPARATOR: &str = ",\\allowbreak\\ ";

impl Statement {
    /// The statement in LaTeX's mathematics mode. Titles, comments and styles have none.
    pub fn latex(&self) -> Option<String> {
        let keyword = |words: &str| format!("\\text{{{words} }}");
        Some(match &self.kind {
            StatementKind::Comment(_) | StatementKind::Title(_) | StatementKind::Style { .. } => {
                return None;
            }
            StatementKind::Ring(ring) => ring.latex(),
            StatementKind::Shape { form, vertices } => {
                let corners: String = vertices
                    .iter()
                    .map(|vertex| latex_name(&vertex.name.text))
                    .collect();
                match form {
                    crate::tree::Form::Triangle => format!("\\triangle {corners}"),
                    _ => keyword(form.word()) + &corners,
                }
            }
            StatementKind::Polygon(polygon) => polygon.latex(),
            StatementKind::Free(variables) => keyword("free") + &names(variables),
            StatementKind::Define { name, value, near } => {
                let near = near
                    .iter()
                    .map(|near| format!("{}{}", keyword(" near"), brackets(&list(&near.kind))));
                format!(
                    "{} = {}{}",
                    latex_name(&name.text),
                    value.latex(),
                    near.collect::<String>()
                )
            }
            StatementKind::Assume {
                relation,
                negated,
                off,
            } => {
                let assume = keyword(if *off { "(off) assume" } else { "assume" });
                match (&relation.kind, negated) {
                    (ExprKind::Relation(left, Comparison::Equal, right), true) => {
                        format!("{assume}{} \\ne {}", left.latex(), right.latex())
                    }
                    (_, true) => assume + &keyword("not") + &relation.latex(),
                    (_, false) => assume + &relation.latex(),
                }
            }
            StatementKind::Prove { claim, strictly } => {
                keyword(if *strictly { "prove strictly" } else { "prove" }) + &claim.latex()
            }
            StatementKind::Question(question) => question.latex(),
        })
    }
}

impl RingLine {
    pub(crate) fn latex(&self) -> String {
        let coefficients = match &self.coefficients {
            Coefficients::Rationals => "\\mathbb{Q}".to_owned(),
            Coefficients::Integers => "\\mathbb{Z}".to_owned(),
            Coefficients::Modular(p) => format!("\\mathbb{{F}}_{{{p}}}"),
            Coefficients::Parameters(parameters) => format!("\\mathbb{{Q}}({})", names(parameters)),
        };
        let text = self.to_string();
        let order = text.rsplit("] ").next().unwrap_or_default();
        format!(
            "{coefficients}[{}],\\ \\text{{{order}}}",
            names(&self.variables)
        )
    }
}

impl Expr {
    pub fn latex(&self) -> String {
        match &self.kind {
            ExprKind::Number(_) => match self.to_string() {
                digits if digits.len() > MOST_BYTES => digits[..MOST_BYTES].to_owned() + "\\cdots",
                digits => digits,
            },
            ExprKind::Name(name) if name.len() == 1 => name.clone(),
            ExprKind::Name(name) => latex_name(name),
            ExprKind::Segment(a, b) => latex_name(&a.text) + &latex_name(&b.text),
            ExprKind::Call {
                function,
                arguments,
            } => self.call_latex(&function.text, arguments),
            ExprKind::Sum(terms) => {
                let signed = terms.iter().enumerate().map(|(index, (sign, term))| {
                    let sign = if *sign == Sign::Minus {
                        "- "
                    } else if index > 0 {
                        "+ "
                    } else {
                        ""
                    };
                    format!("{sign}{}", term.latex_within(Level::Product))
                });
                elided(signed, " ")
            }
            ExprKind::Product(factors) => product_latex(factors),
            ExprKind::Power(base, exponent) => format!(
                "{}^{{{}}}",
                base.latex_within(Level::Atom),
                exponent.latex()
            ),
            ExprKind::Degrees(angle) => format!("{}^\\circ", angle.latex_within(Level::Atom)),
            ExprKind::Relation(left, comparison, right) => {
                let symbol = match comparison {
                    Comparison::NotEqual => "\\ne".to_owned(),
                    Comparison::AtLeast => "\\ge".to_owned(),
                    Comparison::AtMost => "\\le".to_owned(),
                    plain => plain.to_string(),
                };
                format!(
                    "{} {symbol} {}",
                    left.latex_within(Level::Sum),
                    right.latex_within(Level::Sum)
                )
            }
            ExprKind::List(items) => format!("\\langle {} \\rangle", list(items)),
        }
    }

    fn latex_within(&self, level: Level) -> String {
        if self.level() < level {
            brackets(&self.latex())
        } else {
            self.latex()
        }
    }

    fn call_latex(&self, function: &str, arguments: &[Expr]) -> String {
        if let Some((left, symbol, right)) = self.school_relation() {
            let symbol = if symbol == '⊥' {
                "\\perp"
            } else {
                "\\parallel"
            };
            return format!("{} {symbol} {}", left.latex(), right.latex());
        }
        let named = arguments
            .iter()
            .all(|argument| matches!(argument.kind, ExprKind::Name(_)));
        let together = || arguments.iter().map(Expr::latex).collect::<String>();
        match (function, arguments.len()) {
            ("distance", 2) if named => format!("|{}|", together()),
            ("angle", 3) if named => format!("\\angle {}", together()),
            ("ideal", _) => format!("\\langle {} \\rangle", list(arguments)),
            _ => {
                let letters = function
                    .chars()
                    .filter(|&c| c.is_ascii_alphanumeric() || c == '_');
                let name = letters.collect::<String>().replace('_', "\\_");
                let written =
                    arguments.iter().enumerate().map(|(index, argument)| {
                        match argument.as_pair(function, index) {
                            Some(pair) => brackets(&list(pair)),
                            None => argument.latex(),
                        }
                    });
                format!(
                    "\\mathrm{{{name}}}{}",
                    brackets(&elided(written, SEPARATOR))
                )
            }
        }
    }
}

/// Each division puts all that came before it over a bar, which shows how `1/2x` was read.
fn product_latex(factors: &[(Factor, Expr)]) -> String {
    let (mut out, mut bars) = (String::new(), 0);
    for (index, (operation, factor)) in factors.iter().enumerate() {
        if out.len() > MOST_BYTES || bars > 8 {
            return out + " \\cdots";
        }
        if *operation == Factor::Over {
            out = format!("\\frac{{{out}}}{{{}}}", factor.latex());
            bars += 1;
            continue;
        }
        let over_bar = index == 0 && factors.get(1).is_some_and(|next| next.0 == Factor::Over);
        let is_fraction = matches!(&factor.kind, ExprKind::Product(parts) if parts.last().is_some_and(|last| last.0 == Factor::Over));
        let latex = if over_bar || is_fraction {
            factor.latex()
        } else {
            factor.latex_within(Level::Power)
        };
        let needs_dot = latex.starts_with(|c: char| c.is_ascii_digit())
            || is_fraction
            || (matches!(factor.kind, ExprKind::Segment(..))
                && !out.ends_with(|c: char| c.is_ascii_digit()));
        if index > 0 {
            out += if needs_dot { " \\cdot " } else { "\\, " };
        }
        out += &latex;
    }
    out
}

fn brackets(inside: &str) -> String {
    if inside.contains("\\frac") {
        format!("\\left({inside}\\right)")
    } else {
        format!("({inside})")
    }
}

fn elided(parts: impl Iterator<Item = String>, separator: &str) -> String {
    let mut out = String::new();
    for part in parts {
        if !out.is_empty() {
            out += separator;
        }
        if out.len() > MOST_BYTES {
            return out + "\\cdots";
        }
        out += &part;
    }
    out
}

fn list(items: &[Expr]) -> String {
    elided(items.iter().map(Expr::latex), SEPARATOR)
}

fn names(names: &[Name]) -> String {
    elided(
        names.iter().map(|name| latex_name(&name.text)),
        ",\\allowbreak ",
    )
}
