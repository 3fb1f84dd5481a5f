//! Integers and polynomials over them.
