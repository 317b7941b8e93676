//! Every line of the working of random problems is read back, and checked by the calculator.

mod common;

use fastrand::Rng;
use horner::Calculator;
use itertools::Itertools;

fn run(line: &str) -> String {
    let mut calculator = Calculator::new();
    calculator.run("i = sqrt(-1)").unwrap();
    calculator.run(line).unwrap_or_else(|error| panic!("{line}: {error}")).trim().into()
}

/// There are at least two, and no two are the same.
fn lines_of(problem: &str) -> Vec<String> {
    let output = run(&format!(":format json; :steps {problem}"));
    let steps: serde_json::Value =
        serde_json::from_str(output.lines().find(|line| line.contains("\"steps\"")).unwrap())
            .unwrap();
    let lines = steps["lines"]
        .as_array()
        .unwrap()
        .iter()
        .map(|line| line["text"].as_str().unwrap().to_owned())
        .collect_vec();
    assert!((2..25).contains(&lines.len()) && lines.iter().all_unique(), "{problem}: {lines:?}");
    lines
}

/// With a small number for each `#`, and one with a sign for each `~`.
fn problems(patterns: &[&str], count: usize) -> Vec<String> {
    let mut random = Rng::with_seed(patterns.len() as u64);
    let mut fill = |c| match c {
        '#' => random.u8(2..10).to_string(),
        '~' => format!("{} {}", ["+", "-"][random.usize(..2)], random.u8(2..10)),
        _ => c.to_string(),
    };
    let all = patterns.iter().flat_map(|pattern| std::iter::repeat_n(pattern, count));
    all.map(|pattern| pattern.chars().map(&mut fill).collect()).collect()
}

#[test]
fn each_line_of_an_expression_is_equal_to_it() {
    let patterns = [
        "#/# ~/# * #",
        "(# ~)^2 ~*(# ~) + #/(1#)",
        "sqrt(#*#*4) ~/sqrt(7)",
        "#(x ~) - (#x ~)(x ~)",
        "(#x ~y)^3",
        "#/(x ~) ~/(x^2 ~x)",
        "(#x^# y)^2/(#x y^#)",
        "factor(#(#x ~)(#x ~) + 0)",
        "factor((x ~)(x ~)(x^2 ~) + 0)",
        "complete_square(#x^2 ~x ~)",
        "deriv((#x ~)^# sin(#x))",
        "deriv(ln(x^2 + #)/(x ~))",
        "limit((x^2 + #x)/(sqrt(x + 4) - 2), x = 0)",
        "limit((#x^2 ~)/(#x^2 ~x), x = inf)",
        "det([#, ~, #; ~, #, #; #, 0, ~])",
    ];
    for problem in problems(&patterns, 4) {
        for line in lines_of(&problem) {
            assert_eq!(run(&format!("({line}) == ({problem})")), "true", "{problem}: {line}");
        }
    }
}

#[test]
fn each_line_of_an_integral_has_the_same_derivative() {
    for problem in problems(&["#x^# ~x ~", "x e^(#x)", "x^2 sin(#x)", "1/((x + #)(x - #))"], 2) {
        for line in lines_of(&format!("integrate({problem})")) {
            assert_eq!(run(&format!("deriv({line}, x) == {problem}")), "true", "{problem}: {line}");
        }
    }
}

#[test]
fn each_line_of_a_relation_has_its_solutions() {
    let patterns = [
        "#(x ~) ~ = #x - (x ~)/#",
        "(#x ~)(x ~) = 0",
        "|#x ~| ~ = 1#",
        "#*#^(x ~) = 1#",
        "-#(x ~) < #x ~",
        "-2# < #x ~ <= 1#",
        "|x ~| > #",
    ];
    for problem in problems(&patterns, 4) {
        let solved = |line: &str| match problem.contains(['<', '>']) {
            true => run(&format!("solve({line})")),
            false => run(&format!("round(solve({line}), 12)")),
        };
        let solutions = solved(&problem);
        for line in lines_of(&problem) {
            assert_eq!(solved(&line), solutions, "{problem}: {line}");
        }
    }
}
