//! Hopcroft's partition refinement, in O(m log n) for m moves.
//!
//! A splitter is a whole block, whose incoming moves are sorted by label as they are read
//! (Béal and Crochemore). So a missing move costs nothing, however large the alphabet.

use crate::machine::{Rows, StateId};
use crate::prefetch::{BATCH, prefetch};

/// A move, as seen from its target.
#[derive(Clone, Copy)]
pub(super) struct Incoming {
    pub from: StateId,
    /// Moves are alike when their labels are equal. Labels are numbered from 0.
    pub label: u32,
}

/// The block of a state that takes no part.
pub(super) const NO_BLOCK: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    position: u32,
}

/// `elements[start..end]`, of which those before `marked_end` are marked.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

struct Partition {
    elements: Vec<StateId>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    /// The blocks with a marked state.
    touched: Vec<u32>,
    /// The blocks still to be used as splitters.
    waiting: Vec<u32>,
}

/// Splits the blocks of `block_of`, numbered below `block_count`, until the states of each have
/// moves with the same labels into the same blocks. No move may leave a state in [`NO_BLOCK`] for
/// one outside it, and moves into such states count as missing.
pub(super) fn refine(block_of: &mut [u32], block_count: usize, incoming: &Rows<Incoming>) {
    let mut partition = Partition::new(block_of, block_count);
    let label_count = incoming.items().iter().map(|step| step.label + 1).max().unwrap_or(0);
    let mut sources = vec![Vec::new(); label_count as usize];
    let mut labels = Vec::new();
    while let Some(splitter) = partition.waiting.pop() {
        if partition.blocks.len() == partition.elements.len() {
            break;
        }
        let Block { start, end, .. } = partition.blocks[splitter as usize];
        for states in partition.elements[start as usize..end as usize].chunks(BATCH) {
            let rows = states.iter().map(|state| &incoming[state.index()]);
            prefetch(rows.clone().filter_map(|row| Some(row.first()?.from.index())));
            for step in rows.flatten() {
                let same_label: &mut Vec<StateId> = &mut sources[step.label as usize];
                if same_label.is_empty() {
                    labels.push(step.label);
                }
                same_label.push(step.from);
            }
        }
        for label in labels.drain(..) {
            for states in sources[label as usize].chunks(BATCH) {
                prefetch(states.iter().map(|state| partition.places[state.index()].block as usize));
                states.iter().for_each(|&state| partition.mark(state));
            }
            sources[label as usize].clear();
            partition.split();
        }
    }
    block_of.iter_mut().zip(&partition.places).for_each(|(block, place)| *block = place.block);
}

impl Partition {
    fn new(block_of: &[u32], block_count: usize) -> Partition {
        let members = block_of.iter().enumerate().filter(|&(_, &block)| block != NO_BLOCK);
        let members = members.map(|(state, &block)| (block as usize, StateId::new(state)));
        let groups = Rows::group(block_count, members);
        let mut places = vec![Place { block: NO_BLOCK, position: 0 }; block_of.len()];
        let (mut blocks, mut end) = (Vec::with_capacity(groups.items().len()), 0);
        for group in groups.iter().filter(|group| !group.is_empty()) {
            let start = end;
            for state in group {
                places[state.index()] = Place { block: blocks.len() as u32, position: end };
                end += 1;
            }
            blocks.push(Block { start, marked_end: start, end });
        }
        // With moves missing, no first block can be spared. The largest waits until it has shrunk.
        let mut waiting: Vec<u32> = (0..blocks.len() as u32).collect();
        waiting.sort_by_key(|&block| std::cmp::Reverse(blocks[block as usize].len()));
        Partition { elements: groups.into_items(), places, blocks, touched: Vec::new(), waiting }
    }

    /// A state has one move per label, so it is marked at most once between splits.
    #[inline]
    fn mark(&mut self, state: StateId) {
        let place = self.places[state.index()];
        let block = &mut self.blocks[place.block as usize];
        if block.len() == 1 {
            return;
        }
        if block.marked_end == block.start {
            self.touched.push(place.block);
        }
        let displaced = std::mem::replace(&mut self.elements[block.marked_end as usize], state);
        if displaced != state {
            self.elements[place.position as usize] = displaced;
            self.places[displaced.index()].position = place.position;
            self.places[state.index()].position = block.marked_end;
        }
        block.marked_end += 1;
    }

    /// Parts the marked states from the others. The smaller part becomes a new, waiting block.
    #[inline]
    fn split(&mut self) {
        while let Some(touched) = self.touched.pop() {
            let Block { start, marked_end, end } = self.blocks[touched as usize];
            let mut small = Block { start, marked_end: start, end: marked_end };
            let mut large = Block { start: marked_end, marked_end, end };
            if small.len() > large.len() {
                std::mem::swap(&mut small, &mut large);
            }
            self.blocks[touched as usize] = large;
            if small.len() > 0 {
                let id = self.blocks.len() as u32;
                for state in &self.elements[small.start as usize..small.end as usize] {
                    self.places[state.index()].block = id;
                }
                self.blocks.push(small);
                self.waiting.push(id);
            }
        }
    }
}

impl Block {
    fn len(self) -> u32 {
        self.end - self.start
    }
}
