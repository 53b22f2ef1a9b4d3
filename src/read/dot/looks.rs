//! What the attributes of a node or an edge say about its part in a machine.

use super::OTHER_LABELS;
use super::diagram::{Attributes, Diagram, Element, Key, Look, Value};
use crate::error::Result;
use crate::read::context::Context;

const INVISIBLE: [&str; 2] = ["invis", "invisible"];
const TRUE: [&str; 3] = ["true", "yes", "1"];
/// In inches. A state is wider than this even without a label.
const MARKER_WIDTH: f64 = 0.11;

/// How much of a node is drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Body {
    Outline,
    /// An outline so small, faint or dark that only a label would show.
    Faint,
    Text,
    Note,
    Point,
    Invisible,
}

impl Body {
    pub const COUNT: usize = Body::Invisible as usize + 1;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Heading {
    Forward,
    Back,
    Both,
    /// An invisible edge.
    Nowhere,
}

/// What a look means, on a node or on an edge.
#[derive(Clone, Copy)]
pub(super) struct Meaning {
    pub body: Body,
    pub is_start: bool,
    pub is_accepting: bool,
    pub heading: Heading,
    pub other_label: Option<Value>,
    pub is_symbol_font: bool,
}

pub(super) fn refuse_undirected(cx: &Context<'_>, diagram: &Diagram) -> Result<()> {
    let Diagram { attributes, header, graph, .. } = diagram;
    let has_head = |edge: &Element| {
        attributes.is(edge.look, Key::Direction, &["forward", "back", "both"])
            || attributes.has_style(edge.look, &INVISIBLE)
    };
    if header.is_directed || graph.edge_weights().all(has_head) {
        return Ok(());
    }
    let message = "the graph is undirected, so its edges are not transitions";
    Err(cx.error(header.at.clone(), message, "write `digraph`, and `->` for `--`"))
}

pub(super) fn meaning(diagram: &Diagram, look: Look, is_blank: &[bool]) -> Meaning {
    let attributes = &diagram.attributes;
    let body = body(attributes, look);
    let mut other_labels = OTHER_LABELS.iter().filter_map(|&key| attributes.get(look, key));
    Meaning {
        body,
        is_start: start_mark(diagram, look).is_some(),
        is_accepting: accepting_mark(diagram, look).is_some(),
        heading: match () {
            _ if body == Body::Invisible => Heading::Nowhere,
            _ if attributes.is(look, Key::Direction, &["back"]) => Heading::Back,
            _ if attributes.is(look, Key::Direction, &["both"]) => Heading::Both,
            _ => Heading::Forward,
        },
        other_label: other_labels.find(|label| !is_blank[label.index()]),
        is_symbol_font: attributes.is(look, Key::FontName, &["symbol"]),
    }
}

fn body(attributes: &Attributes, look: Look) -> Body {
    let is_at_most = |key, most: f64| attributes.number(look, key).is_some_and(|n| n <= most);
    if attributes.has_style(look, &INVISIBLE) {
        Body::Invisible
    } else if attributes.is(look, Key::Shape, &["point"]) {
        Body::Point
    } else if attributes.is(look, Key::Shape, &["none", "plaintext", "plain"]) {
        Body::Text
    } else if attributes.is(look, Key::Shape, &["note"]) {
        Body::Note
    } else if is_at_most(Key::Width, MARKER_WIDTH)
        || is_at_most(Key::Peripheries, 0.0)
        || is_at_most(Key::PenWidth, 0.0)
        || attributes.is(look, Key::Color, &["white", "transparent", "none", "invis"])
        || attributes.has_style(look, &["filled"])
            && attributes.is(look, Key::FillColor, &["black"])
    {
        Body::Faint
    } else {
        Body::Outline
    }
}

pub(super) fn start_mark(diagram: &Diagram, look: Look) -> Option<&'static str> {
    let attributes = &diagram.attributes;
    if attributes.is(look, Key::IsStart, &TRUE) {
        Some("An attribute such as `root=true`")
    } else if attributes.has_style(look, &["initial"]) {
        Some("The style `initial`")
    } else {
        let is_openfst = diagram.header.name.as_deref() == Some("FST");
        (is_openfst && attributes.has_style(look, &["bold"])).then_some("OpenFst's bold outline")
    }
}

pub(super) fn accepting_mark(diagram: &Diagram, look: Look) -> Option<&'static str> {
    let attributes = &diagram.attributes;
    let is_double = match attributes.number(look, Key::Peripheries) {
        Some(count) => count >= 2.0,
        None => attributes.is(look, Key::Shape, &["doublecircle", "doubleoctagon"]),
    };
    if is_double {
        Some("A double outline")
    } else if attributes.has_style(look, &["accepting"]) {
        Some("The style `accepting`")
    } else {
        attributes.is(look, Key::IsFinal, &TRUE).then_some("An attribute such as `is_final=true`")
    }
}
