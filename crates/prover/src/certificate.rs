//! Writing a proof out for the checker. The format is described in docs/certificates.md.

use std::collections::BTreeSet;

use num_traits::One;
use porism_algebra::integral::IntPoly;
use serde_json::{Map, Value as Json, json};

use crate::derivation::cases::{End, Grounds, Node, Reduction, Unreal};
use crate::derivation::label::Label;
use crate::derivation::solution::Solution;
use crate::derivation::{ConditionId, ConditionOrigin, Derivation, FactId, Identity, Name, Reason};
use crate::field::factored::{Factor, Factored};
use crate::field::roots::Case;
use crate::problem::Problem;
use crate::proof::Proof;
use crate::replay::{Event, Replay};
use crate::steps::unused_stem;

struct Writer<'a> {
    problem: &'a Problem,
    derivation: &'a Derivation,
    names: Vec<String>,
    /// The names that have been written.
    written: BTreeSet<usize>,
    /// The stems of the names of roots and factors.
    stems: [String; 2],
    /// The factors written in the present reduction.
    factors: BTreeSet<Factor>,
    /// The last reduction, if its cases are ruled out by arguments about signs.
    argued: Option<&'a Reduction>,
    /// The signs that those have taken as given, by their place in [`Problem::nonnegative`].
    signs: BTreeSet<usize>,
}

impl Proof {
    pub fn certificate(&self) -> String {
        let (problem, derivation) = (&self.problem, &self.problem.derivation);
        let mut names = Vec::from_iter(problem.unknowns.iter().map(|unknown| unknown.name.clone()));
        let [defined, inverse, root, factor] =
            ["t", "w", "r", "f"].map(|stem| unused_stem(stem, &names));
        for (number, name) in (1..).zip(&derivation.names[names.len()..]) {
            names.push(format!(
                "{}{number}",
                if matches!(name, Name::Inverse) {
                    &inverse
                } else {
                    &defined
                }
            ));
        }
        let argued = self.reduction.as_ref().zip(self.argued.as_ref());
        let argued = argued.map(|(reduction, tree)| Reduction {
            chain: reduction.chain.clone(),
            facts: reduction.facts.clone(),
            tree: Node::clone(tree),
        });
        let mut writer = Writer {
            problem,
            derivation,
            names,
            written: BTreeSet::new(),
            stems: [root, factor],
            factors: BTreeSet::new(),
            argued: argued.as_ref(),
            signs: BTreeSet::new(),
        };

        // The signs may need members of the chain that the claims do not.
        let members = Vec::from_iter(argued.iter().flat_map(|it| it.members(derivation)));
        let needed = members.iter().map(|member| member.fact);
        let (mut facts, mut conditions) =
            derivation.support(needed.chain(self.facts.iter().copied()));
        conditions.extend(members.iter().filter_map(|member| member.condition));
        conditions.extend((0..derivation.conditions.len()).filter(|&id| {
            matches!(
                derivation.conditions[id].origin,
                ConditionOrigin::Stated | ConditionOrigin::Proviso
            )
        }));
        let mut hypotheses = Vec::new();
        for (id, fact) in derivation.facts.iter().enumerate() {
            if let Reason::Given(says) = &fact.reason {
                hypotheses.push(json!({"name": writer.fact(id), "says": says, "zero": writer.text(&fact.polynomial)}));
            }
        }
        let conditions = Vec::from_iter(conditions.into_iter().map(|id| writer.condition(id)));
        let claims = Vec::from_iter(
            problem
                .claims
                .iter()
                .map(|claim| json!({"says": claim.says, "zero": writer.text(&claim.polynomial)})),
        );
        let steps = writer.steps(&mut facts);
        let variables = Vec::from_iter(
            problem
                .unknowns
                .iter()
                .map(|unknown| json!({"name": unknown.name, "says": unknown.about})),
        );
        let signs = argued.as_ref().map(|reduction| writer.signs(reduction));
        let mut certificate = json!({
            "format": "porism-certificate", "version": 1, "variables": variables, "definitions": writer.definitions(),
            "hypotheses": hypotheses, "conditions": conditions, "claims": claims, "steps": steps,
        });
        if let Some(signs) = signs {
            certificate["version"] = 2.into();
            certificate["signs"] = signs;
        }
        format!("{certificate}\n")
    }
}

fn condition_name(id: ConditionId) -> String {
    format!("c{}", id + 1)
}

fn sign_name(position: usize) -> String {
    format!("s{}", position + 1)
}

impl Writer<'_> {
    fn fact(&self, id: FactId) -> String {
        format!(
            "{}{}",
            if matches!(self.derivation.facts[id].reason, Reason::Given(_)) {
                'h'
            } else {
                'p'
            },
            id + 1
        )
    }

    fn text(&mut self, polynomial: &IntPoly) -> String {
        self.written.extend(polynomial.variables());
        polynomial.text(&self.names)
    }

    fn definitions(&mut self) -> Vec<Json> {
        let mut definitions = Vec::new();
        while let Some(name) = self.written.pop_last() {
            if let Some(definition) = self.derivation.definition(name) {
                definitions.push(json!({"is": self.text(definition), "name": self.names[name]}));
            }
        }
        definitions.reverse();
        definitions
    }

    fn condition(&mut self, id: ConditionId) -> Json {
        let says = match (
            self.problem.sentence(id),
            &self.derivation.conditions[id].label,
        ) {
            (Some(sentence), Label::FactorOf(_)) => format!("follows from: {sentence}"),
            (Some(sentence), _) => sentence.to_owned(),
            (None, Label::Unnamed | Label::Product(_)) => "the proof divides by it".to_owned(),
            (None, _) => "follows from the other conditions, in every real figure".to_owned(),
        };
        json!({"name": condition_name(id), "says": says, "nonzero": self.text(&self.derivation.conditions[id].polynomial)})
    }

    /// What is taken as given about real figures. The steps must have been written.
    fn signs(&mut self, reduction: &Reduction) -> Json {
        let free = Vec::from_iter(reduction.chain.free.iter().map(|&v| self.names[v].clone()));
        let positive =
            Vec::from_iter(std::mem::take(&mut self.signs).into_iter().map(|position| {
                let text = self.text(&self.problem.nonnegative[position].polynomial);
                let says = match self
                    .problem
                    .unknowns
                    .iter()
                    .find(|unknown| unknown.name == text)
                {
                    Some(unknown) => format!("{} is positive", unknown.about),
                    None => "positive in every real figure in general position".to_owned(),
                };
                json!({"name": sign_name(position), "says": says, "positive": text})
            }));
        json!({"free": free, "conditions": positive})
    }

    /// The steps that prove these facts. It works from the last, so that a step can take its own.
    fn steps(&mut self, facts: &mut BTreeSet<FactId>) -> Vec<Json> {
        let mut steps = Vec::new();
        while let Some(id) = facts.pop_last() {
            let (name, fact) = (self.fact(id), &self.derivation.facts[id]);
            steps.push(match &fact.reason {
                Reason::Given(_) => continue,
                Reason::Identity(identity) => self.identity(id, identity),
                Reason::Reduced(reduction) => {
                    facts.retain(|fact| !reduction.facts.contains(fact));
                    let argued = self.argued.filter(|argued| argued.facts == reduction.facts);
                    self.reduction(argued.unwrap_or(reduction))
                }
                Reason::Inverse(inverse, condition) => {
                    json!({"rule": "invert", "name": name, "variable": self.names[*inverse], "condition": condition.map(condition_name)})
                }
                Reason::Refuted(inner) => {
                    let steps = self.steps(&mut facts.split_off(&inner.start));
                    json!({"rule": "refute", "name": name, "zero": self.text(&fact.polynomial), "steps": steps})
                }
            });
        }
        steps.reverse();
        steps
    }

    fn identity(&mut self, id: FactId, identity: &Identity) -> Json {
        let sum = Vec::from_iter(
            identity
                .terms
                .iter()
                .map(|(cofactor, fact)| json!([self.text(cofactor), self.fact(*fact)])),
        );
        let cancelled = Vec::from_iter(
            identity
                .cancelled
                .iter()
                .map(|&(condition, n)| json!([condition_name(condition), n])),
        );
        json!({
            "rule": "combine", "name": self.fact(id), "zero": self.text(self.derivation.polynomial(id)),
            "sum": sum, "constant": identity.constant.to_string(), "cancel": cancelled, "power": identity.power,
        })
    }

    fn reduction(&mut self, reduction: &Reduction) -> Json {
        let chain = reduction.members(self.derivation).into_iter().map(|member| {
            json!({"variable": self.names[member.variable], "fact": self.fact(member.fact), "initial": member.condition.map(condition_name)})
        });
        let chain = Vec::from_iter(chain);
        let proves = Vec::from_iter(reduction.facts.clone().map(
            |id| json!({"name": self.fact(id), "zero": self.text(self.derivation.polynomial(id))}),
        ));
        let proof = self.node(reduction, &reduction.tree, Replay::default());
        let solution = &reduction.tree.solution;
        let roots = reduction.tree.most_roots();
        let base = Vec::from_iter(
            (0..solution.tower.free + roots).map(|index| self.base_name(solution, index)),
        );
        let factors = std::mem::take(&mut self.factors).into_iter().map(|factor| {
            (
                self.factor_name(solution, factor),
                Json::from(solution.tower.polynomial(factor).text(&base)),
            )
        });
        json!({"rule": "reduce", "proves": proves, "chain": chain, "factors": Map::from_iter(factors), "proof": proof})
    }

    fn base_name(&self, solution: &Solution, index: usize) -> String {
        let free = &solution.chain.free;
        free.get(index).map_or_else(
            || format!("{}{}", self.stems[0], index - free.len() + 1),
            |&variable| self.names[variable].clone(),
        )
    }

    fn factor_name(&self, solution: &Solution, factor: Factor) -> String {
        match solution.tower.polynomial(factor) {
            variable if variable.len() == 1 => {
                self.base_name(solution, variable.degrees().len() - 1)
            }
            _ => format!("{}{}", self.stems[1], factor + 1),
        }
    }

    fn value(&mut self, solution: &Solution, value: &Factored) -> String {
        let mut parts = Vec::from_iter(
            (!value.constant.is_one() || value.powers.is_empty())
                .then(|| value.constant.to_string()),
        );
        for (factor, n) in value.factors() {
            self.factors
                .extend((solution.tower.polynomial(factor).len() > 1).then_some(factor));
            let name = self.factor_name(solution, factor);
            parts.push(if n == 1 { name } else { format!("{name}^{n}") });
        }
        parts.join("*")
    }

    fn node(&mut self, reduction: &Reduction, node: &Node, mut replay: Replay) -> Json {
        let solution = &node.solution;
        let values = Vec::from_iter(replay.events(self.derivation, node, reduction.facts.clone()).into_iter().map(|event| match event {
            Event::Sum(polynomial, value) => json!({"of": self.text(polynomial), "is": self.value(solution, value)}),
            Event::Solved(member, value) => json!({"is": self.value(solution, value), "solve": self.names[member.variable]}),
        }));
        let end = match &node.end {
            End::Holds => json!("holds"),
            End::Degenerate(condition) => json!({"degenerate": condition_name(*condition)}),
            End::Excluded(exclusion) => json!({"excluded": exclusion.words()}),
            End::Unreal(unreal) => json!({"unreal": self.unreal(solution, unreal)}),
            End::Split(variable, cases) => {
                let cases = Vec::from_iter(cases.iter().map(|(case, inner)| {
                    self.case(reduction, solution, case, inner, replay.entering(*variable))
                }));
                json!({"split": {"variable": self.names[*variable], "cases": cases}})
            }
        };
        json!({"values": values, "end": end})
    }

    fn unreal(&mut self, solution: &Solution, unreal: &Unreal) -> Json {
        self.signs
            .extend(unreal.stated().map(|(position, _)| position));
        let positive = Vec::from_iter(unreal.positive.iter().map(|step| {
            let is = self.value(solution, &step.product);
            match &step.grounds {
                Grounds::Stated(position, _) => json!({"is": is, "sign": sign_name(*position)}),
                Grounds::Sum(sum) => {
                    let sum = sum
                        .iter()
                        .map(|(term, by)| json!([self.value(solution, term), by]));
                    json!({"is": is, "sum": Vec::from_iter(sum)})
                }
            }
        }));
        json!({"positive": positive, "contradiction": unreal.contradiction})
    }

    fn case(
        &mut self,
        reduction: &Reduction,
        outer: &Solution,
        case: &Case,
        inner: &Node,
        replay: Replay,
    ) -> Json {
        let root = (case.degree() > 1).then(|| {
            let minimal = Vec::from_iter(case.root.minimal.iter().map(|coefficient| self.value(outer, coefficient)));
            json!({
                "name": self.base_name(outer, outer.tower.free + outer.tower.roots.len()), "minimal": minimal,
                "scale": self.value(outer, &case.root.scale), "shift": self.value(outer, &case.root.shift),
            })
        });
        let value = self.value(&inner.solution, inner.solution.name(case.root.variable));
        json!({"is": value, "multiplicity": case.multiplicity, "root": root, "proof": self.node(reduction, inner, replay)})
    }
}
