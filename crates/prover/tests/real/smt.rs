//! A statement about real numbers, as a question for z3.

use porism_algebra::integral::IntPoly;
use porism_algebra::{Folded, Predicate, RealStatement};

use crate::z3;

/// SMT-LIB commands that can be satisfied just if the statement has a counterexample.
pub fn counterexamples(statement: &RealStatement) -> String {
    let hypotheses = statement.hypotheses.iter().map(|h| formula(&h.predicate));
    let denial = format!("(not {})", formula(&statement.claim));
    z3::problem(statement.unknowns.len(), hypotheses.chain([denial]))
}

/// Each part is given a name, so that one which is shared is written once.
fn formula(predicate: &Predicate<IntPoly>) -> String {
    let (mut text, mut count) = (String::new(), 0);
    let whole = predicate.fold(&mut |part: Folded<_, String>| {
        let part = match part {
            Folded::Sign(f, signs) => z3::condition(f, signs),
            Folded::All(parts) => format!("(and true {})", parts.join(" ")),
            Folded::Any(parts) => format!("(or false {})", parts.join(" ")),
            Folded::Not(part) => format!("(not {part})"),
        };
        count += 1;
        text += &format!("(let ((p{count} {part})) ");
        format!("p{count}")
    });
    text + &whole + &")".repeat(count)
}
