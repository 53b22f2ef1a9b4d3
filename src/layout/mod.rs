//! A machine as a `Figure`: places, curves and label boxes, in no particular format.
//!
//! A `Diagram` holds the measured states and labels. A layout (`grid`, `layered`, `columns`,
//! `given` or `tree`) finds a place for each state, and `route` then draws the arrows.

mod columns;
mod diagram;
mod figure;
mod fonts;
mod geometry;
mod given;
mod layered;
mod look;
mod options;
mod route;
mod spacing;
mod text;
mod tree;

use diagram::Diagram;
pub(crate) use diagram::{Arrow, PADDING, SMALLEST_RADIUS, Sketch, SketchState, State};
pub(crate) use figure::{CROSS_OFFSET, Figure};
pub(crate) use fonts::{Fonts, math_italic};
pub(crate) use geometry::{Cubic, Point};
pub(crate) use look::{Look, Rgb};
pub(crate) use options::{DrawOptions, Highlight, Layout};
use route::Drawing;
pub(crate) use route::{
    Angle, Body, GENTLE_BEND, LOOP_REACH, Route, START_LENGTH, Side, Spot, Trace,
};
pub(crate) use text::{EM, Run, Text, TextLine, visible};
pub(crate) use tree::{Fate, TreeNode, draw_tree};

use crate::error::Result;
use crate::machine::Machine;

pub(crate) fn draw(machine: &Machine, options: &DrawOptions) -> Result<Figure> {
    let title = format!("{} with {}", machine.kind(), counted(machine.state_count()));
    finish(title, Diagram::of_machine(machine, options)?, options)
}

pub(crate) fn draw_sketch(sketch: &Sketch, options: &DrawOptions) -> Result<Figure> {
    let title = format!("Diagram with {}", counted(sketch.states.len()));
    finish(title, Diagram::of_sketch(sketch, options)?, options)
}

fn counted(states: usize) -> String {
    format!("{states} state{}", if states == 1 { "" } else { "s" })
}

fn finish(title: String, diagram: Diagram, options: &DrawOptions) -> Result<Figure> {
    let drawing = match (&options.rows, options.layout) {
        (Some(rows), _) => given::draw_rows(&diagram, rows)?,
        (None, Layout::Given) => given::draw_positions(&diagram)?,
        (None, Layout::Layered | Layout::Grid) => in_ranks(&diagram),
        (None, Layout::Auto) => {
            given::draw_positions(&diagram).unwrap_or_else(|_| in_ranks(&diagram))
        }
    };
    Ok(Figure::new(title, diagram, drawing, options))
}

fn in_ranks(diagram: &Diagram) -> Drawing {
    layered::draw(diagram).unwrap_or_else(|| {
        let places: Vec<_> =
            columns::places(diagram).into_iter().map(|at| diagram.oriented(at)).collect();
        spacing::spread(diagram, &places, spacing::least_step(diagram, &places), &[])
    })
}
