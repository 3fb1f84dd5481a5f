//! A figure in motion: which points move when a locus is asked for, and what ties them together.

use porism_algebra::{Predicate, Signs};

use crate::evaluation::Evaluation;
use crate::figure::Figure;
use crate::id::{Id, Layout, extent};
use crate::plane::number::Num;
use crate::plane::{Setting, Value};

/// A hypothesis that moves a point by less than this share of the figure holds as it is written.
const NEGLIGIBLE: f64 = 1e-6;

/// What leaves a trace: a point, a point that must satisfy a relation, or a line or circle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tracer {
    pub subject: Id,
    pub relation: Option<Id>,
}

/// The part of a figure that matters to a [`Tracer`].
#[derive(Clone, Debug)]
pub struct Mechanism {
    /// The points that move of their own accord. All other free and sliding points are held.
    pub movers: Vec<Id>,
    /// The relations that bear on them, each asserted or denied.
    pub relations: Vec<(Id, bool)>,
    /// The subject, those relations, and all that they are built from, in order.
    pub objects: Vec<Id>,
}

impl Figure {
    /// The sliding points that the subject depends on move, and so does the subject if it is free.
    /// With a relation, only the subject does. An assumed equation passes the motion on to the
    /// other sliding points that it speaks of.
    pub fn mechanism(&self, Tracer { subject, relation }: Tracer) -> Mechanism {
        let slides = |id: &Id| self.is_movable(*id) && !self.is_free(*id);
        let mut movers = Vec::from_iter(Some(subject).filter(|&id| self.is_free(id)));
        if relation.is_none() {
            movers.extend(self.ancestry([subject]).into_iter().filter(slides));
        }
        let mut relations = Vec::from_iter(relation.map(|id| (id, true)));
        while let Some(&(id, holds)) = self.assumptions.iter().find(|it| {
            !relations.contains(it) && self.ancestry([it.0]).iter().any(|id| movers.contains(id))
        }) {
            relations.push((id, holds));
            if holds && self.equation_count(id) > 0 {
                movers.extend(self.ancestry([id]).into_iter().filter(slides));
            }
        }
        movers.sort_unstable();
        movers.dedup();
        let objects = self.ancestry(relations.iter().map(|it| it.0).chain([subject]));
        Mechanism {
            movers,
            relations,
            objects,
        }
    }

    /// Where points are held: as they are written, unless the hypotheses put them elsewhere.
    pub fn held_layout(&self) -> Layout {
        if self.assumptions.is_empty() {
            return self.layout.clone();
        }
        let (mut layout, reach) = (self.settled(), NEGLIGIBLE * extent(&self.layout));
        for (place, written) in layout.iter_mut().zip(&self.layout) {
            if let (Some([x, y]), Some([u, v])) = (*place, *written)
                && (x - u).hypot(y - v) < reach
            {
                *place = *written;
            }
        }
        layout
    }

    /// Constructs the objects in the drawing's coordinates, exactly and with parameters.
    pub fn in_motion(&self, objects: &[Id], layout: &Layout) -> Evaluation {
        let setting = Setting {
            parametric: true,
            real: true,
            ..Setting::default()
        };
        self.evaluate(objects, layout, setting)
    }
}

impl Evaluation {
    /// The coefficients of x², xy, y², x, y and 1, if the object is a curve.
    pub fn coefficients(&self, curve: Id) -> Option<[Num; 6]> {
        match self.value(curve) {
            Value::Curve(curve) => Some(curve.quadric().0),
            _ => None,
        }
    }

    /// What a relation says of a real figure, unless that is too large to write down.
    pub fn meaning(&self, relation: Id, holds: bool) -> Option<Predicate<Num>> {
        self.relation(relation).predicate(holds)
    }

    /// The signs that numbers must have for an object to exist, each with that object.
    pub fn limits(&self) -> &[(Id, (Num, Signs))] {
        &self.plane.limits
    }

    /// The signs that tell a variable from the other roots of its equation.
    pub fn choices(&self) -> &[(usize, (Num, Signs))] {
        &self.plane.choices
    }
}
