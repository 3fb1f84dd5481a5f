//! What a polynomial of a run looks like in the figure, and what it says there.
//!
//! With every other variable held at its drawn value, a polynomial is a curve in the two
//! coordinates of one point: the latest point that it speaks of.

mod facts;

use std::cell::OnceCell;
use std::rc::Rc;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Polynomial, Ring, latex_name};
use porism_drawing::{CurveEquation, CurveRole, Ground, Lit, Overlay, OverlayCurve};
use porism_geometry::Meaning;
use porism_rings::{PlotRequest, PlotSource};
use porism_syntax::Typeset;

use crate::route::LegendEntry;
use crate::sentence::{Phrase, say, words};
use crate::textbook::Textbook;
use crate::typesetter::Name;
use facts::Points;

/// A polynomial whose coefficients are larger than this, together, gets no curve.
const MOST_BITS: u64 = 100_000;
/// The work of finding the common zeros in a plane, in polls of a budget.
const PLOT_POLLS: u32 = 20_000;

/// Where the polynomials of a run are drawn.
#[derive(Default)]
pub(super) enum Stage {
    #[default]
    None,
    Figure(Box<FigureStage>),
    /// A ring in two variables. Its zeros are found when they are first wanted.
    Plane(Box<PlotSource>, OnceCell<Ground>),
}

pub(super) struct FigureStage {
    book: Rc<Textbook>,
    /// The variables of the run's ring, and then its parameters.
    variables: Vec<Variable>,
    /// The name of each generator, its polynomial and its words.
    generators: Vec<(String, Polynomial, Vec<Phrase>)>,
    /// The drawn value of each slot.
    values: Vec<f64>,
    points: OnceCell<Points>,
}

struct Variable {
    name: String,
    /// Its index in the statement's ring. An inverse, w or y, has none.
    stated: Option<usize>,
    words: String,
    lit: Lit,
}

/// All that the figure can show of one polynomial.
#[derive(Default)]
pub(super) struct Portrait {
    /// The curve, and the point that it passes through.
    curve: Option<(CurveEquation, Option<String>)>,
    /// What it says, as a clause.
    pub(super) fact: Vec<Phrase>,
    /// Whether that was read off the polynomial, and is not just the hypothesis that it came from.
    is_found: bool,
    pub(super) lit: Lit,
    pub(super) variables: Vec<String>,
}

impl Portrait {
    pub(super) fn has_curve(&self) -> bool {
        self.curve.is_some()
    }

    /// A sentence to follow others, if the polynomial of this name is a plain fact.
    pub(super) fn remark(&self, name: &Typeset) -> Vec<Phrase> {
        match self.is_found {
            true => [
                say(" ${}$ says that ", &[name]),
                self.fact.clone(),
                words("."),
            ]
            .concat(),
            false => Vec::new(),
        }
    }

    /// A sentence to follow others, which says what the curve of this name is.
    pub(super) fn curve_remark(&self, name: &Typeset) -> Vec<Phrase> {
        let Some((_, Some(point))) = &self.curve else {
            return Vec::new();
        };
        let start = say(
            " With all else held still, ${} = 0$ is the curve marked ${}$",
            &[name, name],
        );
        [start, words(&format!(", which passes through {point}."))].concat()
    }

    pub(super) fn draw(&self, name: &Name, role: CurveRole, overlay: &mut Overlay) {
        // An element that is only used is shown well enough by its curve, if it has one.
        if role == CurveRole::New || role == CurveRole::Used && !self.has_curve() {
            overlay.lit.add(&self.lit);
        }
        let curve = self.curve.clone().map(|(equation, point)| OverlayCurve {
            name: name.text.clone(),
            hue: name.hue,
            role,
            point,
            equation,
        });
        overlay.curves.extend(curve);
    }
}

impl Stage {
    pub(super) fn of_plane(ring: &Ring, generators: &[Polynomial]) -> Self {
        let is_plane = ring.variables().len() == 2 && ring.domain().parameters().is_empty();
        match is_plane
            .then(|| PlotSource::of_system(ring, generators))
            .flatten()
        {
            Some(source) => Self::Plane(source.into(), OnceCell::new()),
            None => Self::None,
        }
    }

    /// The first variables of `ring` are inverses: one for each inequation, then those of a denial.
    pub(super) fn of_figure(
        book: Rc<Textbook>,
        ring: &Ring,
        generators: Vec<(String, Polynomial, Vec<Phrase>)>,
    ) -> Self {
        let (statement, meanings) = (&book.statement, &book.gloss.variables);
        let variable = |(index, name): (usize, &String)| {
            let stated = statement.ring.index_of(name);
            let (words, lit) = match (stated, statement.inequations.get(index)) {
                (Some(stated), _) => {
                    let Meaning { words, points, .. } = meanings[stated].clone();
                    (
                        words,
                        Lit {
                            points,
                            ..Lit::default()
                        },
                    )
                }
                (None, Some(d)) => (
                    format!("an inverse, which exists if {}", d.words),
                    book.generator_lit(statement.equations.len() + index),
                ),
                (None, None) => (
                    "an inverse, which exists if the claim fails".to_owned(),
                    book.claim_lit(),
                ),
            };
            Variable {
                name: name.clone(),
                stated,
                words,
                lit,
            }
        };
        let names = ring.variables().iter().chain(ring.domain().parameters());
        let mut values = vec![0.0; meanings.iter().map(|m| m.slot + 2).max().unwrap_or(0)];
        meanings.iter().for_each(|m| values[m.slot] = m.drawn);
        Self::Figure(Box::new(FigureStage {
            variables: names.enumerate().map(variable).collect(),
            generators,
            values,
            points: OnceCell::new(),
            book,
        }))
    }

    /// The free variables, then the dependent ones, each in order of construction; then the inverses.
    pub(super) fn legend(&self) -> Vec<LegendEntry> {
        let Self::Figure(stage) = self else {
            return Vec::new();
        };
        let is_free = |v: &Variable| {
            v.stated
                .is_some_and(|v| stage.book.statement.free.contains(&v))
        };
        let mut variables = Vec::from_iter(&stage.variables);
        variables.sort_by_key(|&v| (!is_free(v), stage.meaning(v).map_or(usize::MAX, |m| m.slot)));
        let entry = |v: &Variable| LegendEntry {
            name: v.name.clone(),
            latex: latex_name(&v.name),
            words: v.words.clone(),
            free: is_free(v),
            lit: v.lit.clone(),
        };
        variables.into_iter().map(entry).collect()
    }

    pub(super) fn empty_overlay(&self) -> Overlay {
        Overlay {
            ground: self.ground(),
            ..Overlay::default()
        }
    }

    fn ground(&self) -> Ground {
        let plane = |source: &PlotSource| {
            let budget = Budget::unlimited().with_polls(PLOT_POLLS);
            let plot = porism_rings::plot(source, &PlotRequest::default(), &budget).ok()?;
            Some(Ground::Plane {
                axes: plot.axes?,
                bounds: plot.bounds,
                zeros: plot.points,
            })
        };
        match self {
            Self::None => None,
            Self::Figure(stage) => {
                (stage.book.gloss.claim).map(|id| Ground::Figure { claim: id.index() })
            }
            Self::Plane(source, ground) => Some(
                ground
                    .get_or_init(|| plane(source).unwrap_or_default())
                    .clone(),
            ),
        }
        .unwrap_or_default()
    }

    pub(super) fn portrait(&self, ring: &Ring, name: &str, f: &Polynomial) -> Portrait {
        match self {
            Self::None => Portrait::default(),
            Self::Figure(stage) => stage.portrait(ring, name, f),
            Self::Plane(..) => {
                let curve = |f: IntPoly| {
                    let Ground::Plane { axes, .. } = self.ground() else {
                        return None;
                    };
                    let unknowns = [ring.index_of(&axes[0])?, ring.index_of(&axes[1])?];
                    Some((CurveEquation::new(&f, &[0, 1], unknowns)?, None))
                };
                Portrait {
                    curve: numerator(ring, f)
                        .filter(|f| !f.is_constant())
                        .and_then(curve),
                    ..Portrait::default()
                }
            }
        }
    }
}

/// `f` without its denominators, if it is small enough to draw.
fn numerator(ring: &Ring, f: &Polynomial) -> Option<IntPoly> {
    let size: u64 = f.terms().iter().map(|term| term.coefficient.bits()).sum();
    let integral = (size <= MOST_BITS).then(|| ring.to_integral(f, &Budget::unlimited()));
    Some(integral?.ok()?.0)
}

impl FigureStage {
    fn meaning(&self, variable: &Variable) -> Option<&Meaning> {
        self.book.gloss.variables.get(variable.stated?)
    }

    fn portrait(&self, ring: &Ring, name: &str, f: &Polynomial) -> Portrait {
        let mut portrait = Portrait::default();
        let whole = numerator(ring, f);
        let present = whole
            .as_ref()
            .map_or_else(|| f.variables(), IntPoly::variables);
        let present = Vec::from_iter(present.iter().map(|&index| &self.variables[index]));
        portrait.variables = present.iter().map(|v| v.name.clone()).collect();

        let mut generators = self.generators.iter().enumerate();
        if let Some((index, (_, given, about))) = generators.find(|(_, (own, ..))| own == name)
            && are_proportional(ring, given, f)
        {
            (portrait.fact, portrait.lit) = (about.clone(), self.book.generator_lit(index));
        }
        let inverses = Vec::from_iter(present.iter().filter(|v| v.stated.is_none()));
        inverses.iter().for_each(|v| portrait.lit.add(&v.lit));
        let Some(whole) = whole.filter(|f| inverses.is_empty() && !f.is_zero()) else {
            return portrait;
        };

        // From here on it is a polynomial of the statement's ring.
        let stated = whole.rename(|index| self.variables[index].stated.unwrap_or_default());
        let found = self.add_curve(&stated, &mut portrait);
        let statement = &self.book.statement;
        let is_it = |g: &Polynomial| {
            ring.import(&statement.ring, g)
                .is_some_and(|g| are_proportional(ring, &g, f))
        };
        let claim = statement
            .claims
            .iter()
            .find(|g| !f.is_constant() && is_it(&g.polynomial));
        // A hypothesis that happens to be the claim's equation must not seem to assume the claim.
        let remark = match (portrait.fact.is_empty(), statement.claims.len()) {
            (true, 1) => "this is the claim",
            (true, _) => "this is part of the claim",
            (false, _) => "the claim will ask for just this equation",
        };
        let fact = match (found, claim) {
            (Some(fact), Some(_)) => Some(format!("{fact}, and {remark}")),
            (None, Some(claim)) if statement.claims.len() == 1 && portrait.fact.is_empty() => {
                Some(format!("{}, and {remark}", claim.words))
            }
            (found, _) => found,
        };
        if claim.is_some() {
            portrait.lit.add(&self.book.claim_lit());
        }
        if let Some(fact) = fact {
            (portrait.fact, portrait.is_found) = (words(&fact), true);
        }
        portrait
    }

    /// Adds the curve of a polynomial of the statement's ring, and returns the plain fact that it is.
    fn add_curve(&self, f: &IntPoly, portrait: &mut Portrait) -> Option<String> {
        let (statement, meanings) = (&self.book.statement, &self.book.gloss.variables);
        let rank = |&v: &usize| (!statement.free.contains(&v), meanings[v].slot);
        let variables = f.variables();
        let latest = variables.iter().copied().max_by_key(rank)?;
        portrait.lit.add(&Lit {
            points: meanings[latest].points.clone(),
            ..Lit::default()
        });
        // An auxiliary variable is held still like any other, if a dependent point is left to move.
        let moves = |v: &usize| meanings[*v].point.is_some() && rank(v).0 == rank(&latest).0;
        let moving = variables.iter().copied().filter(moves).max_by_key(rank)?;
        let (point, unknowns) = meanings[moving].point.clone()?;
        let slots = Vec::from_iter(meanings.iter().map(|meaning| meaning.slot));
        let curve =
            CurveEquation::new(f, &slots, unknowns).filter(|curve| curve.fits(&self.values));
        portrait.curve = curve.map(|curve| (curve, Some(point.clone())));

        let [x, y] = unknowns.map(|slot| slots.iter().position(|&own| own == slot));
        let points = self.points.get_or_init(|| Points::new(statement, meanings));
        let (place, named) = points.locus(f, [x?, y?])?;
        portrait.lit.add(&Lit {
            points: named,
            ..Lit::default()
        });
        Some(format!("{point} is on {place}"))
    }
}

/// Whether each is a multiple of the other by a nonzero coefficient. Their terms may be in any order.
pub(super) fn are_proportional(ring: &Ring, f: &Polynomial, g: &Polynomial) -> bool {
    let monic = |f: &Polynomial| ring.monic(&ring.polynomial(f.terms().iter().cloned()));
    f.terms().len() == g.terms().len() && f.variables() == g.variables() && monic(f) == monic(g)
}
