//! Real positions of a family, with some on each of its arcs.
//!
//! The positions change in number or in kind only where the first driver passes a critical value: a
//! zero of a discriminant, or of something whose sign is checked. Those are found by projection, as
//! for a cylindrical decomposition (Collins), and a sample is taken between each two.

use std::f64::consts::{FRAC_PI_2, PI};

use porism_algebra::integral::IntPoly;
use porism_algebra::{Signs, Stop};

use super::ball::{Ball, real_roots};
use super::compile::{Check, Parameter};
use super::family::{Runner, tested};
use super::program::Node;
use super::symbolic::{FIRST, Symbolic, factors};

/// Multiples of this, modulo 1, are spread evenly and are special to no figure.
const GOLDEN: f64 = 0.618_033_988_749_895;
/// So many settings of the other drivers are tried, if there are several.
const SWEEPS: usize = 32;
/// The projection is given up after so many polls of the budget, for a grid of so many samples.
const PROJECTION_POLLS: u32 = 5000;
const GRID: usize = 256;
/// The step, as an angle, by which a driver is nudged to see where the pen goes.
const NUDGE: f64 = 1e-6;

impl Parameter {
    /// An angle from −90° to 90° runs through all its values.
    pub fn at_angle(&self, angle: f64) -> f64 {
        self.range[0] + self.range[1] * angle.tan()
    }

    fn angle_of(&self, value: f64) -> f64 {
        ((value - self.range[0]) / self.range[1]).atan()
    }
}

pub(super) struct Sample {
    pub at: [f64; 2],
    /// By node.
    pub values: Vec<Ball>,
    pub flaw: Option<usize>,
    /// That of what the pen draws near here.
    pub dimension: usize,
}

/// A family that is being run along its first driver.
pub(super) struct Sweeper<'a> {
    pub runner: Runner<'a>,
    pub drivers: &'a [Parameter],
    /// Polynomials in the drivers, unless they were too costly to find.
    critical: Option<Vec<IntPoly>>,
}

impl<'a> Sweeper<'a> {
    pub fn new(
        symbolic: &mut Symbolic<'a>,
        wanted: &[Node],
        checks: &'a [Check],
    ) -> Result<Self, Stop> {
        let runner = Runner::new(symbolic.family, wanted, checks)?;
        let brief = symbolic.budget.with_polls(PROJECTION_POLLS);
        let budget = std::mem::replace(&mut symbolic.budget, brief);
        let critical = symbolic.critical(&runner, checks).ok();
        symbolic.budget = budget;
        Ok(Self {
            runner,
            drivers: &symbolic.family.drivers,
            critical,
        })
    }

    /// For each sweep, the angles of the drivers. That of the first is yet to be chosen.
    pub fn sweeps(&self) -> Vec<Vec<f64>> {
        let count = if self.drivers.len() > 1 { SWEEPS } else { 1 };
        let angle = |sweep: usize, driver: usize| {
            let share = (sweep as f64 + GOLDEN) / count as f64 * driver as f64;
            PI * ((share + GOLDEN * (driver * driver) as f64).fract() - 0.5)
        };
        let sweep = |sweep| Vec::from_iter((0..self.drivers.len()).map(|it| angle(sweep, it)));
        (0..count).map(sweep).collect()
    }

    pub fn set(&mut self, angles: &[f64]) {
        for (driver, &angle) in self.drivers.iter().zip(angles) {
            self.runner.set(driver, driver.at_angle(angle));
        }
    }

    /// Angles of the first driver, with one between each two critical values and at least `least`
    /// in all. The other drivers must have been set.
    pub fn stops(&self, symbolic: &Symbolic, least: usize) -> Vec<f64> {
        let count = if self.critical.is_some() { least } else { GRID };
        let mut cuts =
            Vec::from_iter((0..=count).map(|i| PI * i as f64 / count as f64 - FRAC_PI_2));
        let point = symbolic.point([0.0; 2], &|node| self.runner.value(node));
        let ball = |c: &IntPoly| {
            Ball::rounded(
                c.evaluate_f64(&point),
                f64::EPSILON * c.size_of_terms(&point),
            )
        };
        for f in self.critical.iter().flatten() {
            let roots = real_roots(&Vec::from_iter(f.coefficients(FIRST).iter().map(ball)));
            let roots = roots.into_iter().filter(|it| it.is_defined());
            cuts.extend(roots.filter_map(|it| Some(self.drivers.first()?.angle_of(it.value))));
        }
        cuts.sort_by(f64::total_cmp);
        let gaps = cuts.windows(2).filter(|it| it[1] - it[0] > 1e-9);
        gaps.map(|it| it[0] + GOLDEN * (it[1] - it[0])).collect()
    }

    /// The positions at which the pen exists.
    pub fn samples(&mut self, symbolic: &Symbolic, pen: [Node; 2]) -> Result<Vec<Sample>, Stop> {
        let mut samples = Vec::new();
        for mut angles in self.sweeps() {
            self.set(&angles);
            if angles.is_empty() {
                return Ok(self.samples_at(&angles, pen));
            }
            for stop in self.stops(symbolic, 2) {
                symbolic.budget.check()?;
                angles[0] = stop;
                samples.extend(self.samples_at(&angles, pen));
            }
        }
        Ok(samples)
    }

    fn samples_at(&mut self, angles: &[f64], pen: [Node; 2]) -> Vec<Sample> {
        let mut found = Vec::new();
        self.set(angles);
        self.runner.run(&mut |it| {
            if pen.iter().all(|&node| it.values[node].is_defined()) {
                found.push((it.branch, it.values.to_vec(), it.flaw, Vec::new()));
            }
        });
        for driver in 0..angles.len() {
            let mut nudged = angles.to_vec();
            nudged[driver] += NUDGE;
            self.set(&nudged);
            self.runner.run(&mut |it| {
                if let Some((_, values, _, moves)) = found.iter_mut().find(|own| own.0 == it.branch)
                {
                    moves.push(pen.map(|node| it.values[node] - values[node]));
                }
            });
        }
        // A position with no neighbour is at the very end of an arc, which other samples are on.
        found.retain(|it| it.3.len() == angles.len());
        let sample = |(_, values, flaw, moves): (_, Vec<Ball>, _, Vec<_>)| Sample {
            at: pen.map(|node| values[node].value),
            dimension: rank(&moves),
            values,
            flaw,
        };
        found.into_iter().map(sample).collect()
    }
}

/// In how many independent directions some small moves go.
fn rank(moves: &[[Ball; 2]]) -> usize {
    let moves = Vec::from_iter(moves.iter().filter(|it| !it.iter().all(|d| d.looks_zero())));
    let Some(&&[x, y]) = moves.first() else {
        return 0;
    };
    let turns = |&&[u, v]: &&[Ball; 2]| {
        let (cross, lengths) = (
            x * v - y * u,
            x.value.hypot(y.value) * u.value.hypot(v.value),
        );
        !cross.looks_zero() && cross.value.abs() > 1e4 * NUDGE * lengths
    };
    1 + usize::from(moves.iter().any(turns))
}

impl Symbolic<'_> {
    /// Polynomials in the drivers, away from whose zeros the positions keep their number and signs.
    fn critical(&mut self, runner: &Runner, checks: &[Check]) -> Result<Vec<IntPoly>, Stop> {
        let mut all = Vec::new();
        for (node, signs) in tested(checks) {
            if ![Signs::ZERO, Signs::NONZERO].contains(&signs) {
                let value = self.value(node)?;
                all.extend([value.numerator(), value.denominator()].map(IntPoly::clone));
            }
        }
        for root in runner.roots() {
            self.value(root)?;
        }
        let budget = &self.budget;
        for symbol in self.symbols.iter().rev().filter(|it| it.moves) {
            let (Some(equation), v) = (&symbol.equation, symbol.variable) else {
                continue;
            };
            let (above, mut below): (Vec<_>, _) = all.into_iter().partition(|f| f.degree(v) > 0);
            // This has the leading coefficient for a factor, as well as the discriminant.
            below.push(equation.resultant(&equation.derivative(v), v, budget)?);
            if !above.is_empty() {
                for factor in factors(equation, budget)? {
                    for f in &above {
                        below.push(f.resultant(&factor, v, budget)?);
                    }
                }
            }
            all = Vec::new();
            for f in below.iter().filter(|f| !f.is_constant()) {
                all.extend(f.square_free(budget)?.factors.into_iter().map(|it| it.0));
            }
            all.sort();
            all.dedup();
        }
        all.retain(|f| f.degree(FIRST) > 0);
        Ok(all)
    }
}
