//! Choices about a run.

/// Choices about a run that are not part of the sheet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// Verify every basis in exact arithmetic, not only modulo further primes.
    pub exact: bool,
    /// Give each answer in LaTeX as well, with its method and its plot.
    #[doc(hidden)]
    pub typeset: bool,
    /// Give each proof its certificate.
    pub certificates: bool,
}

impl Settings {
    /// The defaults, with every answer typeset.
    #[doc(hidden)]
    pub fn typeset() -> Self {
        Self {
            typeset: true,
            ..Self::default()
        }
    }
}
