//! How much two parts of a figure get in each other's way.

use std::iter::Sum;
use std::ops::Add;

use super::stroke::{Body, Route, Stroke};
use crate::layout::geometry::{Point, Rect, segments_cross};

const COLLISION: f64 = 60.0;
const CROSSING: f64 = 15.0;
/// Parts further apart than this never trouble each other.
pub(super) const REACH: f64 = 12.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Flaws {
    /// Arrows through states, and labels that touch anything.
    pub collisions: usize,
    pub crossings: usize,
    /// Near misses, and shapes that are second best.
    pub blemishes: f64,
}

impl Flaws {
    const COLLISION: Flaws = Flaws { collisions: 1, crossings: 0, blemishes: 0.0 };

    pub fn blemish(blemishes: f64) -> Flaws {
        Flaws { blemishes, ..Flaws::default() }
    }

    pub fn cost(self) -> f64 {
        self.collision_cost() + CROSSING * self.crossings as f64 + self.blemishes
    }

    pub fn collision_cost(self) -> f64 {
        COLLISION * self.collisions as f64
    }

    /// A collision for a gap under `least`, then a blemish that fades from `worst` to none at `ample`.
    fn of_gap(gap: f64, least: f64, ample: f64, worst: f64) -> Flaws {
        if gap < least {
            Flaws::COLLISION
        } else {
            Flaws::blemish(worst * fade(gap - least, ample - least))
        }
    }
}

impl Add for Flaws {
    type Output = Flaws;

    fn add(self, other: Flaws) -> Flaws {
        Flaws {
            collisions: self.collisions + other.collisions,
            crossings: self.crossings + other.crossings,
            blemishes: self.blemishes + other.blemishes,
        }
    }
}

impl Sum for Flaws {
    fn sum<I: Iterator<Item = Flaws>>(all: I) -> Flaws {
        all.fold(Flaws::default(), Add::add)
    }
}

/// 1 at no distance, falling to 0 at `ample`.
fn fade(distance: f64, ample: f64) -> f64 {
    (1.0 - distance / ample).max(0.0)
}

/// For a state that is not one of the arrow's own.
pub(super) fn stroke_and_state(stroke: &Stroke, body: Body) -> Flaws {
    let gap = stroke.least_gap(body.bounds(), 9.0, |at| body.outline.clearance(body.center, at));
    // An arrow through a state shows a move that is not there, which nothing else outweighs.
    Flaws::of_gap(gap, 1.5, 9.0, 7.0) + Flaws::blemish(if gap < 0.0 { 300.0 } else { 0.0 })
}

/// `end_room` is at most 1, and less where arrows are so many that their ends must crowd.
pub(super) fn two_strokes(a: &Stroke, b: &Stroke, end_room: f64) -> Flaws {
    if !a.bounds.grown(REACH).meets(b.bounds) {
        return Flaws::default();
    }
    let mut flaws = Flaws::default();
    a.each_near(b.bounds.grown(0.1), |one| {
        b.each_near(Rect::spanning(one[0], one[1]).grown(0.1), |other| {
            if segments_cross(one, other) {
                flaws.crossings += 1;
                // The eye loses its way where lines cross at a shallow angle.
                let sine = (one[1] - one[0]).unit().cross((other[1] - other[0]).unit()).abs();
                flaws.blemishes += 6.0 * fade(sine, 0.6);
            }
        });
    });
    // Arrowheads need more room than tails, and loops and start arrows want a side to themselves.
    let is_aloof = |stroke: &Stroke| matches!(stroke.route, Route::Loop { .. } | Route::Start(_));
    let ends = [
        (a.head(), b.head(), 6.2),
        (a.head(), b.tail(), 5.5),
        (a.tail(), b.head(), 5.5),
        (a.tail(), b.tail(), 4.0),
    ];
    for (p, q, ample) in ends {
        if (p - q).dot(p - q) > REACH * REACH {
            continue;
        }
        let apart = p.distance(q);
        flaws.blemishes += 14.0 * end_room * fade(apart, ample * end_room);
        if is_aloof(a) || is_aloof(b) {
            flaws.blemishes += 2.5 * fade(apart, REACH);
        }
    }
    if flaws.crossings == 0 {
        flaws.blemishes += 7.0 * (fade(middle_gap(a, b), 6.0) + fade(middle_gap(b, a), 6.0));
    }
    flaws
}

/// How close the middle of `a` comes to `b`.
fn middle_gap(a: &Stroke, b: &Stroke) -> f64 {
    let count = a.points.len();
    let middle: Point = a.points[(count - 1) / 2].towards(a.points[count / 2], 0.5);
    b.least_gap(Rect::spanning(middle, middle), 6.0, |[p, q]| middle.distance_to_segment(p, q))
}

pub(super) fn label_and_state(label: Rect, body: Body) -> Flaws {
    Flaws::of_gap(body.gap(label), 1.0, 5.0, 2.0)
}

pub(super) fn two_labels(a: Rect, b: Rect) -> Flaws {
    if a.grown(1.0).meets(b) { Flaws::COLLISION } else { Flaws::of_gap(a.gap(b), 0.0, 9.0, 7.0) }
}

fn cuts(stroke: &Stroke, area: Rect) -> bool {
    let mut cuts = false;
    stroke.each_near(area, |segment| cuts |= area.is_cut_by(segment));
    cuts
}

/// For an arrow that is not the label's own. One that passes close could be taken for its owner.
pub(super) fn label_and_stroke(label: Rect, stroke: &Stroke) -> Flaws {
    let gap = stroke.least_gap(label, REACH, |segment| label.gap_to(segment));
    let nearness = fade(gap - 1.5, REACH - 1.5);
    if gap < 1.5 { Flaws::COLLISION } else { Flaws::blemish(9.0 * nearness * nearness) }
}

/// An arrow that passes behind a start arrow hides where the figure begins.
pub(super) fn stroke_and_entrance(stroke: &Stroke, entrance: Rect) -> Flaws {
    let is_link = !matches!(stroke.route, Route::Start(_) | Route::Loop { .. });
    Flaws::blemish(if is_link && cuts(stroke, entrance) { 8.0 } else { 0.0 })
}

pub(super) fn label_and_own_stroke(label: Rect, stroke: &Stroke) -> Flaws {
    if cuts(stroke, label.grown(-0.5)) { Flaws::COLLISION } else { Flaws::default() }
}
