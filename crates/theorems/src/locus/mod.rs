//! Loci and envelopes: the curves that a figure draws as it moves.
//!
//! | Modules | Job |
//! |---|---|
//! | `compile`, `program`, `written` | The figure as a straight-line program, with its held points exact |
//! | `chains`, `family` | The ways in which the program's equations let it move |
//! | `sampling`, `ball`, `trace` | Real positions, in floating point |
//! | `symbolic`, `eliminate` | The same program on rational functions, and from those to x and y |
//! | `naming`, `degenerate` | What a component is called, and what was left out |
//! | `ideal` | The textbook's ideal for the same question |

mod ball;
mod chains;
mod compile;
mod degenerate;
mod eliminate;
mod family;
mod ideal;
mod naming;
mod program;
mod sampling;
mod symbolic;
mod trace;
mod written;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Stop};
use porism_geometry::{Figure, Id, Nondegeneracy, Tracer};

use compile::{Check, Machine, Subject, compile};
pub use eliminate::NoEquation;
use family::Family;
pub use ideal::{LocusIdeal, ideal};
pub use naming::CurveName;
use program::{Node, Program};
use sampling::{Sample, Sweeper};
use symbolic::{FIRST, Symbolic};
pub use trace::{Trace, trace, travel};

/// The spurious curves are only listed, and are given up after so many polls of the budget.
const LISTING_POLLS: u32 = 20_000;

/// Why a curve is no part of a locus.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// On it, a condition fails that this object needs.
    Degenerate(Nondegeneracy, Id),
    /// On it, a relation that was asserted does not hold, or one that was denied does.
    Unmet(Id, bool),
    /// The figure has no real positions along it.
    NotReal,
}

#[derive(Clone, Debug)]
pub struct Component {
    /// Irreducible over Q, in variables 0 and 1.
    pub equation: IntPoly,
    pub name: CurveName,
    /// What to draw and what the name is of: a polynomial, with the values of its variables beyond x
    /// and y. It is a proper factor of the equation where that has conjugates.
    pub shape: (IntPoly, Vec<f64>),
    /// A place on it that is really reached, as near to the drawn subject as was sampled.
    pub example: [f64; 2],
    /// `None` if it is part of the locus.
    pub dropped: Option<Reason>,
}

#[derive(Clone, Debug, Default)]
pub struct Locus {
    /// Those that are kept come first, the lowest degree first.
    pub components: Vec<Component>,
    /// The places, on no kept component, where the subject stays while the figure moves or rests.
    pub points: Vec<[f64; 2]>,
    /// Whether it fills a region of the plane. It then has no components.
    pub is_region: bool,
}

/// The locus or the envelope.
pub fn locus(figure: &Figure, tracer: Tracer, budget: &Budget) -> Result<Locus, NoEquation> {
    let program = Program::default();
    let machine = compile(figure, tracer, &program)?;
    let mut search = Search {
        machine: &machine,
        locus: Locus::default(),
    };
    search.follow(&start(&machine, &program), &machine.equations, None, budget)?;
    let mut locus = search.locus;
    if locus.is_region {
        (locus.components, locus.points) = (Vec::new(), Vec::new());
    }
    let key = |it: &Component| (it.dropped.is_some(), it.equation.total_degree());
    locus.components.sort_by_key(key);
    let kept = Vec::from_iter(locus.components.iter().filter(|it| it.dropped.is_none()));
    let is_on = |f: &IntPoly, at: &[f64; 2]| {
        f.evaluate_f64(at).abs() <= 1e-9 * f.size_of_terms(&at.map(|x| x.abs() + 1.0))
    };
    (locus.points).retain(|at| !kept.iter().any(|it| is_on(&it.equation, at)));
    Ok(locus)
}

/// The family in which every parameter is free.
fn start<'a>(machine: &Machine, program: &'a Program) -> Family<'a> {
    Family {
        program,
        bound: Default::default(),
        drivers: machine.parameters.clone(),
    }
}

/// The families that the machine's equations allow.
fn families<'a>(
    machine: &Machine,
    program: &'a Program,
    budget: &Budget,
) -> Result<Vec<Family<'a>>, Stop> {
    let start = start(machine, program);
    let mut symbolic = Symbolic::new(&start, budget);
    let chains = symbolic.chains(&machine.equations)?;
    let along = |chain| {
        let Family { bound, drivers, .. } = symbolic.along(chain);
        Family {
            program,
            bound,
            drivers,
        }
    };
    Ok(chains.iter().map(along).collect())
}

struct Search<'a> {
    machine: &'a Machine,
    locus: Locus,
}

impl Search<'_> {
    /// Finds the curves of a family in which some numbers are zero. If it is `spurious`, nothing is
    /// checked, and whatever it draws is dropped for that reason.
    fn follow(
        &mut self,
        start: &Family,
        equations: &[Node],
        spurious: Option<&Reason>,
        budget: &Budget,
    ) -> Result<(), NoEquation> {
        let mut outer = Symbolic::new(start, budget);
        for chain in outer.chains(equations)? {
            let family = outer.along(&chain);
            let mut symbolic = Symbolic::new(&family, budget);
            let pen = family.pen(self.machine.subject);
            let checks: &[Check] = if spurious.is_some() {
                &[]
            } else {
                &self.machine.checks
            };
            let mut samples = Sweeper::new(&mut symbolic, &pen, checks)?.samples(&symbolic, pen)?;
            if spurious.is_none() {
                if samples.is_empty() {
                    self.note_unreal(&mut outer, &chain)?;
                }
                self.note_points_and_regions(&samples);
            }
            if self.locus.is_region {
                break;
            }
            // A sample that seems to be on an arc may only be near where a region folds over.
            if samples.iter().any(|it| it.dimension == 2) {
                let is_figure = |it: &Sample| it.flaw.is_none() && spurious.is_none();
                samples.retain(is_figure);
            }
            samples.retain(|it| it.dimension == 1);
            self.note_curves(&mut symbolic, pen, &samples, spurious)?;
            if spurious.is_none() && chain.is_empty() {
                // What is left out need not be listed, if that is too much work.
                let brief = budget.with_polls(LISTING_POLLS);
                symbolic.budget = brief.clone();
                let _ = self.note_breakdowns(&mut symbolic, &brief);
            }
        }
        Ok(())
    }

    fn note_breakdowns<'s>(
        &mut self,
        symbolic: &mut Symbolic<'s>,
        budget: &Budget,
    ) -> Result<(), NoEquation>
    where
        Self: 's,
    {
        if matches!(self.machine.subject, Subject::Point(_)) {
            for it in degenerate::breakdowns(self.machine, symbolic, budget)? {
                self.follow(&it.family, &it.joint.equations, Some(&it.reason), budget)?;
            }
        }
        Ok(())
    }

    fn note_points_and_regions(&mut self, samples: &[Sample]) {
        for sample in samples.iter().filter(|it| it.flaw.is_none()) {
            let [x, y] = sample.at;
            let is_apart = |[u, v]: &[f64; 2]| (x - u).hypot(y - v) > 1e-6 * self.machine.extent;
            self.locus.is_region |= sample.dimension == 2;
            if sample.dimension == 0 && self.locus.points.iter().all(is_apart) {
                self.locus.points.push(sample.at);
            }
        }
    }

    fn note_curves(
        &mut self,
        symbolic: &mut Symbolic,
        pen: [Node; 2],
        samples: &[Sample],
        spurious: Option<&Reason>,
    ) -> Result<(), NoEquation> {
        for curve in symbolic.curves(pen, samples)? {
            // The best sample is the one that passes the most checks, and then the nearest.
            let away = |it: &Sample| self.away_from_landmarks(symbolic.family.program, it.at);
            let passed = |it: &Sample| it.flaw.unwrap_or(usize::MAX);
            let order = |a: &&Sample, b: &&Sample| {
                passed(b).cmp(&passed(a)).then(away(a).total_cmp(&away(b)))
            };
            let Some(best) = curve.samples.into_iter().min_by(order) else {
                continue;
            };
            let flaw = best
                .flaw
                .and_then(|it| self.machine.checks[it].reason.as_ref());
            self.note(Component {
                name: symbolic.name(&curve.shape, &self.machine.landmarks)?,
                shape: (curve.shape, symbolic.point([0.0; 2], &|_| 0.0)),
                equation: curve.equation,
                example: best.at,
                dropped: spurious.or(flaw).cloned(),
            });
        }
        Ok(())
    }

    fn away_from_landmarks(&self, program: &Program, [x, y]: [f64; 2]) -> f64 {
        let away = |(_, [u, v]): &(Id, [Node; 2])| {
            (x - program.number(*u).value()).hypot(y - program.number(*v).value())
        };
        self.machine.landmarks.iter().map(away).sum()
    }

    /// Lists a factor of the subject's own equation that has no real arc.
    fn note_unreal(&mut self, outer: &mut Symbolic, chain: &chains::Chain) -> Result<(), Stop> {
        let drivers = Vec::from_iter(outer.family.drivers.iter().map(|it| it.node));
        if let ([(_, f)], Subject::Point(pen)) = (&chain[..], self.machine.subject)
            && drivers == pen
            && f.degrees().len() <= FIRST + 2
        {
            let equation = f.rename(|v| v.saturating_sub(FIRST));
            self.note(Component {
                name: CurveName::Degree(equation.total_degree()),
                shape: (equation.clone(), vec![0.0; 2]),
                equation,
                example: [f64::NAN; 2],
                dropped: Some(Reason::NotReal),
            });
        }
        Ok(())
    }

    /// A curve is part of the locus if any family draws it.
    fn note(&mut self, mut component: Component) {
        component.equation = component.equation.primitive().1;
        let all = &mut self.locus.components;
        let Some(known) = all.iter_mut().find(|it| it.equation == component.equation) else {
            return all.push(component);
        };
        match (&known.dropped, &component.dropped) {
            (Some(_), None) => *known = component,
            // Two conjugates are drawn, so only their product describes both.
            (None, None) if known.shape.0 != component.shape.0 => {
                let degree = known.equation.total_degree();
                let is_half = 2 * eliminate::degree_in_plane(&component.shape.0) == degree;
                known.name = match is_half && known.name == component.name {
                    true => CurveName::Conjugates(component.name.into()),
                    false if known.shape.0 == known.equation => known.name.clone(),
                    false => CurveName::Degree(degree),
                };
                known.shape.0 = component.equation;
            }
            _ => {}
        }
    }
}
