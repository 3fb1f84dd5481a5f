//! The search for a refutation: which move to make in a case, and how much work to give it.

use std::convert::Infallible;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Folded, RealStatement, Signs};

use super::evidence::is_indefinite;
use super::halt::{Halt, Outcome};
use super::inference::{Knowledge, sign_of};
use super::system::{Condition, Definition, System, Weight};
use super::table::Poly;

/// The budget is polled once for so much work, which takes some 100 µs.
const WORK_PER_POLL: u64 = 1_000;
/// The most cases that may lie within one another.
const DEEPEST: u32 = 100;

/// A case is followed until it halts, in one way or another.
pub(super) type Ending = Outcome<Infallible>;

/// What comes of looking for a move.
pub(super) enum Move {
    Made,
    /// Take two cases: first that the polynomial has these signs, and then that it has not.
    Split(Condition, Signs),
}

/// Makes one kind of move, if it applies.
type Look<'a> = fn(&mut Search<'a>, &mut System) -> Outcome<Option<Move>>;

/// How to begin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Opening {
    /// Keep the statement's own free variables.
    Coordinates,
    /// Make two square roots free, in place of the two variables under them.
    Lengths,
    /// Prove the statement's lemmas, and add them up.
    Lemmas,
}

/// How hard to try.
#[derive(Clone, Copy, Debug)]
pub(super) struct Effort {
    /// In operations on terms: for the whole search, and for one method in one case.
    pub work: u64,
    pub work_on_a_case: u64,
    /// How often a region may be cut.
    pub cuts: u32,
    /// The polls for a cylindrical decomposition.
    pub cells: u32,
    /// From how many starts a counterexample is looked for.
    pub descents: usize,
}

pub(super) struct Search<'a> {
    pub known: Knowledge<'a>,
    pub statement: &'a RealStatement,
    pub opening: Opening,
    pub effort: Effort,
    /// Whether the opening has made any difference.
    pub has_opened: bool,
    /// Whether some hypotheses are being left out, so that a solution would mean nothing.
    pub is_relaxed: bool,

    polled: u64,
    depth: u32,
}

impl<'a> Search<'a> {
    pub(super) fn new(statement: &'a RealStatement, known: Knowledge<'a>, effort: Effort) -> Self {
        Self {
            known,
            statement,
            opening: Opening::Coordinates,
            effort,
            has_opened: false,
            is_relaxed: false,

            polled: 0,
            depth: 0,
        }
    }

    /// The hypotheses and the opposite of the claim.
    pub(super) fn start(&mut self) -> Outcome<System> {
        let (known, mut system) = (&mut self.known, System::default());
        for number in 0..known.relations.len() {
            let defines = self
                .statement
                .hypotheses
                .get(number)
                .and_then(|h| h.defines);
            let (Some(variable), &[equation]) = (defines, &known.relations[number].atoms[..])
            else {
                system.open.push(number);
                continue;
            };
            known.by_relation(number)?;
            if known.signs(equation) != Signs::ZERO {
                system.open.push(number);
                system.add(equation, Weight::Hypothesis);
                continue;
            }
            let is_total = match &known.table[equation].clone().coefficients(variable)[..] {
                [rest, _, lead] => {
                    !(known.assess(rest)? * known.assess(lead)?).meets(Signs::POSITIVE)
                }
                _ => true,
            };
            system.definitions.push_back(Definition {
                variable,
                equation,
                is_total,
            });
        }
        Ok(system)
    }

    /// Counts some work, and ends the attempt if it has had its share.
    pub(super) fn spend(&mut self, work: u64) -> Outcome {
        self.known.table.work += work;
        while self.polled < self.known.table.work {
            self.polled += WORK_PER_POLL;
            self.known.budget.check()?;
        }
        self.known.table.afford(0)
    }

    /// The same for work that has polled a budget of its own.
    pub(super) fn spend_polls(&mut self, polls: u32) -> Outcome {
        self.spend(u64::from(polls) * WORK_PER_POLL)
    }

    /// Tries a method with a share of the work. If it is stuck, all is as it was.
    pub(super) fn attempt(
        &mut self,
        work: u64,
        method: impl FnOnce(&mut Self) -> Ending,
    ) -> Outcome {
        let (mark, limit) = (self.known.mark(), self.known.table.limit);
        self.known.table.limit = limit.min(self.known.table.work.saturating_add(work));
        let Err(halt) = method(self);
        self.known.table.limit = limit;
        match halt {
            Halt::Stuck => {
                self.known.abandon(mark);
                self.spend(0)
            }
            halt => Err(halt),
        }
    }

    /// Follows two cases: that a polynomial has these signs, and that it has not.
    pub(super) fn either(
        &mut self,
        (poly, signs): (Poly, Signs),
        is_wide: bool,
        follow: &dyn Fn(&mut Self) -> Ending,
    ) -> Ending {
        let own = self.known.signs(poly);
        if self.depth >= DEEPEST || own.within(signs) || !own.meets(signs) {
            return Err(Halt::Stuck);
        }
        let within = |search: &mut Self| {
            search.depth += 1;
            let Err(halt) = follow(search);
            search.depth -= 1;
            halt
        };
        let mark = self.known.suppose(poly, signs);
        match within(self) {
            Halt::Refuted(contradiction) => self.known.close(mark, contradiction)?,
            // There will be no proof, but the other case may hold a counterexample.
            Halt::Stuck if is_wide && !self.is_relaxed => {
                self.known.abandon(mark);
                let mark = self.known.suppose(poly, !signs);
                return Err(match within(self) {
                    Halt::Refuted(contradiction) => {
                        self.known.close(mark, contradiction)?;
                        Halt::Stuck
                    }
                    halt => halt,
                });
            }
            halt => return Err(halt),
        }
        Err(within(self))
    }

    /// A polynomial of the table, with the signs that it has just when `f` has these.
    pub(super) fn oriented(&mut self, f: &IntPoly, signs: Signs) -> (Poly, Signs) {
        let (content, poly) = self.known.table.enter(f);
        (poly, signs * sign_of(&content))
    }

    pub(super) fn split(&mut self, system: &System, on: Condition, signs: Signs) -> Ending {
        self.either((on.poly, signs), system.cuts == 0, &|search| {
            let mut system = system.clone();
            system.pending.push(on);
            search.refute(system)
        })
    }

    /// Shows that no real point meets the conditions, or finds one that does.
    pub(super) fn refute(&mut self, mut system: System) -> Ending {
        match self.simplify(&mut system)? {
            Some((on, signs)) => self.split(&system, on, signs),
            None => self.finish(system),
        }
    }

    /// Makes the moves that lose nothing, until one of them needs cases.
    pub(super) fn simplify(&mut self, system: &mut System) -> Outcome<Option<(Condition, Signs)>> {
        let moves: [Look<'a>; 11] = [
            Self::merge_roots,
            Self::take_out_squares,
            Self::split_product,
            Self::free_two_roots,
            Self::absorb_constant,
            Self::prove_lemmas,
            Self::add_linear_conditions,
            Self::straighten_cone,
            Self::straighten_bound,
            Self::square_equation,
            Self::split_relation,
        ];
        'settled: loop {
            self.spend(100)?;
            self.known.settle(system)?;
            for next in moves {
                match next(self, system)? {
                    Some(Move::Made) => continue 'settled,
                    Some(Move::Split(on, signs)) => return Ok(Some((on, signs))),
                    None => {}
                }
            }
            return Ok(None);
        }
    }

    /// Takes cases on the shortest factor of a condition that is a product.
    fn split_product(&mut self, system: &mut System) -> Outcome<Option<Move>> {
        for Condition { poly, weight } in self.known.active(system).into_iter().rev() {
            let signs = self.known.signs(poly);
            if system.cuts > 0 && signs != Signs::ZERO {
                continue;
            }
            let factors = self.known.table.factors(poly, self.known.budget)?;
            let is_open = |&&(factor, _): &&(Poly, u32)| {
                factor != poly && self.known.signs(factor).each().count() > 1
            };
            let size = |&&(factor, _): &&(Poly, u32)| self.known.table[factor].len();
            if let Some(&(factor, exponent)) = factors.iter().filter(is_open).min_by_key(size) {
                let own = self.known.signs(factor);
                let is_signed = signs != Signs::ZERO && exponent % 2 == 1 && is_indefinite(own);
                let first = if is_signed {
                    Signs::NEGATIVE
                } else {
                    Signs::ZERO
                };
                return Ok(Some(Move::Split(
                    Condition {
                        poly: factor,
                        weight,
                    },
                    first,
                )));
            }
        }
        Ok(None)
    }

    /// Takes cases on a sign that an open relation depends on. If few variables are left, it first
    /// sees whether the case is empty already.
    fn split_relation(&mut self, system: &mut System) -> Outcome<Option<Move>> {
        let Some(&number) = system.open.first() else {
            return Ok(None);
        };
        let relaxed = System {
            open: Vec::new(),
            ..system.clone()
        };
        let is_free = |&v: &usize| !system.is_eliminated(v) && !system.is_root(v);
        if self.depth > 1 && (0..self.known.variables.len()).filter(is_free).count() <= 3 {
            self.without_some_hypotheses(|search| search.finish(relaxed))?;
        }
        // Each part has a truth value, or else the first sign on which it depends.
        let joined = |parts: Vec<Result<bool, (Poly, Signs)>>, decisive: bool| {
            let open = parts.iter().copied().find(Result::is_err);
            match parts.contains(&Ok(decisive)) {
                true => Ok(decisive),
                false => open.unwrap_or(Ok(!decisive)),
            }
        };
        let relation = &self.known.relations[number];
        let state = relation.predicate.fold(&mut |part| match part {
            Folded::Sign(&poly, signs) => match self.known.signs(poly) {
                own if own.within(signs) || !own.meets(signs) => Ok(own.meets(signs)),
                _ => Err((poly, signs)),
            },
            Folded::All(parts) => joined(parts, false),
            Folded::Any(parts) => joined(parts, true),
            Folded::Not(part) => part.map(|truth| !truth),
        });
        let weight = self.known.weight_of(number);
        Ok(Some(match state {
            Ok(_) => Move::Made,
            Err((poly, signs)) => Move::Split(Condition { poly, weight }, !signs),
        }))
    }

    /// A brief attempt on a system that says less than the case does.
    pub(super) fn without_some_hypotheses(
        &mut self,
        method: impl FnOnce(&mut Self) -> Ending,
    ) -> Outcome {
        let was_relaxed = std::mem::replace(&mut self.is_relaxed, true);
        let outcome = self.attempt(self.effort.work_on_a_case / 2, method);
        self.is_relaxed = was_relaxed;
        outcome
    }

    /// Goes on with a case that is a plain list of conditions.
    fn finish(&mut self, mut system: System) -> Ending {
        if system.cuts > 0 {
            return self.subdivide(system);
        }
        self.look_for_counterexample(&mut system)?;
        let share = self.effort.work_on_a_case;
        // An equation that never changes sign holds at special points only, which subdivision finds.
        let equations = self.known.equations(&system);
        let has_curve = (equations.iter()).any(|equation| {
            let f = self.known.table[equation.poly].clone();
            !system.has_roots(&f) && self.known.is_seen_to_change_sign(&f)
        });
        if has_curve {
            self.attempt(2 * share, |search| search.solve_further(system.clone()))?;
        }
        if let Some((condition, root)) = self.next_root(&mut system) {
            return self.eliminate_root(system, condition, root);
        }
        self.attempt(share, |search| search.subdivide(system.clone()))?;
        if !equations.is_empty() && !has_curve {
            self.attempt(share, |search| search.solve_further(system.clone()))?;
        }
        self.decompose(&system)
    }
}
