//! Laws that the meaning of an expression obeys, whatever way it is worked out.

use horner::Calculator;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const FUNCTIONS: &str = "twice(n) = 2n; last(n) = n % 10; p = 3x^2 + 14";

fn run(statements: &str) -> Result<String, String> {
    let mut calculator = Calculator::new();
    calculator.run(&format!("{FUNCTIONS}; {statements}")).map_err(|error| error.to_string())
}

/// Integers on both sides of each size at which the evaluator changes its method. `‹` and `›` mark
/// where brackets may be added.
fn integers() -> impl Strategy<Value = String> {
    let leaves = vec![
        "0",
        "1",
        "7",
        "12",
        "(-5)",
        "‹2›^63",
        "2^4095",
        "2^‹4097›",
        "‹3^999›",
        "‹3^1001›",
        "400!",
        "‹402›!",
        "binomial(‹1001›, 400)",
        "binomial(1001, ‹500›)",
        "‹1e1300›",
        "sum(1..9)",
        "len(1..12)",
    ];
    prop::sample::select(leaves).prop_map(String::from).prop_recursive(3, 12, 2, |inner| {
        let forms = vec![
            "(A + B)",
            "(A - B)",
            "(A*B)",
            "(‹A % 1000›)",
            "rem(A, ‹B*B + 2›)",
            "quo(A, 77)",
            "gcd(A, ‹B›)",
            "gcd([A, 6^3000])",
            "twice(A)",
            "last(‹A›)",
            "p(A)",
            "abs(A)",
            "max(A, B)",
            "[A, B][‹2›]",
            "(A)^2",
            "eval(x + 9, x = A)",
            "sum([k*A for k in 1..12 if ‹k % 10› == 2 or k > 11])",
        ];
        (prop::sample::select(forms), inner.clone(), inner)
            .prop_map(|(form, a, b)| form.replace('A', &format!("‹{a}›")).replace('B', &b))
    })
}

fn plain(marked: &str) -> String {
    marked.replace(['‹', '›'], "")
}

/// Bodies in x that hold derivatives and integrals.
fn bodies() -> impl Strategy<Value = String> {
    prop::sample::select(vec!["x^2", "3x", "x^3 - x", "twice(x)", "2"])
        .prop_map(String::from)
        .prop_recursive(3, 8, 2, |inner| {
            let forms = vec![
                "deriv(A)",
                "integrate(A)",
                "(A)'",
                "deriv(A, x, 2)",
                "(A)*(B)",
                "A + B",
                "deriv(A*y, y)",
            ];
            (prop::sample::select(forms), inner.clone(), inner)
                .prop_map(|(form, a, b)| form.replace('A', &format!("({a})")).replace('B', &b))
                .prop_filter("a constant has no variable to integrate in", |body| {
                    body.contains('x')
                })
        })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn mod_agrees_with_reducing_the_exact_value(
        marked in integers(),
        modulus in prop::sample::select(vec!["2", "7", "1000", "2^61 - 1", "2^5000"]),
    ) {
        let expression = plain(&marked);
        let expected = run(&format!("n = {expression}; n mod {modulus}")).unwrap();
        prop_assert_eq!(run(&format!("{expression} + 0 mod {modulus}")), Ok(expected));
    }

    #[test]
    fn brackets_and_adding_zero_change_nothing(marked in integers(), other in integers()) {
        for form in ["A + 0 mod 7", "[k for k in 1..14 if ‹‹k + A› % 10› == 8 or ‹k + B› == 3] mod 7"] {
            let marked = form.replace("k + A", "(k + A)").replace('A', &marked).replace('B', &format!("last({other})"));
            let expected = Ok(run(&plain(&marked)).unwrap());
            prop_assert_eq!(&run(&marked.replace('‹', "(").replace('›', ")")), &expected);
            prop_assert_eq!(&run(&marked.replace('‹', "(").replace('›', " + 0)")), &expected);
        }
    }

    #[test]
    fn a_call_agrees_with_evaluating_the_body(
        body in bodies(),
        other in bodies(),
        point in prop::sample::select(vec!["0", "3", "-1/2", "x + 1", "z^2"]),
    ) {
        let definitions = format!("f(x) = {body}; g(t) = {}", other.replace('x', "t"));
        let at = |expression: &str| Ok(run(&format!("eval({expression}, x = {point})")).unwrap());
        prop_assert_eq!(run(&format!("{definitions}; f({point})")), at(&body));
        prop_assert_eq!(
            run(&format!("{definitions}; (f' - 2fg)({point})")),
            at(&format!("deriv({body}, x) - 2*({body})*({other})"))
        );
    }
}

/// Bodies of a loop over k, with values on both sides of a machine word.
fn loop_bodies() -> impl Strategy<Value = String> {
    let leaves =
        vec!["k", "k", "x", "y", "0", "3", "3037000500", "9223372036854775807", "x^70", "p", "0.5"];
    prop::sample::select(leaves).prop_map(String::from).prop_recursive(4, 12, 2, |inner| {
        let forms = vec![
            "A + B",
            "A - B",
            "(A)*(B)",
            "(A)(B)",
            "-(A)",
            "(A)^2",
            "(A)^k",
            "(A) % (B)",
            "(A) % 7",
            "(A)/(B)",
            "(A)/7",
            "(if A < B then A else 3)",
            "(if not isprime(A) then 3 else B)",
            "twice(A, B)",
            "gcd(A, B)",
            "abs(A)",
            "totient((A) % 50)",
        ];
        (prop::sample::select(forms), inner.clone(), inner)
            .prop_map(|(form, a, b)| form.replace('A', &a).replace('B', &b))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_loop_gives_what_its_turns_give_one_by_one(body in loop_bodies()) {
        // A list does not compile, so the second is evaluated afresh at each turn.
        let both = |form: &str| {
            [body.clone(), "turn(k)".into()].map(|item| run(&format!("twice(m, n) = 2m - n; turn(k) = [{body}][1]; {}", form.replace('E', &item))).ok())
        };
        for form in ["[E for k in -2..3]", "sum([E for k in 0..3])", "sum(E, k = 1..3)", "[k for k in 0..3 if (E) >= 3 or k == 1]", "[E for k in 5..8] mod 21", "sum(E, k = 1..3) mod 7"] {
            let [compiled, plain] = both(form);
            prop_assert_eq!(compiled, plain, "{}", form);
        }
    }
}
