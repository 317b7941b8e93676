//! Bytes to text, as editors save them and as pipes deliver them.

mod decode;
mod stream;

pub(crate) use decode::*;
pub(crate) use stream::TextStream;
