//! What there is to draw, measured but not yet placed.

use std::collections::{BTreeMap, VecDeque};

use super::fonts::Metrics;
use super::geometry::{Outline, Point};
use super::look::Look;
use super::options::DrawOptions;
use super::text::{EM, OPENING, Text};
use crate::error::Result;
use crate::machine::{Direction, Machine, Move, StateId};
use crate::typeset::{Face, Math, Notation};

/// TikZ's own size for a state.
pub(crate) const SMALLEST_RADIUS: f64 = 1.25 * EM;
/// Names that need a larger circle get pills.
const LARGEST_RADIUS: f64 = 1.8 * EM;
/// Between a label and the state, rule or arrow next to it.
pub(crate) const PADDING: f64 = 0.3 * EM;
const NAME_WIDTH: f64 = 11.0 * EM;
const LABEL_WIDTH: f64 = 7.0 * EM;
/// A regular expression suffers more from a line break than a list does.
const EXPRESSION_WIDTH: f64 = 16.0 * EM;

/// A state of a [`Sketch`].
#[derive(Clone, Debug)]
pub(crate) struct SketchState {
    pub name: String,
    pub label: Math,
    pub start: bool,
    pub accepting: bool,
}

/// A diagram with any labels on its arrows, which join states by their index.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sketch {
    pub states: Vec<SketchState>,
    pub arrows: Vec<(usize, usize, Math)>,
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    pub name: String,
    pub label: Text,
    /// Of a Moore machine; it stands under a rule.
    pub output: Option<Text>,
    pub outline: Outline,
    pub is_accepting: bool,
    /// Followed by a cross, as the end of a branch that dies.
    pub is_crossed: bool,
    pub look: Look,
}

impl State {
    pub(super) fn new(name: &str, label: Math, metrics: &Metrics<'_>) -> State {
        State {
            name: name.to_owned(),
            label: Text::set(&[label], NAME_WIDTH, metrics),
            output: None,
            outline: Outline { radius: SMALLEST_RADIUS, stretch: 0.0 },
            is_accepting: false,
            is_crossed: false,
            look: Look::default(),
        }
    }

    /// Half the size of the box that holds the name and the output.
    pub fn content(&self) -> Point {
        let Some(output) = &self.output else { return self.label.size * 0.5 };
        let larger = self.label.size.max(output.size);
        Point::new(larger.x / 2.0, larger.y + PADDING)
    }

    fn is_bracketed(&self) -> bool {
        let first = self.label.lines.first().and_then(|line| line.math.spans().first());
        first.is_some_and(|span| span.face == Face::Operator && span.text.starts_with(OPENING))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Arrow {
    /// `None` for the arrow that marks a start state.
    pub from: Option<usize>,
    pub to: usize,
    pub label: Text,
    pub look: Look,
}

impl Arrow {
    pub(super) fn start(to: usize) -> Arrow {
        Arrow { from: None, to, label: Text::default(), look: Look::default() }
    }

    pub(super) fn new(from: usize, to: usize, label: &[Math], metrics: &Metrics<'_>) -> Arrow {
        let label = Text::set(label, LABEL_WIDTH, metrics);
        Arrow { from: Some(from), to, label, look: Look::default() }
    }

    /// Its two states, unless it is a loop or a start arrow.
    pub fn link(&self) -> Option<(usize, usize)> {
        self.from.filter(|&from| from != self.to).map(|from| (from, self.to))
    }

    pub fn is_loop(&self) -> bool {
        self.from == Some(self.to)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Diagram {
    pub states: Vec<State>,
    pub arrows: Vec<Arrow>,
    pub(super) direction: Direction,
    pub(super) same_rank: Vec<Vec<usize>>,
    pub(super) positions: BTreeMap<usize, Point>,
}

impl Diagram {
    pub(super) fn new(mut states: Vec<State>, arrows: Vec<Arrow>) -> Diagram {
        fit_outlines(&mut states);
        Diagram { states, arrows, ..Diagram::default() }
    }

    pub(super) fn of_machine(machine: &Machine, options: &DrawOptions) -> Result<Diagram> {
        options.check_states(machine.state_count())?;
        options.check_transitions(machine.transition_count())?;
        let mut bundles = BTreeMap::<(StateId, StateId), Vec<Move>>::new();
        for (from, step) in machine.transitions() {
            bundles.entry((from, step.to)).or_default().push(step);
        }
        options.check_arrows(bundles.len())?;

        let (metrics, notation, hints) =
            (options.fonts.metrics(), &options.notation, machine.hints());
        let states = machine.states().map(|id| {
            let output = machine.state_output(id).map(|o| notation.output(&machine.outputs()[o]));
            State {
                output: output.map(|output| Text::set(&[output], NAME_WIDTH, &metrics)),
                is_accepting: machine.is_accepting(id),
                look: Look::of(hints.state_styles.get(&id))
                    .highlighted_if(options.highlight.states.contains(&id)),
                ..State::new(machine.name(id), notation.state(machine.name(id)), &metrics)
            }
        });
        let arrows = bundles.iter().map(|(ends @ (from, to), moves)| Arrow {
            look: Look::of(hints.arrow_styles.get(ends))
                .highlighted_if(options.highlight.arrows.contains(ends)),
            ..Arrow::new(from.index(), to.index(), &label(machine, moves, notation), &metrics)
        });
        let starts = machine.starts().iter().map(|start| Arrow::start(start.index()));
        let indices = |group: &Vec<StateId>| group.iter().map(|state| state.index()).collect();
        Ok(Diagram {
            direction: hints.direction,
            same_rank: hints.same_rank.iter().map(indices).collect(),
            positions: (hints.positions.iter())
                .map(|(state, at)| (state.index(), Point::new(at.x, at.y)))
                .collect(),
            ..Diagram::new(states.collect(), starts.chain(arrows).collect())
        })
    }

    pub(super) fn of_sketch(sketch: &Sketch, options: &DrawOptions) -> Result<Diagram> {
        options.check_states(sketch.states.len())?;
        options.check_arrows(sketch.arrows.len())?;
        let (metrics, highlight) = (options.fonts.metrics(), &options.highlight);
        let states = sketch.states.iter().enumerate().map(|(index, state)| State {
            is_accepting: state.accepting,
            look: Look::default().highlighted_if(highlight.states.contains(&StateId::new(index))),
            ..State::new(&state.name, state.label.clone(), &metrics)
        });
        let arrows = sketch.arrows.iter().map(|&(from, to, ref label)| {
            let is_highlighted = highlight.arrows.contains(&(StateId::new(from), StateId::new(to)));
            let look = Look::default().highlighted_if(is_highlighted);
            let label = Text::set(std::slice::from_ref(label), EXPRESSION_WIDTH, &metrics);
            Arrow { from: Some(from), to, label, look }
        });
        let starts = (0..sketch.states.len()).filter(|&index| sketch.states[index].start);
        Ok(Diagram::new(states.collect(), starts.map(Arrow::start).chain(arrows).collect()))
    }

    /// The ends of each arrow between two different states.
    pub(super) fn links(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        self.arrows.iter().filter_map(Arrow::link)
    }

    pub(super) fn starts(&self) -> impl Iterator<Item = usize> + Clone {
        self.arrows.iter().filter(|arrow| arrow.from.is_none()).map(|arrow| arrow.to)
    }

    /// Each state's distance from a start. One that no start reaches counts as a start itself.
    pub(super) fn depths(&self) -> Vec<usize> {
        let mut targets = vec![Vec::new(); self.states.len()];
        self.links().for_each(|(from, to)| targets[from].push(to));
        let mut depths = vec![usize::MAX; self.states.len()];
        let mut queue: VecDeque<_> = self.starts().map(|start| (start, 0)).collect();
        let mut rest = (0..self.states.len()).map(|state| (state, 0));
        while let Some((state, depth)) = queue.pop_front().or_else(|| rest.next()) {
            if depths[state] == usize::MAX {
                depths[state] = depth;
                queue.extend(targets[state].iter().map(|&to| (to, depth + 1)));
            }
        }
        depths
    }

    /// The unit vector along which the diagram reads.
    pub(super) fn forward(&self) -> Point {
        match self.direction {
            Direction::LeftToRight => Point::new(1.0, 0.0),
            Direction::RightToLeft => Point::new(-1.0, 0.0),
            Direction::TopToBottom => Point::new(0.0, -1.0),
            Direction::BottomToTop => Point::new(0.0, 1.0),
        }
    }

    /// A place found for a diagram that reads left to right, turned to read as this one does.
    pub(super) fn oriented(&self, place: Point) -> Point {
        let forward = self.forward();
        let sideways = if forward.y == 0.0 { Point::new(0.0, 1.0) } else { Point::new(-1.0, 0.0) };
        forward * place.x + sideways * place.y
    }
}

/// The lines of an arrow's label: its symbols, and in a Mealy machine a line for each output.
fn label(machine: &Machine, moves: &[Move], notation: &Notation) -> Vec<Math> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    moves.iter().for_each(|step| groups.entry(step.output).or_default().push(step.input));
    let mut groups: Vec<_> = groups.into_iter().collect();
    groups.sort_by_key(|(_, inputs)| inputs[0]);
    let line = |(output, inputs): (Option<_>, Vec<Option<_>>)| {
        let inputs: Vec<_> = inputs.iter().map(|id| id.map(|id| &machine.alphabet()[id])).collect();
        let inputs = Math::join(notation.inputs(&inputs), ",");
        let Some(output) = output.map(|id| notation.output(&machine.outputs()[id])) else {
            return inputs;
        };
        inputs + "/" + output
    };
    groups.into_iter().map(line).collect()
}

/// Circles of one size if every name fits one, or else pills of one height.
fn fit_outlines(states: &mut [State]) {
    let whole = |length: f64| (length * 2.0).ceil() / 2.0;
    // TikZ draws a circle through the corners of the padded text.
    let circle = |state: &State| (state.content() + Point::new(PADDING, PADDING)).length();
    let radius = whole(states.iter().map(circle).fold(SMALLEST_RADIUS, f64::max));
    if radius <= LARGEST_RADIUS && !states.iter().any(State::is_bracketed) {
        states.iter_mut().for_each(|state| state.outline = Outline { radius, stretch: 0.0 });
        return;
    }
    let height = |state: &State| state.content().y + 1.5 * PADDING;
    let one_line = states.iter().filter(|state| state.label.lines.len() <= 1);
    let common = one_line.map(height).fold(SMALLEST_RADIUS, f64::max);
    for state in states {
        let (content, radius) = (state.content(), whole(height(state).max(common)));
        let in_cap = (radius * radius - content.y * content.y).sqrt();
        let stretch = whole(content.x + 2.0 * PADDING - in_cap);
        // A pill that is all but round looks like a badly drawn circle.
        let stretch = if stretch <= 1.0 { 0.0 } else { stretch.max(PADDING) };
        state.outline = Outline { radius, stretch };
    }
}
