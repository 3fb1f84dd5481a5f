//! The solutions of a system, and the extrema of a function on a variety.

use porism_algebra::{Coefficient, Domain, Polynomial, Ring, Stop};
use porism_ideals::{Branch, IdealContext, RealNumber, Solutions};
use porism_syntax::{Typeset, counted, decimal, names};

use super::exact::{back_substitution, exact_form, formula};
use super::{Question, Takes};
use crate::call::Call;
use crate::details::{SolutionRow, SolutionTable};
use crate::plot_source::PlotSource;
use crate::value::{Failure, Kind, Value};

pub(super) const QUESTIONS: &[Question] = &[
    Question::new(
        "solve(I)",
        "The solutions, if they are finitely many",
        &[Takes::Generators],
        Kind::Final,
        solve,
    ),
    Question::new(
        "extrema(f, constraint, …)",
        "The critical points of f under constraints",
        &[Takes::Written],
        Kind::Final,
        extrema,
    ),
];

/// Back-substitution is shown for this many sets of conjugate solutions.
const BRANCHES: usize = 12;

/// A system with finitely many solutions, as rows of a table.
struct Solved {
    rows: Vec<SolutionRow>,
    distinct: u32,
    with_multiplicity: String,
}

/// Solves a system, or else finds the variables that can be chosen freely.
fn solved(
    call: &Call,
    source: &Ring,
    system: &[Polynomial],
) -> Result<Result<Solved, Vec<usize>>, Failure> {
    let (ring, with_multiplicity, branches) =
        match call.work(|context| context.solve(source, system))? {
            Solutions::Finite {
                ring,
                with_multiplicity,
                branches,
            } => (ring, with_multiplicity, branches),
            Solutions::Infinite { independent } => return Ok(Err(independent)),
        };
    let mut rows = Vec::new();
    for (i, branch) in branches.iter().enumerate() {
        call.budget.check()?;
        if i < BRANCHES && call.task.settings.typeset {
            back_substitution(call, &ring, branch, *source.domain() == Domain::Rationals)?;
        }
        match source.domain() {
            Domain::Rationals => rows.extend(
                branch
                    .real
                    .iter()
                    .map(|point| real_row(&ring, branch, point)),
            ),
            Domain::Parameters(_) => rows.push(general_row(call, &ring, branch)?),
            domain => rows.extend(
                branch
                    .rational(&ring)
                    .and_then(|point| whole_row(domain, &point)),
            ),
        }
    }
    rows.sort_by(|a, b| {
        a.decimals
            .partial_cmp(&b.decimals)
            .unwrap_or(std::cmp::Ordering::Equal)
    });
    let distinct = branches.iter().map(|branch| branch.degree).sum();
    Ok(Ok(Solved {
        rows,
        distinct,
        with_multiplicity: with_multiplicity.to_string(),
    }))
}

fn real_row(ring: &Ring, branch: &Branch, point: &[RealNumber]) -> SolutionRow {
    let equations = branch.equations.iter().rev();
    let exact = (0..)
        .zip(point)
        .zip(equations)
        .map(|((v, x), equation)| exact_form(ring, v, x, equation));
    SolutionRow {
        decimals: point.iter().map(RealNumber::to_f64).collect(),
        exact: exact.collect(),
        note: None,
    }
}

/// Each coordinate in terms of the parameters and the later coordinates.
fn general_row(call: &Call, ring: &Ring, branch: &Branch) -> Result<SolutionRow, Stop> {
    let equations = branch.equations.iter().rev().enumerate();
    let exact = equations
        .map(|(v, equation)| formula(ring, v, equation, call.budget))
        .collect::<Result<_, _>>()?;
    for equation in branch.equations.chunks(1) {
        call.task.assume_generic(ring, equation, equation)?;
    }
    Ok(SolutionRow {
        decimals: Vec::new(),
        exact,
        note: Some(counted(branch.degree, "solution")),
    })
}

/// A point over Z or GF(p), if its coordinates lie there.
fn whole_row(domain: &Domain, point: &[Coefficient]) -> Option<SolutionRow> {
    let mut row = SolutionRow {
        decimals: Vec::new(),
        exact: Vec::new(),
        note: None,
    };
    for c in point {
        let number = c.to_rational().filter(|q| domain.rational(q).is_some())?;
        row.decimals.push(num_traits::ToPrimitive::to_f64(&number)?);
        row.exact.push(Typeset::plain(number));
    }
    Some(row)
}

/// The value of a table of points, whose first `count` columns are coordinates.
fn tabulate(call: &Call, ring: &Ring, rows: Vec<SolutionRow>, count: usize) -> Value {
    let point = |row: &SolutionRow| {
        Value::List(match row.decimals.get(..count) {
            Some(decimals) => decimals.iter().copied().map(Value::Number).collect(),
            None => row.exact[..count]
                .iter()
                .map(|exact| Value::Text(exact.text.clone()))
                .collect(),
        })
    };
    let value = Value::List(rows.iter().map(point).collect());
    let names = ring
        .variables()
        .iter()
        .map(|name| Typeset::name(name))
        .collect();
    call.details().solutions = Some(SolutionTable { names, rows });
    value
}

fn solve(call: &Call) -> Result<Value, Failure> {
    let (ring, system) = (call.ring, call.generators(0));
    call.draw(|inner| {
        inner
            .or_else(|| PlotSource::of_curves(ring, system))
            .and_then(|curves| PlotSource::of_zeros(ring, system, Some(curves)))
    });
    let (kind, field) = match ring.domain() {
        Domain::Prime(_) => ("solution", " over the algebraic closure"),
        _ => ("complex solution", ""),
    };
    let Solved {
        rows,
        distinct,
        with_multiplicity,
    } = match solved(call, ring, system)? {
        Ok(solved) => solved,
        Err(free) => {
            call.remark(format!(
                "On a largest component, {} can be chosen freely.",
                names(ring, free.clone())
            ));
            return Ok(call.infinitely_many(&format!("{kind}s{field}"), free.len()));
        }
    };
    let repeated = Some(format!(" ({with_multiplicity} with multiplicity)"))
        .filter(|_| with_multiplicity != distinct.to_string());
    let among = match ring.domain() {
        _ if distinct == 0 => String::new(),
        Domain::Rationals => format!(", {} real", rows.len()),
        Domain::Parameters(names) => format!(" for general {}", names.join(", ")),
        domain => format!(", {} in {domain}", rows.len()),
    };
    call.remark(format!(
        "{}{field}{}{among}.",
        counted(distinct, kind),
        repeated.unwrap_or_default()
    ));
    call.details().complex_solutions = Some(distinct);
    Ok(tabulate(call, ring, rows, ring.variables().len()))
}

fn extrema(call: &Call) -> Result<Value, Failure> {
    call.needs_reals()?;
    let (f, mut constraints) = (call.polynomial_of(&call.written(0)[0])?, Vec::new());
    for written in &call.written(0)[1..] {
        constraints.extend_from_slice(call.ideal_of(written)?.generators());
    }
    call.say(
        "At an extremum the gradient of f is a combination of those of the \
         constraints, with multipliers λ, unless those gradients are dependent. \
         Find both kinds of point, with one more variable for the value of f.",
        &Vec::new,
    );
    let lagrange = call.work(|context| context.lagrange(call.ring, &f, &constraints))?;
    let (ring, count) = (&lagrange.ring, lagrange.ring.variables().len() - 1);
    let mut rows: Vec<SolutionRow> = Vec::new();
    for (system, note) in [
        (
            &lagrange.singular,
            Some("singular point of the constraints"),
        ),
        (&lagrange.critical, None),
    ] {
        if system.iter().any(Polynomial::is_one) {
            continue;
        }
        let found = match solved(call, ring, system)? {
            Ok(found) => found.rows,
            Err(free) => {
                let all = call.work(|context| {
                    context.intersect(ring, &lagrange.singular, &lagrange.critical)
                })?;
                critical_values(call, ring, &all)?;
                return Ok(call.infinitely_many("complex critical points", free.len()));
            }
        };
        let singular = rows.len();
        for row in found {
            let same = |known: &SolutionRow| {
                known.exact == row.exact
                    && known
                        .decimals
                        .iter()
                        .zip(&row.decimals)
                        .all(|(&a, &b)| tied(a, b))
            };
            if !rows[..singular].iter().any(same) {
                rows.push(SolutionRow {
                    note: note.map(str::to_owned).or(row.note),
                    ..row
                });
            }
        }
    }
    rank(call, &mut rows);
    call.draw(|_| PlotSource::of_extrema(call.ring, &f, &constraints, &lagrange));
    Ok(tabulate(call, ring, rows, count))
}

/// Whether two numbers differ by no more than their rounding.
fn tied(a: f64, b: f64) -> bool {
    (a - b).abs() <= f64::EPSILON * a.abs()
}

/// Sorts critical points by the function's value, and marks the least and the greatest.
fn rank(call: &Call, rows: &mut [SolutionRow]) {
    let value = |row: &SolutionRow| row.decimals.last().copied().unwrap_or(f64::NAN);
    rows.sort_by(|a, b| {
        a.decimals
            .last()
            .partial_cmp(&b.decimals.last())
            .unwrap_or(std::cmp::Ordering::Equal)
    });
    let [Some(least), Some(greatest)] = [rows.first(), rows.last()].map(|row| row.map(value))
    else {
        return call.remark("There is no real critical point, and so no extremum.");
    };
    if least < greatest && !tied(least, greatest) {
        for row in rows.iter_mut() {
            let extreme = [(least, "least"), (greatest, "greatest")]
                .into_iter()
                .find(|(x, _)| tied(*x, value(row)));
            if let Some((_, word)) = extreme {
                row.note = Some(
                    row.note
                        .take()
                        .map_or(word.to_owned(), |note| format!("{word}; {note}")),
                );
            }
        }
        call.remark(format!(
            "At the critical points the value runs from {} to {}. These are the minimum \
             and the maximum if the constraints define a bounded set.",
            decimal(least),
            decimal(greatest)
        ));
    } else {
        call.remark(
            "Every extremum is at a critical point, but a critical point need not be an extremum.",
        );
    }
}

/// Tells the values of the function, which is the last variable, on infinitely many points.
fn critical_values(call: &Call, ring: &Ring, points: &[Polynomial]) -> Result<(), Failure> {
    let last = ring.variables().len() - 1;
    let others: Vec<_> = (0..last).collect();
    let values =
        call.work(|context: &mut IdealContext| context.eliminate(ring, points, &others))?;
    if let [f] = &values[..] {
        call.remark(format!(
            "At all of them the value {} satisfies {} = 0.",
            ring.variables()[last],
            Typeset::abridged(ring, f).text
        ));
    }
    Ok(())
}
