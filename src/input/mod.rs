//! Reading files as editors, spreadsheets and banks save them.

mod decode;
mod ledger;
mod stream;
mod test_file;

pub(crate) use decode::{check_script, decode_line, read_script, read_source};
pub(crate) use ledger::{DecimalMark, Ledger, Money, Reading, Row};
pub(crate) use stream::TextStream;
pub(crate) use test_file::TestFile;
