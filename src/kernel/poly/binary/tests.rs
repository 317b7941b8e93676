//! Packed arithmetic over GF(2), against shifts and unpacked polynomials.

use super::carryless::{portable, schoolbook};
use super::{Bits, Divisor};
use crate::base::budget::Budget;
use crate::kernel::poly::dense;
use crate::kernel::poly::ring::WordResidues;
use fastrand::Rng;

/// Of this length, with about one coefficient in `spacing` set.
fn random(length: u64, spacing: u64, source: &mut Rng) -> Bits {
    Bits::from_exponents(
        (0..length).rev().filter(|&at| at + 1 == length || source.u64(..spacing) == 0),
    )
}

fn unpacked(f: &Bits) -> Vec<u64> {
    let mut coefficients = vec![0; f.len()];
    f.exponents().for_each(|exponent| coefficients[exponent as usize] = 1);
    coefficients
}

/// A shift for each term.
fn plain_product(f: &Bits, g: &Bits) -> Bits {
    let mut sum = vec![0; f.0.len() + g.0.len() + 1];
    f.exponents().for_each(|shift| super::add_shifted(&mut sum, &g.0, shift as usize));
    Bits::new(sum)
}

#[test]
fn the_processor_and_the_portable_product_agree_with_shifts() {
    let mut source = Rng::with_seed(1);
    for (a, b) in (0..500).map(|_| (source.u64(..), source.u64(..))).chain([(u64::MAX, u64::MAX)]) {
        let (mut sum, wide) = ([0; 2], portable(a, b));
        schoolbook(&mut sum, &[a], &[b]);
        assert_eq!(sum, [wide as u64, (wide >> 64) as u64]);
        assert_eq!(Bits::new(sum.into()), plain_product(&Bits::new(vec![a]), &Bits::new(vec![b])));
    }
}

#[test]
fn products_quotients_and_inverses_are_right_at_every_size() {
    let (mut source, budget) = (Rng::with_seed(2), &Budget::default());
    let lengths = [0, 1, 2, 63, 64, 65, 129, 700, 2048, 2113, 4500, 6144, 6145];
    for (long, short, spacing) in itertools::iproduct!(lengths, &lengths[1..], [2, 300]) {
        let (f, g) = (random(long, 2, &mut source), random(*short, spacing, &mut source));
        assert_eq!(f.mul(&g, budget).unwrap(), plain_product(&f, &g));
        assert_eq!(g.mul(&g, budget).unwrap(), plain_product(&g, &g));
        let (quotient, remainder) = f.div_rem(&g, budget).unwrap();
        assert!(remainder.len() < g.len() && plain_product(&quotient, &g).add(&remainder) == f);
        let divisor = Divisor::for_products(g.clone(), budget).unwrap();
        assert_eq!(divisor.reduce(f, budget).unwrap(), remainder);
        let product =
            remainder.inverse(&g).map(|inverse| divisor.mul(&inverse, &remainder, budget).unwrap());
        let is_unit = !remainder.is_zero() && remainder.gcd(g, budget).unwrap().len() == 1;
        assert_eq!(product, is_unit.then(|| Bits(vec![1])));
    }
}

#[test]
fn the_gcd_is_that_of_plain_remainders() {
    let (mut source, budget, two) =
        (Rng::with_seed(3), &Budget::default(), WordResidues::new(2).unwrap());
    for _ in 0..200 {
        let [f, g, shared] =
            [(); 3].map(|()| random(source.u64(1..300), [2, 40][source.usize(..2)], &mut source));
        let (f, g) = (plain_product(&f, &shared), plain_product(&g, &shared));
        let plain = dense::gcd(&two, unpacked(&f), unpacked(&g), budget).unwrap();
        assert_eq!(unpacked(&f.gcd(g, budget).unwrap()), plain);
    }
}
