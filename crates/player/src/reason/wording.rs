//! The identity at the end of a proof, in words and formulas.

use porism_syntax::Typeset;

use super::{Factored, Identity, Reason};
use crate::frame::Passage;
use crate::problem::{Problem, free_stem};
use crate::sentence::{Phrase, say, words};
use crate::typesetter::{Mark, Medium, Name, Typesetter};

/// An identity is written in one line up to this many characters of multipliers, and with a line
/// for each multiplier up to the second number.
const LENGTHS: (usize, usize) = (60, 900);

impl Reason {
    /// Adds the identities to a conclusion, and says which hypotheses they use.
    pub(crate) fn explain(
        &self,
        mut passage: Passage,
        problem: &Problem,
        medium: Medium,
    ) -> Passage {
        let typesetter = Typesetter {
            ring: &self.ring,
            medium,
        };
        let mut is_cut = !self.has_identity();
        for (index, identity) in self.identities.iter().enumerate() {
            let target = problem
                .targets
                .get(index)
                .map(|target| Typeset::name(&target.name));
            is_cut |= !identity.write(&mut passage, target, problem, typesetter);
        }
        passage.sentence.extend(self.proviso(problem, typesetter));
        if is_cut {
            passage
                .sentence
                .extend(words(" The multipliers are too long to write out."));
        }
        let name = |index: usize| typesetter.name(&problem.name(index));
        let unused = Vec::from_iter(
            (0..problem.generators.len())
                .filter(|&i| !self.uses(i))
                .map(name),
        );
        if !unused.is_empty() {
            let listed = Typeset::listed(&unused, ", ");
            passage
                .sentence
                .extend(say(" The proof does not need ${}$.", &[&listed]));
        }
        let about = |index: usize| &problem.generators[index].about;
        let used = Vec::from_iter(self.used.iter().copied());
        for group in used.chunk_by(|&a, &b| about(a) == about(b)) {
            let names = Typeset::listed(&Vec::from_iter(group.iter().copied().map(name)), " = ");
            let label = [words("used: "), about(group[0]).clone()].concat();
            passage = passage.with_labelled(label, Typeset::of("{} = 0", &[&names]));
        }
        passage
    }

    /// Where the identities prove the claim: wherever the factor before it is not zero.
    fn proviso(&self, problem: &Problem, typesetter: Typesetter) -> Vec<Phrase> {
        let mut clauses: Vec<Vec<Phrase>> = Vec::new();
        for identity in &self.identities {
            let named = identity.conditions.iter().map(|condition| words(condition));
            let unnamed = (identity.unnamed.iter())
                .map(|f| say("${} ≠ 0$", &[&typesetter.polynomial(f, Mark::None)]));
            for clause in named.chain(unnamed) {
                if !clauses.contains(&clause) {
                    clauses.push(clause);
                }
            }
        }
        if clauses.is_empty() {
            return words(if self.has_identity() && !problem.targets.is_empty() {
                " So the claim holds whenever they do."
            } else {
                ""
            });
        }
        let start = words(
            " So the claim holds wherever the factor on the left is not zero, and that is so if ",
        );
        let is_special = self
            .identities
            .iter()
            .any(|identity| !identity.unnamed.is_empty());
        let end = match is_special {
            true => {
                ". That rules out only special positions, of which the verdict names those that matter."
            }
            false => ".",
        };
        [start, clauses.join(&words(", and ")[..]), words(end)].concat()
    }
}

impl Identity {
    /// Adds the identity to a passage, and says whether its multipliers were short enough to give.
    fn write(
        &self,
        passage: &mut Passage,
        target: Option<Typeset>,
        problem: &Problem,
        typesetter: Typesetter,
    ) -> bool {
        let product = |factors: &Factored| {
            typesetter.product(&Vec::from_iter(
                factors.iter().map(|(f, power)| (f, *power)),
            ))
        };
        let all = self.multipliers.iter().map(|(_, a)| a).chain([&self.c]);
        let length: usize = all
            .flatten()
            .map(|(f, _)| typesetter.ring.text(f).len())
            .sum();
        let mut definitions = Vec::new();
        // A multiplier, or a letter that stands for it, before a name.
        let mut multiple = |factors: &Factored, letter: String, name: &Typeset| {
            let written = product(factors);
            match written.text.as_str() {
                "1" => name.clone(),
                "-1" => Typeset::of("−{}", &[name]),
                _ if length > LENGTHS.0 => {
                    let letter = typesetter.name(&Name::plain(letter));
                    definitions.push(Typeset::of("{} = {}", &[&letter, &written]));
                    Typeset::of("{}·{}", &[&letter, name])
                }
                _ if matches!(&factors[..], [(f, 1)] if f.terms().len() > 1) => {
                    Typeset::of("({})·{}", &[&written, name])
                }
                _ => Typeset::of("{}·{}", &[&written, name]),
            }
        };
        let mut identity = match target {
            Some(g) => multiple(&self.c, free_stem(typesetter.ring, &["c", "k"]), &g),
            None => product(&self.c),
        };
        let stem = free_stem(typesetter.ring, &["a", "b", "q"]);
        for (place, (index, a)) in self.multipliers.iter().enumerate() {
            let part = multiple(
                a,
                format!("{stem}{}", index + 1),
                &typesetter.name(&problem.name(*index)),
            );
            identity.push(&match (place, part.text.strip_prefix('-')) {
                (0, _) => Typeset::of(" = {}", &[&part]),
                (_, Some(rest)) => Typeset {
                    text: format!(" - {rest}"),
                    ..part.clone()
                },
                (_, None) => Typeset::of(" + {}", &[&part]),
            });
        }
        if self.multipliers.is_empty() {
            identity.push(&Typeset::plain(" = 0"));
        }
        let is_short = length <= LENGTHS.1;
        definitions.retain(|_| is_short);
        let formulas = std::iter::once(identity).chain(definitions);
        *passage = formulas.fold(std::mem::take(passage), Passage::with);
        is_short
    }
}
