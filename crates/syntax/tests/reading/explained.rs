//! What is refused or remarked on, and in which words.

use porism_drawing::parse_sheet;

use super::{FIGURE, RING, assert_refused};

#[test]
fn ambiguities_are_explained() {
    assert_refused(
        "ring QQ[x, y, xy, e]\n",
        &[
            ("groebner(0,5x + y)", (1, 10), "`0.5`"),
            ("groebner(x - 1,5y, y)", (1, 14), "decimal comma"),
            ("groebner(x - 1,5)", (1, 14), "decimal comma"),
            ("f = x + 2,5y", (1, 9), "decimal comma"),
            ("x + 2,5y", (1, 5), "decimal comma"),
            ("groebner([x - 1, y], x, y)", (1, 22), "further generators"),
            ("1 + xy", (1, 5), "also the product `x*y`"),
            ("1 + x2", (1, 5), "`x^2` for a power or `x*2`"),
            ("(x + 1)2", (1, 1), "a power or a product"),
            ("1 000", (1, 1), "two numbers"),
            ("1.5e-3", (1, 1), "scientific notation"),
            ("f = x\nf(2)", (2, 1), "do not substitute"),
            (
                "ideal(x - 1\n y - 1)",
                (1, 11),
                "comma or an operator is missing",
            ),
            ("f = x\n + y", (2, 2), "cannot start with an operator"),
        ],
    );
    assert_refused(
        "",
        &[
            ("A = point(1,5, 2)", (1, 11), "decimal comma"),
            ("2e-3 + e", (1, 1), "scientific"),
        ],
    );
}

#[test]
fn a_sign_that_books_use_for_both_kinds_of_angle_is_queried() {
    assert_refused(FIGURE, &[("prove ∡ABC = 90°", (1, 7), "`angle(BA, BC)`")]);
}

#[test]
fn doubtful_readings_are_noted() {
    for (typed, phrase) in [
        ("1/2x", "`1/2x` was read as `(1/2)*x`"),
        ("f = x\n- y", "a question of its own"),
        ("2e1", "`e1` was read as the variable"),
        ("solve(x^2 - 1, x)", "the equation `x = 0`"),
        ("xy = 1", "`assume x*y = …`"),
        (r"ideal(x - 1 \quad y)", "read as a product"),
        ("ideal(x-1,2y)", "separating two polynomials"),
    ] {
        let notes = parse_sheet(&format!("ring QQ[x, y, e1]\n{typed}"))
            .unwrap()
            .notes;
        assert!(notes[0].message.contains(phrase), "{notes:?}");
    }
    assert_eq!(
        parse_sheet("ring QQ[x, y]\nideal(1/2*x, 2xy)")
            .unwrap()
            .notes,
        []
    );
}

#[test]
fn mistakes_are_placed_and_named() {
    assert_refused(
        RING,
        &[
            ("groebner(x - (y + 1)\nprove x = 1", (1, 9), "never closed"),
            ("x + y)", (1, 6), "closes no bracket"),
            ("f = x +\ny", (1, 7), "line ends"),
            ("α + 2xw", (1, 6), "Unknown variable `w`"),
            ("alpah", (1, 1), "Did you mean `alpha`?"),
            ("asume x = 1", (1, 1), "Did you mean `assume`?"),
            ("sin(x)", (1, 1), "only polynomials"),
            (r"\sqrt{x}", (1, 1), "no polynomial"),
            (r"\int x", (1, 1), r"`\int`"),
            ("x = 1", (1, 1), "variable of the ring"),
            ("x % 2", (1, 3), "U+0025"),
        ],
    );
    assert_refused(
        "",
        &[
            ("groebner(cos(x))", (1, 10), "only polynomials"),
            ("R.<x> = QQ[]\nR/ideal(x)", (2, 1), "The ring itself"),
            ("ring GF(15)[x]", (1, 9), "divisible by 3"),
            ("ring QQ[x, x]", (1, 12), "already in use"),
            ("ring QQ[x, y] lex(1)", (1, 1), "add up to 2"),
            (
                "ring r = 0, (x, y), ds;",
                (1, 21),
                "Unknown monomial order `ds`",
            ),
            ("triangle ABC\nprove AB ⊥ CQ", (2, 12), "Unknown name `Q`"),
        ],
    );
}

#[test]
fn what_only_looks_like_a_product_is_refused() {
    assert_refused(
        "ring QQ[x, y]\n",
        &[
            ("f = x - y   (2)", (1, 13), "number of this line"),
            (r"f = x - y \qquad (2.1).", (1, 18), "number of this line"),
            ("2. x - y", (1, 1), "number of this line"),
            ("(2) x - y", (1, 1), "number of this line"),
            (r"1\frac{1}{2}x", (1, 1), "mixed number"),
            ("0·5x", (1, 1), "raised dot"),
            ("0.(3)x", (1, 1), "recurring decimal"),
            ("1{,}000x", (1, 1), "`1000` or `1.000`"),
            ("ideal(x -\n- y)", (2, 1), "repeated"),
            (
                "ideal(x = 1\ny)",
                (1, 11),
                "comma or an operator is missing",
            ),
            (r"x\overline{x}", (1, 2), r"`\overline`"),
            ("√2x", (1, 1), "no polynomial"),
        ],
    );
    assert_refused(
        "",
        &[
            ("x(1)^2 - x(2)", (1, 1), "indexed variable"),
            ("pi*x^2", (1, 1), "Unknown name `pi`"),
            ("x^2 - y where y", (1, 9), "Unknown name `where`"),
            ("groebner(x - y, lex)", (1, 17), "end of the `ring` line"),
            ("f = x^2 ∈ ℚ[x]", (1, 11), "line of its own"),
        ],
    );
}

#[test]
fn what_only_looks_like_a_definition_is_refused() {
    assert_refused(
        FIGURE,
        &[
            ("prove AB = AC, s = AB", (1, 14), "a line of its own"),
            ("prove AB = AC and BC = AB", (1, 15), "a line of its own"),
            ("AB = AC", (1, 1), "`assume AB = …`"),
            ("AB = 2|BC|", (1, 1), "`assume AB = …`"),
            ("AB = distance(A, C)", (1, 1), "`assume AB = …`"),
        ],
    );
    assert_refused(
        "",
        &[
            ("f = (x + 1)^2 = x^2 + 2x + 1", (1, 14), "one `=`"),
            (r"f = x \quad g = y", (1, 14), "one `=`"),
            (
                "ring r = (0, a), x, dp;\nminpoly = a2 + 1;",
                (2, 1),
                "no `minpoly`",
            ),
            (
                "ring r = 0, x, dp;\nideal I = x;\nI[2] = 1;",
                (3, 1),
                "an entry of `I`",
            ),
            ("ring r = 0, x, dp;\n/* x", (2, 1), "never closed"),
            ("ring QQ[x, y] lex y > z", (1, 19), "each variable"),
            (
                "groebner(x - y, x*y, [x, y])",
                (1, 22),
                "further generators",
            ),
        ],
    );
    assert!(
        parse_sheet("x2 + y").unwrap().notes[0]
            .message
            .contains("`x^2`")
    );
    assert_eq!(parse_sheet("x1 + x2 + y_2").unwrap().notes, []);
}
