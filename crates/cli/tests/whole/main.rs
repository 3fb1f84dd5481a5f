//! Tests of the whole program, through the `porism` command.

mod agreement;
mod cases;
mod command_line;
mod exports;
mod hostile;
mod judge;
mod manual;
mod oversized;
mod release_1;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

struct Ran {
    status: i32,
    out: String,
    err: String,
}

impl Ran {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}{}", self.out, self.err))
    }
}

fn run(command: &mut Command, input: &[u8]) -> Ran {
    let piped = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = piped
        .spawn()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));
    // The program may have seen enough before all is written.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    Ran {
        status: output.status.code().unwrap_or(-1),
        out: text(&output.stdout),
        err: text(&output.stderr),
    }
}

/// Runs the command with `input` as its standard input.
fn porism(arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
    run(
        Command::new(env!("CARGO_BIN_EXE_porism")).args(arguments),
        input.as_ref(),
    )
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// An empty folder of this name.
fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// The entries of a folder, in order.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    paths
}

/// A sheet, and what each of its questions must give.
#[derive(Clone)]
struct Case {
    name: String,
    sheet: String,
    expect: Vec<Value>,
    /// Whether "undecided" is right as well.
    may_stop: bool,
}

/// The cases of tests/cases whose names start with `prefix`.
fn cases(prefix: &str) -> Vec<Case> {
    let files = entries(&root().join("tests/cases"))
        .into_iter()
        .filter(|path| path.extension().is_some_and(|e| e == "jsonl"));
    let text: String = files
        .map(|path| fs::read_to_string(path).unwrap())
        .collect();
    let case = |line| {
        let case: Value = serde_json::from_str(line).unwrap();
        let text = |field: &str| case[field].as_str().unwrap().to_owned();
        Case {
            name: text("name"),
            sheet: text("sheet"),
            expect: case["expect"].as_array().unwrap().clone(),
            may_stop: case["may_stop"] == true,
        }
    };
    let found: Vec<Case> = text
        .lines()
        .map(case)
        .filter(|case| case.name.starts_with(prefix))
        .collect();
    assert!(!found.is_empty(), "no case starts with {prefix}");
    found
}

/// The sheets of the gallery.
fn gallery() -> Vec<Case> {
    let mut found = Vec::new();
    for section in entries(&root().join("examples"))
        .into_iter()
        .filter(|path| path.is_dir())
    {
        let expected: Value =
            serde_json::from_slice(&fs::read(section.join("expected.json")).unwrap()).unwrap();
        for path in entries(&section)
            .into_iter()
            .filter(|path| path.extension().unwrap() == "porism")
        {
            let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
            let expect = expected[&name]
                .as_array()
                .unwrap_or_else(|| panic!("nothing is expected of {name}"));
            found.push(Case {
                sheet: fs::read_to_string(&path).unwrap(),
                expect: expect.clone(),
                may_stop: false,
                name,
            });
        }
    }
    found
}

/// Checks every case, and then reports all that failed.
fn check_all(cases: &[Case], check: impl Fn(&Case) -> Result<(), String>) {
    let failure = |case: &Case| check(case).err().map(|why| format!("{}: {why}", case.name));
    let failures: Vec<String> = cases.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}
