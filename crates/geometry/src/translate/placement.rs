//! Choosing coordinates: where the axes go, and which coordinates the assumptions fix.

use std::rc::Rc;

use num_complex::Complex64;

use super::formula::Formula;
use crate::evaluation::Evaluation;
use crate::figure::Figure;
use crate::id::{Id, Layout};
use crate::motion::Motion;
use crate::nondegeneracy::Nondegeneracy;
use crate::plane::number::Num;
use crate::plane::{Frame, Setting};
use crate::table::entry::Slot;

/// The map z ↦ (z − origin)/unit, from the drawing to the chosen coordinates.
#[derive(Clone, Copy, Debug)]
pub struct Axes {
    pub(super) origin: Complex64,
    pub(super) unit: Complex64,
}

impl Axes {
    /// Those that the first two of some points fix.
    pub(super) fn through(base: &[Id], layout: &Layout, frame: Frame) -> Self {
        let mut places = base
            .iter()
            .filter_map(|id| layout[id.0])
            .map(|[x, y]| Complex64::new(x, y));
        let origin = places.next().unwrap_or_default();
        let unit = places
            .next()
            .map(|second| second - origin)
            .filter(|unit| unit.norm().is_normal())
            .unwrap_or(1.0.into());
        let unit = if frame == Frame::Unit {
            unit
        } else {
            unit / unit.norm()
        };
        Self { origin, unit }
    }

    pub(crate) fn inward(self, [x, y]: [f64; 2]) -> [f64; 2] {
        let z = (Complex64::new(x, y) - self.origin) / self.unit;
        [z.re, z.im]
    }

    /// Back to the drawing, for a point whose coordinates may be complex.
    pub fn outward(self, [x, y]: [Complex64; 2]) -> [Complex64; 2] {
        let Self { origin, unit } = self;
        [
            origin.re + unit.re * x - unit.im * y,
            origin.im + unit.im * x + unit.re * y,
        ]
    }
}

/// The figures in which a condition fails.
#[derive(Clone, Debug)]
pub enum Special {
    Worded(Nondegeneracy),
    Formula(Rc<Formula>),
}

impl Special {
    /// Numbers that all vanish in this case, in the textbook's coordinates.
    pub(crate) fn in_textbook(&self, evaluation: &Evaluation) -> Option<Vec<Num>> {
        match self {
            Self::Formula(formula) => Some(vec![formula.in_evaluation(evaluation)?]),
            Self::Worded(Nondegeneracy::Parametrised { .. } | Nondegeneracy::Proper(_)) => None,
            Self::Worded(meaning) => meaning.parts(evaluation),
        }
    }
}

/// Some of a figure's objects, and the coordinates to give them.
#[derive(Clone, Debug)]
pub struct Placement {
    /// In the order in which they are constructed.
    pub objects: Vec<Id>,
    /// The first two free points among them, which fix the axes.
    pub base: Vec<Id>,
    pub setting: Setting,
    /// It is about the figures that are special in all these ways, and in none of those `avoided`.
    pub cases: Vec<Special>,
    avoided: Vec<Special>,
}

impl Placement {
    /// The same without provisos of our own.
    pub fn as_stated(&self) -> Self {
        let mut placement = self.clone();
        placement.setting.as_stated = true;
        placement
    }

    /// Those of its figures that meet these conditions.
    pub fn avoiding(&self, conditions: &[Nondegeneracy]) -> Self {
        let mut placement = self.clone();
        (placement.avoided).extend(conditions.iter().cloned().map(Special::Worded));
        placement
    }

    /// Those of its figures that are in one special case and outside others, unless that cannot
    /// be said in equations. The figures that its coordinates miss are given new ones.
    pub fn within(&self, case: Special, avoided: &[Special]) -> Option<Self> {
        let mut inner = self.clone();
        match &case {
            &Special::Worded(Nondegeneracy::Parametrised { point, .. }) => {
                inner.setting.missed.push(point)
            }
            Special::Worded(meaning) if !meaning.is_one_relation() => return None,
            Special::Worded(meaning) => {
                if matches!(self.base[..], [a, b] if *meaning == Nondegeneracy::apart(a, b)) {
                    inner.setting.frame = Frame::OnAxis;
                }
            }
            Special::Formula(_) => {}
        }
        let is_readable = |special: &Special, setting: &Setting| match special {
            Special::Worded(_) => true,
            Special::Formula(formula) => formula.is_readable_in(setting),
        };
        inner.cases.push(case);
        inner.avoided.extend_from_slice(avoided);
        inner
            .avoided
            .retain(|special| is_readable(special, &inner.setting));
        let is_whole = inner
            .cases
            .iter()
            .all(|special| is_readable(special, &inner.setting));
        is_whole.then_some(inner)
    }

    pub fn axes(&self, layout: &Layout) -> Axes {
        Axes::through(&self.base, layout, self.setting.frame)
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
    pub fn scope(&self, relations: &[Id], whole: bool) -> Vec<Id> {
        let named = self
            .ids()
            .filter(|&id| whole && self.name(id).is_some() && Slot::Shape.accepts(self.kind(id)));
        let assumed = self.assumptions.iter().map(|&(id, _)| id);
        self.ancestry(named.chain(assumed).chain(relations.iter().copied()))
    }

    /// The prover's coordinates, which are `parametric`, owe nothing to the drawing. The textbook's
    /// have the free variables of the drawn family.
    pub fn place(
        &self,
        objects: Vec<Id>,
        layout: &Layout,
        frame: Frame,
        parametric: bool,
    ) -> Placement {
        let objects = self.construction_order(objects);
        let free = objects.iter().copied().filter(|&id| self.is_free(id));
        let base = Vec::from_iter(free.take(2));
        let placement = Placement {
            objects,
            base,
            setting: Setting {
                frame,
                parametric,
                ..Setting::default()
            },
            cases: Vec::new(),
            avoided: Vec::new(),
        };
        let measured = self.ancestry(self.picked());
        let is_sound = |layout: &Layout| self.sketch(&measured, layout).undefined.is_empty();
        let tries = if parametric && !measured.is_empty() {
            20
        } else {
            0
        };
        let anywhere = (0..tries).map(|seed| self.scattered(seed)).filter(is_sound);
        // A layout may be nearly special by chance. It then fixes fewer of the last coordinates.
        let lateness = |placement: &Placement| {
            let coordinates = (placement.objects.iter().rev()).flat_map(|&id| [(id, 1), (id, 0)]);
            Vec::from_iter(coordinates.map(|c| placement.setting.constrained.contains(&c)))
        };
        let choices = anywhere
            .take(3)
            .map(|anywhere| self.fitted(&placement, &anywhere));
        (choices.max_by_key(lateness)).unwrap_or_else(|| self.fitted(&placement, layout))
    }

    /// The placement, with those coordinates dependent that the assumptions fix near a layout.
    pub fn fitted(&self, placement: &Placement, layout: &Layout) -> Placement {
        let (base, frame) = (&placement.base, placement.setting.frame);
        let is_variable = |(id, axis): (Id, usize)| {
            !base.contains(&id) || id != base[0] && axis == 0 && frame == Frame::OnAxis
        };
        let (layout, mut fitted) = (placement.in_axes(layout), placement.clone());
        fitted.setting.constrained =
            Motion::new(self).constrained(&layout, &placement.objects, &is_variable);
        fitted
    }

    /// Constructs the objects in their coordinates, and adds the assumptions.
    pub fn evaluate_placed(&self, placement: &Placement, layout: &Layout) -> Evaluation {
        let mut evaluation = self.evaluate(
            &placement.objects,
            &placement.in_axes(layout),
            placement.setting.clone(),
        );
        evaluation.plane.constructed = evaluation.plane.variables.len();
        for (id, holds) in self.sorted_assumptions() {
            let relation = evaluation.relation(id).clone();
            evaluation.plane.current = id;
            match (
                holds,
                self.construction(id).map(|construction| construction.name),
                self.arguments(id),
            ) {
                (true, ..) => evaluation.plane.assume(&relation),
                (false, Some("collinear"), &[a, b, c]) => evaluation
                    .plane
                    .deny(&relation, Nondegeneracy::triangle([a, b, c])),
                (false, ..) => evaluation.plane.deny(&relation, Nondegeneracy::Stated(id)),
            }
        }
        evaluation
    }
}

impl Evaluation {
    /// Adds the special cases of a placement to the hypotheses of the current relation.
    pub fn specialise(&mut self, placement: &Placement) {
        let parts = |special: &Special, evaluation: &Evaluation| match special {
            Special::Worded(meaning) => meaning.parts(evaluation),
            Special::Formula(formula) => Some(vec![formula.number()]),
        };
        // Where a case cannot be written down, more figures are considered, which does no harm.
        for case in &placement.cases {
            let zeros = parts(case, self).unwrap_or_default();
            self.plane.specialise(zeros);
        }
        for special in &placement.avoided {
            let meaning = match special {
                Special::Worded(Nondegeneracy::Stated(_)) => continue,
                Special::Worded(meaning) => meaning.clone(),
                Special::Formula(_) => Nondegeneracy::Unnamed,
            };
            let parts = parts(special, self).unwrap_or_else(|| vec![Num::whole(1)]);
            self.plane.require(meaning, parts);
        }
    }
}
