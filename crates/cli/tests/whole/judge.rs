//! Whether an answer is the expected one. Polynomials are compared by their values modulo a prime,
//! with an evaluator that shares no code with the program.

use std::hash::{DefaultHasher, Hash, Hasher};

use serde_json::Value;

const POINTS: u64 = 12;

struct Evaluator<'a> {
    rest: &'a str,
    prime: u128,
    point: u64,
}

fn power(base: u128, exponent: u128, prime: u128) -> u128 {
    (0..64).rev().fold(1, |result, bit| {
        let square = result * result % prime;
        if exponent >> bit & 1 == 1 {
            square * base % prime
        } else {
            square
        }
    })
}

impl<'a> Evaluator<'a> {
    fn eat(&mut self, symbol: char) -> bool {
        self.rest
            .trim_start()
            .strip_prefix(symbol)
            .inspect(|rest| self.rest = rest)
            .is_some()
    }

    fn word(&mut self) -> &'a str {
        let rest = self.rest.trim_start();
        let word;
        (word, self.rest) = rest.split_at(
            rest.find(|c: char| !c.is_alphanumeric() && c != '_')
                .unwrap_or(rest.len()),
        );
        assert!(!word.is_empty(), "not a polynomial: {rest}");
        word
    }

    fn sum(&mut self) -> u128 {
        let mut total = self.product();
        while self.eat('+') || self.rest.trim_start().starts_with('-') {
            total = (total + self.product()) % self.prime;
        }
        total
    }

    fn product(&mut self) -> u128 {
        let mut total = if self.eat('-') { self.prime - 1 } else { 1 } * self.factor() % self.prime;
        loop {
            if self.eat('*') {
                total = total * self.factor() % self.prime;
            } else if self.eat('/') {
                total = total * power(self.factor(), self.prime - 2, self.prime) % self.prime;
            } else {
                return total;
            }
        }
    }

    fn factor(&mut self) -> u128 {
        let base = if self.eat('(') {
            (self.sum(), assert!(self.eat(')'))).0
        } else {
            match self.word() {
                digits if digits.starts_with(|c: char| c.is_ascii_digit()) => {
                    digits.bytes().fold(0, |n, digit| {
                        (10 * n + u128::from(digit - b'0')) % self.prime
                    })
                }
                name => {
                    let mut hasher = DefaultHasher::new();
                    (name, self.point).hash(&mut hasher);
                    u128::from(hasher.finish()) % self.prime
                }
            }
        };
        if self.eat('^') {
            power(base, self.word().parse().unwrap(), self.prime)
        } else {
            base
        }
    }
}

pub struct Judge {
    prime: u128,
}

impl Judge {
    pub fn of(sheet: &str) -> Judge {
        let modulus = sheet
            .split("GF(")
            .nth(1)
            .and_then(|rest| rest.split(')').next()?.parse().ok());
        Judge {
            prime: modulus.unwrap_or((1 << 61) - 1),
        }
    }

    /// A polynomial's values. `scaled` forgets a constant factor.
    fn signature(&self, polynomial: &Value, scaled: bool) -> Vec<u128> {
        let at = |point| {
            let mut evaluator = Evaluator {
                rest: polynomial.as_str().unwrap(),
                prime: self.prime,
                point,
            };
            (evaluator.sum(), assert_eq!(evaluator.rest.trim(), "")).0
        };
        let values: Vec<u128> = (0..POINTS).map(at).collect();
        let first = values
            .iter()
            .find(|&&value| value != 0 && scaled)
            .unwrap_or(&1);
        let unit = power(*first, self.prime - 2, self.prime);
        values
            .iter()
            .map(|value| value * unit % self.prime)
            .collect()
    }

    /// Whether a result of `porism run --json` is what an entry of a case's `expect` asks for.
    pub fn agrees(&self, expected: &Value, result: &Value) -> bool {
        let (wanted, got) = (&expected["value"], &result["value"]);
        let items = |list: &Value| list.as_array().cloned().unwrap_or_default();
        let list = |list: &Value| {
            items(list)
                .iter()
                .map(|f| self.signature(f, false))
                .collect::<Vec<_>>()
        };
        let set = |polynomials: &Value| sorted(list(polynomials));
        match expected["kind"].as_str().unwrap() {
            "verdict" => {
                let listed = result["conditions"].as_array().map_or(0, Vec::len) as u64;
                let is_within =
                    |range: &Value| (range[0].as_u64()..=range[1].as_u64()).contains(&Some(listed));
                items(wanted).contains(got)
                    && (got != "proved" || expected.get("conditions").is_none_or(is_within))
                    && expected
                        .get("drawn")
                        .is_none_or(|drawn| *drawn == result["drawn"])
            }
            kind @ ("polynomial" | "up-to-scale") => {
                self.signature(wanted, kind != "polynomial")
                    == self.signature(got, kind != "polynomial")
            }
            "boolean" | "integer" => wanted == got,
            _ if !got.is_array() => false,
            "bounds" => (0..2).all(|end| match (wanted[end].as_f64(), got[end].as_f64()) {
                (Some(a), Some(b)) => (a - b).abs() < 1e-9,
                (a, b) => a == b,
            }),
            "curves" => {
                let scaled = |all: &Value| {
                    sorted(
                        all.as_array()
                            .unwrap()
                            .iter()
                            .map(|f| self.signature(f, true)),
                    )
                };
                scaled(wanted) == scaled(got)
            }
            "including" => items(wanted).iter().all(|it| items(got).contains(it)),
            "list" => list(wanted) == list(got),
            "ideal" | "monomials" => set(wanted) == set(got),
            "components" => {
                sorted(items(wanted).iter().map(set)) == sorted(items(got).iter().map(set))
            }
            "factors" => {
                sorted(items(wanted).iter().map(|f| self.signature(f, true)))
                    == sorted(items(got).iter().map(|pair| self.signature(&pair[0], true)))
            }
            "points" => {
                let near = |(a, b): (Value, Value)| {
                    (a.as_f64().unwrap() - b.as_f64().unwrap()).abs() < 1e-9
                };
                let same = |p: &Value, q: &Value| {
                    items(p).len() == items(q).len() && items(p).into_iter().zip(items(q)).all(near)
                };
                items(wanted).len() == items(got).len()
                    && items(wanted)
                        .iter()
                        .all(|p| items(got).iter().any(|q| same(p, q)))
            }
            other => panic!("unknown kind {other}"),
        }
    }
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort();
    items
}

#[test]
fn the_judge_tells_right_from_wrong() {
    use serde_json::json;
    let agrees = |kind, wanted, got| {
        Judge::of("").agrees(
            &json!({"kind": kind, "value": wanted}),
            &json!({"value": got}),
        )
    };
    assert!(agrees(
        "ideal",
        json!(["(x+1)^2", "-y/2"]),
        json!(["-1/2*y", "x^2 + 2*x + 1"])
    ));
    assert!(!agrees("ideal", json!(["x - 1/2*y"]), json!(["x + 1/2*y"])));
    assert!(!agrees("ideal", json!([]), json!("unknown")));
    assert!(!agrees("list", json!(["x", "y"]), json!(["y", "x"])));
    assert!(agrees("up-to-scale", json!("x + 1"), json!("-2*x - 2")));
    assert!(!agrees("verdict", json!(["proved"]), json!("partly")));
}
