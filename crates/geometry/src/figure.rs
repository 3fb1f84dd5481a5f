//! A figure as it was stated: objects built from earlier ones, and assumptions about them.

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use crate::evaluation::Evaluation;
use crate::id::{Id, Layout, extent};
use crate::misuse::Misuse;
use crate::plane::curves::Curve;
use crate::plane::{Plane, Setting, Value};
use crate::strokes::Stroke;
use crate::table::CONSTRUCTIONS;
use crate::table::entry::{Construction, Kind, Origin, Slot};

/// The most arguments that a relation may have.
const MOST_ARGUMENTS: usize = 100;

/// Why an object could not be added to a figure.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FigureError {
    #[error("there is no such construction")]
    Unknown,
    /// No entry of this name takes so many arguments.
    #[error("this is the wrong number of arguments")]
    Count,
    #[error("this argument is of the wrong kind")]
    Kind {
        position: usize,
        expected: Vec<Slot>,
    },
    #[error("this argument must differ from the earlier ones")]
    Repeated { position: usize },
    #[error("`near` only applies to a point on a curve or to an intersection")]
    Near,
    #[error("{0}")]
    Misuse(Misuse),
}

#[derive(Clone, Debug)]
pub(crate) struct Object {
    pub origin: Origin,
    pub arguments: Vec<Id>,
    pub kind: Kind,
    pub name: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Key {
    Number(BigRational),
    Degrees(BigRational),
    Built(&'static str, Vec<Id>, Option<[u64; 2]>),
}

/// Points, curves and relations, each built from earlier ones.
///
/// ```
/// use porism_geometry::{Figure, Shape};
///
/// let mut figure = Figure::new();
/// let [a, b, c] = [(0.0, 0.0), (6.0, 0.0), (2.0, 4.0)].map(|(x, y)| figure.point(x, y));
/// let mut centres = Vec::new();
/// for centre in ["orthocenter", "centroid", "circumcenter"] {
///     centres.push(figure.apply(centre, &[a, b, c], None)?);
/// }
/// let claim = figure.apply("collinear", &centres, None)?;
/// assert_eq!(figure.draw().shape(claim), Some(Shape::Relation(true)));
/// # Ok::<(), porism_geometry::FigureError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Figure {
    pub(crate) objects: Vec<Object>,
    pub(crate) layout: Layout,
    /// Relations, each asserted or denied.
    pub assumptions: Vec<(Id, bool)>,
    /// The same construction on the same arguments is the same object.
    known: FxHashMap<Key, Id>,
    /// Every object is tried out here as it is added, so that later evaluations cannot fail.
    trial: Evaluation,
}

impl Default for Figure {
    fn default() -> Self {
        Self::new()
    }
}

impl Figure {
    pub fn new() -> Self {
        let trial = Evaluation::new(Plane::new(Setting::default(), 1.0));
        Self {
            objects: Vec::new(),
            layout: Vec::new(),
            assumptions: Vec::new(),
            known: FxHashMap::default(),
            trial,
        }
    }

    /// A free point, drawn here at first.
    pub fn point(&mut self, x: f64, y: f64) -> Id {
        self.add(None, Origin::Free, &[], Some([x, y]))
            .expect("a free point has no arguments to misuse")
    }

    pub fn number(&mut self, q: BigRational) -> Id {
        self.add(Some(Key::Number(q.clone())), Origin::Number(q), &[], None)
            .expect("a number has no arguments to misuse")
    }

    pub fn degrees(&mut self, q: BigRational) -> Id {
        self.add(Some(Key::Degrees(q.clone())), Origin::Degrees(q), &[], None)
            .expect("a number has no arguments to misuse")
    }

    /// Applies the entry of [`CONSTRUCTIONS`] that has this name and fits the arguments.
    /// Except for `on`, asking twice gives the same object.
    pub fn apply(
        &mut self,
        name: &str,
        arguments: &[Id],
        near: Option<[f64; 2]>,
    ) -> Result<Id, FigureError> {
        let kinds: Vec<Kind> = arguments.iter().map(|&id| self.kind(id)).collect();
        let construction = look_up(name, &kinds)?;
        if near.is_some() && !construction.takes_near {
            return Err(FigureError::Near);
        }
        let repeated = |&position: &usize| {
            construction.distinct && arguments[..position].contains(&arguments[position])
        };
        if let Some(position) = (0..arguments.len()).find(repeated) {
            return Err(FigureError::Repeated { position });
        }
        let key = Key::Built(
            construction.name,
            arguments.to_vec(),
            near.map(|at| at.map(f64::to_bits)),
        );
        self.add(
            (name != "on").then_some(key),
            Origin::Built(construction),
            arguments,
            near,
        )
    }

    fn add(
        &mut self,
        key: Option<Key>,
        origin: Origin,
        arguments: &[Id],
        near: Option<[f64; 2]>,
    ) -> Result<Id, FigureError> {
        if let Some(&id) = key.as_ref().and_then(|key| self.known.get(key)) {
            return Ok(id);
        }
        let id = Id(self.objects.len());
        let kind = self
            .trial
            .construct(id, &origin, arguments, near)
            .map_err(FigureError::Misuse)?;
        self.objects.push(Object {
            origin,
            arguments: arguments.to_vec(),
            kind,
            name: None,
        });
        self.layout.push(near);
        self.known.extend(key.map(|key| (key, id)));
        Ok(id)
    }

    /// Names an object, unless it has a name. A named object is part of the figure of every
    /// claim; one without a name matters only where it is used.
    pub fn set_name(&mut self, id: Id, name: &str) {
        self.objects[id.0]
            .name
            .get_or_insert_with(|| name.to_owned());
    }

    /// Adds a relation, or with `holds` false its negation, to the hypotheses.
    pub fn assume(&mut self, relation: Id, holds: bool) -> Result<(), FigureError> {
        let Value::Relation(value) = self.trial.value(relation) else {
            return Err(FigureError::Misuse(Misuse::NoRelation));
        };
        if !holds && value.order.is_empty() && (value.zero.is_empty() || !value.exact) {
            return Err(FigureError::Misuse(Misuse::Undeniable));
        }
        if !self.assumptions.contains(&(relation, holds)) {
            self.assumptions.push((relation, holds));
        }
        Ok(())
    }

    /// Every object, each after those that it is built from.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = Id> + use<> {
        (0..self.objects.len()).map(Id)
    }

    pub fn kind(&self, id: Id) -> Kind {
        self.objects[id.0].kind
    }

    pub fn name(&self, id: Id) -> Option<&str> {
        self.objects[id.0].name.as_deref()
    }

    /// `None` for a free point, a number or a number of degrees.
    pub fn construction(&self, id: Id) -> Option<&'static Construction> {
        match self.objects[id.0].origin {
            Origin::Built(construction) => Some(construction),
            _ => None,
        }
    }

    /// What shows the meaning of an object.
    pub fn strokes(&self, id: Id) -> Vec<Stroke> {
        let strokes = |entry: &Construction| (entry.strokes)(id, self.arguments(id));
        self.construction(id).map(strokes).unwrap_or_default()
    }

    /// The size of an object that is a number of degrees.
    pub fn as_degrees(&self, id: Id) -> Option<&BigRational> {
        match &self.objects[id.0].origin {
            Origin::Degrees(q) => Some(q),
            _ => None,
        }
    }

    /// Whether one of these objects is a number, or a number of degrees, with more than three digits.
    pub fn has_fine_number(&self, objects: &[Id]) -> bool {
        objects.iter().any(|id| match &self.objects[id.0].origin {
            Origin::Number(q) | Origin::Degrees(q) => q.numer().bits().max(q.denom().bits()) >= 10,
            _ => false,
        })
    }

    pub fn arguments(&self, id: Id) -> &[Id] {
        &self.objects[id.0].arguments
    }

    pub fn is_free(&self, id: Id) -> bool {
        matches!(self.objects[id.0].origin, Origin::Free)
    }

    /// Whether it is a free point or slides on a curve, and so can be dragged.
    pub fn is_movable(&self, id: Id) -> bool {
        self.is_free(id)
            || self
                .construction(id)
                .is_some_and(|construction| construction.name == "on")
    }

    /// Whether a point is on a curve by its construction or the curve's, or is assumed to be.
    pub fn is_known_on(&self, point: Id, curve: Id) -> bool {
        let assumed = self
            .known
            .get(&Key::Built("lies_on", vec![point, curve], None));
        self.trial.plane.is_noted_on(self.trial.point(point), curve)
            || assumed.is_some_and(|&relation| self.assumptions.contains(&(relation, true)))
    }

    /// The point that a circle is drawn about, or that has been made as its centre.
    pub fn centre_of(&self, circle: Id) -> Option<Id> {
        let made = self
            .known
            .get(&Key::Built("center", vec![circle], None))
            .copied();
        match self.trial.value(circle) {
            Value::Curve(Curve::Circle(circle)) => circle.middle.or(made),
            _ => made,
        }
    }

    /// The object as it was when it was added.
    pub(crate) fn tried(&self, id: Id) -> &Value {
        self.trial.value(id)
    }

    /// Whether it is a relation that speaks of order or size.
    pub fn is_order(&self, id: Id) -> bool {
        matches!(self.tried(id), Value::Relation(relation) if !relation.order.is_empty())
    }

    /// How many equations a relation has.
    pub(crate) fn equation_count(&self, relation: Id) -> usize {
        self.trial.relation(relation).zero.len()
    }

    /// The given objects and all that they are built from, in order.
    pub fn ancestry(&self, of: impl IntoIterator<Item = Id>) -> Vec<Id> {
        let (mut found, mut pending) = (std::collections::BTreeSet::new(), Vec::from_iter(of));
        while let Some(id) = pending.pop() {
            if found.insert(id) {
                pending.extend(self.arguments(id));
            }
        }
        found.into_iter().collect()
    }
}

fn look_up(name: &str, kinds: &[Kind]) -> Result<&'static Construction, FigureError> {
    let named = CONSTRUCTIONS.iter().filter(|entry| entry.name == name);
    named.clone().next().ok_or(FigureError::Unknown)?;
    if kinds.len() > MOST_ARGUMENTS {
        return Err(FigureError::Misuse(Misuse::TooManyArguments));
    }
    let counted = named.filter(|entry| {
        entry.slots.len() == kinds.len() || entry.repeats && entry.slots.len() < kinds.len()
    });
    let best = counted
        .clone()
        .max_by_key(|entry| entry.fitting(kinds))
        .ok_or(FigureError::Count)?;
    let position = best.fitting(kinds);
    if position == kinds.len() {
        return Ok(best);
    }
    let mut expected: Vec<Slot> = counted
        .filter(|entry| entry.fitting(kinds) == position)
        .filter_map(|entry| entry.slot(position))
        .collect();
    expected.dedup();
    Err(FigureError::Kind { position, expected })
}

impl Figure {
    /// Constructs the given objects, which must include all that they are built from.
    pub(crate) fn evaluate(&self, objects: &[Id], layout: &Layout, setting: Setting) -> Evaluation {
        let mut evaluation = Evaluation::new(Plane::new(setting, extent(layout)));
        for &id in objects {
            let object = &self.objects[id.0];
            evaluation
                .construct(id, &object.origin, &object.arguments, layout[id.0])
                .expect("it was tried when it was added");
        }
        evaluation
    }

    /// The same in the drawing's own coordinates.
    pub fn sketch(&self, objects: &[Id], layout: &Layout) -> Evaluation {
        self.evaluate(objects, layout, Setting::default())
    }
}
