//! Derivatives, integrals and limits.

mod derivatives;
mod integrals;
mod limits;

pub(super) use limits::Destination;
