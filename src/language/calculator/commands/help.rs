//! `:help`, and the reference page that is made from the same tables.

use super::COMMANDS;
use crate::base::error::{Error, Result, abridged};
use crate::language::builtins::{Builtin, GROUPS, builtin, builtin_names};
use crate::language::calculator::{Calculator, Flow, Turn};
use crate::language::eval::nearest;
use crate::language::foreign;
use crate::language::render::wrap;
use itertools::Itertools;
use serde::Serialize;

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
        "p = (x + 1)^2; p; p'; p(3)",
        "factor(x^3 - x)",
        "solve(x^2 = x + 6)",
        "2^100 mod 7",
        "change [50 10 1 69 51 9] 120",
    ],
};

const TOPICS: &[Topic] = &[
    Topic {
        names: &["syntax", "operators", "ans", "if"],
        text: "Operators, tightest first: f(a) l[i] p' n! x², then ^ (also @@ and **), unary -, \
               then * / % and products such as 2x, then + -, a..b, comparisons, not, and, or, \
               mod. `p = …` binds a name, `f(x) = …` defines a function, and `ans` is the last \
               result. `;` separates statements, and `#` starts a comment. There are also √a, \
               |a|, d/dx E, f ∘ g and `if C then A else B`. LaTeX with \\frac, \\sqrt, \\cdot, \
               \\left and \\le can be pasted.",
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
        text: "`E mod m` works out all of E modulo m. Exponents, indexes and counts stay ordinary \
               integers. The result remembers m, and `lift` forgets it. m may be a field, \
               `GF(q)`.",
        examples: &["(x + 1)^7 mod 7", "2^(10^18) mod 1000003", "a^4 mod GF(16)"],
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
    },
];

pub(crate) fn help_topics() -> impl Iterator<Item = &'static str> {
    let topics =
        TOPICS.iter().flat_map(|topic| topic.names).copied().chain(["functions", "commands"]);
    topics.chain(COMMANDS.iter().map(|command| command.name)).chain(builtin_names())
}

/// One entry of the help, for a reader who searches all of it.
#[derive(Serialize)]
pub(crate) struct Article {
    group: &'static str,
    title: String,
    text: String,
    examples: &'static [&'static str],
}

pub(crate) fn articles() -> Vec<Article> {
    let topics = TOPICS.iter().map(|Topic { names, text, examples }| Article {
        group: "topics",
        title: names[0].into(),
        text: (*text).into(),
        examples,
    });
    let builtins = GROUPS.iter().flat_map(|group| {
        group.builtins.iter().map(|builtin| Article {
            group: group.title,
            title: builtin.signature.into(),
            text: summary(builtin),
            examples: builtin.examples,
        })
    });
    let commands = COMMANDS.iter().map(|command| Article {
        group: "commands",
        title: command.usage(),
        text: command.summary.into(),
        examples: &[],
    });
    topics.chain(builtins).chain(commands).collect()
}

pub(super) fn help(calculator: &mut Calculator, argument: &str, turn: &mut Turn) -> Result<Flow> {
    let columns = turn.host.room().map_or(WIDTH, |room| room.columns.min(WIDTH));
    let word = argument.trim_matches([':', '(', ')', '"']);
    let command = COMMANDS.iter().find(|command| command.name == word);
    let text = if word.is_empty() {
        let more = "`help functions` lists all the functions, and `help NAME` explains one. \
                    There is also help on syntax, lists, complex, mod, change and commands.";
        format!("{}\n{}", describe_topic(&INTRODUCTION, columns), wrap(more, 0, columns))
    } else if let Some(builtin) = builtin(word).filter(|_| !argument.starts_with(':')) {
        describe_builtin(builtin, columns)
    } else if let Some(command) = command {
        format!("{}\n{}", command.usage(), wrap(command.summary, 0, columns))
    } else if let Some(topic) = TOPICS.iter().find(|topic| topic.names.contains(&word)) {
        describe_topic(topic, columns)
    } else if word == "functions" {
        list_functions(columns)
    } else if word == "commands" {
        list_commands(columns)
    } else if let Some(builtin) = foreign::renamed(word).and_then(builtin) {
        describe_builtin(builtin, columns)
    } else {
        let slip = || nearest(word, help_topics()).map(|near| format!("did you mean `{near}`?"));
        let hint = foreign::advice(word)
            .or_else(slip)
            .unwrap_or("`:help functions` lists the functions".into());
        return Err(Error::new(format!("unknown help topic `{}`", abridged(word))).with_hint(hint));
    };
    calculator.say(text, turn)
}

fn describe_builtin(builtin: &Builtin, columns: usize) -> String {
    format!(
        "{}\n{}{}",
        builtin.signature,
        wrap(&summary(builtin), 0, columns),
        transcript(builtin.examples, "  ")
    )
}

fn summary(builtin: &Builtin) -> String {
    match builtin.aliases {
        [] => builtin.summary.into(),
        aliases => format!("{} Also called `{}`.", builtin.summary, aliases.join("` or `")),
    }
}

fn describe_topic(topic: &Topic, columns: usize) -> String {
    wrap(topic.text, 0, columns) + &transcript(topic.examples, "  ")
}

fn list_functions(columns: usize) -> String {
    let names = |builtins: &[Builtin]| builtins.iter().map(Builtin::name).join(" ");
    table(GROUPS.iter().map(|group| (group.title.into(), names(group.builtins))), columns)
}

fn list_commands(columns: usize) -> String {
    table(COMMANDS.iter().map(|command| (command.usage(), command.summary.into())), columns)
}

/// Each text stands beside its title, or below one that is too long.
fn table(rows: impl Iterator<Item = (String, String)>, columns: usize) -> String {
    let indent = if columns >= 60 { 17 } else { 2 };
    let row = |(title, text): (String, String)| match wrap(&text, indent, columns) {
        text if title.len() < indent => format!("{title:indent$}{text}"),
        text => format!("{title}\n{:indent$}{text}", ""),
    };
    rows.map(row).join("\n")
}

/// Each example with what it prints, every line after a line end and `indent`.
fn transcript(examples: &[&str], indent: &str) -> String {
    let mut calculator = Calculator::new();
    let mut run = |example| calculator.run(example).unwrap_or_else(|error| error.to_string());
    let text = examples.iter().map(|example| format!("> {example}\n{}", run(example))).join("");
    text.lines().map(|line| format!("\n{indent}{line}")).join("")
}

/// The text of `docs/builtins.md`.
#[cfg(test)]
pub(in crate::language::calculator) fn reference_page() -> String {
    let mut page = String::from(
        "# Built-ins and commands\n\n\
         <!-- Made from the tables in src/language/builtins. `UPDATE_DOCS=1 cargo test` writes it again. -->\n\n\
         Square brackets mark arguments that can be left out. `v` names a variable, and can be left out when\n\
         the polynomial has at most one. `:help NAME` shows the same at the prompt.\n",
    );
    for group in GROUPS {
        page += &format!("\n## {}{}\n", group.title[..1].to_uppercase(), &group.title[1..]);
        for builtin in group.builtins {
            page += &format!(
                "\n### `{}`\n\n{}\n",
                builtin.signature,
                wrap(&summary(builtin), 0, WIDTH)
            );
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
