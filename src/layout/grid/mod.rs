//! States on a grid, as a person would place them.
//!
//! The search (`anneal`) tries thousands of placements against a rough model of the arrows. The
//! few best are then drawn in full, labels and all, and the one with the fewest flaws wins.

mod anneal;
mod board;
mod frame;
mod graph;
mod index;
mod lanes;
mod ring;
mod wire;

use anneal::Candidate;
use graph::{Cell, Graph};

use super::diagram::Diagram;
use super::flow::{Flow, members};
use super::geometry::Point;
use super::route::{Advice, Drawing};
use super::spacing::{self, Placement, USUAL_ARROW};

const MOST_DRAWN: usize = 4;
/// A draft that promises this much less than the best is not widened.
const HOPE: f64 = 2.0;
const MOST_WIDENED: usize = 2;

/// `None` if the diagram is too large to search, or its `rank=same` groups could not be lined up.
pub(super) fn draw(diagram: &Diagram) -> Option<Drawing> {
    let flow = Flow::of(diagram)?;
    ring::draw(diagram, &flow)
        .or_else(|| lanes::draw(diagram, &flow))
        .or_else(|| search(diagram, Graph::of(diagram, flow)?))
}

fn search(diagram: &Diagram, graph: Graph) -> Option<Drawing> {
    let mut candidates = anneal::candidates(&graph);
    candidates.retain(|candidate| frame::rank_strays(&graph, &candidate.cells) == 0);
    let mut drafts = Vec::<Draft>::new();
    for candidate in candidates.iter().take(MOST_DRAWN) {
        // Labels and loops seldom make a placement better than the search thought it.
        let is_beaten = |draft: &Draft| draft.promise < candidate.cost;
        if drafts.iter().any(is_beaten) {
            break;
        }
        let (places, advice) = arranged(diagram, &graph, candidate);
        let placement = Placement::fitted(diagram, places, USUAL_ARROW);
        let drawing = placement.draw(diagram, &advice);
        let shape_cost = candidate.shape_cost;
        // More room cures most of the flaws that the search did not foresee, collisions above all.
        let cost = shape_cost + spacing::cost(&drawing) - 0.7 * drawing.flaws.collision_cost();
        let promise = candidate.cost + 0.3 * (cost - candidate.cost);
        drafts.push(Draft { placement, advice, drawing, shape_cost, promise });
    }
    drafts.sort_by(|a, b| a.promise.total_cmp(&b.promise));
    let least = drafts.first()?.promise;
    drafts.retain(|draft| draft.promise <= least + HOPE);
    let widened = drafts.into_iter().take(MOST_WIDENED).map(|draft| Draft {
        drawing: draft.placement.widened(diagram, draft.drawing, &draft.advice),
        ..draft
    });
    widened.min_by(|a, b| a.cost().total_cmp(&b.cost())).map(|draft| draft.drawing)
}

/// A candidate, drawn in full.
struct Draft {
    placement: Placement,
    advice: Vec<Advice>,
    drawing: Drawing,
    shape_cost: f64,
    /// About what it will cost once it is widened.
    promise: f64,
}

impl Draft {
    fn cost(&self) -> f64 {
        self.shape_cost + spacing::cost(&self.drawing)
    }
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
