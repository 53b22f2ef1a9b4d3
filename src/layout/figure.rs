//! A finished figure, from which every picture format is written.

use std::collections::BTreeSet;

use super::diagram::{Arrow, Diagram, State};
use super::fonts::Fonts;
use super::geometry::{Point, Rect};
use super::options::DrawOptions;
use super::route::{Body, Drawing, Trace};
use super::text::{EM, Text};

const MARGIN: f64 = 0.5 * EM;
/// From a state's border to the middle of its cross.
pub(crate) const CROSS_OFFSET: f64 = 0.7 * EM;
/// A description lists no more arrows or states than this.
const MOST_DESCRIBED: usize = 40;

/// States, arrows and labels in their places. Lengths are in points, for 10-point type.
#[derive(Clone, Debug)]
pub(crate) struct Figure {
    pub title: String,
    /// What the figure shows, for a reader who cannot see it.
    pub description: String,
    pub(super) diagram: Diagram,
    pub(super) drawing: Drawing,
    bounds: Rect,
    fonts: Fonts,
}

impl Figure {
    pub(super) fn new(
        title: String,
        diagram: Diagram,
        drawing: Drawing,
        options: &DrawOptions,
    ) -> Figure {
        let crossed =
            diagram.states.iter().zip(&drawing.bodies).filter(|(state, _)| state.is_crossed);
        let crosses =
            crossed.map(|(_, body)| body.bounds().max + Point::new(CROSS_OFFSET + MARGIN, 0.0));
        let bounds = match diagram.states.is_empty() {
            true => Rect::holding([Point::default()]),
            false => drawing.bounds().union(Rect::holding(crosses)),
        };
        let (description, fonts) = (describe(&diagram), options.fonts.clone());
        Figure { title, description, diagram, drawing, bounds: bounds.grown(MARGIN), fonts }
    }

    pub fn width(&self) -> f64 {
        self.bounds.size().x
    }

    pub fn height(&self) -> f64 {
        self.bounds.size().y
    }

    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    /// The length of one unit of the grid that the states stand on, across and up.
    pub fn step(&self) -> Point {
        self.drawing.step
    }

    pub fn fonts(&self) -> &Fonts {
        &self.fonts
    }

    /// In the order of the machine's states.
    pub fn states(&self) -> impl Iterator<Item = (&State, Body)> + Clone {
        self.diagram.states.iter().zip(self.drawing.bodies.iter().copied())
    }

    pub fn arrows(&self) -> impl Iterator<Item = (&Arrow, &Trace)> + Clone {
        self.diagram.arrows.iter().zip(&self.drawing.traces)
    }

    pub fn texts(&self) -> impl Iterator<Item = &Text> {
        let states = self.diagram.states.iter();
        let names = states.flat_map(|state| [&state.label].into_iter().chain(&state.output));
        names.chain(self.diagram.arrows.iter().map(|arrow| &arrow.label))
    }

    /// The characters that no font has, in order. PNG and PDF show a box for each.
    pub fn missing_characters(&self) -> Vec<char> {
        let runs = self.texts().flat_map(|text| &text.lines).flat_map(|line| &line.runs);
        let missing = runs.filter(|run| run.font.is_none()).flat_map(|run| run.text.chars());
        missing.collect::<BTreeSet<_>>().into_iter().collect()
    }
}

fn describe(diagram: &Diagram) -> String {
    let name = |state: usize| diagram.states[state].name.as_str();
    let states = || diagram.states.iter();
    let outputs =
        states().filter_map(|s| Some(format!("{} gives {}", s.name, s.output.as_ref()?.plain())));
    let arrows = diagram.arrows.iter().filter_map(|arrow| {
        Some(format!("{} to {} on {}", name(arrow.from?), name(arrow.to), arrow.label.plain()))
    });
    let lists: [(&str, Vec<String>); 4] = [
        ("Start", diagram.starts().map(|state| name(state).to_owned()).collect()),
        ("Accepting", states().filter(|s| s.is_accepting).map(|s| s.name.clone()).collect()),
        ("Outputs", outputs.collect()),
        ("Arrows", arrows.collect()),
    ];
    let sentences = lists.iter().filter(|(_, items)| !items.is_empty()).map(|(heading, items)| {
        match items.len() {
            ..=MOST_DESCRIBED => format!("{heading}: {}.", items.join("; ")),
            count => format!("{heading}: {count} in all."),
        }
    });
    sentences.collect::<Vec<_>>().join(" ")
}
