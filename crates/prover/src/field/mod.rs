//! Exact arithmetic in Q(u) and its extensions by roots, with values kept as products of factors.

pub(crate) mod factored;
mod nonsquares;
pub(crate) mod roots;
pub(crate) mod tower;
