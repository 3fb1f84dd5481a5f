//! What a run has tried, and what it found.

use std::collections::BTreeMap;

/// How often each thing has happened.
#[derive(Default)]
pub(crate) struct Counts(pub BTreeMap<String, usize>);

impl Counts {
    pub(crate) fn add(&mut self, what: &str, count: usize) {
        *self.0.entry(what.to_owned()).or_default() += count;
    }

    pub(crate) fn get(&self, what: &str) -> usize {
        self.0.get(what).copied().unwrap_or(0)
    }
}
