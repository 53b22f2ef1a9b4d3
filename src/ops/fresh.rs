//! Names for the states that operations make.

use rustc_hash::FxHashSet;

use crate::machine::{EMPTY_SET, Grouping, Names, Rows, StateId, Texts, natural_order};

/// `wanted`, with as many primes as it takes to differ from all of `taken`.
pub(crate) fn unused<'a>(wanted: &str, taken: impl Iterator<Item = &'a str>) -> String {
    let taken: FxHashSet<&str> = taken.filter(|name| name.starts_with(wanted)).collect();
    let mut name = wanted.to_owned();
    while taken.contains(name.as_str()) {
        name.push('\'');
    }
    name
}

/// `names`, then one more.
pub(super) fn appended(names: &Names, wanted: &'static str) -> Names {
    let names = names.clone();
    Names::distinct(move || {
        let last = unused(wanted, names.iter());
        names.iter().chain([last.as_str()]).collect()
    })
}

/// A name per group of states, with its members in natural order.
/// A class of one state keeps that state's name.
pub(super) fn of_groups(names: &Names, groups: &Rows<StateId>, grouping: Grouping) -> Texts {
    let mut sorted: Vec<StateId> = (0..names.iter().len()).map(StateId::new).collect();
    sorted.sort_by(|&a, &b| natural_order(names.get(a), names.get(b)));
    let mut rank = vec![0u32; sorted.len()];
    sorted.iter().enumerate().for_each(|(place, state)| rank[state.index()] = place as u32);
    let (mut texts, mut members) = (Texts::default(), Vec::new());
    for group in groups.iter() {
        match (group, grouping) {
            ([], _) => texts.push(EMPTY_SET),
            (&[only], Grouping::Class) => texts.push(names.get(only)),
            _ => {
                group.clone_into(&mut members);
                members.sort_unstable_by_key(|state| rank[state.index()]);
                texts.push_with(|out| grouping.write(members.iter().map(|&s| names.get(s)), out));
            }
        }
    }
    texts
}
