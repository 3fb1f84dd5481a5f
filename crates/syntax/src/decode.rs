//! From the bytes of a file to text.

/// What Windows-1252 has in place of the control characters from 0x80 to 0x9F.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Windows-1252.
/// Every line end becomes `\n`.
///
/// ```
/// assert_eq!(porism_syntax::decode(b"x\xb2 \x96 1\r\n"), "x² – 1\n");
/// assert_eq!(porism_syntax::decode(b"\xff\xfex\0\xb2\0"), "x²");
/// assert_eq!(porism_syntax::decode(b"\xe2\x8a\xa5 # \xff"), "⊥ # \u{fffd}");
/// ```
pub fn decode(bytes: &[u8]) -> String {
    // Sheets are mostly ASCII, so unmarked UTF-16 shows itself by a zero in every other byte.
    let zeros = |offset| {
        bytes
            .iter()
            .skip(offset)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let text = match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] => String::from_utf8_lossy(rest).into_owned(),
        _ if zeros(1) > zeros(0).max(bytes.len() / 8) => utf16(bytes, u16::from_le_bytes),
        _ if zeros(0) > bytes.len() / 8 => utf16(bytes, u16::from_be_bytes),
        _ => match str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            // Windows-1252 does not spell a sign such as ⊥ by chance, so this is UTF-8 with stray bytes.
            Err(_)
                if bytes.utf8_chunks().any(|chunk| {
                    chunk
                        .valid()
                        .contains(|c: char| ('\u{2000}'..'\u{2c00}').contains(&c))
                }) =>
            {
                String::from_utf8_lossy(bytes).into_owned()
            }
            Err(_) => bytes.iter().map(|&byte| windows_1252(byte)).collect(),
        },
    };
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, _) = bytes.as_chunks();
    String::from_utf16_lossy(&pairs.iter().copied().map(unit).collect::<Vec<_>>())
}

fn windows_1252(byte: u8) -> char {
    let special = usize::from(byte)
        .checked_sub(0x80)
        .and_then(|index| WINDOWS_1252.chars().nth(index));
    special.unwrap_or(char::from(byte))
}
