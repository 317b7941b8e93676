//! Names as a bank spells them.

use crate::base::error::abridged;
use crate::money::cells::spelling::{comparable, fold, words};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

/// Words that tell no two firms apart.
const LEGAL_WORDS: &str = "and und et en y the ltd limited llc llp lp inc incorporated corp \
                           corporation co company plc pty pte gmbh mbh ag kg ug ohg gbr ek ev bv \
                           nv vof sa sas sarl sl srl spa ab as asa aps oy oyj sro kft zoo sp ooo \
                           ооо";
const NAMES_TOLD: usize = 10;

/// Without case, accents, punctuation and legal words. A bank writes `ü` as `u` or as `ue`.
fn core(name: &str) -> String {
    let folded = fold(name).replace(['.', '\'', '’'], "");
    let kept =
        words(&folded).filter(|word| !LEGAL_WORDS.split(' ').contains(word)).collect::<String>();
    let spellings = [
        ("ß", "ss"),
        ("æ", "a"),
        ("ø", "o"),
        ("ł", "l"),
        ("ae", "a"),
        ("oe", "o"),
        ("ue", "u"),
        ("aa", "a"),
    ];
    spellings.iter().fold(kept, |text, (from, to)| text.replace(from, to))
}

/// For each of the targets' names, the [`comparable`] name among the rows' that it stands for.
pub(super) fn resolve<'a>(
    known: impl Iterator<Item = &'a str>,
    asked: impl Iterator<Item = &'a str>,
    notes: &mut Vec<String>,
) -> FxHashMap<&'a str, String> {
    let known = known.unique_by(|name| comparable(name)).collect_vec();
    let exact: FxHashSet<String> = known.iter().map(|name| comparable(name)).collect();
    let by_core = known.iter().into_group_map_by(|name| core(name));
    let (mut taken, mut unmatched, mut resolved) = (Vec::new(), Vec::new(), FxHashMap::default());
    for name in asked.unique() {
        let (own, loose) = (comparable(name), core(name));
        let found = match by_core.get(&loose).map(Vec::as_slice) {
            _ if exact.contains(&own) => own,
            Some([only]) if !loose.is_empty() => {
                taken.push(format!("`{}` for `{}`", abridged(name), abridged(only)));
                comparable(only)
            }
            _ => {
                unmatched.push(format!("`{}`", abridged(name)));
                own
            }
        };
        resolved.insert(name, found);
    }
    for (opening, names) in [("took", taken), ("no one name among the rows agrees with", unmatched)]
    {
        let more =
            names.len().checked_sub(NAMES_TOLD + 1).map(|more| format!(" and {} more", more + 1));
        let note = format!(
            "note: {opening} {}{}",
            names.iter().take(NAMES_TOLD).join(", "),
            more.unwrap_or_default()
        );
        notes.extend((!names.is_empty()).then_some(note));
    }
    resolved
}
