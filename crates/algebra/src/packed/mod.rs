//! Monomials packed into words and interned, and what the fast engines do with them alone.

mod divisors;
mod packing;
mod pairs;
mod table;

pub(crate) use divisors::Divisors;
pub(crate) use packing::{Packing, Words, widening};
pub(crate) use pairs::{Member, Pair, Pairs};
pub(crate) use table::{Id, Table};
