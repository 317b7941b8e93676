//! Equations with functions, against planted roots and a scan in floating point.

mod common;

use common::formulas::Formula;
use fastrand::Rng;
use horner::Calculator;

fn run(line: &str) -> Option<String> {
    Calculator::new().run(line).ok().map(|output| output.trim().into())
}

#[test]
fn a_planted_root_is_found_and_a_scan_finds_no_other() {
    let (mut random, mut solved) = (Rng::with_seed(1), 0);
    let formulas = std::iter::repeat_with(|| Formula::random(&mut random, 2));
    for f in formulas.filter(|f| f.slope_at(0.5).is_some_and(|slope| slope.abs() > 0.01)).take(40) {
        let line = format!("round(solve({f} = eval({f}, x = 1/2), -3 < x < 3), 6)");
        let Some(roots) = run(&line).and_then(|list| serde_json::from_str::<Vec<f64>>(&list).ok())
        else {
            continue;
        };
        assert!(roots.contains(&0.5), "{line}: {roots:?}");
        let height = |x: f64| Some(f.at(x)? - f.at(0.5)?);
        assert!(
            roots.iter().all(|&root| height(root).is_none_or(|own| own.abs() < 1e-3)),
            "{line}: {roots:?}"
        );
        for x in (-2990..2990).map(|k| f64::from(k) / 1000.0) {
            let crosses = height(x)
                .zip(height(x + 0.001))
                .is_some_and(|(a, b)| a * b < 0.0 && (a - b).abs() < 0.1);
            assert!(
                !crosses || roots.iter().any(|root| (root - x).abs() < 0.002),
                "{line} misses {x}"
            );
        }
        solved += 1;
    }
    assert!(solved >= 34, "{solved}");
}

#[test]
fn each_member_of_a_family_is_a_solution() {
    for side in [
        "sin(3x) - 1/2",
        "sin(x) + cos(x) - 1",
        "tan(2x) + 1",
        "cos(2x) - cos(x)",
        "2cos(x)^2 + 3sin(x) - 3",
        "sin(x) + sin(3x)",
    ] {
        let line = format!(
            "[eval({side}, x = eval(s, n = k)) == 0 for s in solve({side} = 0) for k in -2..2]"
        );
        let truths = run(&line).unwrap();
        assert!(truths.contains("true") && !truths.contains("false"), "{side}: {truths}");
    }
}
