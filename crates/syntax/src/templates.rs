//! Formulas from templates, written once for the screen, for paper and for the terminal.

use crate::typeset::Typeset;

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

impl Typeset {
    /// Fills each `{}` of `template` with the next of `parts`. Square brackets stand for braces.
    pub fn of(template: &str, parts: &[&Typeset]) -> Self {
        Self::fill(template, &mut parts.iter().copied())
    }

    pub fn listed(parts: &[Typeset], separator: &str) -> Self {
        Self::fill(&vec!["{}"; parts.len()].join(separator), &mut parts.iter())
    }

    /// Stacked if both parts are short, and otherwise with a slash, so that it can wrap.
    pub fn fraction(above: &Typeset, below: &Typeset) -> Self {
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

    /// Fills a template from an iterator.
    pub fn fill(template: &str, parts: &mut dyn Iterator<Item = &Typeset>) -> Self {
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

    pub fn push(&mut self, part: &Typeset) {
        if self.unfolded.is_some() || part.unfolded.is_some() {
            let unfolded = self.unfolded.get_or_insert_with(|| self.latex.clone());
            *unfolded += part.unfolded.as_ref().unwrap_or(&part.latex);
        }
        self.text += &part.text;
        self.latex += &part.latex;
    }
}
