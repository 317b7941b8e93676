//! `:help`, and the reference page that is made from the same tables.

use super::COMMANDS;
use crate::builtins::{Builtin, GROUPS, builtin, builtin_names};
use crate::calculator::{Calculator, Flow, Turn};
use crate::error::{Error, Result, abridged};
use crate::eval::nearest;
use itertools::Itertools;

const WIDTH: usize = 79;

struct Topic {
    names: &'static [&'static str],
    text: &'static str,
    examples: &'static [&'static str],
}

const INTRODUCTION: Topic = Topic {
    names: &[],
    text: "Type an expression or an equation, and Horner works it out exactly.",
    examples: &[
        "(x + 1)^3",
        "p = 2x^5 + 3x^2 - x + 5; p'; p(3)",
        "2x + 3 = 7",
        "change [50 10 1 69 51 9 73 89 30] 221",
    ],
};

const TOPICS: &[Topic] = &[
    Topic {
        names: &["syntax", "operators", "ans", "if"],
        text: "Operators, tightest first: f(a) l[i] p' n! x², then ^ (also @@ and **), unary -, then * / % \
               and products such as 2x, then + -, a..b, comparisons, not, and, or, mod. `p = …` binds a \
               name, `f(x) = …` defines a function, and `ans` is the last result. `;` separates \
               statements, and `#` starts a comment. There are also √a, |a|, d/dx E, f ∘ g and `if C then \
               A else B`. LaTeX with \\frac, \\sqrt, \\cdot, \\left and \\le can be pasted.",
        examples: &["3x² − 2·x + 1/2x", "f(n) = x^n - 1; f(3)", "0.1 + 0.2"],
    },
    Topic {
        names: &["lists", "for"],
        text: "Commas or spaces separate items, and lists count from 1.",
        examples: &["[100 -50 7][2]", "[k^2 for k in 1..9 if k % 2 == 1]"],
    },
    Topic {
        names: &["complex", "i"],
        text: "`i` is a variable until `i = sqrt(-1)`. Results then print with it.",
        examples: &["i = sqrt(-1); (1 + 2i)/(3 - i); abs(3 + 4i)"],
    },
    Topic {
        names: &["mod"],
        text: "`E mod m` works out all of E modulo m. Exponents, indexes and counts stay ordinary integers. \
               The result remembers m, and `lift` forgets it. m may be a field, `GF(q)`.",
        examples: &["(x + 1)^7 mod 7", "2^(10^18) mod 1000003", "a^4 mod GF(16)"],
    },
    Topic {
        names: &["change", "changeBest", "changeApprox"],
        text: "`change [best|approx|count|all] LIST TARGET` finds items that add up to the target: any, the \
               fewest, the nearest sum not above it, the number of ways, or every way. Options follow \
               commas: `reuse` lets amounts repeat, `items 2..5` bounds their number, and `within 0.05` \
               accepts a near sum.",
        examples: &[
            "change best [1 5 10 21 25] 63, reuse",
            "change approx [3 5 5 8 10] 12",
            "change all [20 15 10 5 5] 25",
        ],
    },
];

pub(crate) fn help_topics() -> impl Iterator<Item = &'static str> {
    let topics =
        TOPICS.iter().flat_map(|topic| topic.names).copied().chain(["functions", "commands"]);
    topics.chain(COMMANDS.iter().map(|command| command.name)).chain(builtin_names())
}

pub(super) fn help(calculator: &mut Calculator, argument: &str, turn: &mut Turn) -> Result<Flow> {
    let word = argument.trim_matches([':', '(', ')', '"']);
    let command = COMMANDS.iter().find(|command| command.name == word);
    let builtin = builtin(word).filter(|_| !argument.starts_with(':'));
    let text = if word.is_empty() {
        let more =
            "`?NAME` explains any of these, or syntax, lists, complex, mod, change or commands.";
        [describe_topic(&INTRODUCTION), list_functions(), wrap(more, 0)].join("\n\n")
    } else if let Some(builtin) = builtin {
        format!(
            "{}\n{}{}",
            builtin.signature,
            wrap(&summary(builtin), 0),
            transcript(builtin.examples, "  ")
        )
    } else if let Some(command) = command {
        format!("{}\n{}", command.usage(), wrap(command.summary, 0))
    } else if let Some(topic) = TOPICS.iter().find(|topic| topic.names.contains(&word)) {
        describe_topic(topic)
    } else if word == "functions" {
        list_functions()
    } else if word == "commands" {
        COMMANDS
            .iter()
            .map(|command| format!("{}\n    {}", command.usage(), wrap(command.summary, 4)))
            .join("\n")
    } else {
        let hint = nearest(word, help_topics())
            .map_or("`:help` lists them".into(), |near| format!("did you mean `{near}`?"));
        return Err(Error::new(format!("unknown help topic `{}`", abridged(word))).with_hint(hint));
    };
    calculator.say(text, turn)
}

fn summary(builtin: &Builtin) -> String {
    match builtin.aliases {
        [] => builtin.summary.into(),
        aliases => format!("{} Also called `{}`.", builtin.summary, aliases.join("` or `")),
    }
}

fn describe_topic(topic: &Topic) -> String {
    wrap(topic.text, 0) + &transcript(topic.examples, "  ")
}

fn list_functions() -> String {
    const TITLE_WIDTH: usize = 19;
    let names =
        |builtins: &[Builtin]| wrap(&builtins.iter().map(Builtin::name).join(" "), TITLE_WIDTH);
    GROUPS
        .iter()
        .map(|group| format!("{:TITLE_WIDTH$}{}", group.title, names(group.builtins)))
        .join("\n")
}

/// Each example with what it prints, every line after a line end and `indent`.
fn transcript(examples: &[&str], indent: &str) -> String {
    let mut calculator = Calculator::new();
    let mut run = |example| calculator.run(example).unwrap_or_else(|error| error.to_string());
    let text = examples.iter().map(|example| format!("> {example}\n{}", run(example))).join("");
    text.lines().map(|line| format!("\n{indent}{line}")).join("")
}

/// Breaks text into lines that start at column `indent`, the first of them already there.
fn wrap(text: &str, indent: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if indent + line.chars().count() + word.chars().count() < WIDTH => {
                *line += &format!(" {word}")
            }
            _ => lines.push(word.into()),
        }
    }
    lines.join(&format!("\n{:indent$}", ""))
}

/// The text of `docs/builtins.md`.
#[cfg(test)]
pub(in crate::calculator) fn reference_page() -> String {
    let mut page = String::from(
        "# Built-ins and commands\n\n\
         <!-- Made from the tables in src/builtins. `UPDATE_DOCS=1 cargo test` writes it again. -->\n\n\
         Square brackets mark arguments that can be left out. `v` names a variable, and can be left out when\n\
         the polynomial has at most one. `:help NAME` shows the same at the prompt.\n",
    );
    for group in GROUPS {
        page += &format!("\n## {}{}\n", group.title[..1].to_uppercase(), &group.title[1..]);
        for builtin in group.builtins {
            page += &format!("\n### `{}`\n\n{}\n", builtin.signature, wrap(&summary(builtin), 0));
            if !builtin.examples.is_empty() {
                page += &format!("\n```horner{}\n```\n", transcript(builtin.examples, ""));
            }
        }
    }
    page += "\n## Commands\n\n| command | effect |\n| --- | --- |\n";
    for command in COMMANDS {
        page += &format!("| `{}` | {} |\n", command.usage().replace('|', r"\|"), command.summary);
    }
    page
}
