//! A figure's conditions as the prover's inequations, and back.

use std::rc::Rc;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Stop};
use porism_geometry::{Figure, Flattener, Id, Nondegeneracy, Num};
use porism_prover::{ConditionOrigin, Derivation, Inequation, Label};

/// The most names in one derivation.
const MOST_NAMES: usize = 4_000;

/// Writes formulas into a derivation.
pub(crate) type Writer<'a> = Flattener<'a, Derivation>;

/// If it `abbreviates`, factors and shared parts get names in the derivation.
pub(crate) fn writer(derivation: Derivation, abbreviates: bool, budget: &Budget) -> Writer<'_> {
    fn abbreviate(derivation: &mut Derivation, polynomial: &IntPoly) -> Result<IntPoly, Stop> {
        let has_room = derivation.names.len() <= MOST_NAMES;
        has_room
            .then(|| derivation.abbreviate(polynomial))
            .ok_or(Stop::Memory)
    }
    Flattener::new(derivation, abbreviates.then_some(abbreviate), budget)
}

pub(crate) fn label_of(figure: &Figure, meaning: &Nondegeneracy) -> Label {
    match figure.sentence(meaning) {
        Some(sentence) => Label::new(meaning.clone(), &sentence),
        None if *meaning == Nondegeneracy::Implied => Label::Implied,
        None => Label::Unnamed,
    }
}

pub(crate) fn meaning_of(inequation: &Inequation) -> Nondegeneracy {
    match &inequation.label {
        Label::Implied => Nondegeneracy::Implied,
        label => label.meaning().cloned().unwrap_or(Nondegeneracy::Unnamed),
    }
}

/// That not all the parts are zero.
pub(crate) fn inequation_of(
    writer: &mut Writer,
    parts: &[Num],
    origin: ConditionOrigin,
    label: Label,
    source: Id,
) -> Result<Inequation, Stop> {
    let whole = Inequation::new(writer.not_all_zero(parts)?, origin, label, source.0);
    let parts = parts
        .iter()
        .map(|part| writer.polynomial(part).map(Rc::new));
    Ok(Inequation {
        parts: parts.collect::<Result<_, _>>()?,
        ..whole
    })
}
