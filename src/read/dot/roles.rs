//! Which nodes are states, and which only point at one or explain the picture.

use petgraph::graph::{Edge, NodeIndex};
use rustc_hash::FxHashSet;

use super::diagram::{Diagram, Element, Look, Value};
use super::looks::{
    Body, Heading, Meaning, accepting_mark, meaning, refuse_undirected, start_mark,
};
use super::{place, text};
use crate::error::Result;
use crate::machine::StateId;
use crate::read::context::{Context, cite};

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

/// Written out, since a chain of adapters is not inlined and every edge passes here five times.
#[derive(Clone)]
pub(super) struct Arrows<'a, const BETWEEN_STATES: bool> {
    roles: &'a Roles,
    edges: std::slice::Iter<'a, Edge<Element>>,
    second_heads: std::slice::Iter<'a, Arrow>,
}

impl<const BETWEEN_STATES: bool> Iterator for Arrows<'_, BETWEEN_STATES> {
    type Item = Arrow;

    #[inline(always)]
    fn next(&mut self) -> Option<Arrow> {
        let is_state = &self.roles.is_state;
        loop {
            let arrow = match self.edges.next() {
                Some(edge) => self.roles.arrow(edge),
                None => Some(*self.second_heads.next()?),
            };
            if let Some(Arrow { from, to, .. }) = arrow
                && (!BETWEEN_STATES || is_state[from.index()] && is_state[to.index()])
            {
                return arrow;
            }
        }
    }
}

/// The visible edges at a node.
#[derive(Clone, Copy, Default)]
struct Traffic(u8);

impl Traffic {
    const IN: u8 = 1;
    const OUT: u8 = 2;
    const LABELLED: u8 = 4;

    #[inline]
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
    /// The way back of each edge with `dir=both`.
    second_heads: Vec<Arrow>,
}

impl Roles {
    pub fn of(cx: &mut Context<'_>, diagram: &Diagram) -> Result<Roles> {
        let attributes = &diagram.attributes;
        let is_blank = text::blanks(attributes);
        let meanings = attributes.looks().map(|look| meaning(diagram, look, &is_blank)).collect();
        let (is_state, starts, accepting, second_heads) = Default::default();
        let mut roles = Roles { is_state, starts, accepting, meanings, is_blank, second_heads };
        if roles.meanings.iter().any(|meaning| meaning.heading == Heading::Both) {
            let is_both = |arrow: &Arrow| roles.meaning(arrow.element).heading == Heading::Both;
            let back = |arrow: Arrow| Arrow { from: arrow.to, to: arrow.from, ..arrow };
            roles.second_heads = roles.visible(diagram).filter(is_both).map(back).collect();
        }
        refuse_undirected(cx, diagram)?;
        roles.find_states(cx, diagram);
        if !roles.is_state.contains(&true) {
            let help = "add states and edges, as in: start [shape=point]; start -> q0";
            return Err(cx.error(diagram.header.at.clone(), "the diagram has no states", help));
        }
        roles.find_marks(cx, diagram);
        roles.warn_of_lost_symbol(cx, diagram);
        Ok(roles)
    }

    /// The arrows between states.
    pub fn arrows<'a>(&'a self, diagram: &'a Diagram) -> Arrows<'a, true> {
        let edges = diagram.graph.raw_edges().iter();
        Arrows { roles: self, edges, second_heads: self.second_heads.iter() }
    }

    /// All arrows, those of markers too.
    fn visible<'a>(&'a self, diagram: &'a Diagram) -> Arrows<'a, false> {
        let Arrows { roles, edges, second_heads } = self.arrows(diagram);
        Arrows { roles, edges, second_heads }
    }

    #[inline(always)]
    fn arrow(&self, edge: &Edge<Element>) -> Option<Arrow> {
        let element = edge.weight;
        let Meaning { heading, other_label, is_symbol_font, .. } = self.meaning(element);
        let label = element.label.filter(|label| !self.is_blank[label.index()]).or(other_label);
        let (tail, head) =
            (StateId::new(edge.source().index()), StateId::new(edge.target().index()));
        let (from, to) = if heading == Heading::Back { (head, tail) } else { (tail, head) };
        (heading != Heading::Nowhere).then_some(Arrow { from, to, label, is_symbol_font, element })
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
        // Some authors draw states as bare text, or as points. Then arrows pass through such nodes,
        // or end at nothing else.
        let (mut is_entered, mut is_passed) = ([false; Body::COUNT], [false; Body::COUNT]);
        for (node, traffic) in nodes() {
            let body = self.meaning(node).body as usize;
            is_entered[body] |= traffic.has(Traffic::IN);
            is_passed[body] |= traffic.has(Traffic::IN | Traffic::OUT);
        }
        let is_usual = |body: Body| {
            is_passed[body as usize]
                || is_entered[body as usize] && !is_entered[Body::Outline as usize]
        };
        let is_state = nodes().enumerate().map(|(index, (node, traffic))| {
            let Meaning { body, is_start, is_accepting, other_label, .. } = self.meaning(node);
            let is_blank = || {
                other_label.is_none() && node.label.is_some_and(|l| self.is_blank[l.index()])
                    || node.label.is_none() && diagram.ids.get(index).trim().is_empty()
            };
            let is_labelled = traffic.has(Traffic::LABELLED);
            match body {
                // pydot adds a node called "\n" to what it has read.
                Body::Outline => traffic.0 != 0 || diagram.ids.get(index) != "\\n",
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
                _ if is_usual(body) => is_labelled || is_start || is_accepting,
                _ if traffic.has(Traffic::IN) => {
                    is_labelled && (is_accepting || body == Body::Text && !is_blank())
                }
                _ => false,
            }
        });
        self.is_state = is_state.collect();
    }

    /// A node of bare text may be a state after all, if its arrow reads what other arrows do.
    fn warn_of_lost_symbol(&self, cx: &mut Context<'_>, diagram: &Diagram) {
        let is_suspect = |index: usize| {
            let node = diagram.graph[NodeIndex::new(index)];
            !self.is_state[index]
                && self.meaning(node).body == Body::Text
                && node.label.is_none_or(|label| !self.is_blank[label.index()])
        };
        if !(0..self.is_state.len()).any(is_suspect) {
            return;
        }
        let used: FxHashSet<Value> = self.arrows(diagram).filter_map(|arrow| arrow.label).collect();
        let is_lost = |arrow: &Arrow| {
            is_suspect(arrow.from.index()) && arrow.label.is_some_and(|label| used.contains(&label))
        };
        for arrow in self.visible(diagram).filter(is_lost) {
            cx.warn("labelled entry", place(cx.text, arrow.element), || {
                let from = cite(diagram.ids.get(arrow.from.index()));
                (
                    format!("{from} is read as a start marker, so this label is ignored"),
                    "if it is a state, give it [shape=circle]; if not, remove the label",
                )
            });
        }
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
