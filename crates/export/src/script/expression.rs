//! The expressions of a ring sheet, in the language of a script.

use std::collections::BTreeSet;

use porism_algebra::Domain;
use porism_rings::{Kind, RingSheet};
use porism_syntax::{Comparison, Expr, ExprKind, Factor, Sign};

use super::Script;

impl Script<'_> {
    /// An expression in the language, unless it calls something that the language has no call for.
    /// Plain polynomials are multiplied out, which keeps them clear of Singular's machine integers.
    pub(super) fn expression(&mut self, sheet: &RingSheet, expr: &Expr) -> Option<String> {
        if let ExprKind::Name(name) = &expr.kind {
            return (!self.left_out.contains(name)).then(|| self.names.of(name));
        }
        if let Some(f) = sheet.polynomial(expr) {
            let ring = self.names.ring(sheet.ring());
            return Some(self.polynomial(&ring, &f));
        }
        let mut joined = |parts: Vec<(&str, &Expr)>| {
            let part =
                |(operator, part)| Some(format!("{operator}({})", self.expression(sheet, part)?));
            parts.into_iter().map(part).collect::<Option<String>>()
        };
        match &expr.kind {
            ExprKind::Sum(terms) => {
                let signed = terms
                    .iter()
                    .map(|(sign, term)| (if *sign == Sign::Plus { " + " } else { " - " }, term));
                joined(signed.collect()).map(|sum| sum.trim_start_matches([' ', '+']).to_owned())
            }
            ExprKind::Product(factors) => {
                let factors = factors.iter().map(|(operation, factor)| {
                    (
                        if *operation == Factor::Times {
                            "*"
                        } else {
                            "/"
                        },
                        factor,
                    )
                });
                joined(factors.collect()).map(|product| product[1..].to_owned())
            }
            ExprKind::Relation(left, _, right) => joined(vec![("", left), (" - ", right)]),
            ExprKind::Power(base, exponent) => Some(format!(
                "{}^({})",
                joined(vec![("", base)])?,
                sheet.exponent(exponent)?
            )),
            ExprKind::List(items) => self.generators(sheet, items),
            ExprKind::Call {
                function,
                arguments,
            } => match function.text.as_str() {
                "ideal" => self.generators(sheet, arguments),
                "implicitize" => self.implicitization(sheet, arguments),
                "solve" if *sheet.ring().domain() != Domain::Rationals => None,
                name => self.call(sheet, name, arguments),
            },
            _ => None,
        }
    }

    fn generators(&mut self, sheet: &RingSheet, items: &[Expr]) -> Option<String> {
        let written: Vec<String> = items
            .iter()
            .map(|item| self.expression(sheet, item))
            .collect::<Option<_>>()?;
        if items.iter().all(|item| sheet.kind(item) != Kind::Ideal) {
            return Some(self.ideal(&written, ", "));
        }
        // Singular's `ideal` takes one ideal or many polynomials, but no mixture.
        let parts: Vec<String> = written.chunks(1).map(|one| self.ideal(one, "")).collect();
        Some(if parts.len() == 1 {
            written.concat()
        } else {
            format!("({})", parts.join(" + "))
        })
    }

    fn call(&mut self, sheet: &RingSheet, name: &str, arguments: &[Expr]) -> Option<String> {
        let (_, template) = self
            .language
            .calls
            .iter()
            .find(|(known, _)| *known == name)?;
        let takes_all = template.contains("$*")
            || ["$", "$I"]
                .iter()
                .any(|mark| template.contains(&format!("{mark}{}", arguments.len())));
        takes_all.then_some(())?;
        let mut pieces = template.split('$');
        let mut out = pieces.next()?.to_owned();
        for piece in pieces {
            let (mode, rest) = piece.split_at(usize::from(piece.starts_with(['*', 'I'])));
            let from = arguments.get(rest[..1].parse::<usize>().ok()? - 1..)?;
            out += &match mode {
                "*" => self.generators(sheet, from)?,
                "I" => self.generators(sheet, from.get(..1)?)?,
                _ => self.expression(sheet, from.first()?)?,
            };
            out += &rest[1..];
        }
        Some(out)
    }

    /// The graph of the map, away from its poles, with all but its targets eliminated.
    fn implicitization(&mut self, sheet: &RingSheet, arguments: &[Expr]) -> Option<String> {
        let (ring, named) = (sheet.ring(), self.names.ring(sheet.ring()));
        let (mut graph, mut poles) = (Vec::new(), Vec::new());
        let (mut assigned, mut parameters) = (BTreeSet::new(), BTreeSet::new());
        for argument in arguments {
            if let ExprKind::Relation(left, Comparison::Equal, right) = &argument.kind
                && let ExprKind::Name(name) = &left.kind
                && let Some(variable) = ring.index_of(name)
            {
                let [p, q] = sheet.fraction(right)?;
                assigned.insert(variable);
                parameters.extend(p.variables().into_iter().chain(q.variables()));
                graph.push(format!(
                    "({})*{} - ({})",
                    named.text(&q),
                    named.variables()[variable],
                    named.text(&p)
                ));
                poles.push(self.polynomial(&named, &q));
            } else {
                graph.push(self.polynomial(&named, &sheet.polynomial(argument)?));
            }
        }
        let others =
            (0..ring.variables().len()).filter(|i| parameters.contains(i) || !assigned.contains(i));
        let others: Vec<String> = others
            .map(|variable| named.variables()[variable].clone())
            .collect();
        let [graph, poles, others] = [graph, poles, others].map(|list| self.ideal(&list, ", "));
        Some(format!(
            "elimination(away_from({graph}, {poles}), {others})"
        ))
    }
}
