//! Input past the limits.

use std::process::Command;

use crate::oversized::{SHEETS, evasions, machine_written};
use crate::{Ran, run};

/// Runs a sheet with at most 2 GiB of memory.
fn capped(sheet: &str) -> Ran {
    let script = "ulimit -d 2097152; exec \"$0\" run --json -";
    run(
        Command::new("sh").args(["-c", script, env!("CARGO_BIN_EXE_porism")]),
        sheet.as_bytes(),
    )
}

#[test]
fn each_limit_is_where_it_is_stated_to_be() {
    for (limit, sheet) in SHEETS {
        let within = capped(&sheet(limit.most()));
        assert_eq!(within.status, 0, "{limit} {}", within.out);
        assert_eq!(
            capped(&sheet(limit.most() + 1)).json()["error"]["message"],
            limit.to_string()
        );
    }
}

#[test]
fn no_way_round_a_limit_gets_through() {
    for (limit, sheet) in evasions() {
        let ran = capped(&sheet);
        assert_eq!(
            (ran.status, &ran.json()["error"]["message"]),
            (2, &limit.to_string().into()),
            "{sheet:.60}"
        );
    }
}

#[test]
fn long_systems_from_programs_are_read() {
    for sheet in machine_written() {
        let ran = capped(&sheet);
        assert_eq!(ran.status, 0, "{}", ran.out);
    }
}
