//! Says what happens at each step of Buchberger's algorithm, and why.

use porism_algebra::{Criterion, Pair, PairKind, Polynomial, Reduction, Step, Term};
use porism_syntax::{Typeset, counted};
use porism_theorems::Verdict;

use crate::frame::Passage;
use crate::problem::Goal;
use crate::run::{Event, Run};
use crate::sentence::{Phrase, say, words};
use crate::typesetter::{Mark, Name, Typesetter};

/// The step that announces a basis writes it out if it has at most this many elements.
const ANNOUNCED_ELEMENTS: usize = 40;

const CLASH: &str = "The basis is $[1]$, but the hypotheses clash by themselves. This says nothing about the claim.";

pub(crate) struct Narrator<'a> {
    pub(crate) run: &'a Run,
    pub(crate) typesetter: Typesetter<'a>,
}

/// The two multiples that a pair's polynomial is the difference of, with what cancels marked.
pub(crate) fn combination(
    typesetter: Typesetter,
    passage: Passage,
    title: &Typeset,
    parts: [(Typeset, &Polynomial, &Term); 2],
) -> Passage {
    let [(a, f), (b, g)] = parts.map(|(name, f, multiplier)| {
        let product = typesetter.ring.mul_term(f, multiplier).unwrap_or_default();
        (
            typesetter.multiple(&multiplier.clone().into(), &name),
            product,
        )
    });
    let expanded = |multiple, product, other| {
        let product = typesetter.polynomial(product, Mark::SharedWith(other));
        Typeset::of("{} = {}", &[multiple, &product])
    };
    let difference = typesetter.polynomial(&typesetter.ring.sub(&f, &g), Mark::Leading);
    passage
        .with(expanded(&a, &f, &g))
        .with(expanded(&b, &g, &f))
        .with(Typeset::of(
            "{} = {} − {} = {}",
            &[title, &a, &b, &difference],
        ))
}

impl Narrator<'_> {
    pub(crate) fn passage(&self) -> Passage {
        match &self.run.event {
            Event::Opening => self.run.problem.opening(self.typesetter),
            Event::Machine(step) => self.step(step),
            Event::Target(index) => self.target(*index),
            Event::Conclusion => self.conclusion(),
        }
    }

    fn step(&self, step: &Step) -> Passage {
        match step {
            Step::Skipped { pair, criterion } => self.skipped(pair, *criterion),
            Step::Combined {
                pair, multipliers, ..
            } => self.combined(pair, multipliers),
            Step::Vanished(reduction) => self.vanished(reduction),
            Step::Added { index, reduction } => self.added(*index, reduction),
            Step::UnitFound { index, discarded } => self.unit_found(*index, *discarded),
            Step::Complete => self.complete(),
            Step::Dropped { index, by } => self.dropped(*index, *by),
            Step::Scaled { index, .. } => self.scaled(*index),
            Step::Reduced { index, .. } => self.reduced(*index),
            Step::Finished => self.finished(),
            Step::Chosen { .. } | Step::Divided(_) | Step::Reducing { .. } => {
                unreachable!("these are parts of a later step")
            }
        }
    }

    fn skipped(&self, pair: &Pair, criterion: Criterion) -> Passage {
        let (f, g) = (&self.name(pair.first), &self.name(pair.second));
        let (title, sentence) = match criterion {
            Criterion::Coprime => (
                "Skipped by the coprime criterion",
                say(
                    "The leading monomials of ${}$ and ${}$ are ${}$ and ${}$, which share no \
                     variable. The S-polynomial of such a pair always reduces to $0$, so we need \
                     not form it.",
                    &[f, g, &self.lead(pair.first), &self.lead(pair.second)],
                ),
            ),
            Criterion::Chain { through } => {
                let (third, lcm) = (&self.name(through), &self.typesetter.monomial(&pair.lcm));
                let sentence = say(
                    "The pair $({}, {})$ has lcm ${}$, which the leading monomial ${}$ of ${}$ \
                     divides. The pairs of ${}$ with both have been dealt with, so this one can \
                     bring nothing new.",
                    &[f, g, lcm, &self.lead(through), third, third],
                );
                ("Skipped by the chain criterion", sentence)
            }
            Criterion::Covered { by } => (
                "Skipped",
                say(
                    "The leading term of ${}$ already divides the one that the gcd combination of \
                     ${}$ and ${}$ would have, so we need not form it.",
                    &[&self.name(by), f, g],
                ),
            ),
        };
        Passage::new(title, sentence)
            .with(self.definition(pair.first))
            .with(self.definition(pair.second))
    }

    fn combined(&self, pair: &Pair, [u, v]: &[Term; 2]) -> Passage {
        let (f, g) = (self.name(pair.first), self.name(pair.second));
        let (title, template) = match pair.kind {
            PairKind::S => (
                "S-polynomial",
                "Next in the queue is $({}, {})$. We raise both leading terms to their lcm ${}$ \
                 and subtract, so that they cancel and lay bare what is beneath.",
            ),
            PairKind::Gcd => (
                "Gcd combination",
                "Neither leading coefficient of ${}$ and ${}$ divides the other. We combine the \
                 two so that their gcd becomes the coefficient of ${}$.",
            ),
        };
        let sentence = say(template, &[&f, &g, &self.typesetter.monomial(&pair.lcm)]);
        let machine = &self.run.machine;
        let parts = [
            (f, machine.element(pair.first), u),
            (g, machine.element(pair.second), v),
        ];
        let passage = Passage::new(title, sentence);
        combination(self.typesetter, passage, &self.pair_name(pair), parts)
    }

    fn vanished(&self, reduction: &Reduction) -> Passage {
        let name = self.pair_name(&reduction.pair);
        let template = match self.run.record.dividend.is_zero() {
            true => "Everything cancelled in ${}$, so this pair brings nothing new.",
            false => "Dividing ${}$ by the basis leaves $0$, so this pair brings nothing new.",
        };
        let passage = Passage::new("Remainder zero", say(template, &[&name]));
        self.with_division(passage, &name, &Typeset::plain(0))
    }

    fn added(&self, index: usize, reduction: &Reduction) -> Passage {
        let (name, new) = (self.pair_name(&reduction.pair), self.name(index));
        let template = match self.run.record.used.is_empty() {
            true => {
                "No leading term of the basis goes into any term of ${}$. It joins the basis as \
                 ${}$, with the new leading monomial ${}$, and its pairs join the queue."
            }
            false => {
                "Dividing ${}$ by the basis leaves a remainder. It joins the basis as ${}$, with \
                 the new leading monomial ${}$, and its pairs join the queue."
            }
        };
        let sentence = say(template, &[&name, &new, &self.lead(index)]);
        self.with_division(Passage::new("A new element", sentence), &name, &new)
            .with(self.definition(index))
    }

    fn unit_found(&self, index: usize, discarded: usize) -> Passage {
        let template = format!(
            "${{}}$ is a nonzero constant, which divides everything. Every S-polynomial now \
             reduces to $0$, so we drop the {} still waiting.",
            counted(discarded, "pair")
        );
        Passage::new("A constant", say(&template, &[&self.name(index)]))
            .with(self.definition(index))
    }

    fn complete(&self) -> Passage {
        let sentence = "No pair is left, so every S-polynomial reduces to $0$. By Buchberger's \
                        criterion, we have a Gröbner basis. It remains to tidy it.";
        Passage::new("A Gröbner basis", say(sentence, &[])).with(self.set())
    }

    fn dropped(&self, index: usize, by: usize) -> Passage {
        let (f, g) = (&self.name(index), &self.name(by));
        let sentence = say(
            "The leading monomial of ${}$ is ${}$, a multiple of the leading monomial ${}$ of \
             ${}$. Whatever ${}$ can cancel, ${}$ can too, so the basis does not need ${}$.",
            &[f, &self.lead(index), &self.lead(by), g, f, g, f],
        );
        Passage::new("Minimising", sentence)
    }

    fn scaled(&self, index: usize) -> Passage {
        let template = match self.typesetter.ring.domain().is_field() {
            true => "We divide ${}$ by its leading coefficient, which does not change the ideal.",
            false => "We change the sign of ${}$, so that its leading coefficient is positive.",
        };
        Passage::new("Scaling", say(template, &[&self.name(index)])).with(self.definition(index))
    }

    fn reduced(&self, index: usize) -> Passage {
        let name = self.name(index);
        let sentence = say(
            "A later term of ${}$ can be cancelled by another element, so we replace ${}$ by its \
             remainder on division by the others.",
            &[&name, &name],
        );
        Passage {
            division: self
                .run
                .record
                .working(self.typesetter, &|i| self.divisor(i)),
            ..Passage::new("Reducing", sentence).with(self.definition(index))
        }
    }

    fn finished(&self) -> Passage {
        let sentence = "No term of any element can be cancelled by another. This is the reduced \
                        Gröbner basis: for this ideal and this order, there is only one.";
        let passage = Passage::new("The reduced basis", say(sentence, &[]));
        let machine = &self.run.machine;
        if !(1..=ANNOUNCED_ELEMENTS).contains(&machine.elements().count()) {
            return passage.with(self.set());
        }
        (machine.elements()).fold(passage, |passage, (i, _)| passage.with(self.definition(i)))
    }

    fn target(&self, index: usize) -> Passage {
        let name = self
            .typesetter
            .name(&Name::plain(&self.run.problem.targets[index].name));
        let remainder = &self.run.remainders[index];
        let template = match remainder.is_zero() {
            true => "Dividing ${}$ by the reduced basis leaves $0$.",
            false => "Dividing ${}$ by the reduced basis leaves a remainder that is not $0$.",
        };
        let passage = Passage::new("Dividing by the basis", say(template, &[&name]));
        let written = self.typesetter.polynomial(remainder, Mark::None);
        let passage = self.with_division(passage, &name, &written);
        match remainder.is_zero() {
            true => passage,
            false => passage.with_labelled(words("the remainder"), written),
        }
    }

    /// What the run shows, and how that squares with the verdict where the two could seem to differ.
    fn conclusion(&self) -> Passage {
        let mut passage = self.finding();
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

    /// Adds `dividend = Σ quotient · divisor + remainder`, and the working.
    fn with_division(&self, passage: Passage, dividend: &Typeset, remainder: &Typeset) -> Passage {
        let (record, divisors) = (&self.run.record, &|index| self.divisor(index));
        let passage = Passage {
            division: record.working(self.typesetter, divisors),
            ..passage
        };
        match record.sum(self.typesetter, divisors, remainder) {
            Some(sum) => passage.with(Typeset::of("{} = {}", &[dividend, &sum])),
            None => passage,
        }
    }

    /// The basis as a set of names.
    fn set(&self) -> Typeset {
        let mut elements = self.run.machine.elements();
        let listed = elements.by_ref().take(ANNOUNCED_ELEMENTS);
        let names: Vec<_> = listed.map(|(index, _)| self.name(index)).collect();
        let template = if elements.next().is_some() {
            "[{}, …]"
        } else {
            "[{}]"
        };
        Typeset::of(template, &[&Typeset::listed(&names, ", ")])
    }

    fn pair_name(&self, pair: &Pair) -> Typeset {
        let template = match pair.kind {
            PairKind::S => "S({}, {})",
            PairKind::Gcd => "G({}, {})",
        };
        Typeset::of(template, &[&self.name(pair.first), &self.name(pair.second)])
    }

    fn divisor(&self, index: usize) -> (Name, Polynomial) {
        (
            self.run.problem.name(index),
            self.run.machine.element(index).clone(),
        )
    }

    fn name(&self, index: usize) -> Typeset {
        self.typesetter.name(&self.run.problem.name(index))
    }

    fn lead(&self, index: usize) -> Typeset {
        self.typesetter
            .leading_monomial(self.run.machine.element(index))
    }

    fn definition(&self, index: usize) -> Typeset {
        (self.typesetter).definition(
            &self.run.problem.name(index),
            self.run.machine.element(index),
        )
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
