//! What a search for factors says when it has stopped.

use super::Unfinished;
use crate::base::error::Error;
use crate::kernel::poly::size::log2;
use itertools::Itertools;
use malachite::Natural;

impl From<Unfinished> for Error {
    fn from(Unfinished { halt, found, rest }: Unfinished) -> Self {
        let error = halt.map_or_else(
            || Self::limit("the limit on the search for factors was reached"),
            Self::from,
        );
        let power = |(prime, times): &(Natural, u64)| {
            if *times == 1 { describe(prime) } else { format!("{}^{times}", describe(prime)) }
        };
        let found = if found.is_empty() {
            "no factor was found".into()
        } else {
            format!("the search found {}", found.iter().map(power).join(" * "))
        };
        let message = format!("{}: {found}, and {} is left", error.message(), describe(&rest));
        error.reworded(message)
    }
}

/// In full, unless that is too long to be of use.
fn describe(n: &Natural) -> String {
    match log2(n) * std::f64::consts::LOG10_2 {
        ..400.0 => n.to_string(),
        digits => format!("a number of {} digits", digits as u64 + 1),
    }
}
