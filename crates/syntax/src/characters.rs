//! Characters that stand for simpler ones.
//!
//! Text copied from a PDF or a word processor has many look-alikes. These tables cover those that
//! occur in mathematics, in a small part of the space that full Unicode normalisation would take.

/// The plain character that `c` stands for.
pub(super) fn fold(c: char) -> char {
    let shifted = |from: char, to: char, size: u32| {
        char::from_u32(to as u32 + (c as u32 - from as u32) % size).unwrap_or(c)
    };
    match c {
        '\0'..='\u{7f}' => c,
        '−' | '‐'..='―' | '﹣' | '﹘' | '˗' | '➖' => '-',
        '·' | '⋅' | '∙' | '•' | '×' | '∗' | '⨯' | '✕' | '・' | '\u{387}' | '\u{2062}' => {
            '*'
        }
        '÷' | '∕' | '⁄' => '/',
        '′' | '’' | '‘' | 'ʹ' | 'ʼ' | '´' => '\'',
        '“' | '”' => '"',
        '∣' => '|',
        '∼' => '~',
        'ˆ' => '^',
        'º' | '˚' => '°',
        '〈' | '\u{2329}' | '‹' => '⟨',
        '〉' | '\u{232a}' | '›' => '⟩',
        '\u{37e}' => ';',
        '、' => ',',
        'µ' => 'μ',
        'ϕ' | '𝜙' => 'φ',
        'ϵ' | '𝜖' => 'ε',
        'ϑ' | '𝜗' => 'θ',
        '\u{2126}' => 'Ω',
        'ℎ' => 'h',
        'ℓ' => 'l',
        'ℚ' => 'Q',
        'ℤ' => 'Z',
        'ℝ' => 'R',
        'ℂ' => 'C',
        // The Greek and Cyrillic letters that cannot be told from Latin ones.
        'Α'..='Χ' => translate(c, "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "ABEZHIKMNOPTYX").unwrap_or(c),
        'А'..='х' => translate(c, "АВЕКМНОРСТХаеорсух", "ABEKMHOPCTXaeopcyx").unwrap_or(c),
        '！'..='～' => shifted('！', '!', 94),
        // Thirteen styles of the Latin alphabet, five of the Greek and five of the digits.
        '𝐀'..='𝚣' => match (c as u32 - '𝐀' as u32) % 52 {
            0..26 => shifted('𝐀', 'A', 26),
            _ => shifted('𝐀', 'a', 26),
        },
        '𝚨'..='𝟉' => match (c as u32 - '𝚨' as u32) % 58 {
            0..=24 => fold(shifted('𝚨', 'Α', 58)),
            26..=50 => shifted('𝛂', 'α', 58),
            _ => c,
        },
        '𝟎'..='𝟿' => shifted('𝟎', '0', 10),
        _ => c,
    }
}

/// Whether `c` takes no room, so that the person who pasted it cannot know that it is there.
pub(super) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{2061}'
        | '\u{2066}'..='\u{2069}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

fn translate(c: char, from: &str, to: &str) -> Option<char> {
    if c.is_ascii() {
        return None;
    }
    to.chars().nth(from[..from.find(c)?].chars().count())
}

pub fn superscript(c: char) -> Option<char> {
    translate(c, "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
}

pub fn subscript(c: char) -> Option<char> {
    translate(
        c,
        "₀₁₂₃₄₅₆₇₈₉ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣᵤᵥ",
        "0123456789aeoxhklmnpstijruv",
    )
}

/// The numerator and denominator of a character such as `½`.
pub(super) fn fraction(c: char) -> Option<(u32, u32)> {
    let part = |digits| translate(c, "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞", digits)?.to_digit(10);
    part("112131234151357").zip(part("233445555668888"))
}

pub(super) fn ligature(c: char) -> Option<&'static str> {
    let index = (c as usize).checked_sub('ﬀ' as usize)?;
    ["ff", "fi", "fl", "ffi", "ffl"].get(index).copied()
}

/// Whether `c`, already folded, can start a name.
pub(super) fn is_letter(c: char) -> bool {
    // Unicode counts raised and lowered letters as letters too.
    c.is_alphabetic() && !matches!(c, 'ʰ'..='ˤ' | 'ᴬ'..='ᶿ' | 'ⁱ'..='ₜ' | 'ⱼ')
}

pub(super) fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}')
}

/// Each combining accent, the letters that take it, and what they become.
const ACCENTED: [(char, &str, &str); 12] = [
    ('\u{300}', "aeiouAEIOU", "àèìòùÀÈÌÒÙ"),
    ('\u{301}', "aeiouycnszAEIOUYCNSZ", "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ"),
    ('\u{302}', "aeiouyAEIOUY", "âêîôûŷÂÊÎÔÛŶ"),
    ('\u{303}', "anoiuANOIU", "ãñõĩũÃÑÕĨŨ"),
    ('\u{304}', "aeiouyAEIOUY", "āēīōūȳĀĒĪŌŪȲ"),
    ('\u{306}', "agAG", "ăğĂĞ"),
    ('\u{307}', "exyzEXYZ", "ėẋẏżĖẊẎŻ"),
    ('\u{308}', "aeiouyAEIOUY", "äëïöüÿÄËÏÖÜŸ"),
    ('\u{30a}', "auAU", "åůÅŮ"),
    ('\u{30b}', "ouOU", "őűŐŰ"),
    ('\u{30c}', "cenrszCENRSZ", "čěňřšžČĚŇŘŠŽ"),
    ('\u{327}', "csCS", "çşÇŞ"),
];

/// The one character for `letter` followed by a combining `accent`.
pub(super) fn compose(letter: char, accent: char) -> Option<char> {
    let (_, plain, accented) = ACCENTED.iter().find(|row| row.0 == accent)?;
    accented.chars().nth(plain.find(letter)?)
}

pub fn without_accent(c: char) -> char {
    if c.is_ascii() {
        return c;
    }
    let mut rows = ACCENTED.iter();
    rows.find_map(|(_, plain, accented)| translate(c, accented, plain))
        .unwrap_or(c)
}

/// The names of the Greek letters, in the order of their code points from α.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
    omicron pi rho varsigma sigma tau upsilon phi chi psi omega";

/// The letter that `alpha` or `Omega` spells.
pub(super) fn greek_letter(name: &str) -> Option<char> {
    let mut names = GREEK.split(' ');
    let index = names.position(|other| other.eq_ignore_ascii_case(name))?;
    let first = if name.starts_with(char::is_uppercase) {
        'Α'
    } else {
        'α'
    };
    char::from_u32(first as u32 + index as u32).filter(|&c| c.is_alphabetic() && fold(c) == c)
}

/// The name of a Greek letter, with a capital if it is one.
pub fn greek_name(letter: char) -> Option<String> {
    let name = |first: char| GREEK.split(' ').nth(letter as usize - first as usize);
    match letter {
        'α'..='ω' => name('α').map(str::to_owned),
        'Α'..='Ω' => name('Α').map(|name| name[..1].to_uppercase() + &name[1..]),
        _ => None,
    }
}
