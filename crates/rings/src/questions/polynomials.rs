//! Questions about single polynomials: gcds, factors, resultants, discriminants and plots.

use porism_algebra::{Polynomial, Ring};
use porism_syntax::Typeset;

use super::{Question, Takes};
use crate::call::Call;
use crate::plot_source::PlotSource;
use crate::value::{Failure, Kind, Value};

pub(super) const QUESTIONS: &[Question] = &[
    Question::new(
        "gcd(f, g, …)",
        "The greatest common divisor",
        &[Takes::Polynomial, Takes::Generators],
        Kind::Polynomial,
        gcd,
    ),
    Question::new(
        "factor(f)",
        "The irreducible factors",
        &[Takes::Polynomial],
        Kind::Final,
        factor,
    ),
    Question::new(
        "resultant(f, g, x)",
        "What vanishes where f and g have a common root in x",
        &[Takes::Polynomial, Takes::Polynomial, Takes::Variable],
        Kind::Polynomial,
        |call| {
            let (f, g, x) = (call.polynomial(0), call.polynomial(1), call.variable(2));
            show_sylvester(
                call,
                "The resultant is the determinant of the Sylvester matrix",
                [f, g],
                x,
            );
            Ok(Value::Polynomial(call.ring.resultant(
                f,
                g,
                x,
                call.budget,
            )?))
        },
    ),
    Question::new(
        "discriminant(f, x)",
        "What vanishes where f has a double root in x",
        &[Takes::Polynomial, Takes::Variable],
        Kind::Polynomial,
        discriminant,
    ),
    Question::new(
        "plot(f)",
        "Draws the curve f = 0 in the plane",
        &[Takes::Polynomial],
        Kind::Polynomial,
        plot,
    ),
];

fn plot(call: &Call) -> Result<Value, Failure> {
    let f = call.polynomial(0);
    let Some(source) = PlotSource::of_curves(call.ring, std::slice::from_ref(f)) else {
        return Err(call.refuse(
            "A curve needs two variables and rational coefficients, as in `plot(y = x^2)`.",
        ));
    };
    call.draw(|_| Some(source));
    Ok(Value::Polynomial(f.clone()))
}

/// The most rows of a matrix that fit on a page.
const ROWS: u32 = 16;

fn gcd(call: &Call) -> Result<Value, Failure> {
    let (ring, f, others) = (call.ring, call.polynomial(0), call.generators(1));
    let gcd = others
        .iter()
        .try_fold(ring.monic(f), |gcd, g| ring.gcd(&gcd, g, call.budget))?;
    if call.task.settings.typeset && !gcd.is_constant() {
        let mut products = Vec::new();
        for f in [f].into_iter().chain(others) {
            let cofactor = ring
                .divide(f, std::slice::from_ref(&gcd), call.budget)?
                .quotients
                .remove(0);
            let parts = [&gcd, &cofactor].map(|f| bracketed(Typeset::abridged(ring, f)));
            products.push(Typeset::abridged(ring, f).equals(Typeset::join(parts, "*", " ")));
        }
        call.say(
            "The gcd is interpolated from gcds in one variable over finite fields, and \
             confirmed by division.",
            &|| products.clone(),
        );
    }
    Ok(Value::Polynomial(gcd))
}

fn bracketed(inside: Typeset) -> Typeset {
    inside.between(["(", ")"], ["(", ")"])
}

fn factor(call: &Call) -> Result<Value, Failure> {
    let ring = call.ring;
    let found = ring.factor(call.polynomial(0), call.budget)?;
    let constant = ring.constant(found.constant);
    let power = |(f, k): &(Polynomial, u32)| {
        let base = Typeset::polynomial(ring, f);
        let base = if f.terms().len() > 1 {
            bracketed(base)
        } else {
            base
        };
        if *k == 1 {
            base
        } else {
            base.between(["", &format!("^{k}")], ["", &format!("^{{{k}}}")])
        }
    };
    let shown = Some(Typeset::polynomial(ring, &constant))
        .filter(|_| !constant.is_one() || found.factors.is_empty());
    let product = Typeset::join(
        shown.into_iter().chain(found.factors.iter().map(power)),
        "*",
        "\\,\\allowbreak ",
    );
    call.details().display = Some(product);
    call.details().constant = Some(ring.text(&constant));
    call.say(
        format!(
            "Each factor is irreducible over {}. Factors of an image in one variable \
             are lifted by Hensel's lemma, and confirmed by division.",
            ring.domain()
        ),
        &Vec::new,
    );
    let pair = |(f, k): (Polynomial, u32)| {
        Value::List(vec![Value::Polynomial(f), Value::Number(k.into())])
    };
    Ok(Value::List(found.factors.into_iter().map(pair).collect()))
}

fn discriminant(call: &Call) -> Result<Value, Failure> {
    let (ring, f, x) = (call.ring, call.polynomial(0), call.variable(1));
    let Some(discriminant) = ring.discriminant(f, x, call.budget)? else {
        return Err(call.refuse(format!(
            "`{}` does not occur in the polynomial, so there is no discriminant in it.",
            ring.variables()[x]
        )));
    };
    let sign = if f.degree(x) % 4 >= 2 { "minus " } else { "" };
    let words = format!(
        "The discriminant times the leading coefficient is {sign}the determinant of \
         the Sylvester matrix of f and its derivative"
    );
    show_sylvester(call, &words, [f, &ring.derivative(f, x)], x);
    Ok(Value::Polynomial(discriminant))
}

fn show_sylvester(call: &Call, words: &str, [f, g]: [&Polynomial; 2], x: usize) {
    let (m, n, name) = (f.degree(x), g.degree(x), &call.ring.variables()[x]);
    if f.is_zero() || g.is_zero() || m + n == 0 {
        return;
    }
    if m + n > ROWS {
        return call.say(
            format!("{words}, whose {} rows are too many to show.", m + n),
            &Vec::new,
        );
    }
    let words = format!(
        "{words}. Its rows are the coefficients in {name}, shifted: {n} of the \
         first polynomial, then {m} of the second."
    );
    call.say(words, &|| {
        vec![matrix(call.ring, &call.ring.sylvester_matrix(f, g, x))]
    });
}

fn matrix(ring: &Ring, rows: &[Vec<Polynomial>]) -> Typeset {
    let mut cells: Vec<Vec<_>> = rows
        .iter()
        .map(|row| row.iter().map(|f| Typeset::abridged(ring, f)).collect())
        .collect();
    for column in 0..rows.len() {
        let width = cells
            .iter()
            .map(|row| row[column].text.chars().count())
            .max()
            .unwrap_or(0);
        for row in &mut cells {
            row[column].text = format!("{:>width$}", row[column].text);
        }
    }
    let rows = cells
        .into_iter()
        .map(|row| Typeset::join(row, "  ", " & ").between(["[ ", " ]"], ["", ""]));
    Typeset::join(rows, "\n", " \\\\ ").between(["", ""], ["\\begin{pmatrix} ", " \\end{pmatrix}"])
}
