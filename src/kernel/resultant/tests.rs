use super::*;
use crate::kernel::poly::Modulus;
use crate::kernel::poly::testing::{integer_terms, seeded};
use malachite::Rational;
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn the_three_methods_agree(
        pair in prop::array::uniform2(integer_terms(3, 7, 4, 20)),
        prime in prop::option::of(prop::sample::select(vec![2, 5, 101, (1u64 << 61) - 1])),
        variable in 0..3usize,
        step in 1..3u64,
    ) {
        let budget = &Budget::default();
        let [mut f, mut g] = pair.map(|p| match prime {
            Some(prime) => p.modulo(&Modulus::new(prime).unwrap(), budget).unwrap(),
            None => p.scale(&Rational::from_signeds(1, 6).into(), budget).unwrap(),
        }.map_exponents(|v, e| (if v == 1 { e * step } else { e }).into()).unwrap());
        prop_assume!(!f.is_zero() && !g.is_zero());
        if f.degree(variable) < g.degree(variable) {
            (f, g) = (g, f);
        }
        let unlimited = &mut Meter::new(f64::INFINITY, 0.0, budget);
        let plain = subresultants::resultant(&f, &g, variable, unlimited).unwrap();
        prop_assert_eq!(&minors::resultant(&f, &g, variable, unlimited).unwrap(), &plain);
        prop_assert_eq!(&Samples::new(&f, &g, variable, budget).resultant().unwrap(), &plain);
        prop_assert_eq!(resultant(&f, &g, variable, budget).unwrap(), plain);
    }
}
