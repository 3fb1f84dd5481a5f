//! The last step of a run: what its result means.

use porism_algebra::Polynomial;
use porism_theorems::Verdict;

use super::narrate::Narrator;
use crate::frame::Passage;
use crate::problem::Goal;
use crate::sentence::{Phrase, say, words};

const CLASH: &str = "The basis is $[1]$, but the hypotheses clash by themselves. This says nothing about the claim.";

impl Narrator<'_> {
    /// What the run shows, and how that squares with the verdict where the two could seem to differ.
    pub(super) fn conclusion(&self) -> Passage {
        let mut passage = self.finding();
        if let Some(reason) = &self.run.reason {
            passage = reason.explain(passage, &self.run.problem, self.typesetter.medium);
        }
        let remark = match (self.run.problem.verdict, self.run.proves()) {
            (Some(Verdict::Partly), true) => {
                " That passes over figures in which the claim fails, so it is only partly true."
            }
            (Some(Verdict::False | Verdict::Contradictory), true) => {
                " But that holds of no real figure that counts, so it does not prove the claim."
            }
            (Some(Verdict::Unknown), true) => {
                " The verdict asks for more than this, and remains undecided."
            }
            (Some(Verdict::Proved), false) => " The verdict’s proof goes by another route.",
            _ => return passage,
        };
        passage.sentence.extend(words(remark));
        passage
    }

    fn finding(&self) -> Passage {
        let run = self.run;
        let (is_one, divides) = (
            run.basis_is_one(),
            run.remainders.iter().all(Polynomial::is_zero),
        );
        let verdict = run.problem.verdict;
        let template = match &run.problem.goal {
            Goal::Basis => return self.finished(),
            Goal::Criterion if run.has_grown() => return self.not_a_basis(),
            Goal::Criterion => {
                "Every S-polynomial reduces to $0$, so these polynomials are a Gröbner basis of \
                 the ideal that they generate."
            }
            Goal::Remainder if divides => {
                "The normal form is $0$, so the polynomial is in the ideal."
            }
            Goal::Remainder => {
                "That remainder is the normal form: every way of dividing by this basis gives it. \
                 It is not $0$, so the polynomial is not in the ideal."
            }
            Goal::RadicalMembership if is_one => {
                "The basis is $[1]$, so the polynomial vanishes at every complex solution. By the \
                 Nullstellensatz, some power of it is in the ideal."
            }
            Goal::RadicalMembership => {
                "The basis is not $[1]$, so there is a complex solution at which the polynomial \
                 does not vanish. No power of it is in the ideal."
            }
            Goal::Divide { generic: true } if is_one => {
                "The basis is $[1]$: the hypotheses have no solution while the free variables are \
                 free. Everything reduces to $0$ then, which says nothing about the claim."
            }
            Goal::Divide { .. } if is_one => CLASH,
            Goal::Refute { .. } if is_one && verdict == Some(Verdict::Contradictory) => CLASH,
            Goal::Divide { .. } if run.problem.targets.iter().all(|g| g.polynomial.is_zero()) => {
                "The claim’s polynomial is $0$ whatever the variables are. So putting in the \
                 coordinates has proved the claim, with no help from a basis."
            }
            Goal::Divide { .. } if run.reason.as_ref().is_some_and(|it| it.has_identity()) => {
                "The claim is a combination of the hypotheses as they were given. Where they are \
                 $0$, so is any sum of their multiples."
            }
            Goal::Divide { generic: true } if divides => {
                "The claim is a combination of the hypotheses, so it holds whenever they do, \
                 provided that nothing we divided by is zero. We divided only by polynomials in \
                 the free variables, which rules out only special positions."
            }
            Goal::Divide { .. } if divides => {
                "The claim is a combination of the hypotheses, so it holds whenever they do."
            }
            Goal::Divide { .. } => {
                "The claim is not a combination of the hypotheses, so this method does not prove \
                 it. That alone does not make it false: a power of it may be one, or it may hold \
                 on some families of solutions only."
            }
            Goal::Refute { conditions, .. } if is_one => return refuted(conditions),
            Goal::Refute { free, .. } => return self.not_refuted(free),
        };
        Passage::new("What it means", say(template, &[]))
    }

    fn not_a_basis(&self) -> Passage {
        let witness = self.run.element_count() - 1;
        let sentence = say(
            "The S-polynomial of the last two steps left the remainder ${}$. That lies in the \
             ideal, yet none of the given leading terms divides its own. So the given polynomials \
             are not a Gröbner basis in this order.",
            &[&self.name(witness)],
        );
        Passage::new("What it means", sentence).with(self.definition(witness))
    }

    fn not_refuted(&self, free: &[usize]) -> Passage {
        let mut sentence = say(
            "The basis is not $[1]$, so the equations have a complex solution: one where the \
             hypotheses hold and the claim fails. This method does not prove the claim.",
            &[],
        );
        let in_free = |f: &Polynomial| f.variables().iter().all(|v| free.contains(v));
        let Some((index, _)) = self.run.machine.elements().find(|(_, f)| in_free(f)) else {
            return Passage::new("What it means", sentence);
        };
        sentence.extend(say(
            " But ${}$ has only free variables, so the claim does hold wherever ${} ≠ 0$.",
            &[&self.name(index), &self.name(index)],
        ));
        Passage::new("What it means", sentence).with(self.definition(index))
    }
}

fn refuted(conditions: &[String]) -> Passage {
    let mut sentence = say(
        "The reduced basis is $[1]$, so our equations lead to $1 = 0$ and have no solution. The \
         claim cannot fail while the hypotheses hold",
        &[],
    );
    sentence.extend(proviso(conditions));
    Passage::new("What it means", sentence)
}

/// The end of a sentence that states a result: its conditions, if any, and the full stop.
pub(crate) fn proviso(conditions: &[String]) -> Vec<Phrase> {
    match conditions {
        [] => words("."),
        _ => words(&format!(", provided {}.", conditions.join("; "))),
    }
}
