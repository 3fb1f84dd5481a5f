//! Sentences with formulas in them.

use porism_syntax::Typeset;
use serde::Serialize;

/// Words, or a formula among words.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Phrase {
    /// Plain text, never markup.
    pub text: String,
    /// How to set the text, if it is a formula.
    pub latex: Option<String>,
}

/// A sentence from a template, in which dollar signs enclose templates for [`Typeset::of`].
/// Templates are the program's own; text from a sheet goes through [`words`].
pub(super) fn say(template: &str, parts: &[&Typeset]) -> Vec<Phrase> {
    let mut parts = parts.iter().copied();
    let mut sentence = Vec::new();
    for (index, piece) in template.split('$').enumerate() {
        if index % 2 == 1 {
            let Typeset { text, latex, .. } = Typeset::fill(piece, &mut parts);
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

pub fn plain(sentence: &[Phrase]) -> String {
    sentence.iter().map(|phrase| phrase.text.as_str()).collect()
}
