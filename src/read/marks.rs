//! Start and accepting states where options give them, or where nothing does.

use super::context::{Context, NOWHERE, Span, cite};
use super::draft::{Advice, Draft};
use super::label::scan;
use crate::error::{Result, closest};
use crate::machine::{Family, StateId};

pub(super) fn settle_starts(
    cx: &mut Context<'_>,
    draft: &mut Draft,
    advice: &Advice,
    arrows: impl Iterator<Item = (StateId, StateId)>,
) -> Result<()> {
    let options = cx.options;
    if !options.start.is_empty() {
        draft.starts = find_all(cx, draft, "--start", &options.start, NOWHERE)?;
        cx.retract("start");
        cx.note(format!("--start gives the start: {}.", draft.cite(&draft.starts)));
    }
    if !draft.starts.is_empty() {
        return Ok(());
    }
    let start = guess_start(cx, draft, advice, arrows)?;
    draft.starts.push(start);
    Ok(())
}

/// The state that the first decisive clue singles out, with a warning.
fn guess_start(
    cx: &mut Context<'_>,
    draft: &Draft,
    advice: &Advice,
    arrows: impl Iterator<Item = (StateId, StateId)>,
) -> Result<StateId> {
    let mut is_entered = vec![false; draft.ids.len()];
    arrows.filter(|(from, to)| from != to).for_each(|(_, to)| is_entered[to.index()] = true);
    let is_red = |state: StateId| {
        let color = draft.hints.state_styles.get(&state).and_then(|style| style.color.as_ref());
        color.is_some_and(|color| ["red", "#ff0000"].contains(&color.as_str()))
    };
    let shows = |state, test: fn(&str) -> bool| test(draft.id(state)) || test(draft.label(state));
    let clues: [(&str, &dyn Fn(StateId) -> bool); 4] = [
        ("its name says so", &|state| shows(state, says_start)),
        ("it alone is red", &is_red),
        ("no other state leads to it", &|state| !is_entered[state.index()]),
        ("it alone is numbered 0", &|state| is_numbered_zero(draft.name(state))),
    ];
    let mut candidates = Vec::new();
    for (reason, fits) in clues {
        let fitting: Vec<StateId> = draft.order.iter().copied().filter(|&s| fits(s)).collect();
        if let [start] = fitting[..] {
            let name = cite(draft.name(start));
            cx.warn("start", place(cx, draft, start), || {
                (
                    format!("no start state is marked; taking {name}, since {reason}"),
                    format!("pass --start {}, or {}", argument(draft.name(start)), advice.start),
                )
            });
            cx.note(format!("No start is marked; {name} is taken, since {reason}."));
            return Ok(start);
        }
        if candidates.is_empty() {
            candidates = fitting;
        }
    }
    let candidates = if candidates.is_empty() { &draft.order } else { &candidates };
    Err(cx.error(
        place(cx, draft, candidates[0]),
        format!("no start state is marked; it could be {}", draft.cite(candidates)),
        format!("pass --start STATE, or {}", advice.start),
    ))
}

pub(super) fn settle_accepting(
    cx: &mut Context<'_>,
    draft: &mut Draft,
    advice: &Advice,
) -> Result<()> {
    let options = cx.options;
    match (draft.family, options.accept.is_empty()) {
        (Family::Acceptor, false) => {
            draft.accepting = find_all(cx, draft, "--accept", &options.accept, NOWHERE)?;
            cx.retract("accepting");
            cx.note("--accept gives the accepting states.");
        }
        (Family::Acceptor, true) if draft.accepting.is_empty() && !draft.is_accepting_explicit => {
            let has_repeats = draft.labels.is_some() && !draft.is_named_by_labels;
            let moore = "; if the states' labels are outputs, pass --kind moore";
            cx.warn("no accepting state", NOWHERE, || {
                (
                    "no state is accepting, so the machine accepts no word",
                    format!(
                        "pass --accept STATE, or {}{}",
                        advice.accept,
                        if has_repeats { moore } else { "" }
                    ),
                )
            });
        }
        (_, true) => {}
        (family, false) => {
            let message = format!("{} has no accepting states", family.with_article());
            return Err(cx.error(NOWHERE, message, "leave out --accept, or pass --kind acceptor"));
        }
    }
    Ok(())
}

fn place(cx: &Context<'_>, draft: &Draft, state: StateId) -> Span {
    (draft.place)(state).map_or(NOWHERE, |at| {
        let rest = &cx.text[at..];
        let is_inside = |c: char| c.is_alphanumeric() || "_\"".contains(c);
        at..at + rest.find(|c| !is_inside(c)).unwrap_or(rest.len())
    })
}

/// A name as it would be typed in a shell.
fn argument(name: &str) -> String {
    let is_bare = name.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c));
    if is_bare && !name.is_empty() { name.to_owned() } else { format!("'{name}'") }
}

fn says_start(name: &str) -> bool {
    let is_start =
        |word: &str| ["start", "initial", "init"].iter().any(|w| w.eq_ignore_ascii_case(word));
    name.split(|c: char| !c.is_alphabetic()).any(is_start)
}

fn is_numbered_zero(name: &str) -> bool {
    let name = loose(name);
    name.trim_start_matches(|c: char| !c.is_ascii_digit()) == "0"
}

/// `q_0`, `q_{0}` and `q₀` as `q0`.
fn loose(name: &str) -> String {
    without_subscripts(name).replace(['_', '{', '}', ' '], "")
}

pub(super) fn without_subscripts(name: &str) -> String {
    let lowered = |c: char| match c {
        '₀'..='₉' => char::from(b'0' + (u32::from(c) - u32::from('₀')) as u8),
        _ => c,
    };
    name.chars().map(lowered).collect()
}

/// The states that `source` names, each name being one state or a list of them.
pub(super) fn find_all(
    cx: &mut Context<'_>,
    draft: &Draft,
    source: &str,
    names: &[String],
    at: Span,
) -> Result<Vec<StateId>> {
    let index = Index::new(draft);
    let mut states = Vec::new();
    for whole in names {
        let is_one = index.find(whole).is_some();
        let mut list = if is_one { vec![whole.as_str()] } else { scan::items(whole, ",") };
        if !is_one && list.iter().any(|name| index.find(name).is_none()) && at != NOWHERE {
            list = list.iter().flat_map(|names| names.split_whitespace()).collect();
        }
        list.sort_unstable();
        list.dedup();
        for name in list {
            let Some(found) = index.find(name) else {
                let known = || draft.order.iter().map(|&state| draft.name(state));
                let help = match closest(name, known()) {
                    Some(near) => format!("did you mean {}?", cite(near)),
                    None => format!("the states are {}", draft.cite(&draft.order)),
                };
                return Err(cx.error(at, format!("{source} {} names no state", cite(name)), help));
            };
            if let Some(other) = index.labels.get(name).filter(|other| *other != found)
                && draft.is_named_by_labels
            {
                cx.warn("id or label", at.clone(), || {
                    let (name, other) = (cite(name), cite(draft.id(other[0])));
                    (
                        format!("{name} is one state's id and another's label; taking the id"),
                        format!("the id of the other state is {other}"),
                    )
                });
            }
            states.extend(found);
        }
    }
    if states.is_empty() && source.contains("start") {
        return Err(cx.error(at, format!("{source} names no state"), "give it a state's name"));
    }
    Ok(states)
}

type States<K> = rustc_hash::FxHashMap<K, Vec<StateId>>;

/// States by id, by label, and by either with subscripts spelled any way.
struct Index<'a> {
    draft: &'a Draft,
    ids: rustc_hash::FxHashMap<&'a str, StateId>,
    labels: States<&'a str>,
    loose: std::cell::OnceCell<States<String>>,
}

impl<'a> Index<'a> {
    fn new(draft: &'a Draft) -> Index<'a> {
        let mut labels = States::default();
        for &state in draft.order.iter().filter(|_| draft.labels.is_some()) {
            labels.entry(draft.label(state)).or_default().push(state);
        }
        let ids = draft.order.iter().map(|&state| (draft.id(state), state)).collect();
        Index { draft, ids, labels, loose: Default::default() }
    }

    fn find(&self, name: &str) -> Option<&[StateId]> {
        let loosely = || {
            let all = self.loose.get_or_init(|| {
                let mut all = States::default();
                for &state in &self.draft.order {
                    all.entry(loose(self.draft.name(state))).or_default().push(state);
                }
                all
            });
            all.get(&loose(name)).filter(|found| found.len() == 1)
        };
        let by_label = || self.labels.get(name).or_else(loosely).map(Vec::as_slice);
        self.ids.get(name).map(std::slice::from_ref).or_else(by_label)
    }
}
