//! Operations on ideals, as in a first course on ideals and varieties.
//!
//! Each is a method of a [`IdealContext`], which holds the budget and keeps a record of the auxiliary
//! bases that it computes. An ideal is a ring and a slice of generators.
//!
//! ```
//! use porism_algebra::{Budget, Domain, Order, Ring};
//! use porism_ideals::IdealContext;
//!
//! let (ring, budget) = (Ring::new(Domain::Rationals, ["x", "y"], Order::Lex), Budget::unlimited());
//! let mut context = IdealContext::new(&budget);
//! let both = context.intersect(&ring, &[ring.variable(0)], &[ring.variable(1)])?;
//! assert_eq!(ring.text(&both[0]), "x*y");
//! assert_eq!(context.record()[0].ring.to_string(), "QQ[t, x, y] grevlex(1) grevlex(2)");
//! # Ok::<(), porism_algebra::Stop>(())
//! ```
//!
//! | Modules | Job |
//! |---|---|
//! | `context`, `rings` | The budget, the record, and the wider rings that operations work in |
//! | `operations`, `elimination` | Intersections, quotients, saturation and elimination |
//! | `primes`, `generic`, `images` | Radicals and components |
//! | `solve`, `real_roots`, `closed_forms`, `parameters` | Solutions, exactly and rounded |
//! | `cells`, `work` | Real solutions of equations and inequalities, and the count of their cost |
//! | `extrema`, `colouring` | Two applications |
//!
//! This crate is internal to Porism, and may change in any release.

mod cells;
mod closed_forms;
mod colouring;
mod context;
mod elimination;
mod extrema;
mod generic;
mod images;
mod operations;
mod parameters;
mod primes;
mod real_roots;
mod rings;
mod solve;
mod work;

pub use cells::{AlgebraicPoint, CellsError, critical_values, find_solution};
pub use closed_forms::ClosedForm;
pub use colouring::Colourings;
pub use context::{Auxiliary, IdealContext, Purpose};
pub use elimination::{Extension, extensions, singular_ideal};
pub use extrema::Lagrange;
pub use real_roots::RealNumber;
pub use solve::{Branch, Solutions};
