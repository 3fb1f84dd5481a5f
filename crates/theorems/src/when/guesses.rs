//! The relations among which a missing hypothesis is sought. They are listed with no regard to
//! what the claim says.

use porism_geometry::{Figure, Group, Id, Kind};

use crate::order::guesses::{corners, of_order, of_special_figures, phrase};
use crate::term::{Term, call, of_two};

/// Relations are sought among only so many points, and so many named curves.
const MOST_POINTS: usize = 7;
const MOST_CURVES: usize = 6;
/// The angles that a hypothesis may fix, beside the right angle.
const ANGLES: [u32; 6] = [60, 120, 45, 135, 30, 150];

pub(super) struct Guess {
    pub term: Term,
    pub id: Id,
    /// Whether it speaks only of points that can be dragged.
    pub is_on_placed_points: bool,
    /// Whether it takes more than one equation, as that a triangle is equilateral does.
    pub is_strong: bool,
}

impl Guess {
    fn new(figure: &Figure, term: Term, id: Id) -> Self {
        let is_shape = figure
            .construction(id)
            .is_some_and(|it| it.group == Group::Shapes);
        let is_place = matches!(term, Term::Call("=", _))
            && figure.kind(figure.arguments(id)[0]) == Kind::Point;
        Self {
            is_on_placed_points: built_points(figure, &term) == 0,
            is_strong: is_shape || is_place,
            term,
            id,
        }
    }

    pub(super) fn words(&self, figure: &Figure) -> String {
        match (&self.term, figure.arguments(self.id)) {
            (Term::Call("concyclic", _), &[a, b, c, p]) => {
                let [a, b, c, p] = [a, b, c, p].map(|id| figure.words(id));
                format!("{p} is on the circumcircle of {a}{b}{c}")
            }
            _ => phrase(figure, self.id).replace('|', ""),
        }
    }
}

/// Adds the guesses to the figure. Weak ones come first, and among those, the ones about the
/// earliest points: a hypothesis should speak of what is given, and not of what is built on it.
pub(super) fn guesses(figure: &mut Figure, claim: Id, wants_order: bool) -> Vec<Guess> {
    let terms = match wants_order {
        true => of_order(figure, &figure.scope(&[claim], false)),
        false => equations(figure, claim),
    };
    let mut guesses = Vec::new();
    for term in terms {
        let built = term.build(figure);
        if let Some(id) = built.filter(|&id| figure.speaks_of_order(&[id]) == wants_order) {
            guesses.push(Guess::new(figure, term, id));
        }
    }
    let is_square = |it: &Guess| matches!(it.term, Term::Call("square", _));
    guesses.sort_by_cached_key(|it| (it.is_strong, built_points(figure, &it.term), is_square(it)));
    guesses
}

fn equations(figure: &Figure, claim: Id) -> Vec<Term> {
    let named = |objects: Vec<Id>, is_wanted: fn(Kind) -> bool| {
        let is_named = |&id: &Id| matches!(Term::of(figure, id), Some(Term::Named(_)));
        Vec::from_iter(
            objects
                .into_iter()
                .filter(|&id| is_wanted(figure.kind(id)))
                .filter(is_named),
        )
    };
    let mut points = named(figure.scope(&[claim], false), |kind| kind == Kind::Point);
    points.sort_by_key(|&id| !figure.is_movable(id));
    points.truncate(MOST_POINTS);
    points.sort_unstable();
    let mut curves = named(figure.scope(&[claim], true), |kind| {
        matches!(kind, Kind::Line | Kind::Circle | Kind::Conic)
    });
    curves.truncate(MOST_CURVES);

    let mut terms = of_curves(&points, &curves);
    terms.extend(of_special_figures(&points));
    terms.extend(of_measures(&points));
    // That two named points are one would make many a claim true by making it empty.
    terms.retain(
        |term| !matches!(term, Term::Call("=", sides) if matches!(sides[1], Term::Named(_))),
    );
    terms
}

fn built_points(figure: &Figure, term: &Term) -> usize {
    let is_built = |&id: &Id| figure.kind(id) == Kind::Point && !figure.is_movable(id);
    term.subjects().into_iter().filter(is_built).count()
}

fn of_curves(points: &[Id], curves: &[Id]) -> Vec<Term> {
    let mut terms = Vec::new();
    for (index, &curve) in curves.iter().enumerate() {
        terms.extend(points.iter().map(|&point| call("lies_on", &[point, curve])));
        // Those that make no sense for their two curves are refused when they are built.
        for name in ["tangent", "parallel", "perpendicular"] {
            terms.extend(
                curves[..index]
                    .iter()
                    .map(|&other| call(name, &[other, curve])),
            );
        }
    }
    terms
}

/// Fixed angles, and one side of a corner twice the other.
fn of_measures(points: &[Id]) -> Vec<Term> {
    let (corners, mut terms) = (corners(points), Vec::new());
    for size in ANGLES {
        terms.extend(
            corners
                .iter()
                .map(|it| of_two("=", call("angle", it), Term::Degrees(size))),
        );
    }
    for [a, b, c] in corners.iter().flat_map(|&[a, b, c]| [[a, b, c], [c, b, a]]) {
        let twice = of_two("*", Term::Number(2), call("distance", &[b, c]));
        terms.push(of_two("=", call("distance", &[b, a]), twice));
    }
    terms
}
