//! A proof by signs as a certificate of version 2. docs/certificates.md has the format.

use std::collections::{BTreeMap, BTreeSet};

use porism_algebra::Folded;
use porism_algebra::integral::IntPoly;
use serde_json::{Value, json};

use super::inference::{Inference, Product, Relation, Rule};
use super::proof::RealProof;
use super::table::{Poly, lead};

impl RealProof {
    /// The proof as JSON for `porism-check`. There is none if it rests on cells.
    pub fn certificate(&self) -> Option<String> {
        let mut writer = Writer::new(self);
        let unknowns = self.statement.unknowns.iter();
        let variables =
            Vec::from_iter(unknowns.map(|it| json!({"name": it.name, "says": it.about})));
        let (mut relations, mut stated) = (Vec::new(), Vec::new());
        let hypotheses = self
            .statement
            .hypotheses
            .iter()
            .map(|hypothesis| &hypothesis.words);
        for (relation, says) in self
            .relations
            .iter()
            .zip(hypotheses.chain([&self.statement.words]))
        {
            let name = writer.relation(relation, &mut relations);
            stated.push(json!({"says": says, "relation": name}));
        }
        let named = std::mem::take(&mut writer.steps).into_iter();
        let polynomials =
            Vec::from_iter(named.map(|step| json!({"name": step["name"], "is": step["is"]})));
        for inference in self.inferences.values() {
            writer.step(inference, &stated)?;
        }
        let claim = stated.pop();
        let lists = [
            ("variables", variables),
            ("polynomials", polynomials),
            ("relations", relations),
            ("hypotheses", stated),
            ("steps", writer.steps),
        ];
        let lists = lists.map(|(key, items)| {
            let lines = Vec::from_iter(items.iter().map(|item| format!("\n  {item}")));
            format!("\"{key}\": [{}]", lines.join(","))
        });
        Some(format!(
            "{{\"format\": \"porism-certificate\", \"version\": 2, \"over\": \"reals\",\n\"claim\": {},\n{}}}\n",
            claim?,
            lists.join(",\n")
        ))
    }
}

/// Writes steps, and keeps track of the names that the checker knows at each.
struct Writer<'a> {
    proof: &'a RealProof,
    variables: Vec<String>,
    /// What no variable's name begins with.
    prefix: String,
    numbers: BTreeMap<IntPoly, usize>,
    /// The polynomials that have been named, outside all cases and within each open one.
    named: Vec<BTreeSet<usize>>,
    steps: Vec<Value>,
}

impl<'a> Writer<'a> {
    fn new(proof: &'a RealProof) -> Self {
        let variables = Vec::from_iter(proof.statement.unknowns.iter().map(|it| it.name.clone()));
        let mut prefix = "f".to_owned();
        while variables.iter().any(|name| name.starts_with(&prefix)) {
            prefix.push('f');
        }
        Self {
            proof,
            variables,
            prefix,
            numbers: BTreeMap::new(),
            named: vec![BTreeSet::new()],
            steps: Vec::new(),
        }
    }

    /// The name of a polynomial, and whether the checker has yet to learn it.
    fn fresh(&mut self, f: &IntPoly) -> (String, bool) {
        if let [variable] = f.variables()[..]
            && *f == IntPoly::variable(variable)
        {
            return (self.variables[variable].clone(), false);
        }
        let next = self.numbers.len() + 1;
        let number = *self.numbers.entry(f.clone()).or_insert(next);
        let is_new = !self.named.iter().any(|named| named.contains(&number));
        if let Some(innermost) = self.named.last_mut().filter(|_| is_new) {
            innermost.insert(number);
        }
        (format!("{}{number}", self.prefix), is_new)
    }

    /// The name of a polynomial, after a step that gives it if need be.
    fn name_of(&mut self, f: &IntPoly) -> String {
        let (name, is_new) = self.fresh(f);
        if is_new {
            self.steps
                .push(json!({"rule": "name", "name": name, "is": f.text(&self.variables)}));
        }
        name
    }

    fn name(&mut self, poly: Poly) -> String {
        self.name_of(&self.proof.polynomials[&poly].clone())
    }

    /// The name of a leading coefficient, whose sign the checker is given by way of its primitive part.
    fn lead(&mut self, f: &IntPoly, variable: usize) -> String {
        let lead = lead(f, variable);
        let ((content, primitive), name) = (lead.primitive(), self.name_of(&lead));
        if lead.is_constant() {
            self.steps.push(json!({"rule": "terms", "narrows": name}));
        } else if !content.is_one() {
            let names = [name.clone(), self.name_of(&primitive)];
            let zero = IntPoly::variable(0) - IntPoly::variable(1).scale(&content);
            self.steps
                .push(json!({"rule": "identity", "zero": zero.text(&names), "narrows": name}));
        }
        name
    }

    /// Lists the parts of a relation, and gives the name of the whole.
    fn relation(&mut self, relation: &Relation, list: &mut Vec<Value>) -> String {
        relation.predicate.fold(&mut |part| {
            let name = format!("r{}", list.len() + 1);
            list.push(match part {
                Folded::Sign(&poly, signs) => {
                    json!({"name": name, "of": self.name(poly), "signs": format!("{signs:?}")})
                }
                Folded::All(parts) => json!({"name": name, "all": parts}),
                Folded::Any(parts) => json!({"name": name, "any": parts}),
                Folded::Not(part) => json!({"name": name, "not": part}),
            });
            name
        })
    }

    fn identity(&mut self, products: &[Product]) -> String {
        let (mut names, mut sum) = (Vec::new(), IntPoly::zero());
        for Product {
            coefficient,
            powers,
        } in products
        {
            let mut term = IntPoly::constant(coefficient.clone());
            for &(poly, exponent) in powers {
                let name = self.name(poly);
                names.extend((!names.contains(&name)).then(|| name.clone()));
                let place = names.iter().position(|known| *known == name).unwrap_or(0);
                term = term * IntPoly::variable(place).pow(exponent);
            }
            sum = sum + term;
        }
        sum.text(&names)
    }

    fn step(&mut self, inference: &Inference, stated: &[Value]) -> Option<()> {
        let (poly, polynomials) = (inference.poly, &self.proof.polynomials);
        let step = match &inference.rule {
            Rule::Use(number) => {
                json!({"rule": "use", "relation": stated[*number]["relation"], "narrows": self.name(poly)})
            }
            Rule::Terms => json!({"rule": "terms", "narrows": self.name(poly)}),
            Rule::Identity(_, products) => {
                json!({"rule": "identity", "zero": self.identity(products), "narrows": self.name(poly)})
            }
            Rule::Remainder {
                of,
                by,
                variable,
                power,
                over,
            } => json!({
                "rule": "remainder", "of": self.name(*of), "by": self.name(*by),
                "variable": self.variables[*variable], "lead": self.lead(&polynomials[by], *variable),
                "power": power, "over": over.to_string(), "name": self.fresh(&polynomials[&poly]).0,
            }),
            Rule::Let { variable, name } => {
                let f = &polynomials[&poly];
                let lead = self.lead(f, *variable);
                self.variables
                    .resize(self.variables.len().max(variable + 1), String::new());
                self.variables[*variable].clone_from(name);
                json!({"rule": "let", "variable": name, "lead": lead, "is": f.text(&self.variables), "name": self.fresh(f).0})
            }
            Rule::Suppose => {
                let name = self.name(poly);
                self.named.push(BTreeSet::new());
                json!({"rule": "suppose", "of": name, "signs": format!("{:?}", inference.signs)})
            }
            Rule::Close(_) => {
                self.named.pop();
                json!({"rule": "close"})
            }
            Rule::Cells => return None,
        };
        self.steps.push(step);
        Some(())
    }
}
