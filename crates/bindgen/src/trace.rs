//! Makes a copy of a module that notes which of its functions have run.
//!
//! The copy exports one more global for each function, named `ran 0`, `ran 1` and so on. A function
//! sets its own to 1 when it is entered.

use wasm_encoder::{
    ConstExpr, Encode, ExportKind, GlobalType, InstructionSink, RawSection, SectionId, ValType,
};
use wasmparser::{BinaryReader, Result};

use crate::module::Module;

const FLAG: GlobalType = GlobalType {
    val_type: ValType::I32,
    mutable: true,
    shared: false,
};

pub fn traced(module: &Module) -> Result<Vec<u8>> {
    let (mut flags, mut exports, mut code) = (Vec::new(), Vec::new(), Vec::new());
    let count = module.functions.len();
    count.encode(&mut code);
    for (place, function) in module.functions.iter().enumerate() {
        let flag = module.globals + place as u32;
        FLAG.encode(&mut flags);
        ConstExpr::i32_const(0).encode(&mut flags);

        format!("ran {place}").encode(&mut exports);
        ExportKind::Global.encode(&mut exports);
        flag.encode(&mut exports);

        let (locals, instructions) = function.body.split_at(function.start);
        let mut body = locals.to_vec();
        InstructionSink::new(&mut body)
            .i32_const(1)
            .global_set(flag);
        body.extend(instructions);
        body.encode(&mut code);
    }

    let mut copy = wasm_encoder::Module::new();
    for &(id, contents) in &module.sections {
        let data = match id {
            _ if id == SectionId::Global as u8 => &extended(contents, count, &flags)?,
            _ if id == SectionId::Export as u8 => &extended(contents, count, &exports)?,
            _ if id == SectionId::Code as u8 => &code,
            _ => contents,
        };
        copy.section(&RawSection { id, data });
    }
    Ok(copy.finish())
}

/// A section is a count and then so many entries. This one has `count` more.
fn extended(section: &[u8], count: usize, entries: &[u8]) -> Result<Vec<u8>> {
    let mut reader = BinaryReader::new(section, 0);
    let mut longer = Vec::new();
    (reader.read_var_u32()? as usize + count).encode(&mut longer);
    longer.extend(&section[reader.current_position()..]);
    longer.extend(entries);
    Ok(longer)
}
