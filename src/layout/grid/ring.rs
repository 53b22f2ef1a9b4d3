//! Counters, whose states form one cycle: a regular polygon, or two rows if that would be large.

use crate::layout::diagram::{Arrow, Diagram};
use crate::layout::flow::{Flow, has, members};
use crate::layout::geometry::Point;
use crate::layout::route::Drawing;
use crate::layout::spacing::{Placement, USUAL_ARROW};
use crate::layout::text::EM;

const LARGEST_POLYGON: usize = 9;
const LONGEST_RING: usize = 20;

/// `None` unless the arrows lead round all the states, and join no other pair.
pub(super) fn draw(diagram: &Diagram, flow: &Flow) -> Option<Drawing> {
    let order = cycle(flow, diagram.starts().next()?)?;
    let count = order.len();
    if !(3..=LONGEST_RING).contains(&count) || !diagram.same_rank.is_empty() {
        return None;
    }
    // Three states with one step back are a search for a pattern, which reads better in a row.
    if count == 3 && diagram.links().count() == 4 {
        return None;
    }
    let has_pills = diagram.states.iter().any(|state| !state.outline.is_circle());
    let is_wide = |arrow: &Arrow| arrow.link().is_some() && arrow.label.size.x > 2.0 * EM;
    let place = match count {
        // Three wide labels would need a huge triangle. Round a corner, the last pair bends outwards.
        3 if diagram.links().count() == 6 && diagram.arrows.iter().any(is_wide) => in_corner,
        3 => on_triangle,
        5..=LARGEST_POLYGON if !has_pills => on_polygon,
        _ => in_two_rows,
    };
    let mut places = vec![Point::default(); count];
    for (turn, &state) in order.iter().enumerate() {
        places[state] = diagram.oriented(place(turn, count));
    }
    let placement = match has_pills || count == 4 {
        true => Placement::even(diagram, places, USUAL_ARROW),
        false => Placement::square(diagram, places),
    };
    Some(placement.spread(diagram, &[])).filter(|drawing| drawing.flaws.collisions == 0)
}

/// The states in order round the cycle.
fn cycle(flow: &Flow, start: usize) -> Option<Vec<usize>> {
    let count = flow.targets.len();
    let (mut order, mut seen) = (vec![start], 1 << start);
    while let Some(next) = members(flow.targets[order[order.len() - 1]] & !seen).next() {
        order.push(next);
        seen |= 1 << next;
    }
    let is_in_step = |turn: usize| {
        let [before, after] = [turn + count - 1, turn + 1].map(|turn| order[turn % count]);
        let targets = flow.targets[order[turn]];
        has(targets, after) && targets & !(1 << before | 1 << after) == 0
    };
    (order.len() == count && (0..count).all(is_in_step)).then_some(order)
}

fn in_corner(turn: usize, _: usize) -> Point {
    [Point::new(0.0, 1.0), Point::new(1.0, 1.0), Point::new(0.0, 0.0)][turn]
}

fn on_triangle(turn: usize, _: usize) -> Point {
    [Point::new(0.0, 0.9), Point::new(1.1, 0.9), Point::new(0.55, 0.0)][turn]
}

/// Clockwise from the left, with sides one step long.
fn on_polygon(turn: usize, count: usize) -> Point {
    let angle = 360.0 / count as f64;
    let radius = 0.5 / Point::at_angle(angle / 2.0).y;
    let place = Point::at_angle(180.0 - angle * turn as f64) * radius;
    let twentieths = |length: f64| (length * 20.0).round() / 20.0;
    Point::new(twentieths(place.x), twentieths(place.y))
}

/// Out along the top and back along the bottom. An odd state out stands at the far end.
fn in_two_rows(turn: usize, count: usize) -> Point {
    let back = count - 1 - turn;
    Point::new(turn.min(back) as f64, f64::from(back.cmp(&turn) as i8) / 2.0)
}
