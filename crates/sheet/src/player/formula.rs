//! Formulas and sentences, written once for the screen, for paper and for the terminal.

use serde::Serialize;

/// A piece of mathematics.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Formula {
    /// As a sheet would spell it.
    pub text: String,
    /// With long polynomials folded.
    pub latex: String,
    /// The longer form, if anything was folded.
    pub unfolded: Option<String>,
}

/// Words, or a formula among words.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Phrase {
    /// Plain text, never markup.
    pub text: String,
    /// How to set the text, if it is a formula.
    pub latex: Option<String>,
}

/// The signs that templates use, with their plain text and their LaTeX.
const SIGNS: [(&str, &str, &str); 15] = [
    ("−", "-", "-"),
    ("·", "*", "\\cdot "),
    ("≠", "!=", "\\ne "),
    ("→", "->", "\\to "),
    ("…", "...", "\\dots "),
    ("⟨", "<", "\\langle "),
    ("⟩", ">", "\\rangle "),
    ("[", "{", "\\{"),
    ("]", "}", "\\}"),
    ("LT", "LT", "\\operatorname{LT}"),
    ("LM", "LM", "\\operatorname{LM}"),
    ("lcm", "lcm", "\\operatorname{lcm}"),
    ("gcd", "gcd", "\\gcd"),
    (", ", ", ", ",\\allowbreak "),
    ("; ", "; ", ",\\quad\\allowbreak "),
];

impl Formula {
    pub(super) fn new(text: impl Into<String>, latex: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            latex: latex.into(),
            unfolded: None,
        }
    }

    pub(super) fn number(n: usize) -> Self {
        Self::new(n.to_string(), n.to_string())
    }

    /// Fills each `{}` of `template` with the next of `parts`. Square brackets stand for braces.
    pub(super) fn of(template: &str, parts: &[&Formula]) -> Self {
        Self::fill(template, &mut parts.iter().copied())
    }

    pub(super) fn join(parts: &[Formula], separator: &str) -> Self {
        Self::fill(&vec!["{}"; parts.len()].join(separator), &mut parts.iter())
    }

    /// Stacked if both parts are short, and otherwise with a slash, so that it can wrap.
    pub(super) fn fraction(above: &Formula, below: &Formula) -> Self {
        let [top, bottom] =
            [above, below].map(|part| match part.text.chars().all(char::is_alphanumeric) {
                true => part.clone(),
                false => Self::of("({})", &[part]),
            });
        let slashed = Self::of("{}/{}", &[&top, &bottom]);
        if slashed.unfolded.is_some() || above.text.len().max(below.text.len()) > 60 {
            return slashed;
        }
        let stacked = format!("\\dfrac{{{}}}{{{}}}", above.latex, below.latex);
        Self::new(slashed.text, stacked)
    }

    fn fill(template: &str, parts: &mut dyn Iterator<Item = &Formula>) -> Self {
        let mut whole = Self::default();
        for (index, literal) in template.split("{}").enumerate() {
            if index > 0 {
                whole.push(parts.next().expect("a part for each gap"));
            }
            let mut signs = Self::new(literal, literal);
            for (sign, text, latex) in SIGNS {
                signs.text = signs.text.replace(sign, text);
                signs.latex = signs.latex.replace(sign, latex);
            }
            whole.push(&signs);
        }
        whole
    }

    pub(super) fn push(&mut self, part: &Formula) {
        if self.unfolded.is_some() || part.unfolded.is_some() {
            let unfolded = self.unfolded.get_or_insert_with(|| self.latex.clone());
            *unfolded += part.unfolded.as_ref().unwrap_or(&part.latex);
        }
        self.text += &part.text;
        self.latex += &part.latex;
    }
}

/// A sentence from a template, in which dollar signs enclose templates for [`Formula::of`].
/// Templates are the program's own; text from a sheet goes through [`words`].
pub(super) fn say(template: &str, parts: &[&Formula]) -> Vec<Phrase> {
    let mut parts = parts.iter().copied();
    let mut sentence = Vec::new();
    for (index, piece) in template.split('$').enumerate() {
        if index % 2 == 1 {
            let Formula { text, latex, .. } = Formula::fill(piece, &mut parts);
            let latex = Some(latex);
            sentence.push(Phrase { text, latex });
        } else if !piece.is_empty() {
            sentence.extend(words(piece));
        }
    }
    sentence
}

/// Text that is shown as it is.
pub(super) fn words(text: &str) -> Vec<Phrase> {
    let text = text.to_owned();
    vec![Phrase { text, latex: None }]
}

pub(super) fn plain(sentence: &[Phrase]) -> String {
    sentence.iter().map(|phrase| phrase.text.as_str()).collect()
}
