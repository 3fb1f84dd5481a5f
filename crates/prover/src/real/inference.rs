//! The rules by which the signs that a polynomial may have are narrowed.
//!
//! Nothing else can add to what is known, so a poor choice in the search costs time and never
//! truth. They are the rules of the certificate, apart from [`Rule::Cells`].

use std::collections::BTreeSet;
use std::rc::Rc;

use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Budget, Predicate, Signs};

use super::halt::{Fact, Halt, Outcome};
use super::table::{Multiple, Poly, Powers, Table, lead};

/// A polynomial has one of these signs, given the premises.
#[derive(Clone, Debug)]
pub(super) struct Inference {
    pub poly: Poly,
    pub signs: Signs,
    pub rule: Rule,
    pub premises: Vec<Fact>,
}

#[derive(Clone, Debug)]
pub(super) enum Rule {
    /// By the [`Relation`] of this number.
    Use(usize),
    /// By the signs of its terms.
    Terms,
    /// These products add up to zero.
    Identity(Shape, Rc<[Product]>),
    /// It is lead^`power`·`of`, less a multiple of the equation `by`, over a number.
    Remainder {
        of: Poly,
        by: Poly,
        variable: usize,
        power: u32,
        over: Integer,
    },
    /// It is the equation of a new variable, in which it is linear.
    Let { variable: usize, name: String },
    /// A case is opened.
    Suppose,
    /// The case that this inference opened has led to a contradiction.
    Close(Fact),
    /// A cylindrical decomposition shows that the premises hold nowhere.
    Cells,
}

/// What kind of identity one is, for the reader. Its first product is what the others explain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Factors,
    Squares,
    /// (A + B·r)(A − B·r), which is free of the square root r.
    Conjugate,
    Sum,
}

#[derive(Clone, Debug)]
pub(super) struct Product {
    pub coefficient: Integer,
    pub powers: Powers,
}

/// A hypothesis, which holds, or the claim, which is supposed not to.
#[derive(Clone, Debug)]
pub(super) struct Relation {
    pub predicate: Predicate<Poly>,
    pub holds: bool,
    /// The polynomials that it speaks of.
    pub atoms: Vec<Poly>,
}

/// What is known in the case in hand.
pub(super) struct Knowledge<'a> {
    pub table: Table,
    pub relations: Vec<Relation>,
    pub inferences: Vec<Inference>,
    pub budget: &'a Budget,
    /// Each variable as a polynomial, with its name and the inference that brought it in.
    pub variables: Vec<(Poly, String, Option<Fact>)>,

    /// The latest inference about each polynomial, and how to take those back.
    latest: Vec<Option<Fact>>,
    trail: Vec<(Poly, Option<Fact>)>,
}

/// A moment to which knowledge can be taken back.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    trail: usize,
    variables: usize,
    inferences: usize,
}

pub(super) fn sign_of(n: &Integer) -> Signs {
    Signs::of(n.signum().cmp(&0))
}

/// The inferences from `first` on that `last` rests on, in order.
pub(super) fn support(inferences: &[Inference], first: Fact, last: Fact) -> Vec<Fact> {
    let mut is_needed = vec![false; last + 1];
    is_needed[last] = true;
    for fact in (first..=last).rev() {
        if is_needed[fact] {
            (inferences[fact].premises.iter()).for_each(|&premise| is_needed[premise] = true);
        }
    }
    (first..=last).filter(|&fact| is_needed[fact]).collect()
}

impl<'a> Knowledge<'a> {
    pub(super) fn new(names: impl Iterator<Item = String>, budget: &'a Budget) -> Self {
        let mut table = Table::new();
        let variable = |(index, name)| (table.variable(index), name, None);
        let constant = |poly, signs| Inference {
            poly,
            signs,
            rule: Rule::Terms,
            premises: Vec::new(),
        };
        Self {
            variables: names.enumerate().map(variable).collect(),
            table,
            relations: Vec::new(),
            inferences: vec![
                constant(Poly::ZERO, Signs::ZERO),
                constant(Poly::ONE, Signs::POSITIVE),
            ],
            budget,
            latest: vec![Some(0), Some(1)],
            trail: Vec::new(),
        }
    }

    pub(super) fn add_relation(&mut self, predicate: &Predicate<IntPoly>, holds: bool) {
        let mut atoms = Vec::new();
        let Ok(predicate) = predicate.try_map(|f, signs| {
            let (content, poly) = self.table.enter(f);
            atoms.extend((!atoms.contains(&poly)).then_some(poly));
            Ok::<_, std::convert::Infallible>(Predicate::sign(poly, signs * sign_of(&content)))
        });
        (self.relations).push(Relation {
            predicate,
            holds,
            atoms,
        });
    }

    fn fact(&self, poly: Poly) -> Option<Fact> {
        self.latest.get(poly.0).copied().flatten()
    }

    pub(super) fn signs(&self, poly: Poly) -> Signs {
        (self.fact(poly)).map_or(Signs::ANY, |fact| self.inferences[fact].signs)
    }

    pub(super) fn signs_of_variable(&self, variable: usize) -> Signs {
        self.signs(self.variables[variable].0)
    }

    pub(super) fn signs_of_product(&self, powers: &[(Poly, u32)]) -> Signs {
        let factors = powers.iter().map(|&(poly, n)| self.signs(poly).pow(n));
        factors.fold(Signs::POSITIVE, |product, factor| product * factor)
    }

    /// Records an inference from what is known of the polynomials `from`.
    fn record(&mut self, poly: Poly, signs: Signs, rule: Rule, from: &[Poly]) -> Fact {
        let mut premises = BTreeSet::from_iter(from.iter().filter_map(|&other| self.fact(other)));
        for &mentioned in from.iter().chain([&poly]) {
            let degrees = self.table[mentioned].degrees().iter().zip(&self.variables);
            premises.extend(degrees.filter_map(|(&n, &(.., fact))| fact.filter(|_| n > 0)));
        }
        let narrowed = signs & self.signs(poly);
        premises.extend(self.fact(poly).filter(|_| narrowed != signs));
        self.inferences.push(Inference {
            poly,
            signs: narrowed,
            rule,
            premises: premises.into_iter().collect(),
        });
        self.latest.resize(self.latest.len().max(poly.0 + 1), None);
        let fact = self.inferences.len() - 1;
        self.trail.push((poly, self.latest[poly.0].replace(fact)));
        fact
    }

    fn unless_empty(&self, fact: Fact) -> Outcome {
        match self.inferences[fact].signs {
            Signs::NONE => Err(Halt::Refuted(fact)),
            _ => Ok(()),
        }
    }

    /// Whether this is news.
    fn narrow(&mut self, poly: Poly, signs: Signs, rule: Rule, from: &[Poly]) -> Outcome<bool> {
        if self.signs(poly).within(signs) {
            return Ok(false);
        }
        let fact = self.record(poly, signs, rule, from);
        self.unless_empty(fact).map(|()| true)
    }

    /// Narrows the polynomials of a relation to the signs that let it be so, and lists those.
    pub(super) fn by_relation(&mut self, number: usize) -> Outcome<Vec<Poly>> {
        let Relation {
            predicate,
            holds,
            atoms,
        } = self.relations[number].clone();
        let mut narrowed = Vec::new();
        self.table.work += (atoms.len() as u64).pow(2);
        for &atom in atoms.iter().chain(atoms.is_empty().then_some(&Poly::ONE)) {
            let allows = |&sign: &Signs| {
                let signs = |&poly: &Poly| if poly == atom { sign } else { self.signs(poly) };
                predicate.truth(signs) != Some(!holds)
            };
            let signs = Signs::ANY.each().filter(allows);
            let signs = signs.fold(Signs::NONE, |all, sign| all | sign);
            let others = Vec::from_iter(atoms.iter().copied().filter(|&other| other != atom));
            if self.narrow(atom, signs, Rule::Use(number), &others)? {
                narrowed.push(atom);
            }
        }
        Ok(narrowed)
    }

    /// The signs of one term.
    pub(super) fn signs_of_term(&self, exponents: &[u32], coefficient: &Integer) -> Signs {
        let powers = exponents.iter().enumerate().filter(|&(_, &n)| n > 0);
        powers.fold(sign_of(coefficient), |signs, (variable, &n)| {
            match self.signs_of_variable(variable) {
                Signs::POSITIVE => signs,
                own => signs * own.pow(n),
            }
        })
    }

    /// The signs that a polynomial's terms allow it, to which it is narrowed.
    pub(super) fn by_terms(&mut self, poly: Poly) -> Outcome<Signs> {
        let (f, mut signs) = (self.table[poly].clone(), Signs::ZERO);
        for (exponents, coefficient) in f.terms() {
            signs = signs + self.signs_of_term(exponents, coefficient);
            if signs == Signs::ANY {
                return Ok(signs);
            }
        }
        let variables = Vec::from_iter(f.variables().into_iter().map(|v| self.variables[v].0));
        self.narrow(poly, signs, Rule::Terms, &variables)?;
        Ok(signs)
    }

    /// The product of a number and some polynomials.
    pub(super) fn product(&mut self, number: impl Into<Integer>, factors: &[&IntPoly]) -> Product {
        let (mut coefficient, mut powers) = (number.into(), Powers::new());
        for factor in factors {
            let (content, poly) = self.table.enter(factor);
            coefficient *= &content;
            match powers.iter_mut().find(|(known, _)| *known == poly) {
                Some((_, exponent)) => *exponent += 1,
                None => powers.extend((poly != Poly::ONE).then_some((poly, 1))),
            }
        }
        Product {
            coefficient,
            powers,
        }
    }

    /// The signs of a polynomial under which the products could add up to zero.
    pub(super) fn allowed_by(&self, identity: &[Product], poly: Poly) -> Signs {
        let allows = |&sign: &Signs| {
            let signs = |&(own, n): &(Poly, u32)| match own == poly {
                true => sign.pow(n),
                false => self.signs(own).pow(n),
            };
            let products = identity.iter().map(|product| {
                let factors = product.powers.iter().map(signs);
                factors.fold(sign_of(&product.coefficient), |all, factor| all * factor)
            });
            (products.fold(Signs::ZERO, |sum, signs| sum + signs)).meets(Signs::ZERO)
        };
        let signs = Signs::ANY.each().filter(allows);
        signs.fold(Signs::NONE, |all, sign| all | sign)
    }

    /// Narrows each polynomial among products that add up to zero, and lists those narrowed.
    pub(super) fn by_identity(&mut self, shape: Shape, identity: &[Product]) -> Outcome<Vec<Poly>> {
        let mut polys = Vec::new();
        for &(poly, _) in identity.iter().flat_map(|product| &product.powers) {
            polys.extend((!polys.contains(&poly)).then_some(poly));
        }
        let mut narrowed = Vec::new();
        while let Some((poly, signs)) = (polys.iter())
            .map(|&poly| (poly, self.allowed_by(identity, poly)))
            .find(|&(poly, signs)| !self.signs(poly).within(signs))
        {
            if narrowed.is_empty() && !self.looks_true(identity) {
                debug_assert!(false, "the search offered a false identity");
                return Err(Halt::Stuck);
            }
            let others = Vec::from_iter(polys.iter().copied().filter(|&other| other != poly));
            self.narrow(poly, signs, Rule::Identity(shape, identity.into()), &others)?;
            narrowed.push(poly);
        }
        Ok(narrowed)
    }

    /// The identities are true by construction. This tries each at one point, as a guard.
    fn looks_true(&self, identity: &[Product]) -> bool {
        const PRIME: u32 = 2_147_483_647;
        let mut random = fastrand::Rng::with_seed(self.inferences.len() as u64);
        let point = Vec::from_iter(self.variables.iter().map(|_| random.u32(..PRIME)));
        let value = |product: &Product| {
            let factors = (product.powers.iter()).flat_map(|&(poly, n)| {
                std::iter::repeat_n(self.table[poly].residue_at(&point, PRIME), n as usize)
            });
            let start = u64::from(product.coefficient.residue(PRIME));
            factors.fold(start, |all, factor| {
                all * u64::from(factor) % u64::from(PRIME)
            })
        };
        identity.iter().map(value).sum::<u64>() % u64::from(PRIME) == 0
    }

    /// The leading coefficient of a polynomial in a variable.
    pub(super) fn lead(&mut self, poly: Poly, variable: usize) -> Multiple {
        let lead = lead(&self.table[poly], variable);
        self.table.enter(&lead)
    }

    /// Takes a variable out of a polynomial, as far as the equation `by` can. If its leading
    /// coefficient is not zero, the remainder says just what the polynomial did.
    pub(super) fn by_remainder(&mut self, of: Poly, by: Poly, variable: usize) -> Outcome<Poly> {
        if self.signs(by) != Signs::ZERO {
            debug_assert!(false, "the search divided by what is no equation");
            return Err(Halt::Stuck);
        }
        let ((content, lead), own) = (self.lead(by, variable), self.signs(of));
        let factor = sign_of(&content) * self.signs(lead);
        let even = factor == -factor && own != -own;
        let ((over, remainder), power) =
            (self.table).remainder((of, by, variable), even, self.budget)?;
        let signs = sign_of(&over) * factor.pow(power) * own;
        let rule = Rule::Remainder {
            of,
            by,
            variable,
            power,
            over,
        };
        self.narrow(remainder, signs, rule, &[of, by, lead])?;
        Ok(remainder)
    }

    /// Brings in a variable for a quotient whose denominator is known not to be zero. It gives
    /// the variable and its equation.
    pub(super) fn introduce(
        &mut self,
        wishes: &[&str],
        numerator: &IntPoly,
        denominator: &IntPoly,
    ) -> Outcome<(usize, Poly)> {
        let (below, variable) = (self.table.enter(denominator).1, self.variables.len());
        if self.signs(below).meets(Signs::ZERO) {
            return Err(Halt::Stuck);
        }
        let numbered = (1..).map(|n| format!("t{n}"));
        let mut names = wishes.iter().map(|&wish| wish.to_owned()).chain(numbered);
        let is_new = |name: &String| self.variables.iter().all(|(_, known, _)| known != name);
        let name = names.find(is_new).unwrap_or_default();
        let unknown = IntPoly::variable(variable);
        let equation = self.table.enter(&(denominator * &unknown - numerator)).1;
        let rule = Rule::Let {
            variable,
            name: name.clone(),
        };
        let fact = self.record(equation, Signs::ZERO, rule, &[below]);
        (self.variables).push((self.table.variable(variable), name, Some(fact)));
        let identity = [
            self.product(1, &[denominator, &unknown]),
            self.product(-1, &[numerator]),
            self.product(-1, &[&(denominator * &unknown - numerator)]),
        ];
        self.by_identity(Shape::Sum, &identity)?;
        Ok((variable, equation))
    }

    /// The contradiction that a cylindrical decomposition has found among these polynomials.
    pub(super) fn by_cells(&mut self, polys: &[Poly]) -> Halt {
        Halt::Refuted(self.record(Poly::ONE, Signs::NONE, Rule::Cells, polys))
    }

    pub(super) fn mark(&self) -> Mark {
        Mark {
            trail: self.trail.len(),
            variables: self.variables.len(),
            inferences: self.inferences.len(),
        }
    }

    fn forget(&mut self, mark: Mark) {
        for (poly, earlier) in self.trail.drain(mark.trail..).rev() {
            self.latest[poly.0] = earlier;
        }
        self.variables.truncate(mark.variables);
    }

    /// Forgets all since the mark, and the inferences too, as they have led nowhere.
    pub(super) fn abandon(&mut self, mark: Mark) {
        self.forget(mark);
        self.inferences.truncate(mark.inferences);
    }

    /// Opens a case, in which the polynomial has some of the signs that it may have.
    pub(super) fn suppose(&mut self, poly: Poly, signs: Signs) -> Mark {
        let mark = self.mark();
        self.record(poly, signs & self.signs(poly), Rule::Suppose, &[]);
        mark
    }

    /// Closes a case that has been refuted. If the refutation has made no use of what was
    /// supposed, it is one of the enclosing case too.
    pub(super) fn close(&mut self, mark: Mark, contradiction: Fact) -> Outcome {
        let supposed = mark.inferences;
        if contradiction < supposed
            || support(&self.inferences, supposed, contradiction)[0] != supposed
        {
            return Err(Halt::Refuted(contradiction));
        }
        self.forget(mark);
        let Inference { poly, signs, .. } = self.inferences[supposed];
        let fact = self.record(poly, !signs, Rule::Close(supposed), &[]);
        self.inferences[fact].premises.push(contradiction);
        self.unless_empty(fact)
    }
}
