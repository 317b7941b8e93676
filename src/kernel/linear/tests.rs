//! Each fast method against a plain one, at sizes on both sides of its thresholds.

use super::echelon::row_by_row;
use super::integers::{direct_determinant, direct_echelon};
use super::product::{modulo_primes, term_by_term};
use super::*;
use crate::base::budget::Budget;
use crate::kernel::array::Array;
use crate::kernel::lattice::reduced_basis;
use crate::kernel::poly::dense::evaluate;
use crate::kernel::poly::ring::{Integers, Residues, Ring, WordResidues};
use fastrand::Rng;
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::{Abs, Mod};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::{Integer, Natural, Rational};

const PRIMES: [u64; 8] = [
    2,
    3,
    (1 << 24) - 3,
    (1 << 24) + 43,
    (1 << 31) - 1,
    (1 << 40) - 87,
    (1 << 48) - 59,
    (1 << 63) - 25,
];

fn integers(source: &mut Rng, [height, width]: [usize; 2], bits: u64) -> Array<Integer> {
    Array::from_fn(height, width, |_, _| {
        let words = (0..bits.div_ceil(64)).map(|_| source.u64(..)).collect();
        let magnitude = Natural::from_owned_limbs_asc(words) >> (bits.next_multiple_of(64) - bits);
        Integer::from_sign_and_abs(source.bool(), magnitude)
    })
}

/// Of at most this rank, and with a column that repeats the one before it if that is not full.
fn of_rank(source: &mut Rng, [height, width, rank]: [usize; 3], bits: u64) -> Array<Integer> {
    let factors = [integers(source, [height, rank], 2), integers(source, [rank, width], bits)];
    let rows = term_by_term(factors.each_ref(), &Budget::default()).unwrap();
    rows.columns((0..width).map(|at| if at == 2 && rank < width { 1 } else { at }))
}

const SHAPES: [[usize; 3]; 11] = [
    [0, 0, 0],
    [3, 0, 0],
    [1, 1, 1],
    [8, 8, 0],
    [6, 9, 6],
    [7, 7, 7],
    [9, 14, 5],
    [17, 9, 9],
    [12, 13, 12],
    [33, 33, 33],
    [30, 29, 27],
];

#[test]
fn products_of_residues_match_sums_of_products() {
    let (mut source, budget) = (Rng::with_seed(1), Budget::default());
    for field in PRIMES.into_iter().chain([26]).filter_map(WordResidues::new) {
        for [height, depth, width] in [[3, 3, 70], [4, 4, 4], [7, 250, 9], [50, 5, 17], [2, 0, 2]] {
            let random = [[height, depth], [depth, width]]
                .map(|shape| integers(&mut source, shape, 64).map(|n| field.embed(n)));
            let largest = random.each_ref().map(|factor| factor.map(|_| field.word() / 2));
            for [a, b] in [&random, &largest] {
                let columns = b.transposed();
                let plain =
                    Array::from_fn(height, width, |i, j| field.dot(a.row(i), columns.row(j)));
                assert_eq!(residue_product(&field, [a, b], &budget).unwrap(), plain);
            }
        }
    }
}

#[test]
fn products_of_integers_agree() {
    let (mut source, budget) = (Rng::with_seed(2), Budget::default());
    for (size, bits) in
        [(8, [25, 25]), (8, [26, 25]), (9, [64, 65]), (5, [1, 300]), (2, [7000, 6000])]
    {
        let [a, b] = bits.map(|bits| integers(&mut source, [size, size], bits));
        let plain = term_by_term([&a, &b], &budget).unwrap();
        assert_eq!(product([&a, &b], &budget).unwrap(), plain);
        assert_eq!(
            modulo_primes([&a, &b], (bits[0] + bits[1] + 4) as f64, &budget).unwrap(),
            plain
        );
    }
    let a = integers(&mut source, [5, 5], 9);
    let uneven = a.beside(&integers(&mut source, [5, 1], 200)).beside(&a);
    assert_eq!(product([&a, &uneven], &budget), term_by_term([&a, &uneven], &budget));
}

#[test]
fn echelon_forms_of_residues_match_plain_elimination() {
    let (mut source, budget) = (Rng::with_seed(3), Budget::default());
    for field in PRIMES.into_iter().filter_map(WordResidues::new) {
        for shape in SHAPES.into_iter().chain([[20, 140, 18]]) {
            let whole = of_rank(&mut source, shape, 9);
            let rows = whole.map(|n| field.embed(n));
            let plain = row_by_row(&field, rows.clone(), &budget).unwrap().sorted();
            assert_eq!(echelon(&field, rows.clone(), &budget).unwrap(), plain);
            if shape[0] == shape[1] {
                let plain = field.embed(&direct_determinant(whole, &budget).unwrap());
                assert_eq!(determinant(&field, rows, &budget).unwrap(), plain);
            }
        }
    }
}

#[test]
fn methods_over_the_integers_match_fraction_free_elimination() {
    let (mut source, budget) = (Rng::with_seed(4), Budget::default());
    for (shape, bits) in SHAPES.into_iter().cartesian_product([2, 70]) {
        let rows = of_rank(&mut source, shape, bits);
        let plain = direct_echelon(rows.clone(), &budget).unwrap();
        let fast = integer_echelon(&rows, &budget).unwrap();
        assert_eq!(integer_rank(&rows, &budget).unwrap(), plain.form.pivots.len());
        assert_eq!((fast.form, fast.denominator), (plain.form, plain.denominator));
        if shape[0] == shape[1] {
            let plain = direct_determinant(rows.clone(), &budget).unwrap();
            assert_eq!(integer_determinant(&rows, &budget).unwrap(), plain);
            let one = Array::diagonal(shape[0], &Integer::ONE);
            let inverse = integer_solution(&rows, &one, &budget).unwrap();
            assert_eq!(inverse.is_none(), plain == 0);
            if let Some(Quotients { numerators, denominator }) = inverse {
                let scaled = term_by_term([&rows, &numerators], &budget).unwrap();
                assert_eq!(scaled, Array::diagonal(shape[0], &denominator));
            }
        }
    }
}

#[test]
fn a_characteristic_polynomial_has_the_values_of_determinants() {
    let (mut source, budget) = (Rng::with_seed(5), Budget::default());
    for (size, bits) in [0, 1, 2, 3, 9].into_iter().cartesian_product([1, 80]) {
        let square = integers(&mut source, [size, size], bits);
        let polynomial = integer_characteristic(&square, &budget).unwrap();
        for x in (0..=size).map(Integer::from) {
            let mut shifted = square.map(|n| -n);
            (0..size).for_each(|at| shifted[(at, at)] += &x);
            assert_eq!(
                Ok(evaluate(&Integers, &polynomial, &x)),
                direct_determinant(shifted, &budget)
            );
        }
    }
}

/// Euclid's algorithm down each column.
fn plain_hermite(mut rows: Array<Integer>) -> Array<Integer> {
    let mut rank = 0;
    for column in 0..rows.width() {
        let reduce = |rows: &mut Array<Integer>, target: usize| {
            let [target, row] = rows.two_rows(target, rank);
            let remainder = (&target[column]).mod_op((&row[column]).abs());
            let quotient = (&target[column] - remainder) / &row[column];
            Integers.sub_scaled(target, row, &quotient);
        };
        for other in rank + 1..rows.height() {
            while rows[(other, column)] != 0 {
                rows.swap_rows(rank, other);
                reduce(&mut rows, other);
            }
        }
        if rank < rows.height() && rows[(rank, column)] != 0 {
            if rows[(rank, column)] < 0 {
                rows.row_mut(rank).iter_mut().for_each(|n| *n = -&*n);
            }
            (0..rank).for_each(|above| reduce(&mut rows, above));
            rank += 1;
        }
    }
    rows.split_off(rank);
    rows
}

#[test]
fn normal_forms_match_euclid_and_the_gcds_of_minors() {
    let (mut source, budget) = (Rng::with_seed(6), Budget::default());
    for round in 0..150 {
        let most = if round < 140 { 4 } else { 9 };
        let shape = [(); 3].map(|()| source.usize(most / 2..=most));
        let rows = of_rank(&mut source, shape, 2).map(|n| n * Integer::from(1 + round % 3));
        assert_eq!(hermite(&rows, &budget).unwrap(), plain_hermite(rows.clone()));
        let diagonal = smith(&rows, &budget).unwrap();
        assert_eq!(diagonal.len(), integer_rank(&rows, &budget).unwrap());
        for size in (1..=diagonal.len()).filter(|_| most == 4) {
            let places = (0..shape[0])
                .combinations(size)
                .cartesian_product((0..shape[1]).combinations(size));
            let minors =
                places.map(|(i, j)| direct_determinant(rows.select(i, j), &budget).unwrap());
            let gcd = plain_hermite(Array::column(minors.collect())).into_entries();
            assert_eq!(gcd, [diagonal[..size].iter().product::<Integer>()]);
        }
    }
}

#[test]
fn a_reduced_basis_spans_the_lattice_and_meets_the_conditions() {
    let (mut source, budget) = (Rng::with_seed(7), Budget::default());
    let knapsack = Array::diagonal(10, &Integer::ONE).beside(&integers(&mut source, [10, 1], 200));
    let others = SHAPES[..8].iter().map(|&shape| of_rank(&mut source, shape, 60));
    for rows in others.chain([knapsack]) {
        let basis = reduced_basis(&rows, &budget).unwrap();
        assert_eq!(hermite(&basis, &budget), hermite(&rows, &budget));
        let dot =
            |a: &[Rational], b: &[Rational]| a.iter().zip(b).map(|(a, b)| a * b).sum::<Rational>();
        let mut orthogonal = Vec::<Vec<Rational>>::new();
        for row in basis.rows() {
            let (mut row, mut share) =
                (row.iter().map(Rational::from).collect_vec(), Rational::ZERO);
            for earlier in &orthogonal {
                share = dot(&row, earlier) / dot(earlier, earlier);
                assert!((&share).abs() <= Rational::from_signeds(1, 2));
                row.iter_mut().zip(earlier).for_each(|(a, b)| *a -= &share * b);
            }
            let bound = Rational::from_signeds(99, 100) - &share * &share;
            assert!(
                orthogonal.last().is_none_or(|last| dot(&row, &row) >= bound * dot(last, last))
            );
            orthogonal.push(row);
        }
    }
}
