//! Reading a file or standard input.

use std::fs::File;
use std::io;
use std::io::Read;
use std::path::Path;

use porism_sheet::Diagnostic;
use porism_syntax::Limit;

use crate::Failure;

/// The text of a sheet, and the name by which messages call it.
#[derive(Clone)]
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    pub fn read(path: &Path) -> Result<Source, Failure> {
        // Enough to show that the text is past the limit, even in UTF-16 with two-character line ends.
        let bytes = read_bytes(path, 4 * Limit::SheetSize.most() as u64 + 8)?;
        Ok(Source {
            name: name(path),
            text: porism_sheet::decode(&bytes),
        })
    }

    pub fn refusal(&self, diagnostic: Diagnostic) -> Failure {
        Failure::Sheet(self.clone(), diagnostic.into())
    }
}

fn name(path: &Path) -> String {
    match path.to_str() {
        Some("-") => "standard input".to_owned(),
        _ => path.display().to_string(),
    }
}

/// At most `most` bytes of a file, or of standard input if the path is `-`.
pub fn read_bytes(path: &Path, most: u64) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let read = match path.to_str() {
        Some("-") => io::stdin().take(most).read_to_end(&mut bytes),
        _ => File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)),
    };
    read.map_err(|error| Failure::File(format!("Cannot read {}: {error}.", name(path))))?;
    Ok(bytes)
}
