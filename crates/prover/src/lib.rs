//! Decides a polynomial statement. Nothing here knows what a triangle is.
//!
//! A [`Problem`] goes in and a [`Finding`] comes out. Each inference on the way is entered in a
//! [`Derivation`], from which the certificate is written.
//!
//! | Modules | Job |
//! |---|---|
//! | `problem`, `statement`, `families` | What is asked |
//! | `routes` | Tries `triangular` (Wu's method), and then `groebner` (refutation by Buchberger's algorithm) |
//! | `real` | Decides statements about real numbers, by signs. It shares nothing with the two routes |
//! | `reduced_system` | Puts solved points into the other hypotheses, for either route |
//! | `derivation` | Facts, conditions, chains and cases, each with its reason |
//! | `field` | Exact arithmetic in Q(u) with roots adjoined |
//! | `sampling` | Solutions in ball arithmetic, which find failures and guide the exact work |
//! | `finding`, `proof`, `obstacle` | What is answered |
//! | `certificate`, `steps`, `replay` | A proof for the checker, and for a reader |
//!
//! This crate is internal to Porism, and may change in any release.

mod certificate;
mod derivation;
mod families;
mod field;
mod finding;
mod groebner;
mod obstacle;
mod problem;
mod proof;
mod real;
mod reduced_system;
mod replay;
mod routes;
mod sampling;
mod statement;
mod steps;
mod triangular;

pub use derivation::chain::Member;
pub use derivation::label::Label;
pub use derivation::solution::Solution;
pub use derivation::{ConditionId, ConditionOrigin, Derivation, Inequation, Reason};
pub use families::{Coincidences, DEGENERATE, Presumption, Rival, flaw};
pub use field::factored::{Factor, Factored};
pub use finding::{Clash, Finding, Notes};
pub use obstacle::{Difficulty, Obstacle};
pub use problem::{AngleSum, Claim, LONGEST_CONDITION, Points, Problem, Unknown};
pub use proof::{Proof, Route};
pub use real::{
    Bound, Deduction, Fraction, Grounds, Origin, Picture, RealFinding, RealProof, Shade, Sign,
    SignStep, SignStepKind, Summand, decide_real, real_bounds,
};
pub use routes::{decide_in_general, decide_strictly, decide_with_notes};
pub use sampling::{Failure, Witness};
pub use steps::{Product, Triangular, TriangularStep};
