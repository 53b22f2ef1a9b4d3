//! Which nodes are states, and which only point at one or explain the picture.

use petgraph::graph::NodeIndex;

use super::diagram::{Attributes, Diagram, Element, Key, Look, Value};
use super::{OTHER_LABELS, place, text};
use crate::error::Result;
use crate::machine::StateId;
use crate::read::context::{Context, cite};

const INVISIBLE: [&str; 2] = ["invis", "invisible"];
const TRUE: [&str; 3] = ["true", "yes", "1"];
/// In inches. A state is wider than this even without a label.
const MARKER_WIDTH: f64 = 0.11;

/// How much of a node is drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Body {
    Outline,
    /// An outline so small or faint that only a label would show.
    Faint,
    Text,
    Note,
    Point,
    Invisible,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Heading {
    Forward,
    Back,
    Both,
    /// An invisible edge.
    Nowhere,
}

/// What a look means, on a node or on an edge.
#[derive(Clone, Copy)]
struct Meaning {
    body: Body,
    is_start: bool,
    is_accepting: bool,
    heading: Heading,
    other_label: Option<Value>,
    is_symbol_font: bool,
}

/// An edge, turned the way that its head is drawn.
#[derive(Clone, Copy)]
pub(super) struct Arrow {
    pub from: StateId,
    pub to: StateId,
    /// Never blank.
    pub label: Option<Value>,
    pub is_symbol_font: bool,
    pub element: Element,
}

/// The visible edges at a node.
#[derive(Clone, Copy, Default)]
struct Traffic(u8);

impl Traffic {
    const IN: u8 = 1;
    const OUT: u8 = 2;
    const LABELLED: u8 = 4;

    fn has(self, bits: u8) -> bool {
        self.0 & bits == bits
    }
}

/// A [`StateId`] here is a node's index.
pub(super) struct Roles {
    pub is_state: Vec<bool>,
    pub starts: Vec<StateId>,
    pub accepting: Vec<StateId>,
    meanings: Vec<Meaning>,
    is_blank: Vec<bool>,
}

impl Roles {
    pub fn of(cx: &mut Context<'_>, diagram: &Diagram) -> Result<Roles> {
        let attributes = &diagram.attributes;
        let is_blank = text::blanks(attributes);
        let meanings = attributes.looks().map(|look| meaning(diagram, look, &is_blank)).collect();
        let (is_state, starts, accepting) = Default::default();
        let mut roles = Roles { is_state, starts, accepting, meanings, is_blank };
        refuse_undirected(cx, diagram)?;
        roles.find_states(cx, diagram);
        if !roles.is_state.contains(&true) {
            let help = "add states and edges, as in: start [shape=point]; start -> q0";
            return Err(cx.error(diagram.header.at.clone(), "the diagram has no states", help));
        }
        roles.find_marks(cx, diagram);
        Ok(roles)
    }

    /// The arrows between states.
    pub fn arrows<'a>(&'a self, diagram: &'a Diagram) -> impl Iterator<Item = Arrow> + Clone {
        self.visible(diagram)
            .filter(|a| self.is_state[a.from.index()] && self.is_state[a.to.index()])
    }

    fn visible<'a>(&'a self, diagram: &'a Diagram) -> impl Iterator<Item = Arrow> + Clone {
        diagram.graph.raw_edges().iter().flat_map(|edge| {
            let element = edge.weight;
            let Meaning { heading, other_label, is_symbol_font, .. } = self.meaning(element);
            let label = element.label.filter(|label| !self.is_blank[label.index()]).or(other_label);
            let ends = [edge.source(), edge.target()].map(|end| StateId::new(end.index()));
            let tails = match heading {
                Heading::Forward => 0..1,
                Heading::Back => 1..2,
                Heading::Both => 0..2,
                Heading::Nowhere => 0..0,
            };
            tails.map(move |tail| Arrow {
                from: ends[tail],
                to: ends[1 - tail],
                label,
                is_symbol_font,
                element,
            })
        })
    }

    #[inline]
    fn meaning(&self, element: Element) -> Meaning {
        self.meanings[element.look.index()]
    }

    fn find_states(&mut self, cx: &mut Context<'_>, diagram: &Diagram) {
        let mut traffic = vec![Traffic::default(); diagram.graph.node_count()];
        self.visible(diagram).for_each(|arrow| {
            let labelled = if arrow.label.is_some() { Traffic::LABELLED } else { 0 };
            traffic[arrow.from.index()].0 |= Traffic::OUT | labelled;
            traffic[arrow.to.index()].0 |= Traffic::IN | labelled;
        });
        let nodes = || diagram.graph.node_weights().copied().zip(traffic.iter().copied());
        // Some authors draw every state as bare text, or as a point.
        let is_usual = |body: Body| {
            let mut entered = nodes().filter(|(_, traffic)| traffic.has(Traffic::IN)).peekable();
            entered.peek().is_some()
                && entered.all(|(node, _)| self.meaning(node).body != Body::Outline)
                && nodes().any(|(node, t)| t.has(Traffic::IN) && self.meaning(node).body == body)
        };
        let usual: Vec<Body> =
            [Body::Text, Body::Point, Body::Faint].into_iter().filter(|&b| is_usual(b)).collect();
        let is_state = nodes().enumerate().map(|(index, (node, traffic))| {
            let Meaning { body, is_start, is_accepting, other_label, .. } = self.meaning(node);
            let is_blank = || {
                other_label.is_none() && node.label.is_some_and(|l| self.is_blank[l.index()])
                    || node.label.is_none() && diagram.ids.get(index).trim().is_empty()
            };
            let is_labelled = traffic.has(Traffic::LABELLED);
            match body {
                Body::Outline => true,
                Body::Faint if !is_blank() => true,
                Body::Note => traffic.0 != 0,
                _ if traffic.has(Traffic::IN | Traffic::OUT) => {
                    if body == Body::Invisible {
                        cx.warn("invisible state", place(cx.text, node), || {
                            let id = cite(diagram.ids.get(index));
                            (
                                format!("the invisible node {id} is read as a state"),
                                "if it only bends an arrow, draw that arrow as one edge",
                            )
                        });
                    }
                    true
                }
                Body::Invisible => false,
                _ if usual.contains(&body) => is_labelled || is_start || is_accepting,
                _ if traffic.has(Traffic::IN) => {
                    is_labelled && (is_accepting || body == Body::Text && !is_blank())
                }
                _ => false,
            }
        });
        self.is_state = is_state.collect();
    }

    fn find_marks(&mut self, cx: &mut Context<'_>, diagram: &Diagram) {
        let (mut starts, mut accepting) = (Vec::new(), Vec::new());
        let is_state = |state: StateId| self.is_state[state.index()];
        let id = |state: StateId| cite(diagram.ids.get(state.index()));
        self.visible(diagram).for_each(|arrow| match (is_state(arrow.from), is_state(arrow.to)) {
            (false, true) => {
                if starts.is_empty() {
                    let marker = id(arrow.from);
                    cx.note_on(
                        "start",
                        format!("An arrow from the marker {marker} shows the start."),
                    );
                }
                starts.push(arrow.to);
            }
            (true, false) => {
                cx.note_on(
                    "accepting",
                    "An arrow that leads to no state marks an accepting state.",
                );
                accepting.push(arrow.from);
                if arrow.label.is_some() {
                    cx.warn("labelled exit", place(cx.text, arrow.element), || {
                        let (from, to) = (id(arrow.from), id(arrow.to));
                        (
                            format!(
                                "this arrow is read as marking {from} accepting, without its label"
                            ),
                            format!("if {to} is a state, give it [shape=circle]"),
                        )
                    });
                }
            }
            _ => {}
        });
        let by_arrows = (starts.len(), accepting.len());
        for (index, &node) in diagram.graph.node_weights().enumerate() {
            let state = Some(StateId::new(index)).filter(|&state| is_state(state));
            starts.extend(state.filter(|_| self.meaning(node).is_start));
            accepting.extend(state.filter(|_| self.meaning(node).is_accepting));
        }
        let cause = |state: StateId, find: fn(&Diagram, Look) -> Option<&'static str>| {
            find(diagram, diagram.graph[NodeIndex::new(state.index())].look).unwrap_or_default()
        };
        if let Some(&start) = starts.get(by_arrows.0) {
            cx.note_on("start", format!("{} marks the start.", cause(start, start_mark)));
        }
        if let Some(&state) = accepting.get(by_arrows.1) {
            let mark = cause(state, accepting_mark);
            cx.note_on("accepting", format!("{mark} marks an accepting state."));
        }
        (self.starts, self.accepting) = (starts, accepting);
    }
}

fn refuse_undirected(cx: &Context<'_>, diagram: &Diagram) -> Result<()> {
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

fn meaning(diagram: &Diagram, look: Look, is_blank: &[bool]) -> Meaning {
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
    {
        Body::Faint
    } else {
        Body::Outline
    }
}

fn start_mark(diagram: &Diagram, look: Look) -> Option<&'static str> {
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

fn accepting_mark(diagram: &Diagram, look: Look) -> Option<&'static str> {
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
