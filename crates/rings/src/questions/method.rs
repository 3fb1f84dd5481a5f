//! Keeping the account of how an answer is found.

use porism_algebra::{Domain, Stop};
use porism_ideals::{Auxiliary, IdealContext, Purpose};
use porism_syntax::{Typeset, counted, names};

use crate::call::Call;
use crate::computation::{Computation, Goal};
use crate::details::MethodStep;
use crate::plot_source::PlotSource;
use crate::value::Failure;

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
        job: impl FnOnce(&mut IdealContext) -> Result<T, Stop>,
    ) -> Result<T, Failure> {
        let mut context = if self.task.settings.exact {
            IdealContext::exact(self.budget)
        } else {
            IdealContext::new(self.budget)
        };
        let result = job(&mut context)?;
        self.account(&context)?;
        Ok(result)
    }

    fn account(&self, context: &IdealContext) -> Result<(), Stop> {
        self.task.rests_on(context.verification());
        // A decomposition looks at many ideals besides its own, whose special cases do not matter.
        let decomposes = context
            .record()
            .first()
            .is_some_and(|first| first.purpose == Purpose::Survey)
            && self.name != "dimension";
        self.task.assumed.borrow_mut().general |= decomposes;
        for (i, auxiliary) in context.record().iter().enumerate() {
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
        if context.unrecorded() > 0 {
            self.say(
                format!(
                    "The work goes on in this way for {}.",
                    counted(context.unrecorded(), "more step")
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

    /// Refuses the question unless the coefficients can be taken as real numbers.
    pub(super) fn needs_reals(&self) -> Result<(), Failure> {
        match self.ring.domain() {
            Domain::Rationals | Domain::Parameters(_) => Ok(()),
            _ => Err(self.unavailable("real numbers, as in `QQ`")),
        }
    }

    /// The error for a question that makes no sense over these coefficients.
    fn unavailable(&self, needs: &str) -> Failure {
        self.refuse(format!(
            "`{}` is not available over `{}`. It needs {needs}.",
            self.name,
            self.ring.domain()
        ))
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
        Purpose::Elimination => format!(
            "Eliminate {first}: in an order that puts this block first, keep the \
             elements of the basis G that are free of it."
        ),
        Purpose::Intersection => {
            format!("To intersect I and J, eliminate {first} from {first}·I + (1 − {first})·J.")
        }
        Purpose::Saturation => format!(
            "To saturate by f, which removes the part where f = 0, add 1 − {first}·f \
             and eliminate {first}."
        ),
        Purpose::RadicalMembership => {
            "A power of f lies in I exactly when adding 1 − y·f, with a new variable y, \
             gives the basis {1}."
                .into()
        }
        Purpose::Homogenization => {
            "Find a basis in a graded order. Homogenising its elements, unlike the \
             generators, gives the whole homogenisation."
                .into()
        }
        Purpose::Survey => "Find a basis, whose leading monomials give the dimension.".into(),
        Purpose::Case => {
            "Add the polynomial listed last, which vanishes on the part now followed.".into()
        }
        Purpose::GenericFibre => format!(
            "Treat {rest} as coefficients, which leaves finitely many solutions for \
             {first}."
        ),
        Purpose::Eliminant => format!(
            "Give an element the name {}, by the last generator, and find its minimal \
             polynomial, which is the first in G.",
            names(ring, count - 1..count)
        ),
        Purpose::Triangular => {
            "Change to lex, in which the first element has only the last variable. Each \
             of its factors is a case of its own."
                .into()
        }
        _ => "Give the result as a reduced basis.".into(),
    }
}
