//! The table that sets each hypothesis and claim beside its polynomials.

mod real;

use porism_algebra::{Budget, Polynomial, Ring, Stop, latex_name, unlabelled};
use porism_drawing::{Entry, Model};
use porism_geometry::Textbook;
use porism_rings::{RingSheet, Says};
use porism_syntax::{Diagnostic, StatementKind};
use serde::Serialize;

use crate::session;
use crate::session::Session;

/// A polynomial with more terms than this is folded.
const TERMS_SHOWN: usize = 12;
/// Even unfolded, it is cut after so many.
const MOST_TERMS: usize = 400;

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Translation {
    /// `A = (0, 0)` for each point of a figure, in LaTeX.
    pub coordinates: Vec<String>,
    pub formulas: Vec<ShownPolynomial>,
}

/// A polynomial to be shown, with its name if it has one.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct ShownPolynomial {
    /// The line of the sheet that it comes from.
    pub line: usize,
    /// `h_{1}`, `d_{1}` or `g`.
    pub name: Option<String>,
    /// For an equation, its place among the generators, which gives it its colour.
    pub generator: Option<usize>,
    pub latex: String,
    /// For a long polynomial, its first few terms.
    pub start: Option<String>,
    pub terms: usize,
    /// For an equation that only defines an auxiliary variable, what that variable is.
    pub remark: Option<String>,
}

impl ShownPolynomial {
    /// A formula that is no polynomial.
    fn written(line: usize, latex: String) -> ShownPolynomial {
        ShownPolynomial {
            line,
            name: None,
            generator: None,
            latex,
            start: None,
            terms: 0,
            remark: None,
        }
    }

    /// `after` is LaTeX to follow the polynomial.
    pub(super) fn new(line: usize, ring: &Ring, f: &Polynomial, after: &str) -> ShownPolynomial {
        let terms = f.terms().len();
        let first = |count: usize| {
            let head = ring.latex(&ring.polynomial(f.terms().iter().take(count).cloned()));
            format!(
                "{head}{}{after}",
                if terms > count { " + \\cdots" } else { "" }
            )
        };
        ShownPolynomial {
            line,
            name: None,
            generator: None,
            latex: first(MOST_TERMS),
            start: (terms > TERMS_SHOWN).then(|| first(3)),
            terms,
            remark: None,
        }
    }
}

/// Names polynomials h₁, h₂, … for equations, d₁, … for inequations and g for a claim.
#[derive(Default)]
struct Table {
    formulas: Vec<ShownPolynomial>,
    equations: usize,
    inequations: usize,
}

impl Table {
    fn hypothesis(&mut self, line: usize, ring: &Ring, f: &Polynomial, says: Says) {
        let (letter, count, after) = match says {
            Says::Zero => ('h', &mut self.equations, ""),
            Says::NotNegative | Says::Positive => ('h', &mut self.equations, " - s^2"),
            Says::Nonzero => ('d', &mut self.inequations, " \\ne 0"),
        };
        *count += 1;
        let (name, generator) = (
            Some(format!("{letter}_{{{count}}}")),
            (says != Says::Nonzero).then_some(*count - 1),
        );
        self.formulas.push(ShownPolynomial {
            name,
            generator,
            ..ShownPolynomial::new(line, ring, f, after)
        });
    }

    fn claim(&mut self, line: usize, ring: &Ring, polynomials: &[Polynomial]) {
        for (index, g) in (1..).zip(polynomials) {
            let name = if polynomials.len() > 1 {
                format!("g_{{{index}}}")
            } else {
                "g".to_owned()
            };
            self.formulas.push(ShownPolynomial {
                name: Some(name),
                ..ShownPolynomial::new(line, ring, g, "")
            });
        }
    }
}

/// The polynomials of a sheet's statement. In a figure the coordinates suit one claim: that on
/// `line`, or else the first. A figure too large to translate within the budget has no polynomials.
pub fn translation(
    text: &str,
    line: Option<usize>,
    budget: &Budget,
) -> Result<Translation, Diagnostic> {
    let session = Session::open(text)?;
    Ok(match &session.model {
        session::Model::Ring(sheet) => of_ring(&session, sheet),
        session::Model::Figure(model) => {
            of_figure(&session, model, line, budget).unwrap_or_default()
        }
    })
}

fn of_ring(session: &Session, sheet: &RingSheet) -> Translation {
    let mut table = Table::default();
    let statements = session.sheet.statements.iter().enumerate();
    let relations = Vec::from_iter(statements.clone().map(|(index, _)| sheet.relation(index)));
    let is_equation = |index: usize| matches!(relations[index], Some((Says::Zero, _)));
    let claims = Vec::from_iter((0..relations.len()).filter(|&index| session.is_claim(index)));
    // With only inequalities to prove, no hypothesis is made into an equation.
    let is_real = !claims.is_empty() && !claims.into_iter().any(is_equation);
    for ((index, statement), relation) in statements.zip(relations) {
        let line = session.line(index);
        match (&statement.kind, relation) {
            (_, Some((says, polynomials)))
                if is_real || session.is_claim(index) && says != Says::Zero =>
            {
                let after = real::against_zero(says.signs());
                let shown = |f| ShownPolynomial::new(line, sheet.ring(), f, after);
                table.formulas.extend(polynomials.iter().map(shown));
            }
            (StatementKind::Prove { .. }, Some((_, polynomials))) => {
                table.claim(line, sheet.ring(), &polynomials)
            }
            (StatementKind::Assume { off: false, .. }, Some((says, polynomials))) => {
                polynomials
                    .iter()
                    .for_each(|f| table.hypothesis(line, sheet.ring(), f, says));
            }
            (_, Some((_, polynomials))) => {
                let shown = |f| ShownPolynomial::new(line, sheet.ring(), f, "");
                table.formulas.extend(polynomials.iter().map(shown));
            }
            _ => {}
        }
    }
    // A polynomial called d₁ beside a variable d₁ would mislead, so it goes without a name.
    let ring = sheet.ring();
    for variable in ring.variables().iter().chain(ring.domain().parameters()) {
        let stem = variable.trim_end_matches(char::is_numeric);
        for formula in &mut table.formulas {
            formula.name.take_if(|name| name[..1] == *stem);
        }
    }
    Translation {
        coordinates: Vec::new(),
        formulas: table.formulas,
    }
}

fn of_figure(
    session: &Session,
    model: &Model,
    line: Option<usize>,
    budget: &Budget,
) -> Result<Translation, Stop> {
    let claims = (0..model.entries.len()).filter(|&index| model.claim(index).is_some());
    let chosen = claims
        .clone()
        .find(|&index| Some(session.line(index)) == line)
        .or(claims.clone().next());
    let claim = chosen
        .and_then(|index| model.claim(index))
        .map(|(claim, _)| claim);
    let objects = model.figure.scope(claim.as_slice(), false);
    if model.figure.speaks_of_order(&objects) {
        return real::of_figure(session, model, chosen.zip(claim), &objects, budget);
    }
    let Textbook {
        statement: book,
        gloss,
        ..
    } = model.figure.textbook(claim, &[], budget)?;
    let ring = &book.ring;
    let owners = model.owners();
    let line_of = |id: usize| session.line(owners[id]);
    let mut table = Table::default();
    for (list, says) in [
        (&book.equations, Says::Zero),
        (&book.inequations, Says::Nonzero),
    ] {
        for hypothesis in list {
            if let Some(id) = hypothesis.source {
                table.hypothesis(line_of(id), ring, &hypothesis.polynomial, says);
            }
        }
    }
    for ((formula, h), note) in table
        .formulas
        .iter_mut()
        .zip(&book.equations)
        .zip(&gloss.equations)
    {
        formula.remark = note.defines.map(|_| h.words.clone());
    }
    if let Some(index) = chosen {
        table.claim(session.line(index), ring, &unlabelled(&book.claims));
    }
    // Hypotheses that are switched off, and the other claims, take no part in the computation, so
    // they go unnumbered. One that needs unknowns of its own cannot be written in this ring.
    for (index, entry) in model.entries.iter().enumerate() {
        let other = match *entry {
            Entry::Assume {
                relation,
                off: true,
                ..
            } => relation,
            Entry::Prove { claim, .. } if Some(index) != chosen => claim,
            _ => continue,
        };
        if model.figure.speaks_of_order(&[other]) {
            continue;
        }
        let Ok(wider) = model.figure.textbook_with(claim, &[other], budget) else {
            break;
        };
        if wider.statement.ring.variables() == ring.variables()
            && wider.statement.points == book.points
        {
            let shown = |f| ShownPolynomial::new(session.line(index), ring, f, "");
            table
                .formulas
                .extend(wider.others.iter().flatten().map(shown));
        }
    }
    let mut coordinates = Vec::new();
    for (name, xy) in &book.points {
        let Some(id) = model.named(name) else {
            continue;
        };
        let [x, y] = xy
            .each_ref()
            .map(|f| ShownPolynomial::new(0, ring, f, ""))
            .map(|formula| formula.start.unwrap_or(formula.latex));
        let latex = format!("{} = ({x},\\, {y})", latex_name(name));
        // A point with no equations of its own, such as a midpoint, is explained by its coordinates.
        if model.figure.is_free(id) || book.equations.iter().any(|h| h.source == Some(id.index())) {
            coordinates.push(latex);
        } else {
            (table.formulas).push(ShownPolynomial::written(line_of(id.index()), latex));
        }
    }
    Ok(Translation {
        coordinates,
        formulas: table.formulas,
    })
}
