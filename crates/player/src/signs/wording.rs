//! The words of a proof by signs.

use porism_algebra::integral::{IntPoly, Integer};
use porism_prover::{Deduction, Fraction, Grounds, Origin, Sign, SignStep, SignStepKind};
use porism_syntax::Typeset;
use porism_theorems::{Equality, Verdict};

use super::Telling;
use super::formulas::Formulas;
use crate::frame::Passage;
use crate::sentence::{Phrase, say, words};

/// The first steps list at most this many points.
const LISTED: usize = 16;

/// Such as "1.2".
fn number(step: &SignStep, depth: usize) -> String {
    Vec::from_iter(
        step.cases[..depth]
            .iter()
            .map(|(number, _)| number.to_string()),
    )
    .join(".")
}

/// Why something is known within the cases of a step.
pub(super) fn supposed(step: &SignStep, depth: usize) -> Vec<Phrase> {
    match step.is_aside {
        true => words("supposed"),
        false => words(&format!("case {}", number(step, depth))),
    }
}

impl Telling {
    pub(super) fn plan(&self) -> Passage {
        let sentence = match (self.decision.verdict, &self.decision.region) {
            _ if self.steps.is_empty() => "This claim is about real numbers, so one figure or solution that breaks it settles the matter. We look for one before we look for a proof.".to_owned(),
            (Verdict::Contradictory, _) => "We show that the hypotheses cannot all hold. Each says that some polynomial is positive, negative or zero. We follow those signs until two of them clash.".to_owned(),
            (_, region) => {
                let within = region.as_ref().map(|region| format!("We prove the claim for the case that {}. ", region.words));
                within.unwrap_or_default() + "A Gröbner basis cannot tell positive from negative, so this proof goes by signs. We suppose that the claim fails. Then we change to variables that are all positive and square the roots away, until some polynomial plainly cannot have the sign that it would need."
            }
        };
        Passage::new("The plan", words(&sentence))
    }

    pub(super) fn unknowns(&self, formulas: &Formulas) -> Passage {
        let sentence = match self.points.is_empty() {
            true => "Each unknown stands for a real number.",
            false => {
                "Moving the figure changes nothing, so we put one point at the origin and another on the x-axis. Every unknown is a real number, and a length is the square root that is not negative."
            }
        };
        let point = |passage: Passage, (name, at): &(String, [(IntPoly, Integer); 2])| {
            let [x, y] = at
                .each_ref()
                .map(|(above, below)| formulas.quotient(above, &IntPoly::constant(below.clone())));
            passage.with(Typeset::of(
                "{} = ({}, {})",
                &[&Typeset::name(name), &x, &y],
            ))
        };
        let passage = self
            .points
            .iter()
            .take(LISTED)
            .fold(Passage::new("The unknowns", words(sentence)), point);
        let unknowns = self
            .legend()
            .into_iter()
            .filter(|unknown| self.points.is_empty() && unknown.words != unknown.name);
        unknowns.take(LISTED).fold(passage, |passage, it| {
            passage.with_labelled(words(&it.words), Typeset::name(&it.name))
        })
    }

    pub(super) fn conclusion(&self) -> Passage {
        if let Some(found) = self
            .decision
            .counterexample
            .as_ref()
            .filter(|_| self.steps.is_empty())
        {
            let sentence = "These values meet every hypothesis and break the claim, so there is no proof to show. They are rounded here, and a counterexample was confirmed in exact arithmetic.";
            let values = found
                .example
                .values
                .iter()
                .take(LISTED)
                .map(|(name, numbers)| {
                    let numbers = Vec::from_iter(
                        numbers
                            .iter()
                            .map(|z| Typeset::plain(porism_drawing::rounded(z.re, 3))),
                    );
                    let template = if numbers.len() == 1 {
                        "{} = {}"
                    } else {
                        "{} = ({})"
                    };
                    Typeset::of(
                        template,
                        &[&Typeset::name(name), &Typeset::listed(&numbers, ", ")],
                    )
                });
            return values.fold(
                Passage::new("A counterexample", words(sentence)),
                Passage::with,
            );
        }
        let has_cases = self
            .steps
            .iter()
            .any(|step| !step.is_aside && !step.cases.is_empty());
        let start = if has_cases {
            "Every case has ended"
        } else {
            "This has ended"
        };
        let end = match (self.decision.verdict, &self.decision.region) {
            (Verdict::Contradictory, _) => "no real numbers meet all the hypotheses.".to_owned(),
            (_, Some(region)) => format!("the claim holds when {}.", region.words),
            _ => format!(
                "the claim cannot fail. That proves {}.",
                self.statement.words
            ),
        };
        let equality = match &self.decision.equality {
            Some(Equality::Sometimes {
                when: Some(when), ..
            }) => {
                format!(" Further proofs of this kind show that equality holds just when {when}.")
            }
            _ => String::new(),
        };
        Passage::new(
            "What it means",
            words(&format!("{start} in a contradiction, so {end}{equality}")),
        )
    }

    pub(super) fn passage(&self, step: &SignStep, formulas: &Formulas) -> Passage {
        let lines = |passage, all: &[Deduction]| {
            all.iter()
                .fold(passage, |passage, it| self.deduction(passage, it, formulas))
        };
        match &step.kind {
            SignStepKind::Given(all) if all.iter().any(|it| it.is_from_claim) => {
                let sentence = format!(
                    "Suppose that {} is false. With everything on one side, that says:",
                    self.statement.words
                );
                lines(Passage::new("If the claim fails", words(&sentence)), all)
            }
            SignStepKind::Given(all) => lines(
                Passage::new(
                    "The hypotheses",
                    words("Each of these gives the sign of a polynomial."),
                ),
                all,
            ),
            SignStepKind::Substitution {
                new,
                solved,
                squares,
            } => substitution(new, solved, squares, formulas),
            SignStepKind::Deductions(all) => {
                let (title, sentence) = match all.last() {
                    Some(Deduction {
                        grounds: Grounds::Conjugates(_),
                        ..
                    }) => (
                        "Squaring a root away",
                        say(
                            "The sign of $A − B·r$ is plain from its two parts. Multiplying $A + B·r$ by it leaves only the square of the root $r$.",
                            &[],
                        ),
                    ),
                    Some(Deduction {
                        is_from_claim: true,
                        ..
                    }) => (
                        "What failure means now",
                        words("We rewrite, and cancel the factors whose signs we know."),
                    ),
                    _ => (
                        "What is known",
                        words("These signs do not depend on the claim."),
                    ),
                };
                lines(Passage::new(title, sentence), all)
            }
            SignStepKind::Case(sign) if step.is_aside => Passage::new(
                "An aside",
                words("This should be impossible whatever the claim is. Suppose that it holds:"),
            )
            .with(formulas.sign(sign)),
            SignStepKind::Case(sign) => {
                let sentence = match step.cases.last() {
                    Some((1, _)) => "No sign is plain yet, so we take two cases. First suppose:",
                    _ => "That leaves the other case:",
                };
                Passage::new(
                    &format!("Case {}", number(step, step.cases.len())),
                    words(sentence),
                )
                .with(formulas.sign(sign))
            }
            SignStepKind::Known(sign) => {
                let sentence = "The opposite has just led to a contradiction, with no use of the claim. So we know:";
                Passage::new("What is known", words(sentence)).with(formulas.sign(sign))
            }
            SignStepKind::Contradiction(last, known) => {
                self.contradiction(step, last, known.as_ref(), formulas)
            }
            SignStepKind::Cells(signs) => {
                let sentence = "A cylindrical decomposition cuts the space into cells, on each of which these polynomials keep their signs. One exact point of each cell is tried, and none meets them all. The certificate checker cannot follow this step.";
                signs.iter().fold(
                    Passage::new("Cell by cell", words(sentence)),
                    |passage, sign| passage.with(formulas.sign(sign)),
                )
            }
        }
    }

    fn contradiction(
        &self,
        step: &SignStep,
        last: &Deduction,
        known: Option<&Sign>,
        formulas: &Formulas,
    ) -> Passage {
        let title = if step.cases.is_empty() {
            "A contradiction"
        } else {
            "This case is impossible"
        };
        let Some(known) = known.filter(|known| !known.polynomial.is_constant()) else {
            let sentence = match (&last.grounds, last.sign.polynomial.is_zero()) {
                (Grounds::Rewritten(origin), true) => format!(
                    "After substituting, every term of {} cancels. That leaves 0, which it must not be.",
                    self.subject(*origin, last)
                ),
                (Grounds::Rewritten(origin), false) => format!(
                    "After substituting, {} is a number of the wrong sign.",
                    self.subject(*origin, last)
                ),
                (Grounds::Given(origin), _) => format!(
                    "The signs that we have found do not allow {}.",
                    self.named(*origin)
                ),
                _ => "The signs that we have found cannot all hold.".to_owned(),
            };
            return Passage::new(title, words(&sentence));
        };
        let sentence = match &last.grounds {
            Grounds::Terms => {
                "Look at the terms one by one. With the signs of the variables, they cannot add up to what is needed."
            }
            Grounds::Identity {
                has_squares: true, ..
            } => {
                "This identity makes the sign plain, since no square is negative. It is not the sign that is needed."
            }
            _ => "One polynomial would need signs that exclude each other.",
        };
        let needing =
            |formula| Passage::new(title, words(sentence)).with_labelled(words("needed"), formula);
        match last.grounds {
            Grounds::Terms => needing(formulas.sign_by_terms(known)),
            _ => self.deduction(needing(formulas.sign(known)), last, formulas),
        }
    }

    fn named(&self, origin: Origin) -> String {
        match origin {
            Origin::Hypothesis(number) => format!("“{}”", self.statement.hypotheses[number].words),
            Origin::Denial => "the claim’s failure".to_owned(),
            Origin::Earlier => "an earlier line".to_owned(),
        }
    }

    fn subject(&self, origin: Origin, deduction: &Deduction) -> String {
        match origin {
            Origin::Hypothesis(_) => format!("the polynomial of {}", self.named(origin)),
            _ if deduction.is_from_claim => "the claim’s polynomial".to_owned(),
            _ => "an earlier polynomial".to_owned(),
        }
    }

    fn deduction(&self, passage: Passage, deduction: &Deduction, formulas: &Formulas) -> Passage {
        let Deduction { sign, grounds, .. } = deduction;
        let (label, formula) = match grounds {
            Grounds::Given(Origin::Hypothesis(number)) => {
                let hypothesis = &self.statement.hypotheses[*number];
                match hypothesis.defines {
                    Some(variable) => (
                        self.statement.unknowns[variable].about.clone(),
                        formulas.sign_by_terms(sign),
                    ),
                    None => (hypothesis.words.clone(), formulas.sign(sign)),
                }
            }
            Grounds::Given(_) => (String::new(), formulas.sign(sign)),
            Grounds::Rewritten(origin) => {
                (format!("from {}", self.named(*origin)), formulas.sign(sign))
            }
            Grounds::Terms => ("by its terms".to_owned(), formulas.sign(sign)),
            Grounds::Conjugates(factors) => {
                let powers =
                    Vec::from_iter(factors.iter().map(|factor| (factor.polynomial.clone(), 1)));
                let signs = factors
                    .iter()
                    .map(|factor| factor.signs)
                    .reduce(|p, q| p * q);
                (
                    String::new(),
                    formulas.compared(
                        &formulas.product(&Integer::ONE, &powers),
                        signs.unwrap_or(sign.signs),
                    ),
                )
            }
            Grounds::Identity {
                left,
                right,
                has_squares,
            } => {
                let sides = [formulas.sum(left), formulas.sum(right)];
                let identity =
                    Typeset::listed(&sides[..if sides[0] == sides[1] { 1 } else { 2 }], " = ");
                let label = if *has_squares {
                    "with squares"
                } else {
                    "by the signs of the parts"
                };
                match &left[..] {
                    [(number, factors)]
                        if !number.is_negative() && factors.len() == 1 && factors[0].1 == 1 =>
                    {
                        (label.to_owned(), formulas.compared(&identity, sign.signs))
                    }
                    _ => {
                        return passage
                            .with_labelled(words(label), identity)
                            .with_labelled(words("so"), formulas.sign(sign));
                    }
                }
            }
        };
        passage.with_labelled(
            if label.is_empty() {
                Vec::new()
            } else {
                words(&label)
            },
            formula,
        )
    }
}

fn substitution(
    new: &[Fraction],
    solved: &[Fraction],
    squares: &[Fraction],
    formulas: &Formulas,
) -> Passage {
    let sentence = match (new.is_empty(), solved.is_empty()) {
        (false, _) => {
            "We change to variables whose signs we know, and write the old ones in terms of them."
        }
        (true, false) => {
            "Each of these comes from solving an equation. We substitute them everywhere."
        }
        (true, true) => "Wherever a root is squared, we put in its square.",
    };
    let mut passage = Passage::new("Substitution", words(sentence));
    for (fractions, label, power) in [
        (new, "new", 1),
        (solved, "put in", 1),
        (squares, "a square root", 2),
    ] {
        for fraction in fractions {
            passage = passage.with_labelled(words(label), formulas.fraction(fraction, power));
        }
    }
    passage
}
