//! Limits on time and memory, and the means to interrupt a computation.

pub(crate) mod heap;
pub(crate) mod pages;
mod spare;

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;
use web_time::Instant;

/// What one computation may spend. Long loops poll it; large allocations ask it first.
///
/// Clones share one cancel flag, so another thread can stop the work through a clone.
///
/// ```
/// use horner::{Budget, Horner};
///
/// let small = Budget::default().with_max_memory(1 << 20);
/// assert!((Horner::variable() + 1).pow(1_000_000, &small).is_err());
/// ```
#[derive(Clone, Debug)]
pub struct Budget {
    signals: Arc<Signals>,
    deadline: Option<Instant>,
    max_memory: u64,
}

#[derive(Debug, Default)]
struct Signals {
    cancelled: AtomicBool,
    progress: Mutex<Option<Progress>>,
}

/// How far a long computation has come.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Progress {
    pub(crate) activity: &'static str,
    pub(crate) fraction: Option<f64>,
}

/// Why a computation stopped before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Halt {
    /// The budget was cancelled.
    #[error("interrupted")]
    Interrupted,
    /// The deadline passed.
    #[error("the time limit was reached")]
    Timeout,
    /// The work would not fit in the memory allowed.
    #[error("this needs {} memory than the limit of {}", Excess(*needed, *limit), Bytes(*limit))]
    Memory {
        /// The estimate in bytes, saturated.
        needed: u64,
        /// The limit in bytes.
        limit: u64,
    },
}

/// No deadline, and 2 GiB of memory.
impl Default for Budget {
    fn default() -> Self {
        Self { signals: Arc::default(), deadline: None, max_memory: Self::DEFAULT_MAX_MEMORY }
    }
}

impl Budget {
    pub(crate) const DEFAULT_MAX_MEMORY: u64 = 2 << 30;

    /// Refuses work that is estimated to need more than `bytes`.
    #[must_use]
    pub fn with_max_memory(self, bytes: u64) -> Self {
        Self { max_memory: bytes, ..self }
    }

    /// Stops work once `timeout` has passed from now, or at an earlier deadline already set.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        let deadlines = [self.deadline, Instant::now().checked_add(timeout)];
        Self { deadline: deadlines.into_iter().flatten().min(), ..self }
    }

    /// Stops the work that runs on this budget or on a clone of it.
    pub fn cancel(&self) {
        self.signals.cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether the work may go on: it is not cancelled, late or over the memory limit.
    pub(crate) fn check(&self) -> Result<(), Halt> {
        self.check_time()?;
        let (needed, limit) = (heap::in_use(), heap::limit());
        if needed > limit { Err(Halt::Memory { needed, limit }) } else { Ok(()) }
    }

    pub(crate) fn check_time(&self) -> Result<(), Halt> {
        if self.signals.cancelled.load(Ordering::Relaxed) {
            Err(Halt::Interrupted)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Halt::Timeout)
        } else {
            Ok(())
        }
    }

    /// [`check`](Self::check) for loops whose steps cost less than reading the clock.
    pub(crate) fn check_at(&self, step: usize) -> Result<(), Halt> {
        if step.is_multiple_of(1024) { self.check() } else { Ok(()) }
    }

    /// Before allocating so many bytes more. Estimates are floats, as they can overflow a word.
    pub(crate) fn check_room(&self, bytes: f64) -> Result<(), Halt> {
        if bytes <= self.room() {
            return self.check_time();
        }
        let needed = (bytes.min(f64::MAX) as u64).saturating_add(heap::in_use());
        Err(Halt::Memory { needed, limit: self.max_memory })
    }

    /// For a result that is growing, and has reached so many bytes.
    pub(crate) fn check_size(&self, bytes: f64) -> Result<(), Halt> {
        if bytes <= self.max_memory as f64 { self.check() } else { self.check_room(bytes) }
    }

    pub(crate) fn fits(&self, bytes: f64) -> bool {
        bytes <= self.room()
    }

    /// How many bytes more may be allocated.
    pub(crate) fn room(&self) -> f64 {
        self.max_memory.min(heap::limit().saturating_sub(heap::in_use())) as f64
    }

    pub(crate) fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    pub(crate) fn max_memory(&self) -> u64 {
        self.max_memory
    }

    pub(crate) fn report(&self, activity: &'static str, fraction: Option<f64>) {
        if let Ok(mut progress) = self.signals.progress.try_lock() {
            *progress = Some(Progress { activity, fraction });
        }
    }

    pub(crate) fn progress(&self) -> Option<Progress> {
        *self.signals.progress.lock().ok()?
    }
}

/// Polls a budget once in so much work, for a loop whose steps cost anything from nanoseconds to
/// seconds. Work is counted in products of words.
pub(crate) struct Pace<'a> {
    budget: &'a Budget,
    unpolled: u64,
}

impl<'a> Pace<'a> {
    /// Some tens of microseconds, beside which reading the clock costs nothing.
    const POLLED_WORK: u64 = 1 << 16;

    pub(crate) fn new(budget: &'a Budget) -> Self {
        Self { budget, unpolled: 0 }
    }

    #[inline]
    pub(crate) fn spend(&mut self, work: u64) -> Result<(), Halt> {
        self.unpolled = self.unpolled.saturating_add(work);
        if self.unpolled < Self::POLLED_WORK {
            return Ok(());
        }
        self.unpolled = 0;
        self.budget.check()
    }
}

/// A need and the limit that it passes. The need is shown only if it is an eighth more, since work
/// that was stopped as it grew past the limit does not know how much it would have needed.
struct Excess(u64, u64);

impl fmt::Display for Excess {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 / 9 * 8 > self.1 {
            write!(f, "{}, which is more", Bytes(self.0))
        } else {
            f.write_str("more")
        }
    }
}

struct Bytes(u64);

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const UNITS: [&str; 7] = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
        if self.0 == u64::MAX {
            return f.write_str("over 16 EiB");
        }
        let scale = self.0.max(1).ilog(1024);
        let amount = self.0 as f64 / 1024f64.powi(scale as i32);
        write!(f, "{} {}", (amount * 10.0).ceil() / 10.0, UNITS[scale as usize])
    }
}
