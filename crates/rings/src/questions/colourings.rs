//! Colouring a graph.

use std::f64::consts::TAU;

use num_traits::ToPrimitive;
use porism_syntax::{Error, Expr, ExprKind, Limit, counted};

use super::{Question, Takes};
use crate::call::Call;
use crate::details::Colouring;
use crate::value::{Failure, Kind, Value};

pub(super) const QUESTIONS: &[Question] = &[Question::new(
    "colourings(k, (1, 2), (2, 3), …)",
    "The ways to colour a graph with k colours",
    &[Takes::Written],
    Kind::Final,
    colourings,
)];

const MOST_COLOURS: u16 = 100;

#[derive(Default)]
struct Graph {
    vertices: Vec<String>,
    edges: Vec<[usize; 2]>,
}

/// A vertex, which is a whole number or a name.
fn label(expr: &Expr) -> Option<String> {
    match &expr.kind {
        ExprKind::Number(n) if n.is_integer() => Some(n.to_string()),
        ExprKind::Name(name) => Some(name.clone()),
        _ => None,
    }
}

impl Graph {
    /// Adds an edge `(a, b)`, `a - b` or `ab`, a list of edges, or a vertex on its own.
    fn add(&mut self, expr: &Expr) -> Result<(), Error> {
        let children = expr.children();
        let ends: Option<Vec<_>> = children.iter().map(|end| label(end)).collect();
        match (&expr.kind, label(expr), ends.as_deref()) {
            (_, Some(vertex), _) => drop(self.vertex(&vertex)),
            (ExprKind::List(_) | ExprKind::Sum(_) | ExprKind::Product(_), _, Some([a, b])) => {
                let edge = [self.vertex(a), self.vertex(b)];
                self.edges.push(edge);
            }
            (ExprKind::List(items), _, None) => items.iter().try_for_each(|item| self.add(item))?,
            _ => {
                return Err(Error::new(
                    expr.span,
                    "An edge is two vertices, such as `(1, 2)`.",
                ));
            }
        }
        Limit::Variables.check(self.vertices.len(), expr.span)
    }

    fn vertex(&mut self, name: &str) -> usize {
        self.vertices
            .iter()
            .position(|known| known == name)
            .unwrap_or_else(|| {
                self.vertices.push(name.to_owned());
                self.vertices.len() - 1
            })
    }

    /// The vertices around a circle, in the order of their names.
    fn positions(&self) -> Vec<[f64; 2]> {
        let place = |name: &String| {
            self.vertices
                .iter()
                .filter(|other| (other.len(), *other) < (name.len(), name))
                .count()
        };
        let angles = self
            .vertices
            .iter()
            .map(|name| TAU * place(name) as f64 / self.vertices.len() as f64);
        // The last digits of a sine differ from one machine to another.
        let rounded = |x: f64| (1e4 * (0.5 + 0.5 * x)).round() / 1e4;
        angles
            .map(|angle| [angle.sin(), -angle.cos()].map(rounded))
            .collect()
    }
}

fn colourings(call: &Call) -> Result<Value, Failure> {
    let (first, edges) = call
        .written(0)
        .split_first()
        .expect("a call has its arguments");
    let k = match &first.kind {
        ExprKind::Number(k) => Some(k.clone()),
        _ => call
            .polynomial_of(first)?
            .as_constant()
            .and_then(|c| c.to_rational()),
    };
    let Some(k @ 1..=MOST_COLOURS) = k.filter(|k| k.is_integer()).and_then(|k| k.to_u16()) else {
        return Err(Error::new(
            first.span,
            format!("The number of colours must be a whole number from 1 to {MOST_COLOURS}."),
        )
        .into());
    };
    let mut graph = Graph::default();
    edges.iter().try_for_each(|edge| graph.add(edge))?;
    let variable = |name: &String| {
        if name.starts_with(|c: char| c.is_ascii_digit()) {
            format!("x{name}")
        } else {
            name.clone()
        }
    };
    let mut variables: Vec<_> = graph.vertices.iter().map(variable).collect();
    if (1..variables.len()).any(|i| variables[..i].contains(&variables[i])) {
        variables = (1..=variables.len()).map(|i| format!("x{i}")).collect();
    }
    call.say(
        format!(
            "The colours are the {k} roots of x^{k} = 1, in the least prime field that \
             has them all. An edge from x to y gives (x^{k} − y^{k})/(x − y) = 0, which \
             says that their colours differ."
        ),
        &Vec::new,
    );
    let found = call.work(|context| context.colourings(k, &variables, &graph.edges))?;
    call.say(
        "Each standard monomial counts one colouring. To find one, give each vertex \
         in turn the first colour that keeps the basis from becoming {1}.",
        &Vec::new,
    );
    let colours = found.example.unwrap_or_default();
    let class = |colour| {
        let members = graph
            .vertices
            .iter()
            .zip(&colours)
            .filter(|(_, c)| **c == colour);
        let members: Vec<_> = members.map(|(name, _)| name.as_str()).collect();
        (!members.is_empty()).then(|| format!("{{{}}}", members.join(", ")))
    };
    let classes: Vec<_> = (0..u32::from(k)).filter_map(class).collect();
    if found.count.is_zero() {
        call.remark(format!(
            "The graph cannot be coloured with {}.",
            counted(k, "colour")
        ));
    } else if !classes.is_empty() {
        call.remark(format!(
            "One colouring gives a colour to each of {}.",
            classes.join(", ")
        ));
    }
    let positions = graph.positions();
    call.details().colouring = Some(Colouring {
        vertices: graph.vertices,
        edges: graph.edges,
        colours,
        positions,
    });
    // JSON numbers are exact only so far.
    Ok(if found.count.bits() <= 53 {
        Value::Number(found.count.to_f64())
    } else {
        Value::Text(found.count.to_string())
    })
}
