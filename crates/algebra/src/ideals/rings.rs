//! The wider and reordered rings in which the operations work.

use crate::{Order, Polynomial, Ring};

#[doc(hidden)]
impl Ring {
    /// Brings over polynomials that are known to exist here.
    pub(super) fn import_all(&self, source: &Ring, polynomials: &[Polynomial]) -> Vec<Polynomial> {
        polynomials
            .iter()
            .map(|f| self.import_one(source, f))
            .collect()
    }

    pub(super) fn import_one(&self, source: &Ring, f: &Polynomial) -> Polynomial {
        self.import(source, f)
            .expect("the ring has the polynomial's variables")
    }

    /// The ring with a new variable at `place`, in grevlex.
    pub(super) fn with_variable(&self, stem: &str, place: usize) -> Ring {
        let mut names = self.variables().to_vec();
        names.insert(place, self.fresh_name(stem));
        Ring::new(self.domain().clone(), names, Order::Grevlex)
    }

    /// The ring of these groups of variables, each in grevlex and before the next.
    pub(super) fn with_blocks(&self, blocks: &[&[usize]]) -> Ring {
        let names = blocks
            .concat()
            .into_iter()
            .map(|v| self.variables()[v].clone());
        let order = blocks
            .iter()
            .map(|block| (Order::Grevlex, block.len()))
            .collect();
        Ring::new(self.domain().clone(), names, Order::Blocks(order))
    }

    /// The variables that are not among `variables`.
    pub(super) fn others(&self, variables: &[usize]) -> Vec<usize> {
        (0..self.variables().len())
            .filter(|v| !variables.contains(v))
            .collect()
    }
}
