//! Deals the operands of instructions into streams by their kind, which xz then packs a twelfth
//! smaller. See Ernst, Evans, Fraser, Lucco and Proebsting, *Code compression* (PLDI 1997).
//!
//! Any bytes come back as they were, since www/core/streams.ts follows the same routes. So the
//! routes need not know every instruction, and a byte that is mistaken for an opcode does no harm.

use std::ops::Range;

use wasmparser::{Parser, Payload};

#[derive(Clone, Copy)]
enum Stream {
    Opcodes,
    Callees,
    Constants,
    LocalsRead,
    LocalsWritten,
    Offsets,
    Labels,
}

const STREAMS: usize = Stream::Labels as usize + 1;

/// Fills the routes of an opcode that has fewer than two operands.
const NONE: u8 = 0xff;

/// The stream of each number that follows this opcode.
fn routes(opcode: u8) -> &'static [Stream] {
    use Stream::*;
    match opcode {
        0x0c | 0x0d => &[Labels],
        0x10 => &[Callees],
        0x20 => &[LocalsRead],
        0x21 | 0x22 => &[LocalsWritten],
        // Loads and stores. The alignment nearly always follows from the opcode.
        0x28..=0x3e => &[Opcodes, Offsets],
        0x41 => &[Constants],
        // Block types, globals, 64-bit constants, and the second halves of long opcodes.
        0x02..=0x04 | 0x23 | 0x24 | 0x42 | 0xfc | 0xfd => &[Opcodes],
        _ => &[],
    }
}

/// The code section of a module. Any other file, such as the rest, is taken to be all code.
fn code_in(file: &[u8]) -> Range<usize> {
    let mut payloads = Parser::new(0).parse_all(file).map_while(Result::ok);
    let section = payloads.find_map(|payload| match payload {
        Payload::CodeSectionStart { range, .. } => Some(range),
        _ => None,
    });
    section.unwrap_or(0..file.len())
}

fn deal(code: &[u8]) -> [Vec<u8>; STREAMS] {
    let mut streams = [const { Vec::new() }; STREAMS];
    let mut bytes = code.iter().copied();
    while let Some(opcode) = bytes.next() {
        streams[Stream::Opcodes as usize].push(opcode);
        for &stream in routes(opcode) {
            // In LEB128, a number's last byte is the first without the high bit.
            for byte in bytes.by_ref() {
                streams[stream as usize].push(byte);
                if byte < 0x80 {
                    break;
                }
            }
        }
    }
    streams
}

/// Two routes for each opcode, what comes before the code, what comes after it, and the streams.
/// Each of these has its length in front, in 32 bits, little-endian.
pub fn dealt(file: &[u8]) -> Vec<u8> {
    let route =
        |opcode, operand| (routes(opcode).get(operand)).map_or(NONE, |&to: &Stream| to as u8);
    let table = (0..=u8::MAX).flat_map(|opcode| [route(opcode, 0), route(opcode, 1)]);
    let code = code_in(file);
    let (before, after) = (file[..code.start].to_vec(), file[code.end..].to_vec());
    let parts = [table.collect(), before, after].into_iter();
    (parts.chain(deal(&file[code])))
        .flat_map(|part| (part.len() as u32).to_le_bytes().into_iter().chain(part))
        .collect()
}
