//! Operations on ideals, as in a first course on ideals and varieties.
//!
//! Each is a method of a [`Workshop`], which holds the budget and keeps a record of the auxiliary
//! bases that it computes. An ideal is a ring and a slice of generators.
//!
//! ```
//! use porism_algebra::{Budget, Domain, Order, Ring, ideals::Workshop};
//!
//! let (ring, budget) = (Ring::new(Domain::Rationals, ["x", "y"], Order::Lex), Budget::unlimited());
//! let mut workshop = Workshop::new(&budget);
//! let both = workshop.intersect(&ring, &[ring.variable(0)], &[ring.variable(1)])?;
//! assert_eq!(ring.text(&both[0]), "x*y");
//! assert_eq!(workshop.record()[0].ring.to_string(), "QQ[t, x, y] grevlex(1) grevlex(2)");
//! # Ok::<(), porism_algebra::Stop>(())
//! ```

mod closed_forms;
mod colouring;
mod elimination;
mod extrema;
mod factoring;
mod generic;
mod images;
mod operations;
mod parameters;
mod primes;
mod real_roots;
mod rings;
mod solve;
mod staircase;
mod workshop;

pub use closed_forms::ClosedForm;
pub use colouring::Colourings;
pub use elimination::Extension;
pub use extrema::Lagrange;
pub use factoring::Factorization;
pub use real_roots::RealNumber;
pub use solve::{Branch, Solutions};
pub use staircase::Staircase;
pub use workshop::{Auxiliary, Purpose, Workshop};
