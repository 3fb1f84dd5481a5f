//! Keeping the account of how an answer is found, and of what it assumes about parameters.

use std::time::Duration;

use porism_algebra::ideals::{Auxiliary, Purpose, Workshop};
use porism_algebra::{Budget, Coefficient, Domain, Order, Polynomial, Ring, Stop};

use super::Details;
use super::details::{MethodStep, Typeset, counted, names};
use crate::error::excerpt;
use crate::ring::call::{Call, Task};
use crate::ring::plot::PlotSource;
use crate::ring::value::{Failure, Value};
use crate::ring::{Computation, Goal};

/// How long may go into something that only adds to an answer.
const ASIDE: Duration = Duration::from_secs(1);

/// What a sheet's answers take for granted about its parameters.
#[derive(Clone, Debug, Default)]
pub(crate) struct Assumed {
    /// Irreducible polynomials in the parameters.
    nonzero: Vec<Coefficient>,
    /// Whether finding them all would have taken too long.
    incomplete: bool,
    /// Whether a decomposition was made, which can change where no denominator vanishes.
    general: bool,
}

impl Task<'_> {
    /// Starts on the question itself, once the definitions that it needs are computed. Their method
    /// is dropped. Their assumptions join those of `definitions`, which all hold for the question.
    pub(crate) fn begin(&self, definitions: &mut Assumed) {
        self.details.take();
        let own = self.assumed.take();
        definitions.incomplete |= own.incomplete;
        definitions.general |= own.general;
        for f in own.nonzero {
            definitions
                .nonzero
                .extend(Some(f).filter(|f| !definitions.nonzero.contains(f)));
        }
        self.assumed.replace(definitions.clone());
    }

    /// The budget for something that only adds to an answer, and must not cost it.
    pub(super) fn aside(&self) -> Budget {
        let most = if self.settings.typeset {
            ASIDE
        } else {
            ASIDE / 4
        };
        self.budget.at_most(
            self.budget
                .remaining()
                .map_or(most, |left| most.min(left / 4)),
        )
    }

    /// The details of the finished answer.
    pub(crate) fn finish(&self, ring: &Ring, value: &Value) -> Result<Details, Stop> {
        let (mut details, mut assumed) = (self.details.take(), self.assumed.take());
        if let (Value::Ideal(ideal), true) = (value, self.settings.typeset) {
            details.plot = PlotSource::of_zeros(ring, ideal.generators(), details.plot.take());
        }
        if ring.domain().parameters().is_empty() {
            return Ok(details);
        }
        Workshop::new(self.budget).denominators(
            ring,
            &value.all_polynomials(),
            &mut assumed.nonzero,
        )?;
        let constants = assumed
            .nonzero
            .iter()
            .map(|c| ring.text(&ring.constant(c.clone())));
        let nonzero: Vec<_> = constants
            .map(|text| text.trim_matches(['(', ')']).to_owned())
            .collect();
        if !nonzero.is_empty() {
            let conditions: Vec<_> = nonzero
                .iter()
                .map(|f| format!("{} ≠ 0", shortened(f)))
                .collect();
            details
                .remarks
                .push(format!("This assumes {}.", conditions.join(", ")));
        }
        if assumed.general || assumed.incomplete {
            details.remarks.push("It holds for general values of the parameters, and special ones may be exceptions.".into());
        }
        details.nonzero = Some(nonzero);
        Ok(details)
    }

    /// Notes what the basis of an ideal assumes about the parameters.
    pub(crate) fn assume_generic(
        &self,
        ring: &Ring,
        generators: &[Polynomial],
        basis: &[Polynomial],
    ) -> Result<(), Stop> {
        if ring.domain().parameters().is_empty() {
            return Ok(());
        }
        let assumed = &mut *self.assumed.borrow_mut();
        Workshop::new(self.budget).denominators(
            ring,
            &[generators, basis].concat(),
            &mut assumed.nonzero,
        )?;
        if generators != basis && !assumed.incomplete {
            let brief = self.aside();
            assumed.incomplete = Workshop::new(&brief)
                .hidden_denominators(ring, generators, &mut assumed.nonzero)
                .is_err();
        }

        Ok(())
    }
}

/// A polynomial's text at a length that suits a sentence.
fn shortened(text: &str) -> String {
    if text.len() > 200 {
        excerpt(text)
    } else {
        text.to_owned()
    }
}

impl Call<'_> {
    pub(super) fn remark(&self, sentence: impl Into<String>) {
        self.details().remarks.push(sentence.into());
    }

    /// Adds a step to the method.
    pub(super) fn say(&self, words: impl Into<String>, formulas: &dyn Fn() -> Vec<Typeset>) {
        if self.task.settings.typeset {
            let step = MethodStep {
                words: words.into(),
                formulas: formulas(),
                computation: None,
            };
            self.details().method.push(step);
        }
    }

    /// Adds a step that the player can show.
    pub(crate) fn offer(
        &self,
        words: impl Into<String>,
        formulas: &dyn Fn() -> Vec<Typeset>,
        computation: Computation,
    ) {
        self.say(words, formulas);
        let details = &mut *self.details();
        if let Some(step) = details.method.last_mut() {
            step.computation = Some(details.computations.len());
        }
        details.computations.push(computation);
    }

    /// Gives the answer a picture, made from that of an inner call if there was one.
    pub(super) fn draw(&self, source: impl FnOnce(Option<PlotSource>) -> Option<PlotSource>) {
        if self.task.settings.typeset {
            let details = &mut *self.details();
            details.plot = source(details.plot.take());
        }
    }

    /// Does some work on ideals, and adds the bases that it took to the method.
    pub(super) fn work<T>(
        &self,
        job: impl FnOnce(&mut Workshop) -> Result<T, Stop>,
    ) -> Result<T, Failure> {
        let mut workshop = if self.task.settings.exact {
            Workshop::exact(self.budget)
        } else {
            Workshop::new(self.budget)
        };
        let result = job(&mut workshop)?;
        self.account(&workshop)?;
        Ok(result)
    }

    fn account(&self, workshop: &Workshop) -> Result<(), Stop> {
        self.task.rests_on(workshop.verification());
        // A decomposition looks at many ideals besides its own, whose special cases do not matter.
        let decomposes = workshop
            .record()
            .first()
            .is_some_and(|first| first.purpose == Purpose::Survey)
            && self.name != "dimension";
        self.task.assumed.borrow_mut().general |= decomposes;
        for (i, auxiliary) in workshop.record().iter().enumerate() {
            let Auxiliary {
                ring,
                generators,
                basis,
                ..
            } = auxiliary;
            if !decomposes {
                self.task.assume_generic(ring, generators, basis)?;
            } else if i == 0 {
                self.task.assume_generic(ring, generators, generators)?;
            }
            let formulas = || {
                let basis = Typeset::list(ring, basis).between(["{", "}"], ["\\{", "\\}"]);
                vec![
                    Typeset::ideal(ring, generators),
                    Typeset::plain("G").equals(basis),
                ]
            };
            let computation = Computation {
                ring: ring.clone(),
                generators: generators.clone(),
                goal: Goal::Basis,
            };
            self.offer(
                format!("{} The ring is {ring}.", reason(auxiliary)),
                &formulas,
                computation,
            );
        }
        if workshop.unrecorded() > 0 {
            self.say(
                format!(
                    "The work goes on in this way for {}.",
                    counted(workshop.unrecorded(), "more step")
                ),
                &Vec::new,
            );
        }
        Ok(())
    }

    /// Refuses the question unless the coefficients form a field.
    pub(super) fn needs_field(&self) -> Result<(), Failure> {
        if *self.ring.domain() == Domain::Integers {
            Err(self.unavailable("a field, such as `QQ`"))
        } else {
            Ok(())
        }
    }

    /// The error for a question that makes no sense over these coefficients.
    pub(crate) fn unavailable(&self, needs: &str) -> Failure {
        self.refuse(format!(
            "`{}` is not available over `{}`. It needs {needs}.",
            self.name,
            self.ring.domain()
        ))
    }

    /// Tells, from a lex basis, where partial solutions may fail to extend.
    pub(super) fn extension_theorem(&self, basis: &[Polynomial], eliminated: usize) {
        let (ring, count) = (self.ring, self.ring.variables().len());
        if *ring.order() != Order::Lex
            || !ring.domain().is_field()
            || basis.iter().any(Polynomial::is_constant)
        {
            return;
        }
        let mut steps = ring.extensions(basis);
        steps.retain(|step| {
            step.variable < eliminated && step.variable + 1 < count && !step.leading.is_empty()
        });
        if steps.len() > 1
            && steps
                .iter()
                .all(|step| step.leading.iter().all(Polynomial::is_constant))
        {
            return self.say("By the extension theorem every partial solution extends, over an algebraically closed field: each element's leading coefficient in its first variable is a constant.", &Vec::new);
        }
        for step in steps {
            let (known, next) = (
                names(ring, step.variable + 1..count),
                &ring.variables()[step.variable],
            );
            let leading = || vec![Typeset::list(ring, &step.leading)];
            let outcome = if step.leading.iter().any(Polynomial::is_constant) {
                "One is a constant, so every partial solution extends"
            } else {
                let equations =
                    shortened(&Typeset::list(ring, &step.leading).text.replace(", ", " = "));
                self.remark(format!("A partial solution in {known} may fail to extend to {next} where {equations} = 0."));
                "A partial solution extends unless they all vanish at it"
            };
            self.say(format!("Extension theorem, over an algebraically closed field: to pass from {known} to {next}, look at the leading coefficients in {next}. {outcome}."), &leading);
        }
    }
}

/// Why a basis was computed, as a sentence.
fn reason(Auxiliary { purpose, ring, .. }: &Auxiliary) -> String {
    let count = ring.variables().len();
    let block = ring
        .order()
        .blocks(count)
        .first()
        .map_or(0, |(_, size)| *size);
    let (first, rest) = (names(ring, 0..block), names(ring, block..count));
    match purpose {
        Purpose::Elimination => format!("Eliminate {first}: in an order that puts this block first, keep the elements of the basis G that are free of it."),
        Purpose::Intersection => format!("To intersect I and J, eliminate {first} from {first}·I + (1 − {first})·J."),
        Purpose::Saturation => format!("To saturate by f, which removes the part where f = 0, add 1 − {first}·f and eliminate {first}."),
        Purpose::RadicalMembership => "A power of f lies in I exactly when adding 1 − y·f, with a new variable y, gives the basis {1}.".into(),
        Purpose::Homogenization => "Find a basis in a graded order. Homogenising its elements, unlike the generators, gives the whole homogenisation.".into(),
        Purpose::Survey => "Find a basis, whose leading monomials give the dimension.".into(),
        Purpose::Case => "Add the polynomial listed last, which vanishes on the part now followed.".into(),
Purpose::GenericFibre => format!("Treat {rest} as coefficients, which leaves finitely many solutions for {first}."),
        Purpose::Eliminant => format!("Give an element the name {}, by the last generator, and find its minimal polynomial, which is the first in G.", names(ring, count - 1..count)),
        Purpose::Triangular => "Change to lex, in which the first element has only the last variable. Each of its factors is a case of its own.".into(),
        _ => "Give the result as a reduced basis.".into(),
    }
}
