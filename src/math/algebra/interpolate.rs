//! The polynomial of least degree through given points, by Lagrange's formula in a tree.
//!
//! The formula is a sum of fractions `value/(weight·(x - node))`, where a *weight* is the product
//! of a node's distances from the others. They are added in pairs, and the result is the last
//! numerator. The weights take n² products for n points, or nearly linear time for residues.

use super::fields::refuse_generator;
use super::{Coefficients, Math, Polynomial, Symbol};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::poly::dense::Tree;
use crate::kernel::poly::ring::{Residues, with_residues};
use crate::kernel::poly::{Domain, Modulus, Number, Terms};
use itertools::Itertools;

/// The nodes are constants. The values may hold other variables.
pub(crate) fn interpolate(
    variable: &Symbol,
    nodes: &[Polynomial],
    values: &[Math],
    budget: &Budget,
) -> Result<Math> {
    let rings =
        nodes.iter().map(Polynomial::coefficients).chain(values.iter().map(Math::coefficients));
    let rings = rings.collect_vec();
    let modulus = Modulus::common(rings.iter().map(Coefficients::modulus))?;
    modulus.iter().try_for_each(|modulus| refuse_generator(modulus, variable))?;
    let reduce = |node: &Polynomial| {
        modulus.as_ref().map_or_else(|| Ok(node.clone()), |m| node.modulo(m, budget))
    };
    let nodes: Vec<Polynomial> = nodes.iter().map(reduce).try_collect()?;
    if let Some(modulus) = modulus
        && let Some(nodes) = nodes.iter().map(Polynomial::as_number).collect::<Option<Vec<_>>>()
        && let Some(values) = values.iter().map(Math::as_number).collect::<Option<Vec<_>>>()
        && !nodes.is_empty()
    {
        let terms =
            with_residues!(modulus, |ring| in_residues(ring, modulus, &nodes, &values, budget))?;
        return Ok(Polynomial::new(std::slice::from_ref(variable), terms, budget)?.into());
    }
    let x = Polynomial::from(variable.clone());
    let fraction = |(index, (node, value)): (usize, (&Polynomial, &Math))| -> Result<_> {
        budget.check()?;
        let mut weight = Polynomial::ONE;
        for (other, gap) in nodes.iter().map(|other| node.sub(other, budget)).enumerate() {
            match gap? {
                _ if other == index => {}
                gap if gap.is_zero() => return Err(repeated(index, other)),
                gap => weight = weight.mul(&gap, budget)?,
            }
        }
        Ok([value.div(&weight.into(), budget)?, x.sub(node, budget)?.into()])
    };
    let fractions: Vec<_> = nodes.iter().zip(values).enumerate().map(fraction).try_collect()?;
    let [sum, _] = add_fractions(&fractions, budget)?;
    Ok(sum)
}

fn in_residues<R: Residues>(
    ring: &R,
    modulus: &Modulus,
    nodes: &[&Number],
    values: &[&Number],
    budget: &Budget,
) -> Result<Terms> {
    let element = |n: &&Number| n.reduced(Some(modulus)).map(|n| ring.element(&n.numerator()));
    let nodes: Vec<_> = nodes.iter().map(element).try_collect()?;
    let order = (0..nodes.len()).sorted_by_key(|&at| &nodes[at]).tuple_windows();
    if let Some((first, second)) = order.filter(|&(a, b)| nodes[a] == nodes[b]).min() {
        return Err(repeated(first, second));
    }
    let values: Vec<_> = values.iter().map(element).try_collect()?;
    let tree = Tree::new(ring, &nodes, budget)?;
    let coefficients = tree.interpolate(&values, &tree.weights(budget)?, budget)?;
    Ok(Terms::from_elements(ring, coefficients, Domain::Residues(modulus.clone())))
}

fn repeated(first: usize, second: usize) -> Error {
    let (first, second) = (first + 1, second + 1);
    Error::new(format!(
        "the points must be distinct, and point {first} is repeated as point {second}"
    ))
}

/// The numerator and denominator of a sum of fractions, with nothing cancelled.
fn add_fractions(fractions: &[[Math; 2]], budget: &Budget) -> Result<[Math; 2]> {
    match fractions {
        [] => Ok([Math::ZERO, Math::ONE]),
        [only] => Ok(only.clone()),
        _ => {
            let (left, right) = fractions.split_at(fractions.len() / 2);
            let ([a, b], [c, d]) = (add_fractions(left, budget)?, add_fractions(right, budget)?);
            Ok([a.mul(&d, budget)?.add(&c.mul(&b, budget)?, budget)?, b.mul(&d, budget)?])
        }
    }
}
