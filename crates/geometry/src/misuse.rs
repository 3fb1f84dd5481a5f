//! Why a construction can be refused, and the words for that.

/// Why a construction makes no sense for its arguments, wherever they are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Misuse {
    #[error("this is too large a multiple of an angle")]
    TooManyAngles,
    #[error("only whole multiples of an angle can be used here")]
    PartOfAnAngle,
    #[error("the angle between two lines is known modulo 180°, so it has whole multiples only")]
    PartOfATurn,
    #[error(
        "the angle between two lines is known modulo 180°, so it is neither more nor less than another; compare angles such as `∠ABC`"
    )]
    OrderOfTurns,
    #[error("the sine of this angle has too high a degree to work with; try a rounder angle")]
    AwkwardAngle,
    #[error(
        "the angle between two lines is known modulo 180°, so it has a tangent but no sine or cosine"
    )]
    SineOfATurn,
    #[error("a sine, cosine or tangent can be taken of whole multiples and halves of angles only")]
    SineOfAPart,
    #[error("a right angle has no tangent")]
    TangentOfARightAngle,
    #[error("two lines meet in one point only")]
    SecondCrossing,
    #[error("the angle between two lines can only turn a line about a point of its own")]
    TurnOfAnotherShape,
    #[error("this is too large a power or product")]
    LargeProduct,
    #[error("an exponent must be a number")]
    VariableExponent,
    #[error("an exponent must be a whole number, or 1/2")]
    FractionalExponent,
    #[error("this is too large a power")]
    LargePower,
    #[error("this divides by zero")]
    DivisionByZero,
    #[error("a negative quantity has no square root")]
    NegativeRadicand,
    #[error("two lines cannot be tangent")]
    TangentLines,
    #[error("an angle can only be multiplied by a number")]
    VariableMultiple,
    #[error("only a relation can be assumed")]
    NoRelation,
    #[error("the opposite of this relation cannot be written as an inequation")]
    Undeniable,
    #[error("a relation can have at most 100 arguments")]
    TooManyArguments,
}
