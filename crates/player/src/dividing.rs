//! The steps of `divide` and `s_polynomial`, which need no basis.

use std::rc::Rc;

use porism_algebra::{Budget, Division, DivisionStep, Polynomial, Stop};
use porism_syntax::Typeset;

use crate::checkpoints::{RunCounts, StepSource};
use crate::frame::{Frame, Passage, StepRole};
use crate::long_division::apply;
use crate::problem::{Problem, setting};
use crate::run::narrate::combination;
use crate::sentence::{Phrase, say, words};
use crate::slides::Slides;
use crate::typesetter::{Mark, Medium, Name, Typesetter};

/// The division of a problem's one target by its generators, a term at a time.
#[derive(Clone)]
pub(super) struct Dividing {
    problem: Rc<Problem>,
    divisors: Rc<[Polynomial]>,
    /// Until the last step it forgets its quotients and remainder, so that copies stay small.
    division: Division,
    /// The latest step, with what was left before it.
    latest: Option<(DivisionStep, Polynomial)>,
    steps: usize,
    finished: bool,
}

/// A frame beside which stand the generators, with those that `is_used` lit.
fn beside_generators(
    problem: &Problem,
    typesetter: Typesetter,
    passage: Passage,
    title: &str,
    is_used: &dyn Fn(usize) -> bool,
) -> Frame {
    let role = |index| {
        if is_used(index) {
            StepRole::Used
        } else {
            StepRole::Idle
        }
    };
    let elements: Vec<_> = (problem.generators.iter().enumerate())
        .map(|(index, named)| (problem.name(index), &named.polynomial, role(index)))
        .collect();
    Frame::new(typesetter, &problem.stage, passage, title, &elements)
}

impl Dividing {
    pub(super) fn new(problem: Rc<Problem>) -> Self {
        let dividend = problem.targets[0].polynomial.clone();
        Self {
            division: Division::new(dividend, problem.generators.len()),
            divisors: problem.polynomials().into(),
            problem,
            latest: None,
            steps: 0,
            finished: false,
        }
    }

    fn dividend(&self) -> Name {
        Name::plain(&self.problem.targets[0].name)
    }

    fn opening(&self, typesetter: Typesetter) -> Passage {
        let mut sentence = say(
            "We divide ${}$ a term at a time, greatest first, always by the first divisor whose \
             leading term fits.",
            &[&typesetter.name(&self.dividend())],
        );
        sentence.extend(setting(typesetter));
        let dividend = typesetter.definition(&self.dividend(), &self.problem.targets[0].polynomial);
        Passage::new("The plan", sentence).with(dividend)
    }

    fn step(&self, typesetter: Typesetter, step: &DivisionStep, before: &Polynomial) -> Passage {
        let divisors = |index| (self.problem.name(index), self.divisors[index].clone());
        let (taken, after) = apply(typesetter.ring, before, step, &divisors);
        let (title, sentence, label): (_, _, Vec<Phrase>) = match step {
            DivisionStep::Subtract {
                term,
                divisor,
                factor,
            } => {
                let name = typesetter.name(&self.problem.name(*divisor));
                let multiple = typesetter.multiple(&factor.clone().into(), &name);
                let sentence = say(
                    "The first leading term that goes into ${}$ is that of ${}$, so we subtract \
                     ${}$ and add ${}$ to its quotient.",
                    &[
                        &typesetter.term(term),
                        &name,
                        &multiple,
                        &typesetter.term(factor),
                    ],
                );
                ("Subtracting", sentence, say("subtract ${}$", &[&multiple]))
            }
            DivisionStep::SetAside { term } => {
                let template = "No leading term goes into ${}$, so it moves to the remainder.";
                let sentence = say(template, &[&typesetter.term(term)]);
                ("To the remainder", sentence, words("to the remainder"))
            }
        };
        Passage::new(title, sentence)
            .with_labelled(
                words("left to divide"),
                typesetter.polynomial(before, Mark::SharedWith(&taken)),
            )
            .with_labelled(
                label,
                typesetter.polynomial(&taken, Mark::SharedWith(before)),
            )
            .with_labelled(
                words("leaves"),
                typesetter.polynomial(&after, Mark::Leading),
            )
    }

    fn result(&self, typesetter: Typesetter) -> Passage {
        let sentence = "Nothing is left to divide. Unless the divisors are a Gröbner basis, \
                        taking them in another order may give another remainder.";
        let remainder = typesetter.polynomial(&self.division.remainder, Mark::None);
        let mut parts: Vec<_> = (self.division.quotients.iter().enumerate())
            .map(|(index, quotient)| {
                typesetter.multiple(quotient, &typesetter.name(&self.problem.name(index)))
            })
            .collect();
        parts.push(Typeset::of("r", &[]));
        let sum = Typeset::listed(&parts, " + ");
        Passage::new("The result", words(sentence))
            .with(Typeset::of(
                "{} = {}",
                &[&typesetter.name(&self.dividend()), &sum],
            ))
            .with(Typeset::of("r = {}", &[&remainder]))
    }
}

impl StepSource for Dividing {
    fn work(&mut self, budget: &Budget) -> Result<bool, Stop> {
        let before = self.division.rest(&self.problem.ring);
        let step = self.division.step(&self.problem.ring, &self.divisors)?;
        self.division.quotients.fill(Polynomial::zero());
        self.division.remainder = Polynomial::zero();
        if step.is_none() {
            let dividend = &self.problem.targets[0].polynomial;
            self.division = self.problem.ring.divide(dividend, &self.divisors, budget)?;
            self.finished = true;
        }
        self.steps += usize::from(step.is_some());
        self.latest = step.map(|step| (step, before));
        Ok(true)
    }

    fn is_finished(&self) -> bool {
        self.finished
    }

    fn frame(&self, medium: Medium) -> Frame {
        let typesetter = self.problem.typesetter(medium);
        let passage = match &self.latest {
            Some((step, before)) => self.step(typesetter, step, before),
            None if self.finished => self.result(typesetter),
            None => self.opening(typesetter),
        };
        let is_used = |index| matches!(self.latest, Some((DivisionStep::Subtract { divisor, .. }, _)) if divisor == index);
        beside_generators(&self.problem, typesetter, passage, "Divisors", &is_used)
    }

    fn fork(&self) -> Box<dyn StepSource> {
        Box::new(self.clone())
    }

    fn counts(&self) -> RunCounts {
        RunCounts {
            division_steps: self.steps,
            ..RunCounts::default()
        }
    }
}

/// The S-polynomial of a problem's two generators, unless one of them is zero.
pub(super) fn s_polynomial(problem: Rc<Problem>) -> Option<Box<dyn StepSource>> {
    let [f, g] = <[Polynomial; 2]>::try_from(problem.polynomials()).ok()?;
    let (a, b) = (f.leading_term()?, g.leading_term()?);
    let (lcm, [u, v]) = (
        a.monomial.lcm(&b.monomial),
        problem.ring.s_multipliers(a, b),
    );
    problem.ring.s_polynomial(&f, &g).ok()?;
    Some(Slides::source(1, move |step, medium| {
        let typesetter = problem.typesetter(medium);
        let [first, second] = [0, 1].map(|index| typesetter.name(&problem.name(index)));
        let passage = if step == 0 {
            let leads = [&f, &g].map(|f| typesetter.leading_monomial(f));
            let mut sentence = say(
                "The leading monomials are ${}$ and ${}$, and their lcm is ${}$.",
                &[&leads[0], &leads[1], &typesetter.monomial(&lcm)],
            );
            sentence.extend(setting(typesetter));
            Passage::new("The plan", sentence)
        } else {
            let sentence =
                "We raise both leading terms to the lcm and subtract, so that they cancel.";
            let title = Typeset::of("S({}, {})", &[&first, &second]);
            let passage = Passage::new("S-polynomial", words(sentence));
            combination(
                typesetter,
                passage,
                &title,
                [(first, &f, &u), (second, &g, &v)],
            )
        };
        beside_generators(&problem, typesetter, passage, "Polynomials", &|_| false)
    }))
}
