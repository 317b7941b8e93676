//! Shares out rows among several targets: as many are met as possible, then with the fewest rows.
//!
//! Targets that can have no row in common form separate *groups*. In a group, rows that nothing
//! tells apart are one *stock*, and targets that nothing tells apart are one *demand*. A *draw* is
//! a way to meet a demand: so many rows from each of some stocks.
//!
//! Each demand's draws are listed, smallest first, and a search packs them. For a proof, the search
//! is run again with the hope that a demand can be met by a draw that is not listed yet, and that
//! clashes with nothing. If even that does no better, nothing can. Otherwise longer draws are
//! listed. The groups take turns with growing shares of work, so a hard one starves no other.

mod demand;
mod group;
mod grouping;
mod packing;

use super::{Choice, Pool, Target};
use crate::base::budget::{Budget, Halt};
use crate::base::parallel;
use crate::money::change::ChangeError;
use group::Group;
use packing::Aim;
use std::time::Duration;

/// The estimated nanoseconds for each demand in the first turn, and how they grow.
const FIRST_SHARE: f64 = 1e5;
const GROWTH: f64 = 4.0;

/// How long each stage may take.
#[derive(Clone, Copy)]
pub(crate) struct Patience {
    pub(crate) most_met: Duration,
    /// For the fewest rows, and again for what is forced.
    pub(crate) refining: Duration,
}

/// Whether a target has the same rows in every assignment that meets as many targets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Forced,
    /// Some such assignment gives it other rows, or none.
    Open,
    /// The search stopped before it could tell.
    Undecided,
}

#[derive(Clone, Debug)]
pub(crate) struct Match {
    pub(crate) choice: Choice,
    pub(crate) standing: Standing,
    /// The other targets that pay the same row.
    pub(crate) partners: Vec<usize>,
}

pub(crate) struct Assignment {
    /// For each target.
    pub(crate) matches: Vec<Option<Match>>,
    /// Why it is not proven that no more targets can be met, if it is not.
    pub(crate) most_unproven: Option<Halt>,
    pub(crate) is_fewest: bool,
    pub(crate) was_interrupted: bool,
    /// Whether some targets were settled before others, so that the proofs hold for each round
    /// alone.
    pub(crate) had_rounds: bool,
}

pub(crate) fn assign(
    pool: &Pool,
    targets: &[Target],
    patience: Patience,
    budget: &Budget,
) -> Result<Assignment, ChangeError> {
    let partition = grouping::Partition::new(pool, targets, budget)?;
    let mut groups = partition.groups(pool, targets);
    let mut stage = |aim: Aim, time| {
        let budget = &budget.clone().with_timeout(time);
        match parallel::together(true, || take_turns(&mut groups, aim, budget)) {
            Ok(()) => Ok(None),
            Err(ChangeError::GaveUp { reason, .. }) => Ok(Some(reason)),
            Err(error) => Err(error),
        }
    };
    let most_unproven = stage(Aim::MoreTargets, patience.most_met)?;
    let is_fewest = stage(Aim::FewerRows, patience.refining)?.is_none();
    stage(Aim::OtherRows, patience.refining)?;
    let mut matches = vec![None; targets.len()];
    groups
        .iter()
        .flat_map(Group::matches)
        .for_each(|(target, found)| matches[target] = Some(found));
    // A later stage may have met more targets, and so settled the first.
    let most_unproven = most_unproven.filter(|_| !is_fewest);
    Ok(Assignment {
        matches,
        most_unproven,
        is_fewest,
        had_rounds: false,
        was_interrupted: budget.check_time() == Err(Halt::Interrupted),
    })
}

fn take_turns(groups: &mut [Group], aim: Aim, budget: &Budget) -> Result<(), ChangeError> {
    let (count, mut share) = (groups.len(), FIRST_SHARE);
    let mut unfinished = Vec::from_iter(groups);
    while !unfinished.is_empty() {
        budget.report("matching", Some(1.0 - unfinished.len() as f64 / count as f64));
        for group in std::mem::take(&mut unfinished) {
            budget.check()?;
            if !group.work_on(aim, share, budget)? {
                unfinished.push(group);
            }
        }
        share *= GROWTH;
    }
    Ok(())
}
