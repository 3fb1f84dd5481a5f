//! The build's tool for the compiled WebAssembly module. docs/loading.md tells how it is used.
//!
//! - `porism-bindgen bind MODULE FOLDER` does the work of the `wasm-bindgen` command. As a member of
//!   the workspace, it is held by Cargo.lock at the version that the module was compiled with, which
//!   an installed command would not be.
//! - `porism-bindgen trace MODULE COPY` writes a copy that notes which functions have run.
//! - `porism-bindgen split MODULE RAN FOLDER` takes a file with the numbers of those functions. It
//!   writes `small.wasm`, which has little else, `rest.bin`, which completes it, `porism_bg.wasm`,
//!   which is the two together, and `sizes.txt`.
//! - `porism-bindgen pack LEVEL FILE` writes `FILE.packed`, with xz at a level from 0 to 9.
//!
//! | Module | Job |
//! |---|---|
//! | [`module`] | Reads the functions of a module, and what each calls |
//! | [`trace`] | Writes the copy |
//! | [`split`] | Chooses the functions that stay, and writes the parts |
//! | [`sizes`] | Adds up the code in each part, by Rust module |
//! | [`streams`] | Sorts the bytes of the code by kind, so that they pack well |

mod module;
mod sizes;
mod split;
mod streams;
mod trace;

use std::error::Error;
use std::fs;
use std::io::Write;
use std::path::Path;

use lzma_rust2::{CheckType, XzOptions, XzWriter};
use module::Module;

type Fallible<T = ()> = Result<T, Box<dyn Error>>;

const USAGE: &str =
    "usage: bind MODULE FOLDER | trace MODULE COPY | split MODULE RAN FOLDER | pack LEVEL FILE";

fn main() -> Fallible {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["bind", module, folder] => bind(module, folder),
        ["trace", module, copy] => write_traced(module, copy),
        ["split", module, ran, folder] => write_parts(module, ran, Path::new(folder)),
        ["pack", level, file] => pack(level.parse()?, file),
        _ => Err(USAGE.into()),
    }
}

fn bind(module: &str, folder: &str) -> Fallible {
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path(module)
        .out_name("porism")
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .reset_state_function(true)
        .generate(folder)?;
    Ok(())
}

fn write_traced(module: &str, copy: &str) -> Fallible {
    let bytes = fs::read(module)?;
    fs::write(copy, trace::traced(&Module::parse(&bytes)?)?)?;
    Ok(())
}

fn write_parts(module: &str, ran: &str, folder: &Path) -> Fallible {
    let bytes = fs::read(module)?;
    let module = Module::parse(&bytes)?;
    let ran = fs::read_to_string(ran)?;
    let ran: Result<_, _> = ran.split_whitespace().map(str::parse).collect();
    let kept = split::kept(&module, ran?);
    let parts = split::parts(&module, &kept)?;
    fs::write(folder.join("small.wasm"), parts.small)?;
    fs::write(folder.join("rest.bin"), parts.rest)?;
    fs::write(folder.join("porism_bg.wasm"), parts.full)?;
    fs::write(folder.join("sizes.txt"), sizes::table(&module, &kept))?;
    Ok(())
}

fn pack(level: u32, file: &str) -> Fallible {
    let mut options = XzOptions::with_preset(level);
    options.set_check_sum_type(CheckType::Crc32);
    // Nothing in a stream is aligned, so a byte's position says nothing about it.
    options.lzma_options.pb = 0;
    let mut writer = XzWriter::new(Vec::new(), options)?;
    writer.write_all(&streams::dealt(&fs::read(file)?))?;
    fs::write(format!("{file}.packed"), writer.finish()?)?;
    Ok(())
}
