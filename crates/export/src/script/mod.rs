//! A sheet as a script for another algebra system, which computes every answer for itself.
//!
//! A [`Language`] says how that system writes things, and holds a small library in it with one
//! routine for each kind of question. A script gets only the routines that it calls.

mod expression;
mod names;
pub(crate) mod sage;
pub(crate) mod singular;

use std::collections::BTreeSet;

use porism_algebra::{Budget, Domain, Order, Polynomial, Ring, Statement, unlabelled};
use porism_drawing::Entry;
use porism_rings::{Failure, Kind, RingSheet};
use porism_sheet::internal::{Model, Session};
use porism_syntax::{Error, StatementKind};
use porism_theorems::{Decision, LocusIdeal, Verdict, ideal};

use crate::text::printable;
use names::Names;

pub(super) struct Language {
    pub comment: &'static str,
    /// What follows the header.
    pub opening: &'static str,
    pub closing: &'static str,
    /// Routines with a blank line between them, each before those that call it.
    pub library: &'static str,
    /// The word that starts a routine.
    pub routine: &'static str,
    /// Each question's name and its template: `$1` is the first argument, `$I1` is that as an
    /// ideal, and `$*2` is the ideal of all from the second on.
    pub calls: &'static [(&'static str, &'static str)],
    /// Declares a ring of this name, and makes it the current one.
    pub ring: fn(&str, &Ring) -> String,
    /// Templates for going back to the ring `base`, for a constant as a polynomial, and for the
    /// ideal of a list.
    pub back: &'static str,
    pub constant: &'static str,
    pub ideal: &'static str,
    pub define: fn(Kind, &str, &str) -> String,
    /// A statement that prints a heading and then a value of this kind.
    pub show: fn(Kind, &str, &str) -> String,
}

struct Script<'a> {
    language: &'a Language,
    names: Names,
    /// The definitions that the language cannot express.
    left_out: BTreeSet<String>,
    lines: Vec<String>,
}

pub(super) fn write(
    language: &Language,
    session: &mut Session,
    budget: &Budget,
) -> Result<String, Error> {
    let mut script = Script {
        language,
        names: Names::default(),
        left_out: BTreeSet::new(),
        lines: Vec::new(),
    };
    if let Model::Ring(sheet) = &session.model {
        script.declare("base", sheet.ring());
    }
    for index in 0..session.sheet.statements.len() {
        match script.statement(session, index, budget) {
            Ok(()) => {}
            Err(Failure::Refused(error)) => return Err(error),
            Err(Failure::Stopped(stop)) => script.comment(&format!(
                "Line {} is left out: {stop}.",
                session.line(index)
            )),
        }
    }
    let body = std::mem::take(&mut script.lines).join("\n");
    // Python takes a comment on one of the first two lines as the name of an encoding.
    script.comment("Written by Porism. This script computes the answers of a sheet again,");
    script.comment("and prints them.");
    script.comment(session.sheet.title().unwrap_or_default());
    let header = script.lines.join("\n");
    Ok([
        header.as_str(),
        language.opening,
        &routines(language, &body),
        &body,
        language.closing,
    ]
    .iter()
    .filter(|part| !part.is_empty())
    .map(|part| format!("{}\n", part.trim()))
    .collect::<Vec<_>>()
    .join("\n"))
}

/// The routines of the library that `body` needs.
fn routines(language: &Language, body: &str) -> String {
    let mut needed: Vec<&str> = Vec::new();
    for routine in language.library.rsplit("\n\n") {
        let name = routine
            .split(language.routine)
            .nth(1)
            .and_then(|rest| rest.split_inclusive('(').next());
        if name.is_some_and(|name| {
            body.contains(name) || needed.iter().any(|caller| caller.contains(name))
        }) {
            needed.insert(0, routine.trim());
        }
    }
    needed.join("\n\n")
}

impl Script<'_> {
    fn comment(&mut self, text: &str) {
        let text: String = printable(text).take(300).collect();
        // A backslash at the end would join the next line to the comment.
        let stop = if text.trim_end().ends_with('\\') {
            "."
        } else {
            ""
        };
        if !text.trim().is_empty() {
            self.lines.push(format!(
                "{} {}{stop}",
                self.language.comment,
                text.trim_end()
            ));
        }
    }

    /// Returns the ring under the names that it has in the script.
    fn declare(&mut self, name: &str, ring: &Ring) -> Ring {
        let ring = self.names.ring(ring);
        // Neither system has a ring with no variables.
        let declared = if ring.variables().is_empty() {
            Ring::new(ring.domain().clone(), ["unused"], Order::Lex)
        } else {
            ring.clone()
        };
        self.lines.push((self.language.ring)(name, &declared));
        ring
    }

    fn polynomial(&self, ring: &Ring, f: &Polynomial) -> String {
        match f.is_constant() {
            true => self.language.constant.replace('$', &ring.text(f)),
            false => ring.text(f),
        }
    }

    fn ideal(&self, generators: &[String], separator: &str) -> String {
        let list = if generators.is_empty() {
            "0".to_owned()
        } else {
            generators.join(separator)
        };
        self.language.ideal.replace('$', &list)
    }

    fn define_ideal(&mut self, name: &str, ring: &Ring, generators: &[Polynomial]) {
        let generators: Vec<String> = generators
            .iter()
            .map(|f| format!("\n    {}", self.polynomial(ring, f)))
            .collect();
        self.lines.push((self.language.define)(
            Kind::Ideal,
            name,
            &self.ideal(&generators, ","),
        ));
    }

    fn statement(
        &mut self,
        session: &mut Session,
        index: usize,
        budget: &Budget,
    ) -> Result<(), Failure> {
        let statement = session.sheet.statements[index].clone();
        let heading = format!("line {}", session.line(index));
        match (&statement.kind, &mut session.model) {
            (StatementKind::Comment(text), _) => self.comment(text),
            (StatementKind::Prove { .. }, _) => {
                self.lines.push(String::new());
                self.comment(&statement.to_string());
                let claim = session.claim(index, budget)?;
                if claim.is_real() {
                    self.leave_out_order(&heading);
                    return Ok(());
                }
                // A claim that is too hard to decide is still worth a script.
                let half = budget.remaining().map(|left| budget.at_most(left / 2));
                let decision = claim.decision(half.as_ref().unwrap_or(budget));
                self.decide(&claim.as_decided(budget)?, decision, index, &heading);
                if matches!(session.model, Model::Ring(_)) {
                    self.lines.push(self.language.back.to_owned());
                }
            }
            (StatementKind::Define { name, value, .. }, Model::Ring(sheet)) => {
                if let Some(written) = self.expression(sheet, value) {
                    let name = self.names.of(&name.text);
                    self.lines
                        .push((self.language.define)(sheet.kind(value), &name, &written));
                } else {
                    self.left_out.insert(name.text.clone());
                }
            }
            (StatementKind::Question(question), Model::Ring(sheet)) => {
                match self.expression(sheet, question) {
                    Some(written) => self.lines.push((self.language.show)(
                        sheet.kind(question),
                        &heading,
                        &written,
                    )),
                    None => self.auxiliary(sheet, index, &heading, budget)?,
                }
            }
            (_, Model::Figure(model))
                if matches!(model.entries[index], Entry::Discover(_) | Entry::When(_)) =>
            {
                self.lines.push(String::new());
                self.comment(&statement.to_string());
                self.comment(&format!(
                    "The question on {heading} is left out: it is a search. Claim what it finds to get a script for that."
                ));
            }
            (_, Model::Figure(model)) if model.tracer(index).is_some() => {
                self.lines.push(String::new());
                self.comment(&statement.to_string());
                let ideal = model
                    .tracer(index)
                    .map(|it| ideal(&model.figure, it, budget));
                self.eliminate(ideal.transpose()?.flatten(), index, &heading);
            }
            (_, Model::Figure(model)) if model.bounded(index).is_some() => {
                self.lines.push(String::new());
                self.comment(&statement.to_string());
                self.leave_out_order(&heading);
            }
            _ => {}
        }
        Ok(())
    }

    /// The elimination ideal of a locus.
    fn eliminate(&mut self, ideal: Option<LocusIdeal>, index: usize, heading: &str) {
        let Some(LocusIdeal { ring, generators }) = ideal else {
            return self.comment(&format!(
                "The question on {heading} is left out: it has no one ideal."
            ));
        };
        self.comment("The result vanishes on the locus. It may also vanish on curves that no real figure reaches.");
        let ring = self.declare(&format!("locus{index}"), &ring);
        self.define_ideal("figure", &ring, &generators);
        let hidden = &ring.variables()[..ring.variables().len() - 2];
        let call = match self.language.calls.iter().find(|it| it.0 == "eliminate") {
            Some((_, template)) if !hidden.is_empty() => template
                .replace("$I1", "figure")
                .replace("$*2", &self.ideal(hidden, ", ")),
            _ => "figure".to_owned(),
        };
        self.lines
            .push((self.language.show)(Kind::Ideal, heading, &call));
    }

    fn leave_out_order(&mut self, heading: &str) {
        self.comment(&format!(
            "The question on {heading} is left out: it is about order and size, which ideals cannot express."
        ));
    }

    /// For a question that the language has no call for, the bases from which Porism reads its answer.
    fn auxiliary(
        &mut self,
        sheet: &mut RingSheet,
        index: usize,
        heading: &str,
        budget: &Budget,
    ) -> Result<(), Failure> {
        for (part, computation) in (1..).zip(sheet.computations(index, budget)?) {
            let ring = self.declare(&format!("aux{index}_{part}"), &computation.ring);
            self.define_ideal("auxiliary", &ring, &computation.generators);
            self.lines.push((self.language.show)(
                Kind::Ideal,
                &format!("{heading}, auxiliary basis {part}"),
                "auxiliary",
            ));
            self.lines.push(self.language.back.to_owned());
        }
        Ok(())
    }

    /// Over the field of the free variables, the components on which they are dependent vanish.
    fn decide(&mut self, claim: &Statement, decision: &Decision, index: usize, heading: &str) {
        for (name, at) in &claim.points {
            let [x, y] = at.each_ref().map(|f| claim.ring.text(f));
            self.comment(&format!("{name} = ({x}, {y})"));
        }
        let ring = self.names.ring(&claim.ring);
        let named = |free: bool| {
            (0..ring.variables().len())
                .filter(move |i| claim.free.contains(i) == free)
                .map(|i| ring.variables()[i].clone())
        };
        let parameters: Vec<String> = ring
            .domain()
            .parameters()
            .iter()
            .cloned()
            .chain(named(true))
            .collect();
        let domain = if parameters.is_empty() {
            Domain::Rationals
        } else {
            Domain::Parameters(parameters)
        };
        // A construction is close to a lex basis as it stands.
        let order = if claim.free.is_empty() {
            Order::Grevlex
        } else {
            Order::Lex
        };
        let variables = ["inverse".to_owned()].into_iter().chain(named(false));
        self.lines.push((self.language.ring)(
            &format!("claim{index}"),
            &Ring::new(domain, variables, order),
        ));
        self.define_ideal("hypotheses", &ring, &unlabelled(&claim.equations));
        self.define_ideal("nonzero", &ring, &unlabelled(&claim.inequations));
        self.define_ideal("claims", &ring, &unlabelled(&claim.claims));
        let mut call = "verdict(hypotheses, nonzero, claims)".to_owned();
        if let Some(own) = real_verdict(decision) {
            call = format!("beside_real_figures({call}, \"{own}\")");
        }
        (self.lines).push((self.language.show)(Kind::Final, heading, &call));
    }
}

/// The verdict as a script names it, if it may differ from that on all complex solutions.
fn real_verdict(decision: &Decision) -> Option<&'static str> {
    match decision.verdict {
        _ if !decision.is_about_real_figures => None,
        Verdict::Proved => Some("proved"),
        Verdict::Partly => Some("partly"),
        Verdict::False => Some("false"),
        Verdict::Contradictory => Some("contradictory"),
        Verdict::Unknown => None,
    }
}
