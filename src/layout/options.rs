//! What the author asks of a figure.

use std::collections::BTreeSet;

use super::Fonts;
use crate::error::{Error, Result};
use crate::limits::grouped;
use crate::machine::StateId;
use crate::typeset::Notation;

const DEFAULT_STATES: usize = 500;
const ARROWS_PER_STATE: usize = 4;
const TRANSITIONS_PER_STATE: usize = 100;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Layout {
    /// The positions in the file if it has them, or else the better of grid and layered
    #[default]
    Auto,
    /// States on a grid, with straight arrows and plain arcs
    Grid,
    /// States in ranks, as Graphviz draws them
    Layered,
    /// The positions in the file
    Given,
}

/// The states and arrows to draw in the accent colour.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Highlight {
    pub states: BTreeSet<StateId>,
    pub arrows: BTreeSet<(StateId, StateId)>,
}

#[derive(Clone, Debug)]
pub(crate) struct DrawOptions {
    pub layout: Layout,
    pub notation: Notation,
    /// States placed by hand, as in `q0 q1 q2 / . q4 q3`. It overrides `layout`.
    pub rows: Option<String>,
    pub highlight: Highlight,
    pub fonts: Fonts,
    /// Raising it past the default raises the limits on arrows and transitions in proportion.
    pub max_states: usize,
}

impl Default for DrawOptions {
    fn default() -> DrawOptions {
        DrawOptions {
            layout: Layout::default(),
            notation: Notation::default(),
            rows: None,
            highlight: Highlight::default(),
            fonts: Fonts::default(),
            max_states: DEFAULT_STATES,
        }
    }
}

impl DrawOptions {
    pub(super) fn check_states(&self, count: usize) -> Result<()> {
        check(count, self.max_states, "states")
    }

    pub(super) fn check_arrows(&self, count: usize) -> Result<()> {
        check(count, self.scaled(ARROWS_PER_STATE), "arrows")
    }

    pub(super) fn check_transitions(&self, count: usize) -> Result<()> {
        check(count, self.scaled(TRANSITIONS_PER_STATE), "transitions")
    }

    fn scaled(&self, per_state: usize) -> usize {
        self.max_states.max(DEFAULT_STATES).saturating_mul(per_state)
    }
}

fn check(count: usize, limit: usize, what: &str) -> Result<()> {
    if count <= limit {
        return Ok(());
    }
    let (count, limit) = (grouped(count), grouped(limit));
    Err(Error::limit(
        format!("the figure would have {count} {what}, past the drawing limit of {limit}"),
        "use --to dot and draw it with Graphviz, or raise the limit with --max-drawn-states N",
    ))
}
