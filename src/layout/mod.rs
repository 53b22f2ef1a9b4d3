//! A machine as a `Figure`: places, curves and label boxes, in no particular format.
//!
//! A `Diagram` holds the measured states and labels. A layout (`grid`, `layered`, `columns`,
//! `given` or `tree`) finds a place for each state, and `route` then draws the arrows.

mod columns;
mod diagram;
mod figure;
mod flow;
mod fonts;
mod geometry;
mod given;
mod grid;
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
    Angle, Bend, Body, GENTLE_BEND, LOOP_REACH, LOOP_SPREAD, Route, START_LENGTH, Side, Spot, Trace,
};
pub(crate) use text::{EM, PARAGRAPH_GAP, Run, Text, TextLine, visible};
pub(crate) use tree::{Fate, TreeNode, draw_tree};

use crate::error::Result;
use crate::machine::Machine;

/// Ranks take more room than a grid and are harder to edit, which is worth about one crossing.
const LAYERED_HANDICAP: f64 = 10.0;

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
        (None, Layout::Given) => given::draw_positions(&diagram, 0.0)?,
        (None, Layout::Grid) => grid::draw(&diagram).unwrap_or_else(|| columns::draw(&diagram)),
        (None, Layout::Layered) => in_ranks(&diagram),
        (None, Layout::Auto) => {
            given::draw_positions(&diagram, given::MOUSE_SLIP).unwrap_or_else(|_| best(&diagram))
        }
    };
    Ok(Figure::new(title, diagram, drawing, options))
}

fn in_ranks(diagram: &Diagram) -> Drawing {
    layered::draw(diagram).unwrap_or_else(|| columns::draw(diagram))
}

/// The grid, unless it is flawed and the layered layout is plainly less so.
fn best(diagram: &Diagram) -> Drawing {
    let Some(grid) = grid::draw(diagram) else { return in_ranks(diagram) };
    if grid.flaws.collisions == 0 && grid.flaws.crossings <= 1 {
        return grid;
    }
    let is_better = |layered: &Drawing| layered.flaws.cost() + LAYERED_HANDICAP < grid.flaws.cost();
    layered::draw(diagram).filter(is_better).unwrap_or(grid)
}
