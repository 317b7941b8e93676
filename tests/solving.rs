//! Solutions that were planted are found, and no others.

use fastrand::Rng;
use horner::Calculator;

fn run(calculator: &mut Calculator, statements: &str) -> String {
    calculator.run(statements).unwrap_or_else(|error| panic!("{statements}: {error}"))
}

#[test]
fn a_system_has_just_the_points_that_it_was_built_from() {
    let mut random = Rng::with_seed(1);
    for round in 0..40 {
        // Products of maximal ideals vanish at their points alone, and doubly at one that is
        // repeated.
        let mut points: Vec<[i8; 2]> =
            (0..3).map(|_| [random.i8(-1..2), random.i8(-1..2)]).collect();
        let shift = ["0", "sqrt(2)", "1/3", "sqrt(-1)"][round % 4];
        let ideals = points
            .iter()
            .zip(["p", "q", "r"])
            .map(|([a, b], name)| format!("for {name} in [x - ({a}), y - ({b}) - {shift}]"));
        let system = format!("[p*q*r {}]", Vec::from_iter(ideals).join(" "));
        points.sort_unstable();
        points.dedup();
        let expected =
            Vec::from_iter(points.iter().map(|[a, b]| format!("[{a}, {b} + {shift}]"))).join(", ");
        let check = format!("solve({system}) == [{expected}]");
        assert_eq!(run(&mut Calculator::new(), &check), "true\n", "{check}");
    }
}

#[test]
fn each_solution_of_a_random_system_satisfies_it() {
    let mut random = Rng::with_seed(2);
    for _ in 0..12 {
        let mut n = || random.i8(-3..4);
        let setup =
            format!("f = x^2 + {} x y + {}; g = y^2 + {} x + {} y + {}", n(), n(), n(), n(), n());
        let check = "s = solve(f, g); [p for p in s if f(x = p[1], y = p[2]) != 0 or g(x = p[1], \
                     y = p[2]) != 0]";
        assert_eq!(run(&mut Calculator::new(), &format!("{setup}; {check}")), "[]\n", "{setup}");
    }
}

#[test]
fn modulo_a_prime_the_solutions_are_those_of_a_search() {
    let mut random = Rng::with_seed(3);
    for prime in [2, 3, 5, 7].into_iter().cycle().take(24) {
        let mut polynomial = || {
            format!("x^2 y + {} y z + {} x + {}", random.u8(..7), random.u8(..7), random.u8(..7))
        };
        let setup = format!("f = {}; g = {} + z^2", polynomial(), polynomial());
        let all = format!("0..{}", prime - 1);
        let holds = "f(x = a, y = b, z = c) == 0 and g(x = a, y = b, z = c) == 0";
        let search = format!("[[a, b, c] for a in {all} for b in {all} for c in {all} if {holds}]");
        let check = format!("{setup}; (solve(f, g) mod {prime}) == ({search} mod {prime})");
        assert_eq!(run(&mut Calculator::new(), &check), "true\n", "{check}");
    }
}

#[test]
fn primes_and_fraction_free_elimination_agree() {
    let mut random = Rng::with_seed(4);
    for round in 0..60 {
        let mut n = || format!("({}/{})", random.i8(-2..3), random.u8(1..3));
        let equations = Vec::from_iter(
            (0..2 + round % 3).map(|_| format!("{}x + {}y + {}z + {}", n(), n(), n(), n())),
        )
        .join(", ");
        // An irrational factor changes the method, and not the solutions.
        let check = format!(
            "l = [{equations}]; solve(l, [x, y, z]) == solve([sqrt(2) e for e in l], [x, y, z])"
        );
        assert_eq!(run(&mut Calculator::new(), &check), "true\n", "{check}");
    }
}

#[test]
fn intervals_hold_the_sample_points_that_satisfy_the_inequality() {
    let mut random = Rng::with_seed(5);
    for comparison in ["<", "<=", ">", ">=", "=="].into_iter().cycle().take(100) {
        let mut factor = || {
            let shift = random.i8(-3..4);
            random
                .choice([
                    "(x + N)",
                    "(x + N)^2",
                    "1/(x + N)",
                    "(x^2 + N)",
                    "(|x + N| - 1)",
                    "sqrt(x + N)",
                ])
                .unwrap()
                .replace('N', &shift.to_string())
        };
        let relation =
            format!("{}*{}*{} {comparison} {}", factor(), factor(), factor(), random.u8(..2));
        let mut calculator = Calculator::new();
        let answer = run(&mut calculator, &format!("solve({relation} and x < 9)"));
        let answer = answer.replace("no solution", "false").replace(" = ", " == ");
        // The variable in `root(p, k)` is not the parameter.
        let answer = answer
            .replace("x^", "t^")
            .replace("*x", "*t")
            .replace("+ x", "+ t")
            .replace("- x", "- t");
        // A root of a negative number is an error in an order, and is kept out of an equation.
        let roots = relation
            .split("sqrt(")
            .skip(1)
            .map(|rest| format!("{} >= 0 and ", rest.split(')').next().unwrap()));
        let relation = String::from_iter(roots) + &relation;
        run(&mut calculator, &format!("given(x) = {relation}; found(x) = {answer}"));
        for halves in -9..10 {
            let holds = calculator.run(&format!("given({halves}/2)")).unwrap_or("false\n".into());
            assert_eq!(
                run(&mut calculator, &format!("found({halves}/2)")),
                holds,
                "{relation} at {halves}/2: {answer}"
            );
        }
    }
}
