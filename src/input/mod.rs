//! Reading files as editors, spreadsheets and banks save them.

mod decode;
mod stream;
mod test_file;

pub(crate) use decode::{check_size, read_source, read_text};
pub(crate) use stream::TextStream;
pub(crate) use test_file::TestFile;
