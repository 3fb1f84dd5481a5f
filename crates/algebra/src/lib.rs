//! Polynomials, Gröbner bases and ideals.
//!
//! A [`Ring`] makes [`Polynomial`]s and does their arithmetic. Whatever can take long polls a
//! [`Budget`], and may end with a [`Stop`].

#![deny(unsafe_code)]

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
mod fraction;
mod geobucket;
mod groebner;
pub mod ideals;
pub mod integral;
mod lifting;
mod monomial;
mod order;
mod packed;
mod parallel;
mod polynomial;
mod print;
mod random;
mod ring;
mod s_polynomial;

pub use buchberger::{
    Buchberger, Counts, Criterion, Pair, PairKind, Reduction, Selection, Step, Strategy,
};
pub use budget::{Budget, Phase, Progress, Stop};
pub use coefficient::Coefficient;
pub use division::{Division, DivisionStep};
pub use domain::Domain;
pub use f4::kernels_agree;
pub use groebner::{Basis, Verification};
pub use monomial::Monomial;
pub use order::Order;
pub use polynomial::{Polynomial, Term};
pub use print::{Notation, latex_name};
pub use ring::Ring;
