//! When two curves touch.

use super::curves::{Curve, Line, Quadric};
use super::margin;
use super::number::{Approximation, Num};
use super::relations::{Positive, Relation, determinant};
use crate::misuse::Misuse;
use crate::nondegeneracy::Nondegeneracy;

impl Relation {
    /// The equation for the curves' common points has a double root.
    pub(crate) fn tangent(first: &Curve, second: &Curve) -> Result<Self, Misuse> {
        let four = Num::whole(4);
        Ok(match (first, second) {
            (Curve::Line(_), Curve::Line(_)) => return Err(Misuse::TangentLines),
            (Curve::Line(line), Curve::Circle(circle))
            | (Curve::Circle(circle), Curve::Line(line)) => {
                let offset = line.direction.cross(&(&circle.centre - &line.point));
                Self::of(vec![
                    offset.square() - &circle.radius_squared * line.direction.norm(),
                ])
            }
            (Curve::Line(line), Curve::Conic(conic)) | (Curve::Conic(conic), Curve::Line(line)) => {
                let (
                    q,
                    Line {
                        point,
                        direction,
                        id,
                        ..
                    },
                ) = (&conic.quadric, line);
                let discriminant = q.gradient(point).dot(direction).square()
                    - four * q.leading(direction) * q.at(point);
                Self::of(vec![discriminant]).provided(
                    Nondegeneracy::NoAsymptote {
                        line: *id,
                        conic: conic.id,
                    },
                    vec![q.leading(direction)],
                )
            }
            (Curve::Circle(k), Curve::Circle(l)) => {
                let (centres, r, s) = (&l.centre - &k.centre, &k.radius_squared, &l.radius_squared);
                Self::of(vec![(centres.norm() - r - s).square() - four * r * s])
                    .provided(Nondegeneracy::NotConcentric(k.id, l.id), centres.parts())
            }
            _ => Self::conics_touch(first, second),
        })
    }

    /// Two conics touch when two of the three line pairs in their pencil coincide. A single point
    /// of contact is real, as it is its own conjugate. But if that pair is a double line, there are
    /// two, and they are real only if the line meets the conics.
    fn conics_touch(first: &Curve, second: &Curve) -> Self {
        let conics = [first.quadric(), second.quadric()];
        let [p, q] = conics.each_ref().map(matrix);
        let [a, b, c, d] = &pencil_cubic([&p, &q]);
        let (three, four, nine) = (Num::whole(3), Num::whole(4), Num::whole(9));
        let (above, below) = (nine * a * d - b * c, c.square() - &three * b * d);
        let discriminant = four * (b.square() - &three * a * c) * &below - above.square();
        let equation = Self::of(vec![discriminant]).provided(
            Nondegeneracy::NoCommonAsymptote(first.id(), second.id()),
            apart_at_infinity(&conics[0], &conics[1]),
        );

        // The double root of the cubic is above / (2·below).
        let entry = |i: usize, j: usize| (&below + &below) * &p[i][j] + &above * &q[i][j];
        let pair: Matrix = [0, 1, 2].map(|i| [0, 1, 2].map(|j| entry(i, j).shared()));
        let crossing = Vec::from_iter(adjugate(&pair).into_iter().flatten());
        let mut claim = equation.clone();
        if margin(&crossing) > Approximation::ROUNDING {
            claim = claim.provided(Nondegeneracy::OneContact(first.id(), second.id()), crossing);
        } else {
            // The pair is ±l·lᵀ, with the sign of its trace, and l meets P where lᵀ·adj(P)·l ≤ 0.
            let products = pair
                .iter()
                .flatten()
                .zip(adjugate(&p).into_iter().flatten());
            let outside = products.fold(Num::whole(0), |sum, (x, y)| sum + x * y);
            let number = -&((&pair[0][0] + &pair[1][1] + &pair[2][2]) * outside);
            let squares = vec![number.square()];
            claim.zero.extend(crossing);
            claim.positive = Some(Positive { number, squares });
        }
        Self {
            stronger: Some(Box::new(claim)),
            ..equation
        }
    }
}

type Matrix = [[Num; 3]; 3];

fn matrix(Quadric([a, b, c, d, e, f]): &Quadric) -> Matrix {
    [
        [a + a, b.clone(), d.clone()],
        [b.clone(), c + c, e.clone()],
        [d.clone(), e.clone(), f + f],
    ]
}

/// Of a symmetric matrix.
fn adjugate(m: &Matrix) -> Matrix {
    let cofactor = |i: usize, j: usize| {
        let ([p, q], [r, s]) = ([1, 2].map(|k| (i + k) % 3), [1, 2].map(|k| (j + k) % 3));
        &m[p][r] * &m[q][s] - &m[p][s] * &m[q][r]
    };
    [0, 1, 2].map(|i| [0, 1, 2].map(|j| cofactor(i, j)))
}

/// The coefficients of det(P + λ·Q). That of λᵏ takes k of its rows from Q.
fn pencil_cubic(matrices: [&Matrix; 2]) -> [Num; 4] {
    let mut cubic = [0; 4].map(Num::whole);
    for choice in 0..8usize {
        let term = determinant([0, 1, 2].map(|row| matrices[choice >> row & 1][row].each_ref()));
        let k = choice.count_ones() as usize;
        cubic[k] = &cubic[k] + term;
    }
    cubic
}

/// Resultants that all vanish if two conics touch at infinity, where nobody would call it touching.
/// Such a direction is a root of both leading forms, and of the minors of the two gradients.
fn apart_at_infinity(
    Quadric([a, b, c, d, e, _]): &Quadric,
    Quadric([f, g, h, i, j, _]): &Quadric,
) -> Vec<Num> {
    let resultant =
        |[f, g, h]: [Num; 3]| (a * &h - c * &f).square() - (a * &g - b * &f) * (b * &h - c * &g);
    let minor = |p: Num, q: Num, r: Num, s: Num| {
        [
            &p * i - &r * d,
            p * j + &q * i - r * e - &s * d,
            q * j - s * e,
        ]
    };
    let forms = [
        [f, g, h].map(Num::clone),
        minor(a + a, b.clone(), f + f, g.clone()),
        minor(b.clone(), c + c, g.clone(), h + h),
    ];
    forms.map(resultant).to_vec()
}
