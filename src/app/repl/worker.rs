//! A thread that can be walked away from.

use crate::base::budget::heap;
use std::sync::mpsc::{self, Receiver};
use std::thread::JoinHandle;

/// Room for the recursion that does not grow its own stack.
const STACK: usize = 64 << 20;

pub(super) struct Worker(JoinHandle<()>);

impl Worker {
    /// `None` if no thread can be had.
    pub(super) fn start<T: Send + 'static>(
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Option<(Self, Receiver<T>)> {
        let (sender, receiver) = mpsc::channel();
        let thread = std::thread::Builder::new().stack_size(STACK).spawn(move || {
            _ = sender.send(work());
            heap::leave();
        });
        Some((Self(thread.ok()?), receiver))
    }

    pub(super) fn is_running(&self) -> bool {
        !self.0.is_finished()
    }
}
