//! Says what happens at each step of Buchberger's algorithm, and why.

use porism_algebra::{Criterion, Pair, PairKind, Polynomial, Reduction, Step, Term};
use porism_syntax::{Typeset, counted};

use crate::frame::Passage;
use crate::run::{Event, Run};
use crate::sentence::{say, words};
use crate::stage::{Portrait, are_proportional};
use crate::typesetter::{Mark, Name, Typesetter};

/// The step that announces a basis writes it out if it has at most this many elements.
const ANNOUNCED_ELEMENTS: usize = 40;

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
            Event::Lesson(index) => {
                self.run.lessons[*index].passage(&self.run.problem, self.typesetter)
            }
            Event::Machine(step) => self.step(step),
            Event::Target(index) => self.target(*index),
            Event::Conclusion => self.conclusion(),
        }
    }

    fn step(&self, step: &Step) -> Passage {
        match step {
            Step::Skipped { pair, criterion } => self.skipped(pair, *criterion),
            Step::Combined {
                pair,
                multipliers,
                polynomial,
            } => self.combined(pair, multipliers, polynomial),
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

    fn combined(&self, pair: &Pair, [u, v]: &[Term; 2], result: &Polynomial) -> Passage {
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
        let mut sentence = say(template, &[&f, &g, &self.typesetter.monomial(&pair.lcm)]);
        let portrait = self.portrait("S", result);
        if portrait.has_curve() {
            let remark = " The result is $0$ wherever both are, so its curve $S$ passes through \
                          their common points.";
            sentence.extend(say(remark, &[]));
            sentence.extend(portrait.remark(&Typeset::name("S")));
        }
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
        let mut sentence = say(template, &[&name, &new, &self.lead(index)]);
        sentence.extend(self.element_portrait(index).remark(&new));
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

    pub(super) fn finished(&self) -> Passage {
        let sentence = "No term of any element can be cancelled by another. This is the reduced \
                        Gröbner basis: for this ideal and this order, there is only one.";
        let mut passage = Passage::new("The reduced basis", say(sentence, &[]));
        let (machine, problem) = (&self.run.machine, &self.run.problem);
        let has_changed = |&(index, f): &(usize, &Polynomial)| {
            let given = problem
                .generators
                .get(index)
                .filter(|_| problem.textbook.is_some());
            given.is_some_and(|given| !are_proportional(&problem.ring, &given.polynomial, f))
        };
        let changed = machine
            .elements()
            .filter(has_changed)
            .map(|(index, _)| self.name(index));
        let changed = Vec::from_iter(changed.take(ANNOUNCED_ELEMENTS));
        if !changed.is_empty() {
            let remark = " Tidying has changed ${}$, so the curves are no longer the ones that we began with.";
            passage
                .sentence
                .extend(say(remark, &[&Typeset::listed(&changed, ", ")]));
        }
        if !(1..=ANNOUNCED_ELEMENTS).contains(&machine.elements().count()) {
            return passage.with(self.set());
        }
        machine.elements().fold(passage, |passage, (i, _)| {
            passage.with_labelled(self.element_portrait(i).fact, self.definition(i))
        })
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
        let target = &self.run.problem.targets[index];
        let curve = self
            .portrait(&target.name, &target.polynomial)
            .curve_remark(&name);
        let passage = Passage::new(
            "Dividing by the basis",
            [say(template, &[&name]), curve].concat(),
        );
        let written = self.typesetter.polynomial(remainder, Mark::None);
        let passage = self.with_division(passage, &name, &written);
        match remainder.is_zero() {
            true => passage,
            false => passage.with_labelled(words("the remainder"), written),
        }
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

    fn portrait(&self, name: &str, f: &Polynomial) -> Portrait {
        self.run
            .problem
            .stage
            .portrait(self.typesetter.ring, name, f)
    }

    fn element_portrait(&self, index: usize) -> Portrait {
        self.portrait(
            &self.run.problem.name(index).text,
            self.run.machine.element(index),
        )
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

    pub(super) fn name(&self, index: usize) -> Typeset {
        self.typesetter.name(&self.run.problem.name(index))
    }

    fn lead(&self, index: usize) -> Typeset {
        self.typesetter
            .leading_monomial(self.run.machine.element(index))
    }

    pub(super) fn definition(&self, index: usize) -> Typeset {
        (self.typesetter).definition(
            &self.run.problem.name(index),
            self.run.machine.element(index),
        )
    }
}
