//! A rough, quick model of a link's curve, for the search. Lengths are in steps of the grid.

use super::graph::Link;
use crate::layout::geometry::{Point, Rect, segments, segments_cross};

pub(super) const CROSSING: f64 = 10.0;
const RADIUS: f64 = 0.2;

/// One of the bends that the search tries.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bend {
    /// To the left, going from the link's first end to its second.
    pub degrees: i32,
    /// The unit vector at that angle.
    turn: Point,
    price: f64,
}

const COS_30: f64 = 0.866;
/// From the cheapest to the dearest.
pub(super) const BENDS: [Bend; 5] = [
    Bend { degrees: 0, turn: Point::new(1.0, 0.0), price: 0.0 },
    Bend { degrees: 30, turn: Point::new(COS_30, 0.5), price: 1.2 },
    Bend { degrees: -30, turn: Point::new(COS_30, -0.5), price: 1.2 },
    Bend { degrees: 60, turn: Point::new(0.5, COS_30), price: 3.0 },
    Bend { degrees: -60, turn: Point::new(0.5, -COS_30), price: 3.0 },
];

impl Bend {
    pub fn price(self, link: Link) -> f64 {
        if link.is_two_way { 2.5 * self.price } else { self.price }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Wire {
    pub link: Link,
    pub bend: Bend,
    /// A straight wire uses only the first two.
    points: [Point; 5],
    /// The direction in which it leaves each end.
    exits: [Point; 2],
    bounds: Rect,
}

impl Wire {
    pub fn new(link: Link, [from, to]: [Point; 2], bend: Bend) -> Wire {
        let (ahead, turn) = ((to - from).unit(), bend.turn);
        let exits = [ahead.turned(turn), ahead.turned(Point::new(-turn.x, turn.y))];
        let (tail, head) = (from + exits[0] * RADIUS, to + exits[1] * RADIUS);
        if bend.degrees == 0 {
            let bounds = Rect::holding([tail, head]);
            return Wire { link, bend, points: [tail, head, head, head, head], exits, bounds };
        }
        // The router's curve at a quarter, a half and three quarters of the way.
        let at =
            |along: f64, aside: f64| tail + (head - tail).turned(Point::new(along, aside * turn.y));
        let quarter = 0.156 + 0.11 * turn.x;
        let points = [tail, at(quarter, 0.22), at(0.5, 0.294), at(1.0 - quarter, 0.22), head];
        Wire { link, bend, points, exits, bounds: Rect::holding(points) }
    }

    fn segments(&self) -> impl Iterator<Item = [Point; 2]> {
        segments(&self.points[..if self.bend.degrees == 0 { 2 } else { 5 }])
    }

    /// Whether it runs through or brushes a state at `place`.
    pub fn hits(&self, place: Point) -> bool {
        let room = if self.bend.degrees == 0 { 0.4 } else { 0.32 }
            + if self.link.is_two_way { 0.07 } else { 0.0 };
        self.bounds.grown(room).meets(Rect { min: place, max: place })
            && self.segments().any(|[a, b]| place.distance_to_segment(a, b) < room)
    }

    /// Whether it passes to the left of a start state at `place`, where the start arrow comes in.
    pub fn shuts_in(&self, place: Point) -> bool {
        let lane = Rect { min: place - Point::new(9.0, 0.11), max: place + Point::new(-0.1, 0.11) };
        lane.meets(self.bounds) && self.segments().any(|segment| lane.is_cut_by(segment))
    }

    /// The cost of crossing `other`, and of leaving a state too close beside it.
    pub fn clash(&self, other: &Wire) -> f64 {
        let mut cost = 0.0;
        let ([a, b], [c, d]) = (self.link.ends, other.link.ends);
        if (a == c) | (a == d) | (b == c) | (b == d) {
            let (mine, theirs) = ((b == c) | (b == d), (a == d) | (b == d));
            let cosine = self.exits[usize::from(mine)].dot(other.exits[usize::from(theirs)]);
            // The cosines of 24°, 38° and 52°, and of about half those: a pair of arrows is wide.
            let pairs = usize::from(self.link.is_two_way) + usize::from(other.link.is_two_way);
            let (ample, least) = [(0.913, 0.97), (0.788, 0.9), (0.616, 0.77)][pairs];
            if cosine > ample {
                cost = if cosine > least { 8.0 } else { 2.5 };
            }
            if self.bend.degrees == 0 && other.bend.degrees == 0 {
                return cost;
            }
        }
        if self.bounds.grown(0.01).meets(other.bounds) {
            let lanes = |wire: &Wire| if wire.link.is_two_way { 2.0 } else { 1.0 };
            for one in self.segments() {
                let crossings = other.segments().filter(|&two| segments_cross(one, two)).count();
                cost += crossings as f64 * CROSSING * lanes(self) * lanes(other);
            }
        }
        cost
    }
}
