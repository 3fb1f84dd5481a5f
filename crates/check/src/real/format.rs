//! The certificate as it is written. An unknown field or rule makes it unreadable.

use serde::Deserialize;

use crate::format::{Definition, Variable};
use crate::signs::Signs;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Certificate {
    #[serde(rename = "format")]
    _format: String,
    #[serde(rename = "version")]
    _version: u32,
    #[serde(rename = "over")]
    _over: String,
    pub variables: Vec<Variable>,
    pub polynomials: Vec<Definition>,
    pub relations: Vec<Relation>,
    pub hypotheses: Vec<Assertion>,
    pub claim: Assertion,
    pub steps: Vec<Step>,
}

/// It has either `of` and `signs`, or just one of the other three.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Relation {
    pub name: String,
    pub of: Option<String>,
    pub signs: Option<Signs>,
    pub all: Option<Vec<String>>,
    pub any: Option<Vec<String>>,
    pub not: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Assertion {
    pub says: String,
    pub relation: String,
}

#[derive(Deserialize)]
#[serde(tag = "rule", rename_all = "lowercase", deny_unknown_fields)]
pub(super) enum Step {
    Name { name: String, is: String },
    Use { relation: String, narrows: String },
    Terms { narrows: String },
    Identity { zero: String, narrows: String },
    Remainder(Remainder),
    Let(Let),
    Suppose { of: String, signs: Signs },
    Close {},
}

/// over·name = lead^power·of − quotient·by.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Remainder {
    pub name: String,
    pub of: String,
    pub by: String,
    pub variable: String,
    pub lead: String,
    pub power: u32,
    pub over: String,
}

/// `is` = lead·variable + a polynomial in the earlier variables.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Let {
    pub variable: String,
    pub name: String,
    pub is: String,
    pub lead: String,
}
