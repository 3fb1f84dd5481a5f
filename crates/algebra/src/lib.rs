//! Polynomials, Gröbner bases and ideals.

pub mod ideals;
pub mod integral;
