//! All the words of a locus.

use porism_drawing::rounded;
use porism_geometry::{Figure, Id, Kind, Nondegeneracy, Tracer};
use porism_theorems::{CurveName, Locus, Reason};

/// "A", "A and B", "A, B and C".
fn listed(mut words: Vec<String>, conjunction: &str) -> String {
    match words.pop() {
        Some(last) if !words.is_empty() => format!("{} {conjunction} {last}", words.join(", ")),
        last => last.unwrap_or_default(),
    }
}

fn each(figure: &Figure, ids: &[Id]) -> Vec<String> {
    ids.iter().map(|&id| figure.point_words(id)).collect()
}

fn several(count: usize, name: &str) -> String {
    match count {
        1 => name.to_owned(),
        2 => format!("two curves, each {name}"),
        _ => format!("{count} curves, each {name}"),
    }
}

pub(super) fn name(figure: &Figure, name: &CurveName) -> String {
    let together = |ids: &[Id]| each(figure, ids).concat();
    let list = |ids: &[Id]| listed(each(figure, ids), "and");
    let with_foci = |kind: &str, foci: &[Id]| match foci.len() {
        0 => kind.to_owned(),
        1 => format!("{kind} with a focus at {}", list(foci)),
        _ => format!("{kind} with foci {}", list(foci)),
    };
    let line = |kind: &str, ends: &[Id], through: Option<Id>| match through {
        Some(point) => format!(
            "the {kind} to {} through {}",
            together(ends),
            list(&[point])
        ),
        None => format!("a line {kind} to {}", together(ends)),
    };
    match name {
        CurveName::Line(on) => match on.len() {
            0 => "a line".to_owned(),
            1 => format!("a line through {}", list(on)),
            _ => format!("the line {}", together(on)),
        },
        CurveName::Bisector(ends) => format!("the perpendicular bisector of {}", together(ends)),
        CurveName::Parallel(ends, through) => line("parallel", ends, *through),
        CurveName::Perpendicular(ends, through) => line("perpendicular", ends, *through),
        CurveName::Circle(on) => match on.len() {
            0 => "a circle".to_owned(),
            1 | 2 => format!("a circle through {}", list(on)),
            _ => format!("the circle through {}", list(on)),
        },
        &CurveName::About(centre, None) => format!("a circle about {}", list(&[centre])),
        &CurveName::About(centre, Some(on)) => {
            format!(
                "the circle about {} through {}",
                list(&[centre]),
                list(&[on])
            )
        }
        CurveName::Diameter(ends) => format!("the circle with diameter {}", together(ends)),
        CurveName::Parabola(None, _) => "a parabola".to_owned(),
        &CurveName::Parabola(Some(focus), None) => {
            format!("a parabola with focus {}", list(&[focus]))
        }
        CurveName::Parabola(Some(focus), Some(ends)) => {
            format!(
                "the parabola with focus {} and directrix {}",
                list(&[*focus]),
                together(ends)
            )
        }
        CurveName::Ellipse(foci) => with_foci("an ellipse", foci),
        CurveName::Hyperbola {
            foci,
            is_rectangular: true,
        } => with_foci("a rectangular hyperbola", foci),
        CurveName::Hyperbola { foci, .. } => with_foci("a hyperbola", foci),
        CurveName::Conjugates(each) => several(2, &self::name(figure, each)),
        CurveName::LinePair => "a pair of lines".to_owned(),
        &CurveName::Degree(degree) => {
            let nouns = ["line", "conic", "cubic", "quartic", "quintic", "sextic"];
            match nouns.get((degree as usize).wrapping_sub(1)) {
                Some(noun) => format!("a {noun}"),
                None => format!("a curve of degree {degree}"),
            }
        }
    }
}

/// That the subject is on the curve or touches it, if the curve can be constructed from its name.
pub(super) fn claim(figure: &Figure, tracer: Tracer, name: &CurveName) -> Option<String> {
    let call = |word: &str, ids: &[Id]| format!("{word}({})", each(figure, ids).join(", "));
    let line = |word: &str, point: Id, ends: &[Id]| {
        format!("{word}({}, {})", figure.words(point), call("line", ends))
    };
    let curve = match name {
        CurveName::Line(on) if on.len() == 2 => call("line", on),
        CurveName::Circle(on) if on.len() == 3 => call("circle", on),
        CurveName::Bisector(ends) => call("perpendicular_bisector", ends),
        CurveName::Parallel(ends, Some(point)) => line("parallel_line", *point, ends),
        CurveName::Perpendicular(ends, Some(point)) => line("perpendicular_line", *point, ends),
        CurveName::Parabola(Some(focus), Some(ends)) => line("parabola", *focus, ends),
        &CurveName::About(centre, Some(on)) => call("circle", &[centre, on]),
        CurveName::Diameter(ends) => {
            format!(
                "circle({}, {})",
                call("midpoint", ends),
                figure.words(ends[0])
            )
        }
        _ => return None,
    };
    let (subject, is_line) = (
        tracer.subject,
        figure
            .construction(tracer.subject)
            .is_some_and(|it| it.name == "line"),
    );
    let written = match (figure.arguments(subject), is_line) {
        (&[a, b], true) => figure
            .name(a)
            .and(figure.name(b))
            .map(|_| call("line", &[a, b])),
        _ => figure.name(subject).map(str::to_owned),
    }?;
    let relation = if figure.kind(subject) == Kind::Point {
        "lies_on"
    } else {
        "tangent"
    };
    Some(format!("{relation}({written}, {curve})"))
}

pub(super) fn reason(figure: &Figure, reason: &Reason) -> String {
    match *reason {
        Reason::Degenerate(Nondegeneracy::Apart(pair), _) => {
            format!(
                "It comes from figures in which {}.",
                each(figure, &pair).join(" = ")
            )
        }
        Reason::Degenerate(ref meaning, source) => match figure.sentence(meaning) {
            Some(sentence) => {
                format!("It comes from figures that break the condition that {sentence}.")
            }
            None => format!(
                "It comes from figures in which {} does not exist.",
                figure.words(source)
            ),
        },
        Reason::Unmet(relation, true) => {
            format!("Along it, {} does not hold.", figure.definition(relation))
        }
        Reason::Unmet(relation, false) => format!("There, {}.", figure.definition(relation)),
        Reason::NotReal => "No real figures fill an arc of it.".to_owned(),
    }
}

/// `names` are those of the components that are kept.
pub(super) fn headline(
    figure: &Figure,
    tracer: Tracer,
    names: Vec<String>,
    locus: &Locus,
) -> String {
    let subject = match (figure.words(tracer.subject), figure.kind(tracer.subject)) {
        (words, Kind::Line) if words.contains('(') => "the line".to_owned(),
        (words, _) => words,
    };
    let alike = names.chunk_by(|a, b| a == b);
    let mut names = Vec::from_iter(alike.map(|it| several(it.len(), &it[0])));
    let is_point = figure.kind(tracer.subject) == Kind::Point;
    let has_curves = !names.is_empty();
    let place = |at: &[f64; 2]| format!("the point ({})", at.map(|x| rounded(x, 4)).join(", "));
    names.extend(locus.points.iter().map(place));
    let conjunction = if is_point && (tracer.relation.is_some() || !has_curves) {
        "or"
    } else {
        "and"
    };
    let all = listed(names, conjunction);
    match (is_point, tracer.relation.is_some()) {
        (true, _) if locus.is_region => {
            format!("The locus of {subject} is a region of the plane, not a curve.")
        }
        (true, _) if all.is_empty() => format!("No place for {subject} was found."),
        (true, true) => format!(
            "{subject} must be {} {all}.",
            if has_curves { "on" } else { "at" }
        ),
        (true, false) if has_curves => format!("The locus of {subject} lies on {all}."),
        (true, false) => format!("The locus of {subject} is only {all}."),
        _ if locus.is_region => {
            format!("There is no envelope: {subject} moves in more than one way.")
        }
        _ if all.is_empty() => format!("There is no curve that {subject} keeps touching."),
        _ if has_curves => format!("The envelope of {subject} lies on {all}."),
        _ => format!("The envelope of {subject} is only {all}."),
    }
}

pub(super) fn explanation(figure: &Figure, tracer: Tracer, locus: &Locus) -> String {
    let mechanism = figure.mechanism(tracer);
    let mut held = mechanism.objects;
    held.retain(|id| figure.is_movable(*id) && !mechanism.movers.contains(id));
    let verb = |ids: &[Id], [one, many]: [&str; 2]| {
        let verb = if ids.len() == 1 { one } else { many };
        format!("{} {verb}", listed(each(figure, ids), "and"))
    };
    let mut text = verb(&mechanism.movers, ["moves", "move"]);
    if !held.is_empty() {
        text += &format!(", and {} as drawn", verb(&held, ["stays", "stay"]));
    }
    text.push('.');
    if (locus.components.iter()).any(|it| it.dropped.is_none() && it.shape.0 != it.equation) {
        text += " The figure has irrational numbers in it, so an equation with whole coefficients takes in the conjugate curves too.";
    }
    text
}
