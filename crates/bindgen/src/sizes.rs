//! How much code each Rust module puts into either part, for when the first load has grown.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::module::Module;

/// How many segments of a function's path name its row.
const DEPTH: usize = 3;

/// Bytes before compression, with the largest part of the small module first.
pub fn table(module: &Module, kept: &[bool]) -> String {
    let mut sizes = BTreeMap::<String, [usize; 2]>::new();
    for (function, &stays) in module.functions.iter().zip(kept) {
        let name = function.name.trim_start_matches('<');
        let path = name.split(['<', ' ']).next().unwrap_or(name);
        let segments: Vec<_> = path.split("::").take(DEPTH).collect();
        sizes.entry(segments.join("::")).or_default()[usize::from(!stays)] += function.body.len();
    }
    let mut rows: Vec<_> = sizes.into_iter().collect();
    rows.sort_by_key(|&(_, sizes)| Reverse(sizes));
    let mut table = format!("{:>8}{:>8}\n", "small", "rest");
    for (path, [small, rest]) in rows {
        table += &format!("{small:>8}{rest:>8}  {path}\n");
    }
    table
}
