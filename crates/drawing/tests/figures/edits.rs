//! What the tools write.

use porism_drawing::{FigureEdit, Look, Slot, ToolGroup, edit, tools};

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
        snap: None,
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
    let wanted = "A = point(0, 0)\nB = point(6, 0)\nC = point(2, 4)\nD = on(segment(A, B)) near (3, 0)\n\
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
            Slot::Conic => "k".to_owned(),
            Slot::Curve | Slot::Circle => ["c", "k"][index].to_owned(),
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
            ToolGroup::Shape => FigureEdit::Shape {
                form: filled,
                points: clicks,
                corners: tool.value.as_ref().map(|_| 5),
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
        .filter(|entry| entry.is_offered && entry.group != porism_geometry::Group::Operators)
    {
        assert!(
            tools.iter().any(|tool| tool.pattern.contains(entry.name)),
            "{}",
            entry.name
        );
    }
}

fn shape(form: &str, points: &[&str]) -> FigureEdit {
    FigureEdit::Shape {
        form: form.to_owned(),
        points: points.iter().map(|&point| point.to_owned()).collect(),
        corners: None,
    }
}

#[test]
fn a_square_on_a_side_stands_outside_whichever_end_is_clicked_first() {
    for ends in [["A", "B"], ["B", "A"]] {
        let text = after("triangle A B C\n", shape("square", &ends));
        assert_eq!(text, "triangle A B C\nsquare B A D E\n");
        assert_near(place(&text, "D").unwrap(), [0.0, -6.0]);
    }
}

#[test]
fn dragging_writes_only_the_corners_that_can_move() {
    let text = after("rectangle A B C D", drag("C", [9.0, 2.0]));
    assert!(
        text.starts_with("rectangle A(0, 0) B(6, 0) C(6, 2)") && text.ends_with(" D"),
        "{text}"
    );
    let text = after(
        "triangle A B C\nparallelogram B A D E",
        drag("D", [-1.0, -2.0]),
    );
    assert!(text.ends_with("\nparallelogram B A D(-1, -2) E"), "{text}");
}

#[test]
fn a_renamed_point_keeps_its_sheet_and_its_comments() {
    let rename = |text: &str, to: &str| {
        let (name, to) = ("A".to_owned(), to.to_owned());
        edit(text, &FigureEdit::Rename { name, to }).map(|edited| edited.text)
    };
    let text = "triangle ABC  # A is first\nstyle AB: red\nprove ∠A = ∠BAC";
    let renamed = "triangle PBC  # A is first\nstyle PB: red\nprove ∠P = ∠BPC";
    assert_eq!(rename(text, "P").unwrap(), renamed);
    assert!(rename(text, "Top").unwrap().starts_with("triangle Top B C"));
    for unusable in ["B", "", "2", "P = (0, 0); Q", "a b"] {
        assert!(rename(text, unusable).is_err(), "{unusable}");
    }
}

#[test]
fn a_look_is_one_line_that_goes_with_its_object() {
    let style = |source: &str, look| FigureEdit::Style {
        source: source.to_owned(),
        look,
    };
    let look = Look {
        hue: Some(5),
        measured: true,
        ..Look::default()
    };
    let dashed = after(
        "triangle A B C\n",
        style(
            "line(A, B)",
            Look {
                dashed: true,
                ..look
            },
        ),
    );
    let text = after(&dashed, style("BA", look));
    assert_eq!(text, "triangle A B C\nstyle BA: red, measured\n");
    let items = porism_drawing::scene(&text).unwrap().items;
    let side = items
        .iter()
        .find(|item| item.source == "line(A, B)")
        .unwrap();
    assert_eq!(
        (side.look, side.measure.as_ref().unwrap().name.as_str()),
        (look, "6")
    );
    assert_eq!(
        after(&text, style("AB", Look::default())),
        "triangle A B C\n"
    );
    assert!(!after(&text, FigureEdit::Delete { name: "A".into() }).contains("style"));
}

#[test]
fn a_polygon_or_a_segment_is_deleted_by_its_source() {
    let points = "A = (0, 0)\nB = (4, 0)\nC = (1, 3)\n";
    let segment = FigureEdit::Define {
        expression: "segment(A, B)".into(),
        near: None,
    };
    let additions = [
        (shape("polygon", &["A", "B", "C"]), "polygon(A, B, C)"),
        (shape("triangle", &["A", "B", "C"]), "polygon(A, B, C)"),
        (segment, "line(A, B)"),
    ];
    for (addition, source) in additions {
        let text = after(points, addition);
        assert_ne!(text, points);
        assert_eq!(
            after(
                &text,
                FigureEdit::Delete {
                    name: source.into()
                }
            ),
            points
        );
    }
}

#[test]
fn a_point_snaps_to_a_special_position_and_offers_its_hypothesis() {
    let snap = |text: &str, to| {
        let point = "C".to_owned();
        edit(
            text,
            &FigureEdit::Drag {
                point,
                to,
                decimals: 2,
                snap: Some(0.1),
            },
        )
        .unwrap()
    };
    let edited = snap("triangle A B C", [3.05, 4.4]);
    let offer = edited.offer.unwrap();
    assert_eq!(
        (place(&edited.text, "C"), offer.words.as_str()),
        (Some([3.0, 4.4]), "CA = CB")
    );
    let assumed = after(
        &edited.text,
        FigureEdit::Assume {
            relation: offer.relation,
            negated: false,
        },
    );
    assert!(snap(&assumed, [3.02, 4.7]).offer.is_none());
    assert!(snap("triangle A B C", [2.2, 4.0]).offer.is_none());
    assert_eq!(
        snap("triangle A B C", [0.04, 4.0]).offer.unwrap().words,
        "AB ⊥ AC"
    );
}
