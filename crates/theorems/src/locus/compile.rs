//! From a figure to a program, in which the held points are exact constants.

use std::rc::Rc;

use porism_algebra::{Folded, Predicate, Role, Signs, Stop};
use porism_geometry::{
    Equations, Evaluation, Expr, Figure, Id, Kind, Mechanism, Nondegeneracy, Num, Purpose, Tracer,
    extent,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Reason;
use super::program::{Branch, Node, Number, Program, crossing, secant};
use super::written::{COORDINATE, PARAMETER, written};

/// So many named points are tried for the name of a curve.
const MOST_LANDMARKS: usize = 16;

/// Something that a position must satisfy to be a figure.
pub(super) struct Check {
    pub predicate: Predicate<Node>,
    /// `None` if it only tells one root from another, so that to fail it is to be no position.
    pub reason: Option<Reason>,
}

#[derive(Clone, Copy)]
pub(super) struct Parameter {
    pub node: Node,
    /// The middle and the width of the range that is most worth a look.
    pub range: [f64; 2],
    /// On a circle, the parameter is t/s with this s, which is 0 at the one place that t misses.
    pub denominator: Option<Node>,
}

/// A point that is found on two curves, by a division.
pub(super) struct Joint {
    pub point: [Node; 2],
    pub divisor: Node,
    pub equations: Vec<Node>,
}

#[derive(Clone, Copy)]
pub(super) enum Subject {
    Point([Node; 2]),
    Line([Node; 6]),
    Circle([Node; 6]),
}

/// The numbers of a mechanism, as nodes of one program.
pub(super) struct Machine {
    pub subject: Subject,
    pub parameters: Vec<Parameter>,
    /// What must be zero.
    pub equations: Vec<Node>,
    /// In the order in which a reason is looked for.
    pub checks: Vec<Check>,
    pub joints: Vec<Joint>,
    /// The points that move of their own accord.
    pub movers: Vec<(Id, [Node; 2])>,
    /// The named points that stay where they are.
    pub landmarks: Vec<(Id, [Node; 2])>,
    /// The size of the drawing.
    pub extent: f64,
}

struct Compiler<'a> {
    figure: &'a Figure,
    mechanism: &'a Mechanism,
    evaluation: &'a Evaluation,
    program: &'a Program,
    variables: FxHashMap<usize, Number<'a>>,
    /// Holding each formula keeps its address from being used again.
    formulas: FxHashMap<*const Expr, (Rc<Expr>, Number<'a>)>,
    parameters: Vec<Parameter>,
    checks: Vec<Check>,
    joints: Vec<Joint>,
}

/// It stops for want of memory where a relation is too large to write down exactly.
pub(super) fn compile(figure: &Figure, tracer: Tracer, program: &Program) -> Result<Machine, Stop> {
    let (mechanism, layout) = (figure.mechanism(tracer), figure.held_layout());
    let landmarks = landmarks(figure, &mechanism);
    let mut objects = mechanism.objects.clone();
    let others = figure.ancestry(landmarks.iter().copied());
    objects.extend(others.iter().filter(|id| !mechanism.objects.contains(id)));
    let evaluation = figure.in_motion(&objects, &layout);
    let mut compiler = Compiler {
        figure,
        mechanism: &mechanism,
        evaluation: &evaluation,
        program,
        variables: FxHashMap::default(),
        formulas: FxHashMap::default(),
        parameters: Vec::new(),
        checks: Vec::new(),
        joints: Vec::new(),
    };
    compiler.inputs();
    let constraints = compiler.steps();
    compiler.existence();
    compiler.coincidences();
    let equations = compiler.hypotheses(constraints)?;
    let mut placed = |ids: &[Id]| Vec::from_iter(ids.iter().map(|&id| (id, compiler.point(id))));
    Ok(Machine {
        movers: placed(&mechanism.movers),
        landmarks: placed(&landmarks),
        subject: compiler.subject(tracer.subject),
        parameters: compiler.parameters,
        checks: compiler.checks,
        joints: compiler.joints,
        equations,
        extent: extent(&layout),
    })
}

fn landmarks(figure: &Figure, mechanism: &Mechanism) -> Vec<Id> {
    let mut loose = FxHashSet::default();
    let is_landmark = |&id: &Id| {
        if figure.is_movable(id) && !figure.is_free(id)
            || mechanism.movers.contains(&id)
            || figure.arguments(id).iter().any(|it| loose.contains(it))
        {
            loose.insert(id);
        }
        !loose.contains(&id) && figure.kind(id) == Kind::Point && figure.name(id).is_some()
    };
    Vec::from_iter(figure.ids().filter(is_landmark).take(MOST_LANDMARKS))
}

/// Numbers that are all zero wherever the predicate holds.
fn entailed_zeros(predicate: &Predicate<Node>, program: &Program) -> Vec<Node> {
    predicate.fold(&mut |folded: Folded<_, Vec<Node>>| match folded {
        Folded::Sign(&node, Signs::ZERO) => vec![node],
        Folded::Sign(..) | Folded::Not(_) => Vec::new(),
        Folded::All(parts) => parts.concat(),
        Folded::Any(parts) => {
            let firsts: Option<Vec<_>> = parts.iter().map(|it| it.first().copied()).collect();
            Vec::from_iter(firsts.map(|mut firsts| {
                firsts.sort_unstable();
                firsts.dedup();
                let factors = firsts.into_iter().map(|node| program.number(node));
                factors.fold(program.whole(1), |a, b| a * b).node
            }))
        }
    })
}

impl<'a> Compiler<'a> {
    fn matters(&self, id: Id) -> bool {
        self.mechanism.objects.binary_search(&id).is_ok()
    }

    fn formula(&mut self, expr: &Rc<Expr>) -> Number<'a> {
        if let Some((_, known)) = self.formulas.get(&Rc::as_ptr(expr)) {
            return *known;
        }
        let program = self.program;
        let number = match &**expr {
            Expr::Constant(q) => program.constant(q.clone()),
            Expr::Variable(index) => match self.variables.get(index) {
                Some(&known) => return known,
                None => program.whole(0) / program.whole(0),
            },
            Expr::Shared(inner) => self.formula(inner),
            Expr::Sum(a, b) => self.formula(a) + self.formula(b),
            Expr::Difference(a, b) => self.formula(a) - self.formula(b),
            Expr::Product(a, b) => self.formula(a) * self.formula(b),
        };
        (self.formulas).insert(Rc::as_ptr(expr), (expr.clone(), number));
        number
    }

    fn number(&mut self, number: &Num) -> Number<'a> {
        self.formula(&number.expr)
    }

    fn point(&mut self, id: Id) -> [Node; 2] {
        let at = &self.evaluation.point(id).at;
        [&at.x, &at.y].map(|it| self.number(it).node)
    }

    fn subject(&mut self, id: Id) -> Subject {
        let coefficients = self.evaluation.coefficients(id);
        match coefficients.map(|all| all.map(|it| self.number(&it).node)) {
            None => Subject::Point(self.point(id)),
            Some(line) if self.figure.kind(id) == Kind::Line => Subject::Line(line),
            Some(circle) => Subject::Circle(circle),
        }
    }

    fn parameter(&mut self, owner: Id, range: [f64; 2], denominator: Option<Node>) -> Number<'a> {
        let number = self.program.parameter();
        if self.matters(owner) {
            self.parameters.push(Parameter {
                node: number.node,
                range,
                denominator,
            });
        }
        number
    }

    /// The variables that no step solves for.
    fn inputs(&mut self) {
        let (program, plane) = (self.program, &self.evaluation.plane);
        let held = |x: f64, tolerance| program.constant(written(x, tolerance));
        for (index, variable) in plane.variables.iter().enumerate() {
            let (owner, drawn) = (variable.owner, variable.drawn);
            let is_input = matches!(variable.role, Role::Free | Role::Constrained);
            if !is_input || self.variables.contains_key(&index) {
                continue;
            }
            let moves = self.mechanism.movers.contains(&owner);
            let is_parameter = |it: &&porism_geometry::Variable| {
                it.owner == owner && matches!(it.purpose, Purpose::Parameter)
            };
            let next = plane.variables.get(index + 1).filter(is_parameter);
            let number = match (is_parameter(&variable), next) {
                // Only the ratio of the two parameters of a point on a circle matters.
                (true, Some(next)) => {
                    let [s, t] = if moves {
                        let s = program.alias(program.whole(1));
                        [s, self.parameter(owner, [0.0, 1.0], Some(s.node))]
                    } else if drawn.abs() < PARAMETER {
                        [program.whole(0), program.whole(1)]
                    } else {
                        [program.whole(1), held(next.drawn / drawn, PARAMETER)]
                    };
                    self.variables.insert(index + 1, t);
                    s
                }
                (true, None) if moves => {
                    let reach = self.reach_along(owner);
                    self.parameter(owner, [0.5, reach], None)
                }
                _ if moves => self.parameter(owner, [drawn, plane.extent], None),
                _ if variable.role == Role::Constrained => self.on_two_curves(owner, drawn),
                _ if self.figure.is_free(owner) => held(drawn, COORDINATE),
                _ => held(drawn, PARAMETER),
            };
            self.variables.insert(index, number);
        }
    }

    /// The change of its parameter that takes a point on a line across the figure.
    fn reach_along(&self, point: Id) -> f64 {
        let line = self
            .evaluation
            .coefficients(self.figure.arguments(point)[0]);
        let length = line.map(|[.., a, b, _]| a.drawn.value.hypot(b.drawn.value));
        let reach = length.map(|length| self.evaluation.plane.extent / length);
        reach.filter(|it| it.is_normal()).unwrap_or(1.0)
    }

    /// A coordinate that only equations fix. If nothing moves it, it stays at the drawn solution.
    fn on_two_curves(&mut self, owner: Id, drawn: f64) -> Number<'a> {
        let extent = self.evaluation.plane.extent;
        let number = self.parameter(owner, [drawn, extent], None);
        let ancestry = self.figure.ancestry([owner]);
        if self.matters(owner) && !self.mechanism.movers.iter().any(|id| ancestry.contains(id)) {
            let [middle, reach] = [drawn, 1e-4 * extent].map(|x| written(x, PARAMETER));
            let (away, reach) = (
                number - self.program.constant(middle),
                self.program.constant(reach),
            );
            self.check([(reach * reach - away * away).node], Signs::POSITIVE, None);
        }
        number
    }

    /// Solves each step for its variables, and gives back the equations that are left over.
    fn steps(&mut self) -> Vec<(Id, Node)> {
        let (plane, mut constraints) = (&self.evaluation.plane, Vec::new());
        for step in &plane.steps {
            let (variables, (point, divisor)) = match &step.equations {
                Equations::Constraint(zero) => {
                    constraints.push((step.source, self.number(zero).node));
                    continue;
                }
                Equations::Root {
                    variable,
                    coefficients,
                } => {
                    self.root(*variable, coefficients);
                    continue;
                }
                Equations::Lines { point, lines } => {
                    let [l, m] = (lines.each_ref())
                        .map(|l| [&l.normal.x, &l.normal.y, &l.constant].map(|c| self.number(c)));
                    (point, crossing(l, m))
                }
                Equations::Secant {
                    point,
                    line: l,
                    conic,
                    along,
                } => {
                    let line = [&l.normal.x, &l.normal.y, &l.constant].map(|c| self.number(c));
                    let conic = conic.0.each_ref().map(|c| self.number(c));
                    (point, secant(line, conic, plane.variables[*along].drawn))
                }
            };
            self.variables.extend(variables.iter().copied().zip(point));
            if divisor.moves() && self.matters(step.source) {
                let formulas = step.equations.formulas();
                let equations = formulas.iter().map(|it| self.number(it).node).collect();
                self.joints.push(Joint {
                    point: point.map(|it| it.node),
                    divisor: divisor.node,
                    equations,
                });
            }
        }
        constraints.retain(|&(source, _)| self.matters(source));
        constraints
    }

    fn root(&mut self, index: usize, coefficients: &[Num]) {
        let variable = &self.evaluation.plane.variables[index];
        let coefficients = Vec::from_iter(coefficients.iter().map(|c| self.number(c)));
        let branch = match variable.role {
            Role::Radical => Branch::Greatest,
            _ => Branch::Any,
        };
        let root = self.program.root(&coefficients, branch, variable.drawn);
        self.variables.insert(index, root);
    }

    /// Adds the check that one of the numbers has one of these signs.
    fn check(&mut self, any: impl IntoIterator<Item = Node>, signs: Signs, reason: Option<Reason>) {
        let any = Vec::from_iter(any);
        let is_met =
            |&node: &Node| (self.program.at_rest(node)).is_some_and(|it| it.sign().within(signs));
        if !any.iter().any(is_met) {
            let predicate = Predicate::any(any.into_iter().map(|it| Predicate::sign(it, signs)));
            self.checks.push(Check { predicate, reason });
        }
    }

    /// That every object exists.
    fn existence(&mut self) {
        let evaluation = self.evaluation;
        for (index, (number, signs)) in evaluation.choices() {
            let variable = &evaluation.plane.variables[*index];
            if variable.role != Role::Radical && self.matters(variable.owner) {
                let node = self.number(number).node;
                self.check([node], *signs, None);
            }
        }
        for it in &evaluation.plane.requirements {
            if self.matters(it.source) {
                let parts = Vec::from_iter(it.parts.iter().map(|it| self.number(it).node));
                let reason = Reason::Degenerate(it.meaning.clone(), it.source);
                self.check(parts, Signs::NONZERO, Some(reason));
            }
        }
        let obligations = evaluation.plane.obligations.iter();
        let obligations = obligations.map(|(id, zero)| (*id, (zero.clone(), Signs::ZERO)));
        for (source, (number, signs)) in evaluation.limits().iter().cloned().chain(obligations) {
            if self.matters(source) {
                let node = self.number(&number).node;
                let reason = Reason::Degenerate(Nondegeneracy::Implied, source);
                self.check([node], signs, Some(reason));
            }
        }
    }

    /// That an intersection which had a choice is no earlier point, unless it is drawn as one.
    fn coincidences(&mut self) {
        let (figure, program, evaluation) = (self.figure, self.program, self.evaluation);
        let mut points = self.mechanism.objects.clone();
        points.retain(|&id| figure.kind(id) == Kind::Point);
        for (i, &chosen) in points
            .iter()
            .enumerate()
            .filter(|it| figure.is_chosen(*it.1))
        {
            for &earlier in &points[..i] {
                let [[x, y], [u, v]] = [chosen, earlier].map(|id| evaluation.point(id).at.drawn());
                if (x - u).hypot(y - v) < 1e-9 * evaluation.plane.extent {
                    continue;
                }
                let [p, q] =
                    [chosen, earlier].map(|id| self.point(id).map(|it| program.number(it)));
                let reason = Reason::Degenerate(Nondegeneracy::apart(chosen, earlier), chosen);
                self.check(
                    [0, 1].map(|i| (p[i] - q[i]).node),
                    Signs::NONZERO,
                    Some(reason),
                );
            }
        }
    }

    /// Adds the checks of the relations, and gives the equations that they and the steps amount to.
    fn hypotheses(&mut self, constraints: Vec<(Id, Node)>) -> Result<Vec<Node>, Stop> {
        let mut equations = Vec::new();
        for (_, zero) in constraints {
            equations.push(zero);
            self.check([zero], Signs::ZERO, None);
        }
        for &(id, holds) in &self.mechanism.relations {
            let meaning = self.evaluation.meaning(id, holds).ok_or(Stop::Memory)?;
            let predicate = meaning.try_map(|number, signs| {
                Ok::<_, Stop>(Predicate::sign(self.number(number).node, signs))
            })?;
            equations.extend(entailed_zeros(&predicate, self.program));
            let reason = Some(Reason::Unmet(id, holds));
            self.checks.push(Check { predicate, reason });
        }
        Ok(equations)
    }
}
