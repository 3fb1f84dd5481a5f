//! Decides statements about real numbers, by reasoning about signs.
//!
//! The claim is supposed to fail, and each case is followed to a contradiction or to a point.
//! docs/inequalities.md tells the method with an example.
//!
//! | Modules | Job |
//! |---|---|
//! | `table`, `inference`, `halt` | Polynomials, and the few rules by which their signs are narrowed. Start here. |
//! | `evidence`, `means`, `system`, `definitions` | Signs that are plain to see, and the normal form of a case |
//! | `decide`, `search` | Which move to make, and how much work to give it |
//! | `roots`, `lengths`, `squaring`, `equations` | The moves that do away with square roots and with equations |
//! | `orthant`, `subdivision`, `linear`, `cells` | Those that settle inequalities |
//! | `counterexample`, `landscape`, `numeric` | Points, proposed in floating point and confirmed exactly |
//! | `proof`, `certificate`, `outline` | A finished proof, for the checker and for a reader |
//! | `bounds` | Best constants |

mod bounds;
mod cells;
mod certificate;
mod counterexample;
mod decide;
mod definitions;
mod equations;
mod evidence;
mod halt;
mod inference;
mod landscape;
mod lengths;
mod linear;
mod means;
mod numeric;
mod orthant;
mod outline;
mod proof;
mod roots;
mod search;
mod squaring;
mod subdivision;
mod system;
mod table;

pub use bounds::{Bound, real_bounds};
pub use decide::{RealFinding, decide_real};
pub use outline::{
    Deduction, Fraction, Grounds, Origin, Picture, Shade, Sign, SignStep, SignStepKind, Summand,
};
pub use proof::RealProof;
