//! Polynomial rings: how to make polynomials, and how to carry them from one ring to another.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use crate::{Coefficient, Domain, Monomial, Order, Polynomial, Term};

/// A domain, named variables and a monomial order. Cloning is cheap.
///
/// ```
/// use porism_algebra::{Domain, Order, Ring};
///
/// let ring = Ring::new(Domain::Rationals, ["x", "y"], Order::Lex);
/// let (x, y) = (ring.variable(0), ring.variable(1));
/// let f = ring.mul(&ring.add(&x, &y), &ring.sub(&x, &y));
/// assert_eq!(ring.text(&f), "x^2 - y^2");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ring(Arc<(Domain, Vec<String>, Order)>);

impl Ring {
    /// A ring in these variables, the first of which is the greatest. Its methods take only
    /// polynomials that it has made; [`Ring::import`] brings others over.
    pub fn new(
        domain: Domain,
        variables: impl IntoIterator<Item = impl Into<String>>,
        order: Order,
    ) -> Self {
        let variables: Vec<String> = variables.into_iter().map(Into::into).collect();
        let order = order.fitted(variables.len());
        Self(Arc::new((domain, variables, order)))
    }

    /// Where its coefficients live.
    pub fn domain(&self) -> &Domain {
        &self.0.0
    }

    /// The names of the variables, greatest first.
    pub fn variables(&self) -> &[String] {
        &self.0.1
    }

    /// The order of its terms.
    pub fn order(&self) -> &Order {
        &self.0.2
    }

    /// The same ring in another order. [`Ring::import`] brings polynomials over.
    pub fn with_order(&self, order: Order) -> Self {
        Self::new(self.domain().clone(), self.variables(), order)
    }

    /// The index of the variable of this name.
    #[doc(hidden)]
    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.variables()
            .iter()
            .position(|variable| variable == name)
    }

    /// `stem`, or `stem` and a number: a name that no variable or parameter has.
    #[doc(hidden)]
    pub fn fresh_name(&self, stem: &str) -> String {
        let (mut name, mut number) = (stem.to_owned(), 0);
        while self.variables().contains(&name) || self.domain().parameters().contains(&name) {
            number += 1;
            name = format!("{stem}{number}");
        }
        name
    }

    #[doc(hidden)]
    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        self.order().compare(a, b)
    }

    /// The polynomial 1.
    pub fn one(&self) -> Polynomial {
        self.constant(Coefficient::ONE)
    }

    /// A whole number as a polynomial.
    pub fn integer(&self, n: i64) -> Polynomial {
        self.constant(self.domain().integer(n))
    }

    /// An element of the ring's domain as a polynomial.
    pub fn constant(&self, c: Coefficient) -> Polynomial {
        Term::new(c, Monomial::one(self.variables().len())).into()
    }

    /// The variable of this index, counting from 0.
    ///
    /// # Panics
    /// If the ring has no such variable.
    pub fn variable(&self, index: usize) -> Polynomial {
        let monomial = Monomial::one(self.variables().len()).with_exponent(index, 1);
        Term::new(Coefficient::ONE, monomial).into()
    }

    /// The sum of terms that come in any order, and may repeat or be zero.
    pub fn polynomial(&self, terms: impl IntoIterator<Item = Term>) -> Polynomial {
        self.sum_of_terms(terms.into_iter().collect())
    }

    fn sum_of_terms(&self, mut terms: Vec<Term>) -> Polynomial {
        terms.sort_unstable_by(|a, b| self.compare(&b.monomial, &a.monomial));
        terms.dedup_by(|next, kept| {
            let like = next.monomial == kept.monomial;
            if like {
                kept.coefficient = self.domain().add(&kept.coefficient, &next.coefficient);
            }
            like
        });
        terms.retain(|term| !term.coefficient.is_zero());
        Polynomial::from_sorted(terms)
    }

    /// Brings over a polynomial of the same domain, whose variable `i` becomes variable
    /// `place(i)` here. It is `None` if a variable that occurs has no place of its own.
    #[doc(hidden)]
    pub fn rename(
        &self,
        f: &Polynomial,
        place: &dyn Fn(usize) -> Option<usize>,
    ) -> Option<Polynomial> {
        let moved = |term: &Term| {
            let mut exponents = vec![0; self.variables().len()];
            for variable in term.monomial.variables() {
                let slot = exponents
                    .get_mut(place(variable)?)
                    .filter(|slot| **slot == 0)?;
                *slot = term.monomial.exponents()[variable];
            }
            Some(Term::new(
                term.coefficient.clone(),
                Monomial::new(&exponents),
            ))
        };
        f.terms()
            .iter()
            .map(moved)
            .collect::<Option<_>>()
            .map(|terms| self.sum_of_terms(terms))
    }
}

/// As a sheet declares it, after the word `ring`.
impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}[{}] {}",
            self.domain(),
            self.variables().join(", "),
            self.order()
        )
    }
}
