//! The marks for right angles, equal lengths, parallels and equal angles.

use std::collections::BTreeMap;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

use porism_geometry::{Id, Shape};

use super::layout::Layout;
use super::sketch::{Fact, Note, Opening, Part};
use super::{MarkSign, SceneMark};
use crate::plane::{Xy, bearing, between, cross, distance, dot, heading, to};

/// More ticks than this cannot be counted at a glance, so further classes go unmarked.
const MOST_STROKES: usize = 4;

/// Something that is marked as being like others.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Member {
    Length([Id; 2]),
    Direction(Part),
    Angle(Opening),
}

/// A mark must be true of the drawing, so a claim or a hypothesis that fails there has none.
/// Lines are lengthened to the angles that are marked on them.
pub(super) fn place(layout: &mut Layout, notes: &[Note]) -> Vec<SceneMark> {
    let drawing = layout.drawing;
    let shown = |note: &&Note| {
        !matches!(
            drawing.shape(note.source),
            None | Some(Shape::Relation(false))
        )
    };
    let notes: Vec<&Note> = notes.iter().filter(shown).collect();
    for note in &notes {
        match &note.fact {
            Fact::Perpendicular(lines) => join_up(layout, lines),
            Fact::EqualAngles(openings) => openings.iter().for_each(|opening| {
                if let Opening::Turn(lines) = opening {
                    join_up(layout, lines);
                }
            }),
            _ => {}
        }
    }
    let mark = |note: &Note, sign, count, (at, direction, sweep)| SceneMark {
        sign,
        at,
        count,
        strokes: shape(sign, count, direction, sweep),
        line: note.line,
        claimed: note.claimed,
        shown: false,
    };
    let mut marks = Vec::new();
    for note in &notes {
        if let Fact::Perpendicular(lines) = &note.fact {
            marks.extend(
                right_angle(layout, lines).map(|place| mark(note, MarkSign::Right, 1, place)),
            );
        }
    }
    for sign in [MarkSign::Ticks, MarkSign::Arrows, MarkSign::Arcs] {
        for (member, count, note) in classes(&notes, sign) {
            marks.extend(position(layout, &member).map(|place| mark(note, sign, count, place)));
        }
    }
    marks
}

/// The polylines of a mark along a line or an angle's first side, in ems.
fn shape(sign: MarkSign, count: usize, direction: f64, sweep: f64) -> Vec<Vec<Xy>> {
    const SIDE: f64 = 0.62;
    const TICK: f64 = 0.32;
    let stroke = |index: usize| {
        let x = 0.28 * (index as f64 - (count as f64 - 1.0) / 2.0);
        let (tip, radius) = (1.3 * x + TICK / 2.0, 1.25 + 0.22 * index as f64);
        let on_arc = |i: i32| heading(sweep * f64::from(i) / 16.0).map(|c| radius * c);
        let points = match sign {
            MarkSign::Right => vec![[SIDE, 0.0], [SIDE, SIDE], [0.0, SIDE]],
            MarkSign::Ticks => vec![[x, -TICK], [x, TICK]],
            MarkSign::Arrows => vec![[tip - TICK, TICK], [tip, 0.0], [tip - TICK, -TICK]],
            MarkSign::Arcs => (0..=16).map(on_arc).collect(),
        };
        let [cos, sin] = heading(direction);
        Vec::from_iter(
            points
                .iter()
                .map(|[x, y]| [x * cos - y * sin, x * sin + y * cos]),
        )
    };
    let is_finite = direction.is_finite() && sweep.is_finite();
    (0..count).filter(|_| is_finite).map(stroke).collect()
}

fn crossing(layout: &Layout, [l, m]: &[Part; 2]) -> Option<Xy> {
    layout.lines.get(l)?.crossing(layout.lines.get(m)?)
}

fn join_up(layout: &mut Layout, lines: &[Part; 2]) {
    if let Some(at) = crossing(layout, lines) {
        lines.iter().for_each(|line| {
            drop(
                layout
                    .lines
                    .entry(line.clone())
                    .and_modify(|line| line.reach(at)),
            )
        });
    }
}

fn members(fact: &Fact, sign: MarkSign) -> Vec<Member> {
    match (fact, sign) {
        (Fact::EqualLengths(segments), MarkSign::Ticks) => segments
            .map(|[a, b]| Member::Length([a.min(b), a.max(b)]))
            .to_vec(),
        (Fact::Parallel(lines), MarkSign::Arrows) => lines.clone().map(Member::Direction).to_vec(),
        (Fact::EqualAngles(openings), MarkSign::Arcs) => {
            openings.iter().cloned().map(Member::Angle).collect()
        }
        _ => Vec::new(),
    }
}

/// Each member with its number of strokes. Facts that share a member share their number.
/// A claim joins no two classes of the hypotheses, since that would mark it as given.
fn classes<'a>(notes: &[&'a Note], sign: MarkSign) -> Vec<(Member, usize, &'a Note)> {
    let mut class_of: BTreeMap<Member, (usize, &Note)> = BTreeMap::new();
    let (given, claimed): (Vec<&Note>, Vec<&Note>) = notes.iter().partition(|note| !note.claimed);
    for (fresh, note) in given.into_iter().chain(claimed).enumerate() {
        let members = members(&note.fact, sign);
        let known: Vec<usize> = members
            .iter()
            .filter_map(|member| Some(class_of.get(member)?.0))
            .collect();
        let class = known.iter().copied().min().unwrap_or(fresh);
        if known.len() > 1 && !note.claimed {
            class_of
                .values_mut()
                .filter(|(old, _)| known.contains(old))
                .for_each(|(old, _)| *old = class);
        }
        for member in members {
            class_of.entry(member).or_insert((class, note));
        }
    }
    let mut order: Vec<usize> = class_of.values().map(|&(class, _)| class).collect();
    order.sort_unstable();
    order.dedup();
    order.truncate(MOST_STROKES);
    let numbered = |(member, (class, note))| {
        Some((
            member,
            1 + order.iter().position(|&other| other == class)?,
            note,
        ))
    };
    class_of.into_iter().filter_map(numbered).collect()
}

/// Where a mark goes, its direction and its sweep.
type Place = (Xy, f64, f64);

/// The direction from `at` to the farther end of a line.
fn longer_way(layout: &Layout, line: &Part, at: Xy) -> Option<Xy> {
    let [from, end] = layout.ends(line)?;
    Some(to(
        at,
        if distance(at, from) > distance(at, end) * 1.000_001 {
            from
        } else {
            end
        },
    ))
}

/// The smaller angle between two directions.
fn corner(at: Xy, u: Xy, v: Xy) -> Place {
    let (first, second) = if cross(u, v) >= 0.0 { (u, v) } else { (v, u) };
    (
        at,
        bearing(first),
        (bearing(second) - bearing(first)).rem_euclid(TAU).min(PI),
    )
}

fn right_angle(layout: &Layout, lines: &[Part; 2]) -> Option<Place> {
    let at = crossing(layout, lines)?;
    let (_, direction, _) = corner(
        at,
        longer_way(layout, &lines[0], at)?,
        longer_way(layout, &lines[1], at)?,
    );
    Some((at, direction, FRAC_PI_2))
}

fn position(layout: &Layout, member: &Member) -> Option<Place> {
    let point = |id| layout.point(id);
    Some(match *member {
        Member::Length([a, b]) => (
            between(point(a)?, point(b)?, 0.5),
            bearing(to(point(a)?, point(b)?)),
            0.0,
        ),
        Member::Direction(ref line) => {
            // Off the middle, which the ticks have, and all pointing one way.
            let [from, end] = layout.ends(line)?;
            (
                between(from, end, 0.62),
                (bearing(to(from, end)) + 1.0).rem_euclid(PI) - 1.0,
                0.0,
            )
        }
        Member::Angle(Opening::Corner([a, b, c])) => corner(
            point(b)?,
            to(point(b)?, point(a)?),
            to(point(b)?, point(c)?),
        ),
        Member::Angle(Opening::Half([a, b], bisector)) => {
            let (side, [x, y]) = (
                to(point(b)?, point(a)?),
                layout.lines.get(&Part::Object(bisector))?.direction,
            );
            let inwards = dot(side, [x, y]).signum();
            let (at, direction, sweep) = corner(point(b)?, side, [inwards * x, inwards * y]);
            // A gap on each side keeps the two halves from reading as one arc.
            (at, direction + 0.1 * sweep, 0.8 * sweep)
        }
        Member::Angle(Opening::Turn(ref lines)) => {
            let at = crossing(layout, lines)?;
            let [u, v] = [0, 1].map(|index| longer_way(layout, &lines[index], at).map(bearing));
            (at, u?, (v? - u?).rem_euclid(PI))
        }
    })
}
