//! Finite fields, against plain polynomials over the prime field.

use super::Galois;
use crate::base::budget::Budget;
use crate::kernel::poly::ring::{Residues, Ring};
use crate::kernel::poly::{Domain, Extension, Modulus, Terms, Variable, dense};
use itertools::Itertools;

/// Tables, bits and digits, against polynomials over the prime field.
#[test]
fn every_method_agrees_with_plain_polynomials() {
    let (mut source, budget) = (fastrand::Rng::with_seed(1), &Budget::default());
    let sizes = [
        (2u128, 2),
        (2, 8),
        (2, 17),
        (2, 32),
        (2, 33),
        (2, 64),
        (2, 65),
        (3, 2),
        (7, 3),
        (3, 19),
        (65537, 5),
        ((1 << 89) - 1, 2),
    ];
    for (prime, degree) in sizes {
        let prime = Modulus::new(prime).unwrap();
        let plain = Extension::of_degree(prime.clone(), degree, budget).unwrap();
        let polynomial =
            Terms::from_dense(plain.modulus().to_vec(), Domain::Residues(prime.clone()));
        let field = Modulus::of_field(
            Galois::new(prime, polynomial, Variable::new("a"), false, budget).unwrap(),
        );
        for length in [1, 3, 60] {
            let mut random = |length| (0..length).map(|_| field.random(&mut source)).collect_vec();
            let (f, g) = (random(length), random(length + 2));
            let [a, b] = [&f, &g].map(|p| p.iter().map(|c| plain.element(c)).collect_vec());
            assert_eq!(
                dense::mul(&field, &f, &g, budget).unwrap(),
                dense::indexes(&plain, dense::mul(&plain, &a, &b, budget).unwrap())
            );
            assert_eq!(
                dense::sub(&field, f.clone(), &g),
                dense::indexes(&plain, dense::sub(&plain, a.clone(), &b))
            );
            assert_eq!(field.dot(&f, &g), plain.index(plain.dot(&a, &b)));
            assert_eq!(
                Residues::inverse(&field, &f[0]),
                plain.inverse(&a[0]).map(|inverse| plain.index(inverse))
            );
        }
    }
}
