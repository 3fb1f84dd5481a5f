//! Polynomials, Gröbner bases and ideals.
//!
//! A [`Ring`] makes [`Polynomial`]s and does their arithmetic. Whatever can take long polls a
//! [`Budget`], and may end with a [`Stop`].

mod arithmetic;
mod buchberger;
mod budget;
mod coefficient;
mod conversion;
mod division;
mod domain;
mod fraction;
mod geobucket;
mod groebner;
pub mod ideals;
pub mod integral;
mod monomial;
mod order;
mod polynomial;
mod print;
mod ring;
mod s_polynomial;

pub use buchberger::{
    Buchberger, Counts, Criterion, Pair, PairKind, Reduction, Selection, Step, Strategy,
};
pub use budget::{Budget, Phase, Progress, Stop};
pub use coefficient::Coefficient;
pub use division::{Division, DivisionStep};
pub use domain::Domain;
pub use groebner::{Basis, Verification};
pub use monomial::Monomial;
pub use order::Order;
pub use polynomial::{Polynomial, Term};
pub use print::latex_name;
pub use ring::Ring;
