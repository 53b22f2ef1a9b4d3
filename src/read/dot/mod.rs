//! DOT text to a petgraph diagram to a machine.
//!
//! `lexer`, `parser`, `run` and `sketch` give the text the meaning that Graphviz does. The rest reads the
//! diagram as a person would: `roles` tells states from markers, `edges` and `states` read their
//! labels, and `foreign` notices diagrams of other machines.

mod diagram;
mod edges;
mod foreign;
mod hints;
mod lexer;
mod looks;
mod order;
mod parser;
mod pool;
mod roles;
mod run;
mod sketch;
mod states;
mod syntax;
#[cfg(feature = "dot-parser")]
pub(super) mod syntax_tree;
mod text;

use diagram::{Diagram, Element, Key};
use edges::Labels;
pub(crate) use foreign::is_capital;
use roles::Roles;

use super::context::{Context, Span, cite, cite_some};
use super::draft::{Advice, Assembly, Draft};
use super::label::{self, scan};
use super::marks;
use crate::error::Result;
use crate::machine::Family;

const ADVICE: Advice = Advice {
    start: "draw an arrow to it from a node with [shape=point]",
    accept: "give it [shape=doublecircle]",
};

pub(super) fn read(cx: &mut Context<'_>) -> Result<Assembly> {
    let mut diagram = choose_graph(cx)?;
    let roles = Roles::of(cx, &diagram)?;
    let mut labels = Labels::of(cx, &diagram, &roles);
    let mut draft = Draft::new(Family::Acceptor);
    draft.order = order::states(&diagram, &roles);
    diagram.numbered.clear();
    draft.starts.clone_from(&roles.starts);
    draft.accepting.clone_from(&roles.accepting);
    draft.hints = hints::of(&diagram, &roles);

    let asked = cx.options.family.map_or_else(|| declared_family(cx, &diagram), |f| Ok(Some(f)))?;
    let captions = states::Captions::of(cx, &diagram, &roles.is_state, &draft.order)?;
    let has_accepting = !roles.accepting.is_empty() || !cx.options.accept.is_empty();
    draft.family = match asked {
        Some(family) => family,
        None => {
            foreign::check(cx, &labels, has_accepting)?;
            match labels.family(cx, has_accepting) {
                Family::Acceptor if cx.options.accept.is_empty() && captions.all_have_outputs() => {
                    Family::Moore
                }
                family => family,
            }
        }
    };
    captions.name_states(cx, &diagram, &mut draft, asked.is_some())?;
    draft.ids = std::mem::take(&mut diagram.ids);
    let declared = declare_symbols(cx, &diagram, &mut draft)?;
    labels.interpret(cx, &mut draft, &declared)?;
    mark_by_graph_attributes(cx, &diagram, &mut draft)?;
    draft.is_accepting_explicit |= asked.is_some() && cx.options.family.is_none();

    if draft.starts.is_empty() {
        let places: Vec<u32> = diagram.graph.node_weights().map(|node| node.at).collect();
        draft.place = Box::new(move |state| Some(places[state.index()] as usize));
    }
    draft.settle(cx, &ADVICE, roles.arrows(&diagram).map(|arrow| (arrow.from, arrow.to)))?;
    Ok(Box::new(move || {
        let arrows = roles.arrows(&diagram);
        draft.assemble(arrows.flat_map(|arrow| labels.transitions(arrow)))
    }))
}

/// The one graph to read. The others are parsed too, so that none is dropped without a word.
fn choose_graph(cx: &mut Context<'_>) -> Result<Diagram> {
    let wanted = cx.options.graph.as_deref();
    let (mut chosen, mut names, mut second) = (None, Vec::new(), None);
    let mut parser = parser::Parser::new(cx);
    while let Some(diagram) = parser.graph()? {
        let number = (names.len() + 1).to_string();
        let name = diagram.header.name.clone().unwrap_or_else(|| number.clone());
        if names.len() == 1 {
            second = Some(diagram.header.at.clone());
        }
        if chosen.is_none() && wanted.is_none_or(|wanted| wanted == name || wanted == number) {
            chosen = Some(diagram);
        }
        names.push(name);
    }
    let list = || cite_some(names.iter().map(String::as_str));
    if let Some(at) = second.filter(|_| wanted.is_none()) {
        cx.warn("several graphs", at, || {
            (
                format!("the file holds {} graphs, and only the first is read", names.len()),
                format!("choose one with --graph, by number or by name: {}", list()),
            )
        });
    }
    chosen.ok_or_else(|| {
        let message = format!("--graph {} names no graph", cite(wanted.unwrap_or_default()));
        cx.error(super::context::NOWHERE, message, format!("the file holds {}", list()))
    })
}

/// The graph attribute `kind`, which does what `--kind` does.
fn declared_family(cx: &Context<'_>, diagram: &Diagram) -> Result<Option<Family>> {
    let Some((kind, at)) = diagram.property("kind") else { return Ok(None) };
    Ok(Some(match &*kind.to_ascii_lowercase() {
        "acceptor" | "dfa" | "nfa" | "enfa" => Family::Acceptor,
        "mealy" => Family::Mealy,
        "moore" => Family::Moore,
        _ => {
            let message = format!("{} is not a kind of finite automaton", cite(kind));
            return Err(cx.error(at, message, "the kinds are acceptor, mealy and moore"));
        }
    }))
}

/// Adds the symbols that the options and the graph's attributes list, and returns the inputs.
fn declare_symbols(
    cx: &Context<'_>,
    diagram: &Diagram,
    draft: &mut Draft,
) -> Result<Vec<crate::machine::SymbolId>> {
    let mut declared = Vec::new();
    for list in &cx.options.alphabet {
        declared.extend(draft.declare(cx, list)?);
    }
    if let Some((list, at)) = diagram.property("alphabet") {
        let ids = draft.declare(cx, &text::plain(list, "")).map_err(|error| cx.locate(at, error));
        declared.extend(ids?);
    }
    if let Some((list, _)) =
        diagram.property("outputs").filter(|_| draft.family != Family::Acceptor)
    {
        for output in scan::items(&text::plain(list, ""), ",") {
            draft.outputs.intern(&label::word(output));
        }
    }
    Ok(declared)
}

/// `start=` and `final=`, where no node is marked.
fn mark_by_graph_attributes(
    cx: &mut Context<'_>,
    diagram: &Diagram,
    draft: &mut Draft,
) -> Result<()> {
    // neato has a `start` of its own, which names no state.
    if let Some((names, at)) = diagram.property("start").filter(|_| draft.starts.is_empty())
        && let Ok(starts) = marks::find_all(cx, draft, "start=", &[names.to_owned()], at)
    {
        draft.starts = starts;
        cx.note_on("start", "The graph attribute `start` gives the start.");
    }
    let is_open = draft.accepting.is_empty() && cx.options.accept.is_empty();
    if let Some((names, at)) = diagram.property("final").filter(|_| is_open) {
        draft.accepting = marks::find_all(cx, draft, "final=", &[names.to_owned()], at)?;
        draft.is_accepting_explicit = true;
        cx.note_on("accepting", "The graph attribute `final` gives the accepting states.");
    }
    Ok(())
}

/// The label of a node or an edge in the text, or else its first mention.
fn place(text: &str, element: Element) -> Span {
    lexer::token_at(text, element.at as usize).span()
}

/// Where an element's text is taken from when its label is absent or blank.
const OTHER_LABELS: [Key; 3] = [Key::ExternalLabel, Key::TexLabel, Key::EndLabel];
