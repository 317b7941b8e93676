//! Hermite's and Smith's forms of a matrix of integers.
//!
//! The solution of one system shows a lattice that holds the rows, and is most often hardly any
//! larger. Its form is divided out, which leaves a small determinant to work modulo (Pauderis and
//! Storjohann, "Computing the invariant structure of integer matrices", 2013).

use super::integers::{
    ScaledEchelon, determinant_over, independent_rows, integer_echelon, integer_solution,
    random_side,
};
use super::lifting::Quotients;
use super::product::product;
use crate::base::budget::Budget;
use crate::kernel::array::{Array, others};
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::{Integers, Ring};
use crate::kernel::poly::size::bytes_of;
use itertools::Itertools;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{
    Abs, DivExact, DivExactAssign, DivMod, ExtendedGcd, Gcd, Mod, ModAssign,
};
use malachite::base::num::basic::traits::One;

/// The rows that are not zero in the form by rows: each leads with a positive entry, further right
/// than the one before, and the entries above that are smaller and not negative.
pub(crate) fn hermite(rows: &Array<Integer>, budget: &Budget) -> Result<Array<Integer>> {
    let ScaledEchelon { form, denominator } = integer_echelon(rows, budget)?;
    let (rank, narrow) = (form.pivots.len(), rows.columns(form.pivots.iter().copied()));
    let chosen = independent_rows(&narrow, rank, budget)?;
    let mut triangle = of_invertible(&narrow.select(chosen.iter().copied(), 0..rank), budget)?;
    let determinant: Integer = (0..rank).map(|at| &triangle[(at, at)]).product();
    for row in others(&chosen, rows.height()) {
        insert(&mut triangle, narrow.row(row).to_vec(), &determinant, budget)?;
    }
    reduce_above(&mut triangle, budget)?;
    let rest = product([&triangle, &form.free], budget)?.map(|n| n.div_exact(&denominator));
    let order = [form.pivots.clone(), form.free_columns()].concat();
    Ok(triangle.beside(&rest).columns((0..order.len()).sorted_by_key(|&at| order[at])))
}

fn of_invertible(square: &Array<Integer>, budget: &Budget) -> Result<Array<Integer>> {
    let size = square.height();
    let Quotients { numerators, denominator } =
        integer_solution(square, &random_side(size), budget)?.expect("the rows are independent");
    let outer = orthogonal_modulo(numerators.entries(), &denominator, budget)?;
    let mut inner = square.clone();
    for column in (0..size).filter(|&at| outer[(at, at)] != 1) {
        for row in 0..size {
            budget.check()?;
            let taken: Integer =
                (0..column).map(|at| &inner[(row, at)] * &outer[(at, column)]).sum();
            inner[(row, column)] -= taken;
            inner[(row, column)].div_exact_assign(&outer[(column, column)]);
        }
    }
    let rest = determinant_over(square, &denominator, budget)?.abs();
    let mut triangle = product([&triangle_modulo(&inner, &rest, budget)?, &outer], budget)?;
    reduce_above(&mut triangle, budget)?;
    Ok(triangle)
}

/// The form of the lattice of rows whose product with a column is a multiple of the modulus.
fn orthogonal_modulo(
    column: &[Integer],
    modulus: &Integer,
    budget: &Budget,
) -> Result<Array<Integer>> {
    let mut triangle = Array::diagonal(column.len(), &Integer::ONE);
    // For each later place that lowers the gcd: the new gcd, and the entry's multiplier for it.
    let (mut common, mut steps) = (modulus.clone(), Vec::<(usize, Integer, Integer)>::new());
    for (at, entry) in column.iter().enumerate().rev() {
        budget.check()?;
        let (gcd, multiplier, _) = entry.mod_op(&common).extended_gcd(&common);
        let gcd = Integer::from(gcd);
        triangle[(at, at)] = common.div_exact(&gcd);
        let mut sum = entry * &triangle[(at, at)];
        for (later, gcd, multiplier) in steps.iter().rev() {
            let count = (-(&sum).div_exact(gcd) * multiplier).mod_op(&triangle[(*later, *later)]);
            sum += &count * &column[*later];
            triangle[(at, *later)] = count;
        }
        if triangle[(at, at)] != 1 {
            steps.push((at, gcd.clone(), multiplier));
        }
        common = gcd;
    }
    Ok(triangle)
}

/// The form of the lattice of some rows together with all multiples of a modulus. Each entry on its
/// diagonal divides the modulus. As a system modulo that, each row can be solved whenever the later
/// ones are (Howell, 1986).
pub(crate) fn triangle_modulo(
    rows: &Array<Integer>,
    modulus: &Integer,
    budget: &Budget,
) -> Result<Array<Integer>> {
    budget.check_room((rows.width() as f64).powi(2) * bytes_of(modulus))?;
    let mut triangle = Array::diagonal(rows.width(), modulus);
    rows.rows().try_for_each(|row| insert(&mut triangle, row.to_vec(), modulus, budget))?;
    reduce_above(&mut triangle, budget)?;
    Ok(triangle)
}

/// Adds a row to a triangular basis of a lattice that holds all multiples of the modulus.
fn insert(
    triangle: &mut Array<Integer>,
    mut row: Vec<Integer>,
    modulus: &Integer,
    budget: &Budget,
) -> Result<()> {
    for at in 0..row.len() {
        row[at].mod_assign(modulus);
        if row[at] == 0 {
            continue;
        }
        budget.check()?;
        let (own, row) = (&mut triangle.row_mut(at)[at..], &mut row[at..]);
        let (quotient, remainder) = (&row[0]).div_mod(&own[0]);
        if remainder == 0 {
            Integers.sub_scaled(row, own, &quotient);
            continue;
        }
        let (gcd, s, t) = (&own[0]).extended_gcd(&row[0]);
        let [u, v] = [&own[0], &row[0]].map(|n| n.div_exact(Integer::from(&gcd)));
        for (a, b) in own.iter_mut().zip(row) {
            (*a, *b) =
                ((&s * &*a + &t * &*b).mod_op(modulus), (&u * &*b - &v * &*a).mod_op(modulus));
        }
    }
    Ok(())
}

fn reduce_above(triangle: &mut Array<Integer>, budget: &Budget) -> Result<()> {
    for upper in (0..triangle.height()).rev() {
        for lower in upper + 1..triangle.height() {
            let [target, row] = triangle.two_rows(upper, lower);
            let quotient = (&target[lower]).div_mod(&row[lower]).0;
            if quotient != 0 {
                budget.check()?;
                Integers.sub_scaled(&mut target[lower..], &row[lower..], &quotient);
            }
        }
    }
    Ok(())
}

/// The entries that are not zero on the diagonal of Smith's form. Each divides the next.
///
/// Forms by rows and by columns take turns. A pivot that divides the rest of its row and column can
/// clear them, and is set aside (Kannan and Bachem, 1979).
pub(crate) fn smith(rows: &Array<Integer>, budget: &Budget) -> Result<Vec<Integer>> {
    let (mut rest, mut diagonal) = (hermite(rows, budget)?, Vec::new());
    while rest.height() > 0 {
        let leads = |row: &[Integer]| row.iter().position(|n| *n != 0).unwrap_or(0);
        let is_settled = |&(row, column): &(usize, usize)| {
            let pivot = &rest[(row, column)];
            (0..row).all(|above| rest[(above, column)] == 0)
                && rest.row(row).iter().all(|n| n.mod_op(pivot) == 0)
        };
        let (settled, columns): (Vec<_>, Vec<_>) =
            rest.rows().map(leads).enumerate().filter(is_settled).unzip();
        diagonal.extend(
            settled.iter().zip(&columns).map(|(&row, &column)| rest[(row, column)].clone()),
        );
        let kept = rest.select(others(&settled, rest.height()), others(&columns, rest.width()));
        rest = hermite(&kept.transposed(), budget)?;
    }
    diagonal.sort();
    for (first, second) in
        (diagonal.partition_point(|n| *n == 1)..diagonal.len()).tuple_combinations()
    {
        budget.check()?;
        let gcd = Integer::from(
            diagonal[first].unsigned_abs_ref().gcd(diagonal[second].unsigned_abs_ref()),
        );
        let cofactor = std::mem::replace(&mut diagonal[first], gcd).div_exact(&diagonal[first]);
        diagonal[second] *= cofactor;
    }
    Ok(diagonal)
}
