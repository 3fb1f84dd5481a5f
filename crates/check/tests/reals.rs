//! Certificates over the reals. Each forgery is of a false statement, and is sound but for one
//! thing, so each tries one guard.

use serde_json::{Value, json};

/// Polynomials in x, y and u, as `name = polynomial`. Hypotheses h0, h1, … and the claim g are a
/// name and its signs, and so is `suppose`. Each other step is its fields in order, between commas.
fn certificate(polynomials: &[&str], hypotheses: &[&str], claim: &str, steps: &str) -> Value {
    let polynomial = |text: &&str| {
        let (name, is) = text.split_once(" = ").unwrap();
        json!({"name": name, "is": is})
    };
    let relation = |name: &str, text: &str| {
        let (of, signs) = text.split_once(' ').unwrap();
        json!({"name": name, "of": of, "signs": signs})
    };
    let names = Vec::from_iter((0..hypotheses.len()).map(|i| format!("h{i}")));
    let relations = names
        .iter()
        .zip(hypotheses)
        .map(|(name, h)| relation(name, h));
    json!({
        "format": "porism-certificate", "version": 2, "over": "reals",
        "variables": (["x", "y", "u"].map(|name| json!({"name": name, "says": name}))),
        "polynomials": Vec::from_iter(polynomials.iter().map(polynomial)),
        "relations": Vec::from_iter(relations.chain([relation("g", claim)])),
        "hypotheses": Vec::from_iter(names.iter().map(|h| json!({"says": "given", "relation": h}))),
        "claim": {"says": "wanted", "relation": "g"},
        "steps": Vec::from_iter(steps.split("; ").filter(|s| !s.is_empty()).map(step)),
    })
}

fn step(text: &str) -> Value {
    let (rule, rest) = text.split_once(' ').unwrap_or((text, ""));
    let fields: &[&str] = match rule {
        "name" => &["name", "is"],
        "use" => &["relation", "narrows"],
        "terms" => &["narrows"],
        "identity" => &["zero", "narrows"],
        "remainder" => &["name", "of", "by", "variable", "lead", "power", "over"],
        "let" => &["variable", "name", "is", "lead"],
        "suppose" => &["of", "signs"],
        _ => &[],
    };
    let mut step = json!({"rule": rule});
    for (&field, value) in fields.iter().zip(rest.split(", ")) {
        step[field] = match field {
            "power" => json!(value.parse::<u64>().unwrap()),
            _ => json!(value),
        };
    }
    step
}

#[track_caller]
fn assert_accepted(certificate: Value) -> String {
    porism_check::check(&certificate.to_string())
        .unwrap()
        .to_string()
}

#[track_caller]
fn assert_refused(certificate: Value, because: &str) {
    let refusal = porism_check::check(&certificate.to_string()).unwrap_err();
    assert!(refusal.to_string().contains(because), "{refusal}");
}

const NO_END: &str = "the steps reach no contradiction";

#[test]
fn only_hypotheses_and_the_claim_may_be_used_and_each_in_its_own_sense() {
    let proof = |given, claim| certificate(&[], &[given], claim, "use h0, x; use g, x");
    assert_accepted(proof("x +", "x 0+"));
    assert_refused(proof("x 0+", "x +"), NO_END);
    assert_refused(proof("x +", "x -"), NO_END);
    assert_refused(proof("y +", "x +"), NO_END);
    let mut unstated = proof("x +", "x 0+");
    unstated["hypotheses"] = json!([]);
    assert_refused(unstated, "neither a hypothesis nor the claim");
    let mut both = certificate(&[], &["x +"], "x +", "use h0, y");
    both["claim"]["relation"] = json!("h0");
    assert_accepted(both);
}

#[test]
fn a_connective_settles_only_what_its_parts_do() {
    let proof = |joined: Value, steps| {
        let mut proof = certificate(&[], &["x +", "y +"], "x +", steps);
        proof["relations"].as_array_mut().unwrap().push(joined);
        proof["hypotheses"] = json!([{"says": "", "relation": "r"}]);
        proof
    };
    let steps = "use g, x; use r, y; use r, x";
    let report = assert_accepted(proof(json!({"name": "r", "all": ["h0", "h1"]}), steps));
    assert!(report.contains("(x > 0 and y > 0), labelled"), "{report}");
    assert_accepted(proof(json!({"name": "r", "any": []}), steps));
    assert_refused(
        proof(json!({"name": "r", "any": ["h0", "h1"]}), steps),
        NO_END,
    );
    assert_refused(proof(json!({"name": "r", "all": []}), steps), NO_END);
    assert_refused(proof(json!({"name": "r", "not": "h0"}), steps), NO_END);
    assert_refused(
        proof(json!({"name": "r", "not": "r"}), steps),
        "not been declared",
    );
    let twofold = json!({"name": "r", "all": ["h0"], "any": ["h1"]});
    assert_refused(proof(twofold, steps), "not of one kind");
}

#[test]
fn terms_must_agree() {
    let proof = |f, claim| certificate(&[f], &["u +"], claim, "use h0, u; use g, f; terms f");
    assert_accepted(proof("f = x^2 + u*y^4", "f 0+"));
    assert_accepted(proof("f = 0", "f 0"));
    assert_refused(proof("f = x^2 + u*y^4", "f +"), NO_END);
    assert_refused(proof("f = x^2 + u*y^3", "f 0+"), NO_END);
    assert_refused(proof("f = x^2 - u", "f 0+"), NO_END);
    assert_refused(proof("f = x^2*y^-2", "f 0+"), "denominator");
}

#[test]
fn an_identity_must_be_true_and_must_force_the_sign() {
    let proof = |f, claim, zero: &str| {
        let steps = format!("name d, x - y; use g, f; identity {zero}, f");
        certificate(&[f], &[], claim, &steps)
    };
    assert_accepted(proof("f = x^2 - 2*x*y + y^2", "f 0+", "f - d^2"));
    assert_refused(
        proof("f = x^2 - 3*x*y + y^2", "f 0+", "f - d^2"),
        "is false",
    );
    assert_refused(proof("f = x^2 - 2*x*y + y^2", "f +", "f - d^2"), NO_END);
    assert_refused(proof("f = x - y", "f 0+", "f*d - d^2"), NO_END);
    assert_refused(proof("f = x - y", "f 0+", "0"), NO_END);
}

#[test]
fn a_name_is_new_and_is_in_the_variables() {
    let proof = |steps| certificate(&["f = x"], &[], "f +", steps);
    assert_refused(proof("name f, 1; terms f; use g, f"), "not a new name");
    assert_refused(proof("name k, f^2"), "not a variable");
}

/// If u·x = y and y > 0, then x > 0. That is so if u > 0.
fn division(e: &str, u: &str, remainder: &str) -> Value {
    let steps = format!("use h0, e; use h1, y; use h2, u; use g, x; remainder {remainder}");
    certificate(
        &["e = u*x - y", "m = -y", "one = 1"],
        &[e, "y +", u],
        "x +",
        &steps,
    )
}

#[test]
fn a_remainder_has_the_sign_of_the_dividend_times_the_multiplier() {
    assert_accepted(division("e 0", "u +", "y, x, e, x, u, 1, 1"));
    assert_accepted(division("e 0", "u +", "m, x, e, x, u, 1, -1; terms m"));
    assert_refused(division("e 0", "u -", "y, x, e, x, u, 1, 1"), NO_END);
    assert_refused(
        division("e 0", "u -", "m, x, e, x, u, 1, -1; terms m"),
        NO_END,
    );
    assert_refused(
        division("e 0", "u -", "r, x, e, x, u, 2, 1; terms r"),
        NO_END,
    );
    for (e, remainder, because) in [
        ("e 0+", "y, x, e, x, u, 1, 1", "not known to be zero"),
        ("e 0", "y, x, e, x, one, 1, 1", "not the one named"),
        ("e 0", "y, x, e, x, u, 0, 1", "more rounds"),
        ("e 0", "y, x, e, x, u, 2, 1", "not the remainder"),
        ("e 0", "y, x, e, x, u, 1, -1", "not the remainder"),
        ("e 0", "r, x, e, x, u, 1, -2", "does not divide"),
        ("e 0", "r, x, e, x, u, 1, 0", "not a nonzero number"),
        ("e 0", "r, x, e, x, u, 1, y", "not a nonzero number"),
        ("e 0", "r, x, e, m, e, 1, 1", "does not occur"),
    ] {
        assert_refused(division(e, "u -", remainder), because);
    }
}

#[test]
fn a_new_variable_must_have_a_value() {
    // Each would show that u is not zero, or that no u is positive.
    let proof = |given, claim, steps: &str| {
        let steps = format!("use h0, u; use g, u; terms one; {steps}; terms e");
        certificate(&["one = 1"], &[given], claim, &steps)
    };
    let inverse = "let t, e, u*t - 1, u";
    assert_refused(proof("u -0+", "u -+", inverse), "may be zero");
    assert_refused(proof("u +", "u -", inverse), NO_END);
    assert_refused(proof("u +", "u -", "let t, e, t^2 + u, one"), "not linear");
    assert_refused(proof("u +", "u -", "let t, e, u, u"), "does not occur");
    assert_refused(
        proof("u +", "u -", "let u, e, u + 1, one"),
        "not a new name",
    );
    assert_refused(proof("u +", "u -", "let t, u, t, one"), "not a new name");
    assert_refused(
        proof("u 0", "u +", "let t, e, u*t - 1, one"),
        "not the one named",
    );
}

#[test]
fn a_case_must_be_closed_and_leaves_nothing_behind() {
    let proof = |steps| certificate(&["f = x^2"], &[], "x +", steps);
    assert_refused(proof("suppose x, +; use g, x"), "left open");
    assert_refused(proof("suppose x, -0; close; use g, x"), "case reaches no");
    assert_refused(proof("suppose x, +; use g, x; close"), NO_END);
    assert_refused(proof("suppose x, ; close; use g, x"), NO_END);
    assert_refused(
        proof("suppose x, 0; terms f; suppose f, +; close; close"),
        "case reaches no",
    );
    assert_refused(
        proof("suppose x, +; terms f; use g, x; close; suppose f, 0; close"),
        "case reaches no",
    );
    assert_refused(
        proof("suppose x, +; name k, 1; use g, x; close; terms k"),
        "not been declared",
    );
    assert_refused(
        proof("suppose x, +; use g, x; close; close"),
        "case reaches no",
    );
    let without_case = certificate(&[], &["x +"], "x +", "use h0, x; use g, x; close");
    assert_refused(without_case, "no case is open");
    assert_refused(proof("suppose x, +0"), "not a set of signs");
}

#[test]
fn a_short_file_may_ask_for_little_work() {
    for (f, step) in [
        ("f = x + y + u + 1", "identity f^1000000, f"),
        ("f = x^1000000", "remainder r, f, e, x, l, 4000000000, 1"),
        ("f = 1", "remainder r, f, e, x, l, 4000000000, 1"),
    ] {
        let steps = format!("use h0, e; {step}");
        let polynomials = [f, "e = x*y + x*u - 3", "l = y + u"];
        assert_refused(
            certificate(&polynomials, &["e 0"], "x +", &steps),
            "more work",
        );
    }
}

#[test]
fn shared_relations_are_judged_and_printed_once() {
    let mut proof = certificate(&[], &["x +"], "x +", "use g, x; use h99, x");
    let doubled =
        |n: usize| json!({"name": format!("h{n}"), "all": vec![format!("h{}", n - 1); 2]});
    proof["relations"]
        .as_array_mut()
        .unwrap()
        .extend((1..100).map(doubled));
    proof["hypotheses"][0]["relation"] = json!("h99");
    assert!(assert_accepted(proof).len() < 20_000);
}

#[test]
fn the_frozen_sample_of_every_rule_is_accepted() {
    let report = porism_check::check(include_str!("version-2/means.json")).unwrap();
    let expected = "\
Checked 17 steps: the claim holds for all real numbers that meet the hypotheses.
Hypotheses:
  (a > 0 and b > 0), labelled “a and b are positive”
  w^2 - a*b = 0, labelled “w = ±√(ab)”
Claim:
  a + b - 2*w ≥ 0, labelled “(a + b)/2 ≥ w”
";
    assert!(report.to_string().starts_with(expected), "{report}");
}
