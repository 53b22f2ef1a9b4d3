//! The JSON form of a machine.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use serde::Deserialize;

use super::context::{Context, NOWHERE, Span, cite};
use super::detect::body_start;
use super::draft::{Advice, Assembly, Draft};
use crate::error::{Error, Result, closest};
use crate::machine::{Family, Move, StateId};

const ADVICE: Advice =
    Advice { start: "give a state \"start\": true", accept: "give it \"accepting\": true" };

#[derive(Deserialize)]
struct File<'a> {
    version: Option<u64>,
    kind: Option<Kind>,
    #[serde(borrow)]
    alphabet: Option<Vec<Text<'a>>>,
    #[serde(borrow, default)]
    outputs: Vec<Text<'a>>,
    #[serde(borrow)]
    states: Vec<State<'a>>,
    #[serde(borrow)]
    transitions: Vec<Transition<'a>>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Dfa,
    Nfa,
    Enfa,
    Mealy,
    Moore,
}

/// A string that is copied only if it holds an escape.
#[derive(Deserialize)]
#[serde(transparent)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

// An unknown field is most likely a slip, such as "final" for "accepting".
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct State<'a> {
    #[serde(borrow)]
    name: Text<'a>,
    #[serde(default)]
    start: bool,
    #[serde(default)]
    accepting: bool,
    #[serde(borrow)]
    output: Option<Text<'a>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Transition<'a> {
    #[serde(borrow)]
    from: Text<'a>,
    // Required, so that a forgotten input is not an ε-move.
    #[serde(borrow, deserialize_with = "Option::deserialize")]
    input: Option<Text<'a>>,
    #[serde(borrow)]
    to: Text<'a>,
    #[serde(borrow)]
    output: Option<Text<'a>>,
}

pub(super) fn read(cx: &mut Context<'_>) -> Result<Assembly> {
    let start = body_start(cx.text);
    let file: File<'_> =
        serde_json::from_str(&cx.text[start..]).map_err(|cause| malformed(cx, start, &cause))?;
    if let Some(version) = file.version.filter(|&version| version != 1) {
        let message = format!("this is version {version} of the format, and only 1 is known");
        return Err(cx.error(
            places(cx, "version").next().unwrap_or(NOWHERE),
            message,
            "upgrade nerode",
        ));
    }
    let mut draft = Draft::new(match file.kind {
        Some(Kind::Dfa | Kind::Nfa | Kind::Enfa) => Family::Acceptor,
        Some(Kind::Mealy) => Family::Mealy,
        Some(Kind::Moore) => Family::Moore,
        None if file.states.iter().any(|state| state.output.is_some()) => Family::Moore,
        None if file.transitions.iter().any(|step| step.output.is_some()) => Family::Mealy,
        None => Family::Acceptor,
    });
    draft.is_accepting_explicit = true;
    for Text(output) in file.outputs.iter().filter(|_| draft.family != Family::Acceptor) {
        draft.outputs.intern(output);
    }
    let states = add_states(cx, &mut draft, &file)?;
    let transitions = transitions(cx, &mut draft, &file, &states)?;
    cx.note("The states' \"start\" and \"accepting\" fields mark them.");
    draft.finish(cx, &ADVICE, transitions)
}

fn add_states<'f>(
    cx: &Context<'_>,
    draft: &mut Draft,
    file: &'f File<'_>,
) -> Result<FxHashMap<&'f str, StateId>> {
    let mut states = FxHashMap::default();
    for State { name: Text(name), start, accepting, output } in &file.states {
        let fault = |what: &str, help: &str| {
            let at = places(cx, name).next().unwrap_or(NOWHERE);
            Err(cx.error(at, format!("state {} {what}", cite(name)), help))
        };
        let state = draft.add_state(name);
        if states.insert(&**name, state).is_some() {
            return fault("is listed twice", "give each state a name of its own");
        }
        draft.starts.extend(start.then_some(state));
        draft.accepting.extend(accepting.then_some(state));
        match (draft.family, output) {
            (Family::Mealy | Family::Moore, _) if *accepting => {
                return fault("is accepting", "a machine with outputs has no accepting states");
            }
            (Family::Moore, Some(Text(output))) => {
                draft.state_outputs.push((state, draft.outputs.intern(output)));
            }
            (Family::Moore, None) => return fault("has no output", "add \"output\""),
            (_, Some(_)) => return fault("has an output", "set \"kind\" to \"moore\""),
            (_, None) => {}
        }
    }
    Ok(states)
}

fn transitions(
    cx: &mut Context<'_>,
    draft: &mut Draft,
    file: &File<'_>,
    states: &FxHashMap<&str, StateId>,
) -> Result<Vec<(StateId, Move)>> {
    let symbol = |cx: &Context<'_>, draft: &mut Draft, Text(symbol): &Text<'_>| {
        if symbol.is_empty() {
            let at = places(cx, "").last().unwrap_or(NOWHERE);
            return Err(cx.error(at, "an input symbol is empty", "an ε-move has \"input\": null"));
        }
        draft.input(symbol, &cx.options.limits)
    };
    let mut last_listed = None;
    for listed in file.alphabet.iter().flatten() {
        last_listed = last_listed.max(Some(symbol(cx, draft, listed)?));
    }
    let mut transitions = Vec::with_capacity(file.transitions.len());
    for (step, number) in file.transitions.iter().zip(1..) {
        let state = |Text(name): &Text<'_>| {
            states.get(&**name).copied().ok_or_else(|| {
                let near = closest(name, draft.ids.iter());
                let help = near.map(|near| format!("did you mean {}?", cite(near)));
                cx.error(
                    places(cx, name).last().unwrap_or(NOWHERE),
                    format!("transition {number} names {}, which is no state", cite(name)),
                    help.unwrap_or_else(|| "add it to \"states\"".to_owned()),
                )
            })
        };
        let (from, to) = (state(&step.from)?, state(&step.to)?);
        let input = step.input.as_ref().map(|input| symbol(cx, draft, input)).transpose()?;
        if let Some(Text(unlisted)) = &step.input
            && file.alphabet.is_some()
            && input > last_listed
        {
            last_listed = input;
            let at = if cx.has_warned("unlisted") { None } else { places(cx, unlisted).last() };
            cx.warn("unlisted", at.unwrap_or(NOWHERE), || {
                (
                    format!("{} is not in the alphabet, and is added", cite(unlisted)),
                    "list it there",
                )
            });
        }
        if step.output.is_some() != (draft.family == Family::Mealy) {
            let has = if step.output.is_some() { "an" } else { "no" };
            return Err(cx.error(
                places(cx, "from").nth(number - 1).unwrap_or(NOWHERE),
                format!("transition {number} has {has} output"),
                "every transition of a Mealy machine has an output, and no other does",
            ));
        }
        let output = step.output.as_ref().map(|Text(output)| draft.outputs.intern(output));
        transitions.push((from, Move { input, to, output }));
    }
    Ok(transitions)
}

/// Where `string` stands in the text. Parsed values keep no places, so it is searched for.
fn places<'a>(cx: &Context<'a>, string: &str) -> impl Iterator<Item = Span> + use<'a> {
    let (text, quoted) = (cx.text, serde_json::Value::from(string).to_string());
    let next =
        move |from: usize| text[from..].find(&quoted).map(|at| from + at..from + at + quoted.len());
    std::iter::successors(next(0), move |last| next(last.end))
}

fn malformed(cx: &Context<'_>, start: usize, cause: &serde_json::Error) -> Error {
    let lines = cx.text[start..].split_inclusive('\n').take(cause.line().saturating_sub(1));
    let at = start + lines.map(str::len).sum::<usize>() + cause.column().saturating_sub(1);
    let message = cause.to_string();
    let message = message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
    cx.error(
        at..at + 1,
        format!("this JSON is not a machine: {}", message.replace(char::is_control, "\u{fffd}")),
        "`nerode from-regex a --to json` prints an example of the format",
    )
}
