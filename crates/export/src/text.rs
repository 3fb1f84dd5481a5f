//! Users' text, made fit for a file.

/// Text on one line, without the characters that a file might not hold or a terminal might obey.
pub(crate) fn printable(text: &str) -> impl Iterator<Item = char> + '_ {
    let unfit = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    text.chars().map(move |c| if unfit(c) { ' ' } else { c })
}
