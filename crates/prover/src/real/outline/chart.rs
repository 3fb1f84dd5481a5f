//! A picture of the cases of a proof, where two parameters are left. This is floating point, and
//! only draws.

use std::collections::BTreeSet;
use std::rc::Rc;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Signs};
use porism_ideals::critical_values;

use super::{Context, Fraction, Outliner, Sign, SignStepKind};
use crate::real::evidence::is_indefinite;
use crate::real::halt::Fact;
use crate::real::inference::Rule;
use crate::real::numeric::{Gradings, Numeric};

/// A picture has so many rows and columns.
const SIZE: usize = 150;
/// The polls that finding the cylinders of a decomposition again may take.
const CYLINDER_POLLS: u32 = 3_000;

/// What a part of the picture is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shade {
    /// The hypotheses do not hold there.
    Outside,
    /// A case that has been settled, one that is to come, and the one in hand. Neighbours differ
    /// in the flag.
    Settled(bool),
    Waiting(bool),
    Present(bool),
}

#[derive(Clone, Debug)]
pub struct Picture {
    /// Three variables whose ratios matter, for the corners of a triangle: left, right and top.
    /// Or two, for the axes of a square, each squeezed so that its whole range fits.
    pub variables: Vec<(String, Signs)>,
    /// From the top. There is no shade beyond the triangle.
    pub rows: Vec<Vec<Option<Shade>>>,
}

#[derive(Clone, Debug)]
enum Turn {
    Define(Fraction),
    /// A case is entered, and whether the other one has been settled.
    Enter(Sign, bool),
}

/// The parameters, their region, and the way from there to the case in hand.
#[derive(Clone, Debug)]
pub(super) struct Chart {
    parameters: Rc<[(usize, (String, Signs))]>,
    region: Rc<[Sign]>,
    way: Vec<Turn>,
}

impl Outliner<'_> {
    /// A chart for these facts, if they speak of two variables, or of the ratios of three.
    pub(super) fn chart(&self, facts: &[Fact], context: &Context) -> Option<Chart> {
        let first = *facts.first()?;
        let mut premises = BTreeSet::from_iter(
            facts
                .iter()
                .flat_map(|&fact| self.inference(fact).premises.clone()),
        );
        premises.retain(|&premise| {
            premise < first && !matches!(self.inference(premise).rule, Rule::Let { .. })
        });
        let polynomial = |&fact: &Fact| self.polynomial(self.inference(fact).poly);
        let polynomials = premises.iter().chain([&first]).map(polynomial);
        let variables = BTreeSet::from_iter(polynomials.clone().flat_map(IntPoly::variables));
        let parameters = variables
            .iter()
            .map(|&v| Some((v, context.variables.get(v)?.clone())));
        let parameters: Rc<[_]> = parameters.collect::<Option<_>>()?;
        let gradings = Gradings::of(polynomials);
        let weights = Vec::from_iter(variables.iter().map(|&variable| gradings.weights(variable)));
        let are_ratios = weights
            .iter()
            .all(|own| *own == weights[0] && own.iter().any(|&weight| weight != 0));
        let fits = match parameters.len() {
            2 => !are_ratios,
            3 => {
                are_ratios
                    && parameters
                        .iter()
                        .all(|(_, (_, signs))| signs.within(Signs::NOT_NEGATIVE))
            }
            _ => false,
        };
        premises.retain(|premise| {
            !self.from_claim.contains(premise) && self.inference(*premise).signs != Signs::ZERO
        });
        let region = premises
            .into_iter()
            .map(|premise| self.sign(premise))
            .collect();
        fits.then(|| Chart {
            parameters,
            region,
            way: Vec::new(),
        })
    }
}

impl Chart {
    pub(super) fn define(&mut self, fraction: Fraction) {
        self.way.push(Turn::Define(fraction));
    }

    pub(super) fn enter(&mut self, sign: Sign, is_second: bool) {
        self.way.push(Turn::Enter(sign, is_second));
    }

    /// The parameters at a place in the unit square, whose y runs upwards.
    fn at(&self, x: f64, y: f64) -> Option<Vec<f64>> {
        if self.parameters.len() == 3 {
            let weights = vec![1.0 - x - y / 2.0, x - y / 2.0, y];
            return weights
                .iter()
                .all(|&weight| weight > 0.0)
                .then_some(weights);
        }
        let stretched = |(share, (_, (_, signs))): (f64, &(usize, (String, Signs)))| match *signs {
            signs if is_indefinite(signs) => (share - 0.5) / (0.5 - (share - 0.5).abs()),
            signs if signs.meets(Signs::POSITIVE) => share / (1.0 - share),
            _ => (share - 1.0) / share,
        };
        Some(
            [x, y]
                .into_iter()
                .zip(self.parameters.iter())
                .map(stretched)
                .collect(),
        )
    }

    /// The critical values of the first parameter, with the third at 1 if there is one.
    fn cylinders(&self, signs: &[Sign]) -> Vec<f64> {
        let scaled = |sign: &Sign| match self.parameters.get(2) {
            Some(&(unit, _)) => (
                sign.polynomial.substitute(unit, &IntPoly::one()),
                sign.signs,
            ),
            None => (sign.polynomial.clone(), sign.signs),
        };
        let (conditions, share) = (
            Vec::from_iter(signs.iter().map(scaled)),
            Budget::unlimited().with_polls(CYLINDER_POLLS),
        );
        let values = critical_values(&conditions, self.parameters[0].0, &share).unwrap_or_default();
        values.iter().map(|value| value.to_f64()).collect()
    }

    pub(super) fn picture(&self, step: &SignStepKind) -> Picture {
        let is_unchanged = !self.way.iter().any(|turn| matches!(turn, Turn::Define(_)));
        let cylinders = match step {
            SignStepKind::Cells(signs) if is_unchanged => self.cylinders(signs),
            _ => Vec::new(),
        };
        let region = Vec::from_iter(
            self.region
                .iter()
                .map(|sign| (Numeric::new(&sign.polynomial), sign.signs)),
        );
        let way = Vec::from_iter(self.way.iter().map(|turn| match turn {
            Turn::Define(fraction) => (turn, [&fraction.above, &fraction.below].map(Numeric::new)),
            Turn::Enter(sign, _) => (turn, [&sign.polynomial, &IntPoly::one()].map(Numeric::new)),
        }));
        let variables = self.way.iter().filter_map(|turn| match turn {
            Turn::Define(fraction) => Some(fraction.variable),
            Turn::Enter(..) => None,
        });
        let width = variables
            .chain(self.parameters.iter().map(|own| own.0))
            .max()
            .unwrap_or(0)
            + 1;
        let shade = |values: Vec<f64>| {
            let mut point = vec![f64::NAN; width];
            (self.parameters.iter().zip(&values))
                .for_each(|((variable, _), &value)| point[*variable] = value);
            if region
                .iter()
                .any(|(f, signs)| !f.signs(&point, Signs::ANY).meets(*signs))
            {
                return Shade::Outside;
            }
            let mut is_odd = false;
            for (turn, [above, below]) in &way {
                match turn {
                    Turn::Define(fraction) => {
                        point[fraction.variable] = above.value(&point) / below.value(&point)
                    }
                    Turn::Enter(sign, _) if above.signs(&point, Signs::ANY).meets(sign.signs) => {
                        is_odd = !is_odd
                    }
                    Turn::Enter(_, true) => return Shade::Settled(is_odd),
                    Turn::Enter(_, false) => return Shade::Waiting(is_odd),
                }
            }
            let first = values[0] / values.get(2).unwrap_or(&1.0);
            Shade::Present(cylinders.iter().filter(|&&value| value < first).count() % 2 == 1)
        };
        let middle = |index: usize| (index as f64 + 0.5) / SIZE as f64;
        let row =
            |i| Vec::from_iter((0..SIZE).map(|j| self.at(middle(j), 1.0 - middle(i)).map(shade)));
        Picture {
            variables: self
                .parameters
                .iter()
                .map(|(_, variable)| variable.clone())
                .collect(),
            rows: (0..SIZE).map(row).collect(),
        }
    }
}
