//! From a figure to polynomials: short ones for the classroom, and solved ones for the prover.

pub(crate) mod flatten;
pub(crate) mod formula;
pub(crate) mod gloss;
mod order;
pub(crate) mod placement;
pub(crate) mod real;
pub(crate) mod textbook;

use porism_algebra::Role;

use crate::plane::number::{Approximation, Num, Vector};
use crate::plane::{Equations, Variable};

pub fn unknown(variable: usize) -> Num {
    Num::variable(
        variable,
        Approximation {
            value: 0.0,
            scale: 0.0,
        },
    )
}

impl Equations {
    /// What vanishes. A step's own variables are never hidden inside a shared part.
    pub fn formulas(&self) -> Vec<Num> {
        let place = |&[x, y]: &[usize; 2]| Vector::new(unknown(x), unknown(y));
        match self {
            Self::Root {
                variable,
                coefficients,
            } => {
                let terms = (0..)
                    .zip(coefficients)
                    .map(|(power, c)| c * unknown(*variable).pow(power));
                vec![terms.fold(Num::whole(0), |sum, term| sum + term)]
            }
            Self::Lines { point, lines } => lines
                .iter()
                .map(|line| line.shared().at(&place(point)))
                .collect(),
            Self::Secant {
                point, line, conic, ..
            } => vec![
                line.shared().at(&place(point)),
                conic.shared().at(&place(point)),
            ],
            Self::Constraint(zero) => vec![zero.clone()],
        }
    }
}

/// u1, u2, … for the free variables and x1, x2, … for the others.
pub fn textbook_names<'a>(variables: impl Iterator<Item = &'a Variable>) -> Vec<String> {
    let mut counts = [0, 0];
    let name = |variable: &Variable| {
        let kind = usize::from(variable.role != Role::Free);
        counts[kind] += 1;
        format!("{}{}", ['u', 'x'][kind], counts[kind])
    };
    variables.map(name).collect()
}
