//! Any value, in the formats that people read.

use super::Printer;
use super::notation::Fence;
use super::printer::Printed;
use crate::base::budget::Budget;
use crate::base::error::{Result, abridged};
use crate::base::stack::deep;
use crate::kernel::combinatorics::Family;
use crate::kernel::poly::size::log2;
use crate::language::value::{List, Value};
use malachite::Natural;

impl Printer<'_> {
    pub(super) fn value(&mut self, value: &Value) -> Printed {
        match value {
            Value::Math(math) => self.math(math),
            Value::Boolean(truth) => self.words(&truth.to_string()),

            Value::Text(text) => self.push(&self.notation.string(text)),
            Value::List(list) if list.is_matrix() => deep(|| self.matrix(list)),
            Value::List(list) => deep(|| self.list(list)),
            Value::Field(field) => self.field_name(field),
            Value::Styled(styled) if self.saving.is_some() => self.styled_recipe(styled),
            Value::Styled(styled) => self.styled(styled),
            Value::Report(report) if self.saving.is_some() => self.report_recipe(report),
            Value::Report(report) => self.report(report),
            Value::Reduced(_) => self.math(value.to_math()?),
            Value::Infinite(sign) if self.saving.is_some() => {
                self.call("limit")?;
                self.term_sign(true, sign.is_lt())?;
                self.push("1/x^2, x = 0)")
            }
            Value::Infinite(sign) => self.infinity(*sign),
            Value::Nothing => Ok(()),
        }
    }

    fn list(&mut self, list: &List) -> Printed {
        if self.saving.is_some() {
            if let Some((first, last)) = list.as_range() {
                return self.push(&format!("[{first}..{last}]"));
            } else if let Some((family, pool)) = list.as_selections() {
                return self.selections_recipe(family, pool);
            }
        }
        self.fenced(Fence::List, |printer| {
            printer.join(list.iter(self.budget), ", ", |printer, item| printer.value(&item?))
        })
    }

    fn selections_recipe(&mut self, family: Family, pool: &List) -> Printed {
        let (name, count) = match family {
            Family::Combinations { k, .. } => ("combinations", format!(", {k})")),
            Family::Variations { k, .. } => ("variations", format!(", {k})")),
            Family::Subsets { .. } => ("subsets", ")".into()),
        };
        self.call(name)?;
        deep(|| self.list(pool))?;
        self.push(&count)
    }
}

/// How large a value is, such as `1001 terms`, for one that was too long to show.
pub(crate) fn size_of_value(value: &Value, budget: &Budget) -> Result<String> {
    let digits = |n: &Natural| (log2(n) * std::f64::consts::LOG10_2) as u64 + 1;
    Ok(match value.unstyled() {
        Value::Math(math) => match math.as_number() {
            Some(number) => {
                let below =
                    if *number.denominator() == 1u32 { 0 } else { digits(number.denominator()) };
                format!("about {} digits", digits(number.value().numerator_ref()) + below)
            }
            None => format!("{} terms", math.term_count()),
        },
        Value::List(list)
            if list.is_matrix()
                && let Some(Value::List(row)) = list.get(&0u8.into(), budget)? =>
        {
            format!("{} rows of {} entries", list.len(budget)?, abridged(row.len(budget)?))
        }
        Value::List(list) => match list.len(budget)? {
            len if digits(&len) > 30 => format!("over 10^{} items", digits(&len) - 1),
            len => format!("{} items", abridged(len)),
        },
        Value::Text(text) => format!("{} characters", text.chars().count()),
        other => other.description().into(),
    })
}
