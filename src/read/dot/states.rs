//! The names of a diagram's states, and a Moore machine's outputs.

use petgraph::graph::NodeIndex;
use rustc_hash::FxHashSet;

use super::diagram::{Diagram, Element, Key};
use super::{OTHER_LABELS, place, text};
use crate::error::{Error, Result};
use crate::limits::grouped;
use crate::machine::{Family, StateId, Texts};
use crate::read::context::{Context, cite};
use crate::read::draft::Draft;
use crate::read::label::{self, scan, spell};

/// The text that each node shows, or nothing where all states just show a simple id.
pub(super) struct Captions {
    shown: Option<Texts>,
    /// The states that do not read as `name/output`.
    without_output: Vec<StateId>,
}

impl Captions {
    pub fn of(
        cx: &Context<'_>,
        diagram: &Diagram,
        is_state: &[bool],
        states: &[StateId],
    ) -> Result<Captions> {
        let attributes = &diagram.attributes;
        let has_other_labels = attributes
            .looks()
            .any(|look| OTHER_LABELS.iter().any(|&key| attributes.get(look, key).is_some()));
        let is_plain = |(index, node): (usize, &Element)| {
            node.label.is_none() && spell::is_simple(diagram.ids.get(index)) || !is_state[index]
        };
        if !has_other_labels && diagram.graph.node_weights().enumerate().all(is_plain) {
            return Ok(Captions { shown: None, without_output: states[..1].to_vec() });
        }
        // A default label is repeated for every node, and `\N` repeats an id.
        let allowed = cx.options.limits.file_size;
        let mut room = allowed;
        let mut shown = Texts::default();
        for (id, &node) in diagram.ids.iter().zip(diagram.graph.node_weights()) {
            let others = OTHER_LABELS.iter().filter_map(|&key| attributes.get(node.look, key));
            let mut caption = None;
            for value in node.label.into_iter().chain(others) {
                let label = attributes.text(value);
                let size = label.len() + label.matches("\\N").count().saturating_mul(id.len());
                room = room.checked_sub(size).ok_or_else(|| too_long(allowed))?;
                if caption.as_deref().is_none_or(|text: &str| text.trim().is_empty()) {
                    caption = Some(text::shown(attributes, value, id));
                }
            }
            let caption = caption.unwrap_or_else(|| text::plain(id, id));
            let caption = label::without_dollars(caption.trim());
            let is_record = attributes.is(node.look, Key::Shape, &["record", "mrecord"]);
            shown.push(as_pair(&caption, is_record).as_deref().unwrap_or(&caption));
        }
        let lacks_output = |state: &StateId| scan::cut(shown.get(state.index()), '/').is_none();
        let without_output = states.iter().copied().filter(lacks_output).collect();
        Ok(Captions { shown: Some(shown), without_output })
    }

    pub fn all_have_outputs(&self) -> bool {
        self.without_output.is_empty()
    }

    /// Fills in the draft's labels and outputs. `is_asked` says that its family is no guess.
    pub fn name_states(
        self,
        cx: &mut Context<'_>,
        diagram: &Diagram,
        draft: &mut Draft,
        is_asked: bool,
    ) -> Result<()> {
        let is_moore = draft.family == Family::Moore;
        let Some(shown) = self.shown.as_ref().or(is_moore.then_some(&diagram.ids)) else {
            return Ok(());
        };
        if !is_asked && !is_moore {
            self.warn_of_stray_outputs(cx, diagram, draft, shown);
        }
        let parts = |index: usize| {
            let caption = shown.get(index);
            let pair = || scan::cut(caption, '/').or_else(|| scan::cut(caption, '\n'));
            if is_moore { pair().unwrap_or(("", caption)) } else { (caption, "") }
        };
        let labels: Texts = (0..shown.len()).map(|index| label::word(parts(index).0)).collect();
        let mut seen = FxHashSet::default();
        draft.is_named_by_labels = draft.order.iter().all(|state| {
            !parts(state.index()).0.is_empty() && seen.insert(labels.get(state.index()))
        });
        if !draft.is_named_by_labels {
            cx.note("States are named by their ids, since their labels do not tell them apart.");
        }
        draft.labels = Some(labels);
        if is_moore {
            cx.retract("accepting");
            cx.note("The states' labels give their outputs, so this is a Moore machine.");
            for &state in &draft.order {
                let output = parts(state.index()).1;
                if output.is_empty() {
                    let id = cite(diagram.ids.get(state.index()));
                    let at = place(cx.text, node(diagram, state));
                    let help = "label it name/output, with '' for an empty output";
                    return Err(cx.error(at, format!("state {id} has no output"), help));
                }
                draft.state_outputs.push((state, draft.outputs.intern(&label::word(output))));
            }
        }
        Ok(())
    }

    fn warn_of_stray_outputs(
        &self,
        cx: &mut Context<'_>,
        diagram: &Diagram,
        draft: &Draft,
        shown: &Texts,
    ) {
        let caption = |state: StateId| shown.get(state.index());
        let has_output = |&&state: &&StateId| scan::cut(caption(state), '/').is_some();
        let Some(&state) = draft.order.iter().find(has_output) else { return };
        let cause = match self.without_output.first() {
            _ if draft.family == Family::Mealy => "the edges have outputs".to_owned(),
            Some(&other) => format!("{} has none", cite(diagram.ids.get(other.index()))),
            None => return,
        };
        cx.warn("stray state output", place(cx.text, node(diagram, state)), || {
            (
                format!(
                    "{} is read as a name, not name/output, since {cause}",
                    cite(caption(state))
                ),
                "a Moore machine has an output on every state and on no edge; --kind settles it",
            )
        });
    }
}

fn node(diagram: &Diagram, state: StateId) -> Element {
    diagram.graph[NodeIndex::new(state.index())]
}

/// A record `name|output` or `{ name | output }` as `name/output`, without its ports.
fn as_pair(caption: &str, is_record: bool) -> Option<String> {
    let inside = caption.contains('|').then(|| scan::enclosed(caption, '{'))?;
    // Elsewhere than in a record, `{a|b}` is a name.
    let inside = inside.filter(|inside| is_record || inside.contains(" | "));
    let (name, output) = scan::cut(inside.or(is_record.then_some(caption))?, '|')?;
    let [name, output] = [name, output].map(|field| {
        field
            .strip_prefix('<')
            .and_then(|rest| rest.split_once('>'))
            .map_or(field, |(_, text)| text)
    });
    Some(format!("{}/{output}", spell::name(&label::word(name))))
}

fn too_long(allowed: usize) -> Error {
    let message =
        format!("the states' labels together pass the limit of {} bytes", grouped(allowed));
    Error::limit(message, "shorten the default label, or raise the limit with --max-file-size")
}
