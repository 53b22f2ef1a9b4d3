//! A rough, quick model of a link's curve, for the search. Lengths are in steps of the grid.

use std::f64::consts::FRAC_1_SQRT_2;

use super::graph::{Cell, Link};
use super::index::Extent;
use crate::layout::flow::members;
use crate::layout::geometry::{Point, Rect, segments};

const CROSSING: f64 = 15.0;
/// The cost of two links that leave a state almost together.
pub(super) const SQUEEZE: f64 = 8.0;
const RADIUS: f64 = 0.2;

/// One of the bends that the search tries.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bend {
    /// To the left, going from the link's first end to its second.
    pub degrees: i32,
    /// The unit vector at that angle.
    turn: Point,
    price: f64,
    /// On a shorter link it would gain too little room to be worth trying.
    shortest: f64,
}

const COS_30: f64 = 0.866;
/// From the cheapest to the dearest.
pub(super) const BENDS: [Bend; 5] = [
    Bend { degrees: 0, turn: Point::new(1.0, 0.0), price: 0.0, shortest: 0.0 },
    Bend { degrees: 30, turn: Point::new(COS_30, 0.5), price: 1.2, shortest: 1.5 },
    Bend { degrees: -30, turn: Point::new(COS_30, -0.5), price: 1.2, shortest: 1.5 },
    Bend { degrees: 60, turn: Point::new(0.5, COS_30), price: 3.0, shortest: 1.9 },
    Bend { degrees: -60, turn: Point::new(0.5, -COS_30), price: 3.0, shortest: 1.9 },
];

impl Bend {
    pub fn suits(self, chord: Point) -> bool {
        chord.dot(chord) >= self.shortest * self.shortest
    }

    pub fn price(self, link: Link) -> f64 {
        if link.is_two_way && self.degrees != 0 { 5.0 + 1.5 * self.price } else { self.price }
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
    pub extent: Extent,
}

impl Wire {
    pub fn new(link: Link, [from, to]: [Point; 2], bend: Bend) -> Wire {
        let (ahead, turn) = ((to - from).unit(), bend.turn);
        let exits = [ahead.turned(turn), ahead.turned(Point::new(-turn.x, turn.y))];
        let (tail, head) = (from + exits[0] * RADIUS, to + exits[1] * RADIUS);
        if bend.degrees == 0 {
            let extent = Extent::of(Rect::spanning(tail, head));
            return Wire { link, bend, points: [tail, head, head, head, head], exits, extent };
        }
        // The router's curve at a quarter, a half and three quarters of the way.
        let at =
            |along: f64, aside: f64| tail + (head - tail).turned(Point::new(along, aside * turn.y));
        let quarter = 0.156 + 0.11 * turn.x;
        let points = [tail, at(quarter, 0.22), at(0.5, 0.294), at(1.0 - quarter, 0.22), head];
        Wire { link, bend, points, exits, extent: Extent::of(Rect::holding(points)) }
    }

    /// How near to a state's centre it may pass.
    fn room(&self) -> f64 {
        let single = if self.bend.degrees == 0 { 0.4 } else { 0.32 };
        single + if self.link.is_two_way { 0.07 } else { 0.0 }
    }

    /// Where the centre of a state that it hits could be.
    pub fn reach(&self) -> Extent {
        self.extent.around_states()
    }

    /// The set of eighths of a turn, from east, in which it leaves no room for a loop on `state`.
    pub fn taken_sides(&self, state: usize) -> u8 {
        let Point { x, y } = self.exits[usize::from(self.link.ends[1] == state)];
        let (rising, falling) = ((x + y) * FRAC_1_SQRT_2, (y - x) * FRAC_1_SQRT_2);
        let least = if self.link.is_two_way { 0.65 } else { 0.75 };
        let cosines = [x, rising, y, falling, -x, -rising, -y, -falling];
        cosines.iter().rev().fold(0, |sides, &cosine| sides << 1 | u8::from(cosine > least))
    }

    fn segments(&self) -> impl Iterator<Item = [Point; 2]> {
        segments(&self.points[..if self.bend.degrees == 0 { 2 } else { 5 }])
    }

    /// Whether it runs through or brushes a state at `place`.
    pub fn hits(&self, place: Point) -> bool {
        let room = self.room();
        let is_near = |[a, b]: [Point; 2]| {
            let (along, to_place) = (b - a, place - a);
            let (share, squared) = (to_place.dot(along), along.dot(along));
            let beyond = share - share.clamp(0.0, squared);
            let aside = to_place.cross(along);
            beyond * beyond + aside * aside < room * room * squared
        };
        self.segments().fold(false, |hits, segment| hits | is_near(segment))
    }

    /// Whether it passes to the left of a start state, where the start arrow comes in.
    pub fn shuts_in(&self, start: Cell) -> bool {
        let place = start.place();
        let lane = Rect { min: place - Point::new(9.0, 0.11), max: place + Point::new(-0.1, 0.11) };
        self.extent.is_left_of(start) && self.segments().any(|segment| lane.is_cut_by(segment))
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
                cost = if cosine > least { SQUEEZE } else { 2.5 };
            }
            if self.bend.degrees == 0 && other.bend.degrees == 0 {
                return cost;
            }
        }
        if !self.extent.meets(other.extent) {
            return cost;
        }
        let lanes = |wire: &Wire| 1 + u32::from(wire.link.is_two_way);
        cost + CROSSING * f64::from(self.crossings(other) * lanes(self) * lanes(other))
    }

    fn crossings(&self, other: &Wire) -> u32 {
        // The set of a wire's segments whose ends lie on either side of a line.
        let straddling = |wire: &Wire, [a, b]: [Point; 2]| {
            let is_left = |point: &Point| u32::from((b - a).cross(*point - a) > 0.0);
            let left = wire.points.iter().rev().fold(0, |set, point| set << 1 | is_left(point));
            u64::from((left ^ left >> 1) & 0b1111)
        };
        let (simpler, rest) = if self.bend.degrees == 0 { (self, other) } else { (other, self) };
        let mut count = 0;
        for [a, b] in simpler.segments() {
            for index in members(straddling(rest, [a, b])) {
                let [c, d] = [rest.points[index], rest.points[index + 1]];
                count += u32::from(((d - c).cross(a - c) > 0.0) != ((d - c).cross(b - c) > 0.0));
            }
        }
        count
    }
}
