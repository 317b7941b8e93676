//! The flags and subcommands.

use super::change::Amount;
use crate::app::matching;
use crate::app::terminal::Settings;
use crate::base::error::{Error, Result};
use crate::language::calculator::Host;
use crate::language::render::Format;
use crate::money::DecimalMark;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ColorChoice, CommandFactory, FromArgMatches, Parser, Subcommand, ValueHint};
use clap_complete::Shell;
use itertools::Itertools;
use std::path::PathBuf;
use std::time::Duration;

const AFTER_HELP: &str = "\
With nothing to run, it opens the prompt, or runs standard input if that is not a terminal.

Exit status: 0 an answer, 1 an error in the input or a failed check, 2 a wrong call,
3 a limit was hit or a search gave up, 130 interrupted.";

/// An exact algebra calculator
#[derive(Parser)]
#[command(name = "horner", version, after_help = AFTER_HELP, disable_help_subcommand = true)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub(super) tool: Option<Tool>,

    /// Scripts to run; `-` is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,

    /// Run a statement; can be repeated
    #[arg(short = 'e', long = "eval", value_name = "STATEMENT", allow_hyphen_values = true)]
    statements: Vec<String>,

    /// Open the prompt after the scripts and statements
    #[arg(short, long)]
    pub(super) interactive: bool,

    /// Do not run init.horner before the prompt
    #[arg(long)]
    pub(super) no_init: bool,

    /// Go on after a statement fails
    #[arg(long)]
    keep_going: bool,

    /// Leave out notes
    #[arg(short, long, global = true)]
    quiet: bool,

    /// How results print
    #[arg(long, global = true, value_parser = format_parser())]
    pub(super) format: Option<Format>,

    /// The decimal mark in CSV files that do not show it: point or comma
    #[arg(long, global = true, value_name = "MARK", value_parser = matching::parse_mark)]
    pub(super) decimal: Option<DecimalMark>,

    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,

    /// The time that each statement or search may take
    #[arg(long, global = true, value_name = "SECONDS", value_parser = parse_seconds)]
    timeout: Option<Duration>,

    /// The memory limit, such as 500M or 8G
    #[arg(long, global = true, value_name = "SIZE", default_value = "2GiB", value_parser = parse_size)]
    max_memory: u64,

    /// How many threads compute [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(super) threads: Option<u16>,
}

#[derive(Subcommand)]
pub(super) enum Tool {
    /// Run the three searches on one problem, and time them
    #[command(override_usage = "horner change [OPTIONS] AMOUNT... TARGET")]
    Change {
        /// The amounts, and last the target
        #[arg(value_name = "AMOUNT", required = true, allow_negative_numbers = true)]
        numbers: Vec<Amount>,
    },
    /// Find the rows of a file that add up to a total, or to each of several
    #[command(override_usage = "horner match [OPTIONS] FILE TARGET...\n       horner match \
                                [OPTIONS] FILE --against OTHER")]
    Match(Box<matching::Options>),
    /// Verify a polynomial test file
    Check {
        #[arg(value_hint = ValueHint::FilePath)]
        file: PathBuf,
    },
    /// Print a completion script for a shell
    Completions { shell: Shell },
}

/// Something to run.
pub(super) enum Input {
    File(PathBuf),
    Statement(String),
    Standard,
}

impl Arguments {
    /// The arguments, and the scripts and statements among them in their order. A wrong call
    /// ends the process.
    pub(super) fn read() -> (Self, Vec<Input>) {
        let command = || Self::command().color(asked_colour());
        let matches = command().get_matches();
        let arguments = Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let file = |path: &PathBuf| {
            if path.as_os_str() == "-" { Input::Standard } else { Input::File(path.clone()) }
        };
        let files = places("files").zip(arguments.files.iter().map(file));
        let statements =
            places("statements").zip(arguments.statements.iter().cloned().map(Input::Statement));
        let inputs = files
            .chain(statements)
            .sorted_by_key(|input| input.0)
            .map(|input| input.1)
            .collect_vec();
        if arguments.tool.is_some() && (arguments.interactive || !inputs.is_empty()) {
            let message = "a subcommand cannot be combined with scripts, -e or -i";
            command().error(clap::error::ErrorKind::ArgumentConflict, message).exit();
        }
        (arguments, inputs)
    }

    pub(super) fn settings(&self) -> Settings {
        let colour = (self.color != ColorChoice::Auto).then_some(self.color == ColorChoice::Always);
        Settings {
            timeout: self.timeout,
            max_memory: self.max_memory,
            keep_going: self.keep_going,
            quiet: self.quiet,
            colour,
        }
    }
}

/// `--color` as it stands on the command line, since help and complaints come before it is parsed.
fn asked_colour() -> ColorChoice {
    let words = std::env::args_os().map(|word| word.to_string_lossy().into_owned());
    let words = words.take_while(|word| word != "--").chain([String::new()]);
    let choices =
        words.tuple_windows().filter_map(|(word, next)| match word.strip_prefix("--color")? {
            "" => next.parse().ok(),
            rest => rest.strip_prefix('=')?.parse().ok(),
        });
    choices.last().unwrap_or_default()
}

pub(super) fn print_completions(shell: Shell, host: &mut dyn Host) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "horner", &mut script);
    host.write(&String::from_utf8_lossy(&script)).map_err(|error| Error::output(&error))
}

fn format_parser() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::NAMES.map(|entry| entry.0))
        .map(|name| Format::named(&name).unwrap_or_default())
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds =
        text.strip_suffix('s').unwrap_or(text).parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a positive number of seconds")
}

/// Bytes, or a number with K, M, G or T, which are all powers of 1024.
fn parse_size(text: &str) -> Result<u64, &'static str> {
    let text = text.to_ascii_lowercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let prefix = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(unit);
    let power = ["", "k", "m", "g", "t"].iter().position(|&known| known == prefix);
    let bytes = number
        .trim()
        .parse::<f64>()
        .ok()
        .zip(power)
        .map(|(number, power)| number * 1024f64.powi(power as i32));
    bytes
        .filter(|&bytes| bytes >= 1.0)
        .map(|bytes| bytes as u64)
        .ok_or("expected a size such as 500M or 8G")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_in_their_usual_spellings() {
        for text in ["1572864", "1536k", "1.5M", "1.5 MB", "1.5MiB"] {
            assert_eq!(parse_size(text), Ok(3 << 19), "{text}");
        }
        for text in ["", "0", "-1G", "G", "1 bit", "nan"] {
            assert!(parse_size(text).is_err(), "{text}");
        }
    }

    #[test]
    fn the_manual_page_is_current() {
        let mut command = Arguments::command();
        let tools = command.get_subcommands().cloned().collect_vec();
        command.build();
        let (manual, mut page) = (clap_mangen::Man::new(command), Vec::new());
        manual.render_title(&mut page).unwrap();
        manual.render_name_section(&mut page).unwrap();
        manual.render_synopsis_section(&mut page).unwrap();
        page.extend(
            format!(".SH DESCRIPTION\n{}\n", AFTER_HELP.replace("\n\n", "\n.PP\n")).bytes(),
        );
        manual.render_options_section(&mut page).unwrap();
        for tool in tools {
            let (name, about) =
                (tool.get_name().to_uppercase(), tool.get_about().unwrap().to_string());
            let (usage, mut options) = (
                tool.clone()
                    .bin_name(format!("horner {}", tool.get_name()))
                    .render_usage()
                    .to_string(),
                Vec::new(),
            );
            clap_mangen::Man::new(tool.disable_help_flag(true))
                .render_options_section(&mut options)
                .unwrap();
            let usage = usage.trim_start_matches("Usage:").lines().map(str::trim).join("\n");
            let heading = format!(".SH \"HORNER {name}\"\n.nf\n{usage}\n.fi\n.PP\n{about}.");
            page.extend(
                String::from_utf8(options).unwrap().replacen(".SH OPTIONS", &heading, 1).bytes(),
            );
        }
        crate::base::testing::assert_current("docs/horner.1", &String::from_utf8(page).unwrap());
    }
}
