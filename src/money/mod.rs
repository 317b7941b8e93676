//! Which amounts add up to a total: the search, and the bank exports that it is asked about.

pub(crate) mod cells;
pub mod change;
pub(crate) mod ledger;
pub(crate) mod matching;
pub(crate) mod table;

pub(crate) use cells::amount::{DecimalMark, Money};
pub(crate) use cells::dates::{DateOrder, WrittenDate};
pub(crate) use cells::spelling::comparable;
pub(crate) use ledger::{Entry, Ledger, Reading, Signs};
pub(crate) use table::{
    Choice, Mark, Opening, Row, column_names, encoding_named, hush_workbook_panics, marked_csv,
    marked_workbook,
};
