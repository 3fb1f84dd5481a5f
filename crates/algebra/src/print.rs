//! Polynomials as text that a sheet reads back, and as LaTeX.

use std::fmt::Write;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::budget::without_limit;
use crate::coefficient::Value;
use crate::integral::{Integer, RationalFunction};
use crate::{Budget, Coefficient, Domain, Monomial, Order, Polynomial, Ring, Stop, Term, parallel};

/// How a polynomial is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// Such as `x^2*y - 1/2*z`.
    Text,
    /// Such as `x^{2} y - \frac{1}{2} z`.
    Latex,
}

/// Fewer terms than this are not worth a thread.
const TERMS_FOR_A_THREAD: usize = 256;

impl Ring {
    /// As text, such as `x^2*y - 1/2*z`. Residues are printed between −p/2 and p/2.
    pub fn text(&self, f: &Polynomial) -> String {
        without_limit(|budget| Printer::new(self, Notation::Text).polynomial(f, budget))
    }

    /// In LaTeX, such as `x^{2} y - \frac{1}{2} z`.
    pub fn latex(&self, f: &Polynomial) -> String {
        without_limit(|budget| Printer::new(self, Notation::Latex).polynomial(f, budget))
    }

    /// Writes many or huge polynomials, on the budget's threads and within its limits.
    #[doc(hidden)]
    pub fn written(
        &self,
        polynomials: &[Polynomial],
        notation: Notation,
        budget: &Budget,
    ) -> Result<Vec<String>, Stop> {
        let terms: usize = polynomials.iter().map(|f| f.terms().len()).sum();
        let threads = budget.threads().min(terms / TERMS_FOR_A_THREAD);
        let printer = || Ok(Printer::new(self, notation));
        parallel::map(threads, polynomials.len(), printer, |printer, index| {
            budget.check()?;
            printer.polynomial(&polynomials[index], budget)
        })
    }

    /// Each term in LaTeX, as whether it is subtracted and what follows the sign.
    #[doc(hidden)]
    pub fn latex_terms(&self, f: &Polynomial) -> Vec<(bool, String)> {
        let mut printer = Printer::new(self, Notation::Latex);
        let unsigned = |term| {
            printer.unsigned(term);
            (printer.is_subtracted(term), printer.take())
        };
        f.terms().iter().map(unsigned).collect()
    }

    #[doc(hidden)]
    pub fn monomial_latex(&self, monomial: &Monomial) -> String {
        self.latex(&Term::new(Coefficient::ONE, monomial.clone()).into())
    }
}

struct Printer<'a> {
    ring: &'a Ring,
    notation: Notation,
    /// The variables' names in LaTeX, each once it has been needed.
    names: Vec<Option<String>>,
    out: String,
    /// Where in `out` each long denominator stands. A few of them serve many terms.
    denominators: FxHashMap<&'a Integer, Range<usize>>,
}

impl<'a> Printer<'a> {
    fn new(ring: &'a Ring, notation: Notation) -> Self {
        let names = vec![None; ring.variables().len()];
        Self {
            ring,
            notation,
            names,
            out: String::new(),
            denominators: FxHashMap::default(),
        }
    }

    fn take(&mut self) -> String {
        self.denominators.clear();
        self.out.drain(..).as_str().to_owned()
    }

    fn polynomial(&mut self, f: &'a Polynomial, budget: &Budget) -> Result<String, Stop> {
        for (index, term) in f.terms().iter().enumerate() {
            if index % 1024 == 1023 || term.coefficient.bits() > 2048 {
                budget.check()?;
            }
            self.out += match (index, self.is_subtracted(term)) {
                (0, true) => "-",
                (0, false) => "",
                (_, true) => " - ",
                (_, false) => " + ",
            };
            self.unsigned(term);
        }
        Ok(if f.is_zero() {
            "0".to_owned()
        } else {
            self.take()
        })
    }

    fn is_subtracted(&self, term: &Term) -> bool {
        match self.ring.domain().characteristic() {
            0 => term.coefficient.is_negative(),
            p => term
                .coefficient
                .to_i64()
                .is_some_and(|residue| residue > i64::from(p / 2)),
        }
    }

    fn unsigned(&mut self, term: &'a Term) {
        let start = self.out.len();
        self.coefficient(term);
        // Whether the last variable's name is a word, which would run into its neighbour.
        let mut last_is_word = None;
        for (variable, &exponent) in term
            .monomial
            .exponents()
            .iter()
            .enumerate()
            .filter(|(_, e)| **e > 0)
        {
            let name = &self.ring.variables()[variable];
            let (name, times): (&str, _) = match self.notation {
                Notation::Text => (name, "*"),
                Notation::Latex => {
                    let name = self.names[variable].get_or_insert_with(|| latex_name(name));
                    let is_word = name.starts_with("\\mathit");
                    let needs_dot =
                        (last_is_word.replace(is_word)).is_some_and(|was| was || is_word);
                    (name, if needs_dot { " \\cdot " } else { " " })
                }
            };
            if self.out.len() > start {
                self.out += times;
            }
            self.out += name;
            if exponent > 1 {
                self.either("^", "^{");
                self.natural(exponent.into());
                self.either("", "}");
            }
        }
    }

    /// Writes a term's coefficient without its sign, unless it is a factor 1.
    fn coefficient(&mut self, term: &'a Term) {
        let is_subtracted = self.is_subtracted(term);
        match &term.coefficient.0 {
            &Value::Small(n, 1) => {
                let p = if is_subtracted {
                    self.ring.domain().characteristic()
                } else {
                    0
                };
                let size = n.abs_diff(p.into());
                if size != 1 || term.monomial.is_one() {
                    self.natural(size);
                }
            }
            &Value::Small(n, d) => {
                self.either("", "\\frac{");
                self.natural(n.unsigned_abs());
                self.either("/", "}{");
                self.natural(d.unsigned_abs().into());
                self.either("", "}");
            }
            Value::Big(q) if q.denominator.is_one() => self.magnitude(&q.numerator),
            Value::Big(q) => {
                self.either("", "\\frac{");
                self.magnitude(&q.numerator);
                self.either("/", "}{");
                self.denominator(&q.denominator);
                self.either("", "}");
            }
            Value::Function(q) if is_subtracted => self.function(&-q.as_ref(), false),
            Value::Function(q) => self.function(q, term.monomial.is_one()),
        }
    }

    /// Writes a rational function that does not begin with a minus. A sum is bracketed unless `bare`.
    fn function(&mut self, q: &RationalFunction, bare: bool) {
        let ring = Ring::new(
            Domain::Integers,
            self.ring.domain().parameters(),
            Order::Lex,
        );
        let write = if self.notation == Notation::Text {
            Ring::text
        } else {
            Ring::latex
        };
        let [above, below] =
            [q.numerator(), q.denominator()].map(|f| write(&ring, &ring.from_integral(f)));
        let bracketed =
            |text: String, needed: bool| if needed { format!("({text})") } else { text };
        let is_sum = q.numerator().len() > 1;
        self.out += &match self.notation {
            _ if q.denominator().is_one() => bracketed(above, is_sum && !bare),
            Notation::Latex => format!("\\frac{{{above}}}{{{below}}}"),
            Notation::Text => {
                // Some systems would read the end of a^2/3 as one number.
                let (is_open, is_compound) =
                    (is_sum || above.contains('^'), below.contains([' ', '*']));
                format!(
                    "{}/{}",
                    bracketed(above, is_open),
                    bracketed(below, is_compound)
                )
            }
        };
    }

    fn denominator(&mut self, n: &'a Integer) {
        if let Some(earlier) = self.denominators.get(n) {
            self.out.extend_from_within(earlier.clone());
        } else {
            let start = self.out.len();
            self.magnitude(n);
            self.denominators.insert(n, start..self.out.len());
        }
    }

    fn magnitude(&mut self, n: &Integer) {
        self.out += &n.as_big().magnitude().to_str_radix(10);
    }

    fn natural(&mut self, n: u64) {
        if n < 10 {
            self.out.push(char::from(b'0' + n as u8));
        } else {
            write!(self.out, "{n}").expect("a string takes any text");
        }
    }

    #[inline(always)]
    fn either(&mut self, text: &str, latex: &str) {
        match self.notation {
            Notation::Text => self.out += text,
            Notation::Latex => self.out += latex,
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
