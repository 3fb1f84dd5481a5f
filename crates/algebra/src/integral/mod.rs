//! Integers, polynomials over them, and their fractions.
//!
//! [`IntPoly`] needs no ring: variables are numbers, and terms are in lex order with variable 0
//! greatest. Gcds and factors are found modulo primes from pseudo-random images, and are then
//! confirmed by exact division, so chance affects only the time taken.

/// Extends an operator on two references to owned operands.
macro_rules! by_value {
    ($Type:ty, $Trait:ident $method:ident) => {
        impl $Trait<$Type> for $Type {
            type Output = $Type;
            #[inline]
            fn $method(self, other: $Type) -> $Type {
                (&self).$method(&other)
            }
        }
        impl $Trait<&$Type> for $Type {
            type Output = $Type;
            #[inline]
            fn $method(self, other: &$Type) -> $Type {
                (&self).$method(other)
            }
        }
        impl $Trait<$Type> for &$Type {
            type Output = $Type;
            #[inline]
            fn $method(self, other: $Type) -> $Type {
                self.$method(&other)
            }
        }
    };
}

mod arithmetic;
mod context;
mod factor;
mod gcd;
mod integer;
mod lehmer;
mod modular;
mod packed;
mod polynomial;
mod product;
mod rational_function;
mod resultant;
mod shear;
mod split;
#[cfg(test)]
mod tests;
mod zassenhaus;

pub use context::Context;
pub use factor::{FactorDegrees, Factors};
pub use integer::Integer;
pub use polynomial::{IntPoly, Scaled};
pub use rational_function::RationalFunction;
