//! `:help`, and the reference page that is made from the same tables.

use super::COMMANDS;
use super::topics::{INTRODUCTION, TOPICS, Topic};
use crate::base::error::{Error, Result, abridged};
use crate::language::builtins::{Builtin, GROUPS, Group, builtin, builtin_names};
use crate::language::calculator::{Calculator, Flow, Turn};
use crate::language::eval::nearest;
use crate::language::foreign;
use crate::language::render::wrap;
use itertools::Itertools;
use serde::Serialize;

const WIDTH: usize = 79;

/// What a reader who knows no names can ask about.
pub(crate) fn topic_titles() -> impl Iterator<Item = &'static str> {
    TOPICS.iter().map(|topic| topic.names[0]).chain(["functions", "commands"])
}

/// The built-ins of each topic that has a name which starts so.
pub(crate) fn builtins_about(stem: &str) -> impl Iterator<Item = &'static str> {
    let topics =
        TOPICS.iter().filter(move |topic| topic.names.iter().any(|name| name.starts_with(stem)));
    topics.flat_map(Topic::groups).flat_map(|group| group.builtins).map(Builtin::name)
}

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
    let topics = TOPICS.iter().map(|Topic { names, text, examples, .. }| Article {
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
        let more = format!(
            "`:steps` shows the working, `plot(x^2)` draws, and `approx` gives decimals. `help \
             NAME` explains a function, and `help TOPIC` one of these: {}.",
            topic_titles().join(", ")
        );
        format!("{}\n{}", describe_topic(&INTRODUCTION, columns), wrap(&more, 0, columns))
    } else if let Some(builtin) = builtin(word).filter(|_| !argument.starts_with(':')) {
        describe_builtin(builtin, columns)
    } else if let Some(command) = command {
        format!("{}\n{}", command.usage(), wrap(command.summary, 0, columns))
    } else if word == "functions" {
        list_functions(TOPICS.iter().flat_map(Topic::groups), columns)
    } else if let Some(topic) = Topic::named(word) {
        describe_topic(topic, columns)
    } else if word == "commands" {
        list_commands(columns)
    } else if let Some(builtin) = foreign::renamed(word).and_then(builtin) {
        describe_builtin(builtin, columns)
    } else {
        let slip = || nearest(word, help_topics()).map(|near| format!("did you mean `{near}`?"));
        let hint = foreign::advice(word)
            .or_else(slip)
            .unwrap_or("`help` lists the topics, and `help functions` the functions".into());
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
    let text = wrap(topic.text, 0, columns) + &transcript(topic.examples, "  ");
    [text, list_functions(topic.groups(), columns)].join("\n").trim_end().into()
}

fn list_functions(groups: impl Iterator<Item = &'static Group>, columns: usize) -> String {
    let names = |builtins: &[Builtin]| builtins.iter().map(Builtin::name).join(" ");
    table(groups.map(|group| (group.title.into(), names(group.builtins))), columns)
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
        "# Built-ins and commands\n\n<!-- Made from the tables in src/language/builtins. \
         `UPDATE_DOCS=1 cargo test` writes it again. -->\n\nSquare brackets mark arguments that \
         can be left out. `v` names a variable, and can be left out when\nthe polynomial has at \
         most one. `:help NAME` shows the same at the prompt.\n",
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
