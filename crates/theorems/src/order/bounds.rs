//! The infimum and supremum of a quantity over all real figures.

use num_rational::BigRational;
use porism_algebra::Budget;
use porism_algebra::integral::Integer;
use porism_geometry::{Figure, Goal, Id, Layout};
use porism_ideals::RealNumber;
use porism_prover::real_bounds;

use super::Existence;
use crate::decide::{Inquiry, Outset};
use crate::decision::{Decision, Example};
use crate::undecided::Undecided;

/// How many figures the bounds are tried on.
const REVIEWED: u64 = 24;

/// The infimum and the supremum. `None` stands for no bound.
#[derive(Clone, Debug)]
pub struct Range {
    pub ends: [Option<Extreme>; 2],
}

/// An infimum or a supremum that is finite.
#[derive(Clone, Debug)]
pub struct Extreme {
    pub value: RealNumber,
    /// A figure in which the quantity has this value, or `None` if it is proved that there is none.
    pub reached: Option<Example>,
    /// What holds just when it has, if that was found.
    pub when: Option<String>,
}

/// The range of a quantity, or else a decision that is `Contradictory` or `Unknown`.
///
/// # Panics
/// If `quantity` is not one.
pub fn bounds(figure: &Figure, quantity: Id, budget: &Budget) -> Result<Range, Box<Decision>> {
    // A figure is appraised by a claim, and this one says only that the quantity exists.
    let mut figure = figure.clone();
    let exists = figure.apply("=", &[quantity; 2], None);
    let outset = Outset::new(&figure, exists.expect("it is a quantity"), budget);
    let inquiry = outset.inquiry(&outset.needed, budget);
    let unknown = |obstacle| Decision::unknown(obstacle, None);
    match inquiry.existence() {
        Existence::Figure(_) => inquiry.range(quantity).map_err(unknown),
        Existence::None(record) => Err(inquiry.contradictory(record)),
        Existence::Unknown(obstacle) => Err(unknown(obstacle)),
    }
    .map_err(Box::new)
}

impl Inquiry<'_> {
    fn range(&self, quantity: Id) -> Result<Range, Undecided> {
        let (figure, goal) = (self.figure, Goal::Measure(quantity));
        let translation = figure.real_translation(self.objects, goal, self.budget)?;
        let unknown = translation.measured.expect("the goal is a measure");
        let ends = real_bounds(&translation.statement, unknown, self.budget)?.map(|end| {
            end.map(|end| {
                (
                    end.value,
                    end.reached.map(|at| translation.layout(figure, &at)),
                )
            })
        });
        let samples = self.samples(REVIEWED);
        for (end, outward) in ends.iter().zip([-1.0, 1.0]) {
            let Some((value, reached)) = end else {
                continue;
            };
            let beyond = |layout: &Layout| {
                let size = figure.size(quantity, self.objects, layout)?;
                let excess = outward * (size - value.to_f64()) / (1.0 + size.abs());
                self.appraise(layout).clearly_fits().then_some(excess)
            };
            let is_passed = samples
                .iter()
                .filter_map(beyond)
                .any(|e| e > self.tolerance());
            let is_missed = reached
                .iter()
                .filter_map(beyond)
                .any(|e| e.abs() > self.tolerance());
            if is_passed || is_missed {
                return Err(Undecided::OutOfBounds);
            }
        }
        let is_constant = matches!(&ends, [Some(low), Some(high)] if low.0.bounds == high.0.bounds);
        let extreme = |(value, reached): (RealNumber, Option<Layout>), inward| Extreme {
            when: (reached.as_ref().filter(|_| !is_constant))
                .and_then(|layout| self.when_reached(quantity, inward, &value, layout)),
            reached: reached.map(|layout| self.shown_figure(&layout)),
            value,
        };
        let [low, high] = ends;
        let ends = [(low, ">"), (high, "<")].map(|(end, inward)| Some(extreme(end?, inward)));
        Ok(Range { ends })
    }

    /// `inward` is how the quantity compares with the bound where it does not reach it.
    fn when_reached(
        &self,
        quantity: Id,
        inward: &str,
        value: &RealNumber,
        layout: &Layout,
    ) -> Option<String> {
        let mut figure = self.figure.clone();
        let value = as_quantity(&mut figure, value)?;
        let equation = figure.apply("=", &[quantity, value], None).ok()?;
        let strict = figure.apply(inward, &[quantity, value], None).ok()?;
        self.describe(figure, [equation, strict], layout)
    }
}

/// A number of degree one or two, as an object of a figure.
fn as_quantity(figure: &mut Figure, number: &RealNumber) -> Option<Id> {
    let (minimal, _) = number.root_of.as_ref()?;
    let rational = |n: &Integer| BigRational::from_integer(n.clone().into());
    let coefficients = minimal.coefficients(0);
    match &Vec::from_iter(
        coefficients
            .iter()
            .map(|c| rational(c.leading_coefficient())),
    )[..]
    {
        [c, b] => Some(figure.number(-c / b)),
        [c, b, a] => {
            let mean = -b / (a + a);
            let sign = if number.bounds[0] > mean { "+" } else { "-" };
            let square = figure.number(&mean * &mean - c / a);
            let parts = [
                figure.number(mean),
                figure.apply("sqrt", &[square], None).ok()?,
            ];
            figure.apply(sign, &parts, None).ok()
        }
        _ => None,
    }
}
