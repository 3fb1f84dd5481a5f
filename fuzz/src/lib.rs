//! What is done with arbitrary bytes. None of it may panic or hang.

use std::time::Duration;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use porism_algebra::Budget;
use porism_sheet::Settings;
use porism_sheet::internal::View;

pub type Target = fn(&[u8]);

pub const TARGETS: [(&str, Target); 4] = [
    ("sheet", sheet),
    ("link", link),
    ("certificate", certificate),
    ("answers", answers),
];

/// Reads and draws a file. An error lies within the text, and the plain notation reads back.
fn sheet(bytes: &[u8]) {
    let text = porism_sheet::decode(bytes);
    let reading = porism_sheet::internal::read(&text);
    for remark in reading.notes.iter().chain(&reading.error) {
        assert!(remark.from <= remark.to && remark.to <= text.encode_utf16().count());
    }
    let _ = porism_drawing::scene(&text);
    let plain = reading.plain;
    if plain.is_empty() {
        return;
    }
    let again = porism_sheet::internal::read(&plain);
    // Printing adds brackets, and a pasted program may use names that a sheet would query.
    let excused =
        |message: &str| message.contains("the limit is") || message.contains("is ambiguous");
    match again.error {
        Some(error) if excused(&error.message) => {}
        error => assert!(again.plain == plain, "{plain}{}{error:?}", again.plain),
    }
}

/// Opens the bytes as a link. No fuzzer gets past a checksum, so they are also given a right one,
/// as a compressed stream and as what such a stream holds.
fn link(bytes: &[u8]) {
    let length = bytes.len() as u16;
    let stored = [
        &[1][..],
        &length.to_le_bytes(),
        &(!length).to_le_bytes(),
        bytes,
    ]
    .concat();
    let sealed = [bytes, &stored].map(|stream| {
        let data = URL_SAFE_NO_PAD.encode(stream);
        format!("p1.{data}.{:08x}", crc32fast::hash(data.as_bytes()))
    });
    for link in sealed
        .into_iter()
        .chain([String::from_utf8_lossy(bytes).into_owned()])
    {
        if let Ok(view) = View::from_fragment(&link) {
            assert_eq!(View::from_fragment(&view.fragment().unwrap()), Ok(view));
        }
    }
}

fn certificate(bytes: &[u8]) {
    let _ = porism_check::check(&String::from_utf8_lossy(bytes));
}

/// Runs a sheet for a moment, which must be all that it takes.
fn answers(bytes: &[u8]) {
    let budget = Budget::unlimited().at_most(Duration::from_millis(30));
    let mut settings = Settings::default();
    settings.typeset = true;
    let _ = porism_sheet::run(&porism_sheet::decode(bytes), settings, &budget);
}

#[test]
fn what_the_fuzzers_found_stays_mended() {
    let findings = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("findings");
    let mut replayed = 0;
    for (name, target) in TARGETS {
        for entry in findings.join(name).read_dir().into_iter().flatten() {
            let path = entry.unwrap().path();
            println!("{}", path.display());
            target(&std::fs::read(path).unwrap());
            replayed += 1;
        }
    }
    assert!(replayed > 0);
}
