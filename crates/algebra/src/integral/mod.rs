//! Integers and polynomials over them.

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

mod integer;
mod lehmer;

pub use integer::Integer;
