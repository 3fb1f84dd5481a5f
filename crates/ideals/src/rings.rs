//! The wider and reordered rings in which the operations work.

use porism_algebra::{Order, Polynomial, Ring};

pub(crate) trait Rings {
    /// Brings over polynomials that are known to exist here.
    fn import_all(&self, source: &Ring, polynomials: &[Polynomial]) -> Vec<Polynomial>;

    fn import_one(&self, source: &Ring, f: &Polynomial) -> Polynomial;

    /// The ring with a new variable at `place`, in grevlex.
    fn with_variable(&self, stem: &str, place: usize) -> Ring;

    /// The ring of these groups of variables, each in grevlex and before the next.
    fn with_blocks(&self, blocks: &[&[usize]]) -> Ring;

    /// The variables that are not among `variables`.
    fn others(&self, variables: &[usize]) -> Vec<usize>;
}

impl Rings for Ring {
    fn import_all(&self, source: &Ring, polynomials: &[Polynomial]) -> Vec<Polynomial> {
        polynomials
            .iter()
            .map(|f| self.import_one(source, f))
            .collect()
    }

    fn import_one(&self, source: &Ring, f: &Polynomial) -> Polynomial {
        self.import(source, f)
            .expect("the ring has the polynomial's variables")
    }

    fn with_variable(&self, stem: &str, place: usize) -> Ring {
        let mut names = self.variables().to_vec();
        names.insert(place, self.fresh_name(stem));
        Ring::new(self.domain().clone(), names, Order::Grevlex)
    }

    fn with_blocks(&self, blocks: &[&[usize]]) -> Ring {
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

    fn others(&self, variables: &[usize]) -> Vec<usize> {
        (0..self.variables().len())
            .filter(|v| !variables.contains(v))
            .collect()
    }
}
