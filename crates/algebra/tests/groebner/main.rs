//! Seeded tests of division and of both routes to a Gröbner basis.

mod classroom;
mod fast;
mod random;
mod singular;
