//! The steps of the triangular route, for the player.

use num_rational::BigRational;
use porism_algebra::integral::IntPoly;
use porism_algebra::{Domain, Order, Polynomial, Ring};

use crate::derivation::cases::{End, Node, Reduction};
use crate::derivation::chain::Member;
use crate::derivation::solution::Solution;
use crate::field::factored::Factored;
use crate::problem::Problem;
use crate::proof::Proof;
use crate::replay::{Event, Replay};

/// A hypothesis with more terms than this is not written out.
const LONGEST: usize = 400;

struct Narration<'a> {
    problem: &'a Problem,
    reduction: &'a Reduction,
    ring: Ring,
    steps: Vec<TriangularStep>,
}

impl Proof {
    pub fn triangular(&self) -> Option<Triangular> {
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
        let mut narration = Narration {
            problem,
            reduction,
            ring: Ring::new(Domain::Rationals, names, Order::Lex),
            steps: free.collect(),
        };
        narration.tell(&reduction.tree, Replay::default());
        let points = problem
            .points
            .iter()
            .filter_map(|(_, name, at)| {
                Some((
                    name.clone()?,
                    at.each_ref().map(|x| narration.ring.from_scaled(x)),
                ))
            })
            .collect();
        Some(Triangular {
            ring: narration.ring,
            points,
            steps: narration.steps,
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

impl Narration<'_> {
    fn polynomial(&self, solution: &Solution, polynomial: &IntPoly) -> Polynomial {
        self.ring
            .from_integral(&solution.in_variables(polynomial, self.problem.unknowns.len()))
    }

    fn product(&self, solution: &Solution, value: &Factored) -> Product {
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
                .from_integral(&self.problem.derivation.unfold(polynomial, LONGEST)?),
        )
    }

    fn about(&self, variable: usize) -> String {
        self.problem.unknowns[variable].about.clone()
    }

    fn equations(&self, member: &Member) -> Vec<Polynomial> {
        let equations = member
            .origins
            .iter()
            .map(|&fact| self.unfolded(self.problem.derivation.polynomial(fact)));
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
        for event in replay.events(&problem.derivation, node, self.reduction.facts.clone()) {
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
                    .unwrap_or("a denominator is not zero");
                self.steps.push(TriangularStep::Dismiss {
                    why: format!("This case is degenerate: it breaks the condition that {broken}."),
                });
            }
            End::Unreal(_) => unreachable!("only a certificate's tree has arguments"),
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

/// A number times powers of polynomials; negative powers divide.
#[derive(Clone, Debug)]
pub struct Product {
    pub constant: BigRational,
    pub factors: Vec<(Polynomial, i32)>,
}

/// A step of the triangular route, as it was computed. Variables are those of [`Triangular::ring`].
#[derive(Clone, Debug)]
pub enum TriangularStep {
    /// A variable is not solved for. `about` says what it is, as in "the x-coordinate of C".
    Free { variable: usize, about: String },
    /// An element of the triangular basis is linear in its variable, and gives it a value.
    /// `equations` are the hypotheses that it comes from, unless they are too long to write out.
    Solve {
        variable: usize,
        about: String,
        equations: Vec<Polynomial>,
        value: Product,
    },
    /// An element of higher degree needs a new root: the variable `root`, at which `minimal` vanishes.
    Adjoin {
        variable: usize,
        about: String,
        equations: Vec<Polynomial>,
        root: usize,
        minimal: Polynomial,
    },
    /// An element factors, so the figures fall into `cases` families. The steps that follow are
    /// those of family `case`, counting from 1, in which the variable is solved for next.
    Case {
        variable: usize,
        about: String,
        case: usize,
        cases: usize,
    },
    /// The present case holds no figure to speak of: `why` is a sentence.
    Dismiss { why: String },
    /// The values are put into an equation of the claim: its `terms`, so reduced, add up to zero.
    Reduce {
        about: String,
        claim: Option<Polynomial>,
        terms: Vec<Product>,
    },
}

/// The steps of a proof by the triangular route.
#[derive(Clone, Debug)]
pub struct Triangular {
    pub ring: Ring,
    /// Each named point's coordinates.
    pub points: Vec<(String, [Polynomial; 2])>,
    pub steps: Vec<TriangularStep>,
}
