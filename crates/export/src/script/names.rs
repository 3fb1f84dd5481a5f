//! A sheet's names as identifiers that Singular and Sage both accept.

use std::collections::BTreeMap;

use porism_algebra::{Domain, Ring};
use porism_syntax::{greek_name, without_accent};

/// Short names that one of the systems keeps for itself.
const RESERVED: &str =
    "if in is or as dp Dp lp Lp ds Ds ls wp Wp ws Ws rp rs ip aa am IS QQ ZZ GF AA";

/// The names given so far. The script's own have three letters or more, and no final `_`.
#[derive(Default)]
pub(super) struct Names(BTreeMap<String, String>);

impl Names {
    pub fn of(&mut self, name: &str) -> String {
        let short = name.bytes().filter(u8::is_ascii_alphabetic).count() <= 2;
        if short
            && name.bytes().all(|b| b.is_ascii_alphanumeric())
            && !RESERVED.split(' ').any(|word| word == name)
        {
            return name.to_owned();
        }
        if let Some(known) = self.0.get(name) {
            return known.clone();
        }
        let spell = |c: char| match without_accent(c) {
            '\'' => "p".to_owned(),
            c if c.is_ascii() => c.to_string(),
            c => greek_name(c).unwrap_or_else(|| format!("u{:x}", c as u32)),
        };
        let mut safe = name.chars().map(spell).collect::<String>() + "_";
        while self.0.values().any(|taken| *taken == safe) {
            safe.push('_');
        }
        self.0.insert(name.to_owned(), safe.clone());
        safe
    }

    pub fn ring(&mut self, ring: &Ring) -> Ring {
        let mut all = |names: &[String]| names.iter().map(|name| self.of(name)).collect::<Vec<_>>();
        let domain = match ring.domain() {
            Domain::Parameters(names) => Domain::Parameters(all(names)),
            other => other.clone(),
        };
        Ring::new(domain, all(ring.variables()), ring.order().clone())
    }
}
