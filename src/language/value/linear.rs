//! Lists as vectors and matrices, and the operators on them.

use super::{Context, List, Value, deep};
use crate::base::error::{Error, Result};
use crate::kernel::array::Array;
use crate::kernel::poly::ring::Ring;
use crate::math::calculus::Assumed;
use crate::math::matrices::Matrix;
use crate::math::{Math, Symbol};
use itertools::Itertools;
use std::borrow::Cow;
use std::sync::Arc;

/// A list that has arithmetic.
pub(crate) struct Linear {
    /// A vector is its one column.
    pub(crate) matrix: Arc<Matrix>,
    pub(crate) is_vector: bool,
}

impl Linear {
    fn description(&self) -> String {
        match self.is_vector {
            true => format!("a vector of length {}", self.matrix.height()),
            false => self.matrix.description(),
        }
    }

    /// The error for two whose sizes do not suit an operation.
    pub(crate) fn misfit(&self, verb: &str, other: &Self) -> Error {
        Error::new(format!("cannot {verb} {} and {}", self.description(), other.description()))
    }

    /// Of the same kind.
    pub(crate) fn with(&self, matrix: Matrix) -> Self {
        Self { matrix: matrix.into(), is_vector: self.is_vector }
    }
}

fn uneven(row: usize, found: usize, width: usize) -> Error {
    let (fault, plural) =
        (if found < width { "short" } else { "long" }, if found == 1 { "y" } else { "ies" });
    Error::new(format!(
        "row {} is too {fault}: it has {found} entr{plural}, and row 1 has {width}",
        row + 1
    ))
}

impl Context<'_> {
    /// The length of the rows, which are lists of one length.
    pub(crate) fn width_of(&self, rows: &[Value]) -> Result<usize> {
        let mut width = None;
        for (at, row) in rows.iter().enumerate() {
            let list = row.as_list().ok_or_else(|| {
                Error::wrong_kind(
                    format!("a list as row {} of a matrix", at + 1),
                    row.description(),
                )
                .with_hint("a matrix is a list of rows, as `[[1, 2], [3, 4]]` or `[1 2; 3 4]` is")
            })?;
            let found = usize::try_from(&list.len(self.budget)?).unwrap_or(usize::MAX);
            if *width.get_or_insert(found) != found {
                return Err(uneven(at, found, width.unwrap_or(0)));
            }
        }
        Ok(width.unwrap_or(0))
    }

    pub(crate) fn matrix(&self, value: &Value) -> Result<Arc<Matrix>> {
        let list = value.as_list().ok_or_else(|| value.mismatch("a matrix"))?;
        if let Some(packed) = list.as_packed() {
            return Ok(
                match self.modulus().map(|own| packed.modulo(own, self.budget)).transpose()? {
                    Some(Cow::Owned(reduced)) => reduced.into(),
                    _ => packed.clone(),
                },
            );
        }
        let rows = list.items(self.budget)?;
        let width = self.width_of(&rows)?;
        self.budget.check_room(rows.len() as f64 * width as f64 * size_of::<Math>() as f64)?;
        let mut entries = Vec::with_capacity(rows.len() * width);
        for row in rows.iter() {
            self.budget.check()?;
            for entry in row.to_list()?.items(self.budget)?.iter() {
                entries.push(self.bring_in(entry)?);
            }
        }
        Ok(Matrix::new(Array::new(rows.len(), width, entries), self.budget)?.into())
    }

    pub(crate) fn vector(&self, value: &Value) -> Result<Vec<Math>> {
        let list = value.as_list().ok_or_else(|| value.mismatch("a vector"))?;
        list.items(self.budget)?.iter().map(|entry| self.bring_in(entry)).collect()
    }

    /// A matrix if its first item is a list.
    pub(crate) fn linear(&self, value: &Value) -> Result<Linear> {
        let list = value.as_list().ok_or_else(|| value.mismatch("a vector or a matrix"))?;
        let is_vector = list.depth() < 2
            || list.get(&0u8.into(), self.budget)?.is_some_and(|first| !first.is_list());
        let matrix = match is_vector {
            true => Matrix::new(Array::column(self.vector(value)?), self.budget)?.into(),
            false => self.matrix(value)?,
        };
        Ok(Linear { matrix, is_vector })
    }

    pub(crate) fn linear_value(&self, Linear { matrix, is_vector }: Linear) -> Result<Value> {
        if !is_vector {
            return Ok(List::of_rows(matrix, self.budget)?.into_matrix().into());
        }
        List::of_row(matrix.transposed(self.budget)?.into(), 0, self.budget).map(Value::List)
    }

    pub(crate) fn matrix_value(&self, matrix: Matrix) -> Result<Value> {
        self.linear_value(Linear { matrix: matrix.into(), is_vector: false })
    }

    /// A table of residues modulo a word takes a word for each. `None` for any other list.
    pub(super) fn packed(&self, list: &List) -> Result<Option<List>> {
        let (rows, Some(modulus)) = (list.stored(), self.modulus()) else { return Ok(None) };
        let width = rows.first().and_then(Value::as_list).map_or(0, |row| row.stored().len());
        let packed = match modulus.word() {
            _ if let Some(packed) = list.as_packed() => {
                packed.modulo(modulus, self.budget)?.into_owned()
            }
            Some(ring) if width > 0 => {
                self.budget.check_room(8.0 * rows.len() as f64 * width as f64)?;
                let mut words = Vec::with_capacity(rows.len() * width);
                for row in rows {
                    self.budget.check()?;
                    let Value::List(row) = row else { return Ok(None) };
                    if row.stored().len() != width || row.depth() > 1 {
                        return Ok(None);
                    }
                    for entry in row.stored() {
                        words.push(match entry {
                            Value::Math(math) if let Some(n) = math.as_exact_word() => {
                                ring.reduce_wide(n.into())
                            }
                            _ => match &self.finish(entry)? {
                                Value::Math(math)
                                    if let Some(number) =
                                        math.as_number().filter(|own| own.modulus().is_some()) =>
                                {
                                    ring.embed(&number.numerator())
                                }
                                _ => return Ok(None),
                            },
                        });
                    }
                }
                Matrix::of_words(Array::new(rows.len(), width, words), modulus)
            }
            _ => return Ok(None),
        };
        let rows = List::of_rows(packed.into(), self.budget)?;
        Ok(Some(if list.is_matrix() { rows.into_matrix() } else { rows }))
    }

    pub(super) fn sum_of_lists(&self, terms: &[Value]) -> Result<Value> {
        let mut lists = terms.iter().filter(|term| term.is_list()).map(|term| self.linear(term));
        let mut sum = lists.next().unwrap_or_else(|| self.linear(&terms[0]))?;
        if let Some(scalar) = terms.iter().find(|term| !term.is_list()) {
            let hint = match sum.is_vector {
                true => "`[a + 1 for a in l]` adds 1 to each item".into(),
                false => {
                    format!("`identity({})` is the matrix that stands for 1", sum.matrix.height())
                }
            };
            return Err(Error::new(format!(
                "cannot add {} and {}",
                sum.description(),
                scalar.description()
            ))
            .with_hint(hint));
        }
        for term in lists {
            let term = term?;
            if (sum.is_vector, sum.matrix.size()) != (term.is_vector, term.matrix.size()) {
                return Err(sum.misfit("add", &term));
            }
            sum = sum.with(sum.matrix.add(&term.matrix, self.budget)?);
        }
        self.linear_value(sum)
    }

    pub(super) fn product_with_lists(&self, factors: &[Value]) -> Result<Value> {
        let (lists, scalars): (Vec<_>, Vec<_>) =
            factors.iter().cloned().partition(|own| own.is_list());
        let mut product = self.linear(&lists[0])?;
        for factor in &lists[1..] {
            product = self.times(product, self.linear(factor)?)?;
        }
        if !scalars.is_empty() {
            product = product.with(
                product.matrix.scaled(&self.bring_in(&self.product(&scalars)?)?, self.budget)?,
            );
        }
        self.linear_value(product)
    }

    /// A vector is a row on the left, and a column on the right.
    fn times(&self, left: Linear, right: Linear) -> Result<Linear> {
        let (budget, [height, width]) = (self.budget, left.matrix.size());
        if left.is_vector && right.is_vector {
            return Err(Error::new(
                "two vectors have no plain product: it could be `dot(u, v)` or `cross(u, v)`",
            ));
        } else if right.matrix.height() != if left.is_vector { height } else { width } {
            return Err(left
                .misfit("multiply", &right)
                .with_hint("the first needs as many columns as the second has rows"));
        }
        Ok(match left.is_vector {
            true => left.with(
                left.matrix.transposed(budget)?.mul(&right.matrix, budget)?.transposed(budget)?,
            ),
            false => right.with(left.matrix.mul(&right.matrix, budget)?),
        })
    }

    pub(crate) fn transposed(&self, value: &Value) -> Result<Value> {
        let Linear { matrix, is_vector } = self.linear(value)?;
        let matrix = if is_vector { matrix } else { matrix.transposed(self.budget)?.into() };
        self.linear_value(Linear { matrix, is_vector: false })
    }

    /// The exponent is an integer, or the letter T.
    pub(crate) fn power_of_list(&self, base: &Value, exponent: &Math) -> Result<Value> {
        if exponent.as_variable().is_some_and(|letter| letter.name() == "T") {
            return self.transposed(base);
        }
        let Linear { matrix, is_vector } = self.linear(base)?;
        if is_vector {
            return Err(Error::new("a vector has no powers").with_hint(
                "`dot(v, v)` is the square of its length, and `[a^2 for a in v]` squares each item",
            ));
        }
        let exponent = exponent.to_integer().ok_or_else(|| {
            Error::wrong_kind("an integer as the exponent of a matrix", exponent.description())
        })?;
        self.matrix_value(matrix.pow(&exponent, &mut Assumed::default(), self.budget)?)
    }

    /// A list is substituted in entry by entry, and a matrix can take the place of one variable.
    pub(super) fn substitute_with_lists(
        &self,
        value: Value,
        points: Vec<(Symbol, Value)>,
    ) -> Result<Value> {
        if let Some(list) = value.as_list() {
            let each = |item: &Value| self.substitute(item.clone(), points.clone());
            return Ok(deep(|| list.map(self.budget, &each))?.into());
        }
        let (lists, scalars): (Vec<_>, Vec<_>) =
            points.into_iter().partition(|point| point.1.is_list());
        let Ok((variable, point)) = lists.into_iter().exactly_one() else {
            return Err(Error::new(
                "only one variable can stand for a matrix, since matrices do not commute",
            ));
        };
        let matrix = self.matrix(&point).map_err(|error| match point.depth() {
            1 => point.mismatch("a number, a polynomial or a square matrix"),
            _ => error,
        })?;
        // The other values may hold the variable too, and are not to be substituted in.
        let spare = Symbol::temporary(variable.name());
        let all = scalars.into_iter().chain([(variable, spare.clone().into())]).collect();
        let f = self.bring_in(&self.substitute(value, all)?)?;
        self.matrix_value(matrix.put_in(&f, &spare, self.budget)?)
    }
}
