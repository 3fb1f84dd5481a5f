//! Deciding a statement: each opening in turn, with ever more work.

use porism_algebra::{Budget, Folded, RealStatement, Signs, Stop};

use super::halt::Halt;
use super::inference::Knowledge;
use super::proof::RealProof;
use super::search::{Effort, Opening, Search};
use crate::obstacle::{Difficulty, Obstacle};

/// A statement of higher degree is not attempted.
const HIGHEST_DEGREE: u32 = 2_000;

/// The first is enough for most statements, and the last takes some seconds.
pub(super) const EFFORTS: [Effort; 4] = [
    Effort {
        work: 300_000,
        work_on_a_case: 60_000,
        cuts: 10,
        cells: 0,
        descents: 0,
    },
    Effort {
        work: 1_500_000,
        work_on_a_case: 400_000,
        cuts: 16,
        cells: 300,
        descents: 4,
    },
    Effort {
        work: 8_000_000,
        work_on_a_case: 2_500_000,
        cuts: 28,
        cells: 4_000,
        descents: 12,
    },
    Effort {
        work: 30_000_000,
        work_on_a_case: 12_000_000,
        cuts: 48,
        cells: 20_000,
        descents: 24,
    },
];

/// What became of a [`RealStatement`].
pub enum RealFinding {
    Proved(RealProof),
    /// The claim fails at a point that meets the hypotheses. That is certain; the values, one for
    /// each unknown, are rounded.
    Fails(Vec<f64>),
    Unknown(Obstacle),
}

pub(super) fn search<'a>(statement: &'a RealStatement, budget: &'a Budget) -> Search<'a> {
    let mut known = Knowledge::new(statement.unknowns.iter().map(|it| it.name.clone()), budget);
    for hypothesis in &statement.hypotheses {
        known.add_relation(&hypothesis.predicate, true);
    }
    known.add_relation(&statement.claim, false);
    Search::new(statement, known, EFFORTS[0])
}

/// Decides a statement over the reals. The work is counted, and the budget only cuts it short.
pub fn decide_real(statement: &RealStatement, budget: &Budget) -> RealFinding {
    let (mut search, mut openings) = (search(statement, budget), openings(statement));
    let mut atoms = search
        .known
        .relations
        .iter()
        .flat_map(|relation| &relation.atoms);
    if atoms.any(|&atom| search.known.table[atom].total_degree() > HIGHEST_DEGREE) {
        return RealFinding::Unknown(Stop::Memory.into());
    }
    for effort in EFFORTS {
        for opening in openings.clone() {
            if !openings.contains(&opening) {
                continue;
            }
            if search.known.table.is_crowded() {
                search = self::search(statement, budget);
            }
            (search.effort, search.opening, search.has_opened) = (effort, opening, false);
            let outcome = search.attempt(effort.work, |search| {
                let system = search.start()?;
                search.refute(system)
            });
            match outcome {
                Ok(()) | Err(Halt::Stuck) => {}
                Err(Halt::Refuted(fact)) => {
                    return RealFinding::Proved(RealProof::new(statement, &search.known, fact));
                }
                Err(Halt::Found(point)) => return RealFinding::Fails(point),
                Err(Halt::Limit(stop)) => return RealFinding::Unknown(stop.into()),
            }
            if opening == Opening::Lengths && !search.has_opened {
                openings.retain(|&other| other != Opening::Coordinates);
            }
        }
    }
    RealFinding::Unknown(Obstacle::Method(Difficulty::Signs))
}

/// Coordinates keep the factors that an equation needs, and lengths the symmetry of an inequality.
fn openings(statement: &RealStatement) -> Vec<Opening> {
    let has_equation = statement.claim.fold(&mut |part| match part {
        Folded::Sign(_, signs) => signs == Signs::ZERO,
        Folded::All(parts) | Folded::Any(parts) => parts.contains(&true),
        Folded::Not(part) => part,
    });
    let mut openings = vec![Opening::Lengths, Opening::Coordinates];
    if has_equation {
        openings.reverse();
    }
    // One triangle's inequalities come with its lengths anyway.
    if statement.lemmas.len() > 3 {
        openings.insert(1, Opening::Lemmas);
    }
    openings
}
