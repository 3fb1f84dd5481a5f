//! The prover numbers its unknowns in its own way. A reader who has the statement's table of
//! coordinates beside the steps must not meet one name with two meanings.

use porism_algebra::{Polynomial, Ring, Statement};
use porism_prover::Triangular;

/// The proof's ring under new names. A coordinate of a named point is called what the statement
/// calls it, and any other unknown by a name that the statement does not use.
pub(crate) fn as_in_statement(proof: &Triangular, statement: &Statement) -> Ring {
    let (own, stated) = (proof.ring.variables(), statement.ring.variables());
    let mut names = vec![String::new(); own.len()];
    for (point, theirs) in &statement.points {
        let mut points = proof.points.iter();
        let Some((_, ours)) = points.find(|(name, _)| name == point) else {
            continue;
        };
        for (ours, theirs) in ours.iter().zip(theirs) {
            if let Some(index) = lone_variable(&proof.ring, ours)
                && let Some(other) = lone_variable(&statement.ring, theirs)
                && names[index].is_empty()
                && !names.contains(&stated[other])
            {
                names[index] = stated[other].clone();
            }
        }
    }
    for (index, name) in own.iter().enumerate() {
        let stem = name.trim_end_matches(char::is_numeric);
        let mut number = 0;
        while names[index].is_empty() {
            number += 1;
            let fresh = format!("{stem}{number}");
            if !stated.contains(&fresh) && !names.contains(&fresh) {
                names[index] = fresh;
            }
        }
    }
    let order = proof.ring.order().clone();
    Ring::new(proof.ring.domain().clone(), names, order)
}

fn lone_variable(ring: &Ring, f: &Polynomial) -> Option<usize> {
    let index = *f.variables().first()?;
    (ring.variable(index) == *f).then_some(index)
}
