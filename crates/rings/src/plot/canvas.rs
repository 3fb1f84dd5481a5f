//! Draws a source at the values of its sliders.

use std::time::Duration;

use num_bigint::BigInt;
use num_rational::BigRational;
use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Domain, Order, Polynomial, Ring, Stop};
use porism_drawing::{Bounds, Implicit, Path, Point, enclosing};
use porism_ideals::{IdealContext, RealNumber, Solutions};
use porism_syntax::{Typeset, counted};

use super::{Plot, PlotCurve, PlotRequest, PlotRole, PlotSlider, space};
use crate::plot_source::PlotSource;
use crate::sheet::parse_polynomial;
use crate::value::Failure;

/// Where sliders start: unequal, since equal parameters are so often a special case.
const STARTS: [f64; 6] = [1.0, 2.0, 1.5, 1.25, 0.75, 2.5];
const SLIDER_REACH: f64 = 5.0;
const MEMBERS: usize = 48;

/// Draws an answer, or says why it cannot.
pub fn plot(source: &PlotSource, request: &PlotRequest, budget: &Budget) -> Result<Plot, String> {
    let value = |i: usize| {
        request
            .values
            .as_ref()?
            .get(i)
            .copied()
            .filter(|x| x.abs() < 1e9)
    };
    let values = (0..source.parameters.len()).map(|i| value(i).unwrap_or(STARTS[i % STARTS.len()]));
    let ring = Ring::new(
        Domain::Rationals,
        source.variables.iter().chain(&source.parameters),
        Order::Grevlex,
    );
    let point = source.variables.iter().map(|_| 0.0).chain(values).collect();
    let sound = |b: &Bounds| (0..2).all(|axis| (1e-9..1e12).contains(&(b[axis + 2] - b[axis])));
    let canvas = Canvas {
        source,
        ring,
        point,
        budget: budget.at_most(Duration::from_secs(2)),
    };
    canvas
        .draw(request.bounds.filter(sound))
        .map_err(|failure| match failure {
            Failure::Stopped(stop) => format!("There is no picture: {stop}."),
            Failure::Refused(_) => "The polynomials are too large to draw.".to_owned(),
        })
}

struct Canvas<'a> {
    source: &'a PlotSource,
    /// The variables and then the parameters.
    ring: Ring,
    /// Zero for each variable, and then the sliders' values.
    point: Vec<f64>,
    budget: Budget,
}

impl Canvas<'_> {
    fn draw(&self, bounds: Option<Bounds>) -> Result<Plot, Failure> {
        let source = self.source;
        let slider = |(name, &value): (&String, &f64)| PlotSlider {
            name: name.clone(),
            value,
            min: -SLIDER_REACH,
            max: SLIDER_REACH,
        };
        let sliders = source
            .parameters
            .iter()
            .zip(&self.point[source.variables.len()..])
            .map(slider)
            .collect();
        let mut plot = Plot {
            sliders,
            ..Plot::default()
        };
        if let Some(axes) = self.pair(&source.axes) {
            self.draw_plane(axes, bounds, &mut plot)?;
        } else if source.space.len() == 3 {
            let paths = space::wire_frame(
                &self.fractions(&source.space)?,
                source.variables.len(),
                self.point.clone(),
            );
            plot.bounds = bounds.unwrap_or_else(|| framing(&paths.concat()));
            let role = if paths.len() > 4 {
                PlotRole::Given
            } else {
                PlotRole::Result
            };
            plot.curves.push(PlotCurve {
                role,
                label: None,
                paths,
            });
            plot.description = "The image in space, as each parameter runs from −1 to 1.".into();
        } else {
            self.draw_linkage(bounds, &mut plot)?;
        }
        Ok(plot)
    }

    fn pair(&self, names: &[String]) -> Option<[usize; 2]> {
        let [a, b] = names else { return None };
        Some([self.ring.index_of(a)?, self.ring.index_of(b)?])
    }

    fn integral(&self, text: &str) -> Result<IntPoly, Failure> {
        Ok(self
            .ring
            .to_integral(&parse_polynomial(text, &self.ring)?, &self.budget)?
            .0)
    }

    fn fractions(&self, fractions: &[[String; 2]]) -> Result<Vec<[IntPoly; 2]>, Failure> {
        fractions
            .iter()
            .map(|[top, bottom]| Ok([self.integral(top)?, self.integral(bottom)?]))
            .collect()
    }

    /// A polynomial with the parameters at their sliders' values, to three decimals.
    fn specialised(&self, text: &str) -> Result<Polynomial, Failure> {
        let image = |(v, x): (usize, &f64)| match v < self.source.variables.len() {
            true => self.ring.variable(v),
            false => self.ring.constant(
                BigRational::new(BigInt::from((x * 1e3).round() as i64), 1000.into()).into(),
            ),
        };
        let images: Vec<_> = self.point.iter().enumerate().map(image).collect();
        Ok(self
            .ring
            .substitute(&parse_polynomial(text, &self.ring)?, &images, &self.budget)?)
    }

    fn system(&self, texts: &[String]) -> Result<Vec<Polynomial>, Failure> {
        texts.iter().map(|text| self.specialised(text)).collect()
    }

    /// The real solutions as points like `self.point`, unless there are infinitely many complex ones.
    fn solutions(&self, system: &[Polynomial]) -> Result<Option<Vec<Vec<f64>>>, Stop> {
        let used: Vec<_> = (0..self.source.variables.len())
            .filter(|&v| system.iter().any(|f| f.degree(v) > 0))
            .collect();
        let ring = Ring::new(
            Domain::Rationals,
            used.iter().map(|&v| &self.source.variables[v]),
            Order::Grevlex,
        );
        let system: Vec<_> = system
            .iter()
            .filter_map(|f| ring.import(&self.ring, f))
            .collect();
        let Solutions::Finite { branches, .. } =
            IdealContext::new(&self.budget).solve_numerically(&ring, &system)?
        else {
            return Ok(None);
        };
        let place = |solution: &Vec<RealNumber>| {
            let mut point = self.point.clone();
            used.iter()
                .zip(solution)
                .for_each(|(&v, x)| point[v] = x.to_f64());
            point
        };
        Ok(Some(
            branches
                .iter()
                .flat_map(|branch| &branch.real)
                .map(place)
                .collect(),
        ))
    }

    /// The curve f = 0. A repeated factor would not change sign, so each is taken once.
    fn curve(&self, f: &Polynomial, axes: [usize; 2]) -> Result<Implicit, Stop> {
        let parts = self
            .ring
            .to_integral(f, &self.budget)?
            .0
            .square_free(&self.budget)?
            .factors;
        Ok(Implicit::new(
            &parts
                .iter()
                .fold(IntPoly::one(), |product, (part, _)| product * part),
            axes,
            &self.point,
        ))
    }

    fn draw_plane(
        &self,
        axes: [usize; 2],
        bounds: Option<Bounds>,
        plot: &mut Plot,
    ) -> Result<(), Failure> {
        let mut curves = Vec::new();
        for f in self.system(&self.source.given)? {
            curves.push((PlotRole::Given, f));
        }
        for system in &self.source.systems {
            // In the plane, the gcd cuts out the curves among the zeros, and the cofactors the points.
            let mut system = self.system(system)?;
            let common = system.iter().try_fold(Polynomial::zero(), |gcd, f| {
                self.ring.gcd(&gcd, f, &self.budget)
            })?;
            for f in &mut system {
                *f = self
                    .ring
                    .divide(f, std::slice::from_ref(&common), &self.budget)?
                    .quotients
                    .remove(0);
            }
            if !common.is_zero() {
                let points = self.solutions(&system)?.unwrap_or_default();
                plot.points
                    .extend(points.iter().map(|point| axes.map(|v| point[v])));
            }
            curves.push((PlotRole::Result, common));
        }
        curves.retain(|(_, f)| !f.is_constant());
        let shapes = curves
            .iter()
            .map(|(_, f)| self.curve(f, axes))
            .collect::<Result<Vec<_>, _>>()?;
        plot.bounds = bounds.unwrap_or_else(|| {
            let corners = shapes
                .iter()
                .filter_map(Implicit::extent)
                .flat_map(|b| [[b[0], b[1]], [b[2], b[3]]]);
            framing(
                &corners
                    .chain(plot.points.iter().copied())
                    .collect::<Vec<_>>(),
            )
        });
        let mut faint = Vec::new();
        for member in self.family(axes, &plot.points, plot.bounds)? {
            self.budget.check()?;
            faint.extend(member.trace(plot.bounds, 96));
        }
        plot.curves.extend(
            Some(PlotCurve {
                role: PlotRole::Family,
                label: None,
                paths: faint,
            })
            .filter(|family| !family.paths.is_empty()),
        );
        for ((role, f), shape) in curves.iter().zip(&shapes) {
            self.budget.check()?;
            let label = Some(Typeset::polynomial(&self.ring, f).equals(Typeset::plain(0)))
                .filter(|label| label.text.len() < 60);
            plot.curves.push(PlotCurve {
                role: *role,
                label,
                paths: shape.trace(plot.bounds, 480),
            });
        }
        let [x, y] = axes.map(|v| self.ring.variables()[v].clone());
        plot.description = format!(
            "{} and {} in the real plane of {x} and {y}.",
            counted(curves.len(), "curve"),
            counted(plot.points.len(), "point")
        );
        plot.axes = Some([x, y]);
        Ok(())
    }

    /// The level curves through `points`, or some members of the family.
    fn family(
        &self,
        axes: [usize; 2],
        points: &[Point],
        bounds: Bounds,
    ) -> Result<Vec<Implicit>, Failure> {
        if let Some([top, _]) = &self.source.levels {
            let f = self.integral(top)?;
            return Ok(points
                .iter()
                .map(|&point| Implicit::new(&f, axes, &self.point).through(point))
                .collect());
        }
        let Some((f, running, constraint)) = &self.source.family else {
            return Ok(Vec::new());
        };
        let samples: Path = match (constraint, self.pair(running)) {
            (Some(g), Some(pair)) => {
                let curve = self.curve(&self.specialised(g)?, pair)?;
                let points = curve.extent().map_or(Vec::new(), |b| {
                    curve
                        .trace(framing(&[[b[0], b[1]], [b[2], b[3]]]), 400)
                        .concat()
                });
                evenly_spaced(&points)
            }
            _ => {
                let reach = bounds
                    .iter()
                    .fold(1.0, |reach: f64, side| reach.max(side.abs()))
                    .min(4.0);
                (0..=MEMBERS)
                    .map(|i| [reach * (2.0 * i as f64 / MEMBERS as f64 - 1.0), 0.0])
                    .collect()
            }
        };
        let (f, mut point) = (self.integral(f)?, self.point.clone());
        let member = |sample: Point| {
            running
                .iter()
                .filter_map(|name| self.ring.index_of(name))
                .zip(sample)
                .for_each(|(v, x)| point[v] = x);
            Implicit::new(&f, axes, &point)
        };
        Ok(samples.into_iter().map(member).collect())
    }

    fn draw_linkage(&self, bounds: Option<Bounds>, plot: &mut Plot) -> Result<(), Failure> {
        let (source, joints) = (self.source, self.fractions(&self.source.joints)?);
        let found = self.solutions(&self.system(&source.systems.concat())?)?;
        for point in found.iter().flatten() {
            let value =
                |[top, bottom]: &[IntPoly; 2]| top.evaluate_f64(point) / bottom.evaluate_f64(point);
            let chain: Path = joints
                .chunks_exact(2)
                .map(|joint| [value(&joint[0]), value(&joint[1])])
                .collect();
            plot.linkages.extend(
                Some(chain).filter(|chain| chain.as_flattened().iter().all(|x| x.is_finite())),
            );
        }
        let slider = |[top, bottom]: &[String; 2]| {
            source
                .parameters
                .iter()
                .position(|name| name == top && bottom == "1")
        };
        plot.handle = source
            .joints
            .chunks_exact(2)
            .find_map(|joint| Some([slider(&joint[0])?, slider(&joint[1])?]));
        let length = |chain: &Path| {
            chain
                .windows(2)
                .map(|link| (link[1][0] - link[0][0]).hypot(link[1][1] - link[0][1]))
                .sum::<f64>()
        };
        let reach = plot
            .linkages
            .first()
            .and_then(|chain| Some((*chain.first()?, length(chain))));
        let ([x, y], radius) = reach.unwrap_or(([0.0; 2], SLIDER_REACH));
        plot.bounds = bounds
            .unwrap_or_else(|| framing(&[[x - radius, y - radius], [x + radius, y + radius]]));
        plot.axes = Some(["x".into(), "y".into()]);
        plot.description = match found {
            None => "At these values there are infinitely many solutions.".into(),
            Some(points) if points.is_empty() => {
                "At these values there is no real solution.".into()
            }
            Some(points) => format!("The linkage in {}.", counted(points.len(), "real position")),
        };
        Ok(())
    }
}

/// Some of the points along a curve, at about equal distances.
fn evenly_spaced(points: &[Point]) -> Path {
    let distance = |a: &Point, b: &Point| (a[0] - b[0]).hypot(a[1] - b[1]);
    let length: f64 = points
        .windows(2)
        .map(|pair| distance(&pair[0], &pair[1]))
        .sum();
    let (mut chosen, mut walked) = (Path::new(), 0.0);
    for pair in points.windows(2) {
        let (gap, step) = (length / MEMBERS as f64, distance(&pair[0], &pair[1]));
        while chosen.len() < MEMBERS && (chosen.len() as f64) * gap < walked + step {
            let t = (chosen.len() as f64 * gap - walked) / step;
            chosen.push([0, 1].map(|i| pair[0][i] + t * (pair[1][i] - pair[0][i])));
        }
        walked += step;
    }
    chosen
}

/// A box of a pleasant shape around some points, with a margin.
fn framing(points: &[Point]) -> Bounds {
    let [left, low, right, high] = enclosing(points).unwrap_or([-3.0, -2.0, 3.0, 2.0]);
    let height = Some(0.6 * (high - low).max((right - left) / 1.5))
        .filter(|&half| half > 1e-9)
        .unwrap_or(2.0);
    let (x, y) = ((left + right) / 2.0, (low + high) / 2.0);
    [x - 1.5 * height, y - height, x + 1.5 * height, y + height]
}
