//! Practice: the student runs Buchberger's algorithm, and Porism checks each move.
//!
//! The basis grows by the student's own remainders, which need not be the player's.

mod marking;

use porism_algebra::{Budget, Monomial, Polynomial, Stop, Term};
use porism_syntax::Typeset;
use serde::{Deserialize, Serialize};

use crate::frame::{Frame, Passage, StepRole};
use crate::problem::Problem;
use crate::sentence::{Phrase, say, words};
use crate::typesetter::{Mark, Medium, Typesetter};
use marking::{Slip, first_slip, is_remainder, reducible_term};

/// The student chooses among at most this many pairs, the oldest.
const OFFERED_PAIRS: usize = 60;

/// Something that the student does.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum PracticeMove {
    /// Takes the pair of these two elements.
    Pick(usize, usize),
    /// Types the polynomial that is asked for.
    Answer(String),
    /// Claims that a criterion rules out the pair in hand.
    Skip,
    Hint,
    /// Asks for the answer, and goes on with it.
    Reveal,
}

/// What the student is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum PracticeTask {
    Pair,
    SPolynomial,
    Remainder,
    Nothing,
}

/// Where practice stands after some moves.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct PracticeState {
    pub task: PracticeTask,
    /// The task in words, the pairs to choose from, and the basis.
    pub frame: Frame,
    /// The reply to the last move.
    pub reply: Vec<Phrase>,
    /// Whether the last move was right. Hints and choices are neither right nor wrong.
    pub right: Option<bool>,
}

type Pair = (usize, usize);
type Reply = (Option<bool>, Vec<Phrase>);

enum Stage {
    Choosing,
    Combining(Pair),
    /// With the S-polynomial as the student scaled it.
    Dividing(Pair, Polynomial),
}

struct Exercise<'a> {
    problem: &'a Problem,
    typesetter: Typesetter<'a>,
    budget: &'a Budget,
    basis: Vec<Polynomial>,
    waiting: Vec<Pair>,
    stage: Stage,
    /// The element that the last move added.
    added: Option<usize>,
}

/// Plays `moves` from the start. The problem's coefficients must be a field.
pub(super) fn replay(
    problem: &Problem,
    moves: &[PracticeMove],
    budget: &Budget,
) -> Result<PracticeState, Stop> {
    let mut exercise = Exercise {
        problem,
        typesetter: problem.typesetter(Medium::Screen),
        budget,
        basis: Vec::new(),
        waiting: Vec::new(),
        stage: Stage::Choosing,
        added: None,
    };
    for f in problem.polynomials() {
        exercise.admit(f);
    }
    let (mut right, mut reply) = (None, Vec::new());
    for next in moves {
        exercise.added = None;
        (right, reply) = exercise.make(next)?;
    }
    let (task, passage) = exercise.task();
    Ok(PracticeState {
        task,
        frame: exercise.frame(passage),
        reply,
        right,
    })
}

impl Exercise<'_> {
    fn admit(&mut self, f: Polynomial) {
        let new = self.basis.len();
        let partners = (0..new).filter(|&old| !f.is_zero() && !self.basis[old].is_zero());
        self.waiting.extend(partners.map(|old| (old, new)));
        self.basis.push(f);
        // A constant divides everything, so no pair can add more.
        if self.basis.iter().any(|g| g.is_constant() && !g.is_zero()) {
            self.waiting.clear();
        }
    }

    fn make(&mut self, next: &PracticeMove) -> Result<Reply, Stop> {
        match (next, &self.stage) {
            (&PracticeMove::Pick(i, j), Stage::Choosing | Stage::Combining(_)) => {
                if self.waiting.contains(&(i, j)) {
                    self.stage = Stage::Combining((i, j));
                }
                Ok((None, Vec::new()))
            }
            (PracticeMove::Hint, _) => Ok((None, self.hint()?)),
            (PracticeMove::Skip, &Stage::Combining(pair)) => Ok(self.skip(pair)),
            (PracticeMove::Reveal, Stage::Combining(_) | Stage::Dividing(..)) => {
                let answer = self.expected()?;
                let written = self.typesetter.polynomial(&answer, Mark::None);
                let reply = [say("It is ${}$.", &[&written]), self.accept(answer)];
                Ok((None, reply.concat()))
            }
            (PracticeMove::Answer(text), Stage::Combining(_) | Stage::Dividing(..)) => {
                match porism_rings::parse_polynomial(text, self.typesetter.ring) {
                    Ok(answer) => self.mark(answer),
                    Err(error) => Ok((Some(false), words(&error.to_string()))),
                }
            }
            _ => Ok((None, Vec::new())),
        }
    }

    /// The answer that the player would give.
    fn expected(&self) -> Result<Polynomial, Stop> {
        let ring = self.typesetter.ring;
        match &self.stage {
            Stage::Choosing => Ok(Polynomial::zero()),
            Stage::Combining((i, j)) => ring.s_polynomial(&self.basis[*i], &self.basis[*j]),
            Stage::Dividing(_, s) => ring.normal_form(s, &self.basis, self.budget),
        }
    }

    fn mark(&mut self, answer: Polynomial) -> Result<Reply, Stop> {
        let (ring, typesetter) = (self.typesetter.ring, self.typesetter);
        let mut slip = first_slip(ring, &answer, &self.expected()?);
        if let Stage::Dividing(_, s) = &self.stage {
            if let Some((term, by)) = reducible_term(&answer, &self.basis) {
                let template = "Not yet: the term ${}$ can still be divided by $LM({}) = {}$.";
                let parts = [
                    &typesetter.term(term),
                    &self.name(by),
                    &typesetter.leading_monomial(&self.basis[by]),
                ];
                return Ok((Some(false), say(template, &parts)));
            }
            if is_remainder(ring, &answer, s, &self.basis, self.budget)? {
                slip = None;
            }
        }
        let about = |template, term: &Term| say(template, &[&typesetter.term(term)]);
        let reply = match slip {
            None => return Ok((Some(true), [words("Right."), self.accept(answer)].concat())),
            Some(Slip::Extra(term)) => about("Not quite: the term ${}$ does not belong.", &term),
            Some(Slip::Sign(term)) => about("Not quite: the term ${}$ has the wrong sign.", &term),
            Some(Slip::Coefficient(term)) => {
                about("Not quite: the term ${}$ has the wrong coefficient.", &term)
            }
            Some(Slip::Missing(Some(term))) => {
                about("Not quite: a term is missing after ${}$.", &term)
            }
            Some(Slip::Missing(None)) => words("Not quite: the leading term is missing."),
        };
        Ok((Some(false), reply))
    }

    /// Goes on with a right answer, and says what follows from it.
    fn accept(&mut self, answer: Polynomial) -> Vec<Phrase> {
        let (Stage::Combining(pair) | Stage::Dividing(pair, _)) = self.stage else {
            return Vec::new();
        };
        if matches!(self.stage, Stage::Combining(_)) && !answer.is_zero() {
            self.stage = Stage::Dividing(pair, answer);
            return Vec::new();
        }
        self.settle(pair);
        if answer.is_zero() {
            return words(" This pair brings nothing new.");
        }
        let index = self.basis.len();
        self.added = Some(index);
        self.admit(answer);
        say(
            " The remainder joins the basis as ${}$.",
            &[&self.name(index)],
        )
    }

    fn settle(&mut self, pair: Pair) {
        self.waiting.retain(|&other| other != pair);
        self.stage = Stage::Choosing;
    }

    fn skip(&mut self, pair @ (i, j): Pair) -> Reply {
        let settled = |a: usize, b: usize| a != b && !self.waiting.contains(&(a.min(b), a.max(b)));
        let lcm = self.lcm(pair);
        let chain = |&k: &usize| {
            let divides = self.basis[k]
                .leading_monomial()
                .is_some_and(|m| m.divides(&lcm));
            divides && settled(i, k) && settled(j, k)
        };
        let reply = if self.lead(i).monomial.is_coprime_to(&self.lead(j).monomial) {
            words("Right: the leading monomials are coprime.")
        } else if let Some(k) = (0..self.basis.len()).find(chain) {
            say(
                "Right: the chain criterion applies, through ${}$.",
                &[&self.name(k)],
            )
        } else {
            let reply = "Not this one: the leading monomials share a variable, and no third \
                         element whose pairs with both are done divides their lcm.";
            return (Some(false), words(reply));
        };
        self.settle(pair);
        (Some(true), reply)
    }

    fn hint(&self) -> Result<Vec<Phrase>, Stop> {
        let (ring, typesetter) = (self.typesetter.ring, self.typesetter);
        Ok(match &self.stage {
            Stage::Choosing => {
                words("Any pair will do, but one with a small lcm tends to save work.")
            }
            &Stage::Combining((i, j)) => {
                let [u, v] = ring.s_multipliers(self.lead(i), self.lead(j));
                let [a, b] =
                    [(u, i), (v, j)].map(|(u, k)| typesetter.multiple(&u.into(), &self.name(k)));
                let lcm = typesetter.monomial(&self.lcm((i, j)));
                say(
                    "The lcm of the leading monomials is ${}$, so work out ${} − {}$.",
                    &[&lcm, &a, &b],
                )
            }
            Stage::Dividing(_, s) => match reducible_term(s, &self.basis) {
                None => words("Does any leading monomial of the basis divide any of its terms?"),
                Some((term, by)) => {
                    let division =
                        ring.divide(&term.clone().into(), &self.basis[by..=by], self.budget)?;
                    let factor = division.quotients[0].leading_term().cloned();
                    let multiple = typesetter.multiple(&ring.polynomial(factor), &self.name(by));
                    say(
                        "To cancel ${}$, begin by subtracting ${}$.",
                        &[&typesetter.term(term), &multiple],
                    )
                }
            },
        })
    }

    fn task(&self) -> (PracticeTask, Passage) {
        let s_of = |(i, j): Pair| Typeset::of("S({}, {})", &[&self.name(i), &self.name(j)]);
        let definition = |i: usize| {
            self.typesetter
                .definition(&self.problem.name(i), &self.basis[i])
        };
        match &self.stage {
            Stage::Choosing if self.waiting.is_empty() => {
                let sentence = words("No pair is left, so you have found a Gröbner basis.");
                (PracticeTask::Nothing, Passage::new("Done", sentence))
            }
            Stage::Choosing => {
                let sentence = words("Pick the next pair from the queue.");
                (PracticeTask::Pair, Passage::new("Your turn", sentence))
            }
            &Stage::Combining(pair) => {
                let sentence = say(
                    "Work out ${}$. Any constant multiple will do.",
                    &[&s_of(pair)],
                );
                let passage = Passage::new("Your turn", sentence);
                let passage = passage.with(definition(pair.0)).with(definition(pair.1));
                (PracticeTask::SPolynomial, passage)
            }
            Stage::Dividing(pair, s) => {
                let template = "Divide your ${}$ by the basis, taking the divisors in any order, \
                                and give the remainder.";
                let passage = Passage::new("Your turn", say(template, &[&s_of(*pair)]));
                (
                    PracticeTask::Remainder,
                    passage.with(self.typesetter.polynomial(s, Mark::Leading)),
                )
            }
        }
    }

    fn frame(&self, passage: Passage) -> Frame {
        let in_hand = match self.stage {
            Stage::Choosing => None,
            Stage::Combining(pair) | Stage::Dividing(pair, _) => Some(pair),
        };
        let role = |index| match in_hand {
            Some((i, j)) if index == i || index == j => StepRole::Used,
            _ if self.added == Some(index) => StepRole::New,
            _ => StepRole::Idle,
        };
        let elements: Vec<_> = (self.basis.iter().enumerate())
            .map(|(index, f)| (self.problem.name(index), f, role(index)))
            .collect();
        let mut frame = Frame::new(
            self.typesetter,
            &self.problem.stage,
            passage,
            "Your basis",
            &elements,
        );
        frame.pairs = Some(Vec::new());
        for &pair in self.waiting.iter().take(OFFERED_PAIRS) {
            let named = [pair.0, pair.1].map(|index| (index, self.problem.name(index)));
            let role = if in_hand == Some(pair) {
                StepRole::Used
            } else {
                StepRole::Idle
            };
            frame.queue(self.typesetter, named, &self.lcm(pair), role);
        }
        frame.more_pairs = self.waiting.len().saturating_sub(OFFERED_PAIRS);
        frame
    }

    fn lead(&self, index: usize) -> &Term {
        &self.basis[index].terms()[0]
    }

    fn lcm(&self, (i, j): Pair) -> Monomial {
        self.lead(i).monomial.lcm(&self.lead(j).monomial)
    }

    fn name(&self, index: usize) -> Typeset {
        self.typesetter.name(&self.problem.name(index))
    }
}
