//! Shows text from the file so that it cannot pass for anything else.
//!
//! Unicode has letters that look like a minus sign, like another letter or like nothing at all, and
//! marks that turn a line round. So only listed characters are shown as they are, and any other by
//! its number, as `\u{4e00}`.

/// The Greek letters that look like no Latin one.
const GREEK: &str = "αβγδεζηθικλμξπρστφχψωΓΔΘΛΞΠΣΦΨΩ";

/// Signs of school notation that lie outside Unicode's block of mathematical operators.
const SIGNS: &str = "°²³·±′△⟂…";

fn escape(text: &str, is_shown: impl Fn(char) -> bool) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if matches!(c, ' '..='~') || is_shown(c) {
            shown.push(c);
        } else {
            shown.extend(c.escape_unicode());
        }
    }
    shown
}

/// A name or a polynomial that has been read. Different names come out looking different.
pub(crate) fn formula(text: &str) -> String {
    escape(text, |c| GREEK.contains(c) || matches!(c, 'À'..='ÿ'))
}

/// Free text, on one line and with no run of spaces that could lay out a line of its own.
pub(crate) fn words(text: &str) -> String {
    // Latin, Greek and Cyrillic.
    let is_letter = |c: char| c.is_alphabetic() && matches!(c, 'À'..='ɏ' | 'Α'..='ӿ');
    let line = Vec::from_iter(text.split_whitespace()).join(" ");
    escape(&line, |c| {
        is_letter(c) || matches!(c, '∀'..='⋿') || SIGNS.contains(c)
    })
}

/// Free text, in quotes that it cannot close.
pub(crate) fn quoted(text: &str) -> String {
    format!("“{}”", words(text).replace('"', "\\\""))
}
