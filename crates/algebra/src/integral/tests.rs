//! Algebraic laws on seeded random polynomials.

use super::product::UNLIMITED;
use super::*;

/// A random polynomial whose shape depends on `round`, so that every route is taken.
fn random(context: &Context, round: u32) -> IntPoly {
    let variables = [1, 2, 3, 5, 9][round as usize % 5];
    let degree = 2 + context.random(if variables < 3 { 6 } else { 3 });
    let term = |_| {
        let exponents: Vec<_> = (0..variables)
            .map(|_| context.random(degree) * context.random(3).min(1))
            .collect();
        let c = Integer::from(context.random(19)) - Integer::from(9);
        (exponents, c.pow([1, 1, 11, 25][round as usize / 5 % 4]))
    };
    context.reduced(IntPoly::from_terms((0..2 + context.random(7)).map(term)))
}

fn rings() -> impl Iterator<Item = Context<'static>> {
    let moduli = [
        None,
        Some(2),
        Some(3),
        Some(101),
        Some(32003),
        Some(2_147_483_647),
    ];
    moduli
        .into_iter()
        .map(|modulus| Context::new(modulus, &UNLIMITED))
}

fn expand(context: &Context, factors: &[(IntPoly, u32)]) -> IntPoly {
    context.reduced(
        factors
            .iter()
            .fold(IntPoly::one(), |product, (f, k)| product * f.pow(*k)),
    )
}

fn x(v: usize) -> IntPoly {
    IntPoly::variable(v)
}

fn factor_count(f: &IntPoly) -> usize {
    f.factor(&UNLIMITED).unwrap().factors.len()
}

#[test]
fn integers_agree_with_wide_arithmetic_at_the_edge_of_a_word() {
    let edges = [0, 1, -1, 7, i64::MAX, i64::MIN, i64::MIN + 1].map(i128::from);
    for (a, b) in edges.iter().flat_map(|&a| edges.map(|b| (a, b))) {
        let (x, y) = (Integer::from(a), Integer::from(b));
        assert_eq!(
            [&x + &y, &x - &y, &x * &y, -&x],
            [a + b, a - b, a * b, -a].map(Integer::from)
        );
        assert_eq!((&x * &y).div_exact(&y), (b != 0).then(|| x.clone()));
        let (g, s, t) = x.extended_gcd(&y);
        assert_eq!((&g, s * &x + t * &y), (&x.gcd(&y), g.clone()));
    }
}

#[test]
fn evaluation_respects_sums_and_products_and_division_undoes_them() {
    let context = Context::new(None, &UNLIMITED);
    for round in 0..120 {
        // Spreading and raising the variables reaches each width of key.
        let spread = |f: IntPoly| {
            f.rewrite(90, &|old, new| {
                (0..[9, 27, 90][round as usize % 3])
                    .for_each(|v| new[v] = polynomial::at(old, v % 9));
            })
        };
        let f = spread(random(&context, round).pow(1 + round % 4));
        let g = spread(random(&context, round).pow(1 + round % 7 / 2));
        let point: Vec<Integer> = (0..90).map(|_| (1 + context.random(3)).into()).collect();
        let product = &f * &g;
        assert_eq!(
            product.evaluate(&point),
            f.evaluate(&point) * g.evaluate(&point)
        );
        assert_eq!(
            (&f - &g).evaluate(&point),
            f.evaluate(&point) - g.evaluate(&point)
        );
        if !g.is_constant() {
            assert_eq!(
                context.div_exact(&(&product + IntPoly::one()), &g),
                Ok(None)
            );
            assert_eq!(context.div_exact(&product, &g), Ok(Some(f)));
        }
    }
}

#[test]
fn a_common_factor_multiplies_the_gcd() {
    for context in rings() {
        for round in 0..100 {
            let [f, g, h] = [0; 3].map(|_| random(&context, round));
            let times = |f: &IntPoly| context.mul(f, &h).unwrap();
            let expected = context.normalized(&times(&context.gcd(&f, &g).unwrap()));
            assert_eq!(context.gcd(&times(&f), &times(&g)), Ok(expected));
        }
    }
}

#[test]
fn the_factors_of_a_product_are_those_of_its_parts() {
    for context in rings() {
        for round in 0..60 {
            let parts = [1, 1, 1 + round % 3 / 2].map(|k| (random(&context, round), k));
            let product = expand(&context, &parts);
            if product.is_zero() {
                continue;
            }
            let found = context.factor(&product).unwrap();
            assert_eq!(expand(&context, &found), context.normalized(&product));
            let count = |f: &IntPoly| {
                context
                    .factor(f)
                    .unwrap()
                    .iter()
                    .map(|(_, k)| k)
                    .sum::<u32>()
            };
            assert_eq!(
                count(&product),
                parts.iter().map(|(f, k)| k * count(f)).sum::<u32>()
            );
        }
    }
}

#[test]
fn square_free_parts_multiply_back_and_give_square_roots() {
    let context = Context::new(None, &UNLIMITED);
    for round in 0..40 {
        let (f, g) = (random(&context, round), random(&context, round + 1));
        let product = &f * &g * &g;
        let Factors { constant, factors } = product.square_free(&UNLIMITED).unwrap();
        assert_eq!(expand(&context, &factors).scale(&constant), product);
        assert!(
            factors.iter().all(|(part, _)| context
                .factor(part)
                .unwrap()
                .iter()
                .all(|(_, k)| *k == 1))
        );
        let root = (&g * &g).sqrt_exact(&UNLIMITED).unwrap().unwrap();
        assert!(root == g || root == -g);
    }
}

#[test]
fn polynomials_that_split_modulo_every_prime_stay_whole() {
    // The minimal polynomial of √a + √b + …, for numbers and for variables.
    let norm = |radicands: &[IntPoly]| {
        radicands.iter().fold(x(0), |f, a| {
            let shifted = f.substitute(0, &(x(0) + x(9)));
            shifted
                .resultant(&(x(9).pow(2) - a), 9, &UNLIMITED)
                .unwrap()
        })
    };
    let numbers = |radicands: &[i32]| {
        norm(
            &radicands
                .iter()
                .map(|&a| IntPoly::constant(a))
                .collect::<Vec<_>>(),
        )
    };
    let six = numbers(&[2, 3, 5, 7, 11, 13]);
    assert_eq!((six.degree(0), factor_count(&six)), (64, 1));
    let shifted = numbers(&[2, 3, 5, 7]).substitute(0, &(x(0) + IntPoly::one()));
    assert_eq!(
        factor_count(&(numbers(&[2, 3, 5, 7, 11]) * numbers(&[2, 3, 7, 13]) * shifted)),
        3
    );
    assert_eq!(factor_count(&norm(&[x(1), x(2), x(3)])), 1);
    assert_eq!(factor_count(&norm(&[x(1), x(2), x(1) * x(3).pow(2)])), 2);
    assert_eq!(factor_count(&(x(0).pow(120) - x(1).pow(120))), 16);
}

#[test]
fn factors_over_an_extension_are_multiplied_back() {
    let f = x(0).pow(7) + x(1).pow(7);
    let degrees: Vec<_> = Context::new(Some(2), &UNLIMITED)
        .factor(&f)
        .unwrap()
        .iter()
        .map(|(f, _)| f.degree(0))
        .collect();
    assert_eq!(degrees, [1, 3, 3]);
    let circle = x(0).pow(2) + x(1).pow(2);
    assert_eq!(
        Context::new(Some(3), &UNLIMITED).factor(&circle),
        Ok(vec![(circle, 1)])
    );
}

#[test]
fn a_resultant_is_the_product_of_the_values_at_the_roots() {
    let context = Context::new(None, &UNLIMITED);
    for round in 0..30 {
        let g = random(&context, 2);
        let roots: Vec<_> = (0..1 + round % 4)
            .map(|_| random(&context, 0).rename(|_| 1))
            .collect();
        let f = roots
            .iter()
            .fold(IntPoly::constant(2), |f, root| f * (x(0) - root));
        let lead = IntPoly::constant(2).pow(g.degree(0));
        let expected = roots
            .iter()
            .fold(lead, |product, root| product * g.substitute(0, root));
        assert_eq!(f.resultant(&g, 0, &UNLIMITED), Ok(expected));
    }
}

#[test]
fn fractions_form_a_field() {
    let context = Context::new(None, &UNLIMITED);
    for round in 0..20 {
        let fraction = |_| {
            RationalFunction::new(random(&context, round % 3), random(&context, 1))
                .unwrap_or(RationalFunction::one())
        };
        let [a, b, c] = [0; 3].map(fraction);
        assert_eq!((&a + &b) * &c, &a * &c + &b * &c);
        assert_eq!(&a + &b - &b, a);
        assert!(a.inverse().is_none_or(|inverse| (inverse * a).is_one()));
    }
}

#[test]
fn a_cancelled_budget_stops_a_long_product() {
    let budget = crate::Budget::unlimited();
    budget.cancel();
    let f = x(0) + x(1) + x(2) + IntPoly::one();
    assert_eq!(f.pow_within(500, &budget), Err(crate::Stop::Cancelled));
}

#[test]
fn coefficients_that_vanish_modulo_the_first_prime_do_no_harm() {
    let p = IntPoly::constant(i32::MAX);
    for h in [
        x(0) + &p,
        x(0) * x(1) + &p,
        x(0) * &p + x(1),
        x(0) + x(1) * &p + IntPoly::one(),
    ] {
        let f = (x(0) * x(1) + IntPoly::one()).pow(2) + x(0);
        let g = &f + x(1) * &p;
        assert_eq!((&f * &h).gcd(&(&g * &h), &UNLIMITED).as_ref(), Ok(&h));
        assert_eq!(factor_count(&(f * g * h)), 3);
    }
}
