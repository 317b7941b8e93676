use super::Calculator;
use super::commands::reference_page;
use crate::base::budget::Budget;
use crate::language::builtins::GROUPS;
use itertools::Itertools;
use std::time::Duration;

/// A value of every kind, with empty and huge ones.
const VALUES: &[&str] = &[
    "0",
    "1",
    "-3",
    "2.5",
    "2^70",
    "(3 mod 7)",
    "x",
    "pi",
    "(sin(x)/2^x)",
    "hex(15)",
    "solve(sin(x) = 1/2)",
    "domain(ln(x)/x)",
    "extrema(x^3 - 3x, x > -5)",
    "complete_square(x^2 + x)",
    "taylor(e^x, 2, x = 1)",
    "solve(cos(x) = x)[1]",
    "limit(1/x^2, x = 0)",
    "approx(2/3)",
    "\"\"",
    "[]",
    "[1 2]",
    "x^2 - 2",
    "-2^70",
    "x^(2^62) + x + 1",
    "x y + 1",
    "(2x^2 + 1 mod 4)",
    "(x y + y mod 2)",
    "true",
    "[[1, 2], [x]]",
    "(1..30)",
    "permutations(1..4)",
    "factor(12)",
    "roots(x^2 - 2)",
    "(change [1] 2)",
    "print(1)",
    "1/(x - 1)",
    "(1 + sqrt(-2))",
    "sqrt(3) x^2 - cbrt(2)",
    "(y/(x + 1) mod 5)",
    "roots(0)",
    "solve(x^2 = 2, y = x)",
    "solve(x^2 > 2)",
    "[x^2 - y, x y - 1]",
    "GF(9)",
    "(a mod GF(4))",
    "(x^2 + a x mod GF(9))",
];

/// So many of the first are what built-ins usually take.
const PLAIN_VALUES: usize = 11;

/// Each call takes milliseconds, so only one that would never end meets this time limit.
fn small_budget() -> Budget {
    Budget::default().with_max_memory(1 << 20).with_timeout(Duration::from_secs(20))
}

/// It must come to a result, or to an error that blames the input or its size.
fn assert_ends_well(calculator: &mut Calculator, statement: &str) {
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
        calculator.run_within(statement, &small_budget()).map_err(|error| error.to_string())
    }));
    assert!(
        outcome
            .is_ok_and(|outcome| !outcome.is_err_and(|error| error.contains("internal error")
                || error.contains("time limit was reached"))),
        "{statement}"
    );
}

#[test]
fn the_reference_page_is_current_and_its_examples_succeed() {
    let page = reference_page();
    assert!(!page.contains("error:"), "{page}");
    crate::base::testing::assert_current("docs/builtins.md", &page);
}

#[test]
fn every_built_in_takes_every_kind_of_value() {
    // Naming the values once is far quicker than working them out for each call.
    let mut calculator = Calculator::new();
    let named = |(index, value): (usize, &&str)| match *value {
        "print(1)" => value.to_string(),
        _ => {
            calculator.run(&format!("value{index} = {value}")).unwrap();
            format!("value{index}")
        }
    };
    let names = VALUES.iter().enumerate().map(named).collect_vec();
    let mut random = fastrand::Rng::with_seed(1);
    for builtin in GROUPS.iter().flat_map(|group| group.builtins) {
        // Each value stands once in each place, beside others that are drawn at random.
        let places = (1..=3)
            .filter(|&count| builtin.check_count(count).is_ok())
            .flat_map(|count| (0..count).map(move |at| (count, at)));
        for ((count, at), name) in places.cartesian_product(&names) {
            let mut arguments =
                (0..count).map(|_| &*names[random.usize(..PLAIN_VALUES)]).collect_vec();
            arguments[at] = name;
            let call = format!("r = [{}({})]", builtin.name(), arguments.join(", "));
            assert_ends_well(&mut calculator.clone(), &call);
        }
    }
}

#[test]
fn random_statements_end_well() {
    let pieces = "x y p f 0 1 2 3 0.5 10^20 + - * / % ^ ² ! ' ( ( ) ) [ ] , , .. == < = ; mod not \
                  and for in if \" \\ # \n change best all reuse items within deriv gcd factor \
                  roots divmod len sum poly :steps :time :vars :list é ₁ { } | | √ ∘ d/dx then \
                  else \\frac \\sqrt $ solve abs > sqrt limit integrate inf";
    let pieces = pieces.split(' ').collect_vec();
    let mut random = fastrand::Rng::with_seed(1);
    for format in ["text", "unicode", "latex", "json"] {
        let mut calculator = Calculator::new();
        calculator.run(&format!(":format {format}; p = x^2 - 1; f(t) = t + y")).unwrap();
        for _ in 0..10_000 {
            let piece = |_| {
                format!("{}{}", pieces[random.usize(..pieces.len())], [" ", ""][random.usize(..2)])
            };
            let statement: String = (0..6).map(piece).collect();
            let length = statement.floor_char_boundary(random.usize(1..30));
            assert_ends_well(&mut calculator.clone(), &statement[..length]);
        }
    }
}

#[test]
fn every_kind_of_value_is_one_line_of_json() {
    let mut calculator = Calculator::new();
    calculator.run(":format json").unwrap();
    let more = [
        "\"a\\\"\\u{1b}\\u{9b}\"",
        "plot(x^2)",
        "change all [1 1 2] 2",
        ":steps gcd(x^2, x)",
        ":help gcd",
        "bits(x)",
        "latex(x/2)",
    ];
    for statement in VALUES.iter().chain(&more) {
        for line in calculator.run(statement).unwrap().lines() {
            let object: serde_json::Value = serde_json::from_str(line).unwrap();
            assert!(
                object["kind"].is_string()
                    && object["text"].is_string()
                    && !line.contains(char::is_control),
                "{line}"
            );
        }
    }
}

#[test]
fn saving_restores_every_kind_of_definition() {
    let definitions = r#"
        :vars speed y
        a = speed + x y; u = x; v = y; x = v; y = u
        k = 2; f(n) = n^k + t; k = 3.0; g(n) = f(n) + k; t = 5; f(n) = 0
        7; h(n) = n + ans
        :unset k
        late(n) = k n
        :vars z
        text = "a \"b\" \\ \n #"; nested_list = [1 mod 7, [true, 0.50], 1..10^20, permutations([u 2])]
        whole = 3.0; form = horner(u^20 + 1); primes = factor(360); hex = bits(u^8 + 1); markup = latex(u/2)
        paid = change [3.33 6.65] 10, within 0.05
        ways = change all [1 1 2 3] 3; none = change [] 1; found = roots(u^3 - 2, 4); picture = plot(u^2, -1, 2)
        i = sqrt(-1); z = (i + root(u^3 - u - 1, 2))/u; parts = apart(1/(u^2 - v^2), v); split = factor(u^2 + 1, i)
        grouped = collect((u + v)^2, v); all = roots(0)
        one = solve(sqrt(w + 7)/(w - 1) = |w| - 5); range = solve(w^2 > 1 and not w > 3)
        pair = solve(w + r = 1, w - r = 4) mod 7; basis = groebner([w^2 - r, w r - 1], "grevlex")
        aes = GF(2^8, 0x11b); byte = aes(0x57); code = factor(w^2 + byte w); other = s^3/(w + s) mod GF(9, s^2 + 1)
    "#;
    let probe = ":vars; a; u; v; x; y; f(3); g(3); h(1); late(2); t; text; take(nested_list, 2); \
                 len(nested_list[3]); nested_list[4]; whole/4; form; primes; hex; markup; paid; \
                 ways; none; found; picture; k; z; parts; split; grouped; all; found[2]; one; \
                 range; pair; rem(r^3, basis); aes; byte; code; other";
    let folder = tempfile::tempdir().unwrap();
    let (mut original, mut restored, path) =
        (Calculator::new(), Calculator::new(), folder.path().join("my work.horner"));
    original.run(&format!("{definitions}\n:save {}", path.display())).unwrap();
    assert_eq!(restored.run(&format!(":load {}", path.display())).unwrap(), "");
    let expected = original.run(probe).unwrap();
    assert_eq!(restored.run(probe).unwrap(), expected);
    original.run(&format!(":load {}", path.display())).unwrap();
    assert_eq!(original.run(probe).unwrap(), expected);
}

#[test]
fn what_is_saved_loads_within_the_same_limit_or_is_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let (path, budget) = (file.path().display(), &Budget::default().with_max_memory(4 << 20));
    let saves = |definition: &str| {
        std::fs::write(&file, "old = 1").unwrap();
        let mut calculator = Calculator::new();
        calculator.run(definition).unwrap();
        let saved = calculator.run_within(&format!(":save {path}"), budget).is_ok();
        let check = if saved { "p; quit" } else { "old" };
        let loaded = Calculator::new().run_within(&format!(":load {path}; {check}"), budget);
        assert!(loaded.unwrap() == if saved { calculator.run("p").unwrap() } else { "1\n".into() });
        saved
    };
    assert!(saves("p = (x + 1)^1500"));
    assert!(!saves("p = poly(1..20000)"));
    assert!(!saves(&format!("p = 1.0{}", "; p = [p]".repeat(1000))));
}

#[test]
fn saving_survives_built_in_names_that_are_bound() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let (mut original, mut restored) = (Calculator::new(), Calculator::new());
    let definitions = "degree = 1; f(p) = degree; :unset degree\n g(p) = degree(p); poly = 2; \
                       factor = 3; p = \\factor(x^2 - 1); x = 4; r = roots(y^2 - 4); :vars roots";
    original.run(&format!("{definitions}\n:save {}", file.path().display())).unwrap();
    restored.run(&format!(":load {}", file.path().display())).unwrap();
    let probe = "f(p); g(p); p; poly + factor + x; r; roots^2";
    assert_eq!(
        restored.run(probe).unwrap(),
        "1\n2\n(x - 1) * (x + 1)\n9\ny = -2\ny = 2\nroots^2\n"
    );
}

#[test]
fn a_preview_computes_and_does_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let (calculator, path) = (Calculator::new(), folder.path().join("p.svg"));
    let preview = |line: &str| calculator.preview(line, 10, &Budget::default());
    assert_eq!(preview("a = 2; a^3").as_deref(), Some("8"));
    assert_eq!(preview("1..10^30").as_deref(), Some("[1, 2, 3, …"));
    assert_eq!(preview(&format!("plot(x, {:?}); 1", path)), None);
    assert_eq!(preview(&format!(":save {}; 1", path.display())), None);
    assert!(!path.exists());
}
