//! The spurious curves that plain elimination would find.
//!
//! At a position where a construction breaks down, as the line AM does at M = A, its equations
//! still have solutions, and may have a whole curve of them. Those figures were cancelled before
//! eliminating, and are found here only to be listed.

use num_rational::BigRational;
use porism_algebra::{Budget, Stop};

use super::Reason;
use super::compile::{Joint, Machine, Parameter};
use super::family::{Family, Runner};
use super::symbolic::{FIRST, Symbolic, factors};

/// A position at which a joint comes loose.
pub(super) struct Breakdown<'a> {
    /// In which the joint's coordinates are the only drivers.
    pub family: Family<'a>,
    pub joint: &'a Joint,
    pub reason: Reason,
}

/// Those at rational places of a family with one driver.
pub(super) fn breakdowns<'a>(
    machine: &'a Machine,
    symbolic: &mut Symbolic<'a>,
    budget: &Budget,
) -> Result<Vec<Breakdown<'a>>, Stop> {
    let family = symbolic.family;
    let ([driver], [_, ..]) = (&family.drivers[..], &machine.joints[..]) else {
        return Ok(Vec::new());
    };
    let program = family.program;
    let mut places = Vec::new();
    for joint in &machine.joints {
        let divisor = symbolic.value(joint.divisor)?;
        for factor in factors(divisor.numerator(), budget)? {
            if let [b, a] = &factor.coefficients(FIRST)[..]
                && let (Some(b), Some(a)) = (b.as_constant(), a.as_constant())
            {
                places.push(BigRational::new((-b).into(), a.clone().into()));
            }
        }
    }
    places.sort();
    places.dedup();
    let pinned = |place| {
        let mut pinned = family.clone();
        pinned.bind(driver.node, place);
        pinned
    };
    let mut all = Vec::from_iter(places.into_iter().map(|it| pinned(program.constant(it))));
    if let Some(denominator) = driver.denominator {
        let mut missed = pinned(program.whole(1));
        missed.bind(denominator, program.whole(0));
        all.push(missed);
    }
    let mut found = Vec::new();
    for family in all {
        found.extend(loosened(machine, family)?);
    }
    Ok(found)
}

/// Frees the first joint that is undefined at the one place that a family is pinned to.
fn loosened<'a>(
    machine: &'a Machine,
    mut family: Family<'a>,
) -> Result<Option<Breakdown<'a>>, Stop> {
    let divisors = Vec::from_iter(machine.joints.iter().map(|it| it.divisor));
    let mut broken = None;
    Runner::new(&family, &divisors, &machine.checks)?.run(&mut |it| {
        let joint = (machine.joints.iter()).find(|joint| it.values[joint.divisor].looks_zero());
        broken = broken.or(joint.zip(it.flaw));
    });
    let Some((joint, flaw)) = broken else {
        return Ok(None);
    };
    for node in joint.point {
        let free = family.program.parameter();
        family.bind(node, free);
        family.drivers.push(Parameter {
            node: free.node,
            range: [0.0, machine.extent],
            denominator: None,
        });
    }
    let reason = machine.checks[flaw].reason.clone();
    Ok(reason.map(|reason| Breakdown {
        family,
        joint,
        reason,
    }))
}
