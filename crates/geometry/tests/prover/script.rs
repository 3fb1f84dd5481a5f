//! Figures and statements from short scripts, so that tests can be read. Only calls and
//! arithmetic are understood; the sheet language itself is another crate's.

use std::collections::HashMap;

use num_rational::BigRational;
use porism_algebra::{Budget, Domain, Order, Polynomial, Ring};
use porism_geometry::{Decision, Figure, Id, Statement};

enum Tree {
    Word(String),
    Call(String, Vec<Tree>),
}

struct Parser(Vec<String>);

impl Parser {
    fn new(text: &str) -> Self {
        let spaced: String = text
            .chars()
            .map(|c| {
                if "()+-*/^=,°".contains(c) {
                    format!(" {c} ")
                } else {
                    c.into()
                }
            })
            .collect();
        Self(spaced.split_whitespace().rev().map(String::from).collect())
    }

    fn take(&mut self, any_of: &[&str]) -> Option<String> {
        self.0.pop_if(|token| any_of.contains(&token.as_str()))
    }

    fn tree(&mut self, level: usize) -> Tree {
        let operators: [&[&str]; 4] = [&["="], &["+", "-"], &["*", "/"], &["^"]];
        if level == 3 && self.take(&["-"]).is_some() {
            return Tree::Call("-".into(), vec![self.tree(level)]);
        }
        let Some(operators) = operators.get(level) else {
            return self.atom();
        };
        let mut left = self.tree(level + 1);
        while let Some(operator) = self.take(operators) {
            left = Tree::Call(operator, vec![left, self.tree(level + 1)]);
        }
        left
    }

    fn atom(&mut self) -> Tree {
        let word = if self.0.last().unwrap() == "(" {
            String::new()
        } else {
            self.0.pop().unwrap()
        };
        let mut arguments = Vec::new();
        while self
            .take(if arguments.is_empty() { &["("] } else { &[","] })
            .is_some()
        {
            arguments.push(self.tree(0));
        }
        if arguments.is_empty() {
            return if self.take(&["°"]).is_some() {
                Tree::Call("°".into(), vec![Tree::Word(word)])
            } else {
                Tree::Word(word)
            };
        }
        self.take(&[")"]).unwrap();
        if word.is_empty() {
            arguments.remove(0)
        } else {
            Tree::Call(word, arguments)
        }
    }
}

fn parse(text: &str) -> Tree {
    Parser::new(text).tree(0)
}

fn number(tree: &Tree) -> BigRational {
    match tree {
        Tree::Call(_, negated) => -number(&negated[0]),
        Tree::Word(word) => {
            let places = word
                .split_once('.')
                .map_or(0, |(_, decimals)| decimals.len());
            format!("{}/1{}", word.replace('.', ""), "0".repeat(places))
                .parse()
                .unwrap()
        }
    }
}

fn place(trees: &[Tree]) -> [f64; 2] {
    [0, 1].map(|i| num_traits::ToPrimitive::to_f64(&number(&trees[i])).unwrap())
}

fn lines(script: &str) -> impl Iterator<Item = &str> {
    script
        .split(['\n', ';'])
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
}

#[derive(Default)]
pub struct Scene {
    pub figure: Figure,
    pub names: HashMap<String, Id>,
    pub claim: Id,
    pub strictly: bool,
}

impl Scene {
    pub fn new(script: &str) -> Self {
        let mut scene = Self::default();
        for line in lines(script) {
            if let Some(relation) = line.strip_prefix("assume ") {
                let id = scene.object(relation.trim_start_matches("not "));
                scene
                    .figure
                    .assume(id, !relation.starts_with("not "))
                    .unwrap();
            } else if let Some(relation) = line.strip_prefix("prove ") {
                scene.claim = scene.object(relation.trim_start_matches("strictly "));
                scene.strictly = relation.starts_with("strictly ");
            } else {
                let (name, definition) = line.split_once(" = ").unwrap();
                let id = scene.object(definition);
                scene.figure.set_name(id, name);
                scene.names.insert(name.into(), id);
            }
        }
        scene
    }

    pub fn object(&mut self, text: &str) -> Id {
        let (text, near) = text
            .split_once(" near ")
            .map_or((text, None), |(text, near)| {
                (text, Some(parse(&format!("at{near}"))))
            });
        let near = if let Some(Tree::Call(_, at)) = near {
            Some(place(&at))
        } else {
            None
        };
        self.build(&parse(text), near)
    }

    fn build(&mut self, tree: &Tree, near: Option<[f64; 2]>) -> Id {
        match tree {
            Tree::Word(word) => self
                .names
                .get(word)
                .copied()
                .unwrap_or_else(|| self.figure.number(number(tree))),
            Tree::Call(name, size) if name == "°" => self.figure.degrees(number(&size[0])),
            Tree::Call(name, at) if name == "point" => {
                self.figure.point(place(at)[0], place(at)[1])
            }
            Tree::Call(name, arguments) => {
                let arguments: Vec<Id> = arguments
                    .iter()
                    .map(|argument| self.build(argument, None))
                    .collect();
                self.figure.apply(name, &arguments, near).unwrap()
            }
        }
    }

    pub fn decide(&self, budget: &Budget) -> Decision {
        self.figure.decide(self.claim, self.strictly, budget)
    }
}

/// One statement for each `prove` of a script that starts with `ring QQ[…]`.
pub fn statements(script: &str) -> Vec<Statement> {
    let mut lines = lines(script);
    let variables = lines
        .next()
        .unwrap()
        .split(['[', ']'])
        .nth(1)
        .unwrap()
        .split(", ");
    let ring = Ring::new(Domain::Rationals, variables, Order::Lex);
    let mut statement = Statement {
        claim: ring.one(),
        ring: ring.clone(),
        free: None,
        equations: Vec::new(),
        inequations: Vec::new(),
        strictly: false,
    };
    let (mut found, mut names) = (Vec::new(), HashMap::new());
    for line in lines {
        let (word, rest) = line.split_once(' ').unwrap();
        let read = |text: &str| polynomial(&ring, &names, &parse(&text.replace("!=", "=")));
        match word {
            "free" => {
                statement.free = Some(
                    rest.split(", ")
                        .map(|name| ring.index_of(name).unwrap())
                        .collect(),
                )
            }
            "assume" if rest.contains("!=") => {
                statement.inequations.push((rest.into(), read(rest)))
            }
            "assume" => statement.equations.push((rest.into(), read(rest))),
            "prove" => found.push(Statement {
                claim: read(rest),
                ..statement.clone()
            }),
            name => drop(
                rest.strip_prefix("= ")
                    .map(read)
                    .map(|value| names.insert(name.to_owned(), value)),
            ),
        }
    }
    found
}

fn polynomial(ring: &Ring, names: &HashMap<String, Polynomial>, tree: &Tree) -> Polynomial {
    let (operator, operands) = match tree {
        Tree::Word(word) => {
            let named = names
                .get(word)
                .cloned()
                .or(ring.index_of(word).map(|index| ring.variable(index)));
            return named.unwrap_or_else(|| ring.constant(number(tree).into()));
        }
        Tree::Call(operator, operands) => (operator.as_str(), operands),
    };
    match (
        operator,
        &operands
            .iter()
            .map(|operand| polynomial(ring, names, operand))
            .collect::<Vec<_>>()[..],
    ) {
        ("+", [f, g]) => ring.add(f, g),
        ("-" | "=", [f, g]) => ring.sub(f, g),
        ("-", [f]) => ring.neg(f),
        ("*", [f, g]) => ring.mul(f, g),
        ("/", [f, _]) => ring.scale(f, &number(&operands[1]).recip().into()),
        ("^", [f, n]) => ring.pow(f, n.as_constant().unwrap().to_i64().unwrap() as u32),
        _ => panic!("no such operator: {operator}"),
    }
}
