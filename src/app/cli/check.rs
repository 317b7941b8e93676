//! `horner check FILE`: compares the results that a test file expects with the true ones.

use super::output::say;
use super::test_file::TestFile;
use crate::base::error::{Error, Result};
use crate::base::text::read_source;
use crate::kernel::poly::Horner;
use crate::language::calculator::Host;
use crate::language::render::Format;
use std::path::Path;

pub(super) fn run(path: &Path, format: Format, host: &mut dyn Host) -> Result<()> {
    let budget = &host.budget();
    let file = TestFile::parse(read_source(path, budget)?, budget)?;
    let (a, b) = (&file.a, &file.b);
    let (quotient, remainder) = a.div_rem(b, budget)?;
    let results = [
        ("a*b".to_owned(), vec![("", file.product, a.checked_mul(b, budget)?)]),
        ("a+b".to_owned(), vec![("", file.sum, a.checked_add(b, budget)?)]),
        (
            format!("a({})", file.x),
            vec![("", Horner::c(file.a_at_x), Horner::c(a.eval(file.x, budget)?))],
        ),
        (
            format!("b({})", file.y),
            vec![("", Horner::c(file.b_at_y), Horner::c(b.eval(file.y, budget)?))],
        ),
        (
            "a/b".to_owned(),
            vec![("quotient ", file.quotient, quotient), ("remainder ", file.remainder, remainder)],
        ),
    ];
    let mut failures = 0;
    for (operation, parts) in &results {
        let wrong = parts.iter().filter(|(_, expected, actual)| expected != actual);
        let wrong: Vec<String> = wrong
            .map(|(part, expected, actual)| format!("{part}expected {expected}, actual {actual}"))
            .collect();
        failures += usize::from(!wrong.is_empty());
        let verdict =
            if wrong.is_empty() { "ok".into() } else { format!("MISMATCH: {}", wrong.join("; ")) };
        say(
            host,
            format,
            if wrong.is_empty() { "ok" } else { "mismatch" },
            &format!("{operation}: {verdict}"),
            "",
        )?;
    }
    match failures {
        0 => Ok(()),
        _ => Err(Error::new(format!(
            "{}: {failures} of {} checks failed",
            path.display(),
            results.len()
        ))),
    }
}
