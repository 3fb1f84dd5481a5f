//! The notation of school geometry and of GeoGebra, turned into calls.

use crate::error::Error;
use crate::error::place::Span;
use crate::parser::{Parsed, Parser};
use crate::scope::Meaning;
use crate::token::{Bracket, Symbol, TokenKind};
use crate::tree::{Comparison, Expr, ExprKind, Name};
use crate::vocabulary::Sort;

impl Parser<'_> {
    pub fn is_point(&self, name: &str) -> bool {
        self.scope.meaning(name) == Some(&Meaning::Defined(Sort::Point))
    }

    pub fn names_point(&self, token: &TokenKind) -> bool {
        matches!(token, TokenKind::Word(word) if self.is_point(&word.text))
    }

    /// What an expression in a figure gives.
    pub fn sort(&self, expr: &Expr) -> Sort {
        match &expr.kind {
            ExprKind::Name(name) => match self.scope.meaning(name) {
                Some(&Meaning::Defined(sort)) => sort,
                _ => Sort::Other,
            },
            ExprKind::Segment(..) => Sort::Line,
            ExprKind::Call {
                function,
                arguments,
            } => match self.vocabulary.sort_of(&function.text) {
                Sort::Image => arguments
                    .first()
                    .map_or(Sort::Other, |moved| self.sort(moved)),
                sort => sort,
            },
            ExprKind::Relation(..) | ExprKind::List(_) => Sort::Other,
            _ => Sort::Quantity,
        }
    }

    /// Takes a word as the points of which it is made.
    fn points_of_word(&mut self) -> Parsed<Vec<Name>> {
        let TokenKind::Word(word) = self.token.kind.clone() else {
            return Err(self.expected("the name of a point"));
        };
        let pieces = self.pieces(&word.text)?.into_iter();
        let whole = self.advance().span;
        Ok(pieces
            .map(|piece| Name {
                text: piece.name,
                span: word.span(piece.range, whole),
            })
            .collect())
    }

    /// `count` points, written together or apart. With `or_one`, a single point will do.
    fn points(&mut self, count: usize, or_one: bool, start: Span) -> Parsed<Vec<Expr>> {
        let braced = self.at_open(Bracket::Curly);
        if braced {
            self.open(Bracket::Curly);
        }
        let mut points = self.points_of_word()?;
        while points.len() < count
            && self.word().is_some()
            && !self.at_keyword(&["and"])
            && !self.at_trigonometry()
        {
            points.extend(self.points_of_word()?);
        }
        if braced {
            self.close()?;
        }
        if points.len() != count && !(or_one && points.len() == 1) {
            let span = self.since(start);
            let message = format!("`{}` must name {count} points.", self.quote(span));
            return Err(Error::new(span, message));
        }
        Ok(points.into_iter().map(Expr::from).collect())
    }

    /// `AB` is a segment. `ABC` is a list, which a call takes as so many arguments.
    pub fn run_of_points(&mut self) -> Parsed<Expr> {
        let start = self.token.span;
        let mut points = self.points_of_word()?;
        while self.names_point(&self.token.kind) && !self.after_line_end {
            points.extend(self.points_of_word()?);
        }
        let span = self.since(start);
        let kind = match <[Name; 2]>::try_from(points) {
            Ok([a, b]) => ExprKind::Segment(a, b),
            Err(points) => ExprKind::List(points.into_iter().map(Expr::from).collect()),
        };
        Ok(Expr { kind, span })
    }

    /// Whether a word stands for a sign, or is the m of m∠ABC, as American books write its measure.
    pub fn at_school_word(&self) -> bool {
        self.at_keyword(&["angle", "triangle"])
            || self.at_trigonometry()
            || (self.at_keyword(&["m"]) && self.next_is(&TokenKind::Symbol(Symbol::Angle)))
    }

    fn at_trigonometry(&self) -> bool {
        self.at_keyword(&["sin", "cos", "tan"])
            && self
                .word()
                .is_some_and(|word| self.scope.meaning(word).is_none())
    }

    /// `sin ∠A`, `sin 30°` or `sin²(A)`.
    fn trigonometry(&mut self) -> Parsed<Expr> {
        let function = self.name("a function")?;
        let exponent = match self.token.kind.clone() {
            TokenKind::Superscript(digits) if !digits.starts_with('-') => {
                let span = self.advance().span;
                Some(self.decimal(&digits, 0, span)?)
            }
            _ => self
                .eat(Symbol::Caret)
                .then(|| self.nested(Self::primary))
                .transpose()?,
        };
        let mut angle = self.nested(Self::primary)?;
        if self.eat(Symbol::Degree) {
            angle = Expr {
                span: self.since(angle.span),
                kind: ExprKind::Degrees(Box::new(angle)),
            };
        }
        let span = self.since(function.span);
        let call = Expr::call(&function.text.to_lowercase(), vec![angle], span);
        Ok(match exponent {
            Some(exponent) => Expr {
                kind: ExprKind::Power(Box::new(call), Box::new(exponent)),
                span,
            },
            None => call,
        })
    }

    /// `|AB|`, `∠ABC`, `√2` or `△ABC`.
    pub fn school_primary(&mut self) -> Parsed<Expr> {
        if self.at_trigonometry() {
            return self.trigonometry();
        }
        self.eat_keyword(&["m"]);
        let start = self.token.span;
        if self.eat(Symbol::Bar) {
            let ends = self.points(2, false, start)?;
            if !self.eat(Symbol::Bar) {
                return Err(self.expected("the closing `|`"));
            }
            Ok(Expr::call("distance", ends, self.since(start)))
        } else if self.eat(Symbol::Angle)
            || self.eat_kind(&TokenKind::Compare(Comparison::Less))
            || self.eat_keyword(&["angle"])
        {
            if self.at_open(Bracket::Round) {
                return self.figure_call(
                    Name {
                        text: "angle".to_owned(),
                        span: start,
                    },
                    Bracket::Round,
                );
            }
            let points = self.points(3, true, start)?;
            Ok(Expr::call("angle", points, self.since(start)))
        } else if self.eat(Symbol::Root) {
            let radicand = self.nested(Self::primary)?;
            Ok(Expr::call("sqrt", vec![radicand], self.since(start)))
        } else if self.eat(Symbol::Triangle) || self.eat_keyword(&["triangle"]) {
            let kind = ExprKind::List(self.points(3, false, start)?);
            Ok(Expr {
                kind,
                span: self.since(start),
            })
        } else {
            Err(self.expected("a name, a number or a bracket"))
        }
    }

    /// `(x, y)` is a point, `[ABC]` an area, `(ABC)` a circle and `(AB)` a segment or line.
    pub fn bracketed_in_figure(
        &self,
        bracket: Bracket,
        mut items: Vec<Expr>,
        span: Span,
    ) -> Parsed<Expr> {
        match items.len() {
            2 => Ok(Expr::call("point", items, span)),
            // This is how the corners of `△ABC` are printed.
            _ if bracket == Bracket::Angle => Ok(Expr {
                kind: ExprKind::List(items),
                span,
            }),
            1 => Ok(match items.remove(0).kind {
                ExprKind::List(points) if bracket == Bracket::Square => {
                    Expr::call("area", points, span)
                }
                ExprKind::List(points) => Expr::call("circle", points, span),
                kind => Expr { kind, span },
            }),
            _ => Err(Error::new(
                span,
                "A point has two coordinates, as in `(1.5, 2)`.",
            )),
        }
    }

    pub fn at_double_bar(&self) -> bool {
        self.at(Symbol::Bar) && self.text[self.token.span.end..].starts_with(['|', '∣', '｜'])
    }

    /// `left`, or the relation that it starts: `AB ⊥ CD`, `AB || CD`, `△ABC ~ △DEF`, `AB ≅ CD`.
    pub fn school_relation(&mut self, left: Expr) -> Parsed<Expr> {
        let start = self.token.span;
        let relation =
            if self.eat(Symbol::Perpendicular) || self.eat_keyword(&["perp", "perpendicular"]) {
                "perpendicular"
            } else if self.eat(Symbol::Parallel) || self.eat_keyword(&["parallel"]) {
                "parallel"
            } else if self.at_double_bar() {
                self.advance();
                self.advance();
                "parallel"
            } else if self.eat(Symbol::In) {
                "lies_on"
            } else if self.eat(Symbol::Similar) {
                "similar"
            } else if self.eat(Symbol::Congruent) {
                "congruent"
            } else {
                return Ok(left);
            };
        let function = Name {
            text: relation.to_owned(),
            span: self.since(start),
        };
        let right = self.side()?;
        let span = self.since(left.span);
        Ok(self.in_plain_form(function, vec![left, right], span))
    }

    pub fn figure_call(&mut self, function: Name, bracket: Bracket) -> Parsed<Expr> {
        let arguments = self.items(bracket, false)?;
        let span = self.since(function.span);
        Ok(self.in_plain_form(function, arguments, span))
    }

    /// A call as the language writes it, from the forms of GeoGebra and of school.
    fn in_plain_form(&self, mut function: Name, written: Vec<Expr>, span: Span) -> Expr {
        use Sort::{Curve, Line, Point, Quantity};
        let mut arguments = spread(&function.text, written);
        let sorts: Vec<Sort> = arguments
            .iter()
            .map(|argument| self.sort(argument))
            .collect();
        let kind = |kind| Expr { kind, span };
        let name = function.text.clone();
        let mut rename = |name: &str| name.clone_into(&mut function.text);
        match (name.as_str(), sorts.as_slice()) {
            ("point", [Line | Curve]) => rename("on"),
            ("line", [Point, Line]) => rename("parallel_line"),
            ("rotate" | "dilate", [_, Quantity, Point]) => arguments.swap(1, 2),
            ("closest_point", [Line, Point]) => {
                rename("foot");
                arguments.swap(0, 1);
            }
            ("triangle_center", [Point, Point, Point, Quantity]) => {
                // The first four of Kimberling's numbers.
                let centres = ["incenter", "centroid", "circumcenter", "orthocenter"];
                let number = arguments[3].to_string();
                if let Some((_, centre)) = ["1", "2", "3", "4"]
                    .iter()
                    .zip(centres)
                    .find(|(n, _)| **n == number)
                {
                    rename(centre);
                    arguments.pop();
                }
            }
            ("are_equal" | "congruent", [_, _]) => {
                let (right, left) = (arguments.remove(1), arguments.remove(0));
                return kind(Expr::relation(left, Comparison::Equal, right).kind);
            }
            ("triangle" | "polygon", [Point, Point, Point]) => {
                return kind(ExprKind::List(arguments));
            }
            _ => {}
        }
        kind(ExprKind::Call {
            function,
            arguments,
        })
    }
}

/// Opens up arguments that stand for several: `area(ABC)`, `midpoint(AB)`, `Point((1, 2))` and
/// `Translate(P, Vector(A, B))`.
fn spread(outer: &str, written: Vec<Expr>) -> Vec<Expr> {
    let of_two_points = [
        "midpoint",
        "line",
        "segment",
        "ray",
        "vector",
        "distance",
        "perpendicular_bisector",
    ];
    let takes_ends = outer == "translate" || (written.len() == 1 && of_two_points.contains(&outer));
    let mut spread = Vec::new();
    for (index, Expr { kind, span }) in written.into_iter().enumerate() {
        match kind {
            ExprKind::List(points) => spread.extend(points),
            ExprKind::Segment(a, b) if takes_ends && (index > 0 || outer != "translate") => {
                spread.extend([a.into(), b.into()]);
            }
            ExprKind::Call {
                function,
                arguments,
            } if matches!(
                (outer, function.text.as_str()),
                ("point", "point") | ("translate", "vector")
            ) || function.text == "segment"
                && takes_ends
                && (index > 0 || outer != "translate") =>
            {
                spread.extend(arguments);
            }
            kind => spread.push(Expr { kind, span }),
        }
    }
    spread
}
