//! The objects that expressions stand for.

use num_traits::ToPrimitive;
use porism_geometry::{CONSTRUCTIONS, Id, Kind};
use porism_syntax::{Comparison, Error, Expr, ExprKind, Factor, Name, Sign, Span};

use super::{FARTHEST, Model, Value};
use crate::plane::Xy;
use crate::refusal::refusal;

/// Objects of every kind, named or not, down to each number and each sum.
const MOST_OBJECTS: usize = 20_000;
/// Operations piled on one another with no name in between. Their notation is built recursively.
const DEEPEST: usize = 400;

impl Model {
    pub(super) fn position(&self, coordinates: &[Expr; 2]) -> Result<Xy, Error> {
        let coordinate = |expr: &Expr| match self.constant(expr)? {
            x if x.abs() <= FARTHEST => Ok(x),
            _ => Err(Error::new(
                expr.span,
                "A coordinate must be a real number between -10^9 and 10^9.",
            )),
        };
        Ok([coordinate(&coordinates[0])?, coordinate(&coordinates[1])?])
    }

    /// Coordinates only say where a point is drawn, so floating point will do.
    pub(super) fn constant(&self, expr: &Expr) -> Result<f64, Error> {
        let refused = || {
            Error::new(
                expr.span,
                "A coordinate must be a plain number. It only says where the point is drawn at first.",
            )
        };
        match &expr.kind {
            ExprKind::Number(q) => q.to_f64().ok_or_else(refused),
            ExprKind::Name(name) => self.constants.get(name).copied().ok_or_else(refused),
            ExprKind::Sum(terms) => terms.iter().try_fold(0.0, |sum, (sign, term)| match sign {
                Sign::Plus => Ok(sum + self.constant(term)?),
                Sign::Minus => Ok(sum - self.constant(term)?),
            }),
            ExprKind::Product(factors) => {
                factors
                    .iter()
                    .try_fold(1.0, |product, (operation, factor)| match operation {
                        Factor::Times => Ok(product * self.constant(factor)?),
                        Factor::Over => Ok(product / self.constant(factor)?),
                    })
            }
            ExprKind::Power(base, exponent) => {
                Ok(self.constant(base)?.powf(self.constant(exponent)?))
            }
            ExprKind::Call {
                function,
                arguments,
            } if function.text == "sqrt" && arguments.len() == 1 => {
                Ok(self.constant(&arguments[0])?.sqrt())
            }
            _ => Err(refused()),
        }
    }

    pub(super) fn value(&mut self, expr: &Expr) -> Result<Value, Error> {
        let span = expr.span;
        let id = match &expr.kind {
            ExprKind::Number(q) => {
                let id = self.figure.number(q.clone());
                self.record(id, span)?
            }
            ExprKind::Name(name) => return self.look_up(name, span),
            ExprKind::Segment(a, b) => {
                return self.segment(&a.clone().into(), &b.clone().into(), false);
            }
            ExprKind::List(corners) => return self.polygon(corners),
            ExprKind::Call {
                function,
                arguments,
            } => return self.call(function, arguments, span, None),
            ExprKind::Sum(terms) => {
                let operator = |sign: &Sign| if *sign == Sign::Plus { "+" } else { "-" };
                self.chain(
                    terms
                        .iter()
                        .map(|(sign, term)| (operator(sign), term))
                        .collect(),
                )?
            }
            ExprKind::Product(factors) => {
                let operator = |factor: &Factor| if *factor == Factor::Times { "*" } else { "/" };
                self.chain(
                    factors
                        .iter()
                        .map(|(operation, factor)| (operator(operation), factor))
                        .collect(),
                )?
            }
            ExprKind::Power(base, exponent) => self.chain(vec![("^", base), ("^", exponent)])?,
            ExprKind::Degrees(number) => self.degrees(number, span)?,
            ExprKind::Relation(_, Comparison::NotEqual, _) => {
                return Err(Error::new(
                    span,
                    "`!=` can only be assumed. A claim must be an equation or an inequality, such as `<`.",
                ));
            }
            ExprKind::Relation(left, comparison, right) => {
                let operator = comparison.to_string();
                self.chain(vec![(&operator, left), (&operator, right)])?
            }
        };
        Ok(Value::Object(id))
    }

    fn look_up(&self, name: &str, span: Span) -> Result<Value, Error> {
        let unknown = || Error::unknown(span, "name", name, self.names.keys().map(String::as_str));
        self.names.get(name).cloned().ok_or_else(unknown)
    }

    fn point(&mut self, expr: &Expr) -> Result<Id, Error> {
        match self.value(expr)? {
            Value::Object(id) if self.figure.kind(id) == Kind::Point => Ok(id),
            _ => Err(Error::new(expr.span, format!("`{expr}` is not a point."))),
        }
    }

    fn segment(&mut self, a: &Expr, b: &Expr, is_bounded: bool) -> Result<Value, Error> {
        let ends = [self.point(a)?, self.point(b)?];
        Ok(Value::Segment { ends, is_bounded })
    }

    fn polygon(&mut self, corners: &[Expr]) -> Result<Value, Error> {
        corners
            .iter()
            .map(|corner| self.point(corner))
            .collect::<Result<_, _>>()
            .map(Value::Polygon)
    }

    fn degrees(&mut self, number: &Expr, span: Span) -> Result<Id, Error> {
        let whole = match &number.kind {
            ExprKind::Number(q) => q.clone(),
            _ => num_traits::One::one(),
        };
        let id = self.figure.degrees(whole);
        self.record(id, span)?;
        if matches!(number.kind, ExprKind::Number(_)) {
            return Ok(id);
        }
        let factor = self.object(number, "*", 0)?;
        self.apply("*", span, &[(factor, number.span), (id, span)], None)
    }

    /// Applies operators from left to right. Of the first one, only a minus counts.
    fn chain(&mut self, operands: Vec<(&str, &Expr)>) -> Result<Id, Error> {
        let mut left: Option<(Id, Span)> = None;
        for (operator, operand) in operands {
            let right = (self.object(operand, operator, 0)?, operand.span);
            let span = left.map_or(right.1, |(_, span)| span.to(right.1));
            let id = match left {
                Some(left) => self.apply(operator, span, &[left, right], None)?,
                None if operator == "-" => self.apply(operator, span, &[right], None)?,
                None => right.0,
            };
            left = Some((id, span));
        }
        Ok(left.unwrap_or_default().0)
    }

    /// The expression as one argument of `function`.
    pub(super) fn object(
        &mut self,
        expr: &Expr,
        function: &str,
        position: usize,
    ) -> Result<Id, Error> {
        let value = self.value(expr)?;
        self.coerce(value, expr.span, function, position)
    }

    fn coerce(
        &mut self,
        value: Value,
        span: Span,
        function: &str,
        position: usize,
    ) -> Result<Id, Error> {
        match value {
            Value::Object(id) => Ok(id),
            Value::Segment { ends, is_bounded } => {
                let entries = CONSTRUCTIONS.iter().filter(|entry| entry.name == function);
                let wants_length = entries
                    .filter_map(|entry| entry.slot(position))
                    .any(|slot| slot.accepts(Kind::Quantity));
                let name = match function {
                    _ if wants_length => "distance",
                    "on" | "lies_on" | "intersect" | "other_intersection" if is_bounded => {
                        "segment"
                    }
                    _ => "line",
                };
                self.apply_to(name, span, &ends)
            }
            Value::Polygon(_) => Err(Error::new(
                span,
                "A polygon is no quantity. For its area, write `area(A, B, C)`.",
            )),
        }
    }

    pub(super) fn call(
        &mut self,
        function: &Name,
        written: &[Expr],
        span: Span,
        near: Option<(Xy, Span)>,
    ) -> Result<Value, Error> {
        let name = function.text.as_str();
        match (name, written) {
            ("point", [x, y]) => {
                let at = self.position(&[x.clone(), y.clone()])?;
                return self.free_point(at, span).map(Value::Object);
            }
            ("point", _) => {
                return Err(Error::new(
                    span,
                    "A point has two coordinates, as in `point(1.5, 2)`.",
                ));
            }
            ("segment", [a, b]) => return self.segment(a, b, true),
            ("segment", _) => {
                return Err(Error::new(
                    span,
                    "A segment has two ends, as in `segment(A, B)`.",
                ));
            }
            ("bounds" | "discover" | "when" | "locus" | "envelope", _) => {
                return Err(Error::new(
                    span,
                    format!("`{name}(…)` is a question, and needs a line of its own."),
                ));
            }
            ("triangle" | "polygon", [_, _, _, ..]) => return self.polygon(written),
            ("triangle" | "polygon", _) => {
                return Err(Error::new(
                    span,
                    "A polygon has at least three corners, as in `polygon(A, B, C, D)`.",
                ));
            }
            _ if CONSTRUCTIONS.iter().any(|entry| entry.name == name) => {}
            _ => {
                let known = CONSTRUCTIONS
                    .iter()
                    .map(|entry| entry.name)
                    .filter(|name| name.len() > 2 || *name == "on");
                return Err(Error::unknown(
                    function.span,
                    "function",
                    name,
                    known.chain([
                        "point", "polygon", "bounds", "locus", "envelope", "discover", "when",
                    ]),
                ));
            }
        }
        let mut arguments = Vec::new();
        for expr in written {
            let mut corners = |ids: &[Id]| arguments.extend(ids.iter().map(|&id| (id, expr.span)));
            match self.value(expr)? {
                Value::Polygon(ids) => corners(&ids),
                Value::Segment { ends, .. }
                    if written.len() == 1 && name != "on" && name != "sqrt" =>
                {
                    corners(&ends)
                }
                value => arguments.push((
                    self.coerce(value, expr.span, name, arguments.len())?,
                    expr.span,
                )),
            }
        }
        self.apply_in_full(name, span, arguments, near)
            .map(Value::Object)
    }

    /// Applies a construction that the sheet implies at `span`, and does not write.
    pub(super) fn apply_to(&mut self, name: &str, span: Span, ids: &[Id]) -> Result<Id, Error> {
        self.apply(
            name,
            span,
            &Vec::from_iter(ids.iter().map(|&id| (id, span))),
            None,
        )
    }

    pub(super) fn apply(
        &mut self,
        name: &str,
        span: Span,
        arguments: &[(Id, Span)],
        near: Option<(Xy, Span)>,
    ) -> Result<Id, Error> {
        let ids: Vec<Id> = arguments.iter().map(|&(id, _)| id).collect();
        match self.figure.apply(name, &ids, near.map(|(at, _)| at)) {
            Ok(id) => {
                self.written.extend(near.map(|(at, _)| (id, at)));
                self.record(id, span)
            }
            Err(error) => {
                let blamed = near
                    .filter(|_| error == porism_geometry::FigureError::Near)
                    .map_or(span, |(_, span)| span);
                Err(refusal(&self.figure, error, name, blamed, arguments))
            }
        }
    }

    pub(super) fn free_point(&mut self, at: Xy, span: Span) -> Result<Id, Error> {
        let id = self.figure.point(at[0], at[1]);
        self.written.insert(id, at);
        self.record(id, span)
    }

    pub(super) fn record(&mut self, id: Id, span: Span) -> Result<Id, Error> {
        if id.index() < self.spans.len() {
            return Ok(id);
        }
        let below = self
            .figure
            .arguments(id)
            .iter()
            .map(|argument| self.depths[argument.index()]);
        let depth = 1 + below.max().unwrap_or(0);
        if depth > DEEPEST {
            return Err(Error::new(
                span,
                format!("This expression is too long: the limit is {DEEPEST} operations."),
            ));
        }
        if id.index() >= MOST_OBJECTS {
            return Err(Error::new(
                span,
                format!("The figure has too many parts: the limit is {MOST_OBJECTS}."),
            ));
        }
        self.spans.push(span);
        self.depths.push(depth);
        Ok(id)
    }
}
