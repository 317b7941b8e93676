//! π and ln 2, which are kept at the most bits that have been asked for.

use super::splitting::Ratio;
use super::{Enclosed, Precision, Real};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Pow;
use std::sync::{Mutex, PoisonError};

/// A longer constant is not kept, since it would count against every later statement's memory.
const MOST_KEPT_BITS: u64 = 1 << 20;

type Kept = Mutex<Option<(u64, Real)>>;

impl Precision<'_> {
    fn constant(self, kept: &Kept, compute: fn(Precision) -> Enclosed) -> Enclosed {
        let lock = || kept.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, known)) = lock().as_ref().filter(|known| known.0 >= self.bits) {
            return Ok(self.round(known));
        }
        self.check_room()?;
        let bits = self.bits + 256;
        let value = compute(self.more(256 + 32))?;
        if bits <= MOST_KEPT_BITS {
            *lock() = Some((bits, value.clone()));
        }
        Ok(self.round(&value))
    }

    /// By the Chudnovskys' series (1988), each of whose terms is under 2^-47 of the one before, but
    /// for a factor that grows as slowly as k.
    pub(crate) fn pi(self) -> Enclosed {
        static KEPT: Kept = Mutex::new(None);
        self.constant(&KEPT, |p| {
            let [above, below] = p.partial_sum(p.bits / 47 + 3, |k| Ratio {
                weight: Integer::from(13_591_409 + 545_140_134 * u128::from(k)),
                above: -Integer::from(6 * k - 5)
                    * Integer::from(2 * k - 1)
                    * Integer::from(6 * k - 1),
                below: Integer::from(k).pow(3) * Integer::from(333_833_583_375u64),
                shift: 15,
            })?;
            let rest = below.either_sign().shifted(-(p.bits as i64));
            let sum = p.add(&p.add(&above, &p.mul(&below, &13_591_409.into())?), &rest);
            let scale = p.mul(&p.root(&10_005.into(), 2)?, &426_880.into())?;
            p.mul(&scale, &p.div(&below, &sum)?)
        })
    }

    pub(super) fn ln_2(self) -> Enclosed {
        static KEPT: Kept = Mutex::new(None);
        self.constant(&KEPT, |p| {
            [(18, 26), (-2, 4801), (8, 8749)].into_iter().try_fold(Real::ZERO, |sum, (times, n)| {
                Ok(p.add(&sum, &p.mul(&p.atanh_of_fraction(1, n)?, &times.into())?))
            })
        })
    }

    /// For `a/b` of at most 1/3 in size, and not 0.
    pub(super) fn atanh_of_fraction(self, a: i64, b: i64) -> Enclosed {
        // A float only counts the terms, with room to spare.
        let count = (self.bits as f64 / (1.999 * (b as f64 / a.abs() as f64).log2())) as u64 + 2;
        let sum = self.series(count, |k| Ratio {
            weight: 1.into(),
            above: Integer::from(a).pow(2) * Integer::from(2 * k - 1),
            below: Integer::from(b).pow(2) * Integer::from(2 * k + 1),
            shift: 0,
        })?;
        self.div(&self.mul(&sum, &a.into())?, &b.into())
    }
}
