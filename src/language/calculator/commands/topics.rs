//! The topics of the help. Each group of built-ins belongs to one.

use crate::language::builtins::{GROUPS, Group};

pub(super) struct Topic {
    /// The first is its title.
    pub(super) names: &'static [&'static str],
    pub(super) text: &'static str,
    pub(super) examples: &'static [&'static str],
    groups: &'static [&'static str],
}

impl Topic {
    /// By one of its names, or a word in the title of one of its groups.
    pub(super) fn named(word: &str) -> Option<&'static Self> {
        let has_group = |topic: &&Self| {
            topic
                .groups
                .iter()
                .any(|title| *title == word || title.split(' ').any(|own| own == word))
        };
        let by_name = TOPICS.iter().find(|topic| topic.names.contains(&word));
        by_name.or_else(|| TOPICS.iter().find(has_group).filter(|_| word != "and"))
    }

    pub(super) fn groups(&self) -> impl Iterator<Item = &'static Group> {
        self.groups.iter().filter_map(|title| GROUPS.iter().find(|group| group.title == *title))
    }
}

pub(super) const INTRODUCTION: Topic = Topic {
    names: &[],
    text: "Type an expression or an equation, and Horner works it out exactly.",
    examples: &[
        "p = (x + 1)^2; p; p(3)",
        "x^2 = x + 6",
        "integrate(x cos(x))",
        "approx(80 + 15% + pi)",
        "change [50 10 1 69 51 9] 120",
    ],
    groups: &[],
};

pub(super) const TOPICS: &[Topic] = &[
    Topic {
        names: &["everyday", "%", "percent", "percentages", "decimals"],
        text: "Numbers are exact, and `round` or `approx` gives decimals. `a + p%` adds p% of a. \
               Between two values, `%` is the remainder.",
        examples: &["15% of 200; 80 - 15%; 17 % 5", "round(1000(1 + 4.5%)^10, 2)", "mean([2 4 9])"],
        groups: &["numbers", "digits and bits", "statistics"],
    },
    Topic {
        names: &["algebra", "polynomials", "fractions"],
        text: "Polynomials are multiplied out, and fractions cancelled, as you type them.",
        examples: &["(a + b)^2; (x^2 - 1)/(x + 1)", "factor(x^3 - x)"],
        groups: &[
            "core",
            "factoring",
            "rewriting",
            "division",
            "algebra",
            "quotients",
            "degree and parts",
            "other forms",
            "Horner form",
        ],
    },
    Topic {
        names: &["equations", "equation", "inequalities", "systems"],
        text: "Type an equation, an inequality, or several with commas between, and it is solved. \
               `solve` can name the unknown. A name alone before `=` is bound, and not solved for.",
        examples: &["x + y = 7, x - y = 1", "|2x - 1| < 5", "solve(A = P e^(r t), t)"],
        groups: &["solving", "roots", "graphs"],
    },
    Topic {
        names: &["trigonometry", "trig", "°", "e"],
        text: "Angles are in radians unless they have a `°`. `ln` is the natural logarithm, and \
               `log` has base 10. `e` is Euler's number wherever it meets a function.",
        examples: &["sin(60°); log(8, 2); ln(e^2)", "simplify(sin(2x)/cos(x))"],
        groups: &["angles", "exponentials and logarithms", "hyperbolic functions"],
    },
    Topic {
        names: &["calculus", "derivatives", "integrals", "limits"],
        text: "`f'`, `d/dx E` and `deriv` differentiate. `inf` can be the end of an integral or a \
               sum, or the point of a limit.",
        examples: &["d/dx x^2 e^x", "integrate(sin(x), x = 0..pi)", "sum(1/k^2, k = 1..inf)"],
        groups: &["calculus"],
    },
    Topic {
        names: &["matrices", "matrix", "vectors"],
        text: "A vector is a list, and a matrix is a list of rows. `;` ends a row. `A^T` is the \
               transpose, and `A^-1` or `inverse(A)` the inverse.",
        examples: &["A = [1 2; 3 4]; A^2; det(A)", "linsolve(A, [5, 11])"],
        groups: &["matrices"],
    },
    Topic {
        names: &["integers", "primes", "counting"],
        text: "Integers have any size. `factor`, `gcd` and `divmod` take them too.",
        examples: &["factor(360); 10!; binomial(52, 5)"],
        groups: &["integers", "combinatorics"],
    },
    Topic {
        names: &["mod"],
        text: "`E mod m` works out all of E modulo m. Exponents, indexes and counts stay ordinary \
               integers. The result remembers m, and `lift` forgets it. m may be a field, `GF(q)`.",
        examples: &["(x + 1)^7 mod 7", "2^(10^18) mod 1000003", "a^4 mod GF(16)"],
        groups: &[],
    },
    Topic {
        names: &["fields", "field", "codes"],
        text: "`GF(q)` is the field of q elements, with the generator `a`. It can follow `mod`, \
               and called with a number it gives the element with those digits.",
        examples: &["factor(x^2 + x + 1) mod GF(4)", "F = GF(2^8, 0x11b); bits(1/F(0x53))"],
        groups: &["finite fields"],
    },
    Topic {
        names: &["complex", "i"],
        text: "`i` is a variable until `i = sqrt(-1)`. Results then print with it.",
        examples: &["i = sqrt(-1); (1 + 2i)/(3 - i); abs(3 + 4i)"],
        groups: &[],
    },
    Topic {
        names: &["lists", "for"],
        text: "Commas or spaces separate items, and lists count from 1.",
        examples: &["[100 -50 7][2]", "[k^2 for k in 1..9 if k % 2 == 1]"],
        groups: &["lists"],
    },
    Topic {
        names: &["change", "changeBest", "changeApprox"],
        text: "`change [best|approx|count|all] LIST TARGET` finds items that add up to the \
               target: any, the fewest, the nearest sum not above it, the number of ways, or \
               every way. Options follow commas: `reuse` lets amounts repeat, `items 2..5` bounds \
               their number, and `within 0.05` accepts a near sum.",
        examples: &[
            "change best [1 5 10 21 25] 63, reuse",
            "change approx [3 5 5 8 10] 12",
            "change all [20 15 10 5 5] 25",
        ],
        groups: &[],
    },
    Topic {
        names: &["syntax", "operators", "ans", "if"],
        text: "Operators, tightest first: f(a) l[i] p' n! x², then ^ (also @@ and **), unary -, \
               then * / % and products such as 2x, then + -, a..b, comparisons, not, and, or, \
               mod. `p = …` binds a name, `f(x) = …` defines a function, and `ans` is the last \
               result. `;` separates statements, and `#` starts a comment. There are also √a, \
               |a|, d/dx E, f ∘ g and `if C then A else B`. LaTeX with \\frac, \\sqrt, \\cdot, \
               \\left and \\le can be pasted.",
        examples: &["3x² − 2·x + 1/2x", "f(n) = x^n - 1; f(3)", "0.1 + 0.2"],
        groups: &["scripts"],
    },
];

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Calculator;
    use itertools::Itertools;

    #[test]
    fn each_group_has_one_topic() {
        let claimed = TOPICS.iter().flat_map(|topic| topic.groups).copied().sorted();
        itertools::assert_equal(claimed, GROUPS.iter().map(|group| group.title).sorted());
    }

    #[test]
    fn each_topic_fits_a_small_window_and_its_examples_work() {
        for word in TOPICS.iter().flat_map(|topic| topic.names).chain(&["", "logarithms"]) {
            let text = Calculator::new().run(&format!("help {word}")).unwrap();
            assert!(text.lines().count() <= 22 && !text.contains("error"), "{word}: {text}");
        }
    }
}
