//! Links: a sheet, and how it is being viewed, in the fragment of an address.
//!
//! A fragment is `p1.DATA.CHECK`. DATA is base64url of a DEFLATE stream whose preset dictionary is
//! `dictionary.txt`. It unpacks to one line of JSON with the view, then the sheet. CHECK is the
//! CRC-32 of DATA in eight hexadecimal digits; it comes last, so that a cut link lacks it.
//!
//! Links must open in every later release. The dictionary is therefore frozen: to change it or the
//! layout, add a version beside this one.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::core::{
    CompressorOxide, TDEFLFlush, compress_to_output, create_comp_flags_from_zip_params,
};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use porism_algebra::Budget;
use porism_player::Options;
use porism_syntax::Limit;
use serde::{Deserialize, Serialize};

use crate::session::{Model, Session};

const VERSION: u32 = 1;
const DICTIONARY: &[u8] = include_bytes!("dictionary.txt");
/// Room for the line of JSON, beside the sheet.
const HEADER_BYTES: usize = 1000;

/// Chat programs cut links that are longer than this many characters.
pub const SAFE_LENGTH: usize = 2000;

/// A sheet, and what the player shows of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct View {
    pub text: String,
    pub options: Options,
    /// The line of the question in the player, if one was chosen.
    pub question: Option<usize>,
    pub step: usize,
}

#[derive(Serialize, Deserialize)]
struct Header {
    options: Options,
    question: Option<usize>,
    step: usize,
    /// How steps are numbered. The first release wrote none, and no link to step 0 needs one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    numbering: Option<Numbering>,
}

#[derive(Serialize, Deserialize)]
enum Numbering {
    /// A proof about a figure starts with its coordinates and its translation.
    #[serde(rename = "2")]
    WithLessons,
}

/// Why a link cannot be made or opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LinkError {
    #[error("This link is damaged: what follows its # is not a sheet.")]
    Foreign,
    #[error(
        "This link is incomplete: its end was cut off. Ask for it again, or for the sheet as a file."
    )]
    Cut,
    #[error("This link is damaged: part of it was changed or lost on the way. Ask for it again.")]
    Damaged,
    #[error("This link was made by a newer version of Porism, and cannot be opened in this one.")]
    Newer,
    #[error("{}", Limit::SheetSize)]
    TooLarge,
}

impl View {
    /// A sheet as it first opens.
    pub fn new(text: impl Into<String>) -> View {
        View {
            text: text.into(),
            ..View::default()
        }
    }

    /// What follows the `#` in a link to this view.
    ///
    /// ```
    /// use porism_sheet::internal::View;
    ///
    /// let view = View::new("triangle A B C\nprove AB = AC");
    /// assert_eq!(View::from_fragment(&view.fragment()?)?, view);
    /// # Ok::<(), porism_sheet::internal::LinkError>(())
    /// ```
    pub fn fragment(&self) -> Result<String, LinkError> {
        if self.text.len() > Limit::SheetSize.most() {
            return Err(LinkError::TooLarge);
        }
        let header = Header {
            options: self.options,
            question: self.question,
            step: self.step,
            numbering: (self.step > 0).then_some(Numbering::WithLessons),
        };
        let header = serde_json::to_string(&header).expect("the header is plain data");
        Ok(seal(&pack(format!("{header}\n{}", self.text).as_bytes())))
    }

    /// Opens a fragment, or a whole link, at the step that shows what it was made to show. If its
    /// run has changed since, that is the first.
    pub fn open(link: &str, budget: &Budget) -> Result<View, LinkError> {
        let (mut view, numbering) = View::read(link)?;
        if numbering.is_none()
            && view.step > 0
            && let Ok(mut session) = Session::open(&view.text)
            && matches!(session.model, Model::Figure(_))
        {
            let question = session.playable(view.question, budget);
            view.step = question.map_or(0, |it| it.renumbered(view.step, &view.options, budget));
        }
        Ok(view)
    }

    /// What a fragment, or a whole link, holds.
    pub fn from_fragment(link: &str) -> Result<View, LinkError> {
        Ok(View::read(link)?.0)
    }

    fn read(link: &str) -> Result<(View, Option<Numbering>), LinkError> {
        let payload = String::from_utf8(unpack(&unseal(link)?)?).map_err(|_| LinkError::Damaged)?;
        let (header, text) = payload.split_once('\n').ok_or(LinkError::Damaged)?;
        if text.len() > Limit::SheetSize.most() {
            return Err(LinkError::TooLarge);
        }
        // The checksum held, so a header that is sound JSON has options that came after this release.
        let Header {
            options,
            question,
            step,
            numbering,
        } = serde_json::from_str(header).map_err(|error| {
            if error.is_data() {
                LinkError::Newer
            } else {
                LinkError::Damaged
            }
        })?;
        let text = text.to_owned();
        Ok((
            View {
                text,
                options,
                question,
                step,
            },
            numbering,
        ))
    }
}

fn seal(packed: &[u8]) -> String {
    let data = URL_SAFE_NO_PAD.encode(packed);
    format!("p{VERSION}.{data}.{:08x}", crc32(data.as_bytes()))
}

fn unseal(link: &str) -> Result<Vec<u8>, LinkError> {
    let fragment = as_sent(link.rsplit('#').next().unwrap_or_default());
    let mut parts = fragment
        .strip_prefix('p')
        .ok_or(LinkError::Foreign)?
        .splitn(3, '.');
    match parts.next().unwrap_or_default() {
        "" => return Err(LinkError::Cut),
        version => match version.parse() {
            Ok(VERSION) => {}
            Ok(2..) => return Err(LinkError::Newer),
            _ => return Err(LinkError::Foreign),
        },
    }
    let data = parts.next().ok_or(LinkError::Cut)?;
    // What follows the check, such as the full stop of a sentence, is not part of the link.
    let check = parts
        .next()
        .and_then(|rest| rest.get(..8))
        .ok_or(LinkError::Cut)?;
    if u32::from_str_radix(check, 16) != Ok(crc32(data.as_bytes())) {
        return Err(LinkError::Damaged);
    }
    URL_SAFE_NO_PAD.decode(data).map_err(|_| LinkError::Damaged)
}

/// Undoes what mail and chat programs do to a link: percent signs, wrapped lines and backslashes.
fn as_sent(fragment: &str) -> String {
    let mut pieces = fragment.split('%');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece
            .get(..2)
            .and_then(|code| u8::from_str_radix(code, 16).ok())
        {
            Some(byte) => plain.extend([char::from(byte)].into_iter().chain(piece[2..].chars())),
            None => plain.extend(['%'].into_iter().chain(piece.chars())),
        }
    }
    plain.retain(|c| !c.is_whitespace() && c != '\\');
    plain
}

/// Compresses the dictionary and then the payload, and keeps only what the payload adds.
fn pack(payload: &[u8]) -> Vec<u8> {
    let mut compressor = Box::new(CompressorOxide::new(create_comp_flags_from_zip_params(
        9, 0, 0,
    )));
    compress_to_output(&mut compressor, DICTIONARY, TDEFLFlush::Sync, |_| true);
    let mut packed = Vec::new();
    compress_to_output(&mut compressor, payload, TDEFLFlush::Finish, |bytes| {
        packed.extend_from_slice(bytes);
        true
    });
    packed
}

/// Puts the dictionary back, as a stored block in front of the stream.
fn unpack(packed: &[u8]) -> Result<Vec<u8>, LinkError> {
    let length = DICTIONARY.len() as u16;
    let stream = [
        &[0][..],
        &length.to_le_bytes(),
        &(!length).to_le_bytes(),
        DICTIONARY,
        packed,
    ]
    .concat();
    let most = DICTIONARY.len() + HEADER_BYTES + Limit::SheetSize.most();
    match decompress_to_vec_with_limit(&stream, most) {
        Ok(mut bytes) => Ok(bytes.split_off(DICTIONARY.len())),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(LinkError::TooLarge),
        Err(_) => Err(LinkError::Damaged),
    }
}

fn crc32(bytes: &[u8]) -> u32 {
    let shift = |crc: u32, _| (crc >> 1) ^ ((crc & 1) * 0xedb8_8320);
    !bytes
        .iter()
        .fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), shift))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sample() -> String {
        View::new("triangle A B C\nM = midpoint(A, B)\nprove MA = MB\n")
            .fragment()
            .unwrap()
    }

    #[test]
    fn the_checksum_is_the_standard_one_and_the_dictionary_is_frozen() {
        assert_eq!(crc32(b"123456789"), 0xcbf4_3926);
        assert_eq!(crc32(DICTIONARY), 0x852d_f83e);
    }

    #[test]
    fn every_cut_is_reported_as_one() {
        let link = sample();
        for length in 1..link.len() {
            assert_eq!(
                View::from_fragment(&link[..length]),
                Err(LinkError::Cut),
                "{length}"
            );
        }
    }

    #[test]
    fn no_changed_character_goes_unnoticed() {
        let link = sample();
        for at in 0..link.len() {
            let other = if &link[at..=at] == "7" { "8" } else { "7" };
            assert!(
                View::from_fragment(&[&link[..at], other, &link[at + 1..]].concat()).is_err(),
                "{at}"
            );
        }
    }

    #[test]
    fn what_mail_does_to_a_link_is_undone() {
        let link = sample();
        let mangled = format!(
            "https://example.org/#{}%0A \r\n{}).",
            link[..20].replace('.', "%2E"),
            &link[20..]
        );
        assert_eq!(
            View::from_fragment(&mangled),
            Ok(View::from_fragment(&link).unwrap())
        );
    }

    #[test]
    fn a_link_that_unpacks_past_the_limit_is_refused() {
        let link = seal(&pack(&vec![b'x'; 3 * Limit::SheetSize.most()]));
        assert_eq!(View::from_fragment(&link), Err(LinkError::TooLarge));
    }

    #[test]
    fn a_later_version_is_named_as_such() {
        assert_eq!(
            View::from_fragment(&sample().replace("p1.", "p2.")),
            Err(LinkError::Newer)
        );
        assert_eq!(View::from_fragment("section-2"), Err(LinkError::Foreign));
    }
}
