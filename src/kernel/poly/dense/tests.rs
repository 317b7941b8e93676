//! Dense algorithms, against schoolbook products and planted results.

use super::*;
use crate::kernel::poly::ring::{Integers, Residues, with_residues};
use crate::kernel::poly::testing::{any_modulus, integer, seeded};
use malachite::Integer;
use proptest::prelude::*;

fn schoolbook<R: Ring>(ring: &R, f: &[R::Element], g: &[R::Element]) -> Dense<R> {
    let mut product = vec![R::Element::default(); f.len() + g.len()];
    for ((i, a), (j, b)) in itertools::iproduct!(f.iter().enumerate(), g.iter().enumerate()) {
        ring.add_assign(&mut product[i + j], &ring.mul(a, b));
    }
    trimmed(product)
}

/// A quotient, a divisor with leading coefficient -1, a remainder, and their dividend.
fn planted<R: Ring>(ring: &R, [q, g, r]: &[Vec<Integer>; 3]) -> [Dense<R>; 4] {
    let embed = |f: &[Integer]| f.iter().map(|c| ring.embed(c)).collect::<Dense<R>>();
    let (q, r) = (trimmed(embed(q)), trimmed(embed(low(r, g.len()))));
    let g = [embed(g), vec![ring.neg(&ring.one())]].concat();
    let f = add(ring, schoolbook(ring, &q, &g), &r);
    [q, g, r, f]
}

fn check_residues<R: Residues>(ring: &R, parts: &[Vec<Integer>; 3]) {
    let ([q, g, r, f], budget) = (planted(ring, parts), &Budget::default());
    assert_eq!(mul(ring, &q, &g, budget).unwrap(), schoolbook(ring, &q, &g));
    assert_eq!(mul(ring, &q, &q, budget).unwrap(), schoolbook(ring, &q, &q));
    let reducer = Reducer::new(ring, &g, budget).unwrap();
    let cube = schoolbook(ring, &r, &schoolbook(ring, &r, &r));
    assert_eq!(
        reducer.pow(&f, &3u32.into(), budget).unwrap(),
        divide(ring, &cube, &g, budget).unwrap().unwrap().1
    );
    assert_eq!(divide_residues(ring, &f, &g, budget).unwrap(), (q, r));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn products_and_planted_divisions_come_out_on_both_sides_of_each_threshold(
        modulus in any_modulus(),
        parts in prop::array::uniform(
            prop_oneof![0..20usize, 0..600usize]
                .prop_flat_map(|n| prop::collection::vec(integer(70), n)),
        ),
    ) {
        match &modulus {
            Some(modulus) => with_residues!(modulus, |ring| check_residues(ring, &parts)),
            None => {
                let [q, g, r, f] = planted(&Integers, &parts);
                prop_assert_eq!(
                    divide(&Integers, &f, &g, &Budget::default()).unwrap(),
                    Some((q, r))
                );
            }
        }
    }

    #[test]
    fn a_tree_evaluates_and_interpolates(
        prime in prop::sample::select(vec![1009u128, (1 << 61) - 1, (1 << 89) - 1]),
        f in prop::collection::vec(integer(70), 1..150),
    ) {
        let (field, budget) = (&crate::kernel::poly::Modulus::new(prime).unwrap(), &Budget::default());
        let points: Vec<Integer> =
            (0..f.len()).map(|at| field.embed(&(5 * at + 3).into())).collect();
        let (tree, f) = (Tree::new(field, &points, budget).unwrap(), embed(field, &f));
        let values: Vec<Integer> = points.iter().map(|point| evaluate(field, &f, point)).collect();
        prop_assert_eq!(&tree.values(&f, budget).unwrap(), &values);
        let weights = tree.weights(budget).unwrap();
        prop_assert_eq!(tree.interpolate(&values, &weights, budget).unwrap(), f);
    }

    #[test]
    fn products_that_are_cut_to_fit_come_out(
        [f, g] in prop::array::uniform(prop::collection::vec(integer(900), 1..60)),
    ) {
        let tight = &Budget::default().with_max_memory(120_000);
        prop_assert_eq!(mul(&Integers, &f, &g, tight).unwrap(), schoolbook(&Integers, &f, &g));
        prop_assert_eq!(mul(&Integers, &f, &f, tight).unwrap(), schoolbook(&Integers, &f, &f));
    }

    #[test]
    fn word_arithmetic_matches_big_arithmetic(
        m in prop_oneof![2..100u64, 2..1u64 << 63],
        a in integer(200),
        b in integer(70),
    ) {
        let big = crate::kernel::poly::Modulus::new(m).unwrap();
        let word = big.word().unwrap();
        let expected =
            malachite::base::num::arithmetic::traits::Mod::mod_op(&a * &b, Integer::from(m));
        prop_assert_eq!(word.index(word.mul(&word.embed(&a), &word.embed(&b))), expected);
    }
}
