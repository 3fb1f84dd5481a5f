//! Points that meet every condition of a case. Floating point proposes them, and exact arithmetic
//! on algebraic numbers confirms them.

use std::collections::BTreeSet;

use num_rational::BigRational;
use porism_algebra::Signs;
use porism_ideals::{AlgebraicPoint, CellsError};

use super::halt::{Halt, Outcome};

use super::landscape::Landscape;
use super::numeric::{Gradings, Numeric, solve};
use super::search::Search;
use super::system::{Condition, Definition, System};
use super::table::Poly;

/// The polls that the exact check of one point may take.
const POLLS_TO_CONFIRM: u32 = 3_000;

/// How to get a value for every variable: some are chosen, and each other is a root of an equation.
struct Plan {
    free: Vec<usize>,
    steps: Vec<Definition>,
    /// So many of the steps are equations of the case. The others lead back to the statement.
    present: usize,
}

impl Search<'_> {
    /// Halts with a counterexample, if one turns up.
    pub(super) fn look_for_counterexample(&mut self, system: &mut System) -> Outcome {
        let Some(plan) = self.plan(system, &[]).filter(|_| !self.is_relaxed) else {
            return Ok(());
        };
        let Some(mut landscape) = self.landscape(system, &plan)? else {
            return Ok(());
        };
        // Within a case that has been searched, only special points can have been missed.
        let descents = self.effort.descents / if system.is_searched { 8 } else { 1 };
        system.is_searched = true;
        let proposals = landscape.proposals(descents);
        self.spend(landscape.work / 4)?;
        for values in proposals {
            self.confirm(system, &plan, AlgebraicPoint::default(), &values)?;
        }
        Ok(())
    }

    /// The same for the centre of a cell.
    pub(super) fn try_centre(&mut self, system: &System) -> Outcome {
        self.try_point(system, AlgebraicPoint::default(), &[])
    }

    /// The same for a point that has values for some variables. The other free ones are at the centre.
    pub(super) fn try_point(
        &mut self,
        system: &System,
        point: AlgebraicPoint,
        given: &[usize],
    ) -> Outcome {
        let Some(plan) = self.plan(system, given).filter(|_| !self.is_relaxed) else {
            return Ok(());
        };
        let centre = self.centre();
        let values = plan
            .free
            .iter()
            .map(|&v| BigRational::from_integer(centre[v].into()));
        self.confirm(system, &plan, point, &Vec::from_iter(values))
    }

    fn plan(&self, system: &System, given: &[usize]) -> Option<Plan> {
        let table = &self.known.table;
        let mut waiting = system.roots.clone();
        waiting.retain(|root| !given.contains(&root.variable));
        for Condition { poly, .. } in self.known.equations(system) {
            let mut variables = table[poly].variables();
            variables.retain(|v| !given.contains(v));
            if variables.is_empty() {
                continue;
            }
            variables.retain(|&v| waiting.iter().all(|step| step.variable != v));
            variables.retain(|&v| self.known.can_define(system, poly, v));
            waiting.push(Definition {
                variable: variables
                    .into_iter()
                    .min_by_key(|&v| table[poly].degree(v))?,
                equation: poly,
                is_total: false,
            });
        }
        let is_free = |&v: &usize| {
            !system.is_eliminated(v)
                && !given.contains(&v)
                && waiting.iter().all(|step| step.variable != v)
        };
        let (free, mut steps) = (
            Vec::from_iter((0..self.known.variables.len()).filter(is_free)),
            Vec::new(),
        );
        while !waiting.is_empty() {
            let is_ready = |step: &Definition| {
                let is_needed =
                    |other: &&Definition| table[step.equation].degree(other.variable) > 0;
                waiting.iter().filter(is_needed).count() == 1
            };
            steps.push(waiting.remove(waiting.iter().position(is_ready)?));
        }
        let present = steps.len();
        steps.extend(system.eliminated.iter().rev());
        Some(Plan {
            free,
            steps,
            present,
        })
    }

    /// The case in floating point. Constants, such as cos 20°, are found exactly first.
    fn landscape(&mut self, system: &System, plan: &Plan) -> Outcome<Option<Landscape>> {
        let (table, mut fixed) = (&self.known.table, BTreeSet::new());
        let (constants, steps): (Vec<Definition>, Vec<_>) =
            plan.steps[..plan.present].iter().partition(|step| {
                let mut others = table[step.equation]
                    .variables()
                    .into_iter()
                    .filter(|&v| v != step.variable);
                others.all(|v| fixed.contains(&v)) && fixed.insert(step.variable)
            });
        let is_among = |poly: Poly, is_in: &dyn Fn(usize) -> bool| {
            table[poly].variables().into_iter().all(is_in)
        };
        let mut checks = self.checks(system);
        checks.retain(|&poly| is_among(poly, &|v| fixed.contains(&v)));
        let Some(point) = self.extended(AlgebraicPoint::default(), &constants, &checks)? else {
            return Ok(None);
        };
        let mut conditions =
            Vec::from_iter(system.conditions.iter().map(|condition| condition.poly));
        conditions.retain(|&poly| {
            self.known.signs(poly) != Signs::ZERO && is_among(poly, &|v| !system.is_eliminated(v))
        });
        let polys = conditions
            .iter()
            .chain(steps.iter().map(|step| &step.equation));
        let positive = plan
            .free
            .iter()
            .copied()
            .filter(|&v| self.known.signs_of_variable(v) == Signs::POSITIVE);
        let all = 0..self.known.variables.len();
        let drawn = |v: usize| self.statement.unknowns.get(v)?.drawn;
        let numeric = |step: &Definition| {
            Vec::from_iter(
                table[step.equation]
                    .coefficients(step.variable)
                    .iter()
                    .map(Numeric::new),
            )
        };
        Ok(Some(Landscape {
            start: all
                .clone()
                .map(|v| point.to_f64(v).or(drawn(v)).unwrap_or(1.0))
                .collect(),
            signs: all.map(|v| self.known.signs_of_variable(v)).collect(),
            units: Gradings::of(polys.map(|&poly| &*table[poly])).units(positive),
            free: plan.free.clone(),
            steps: steps
                .iter()
                .map(|step| (step.variable, numeric(step)))
                .collect(),
            conditions: conditions
                .iter()
                .map(|&poly| (Numeric::new(&table[poly]), self.known.signs(poly)))
                .collect(),
            work: 0,
            limit: self.effort.work_on_a_case,
        }))
    }

    /// All that a point must meet: the conditions, and the signs of the variables.
    fn checks(&self, system: &System) -> Vec<Poly> {
        let conditions = system.conditions.iter().chain(&system.pending);
        let variables = (0..self.known.variables.len()).filter(|&v| !system.is_eliminated(v));
        let mut checks = Vec::from_iter(variables.map(|v| self.known.variables[v].0));
        checks.extend(conditions.map(|condition| condition.poly));
        checks
    }

    /// Halts if these values of the free variables lead to a point that meets every condition.
    fn confirm(
        &mut self,
        system: &System,
        plan: &Plan,
        mut point: AlgebraicPoint,
        values: &[BigRational],
    ) -> Outcome {
        self.spend(2_000)?;
        for (&variable, value) in plan.free.iter().zip(values) {
            point = point.with_rational(variable, value.clone());
        }
        let checks = self.checks(system);
        // Only a root that is sure to exist, and that no condition mentions, is left to rounding.
        let is_checked = |step: &Definition| {
            let mentions = |&poly: &Poly| self.known.table[poly].degree(step.variable) > 0;
            !step.is_total || checks.iter().any(mentions)
        };
        let exact = plan
            .steps
            .iter()
            .rposition(is_checked)
            .map_or(0, |last| last + 1)
            .max(plan.present);
        let Some(point) = self.extended(point, &plan.steps[..exact], &checks)? else {
            return Ok(());
        };
        let all = 0..self.known.variables.len();
        let mut rounded = Vec::from_iter(all.map(|v| point.to_f64(v).unwrap_or(1.0)));
        for step in &plan.steps[exact..] {
            let coefficients = self.known.table[step.equation].coefficients(step.variable);
            let coefficients =
                Vec::from_iter(coefficients.iter().map(|c| c.evaluate_f64(&rounded)));
            let is_negative = !self
                .known
                .signs_of_variable(step.variable)
                .meets(Signs::POSITIVE);
            rounded[step.variable] = solve(&coefficients, is_negative).1;
        }
        rounded.truncate(self.statement.unknowns.len());
        match self.is_borne_out(&rounded) {
            true => Err(Halt::Found(rounded)),
            false => Ok(()),
        }
    }

    /// The point with a root of each equation, such that every polynomial has its known signs.
    fn extended(
        &self,
        point: AlgebraicPoint,
        steps: &[Definition],
        checks: &[Poly],
    ) -> Outcome<Option<AlgebraicPoint>> {
        let (known, share) = (&self.known, self.known.budget.with_polls(POLLS_TO_CONFIRM));
        // After each step, those polynomials are checked that it was the last to hold up.
        let moment = |poly: Poly| {
            let last = steps
                .iter()
                .rposition(|step| known.table[poly].degree(step.variable) > 0);
            last.map_or(0, |last| last + 1)
        };
        let own = steps.iter().map(|step| known.variables[step.variable].0);
        let mut checks = Vec::from_iter(
            own.chain(checks.iter().copied())
                .map(|poly| (moment(poly), poly)),
        );
        checks.retain(|&(_, poly)| {
            known.signs(poly) != Signs::ANY && steps.iter().all(|step| step.equation != poly)
        });
        let search = || -> Result<Option<AlgebraicPoint>, CellsError> {
            let mut branches = vec![(point, 0)];
            'branches: while let Some((point, done)) = branches.pop() {
                for &(_, poly) in checks.iter().filter(|&&(moment, _)| moment == done) {
                    if !point
                        .sign(&known.table[poly], &share)?
                        .within(known.signs(poly))
                    {
                        continue 'branches;
                    }
                }
                let Some(step) = steps.get(done) else {
                    return Ok(Some(point));
                };
                let roots = point.roots(&known.table[step.equation], step.variable, &share)?;
                branches.extend(roots.into_iter().map(|root| (root, done + 1)));
            }
            Ok(None)
        };
        let found = search();
        known.budget.check()?;
        Ok(found.ok().flatten())
    }

    /// A guard: the statement as it was given must not plainly disagree.
    fn is_borne_out(&self, point: &[f64]) -> bool {
        let signs = |&poly: &Poly| {
            let f = &self.known.table[poly];
            match f.evaluate_f64(point) {
                value if value.abs() <= 1e-7 * f.size_of_terms(point) => Signs::ANY,
                value => Signs::of(value.total_cmp(&0.0)),
            }
        };
        point.iter().all(|x| x.is_finite())
            && (self.known.relations.iter()).all(|it| it.predicate.truth(signs) != Some(!it.holds))
    }
}
