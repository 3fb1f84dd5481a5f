//! The questions that search a figure: `discover` and `when`.

use porism_geometry::Kind;
use porism_syntax::{Error, Expr, ExprKind, Span};

use super::{Entry, Model, Value};

impl Model {
    /// `None` if it is another kind of question.
    pub(super) fn search(&mut self, question: &Expr) -> Option<Result<Entry, Error>> {
        let ExprKind::Call {
            function,
            arguments,
        } = &question.kind
        else {
            return None;
        };
        match function.text.as_str() {
            "discover" => Some(self.discover(arguments, question.span)),
            "when" => Some(self.when(arguments, question.span)),
            _ => None,
        }
    }

    fn discover(&mut self, arguments: &[Expr], span: Span) -> Result<Entry, Error> {
        let usage = "`discover` takes nothing, or the name of one point, as in `discover(P)`.";
        let point = match arguments {
            [] => return Ok(Entry::Discover(None)),
            [point] => point,
            _ => return Err(Error::new(span, usage)),
        };
        match self.value(point)? {
            Value::Object(id)
                if self.figure.kind(id) == Kind::Point && self.figure.name(id).is_some() =>
            {
                Ok(Entry::Discover(Some(id)))
            }
            _ => Err(Error::new(point.span, usage)),
        }
    }

    fn when(&mut self, arguments: &[Expr], span: Span) -> Result<Entry, Error> {
        match arguments {
            [relation] => self.relation(relation, "when").map(Entry::When),
            _ => Err(Error::new(
                span,
                "`when` takes one relation, as in `when(AM ⊥ BC)`.",
            )),
        }
    }
}
