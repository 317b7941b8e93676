//! Properties of the public interface.

use horner::{Budget, Calculator, Form, Horner, Multivariate, PolyError, Rational};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn horners() -> impl Strategy<Value = Horner> {
    prop::collection::vec((-9..9i64, 0..12u64), 0..6)
        .prop_map(|terms| Horner::from_terms(terms, &Budget::default()).unwrap())
}

/// Builds a polynomial again from its Horner form, checking each link.
fn rebuild(form: Form) -> Horner {
    match form {
        Form::C(n) => Horner::c(n),
        Form::X(tail) | Form::S(_, tail) if rebuild(tail.form()).is_zero() => panic!("a zero tail"),
        Form::X(tail) => Horner::x(&rebuild(tail.form())).unwrap(),
        Form::S(n, tail) => {
            assert_ne!(n, 0);
            Horner::s(n, &rebuild(tail.form())).unwrap()
        }
    }
}

fn expressions() -> impl Strategy<Value = String> {
    let leaves = [
        "x",
        "y",
        "t",
        "x2",
        "α",
        "o",
        "r",
        "e",
        "speed",
        "0",
        "1",
        "-3",
        "12",
        "2/3",
        "0.25",
        "1/x",
        "1/(y - 2)",
        "sqrt(2)",
        "sqrt(-3)",
        "cbrt(4)",
    ];
    prop::sample::select(leaves.to_vec()).prop_map(String::from).prop_recursive(4, 20, 2, |inner| {
        prop_oneof![
            (inner.clone(), "[-+*]", inner.clone())
                .prop_map(|(a, sign, b)| format!("({a}){sign}({b})")),
            (inner, 0..4u8).prop_map(|(a, n)| format!("({a})^{n}")),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_horner_form_is_canonical(p in horners(), q in horners()) {
        prop_assert_eq!(&rebuild(p.form()), &p);
        prop_assert_eq!(&p + &q - &q, p);
    }

    #[test]
    fn operators_agree_with_evaluation(p in horners(), q in horners(), n in -5..5i64) {
        let at = |p: &Horner| p.eval(3, &Budget::default()).unwrap();
        prop_assert_eq!(
            at(&(n * &p - &q * &p + n)),
            Rational::from(n) * at(&p) - at(&q) * at(&p) + Rational::from(n)
        );
        prop_assert_eq!(at(&(n - -&p)), Rational::from(n) + at(&p));
    }

    #[test]
    fn what_is_printed_can_be_typed_back(
        expression in expressions(),
        wrapper in prop::sample::select(vec![
            "E",
            "E mod 101",
            "[E, [E], \"a\\\\\\\"b\"]",
            "horner(E)",
            "nested(E)",
            "factor(E)",
"collect(E, x)",
"apart(E, x)",
        ]),
        format in prop::sample::select(vec!["text", "unicode", "latex"]),
    ) {
        let is_rational = !expression.contains("rt(");
        prop_assume!(is_rational || !wrapper.contains("mod"));
        prop_assume!(format != "latex" || !wrapper.starts_with(['[', 'h']));
        let mut calculator = Calculator::new();
        calculator.run(&format!(":vars y speed; :format {format}")).unwrap();
        let variables = calculator.run(&format!("len(vars({expression}))")).unwrap();
        let needs_one = wrapper.starts_with(['h', 'n']);
        let is_polynomial = is_rational && !expression.contains("1/");
        prop_assume!(!needs_one || is_polynomial && ["0\n", "1\n"].contains(&&*variables));
        let printed = calculator.run(&wrapper.replace('E', &expression)).unwrap();
        let same = calculator.run(&format!(":format text; ans == ({printed})")).map_err(|error| error.to_string());
        prop_assert_eq!(same, Ok("true\n".into()), "{}", printed);
    }
}

#[test]
fn misfits_between_variable_lists_are_error_values() {
    let p = Multivariate::zero(["y", "x"]).unwrap().with_term(2, &[1, 1]).unwrap();
    assert_eq!(p.with_term(1, &[1]), Err(PolyError::ExponentCount { expected: 2, found: 1 }));
    assert_eq!(&p * Multivariate::zero(["x", "y"]).unwrap(), Err(PolyError::DifferentVariables));
    assert_eq!(Multivariate::zero(["x", "x"]), Err(PolyError::RepeatedVariable("x".into())));
    assert_eq!((1 - &p).unwrap().to_string(), "-2*y*x + 1");
}

#[test]
fn long_and_deep_input_needs_no_deep_stack() {
    let mut calculator = Calculator::new();
    let sum: Vec<String> = (0..20_000).map(|k| format!("x^{}", k * 7919 % 20_000)).collect();
    assert_eq!(calculator.run(&format!("nterms({})", sum.join("+"))).unwrap(), "20000\n");
    let variables: Vec<String> = (0..300).map(|k| format!("x{k}")).collect();
    assert_eq!(calculator.run(&format!("nterms(({})^2)", variables.join("+"))).unwrap(), "45150\n");
    for (open, close) in [("(", ")"), ("[", "]"), ("-", ""), ("1^", ""), ("abs(", ")")] {
        let nest = |depth: usize| format!("{}1{}", open.repeat(depth), close.repeat(depth));
        assert!(calculator.run(&nest(1000)).is_ok(), "{open}");
        assert!(calculator.run(&nest(1001)).unwrap_err().message().contains("limit"), "{open}");
    }
    let error = calculator.run(&format!("l = []{}", "; l = [l]".repeat(1001))).unwrap_err();
    assert!(error.message().contains("limit"));
}
