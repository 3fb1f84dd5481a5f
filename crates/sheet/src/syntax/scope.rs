//! The names declared so far, and the ways in which a word such as `xy` or `ABC` is made of them.

use std::collections::BTreeMap;
use std::ops::Range;

use super::characters::{greek_letter, greek_name, is_accent, is_letter};
use super::vocabulary::Sort;
use crate::limits::Limit;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Meaning {
    /// A variable or a parameter of the ring.
    Variable,
    /// A defined name.
    Defined(Sort),
    /// A polynomial defined as `f(x, y) = …`, with those variables.
    Function(Vec<String>),
    /// The name of the ring, as in `R = QQ[x, y]`.
    Ring,
}

/// A stretch of a word that is one name, perhaps followed by digits that are not part of it.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub name: String,
    pub range: Range<usize>,
    pub digits: Range<usize>,
}

#[derive(Default)]
pub(super) struct Scope {
    /// What each name means, and the name that it goes by in the tree.
    names: BTreeMap<String, (Meaning, String)>,
    /// The length in bytes of the longest name.
    longest: usize,
}

impl Scope {
    pub fn declare(&mut self, written: &str, meaning: Meaning, name: &str) {
        self.longest = self.longest.max(written.len());
        self.names
            .insert(written.to_owned(), (meaning, name.to_owned()));
    }

    /// Lets `α` be written `alpha`, and `alpha` be written `α`, unless that is another name.
    pub fn declare_other_spelling(&mut self, name: &str) {
        let (stem, index) = name.split_at(name.find(|c| !is_letter(c)).unwrap_or(name.len()));
        let spelt = stem
            .parse()
            .ok()
            .and_then(greek_name)
            .filter(|name| name.len() > 2);
        let other = spelt.or_else(|| greek_letter(stem).map(String::from));
        if let Some(other) = other.map(|stem| stem + index)
            && self.meaning(&other).is_none()
        {
            self.declare(&other, Meaning::Variable, name);
        }
    }

    pub fn meaning(&self, written: &str) -> Option<&Meaning> {
        self.names.get(written).map(|(meaning, _)| meaning)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.keys().map(String::as_str)
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    /// The word as one name, if it is one.
    pub fn whole(&self, word: &str) -> Option<Piece> {
        self.piece(word, 0..word.len(), word.len())
    }

    fn piece(&self, word: &str, range: Range<usize>, end: usize) -> Option<Piece> {
        let (_, name) = self.names.get(word.get(range.clone())?)?;
        Some(Piece {
            name: name.clone(),
            digits: range.end..end,
            range,
        })
    }

    /// Up to two ways to write `word` as several names in a row. With `powers`, digits may follow
    /// each name, as in Singular's `x2y`.
    pub fn splits(&self, word: &str, powers: bool) -> Vec<Vec<Piece>> {
        debug_assert!(word.chars().count() <= Limit::NameLength.most());
        // For each offset, the first steps of up to two ways to read the rest: where the name
        // ends, where the next starts, and which of the ways from there is taken.
        let mut ways: Vec<Vec<(usize, usize, usize)>> = vec![Vec::new(); word.len() + 1];
        ways[word.len()].push((0, 0, 0));
        for (start, _) in word.char_indices().rev() {
            for end in start + 1..=word.len().min(start + self.longest) {
                let Some(rest) = word.get(end..) else {
                    continue;
                };
                let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
                let next = if powers { end + digits } else { end };
                let whole = start == 0 && end == word.len();
                if !whole && !ways[next].is_empty() && self.names.contains_key(&word[start..end]) {
                    let count = ways[next].len();
                    ways[start].extend((0..count).map(|way| (end, next, way)));
                    ways[start].truncate(2);
                }
            }
        }
        let follow = |mut way: usize| {
            let (mut pieces, mut start) = (Vec::new(), 0);
            while start < word.len() {
                let (end, next, then) = ways[start][way];
                pieces.extend(self.piece(word, start..end, next));
                (start, way) = (next, then);
            }
            pieces
        };
        (0..ways[0].len()).map(follow).collect()
    }
}

/// Cuts a word into letters, each with its digits, subscript and primes.
pub(super) fn letters(word: &str) -> Vec<Piece> {
    let mut starts = Vec::new();
    let mut chars = word.char_indices().peekable();
    let (mut previous, mut in_subscript) = (' ', false);
    while let Some((at, c)) = chars.next() {
        // `x_ab` is one name, and `x_ay_b` is two.
        let heads_subscript = chars.peek().is_some_and(|&(_, next)| next == '_');
        let continues =
            previous == '_' || (in_subscript && is_letter(previous) && !heads_subscript);
        if at == 0 || (is_letter(c) && !is_accent(c) && !continues) {
            starts.push(at);
            in_subscript = false;
        }
        in_subscript |= c == '_';
        previous = c;
    }
    starts.push(word.len());
    let piece = |pair: &[usize]| Piece {
        name: word[pair[0]..pair[1]].to_owned(),
        range: pair[0]..pair[1],
        digits: pair[1]..pair[1],
    };
    starts.windows(2).map(piece).collect()
}

/// Sorts names alphabetically, with `x2` before `x10`.
pub(super) fn sort_alphabetically(names: &mut [String]) {
    names.sort_by_cached_key(|name| {
        let (stem, rest) = name.split_at(
            name.find(|c: char| c.is_ascii_digit())
                .unwrap_or(name.len()),
        );
        let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
        (
            stem.to_lowercase(),
            stem.to_owned(),
            digits,
            rest.to_owned(),
        )
    });
}
