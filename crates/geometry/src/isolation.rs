//! One definition or hypothesis taken out of its figure, to see what it says by itself.

use porism_algebra::Budget;

use crate::drawing::Shape;
use crate::evaluation::Evaluation;
use crate::figure::Figure;
use crate::id::Id;
use crate::motion::Motion;
use crate::plane::{Plane, Setting};
use crate::table::entry::{Kind, Origin};

/// By what share of the figure's size the points are shaken.
const SHAKE: f64 = 0.01;

/// Some objects, with the named points that they are built from set free.
pub struct Isolated {
    /// Its objects have the ids that they had in the whole figure.
    figure: Figure,
    /// The objects, and all that they are still built from, in order.
    pub objects: Vec<Id>,
}

impl Figure {
    /// Takes out some objects and assumed relations, starting from where they are drawn. It is
    /// `None` if they make no sense without the rest.
    pub fn isolate(&self, own: &[Id], drawn: &[Option<Shape>]) -> Option<Isolated> {
        let mut figure = self.clone();
        figure.assumptions.retain(|(id, _)| own.contains(id));
        for id in self.ancestry(own.iter().copied()) {
            let object = &mut figure.objects[id.0];
            if let Some(Shape::Point(at)) = drawn[id.0] {
                figure.layout[id.0] = Some(at);
            }
            if object.kind == Kind::Point && object.name.is_some() && !own.contains(&id) {
                (object.origin, object.arguments) = (Origin::Free, Vec::new());
            }
        }
        let objects = figure.ancestry(own.iter().copied());
        let mut trial = Evaluation::new(Plane::new(Setting::default(), 1.0));
        for &id in &objects {
            let object = &figure.objects[id.0];
            (trial.construct(id, &object.origin, &object.arguments, figure.layout[id.0])).ok()?;
        }
        Some(Isolated { figure, objects })
    }
}

impl Isolated {
    /// The objects at a random position near the drawn one. What a construction takes for granted,
    /// as that a tangent's point is on its circle, is kept true.
    pub fn sample(&self, seed: u64, budget: &Budget) -> Option<Vec<Option<Shape>>> {
        let figure = &self.figure;
        let granted = |evaluation: &Evaluation| {
            let obligations = evaluation.plane.obligations.iter();
            obligations.map(|(_, zero)| zero.drawn).collect()
        };
        let motion = Motion::new(figure).and(self.objects.clone(), granted);
        let start = figure.jiggled(&figure.layout, SHAKE, seed);
        let layout = motion.within(budget).attempts(&start, &|_| true).next()?;
        let shapes = figure.shapes(&self.objects, &layout);
        (self.objects.iter().all(|id| shapes[id.0].is_some())).then_some(shapes)
    }
}
