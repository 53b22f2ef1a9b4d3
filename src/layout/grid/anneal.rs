//! The search for good placements: simulated annealing, from several beginnings.

use std::collections::BTreeSet;

use super::board::Board;
use super::graph::{Cell, Graph};
use crate::layout::flow::members;

const BEGINNINGS: usize = 8;
/// So many of the best beginnings are carried on, with half steps and without.
const FINALISTS: usize = 2;

/// A placement worth drawing in full.
pub(super) struct Candidate {
    pub cells: Vec<Cell>,
    /// For each link.
    pub bends: Vec<i32>,
    /// As the search judged it.
    pub cost: f64,
    /// The part of that which the router does not judge.
    pub shape_cost: f64,
}

impl Candidate {
    fn of(board: &Board<'_>) -> Candidate {
        Candidate {
            cells: board.cells.clone(),
            bends: board.bends(),
            cost: board.cost,
            shape_cost: board.shape_cost(),
        }
    }
}

/// SplitMix64. It is written out so that no update of a crate can change a figure.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (((mixed >> 32) * bound as u64) >> 32) as usize
    }

    fn member(&mut self, set: u64) -> Option<usize> {
        members(set).nth(self.below(set.count_ones() as usize))
    }

    /// Exponentially distributed, with mean 1.
    fn exponential(&mut self) -> f64 {
        f64::from(-libm::logf((1 + self.below(1 << 20)) as f32 / (1 << 20) as f32))
    }
}

/// Placements from the best to the worst. The effort depends on the graph alone, never on a clock.
pub(super) fn candidates(graph: &Graph) -> Vec<Candidate> {
    let count = graph.state_count();
    let moves = (count.clamp(8, 14).pow(3) / 2).min(20 * count * count);
    let heat = count.clamp(6, 16) as f64;
    let mut dice = Dice(0);
    let begin = |run: usize| {
        // The first run only tidies the ranks, which suit a machine that reads one way.
        let (levels, heat) =
            if run == 0 { (&graph.flow.ranks, 0.5) } else { (&graph.flow.depths, heat) };
        let has_half_steps = run.is_multiple_of(2);
        let board = Board::new(graph, in_columns(graph, levels, has_half_steps));
        Schedule { moves, heat, has_half_steps }.run(graph, board, &mut dice)
    };
    let mut boards: Vec<_> = (0..BEGINNINGS).map(begin).collect();
    boards.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    let mut found: Vec<_> = boards.iter().map(Candidate::of).collect();
    for board in &boards[..FINALISTS] {
        for has_half_steps in [false, true] {
            let schedule = Schedule { moves, heat: heat / 6.0, has_half_steps };
            found.push(Candidate::of(&schedule.run(graph, board.clone(), &mut dice)));
        }
    }
    found.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    // Of a placement and its mirror images, only the best is worth drawing.
    let mut shapes = BTreeSet::new();
    found.retain(|Candidate { cells, .. }| {
        let ends = graph.links.iter().map(|link| link.ends.map(|end| cells[end]));
        shapes.insert(ends.map(|[a, b]| (a.x.abs_diff(b.x), a.y.abs_diff(b.y))).collect::<Vec<_>>())
    });
    found
}

/// A column for each level, in the middle of the grid. States follow their neighbours' order.
fn in_columns(graph: &Graph, levels: &[usize], is_centred: bool) -> Vec<Cell> {
    let deepest = levels.iter().copied().max().unwrap_or(0);
    let mut cells = vec![Cell::default(); levels.len()];
    for level in 0..=deepest {
        let mut column: Vec<_> =
            (0..levels.len()).filter(|&state| levels[state] == level).collect();
        column.sort_by_key(|&state| {
            let neighbours =
                members(graph.touching[state]).map(|link| graph.links[link].other_end(state));
            let earlier = neighbours.filter(|&other| levels[other] < level);
            earlier.max_by_key(|&other| levels[other]).map(|other| -cells[other].y)
        });
        let top = (Cell::SIDE / 2 + column.len() as i32 - 1) & if is_centred { !0 } else { !1 };
        for (row, state) in column.into_iter().enumerate() {
            let left = (Cell::SIDE / 2 - deepest as i32 - 1) & !1;
            cells[state] = Cell { x: left + 2 * level as i32, y: top - 2 * row as i32 };
        }
    }
    cells
}

/// Tries the whole placement mirrored and on its side, which small moves would never reach.
fn turn(graph: &Graph, board: &mut Board<'_>) {
    const LAST: i32 = Cell::SIDE - 2;
    let turns: [fn(Cell) -> Cell; 3] = [
        |Cell { x, y }| Cell { x: y, y: x },
        |Cell { x, y }| Cell { x: LAST - y, y: LAST - x },
        |Cell { x, y }| Cell { x: LAST - x, y },
    ];
    for turn in turns {
        board.try_move((1 << graph.state_count()) - 1, |_, cell| turn(cell), 0.0);
    }
}

struct Schedule {
    moves: usize,
    /// The temperature at first: about how much worse a move may make things.
    heat: f64,
    has_half_steps: bool,
}

impl Schedule {
    fn run<'a>(&self, graph: &Graph, mut board: Board<'a>, dice: &mut Dice) -> Board<'a> {
        for done in 0..self.moves {
            let left = 1.0 - done as f64 / self.moves as f64;
            let slack = self.heat * (left * left) * (left * left) * dice.exponential() + 1e-9;
            self.step(graph, &mut board, dice, slack);
            if done == self.moves / 2 {
                turn(graph, &mut board);
            }
        }
        (0..graph.links.len()).for_each(|link| board.relay(link));
        board
    }

    fn step(&self, graph: &Graph, board: &mut Board<'_>, dice: &mut Dice, slack: f64) {
        // Nearly every move tries to undo a knot, while there is one.
        let knot = if dice.below(10) > 0 { dice.member(board.knots) } else { None };
        let state = match knot {
            Some(link) => graph.links[link].ends[dice.below(2)],
            None => dice.below(graph.state_count()),
        };
        let here = board.cells[state];
        let link = dice.member(graph.touching[state]);
        let neighbour = link.map_or_else(
            || dice.below(graph.state_count()),
            |link| graph.links[link].other_end(state),
        );
        let mut offset = || match self.has_half_steps {
            true => dice.below(5) as i32 - 2,
            false => 2 * dice.below(3) as i32 - 2,
        };
        let (dx, dy) = (offset(), offset());
        let shifted = |cell: Cell| Cell { x: cell.x + dx, y: cell.y + dy };
        match dice.below(20) {
            0 => link.into_iter().for_each(|link| board.relay(link)),
            // Everything on one side of a state slides, which closes gaps and opens them.
            1 => {
                let way = dice.below(4);
                let is_beyond = |cell: Cell| {
                    [cell.x >= here.x, cell.x <= here.x, cell.y >= here.y, cell.y <= here.y][way]
                };
                let cells = board.cells.iter().enumerate();
                let side = cells
                    .fold(0_u64, |set, (state, &cell)| set | u64::from(is_beyond(cell)) << state);
                if (dx, dy) != (0, 0) && (side.count_ones() as usize) < graph.state_count() {
                    board.try_move(side, |_, cell| shifted(cell), slack);
                }
            }
            2..=4 if (dx, dy) != (0, 0) => {
                board.try_move(1 << state | 1 << neighbour, |_, cell| shifted(cell), slack);
            }
            kind => {
                let is_nudge = kind < 10 && knot.is_none();
                let target = shifted(if is_nudge { here } else { board.cells[neighbour] });
                let mut cells = board.cells.iter().enumerate();
                match cells.find(|&(other, cell)| other != state && cell.crowds(target)) {
                    Some((other, &there)) => {
                        let swapped = |moved: usize, _| if moved == state { there } else { here };
                        board.try_move(1 << state | 1 << other, swapped, slack);
                    }
                    None if target != here => board.try_move(1 << state, |_, _| target, slack),
                    None => {}
                }
            }
        }
    }
}
