//! The plain use-it-or-not search, which every other method is tested against.

use super::Problem;
use malachite::Rational;

/// Every choice of positions with an allowed number of items and a sum of at most `ceiling`, as
/// its amounts in ascending order. With reuse, every multiset.
pub(super) fn choices(problem: &Problem, ceiling: &Rational) -> Vec<Vec<Rational>> {
    let mut amounts = problem.amounts.clone();
    amounts.sort();
    if problem.reuse {
        amounts.dedup();
    }
    let mut found = Vec::new();
    backtrack(problem, &amounts, &mut Vec::new(), ceiling.clone(), &mut found);
    found
}

fn backtrack(
    problem: &Problem,
    rest: &[Rational],
    chosen: &mut Vec<Rational>,
    room: Rational,
    found: &mut Vec<Vec<Rational>>,
) {
    let Some((amount, later)) = rest.split_first() else {
        if room >= 0 && problem.items.contains(&(chosen.len() as u64)) {
            found.push(chosen.clone());
        }
        return;
    };
    if !problem.reuse || *amount <= room {
        chosen.push(amount.clone());
        backtrack(problem, if problem.reuse { rest } else { later }, chosen, &room - amount, found);
        chosen.pop();
    }
    backtrack(problem, later, chosen, room, found);
}
