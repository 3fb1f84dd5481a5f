//! What there is to draw for an answer, in a form that can be kept and drawn again.

use porism_algebra::{Budget, Domain, Polynomial, Ring};
use porism_ideals::Lagrange;
use serde::{Deserialize, Serialize};

/// The polynomials behind a picture, as text with whole coefficients. Pass it to [`plot`](super::plot).
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct PlotSource {
    pub(crate) variables: Vec<String>,
    pub(crate) parameters: Vec<String>,
    /// The horizontal and the vertical variable; none for a linkage or a shape in space.
    pub(crate) axes: Vec<String>,
    /// Curves that the question gave.
    pub(crate) given: Vec<String>,
    /// Systems whose real zeros are the answer.
    pub(crate) systems: Vec<Vec<String>>,
    /// A function whose level curves through those zeros are drawn.
    pub(crate) levels: Option<[String; 2]>,
    /// A family of curves, the variables that run through it, and the equation between two such.
    pub(crate) family: Option<(String, Vec<String>, Option<String>)>,
    /// Fractions: x and y of each joint of a linkage, or the coordinates of a shape in space.
    pub(crate) joints: Vec<[String; 2]>,
    pub(crate) space: Vec<[String; 2]>,
}

/// Longer polynomials are not drawn, since rounding would swamp them.
const TERMS: usize = 2000;

/// A polynomial as a numerator and a denominator.
fn fraction(ring: &Ring, f: &Polynomial) -> Option<[String; 2]> {
    let names = [ring.variables(), ring.domain().parameters()].concat();
    let (top, bottom) = ring.to_integral(f, &Budget::unlimited()).ok()?;
    (top.len() <= TERMS && top.total_degree() <= 60 && top.height() < 900)
        .then(|| [top.text(&names), bottom.text(&names)])
}

fn equation(ring: &Ring, f: &Polynomial) -> Option<String> {
    fraction(ring, f).map(|[top, _]| top)
}

fn equations(ring: &Ring, polynomials: &[Polynomial]) -> Option<Vec<String>> {
    polynomials.iter().map(|f| equation(ring, f)).collect()
}

/// The variables that occur; or both, in a ring that has just two.
fn variables_of(ring: &Ring, polynomials: &[Polynomial]) -> Vec<usize> {
    let count = ring.variables().len();
    (0..count)
        .filter(|&v| count == 2 || polynomials.iter().any(|f| f.degree(v) > 0))
        .collect()
}

impl PlotSource {
    /// Nothing yet, over coefficients that have real values.
    fn empty(ring: &Ring) -> Option<Self> {
        let parameters = ring.domain().parameters().to_vec();
        let real = matches!(ring.domain(), Domain::Rationals | Domain::Parameters(_));
        real.then(|| Self {
            variables: ring.variables().to_vec(),
            parameters,
            ..Self::default()
        })
    }

    /// The plane of two variables, the first in the alphabet running across.
    pub(crate) fn plane(ring: &Ring, variables: &[usize]) -> Option<Self> {
        let &[a, b] = variables else { return None };
        let (a, b) = (&ring.variables()[a], &ring.variables()[b]);
        Some(Self {
            axes: vec![a.min(b).clone(), a.max(b).clone()],
            ..Self::empty(ring)?
        })
    }

    pub(crate) fn of_curves(ring: &Ring, curves: &[Polynomial]) -> Option<Self> {
        let plane = Self::plane(ring, &variables_of(ring, curves))?;
        Some(Self {
            given: equations(ring, curves)?,
            ..plane
        })
    }

    /// The zeros of an ideal, over the `background` that its question has drawn, if they fit there.
    pub(crate) fn of_zeros(
        ring: &Ring,
        ideal: &[Polynomial],
        background: Option<Self>,
    ) -> Option<Self> {
        let occurs = |v: &usize| ideal.iter().any(|f| f.degree(*v) > 0);
        let fits = |source: &Self| {
            (0..ring.variables().len())
                .filter(occurs)
                .all(|v| source.axes.contains(&ring.variables()[v]))
        };
        let source = match background {
            Some(source) if source.axes.is_empty() => return Some(source),
            Some(source) if fits(&source) => source,
            _ if ideal.iter().all(Polynomial::is_constant) => return None,
            _ => Self::plane(ring, &(0..ring.variables().len()).collect::<Vec<_>>())?,
        };
        Some(Self {
            systems: vec![equations(ring, ideal)?],
            ..source
        })
    }

    /// The curves of some polynomials in a ring of two variables, and their common zeros.
    pub fn of_system(ring: &Ring, system: &[Polynomial]) -> Option<Self> {
        Self::of_zeros(ring, system, Some(Self::of_curves(ring, system)?))
    }

    pub(crate) fn of_family(
        ring: &Ring,
        f: &Polynomial,
        running: &[usize],
        constraint: Option<&Polynomial>,
    ) -> Option<Self> {
        let mut axes: Vec<_> = (0..ring.variables().len())
            .filter(|v| !running.contains(v))
            .collect();
        if axes.len() > 2 {
            axes.retain(|&v| f.degree(v) > 0);
        }
        let names = running
            .iter()
            .map(|&v| ring.variables()[v].clone())
            .collect();
        let constraint = constraint.map_or(Some(None), |g| equation(ring, g).map(Some))?;
        Some(Self {
            family: Some((equation(ring, f)?, names, constraint)),
            ..Self::plane(ring, &axes)?
        })
    }

    pub(crate) fn of_extrema(
        source: &Ring,
        f: &Polynomial,
        constraints: &[Polynomial],
        found: &Lagrange,
    ) -> Option<Self> {
        let ring = &found.ring;
        Some(Self {
            given: equations(source, constraints)?,
            systems: vec![
                equations(ring, &found.critical)?,
                equations(ring, &found.singular)?,
            ],
            levels: Some(fraction(source, f)?),
            ..Self::plane(ring, &(0..ring.variables().len() - 1).collect::<Vec<_>>())?
        })
    }

    /// A curve or surface in space, from its parametrisation.
    pub(crate) fn of_map(ring: &Ring, map: &[(usize, [Polynomial; 2])]) -> Option<Self> {
        let coordinate = |(_, [top, bottom]): &(usize, [Polynomial; 2])| {
            let ([a, b], [c, d]) = (fraction(ring, top)?, fraction(ring, bottom)?);
            Some([format!("({a})*({d})"), format!("({b})*({c})")])
        };
        let parts: Vec<_> = map.iter().flat_map(|(_, value)| value.clone()).collect();
        let space = map.iter().map(coordinate).collect::<Option<_>>()?;
        let drawable = map.len() == 3 && (1..=2).contains(&variables_of(ring, &parts).len());
        Some(Self {
            space,
            ..Self::empty(ring).filter(|_| drawable)?
        })
    }

    pub(crate) fn of_linkage(
        ring: &Ring,
        system: &[Polynomial],
        coordinates: &[Polynomial],
    ) -> Option<Self> {
        let joints = coordinates
            .iter()
            .map(|f| fraction(ring, f))
            .collect::<Option<_>>()?;
        Some(Self {
            systems: vec![equations(ring, system)?],
            joints,
            ..Self::empty(ring)?
        })
    }
}
