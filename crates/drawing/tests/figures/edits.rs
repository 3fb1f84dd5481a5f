//! What the tools write.

use porism_drawing::{FigureEdit, Slot, ToolGroup, edit, tools};

use super::{ALTITUDES, assert_near, place};

#[track_caller]
fn after(text: &str, change: FigureEdit) -> String {
    edit(text, &change).unwrap().text
}

fn click(at: [f64; 2], on: &[&str]) -> FigureEdit {
    FigureEdit::Place {
        at,
        on: on.iter().map(|&curve| curve.to_owned()).collect(),
        decimals: 2,
    }
}

fn drag(point: &str, to: [f64; 2]) -> FigureEdit {
    FigureEdit::Drag {
        point: point.to_owned(),
        to,
        decimals: 2,
    }
}

#[test]
fn a_sheet_grows_in_order_from_nothing() {
    let mut text = String::new();
    for at in [[0.0, 0.0], [6.001, 0.0], [2.0, 4.0]] {
        text = after(&text, click(at, &[]));
    }
    text = after(
        &text,
        FigureEdit::Claim {
            relation: "AB = AC".into(),
        },
    );
    text = after(
        &text,
        FigureEdit::Assume {
            relation: "collinear(A, B, C)".into(),
            negated: true,
        },
    );
    text = after(&text, click([3.0, 0.1], &["line(A, B)"]));
    let wanted = "A = point(0, 0)\nB = point(6, 0)\nC = point(2, 4)\nD = on(line(A, B)) near (3, 0)\n\
                  assume not collinear(A, B, C)\nprove AB = AC\n";
    assert_eq!(text, wanted);
}

#[test]
fn a_drag_changes_only_coordinates() {
    let text = "# Mine\r\nA = (1/3, 0)   # stays\r\n\r\nB(6, 0); C = Point(2,\r\n  4) # top\r\nassume AB ⊥ AC\r\n";
    let text = after(&text.replace("(2,", "(1/3,"), drag("B", [5.0, 0.0]));
    assert_eq!(
        text,
        "# Mine\r\nA = (1/3, 0)   # stays\r\n\r\nB(5, 0); C = Point(1/3,\r\n  4) # top\r\nassume AB ⊥ AC\r\n"
    );
    assert_eq!(
        after("triangle ABC # t", drag("C", [1.0, 5.0])),
        "triangle A(0, 0) B(6, 0) C(1, 5) # t"
    );
}

#[test]
fn hypotheses_hold_through_a_drag() {
    let text = after(ALTITUDES, drag("C", [4.0, 2.0]));
    assert_near(place(&text, "C").unwrap(), [4.0, 2.0]);
    assert_near(place(&text, "H").unwrap(), [4.0, 4.0]);
}

#[test]
fn a_drag_recovers_from_a_degenerate_position() {
    let text = "O = (0, 0)\nA = (2, 0)\nB = (-3, 1)\nC = (3, 1)\nX = intersect(circle(O, A), BC) near (1.7, 1)";
    let touching = after(text, drag("A", [1.0, 0.0]));
    let apart = after(&touching, drag("A", [0.5, 0.0]));
    assert_eq!(place(&apart, "X"), None);
    assert_near(
        place(&after(&apart, drag("A", [2.0, 0.0])), "X").unwrap(),
        [3f64.sqrt(), 1.0],
    );
}

#[test]
fn a_click_beside_a_corner_does_not_make_that_corner_again() {
    let text = "A = (0, 0)\nB = (6, 0)\nC = (6, 1)";
    let text = after(text, click([0.48, 0.08], &["line(A, C)", "line(A, B)"]));
    assert_near(place(&text, "D").unwrap(), [0.48, 0.08]);
}

#[test]
fn a_second_crossing_is_written_as_the_other_one() {
    let text = "O = (0, 0)\nA = (2, 0)\nB = (1, 1)\nk = circle(O, A)";
    let text = after(text, click([0.0, 2.0], &["k", "line(A, B)"]));
    assert!(
        text.ends_with("\nC = other_intersection(k, line(A, B), A)"),
        "{text}"
    );
}

#[test]
fn switching_off_and_on_keeps_the_hypothesis() {
    let off = after(
        ALTITUDES,
        FigureEdit::Switch {
            statement: 3,
            on: false,
        },
    );
    assert!(
        off.contains("H = point(2, 2)\nassume AH ⊥ BC\noff assume BH ⊥ CA\n"),
        "{off}"
    );
    assert_eq!(
        after(
            &off,
            FigureEdit::Switch {
                statement: 3,
                on: true
            }
        ),
        off.replace("off ", "")
    );
}

#[test]
fn deleting_takes_what_depends_and_leaves_comments() {
    let text = "triangle ABC\nM = midpoint(A, C) # why\nN = midpoint(A, B); P = midpoint(M, N)\nprove MN ∥ BC\n";
    let text = after(text, FigureEdit::Delete { name: "C".into() });
    assert_eq!(
        text,
        "A = point(0, 0)\nB = point(6, 0)\n# why\nN = midpoint(A, B); \n"
    );
}

#[test]
fn a_refused_edit_says_why() {
    let refusal = |text, expression: &str| {
        edit(
            text,
            &FigureEdit::Define {
                expression: expression.into(),
                near: None,
            },
        )
        .unwrap_err()
        .to_string()
    };
    assert!(refusal("triangle ABC\nl = line(A, B)", "line(B, A)").contains("already, as l"));
    assert!(refusal("triangle ABC", "line(A, A)").contains("A comes twice"));
    assert!(refusal("triangle ABC\nM = (", "line(A, B)").contains("line 2"));
}

#[test]
fn every_construction_has_a_tool_that_writes_a_readable_sheet() {
    let names = ["A", "B", "C", "D", "E", "F", "G", "H"];
    let mut text: String = (0..)
        .zip(names)
        .map(|(i, name)| format!("{name} = ({}, {})\n", i * 5 % 8, i * i * i % 11))
        .collect();
    text += "k = circle(G, H)\nc = circle(H, G)\nX = intersect(k, c)\n";
    let tools = tools();
    for tool in &tools {
        let click = |(index, slot): (usize, &Slot)| match slot {
            Slot::Line => format!("line({}, {})", names[2 * index], names[2 * index + 1]),
            Slot::Curve => ["c", "k"][index].to_owned(),
            _ if tool.pattern.starts_with("other_") => "X".to_owned(),
            _ => names[index].to_owned(),
        };
        let clicks: Vec<String> = tool.slots.iter().enumerate().map(click).collect();
        let start = tool.pattern.replace("{all}", &clicks.join(", ")).replace(
            "{value}",
            tool.value.as_ref().map_or("", |value| value.start),
        );
        let filled = clicks.iter().enumerate().fold(start, |text, (i, click)| {
            text.replace(&format!("{{{i}}}"), click)
        });
        let change = match tool.group {
            ToolGroup::Construction => FigureEdit::Define {
                expression: filled,
                near: Some([0.0, 0.0]),
            },
            ToolGroup::Measure => FigureEdit::Claim {
                relation: format!("{filled} = 2*{filled}"),
            },
            ToolGroup::Relation => FigureEdit::Claim { relation: filled },
        };
        let edited = edit(&text, &change);
        assert!(
            edited.as_ref().is_ok_and(|edited| edited.text != text),
            "{}: {edited:?}",
            tool.title
        );
    }
    for entry in porism_geometry::CONSTRUCTIONS
        .iter()
        .filter(|entry| entry.group != porism_geometry::Group::Operators)
    {
        assert!(
            tools.iter().any(|tool| tool.pattern.contains(entry.name)),
            "{}",
            entry.name
        );
    }
}
