//! The real translation, tried against the school formulas.
