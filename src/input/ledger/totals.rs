//! Tells rows that sum up others from rows of their own.

use super::money::is_amount;
use super::rows::Row;
use malachite::Rational;

const TOTAL_WORDS: [&str; 19] = [
    "razem",
    "summa",
    "yhteensä",
    "total",
    "totals",
    "subtotal",
    "sum",
    "balance",
    "summe",
    "gesamt",
    "gesamtsumme",
    "gesamtbetrag",
    "zwischensumme",
    "endsumme",
    "saldo",
    "totaal",
    "totale",
    "somme",
    "suma",
];
/// Words that leave a total a total. Any other, as in a firm called Total Energies, casts doubt.
const QUALIFIERS: [&str; 14] = [
    "grand",
    "sub",
    "net",
    "gross",
    "amount",
    "due",
    "open",
    "opening",
    "closing",
    "sous",
    "général",
    "eur",
    "usd",
    "gbp",
];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Label {
    None,
    Doubtful,
    Plain,
}

fn label(row: &Row) -> Label {
    let of_cell = |cell: &str| {
        let cell = cell.to_lowercase();
        let words = || cell.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        match words().any(|word| TOTAL_WORDS.contains(&word)) {
            false => Label::None,
            true if words()
                .all(|word| TOTAL_WORDS.contains(&word) || QUALIFIERS.contains(&word)) =>
            {
                Label::Plain
            }
            true => Label::Doubtful,
        }
    };
    row.filled().map(of_cell).max().unwrap_or(Label::None)
}

pub(super) fn is_labelled(row: &Row) -> bool {
    label(row) == Label::Plain
}

/// Takes out the total rows, and returns their lines.
///
/// A row is a total if its only text says so, if it mentions a total and equals the sum above it,
/// or if it is the last, equals the sum, and stands apart by a blank line or by having no label.
pub(super) fn remove(entries: &mut Vec<(Row, Rational)>) -> Vec<usize> {
    let texts = |row: &Row| row.filled().filter(|cell| !is_amount(cell)).count();
    let last_line = entries.last().map(|(row, _)| row.line);
    let has_labels = entries.first().is_some_and(|(row, _)| texts(row) > 0);
    let (mut section, mut whole, mut kept) = (Rational::default(), Rational::default(), 0);
    let (mut lines, mut previous_line) = (Vec::new(), 0);
    entries.retain(|(row, amount)| {
        let adds_up = kept > 1 && (*amount == section || *amount == whole);
        let is_total = match label(row) {
            Label::Plain => adds_up || texts(row) == 1 || Some(row.line) == last_line,
            Label::Doubtful => adds_up,
            Label::None => {
                adds_up
                    && (has_labels || row.line > previous_line + 1)
                    && Some(row.line) == last_line
                    && texts(row) == 0
            }
        };
        if is_total {
            lines.push(row.line);
            section = Rational::default();
        } else {
            (section, whole, kept) = (&section + amount, &whole + amount, kept + 1);
        }
        previous_line = row.line;
        !is_total
    });
    lines
}
