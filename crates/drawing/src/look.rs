//! How a thing is drawn, as a `style` line says. It has no bearing on the mathematics.

use porism_syntax::{Error, Name};
use serde::{Deserialize, Serialize};

/// The colours, in the order of the page's hues.
const COLOURS: [&str; 8] = [
    "blue", "orange", "green", "purple", "teal", "red", "olive", "indigo",
];
/// Where a name may sit, anticlockwise.
const SIDES: [&str; 4] = ["right", "above", "left", "below"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Look {
    pub hidden: bool,
    /// One of the page's eight.
    pub hue: Option<usize>,
    pub dashed: bool,
    /// Whether its length, area, radius or coordinates stand beside it.
    pub measured: bool,
    /// Where its name sits, in quarter turns from the right. Without it, wherever there is room.
    pub side: Option<usize>,
}

impl Look {
    /// The look with these words added.
    pub(crate) fn with(mut self, words: &[Name]) -> Result<Self, Error> {
        for Name { text, span } in words {
            let word = text.to_lowercase();
            let place = |list: &[&str]| list.iter().position(|known| *known == word);
            match word.as_str() {
                "hidden" => self.hidden = true,
                "dashed" => self.dashed = true,
                "measured" => self.measured = true,
                _ if place(&COLOURS).is_some() => self.hue = place(&COLOURS),
                _ if place(&SIDES).is_some() => self.side = place(&SIDES),
                _ => {
                    let known = ["hidden", "dashed", "measured"]
                        .into_iter()
                        .chain(COLOURS)
                        .chain(SIDES);
                    return Err(Error::unknown(*span, "style", text, known));
                }
            }
        }
        Ok(self)
    }

    /// The words of its `style` line.
    pub(crate) fn words(self) -> Vec<&'static str> {
        let listed = |list: &[&'static str], index: Option<usize>| list.get(index?).copied();
        let words = [
            self.hidden.then_some("hidden"),
            listed(&COLOURS, self.hue),
            self.dashed.then_some("dashed"),
            self.measured.then_some("measured"),
            listed(&SIDES, self.side),
        ];
        words.into_iter().flatten().collect()
    }
}
