//! Laws that hold in every field, and exact results against independent ones.

use fastrand::Rng;
use horner::Calculator;

/// For each kind of coefficient, some elements that generate its field.
const FIELDS: &[&[&str]] = &[
    &["1/3"],
    &["(3 mod 101)"],
    &["(3 mod 2^89 - 1)"],
    &["(g mod GF(4, g^2 + g + 1))"],
    &["(g^100 mod GF(2^127, g^127 + g + 1))"],
    &["(g^11 mod GF(3^19, g^19 + 2g^2 + 1))"],
    &["(g mod GF((2^89 - 1)^2, g^2 + 1))"],
    &["(g mod GF(9, g^2 + 1))", "t"],
    &["sqrt(2)", "sqrt(6)", "sqrt(-5)"],
    &["cbrt(2)", "2^(1/4)"],
    &["sqrt(1 + sqrt(2))", "sqrt(-1)"],
    &["root(x^3 - x - 1, 1)", "root(x^3 - x - 1, 2)"],
    &["t", "u"],
    &["(t mod 3)"],
    &["t", "sqrt(3)"],
];

fn element(generators: &[&str], random: &mut Rng) -> String {
    let mut generator = || generators[random.usize(..generators.len())];
    let [a, b, c] = [generator(), generator(), generator()];
    format!("({} + {}*{a} + {b}*{c})", random.i8(-4..5), random.i8(-4..5))
}

/// Checks some laws on random a, b and c, none of them zero.
fn check_in_every_field(rounds: usize, laws: &[&str]) {
    let mut random = Rng::with_seed(1);
    for generators in FIELDS.iter().flat_map(|field| std::iter::repeat_n(field, rounds)) {
        let mut calculator = Calculator::new();
        let setup = ["a", "b", "c"]
            .map(|name| format!("{name} = {}", element(generators, &mut random)))
            .join("; ");
        if calculator.run(&format!("{setup}; a b c == 0")).unwrap() == "false\n" {
            for law in laws {
                let outcome = calculator.run(law).map_err(|error| error.to_string());
                assert_eq!(outcome.as_deref(), Ok("true\n"), "{setup}; {law}");
            }
        }
    }
}

#[test]
fn the_field_axioms_hold() {
    check_in_every_field(
        8,
        &[
            "a + b == b + a and a b == b a",
            "(a + b) + c == a + (b + c) and (a b) c == a*(b c)",
            "a*(b + c) == a b + a c",
            "a + 0 == a and 1a == a and a - a == 0 and a/a == 1",
            "(a/b)*b == a and 1/(1/a) == a and a/b + c/a == (a^2 + b c)/(a b)",
            "a^3 a^-2 == a",
        ],
    );
}

#[test]
fn polynomials_and_quotients_keep_their_laws_over_every_field() {
    check_in_every_field(
        2,
        &[
            "f = a x^3 + b x + c; g = b x^2 + a; d = divmod(f, g, x); d[1] g + d[2] == f",
            "deriv(f/g, x) == (deriv(f, x) g - f deriv(g, x))/g^2",
            "r = deriv(a/(x + b), x); deriv(integrate(r, x), x) == r",
            "limit((series(f/g, 2, x) - f/g)/x, x = 0) == 0",
        ],
    );
}

#[test]
fn gcds_and_factors_over_number_fields_find_what_was_planted() {
    let mut random = Rng::with_seed(2);
    for generators in FIELDS[3..7].iter().flat_map(|field| [field; 3]) {
        let mut poly = |degree| {
            let lower =
                (0..degree).map(|power| format!("{} x^{power}", element(generators, &mut random)));
            format!("x^{degree} + {}", Vec::from_iter(lower).join(" + "))
        };
        let setup = format!("p = {}; f = p*({}); g = p*({})", poly(2), poly(2), poly(3));
        // `xgcd` takes Euclid's plain remainders.
        let laws = "gcd(f, g) == xgcd(f, g)[1] and gcd(f, g) % p == 0 and product([q[1]^q[2] for \
                    q in factors(f)]) == f and len(factors(f)) >= 2";
        assert_eq!(
            Calculator::new().run(&format!("{setup}; {laws}")).unwrap(),
            "true\n",
            "{setup}"
        );
    }
}

#[test]
fn partial_fractions_add_back_up() {
    let mut random = Rng::with_seed(3);
    for round in 0..60 {
        let mut n = || random.i8(-3..4);
        let tail = [" ", " mod 7", " + a/(x - a)^2", " + 1/(x - sqrt(2))"][round % 4];
        let r = format!(
            "(x^{} + {})/((x + {})^2 (x^2 + {}x + 1) (2x + {})){tail}",
            4 + n(),
            n(),
            n(),
            n(),
            n()
        );
        let mut calculator = Calculator::new();
        let printed = calculator.run(&format!("r = {r}; apart(r, x)")).unwrap();
        assert_eq!(calculator.run(&format!("r == ({printed})")).unwrap(), "true\n", "{r}");
    }
}

/// A positive number made of roots, and the same with each root rounded to 40 places on the way.
fn exact_and_rounded(depth: u8, random: &mut Rng) -> [String; 2] {
    if depth == 0 {
        let fraction = format!("({}/{})", random.u8(1..13), random.u8(1..4));
        return [fraction.clone(), fraction];
    }
    let [a, b] = [(); 2].map(|()| exact_and_rounded(depth - 1, random));
    match random.choice(['+', '+', '*', '/', '2', '2', '3']).unwrap() {
        index @ ('2' | '3') => {
            [format!("({}^(1/{index}))", a[0]), format!("newton({}, {index})", a[1])]
        }
        sign => [0, 1].map(|side| format!("({} {sign} {})", a[side], b[side])),
    }
}

#[test]
fn exact_roots_agree_with_newtons_method() {
    let (mut random, mut calculator) = (Rng::with_seed(4), Calculator::new());
    let steps = (0..24).fold("1".to_owned(), |guess, _| format!("step({guess}, a, n)"));
    let newton =
        format!("step(r, a, n) = round(r - (r^n - a)/(n r^(n - 1)), 40); newton(a, n) = {steps}");
    calculator.run(&newton).unwrap();
    for _ in 0..80 {
        let [exact, rounded] = exact_and_rounded(3, &mut random);
        let printed = calculator.run(&format!("e = {exact}; e")).unwrap();
        let agree = format!("abs(round(e, 40) - {rounded}) < 10^-30 and e == ({printed})");
        assert_eq!(calculator.run(&agree).unwrap(), "true\n", "{exact}");
    }
}

#[test]
fn a_sum_by_formula_is_the_sum_of_its_terms() {
    for term in
        ["k^3 - k/2", "(k + x)^2 k", "f(k + 1)", "k % 3", "binomial(k, 3)", "k^2 mod 7", "abs(k)"]
    {
        let check = format!(
            "f(n) = n(n + 1); sum({term}, k = -5..1200) == sum([{term} for k in -5..1200])"
        );
        assert_eq!(Calculator::new().run(&check).unwrap(), "true\n", "{term}");
    }
}
