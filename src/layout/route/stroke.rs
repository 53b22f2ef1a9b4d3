//! The shapes that an arrow can take, and the spots for its label.
//!
//! Each is computed as TikZ computes it, so `bend left=30` draws the curve that was judged here.

use crate::layout::diagram::PADDING;
use crate::layout::geometry::{Cubic, Outline, Point, Rect, segments};
use crate::layout::text::{EM, Text};

/// How far TikZ puts a bend's control points from its ends, as a share of its chord.
const BEND_REACH: f64 = 0.3915;
/// The same for a loop, as a length.
pub(crate) const LOOP_REACH: f64 = 2.1 * EM;
/// In degrees, from the middle of a loop on a circle to each of its ends.
pub(crate) const LOOP_SPREAD: i32 = 15;
pub(crate) const START_LENGTH: f64 = 1.5 * EM;
const SAMPLES_PER_CURVE: usize = 8;

/// A direction in degrees, anticlockwise from east.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Angle(pub i32);

impl Angle {
    pub fn vector(self) -> Point {
        Point::at_angle(f64::from(self.0))
    }
}

/// The shape of an arc.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bend {
    /// It sets out this far to the left of the straight line.
    pub degrees: i32,
    /// As in TikZ: below 1 the arc is flatter than a circle's, and above 1 it is higher.
    pub looseness: f64,
}

impl Bend {
    pub const fn round(degrees: i32) -> Bend {
        Bend { degrees, looseness: 1.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Route {
    Straight,
    Bend(Bend),
    /// Leaves `spread` degrees anticlockwise of `side`, and comes back as far clockwise.
    Loop {
        side: Angle,
        spread: i32,
    },
    /// A start arrow that comes in from this side.
    Start(Angle),
    /// A curve from the layered layout.
    Spline,
}

/// As seen travelling along the arrow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

/// A label's place beside its arrow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spot {
    /// From 0 at the tail to 1 at the head.
    pub time: f64,
    pub side: Side,
}

/// A state where it stands.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Body {
    pub center: Point,
    pub outline: Outline,
}

impl Body {
    pub fn border(self, ray: Point) -> Point {
        self.center + self.outline.border(ray)
    }

    pub fn bounds(self) -> Rect {
        Rect::around(self.center, self.outline.half_size())
    }

    /// The width of the gap to a box; negative if they overlap.
    pub fn gap(self, other: Rect) -> f64 {
        self.outline.core(self.center).gap(other) - self.outline.radius
    }
}

/// An arrow's line, from border to border.
#[derive(Clone, Debug)]
pub(crate) struct Stroke {
    pub route: Route,
    /// Never empty.
    pub curves: Vec<Cubic>,
    /// A broken line close to the curves.
    pub points: Vec<Point>,
    pub bounds: Rect,
    /// The bounds of each curve, if there are several.
    parts: Vec<Rect>,
}

impl Stroke {
    pub fn new(route: Route, curves: Vec<Cubic>) -> Stroke {
        let count = match route {
            Route::Straight | Route::Start(_) => 1,
            _ => SAMPLES_PER_CURVE,
        };
        let mut points = Vec::with_capacity(1 + count * curves.len());
        points.push(curves[0].0[0]);
        for curve in &curves {
            points.extend((1..=count).map(|step| curve.at(step as f64 / count as f64)));
        }
        let bounds = |points: &[Point]| Rect::holding(points.iter().copied());
        let parts = match curves.len() {
            1 => Vec::new(),
            _ => points.windows(count + 1).step_by(count).map(bounds).collect(),
        };
        Stroke { route, bounds: bounds(&points), parts, curves, points }
    }

    /// Calls `visit` with each segment whose bounds meet `area`.
    pub fn each_near(&self, area: Rect, mut visit: impl FnMut([Point; 2])) {
        if !area.meets(self.bounds) {
            return;
        }
        for curve in 0..self.curves.len() {
            if self.parts.get(curve).is_some_and(|part| !area.meets(*part)) {
                continue;
            }
            let points = self.points[curve * SAMPLES_PER_CURVE..].windows(2);
            for pair in points.take(SAMPLES_PER_CURVE) {
                if area.meets(Rect::spanning(pair[0], pair[1])) {
                    visit([pair[0], pair[1]]);
                }
            }
        }
    }

    /// The least that `gap` gives for any segment near `area`, or else `most`.
    pub fn least_gap(&self, area: Rect, most: f64, gap: impl Fn([Point; 2]) -> f64) -> f64 {
        let mut least = most;
        self.each_near(area.grown(most), |segment| least = least.min(gap(segment)));
        least
    }

    /// Straight for a bend of 0 degrees.
    pub fn between(from: Body, to: Body, bend: Bend) -> Stroke {
        let Bend { degrees, looseness } = bend;
        let ahead = (to.center - from.center).unit();
        let turn = if degrees == 0 { Point::new(1.0, 0.0) } else { Angle(degrees).vector() };
        let back = Point::new(-turn.x, turn.y);
        let (tail, head) = (from.border(ahead.turned(turn)), to.border(ahead.turned(back)));
        if degrees == 0 {
            return Stroke::new(Route::Straight, vec![Cubic::line(tail, head)]);
        }
        let reach = (head - tail) * (BEND_REACH * looseness);
        let curve = Cubic([tail, tail + reach.turned(turn), head + reach.turned(back), head]);
        Stroke::new(Route::Bend(bend), vec![curve])
    }

    pub fn looped(body: Body, side: Angle) -> Stroke {
        // Far from the centre of a pill, the usual 15° would set the ends too wide apart.
        let distance = body.outline.border(side.vector()).length();
        let spread = ((260.0 / distance).round() as i32).clamp(2, LOOP_SPREAD);
        let [out, back] = [side.0 + spread, side.0 - spread].map(|angle| Angle(angle).vector());
        let (tail, head) = (body.border(out), body.border(back));
        let curve = Cubic([tail, tail + out * LOOP_REACH, head + back * LOOP_REACH, head]);
        Stroke::new(Route::Loop { side, spread }, vec![curve])
    }

    pub fn start(body: Body, side: Angle) -> Stroke {
        let head = body.border(side.vector());
        let curve = Cubic::line(head + side.vector() * START_LENGTH, head);
        Stroke::new(Route::Start(side), vec![curve])
    }

    pub fn tail(&self) -> Point {
        self.points[0]
    }

    pub fn head(&self) -> Point {
        self.points[self.points.len() - 1]
    }

    pub fn length(&self) -> f64 {
        segments(&self.points).map(|[a, b]| a.distance(b)).sum()
    }

    /// The point at `time`, and the direction of travel there.
    pub fn at(&self, time: f64) -> (Point, Point) {
        if let [curve] = self.curves[..] {
            return (curve.at(time), curve.heading(time));
        }
        let mut left = self.length() * time;
        for [a, b] in segments(&self.points) {
            let length = a.distance(b);
            if left < length {
                return (a.towards(b, left / length), (b - a).unit());
            }
            left -= length;
        }
        (self.head(), (self.head() - self.tail()).unit())
    }

    /// The box of `text` at `spot`. As with TikZ's `auto`, a side or a corner faces the curve.
    pub fn label_box(&self, text: &Text, spot: Spot) -> Rect {
        let (point, heading) = self.at(spot.time);
        let away = heading.left() * if spot.side == Side::Left { 1.0 } else { -1.0 };
        let sign = |part: f64| if part.abs() <= 0.05 { 0.0 } else { part.signum() };
        let half = text.size * 0.5;
        let padded = half + Point::new(PADDING, PADDING);
        Rect::around(point + padded.scaled(Point::new(sign(away.x), sign(away.y))), half)
    }
}
