//! The answer to `discover`, in words and as JSON.

use std::fmt;

use porism_algebra::{Budget, Stop};
use porism_geometry::Id;
use porism_theorems::{Discovered, Search, Topic, Undecided};
use serde::Serialize;

/// What is always true of a figure, or of one point in it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Discovery {
    /// The relations of all the `findings`, as a sheet would claim them.
    pub value: Vec<String>,
    /// What has been proved, the surprising first.
    pub findings: Vec<Finding>,
    /// What is partly true, and has been proved of the figures like the drawn one.
    pub as_drawn: Vec<Finding>,
    /// Sentences on what the list lacks.
    pub remarks: Vec<String>,
    /// How many guesses have not been put to the prover.
    pub remaining: usize,
    /// The limit that ended the search early, as a phrase.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<String>,
}

/// A class of facts, such as that nine points lie on one circle.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Finding {
    /// Such as `"concyclic"`. The manual lists them all.
    pub topic: &'static str,
    /// In school notation: "AB ∥ CD ⊥ EF".
    pub words: String,
    /// The relations that say it together. Each has been proved.
    pub relations: Vec<String>,
}

impl Finding {
    fn new(found: &Discovered) -> Self {
        let topic = match found.topic {
            Topic::Coinciding => "coinciding",
            Topic::Collinear => "collinear",
            Topic::Concyclic => "concyclic",
            Topic::Incidence => "incidence",
            Topic::Concurrent => "concurrent",
            Topic::Tangent => "tangent",
            Topic::Directions => "directions",
            Topic::Lengths => "lengths",
            Topic::Ratio => "ratio",
            Topic::EqualAngles => "equal_angles",
            Topic::FixedAngle => "fixed_angle",
        };
        Self {
            topic,
            words: found.words.clone(),
            relations: found.relations.clone(),
        }
    }
}

/// A search for findings, which the page takes one step at a time.
#[doc(hidden)]
pub struct Discoverer {
    search: Search,
    stop: Option<Stop>,
}

impl Discoverer {
    /// About the whole figure, or about one of its points.
    pub fn new(
        model: &porism_drawing::Model,
        focus: Option<Id>,
        budget: &Budget,
    ) -> Result<Self, Undecided> {
        let search = Search::new(&model.figure, &model.owners(), focus, budget)?;
        Ok(Self { search, stop: None })
    }

    /// Decides one more guess, and says whether there was one to decide.
    pub fn step(&mut self, budget: &Budget) -> bool {
        let has_more = self.search.remaining() > 0 && self.stop.is_none();
        if has_more {
            self.stop = self.search.step(budget).err();
        }
        has_more
    }

    /// What has been found so far.
    pub fn discovery(&self) -> Discovery {
        let those = |is_general: bool| {
            let found = self.search.findings.iter();
            Vec::from_iter(
                found
                    .filter(|it| it.is_general == is_general)
                    .map(Finding::new),
            )
        };
        let findings = those(true);
        Discovery {
            value: findings
                .iter()
                .flat_map(|it| it.relations.clone())
                .collect(),
            findings,
            as_drawn: those(false),
            remarks: self.remarks(),
            remaining: self.search.remaining(),
            limit: self.stop.map(|stop| stop.to_string()),
        }
    }

    fn remarks(&self) -> Vec<String> {
        let search = &self.search;
        let mut remarks = Vec::new();
        if search.findings.is_empty() && search.remaining() == 0 {
            remarks.push(
                "Nothing was proved beyond what the definitions and hypotheses say.".to_owned(),
            );
        }
        match search.undecided {
            0 => {}
            1 => remarks.push("One more thing looks true, but was not proved.".to_owned()),
            count => remarks.push(format!(
                "{count} more things look true, but were not proved."
            )),
        }
        if search.left_out > 0 {
            remarks.push(
                "There is more than this list holds. Ask about one point at a time.".to_owned(),
            );
        }
        let looked_at = search.point_limit();
        remarks
            .extend(looked_at.map(|count| format!("Only {count} of the points were looked at.")));
        remarks.extend(
            self.stop
                .map(|stop| format!("The search ended early: {stop}.")),
        );
        remarks
    }
}

/// The whole search at once.
pub(crate) fn discover(
    model: &porism_drawing::Model,
    focus: Option<Id>,
    budget: &Budget,
) -> Result<Discovery, Undecided> {
    let mut discoverer = Discoverer::new(model, focus, budget)?;
    while discoverer.step(budget) {}
    Ok(discoverer.discovery())
}

/// A line for each finding, and for each remark.
impl fmt::Display for Discovery {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut lines = Vec::new();
        for (heading, findings) in [
            ("Proved:", &self.findings),
            ("Proved only of figures like the drawn one:", &self.as_drawn),
        ] {
            lines.extend((!findings.is_empty()).then(|| heading.to_owned()));
            lines.extend(findings.iter().map(|it| format!("  {}", it.words)));
        }
        lines.extend(self.remarks.iter().cloned());
        f.write_str(&lines.join("\n"))
    }
}
