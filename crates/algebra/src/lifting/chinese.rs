//! The Chinese remainder theorem for many coefficients and one list of primes.
//!
//! With M the product of the primes, x = Σ (xᵢ·wᵢ mod pᵢ)·M/pᵢ modulo M, where wᵢ is the inverse of
//! M/pᵢ modulo pᵢ. The sum is formed along a tree of products.

use num_bigint::{BigInt, BigUint};

use crate::f4::Field;
use crate::integral::Integer;
use crate::{Budget, Stop};

/// Up to this many primes are combined digit by digit, without allocating.
const LEAF: usize = 32;

pub(super) struct Remaindering {
    fields: Vec<Field>,
    /// The wᵢ, in plain form.
    weights: Vec<u32>,
    tree: Tree,
    pub(super) modulus: Integer,
}

struct Tree {
    product: BigUint,
    halves: Option<Box<[Tree; 2]>>,
}

impl Remaindering {
    pub(super) fn new(fields: &[Field], budget: &Budget) -> Result<Self, Stop> {
        let weight = |field: &Field| {
            budget.check()?;
            let others = fields.iter().filter(|other| other.p != field.p);
            let cofactor = others.fold(1, |product, other| {
                field.mul(field.stored(other.p), product)
            });
            Ok(field.plain(field.reciprocal(cofactor).into()))
        };
        let tree = Tree::new(fields);
        let modulus = BigInt::from(tree.product.clone()).into();
        Ok(Self {
            fields: fields.to_vec(),
            weights: fields.iter().map(weight).collect::<Result<_, _>>()?,
            tree,
            modulus,
        })
    }

    /// The weights with which [`combine`](Self::combine) also multiplies by `factor`.
    pub(super) fn weights(&self, factor: &Integer) -> Vec<u32> {
        let scaled =
            |(field, &weight): (&Field, _)| field.mul(field.stored(field.residue(factor)), weight);
        self.fields.iter().zip(&self.weights).map(scaled).collect()
    }

    /// The number of least absolute value that has these residues, given in stored form.
    pub(super) fn combine(&self, residues: impl Iterator<Item = u32>, weights: &[u32]) -> Integer {
        let weighted = self
            .fields
            .iter()
            .zip(residues)
            .zip(weights)
            .map(|((field, x), &w)| field.mul(x, w));
        let weighted: Vec<u32> = weighted.collect();
        // The sum over M is Σ yᵢ/pᵢ, so rounding that gives the multiple of M to take off. If the
        // rounding errs, the result is near ±M/2 all the same, and has the right residues.
        let ratio: f64 = weighted
            .iter()
            .zip(&self.fields)
            .map(|(&y, field)| f64::from(y) / f64::from(field.p))
            .sum();
        let multiple = &self.tree.product * (ratio + 0.5) as u32;
        (BigInt::from(self.tree.sum(&self.fields, &weighted)) - BigInt::from(multiple)).into()
    }
}

impl Tree {
    fn new(fields: &[Field]) -> Self {
        if fields.len() <= LEAF {
            return Self {
                product: fields.iter().map(|field| field.p).product(),
                halves: None,
            };
        }
        let (left, right) = fields.split_at(fields.len() / 2);
        let halves = [Self::new(left), Self::new(right)];
        Self {
            product: &halves[0].product * &halves[1].product,
            halves: Some(Box::new(halves)),
        }
    }

    /// Σ yᵢ·M/pᵢ over this subtree.
    fn sum(&self, fields: &[Field], values: &[u32]) -> BigUint {
        if let Some([left, right]) = self.halves.as_deref() {
            let middle = fields.len() / 2;
            return left.sum(&fields[..middle], &values[..middle]) * &right.product
                + right.sum(&fields[middle..], &values[middle..]) * &left.product;
        }
        // Each prime turns (sum, product) into (sum·p + product·y, product·p), one digit longer.
        let (mut sum, mut product) = ([0u32; LEAF + 1], [0u32; LEAF + 1]);
        product[0] = 1;
        for (count, (field, &y)) in fields.iter().zip(values).enumerate() {
            let (p, y) = (u64::from(field.p), u64::from(y));
            let (mut s, mut m) = (0, 0);
            for digit in 0..count + 1 {
                s = (s >> 32) + u64::from(sum[digit]) * p + u64::from(product[digit]) * y;
                m = (m >> 32) + u64::from(product[digit]) * p;
                (sum[digit], product[digit]) = (s as u32, m as u32);
            }
        }
        BigUint::from_slice(&sum[..fields.len()])
    }
}
