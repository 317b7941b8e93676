//! An exact algebra calculator, and the parts that it is made of.
//!
//! - [`Calculator`] runs the language that is typed at the prompt.
//! - [`Horner`] and [`Multivariate`] are polynomials with Rust's operators, `parse`, gcds and
//!   factors. [`Horner::roots`] finds every complex root.
//! - [`change`] finds which amounts add up to a total.
//! - [`combinatorics`] has lazy combinations and permutations.
//!
//! Whatever can take long takes a [`Budget`]. Numbers are malachite's, re-exported here.
//!
//! ```
//! let mut calculator = horner::Calculator::new();
//! calculator.run("p = 2x^5 + 3x^2 - x + 5")?;
//! assert_eq!(calculator.run("deriv(p)")?, "10*x^4 + 6*x - 1\n");
//! # Ok::<(), horner::Error>(())
//! ```
//!
//! ```
//! use horner::{Budget, Horner};
//!
//! let p: Horner = "x^4 - 1".parse()?;
//! let (_, factors) = p.factors(&Budget::default())?;
//! let written: Vec<_> = factors.iter().map(|(factor, _)| factor.to_string()).collect();
//! assert_eq!(written, ["x - 1", "x + 1", "x^2 + 1"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Limits, threads and streams have parts that only the terminal uses.
#![cfg_attr(not(feature = "terminal"), allow(dead_code, unused_imports))]

mod app;
mod base;
mod kernel;
mod language;
mod math;
mod money;

#[cfg(feature = "terminal")]
#[doc(hidden)]
pub use app::cli::main;
pub use base::budget::{Budget, Halt};
pub use base::error::{Error, ErrorKind};
pub use kernel::combinatorics;
pub use kernel::poly::{Form, Horner, Multivariate, PolyError, Tail};
pub use language::calculator::Calculator;
pub use language::library::Root;
pub use malachite::{Integer, Natural, Rational};
pub use money::change;
#[doc(hidden)]
pub use {app::page::Page, base::budget::heap::CountedHeap};
