//! The work on one line of a sheet: how sure its answer is, and what that assumes about parameters.

use std::cell::{Cell, RefCell};
use std::time::Duration;

use porism_algebra::{Basis, Budget, Coefficient, Polynomial, Ring, Stop, Verification};
use porism_ideals::IdealContext;
use porism_syntax::shortened;

use crate::details::Details;
use crate::plot_source::PlotSource;
use crate::settings::Settings;
use crate::value::{Ideal, Value};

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
    pub general: bool,
}

pub struct Task<'a> {
    pub budget: &'a Budget,
    pub settings: Settings,
    pub(super) assumed: RefCell<Assumed>,
    pub(super) details: RefCell<Details>,
    /// Whether a basis was used that was checked only modulo primes.
    pub(super) modular: Cell<bool>,
}

impl<'a> Task<'a> {
    pub(super) fn new(budget: &'a Budget, settings: Settings) -> Task<'a> {
        Task {
            budget,
            settings,
            assumed: RefCell::default(),
            details: RefCell::default(),
            modular: Cell::new(false),
        }
    }

    pub(super) fn basis<'i>(&self, ring: &Ring, ideal: &'i Ideal) -> Result<&'i Basis, Stop> {
        let basis = ideal.basis(|generators| {
            if !self.settings.exact {
                return ring.groebner(generators, self.budget);
            }
            let polynomials = ring.groebner_exact(generators, self.budget)?;
            Ok(Basis {
                polynomials,
                verification: Verification::Exact,
            })
        })?;
        self.rests_on(basis.verification);
        self.assume_generic(ring, ideal.generators(), &basis.polynomials)?;
        Ok(basis)
    }

    /// Records that the answer is only as sure as this.
    pub fn rests_on(&self, verification: Verification) {
        self.modular
            .set(self.modular.get() || verification != Verification::Exact);
    }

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
    pub fn aside(&self) -> Budget {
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
        IdealContext::new(self.budget).denominators(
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
            details.remarks.push(
                "It holds for general values of the parameters, and special ones may be \
                 exceptions."
                    .into(),
            );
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
        IdealContext::new(self.budget).denominators(
            ring,
            &[generators, basis].concat(),
            &mut assumed.nonzero,
        )?;
        if generators != basis && !assumed.incomplete {
            let brief = self.aside();
            assumed.incomplete = IdealContext::new(&brief)
                .hidden_denominators(ring, generators, &mut assumed.nonzero)
                .is_err();
        }
        Ok(())
    }
}
