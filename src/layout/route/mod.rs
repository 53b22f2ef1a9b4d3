//! Arrows and labels for states that already have their places.
//!
//! Each arrow in turn takes the shape and the label spot that clash least with all the rest, until
//! none wants to move. A round costs O(arrows²).

mod choices;
mod clash;
mod stroke;

use std::collections::BTreeSet;

pub(crate) use choices::GENTLE_BEND;
use choices::Plan;
pub(crate) use clash::Flaws;
use clash::REACH;
pub(crate) use stroke::{
    Angle, Bend, Body, LOOP_REACH, LOOP_SPREAD, Route, START_LENGTH, Side, Spot, Stroke,
};

use super::diagram::Diagram;
use super::geometry::{Cubic, Point, Rect};
use super::text::EM;

/// Past this many arrows, crossings are too many to be worth counting.
const MOST_ARROWS_UNTANGLED: usize = 400;
/// Past this many, arrows no longer make way for each other in pairs.
const MOST_ARROWS_REPAIRED: usize = 60;
/// With more start states, some are bound to be inside the figure.
const MOST_ENTRANCES: usize = 3;
/// So many arrows can meet a state without crowding.
const ENDS_WITH_ROOM: u32 = 9;
/// An arrow that costs more than this is in real trouble.
const TROUBLE: f64 = 5.0;

/// What a layout has in mind for an arrow.
#[derive(Clone, Debug, Default)]
pub(super) enum Advice {
    #[default]
    None,
    /// The bend to begin with.
    Bend(i32),
    /// The side to begin bending to.
    Side(Side),
    /// A curve that clears all states, and the middle of a space kept for its label.
    Spline(Vec<Cubic>, Option<Point>),
}

impl Advice {
    fn favours(&self, plan: Plan) -> bool {
        match (self, plan) {
            (Advice::None, _) | (Advice::Spline(..), Plan::Spline) => true,
            (&Advice::Bend(advised), Plan::Bend(bend)) => bend == Bend::round(advised),
            (Advice::Side(Side::Left), Plan::Bend(bend)) => bend.degrees >= 0,
            (Advice::Side(Side::Right), Plan::Bend(bend)) => bend.degrees <= 0,
            _ => false,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub area: Rect,
    /// `None` if it stands in the space that the layered layout kept for it.
    pub spot: Option<Spot>,
}

/// An arrow as drawn.
#[derive(Clone, Debug)]
pub(crate) struct Trace {
    pub stroke: Stroke,
    pub label: Option<Label>,
    /// The label's box with room for a taller font, or an empty box.
    claim: Rect,
    /// What the shape and the spot cost in themselves.
    price: f64,
}

impl Trace {
    pub fn bounds(&self) -> Rect {
        self.stroke.bounds.union(self.claim)
    }
}

/// A diagram's geometry: a body per state and a trace per arrow.
#[derive(Clone, Debug)]
pub(crate) struct Drawing {
    pub bodies: Vec<Body>,
    pub traces: Vec<Trace>,
    /// The length of one unit of the grid, across and up.
    pub step: Point,
    pub flaws: Flaws,
}

impl Drawing {
    pub fn bounds(&self) -> Rect {
        let bodies = self.bodies.iter().map(|body| body.bounds());
        bodies.chain(self.traces.iter().map(Trace::bounds)).fold(Rect::EMPTY, Rect::union)
    }
}

/// Draws the arrows of states at `places`, which are in units of `step`.
/// `advice` has an entry per arrow, or none at all.
pub(super) fn route(
    diagram: &Diagram,
    places: &[Point],
    step: Point,
    advice: &[Advice],
) -> Drawing {
    let bodies = bodies(diagram, places, step);
    let middle = Rect::holding(bodies.iter().map(|body| body.center)).center();
    let count = diagram.arrows.len();
    let entrance = |start: usize| {
        let center = bodies[start].center;
        Rect::holding([center, center - diagram.forward() * (100.0 * EM)]).grown(1.0)
    };
    let mut degrees = vec![0_u32; bodies.len()];
    diagram.links().flat_map(<[usize; 2]>::from).for_each(|state| degrees[state] += 1);
    let busiest = degrees.into_iter().fold(ENDS_WITH_ROOM, u32::max);
    let mut router = Router {
        end_room: f64::from(ENDS_WITH_ROOM) / f64::from(busiest),
        entrances: diagram.starts().take(MOST_ENTRANCES).map(entrance).collect(),
        diagram,
        advice,
        bodies,
        middle,
        plans: Vec::new(),
        traces: vec![None; count],
        extents: vec![Rect::EMPTY; count],
    };
    let links: BTreeSet<_> = diagram.links().collect();
    router.plans = (0..count).map(|arrow| router.plans_for(arrow, &links)).collect();
    router.run();
    let flaws = router.flaws();
    Drawing {
        traces: router.traces.into_iter().flatten().collect(),
        bodies: router.bodies,
        step,
        flaws,
    }
}

pub(super) fn bodies(diagram: &Diagram, places: &[Point], step: Point) -> Vec<Body> {
    let states = diagram.states.iter().zip(places);
    states
        .map(|(state, place)| Body { center: place.scaled(step), outline: state.outline })
        .collect()
}

struct Router<'a> {
    diagram: &'a Diagram,
    advice: &'a [Advice],
    bodies: Vec<Body>,
    middle: Point,
    /// The share of their usual room that the ends of arrows can hope for.
    end_room: f64,
    /// The way in to each start state, from outside the figure.
    entrances: Vec<Rect>,
    /// For each arrow, from the cheapest to the dearest.
    plans: Vec<Vec<(f64, Plan)>>,
    traces: Vec<Option<Trace>>,
    /// Around each trace, the area in which it can trouble another.
    extents: Vec<Rect>,
}

impl Router<'_> {
    fn run(&mut self) {
        let arrows = &self.diagram.arrows;
        // Those with the least freedom go first: start arrows, short arrows, long ones, loops.
        let urgency = |arrow: usize| match arrows[arrow].link() {
            Some((from, to)) => self.bodies[from].center.distance(self.bodies[to].center),
            None if arrows[arrow].is_loop() => f64::MAX,
            None => 0.0,
        };
        let mut order: Vec<_> = (0..arrows.len()).collect();
        order.sort_by(|&a, &b| urgency(a).total_cmp(&urgency(b)));
        for &arrow in &order {
            let advice = self.advice.get(arrow).unwrap_or(&Advice::None);
            let advised: Vec<_> = self.plans[arrow]
                .iter()
                .copied()
                .filter(|&(_, plan)| advice.favours(plan))
                .collect();
            let trace = self.best(arrow, &advised, f64::INFINITY);
            self.put(arrow, trace);
        }
        let rounds = (2 * MOST_ARROWS_UNTANGLED / arrows.len().max(1)).min(4);
        for _ in 0..rounds {
            let mut moved = order.iter().filter(|&&arrow| self.improve(arrow)).count();
            if moved == 0 && arrows.len() <= MOST_ARROWS_REPAIRED {
                moved = order.iter().filter(|&&arrow| self.repair(arrow)).count();
            }
            if moved == 0 {
                break;
            }
        }
    }

    fn plans_for(&self, index: usize, links: &BTreeSet<(usize, usize)>) -> Vec<(f64, Plan)> {
        let arrow = &self.diagram.arrows[index];
        let (body, outward) = (self.bodies[arrow.to], self.outward(index));
        let mut plans = match arrow.link() {
            Some((from, to)) => {
                choices::for_link(self.bodies[from], body, links.contains(&(to, from)), outward)
            }
            None if arrow.is_loop() => choices::for_loop(body, outward),
            None => choices::for_start(self.diagram.forward()),
        };
        if let Some(Advice::Spline(..)) = self.advice.get(index) {
            // A deep arc would sweep through the ranks that the curve was led between.
            plans.retain(|(_, plan)| matches!(plan, Plan::Bend(bend) if bend.degrees.abs() <= 45));
            plans.push((4.0, Plan::Spline));
        }
        plans.sort_by(|a, b| a.0.total_cmp(&b.0));
        plans
    }

    /// From the middle of the figure to the middle of an arrow.
    fn outward(&self, index: usize) -> Point {
        let arrow = &self.diagram.arrows[index];
        let from = self.bodies[arrow.from.unwrap_or(arrow.to)];
        from.center.towards(self.bodies[arrow.to].center, 0.5) - self.middle
    }

    fn put(&mut self, arrow: usize, trace: Option<Trace>) -> Option<Trace> {
        self.extents[arrow] =
            trace.as_ref().map_or(Rect::EMPTY, |trace| trace.bounds().grown(REACH));
        std::mem::replace(&mut self.traces[arrow], trace)
    }

    /// Moves `arrow` if there is a better way to draw it.
    fn improve(&mut self, arrow: usize) -> bool {
        let better = self.best(arrow, &self.plans[arrow], self.cost(arrow) - 1e-6);
        better.is_some() && self.put(arrow, better).is_some()
    }

    /// Lets an arrow in trouble choose before a neighbour does, if the two then do better.
    fn repair(&mut self, arrow: usize) -> bool {
        if self.cost(arrow) < TROUBLE {
            return false;
        }
        for other in (0..self.traces.len()).filter(|&other| other != arrow) {
            let (Some(a), Some(b)) = (&self.traces[arrow], &self.traces[other]) else { continue };
            if !self.extents[arrow].meets(b.bounds()) || self.between(a, b).cost() < 1.0 {
                continue;
            }
            let mut before = self.cost(other);
            let old_other = self.put(other, None);
            before += self.cost(arrow);
            let first = self.best(arrow, &self.plans[arrow], before);
            let old_arrow = self.put(arrow, first);
            let left = before - self.cost(arrow) - 1e-6;
            if let Some(second) = self.best(other, &self.plans[other], left) {
                self.put(other, Some(second));
                return true;
            }
            self.put(arrow, old_arrow);
            self.put(other, old_other);
        }
        false
    }

    /// The cheapest way to draw `arrow` by one of `plans`, if any costs less than `bound`.
    fn best(&self, arrow: usize, plans: &[(f64, Plan)], mut bound: f64) -> Option<Trace> {
        let text = &self.diagram.arrows[arrow].label;
        let mut best = None;
        for &(price, plan) in plans {
            if price >= bound {
                break;
            }
            let stroke = self.stroke(arrow, plan);
            let cost = match plans.len() == 1 && bound.is_infinite() {
                true => price,
                false => price + self.stroke_flaws(arrow, &stroke, bound - price).cost(),
            };
            if cost >= bound {
                continue;
            }
            if text.is_empty() {
                (bound, best) =
                    (cost, Some(Trace { stroke, label: None, claim: Rect::EMPTY, price }));
                continue;
            }
            let kept = match (plan, self.advice.get(arrow)) {
                (Plan::Spline, Some(&Advice::Spline(_, center))) => center,
                _ => None,
            };
            let spots = choices::spots(&stroke, self.outward(arrow));
            let spots = spots.map(|(fee, spot)| (fee, Some(spot))).chain(kept.map(|_| (4.0, None)));
            let mut found = None;
            for (fee, spot) in spots {
                if cost + fee >= bound {
                    continue;
                }
                let area = match spot {
                    Some(spot) => stroke.label_box(text, spot),
                    None => Rect::around(kept.unwrap_or_default(), text.size * 0.5),
                };
                let total =
                    cost + fee + self.label_flaws(arrow, area, &stroke, bound - cost - fee).cost();
                if total < bound {
                    (bound, found) = (total, Some((fee, Label { area, spot })));
                }
            }
            if let Some((fee, label)) = found {
                let claim = self.claim(arrow, label.area);
                best = Some(Trace { stroke, label: Some(label), claim, price: price + fee });
            }
        }
        best
    }

    fn stroke(&self, index: usize, plan: Plan) -> Stroke {
        let arrow = &self.diagram.arrows[index];
        let (from, to) = (self.bodies[arrow.from.unwrap_or(arrow.to)], self.bodies[arrow.to]);
        match (plan, self.advice.get(index)) {
            (Plan::Bend(bend), _) => Stroke::between(from, to, bend),
            (Plan::Loop(side), _) => Stroke::looped(to, side),
            (Plan::Start(side), _) => Stroke::start(to, side),
            (Plan::Spline, Some(Advice::Spline(curves, _))) => {
                Stroke::new(Route::Spline, curves.clone())
            }
            (Plan::Spline, _) => Stroke::between(from, to, Bend::round(0)),
        }
    }

    /// A label's box, raised to the height of a capital: a browser may use a larger font.
    fn claim(&self, arrow: usize, area: Rect) -> Rect {
        let first = self.diagram.arrows[arrow].label.lines.first();
        let raise = first.map_or(0.0, |line| (0.75 * EM - line.ascent).max(0.0));
        Rect { max: area.max + Point::new(0.0, raise), ..area }
    }

    /// The traces but `arrow`'s own that could trouble something within `area`.
    fn near(&self, arrow: usize, area: Rect) -> impl Iterator<Item = &Trace> {
        let extents = self.extents.iter().enumerate();
        let near = extents.filter(move |&(other, extent)| extent.meets(area) && other != arrow);
        near.filter_map(|(other, _)| self.traces[other].as_ref())
    }

    fn two_strokes(&self, a: &Stroke, b: &Stroke) -> Flaws {
        match self.traces.len() > MOST_ARROWS_UNTANGLED {
            true => Flaws::default(),
            false => clash::two_strokes(a, b, self.end_room),
        }
    }

    fn between(&self, a: &Trace, b: &Trace) -> Flaws {
        self.two_strokes(&a.stroke, &b.stroke)
            + clash::label_and_stroke(a.claim, &b.stroke)
            + clash::label_and_stroke(b.claim, &a.stroke)
            + clash::two_labels(a.claim, b.claim)
    }

    fn stroke_flaws(&self, index: usize, stroke: &Stroke, enough: f64) -> Flaws {
        let arrow = &self.diagram.arrows[index];
        let states = (self.bodies.iter().enumerate())
            .filter(|&(state, _)| state != arrow.to && Some(state) != arrow.from)
            .map(|(_, &body)| clash::stroke_and_state(stroke, body));
        let arrows = self.near(index, stroke.bounds).map(|other| {
            self.two_strokes(stroke, &other.stroke) + clash::label_and_stroke(other.claim, stroke)
        });
        let entrances = self.entrances.iter().map(|&way| clash::stroke_and_entrance(stroke, way));
        sum_until(states.chain(entrances).chain(arrows), enough)
    }

    fn label_flaws(&self, arrow: usize, area: Rect, stroke: &Stroke, enough: f64) -> Flaws {
        let claim = self.claim(arrow, area);
        let around = claim.grown(REACH);
        let states = self.bodies.iter().filter(|body| body.bounds().meets(around));
        let states = states.map(|&body| clash::label_and_state(claim, body));
        let arrows = self.near(arrow, claim).map(|other| {
            clash::label_and_stroke(claim, &other.stroke) + clash::two_labels(claim, other.claim)
        });
        clash::label_and_own_stroke(area, stroke) + sum_until(states.chain(arrows), enough)
    }

    /// All that is wrong with `arrow` as it stands.
    fn flaws_of(&self, arrow: usize) -> Flaws {
        let Some(Trace { stroke, label, price, .. }) = &self.traces[arrow] else {
            return Flaws::blemish(f64::INFINITY);
        };
        let label =
            label.iter().map(|label| self.label_flaws(arrow, label.area, stroke, f64::INFINITY));
        Flaws::blemish(*price) + self.stroke_flaws(arrow, stroke, f64::INFINITY) + label.sum()
    }

    fn cost(&self, arrow: usize) -> f64 {
        self.flaws_of(arrow).cost()
    }

    /// Each arrow is judged against those before it, so that a clash counts once.
    fn flaws(&mut self) -> Flaws {
        let each = (0..self.traces.len()).rev().map(|arrow| {
            self.extents[arrow] = Rect::EMPTY;
            self.flaws_of(arrow)
        });
        each.sum()
    }
}

/// The sum of `all`, or as much of it as costs `enough`.
fn sum_until(mut all: impl Iterator<Item = Flaws>, enough: f64) -> Flaws {
    let add = |sum: Flaws, more: Flaws| {
        let sum = sum + more;
        if sum.cost() < enough { Ok(sum) } else { Err(sum) }
    };
    all.try_fold(Flaws::default(), add).unwrap_or_else(|sum| sum)
}
