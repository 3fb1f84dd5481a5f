//! Random constructions, with true and false claims, against the oracle on random real figures.

use fastrand::Rng;
use porism_theorems::Verdict;

use super::decide;
use super::oracle::{Point, Real, between, bisector, circumcentre, cosine, foot, meet, midpoint};

/// A script with `a`, `b`, `c`, `d` for points, and the same by the oracle. The last argument is
/// a random number from −1 to 1, for constructions that leave a choice.
type Recipe<T> = (&'static str, fn([&Point; 4], Real) -> Option<T>);

#[rustfmt::skip]
const CONSTRUCTIONS: &[Recipe<Point>] = &[
    ("midpoint({a}, {b})", |[a, b, ..], _| Some(midpoint(a, b))),
    ("reflect({a}, {b})", |[a, b, ..], _| Some(&(b + b) - a)),
    ("translate({a}, {b}, {c})", |[a, b, c, _], _| Some(a + &(c - b))),
    ("foot({a}, line({b}, {c}))", |[a, b, c, _], _| foot(a, b, c)),
    ("reflect({a}, line({b}, {c}))", |[a, b, c, _], _| foot(a, b, c).map(|f| &(&f + &f) - a)),
    ("intersect(line({a}, {b}), line({c}, {d}))", |[a, b, c, d], _| meet(a, &(b - a), c, &(d - c))),
    ("circumcenter({a}, {b}, {c})", |[a, b, c, _], _| circumcentre(a, b, c)),
    ("orthocenter({a}, {b}, {c})", |[a, b, c, _], _| meet(a, &(c - b).left(), b, &(c - a).left())),
    ("incenter({a}, {b}, {c})", |[a, b, c, _], _| meet(a, &bisector(b, a, c)?, b, &bisector(a, b, c)?)),
    ("excenter({a}, {b}, {c})", |[a, b, c, _], _| meet(a, &bisector(b, a, c)?, b, &bisector(a, b, c)?.left())),
    ("intersect(angle_bisector({a}, {b}, {c}), line({a}, {c}))", |[a, b, c, _], _| meet(b, &bisector(a, b, c)?, a, &(c - a))),
    ("rotate({a}, {b}, 90°)", |[a, b, ..], _| Some(b + &(a - b).left())),
    ("rotate({a}, {b}, 60°)", |[a, b, ..], _| Some(&midpoint(a, b) + &(&(a - b).left() * &Real::thousandths(750).sqrt()?))),
    ("on(line({a}, {b})) near", |[a, b, ..], t| Some(between(a, b, &(&t + &t)))),
    ("on(circle({a}, {b})) near", |[a, b, ..], t| foot(b, a, &(a + &Point(Real::thousandths(400), t))).map(|f| &(&f + &f) - b)),
    ("other_intersection(line({a}, {c}), circle({b}, {a}), {a})", |[a, b, c, _], _| foot(b, a, c).map(|f| &(&f + &f) - a)),
    ("intersect(line({a}, {b}), circle({c}, {d})) near", |[a, b, c, d], side| {
        let middle = foot(c, a, b)?;
        let half = (&(d - c).dot(&(d - c)) - &(&middle - c).dot(&(&middle - c))).sqrt().filter(|half| half.float() > 1e-2)?;
        let step = &(b - a).unit()? * &half;
        Some(if side.float() > 0.0 { &middle + &step } else { &middle - &step })
    }),
    ("center(incircle({a}, {b}, {c}))", |[a, b, c, _], _| meet(a, &bisector(b, a, c)?, b, &bisector(a, b, c)?)),
    ("center(excircle({a}, {b}, {c}))", |[a, b, c, _], _| meet(a, &bisector(b, a, c)?, b, &bisector(a, b, c)?.left())),
    ("invert({a}, circle({b}, {c}))", |[a, b, c, _], _| inverse(a, b, c)),
    ("foot({c}, polar({a}, circle({b}, {c})))", |[a, b, c, _], _| meet(&inverse(a, b, c)?, &(a - b).left(), c, &(a - b))),
    ("foot({c}, tangent_line({a}, circle({b}, {a})))", |[a, b, c, _], _| meet(a, &(a - b).left(), c, &(a - b))),
    ("foot({a}, radical_axis(circle({a}, {c}), circle({b}, {c})))", |[a, b, c, _], _| foot(c, a, b)),
    ("reflect({a}, tangent_line({c}, ellipse({a}, {b}, {c})))", |[a, b, c, _], _| Some(c + &(&(c - b).unit()? * &(c - a).length()))),
    ("reflect({a}, tangent_line({c}, hyperbola({a}, {b}, {c})))", |[a, b, c, _], _| Some(c + &(&(b - c).unit()? * &(c - a).length()))),
    ("intersect(polar({b}, parabola({a}, line({b}, {c}))), line({b}, {c}))", |[a, b, c, _], _| meet(a, &(b - a).left(), b, &(c - b))),
];

/// Of `a`, in the circle about `b` through `c`.
fn inverse(a: &Point, b: &Point, c: &Point) -> Option<Point> {
    Some(between(
        b,
        a,
        &(c - b).dot(&(c - b)).over(&(a - b).dot(&(a - b)))?,
    ))
}

/// Of the angle at `b`.
fn sine(a: &Point, b: &Point, c: &Point) -> Option<Real> {
    (a - &foot(a, b, c)?).length().over(&(a - b).length())
}

/// How far four points are from a parallelogram, if they make a proper one or none.
fn skew([a, b, c, d]: [&Point; 4]) -> Option<Real> {
    circumcentre(a, b, c).map(|_| (&midpoint(a, c) - &midpoint(b, d)).length())
}

/// What is zero when the claim holds.
#[rustfmt::skip]
const CLAIMS: &[Recipe<Real>] = &[
    ("collinear({a}, {b}, {c})", |[a, b, c, _], _| Some((b - a).cross(&(c - a)))),
    ("parallel(line({a}, {b}), line({c}, {d}))", |[a, b, c, d], _| Some((b - a).cross(&(d - c)))),
    ("perpendicular(line({a}, {b}), line({c}, {d}))", |[a, b, c, d], _| Some((b - a).dot(&(d - c)))),
    ("perpendicular(line({a}, {b}), line({a}, {c}))", |[a, b, c, _], _| Some((b - a).dot(&(c - a)))),
    ("distance({a}, {b}) = distance({a}, {c})", |[a, b, c, _], _| Some(&(b - a).length() - &(c - a).length())),
    ("distance({a}, {b}) + distance({b}, {c}) = distance({a}, {c})", |[a, b, c, _], _| Some(&(&(b - a).length() + &(c - b).length()) - &(c - a).length())),
    ("concyclic({a}, {b}, {c}, {d})", |[a, b, c, d], _| circumcentre(a, b, c).map(|o| &(a - &o).length() - &(d - &o).length())),
    ("angle({a}, {b}, {c}) = angle({c}, {b}, {d})", |[a, b, c, d], _| Some(&cosine(a, b, c)? - &cosine(c, b, d)?)),
    ("angle({a}, {b}, {c}) = angle({a}, {d}, {c})", |[a, b, c, d], _| Some(&cosine(a, b, c)? - &cosine(a, d, c)?)),
    ("cos(angle({a}, {b}, {c})) = -cos(angle({a}, {b}, {d}))", |[a, b, c, d], _| Some(&cosine(a, b, c)? + &cosine(a, b, d)?)),
    ("sin(angle({a}, {b}, {c})) = sin(angle({a}, {d}, {c}))", |[a, b, c, d], _| Some(&sine(a, b, c)? - &sine(a, d, c)?)),
    ("area({a}, {b}, {c}, {d}) = 2*area({a}, {b}, {c})", |[a, b, c, d], _| {
        let (whole, half) = ((c - a).cross(&(d - b)), (b - a).cross(&(c - a)));
        Some(&(&whole * &whole) - &(&(&half + &half) * &(&half + &half)))
    }),
    ("circumradius({a}, {b}, {c}) = distance({a}, {d})", |[a, b, c, d], _| Some(&(a - &circumcentre(a, b, c)?).length() - &(d - a).length())),
    ("parallelogram({a}, {b}, {c}, {d})", |corners, _| skew(corners)),
    ("equilateral({a}, {b}, {c})", |[a, b, c, _], _| Some(Point(&(b - a).length() - &(c - a).length(), &(b - a).length() - &(c - b).length()).length())),
];

const FREE: usize = 3;

/// A recipe with the points that it is applied to.
pub struct Use<T: 'static>(&'static Recipe<T>, [usize; 4]);

impl<T> Use<T> {
    fn random(recipes: &'static [Recipe<T>], points: usize, random: &mut Rng) -> Self {
        let mut order: Vec<usize> = (0..points).collect();
        random.shuffle(&mut order);
        Self(
            &recipes[random.usize(..recipes.len())],
            [0, 1, 2, 3].map(|i| order[i % points]),
        )
    }

    fn evaluate(&self, points: &[Point], random: &mut Rng) -> Option<T> {
        (self.0.1)(
            self.1.map(|i| &points[i]),
            Real::thousandths(random.i32(-1000..1000)),
        )
    }

    fn script(&self) -> String {
        ["{a}", "{b}", "{c}", "{d}"]
            .iter()
            .zip(self.1)
            .fold(self.0.0.to_owned(), |text, (field, i)| {
                text.replace(field, &format!("P{i}"))
            })
    }
}

/// A figure with no two points close together, if these random choices give one.
fn figure(steps: &[Use<Point>], random: &mut Rng) -> Option<Vec<Point>> {
    let mut coordinate = || Real::thousandths(random.i32(-5000..5000));
    let mut points: Vec<Point> = (0..FREE)
        .map(|_| Point(coordinate(), coordinate()))
        .collect();
    for step in steps {
        points.push(step.evaluate(&points, random)?);
    }
    let is_spread = (0..points.len()).all(|j| {
        (0..j).all(|i| (0.05..100.0).contains(&(&points[i] - &points[j]).length().float()))
    });
    is_spread.then_some(points)
}

/// A script, and whether its claim holds as drawn and in other real figures.
pub struct Example {
    pub script: String,
    drawn: bool,
    others: Vec<bool>,
}

/// Two true claims and a false one about a random construction, as far as it has any.
pub fn examples(seed: u64) -> Vec<Example> {
    let random = &mut Rng::with_seed(seed);
    let steps: Vec<_> = (0..random.usize(2..5))
        .map(|made| Use::random(CONSTRUCTIONS, FREE + made, random))
        .collect();
    // Square roots three deep can take minutes.
    let with_roots = [
        "incenter",
        "excenter",
        "incircle",
        "excircle",
        "bisector",
        "ellipse",
        "hyperbola",
    ];
    let has_roots = |step: &&Use<Point>| with_roots.iter().any(|word| step.0.0.contains(word));
    if steps.iter().filter(has_roots).count() > 2 {
        return Vec::new();
    }
    let figures: Vec<_> = (0..200)
        .filter_map(|_| figure(&steps, random))
        .take(25)
        .collect();
    let Some(drawn) = figures.first() else {
        return Vec::new();
    };
    let mut script = String::new();
    for (i, Point(x, y)) in drawn.iter().enumerate() {
        let (at, step) = (
            format!("({:.9}, {:.9})", x.float(), y.float()),
            i.checked_sub(FREE)
                .map_or("point".into(), |step| steps[step].script()),
        );
        script += &format!(
            "P{i} = {step}{}\n",
            if step == "point" || step.ends_with("near") {
                format!(" {at}")
            } else {
                String::new()
            }
        );
    }
    let (mut wanted, mut found) = (vec![true, true, false], Vec::new());
    for _ in 0..400 {
        let claim = Use::random(CLAIMS, drawn.len(), random);
        let Some(holds) = claim.evaluate(drawn, random).map(|error| error.is_zero()) else {
            continue;
        };
        // A claim about the last point needs more of the construction.
        if let Some(at) = wanted
            .iter()
            .position(|&want| want == holds && claim.1[..3].contains(&(drawn.len() - 1)))
        {
            let others = figures
                .iter()
                .filter_map(|figure| claim.evaluate(figure, random))
                .map(|error| error.is_zero())
                .collect();
            found.push(Example {
                script: format!("{script}prove {}", claim.script()),
                drawn: wanted.remove(at),
                others,
            });
        }
    }
    found
}

#[test]
fn verdicts_agree_with_random_real_figures() {
    let seeds = std::env::var("PORISM_SEEDS").map_or(120, |count| count.parse().unwrap());
    let (mut counts, mut missed) = ([0; 3], Vec::new());
    for Example {
        script,
        drawn,
        others,
    } in (0..seeds).flat_map(examples)
    {
        let decision = decide(&script);
        assert_eq!(decision.drawn, Some(drawn), "{script}");
        match decision.verdict {
            Verdict::Proved => assert!(
                others.iter().all(|&holds| holds),
                "wrongly proved:\n{script}"
            ),
            Verdict::False => assert!(
                others.iter().all(|&holds| !holds),
                "wrongly false:\n{script}"
            ),
            Verdict::Partly if others.iter().all(|&holds| holds) => missed.push(script.clone()),
            Verdict::Partly => {}
            verdict => panic!("{verdict:?} {:?}:\n{script}", decision.obstacle),
        }
        counts[decision.verdict as usize] += 1;
    }
    let [proved, partly, refuted] = counts;

    assert!(proved > 50 && partly > 10 && refuted > 50, "{counts:?}");
    assert!(
        10 * missed.len() < proved,
        "true in every figure tried, yet not proved: {missed:#?}"
    );
}
