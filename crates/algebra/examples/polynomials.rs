//! Times products, quotients, gcds and factoring over Z, beside Singular if it is installed.
//!
//! Run it with `cargo run --release -p porism-algebra --example polynomials`.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Budget, Stop};

/// Variables, greatest exponent, terms, and bits in a coefficient, for each of three factors.
const SHAPES: [(usize, u32, usize, u32); 8] = [
    (1, 6, 6, 8),
    (3, 2, 5, 4),
    (6, 2, 8, 4),
    (2, 15, 100, 8),
    (4, 4, 40, 100),
    (8, 2, 100, 8),
    (12, 3, 100, 8),
    (5, 30, 20, 8),
];

fn random_polynomial(
    seed: &mut u64,
    (variables, degree, terms, bits): (usize, u32, usize, u32),
) -> IntPoly {
    let mut below = |bound: u32| {
        *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (*seed >> 33) as u32 % bound
    };
    IntPoly::from_terms((0..terms).map(|_| {
        let exponents: Vec<_> = (0..variables).map(|_| below(degree + 1)).collect();
        (
            exponents,
            Integer::from(below(16) as i32 * 2 - 15).pow(bits / 4),
        )
    }))
}

/// The mean time of `work`, and how many runs that took.
fn time<T>(work: impl Fn() -> Result<T, Stop>) -> Result<(Duration, u32), Stop> {
    let (start, mut runs) = (Instant::now(), 0);
    while start.elapsed() < Duration::from_millis(50) {
        std::hint::black_box(work()?);
        runs += 1;
    }
    Ok((start.elapsed() / runs, runs))
}

/// Singular's mean time for `expression`, after `setup`.
fn singular(setup: &str, expression: &str, runs: u32) -> Option<Duration> {
    let script = format!(
        "{setup} system(\"alarm\", 20); system(\"--ticks-per-sec\", 1000000); int i; def x = {expression}; int t = rtimer;
         for (i = 0; i < {runs} && rtimer - t < 200000; i++) {{ x = {expression}; }} (rtimer - t) * 10 div i; quit;"
    );
    let mut child = Command::new("Singular")
        .arg("-q")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .ok()?;
    child.stdin.take()?.write_all(script.as_bytes()).ok()?;
    let tenths: u64 = String::from_utf8(child.wait_with_output().ok()?.stdout)
        .ok()?
        .trim()
        .parse()
        .ok()?;
    Some(Duration::from_nanos(100 * tenths))
}

fn main() -> Result<(), Stop> {
    let (budget, mut seed) = (Budget::unlimited(), 1);
    for shape in SHAPES {
        let [f, g, h] = [(); 3].map(|()| random_polynomial(&mut seed, shape));
        let (a, b) = (&f * &h, &g * &h);
        let c = &a + &g;
        let names: Vec<_> = (0..shape.0).map(|v| format!("x{v}")).collect();
        let setup = format!(
            "ring r = 0, ({}), lp; poly f = {f:?}; poly g = {g:?}; poly h = {h:?};
             poly a = f * h; poly b = g * h; poly c = a + g;",
            names.join(",")
        );
        println!(
            "{} variables, {} terms of {} bits",
            shape.0,
            a.len(),
            a.height()
        );
        let timings = [
            ("product", "f * h", time(|| f.mul_within(&h, &budget))?),
            ("quotient", "a / h", time(|| a.div_exact(&h, &budget))?),
            ("coprime gcd", "gcd(c, b)", time(|| c.gcd(&b, &budget))?),
            ("gcd", "gcd(a, b)", time(|| a.gcd(&b, &budget))?),
            ("irreducible", "factorize(c)", time(|| c.factor(&budget))?),
            ("factors", "factorize(a)", time(|| a.factor(&budget))?),
        ];
        for (name, expression, (ours, runs)) in timings {
            let theirs = singular(&setup, expression, runs);
            let ratio = theirs.map(|t| {
                format!(
                    "Singular takes {:.2} times as long",
                    t.div_duration_f64(ours)
                )
            });
            println!("  {name:12}{ours:>10.1?}  {}", ratio.unwrap_or_default());
        }
    }
    Ok(())
}
