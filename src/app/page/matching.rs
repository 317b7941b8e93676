//! Matching on the page: the flags of `horner match`, and its report as a table.

use super::message::Message;
use super::protocol::{MatchRequest, Outlet, Reply, TableRow};
use crate::app::matching::{self, Audience, Options, marked_file};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::language::calculator::Calculator;
use crate::money::{DecimalMark, Ledger, Mark, column_names};
use clap::{CommandFactory, Parser};
use std::path::Path;

/// The page's own fields stand for these.
const IMPLIED: [&str; 3] = ["against", "output", "help"];
/// `--all` could list more than a page can hold.
const MOST_FINDINGS: usize = 50_000;

#[derive(Parser)]
struct Flags {
    #[command(flatten)]
    options: Options,

    /// The decimal mark of a CSV file that does not show it: point or comma
    #[arg(long, value_name = "MARK", value_parser = matching::parse_mark)]
    decimal: Option<DecimalMark>,
}

/// Each flag, and what it does.
pub(super) fn options() -> Vec<[String; 2]> {
    let describe = |flag: &clap::Arg| {
        let name = flag.get_long().filter(|name| !IMPLIED.contains(name))?;
        let value = flag.get_value_names().filter(|_| flag.get_action().takes_values());
        let value = value.map_or(String::new(), |names| format!(" {}", names[0]));
        Some([format!("--{name}{value}"), flag.get_help()?.to_string()])
    };
    Flags::command().get_arguments().filter_map(describe).collect()
}

/// Words end at spaces, but not inside double quotes.
fn words(text: &str) -> impl Iterator<Item = String> {
    let mut is_quoted = false;
    let is_quote = |c| matches!(c, '"' | '“' | '”');
    let parts = text.split(move |c: char| {
        is_quoted ^= is_quote(c);
        c.is_whitespace() && !is_quoted
    });
    parts.filter(|word| !word.is_empty()).map(move |word| word.replace(is_quote, ""))
}

pub(super) fn run(request: MatchRequest, outlet: &mut Outlet) -> Result<()> {
    let MatchRequest { file, against, totals, options } = request;
    let stem = Path::new(&file).file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let totals =
        totals.split(';').map(str::trim).filter(|total| !total.is_empty()).map(String::from);
    let arguments = ["match".into()].into_iter().chain(words(&options));
    let arguments = arguments.chain(against.map(|name| format!("--against={name}")));
    let flags = Flags::try_parse_from(arguments.chain(["--".into(), file]).chain(totals)).map_err(
        |error| {
            let text = error.to_string();
            let cause = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
            Error::new(cause.split_whitespace().collect::<Vec<_>>().join(" "))
        },
    )?;
    matching::run(&flags.options, flags.decimal, &mut Sheet { outlet, stem, findings: 0 })
}

struct Sheet<'a, 'b> {
    outlet: &'a mut Outlet<'b>,
    stem: String,
    findings: usize,
}

impl Audience for Sheet<'_, '_> {
    fn budget(&mut self) -> Budget {
        super::budget()
    }

    fn note(&mut self, line: &str) {
        self.outlet.send(&Reply::Note(Message::of_note(line, &Calculator::new())));
    }

    fn say(&mut self, kind: &str, text: &str, _: &str) -> Result<()> {
        self.findings += 1;
        if self.findings > MOST_FINDINGS {
            return Err(Error::limit(format!("a page has a limit of {MOST_FINDINGS} findings")));
        }
        let mut parts = text.split("\n  ");
        let headline = parts.next().unwrap_or_default();
        self.outlet.send(&Reply::Finding { kind, headline, rows: parts.collect() });
        Ok(())
    }

    fn wants_marks(&self, _: bool) -> bool {
        true
    }

    fn mark(&mut self, ledger: &Ledger, marks: &[Mark]) -> Result<()> {
        let rows = ledger.entries.iter().zip(marks).map(|(entry, mark)| TableRow {
            line: entry.row.line,
            cells: &entry.row.cells,
            targets: &mark.numbers,
            forced: mark.forced,
        });
        let columns = column_names(ledger);
        let numeric = (0..columns.len()).map(|column| ledger.holds_amounts(column)).collect();
        self.outlet.send(&Reply::Table { columns, numeric, rows: rows.collect() });
        for extension in ["csv", "xlsx"] {
            let name = format!("{}-matched.{extension}", self.stem);
            self.outlet.download(&name, &marked_file(name.as_ref(), ledger, marks)?);
        }
        Ok(())
    }
}
