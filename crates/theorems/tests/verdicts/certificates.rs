//! Every part of a certificate matters.

use serde_json::{Value, json};

use super::{TRIANGLE, decide};

/// A pointer to each part that is no mere label, with something else to put there.
fn alterations(value: &Value, path: &str, found: &mut Vec<(String, Value)>) {
    let key = path
        .rsplit('/')
        .find(|part| part.parse::<usize>().is_err())
        .unwrap_or_default();
    let mut alter = |new: Value| found.push((path.to_owned(), new));
    match value {
        _ if ["says", "excluded", "name"].contains(&key) => {}
        Value::String(text) if text == "0" => alter(json!("1")),
        Value::String(text) => {
            alter(json!(format!("{text} + 1")));
            // A fact or a condition means the same when negated, and only a value does not.
            if ["is", "scale", "shift", "minimal", "constant"].contains(&key) {
                alter(json!(
                    text.strip_prefix('-')
                        .map_or(format!("-{text}"), String::from)
                ));
            }
        }
        Value::Number(n) => alter(json!(n.as_u64().unwrap() + 1)),
        // Every power of 1 is the same.
        Value::Object(fields) if fields.get("zero") == Some(&json!("1")) => {
            alterations(&fields["sum"], &format!("{path}/sum"), found)
        }
        Value::Array(items) => {
            for i in (0..items.len()).filter(|_| {
                [
                    "steps",
                    "chain",
                    "cases",
                    "sum",
                    "cancel",
                    "minimal",
                    "hypotheses",
                    "conditions",
                    "definitions",
                ]
                .contains(&key)
            }) {
                alter(json!([&items[..i], &items[i + 1..]].concat()));
            }
            items
                .iter()
                .enumerate()
                .for_each(|(i, item)| alterations(item, &format!("{path}/{i}"), found));
        }
        Value::Object(fields) => fields
            .iter()
            .for_each(|(name, field)| alterations(field, &format!("{path}/{name}"), found)),
        Value::Null | Value::Bool(_) => {}
    }
}

#[test]
fn any_alteration_is_refused() {
    let figure = |rest: &str| decide(&format!("{TRIANGLE}{rest}"));
    let decisions = [
        figure("prove collinear(orthocenter(A, B, C), centroid(A, B, C), circumcenter(A, B, C))"),
        figure(
            "G = point(2, 1); assume collinear(A, G, midpoint(B, C)); assume collinear(B, G, midpoint(A, C)); prove G = centroid(A, B, C)",
        ),
        figure(
            "P = intersect(circle(A, C), line(B, midpoint(A, C))); prove distance(A, P) = distance(A, C)",
        ),
        decide(
            "ring QQ[u, x, y]; free u; assume x^2 = u^2; assume (x + u)*y = 2*u; assume x + u != 0; prove x*y = u",
        ),
        decide("ring QQ[u, x, y]; free u; assume x^2 = u; assume y^2 = 4*u; prove y = 2*x"),
        decide("ring QQ[x, y, z]; assume x*y^2 = z; assume z*x = 0; assume x != 0; prove y = 0"),
    ];
    let (mut total, mut accepted) = (0, Vec::new());
    for decision in decisions {
        let certificate: Value = serde_json::from_str(&decision.certificate().unwrap()).unwrap();
        porism_check::check(&certificate.to_string()).unwrap();
        let mut found = Vec::new();
        alterations(&certificate, "", &mut found);
        total += found.len();
        for (path, new) in found {
            let mut altered = certificate.clone();
            *altered.pointer_mut(&path).unwrap() = new.clone();
            if porism_check::check(&altered.to_string()).is_ok() {
                accepted.push(format!(
                    "{path} of {} became {new}",
                    certificate["claims"][0]["says"]
                ));
            }
        }
    }
    assert!(
        accepted.is_empty() && total > 600,
        "of {total}: {accepted:#?}"
    );
}

#[test]
fn roots_that_are_ruled_out_by_their_sign_are_checked() {
    for rest in [
        "prove ∠BAC + ∠ABC + ∠ACB = 180°",
        "regular P Q R S T; prove 2*|PR| = (1 + sqrt(5))*|PQ|",
    ] {
        let decision = decide(&format!("{TRIANGLE}{rest}"));
        let summary = porism_check::check(&decision.certificate().unwrap()).unwrap();
        assert!(
            decision.unchecked.is_empty() && summary.exclusions().is_empty(),
            "{rest}"
        );
    }
    let decision = decide(&format!("{TRIANGLE}prove ∠BAC + ∠ABC + ∠ACB = 180°"));
    let summary = porism_check::check(&decision.certificate().unwrap()).unwrap();
    assert!(decision.is_about_real_figures);
    assert_eq!(summary.general_position().len(), 2);
}

#[test]
fn a_proof_of_one_part_says_what_it_leaves_out() {
    let summary = |rest: &str| {
        porism_check::check(&decide(&format!("{TRIANGLE}{rest}")).certificate().unwrap()).unwrap()
    };
    assert!(summary("P = intersect(circle(A, B), circle(B, A)) near (3, 5); prove distance(P, A) = distance(P, B)").exclusions().is_empty());
    assert_eq!(
        summary(
            "P = intersect(circle(A, B), circle(B, A)) near (3, 5); prove P = rotate(B, A, 60°)"
        )
        .exclusions()
        .len(),
        1
    );
}
