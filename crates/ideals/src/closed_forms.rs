//! Real roots in closed form: up to degree four, and polynomials in a power that reduce to those.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Budget, Notation, Stop};

/// A real number written with radicals. Three real roots of a cubic have no such form without
/// complex numbers, and are written with a cosine.
#[derive(Clone, Debug, PartialEq)]
pub struct ClosedForm {
    rational: BigRational,
    multiples: Vec<(BigRational, Atom)>,
}

#[derive(Clone, Debug, PartialEq)]
struct Atom {
    text: String,
    latex: String,
    value: f64,
}

impl Atom {
    fn written(&self, notation: Notation) -> &str {
        match notation {
            Notation::Text => &self.text,
            Notation::Latex => &self.latex,
        }
    }
}

fn ratio(n: i64, d: i64) -> BigRational {
    BigRational::new(n.into(), d.into())
}

fn float(q: &BigRational) -> f64 {
    q.to_f64().unwrap_or(f64::NAN)
}

impl From<BigRational> for ClosedForm {
    fn from(rational: BigRational) -> Self {
        Self {
            rational,
            multiples: Vec::new(),
        }
    }
}

impl ClosedForm {
    /// Such as `1/2 + sqrt(3)/6`, or the same in LaTeX.
    pub fn written(&self, notation: Notation) -> String {
        let constant = Some((&self.rational, None))
            .filter(|_| !self.rational.is_zero() || self.multiples.is_empty());
        let mut text = String::new();
        for (q, atom) in constant
            .into_iter()
            .chain(self.multiples.iter().map(|(q, atom)| (q, Some(atom))))
        {
            let signs = if text.is_empty() {
                ["", "-"]
            } else {
                [" + ", " - "]
            };
            text += signs[usize::from(q.is_negative())];
            let (n, d) = (q.numer().abs(), q.denom());
            let top = match (atom.map(|atom| atom.written(notation)), notation) {
                (None, _) => n.to_string(),
                (Some(atom), _) if n.is_one() => atom.to_owned(),
                (Some(atom), Notation::Text) => format!("{n}*{atom}"),
                (Some(atom), Notation::Latex) => format!("{n} {atom}"),
            };
            text += &match notation {
                _ if d.is_one() => top,
                Notation::Text => format!("{top}/{d}"),
                Notation::Latex => format!("\\frac{{{top}}}{{{d}}}"),
            };
        }
        text
    }

    fn atom(text: String, latex: String, value: f64) -> Self {
        Self {
            rational: BigRational::zero(),
            multiples: vec![(BigRational::one(), Atom { text, latex, value })],
        }
    }

    pub(super) fn value(&self) -> f64 {
        float(&self.rational)
            + self
                .multiples
                .iter()
                .map(|(q, atom)| float(q) * atom.value)
                .sum::<f64>()
    }

    fn plus(mut self, other: impl Into<Self>) -> Self {
        let other = other.into();
        self.rational += other.rational;
        self.multiples.extend(other.multiples);
        self
    }

    fn times(&self, factor: &BigRational) -> Self {
        let multiples = self.multiples.iter().filter(|_| !factor.is_zero());
        Self {
            rational: &self.rational * factor,
            multiples: multiples
                .map(|(q, atom)| (q * factor, atom.clone()))
                .collect(),
        }
    }

    /// The real k-th root. The k-th powers of small primes come out from under it, and so does the
    /// denominator of a square or cube root.
    fn root(&self, k: u32) -> Self {
        if self.value() < 0.0 && k % 2 == 1 {
            return self.times(&ratio(-1, 1)).root(k).times(&ratio(-1, 1));
        }
        let parts = || {
            self.multiples
                .iter()
                .map(|(q, _)| q)
                .chain([&self.rational])
        };
        let denominator = parts().fold(Integer::ONE, |d, q| d.lcm(&q.denom().clone().into()));
        let numerator = parts().fold(Integer::ZERO, |n, q| n.gcd(&q.numer().clone().into()));
        if numerator.is_zero() {
            return self.clone();
        }
        let (top, bottom) = match k {
            ..=3 => (
                kth_power_part(numerator * denominator.pow(k - 1), k),
                denominator,
            ),
            _ => (kth_power_part(numerator, k), kth_power_part(denominator, k)),
        };
        let outside = BigRational::new(top.into(), bottom.into());
        let inside = self.times(&outside.pow(-(k as i32)));
        if inside.multiples.is_empty() && inside.rational.is_one() {
            return outside.into();
        }
        let (text, latex) = match (
            k,
            inside.written(Notation::Text),
            inside.written(Notation::Latex),
        ) {
            (2, text, latex) => (format!("sqrt({text})"), format!("\\sqrt{{{latex}}}")),
            (_, text, latex) => (
                format!("root({text}, {k})"),
                format!("\\sqrt[{k}]{{{latex}}}"),
            ),
        };
        Self::atom(text, latex, inside.value().powf(1.0 / f64::from(k))).times(&outside)
    }

    fn both_signs(self) -> [Self; 2] {
        [self.times(&ratio(-1, 1)), self]
    }
}

/// A number whose k-th power divides `n`: the largest, unless that needs `n` factored.
fn kth_power_part(mut n: Integer, k: u32) -> Integer {
    let (mut part, mut smooth) = (Integer::ONE, Vec::new());
    for p in (2..1000u32).take_while(|_| k < 100) {
        while n.residue(p) == 0 {
            n = n / Integer::from(p);
            smooth.push(p);
        }
    }
    for run in smooth.chunk_by(u32::eq) {
        part *= &Integer::from(run[0]).pow(run.len() as u32 / k);
    }
    let root = Integer::from(n.as_big().nth_root(k));
    if root.pow(k) == n { part * root } else { part }
}

/// Formulas for the real roots of an irreducible polynomial in variable 0, among others.
pub(super) fn closed_forms(f: &IntPoly, budget: &Budget) -> Result<Vec<ClosedForm>, Stop> {
    let lead = BigInt::from(f.leading_coefficient().clone());
    let over_lead =
        |c: &IntPoly| BigRational::new(c.leading_coefficient().clone().into(), lead.clone());
    let monic: Vec<_> = f.coefficients(0).iter().map(over_lead).collect();
    formulas(&monic, budget)
}

/// Formulas for the real roots of a monic irreducible polynomial, among others that are not real.
fn formulas(f: &[BigRational], budget: &Budget) -> Result<Vec<ClosedForm>, Stop> {
    let degree = f.len() - 1;
    if degree == 1 {
        return Ok(vec![(-&f[0]).into()]);
    }
    if !f[degree - 1].is_zero() && degree <= 32 {
        // Shifting by the mean of the roots removes the second term.
        let (mean, mut g) = (-&f[degree - 1] / BigInt::from(degree), f.to_vec());
        for k in (1..=degree).flat_map(|start| (start..=degree).rev()) {
            g[k - 1] = &g[k - 1] + &g[k] * &mean;
        }
        return Ok(formulas(&g, budget)?
            .into_iter()
            .map(|y| y.plus(mean.clone()))
            .collect());
    }
    let stride = (0..=degree)
        .filter(|&e| !f[e].is_zero())
        .fold(0, num_integer::gcd);
    Ok(match (stride, f) {
        (2.., _) => {
            let powers = formulas(
                &f.iter().step_by(stride).cloned().collect::<Vec<_>>(),
                budget,
            )?;
            let roots = powers
                .iter()
                .map(|z| z.root(stride as u32))
                .filter(|y| y.value().is_finite());
            roots
                .flat_map(|y| y.both_signs().into_iter().skip(stride % 2))
                .collect()
        }
        (_, [q, p, _, _]) => cubic(p, q),
        (_, [r, q, p, _, _]) => quartic(p, q, r, budget)?,
        _ => Vec::new(),
    })
}

/// The real roots of y³ + py + q, by Cardano's formula if there is one and by Viète's if three.
fn cubic(p: &BigRational, q: &BigRational) -> Vec<ClosedForm> {
    let (half, third) = (q * ratio(-1, 2), p * ratio(-1, 3));
    let discriminant = half.pow(2) - third.pow(3);
    if discriminant.is_positive() {
        let [u, v] = ClosedForm::from(discriminant)
            .root(2)
            .both_signs()
            .map(|s| s.plus(half.clone()).root(3));
        return vec![v.plus(u)];
    }
    let radius = ClosedForm::from(third.clone()).root(2);
    let cosine = radius.times(&(half / third.pow(2)));
    let root = |turn: u32| {
        let (text, latex) = match turn {
            0 => (String::new(), String::new()),
            _ => (
                format!(" + {turn}*pi/3"),
                format!(" + \\frac{{{turn}\\pi}}{{3}}"),
            ),
        };
        let (scale, surd) = radius
            .multiples
            .first()
            .map_or((&radius.rational, None), |(q, atom)| (q, Some(atom)));
        let text = format!(
            "{}cos(acos({})/3{text})",
            surd.map_or(String::new(), |s| s.text.clone() + "*"),
            cosine.written(Notation::Text)
        );
        let latex = format!(
            "{}\\cos\\left(\\frac{{1}}{{3}}\\arccos\\left({}\\right){latex}\\right)",
            surd.map_or("", |s| &s.latex),
            cosine.written(Notation::Latex)
        );
        let angle = (cosine.value().acos() + f64::from(turn) * std::f64::consts::PI) / 3.0;
        ClosedForm::atom(text, latex, surd.map_or(1.0, |s| s.value) * angle.cos())
            .times(&(scale * ratio(2, 1)))
    };
    [0, 2, 4].map(root).into()
}

/// The roots (s ± √(−2p − s² − 2q/s))/2 of y⁴ + py² + qy + r, where s² is a positive root of the
/// resolvent cubic, after Descartes.
fn quartic(
    p: &BigRational,
    q: &BigRational,
    r: &BigRational,
    budget: &Budget,
) -> Result<Vec<ClosedForm>, Stop> {
    let resolvent = [
        -q.pow(2),
        p.pow(2) - r * ratio(4, 1),
        p * ratio(2, 1),
        ratio(1, 1),
    ];
    let common: BigInt = resolvent.iter().map(BigRational::denom).product();
    let resolvent = IntPoly::from_terms(
        resolvent
            .iter()
            .zip(0..)
            .map(|(c, e)| ([e], (c * &common).to_integer().into())),
    );
    let mut squares = Vec::new();
    for (factor, _) in resolvent.factor(budget)?.factors {
        squares.extend(closed_forms(&factor, budget)?);
    }
    let Some(square) = squares.iter().find(|square| square.value() > 0.0) else {
        return Ok(Vec::new());
    };
    let s = square.root(2);
    let inverse = if square.multiples.is_empty() {
        s.times(&square.rational.recip())
    } else {
        let latex = format!(
            "\\left({}\\right)^{{-1/2}}",
            square.written(Notation::Latex)
        );
        ClosedForm::atom(
            format!("({})^(-1/2)", square.written(Notation::Text)),
            latex,
            s.value().recip(),
        )
    };
    let mut roots = Vec::new();
    for (s, inverse) in s.both_signs().into_iter().zip(inverse.both_signs()) {
        let radicand = square
            .times(&ratio(-1, 1))
            .plus(p * ratio(-2, 1))
            .plus(inverse.times(&(q * ratio(-2, 1))));
        roots.extend(
            radicand
                .root(2)
                .both_signs()
                .map(|root| s.clone().plus(root).times(&ratio(1, 2))),
        );
    }
    Ok(roots)
}
