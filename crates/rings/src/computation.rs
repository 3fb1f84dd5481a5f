//! What a question hands to the player.

use porism_algebra::{Polynomial, Ring};

/// Generators, and what is to be found from them step by step.
#[derive(Clone, Debug)]
pub struct Computation {
    pub ring: Ring,
    pub generators: Vec<Polynomial>,
    pub goal: Goal,
}

#[derive(Clone, Debug)]
pub enum Goal {
    /// Their reduced basis.
    Basis,
    /// Whether they are a Gröbner basis as they stand.
    Criterion,
    /// The remainder of a polynomial on division by that basis.
    Reduce(Polynomial),
    /// Whether a power of a polynomial lies in their ideal.
    RadicalMember(Polynomial),
    /// The division of a polynomial by the generators as they stand.
    Divide(Polynomial),
    /// The S-polynomial of the two generators.
    SPolynomial,
}
