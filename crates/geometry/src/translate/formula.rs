//! A condition that has no name: a polynomial in the variables of a proof.

use porism_algebra::Role;
use porism_algebra::integral::IntPoly;

use super::placement::Placement;
use crate::evaluation::Evaluation;
use crate::figure::Figure;
use crate::id::{Id, Layout};
use crate::plane::number::{Approximation, Num};
use crate::plane::{Frame, Purpose, Setting};

/// A polynomial with more terms than this tells a student nothing.
const MOST_TERMS_SHOWN: usize = 12;

#[derive(Debug)]
pub struct Formula {
    pub polynomial: IntPoly,
    pub placement: Placement,
    /// For each variable that is a coordinate, of which point and axis.
    coordinates: Vec<Option<(Id, usize)>>,
    /// Whether its variables all belong to the figure's objects, and so to any claim about them.
    is_constructed: bool,
}

impl Formula {
    pub fn new(polynomial: IntPoly, placement: &Placement, evaluation: &Evaluation) -> Self {
        let coordinates = (0..evaluation.plane.variables.len())
            .map(|variable| evaluation.coordinate(variable))
            .collect();
        Self {
            is_constructed: polynomial.degrees().len() <= evaluation.plane.constructed,
            polynomial,
            placement: placement.clone(),
            coordinates,
        }
    }

    /// Whether its variables mean the same under another setting of its placement.
    pub(crate) fn is_readable_in(&self, setting: &Setting) -> bool {
        let own = &self.placement.setting;
        self.is_constructed
            && (own.frame, own.parametric, &own.missed)
                == (setting.frame, setting.parametric, &setting.missed)
    }

    /// The polynomial in the figure's own terms. If it is long, or rests on a number that the
    /// student has never seen, only the points that it is about are named.
    pub fn words(&self, figure: &Figure, evaluation: &Evaluation) -> String {
        let used = self.polynomial.variables();
        let name = |variable| match used.contains(&variable) {
            true => self.name(variable, figure, evaluation),
            false => Some(String::new()),
        };
        let names: Option<Vec<_>> = (0..self.polynomial.degrees().len()).map(name).collect();
        let base = &self.placement.base;
        let Some(names) = names.filter(|_| self.polynomial.len() <= MOST_TERMS_SHOWN) else {
            let owners = used
                .iter()
                .filter_map(|&v| Some(evaluation.plane.variables.get(v)?.owner));
            let mut points = figure.ancestry(owners.chain(base.iter().copied()));
            points.retain(|&id| figure.is_movable(id));
            let points = Vec::from_iter(points.into_iter().map(|id| figure.point_words(id)));
            return format!("{} are in general position", points.join(", "));
        };
        let second = match self.placement.setting.frame {
            Frame::Unit => "is (1, 0)",
            _ => "is on the x-axis",
        };
        let axes = base.iter().zip(["is (0, 0)", second]);
        let axes =
            Vec::from_iter(axes.map(|(&id, place)| format!("{} {place}", figure.point_words(id))));
        format!(
            "{} ≠ 0 (where {})",
            self.polynomial.text(&names),
            axes.join(", ")
        )
    }

    /// A variable as a student would write it.
    fn name(&self, index: usize, figure: &Figure, evaluation: &Evaluation) -> Option<String> {
        let variable = evaluation.plane.variables.get(index)?;
        let names = |ids: &[Id]| {
            ids.iter()
                .map(|&id| figure.name(id))
                .collect::<Option<String>>()
        };
        match (self.coordinates[index], &variable.purpose) {
            (Some((id, axis)), _) => Some(format!("{}_{}", ['x', 'y'][axis], figure.name(id)?)),
            (_, Purpose::Measure(ends)) if ends.len() == 2 => Some(format!("|{}|", names(ends)?)),
            (_, Purpose::Measure(ends)) if ends.len() == 3 => {
                Some(format!("(2[{}])", names(ends)?))
            }
            (_, Purpose::Parameter) => {
                let curve = *figure.arguments(variable.owner).first()?;
                let &[a, b] = figure.arguments(curve) else {
                    return None;
                };
                let (part, whole) = (names(&[a, variable.owner])?, names(&[a, b])?);
                (figure.construction(curve)?.name == "line").then(|| format!("({part} : {whole})"))
            }
            (_, Purpose::Number) => Some(format!("{:.4}…", variable.drawn)),
            _ if variable.role == Role::Constant => Some(format!("{:.4}…", variable.drawn)),
            _ => None,
        }
    }

    /// The polynomial as a formula in the variables of an evaluation, whose drawn value means nothing.
    pub(crate) fn number(&self) -> Num {
        let variable = |index| Some(super::unknown(index));
        (self.substituted(&variable, &Num::whole(1))).expect("every variable stands for itself")
    }

    /// The same polynomial in an evaluation whose second point is (u₁, 0), if it is in coordinates
    /// alone and the axes are the same.
    pub(crate) fn in_evaluation(&self, evaluation: &Evaluation) -> Option<Num> {
        if !evaluation
            .plane
            .free_points
            .starts_with(&self.placement.base)
        {
            return None;
        }
        let unit = match (self.placement.setting.frame, &self.placement.base[..]) {
            (Frame::Unit, &[_, second]) => evaluation.point(second).at.x.clone(),
            _ => Num::whole(1),
        };
        let coordinate = |variable: usize| {
            let (id, axis) =
                (*self.coordinates.get(variable)?).filter(|&(id, _)| evaluation.has(id))?;
            Some(evaluation.point(id).at.parts().swap_remove(axis))
        };
        self.substituted(&coordinate, &unit)
    }

    /// The polynomial at these values, with its terms brought to one degree by powers of `unit`.
    fn substituted(&self, value: &dyn Fn(usize) -> Option<Num>, unit: &Num) -> Option<Num> {
        let mut terms = Vec::new();
        for (exponents, c) in self.polynomial.terms() {
            let mut term = Num::constant(num_bigint::BigInt::from(c.clone()).into())
                * unit.pow(self.polynomial.total_degree() - exponents.iter().sum::<u32>());
            for (variable, &n) in exponents.iter().enumerate().filter(|(_, n)| **n > 0) {
                term = term * value(variable)?.pow(n);
            }
            terms.push(term);
        }
        // In pairs, so that the formula stays shallow.
        while terms.len() > 1 {
            let sum = |pair: &[Num]| {
                pair[1..]
                    .iter()
                    .fold(pair[0].clone(), |sum, term| sum + term)
            };
            terms = terms.chunks(2).map(sum).collect();
        }
        terms.pop()
    }

    /// Its value in a figure. That is not a number if it has abbreviations or roots of the claim's.
    pub fn reading(&self, figure: &Figure, sketch: &Evaluation, start: &Layout) -> Approximation {
        let mut layout = start.clone();
        for &id in self
            .placement
            .objects
            .iter()
            .filter(|&&id| figure.is_movable(id))
        {
            layout[id.0] = Some(sketch.point(id).at.drawn());
        }
        let variables = figure
            .evaluate_placed(&self.placement, &layout)
            .plane
            .variables;
        let mut drawn = Vec::from_iter(variables.iter().map(|variable| variable.drawn));
        drawn.resize(
            self.coordinates.len().max(self.polynomial.degrees().len()),
            f64::NAN,
        );
        Approximation {
            value: self.polynomial.evaluate_f64(&drawn),
            scale: self.polynomial.size_of_terms(&drawn),
        }
    }
}
