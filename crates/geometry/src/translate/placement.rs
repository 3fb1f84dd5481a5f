//! Choosing coordinates: where the axes go, and which coordinates the assumptions fix.

use num_complex::Complex64;

use crate::figure::{Figure, Id, Layout};
use crate::motion::Motion;
use crate::plane::{Frame, Setting};
use crate::table::Slot;
use crate::trace::Trace;
use crate::wording::Wording;

/// The map z ↦ (z − origin)/unit, from the drawing to the chosen coordinates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Axes {
    origin: Complex64,
    unit: Complex64,
}

impl Axes {
    pub(crate) fn inward(self, [x, y]: [f64; 2]) -> [f64; 2] {
        let z = (Complex64::new(x, y) - self.origin) / self.unit;
        [z.re, z.im]
    }

    /// Back to the drawing, for a point whose coordinates may be complex.
    pub(crate) fn outward(self, [x, y]: [Complex64; 2]) -> [Complex64; 2] {
        let Self { origin, unit } = self;
        [
            origin.re + unit.re * x - unit.im * y,
            origin.im + unit.im * x + unit.re * y,
        ]
    }
}

/// Some of a figure's objects, and the coordinates to give them.
#[derive(Clone, Debug)]
pub(crate) struct Placement {
    pub objects: Vec<Id>,
    /// The first two free points among them, which fix the axes.
    pub base: Vec<Id>,
    pub setting: Setting,
}

impl Placement {
    pub(crate) fn axes(&self, layout: &Layout) -> Axes {
        let places = Vec::from_iter(
            self.base
                .iter()
                .filter_map(|id| layout[id.0])
                .map(|[x, y]| Complex64::new(x, y)),
        );
        let origin = places.first().copied().unwrap_or_default();
        let unit = places
            .get(1)
            .map(|second| second - origin)
            .filter(|unit| unit.norm().is_normal())
            .unwrap_or(1.0.into());
        Axes {
            origin,
            unit: if self.setting.frame == Frame::Unit {
                unit
            } else {
                unit / unit.norm()
            },
        }
    }

    fn in_axes(&self, layout: &Layout) -> Layout {
        let axes = self.axes(layout);
        layout
            .iter()
            .map(|at| at.map(|at| axes.inward(at)))
            .collect()
    }
}

impl Figure {
    /// All that some relations and the assumptions are about; with `whole`, every named shape too.
    pub(crate) fn scope(&self, relations: &[Id], whole: bool) -> Vec<Id> {
        let named = self
            .ids()
            .filter(|&id| whole && self.name(id).is_some() && Slot::Shape.accepts(self.kind(id)));
        let assumed = self.assumptions.iter().map(|&(id, _)| id);
        self.ancestry(named.chain(assumed).chain(relations.iter().copied()))
    }

    pub(crate) fn place(
        &self,
        objects: Vec<Id>,
        layout: &Layout,
        frame: Frame,
        parametric: bool,
    ) -> Placement {
        let base = Vec::from_iter(
            objects
                .iter()
                .copied()
                .filter(|&id| self.is_free(id))
                .take(2),
        );
        let mut placement = Placement {
            objects,
            base: base.clone(),
            setting: Setting {
                frame,
                parametric,
                ..Setting::default()
            },
        };
        let is_variable = |(id, axis): (Id, usize)| {
            !base.contains(&id) || id != base[0] && axis == 0 && frame == Frame::OnAxis
        };
        placement.setting.constrained =
            Motion::new(self).constrained(&placement.in_axes(layout), &is_variable);
        placement
    }

    /// Constructs the objects in their coordinates, and adds the assumptions.
    pub(crate) fn trace_placed(&self, placement: &Placement, layout: &Layout) -> Trace {
        let mut trace = self.trace(
            &placement.objects,
            &placement.in_axes(layout),
            placement.setting.clone(),
        );
        for &(id, holds) in &self.assumptions {
            let relation = trace.relation(id).clone();
            trace.plane.current = id;
            match (
                holds,
                self.construction(id).map(|construction| construction.name),
                self.arguments(id),
            ) {
                (true, ..) => trace.plane.assume(&relation),
                (false, Some("collinear"), &[a, b, c]) => {
                    trace.plane.deny(&relation, Wording::triangle([a, b, c]))
                }
                (false, ..) => trace.plane.deny(&relation, Wording::Stated(id)),
            }
        }
        trace
    }
}
