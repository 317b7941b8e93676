//! The parts of the public polynomial types that need the layers above `poly`.

mod algebra;
mod parse;

pub use algebra::Root;
