//! What releases b6bf0a9 and 9602ab6 printed and stored, which every later one must keep.
//!
//! The files in `tests/released` came from those builds. They are added to, and never refreshed.

mod common;

use horner::change::Problem;
use horner::combinatorics::{combinations, permutations, subsets, variations};
use horner::{Budget, Calculator, ErrorKind, Form, Halt, Horner, Multivariate, PolyError};
use itertools::Itertools;
use std::path::{Path, PathBuf};

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released")
}

/// The exit status and the standard output.
fn run(arguments: &[&str]) -> (Option<i32>, String) {
    let output = common::horner_in(&folder()).args(arguments).output().unwrap();
    (output.status.code(), String::from_utf8(output.stdout).unwrap())
}

/// Released results that were wrong, and what is printed in their place.
const CORRECTIONS: &[(&str, &str)] = &[(
    "200 * 15% + 3; 0x03 ^ 0x02; p = x^2; p (3); x2 - 1\n0\n",
    "200 * 15% + 3; 0x03 ^ 0x02; p = x^2; p (3); x2 - 1\n33\n",
)];

#[test]
fn every_session_prints_what_it_did() {
    let read = |name| std::fs::read_to_string(folder().join(name)).unwrap();
    let sessions = ["sessions.txt", "sessions-9602ab6.txt"].map(read).join("\n");
    let mut changed = Vec::new();
    let correct = |all: String, (was, is): &(&str, &str)| all.replace(was, is);
    for session in CORRECTIONS.iter().fold(sessions.replace('\r', ""), correct).split("\n\n") {
        let (typed, printed): (Vec<_>, Vec<_>) =
            session.lines().partition(|line| line.starts_with("> "));
        let (status, output) = run(&["-e", &typed.iter().map(|line| &line[2..]).join("\n")]);
        if status != Some(0) || output.lines().collect_vec() != printed {
            changed.push(format!("{session}\nnow has status {status:?}, and prints:\n{output}"));
        }
    }
    assert!(changed.is_empty(), "{}", changed.join("\n"));
}

#[test]
fn match_finds_the_rows_that_it_did() {
    for call in [&["sign-marks-noted.csv"][..], &["two-columns.csv", "--column", "Debit"]] {
        let (_, output) = run(&[&["--format", "json", "match"], call, &["133.60"]].concat());
        let first: serde_json::Value =
            serde_json::from_str(output.lines().next().unwrap()).unwrap();
        let lines = first["rows"].as_array().unwrap().iter().map(|row| &row["line"]).collect_vec();
        assert_eq!(first["kind"], "match");
        assert_eq!(lines, ["3", "4"]);
    }
}

#[test]
fn several_targets_get_the_report_that_they_did() {
    let call = "match month-open.csv --against month-instalments.csv --by Customer";
    let report = include_str!("released/month-report.txt").replace('\r', "");
    assert_eq!(run(&call.split(' ').collect_vec()), (Some(0), report));
}

#[test]
fn flags_and_exit_statuses_stay() {
    let flags = "--no-init --keep-going --format text --decimal point --color never --timeout 60 \
                 --max-memory 1G --threads 2 -e 1/0 --eval 2";
    assert_eq!(run(&flags.split(' ').collect_vec()), (Some(1), "2\n".into()));
    assert_eq!(run(&["--format", "roman"]).0, Some(2));
    assert_eq!(run(&["-e", "2^2^100"]).0, Some(3));
    assert_eq!(run(&["-e", "change [2] 1"]), (Some(0), "no solution\n".into()));
}

#[test]
fn the_public_items_stay() -> Result<(), Box<dyn std::error::Error>> {
    let budget = &Budget::default().with_max_memory(1 << 30);
    let p = Horner::from_terms([(5, 2), (-3, 1)], budget)? + 7;
    assert_eq!(p, Horner::s(7, &Horner::s(-3, &Horner::c(5))?)?);
    assert!(matches!(p.form(), Form::S(n, tail) if n == 7 && tail.skip_xs().0 == 0));
    assert_eq!(p.integral(budget)?.derivative(budget)?.eval(2, budget)?, 21);
    let (quotient, remainder) = p.pow(2, budget)?.div_rem(&Horner::x(&Horner::c(1))?, budget)?;
    assert_eq!((quotient.degree(), remainder.to_string()), (3, "49".into()));
    let residues = p.compose(&-Horner::variable(), budget)?.modulo(7)?;
    assert_eq!(residues.modulus(), Some(&7u32.into()));
    assert_eq!(residues.terms().collect_vec(), [(5.into(), 2), (3.into(), 1)]);
    assert_eq!(p.div_rem(&Horner::c(0), budget), Err(PolyError::DivisionByZero));

    let m = Multivariate::zero(["x", "y"])?.with_terms([(3, [1, 2])], budget)?;
    let substituted = m.derivative("y", budget)?.substitute("x", &m, budget)?;
    assert_eq!(substituted.to_string(), "18*x*y^3");

    let solution = Problem::new([1, 5, 10], 21).reuse().items(1..=9).best(budget)?.unwrap();
    assert_eq!(solution.picks().collect_vec(), [(0, 1), (2, 2)]);
    let counts = [combinations(0..4, 2), variations(0..4, 2), subsets(0..4), permutations(0..4)];
    assert_eq!(counts.map(Iterator::count), [6, 12, 15, 24]);

    let cancelled = Budget::default();
    cancelled.cancel();
    assert_eq!(p.checked_mul(&p, &cancelled), Err(PolyError::Halted(Halt::Interrupted)));
    let error = Calculator::new().run_within("1", &cancelled).unwrap_err();
    assert_eq!((error.kind(), error.message()), (ErrorKind::Interrupted, "interrupted"));
    Ok(())
}

#[test]
fn the_public_algebra_stays() -> Result<(), Box<dyn std::error::Error>> {
    let (budget, p): (_, Horner) = (&Budget::default(), "2x^3 - 4x".parse()?);
    assert_eq!(p.gcd(&"x^2".parse()?, budget)?.to_string(), "x");
    assert_eq!(p.factors(budget)?, (2.into(), vec![("x".parse()?, 1), ("x^2 - 2".parse()?, 1)]));
    assert_eq!(p.rational_roots(budget)?, [(0.into(), 1)]);
    let roots: Vec<horner::Root> = p.roots(5, budget)?;
    assert_eq!(roots.len(), 3);
    let m: Multivariate = "x^2 - y^2".parse()?;
    assert_eq!(m.gcd(&m.factors(budget)?.1[0].0, budget)?.to_string(), "x - y");
    Ok(())
}
