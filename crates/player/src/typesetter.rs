//! Writes polynomials as formulas: names in their colours, leading terms marked, long sums folded.

use porism_algebra::{Coefficient, Monomial, Polynomial, Ring, Term, latex_name};
use porism_syntax::Typeset;

/// Where formulas will be read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Medium {
    /// LaTeX for KaTeX, with classes for colours and marks. The plain text is folded too.
    Screen,
    /// LaTeX that any document compiles, and plain text in full.
    Paper,
}

/// How much of a polynomial is written: at most so many terms, and so many bytes of LaTeX.
#[derive(Clone, Copy)]
struct Room(usize, usize);

const FOLDED: Room = Room(10, 420);
const ON_PAPER: Room = Room(40, 1_600);
const UNFOLDED: Room = Room(300, 12_000);

/// The page has this many colours for names.
const HUES: usize = 8;

/// The name of a polynomial, which it keeps throughout a run.
#[derive(Clone, Debug)]
pub(super) struct Name {
    pub(super) text: String,
    pub(super) hue: Option<usize>,
}

impl Name {
    pub(super) fn plain(text: impl Into<String>) -> Self {
        let text = text.into();
        Self { text, hue: None }
    }

    /// The name of the element of this index in a basis.
    pub(super) fn element(text: impl Into<String>, index: usize) -> Self {
        let (text, hue) = (text.into(), Some(index % HUES));
        Self { text, hue }
    }
}

/// Which terms of a polynomial stand out.
#[derive(Clone, Copy)]
pub(super) enum Mark<'a> {
    None,
    Leading,
    /// Those that cancel when this is subtracted.
    SharedWith(&'a Polynomial),
}

#[derive(Clone, Copy)]
pub(super) struct Typesetter<'a> {
    pub(super) ring: &'a Ring,
    pub(super) medium: Medium,
}

impl Typesetter<'_> {
    pub(super) fn name(&self, name: &Name) -> Typeset {
        let latex = latex_name(&name.text);
        match name.hue {
            Some(hue) => Typeset::new(&name.text, self.class(&format!("hue-{hue}"), latex)),
            None => Typeset::new(&name.text, latex),
        }
    }

    pub(super) fn monomial(&self, monomial: &Monomial) -> Typeset {
        self.term(&Term::new(Coefficient::ONE, monomial.clone()))
    }

    pub(super) fn term(&self, term: &Term) -> Typeset {
        self.polynomial(&term.clone().into(), Mark::None)
    }

    pub(super) fn leading_monomial(&self, f: &Polynomial) -> Typeset {
        let written = f.leading_monomial().map(|monomial| self.monomial(monomial));
        written.unwrap_or_else(|| Typeset::plain(0))
    }

    /// `factor` times a named polynomial, with no more brackets and ones than are needed.
    pub(super) fn multiple(&self, factor: &Polynomial, name: &Typeset) -> Typeset {
        let written = self.polynomial(factor, Mark::None);
        match factor.terms() {
            _ if factor.is_one() => name.clone(),
            // A lone term can still be a sum of parameters, and a sum is written with spaces.
            [_] if !written.text.starts_with('-') && !written.text.contains(' ') => {
                Typeset::of("{}·{}", &[&written, name])
            }
            _ => Typeset::of("({})·{}", &[&written, name]),
        }
    }

    /// A product of powers, of which only the first may be a number.
    pub(super) fn product(&self, factors: &[(&Polynomial, u32)]) -> Typeset {
        let mut whole = Typeset::default();
        for (index, &(f, power)) in factors.iter().enumerate() {
            let written = self.polynomial(f, Mark::None);
            if written.text == "-1" && index == 0 && factors.len() > 1 {
                whole.push(&Typeset::new("-", "-"));
                continue;
            }
            if !["", "-"].contains(&whole.text.as_str()) {
                whole.push(&Typeset::new("*", "\\,"));
            }
            let is_bare = written.text.chars().all(char::is_alphanumeric)
                || power == 1 && (factors.len() == 1 || index == 0 && f.terms().len() == 1);
            whole.push(&Typeset::of(
                if is_bare { "{}" } else { "({})" },
                &[&written],
            ));
            if power > 1 {
                whole.push(&Typeset::new(format!("^{power}"), format!("^{{{power}}}")));
            }
        }
        whole
    }

    /// `name = f`, with the leading term marked.
    pub(super) fn definition(&self, name: &Name, f: &Polynomial) -> Typeset {
        let written = self.polynomial(f, Mark::Leading);
        Typeset::of("{} = {}", &[&self.name(name), &written])
    }

    pub(super) fn polynomial(&self, f: &Polynomial, mark: Mark) -> Typeset {
        if self.medium == Medium::Paper {
            return Typeset::new(self.ring.text(f), self.latex(f, mark, ON_PAPER).0);
        }
        let (latex, shown) = self.latex(f, mark, FOLDED);
        let mut text = self.ring.text(&self.head(f, shown));
        if shown < f.terms().len() {
            text += " + ...";
        }
        let is_folded = latex.contains("\\cdots");
        Typeset {
            text,
            latex,
            unfolded: is_folded.then(|| self.latex(f, mark, UNFOLDED).0),
        }
    }

    /// The ring itself, such as Q(u)[x, y].
    pub(super) fn ring_name(&self) -> Typeset {
        let list = |names: &[String]| {
            let names: Vec<_> = names.iter().map(|name| latex_name(name)).collect();
            names.join(",\\allowbreak ")
        };
        let domain = self.ring.domain();
        let coefficients = match (domain.characteristic(), domain.parameters()) {
            _ if !domain.is_field() => "\\mathbb{Z}".to_owned(),
            (0, []) => "\\mathbb{Q}".to_owned(),
            (0, parameters) => format!("\\mathbb{{Q}}({})", list(parameters)),
            (p, _) => format!("\\mathbb{{F}}_{{{p}}}"),
        };
        let variables = self.ring.variables();
        Typeset::new(
            format!("{domain}[{}]", variables.join(", ")),
            format!("{coefficients}[{}]", list(variables)),
        )
    }

    fn head(&self, f: &Polynomial, terms: usize) -> Polynomial {
        self.ring.polynomial(f.terms().iter().take(terms).cloned())
    }

    /// As much of `f` as there is room for, and how many terms that is.
    fn latex(&self, f: &Polynomial, mark: Mark, Room(terms, bytes): Room) -> (String, usize) {
        let mut out = String::from(if f.is_zero() { "0" } else { "" });
        let mut shown = 0;
        for term in f.terms() {
            let is_last = shown + 1 == f.terms().len();
            if (shown >= terms || out.len() > bytes) && !is_last {
                let more = f.terms().len() - shown;
                out += &format!(" + \\cdots\\ \\text{{({more} more terms)}}");
                break;
            }
            let (subtracted, latex) = self.unsigned(term, bytes);
            out += match (shown, subtracted) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            };
            out += &match mark {
                Mark::Leading if shown == 0 => self.class("lead", latex),
                Mark::SharedWith(g) if self.has_term(g, term) => self.class("cancelled", latex),
                _ => latex,
            };
            shown += 1;
        }
        (out, shown)
    }

    /// A term without its sign. A coefficient can be a page long by itself, and is then left out.
    fn unsigned(&self, term: &Term, bytes: usize) -> (bool, String) {
        let (subtracted, latex) = self.ring.latex_terms(&term.clone().into()).remove(0);
        if latex.len() <= bytes {
            // Parameters in a small fraction cannot be read from the back of a room.
            return match self.ring.domain().parameters() {
                [] => (subtracted, latex),
                _ => (subtracted, latex.replace("\\frac", "\\dfrac")),
            };
        }
        let monomial = match term.monomial.is_one() {
            true => String::new(),
            false => self.ring.monomial_latex(&term.monomial),
        };
        (subtracted, format!("(\\cdots)\\,{monomial}"))
    }

    fn has_term(&self, f: &Polynomial, term: &Term) -> bool {
        let terms = f.terms();
        let place = terms.binary_search_by(|own| self.ring.compare(&term.monomial, &own.monomial));
        place.is_ok_and(|index| terms[index] == *term)
    }

    fn class(&self, class: &str, latex: String) -> String {
        match self.medium {
            Medium::Screen => format!("{{\\htmlClass{{{class}}}{{{latex}}}}}"),
            Medium::Paper => latex,
        }
    }
}
