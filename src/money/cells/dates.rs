//! One date, such as `2026-04-01`, `1.4.26`, `Apr 1, 2026`, `20260401` or `2026年4月1日`.

use super::spelling::fold;
use itertools::Itertools;
use jiff::civil::Date;
use std::ops::Range;

/// How each month's name starts.
const MONTHS: [&str; 12] = [
    "jan ene gen янв",
    "feb fev фев",
    "mar mrz mrt maa мар",
    "apr avr abr апр",
    "may mai mei mag мая май",
    "jun juin giu июн",
    "jul juil lug июл",
    "aug aou ago авг",
    "sep set сен",
    "oct okt ott out окт",
    "nov ноя",
    "dec dez dic дек",
];
const OTHER_WORDS: &str = "年 月 日 년 월 일 st nd rd th of de at am pm mon tue wed thu fri sat \
                           sun monday tuesday wednesday thursday friday saturday sunday";
const LONGEST: usize = 80;
/// Other numbers of four digits are not taken for years.
pub(crate) const YEARS: Range<i16> = 1900..2200;
/// A year of two digits below this is after 2000.
const CENTURY_TURN: i16 = 70;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DateOrder {
    Dmy,
    Mdy,
    Ymd,
}

impl DateOrder {
    pub(crate) const NAMES: [(&str, Self); 3] =
        [("dmy", Self::Dmy), ("mdy", Self::Mdy), ("ymd", Self::Ymd)];
}

/// A text that is a date in at least one order. A time is ignored.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WrittenDate {
    readings: [Option<Date>; 3],
    /// Nobody writes the month first with dots.
    pub(crate) has_dots: bool,
}

#[derive(Clone, Copy)]
enum Part {
    Short(i8),
    Year(i16),
    Month(i8),
}

impl WrittenDate {
    pub(crate) fn parse(cell: &str) -> Option<Self> {
        use Part::{Month, Short, Year};
        let text = fold(Some(cell).filter(|cell| cell.len() <= LONGEST)?);
        let date = |year: Part, month, day| {
            let year = match year {
                Year(year) => year,
                Short(year) if i16::from(year) < CENTURY_TURN => 2000 + i16::from(year),
                Short(year) => 1900 + i16::from(year),
                Month(_) => return None,
            };
            Date::new(year, month, day).ok()
        };
        let readings = match parts(&without_time(&text))? {
            [year @ Year(_), Short(month) | Month(month), Short(day)]
            | [Short(day), Month(month), year]
            | [Month(month), Short(day), year] => [date(year, month, day); 3],
            [Short(a), Short(b), Short(c)] => {
                [date(Short(c), b, a), date(Short(c), a, b), date(Short(a), b, c)]
            }
            [Short(a), Short(b), year] => [date(year, b, a), date(year, a, b), None],
            _ => return None,
        };
        let has_dots = text.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with('.');
        readings.iter().any(Option::is_some).then_some(Self { readings, has_dots })
    }

    /// A spreadsheet's count of days, from 1954 to 2064, perhaps with a part of a day.
    pub(crate) fn of_serial_number(cell: &str) -> Option<Self> {
        let days: i32 = cell
            .split(['.', ','])
            .next()?
            .parse()
            .ok()
            .filter(|days| (20_000..60_000).contains(days))?;
        let date = jiff::civil::date(1899, 12, 30).checked_add(jiff::Span::new().days(days)).ok();
        Some(Self { readings: [date; 3], has_dots: false })
    }

    pub(crate) fn in_order(&self, order: DateOrder) -> Option<Date> {
        self.readings[order as usize]
    }

    /// The date, if no order of day and month gives another.
    pub(crate) fn certain(&self) -> Option<Date> {
        self.readings[..2].iter().flatten().all_equal_value().ok().copied()
    }
}

/// Without `10:15:00` and the zone that follows it, whose numbers could be taken for a year.
fn without_time(text: &str) -> String {
    let is_colon = |&(at, _): &(usize, &str)| text[..at].ends_with(|c: char| c.is_ascii_digit());
    let Some((colon, _)) = text.match_indices(':').find(is_colon) else { return text.into() };
    let hour = text[..colon].bytes().rev().take(2).take_while(u8::is_ascii_digit).count();
    let is_zone = |word: &&str| {
        word.starts_with(['+', '-', '('])
            || word.starts_with("gmt")
            || word.starts_with("utc")
            || word.len() <= 4
                && word.bytes().all(|byte| byte.is_ascii_alphabetic())
                && month(word).is_none()
    };
    let later = text[colon..].split_whitespace().skip(1).skip_while(is_zone).join(" ");
    format!(
        "{} {later}",
        text[..colon - hour]
            .strip_suffix('t')
            .filter(|date| date.ends_with(|c: char| c.is_ascii_digit()))
            .unwrap_or(&text[..colon - hour])
    )
}

fn month(word: &str) -> Option<i8> {
    let names = |starts: &&str| starts.split(' ').any(|start| word.starts_with(start));
    Some(MONTHS.iter().position(names)? as i8 + 1)
}

/// The first three numbers or names of months.
fn parts(text: &str) -> Option<[Part; 3]> {
    let runs = text.chars().chunk_by(|c| (c.is_ascii_digit(), c.is_alphabetic()));
    let mut parts = Vec::new();
    let year = |digits: &str| digits.parse().ok().filter(|year| YEARS.contains(year));
    for (kind, run) in &runs {
        let run: String = run.collect();
        match (kind, run.len()) {
            _ if parts.len() >= 3 => break,
            ((true, _), 1 | 2) => parts.push(Part::Short(run.parse().ok()?)),
            ((true, _), 4) => parts.push(Part::Year(year(&run)?)),
            ((true, _), 8 | 12 | 14) if parts.is_empty() && !text.contains(',') => {
                let short = |at: usize| run[at..at + 2].parse().ok().map(Part::Short);
                parts = vec![Part::Year(year(&run[..4])?), short(4)?, short(6)?];
            }
            ((false, false), _) => {}
            _ if OTHER_WORDS.split_whitespace().contains(run.as_str()) => {}
            _ => parts.push(Part::Month(month(&run)?)),
        }
    }
    parts.try_into().ok()
}

pub(crate) fn is_date(cell: &str) -> bool {
    WrittenDate::parse(cell).is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_day() {
        for text in [
            "2026-04-21",
            "2026/4/21 09:10:00",
            "2026-04-21T23:10:00Z",
            "20260421",
            "20260421120000.000[-5:EST]",
            "２０２６年４月２１日",
            "21.04.26",
            "4/21/2026 1:00 PM",
            "21-Apr-26",
            "Tue, April 21st, 2026",
            "21 de abril de 2026",
        ] {
            let date = WrittenDate::parse(text).and_then(|date| date.certain());
            assert_eq!(date, Date::new(2026, 4, 21).ok(), "{text}");
        }
        assert_eq!(WrittenDate::parse("01/04/2026").unwrap().certain(), None);
        for text in ["", "1,200.50", "2026-02-30", "Invoice 1/2/2026", "12345678", "1.2"] {
            assert!(!is_date(text), "{text}");
        }
    }
}
