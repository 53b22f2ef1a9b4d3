//! The tree of an NFA's computations on a word, with a column for each symbol read.

use super::diagram::{Arrow, Diagram, State};
use super::figure::Figure;
use super::geometry::Point;
use super::look::{Look, Rgb};
use super::options::DrawOptions;
use super::spacing::{Placement, USUAL_ARROW};
use crate::error::Result;
use crate::machine::Line;
use crate::typeset::Math;

/// What becomes of a computation at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    Continues,
    /// It has no move on the next symbol.
    Dies,
    /// It has read the whole word, and its state does not accept.
    Rejects,
    Accepts,
}

#[derive(Clone, Debug)]
pub(crate) struct TreeNode {
    /// An earlier node, or `None` for a start state.
    pub parent: Option<usize>,
    pub label: Math,
    /// On the arrow from the parent.
    pub input: Math,
    /// The number of symbols read so far. A child by an ε-move has its parent's.
    pub column: usize,
    pub fate: Fate,
}

/// Accepting branches are highlighted, and those that die end in a cross.
pub(crate) fn draw_tree(nodes: &[TreeNode], options: &DrawOptions) -> Result<Figure> {
    options.check_states(nodes.len())?;
    let mut accepts: Vec<_> = nodes.iter().map(|node| node.fate == Fate::Accepts).collect();
    for (index, node) in nodes.iter().enumerate().rev() {
        if let Some(parent) = node.parent {
            accepts[parent] |= accepts[index];
        }
    }
    let metrics = options.fonts.metrics();
    let faded = Some(Rgb::FADED);
    let dead = Look { stroke: faded, text: faded, line: Line::Dashed, ..Look::default() };
    let states = nodes.iter().zip(&accepts).map(|(node, &accepts)| State {
        is_accepting: node.fate == Fate::Accepts,
        is_crossed: node.fate == Fate::Dies,
        look: if node.fate == Fate::Dies { dead } else { Look::default() }.highlighted_if(accepts),
        ..State::new(node.label.plain(), node.label.clone(), &metrics)
    });
    let arrows = nodes.iter().enumerate().map(|(index, node)| {
        let input = std::slice::from_ref(&node.input);
        let arrow = node
            .parent
            .map_or(Arrow::start(index), |from| Arrow::new(from, index, input, &metrics));
        Arrow { look: Look::default().highlighted_if(accepts[index]), ..arrow }
    });
    let diagram = Diagram::new(states.collect(), arrows.collect());
    let drawing = Placement::even(&diagram, places(nodes), USUAL_ARROW).spread(&diagram, &[]);

    let count = |fate: Fate| nodes.iter().filter(|node| node.fate == fate).count();
    let [accept, reject, die] = [Fate::Accepts, Fate::Rejects, Fate::Dies].map(count);
    let mut figure = Figure::new("Computation tree".to_owned(), diagram, drawing, options);
    figure.description = format!(
        "A column for each symbol read. Branches that accept: {accept}; that reject: {reject}; \
         that die early: {die}."
    );
    Ok(figure)
}

/// A node is level with the middle of the children that read a symbol, and those that it reaches
/// by ε hang below them all.
fn places(nodes: &[TreeNode]) -> Vec<Point> {
    /// Rows stand closer than columns, unless an ε-arrow must fit between them.
    const ROW: f64 = 0.7;
    let reads =
        |node: &TreeNode| node.parent.is_some_and(|parent| nodes[parent].column < node.column);
    let mut children = vec![Vec::new(); nodes.len()];
    for (index, node) in nodes.iter().enumerate() {
        node.parent.into_iter().for_each(|parent| children[parent].push(index));
    }
    children.iter_mut().for_each(|all| all.sort_by_key(|&child| !reads(&nodes[child])));
    let mut stack: Vec<_> = (0..nodes.len()).rev().filter(|&n| nodes[n].parent.is_none()).collect();
    let mut heights = vec![0.0; nodes.len()];
    let mut lowest = 0.0;
    while let Some(index) = stack.pop() {
        let node = &nodes[index];
        if node.parent.is_some() && !reads(node) {
            lowest -= 1.0 - ROW;
        }
        if !children[index].first().is_some_and(|&child| reads(&nodes[child])) {
            lowest -= ROW;
            heights[index] = lowest;
        }
        stack.extend(children[index].iter().rev());
    }
    for index in (0..nodes.len()).rev() {
        let mut reading = children[index].iter().filter(|&&child| reads(&nodes[child]));
        if let Some(&first) = reading.next() {
            heights[index] =
                (heights[first] + heights[*reading.next_back().unwrap_or(&first)]) / 2.0;
        }
    }
    nodes.iter().zip(heights).map(|(node, height)| Point::new(node.column as f64, height)).collect()
}
