//! The commands. One table feeds dispatch, help and completion.

mod help;
mod load;
mod save;
mod topics;

use super::show::Shortened;
use crate::base::error::{At, Error, Result, abridged};
use crate::base::source::Span;
use crate::kernel::poly::PolyError;
use crate::language::calculator::{Calculator, Flow, Turn};
use crate::language::eval::{Meaning, check_bindable, nearest};
use crate::language::render::{Format, Printer, Room};
use crate::language::syntax::unicode::plain_name;
use crate::language::syntax::{is_name, is_variable_name};
use crate::language::value::{Style, Value};
use crate::math::{Symbol, VariableOrder};
#[cfg(test)]
pub(super) use help::reference_page;
pub(crate) use help::{Article, articles, builtins_about, help_topics, topic_titles};
use itertools::Itertools;
pub(super) use save::SAVED_HEADER;

pub(crate) struct Command {
    pub(crate) name: &'static str,
    /// `[ ]` marks an argument that may be left out.
    argument: &'static str,
    summary: &'static str,
    pub(crate) completes: Completes,
    /// `None` for those that are followed by code, which the parser takes.
    run: Option<Handler>,
}

type Handler = fn(&mut Calculator, &str, &mut Turn) -> Result<Flow>;

/// What Tab offers after a command.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Completes {
    Nothing,
    Paths,
    Names,
    Formats,
    Topics,
}

const fn command(
    name: &'static str,
    argument: &'static str,
    completes: Completes,
    summary: &'static str,
    run: Handler,
) -> Command {
    Command { name, argument, summary, completes, run: Some(run) }
}

const fn before_code(name: &'static str, argument: &'static str, summary: &'static str) -> Command {
    Command { name, argument, summary, completes: Completes::Nothing, run: None }
}

const COMMANDS: &[Command] = &[
    command(
        "load",
        "FILE",
        Completes::Paths,
        "Runs a script. If it fails, nothing changes.",
        load::load,
    ),
    command(
        "save",
        "FILE",
        Completes::Paths,
        "Writes the definitions and variable order as a script.",
        save::save,
    ),
    command("list", "", Completes::Nothing, "Shows the definitions.", list),
    command("unset", "NAME...", Completes::Names, "Removes definitions.", unset),
    command(
        "reset",
        "",
        Completes::Nothing,
        "Removes all definitions and the variable order.",
        |calculator, _, _| {
            calculator.session.reset();
            Ok(Flow::Continue)
        },
    ),
    command(
        "vars",
        "[NAME...]",
        Completes::Nothing,
        "Declares variables and their order, or shows them. `:vars -` declares none.",
        vars,
    ),
    command(
        "format",
        "[text|unicode|latex|json]",
        Completes::Formats,
        "Sets how results print.",
        format,
    ),
    before_code(
        "steps",
        "[EXPR]",
        "Shows the working of a problem, or with none that of the statement before.",
    ),
    before_code("time", "STATEMENT", "Runs it, and says how long the evaluation took."),
    command("full", "", Completes::Nothing, "Prints all of a result that was shortened.", full),
    command(
        "help",
        "[TOPIC]",
        Completes::Topics,
        "Explains a built-in, a command or a topic.",
        help::help,
    ),
    command(
        "clear",
        "",
        Completes::Nothing,
        "Clears the screen. So does `clear`.",
        |_, _, turn| {
            turn.host.clear_screen();
            Ok(Flow::Continue)
        },
    ),
    command("quit", "", Completes::Nothing, "Leaves. So do `quit`, `exit` and Ctrl-D.", quit),
];

pub(crate) fn commands() -> &'static [Command] {
    COMMANDS
}

impl Command {
    fn usage(&self) -> String {
        format!(":{} {}", self.name, self.argument).trim_end().into()
    }
}

pub(super) fn run_command(
    calculator: &mut Calculator,
    name: Span,
    argument: Span,
    turn: &mut Turn,
) -> Result<Flow> {
    let source = turn.source;
    let word = match name.of(&source.text).trim_start_matches([':', '：']) {
        "exit" | "q" => "quit",
        "?" | "？" => "help",
        word => word,
    };
    let Some(command @ Command { run: Some(run), .. }) =
        COMMANDS.iter().find(|command| command.name == word)
    else {
        let hint = match nearest(word, COMMANDS.iter().map(|command| command.name)) {
            Some(near) => format!("did you mean `:{near}`?"),
            None => "`:help commands` lists them".into(),
        };
        return Err(Error::new(format!("unknown command `:{}`", abridged(word)))
            .with_hint(hint)
            .at(name));
    };
    let text = Some(argument.of(&source.text)).filter(|&text| text != "()").unwrap_or_default();
    if text.is_empty() != command.argument.is_empty() && !command.argument.starts_with('[') {
        let fault = if text.is_empty() { "needs an argument" } else { "takes no argument" };
        return Err(Error::new(format!("`:{word}` {fault}"))
            .with_hint(format!("write `{}`", command.usage())));
    }
    run(calculator, text, turn).at(if text.is_empty() { name } else { argument })
}

impl Calculator {
    /// Prints a command's text, which JSON and LaTeX wrap like any other string.
    fn say(&self, text: String, turn: &mut Turn) -> Result<Flow> {
        if self.session.preferences.format == Format::Latex {
            text.lines()
                .try_for_each(|line| self.print(&Value::Text(line.into()), None, turn).map(drop))?;
        } else {
            self.print(&Value::Text(text.into()).styled(Style::Verbatim), None, turn)?;
        }
        Ok(Flow::Continue)
    }
}

fn quit(_: &mut Calculator, _: &str, _: &mut Turn) -> Result<Flow> {
    Ok(Flow::Quit)
}

fn list(calculator: &mut Calculator, _: &str, turn: &mut Turn) -> Result<Flow> {
    let session = &calculator.session;
    if session.listed().is_empty() {
        turn.host.note("nothing is defined; `p = x + 1` defines p");
    }
    let room = turn.host.room().map(|room| Room { rows: 2, ..room });
    for definition in session.listed() {
        let line = match &definition.meaning {
            Meaning::Function(function) => function.text().into(),
            Meaning::Value(value) => {
                let mut letters = session.preferences.letters;
                letters.has_i &= &*definition.name != "i";
                let text = Printer::new(Format::Text, &session.order, turn.budget)
                    .with_letters(letters)
                    .within(room)
                    .text(value)?;
                format!("{} = {text}", definition.name)
            }
        };
        calculator.say(line, turn)?;
    }
    Ok(Flow::Continue)
}

fn names(argument: &str) -> impl Iterator<Item = &str> {
    argument.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty())
}

fn unset(calculator: &mut Calculator, argument: &str, _: &mut Turn) -> Result<Flow> {
    let names = names(argument).map(plain_name).collect_vec();
    if let Some(name) =
        names.iter().find(|name| !calculator.session.definitions().contains_key(name.as_str()))
    {
        return Err(Error::new(format!("unknown name `{}`", abridged(name)))
            .with_hint("`:list` shows what is defined"));
    }
    names.iter().for_each(|name| _ = calculator.session.unset(name));
    Ok(Flow::Continue)
}

fn vars(calculator: &mut Calculator, argument: &str, turn: &mut Turn) -> Result<Flow> {
    if argument.is_empty() {
        return match calculator.session.order.declared() {
            [] => {
                calculator.say("no variables are declared; the order is alphabetical".into(), turn)
            }
            declared => calculator.say(declared.iter().join(" "), turn),
        };
    }
    let mut variables = Vec::new();
    for word in names(argument).filter(|&word| word != "-") {
        let name = plain_name(word);
        if !is_name(word) {
            return Err(Error::new(format!(
                "`{}` cannot be the name of a variable",
                abridged(word)
            )));
        } else if !is_variable_name(&name) {
            check_bindable(&name)?;
        }
        variables.push(Symbol::named(name));
    }
    if let Some(repeated) = variables.iter().duplicates().next() {
        return Err(PolyError::RepeatedVariable(repeated.to_string()).into());
    }
    for variable in
        variables.iter().filter(|v| calculator.session.definitions().contains_key(v.name()))
    {
        turn.host.note(&format!(
            "note: `{variable}` is bound, and keeps its value until `:unset {variable}`"
        ));
    }
    calculator.session.order = VariableOrder::new(variables);
    Ok(Flow::Continue)
}

fn format(calculator: &mut Calculator, argument: &str, turn: &mut Turn) -> Result<Flow> {
    if argument.is_empty() {
        return calculator.say(calculator.session.preferences.format.name().into(), turn);
    }
    calculator.session.preferences.format = Format::named(argument).ok_or_else(|| {
        Error::new(format!("unknown format `{}`", abridged(argument)))
            .with_hint("choose text, unicode, latex or json")
    })?;
    Ok(Flow::Continue)
}

fn full(calculator: &mut Calculator, _: &str, turn: &mut Turn) -> Result<Flow> {
    let last =
        calculator.session.definitions().get(crate::language::eval::ANS).map(|ans| &ans.meaning);
    let room = turn.host.room().map(Room::endless);
    match (calculator.shortened.clone(), last) {
        (Some(Shortened::Solutions(request)), _) => {
            calculator.show_solutions((*request).clone(), None, turn)?
        }
        (Some(Shortened::Value(value)), _) => _ = calculator.print(&value, room, turn)?,
        (None, Some(Meaning::Value(value))) => _ = calculator.print(value, room, turn)?,
        _ => turn.host.note("there is no result to print"),
    }
    Ok(Flow::Continue)
}
