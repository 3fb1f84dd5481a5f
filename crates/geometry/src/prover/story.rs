//! The steps of the triangular route, for the player.

use num_rational::BigRational;
use porism_algebra::integral::IntPoly;
use porism_algebra::{Domain, Order, Polynomial, Ring};

use super::cases::{End, Node, Reduction};
use super::chain::Member;
use super::replay::{Event, Replay};
use super::solution::Solution;
use super::value::Value;
use super::{Problem, Proof, Scaled};
use crate::decision::{Product, Triangular, TriangularStep};

/// A hypothesis with more terms than this is not written out.
const LONGEST: usize = 400;

struct Story<'a> {
    problem: &'a Problem,
    reduction: &'a Reduction,
    ring: Ring,
    steps: Vec<TriangularStep>,
}

impl Proof {
    pub(crate) fn triangular(&self) -> Option<Triangular> {
        let (problem, reduction) = (&self.problem, &**self.reduction.as_ref()?);
        let roots = reduction.tree.most_roots();
        let mut names = Vec::from_iter(problem.unknowns.iter().map(|unknown| unknown.name.clone()));
        let stem = unused_stem("r", &names);
        names.extend((1..=roots).map(|level| format!("{stem}{level}")));
        let free = reduction
            .chain
            .free
            .iter()
            .map(|&variable| TriangularStep::Free {
                variable,
                about: problem.unknowns[variable].about.clone(),
            });
        let mut story = Story {
            problem,
            reduction,
            ring: Ring::new(Domain::Rationals, names, Order::Lex),
            steps: free.collect(),
        };
        story.tell(&reduction.tree, Replay::default());
        let points = problem
            .points
            .iter()
            .filter_map(|(_, name, at)| {
                Some((
                    name.clone()?,
                    at.each_ref().map(|x| in_ring(&story.ring, x)),
                ))
            })
            .collect();
        Some(Triangular {
            ring: story.ring,
            points,
            steps: story.steps,
        })
    }
}

/// The stem, lengthened until none of the names is that stem and a number.
pub(super) fn unused_stem(stem: &str, names: &[String]) -> String {
    let is_taken = |stem: &str| {
        names
            .iter()
            .filter_map(|name| name.strip_prefix(stem))
            .any(|rest| rest.bytes().all(|b| b.is_ascii_digit()))
    };
    if is_taken(stem) {
        unused_stem(&format!("{stem}{}", &stem[..1]), names)
    } else {
        stem.to_owned()
    }
}

pub(crate) fn in_ring(ring: &Ring, (numerator, denominator): &Scaled) -> Polynomial {
    ring.scale(
        &ring.from_integral(numerator),
        &BigRational::new(1.into(), denominator.clone().into()).into(),
    )
}

impl Story<'_> {
    fn polynomial(&self, solution: &Solution, polynomial: &IntPoly) -> Polynomial {
        self.ring
            .from_integral(&solution.in_variables(polynomial, self.problem.unknowns.len()))
    }

    fn product(&self, solution: &Solution, value: &Value) -> Product {
        let factors = value.factors().map(|(factor, n)| {
            (
                self.polynomial(solution, &solution.tower.polynomial(factor)),
                n,
            )
        });
        Product {
            constant: value.constant.clone(),
            factors: factors.collect(),
        }
    }

    fn unfolded(&self, polynomial: &IntPoly) -> Option<Polynomial> {
        Some(
            self.ring
                .from_integral(&self.problem.ledger.unfold(polynomial, LONGEST)?),
        )
    }

    fn about(&self, variable: usize) -> String {
        self.problem.unknowns[variable].about.clone()
    }

    fn equations(&self, member: &Member) -> Vec<Polynomial> {
        let equations = member
            .origins
            .iter()
            .map(|&fact| self.unfolded(self.problem.ledger.polynomial(fact)));
        equations.collect::<Option<_>>().unwrap_or_default()
    }

    fn solve(&mut self, solution: &Solution, variable: usize, equations: Vec<Polynomial>) {
        let value = self.product(solution, solution.name(variable));
        self.steps.push(TriangularStep::Solve {
            variable,
            about: self.about(variable),
            equations,
            value,
        });
    }

    fn tell(&mut self, node: &Node, mut replay: Replay) {
        let (problem, solution) = (self.problem, &node.solution);
        for event in replay.events(&problem.ledger, node, self.reduction.facts.clone()) {
            if let Event::Solved(member, _) = event {
                self.solve(solution, member.variable, self.equations(member));
            }
        }
        match &node.end {
            End::Holds => {
                for claim in &problem.claims {
                    let terms = solution.terms(&claim.polynomial).unwrap_or_default();
                    let terms = terms
                        .iter()
                        .map(|term| self.product(solution, term))
                        .collect();
                    self.steps.push(TriangularStep::Reduce {
                        about: claim.says.clone(),
                        claim: self.unfolded(&claim.polynomial),
                        terms,
                    });
                }
            }
            End::Degenerate(condition) => {
                let broken = problem
                    .sentence(*condition)
                    .map_or("a denominator is not zero", String::as_str);
                self.steps.push(TriangularStep::Dismiss {
                    why: format!("This case is degenerate: it breaks the condition that {broken}."),
                });
            }
            End::Excluded(exclusion) => self.steps.push(TriangularStep::Dismiss {
                why: format!("This case is left out, as {}.", exclusion.words()),
            }),
            End::Split(variable, cases) => {
                let (variable, equations) = (
                    *variable,
                    solution
                        .chain
                        .member_for(*variable)
                        .map(|member| self.equations(member))
                        .unwrap_or_default(),
                );
                for (index, (case, inner)) in cases.iter().enumerate() {
                    if cases.len() > 1 {
                        self.steps.push(TriangularStep::Case {
                            variable,
                            about: self.about(variable),
                            case: index + 1,
                            cases: cases.len(),
                        });
                    }
                    let mut equations = equations.clone();
                    if case.degree() > 1 {
                        let level = solution.tower.roots.len();
                        let (root, minimal) = (
                            problem.unknowns.len() + level,
                            self.polynomial(solution, &inner.solution.tower.equation(level)),
                        );
                        let equations = std::mem::take(&mut equations);
                        self.steps.push(TriangularStep::Adjoin {
                            variable,
                            about: self.about(variable),
                            equations,
                            root,
                            minimal,
                        });
                    }
                    self.solve(&inner.solution, variable, equations);
                    self.tell(inner, replay.entering(variable));
                }
            }
        }
    }
}
