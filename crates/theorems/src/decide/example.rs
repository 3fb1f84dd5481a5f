//! A figure in general position that fits the hypotheses.
//!
//! The translation looks at a figure to choose among its provisos. An accident of the drawing must
//! not decide that, so it is shown a shaken copy, or another figure altogether.

use porism_algebra::{Budget, pairs, triples};
use porism_geometry::{Appraisal, Figure, Id, Kind, Layout, Motion, Nondegeneracy, extent, margin};

use super::Inquiry;

/// By what shares of its size the drawing is shaken. The first keeps it the same figure to the eye.
const SHAKES: [f64; 3] = [3e-4, 0.03, 0.3];
/// How many figures are then started from nothing, and the rounds of Newton's method for them all.
const FRESH_STARTS: u64 = 6;
const ROUNDS: u32 = 600;
/// A point that moves by this share of the figure has left its neighbourhood.
const LEAP: f64 = 0.05;
/// How many are started in search of a family on which a claim holds.
const HOLDING_STARTS: u64 = 24;

/// The example, and whether it is of the drawn figure's family.
pub(super) fn example_of(
    figure: &Figure,
    claim: Id,
    objects: &[Id],
    drawing: &Layout,
    budget: &Budget,
) -> (Layout, bool) {
    let share = budget.with_polls(ROUNDS);
    let (motion, is_picked) = (
        Motion::new(figure).within(&share),
        figure.picked().next().is_some(),
    );
    let shaken = SHAKES
        .iter()
        .map(|&share| figure.jiggled(drawing, share, 1));
    let starts = shaken.chain((0..FRESH_STARTS).map(|seed| figure.scattered(seed)));
    let mut degenerate = None;
    for (number, start) in starts.enumerate().take_while(|_| share.check().is_ok()) {
        let layout = motion.settle(&start);
        if figure.appraise(claim, objects, &layout).fits() {
            if !is_picked || !looks_degenerate(figure, objects, &layout) {
                return (layout, number == 0);
            }
            degenerate.get_or_insert((layout, number == 0));
        }
    }
    degenerate.unwrap_or_else(|| match figure.appraise(claim, objects, drawing).fits() {
        true => (drawing.clone(), true),
        false => (figure.jiggled(drawing, SHAKES[1], 1), false),
    })
}

/// Whether two placed points coincide, all are in a line, or an angle is flat.
pub(crate) fn looks_degenerate(figure: &Figure, objects: &[Id], layout: &Layout) -> bool {
    let evaluation = figure.sketch(objects, layout);
    let fails = |meaning: Nondegeneracy| {
        meaning
            .parts(&evaluation)
            .is_some_and(|p| margin(&p) < 1e-6)
    };
    let placed = objects.iter().copied().filter(|&id| figure.is_movable(id));
    let points = Vec::from_iter(placed.take(40));
    let is_flat_angle = |&id: &Id| match *figure.arguments(id) {
        [a, b, c] if figure.kind(id) == Kind::Angle => fails(Nondegeneracy::triangle([a, b, c])),
        _ => false,
    };
    let mut triangles =
        triples(points.len()).map(|t| Nondegeneracy::triangle(t.map(|i| points[i])));
    pairs(points.len()).any(|(i, j)| fails(Nondegeneracy::apart(points[i], points[j])))
        || points.len() > 2 && triangles.all(fails)
        || objects.iter().any(is_flat_angle)
}

impl Inquiry<'_> {
    pub(crate) fn appraise(&self, layout: &Layout) -> Appraisal {
        self.figure.appraise(self.claim, self.objects, layout)
    }

    /// A figure around which the claim looks true. Beyond the example, only those that are `wanted`
    /// count. They owe nothing to the drawing, so that it cannot decide which families are seen.
    pub(crate) fn holding_figure(&self, wanted: &dyn Fn(&Layout) -> bool) -> Option<Layout> {
        if self.looks_true(self.example) == Some(true) {
            return Some(self.example.clone());
        }
        // Every second search aims at the claim too, which steers it away from the other families.
        let (share, mut aimed) = (self.budget.with_polls(ROUNDS), self.figure.clone());
        aimed.assume(self.claim, true).ok()?;
        let motions = [&aimed, self.figure].map(|figure| Motion::new(figure).within(&share));
        let seeds = (0..HOLDING_STARTS).take_while(|_| share.check().is_ok());
        let search =
            |seed: u64| motions[seed as usize % 2].mend(&self.figure.scattered(seed), &|_| true);
        let mut fitting = seeds.filter_map(search);
        fitting.find(|layout| {
            let appraisal = self.appraise(layout);
            appraisal.fits()
                && appraisal.error < 1e-7
                && wanted(layout)
                && self.looks_true(layout) == Some(true)
        })
    }

    /// Whether the claim looks true in a figure close to this one, and so is no accident of it.
    pub(crate) fn looks_true(&self, layout: &Layout) -> Option<bool> {
        let shaken = self.figure.jiggled(layout, 0.01, 1);
        // Moving too few points can meet the hypotheses only by a leap to another family.
        let is_near = |moved: &Layout| {
            let mut pairs = moved.iter().zip(layout).filter_map(|(p, q)| p.zip(*q));
            pairs.all(|([x, y], [u, v])| (x - u).hypot(y - v) < LEAP * extent(layout))
        };
        let motion = Motion::new(self.figure);
        let mended = motion.mend(&shaken, &|_| true)?;
        let near = (!is_near(&mended)).then(|| motion.attempts(&shaken, &|_| true).find(is_near));
        let nearby = self.appraise(&near.flatten().unwrap_or(mended));
        // Where real figures are rare, Newton's method ends too far from one to tell.
        let is_clear = !(1e-7..1e-3).contains(&nearby.error);
        (nearby.fits() && is_clear).then_some(nearby.error < 1e-7)
    }
}
