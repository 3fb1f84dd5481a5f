//! Polynomials and Gröbner bases, over Q, Z, GF(p) and Q(a, b, …).
//!
//! A [`Ring`] makes [`Polynomial`]s and does their arithmetic. Whatever can take long polls a
//! [`Budget`], and may end with a [`Stop`]. Here a circle meets the line x = y:
//!
//! ```
//! use porism_algebra::{Budget, Domain, Order, Ring};
//!
//! let ring = Ring::new(Domain::Rationals, ["x", "y"], Order::Lex);
//! let (x, y) = (ring.variable(0), ring.variable(1));
//! let squares = ring.add(&ring.pow(&x, 2), &ring.pow(&y, 2));
//! let (circle, line) = (ring.sub(&squares, &ring.one()), ring.sub(&x, &y));
//!
//! let basis = ring.groebner(&[circle, line], &Budget::unlimited())?;
//! let printed: Vec<_> = basis.polynomials.iter().map(|f| ring.text(f)).collect();
//! assert_eq!(printed, ["y^2 - 1/2", "x - y"]);
//! # Ok::<(), porism_algebra::Stop>(())
//! ```
//!
//! [`Buchberger`] computes the same basis one step at a time, and its page is a short tutorial.
//!
//! | Modules | Job |
//! |---|---|
//! | `ring`, `arithmetic`, `division`, `s_polynomial`, `print` | Rings, their polynomials, and what is done with them |
//! | `integral`, `factoring`, `conversion` | Polynomials over Z with no ring: gcds, factors, resultants |
//! | `buchberger` | The classroom algorithm |
//! | `groebner` | Chooses a fast route: `f4` modulo a prime, `lifting` to Q, or `exact` |
//! | `staircase` | What the leading monomials of a basis tell |
//! | `statement`, `real_statement`, `signs` | Hypotheses and a claim, over the complex numbers and over the reals |
//! | `budget` | Limits on time, memory and work |
//!
//! Only what these pages show is promised. The hidden items serve Porism's other crates, and may
//! change in any release. `porism-sheet` reads polynomials from text, and answers the further
//! questions on ideals.

#![deny(unsafe_code)]
#![warn(missing_docs)]

// The unit tests share a module with the outside ones.
#[cfg(test)]
extern crate self as porism_algebra;

mod arithmetic;
mod buchberger;
mod budget;
#[cfg(test)]
#[path = "../tests/groebner/random.rs"]
#[allow(dead_code)]
mod cases;
mod coefficient;
mod conversion;
mod division;
mod domain;
mod effort;
mod exact;
mod f4;
#[doc(hidden)]
mod factoring;
mod fraction;
mod geobucket;
mod groebner;
mod lifting;
mod monomial;
#[doc(hidden)]
mod numbers;
mod order;
mod packed;
mod parallel;
mod polynomial;
mod primality;
mod print;
#[doc(hidden)]
mod real_statement;
mod ring;
mod s_polynomial;
#[doc(hidden)]
mod signs;
#[doc(hidden)]
mod staircase;
#[doc(hidden)]
mod statement;

pub use buchberger::{
    Buchberger, Counts, Criterion, Pair, PairKind, Reduction, Selection, Step, Strategy,
};
pub use budget::{Budget, Stop};
pub use coefficient::Coefficient;
pub use division::{Division, DivisionStep};
pub use domain::Domain;
pub use groebner::{Basis, Verification};
pub use monomial::Monomial;
pub use order::Order;
pub use polynomial::{Polynomial, Term};
pub use ring::Ring;

#[doc(hidden)]
pub mod integral;

#[doc(hidden)]
pub use {
    budget::{Phase, Progress},
    f4::kernels_agree,
    factoring::Factorization,
    numbers::{pairs, rational_square_root, triples},
    primality::{is_prime, power as modular_power},
    print::{Notation, latex_name},
    real_statement::{RealHypothesis, RealStatement, RealUnknown},
    signs::{Connective, Folded, Predicate, Signs},
    staircase::Staircase,
    statement::{Labelled, Role, Statement, unlabelled},
};
