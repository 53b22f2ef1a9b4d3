//! What a diagram's edges read and give. Each distinct label is interpreted once.

use super::diagram::Diagram;
use super::roles::{Arrow, Roles};
use super::{place, text};
use crate::error::Result;
use crate::machine::{Family, Move, Rows, StateId, SymbolId};
use crate::read::context::{Context, Span, cite};
use crate::read::draft::Draft;
use crate::read::label::doubt::{Company, pair_separator};
use crate::read::label::literal::unquote;
use crate::read::label::{self, Input, Pair, Syntax, scan};
use crate::read::markup;

pub(super) struct Label {
    /// Empty for an edge without one.
    pub text: String,
    /// Its first use.
    pub at: Span,
    is_html: bool,
    uses: usize,
}

impl Label {
    /// `in1 | in2<br/>out`, as LearnLib's tools write it.
    fn stacked(&self) -> Option<(&str, &str)> {
        let (inputs, output) = self.text.split_once('\n').filter(|_| self.is_html)?;
        (!inputs.contains('/') && !output.contains('\n')).then_some((inputs, output))
    }
}

pub(super) struct Labels {
    all: Vec<Label>,
    /// For each `slot`, one more than its label's index in `all`.
    numbers: Vec<u32>,
    /// For each label, its inputs and outputs.
    steps: Rows<(Option<SymbolId>, Option<SymbolId>)>,
}

#[inline]
fn slot(arrow: Arrow) -> usize {
    arrow.label.map_or(0, |value| 1 + 2 * value.index() + usize::from(arrow.is_symbol_font))
}

impl Labels {
    pub fn of(cx: &mut Context<'_>, diagram: &Diagram, roles: &Roles) -> Labels {
        let is_blank_meant = cx.options.epsilon.iter().any(String::is_empty);
        let mut all: Vec<Label> = Vec::new();
        let mut numbers = vec![0u32; 1 + 2 * diagram.attributes.value_count()];
        roles.arrows(diagram).for_each(|arrow| {
            let number = &mut numbers[slot(arrow)];
            if *number == 0 {
                all.push(first_use(cx, diagram, arrow));
                *number = all.len() as u32;
            }
            all[*number as usize - 1].uses += 1;
            if arrow.label.is_none() && !is_blank_meant {
                cx.warn("no label", place(cx.text, arrow.element), || {
                    (
                        "this edge has no label, and is read as an ε-move",
                        "label it ε or pass --epsilon ''; for a start arrow, give its tail [shape=point]",
                    )
                });
            }
        });
        Labels { all, numbers, steps: Rows::default() }
    }

    /// The labels that are not blank.
    pub fn iter(&self) -> impl Iterator<Item = &Label> + Clone {
        self.all.iter().filter(|label| !label.text.is_empty())
    }

    /// Mealy if the edges have outputs, and otherwise an acceptor.
    pub fn family(&self, cx: &mut Context<'_>, has_accepting: bool) -> Family {
        let syntax = Syntax::of(cx.options);
        let is_paired = |label: &&Label| !syntax.pairs(&label.text).is_empty();
        if !has_accepting && self.is_stacked() {
            return Family::Mealy;
        }
        let Some(paired) = self.iter().find(is_paired) else { return Family::Acceptor };
        let (text, at) = (cite(&paired.text), paired.at.clone());
        let has_bare = !self.iter().all(|label| is_paired(&label));
        if has_accepting && (has_bare || !cx.options.accept.is_empty()) {
            cx.warn("outputs and accepting states", at, || {
                (
                    format!("{text} is read as a symbol, though it looks like a transducer's output or a weight"),
                    "pass --kind acceptor to keep it so, or --kind mealy to ignore the accepting states",
                )
            });
            return Family::Acceptor;
        }
        if has_accepting {
            cx.warn("outputs and accepting states", at, || {
                (
                    "this looks like a transducer or a weighted automaton; it is read as a Mealy \
                     machine, without its accepting states",
                    format!("pass --kind mealy to keep it so, or --kind acceptor to make {text} a symbol"),
                )
            });
        }
        Family::Mealy
    }

    fn is_stacked(&self) -> bool {
        self.iter().next().is_some() && self.iter().all(|label| label.stacked().is_some())
    }

    /// Gives every label its inputs and outputs. No doubt falls on the `declared` symbols.
    pub fn interpret(
        &mut self,
        cx: &mut Context<'_>,
        draft: &mut Draft,
        declared: &[SymbolId],
    ) -> Result<()> {
        let (syntax, limits) = (Syntax::of(cx.options), &cx.options.limits);
        let is_stacked = draft.family == Family::Mealy && self.is_stacked();
        // Symbols that are new and unquoted, with their places.
        let mut bare: Vec<(String, Span)> = Vec::new();
        let mut known = declared.iter().max().map_or(0, |id| id.index() + 1);
        let mut transitions = 0usize;
        for label in &self.all {
            let whole = Pair { inputs: &label.text, output: "", is_ambiguous: false };
            let pairs = match draft.family {
                Family::Mealy => pairs(cx, label, is_stacked),
                _ => vec![whole],
            };
            for Pair { inputs, output, .. } in pairs {
                let output = (draft.family == Family::Mealy).then(|| label::word(output));
                let output = output.map(|output| draft.outputs.intern(&output));
                let mut add = |input: Input| {
                    let id =
                        input.symbol().map(|symbol| draft.input(symbol, limits)).transpose()?;
                    if id.is_some_and(|id| id.index() == known) {
                        known += 1;
                        if let Input::Bare(symbol) = input {
                            bare.push((symbol, label.at.clone()));
                        }
                    }
                    self.steps.push((id, output));
                    transitions = transitions.saturating_add(label.uses);
                    limits.check_transitions(transitions)
                };
                let added = match inputs {
                    "" => add(Input::Epsilon),
                    _ => syntax.each_input(inputs, add),
                };
                added.map_err(|error| cx.locate(label.at.clone(), error))?;
            }
            self.steps.end_row();
        }
        if draft.family == Family::Mealy {
            cx.retract("accepting");
            cx.note("The edges' labels give inputs and outputs, so this is a Mealy machine.");
        }
        let company = Company::new(draft.inputs.iter());
        for (symbol, at) in bare {
            if let Some(doubt) = company.doubt(&symbol) {
                cx.warn(doubt.topic(), at, || doubt.words(&symbol));
            }
        }
        Ok(())
    }

    #[inline]
    pub fn transitions(&self, arrow: Arrow) -> impl Iterator<Item = (StateId, Move)> + Clone {
        let Arrow { from, to, .. } = arrow;
        let steps = &self.steps[self.numbers[slot(arrow)] as usize - 1];
        steps.iter().map(move |&(input, output)| (from, Move { input, to, output }))
    }
}

#[cold]
fn first_use(cx: &Context<'_>, diagram: &Diagram, arrow: Arrow) -> Label {
    let mut text = arrow.label.map(|value| text::shown(&diagram.attributes, value, "\\N"));
    if arrow.is_symbol_font {
        text = text.as_deref().map(markup::in_symbol_font);
    }
    Label {
        text: label::without_dollars(&text.unwrap_or_default()).trim().to_owned(),
        at: place(cx.text, arrow.element),
        is_html: arrow.label.is_some_and(|value| value.is_html()),
        uses: 0,
    }
}

/// A label of a Mealy machine as pairs.
fn pairs<'l>(cx: &mut Context<'_>, label: &'l Label, is_stacked: bool) -> Vec<Pair<'l>> {
    let pair = |inputs, output| Pair { inputs, output, is_ambiguous: false };
    if let Some((inputs, output)) = label.stacked().filter(|_| is_stacked) {
        return inputs.split(" | ").map(|inputs| pair(inputs.trim(), output)).collect();
    }
    let (text, at) = (&*label.text, || label.at.clone());
    let pairs = Syntax::of(cx.options).pairs(text);
    if let Some(unsure) = pairs.iter().find(|pair| pair.is_ambiguous) {
        cx.warn("inputs or output", at(), || {
            (
                format!("{} is read as a list of inputs", cite(unsure.inputs)),
                "put an output that holds a comma in single quotes, or each pair on its own line",
            )
        });
    }
    for Pair { output, .. } in pairs.iter().filter(|pair| unquote(pair.output).is_none()) {
        if let Some(mark) = pair_separator(output) {
            cx.warn("pairs in an output", at(), || {
                (
                    format!(
                        "{} is read as one output, though it seems to hold a pair",
                        cite(output)
                    ),
                    format!("pass --separator '{mark}', or put the output in single quotes"),
                )
            });
        }
    }
    if !pairs.is_empty() {
        return pairs;
    }
    let is_asked = cx.options.family.is_some();
    let other_mark = [':', '|'].into_iter().find_map(|mark| scan::cut(text, mark));
    if let Some((inputs, output)) = other_mark.filter(|_| is_asked) {
        return vec![pair(inputs, output)];
    }
    cx.warn("no output", at(), || {
        (
            "this edge of a Mealy machine has no output, and is given an empty one",
            "label it input/output, or pass --kind acceptor if slashes belong to the symbols",
        )
    });
    vec![pair(text, "")]
}
