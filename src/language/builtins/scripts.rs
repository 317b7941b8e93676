//! Built-ins for scripts: assertions, printing and reading files.

use super::{Builtin, Call, CallForm, Group, MANY};
use crate::base::error::{At, Error, MAX_NESTING, Result};
use crate::kernel::poly::Number;
use crate::language::render::{Format, Printer};
use crate::language::value::{Style, Value};
use crate::math::{Math, Origin, Symbol};
use crate::money::{Choice, DecimalMark, Ledger, Opening, Reading, Signs, encoding_named};
use itertools::Itertools;

pub(super) const GROUP: Group = Group {
    title: "scripts",
    builtins: &[
        Builtin::new(
            "assert(condition)",
            1..=1,
            "Does nothing if the condition holds, and fails if it does not.",
            &["assert((x + 1)^2 == x^2 + 2x + 1)"],
            |call| match call.value(0).to_boolean().at(call.span(0))? {
                true => Ok(Value::Nothing),
                false => Err(call.error(0, format!("assertion failed: {}", call.quote(0)))),
            },
        )
        .of_unknowns(),
        Builtin::new(
            "print(a, …)",
            1..=MANY,
            "Prints its arguments on one line, with spaces between and strings unquoted.",
            &[r#"print("the square is", (x + 1)^2)"#],
            print,
        )
        .of_unknowns(),
        Builtin::new(
            "read(file[, column][, mark][, option = value, …])",
            1..=MANY,
            "The amounts in a CSV file, a workbook or a bank's statement, as a list. The column \
             is a name from the header or a number from 1. The mark, \".\" or \",\", is the \
             decimal one, for files that do not show it. `signed = true` applies a column of \
             debit and credit marks; `sheet` and `encoding` take a name.",
            &[],
            read,
        )
        .with_names()
        .in_form(CallForm::Options),
        Builtin::new(
            "latex(v)",
            1..=1,
            "The value as LaTeX.",
            &["latex(3x^10/2 - x + 1)"],
            |call| {
                let value = finished(call, 0)?;
                if value.depth() >= MAX_NESTING {
                    return Err(Error::too_deep());
                }
                let text = printer(call, Format::Latex).text(&value)?;
                call.budget.check_room(text.len() as f64)?;
                Ok(Value::Text(text.into()).styled(Style::Latex(value)))
            },
        )
        .of_unknowns(),
        super::plot::PLOT,
    ],
};

/// An argument as it would be if it were all of an enclosing `E mod m`.
fn finished(call: &mut Call, index: usize) -> Result<Value> {
    let value = call.value(index);
    if matches!(value, Value::Nothing) {
        return Err(value.mismatch("a value to print").at(call.span(index)));
    }
    call.context.finish(value)
}

fn print(call: &mut Call) -> Result<Value> {
    let values: Vec<Value> = (0..call.len()).map(|index| finished(call, index)).try_collect()?;
    let format = call.site.preferences.format;
    let piece = |value: &Value| match value.unstyled() {
        Value::Text(text) if format != Format::Latex => Ok(text.to_string()),
        _ if format == Format::Json => printer(call, Format::Text).text(value),
        _ => printer(call, format).text(value),
    };
    let pieces: Result<Vec<String>, Error> = values.iter().map(piece).collect();
    let line = pieces?.join(if format == Format::Latex { r"\ " } else { " " });
    Printer::new(format, call.order, call.budget)
        .print(&Value::Text(line.into()).styled(Style::Verbatim), call.site.effects)?;
    Ok(Value::Nothing)
}

fn read(call: &mut Call) -> Result<Value> {
    let path = call.path(0)?;
    let (mut column, mut sheet, mut signs) = (None, None, Signs::Amounts);
    let mut opening = Opening { decimal: call.site.preferences.decimal_mark, ..Opening::default() };
    for index in 1..call.len() {
        let (value, span) = (call.ordinary(index)?, call.span(index));
        let text = || match value.to_integer() {
            Ok(number) => Ok(number.to_string()),
            Err(_) => value.to_text().map(|text| text.to_string()).at(span),
        };
        match call.arguments.names[index].as_ref().map(Symbol::name) {
            Some("signed") => {
                signs = if value.to_boolean().at(span)? { Signs::Marks } else { Signs::Amounts }
            }
            Some("sheet") => sheet = Some(text()?),
            Some("encoding") => {
                opening.encoding =
                    Some(encoding_named(&text()?).map_err(|fault| call.error(index, fault))?)
            }
            Some(other) => {
                let error = call.error(index, format!("`read` has no option `{other}`"));
                return Err(error.with_hint("its options are `signed`, `sheet` and `encoding`"));
            }
            None => match text()? {
                mark if mark == "." || mark == "," => opening.decimal = DecimalMark::named(&mark),
                name if index == 1 => column = Some(name),
                _ => return Err(call.error(index, r#"the decimal mark must be "." or ",""#)),
            },
        }
    }
    opening.sheet = sheet.as_deref().map(Choice::required);
    let reading =
        Reading { opening, column: column.as_deref().map(Choice::required), signs, sides: None };
    let mut notes = Vec::new();
    let ledger = Ledger::open(&path, reading, &mut notes, call.budget);
    notes.iter().for_each(|note| call.site.effects.note(note));
    let ledger = ledger.at(call.span(0))?;
    let origin = if ledger.has_decimals { Origin::Decimal } else { Origin::Exact };
    call.list_of(
        ledger
            .entries
            .into_iter()
            .map(|entry| Math::new(Number::from(entry.amount), origin).into()),
    )
}

fn printer<'a>(call: &Call<'a>, format: Format) -> Printer<'a> {
    Printer::new(format, call.order, call.budget).with_letters(call.site.preferences.letters)
}
