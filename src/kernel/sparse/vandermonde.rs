//! Recovers the weights of known geometric sequences from their sums.
//!
//! That is a transposed Vandermonde system, whose *nodes* are the ratios of the sequences. With k
//! nodes it takes about k² operations for each list of sums.

use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use crate::kernel::poly::dense::{evaluate, product, quotient};
use crate::kernel::poly::ring::Residues;
use itertools::Itertools;

/// Each list in `sums` holds `Σ weight · node^k` for k from 1. Returns, for each node, its weight
/// in each list; or `None` if the nodes are not distinct and non-zero.
pub(super) fn solve<R: Residues>(
    field: &R,
    nodes: &[R::Element],
    sums: &[Vec<R::Element>],
    budget: &Budget,
) -> Result<Option<Vec<Vec<R::Element>>>> {
    let linear = nodes.iter().map(|node| vec![field.neg(node), field.one()]).collect_vec();
    let all = product(field, &linear, budget)?;
    let mut weights = Vec::new();
    for (node, factor) in nodes.iter().zip(&linear) {
        // This vanishes at the other nodes, so its dot product with the sums leaves this one alone.
        let others = quotient(field, &all, factor, budget)?;
        let Ok(scale) = field.inverse(&field.mul(node, &evaluate(field, &others, node))) else {
            return Ok(None);
        };
        weights
            .push(sums.iter().map(|sums| field.mul(&field.dot(&others, sums), &scale)).collect());
    }
    Ok(Some(weights))
}
