//! The names declared so far, and the ways in which a word such as `xy` or `ABC` is made of them.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::characters::{greek_letter, greek_name, is_accent, is_letter};
use crate::vocabulary::Sort;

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

impl Piece {
    /// The piece that is all of a word, and stands for `name`.
    pub fn whole(word: &str, name: &str) -> Piece {
        Piece {
            name: name.to_owned(),
            range: 0..word.len(),
            digits: 0..0,
        }
    }
}

#[derive(Default)]
pub(super) struct Scope {
    /// For each name as it is written, its place in `entries`.
    places: FxHashMap<String, usize>,
    /// What a name means, and the name that it goes by in the tree.
    entries: Vec<(Meaning, String)>,
    /// The lengths in bytes that names have, shortest first.
    lengths: Vec<usize>,
}

/// How a reading of the rest of a word starts.
#[derive(Clone, Copy)]
struct Step {
    /// The place of its first name, and where that name ends.
    place: usize,
    end: usize,
    /// Where the next name starts, and which of the readings from there is taken.
    next: usize,
    way: usize,
}

impl Scope {
    pub fn declare(&mut self, written: &str, meaning: Meaning, name: &str) {
        if let Err(at) = self.lengths.binary_search(&written.len()) {
            self.lengths.insert(at, written.len());
        }
        self.places.insert(written.to_owned(), self.entries.len());
        self.entries.push((meaning, name.to_owned()));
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

    /// What a name means, and the name that it goes by in the tree.
    pub fn entry(&self, written: &str) -> Option<&(Meaning, String)> {
        Some(&self.entries[*self.places.get(written)?])
    }

    pub fn meaning(&self, written: &str) -> Option<&Meaning> {
        Some(&self.entry(written)?.0)
    }

    pub fn is_variable(&self, written: &str) -> bool {
        matches!(self.meaning(written), Some(Meaning::Variable))
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.places.keys().map(String::as_str)
    }

    pub fn len(&self) -> usize {
        self.places.len()
    }

    /// Up to two ways to write `word` as several names in a row. With `powers`, digits may follow
    /// each name, as in Singular's `x2y`.
    pub fn splits(&self, word: &str, powers: bool) -> Vec<Vec<Piece>> {
        // For each offset, the first steps of up to two ways to read the rest.
        let mut ways = vec![[None::<Step>; 2]; word.len()];
        for start in (0..word.len()).rev() {
            for end in self.lengths.iter().map(|length| start + length) {
                if end > word.len() || end - start == word.len() {
                    break;
                }
                let mut next = end;
                while powers && word.as_bytes().get(next).is_some_and(u8::is_ascii_digit) {
                    next += 1;
                }
                let onward = match ways.get(next) {
                    Some([None, _]) => continue,
                    Some([_, Some(_)]) => 2,
                    _ => 1,
                };
                let Some(&place) = word.get(start..end).and_then(|name| self.places.get(name))
                else {
                    continue;
                };
                for way in 0..onward {
                    let free = usize::from(ways[start][0].is_some());
                    ways[start][free].get_or_insert(Step {
                        place,
                        end,
                        next,
                        way,
                    });
                }
            }
        }
        let follow = |mut way: usize| {
            let (mut pieces, mut start) = (Vec::new(), 0);
            while start < word.len() {
                let step = ways[start][way]?;
                pieces.push(Piece {
                    name: self.entries[step.place].1.clone(),
                    range: start..step.end,
                    digits: step.end..step.next,
                });
                (start, way) = (step.next, step.way);
            }
            Some(pieces)
        };
        (0..2).map_while(follow).collect()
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
