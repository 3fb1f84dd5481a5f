//! Polynomials as text that a sheet reads back, and as LaTeX.

use std::fmt::Write;

use crate::coefficient::Value;
use crate::integral::RationalFunction;
use crate::{Coefficient, Domain, Monomial, Order, Polynomial, Ring, Term};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Text,
    Latex,
}

impl Ring {
    /// Such as `x^2*y - 1/2*z`. Residues are printed between −p/2 and p/2.
    pub fn text(&self, f: &Polynomial) -> String {
        self.print(f, Style::Text)
    }

    /// Such as `x^{2} y - \frac{1}{2} z`.
    pub fn latex(&self, f: &Polynomial) -> String {
        self.print(f, Style::Latex)
    }

    /// Each term in LaTeX, as whether it is subtracted and what follows the sign.
    pub fn latex_terms(&self, f: &Polynomial) -> Vec<(bool, String)> {
        let unsigned = |term: &Term| {
            let mut out = String::new();
            self.write_unsigned(&mut out, term, Style::Latex);
            (self.is_subtracted(&term.coefficient), out)
        };
        f.terms.iter().map(unsigned).collect()
    }

    pub fn monomial_text(&self, monomial: &Monomial) -> String {
        self.text(&Term::new(Coefficient::ONE, monomial.clone()).into())
    }

    pub fn monomial_latex(&self, monomial: &Monomial) -> String {
        self.latex(&Term::new(Coefficient::ONE, monomial.clone()).into())
    }

    fn print(&self, f: &Polynomial, style: Style) -> String {
        let mut out = String::from(if f.is_zero() { "0" } else { "" });
        for term in &f.terms {
            out += match (out.is_empty(), self.is_subtracted(&term.coefficient)) {
                (true, true) => "-",
                (true, false) => "",
                (false, true) => " - ",
                (false, false) => " + ",
            };
            self.write_unsigned(&mut out, term, style);
        }
        out
    }

    fn is_subtracted(&self, c: &Coefficient) -> bool {
        match self.domain().characteristic() {
            0 => c.is_negative(),
            p => c.to_i64().is_some_and(|residue| residue > i64::from(p / 2)),
        }
    }

    fn write_unsigned(&self, out: &mut String, term: &Term, style: Style) {
        let times = if style == Style::Text { '*' } else { ' ' };
        let start = out.len();
        let size = match self.is_subtracted(&term.coefficient) {
            true => &self.domain().neg(&term.coefficient),
            false => &term.coefficient,
        };
        if !size.is_one() || term.monomial.is_one() {
            self.write_coefficient(
                out,
                size,
                term.monomial.is_one() && !self.is_subtracted(&term.coefficient),
                style,
            );
        }
        for (name, &exponent) in self.variables().iter().zip(term.monomial.exponents()) {
            if exponent == 0 {
                continue;
            }
            if out.len() > start {
                out.push(times);
            }
            match style {
                Style::Text => out.push_str(name),
                Style::Latex => out.push_str(&latex_name(name)),
            }
            // Writing to a string cannot fail.
            let _ = match (exponent, style) {
                (1, _) => Ok(()),
                (_, Style::Text) => write!(out, "^{exponent}"),
                (_, Style::Latex) => write!(out, "^{{{exponent}}}"),
            };
        }
    }

    /// Writes a coefficient that does not begin with a minus. A sum is bracketed unless `bare`.
    fn write_coefficient(&self, out: &mut String, c: &Coefficient, bare: bool, style: Style) {
        let _ = match (&c.0, style) {
            (Value::Small(n, 1), _) => write!(out, "{n}"),
            (Value::Function(q), _) => out.write_str(&self.function(q, bare, style)),
            _ => match (c.number().as_ref(), style) {
                (q, _) if q.denominator.is_one() => write!(out, "{}", q.numerator),
                (q, Style::Text) => write!(out, "{}/{}", q.numerator, q.denominator),
                (q, Style::Latex) => write!(out, "\\frac{{{}}}{{{}}}", q.numerator, q.denominator),
            },
        };
    }

    fn function(&self, q: &RationalFunction, bare: bool, style: Style) -> String {
        let ring = Ring::new(Domain::Integers, self.domain().parameters(), Order::Lex);
        let [above, below] =
            [q.numerator(), q.denominator()].map(|f| ring.print(&ring.from_integral(f), style));
        let bracketed =
            |text: String, needed: bool| if needed { format!("({text})") } else { text };
        let is_sum = q.numerator().len() > 1;
        match style {
            _ if q.denominator().is_one() => bracketed(above, is_sum && !bare),
            Style::Latex => format!("\\frac{{{above}}}{{{below}}}"),
            Style::Text => {
                let is_compound = below.contains([' ', '*']);
                // Some systems would read the end of a^2/3 as one number.
                let is_open = is_sum || above.contains('^');
                format!(
                    "{}/{}",
                    bracketed(above, is_open),
                    bracketed(below, is_compound)
                )
            }
        }
    }
}

/// The Greek letters that LaTeX names, each as its character and then that name.
const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda \
    μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda \
    ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega";

/// A name in LaTeX. Final digits, or what follows an underscore, become a subscript. Characters
/// that LaTeX would obey are dropped, so any name is safe.
///
/// ```
/// assert_eq!(porism_algebra::latex_name("x12"), "x_{12}");
/// assert_eq!(porism_algebra::latex_name("λ_A"), "{\\lambda}_{A}");
/// ```
pub fn latex_name(name: &str) -> String {
    let bare = name.trim_end_matches('\'');
    let (stem, subscript) = (bare.split_once('_')).unwrap_or_else(|| {
        bare.split_at(bare.trim_end_matches(|c: char| c.is_ascii_digit()).len())
    });
    let mut out = latex_word(stem);
    if !subscript.is_empty() {
        out = format!("{out}_{{{}}}", latex_word(subscript));
    }
    if bare.len() < name.len() {
        format!("{{{out}{}}}", &name[bare.len()..])
    } else {
        out
    }
}

fn latex_word(word: &str) -> String {
    let greek = |spelling: &str| {
        let mut letters = GREEK.split(' ').map(|entry| entry.split_at('α'.len_utf8()));
        let (_, name) = letters.find(|&(letter, name)| spelling == letter || spelling == name)?;
        Some(format!("{{\\{name}}}"))
    };
    let letter = |c: char| match c {
        '_' => "\\_".to_owned(),
        _ if c.is_ascii_alphanumeric() || c == '\'' => c.to_string(),
        _ if c.is_alphanumeric() => {
            greek(&c.to_string()).unwrap_or_else(|| format!("\\text{{{c}}}"))
        }
        _ => String::new(),
    };
    let letters = || word.chars().map(letter).collect::<String>();
    match word.chars().filter(|c| c.is_alphabetic()).count() {
        0 | 1 => letters(),
        _ => greek(word).unwrap_or_else(|| format!("\\mathit{{{}}}", letters())),
    }
}
