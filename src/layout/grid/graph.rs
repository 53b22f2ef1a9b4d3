//! The bare graph that the search places, and what each link's length and direction cost.

use std::collections::BTreeMap;

use crate::layout::diagram::Diagram;
use crate::layout::flow::{Flow, closure, has, members};
use crate::layout::geometry::Point;
use crate::layout::spacing::least_step;

/// Sets of states and of links are the bits of a word.
const MOST_STATES: usize = 32;
const MOST_LINKS: usize = 64;
/// The width of the text on a page, in points, with a little shrinking allowed.
const PAGE_WIDTH: f64 = 440.0;

/// A place on the grid, counted in half steps so that a state can stand between two rows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cell {
    pub x: i32,
    pub y: i32,
}

impl Cell {
    /// Both coordinates are less than this, and not negative.
    pub const SIDE: i32 = 64;

    pub fn place(self) -> Point {
        Point::new(f64::from(self.x), f64::from(self.y)) * 0.5
    }

    /// Whether the two are less than a step apart.
    pub fn crowds(self, other: Cell) -> bool {
        ((self.x - other.x).abs() < 2) & ((self.y - other.y).abs() < 2)
    }
}

/// The one or two arrows between a pair of states.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub ends: [usize; 2],
    pub is_two_way: bool,
    /// Whether it leads away from the start.
    pub is_onward: bool,
    /// How much it matters that the second end lies to the right of the first.
    pub pull: f64,
}

impl Link {
    pub fn other_end(self, state: usize) -> usize {
        self.ends[usize::from(self.ends[0] == state)]
    }

    /// The cost of its length and direction.
    pub fn span_cost(self, cells: &[Cell]) -> f64 {
        let [from, to] = self.ends.map(|end| cells[end]);
        let (across, up) = ((to.x - from.x).abs(), (to.y - from.y).abs());
        let excess = f64::from(across * across + up * up).sqrt() / 2.0 - 1.0;
        let slant = match (across.min(up), across.max(up)) {
            (0, _) => 0.0,
            (1, 2) => 0.15,
            (short, long) if short == long => 0.2,
            (short, long) if 2 * short == long => 0.5,
            _ => 0.8,
        };
        let against = match to.x - from.x {
            2.. => 0.0,
            1 => 0.6,
            0 => 0.8,
            _ => 1.8,
        };
        let weight = if self.is_two_way { 1.5 } else { 1.0 };
        weight * (excess * (1.2 + 0.25 * excess) + slant) + self.pull * against
    }
}

pub(super) struct Graph {
    pub links: Vec<Link>,
    /// For each state, the set of its links.
    pub touching: Vec<u64>,
    pub starts: u64,
    pub flow: Flow,
    /// A state, and two that it leads to or that lead to it. They look best as a wishbone.
    pub forks: Vec<[usize; 3]>,
    /// A state with one way in and one way on, and its two neighbours. They look best in line.
    pub passages: Vec<[usize; 3]>,
    pub same_rank: Vec<Vec<usize>>,
    /// How many steps fit across a page.
    pub page_steps: f64,
}

impl Graph {
    /// `None` if the diagram is too large to search.
    pub fn of(diagram: &Diagram, flow: Flow) -> Option<Graph> {
        let (count, links) = (diagram.states.len(), links(&flow));
        if count > MOST_STATES || links.len() > MOST_LINKS {
            return None;
        }
        let mut touching = vec![0; count];
        for (index, link) in links.iter().enumerate() {
            link.ends.iter().for_each(|&end| touching[end] |= 1 << index);
        }
        let (mut forks, mut passages) = (Vec::new(), Vec::new());
        for state in 0..count {
            let onward =
                members(touching[state]).map(|link| links[link]).filter(|link| link.is_onward);
            let (outs, ins): (Vec<_>, Vec<_>) = onward.partition(|link| link.ends[0] == state);
            let triple = |a: &Link, b: &Link| [state, a.other_end(state), b.other_end(state)];
            for side in [&outs, &ins] {
                if let [a, b] = &side[..] {
                    forks.push(triple(a, b));
                }
            }
            if let ([a], [b]) = (&ins[..], &outs[..]) {
                passages.push(triple(a, b));
            }
        }
        let line: Vec<_> = (0..count).map(|state| Point::new(state as f64, 0.0)).collect();
        Some(Graph {
            links,
            touching,
            starts: diagram.starts().fold(0, |set, start| set | 1 << start),
            flow,
            forks,
            passages,
            same_rank: diagram.same_rank.clone(),
            page_steps: (PAGE_WIDTH / least_step(diagram, &line).x - 1.0).max(2.0),
        })
    }

    pub fn state_count(&self) -> usize {
        self.touching.len()
    }
}

fn links(flow: &Flow) -> Vec<Link> {
    let Flow { targets, onward, depths, .. } = flow;
    let reach = closure(targets);
    let mut links = BTreeMap::new();
    for (from, to) in
        (0..targets.len()).flat_map(|from| members(targets[from]).map(move |to| (from, to)))
    {
        let is_onward = depths[to] > depths[from] || has(onward[from], to);
        let mut pull = match depths[to] > depths[from] {
            true => 1.0,
            false if is_onward => 0.8,
            false => 0.3,
        };
        // A cycle has to turn back somewhere, and the later the better.
        if has(reach[to], from) {
            pull *= 0.5 + 1.0 / (1 + 4 * depths[from]) as f64;
        }
        // Of two equals, the state that was declared first has the place straight ahead.
        pull *= 1.0 - 0.002 * to as f64;
        let link = Link { ends: [from, to], is_two_way: has(targets[to], from), is_onward, pull };
        let kept = links.entry((from.min(to), from.max(to))).or_insert(link);
        if pull > kept.pull {
            *kept = link;
        }
    }
    // A sparse machine has a direction to read in; a tangle has little.
    let sparseness = (targets.len() as f64 / links.len().max(1) as f64).min(1.0);
    let weighted =
        |link: Link| Link { pull: link.pull * (0.6 + 1.5 * sparseness * sparseness), ..link };
    links.into_values().map(weighted).collect()
}
