//! Reading a sheet, with the words that the table of constructions gives.

use std::sync::LazyLock;

use porism_geometry::{CONSTRUCTIONS, Group};
use porism_syntax::{Error, Sheet, Sort, Vocabulary, parse};

static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(|| {
    let sort = |group| match group {
        Group::Points => Sort::Point,
        Group::Lines => Sort::Line,
        Group::Curves => Sort::Curve,
        Group::Maps => Sort::Image,
        Group::Measures | Group::Operators => Sort::Quantity,
        Group::Relations | Group::Order | Group::Shapes => Sort::Other,
    };
    let words = CONSTRUCTIONS
        .iter()
        .filter(|entry| entry.name.starts_with(char::is_alphabetic));
    Vocabulary::new(words.map(|entry| (sort(entry.group), entry.name, entry.synonyms)))
});

/// The syntax tree of a sheet of either kind.
pub fn parse_sheet(text: &str) -> Result<Sheet, Error> {
    parse(text, &VOCABULARY)
}
