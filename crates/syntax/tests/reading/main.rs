//! Each way of typing, beside the plain text that it must be read as.

mod explained;

use porism_drawing::parse_sheet;

const RING: &str = "ring QQ[x, y, z, x1, α, é] grevlex\n";
const FIGURE: &str = "triangle A B C\nA' = point(1, 2)\nB1 = point(2, 3)\nl = line(A, B)\n";

fn plain(text: &str) -> String {
    let sheet = parse_sheet(text).unwrap_or_else(|error| panic!("{text}\n{}", error.locate(text)));
    let printed = sheet.to_string();
    assert_eq!(
        parse_sheet(&printed).map(|again| again.statements),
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
        let error = parse_sheet(&text).expect_err(typed).locate(&text);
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
    let sheet = parse_sheet("f = yx10 + x_2y + theta\ngroebner(f, xy(a + 1), x_ay_b)").unwrap();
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
                "prove segment(A, B) = segment(B, C)",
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
                "R.<x,y> = PolynomialRing(QQ, 2, 'lex')\nI = R.ideal(R(x^2 - y), x*y)\nI.groebner_basis('toy:buchberger')",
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
                "ring r = 32003, x, lp; ideal I = x2; std(I);\n==> _[1]=x2",
                "ring GF(32003)[x] lex\nI = ideal(x^2)\ngroebner(I)",
            ),
        ],
    );
}

#[test]
fn books_and_latex_sources() {
    assert_read(
        RING,
        &[
            ("Let f = x and g = y.", "f = x\ng = y"),
            (r"f = x, \text{ and } g = y", "f = x\ng = y"),
            ("ideal(x, y, and z)", "ideal(x, y, z)"),
            ("f = x - y = 0", "f = (x - y = 0)"),
            ("```text\n`2\\*x\\_1`\n```", "2*x1"),
            ("\u{445}\u{443} + x_(1)", "x*y + x1"),
            ("2(3)x + (x + 1)(2) + x(2)", "2*3*x + (x + 1)*2 + x*2"),
            (
                r"\begin{align} f &= x \label{a:b} \\[2pt] g &= y \tag{2} \end{align}",
                "f = x\ng = y",
            ),
            (
                r"\left\{\begin{array}{ll} x = 1 \\ y = 2 \end{array}\right.",
                "⟨x = 1, y = 2⟩",
            ),
            (
                r"solve(\begin{cases} x = 1 \\ y = 2 \end{cases})",
                "solve(x = 1, y = 2)",
            ),
            (
                r"I = \lbrace x, y \rbrace; I : x; y \in \sqrt{I}",
                "I = ⟨x, y⟩\nquotient(I, x)\nmember(y, radical(I))",
            ),
        ],
    );
    assert_read(
        "",
        &[
            ("Q[x, y] lex", "ring QQ[x, y] lex"),
            (r"R = \Q[x > y] lex", "ring QQ[x, y] lex"),
            (
                "ring ℚ[x, y, z] with lex order, z > x > y",
                "ring QQ[z, x, y] lex",
            ),
            ("ring R = (ℤ/7ℤ)[x]", "ring GF(7)[x] grevlex"),
            ("A(0, 0), B(4, 0)", "A = point(0, 0)\nB = point(4, 0)"),
        ],
    );
    assert_read(
        FIGURE,
        &[
            ("prove that AB : 2BC = 1 : 2", "prove AB/(2*BC) = 1/2"),
            ("prove \u{410}\u{412} ⊥ \u{391}C", "prove AB ⊥ AC"),
            (
                r"prove \Delta ABC \sim \Delta A'BC",
                "prove similar(A, B, C, A', B, C)",
            ),
            ("AB = Segment(B, A); PA = 2", "AB = segment(B, A)\nPA = 2"),
            (
                "A'_a = midpoint(A, B); A_a'B",
                "A_a' = midpoint(A, B)\nA_a' B",
            ),
        ],
    );
}
