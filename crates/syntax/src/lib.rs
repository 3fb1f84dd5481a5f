//! From the text of a sheet to its syntax tree, and back.
//!
//! Every way of typing is settled here, so that other crates see one notation. The parser keeps the
//! declared names as it goes, since only they tell whether `xy` is one name or a product, and whether
//! `AB` is a segment.
//!
//! | Modules | Job |
//! |---|---|
//! | `reader`, `dialect` | The ways in, and a first look at what kind of sheet it is |
//! | `decode`, `lexer`, `token`, `characters` | Bytes to text, and text to tokens |
//! | `parser`, `statement`, `definition`, `shapes`, `expression`, `calls`, `number` | The grammar |
//! | `scope`, `words`, `juxtaposition`, `vocabulary` | What a run of letters means |
//! | `school`, `ring_line`, `foreign`, `sage`, `singular` | The notations of books and of other systems |
//! | `tree`, `print`, `latex` | The tree, as text and in LaTeX |
//! | `typeset`, `templates` | Any mathematics as text with its LaTeX |
//! | `error`, `limits` | What is refused, and where |
//!
//! This crate is internal to Porism, and may change in any release.

mod calls;
mod characters;
mod decode;
mod definition;
mod dialect;
mod error;
mod expression;
mod foreign;
mod juxtaposition;
mod latex;
mod lexer;
mod limits;
mod number;
mod parser;
mod print;
mod reader;
mod ring_line;
mod sage;
mod school;
mod scope;
mod shapes;
mod singular;
mod statement;
mod templates;
mod token;
mod tree;
mod typeset;
mod vocabulary;
mod words;

pub use characters::{greek_name, subscript, superscript, without_accent};
pub use decode::decode;
pub use error::place::{Diagnostic, Lines, Span, excerpt, is_line_end};
pub use error::{Error, Problem};
pub use limits::Limit;
pub use reader::{parse, parse_expression};
pub use tree::{
    Coefficients, Comparison, Expr, ExprKind, Factor, Form, Name, OrderName, Sheet, SheetKind,
    Sign, Spanned, Statement, StatementKind, Vertex,
};
pub use typeset::{Typeset, counted, decimal, names, shortened};
pub use vocabulary::{Sort, Vocabulary};
