//! Certificates of false statements. Each is sound but for one thing, so each tries one guard.

use serde_json::{Value, json};

/// The claim is that `claim` vanishes, given polynomials h0, h1, … that do and c0, c1, … that do not.
fn certificate(zero: &[&str], nonzero: &[&str], claim: &str, steps: Value) -> String {
    let hypotheses = zero
        .iter()
        .enumerate()
        .map(|(i, h)| json!({"name": format!("h{i}"), "says": "", "zero": h}));
    let conditions = nonzero
        .iter()
        .enumerate()
        .map(|(i, c)| json!({"name": format!("c{i}"), "says": "", "nonzero": c}));
    json!({
        "format": "porism-certificate", "version": 1,
        "variables": (["u", "x", "y"].map(|name| json!({"name": name, "says": name}))),
        "definitions": [{"name": "t", "is": "x - 1"}],
        "hypotheses": Vec::from_iter(hypotheses), "conditions": Vec::from_iter(conditions),
        "claims": [{"says": "", "zero": claim}], "steps": steps,
    })
    .to_string()
}

fn member(variable: &str, fact: &str, initial: Option<&str>) -> Value {
    json!({"variable": variable, "fact": fact, "initial": initial})
}

fn holds(values: Value) -> Value {
    json!({"values": values, "end": "holds"})
}

fn reduction(
    zero: &[&str],
    nonzero: &[&str],
    claim: &str,
    chain: &[Value],
    factors: Value,
    proof: Value,
) -> String {
    let step = json!({"rule": "reduce", "proves": [{"name": "p", "zero": claim}], "chain": chain, "factors": factors, "proof": proof});
    certificate(zero, nonzero, claim, json!([step]))
}

#[track_caller]
fn assert_refused(certificate: &str, because: &str) {
    let refusal = porism_check::check(certificate).unwrap_err().to_string();
    assert!(refusal.contains(because), "{refusal}");
}

#[test]
fn a_leading_coefficient_must_be_a_condition() {
    let proof = |nonzero, initial| {
        reduction(
            &["u*x"],
            nonzero,
            "x",
            &[member("x", "h0", initial)],
            json!({}),
            holds(json!([{"solve": "x", "is": "0"}])),
        )
    };
    assert!(porism_check::check(&proof(&["u"], Some("c0"))).is_ok());
    assert_refused(&proof(&[], None), "leading coefficient");
    assert_refused(&proof(&["y"], Some("c0")), "leading coefficient");
}

#[test]
fn a_chain_must_be_triangular() {
    let values = json!([{"solve": "x", "is": "y"}]);
    assert_refused(
        &reduction(
            &["x - y"],
            &[],
            "x - y",
            &[member("x", "h0", None), member("y", "h0", None)],
            json!({}),
            holds(values.clone()),
        ),
        "later variable",
    );
    assert_refused(
        &reduction(
            &["x - t"],
            &[],
            "x - t",
            &[member("x", "h0", None)],
            json!({}),
            holds(values.clone()),
        ),
        "later variable",
    );
    assert_refused(
        &reduction(
            &["x - y", "x"],
            &[],
            "y",
            &[member("x", "h0", None), member("x", "h1", None)],
            json!({}),
            holds(values.clone()),
        ),
        "again",
    );
    assert_refused(
        &reduction(
            &["t"],
            &[],
            "t",
            &[member("t", "h0", None)],
            json!({}),
            holds(values),
        ),
        "again",
    );
}

#[test]
fn one_root_of_a_quadratic_is_not_all() {
    let chain = [member("x", "h0", None)];
    assert_refused(
        &reduction(
            &["x^2 - 1"],
            &[],
            "x - 1",
            &chain,
            json!({}),
            holds(json!([{"solve": "x", "is": "1"}])),
        ),
        "not linear",
    );
    let split = |multiplicity| json!({"values": [], "end": {"split": {"variable": "x", "cases": [{"is": "1", "multiplicity": multiplicity, "proof": holds(json!([]))}]}}});
    for multiplicity in 1..3 {
        assert_refused(
            &reduction(
                &["x^2 - 1"],
                &[],
                "x - 1",
                &chain,
                json!({}),
                split(multiplicity),
            ),
            "the cases of x",
        );
    }
    assert!(
        porism_check::check(&reduction(
            &["x^2 - 2*x + 1"],
            &[],
            "x - 1",
            &chain,
            json!({}),
            split(2)
        ))
        .is_ok()
    );
}

#[test]
fn the_cases_left_out_are_not_all() {
    let out = json!({"values": [], "end": {"excluded": "why not"}});
    let case = |is, multiplicity, proof: &Value| json!({"is": is, "multiplicity": multiplicity, "proof": proof});
    let step = |claim: &str, cases: &[Value]| {
        let proof = json!({"values": [], "end": {"split": {"variable": "x", "cases": cases}}});
        json!({"rule": "reduce", "proves": [{"name": claim, "zero": claim}], "chain": [member("x", "h0", None)], "factors": {}, "proof": proof})
    };
    let given = |claim, steps| certificate(&["x^2 - 1"], &[], claim, steps);
    let holds = holds(json!([]));
    let [plus, minus] = [("x - 1", "1", "-1"), ("x + 1", "-1", "1")]
        .map(|(claim, kept, other)| step(claim, &[case(kept, 1, &holds), case(other, 1, &out)]));
    let summary = porism_check::check(&given("x - 1", json!([plus]))).unwrap();
    assert_eq!(summary.exclusions(), ["case 2 of x: why not"]);
    assert_refused(&given("x + 1", json!([plus, minus])), "only one step");
    let both = [
        case("1", 1, &out),
        case("-1", 1, &out),
        case("5", 0, &holds),
    ];
    assert_refused(
        &given("x - 5", json!([step("x - 5", &both[..2])])),
        "every case",
    );
    assert_refused(&given("x - 5", json!([step("x - 5", &both)])), "no factor");
}

#[test]
fn the_report_says_what_an_abbreviation_stands_for() {
    let summary = porism_check::check(&certificate(&["t"], &[], "t", json!([]))).unwrap();
    assert!(summary.to_string().contains("\n  t = x - 1\n"), "{summary}");
}

#[test]
fn only_what_is_not_zero_may_be_divided_by() {
    for factor in ["0", "x", "t"] {
        let proof = holds(json!([{"of": "u", "is": "f^-1"}]));
        assert_refused(
            &reduction(
                &["x"],
                &[],
                "u",
                &[member("x", "h0", None)],
                json!({"f": factor}),
                proof,
            ),
            "may be zero",
        );
    }
    let combine = json!([{"rule": "combine", "name": "p", "zero": "u", "sum": [], "constant": "0", "cancel": [], "power": 1}]);
    assert_refused(&certificate(&[], &[], "u", combine), "not a nonzero number");
}

#[test]
fn a_root_must_be_new() {
    let case = json!({"is": "u", "multiplicity": 1, "root": {"name": "u", "scale": "1", "shift": "0", "minimal": ["-2", "0"]}, "proof": holds(json!([]))});
    let split = json!({"values": [], "end": {"split": {"variable": "x", "cases": [case]}}});
    assert_refused(
        &reduction(
            &["x^2 - 2"],
            &[],
            "x - u",
            &[member("x", "h0", None)],
            json!({}),
            split,
        ),
        "not a new name",
    );
}

#[test]
fn a_supposition_stays_within_its_refutation() {
    let invert =
        |variable| json!({"rule": "invert", "name": "q", "variable": variable, "condition": null});
    let one = |sum| json!({"rule": "combine", "name": "one", "zero": "1", "sum": sum, "constant": "1", "cancel": [], "power": 1});
    let refute = json!({"rule": "refute", "name": "p", "zero": "x", "steps": [invert("w"), one(json!([["1", "q"], ["w", "h0"]]))]});
    assert!(porism_check::check(&certificate(&["x"], &[], "x", json!([refute]))).is_ok());
    assert_refused(
        &certificate(&["x"], &[], "1", json!([refute])),
        "no step proves",
    );
    assert_refused(
        &certificate(&["x"], &[], "x", json!([invert("w")])),
        "nothing is being refuted",
    );
    assert_refused(
        &certificate(
            &["y"],
            &[],
            "x",
            json!([{"rule": "refute", "name": "p", "zero": "x", "steps": [invert("y")]}]),
        ),
        "not a new name",
    );
}

#[test]
fn what_is_not_known_is_refused() {
    assert_refused(
        &certificate(
            &["x"],
            &[],
            "x",
            json!([{"rule": "trust", "name": "p", "zero": "x"}]),
        ),
        "cannot be read",
    );
    assert_refused(
        &certificate(&["x"], &[], "x", json!([])).replace(r#""version":1"#, r#""version":3"#),
        "version 1 or 2",
    );
    assert_refused(
        &reduction(
            &[],
            &[],
            "x",
            &[],
            json!({}),
            json!({"values": [], "end": {"excluded": "why not"}}),
        ),
        "every case",
    );
    let endless = json!([{"rule": "combine", "name": "p", "zero": "2", "sum": [], "constant": "1", "cancel": [], "power": 4_000_000_000u32}]);
    assert_refused(&certificate(&[], &[], "x", endless), "more work");
}

#[test]
fn certificates_of_version_1_stay_valid() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/version-1");
    let results: Vec<_> = folder
        .read_dir()
        .unwrap()
        .map(|entry| porism_check::check(&std::fs::read_to_string(entry.unwrap().path()).unwrap()))
        .collect();
    assert!(
        results.len() >= 5 && results.iter().all(Result::is_ok),
        "{results:?}"
    );
}

/// That x = u² + 1, given x² = (u² + 1)² and x > 0. The other root is ruled out by `unreal`.
fn by_signs(f: &str, positive: Value, contradiction: Value) -> Value {
    let unreal = json!({"values": [], "end": {"unreal": {"positive": positive, "contradiction": contradiction}}});
    let case = |is, proof| json!({"is": is, "multiplicity": 1, "root": null, "proof": proof});
    let value = json!({"of": f, "is": "f"});
    let cases = [case("f", holds(json!([]))), case("-f", unreal)];
    let proof = json!({"values": [value], "end": {"split": {"variable": "x", "cases": cases}}});
    let chain = [member("x", "h0", None)];
    let text = reduction(&["x^2 - t^2"], &[], "x - t", &chain, json!({"f": f}), proof);
    let mut certificate: Value = serde_json::from_str(&text).unwrap();
    certificate["definitions"][0]["is"] = json!(f);
    certificate["version"] = json!(2);
    let conditions = [json!({"name": "s", "says": "a length", "positive": "x"})];
    certificate["signs"] = json!({"free": ["u"], "conditions": conditions});
    certificate
}

fn by_sum(f: &str, sum: Value) -> Value {
    let positive = json!([{"is": "-f", "sign": "s"}, {"is": "f", "sum": sum}]);
    by_signs(f, positive, json!([0, 1]))
}

#[test]
fn a_root_may_be_ruled_out_by_its_sign_in_general_position() {
    let proof = by_sum("u^2 + 1", json!([["u^2", []], ["1", []]]));
    let summary = porism_check::check(&proof.to_string()).unwrap();
    assert!(summary.exclusions().is_empty());
    assert_eq!(summary.general_position(), ["u"]);
    let report = summary.to_string();
    for words in [
        "for real numbers",
        "polynomial in u vanishes",
        "x > 0, labelled “a length”",
    ] {
        assert!(report.contains(words), "{report}");
    }

    let mut complex = proof.clone();
    complex.as_object_mut().unwrap().remove("signs");
    assert_refused(&complex.to_string(), "belongs in version 2");
    complex["version"] = json!(1);
    assert_refused(&complex.to_string(), "about complex numbers");
    let mut hidden = proof;
    hidden["version"] = json!(1);
    assert_refused(&hidden.to_string(), "belongs in version 2");
}

#[test]
fn each_positive_product_needs_its_grounds() {
    let refused = |proof: Value, because| assert_refused(&proof.to_string(), because);
    refused(
        by_sum("u^2 - 1", json!([["u^2", []], ["1", []]])),
        "is false",
    );
    refused(
        by_sum("u^2 - 1", json!([["u^2", []], ["-1", []]])),
        "may be negative",
    );
    refused(
        by_sum("u^3 + 1", json!([["u^3", []], ["1", []]])),
        "may be negative",
    );
    refused(by_sum("u^3 + 1", json!([["f", [0]]])), "may be negative");
    refused(by_sum("u^3 + 1", json!([["f", [1]]])), "before it is known");
    // Nothing says that y is in general position.
    let squares = json!([{"is": "f", "sum": [["y^4", []], ["y^2", []]]}]);
    refused(by_signs("y^4 + y^2", squares, json!([0])), "may be zero");
    let stated = |is| json!({"is": is, "sign": "s"});
    refused(
        by_signs("u + 1", json!([stated("-f"), stated("f")]), json!([0, 1])),
        "is false",
    );
    refused(
        by_signs("u + 1", json!([stated("-f")]), json!([0])),
        "no contradiction",
    );
    refused(
        by_signs("u + 1", json!([stated("-f")]), json!([0, 0])),
        "no contradiction",
    );
    refused(
        by_signs("u + 1", json!([{"is": "-1"}]), json!([0])),
        "needs either",
    );
}
