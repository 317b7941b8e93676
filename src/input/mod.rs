//! Reading files as editors, spreadsheets and banks save them.

mod currency;
mod dates;
mod ledger;
mod money;
mod spelling;
mod table;
mod vocabulary;

pub(crate) use dates::{DateOrder, WrittenDate};
pub(crate) use ledger::{Entry, Ledger, Reading, Signs};
pub(crate) use money::{DecimalMark, Money};
pub(crate) use spelling::comparable;
pub(crate) use table::{Choice, Opening, Row, encoding_named, hush_workbook_panics, marked_csv};
