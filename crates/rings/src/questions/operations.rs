//! New ideals from old, and what an ideal's zeros are made of.

use porism_algebra::{Basis, Coefficient, Order, Polynomial, Staircase, Stop, Term, Verification};
use porism_ideals::{IdealContext, Purpose};
use porism_syntax::{Typeset, counted, names};

use super::{Question, Takes};
use crate::call::Call;
use crate::computation::Goal;
use crate::plot_source::PlotSource;
use crate::value::{Failure, Ideal, Kind, Value};

pub(super) const QUESTIONS: &[Question] = &[
    Question::new(
        "intersect(I, J, …)",
        "The intersection of ideals",
        &[Takes::Ideal, Takes::Written],
        Kind::Ideal,
        intersect,
    ),
    Question::new(
        "quotient(I, J)",
        "The ideal quotient I : J",
        &[Takes::Ideal, Takes::Generators],
        Kind::Ideal,
        |call| {
            call.say(
                "For each generator g of J, I : g is (I ∩ ⟨g⟩) divided by g. The quotient I \
                 : J is the intersection of these.",
                &Vec::new,
            );
            call.ideal_from(|context| {
                context.quotient(call.ring, call.generators(0), call.generators(1))
            })
        },
    ),
    Question::new(
        "saturate(I, J)",
        "The saturation of I by J",
        &[Takes::Ideal, Takes::Generators],
        Kind::Ideal,
        |call| {
            if call.generators(1).len() > 1 {
                call.say(
                    "The saturation by J is the intersection of the saturations by its generators.",
                    &Vec::new,
                );
            }
            call.ideal_from(|context| {
                context.saturate(call.ring, call.generators(0), call.generators(1))
            })
        },
    ),
    Question::new(
        "homogenize(I, w)",
        "The ideal of the projective closure",
        &[Takes::Ideal, Takes::Variable],
        Kind::Ideal,
        homogenize,
    ),
    Question::new(
        "radical(I)",
        "All polynomials of which a power is in I",
        &[Takes::Generators],
        Kind::Ideal,
        |call| {
            call.needs_field()?;
            call.say(
                "First drop repeated factors. With finitely many solutions, adding a \
             square-free polynomial in each variable then gives the radical. Otherwise \
             it is the intersection of the minimal primes.",
                &Vec::new,
            );
            call.ideal_from(|context| context.radical(call.ring, call.generators(0)))
        },
    ),
    Question::new(
        "components(I)",
        "The minimal primes of I",
        &[Takes::Generators],
        Kind::Final,
        components,
    ),
    Question::new(
        "equal(I, J)",
        "Whether two ideals are the same",
        &[Takes::Ideal, Takes::Ideal],
        Kind::Final,
        |call| {
            call.say(
                "Two ideals are equal exactly when their reduced bases are.",
                &Vec::new,
            );
            Ok(Value::Boolean(call.shown_basis(0)? == call.shown_basis(1)?))
        },
    ),
    Question {
        plays: Some(|call| call.computation(1, Goal::RadicalMember(call.polynomial(0).clone()))),
        ..Question::new(
            "radical_member(f, I)",
            "Whether a power of f is in I",
            &[Takes::Polynomial, Takes::Generators],
            Kind::Final,
            |call| Ok(Value::Boolean(least_power(call)?.is_some())),
        )
    },
    Question::new(
        "least_power(f, I)",
        "The least power of f that is in I",
        &[Takes::Polynomial, Takes::Generators],
        Kind::Final,
        |call| Ok(Value::Number(least_power(call)?.map_or(-1.0, f64::from))),
    ),
    Question::new(
        "dimension(I)",
        "The dimension of the solution set",
        &[Takes::Generators],
        Kind::Final,
        dimension,
    ),
    Question::new(
        "standard_monomials(I)",
        "The monomials that no leading monomial divides",
        &[Takes::Generators],
        Kind::Final,
        standard_monomials,
    ),
];

/// The most standard monomials that are listed.
const LISTED: usize = 100_000;

/// An ideal by its reduced basis. How sure that is has been noted with the task.
fn reduced(polynomials: Vec<Polynomial>) -> Value {
    Value::Ideal(Ideal::from_basis(Basis {
        polynomials,
        verification: Verification::Exact,
    }))
}

impl Call<'_> {
    /// The ideal whose reduced basis some work gives.
    pub(super) fn ideal_from(
        &self,
        job: impl FnOnce(&mut IdealContext) -> Result<Vec<Polynomial>, Stop>,
    ) -> Result<Value, Failure> {
        self.work(job).map(reduced)
    }

    /// The reduced basis of an argument, as a step of the method.
    fn shown_basis(&self, place: usize) -> Result<&[Polynomial], Stop> {
        let basis = &self.basis(self.ideal(place))?.polynomials;
        let formulas = || {
            vec![
                Typeset::ideal(self.ring, self.generators(place))
                    .equals(Typeset::ideal(self.ring, basis)),
            ]
        };
        self.offer(
            "Find the reduced basis.",
            &formulas,
            self.computation(place, Goal::Basis),
        );
        Ok(basis)
    }

    /// The answer in place of a list that would be infinite.
    pub(super) fn infinitely_many(&self, things: &str, dimension: usize) -> Value {
        let message = format!("There are infinitely many {things}: the dimension is {dimension}.");
        self.details().dimension = Some(dimension);
        self.message(message)
    }

    /// An answer that is a sentence of the program's own, with no text from the sheet.
    pub(super) fn message(&self, message: String) -> Value {
        self.details().display = Some(Typeset::new(
            &message,
            format!(
                "\\text{{{}}}",
                message.replace(' ', " }\\allowbreak\\text{")
            ),
        ));
        Value::Text(message)
    }
}

fn intersect(call: &Call) -> Result<Value, Failure> {
    let others = call
        .written(1)
        .iter()
        .map(|expr| call.ideal_of(expr))
        .collect::<Result<Vec<_>, _>>()?;
    call.ideal_from(|context| {
        let mut others = others.iter().map(Ideal::generators);
        others.try_fold(call.generators(0).to_vec(), |common, next| {
            context.intersect(call.ring, &common, next)
        })
    })
}

fn homogenize(call: &Call) -> Result<Value, Failure> {
    let (ring, w) = (call.ring, call.variable(1));
    let name = &ring.variables()[w];
    if call.generators(0).iter().any(|f| f.degree(w) > 0) {
        return Err(call.refuse(format!(
            "`{name}` occurs in the ideal. Homogenise with a variable of the ring that does not."
        )));
    }
    let basis = call.work(|context| context.homogenize(ring, call.generators(0), w))?;
    call.say(
        format!(
            "The result is the ideal of the projective closure. Setting {name} = 0 \
             leaves the equations of its points at infinity."
        ),
        &|| {
            let traces = basis.iter().map(|f| ring.coefficient_of(f, w, 0));
            vec![Typeset::ideal(
                ring,
                &traces.filter(|f| !f.is_zero()).collect::<Vec<_>>(),
            )]
        },
    );
    Ok(reduced(basis))
}

fn components(call: &Call) -> Result<Value, Failure> {
    call.needs_field()?;
    call.say(
        "Split the ideal wherever one of its elements factors. When none does, \
         treat as many variables as possible as coefficients, and factor over them, \
         after Gianni, Trager and Zacharias.",
        &Vec::new,
    );
    let primes = call.work(|context| context.components(call.ring, call.generators(0)))?;
    let mut dimensions = Vec::new();
    for prime in &primes {
        let independent = Staircase::new(call.ring, prime).independent_set(call.budget)?;
        dimensions.push(independent.unwrap_or_default().len().to_string());
    }
    call.remark(match primes.len() {
        0 => "There are no solutions, and so no components.".to_owned(),
        count => format!(
            "{} over {}, of dimension {}.",
            counted(count, "component"),
            call.ring.domain(),
            dimensions.join(", ")
        ),
    });
    call.draw(|inner| PlotSource::of_zeros(call.ring, call.generators(0), inner));
    Ok(Value::List(primes.into_iter().map(reduced).collect()))
}

fn least_power(call: &Call) -> Result<Option<u32>, Failure> {
    let (ring, f, ideal) = (call.ring, call.polynomial(0), call.generators(1));
    let power = call.work(|context| context.least_power(ring, ideal, f))?;
    call.details().power = power;
    call.remark(match power {
        Some(k) => format!("The least power that lies in the ideal has exponent {k}."),
        None => "No power lies in the ideal.".to_owned(),
    });
    if power.is_some() {
        call.say(
            "Divide 1, f, f², … by a basis of I until the remainder is 0.",
            &Vec::new,
        );
    }
    Ok(power)
}

fn dimension(call: &Call) -> Result<Value, Failure> {
    call.needs_field()?;
    // Any order gives the dimension, and this one is the quickest.
    let ring = call.ring.with_order(Order::Grevlex);
    let ideal: Vec<_> = call
        .generators(0)
        .iter()
        .filter_map(|f| ring.import(call.ring, f))
        .collect();
    let basis = call.work(|context| context.basis(Purpose::Survey, &ring, &ideal))?;
    let Some(free) = Staircase::new(&ring, &basis).independent_set(call.budget)? else {
        call.remark("There are no solutions.");
        return Ok(Value::Number(-1.0));
    };
    call.say(
        match free.len() {
            0 => "A power of each variable is a leading monomial, so there are finitely many \
                  solutions."
                .to_owned(),
            _ => format!(
                "No leading monomial is made of {} alone, and no larger set of variables is \
                 so.",
                names(&ring, free.clone())
            ),
        },
        &Vec::new,
    );
    Ok(Value::Number(free.len() as f64))
}

fn standard_monomials(call: &Call) -> Result<Value, Failure> {
    call.needs_field()?;
    let staircase = Staircase::new(call.ring, call.shown_basis(0)?);
    call.say(
        "The standard monomials are those that no leading monomial of the basis divides.",
        &Vec::new,
    );
    let Some(count) = staircase.count(call.budget)? else {
        let dimension = staircase
            .independent_set(call.budget)?
            .unwrap_or_default()
            .len();
        return Ok(call.infinitely_many("standard monomials", dimension));
    };
    if count > LISTED.into() {
        return Ok(call.message(format!(
            "There are {count} standard monomials, too many to list."
        )));
    }
    call.remark(format!(
        "Counted with multiplicity, the ideal has {} over the algebraic closure.",
        counted(count, "solution")
    ));
    let terms = staircase
        .monomials(LISTED, call.budget)?
        .into_iter()
        .map(|m| Term::new(Coefficient::ONE, m));
    Ok(Value::polynomials(
        call.ring
            .polynomial(terms)
            .terms()
            .iter()
            .cloned()
            .map(Polynomial::from),
    ))
}
