//! What a condition measures in a figure, and what it takes for granted.

use std::collections::BTreeSet;

use crate::evaluation::Evaluation;
use crate::figure::Figure;
use crate::id::Id;
use crate::nondegeneracy::{Likeness, Nondegeneracy};
use crate::plane::Value;
use crate::plane::curves::Curve;
use crate::plane::number::Num;
use crate::table::entry::Kind;

impl Nondegeneracy {
    /// Numbers that all vanish when it fails, if the evaluation has the objects that it speaks of.
    pub fn parts(&self, evaluation: &Evaluation) -> Option<Vec<Num>> {
        if !self.subjects().iter().all(|&id| evaluation.has(id)) {
            return None;
        }
        let arrow = |from, to| evaluation.point(from).to(evaluation.point(to));
        Some(match (self, self.pair()) {
            (_, Some([a, b])) => arrow(a, b).parts(),
            (&Self::Triangle([a, b, c]), _) => vec![arrow(b, a).cross(&arrow(b, c))],
            (&Self::Unlike(likeness, [a, b, c, d]), _) => {
                let (u, v) = (arrow(a, b), arrow(c, d));
                vec![match likeness {
                    Likeness::Parallel => u.cross(&v),
                    Likeness::Perpendicular => u.dot(&v),
                    Likeness::Equal => u.norm() - v.norm(),
                }]
            }
            (&Self::Proper(id), _) => match evaluation.value(id) {
                Value::Curve(Curve::Conic(conic)) => vec![conic.flatness.clone()],
                _ => return None,
            },
            (&Self::Stated(relation), _) => evaluation.relation(relation).zero.clone(),
            (Self::Parametrised { .. } | Self::Unnamed, _) => return None,
            _ => {
                let required = evaluation
                    .plane
                    .requirements
                    .iter()
                    .map(|requirement| (&requirement.meaning, &requirement.parts));
                let provisos = evaluation.values().flat_map(|value| match value {
                    Value::Relation(relation) => &relation.as_claim().provisos[..],
                    _ => &[],
                });
                let mut signs = evaluation.plane.nonnegative.iter();
                let radicand = || Some(vec![signs.find(|(_, meaning)| meaning == self)?.0.clone()]);
                let found = required
                    .chain(provisos.map(|(meaning, parts)| (meaning, parts)))
                    .find(|(meaning, _)| *meaning == self);
                found.map(|(_, parts)| parts.clone()).or_else(radicand)?
            }
        })
    }
}

impl Figure {
    /// The pairs of points that a condition says, or takes for granted, to differ.
    pub fn pairs_apart(&self, meaning: &Nondegeneracy) -> Vec<[Id; 2]> {
        let through_two = |id: &Id| {
            self.construction(*id)
                .is_some_and(|entry| ["line", "perpendicular_bisector"].contains(&entry.name))
        };
        let ends =
            |line| Nondegeneracy::apart(self.arguments(line)[0], self.arguments(line)[1]).pair();
        match *meaning {
            Nondegeneracy::Triangle([a, b, c]) => vec![[a, b], [a, c], [b, c]],
            Nondegeneracy::Crossing(lines) => {
                let joins = lines.into_iter().flat_map(|line| self.support(line));
                joins.filter(through_two).filter_map(ends).collect()
            }
            _ => Vec::from_iter(meaning.pair()),
        }
    }

    /// The object, and the curves and quantities that it is built from with no point in between.
    pub fn support(&self, id: Id) -> BTreeSet<Id> {
        let (mut found, mut pending) = (BTreeSet::new(), vec![id]);
        while let Some(id) = pending.pop() {
            if found.insert(id) {
                pending.extend(
                    self.arguments(id)
                        .iter()
                        .filter(|&&argument| self.kind(argument) != Kind::Point),
                );
            }
        }
        found
    }
}
