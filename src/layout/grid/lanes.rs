//! Machines that read one way: chains, trees of words, and Thompson's nested forks and joins.
//!
//! Each branch of a fork takes a lane, and arrows that skip ahead or go back become arcs. These
//! shapes are known from every textbook, so they are built directly and not searched for.

use crate::layout::diagram::Diagram;
use crate::layout::flow::{Flow, closure, has, members};
use crate::layout::geometry::Point;
use crate::layout::route::{Advice, Drawing, Side};
use crate::layout::spacing::{Placement, SHORT_ARROW, USUAL_ARROW};

/// In points. A longer figure is folded, since it would have to shrink too far to fit a page.
const LONGEST_ROW: f64 = 620.0;
/// A chain of at most this many states may have nearly as many arcs.
const SHORT_CHAIN: usize = 8;
/// About how high an arc rises, as a share of its span.
const ARC_RISE: f64 = 0.25;

/// `None` unless the diagram has such a shape and comes out clean.
pub(super) fn draw(diagram: &Diagram, flow: &Flow) -> Option<Drawing> {
    let lanes = Lanes::of(flow);
    let count = diagram.states.len();
    let arcs: Vec<_> = diagram
        .links()
        .filter(|&(a, b)| !has(lanes.next[a], b) && !has(lanes.next[b], a))
        .collect();
    let is_chain = flow.depths.contains(&(count - 1));
    let most_arcs = if is_chain && count <= SHORT_CHAIN { count - 1 } else { count / 2 };
    let has_paired_arc = arcs.iter().any(|&(from, to)| has(flow.targets[to], from));
    if has_paired_arc || arcs.len() > most_arcs || !diagram.same_rank.is_empty() {
        return None;
    }
    let mut places =
        lanes.places().filter(|_| diagram.starts().all(|start| flow.ranks[start] == 0))?;
    // Thompson's arcs nest. Where others overlap, two rows show the machine better than one.
    let overlap = arcs.iter().any(|&a| arcs.iter().any(|&b| interleave(&places, a, b)));
    let is_level = |&(from, to): &(usize, usize)| places[from].y == places[to].y;
    if !arcs.iter().all(is_level) || (overlap && !is_chain) {
        return None;
    }
    let are_above = sides(&arcs, &places);
    fold(diagram, &arcs, &mut places);
    open_fans(diagram, &mut places);

    let advise = |(from, to): (usize, usize)| {
        let is_above = are_above[arcs.iter().position(|&arc| arc == (from, to))?];
        let left = diagram.oriented(places[to] - places[from]).left();
        let is_left = (left.dot(diagram.oriented(Point::new(0.0, 1.0))) > 0.0) == is_above;
        Some(Advice::Side(if is_left { Side::Left } else { Side::Right }))
    };
    let advice =
        diagram.arrows.iter().map(|arrow| arrow.link().and_then(advise).unwrap_or_default());
    let advice: Vec<_> = advice.collect();
    let places: Vec<_> = places.iter().map(|&place| diagram.oriented(place)).collect();
    let drawing = placement(diagram, places).squeezed(diagram).spread(diagram, &advice);
    let allowed = 3.0 + 0.4 * count as f64 + 7.0 * arcs.len() as f64;
    let is_tower = drawing.bounds().size().y > LONGEST_ROW.max(drawing.bounds().size().x)
        && diagram.forward().y == 0.0;
    let flaws = drawing.flaws;
    (flaws.collisions + flaws.crossings == 0 && flaws.blemishes <= allowed && !is_tower)
        .then_some(drawing)
}

fn placement(diagram: &Diagram, places: Vec<Point>) -> Placement {
    let arrow = if places.len() > SHORT_CHAIN { SHORT_ARROW } else { USUAL_ARROW };
    Placement::fitted(diagram, places, arrow)
}

/// States with their places, about the level line through the first.
#[derive(Default)]
struct Block {
    places: Vec<(usize, Point)>,
    /// From its highest lane to its lowest.
    height: f64,
}

struct Lanes<'a> {
    ranks: &'a [usize],
    /// For each state, its onward targets that no longer path leads to.
    next: Vec<u64>,
    /// For each state, itself and all that lies onward.
    beyond: Vec<u64>,
}

impl Lanes<'_> {
    fn of(flow: &Flow) -> Lanes<'_> {
        let reach = closure(&flow.onward);
        let direct =
            |&targets: &u64| members(targets).fold(targets, |left, target| left & !reach[target]);
        Lanes {
            ranks: &flow.ranks,
            next: flow.onward.iter().map(direct).collect(),
            beyond: reach.iter().enumerate().map(|(state, reach)| reach | 1 << state).collect(),
        }
    }

    /// `None` unless the forks and joins nest.
    fn places(&self) -> Option<Vec<Point>> {
        let count = self.ranks.len();
        let roots =
            (0..count).filter(|&state| self.ranks[state] == 0).fold(0, |set, root| set | 1 << root);
        let mut places = vec![Point::default(); count];
        for (state, place) in self.block(roots, None, &mut 0)?.places {
            places[state] = place;
        }
        Some(places)
    }

    /// Everything from the set `heads` up to `stop`. Each level of recursion places a new state.
    fn block(&self, mut heads: u64, stop: Option<usize>, placed: &mut u64) -> Option<Block> {
        let mut block = Block::default();
        while let Some(first) =
            members(heads).next().filter(|&first| Some(first) != stop || heads != 1 << first)
        {
            if heads == 1 << first {
                if has(*placed, first) {
                    return None;
                }
                *placed |= heads;
                block.places.push((first, Point::new(self.ranks[first] as f64, 0.0)));
                heads = self.next[first];
                continue;
            }
            let common = members(heads).fold(u64::MAX, |common, head| common & self.beyond[head]);
            let join = members(common).min_by_key(|&state| self.ranks[state]);
            let branches = members(heads).map(|head| self.block(1 << head, join, placed));
            let branches: Vec<_> = branches.collect::<Option<_>>()?;
            let height = branches.iter().map(|branch| branch.height + 1.0).sum::<f64>() - 1.0;
            let mut top = height / 2.0;
            for branch in branches {
                let xs = branch.places.iter().map(|(_, place)| place.x);
                let (start, end) = (xs.clone().fold(f64::MAX, f64::min), xs.fold(0.0, f64::max));
                let spare = join.map_or(0.0, |join| (self.ranks[join] as f64 - 1.0 - end).max(0.0));
                // A short branch stands midway between the fork and the join. A far shorter one is
                // drawn out, or its first and last arrows would graze the other branches.
                let stretch = if spare > 2.0 && end > start { spare / (end - start) } else { 0.0 };
                let moved = |at: Point| {
                    let shift = if stretch > 0.0 { stretch * (at.x - start) } else { spare / 2.0 };
                    at + Point::new((2.0 * shift).round() / 2.0, top - branch.height / 2.0)
                };
                block.places.extend(branch.places.iter().map(|&(state, at)| (state, moved(at))));
                top -= branch.height + 1.0;
            }
            block.height = block.height.max(height);
            heads = join.map_or(0, |join| 1 << join);
        }
        Some(block)
    }
}

fn span(places: &[Point], (from, to): (usize, usize)) -> (f64, f64) {
    (places[from].x.min(places[to].x), places[from].x.max(places[to].x))
}

/// Whether two arcs on one lane would cross if they went the same side of it.
fn interleave(places: &[Point], a: (usize, usize), b: (usize, usize)) -> bool {
    let ((a0, a1), (b0, b1)) = (span(places, a), span(places, b));
    places[a.0].y == places[b.0].y
        && ((a0 < b0 && b0 < a1 && a1 < b1) || (b0 < a0 && a0 < b1 && b1 < a1))
}

/// Whether each arc goes above its states: away from the middle, and opposite those it would cross.
fn sides(arcs: &[(usize, usize)], places: &[Point]) -> Vec<bool> {
    let mut sides = vec![None; arcs.len()];
    for (first, &(from, to)) in arcs.iter().enumerate() {
        let height = places[from].y;
        let is_above = if height == 0.0 { places[from].x < places[to].x } else { height > 0.0 };
        let mut pending = vec![(first, is_above)];
        while let Some((arc, is_above)) = pending.pop() {
            if sides[arc].is_none() {
                sides[arc] = Some(is_above);
                let rivals =
                    (0..arcs.len()).filter(|&other| interleave(places, arcs[arc], arcs[other]));
                pending.extend(rivals.map(|other| (other, !is_above)));
            }
        }
    }
    sides.into_iter().flatten().collect()
}

/// Widens the gaps in which arrows fan out to distant lanes, so that they can stay straight.
fn open_fans(diagram: &Diagram, places: &mut [Point]) {
    let mut fans = Vec::<(f64, f64)>::new();
    for link @ (from, to) in diagram.links() {
        let (left, right) = span(places, link);
        let extra = ((places[from].y - places[to].y).abs() - 1.0).ceil().clamp(0.0, 4.0) / 2.0;
        match fans.iter_mut().find(|fan| fan.0 == left) {
            _ if right - left != 1.0 => {}
            Some(fan) => fan.1 = fan.1.max(extra),
            None => fans.push((left, extra)),
        }
    }
    for place in places {
        place.x += fans.iter().filter(|fan| fan.0 < place.x).map(|fan| fan.1).sum::<f64>();
    }
}

/// Breaks a long figure into rows that run to and fro, at points where one arrow alone passes.
fn fold(diagram: &Diagram, arcs: &[(usize, usize)], places: &mut [Point]) {
    let flat = places.to_vec();
    let length = flat.iter().map(|place| place.x).fold(0.0, f64::max);
    let rows = (length * placement(diagram, flat.clone()).step.x / LONGEST_ROW).ceil();
    let is_bridge = |cut: &f64| {
        let mut spans = diagram
            .links()
            .filter(|&link| span(&flat, link).0 < *cut && *cut < span(&flat, link).1);
        let is_on_axis = |(from, to): (usize, usize)| flat[from].y == 0.0 && flat[to].y == 0.0;
        spans.next().is_some_and(is_on_axis) && spans.next().is_none()
    };
    let bridges: Vec<_> = (1..length as usize - usize::from(length > 0.0))
        .map(|x| x as f64 + 0.5)
        .filter(is_bridge)
        .collect();
    let nearest = |goal: f64| {
        bridges.iter().copied().min_by(|a, b| (a - goal).abs().total_cmp(&(b - goal).abs()))
    };
    let mut cuts: Vec<_> =
        (1..rows as usize).filter_map(|row| nearest(length * row as f64 / rows + 0.25)).collect();
    cuts.dedup();
    cuts.push(length + 0.5);

    // `origin` is where the row's first state goes; `room` is how far the last row reached down.
    let (mut start, mut origin, mut way, mut room) = (-0.5, Point::default(), 1.0, None);
    for end in cuts {
        let is_in_row = |state: &usize| (start..end).contains(&flat[*state].x);
        let lanes = (0..flat.len()).filter(is_in_row).map(|state| flat[state].y.abs());
        let spans = arcs.iter().filter(|arc| is_in_row(&arc.0)).map(|&arc| span(&flat, arc));
        let reach =
            lanes.chain(spans.map(|(left, right)| ARC_RISE * (right - left))).fold(0.0, f64::max);
        origin.y -=
            room.replace(reach).map_or(0.0, |above| ((above + reach + 1.0) * 2.0).round() / 2.0);
        for state in (0..flat.len()).filter(is_in_row) {
            places[state] = origin + Point::new(way * (flat[state].x - start - 0.5), flat[state].y);
        }
        origin.x += way * (end - start - 1.0);
        (start, way) = (end, -way);
    }
}
