//! States on a grid, as a person would place them.
//!
//! The search (`anneal`) tries thousands of placements against a rough model of the arrows. The
//! few best are then drawn in full, labels and all, and the one with the fewest flaws wins.

mod anneal;
mod board;
mod frame;
mod graph;
mod lanes;
mod wire;

use anneal::Candidate;
use graph::{Cell, Graph};

use super::diagram::Diagram;
use super::flow::{Flow, members};
use super::geometry::Point;
use super::route::{Advice, Drawing, route};
use super::spacing::{least_step, widened};

const MOST_DRAWN: usize = 5;

/// `None` if the diagram is too large to search, or its `rank=same` groups could not be lined up.
pub(super) fn draw(diagram: &Diagram) -> Option<Drawing> {
    let flow = Flow::of(diagram)?;
    lanes::draw(diagram, &flow).or_else(|| search(diagram, Graph::of(diagram, flow)?))
}

fn search(diagram: &Diagram, graph: Graph) -> Option<Drawing> {
    let mut candidates = anneal::candidates(&graph);
    candidates.retain(|candidate| frame::rank_strays(&graph, &candidate.cells) == 0);
    let mut best: Option<(f64, Drawing)> = None;
    for candidate in candidates.iter().take(MOST_DRAWN) {
        // Labels and loops seldom make a placement better than the search thought it.
        if best.as_ref().is_some_and(|(cost, _)| *cost <= candidate.cost) {
            break;
        }
        let (places, advice) = arranged(diagram, &graph, candidate);
        let drawing = route(diagram, &places, least_step(diagram, &places), &advice);
        let (fee, drawing) = widened(diagram, &places, drawing, &advice);
        let cost = candidate.shape_cost + drawing.flaws.cost() + fee;
        if best.as_ref().is_none_or(|(least, _)| cost < *least) {
            best = Some((cost, drawing));
        }
    }
    best.map(|(_, drawing)| drawing)
}

/// The candidate's places and bends, the right way up and in the diagram's direction.
fn arranged(diagram: &Diagram, graph: &Graph, candidate: &Candidate) -> (Vec<Point>, Vec<Advice>) {
    // Upside down is almost as good, and the search cannot get there by small moves.
    let cells = &candidate.cells;
    let flipped: Vec<_> =
        cells.iter().map(|&cell| Cell { y: Cell::SIDE - 1 - cell.y, ..cell }).collect();
    let up = if frame::cost(graph, &flipped) < frame::cost(graph, cells) { -1 } else { 1 };

    let turned = |place: Point| diagram.oriented(Point::new(place.x, place.y * f64::from(up)));
    let handedness = turned(Point::new(1.0, 0.0)).cross(turned(Point::new(0.0, 1.0))) as i32;
    let advice = diagram.arrows.iter().map(|arrow| {
        let (from, to) = arrow.link()?;
        let index = members(graph.touching[from] & graph.touching[to]).next()?;
        let link = graph.links[index];
        let degrees =
            candidate.bends[index] * handedness * if link.ends[0] == from { 1 } else { -1 };
        (degrees != 0 || !link.is_two_way).then_some(Advice::Bend(degrees))
    });
    (
        cells.iter().map(|cell| turned(cell.place())).collect(),
        advice.map(Option::unwrap_or_default).collect(),
    )
}
