//! Asks z3 whether conditions on real numbers can be met.

use std::io::Write;
use std::process::{Command, Stdio};

use porism_algebra::Signs;
use porism_algebra::integral::IntPoly;

/// The SMT-LIB for a polynomial having one of these signs. Variable 3 is `x3`.
pub fn condition(f: &IntPoly, signs: Signs) -> String {
    let mut sum = String::from("(+ 0");
    for (exponents, c) in f.terms() {
        let minus = if c.is_negative() { "(- 1)" } else { "1" };
        sum += &format!(" (* {minus} {}", c.abs());
        for (variable, &exponent) in exponents.iter().enumerate() {
            sum += &format!(" x{variable}").repeat(exponent as usize);
        }
        sum += ")";
    }
    sum += " 0)";
    match signs {
        Signs::NONE => "false".into(),
        Signs::NEGATIVE => format!("(< {sum} 0)"),
        Signs::ZERO => format!("(= {sum} 0)"),
        Signs::NOT_POSITIVE => format!("(<= {sum} 0)"),
        Signs::POSITIVE => format!("(> {sum} 0)"),
        Signs::NONZERO => format!("(not (= {sum} 0))"),
        Signs::NOT_NEGATIVE => format!("(>= {sum} 0)"),
        _ => "true".into(),
    }
}

/// The commands that declare so many variables and assert the formulas.
pub fn problem(variables: usize, formulas: impl IntoIterator<Item = String>) -> String {
    let declarations = (0..variables).map(|v| format!("(declare-const x{v} Real)\n"));
    let assertions = formulas.into_iter().map(|f| format!("(assert {f})\n"));
    declarations.chain(assertions).collect()
}

/// Whether each problem has a solution, if z3 finds out. Its work is counted, and not timed.
pub fn are_satisfiable(problems: &[String]) -> Vec<Option<bool>> {
    let ask = |problem: &String| format!("(push)\n{problem}(check-sat-using qfnra-nlsat)\n(pop)\n");
    let script =
        "(set-option :rlimit 20000)\n".to_owned() + &String::from_iter(problems.iter().map(ask));
    let mut z3 = Command::new("z3");
    let z3 = z3.arg("-in").stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut z3 = z3.spawn().expect("z3 is installed");
    let mut input = z3.stdin.take().unwrap();
    let writer = std::thread::spawn(move || input.write_all(script.as_bytes()));
    let said = String::from_utf8(z3.wait_with_output().unwrap().stdout).unwrap();
    writer.join().unwrap().unwrap();
    let answer = |line: &str| match line {
        "sat" => Some(true),
        "unsat" => Some(false),
        _ if line == "unknown" || line.contains("resource limit") || line.contains("canceled") => {
            None
        }
        _ => panic!("z3 said: {line}"),
    };
    let answers = Vec::from_iter(said.lines().map(answer));
    assert_eq!(answers.len(), problems.len(), "{said}");
    answers
}
