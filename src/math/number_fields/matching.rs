//! Which of some isolated numbers a generator is.

use super::numeric::{FIRST_BITS, narrow_down};
use super::{Ball, Tower};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::Axis;
use itertools::Itertools;

impl Tower {
    /// The place of each generator on its axis, which holds its conjugates. The last generator
    /// comes first, as among the variables.
    pub(crate) fn places_on(&self, axes: &[Axis], budget: &Budget) -> Result<Vec<usize>> {
        let place = |(generator, axis): (&super::Generator, &Axis)| {
            let balls = axis.values.iter().map(|value| Ball::around(value.sides())).collect_vec();
            let enclose = |bits| generator.ball(bits, budget);
            let may_match = |&at: &usize, own: &Ball, _| Ok(balls[at].may_equal(own));
            narrow_down((0..balls.len()).collect(), 1, FIRST_BITS, enclose, may_match)?
                .pop()
                .ok_or_else(|| Error::new("internal error: a coordinate is lost"))
        };
        self.generators().rev().zip(axes).map(place).collect()
    }
}
