//! The syntax tree, which is the same for figure sheets and ring sheets.
//!
//! The tree is free of notation: `Midpoint[B, C]`, `|AB|`, `∠ABC` and `2xy` arrive as
//! `midpoint(B, C)`, `distance(A, B)`, `angle(A, B, C)` and `2*x*y`. Every name in an expression
//! was declared before its use, and none is declared twice. Equality ignores spans.

use std::ops::RangeInclusive;
use std::rc::Rc;

use num_rational::BigRational;

use crate::error::Note;
use crate::error::place::Span;

/// A sheet that has been read.
#[derive(Clone, Debug)]
pub struct Sheet {
    pub kind: SheetKind,
    pub statements: Rc<[Statement]>,
    /// In a ring sheet with no `ring` line, the letters that occur, in alphabetical order.
    pub letters: Vec<String>,
    /// How input that could be taken in two ways was read.
    pub notes: Vec<Note>,
}

impl Sheet {
    /// The text of the first `title` line.
    pub fn title(&self) -> Option<&str> {
        self.statements.iter().find_map(|s| match &s.kind {
            StatementKind::Title(title) => Some(title.as_str()),
            _ => None,
        })
    }

    /// The comments that stand before the first statement, as one paragraph.
    pub fn introduction(&self) -> String {
        let kinds = self.statements.iter().map(|statement| &statement.kind);
        let body = kinds.filter(|kind| !matches!(kind, StatementKind::Title(_)));
        let comments = body.map_while(|kind| match kind {
            StatementKind::Comment(text) => Some(text.as_str()),
            _ => None,
        });
        comments.collect::<Vec<_>>().join(" ")
    }
}

/// What a sheet is about. An empty sheet is an empty figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SheetKind {
    Figure,
    Ring,
}

/// A piece of syntax and where it stands in the text.
#[derive(Clone, Debug)]
pub struct Spanned<T> {
    pub kind: T,
    pub span: Span,
}

impl<T: PartialEq> PartialEq for Spanned<T> {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
    }
}

/// A statement. Its span leaves out a trailing comment, semicolon or line end.
pub type Statement = Spanned<StatementKind>;
/// An expression. Its span includes any brackets around it.
pub type Expr = Spanned<ExprKind>;
/// Two coordinates. The span runs from the opening bracket to the closing one.
pub type Position = Spanned<[Expr; 2]>;

/// A name in its one spelling: `x_1`, `x₁` and `x_{1}` are all `x1`.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum StatementKind {
    /// A comment on a line of its own, without its `#`.
    Comment(String),
    Title(String),
    Ring(RingLine),
    /// `square A B C D`, or with positions, `triangle A(0, 0) B(6, 0) C(2, 4)`. It declares those
    /// of its corners that are no points yet.
    Shape {
        form: Form,
        vertices: Vec<Vertex>,
    },
    /// `style AB: red, dashed`.
    Style {
        subject: Expr,
        words: Vec<Name>,
    },
    Free(Vec<Name>),
    /// `name = value`, perhaps followed by `near (x, y)`.
    Define {
        name: Name,
        value: Expr,
        near: Option<Box<Position>>,
    },
    /// `assume R`. `assume not R` and `assume f != g` are `negated`; the latter holds `f = g`.
    /// `off assume R` is switched off: it is read and shown, but not assumed.
    Assume {
        relation: Expr,
        negated: bool,
        off: bool,
    },
    Prove {
        claim: Expr,
        strictly: bool,
    },
    /// `polygon(A, B, C, D)` on a line of its own, which only draws it.
    Polygon(Expr),
    /// Any other line that is only an expression.
    Question(Expr),
}

/// The kinds of shape that a statement can declare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Triangle,
    Quadrilateral,
    Trapezium,
    Parallelogram,
    Rectangle,
    Rhombus,
    Square,
    Equilateral,
    Regular,
}

impl Form {
    pub const ALL: [Form; 9] = {
        use Form::*;
        [
            Triangle,
            Quadrilateral,
            Trapezium,
            Parallelogram,
            Rectangle,
            Rhombus,
            Square,
            Equilateral,
            Regular,
        ]
    };

    pub fn named(word: &str) -> Option<Form> {
        let is = |known: &str| word.eq_ignore_ascii_case(known);
        let mut forms = Form::ALL.into_iter();
        forms.find(|form| is(form.word()) || *form == Form::Trapezium && is("trapezoid"))
    }

    /// Such as "an equilateral triangle".
    pub fn noun(self) -> &'static str {
        match self {
            Form::Triangle => "a triangle",
            Form::Quadrilateral => "a quadrilateral",
            Form::Trapezium => "a trapezium",
            Form::Parallelogram => "a parallelogram",
            Form::Rectangle => "a rectangle",
            Form::Rhombus => "a rhombus",
            Form::Square => "a square",
            Form::Equilateral => "an equilateral triangle",
            Form::Regular => "a regular polygon",
        }
    }

    /// The word that opens its statement.
    pub fn word(self) -> &'static str {
        self.noun().split(' ').nth(1).unwrap_or_default()
    }

    /// How many corners it may have.
    pub fn corners(self) -> RangeInclusive<usize> {
        match self {
            Form::Triangle | Form::Equilateral => 3..=3,
            Form::Regular => 3..=24,
            _ => 4..=4,
        }
    }
}

/// One of the corners of a shape statement.
#[derive(Clone, Debug, PartialEq)]
pub struct Vertex {
    pub name: Name,
    pub at: Option<Position>,
}

/// `ring QQ(a, b)[x, y] lex`.
#[derive(Clone, Debug, PartialEq)]
pub struct RingLine {
    pub coefficients: Coefficients,
    pub variables: Vec<Name>,
    /// The blocks of the monomial order, whose sizes add up to the number of variables.
    pub order: Vec<(OrderName, usize)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Coefficients {
    Rationals,
    Integers,
    /// A prime below 2³¹.
    Modular(u32),
    Parameters(Vec<Name>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OrderName {
    Lex,
    Grlex,
    Grevlex,
}

/// Sums and products are flat, so that a tree is never deeper than its brackets.
#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    /// A whole number or an exact decimal, never negative.
    Number(BigRational),
    Name(String),
    /// `AB` in a figure: a line where a curve is wanted, and a length where a quantity is.
    Segment(Name, Name),
    /// The function's name is in lower case with underscores, and synonyms are replaced. An
    /// unknown one stays as it was written.
    Call {
        function: Name,
        arguments: Vec<Expr>,
    },
    /// `-x` is a sum of one term.
    Sum(Vec<(Sign, Expr)>),
    /// Two or more factors, taken from left to right. The first is `Times`.
    Product(Vec<(Factor, Expr)>),
    Power(Box<Expr>, Box<Expr>),
    /// `60°`.
    Degrees(Box<Expr>),
    Relation(Box<Expr>, Comparison, Box<Expr>),
    /// `[f, g]`, `<f, g>`, `{f, g}` or `(f, g)`. In a figure, `(x, y)` is `point(x, y)` instead.
    List(Vec<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Factor {
    Times,
    Over,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    AtLeast,
    AtMost,
    Greater,
    Less,
}

impl Expr {
    pub(crate) fn call(function: &str, arguments: Vec<Expr>, span: Span) -> Expr {
        let text = function.to_owned();
        let function = Name { text, span };
        let kind = ExprKind::Call {
            function,
            arguments,
        };
        Expr { kind, span }
    }

    /// The expressions directly inside this one.
    pub fn children(&self) -> Vec<&Expr> {
        match &self.kind {
            ExprKind::Number(_) | ExprKind::Name(_) | ExprKind::Segment(..) => Vec::new(),
            ExprKind::Call {
                arguments: items, ..
            }
            | ExprKind::List(items) => items.iter().collect(),
            ExprKind::Sum(terms) => terms.iter().map(|(_, term)| term).collect(),
            ExprKind::Product(factors) => factors.iter().map(|(_, factor)| factor).collect(),
            ExprKind::Power(left, right) | ExprKind::Relation(left, _, right) => vec![left, right],
            ExprKind::Degrees(angle) => vec![angle],
        }
    }

    /// The same, to be changed.
    pub fn children_mut(&mut self) -> Vec<&mut Expr> {
        match &mut self.kind {
            ExprKind::Number(_) | ExprKind::Name(_) | ExprKind::Segment(..) => Vec::new(),
            ExprKind::Call {
                arguments: items, ..
            }
            | ExprKind::List(items) => items.iter_mut().collect(),
            ExprKind::Sum(terms) => terms.iter_mut().map(|(_, term)| term).collect(),
            ExprKind::Product(factors) => factors.iter_mut().map(|(_, factor)| factor).collect(),
            ExprKind::Power(left, right) | ExprKind::Relation(left, _, right) => vec![left, right],
            ExprKind::Degrees(angle) => vec![angle],
        }
    }
}

impl From<Name> for Expr {
    fn from(name: Name) -> Expr {
        let kind = ExprKind::Name(name.text);
        Expr {
            kind,
            span: name.span,
        }
    }
}
