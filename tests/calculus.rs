//! Integrals and limits against derivatives and against floating point.

mod common;

use common::formulas::Formula;
use fastrand::Rng;
use horner::Calculator;

fn number(line: &str) -> Option<f64> {
    Calculator::new().run(&format!("round({line}, 9)")).ok()?.trim().parse().ok()
}

/// Random formulas that are smooth from 0.25 to 0.75.
fn smooth_formulas(seed: u64) -> impl Iterator<Item = Formula> {
    let mut random = Rng::with_seed(seed);
    let is_tame = |f: &Formula| {
        (0..=200).all(|k| {
            f.slope_at(0.25 + f64::from(k) / 400.0).is_some_and(|slope| slope.abs() < 30.0)
        })
    };
    std::iter::repeat_with(move || Formula::random(&mut random, 2))
        .filter(move |f| f.to_string().contains("(x") && is_tame(f))
}

#[test]
fn a_derivative_integrates_back() {
    let mut found = 0;
    for f in smooth_formulas(1).take(40) {
        let Ok(integral) = Calculator::new().run(&format!("integrate(deriv({f}, x), x)")) else {
            continue;
        };
        let rise =
            number(&format!("eval({0}, x = 3/4) - eval({0}, x = 1/4)", integral.trim())).unwrap();
        assert!(
            (rise - f.at(0.75).unwrap() + f.at(0.25).unwrap()).abs() < 1e-7,
            "{f} comes back as {integral}"
        );
        found += 1;
    }
    assert!(found >= 38);
}

#[test]
fn a_definite_integral_is_near_simpsons_sum() {
    for f in smooth_formulas(2).take(25) {
        let weight = |k: i32| if k % 400 == 0 { 1.0 } else { f64::from(2 + 2 * (k % 2)) };
        let sum: f64 = (0..=400)
            .map(|k| weight(k) * f.at(0.25 + f64::from(k) / 800.0).unwrap_or(0.0) / 2400.0)
            .sum();
        let value = number(&format!("integrate({f}, x = 1/4..3/4)"))
            .unwrap_or_else(|| panic!("no integral of {f}"));
        assert!((value - sum).abs() < 1e-5, "{f}: {value} and not {sum}");
    }
}

#[test]
fn the_limit_of_a_difference_quotient_is_the_slope() {
    for f in smooth_formulas(3).take(30) {
        let value = number(&format!("limit(({f} - eval({f}, x = 1/2))/(x - 1/2), x = 1/2)"))
            .unwrap_or_else(|| panic!("no limit for {f}"));
        assert!((value - f.slope_at(0.5).unwrap()).abs() < 1e-5, "{f}: {value}");
    }
}

#[test]
fn a_closed_sum_agrees_with_its_terms() {
    for term in [
        "k^2*3^k",
        "1/((k + 1)*(k + 3))",
        "(-1)^k k",
        "k k!",
        "(k - 1)/2^k",
        "ln(1 + 1/k)",
        "k/(k + 1)!",
    ] {
        let line =
            format!("s = sum({term}, k = 1..n); [s(m) == sum({term}, k = 1..m) for m in 1..4]");
        assert_eq!(Calculator::new().run(&line).unwrap(), "[true, true, true, true]\n", "{term}");
    }
}
