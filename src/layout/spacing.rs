//! The size of a grid's steps: long enough for the states and labels, and no longer.

use super::diagram::Diagram;
use super::geometry::Point;
use super::route::{Advice, Drawing, route};
use super::text::EM;

/// The least length of a level arrow between neighbours.
const SHORTEST_ARROW: f64 = 3.5 * EM;
/// What an arrow needs besides its label.
const LABEL_MARGINS: f64 = 1.8 * EM;
/// Past this many arrows some label is always in the way, and each further try is slow.
const MOST_ARROWS_WIDENED: usize = 150;

/// The shortest step at which states at `places` stand clear and their arrows can bear their labels.
pub(super) fn least_step(diagram: &Diagram, places: &[Point]) -> Point {
    step_for(diagram, places, SHORTEST_ARROW)
}

/// The same with shorter arrows, for a long and simple figure.
pub(super) fn tight_step(diagram: &Diagram, places: &[Point]) -> Point {
    step_for(diagram, places, SHORTEST_ARROW - EM)
}

fn step_for(diagram: &Diagram, places: &[Point], shortest_arrow: f64) -> Point {
    let half = |state: usize| diagram.states[state].outline.half_size();
    let radius = diagram.states.iter().map(|state| state.outline.radius).fold(f64::MAX, f64::min);
    let mut step = Point::new(1.0, 1.0) * (2.0 * radius + shortest_arrow);
    let mut make_room = |a: usize, b: usize, between: Point| {
        let apart = places[a] - places[b];
        let (across, up) = (apart.x.abs(), apart.y.abs());
        let need = half(a) + half(b) + between;
        if across > up {
            step.x = step.x.max(need.x / across);
        } else {
            step.y = step.y.max(need.y / up.max(1e-3));
        }
    };
    for a in 0..places.len() {
        for b in 0..a {
            let is_level = (places[a].y - places[b].y).abs() < 0.75;
            let is_stacked = (places[a].x - places[b].x).abs() < 0.75;
            if is_level || is_stacked {
                make_room(a, b, Point::new(1.5 * EM, 1.5 * EM));
            }
        }
    }
    for arrow in &diagram.arrows {
        if let Some((from, to)) = arrow.link() {
            let labelled = arrow.label.size + Point::new(LABEL_MARGINS, LABEL_MARGINS);
            make_room(
                from,
                to,
                labelled.max(Point::new(shortest_arrow, shortest_arrow - EM / 2.0)),
            );
        }
    }
    // Very flat cells would squeeze the slanting arrows together.
    rounded(step.max(Point::new(step.y * 0.7, step.x * 0.55)))
}

/// Up to a whole number of half ems, which reads well in TikZ.
fn rounded(step: Point) -> Point {
    let round = |length: f64| (length / (EM / 2.0) - 1e-6).ceil() * (EM / 2.0);
    Point::new(round(step.x), round(step.y))
}

/// Routes the arrows at `step`, and at wider steps while that clears the figure up.
pub(super) fn spread(
    diagram: &Diagram,
    places: &[Point],
    step: Point,
    advice: &[Advice],
) -> Drawing {
    widened(diagram, places, route(diagram, places, step, advice), advice).1
}

/// `drawing`, or the same with wider steps if that clears it up, and the cost of the room it took.
pub(super) fn widened(
    diagram: &Diagram,
    places: &[Point],
    drawing: Drawing,
    advice: &[Advice],
) -> (f64, Drawing) {
    if diagram.arrows.len() > MOST_ARROWS_WIDENED {
        return (0.0, drawing);
    }
    let step = drawing.step;
    let (mut cost, mut best) = (drawing.flaws.cost(), drawing);
    for growth in [1.15, 1.35, 1.6, 2.0, 2.5] {
        let fee = (growth - 1.0) * (2.0 * places.len() as f64);
        let curable = best.flaws.blemishes - 0.2 * diagram.arrows.len() as f64;
        if best.flaws.collisions == 0 && curable < fee {
            break;
        }
        // The shorter side of a cell is the likelier cause, so it grows faster.
        let grown = |side: f64| {
            (side * growth).max((side * growth * growth).min(step.x.max(step.y) * growth))
        };
        let wider =
            route(diagram, places, rounded(Point::new(grown(step.x), grown(step.y))), advice);
        if wider.flaws.cost() + fee < cost {
            (cost, best) = (wider.flaws.cost() + fee, wider);
        }
    }
    (cost - best.flaws.cost(), best)
}
