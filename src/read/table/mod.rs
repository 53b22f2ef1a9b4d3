//! Transition tables in CSV, TSV and Markdown.
//!
//! `cells` cuts the text up, `header` and `columns` find what each column holds, and `names` reads marks and sets.

mod cells;
mod columns;
mod header;
mod markdown;
mod names;
pub(crate) mod spell;

use rustc_hash::FxHashSet;

pub(super) use cells::delimiter;
use cells::{Cell, Row};
use columns::{Columns, Moves};
use header::Table;
use names::{Marked, Roll};

use super::InputFormat;
use super::context::{Context, cite};
use super::draft::{Advice, Assembly, Draft};
use super::label::{self, Syntax, scan};
use crate::error::{Result, closest};
use crate::machine::{Family, Move, StateId};

const ADVICE: Advice = Advice { start: "put -> before its name", accept: "put * before its name" };

/// How a cell gives a Mealy machine's output.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pairing {
    None,
    /// `q1/0`.
    Slash,
    /// `q1, 0`.
    Comma,
}

struct Reader<'r, 'a> {
    cx: &'r mut Context<'a>,
    draft: Draft,
    roll: Roll,
    transitions: Vec<(StateId, Move)>,
}

pub(super) fn read(cx: &mut Context<'_>, format: InputFormat) -> Result<Assembly> {
    let rows = cells::rows(cx, format)?;
    let mut table = header::find(cx, rows)?;
    drop_notes(cx, &mut table);
    let draft = Draft::new(Family::Acceptor);
    let mut reader = Reader { cx, draft, roll: Roll::default(), transitions: Vec::new() };
    reader.add_states(&table.body)?;
    let Columns { moves, state_outputs } =
        Columns::of(reader.cx, &mut table, &mut reader.draft, &reader.roll)?;
    let pairing = reader.pairing(&table.body, &moves);
    let has_outputs = pairing != Pairing::None || moves.iter().any(|moves| moves.outputs.is_some());
    let is_called = |word: &str| table.corner.eq_ignore_ascii_case(word);
    reader.draft.is_accepting_explicit = is_called("acceptor");
    reader.draft.family = match state_outputs {
        Some(column) => {
            reader.read_state_outputs(&table.body, column)?;
            Family::Moore
        }
        None if has_outputs => Family::Mealy,
        None if is_called("mealy") && reader.is_blank(&table.body, &moves) => Family::Mealy,
        None => Family::Acceptor,
    };
    let pairing = if state_outputs.is_some() { Pairing::None } else { pairing };
    for (index, row) in table.body.iter().enumerate() {
        for moves in moves.iter().take_while(|moves| moves.column < row.len()) {
            reader.read_cell(StateId::new(index), row, moves, pairing)?;
        }
    }
    reader.check_whole(&table)?;
    let Reader { draft, transitions, .. } = reader;
    draft.finish(cx, &ADVICE, transitions)
}

/// Drops the lone cells that nothing leads to, such as a legend under the table.
fn drop_notes(cx: &mut Context<'_>, table: &mut Table) {
    let Table { body, columns, .. } = table;
    if columns.is_empty() || body.iter().all(|row| row.len() > 1) {
        return;
    }
    let cells = body.iter().flat_map(|row| &row[1..]).map(|cell| &*cell.text);
    let words = cells.flat_map(|cell| cell.split(|c| ",;|/ {}[]".contains(c)).chain([cell]));
    let named: FxHashSet<String> = words.map(str::to_owned).collect();
    body.retain(|row| {
        let marked = Marked::of(&row[0].text);
        let is_prose = scan::exposed(marked.name).iter().any(|&(_, c)| c == ' ');
        let is_note =
            row.len() == 1 && (is_prose || !marked.has_marks()) && !named.contains(marked.name);
        if is_note {
            cx.warn("note in table", row[0].at(), || {
                (
                    format!("{} is taken for a note, and left out", cite(&row[0].text)),
                    "if it is a state, put a dash in its cells",
                )
            });
        }
        !is_note
    });
}

impl Reader<'_, '_> {
    fn add_states(&mut self, body: &[Row]) -> Result<()> {
        for row in body {
            let (Marked { name, is_start, is_accepting }, at) =
                (Marked::of(&row[0].text), row[0].at());
            if name.is_empty() {
                let help = "put the state's name in the first cell";
                return Err(self.cx.error(at, "this row names no state", help));
            }
            let exact = label::literal::unquote(name);
            let state = self.draft.add_state(exact.as_deref().unwrap_or(name));
            if let Some(earlier) = self.roll.add(name, state) {
                let line = self.cx.line(body[earlier.index()][0].at().start);
                let message = format!("state {} already has a row, on line {line}", cite(name));
                return Err(self.cx.error(
                    at,
                    message,
                    "list several targets in one cell: {q0, q1}",
                ));
            }
            self.draft.starts.extend(is_start.then_some(state));
            self.draft.accepting.extend(is_accepting.then_some(state));
        }
        let places: Vec<usize> = body.iter().map(|row| row[0].at().start).collect();
        self.draft.place = Box::new(move |state| places.get(state.index()).copied());
        if !self.draft.starts.is_empty() {
            self.cx.note_on("start", "An arrow before its name marks the start.");
        }
        if !self.draft.accepting.is_empty() {
            self.cx.note_on("accepting", "A star or brackets at its name mark an accepting state.");
        }
        Ok(())
    }

    fn filled<'t>(&self, body: &'t [Row], moves: &'t [Moves]) -> impl Iterator<Item = &'t str> {
        let cells = body.iter().flat_map(move |row| moves.iter().map_while(|m| row.get(m.column)));
        cells.map(|cell| &*cell.text).filter(|text| !self.roll.entries(text).is_empty())
    }

    fn is_blank(&self, body: &[Row], moves: &[Moves]) -> bool {
        self.filled(body, moves).next().is_none()
    }

    fn pairing(&self, body: &[Row], moves: &[Moves]) -> Pairing {
        let is_known = |text: &str| self.roll.find_marked(text).is_some();
        let has_slash = |cell: &str| !is_known(cell) && scan::cut(cell, '/').is_some();
        let family = self.cx.options.family;
        let is_pair = |cell: &str| {
            comma_pair(cell)
                .is_some_and(|(to, output)| is_known(to) && (family.is_some() || !is_known(output)))
        };
        match family {
            Some(Family::Acceptor | Family::Moore) => Pairing::None,
            _ if moves.iter().any(|moves| moves.outputs.is_some())
                || self.is_blank(body, moves) =>
            {
                Pairing::None
            }
            _ if self.filled(body, moves).any(has_slash) => Pairing::Slash,
            _ if self.filled(body, moves).all(is_pair) => Pairing::Comma,
            _ => Pairing::None,
        }
    }

    fn read_state_outputs(&mut self, body: &[Row], column: usize) -> Result<()> {
        for (index, row) in body.iter().enumerate() {
            let Some(cell) = row.get(column).filter(|cell| !cell.text.is_empty()) else {
                let message = format!("state {} has no output", cite(self.draft.ids.get(index)));
                return Err(self.cx.error(
                    row[0].at(),
                    message,
                    "fill in its cell; '' is an empty output",
                ));
            };
            let output = self.draft.outputs.intern(&label::word(&cell.text));
            self.draft.state_outputs.push((StateId::new(index), output));
        }
        Ok(())
    }

    fn read_cell(
        &mut self,
        from: StateId,
        row: &Row,
        moves: &Moves,
        pairing: Pairing,
    ) -> Result<()> {
        let cell = &row[moves.column];
        let own_output = moves.outputs.and_then(|column| row.get(column)).map(|cell| &*cell.text);
        let own_output = own_output.filter(|output| !output.is_empty());
        let entries: Vec<(&str, Option<&str>)> = match (pairing, comma_pair(&cell.text)) {
            (Pairing::Comma, Some((to, output))) => vec![(to, Some(output))],
            (Pairing::Slash, _) if cell.text.contains('/') => {
                let pairs =
                    Syntax::DEFAULT.pairs(scan::enclosed(&cell.text, '{').unwrap_or(&cell.text));
                let mut entries = Vec::new();
                for pair in &pairs {
                    entries.extend(
                        self.roll
                            .entries(pair.inputs)
                            .into_iter()
                            .map(|to| (to, Some(pair.output))),
                    );
                }
                if pairs.is_empty() { vec![(&*cell.text, None)] } else { entries }
            }
            _ => self.roll.entries(&cell.text).into_iter().map(|to| (to, own_output)).collect(),
        };
        for (name, output) in entries {
            if output.is_none() && self.draft.family == Family::Mealy {
                let message = format!("the move to {} has no output", cite(name));
                return Err(self.cx.error(
                    cell.at(),
                    message,
                    "every move of a Mealy machine has one: q1/0",
                ));
            }
            let output = output.map(|output| self.draft.outputs.intern(&label::word(output)));
            let to = self.target(name, cell)?;
            self.transitions
                .extend(moves.inputs.iter().map(|&input| (from, Move { input, to, output })));
            let allowed = self.cx.options.limits.check_transitions(self.transitions.len());
            allowed.map_err(|error| self.cx.locate(cell.at(), error))?;
        }
        Ok(())
    }

    /// The state called `name`, which is made if it has no row.
    fn target(&mut self, name: &str, cell: &Cell) -> Result<StateId> {
        let fresh = StateId::new(self.draft.ids.len());
        if let Some(state) = self.roll.find_marked(name).or_else(|| self.roll.add(name, fresh)) {
            return Ok(state);
        }
        let draft = &self.draft;
        let words = || {
            let help = match closest(name, draft.ids.iter()) {
                Some(near) => format!("did you mean {}? If not, add its row", cite(near)),
                None => "add its row, or write - for no move".to_owned(),
            };
            (format!("state {} has no row", cite(name)), help)
        };
        if draft.family == Family::Moore {
            let (message, help) = words();
            return Err(self.cx.error(cell.at(), message + ", and so no output", help));
        }
        self.cx.warn("no row", cell.at(), words);
        let exact = label::literal::unquote(name);
        Ok(self.draft.add_state(exact.as_deref().unwrap_or(name)))
    }

    fn check_whole(&mut self, table: &Table) -> Result<()> {
        let has_row = |(_, step): &(StateId, Move)| step.to.index() < table.body.len();
        let strays = self.transitions.iter().filter(|step| !has_row(step)).count();
        if strays * 2 > self.transitions.len() && self.draft.starts.is_empty() {
            return Err(self.cx.error(
                table.body[0][0].at(),
                "this is not a transition table: most cells name no row",
                "a table has a row for each state and a column for each symbol, with states in the cells",
            ));
        }
        let family = self.draft.family;
        if family != Family::Acceptor {
            self.cx.retract("accepting");
            self.cx.note(format!("The table has outputs, so this is {}.", family.with_article()));
            if let Some(state) = self.draft.accepting.first() {
                self.cx.warn("accepting with outputs", table.body[state.index()][0].at(), || {
                    (
                        format!(
                            "{} has no accepting states, so this mark is ignored",
                            family.with_article()
                        ),
                        "remove it",
                    )
                });
            }
        }
        Ok(())
    }
}

/// `q1, 0` or `(q1, 0)`.
fn comma_pair(cell: &str) -> Option<(&str, &str)> {
    let (to, output) = scan::cut(scan::enclosed(cell, '(').unwrap_or(cell), ',')?;
    (!output.is_empty() && !output.contains(',')).then_some((to, output))
}
