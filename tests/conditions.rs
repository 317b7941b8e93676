//! Conditions against brute force, and working against the evaluator.

mod common;

use fastrand::Rng;
use horner::Calculator;

fn run(statements: &str) -> String {
    Calculator::new().run(statements).unwrap_or_else(|error| panic!("{statements}: {error}"))
}

/// A random condition in x, and where it holds among some integers, modulo m if that is not 0.
fn condition(random: &mut Rng, depth: u8, points: &[i64], m: i64) -> (String, Vec<bool>) {
    if depth == 0 || random.u8(..4) == 0 {
        let (a, b) = (random.i64(-3..4), random.i64(-3..4));
        let sign = ["=", "=", "!=", "<", ">="][random.usize(..if m == 0 { 5 } else { 3 })];
        let holds = |x: &i64| match (sign, (x - a) * (x - b)) {
            ("<", value) => value < 0,
            (">=", value) => value >= 0,
            (_, value) => (value.checked_rem(m).unwrap_or(value) == 0) == (sign == "="),
        };
        return (format!("(x - ({a}))*(x - ({b})) {sign} 0"), points.iter().map(holds).collect());
    }
    let [(left, a), (right, b)] = [0, 1].map(|_| condition(random, depth - 1, points, m));
    let both = a.iter().zip(&b);
    match random.u8(..5) {
        0 => (format!("not ({left})"), a.iter().map(|a| !a).collect()),
        1 | 2 => (format!("({left}) and ({right})"), both.map(|(a, b)| a & b).collect()),
        _ => (format!("({left}) or ({right})"), both.map(|(a, b)| a | b).collect()),
    }
}

#[test]
fn a_condition_on_residues_has_the_solutions_that_trying_each_finds() {
    let mut random = Rng::with_seed(1);
    for m in [5, 6, 7, 8, 9, 12].repeat(25) {
        let points = Vec::from_iter(0..m);
        let (text, holds) = condition(&mut random, 3, &points, m);
        let kept = points.iter().zip(holds).filter(|point| point.1);
        let expected: String = kept.map(|(x, _)| format!("x = {x} mod {m}\n")).collect();
        let expected = if expected.is_empty() { "no solution\n" } else { &expected };
        assert_eq!(run(&format!("solve({text}) mod {m}")), expected, "{text} mod {m}");
    }
}

#[test]
fn a_condition_on_numbers_holds_just_where_its_solutions_say() {
    let (mut random, points) = (Rng::with_seed(2), Vec::from_iter(-4..=4));
    for _ in 0..150 {
        let (text, expected) = condition(&mut random, 3, &points, 0);
        let told =
            run(&format!("solve({text})")).trim().replace('\n', " or ").replace(" = ", " == ");
        let told = told.replace("no solution", "false").replace("any x", "true");
        assert_eq!(
            run(&format!("[{told} for x in -4..4]")).trim(),
            format!("{expected:?}"),
            "{text}"
        );
    }
}

#[test]
fn the_quadratic_formula_is_shown_in_true_lines() {
    let (mut random, coefficients) =
        (Rng::with_seed(3), ["1", "-2", "2k", "-k/3", "k + 1", "2sqrt(2)", "-1/2", "a"]);
    let mut checked = 0;
    for _ in 0..60 {
        let [a, b, c] = [0; 3].map(|_| coefficients[random.usize(..coefficients.len())]);
        let working = run(&format!(":steps solve(({a})*x^2 + ({b})*x + ({c}) = 0, x)"));
        let formula =
            |reason| working.lines().find(|line| line.contains(reason))?.split("    ").next();
        let (Some(letters), Some(discriminant)) =
            (formula("the coefficients"), formula("the discriminant"))
        else {
            continue;
        };
        let (name, sides) = discriminant.split_once(" = ").unwrap();
        let setup = format!(
            "{}; {name} = {}",
            letters.replace(", ", "; "),
            sides.rsplit(" = ").next().unwrap()
        );
        let roots = formula("the quadratic formula").unwrap().trim_start_matches("x = ");
        // Any value may stand for the root, since both sides have the same one.
        let roots = roots.replace("± sqrt", "+ 7*");
        let checks = [sides, &roots].map(|chain| chain.replace(" = ", " == ")).join("; ");
        assert_eq!(run(&format!("{setup}; {checks}")), "true\ntrue\n", "{working}");
        checked += 1;
    }
    assert!(checked > 30);
}

#[test]
fn a_symbolic_sum_agrees_with_its_terms_or_is_refused() {
    let mut random = Rng::with_seed(4);
    let ends = ["1", "k", "k + 1", "k + 2", "n", "n - k", "2k", "n + 1"];
    let mut answered = 0;
    for _ in 0..80 {
        let [low, high] = [0; 2].map(|_| ends[random.usize(..ends.len())]);
        let sum = format!("sum(j + k, k = 1..n, j = {low}..{high})");
        let command = format!("s = {sum}; [eval(s, n = m) for m in 1..6] == [{sum} for n in 1..6]");
        let outcome = common::Folder::with(&[]).run(&["-e", &command]);
        answered += usize::from(outcome.out == "true\n");
        assert!(outcome.out == "true\n" || outcome.err.contains("backwards"), "{sum}: {outcome:?}");
    }
    assert!(answered > 30);
}
