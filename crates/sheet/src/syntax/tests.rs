//! Each way of typing, beside the plain text that it must be read as.

use super::parse;

const RING: &str = "ring QQ[x, y, z, x1, α, é] grevlex\n";
const FIGURE: &str = "triangle A B C\nA' = point(1, 2)\nB1 = point(2, 3)\nl = line(A, B)\n";

fn plain(text: &str) -> String {
    let sheet = parse(text).unwrap_or_else(|error| panic!("{text}\n{}", error.locate(text)));
    let printed = sheet.to_string();
    assert_eq!(
        parse(&printed).map(|again| again.statements),
        Ok(sheet.statements),
        "{printed}"
    );
    printed
}

fn assert_read(prelude: &str, cases: &[(&str, &str)]) {
    for (typed, meant) in cases {
        assert_eq!(
            plain(&format!("{prelude}{typed}")),
            format!("{prelude}{meant}\n"),
            "{typed}"
        );
    }
}

/// Each text is refused at the line and column given, with a message that holds the phrase.
fn assert_refused(prelude: &str, cases: &[(&str, (usize, usize), &str)]) {
    for (typed, place, phrase) in cases {
        let text = format!("{prelude}{typed}");
        let error = parse(&text).expect_err(typed).locate(&text);
        assert!(error.message.contains(phrase), "{typed}: {error}");
        assert_eq!(
            (error.line - prelude.lines().count(), error.column),
            *place,
            "{typed}: {error}"
        );
    }
}

#[test]
fn polynomials() {
    assert_read(
        RING,
        &[
            ("2xy^2 - x^2y", "2*x*y^2 - x^2*y"),
            ("x**2 y(x + 1)^2(y - 1)", "x^2*y*(x + 1)^2*(y - 1)"),
            ("x³ − 2·x×y\u{a0}–\u{2009}z¹⁰", "x^3 - 2*x*y - z^10"),
            ("𝑥𝑦² + ｚ＋𝛼 + 𝟐", "x*y^2 + z + α + 2"),
            (
                "x_1 + x₁y + x_{1}z + x[1] + x^2_1 + x²₁",
                "x1 + x1*y + x1*z + x1 + x1^2 + x1^2",
            ),
            ("\\alpha x + alpha + e\u{301}", "α*x + α + é"),
            (
                r"$\frac{1}{2}x^{2} \cdot \left(y - \dfrac12\right)\,z$.",
                "(1/2)*x^2*(y - 1/2)*z",
            ),
            (
                "0.10x + .5 + 2. + 1e3 + 2.5E-3y + 0{,}5 + ½x",
                "0.1*x + 0.5 + 2 + 1000 + 0.0025*y + 0.5 + (1/2)*x",
            ),
            ("-x^2 + -y*-z - 2^3^2", "-x^2 + (-y)*(-z) - 2^(3^2)"),
            ("x\u{200b}y\u{ad} + z;", "x*y + z"),
            ("x~+~y", "x + y"),
            ("diﬀ(x, x)", "diff(x, x)"),
            ("Gro\u{308}bner([x = y, z,]);", "groebner(⟨x = y, z⟩)"),
            (
                r"I = \langle x, y \rangle; J = <x>; K = \{x, y\}",
                "I = ⟨x, y⟩\nJ = ⟨x⟩\nK = ⟨x, y⟩",
            ),
            ("f = x, g = y,\nI = f, g", "f = x\ng = y\nI = ⟨f, g⟩"),
            ("f(x, y) = x + y\ndiff(f(x, y), x)", "f = x + y\ndiff(f, x)"),
            ("x ∈ <x> ∩ <y>", "member(x, intersect(⟨x⟩, ⟨y⟩))"),
            ("ideal(x^2,3y, # why\n z)", "ideal(x^2, 3*y, z)"),
            (
                "Assume x ≠ 0\nOFF assume x ≥ y\nfree x y",
                "assume x != 0\noff assume x >= y\nfree x, y",
            ),
        ],
    );
}

#[test]
fn ring_lines() {
    assert_read(
        "",
        &[
            ("ring r = QQ, (x, y), lp;", "ring QQ[x, y] lex"),
            (
                "ring r = QQ[x, y]; ideal I = x, y;",
                "ring QQ[x, y] grevlex\nI = ⟨x, y⟩",
            ),
            ("ring QQ['x', 'y'], order: lex", "ring QQ[x, y] lex"),
            (
                "x, y = PolynomialRing(QQ, 'x,y', order=TermOrder('lex')).gens()",
                "ring QQ[x, y] lex",
            ),
            ("ring r = 0, /* two\nlines */ x, lp;", "ring QQ[x] lex"),
            ("Ring ℚ[x,y] deglex", "ring QQ[x, y] grlex"),
            (
                r"ring \mathbb{Q}[x_1, \dots, x_3], degrevlex",
                "ring QQ[x1, x2, x3] grevlex",
            ),
            ("ring R = Z/7Z[x y] with lp order", "ring GF(7)[x, y] lex"),
            ("ring 𝔽₇[x] dp", "ring GF(7)[x] grevlex"),
            (
                "ring GF(2^31 - 1)[x, y] Dp",
                "ring GF(2147483647)[x, y] grlex",
            ),
            (
                "ring Q(a, b)[t, x, y] lex(1) grevlex",
                "ring QQ(a, b)[t, x, y] lex(1) grevlex(2)",
            ),
            (
                "\u{feff}title A, \"B\" $x$ # why\r# note\r\nring ℤ[x]",
                "title A, \"B\" $x$\n# note\nring ZZ[x] grevlex",
            ),
        ],
    );
}

#[test]
fn letters_are_variables_without_a_ring_line() {
    let sheet = parse("f = yx10 + x_2y + theta\ngroebner(f, xy(a + 1), x_ay_b)").unwrap();
    assert_eq!(
        sheet.letters,
        ["a", "theta", "x", "x2", "x10", "x_a", "y", "y_b"]
    );
}

#[test]
fn figures() {
    assert_read(
        FIGURE,
        &[
            ("prove AB || A'B₁", "prove AB ∥ A'B1"),
            (r"prove $\overline{AB} \perp A^\prime C$", "prove AB ⊥ A'C"),
            (
                "prove 2|AB||BC| = AC²",
                "prove 2*distance(A, B)*distance(B, C) = AC^2",
            ),
            ("assume m∠ABC = 60 deg", "assume angle(A, B, C) = 60°"),
            (
                r"assume \angle A B C = 2\cdot 30^\circ",
                "assume angle(A, B, C) = 2*30°",
            ),
            ("prove △ABC ∼ △A′B_1C", "prove similar(A, B, C, A', B1, C)"),
            (
                "prove ΔABC ≅ triangle A'BC",
                "prove congruent(A, B, C, A', B, C)",
            ),
            (
                r"prove \widehat{ABC} = angle BCA",
                "prove angle(A, B, C) = angle(B, C, A)",
            ),
            (
                "E1 = (0, 1)\nprove 2E1A = AB",
                "E1 = point(0, 1)\nprove 2*E1A = AB",
            ),
            (
                "prove [ABC] = area(ABA')",
                "prove area(A, B, C) = area(A, B, A')",
            ),
            ("assume not collinear(ABC)", "assume not collinear(A, B, C)"),
            ("H = OrthoCentre[A, B, C]", "H = orthocenter(A, B, C)"),
            ("P = (1, -2); Q(3, 4)", "P = point(1, -2)\nQ = point(3, 4)"),
            ("P = Point(l) near (1, 2)", "P = on(l) near (1, 2)"),
            (
                "P = AB ∩ Line(C, l)",
                "P = intersect(AB, parallel_line(C, l))",
            ),
            ("P = Rotate(A, 90°, B)", "P = rotate(A, B, 90°)"),
            ("P = Translate(A, Vector(B, C))", "P = translate(A, B, C)"),
            ("P = Midpoint(Segment(A, B))", "P = midpoint(A, B)"),
            ("P = Centroid(Polygon(A, B, C))", "P = centroid(A, B, C)"),
            (
                "Prove(AreCongruent(Segment(A, B), Segment(B, C)))",
                "prove AB = BC",
            ),
            (
                "s = AB\nprove s(s - 1) = 2s",
                "s = AB\nprove s*(s - 1) = 2*s",
            ),
            ("triangle P'Q1R", "triangle P' Q1 R"),
            ("triangle P(0, 0), Q(1, 0), R", "triangle P(0, 0) Q(1, 0) R"),
        ],
    );
}

#[test]
fn sage() {
    let meant = "ring QQ[x, y] lex\nI = ideal(x^2 - y, x*y)\ngroebner(I)";
    assert_read(
        "",
        &[
            (
                "R.<x,y> = PolynomialRing(QQ, order='lex')\nI = R.ideal(x^2 - y, x*y)\nI.groebner_basis()",
                meant,
            ),
            (
                "R.<x,y>=PolynomialRing(QQ,2,order=\"lex\")\nI = Ideal(x**2 - y, x*y)",
                meant,
            ),
            (
                "R = PolynomialRing(QQ, 'x,y', order='lex')\nx, y = R.gens()\nI = ideal(x^2 - y, x*y)\nprint(I.groebner_basis())",
                meant,
            ),
            (
                "sage: R = PolynomialRing(QQ, 2, 'xy', order='lex'); R\nMultivariate Ring\nsage: R.inject_variables()\nDefining x, y\nsage: I = ideal(x^2 - y,\n....: x*y)\nsage: I.groebner_basis()\n[x^2 - y, x*y, y^2]",
                meant,
            ),
            (
                "R.<x,y> = GF(7)[]\nI = (x, y)*R\nJ = R*x\nx in I\nI.reduce(x)\nI.elimination_ideal([x])",
                "ring GF(7)[x, y] grevlex\nI = ⟨x, y⟩\nJ = ideal(x)\nmember(x, I)\nnormal_form(x, I)\neliminate(I, x)",
            ),
        ],
    );
}

#[test]
fn singular() {
    assert_read(
        "",
        &[
            (
                "LIB \"primdec.lib\";\nring r = 0,(x,y),Dp; // a ring\noption(redSB);\npoly f = x3-2xy\n  +1;\nideal i = f,\n x2y-2y2;\ni = std(i);\ni;\nquit;",
                "ring QQ[x, y] grlex\nf = x^3 - 2*x*y + 1\ni = ⟨f, x^2*y - 2*y^2⟩\ni' = groebner(i)\ni'",
            ),
            (
                "> ring r = (0,a),(x(1..3)),(dp(2),lp(1));\n> ideal I = x(1)^2-a,2x(3);\n> eliminate(I, x(1)*x(2));\n_[1]=x(3)",
                "ring QQ(a)[x1, x2, x3] grevlex(2) lex(1)\nI = ⟨x1^2 - a, 2*x3⟩\neliminate(I, x1, x2)",
            ),
            (
                "ring r = 32003, x, lp; ideal I = x2; std(I);",
                "ring GF(32003)[x] lex\nI = ideal(x^2)\ngroebner(I)",
            ),
        ],
    );
}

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
fn doubtful_readings_are_noted() {
    for (typed, phrase) in [
        ("1/2x", "`1/2x` was read as `(1/2)*x`"),
        ("f = x\n- y", "a question of its own"),
        ("2e1", "`e1` was read as the variable"),
        ("ideal(x-1,2y)", "separating two polynomials"),
    ] {
        let notes = parse(&format!("ring QQ[x, y, e1]\n{typed}")).unwrap().notes;
        assert!(notes[0].message.contains(phrase), "{notes:?}");
    }
    assert_eq!(parse("ring QQ[x, y]\nideal(1/2*x, 2xy)").unwrap().notes, []);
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
            (r"\sqrt{x}", (1, 1), r"`\sqrt`"),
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
