//! Parametrised curves and surfaces in space, as wire frames seen from one side.

use porism_algebra::integral::IntPoly;
use porism_drawing::Path;

/// Each variable runs from minus this to this.
const REACH: f64 = 1.0;
const WIRES: usize = 16;
const STEPS: usize = 48;
/// Points further out than this are near a pole, and are left out.
const FAR: f64 = 20.0;

/// The wires along which one of the first `count` variables runs. The rest are as at `point`.
pub(super) fn wire_frame(
    coordinates: &[[IntPoly; 2]],
    count: usize,
    mut point: Vec<f64>,
) -> Vec<Path> {
    let running: Vec<_> = (0..count)
        .filter(|&v| coordinates.iter().flatten().any(|f| f.degree(v) > 0))
        .collect();
    let tick = |i: usize, of: usize| REACH * (2.0 * i as f64 / of as f64 - 1.0);
    let mut wires: Vec<Vec<[f64; 3]>> = Vec::new();
    for &v in &running {
        for wire in 0..=WIRES * (running.len() - 1) {
            running
                .iter()
                .for_each(|&other| point[other] = tick(wire, WIRES));
            wires.push(Vec::new());
            for step in 0..=STEPS {
                point[v] = tick(step, STEPS);
                let at = [0, 1, 2].map(|i| {
                    coordinates[i][0].evaluate_f64(&point) / coordinates[i][1].evaluate_f64(&point)
                });
                match wires.last_mut() {
                    Some(wire) if at.iter().all(|x| x.abs() < FAR) => wire.push(at),
                    _ => wires.push(Vec::new()),
                }
            }
        }
    }
    // Each axis is scaled to fill the same length, and the view is from above, the third one upright.
    let sizes = [0, 1, 2].map(|i| {
        wires
            .iter()
            .flatten()
            .fold(1e-9, |size: f64, at| size.max(at[i].abs()))
    });
    let project = |at: &[f64; 3]| {
        let [x, y, z] = [0, 1, 2].map(|i| at[i] / sizes[i]);
        [0.5 * x + 0.866 * y, 0.94 * z - 0.296 * x + 0.171 * y]
    };
    wires
        .iter()
        .filter(|wire| wire.len() > 1)
        .map(|wire| wire.iter().map(project).collect())
        .collect()
}
