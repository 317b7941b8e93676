//! Text from a pipe, in whole lines as they arrive.

use super::decode::{check_script, decode, wide_encoding};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, describe_io};
use std::io::{self, Read};
use std::sync::mpsc::{Receiver, sync_channel};

const CHUNK_BYTES: usize = 1 << 16;
const CHUNKS_AHEAD: usize = 64;

/// Reads ahead on a thread, so that each call gets all that has come since the last. A long
/// statement then arrives in few pieces, and a short one without delay.
pub(crate) struct TextStream {
    chunks: Receiver<io::Result<Vec<u8>>>,
    pending: Vec<u8>,
    name: &'static str,
}

impl TextStream {
    pub(crate) fn new(name: &'static str, mut reader: impl Read + Send + 'static) -> Result<Self> {
        let (sender, chunks) = sync_channel(CHUNKS_AHEAD);
        let reading = std::thread::Builder::new().spawn(move || {
            let mut buffer = vec![0; CHUNK_BYTES];
            loop {
                let chunk = match reader.read(&mut buffer) {
                    Ok(0) => break,
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                    outcome => outcome.map(|length| buffer[..length].to_vec()),
                };
                if sender.send(chunk).is_err() {
                    break;
                }
            }
        });
        reading.map_err(|error| unreadable(name, &error))?;
        Ok(Self { chunks, pending: Vec::new(), name })
    }

    /// The next lines, or `None` at the end.
    pub(crate) fn next(&mut self, budget: &Budget) -> Result<Option<String>> {
        while let Ok(first) = self.chunks.recv() {
            let searched = self.pending.len();
            for chunk in std::iter::once(first).chain(self.chunks.try_iter().take(CHUNKS_AHEAD)) {
                self.pending.extend(chunk.map_err(|error| unreadable(self.name, &error))?);
            }
            check_script(&self.pending, budget)?;
            // UTF-16 cannot be cut at a byte, and comes from files, so it waits for the end.
            let line_end = self.pending[searched..].iter().rposition(|&byte| byte == b'\n');
            if let Some(line_end) = line_end.filter(|_| wide_encoding(&self.pending).is_none()) {
                let rest = self.pending.split_off(searched + line_end + 1);
                return decode(&std::mem::replace(&mut self.pending, rest), self.name).map(Some);
            }
        }
        let last = std::mem::take(&mut self.pending);
        (!last.is_empty()).then(|| decode(&last, self.name)).transpose()
    }
}

fn unreadable(name: &str, error: &io::Error) -> Error {
    Error::new(format!("cannot read {name}: {}", describe_io(error)))
}
