//! Figures, their equations and verdicts.
