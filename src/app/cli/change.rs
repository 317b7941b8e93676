//! `horner change AMOUNT... TARGET`.

use crate::app::terminal::Run;
use crate::base::error::{Error, ErrorKind, Result};
use crate::language::builtins::Request;
use crate::language::calculator::Host;
use crate::language::render::{Format, Printer, Sink};
use crate::language::syntax::ChangeMode;
use crate::math::{Origin, VariableOrder};
use crate::money::change::Problem;
use malachite::Rational;
use malachite::base::num::conversion::traits::FromSciString;
use std::str::FromStr;
use std::time::Instant;

/// A number on the command line: an integer, a decimal or a fraction.
#[derive(Clone)]
pub(super) struct Amount {
    pub(super) value: Rational,
    pub(super) origin: Origin,
}

impl FromStr for Amount {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let plain = text.replace('_', "");
        let decimal =
            || (!plain.contains(['e', 'E'])).then(|| Rational::from_sci_string(&plain)).flatten();
        let value = plain
            .parse()
            .ok()
            .or_else(decimal)
            .ok_or("expected a number without commas, such as 1200, -2.50 or 1/3")?;
        Ok(Self { value, origin: if text.contains('.') { Origin::Decimal } else { Origin::Exact } })
    }
}

pub(super) fn run(numbers: &[Amount], format: Format, run: &mut Run) -> Result<()> {
    let Some((target, amounts)) = numbers.split_last() else { return Ok(()) };
    let problem =
        Problem::new(amounts.iter().map(|amount| amount.value.clone()), target.value.clone());
    let request = Request::new(
        problem,
        numbers.iter().map(|number| number.origin).fold(Origin::Exact, Origin::and),
    );
    for (label, mode) in
        [("change", ChangeMode::Any), ("best", ChangeMode::Best), ("approx", ChangeMode::Approx)]
    {
        let (budget, start) = (run.budget(), Instant::now());
        let answer = request.answer(mode, &budget);
        let milliseconds = start.elapsed().as_secs_f64() * 1e3;
        let text = match answer {
            Ok(value) => {
                Printer::new(format, &VariableOrder::ALPHABETICAL, run.idle()).text(&value)?
            }
            Err(error) if error.kind() == ErrorKind::Limit => {
                run.report(&error);
                if format == Format::Json {
                    r#"{"kind":"gave_up","text":"gave up"}"#
                } else {
                    "gave up"
                }
                .into()
            }
            Err(error) => return Err(error),
        };
        let line = match text.strip_suffix('}').filter(|_| format == Format::Json) {
            Some(object) => {
                format!("{object},\"search\":\"{label}\",\"milliseconds\":{milliseconds:.3}}}\n")
            }
            None => format!("{label}: {text} ({milliseconds:.3} ms)\n"),
        };
        run.write(&line).map_err(|error| Error::output(&error))?;
    }
    Ok(())
}
