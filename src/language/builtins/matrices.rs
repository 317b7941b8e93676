//! Built-ins on vectors and matrices.

use super::analysis::note_assumed;
use super::{Builtin, Call, Group, MANY, Method, Slot};
use crate::base::budget::Budget;
use crate::base::error::{At, Error, Result};
use crate::kernel::array::Array;
use crate::language::value::{Linear, List, Style, Value};
use crate::math::calculus::Assumed;
use crate::math::matrices::{Matrix, vectors};
use crate::math::statistics::dot;
use crate::math::working::MatrixTask;
use crate::math::{Math, Symbol, refuse_generator};
use malachite::base::num::conversion::traits::SaturatingFrom;
use std::sync::Arc;

pub(super) const GROUP: Group = Group {
    title: "matrices",
    builtins: &[
        Builtin::new(
            "identity(n)",
            1..=1,
            "The matrix of n rows with ones on its diagonal.",
            &["identity(2)"],
            identity,
        )
        .taking(&[Slot::Count]),
        Builtin::new(
            "diag(l)",
            1..=MANY,
            "The square matrix with these entries on its diagonal.",
            &["diag([1, 2])"],
            diag,
        )
        .of_unknowns(),
        Builtin::new(
            "transpose(A)",
            1..=1,
            "Rows become columns. `A^T` is the same.",
            &["transpose([1 2; 3 4])"],
            |call| call.context.transposed(call.value(0)).at(call.span(0)),
        )
        .of_unknowns(),
        Builtin::new(
            "trace(A)",
            1..=1,
            "The sum along the diagonal.",
            &["trace([1 2; 3 4])"],
            |call| Ok(on_matrix(call, |a, _, budget| a.trace(budget))?.into()),
        )
        .of_unknowns(),
        Builtin::new(
            "size(A)",
            1..=1,
            "The numbers of rows and of columns, or the length of a vector.",
            &["size([1 2 3; 4 5 6])"],
            size,
        )
        .of_unknowns(),
        Builtin::new(
            "augment(A, B, …)",
            2..=MANY,
            "Matrices side by side. A vector is a column.",
            &["augment([1 2; 3 4], [5, 6])"],
            augment,
        )
        .of_unknowns(),
        Builtin::new(
            "dot(u, v)",
            2..=2,
            "The sum of the products of entries.",
            &["dot([1, 2], [3, 4])"],
            dot_product,
        )
        .of_unknowns(),
        Builtin::new(
            "cross(u, v)",
            2..=2,
            "The vector product, in three dimensions.",
            &["cross([1, 0, 0], [0, 1, 0])"],
            |call| {
                call.list_of(
                    vectors::cross(&vector(call, 0)?, &vector(call, 1)?, call.budget)?
                        .into_iter()
                        .map(Value::Math),
                )
            },
        )
        .of_unknowns(),
        Builtin::new("norm(v)", 1..=1, "The length of a vector.", &["norm([1, 2, 2])"], |call| {
            Ok(vectors::norm(&vector(call, 0)?, call.budget)?.into())
        })
        .of_unknowns()
        .on_numbers(),
        Builtin::new(
            "gram_schmidt(rows)",
            1..=1,
            "Orthogonal vectors that span the same, in order, and are not scaled.",
            &["gram_schmidt([[1, 1], [1, 0]])"],
            gram_schmidt,
        ),
        Builtin::new("det(A)", 1..=1, "The determinant.", &["det([a b; c d])"], |call| {
            Ok(on_matrix(call, |a, _, budget| a.determinant(budget))?.into())
        })
        .worked_by(Method::Matrix(MatrixTask::Determinant))
        .of_unknowns(),
        Builtin::new(
            "rank(A)",
            1..=1,
            "The number of independent rows.",
            &["rank([1 2; 2 4])"],
            |call| on_matrix(call, Matrix::rank).map(|rank| call.count(rank)),
        )
        .worked_by(Method::Matrix(MatrixTask::Reduce)),
        Builtin::new(
            "rref(A)",
            1..=1,
            "The reduced row echelon form.",
            &["rref([1 2 3; 4 5 6])"],
            |call| to_matrix(call, Matrix::rref),
        )
        .worked_by(Method::Matrix(MatrixTask::Reduce)),
        Builtin::new(
            "nullspace(A)",
            1..=1,
            "A basis of the vectors that A sends to zero, with one for each free column.",
            &["nullspace([1 2 3; 4 5 6])"],
            |call| on_matrix(call, Matrix::nullspace).and_then(|rows| basis(call, rows)),
        )
        .worked_by(Method::Matrix(MatrixTask::Reduce)),
        Builtin::new(
            "columnspace(A)",
            1..=1,
            "The columns that have pivots, which are a basis of all the columns.",
            &["columnspace([1 2; 2 4])"],
            |call| on_matrix(call, Matrix::columnspace).and_then(|rows| basis(call, rows)),
        ),
        Builtin::new(
            "linsolve(A, b)",
            2..=2,
            "The x with A*x = b, where b is a vector or a matrix. Free unknowns are 0.",
            &["linsolve([2 1; 1 -1], [7, 2])"],
            linsolve,
        ),
        Builtin::new(
            "charpoly(A[, v])",
            1..=2,
            "The characteristic polynomial, which is monic, in x or in v.",
            &["charpoly([1 2; 3 4])"],
            |call| polynomial_of(call, |a, variable, _, budget| a.characteristic(variable, budget)),
        )
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Variable]),
        Builtin::new(
            "eigenvalues(A)",
            1..=1,
            "Each as often as its multiplicity, in the order of `roots`. Over a finite field, \
             those in it.",
            &["eigenvalues([2 1; 1 2])"],
            eigenvalues,
        )
        .worked_by(Method::Matrix(MatrixTask::Eigenvalues)),
        Builtin::new(
            "eigenvectors(A)",
            1..=1,
            "A list of [value, basis].",
            &["eigenvectors([2 1; 1 2])"],
            eigenvectors,
        ),
        Builtin::new(
            "jordan(A)",
            1..=1,
            "[P, J], where J is in Jordan form and A = P*J*P^-1.",
            &["jordan([3 1; -1 1])"],
            |call| to_matrices(call, Matrix::jordan),
        ),
        Builtin::new(
            "plu(A)",
            1..=1,
            "[P, L, U] with A = P*L*U: a permutation, a lower triangle with ones on its diagonal, \
             and an echelon form.",
            &["plu([0 1; 2 3])"],
            |call| to_matrices(call, Matrix::plu),
        ),
        Builtin::new(
            "hnf(A)",
            1..=1,
            "The Hermite form of a matrix of integers, by rows.",
            &["hnf([2 4; 3 5])"],
            |call| to_matrix(call, |a, _, budget| a.hermite_form(budget)),
        )
        .taking(&[Slot::Count]),
        Builtin::new(
            "snf(A)",
            1..=1,
            "The Smith form of a matrix of integers.",
            &["snf([2 4; 6 8])"],
            |call| to_matrix(call, |a, _, budget| a.smith_form(budget)),
        )
        .taking(&[Slot::Count]),
        Builtin::new(
            "lll(A)",
            1..=1,
            "A reduced basis of the lattice of the rows, with Lovász's constant 0.99.",
            &["lll([1 0; 1000 1])"],
            |call| to_matrix(call, |a, _, budget| a.reduced_basis(budget)),
        )
        .taking(&[Slot::Count]),
    ],
};

/// A count is an argument that an enclosing `mod` does not reach.
fn matrix(call: &Call) -> Result<Arc<Matrix>> {
    let context =
        if call.builtin.slot(0) == Slot::Count { &call.context.outside() } else { call.context };
    context.matrix(call.value(0)).at(call.span(0))
}

fn linear(call: &Call, index: usize) -> Result<Linear> {
    call.context.linear(call.value(index)).at(call.span(index))
}

/// A matrix of one row or one column counts as a vector.
fn vector(call: &Call, index: usize) -> Result<Vec<Math>> {
    let Linear { matrix, .. } = linear(call, index)?;
    if !matrix.size().contains(&1) {
        return Err(Error::wrong_kind("a vector", matrix.description()).at(call.span(index)));
    }
    Ok(matrix.formulas(call.budget)?.into_entries())
}

/// Works on the first argument, and notes what that assumed.
fn on_matrix<T>(
    call: &mut Call,
    work: impl FnOnce(&Matrix, &mut Assumed, &Budget) -> Result<T>,
) -> Result<T> {
    let mut assumed = Assumed::default();
    let result = work(&*matrix(call)?, &mut assumed, call.budget).at(call.span(0))?;
    note_assumed(call, &assumed);
    Ok(result)
}

pub(super) fn to_matrix(
    call: &mut Call,
    work: fn(&Matrix, &mut Assumed, &Budget) -> Result<Matrix>,
) -> Result<Value> {
    on_matrix(call, work).and_then(|matrix| call.context.matrix_value(matrix))
}

fn to_matrices<const N: usize>(
    call: &mut Call,
    work: fn(&Matrix, &mut Assumed, &Budget) -> Result<[Matrix; N]>,
) -> Result<Value> {
    let all = on_matrix(call, work)?;
    call.try_list_of(all.map(|matrix| call.context.matrix_value(matrix)))
}

fn basis(call: &Call, rows: Matrix) -> Result<Value> {
    List::of_rows(rows.into(), call.budget).map(Value::List)
}

pub(super) fn polynomial_of(
    call: &mut Call,
    work: fn(&Matrix, &Symbol, &mut Assumed, &Budget) -> Result<Math>,
) -> Result<Value> {
    let variable = call.variable_or_x(1)?;
    if call.value(0).variables_within().contains(&variable) {
        let spare = if variable.name() == "t" { "s" } else { "t" };
        return Err(call.error(0, format!("this matrix has {variable} in its entries")).with_hint(
            format!("name another variable, as in `{}(A, {spare})`", call.builtin.name()),
        ));
    }
    let polynomial = on_matrix(call, |matrix, assumed, budget| {
        matrix.modulus().map_or(Ok(()), |modulus| refuse_generator(&modulus, &variable))?;
        work(matrix, &variable, assumed, budget)
    });
    let polynomial = Value::Math(polynomial?);
    let has_parameters =
        polynomial.free_variables().len() > 1 && !polynomial.has_math(&Math::has_functions);
    Ok(if has_parameters { polynomial.styled(Style::Collected(variable)) } else { polynomial })
}

fn identity(call: &mut Call) -> Result<Value> {
    let size = usize::saturating_from(&call.natural(0)?);
    call.context.matrix_value(Matrix::identity(size, call.context.modulus(), call.budget)?)
}

fn diag(call: &mut Call) -> Result<Value> {
    let entries = call.context.vector(&call.operands()?.into()).at(call.span(0))?;
    let entry = |i: usize, j| Ok(if i == j { entries[i].clone() } else { Math::ZERO });
    call.context.matrix_value(Matrix::from_fn([entries.len(); 2], call.budget, entry)?)
}

fn size(call: &mut Call) -> Result<Value> {
    let Linear { matrix, is_vector } = linear(call, 0)?;
    call.list_of(
        matrix.size().into_iter().take(2 - usize::from(is_vector)).map(|count| call.count(count)),
    )
}

fn augment(call: &mut Call) -> Result<Value> {
    let mut joined = linear(call, 0)?;
    for index in 1..call.len() {
        let next = linear(call, index)?;
        if joined.matrix.height() != next.matrix.height() {
            return Err(joined.misfit("join", &next).with_hint("they must have as many rows"));
        }
        joined = Linear {
            matrix: joined.matrix.beside(&next.matrix, call.budget)?.into(),
            is_vector: false,
        };
    }
    call.context.linear_value(joined)
}

fn dot_product(call: &mut Call) -> Result<Value> {
    let (u, v) = (vector(call, 0)?, vector(call, 1)?);
    if u.len() != v.len() {
        return Err(Error::new(format!(
            "these vectors have different lengths, {} and {}",
            u.len(),
            v.len()
        )));
    }
    Ok(dot(&u, &v, call.budget)?.into())
}

fn gram_schmidt(call: &mut Call) -> Result<Value> {
    let rows = on_matrix(call, |matrix, assumed, budget| {
        let rows = vectors::orthogonalised(
            (0..matrix.height()).map(|at| matrix.row(at)),
            assumed,
            budget,
        )?;
        Matrix::new(Array::new(rows.len(), matrix.width(), rows.concat()), budget)
    })?;
    basis(call, rows)
}

fn linsolve(call: &mut Call) -> Result<Value> {
    let (left, sides) = (Linear { matrix: matrix(call)?, is_vector: false }, linear(call, 1)?);
    if left.matrix.height() != sides.matrix.height() {
        return Err(left
            .misfit("make a system of", &sides)
            .with_hint("each row needs one right side"));
    }
    let mut assumed = Assumed::default();
    let found = left.matrix.linsolve(&sides.matrix, &mut assumed, call.budget);
    note_assumed(call, &assumed);
    let found = found?;
    if found.freedom > 0 {
        let others = match left.matrix.modulus() {
            Some(modulus) if !modulus.is_prime(call.budget)? => "`solve` lists them all",
            _ => "the others differ from it by combinations of `nullspace(A)`",
        };
        let count = if found.freedom == 1 {
            "1 unknown is".into()
        } else {
            format!("{} unknowns are", found.freedom)
        };
        call.site
            .effects
            .note(&format!("note: {count} free, so this is one solution of many; {others}"));
    }
    call.context.linear_value(sides.with(found.solution))
}

/// Over a finite field, a note says if some lie outside it.
fn spectrum(call: &mut Call) -> Result<Vec<(Math, usize)>> {
    let (values, size) =
        on_matrix(call, |matrix, _, budget| Ok((matrix.eigenvalues(budget)?, matrix.height())))?;
    let missing = size - values.iter().map(|(_, times)| times).sum::<usize>();
    if missing > 0 {
        call.site
            .effects
            .note(&format!("note: {missing} of the eigenvalues lie outside this field"));
    }
    Ok(values)
}

fn eigenvalues(call: &mut Call) -> Result<Value> {
    let values = spectrum(call)?;
    call.list_of(
        values.into_iter().flat_map(|(value, times)| std::iter::repeat_n(value.into(), times)),
    )
}

fn eigenvectors(call: &mut Call) -> Result<Value> {
    let values = spectrum(call)?;
    let bases = on_matrix(call, |matrix, assumed, budget| {
        values
            .iter()
            .map(|(value, _)| matrix.eigenvectors(value, assumed, budget))
            .collect::<Result<Vec<_>>>()
    })?;
    let pair =
        |((value, _), rows): ((Math, _), _)| call.list_of([value.into(), basis(call, rows)?]);
    call.try_list_of(values.into_iter().zip(bases).map(pair))
}
