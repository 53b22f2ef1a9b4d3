//! The size of a grid's steps: long enough for the states and labels, and no longer.

use super::diagram::{Arrow, Diagram};
use super::geometry::Point;
use super::route::{Advice, Drawing, route};
use super::text::EM;

/// The least length of a level arrow between neighbours.
pub(super) const USUAL_ARROW: f64 = 3.5 * EM;
/// The same in a long and simple figure.
pub(super) const SHORT_ARROW: f64 = 2.5 * EM;
/// What an arrow needs besides its label.
const LABEL_MARGINS: f64 = 1.8 * EM;
/// Between a state and whatever stands next to it.
const ELBOW_ROOM: f64 = 1.5 * EM;
/// Columns stay evenly spaced unless that makes the figure this many times as wide.
const WORTH_UNEVEN: f64 = 1.15;
/// Past this many arrows some label is always in the way, and each further try is slow.
const MOST_ARROWS_WIDENED: usize = 150;

/// States at `places`, which are counted in units of `step`.
#[derive(Clone, Debug)]
pub(super) struct Placement {
    pub places: Vec<Point>,
    pub step: Point,
}

impl Placement {
    /// With the shortest even step at which states stand clear and arrows can bear their labels.
    pub fn even(diagram: &Diagram, places: Vec<Point>, arrow: f64) -> Placement {
        let [across, up] = Axis::both(diagram, &places, arrow);
        let step = Point::new(across.even_step(), up.even_step());
        Placement { places, step: unflattened(step) }
    }

    /// The same in both directions, which keeps the shape of `places`.
    pub fn square(diagram: &Diagram, places: Vec<Point>) -> Placement {
        let Placement { places, step } = Placement::even(diagram, places, USUAL_ARROW);
        Placement { places, step: Point::new(1.0, 1.0) * step.x.max(step.y) }
    }

    /// As `even`, but a few long names or labels widen only their own columns and rows.
    pub fn fitted(diagram: &Diagram, mut places: Vec<Point>, arrow: f64) -> Placement {
        let [across, up] = Axis::both(diagram, &places, arrow);
        let x = across.fit(places.iter_mut().map(|place| &mut place.x).collect());
        let y = up.fit(places.iter_mut().map(|place| &mut place.y).collect());
        Placement { places, step: unflattened(Point::new(x, y)) }
    }

    /// With rows as close as they can be when no arrow or loop stands upright between them.
    pub fn squeezed(mut self, diagram: &Diagram) -> Placement {
        let is_upright = |(from, to): (usize, usize)| self.places[from].x == self.places[to].x;
        let is_slim = |arrow: &Arrow| !arrow.is_loop() && arrow.label.lines.len() <= 1;
        let is_level = diagram.forward().y == 0.0 && !diagram.links().any(is_upright);
        if is_level && diagram.arrows.iter().all(is_slim) {
            let radius = diagram.states.iter().map(|s| s.outline.radius).fold(0.0, f64::max);
            let rows = Point::new(self.step.x, 2.0 * radius + 0.3 * self.step.x);
            self.step = self.step.min(rounded(rows));
        }
        self
    }

    pub fn draw(&self, diagram: &Diagram, advice: &[Advice]) -> Drawing {
        route(diagram, &self.places, self.step, advice)
    }

    /// Routes the arrows, with wider steps if that clears the figure up.
    pub fn spread(&self, diagram: &Diagram, advice: &[Advice]) -> Drawing {
        self.widened(diagram, self.draw(diagram, advice), advice)
    }

    /// `drawing`, or the same with wider steps if that clears it up.
    pub fn widened(&self, diagram: &Diagram, drawing: Drawing, advice: &[Advice]) -> Drawing {
        if diagram.arrows.len() > MOST_ARROWS_WIDENED {
            return drawing;
        }
        let (step, least_room) = (self.step, room_cost(&drawing));
        let mut best = drawing;
        for growth in [1.2, 1.45, 1.75, 2.1, 2.6] {
            // The shorter side of a cell is the likelier cause, so it grows faster.
            let grown = |side: f64| growth * (side * growth).min(step.x.max(step.y));
            let step = rounded(Point::new(grown(step.x), grown(step.y)));
            let fee = cell_cost(step, self.places.len()) - least_room;
            let curable = best.flaws.blemishes - 0.2 * diagram.arrows.len() as f64;
            if best.flaws.collisions == 0 && curable < fee {
                break;
            }
            let wider = route(diagram, &self.places, step, advice);
            if cost(&wider) < cost(&best) {
                best = wider;
            } else if best.flaws.collisions == 0 {
                break;
            }
        }
        best
    }
}

/// The flaws of a drawing on a grid, and the size of its cells.
pub(super) fn cost(drawing: &Drawing) -> f64 {
    drawing.flaws.cost() + room_cost(drawing)
}

fn room_cost(drawing: &Drawing) -> f64 {
    cell_cost(drawing.step, drawing.bodies.len())
}

fn cell_cost(step: Point, states: usize) -> f64 {
    0.8 * states as f64 * libm::log(step.x * step.y / (36.0 * EM * EM))
}

/// Two lines of the grid that must be at least `length` points apart.
struct Need {
    lines: [f64; 2],
    length: f64,
}

impl Need {
    fn steps(&self) -> f64 {
        (self.lines[0] - self.lines[1]).abs().max(1e-3)
    }
}

/// What the columns, or the rows, must make room for.
struct Axis {
    least_step: f64,
    needs: Vec<Need>,
}

impl Axis {
    fn both(diagram: &Diagram, places: &[Point], arrow_length: f64) -> [Axis; 2] {
        let half = |state: usize| diagram.states[state].outline.half_size();
        let radius = (0..places.len()).map(|state| half(state).y).reduce(f64::min);
        let least_step = 2.0 * radius.unwrap_or(0.0) + arrow_length;
        let [mut across, mut up] = [(); 2].map(|()| Axis { least_step, needs: Vec::new() });
        let mut make_room = |p: Point, q: Point, room: Point| {
            let (axis, need) = match (p.x - q.x).abs() > (p.y - q.y).abs() {
                true => (&mut across, Need { lines: [p.x, q.x], length: room.x }),
                false => (&mut up, Need { lines: [p.y, q.y], length: room.y }),
            };
            if need.length > least_step * need.steps() {
                axis.needs.push(need);
            }
        };
        let elbow = Point::new(ELBOW_ROOM, ELBOW_ROOM);
        for (a, &p) in places.iter().enumerate() {
            for (b, &q) in places[..a].iter().enumerate() {
                let (dx, dy) = ((p.x - q.x).abs(), (p.y - q.y).abs());
                if dx < 0.75 || dy < 0.75 {
                    make_room(p, q, half(a) + half(b) + elbow);
                } else {
                    // A pill must not reach into the next column, where arrows run.
                    make_room(p, Point::new(q.x, p.y), half(a).max(half(b)) + elbow);
                }
            }
        }
        let shortest = Point::new(arrow_length, arrow_length - EM / 2.0);
        for arrow in &diagram.arrows {
            let Some((from, to)) = arrow.link() else { continue };
            let labelled = arrow.label.size + Point::new(LABEL_MARGINS, LABEL_MARGINS);
            make_room(places[from], places[to], half(from) + half(to) + labelled.max(shortest));
        }
        [across, up]
    }

    fn even_step(&self) -> f64 {
        self.needs.iter().map(|need| need.length / need.steps()).fold(self.least_step, f64::max)
    }

    /// Moves each coordinate so that every gap is as wide as it needs to be, and gives the step.
    fn fit(mut self, coordinates: Vec<&mut f64>) -> f64 {
        let mut lines: Vec<_> = coordinates.iter().map(|at| **at).collect();
        lines.sort_by(f64::total_cmp);
        lines.dedup();
        let index = |at: f64| lines.partition_point(|&line| line < at);
        let mut gaps: Vec<_> = lines.windows(2).map(|l| (l[1] - l[0]) * self.least_step).collect();
        self.needs.sort_by(|a, b| a.steps().total_cmp(&b.steps()));
        for Need { lines: [a, b], length } in &self.needs {
            let spanned = &mut gaps[index(a.min(*b))..index(a.max(*b))];
            let growth = (length / spanned.iter().sum::<f64>()).max(1.0);
            spanned.iter_mut().for_each(|gap| *gap *= growth);
        }
        let steps = lines.last().zip(lines.first()).map_or(0.0, |(last, first)| last - first);
        let length: f64 = gaps.iter().sum();
        if self.even_step() * steps <= WORTH_UNEVEN * length {
            return self.even_step();
        }
        let step = length / steps;
        let tenths = |gap: &f64| (gap / step * 10.0 - 0.2).ceil();
        for at in coordinates {
            *at = gaps[..index(*at)].iter().map(tenths).sum::<f64>() / 10.0;
        }
        step
    }
}

/// Very flat cells would squeeze the slanting arrows together.
fn unflattened(step: Point) -> Point {
    rounded(step.max(Point::new(step.y * 0.7, step.x * 0.55)))
}

/// Up to a whole number of half ems, which reads well in TikZ.
fn rounded(step: Point) -> Point {
    let round = |length: f64| (length / (EM / 2.0) - 1e-6).ceil() * (EM / 2.0);
    Point::new(round(step.x), round(step.y))
}
