//! The answer to `locus` and `envelope`, in words and as JSON.

mod wording;

use std::fmt;

use porism_algebra::{Domain, Order, Ring};
use porism_geometry::{Figure, Tracer};
use porism_syntax::Typeset;
use porism_theorems::Component;
use serde::Serialize;

/// The curves that a point draws, or that a moving line or circle touches.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Locus {
    /// The irreducible polynomials in x and y, one for each of the `components`.
    pub value: Vec<String>,
    /// The answer in a sentence: "P moves on the circle with diameter AB."
    pub headline: String,
    /// The curves of which real positions fill an arc.
    pub components: Vec<LocusComponent>,
    /// Curves that the equations allow and the figure does not.
    pub dropped: Vec<LocusComponent>,
    /// Places that are reached and are on no component, rounded.
    pub points: Vec<[f64; 2]>,
    /// Whether it fills a region of the plane. It then has no equation.
    pub region: bool,
    /// What moves, and what is held.
    pub explanation: String,
}

/// One irreducible curve.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LocusComponent {
    /// It is zero on the curve.
    pub polynomial: String,
    /// The same in LaTeX, cut short if it is long.
    pub latex: String,
    /// The degree of the polynomial.
    pub degree: u32,
    /// Such as "the circle with diameter AB", or "a quartic".
    pub name: String,
    /// Why it was dropped, if it was.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// A relation that says the same of every such figure, and is yet to be proved.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub claim: Option<String>,
    /// For `locus(P, relation)`, a place on it where the relation holds, rounded.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub example: Option<[f64; 2]>,
}

impl LocusComponent {
    fn new(figure: &Figure, tracer: Tracer, component: &Component, is_alone: bool) -> Self {
        let ring = Ring::new(Domain::Rationals, ["x", "y"], Order::Grevlex);
        let mut f = ring.from_integral(&component.equation);
        if ring.text(&f).starts_with('-') {
            f = ring.neg(&f);
        }
        let is_kept = component.dropped.is_none();
        let claim = wording::claim(figure, tracer, &component.name);
        Self {
            polynomial: ring.text(&f),
            latex: Typeset::abridged(&ring, &f).latex,
            degree: component.equation.total_degree(),
            name: wording::name(figure, &component.name),
            reason: (component.dropped.as_ref()).map(|it| wording::reason(figure, it)),
            claim: claim.filter(|_| is_kept && is_alone && tracer.relation.is_none()),
            example: Some(component.example).filter(|_| is_kept && tracer.relation.is_some()),
        }
    }
}

impl Locus {
    pub(crate) fn new(figure: &Figure, tracer: Tracer, found: &porism_theorems::Locus) -> Self {
        let kept = found.components.iter().filter(|it| it.dropped.is_none());
        let is_alone = kept.count() == 1;
        let all =
            (found.components.iter()).map(|it| LocusComponent::new(figure, tracer, it, is_alone));
        let (components, dropped): (Vec<_>, _) = all.partition(|it| it.reason.is_none());
        let names = Vec::from_iter(components.iter().map(|it| it.name.clone()));
        Self {
            value: components.iter().map(|it| it.polynomial.clone()).collect(),
            headline: wording::headline(figure, tracer, names, found),
            explanation: wording::explanation(figure, tracer, found),
            points: found.points.clone(),
            region: found.is_region,
            components,
            dropped,
        }
    }
}

/// The headline, each equation, and what was left out.
impl fmt::Display for Locus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.headline)?;
        for it in &self.components {
            writeln!(f, "{} = 0", it.polynomial)?;
        }
        for it in &self.dropped {
            let reason = it.reason.as_deref().unwrap_or_default();
            writeln!(f, "Left out: {}, {} = 0. {reason}", it.name, it.polynomial)?;
        }
        f.write_str(&self.explanation)
    }
}
