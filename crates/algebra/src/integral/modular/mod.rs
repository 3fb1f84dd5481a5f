//! Images of polynomials over finite fields, and the ways back from them.

mod dense;
mod field;
mod hensel;
mod irreducibles;
mod primes;
mod zippel;

pub(crate) use crate::primality::power;
pub(super) use dense::{Dense, trimmed};
pub(super) use field::Field;
pub(super) use primes::{inverse, symmetric};
pub(super) use zippel::{Bivariate, Stage};
