//! Asks Singular whether some claims hold.

use std::path::Path;
use std::process::Command;

use porism_algebra::{Domain, Polynomial, Ring};

use crate::random::list;

pub fn ideal(ring: &Ring, generators: &[Polynomial]) -> String {
    format!(
        "ideal({})",
        list(ring, &[generators, &[Polynomial::zero()]].concat())
    )
}

/// Each claim is some statements, of which the last is a condition.
pub fn assert_all_hold(claims: &[(Ring, String)]) {
    let mut script = include_str!("judge.sing").to_owned();
    for (ring, claim) in claims {
        let domain = match ring.domain() {
            Domain::Integers => "integer".to_owned(),
            other => format!(
                "({})",
                [&[other.characteristic().to_string()], other.parameters()]
                    .concat()
                    .join(", ")
            ),
        };
        script += &format!(
            "ring r = {domain}, ({}), dp; {claim}; kill r;\n",
            ring.variables().join(", ")
        );
    }
    let name = std::thread::current().name().unwrap_or("main").to_owned();
    let file = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join(name)
        .with_extension("sing");
    std::fs::write(&file, script + "quit;\n").unwrap();
    let output = Command::new("Singular")
        .args(["-q", "--no-warn", "--random=1"])
        .arg(&file)
        .output();
    let said = String::from_utf8(output.expect("Singular is installed").stdout).unwrap();
    let verdicts: Vec<_> = said
        .lines()
        .filter(|line| !line.starts_with("//"))
        .collect();
    for ((ring, claim), verdict) in claims.iter().zip(&verdicts) {
        assert_eq!(*verdict, "1", "Singular denies, in {ring}: {claim}");
    }
    assert_eq!(verdicts.len(), claims.len());
}
