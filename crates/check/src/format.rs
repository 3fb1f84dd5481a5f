//! The certificate as it is written. An unknown field or rule makes it unreadable.

use std::collections::BTreeMap;

use serde::Deserialize;

#[derive(Deserialize)]
pub(crate) struct Header {
    pub format: String,
    pub version: u32,
    pub over: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Certificate {
    #[serde(rename = "format")]
    _format: String,
    pub version: u32,
    pub variables: Vec<Variable>,
    pub definitions: Vec<Definition>,
    pub hypotheses: Vec<Hypothesis>,
    pub conditions: Vec<Condition>,
    /// In version 2, and only there.
    pub signs: Option<SignConditions>,
    pub claims: Vec<Claim>,
    pub steps: Vec<Step>,
}

/// The claims are about real points, with the `free` variables in general position.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SignConditions {
    pub free: Vec<String>,
    pub conditions: Vec<SignCondition>,
}

/// Declares records of strings.
macro_rules! records {
    ($($Record:ident { $($field:ident),* })*) => {$(
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields)]
        pub(crate) struct $Record { $(pub $field: String),* }
    )*};
}

records! {
    Variable { name, says }
    Definition { name, is }
    Hypothesis { name, says, zero }
    Condition { name, says, nonzero }
    SignCondition { name, says, positive }
    Claim { says, zero }
    Target { name, zero }
}

#[derive(Deserialize)]
#[serde(tag = "rule", rename_all = "lowercase", deny_unknown_fields)]
pub(crate) enum Step {
    Combine(Combination),
    Invert(Inversion),
    Refute(Refutation),
    Reduce(Reduction),
}

impl Step {
    /// The name of the first fact that it proves.
    pub(crate) fn name(&self) -> &str {
        match self {
            Self::Combine(Combination { name, .. })
            | Self::Invert(Inversion { name, .. })
            | Self::Refute(Refutation { name, .. }) => name,
            Self::Reduce(reduction) => reduction.proves.first().map_or("", |target| &target.name),
        }
    }
}

/// Σ cofactor·fact = constant · Π conditionᵏ · zero^power.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Combination {
    pub name: String,
    pub zero: String,
    pub sum: Vec<(String, String)>,
    pub constant: String,
    pub cancel: Vec<(String, u32)>,
    pub power: u32,
}

/// 1 − variable·condition, for a new variable. With no condition, it inverts what is refuted.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Inversion {
    pub name: String,
    pub variable: String,
    pub condition: Option<String>,
}

/// The steps may invert `zero`, and end in a number.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Refutation {
    pub name: String,
    pub zero: String,
    pub steps: Vec<Step>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Reduction {
    pub proves: Vec<Target>,
    pub chain: Vec<Member>,
    pub factors: BTreeMap<String, String>,
    pub proof: Proof,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Member {
    pub variable: String,
    pub fact: String,
    pub initial: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Proof {
    pub values: Vec<Value>,
    pub end: End,
}

/// The value `of` a polynomial, or the one found on solving for a variable.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Value {
    pub of: Option<String>,
    pub solve: Option<String>,
    pub is: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase", deny_unknown_fields)]
pub(crate) enum End {
    Holds,
    Degenerate(String),
    Excluded(String),
    Unreal(Unreal),
    Split { variable: String, cases: Vec<Case> },
}

impl Proof {
    /// Whether some case ends in an argument about signs.
    pub(crate) fn uses_signs(&self) -> bool {
        match &self.end {
            End::Split { cases, .. } => cases.iter().any(|case| case.proof.uses_signs()),
            end => matches!(end, End::Unreal(_)),
        }
    }
}

/// The positive products are numbered from 0. Those in `contradiction` multiply to minus a square.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Unreal {
    pub positive: Vec<Positive>,
    pub contradiction: Vec<usize>,
}

/// The value of a condition on a `sign`, or a `sum` of terms that earlier products make squares.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Positive {
    pub is: String,
    pub sign: Option<String>,
    pub sum: Option<Vec<(String, Vec<usize>)>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Case {
    pub is: String,
    pub multiplicity: u32,
    pub root: Option<Root>,
    pub proof: Proof,
}

/// name = scale·variable + shift, and nameᵈ + Σ minimalᵢ·nameⁱ = 0.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Root {
    pub name: String,
    pub scale: String,
    pub shift: String,
    pub minimal: Vec<String>,
}
