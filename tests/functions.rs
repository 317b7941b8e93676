//! Random formulas against a plain evaluator in floating point, which is enough to show a wrong
//! rule.

mod common;

use common::formulas::Formula;
use fastrand::Rng;
use horner::Calculator;

const POINTS: [(i32, i32); 6] = [(-23, 9), (-7, 11), (3, 7), (13, 9), (-41, 13), (19, 7)];

fn run(statements: &str) -> Option<String> {
    Calculator::new().run(statements).ok().map(|output| output.trim().into())
}

/// What `operation` prints for each formula, read back, must have the values that `expected` gives.
fn check(operation: &str, seed: u64, count: usize, expected: fn(&Formula, f64) -> Option<f64>) {
    let (mut random, mut compared) = (Rng::with_seed(seed), 0);
    for _ in 0..count {
        let formula = Formula::random(&mut random, 3);
        let points = POINTS
            .iter()
            .filter_map(|&(p, q)| Some((p, q, expected(&formula, f64::from(p) / f64::from(q))?)));
        let mut printed = None;
        for (p, q, wanted) in points.take(3) {
            let line = operation.replace('_', &formula.to_string());
            let printed =
                printed.get_or_insert_with(|| run(&line).unwrap_or_else(|| panic!("{line} fails")));
            let value = run(&format!("round(eval(({printed}) + pi, x = {p}/{q}) - pi, 9)"));
            let found: f64 = value
                .and_then(|text| text.parse().ok())
                .unwrap_or_else(|| panic!("{line} is {printed}, with no value at {p}/{q}"));
            assert!(
                (found - wanted).abs() < 1e-4 * (1.0 + wanted.abs()),
                "{line} is {printed}: {found} and not {wanted} at {p}/{q}"
            );
            compared += 1;
        }
    }
    assert!(compared > count);
}

#[test]
fn a_result_agrees_with_its_input_wherever_that_is_defined() {
    check("_", 1, 120, Formula::at);
}

#[test]
fn so_does_each_rewritten_form() {
    for (seed, operation) in (2..).zip(["simplify(_)", "expand(_)", "combine(_)"]) {
        check(operation, seed, 30, Formula::at);
    }
}

#[test]
fn a_derivative_is_near_the_difference_quotient() {
    check("deriv(_, x)", 5, 60, Formula::slope_at);
}

#[test]
fn each_format_reads_back_as_an_equal_value() {
    let mut random = Rng::with_seed(6);
    let formulas = std::iter::repeat_with(|| Formula::random(&mut random, 2));
    for formula in formulas.filter(|formula| formula.at(0.4).is_some()).take(40) {
        for format in ["text", "unicode", "latex"] {
            let printed = run(&format!(":format {format}\n{formula}")).unwrap();
            assert_eq!(
                run(&format!("{printed} == {formula}")).as_deref(),
                Some("true"),
                "{formula} prints as {printed}"
            );
        }
    }
}
