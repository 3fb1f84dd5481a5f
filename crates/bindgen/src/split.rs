//! Splits a module into a small one that runs by itself, and the rest of its code.
//!
//! In the small module, each function that is left out is a stub, which calls the export
//! `ask_for_rest` and traps. The page then fetches the rest, puts the bodies back, and makes the
//! same call to the full module. So whichever functions are left out, the answers are the same.

use wasm_encoder::{Encode, SectionId};

use crate::module::Module;

/// A function of fewer bytes is cheap to keep, and often what another sheet needs beyond those that
/// were rehearsed: one more construction, or a vector that grows.
const SHORT: usize = 300;

/// For each function, whether it stays: those that `ran`, and the short ones within their reach.
pub fn kept(module: &Module, ran: Vec<usize>) -> Vec<bool> {
    let short = |indices: &[u32]| -> Vec<usize> {
        let places = indices.iter().filter_map(|&index| module.place(index));
        places
            .filter(|&place| module.functions[place].body.len() < SHORT)
            .collect()
    };
    let mut kept = vec![false; module.functions.len()];
    let mut waiting = [ran, short(&module.entries)].concat();
    while let Some(place) = waiting.pop() {
        if !std::mem::replace(&mut kept[place], true) {
            waiting.extend(short(&module.functions[place].callees));
        }
    }
    kept
}

pub struct Parts {
    pub small: Vec<u8>,
    /// Edits that turn `small` into `full`, for www/core/patch.ts. Each is three little-endian
    /// 32-bit counts, of bytes to copy, to skip and to insert, and then the bytes to insert.
    pub rest: Vec<u8>,
    pub full: Vec<u8>,
}

pub fn parts(module: &Module, kept: &[bool]) -> Result<Parts, &'static str> {
    let ask = module.exports.get("ask_for_rest");
    let mut stub = wasm_encoder::Function::new([]);
    let mut code = stub.instructions();
    code.call(*ask.ok_or("the module does not export `ask_for_rest`")?);
    code.unreachable().end();

    let bodies = module.functions.iter().zip(kept).map(|(function, &stays)| {
        let full = encoded(function.body);
        (if stays { full.clone() } else { encoded(&stub) }, full)
    });
    let bodies: Vec<_> = bodies.collect();
    let count = encoded(&bodies.len());
    let small_length = count.len() + bodies.iter().map(|(small, _)| small.len()).sum::<usize>();
    let full_length = count.len() + bodies.iter().map(|(_, full)| full.len()).sum::<usize>();

    let mut writer = Writer::default();
    writer.both(&wasm_encoder::Module::HEADER);
    for &(id, contents) in &module.sections {
        writer.both(&[id]);
        if id == SectionId::Code as u8 {
            writer.either(&encoded(&small_length), &encoded(&full_length));
            writer.both(&count);
            for (small, full) in &bodies {
                writer.either(small, full);
            }
        } else {
            writer.both(&encoded(contents));
        }
    }
    Ok(writer.finish())
}

/// As the binary format has it: a number in LEB128, and bytes with their length in front.
fn encoded(value: &(impl Encode + ?Sized)) -> Vec<u8> {
    let mut bytes = Vec::new();
    value.encode(&mut bytes);
    bytes
}

/// Writes the two modules side by side, and notes where they differ.
#[derive(Default)]
struct Writer {
    small: Vec<u8>,
    full: Vec<u8>,
    rest: Vec<u8>,
    /// The edit that is still growing.
    copied: usize,
    skipped: usize,
    inserted: Vec<u8>,
}

impl Writer {
    fn both(&mut self, bytes: &[u8]) {
        self.either(bytes, bytes);
    }

    fn either(&mut self, small: &[u8], full: &[u8]) {
        self.small.extend(small);
        self.full.extend(full);
        if small != full {
            self.skipped += small.len();
            self.inserted.extend(full);
            return;
        }
        if self.skipped > 0 {
            self.end_edit();
        }
        self.copied += small.len();
    }

    fn end_edit(&mut self) {
        for count in [self.copied, self.skipped, self.inserted.len()] {
            self.rest.extend((count as u32).to_le_bytes());
        }
        self.rest.append(&mut self.inserted);
        (self.copied, self.skipped) = (0, 0);
    }

    fn finish(mut self) -> Parts {
        self.end_edit();
        let Self {
            small, rest, full, ..
        } = self;
        Parts { small, rest, full }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::module::Function;

    #[test]
    fn what_ran_stays_with_the_short_functions_in_its_reach() {
        let function = |length, callees: &[u32]| Function {
            body: &[0; SHORT][..length],
            callees: callees.to_vec(),
            ..Function::default()
        };
        // Index 0 is the import, so each function's index is one more than its place.
        let module = Module {
            imported: 1,
            entries: vec![1, 5],
            functions: vec![
                function(SHORT, &[0, 2, 3]),
                function(SHORT - 1, &[1]),
                function(SHORT, &[4]),
                function(1, &[]),
                function(1, &[]),
            ],
            ..Module::default()
        };
        assert_eq!(kept(&module, vec![0]), [true, true, false, false, true]);
    }
}
