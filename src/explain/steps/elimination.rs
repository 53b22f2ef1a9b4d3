//! From a machine to a regular expression, a state at a time.

use crate::error::Result;
use crate::explain::speller::{agree, call, counted, op};
use crate::explain::{Block, Explainer, Focus, Inline, Manner, Picture, Step, Text};
use crate::layout::{Sketch, SketchState};
use crate::limits::grouped;
use crate::machine::{Acceptor, Machine, StateId};
use crate::ops::{Elimination, Gnfa, Options};
use crate::regex::{Expr, Node, Plus, Pool, Regex, Repeat};
use crate::typeset::Math;

const SIGNS_PER_STEP: usize = 10;
/// A diagram with more states, or a longer label, is of no help.
const MOST_SKETCHED: (usize, usize) = (10, 40);

impl Manner {
    pub(in crate::explain) fn longest_regex(&self) -> usize {
        self.most_steps.saturating_mul(SIGNS_PER_STEP)
    }

    /// The expression, or its length if it is too long to read.
    pub(super) fn brief_regex(&self, pool: &Pool, expr: Expr) -> Text {
        match pool.size(expr) {
            size if size > self.longest_regex() => {
                format!("an expression of {} signs", grouped(size)).into()
            }
            _ => self.regex(pool, expr).into(),
        }
    }
}

/// The machine with expressions on its arrows, as states are taken out.
struct Working<'a> {
    spell: &'a Manner,
    machine: &'a Machine,
    gnfa: Gnfa,
    pool: Pool,
    /// The states not yet taken out, without the two new ones.
    left: Vec<StateId>,
    /// The names of the new start and accepting states.
    ends: [String; 2],
}

impl Explainer<'_> {
    pub fn eliminate(&mut self, source: &Acceptor, options: &Options) -> Result<Regex> {
        self.heading_for("State elimination", source);
        let Elimination { machine, is_minimized, order, regex } = Elimination::of(source, options)?;
        let spell = self.spell;
        if !self.is_solution() {
            self.ask(
                "Find a regular expression for the language, by taking out one state at a time.",
            );
            self.push(Block::Lines(vec![text![Inline::Blank, Inline::Blank, Inline::Blank]]));
            return Ok(regex);
        }
        if source.accepts_nothing() {
            self.say(text![
                "No accepting state can be reached, so the expression is ",
                spell.notation.empty_set(),
                "."
            ]);
            return Ok(regex);
        }
        if machine != *source {
            self.say(match is_minimized {
                true => text![
                    "We work on the minimal partial DFA, with ",
                    counted(machine.state_count(), "state"),
                    ", since it gives a shorter expression."
                ],
                false => {
                    let useful = source.useful();
                    let idle: Vec<_> = source.states().filter(|s| !useful[s.index()]).collect();
                    text![
                        "No path from the start to an accepting state passes through ",
                        spell.states(source, &idle),
                        format!(", so we first drop {}.", agree(idle.len(), "it", "them"))
                    ]
                }
            });
            self.table_of(&machine);
        }
        let mut pool = regex.pool.clone();
        let gnfa = Gnfa::new(&machine, &mut pool);
        let ends = ["s", "f"].map(|wanted| crate::ops::unused_name(wanted, machine.names().iter()));
        let left = machine.states().collect();
        let mut working = Working { spell, machine: &machine, gnfa, pool, left, ends };
        self.elimination_rule(&mut working);

        let subject = self.subject(&machine);
        let steps = order.iter().map(|&state| Step {
            blocks: working.take_out(state),
            focus: Some(Focus { subject, states: vec![state] }),
        });
        self.steps(steps, "states");
        self.subheading("Result");
        self.say("The one arrow that is left gives the language:");
        self.solve(Block::Lines(vec![spell.regex(&regex.pool, regex.root).into()]));
        Ok(regex)
    }

    fn elimination_rule(&mut self, working: &mut Working<'_>) {
        let (start, accept) = working.gnfa.ends();
        let [p, q, k] = ["p", "q", "k"].map(Math::italic);
        let r = |from: &Math, to: &Math| arrow_name(from.clone(), to.clone());
        self.say(text![
            "We add a start state ",
            working.name(start),
            " and an accepting state ",
            working.name(accept),
            format!(
                ", joined to the old ones by {}, and let each arrow carry a regular expression ",
                self.spell.empty("moves")
            ),
            r(&p, &q),
            ". To take out a state ",
            &k,
            ", we replace each path through it by an arrow:",
        ]);
        let or = if self.spell.plus == Plus::Union { " + " } else { " | " };
        self.solve(Block::Lines(vec![text![
            r(&p, &q),
            " becomes ",
            r(&p, &q),
            op(or),
            r(&p, &k),
            op(" "),
            r(&k, &k),
            Math::superscript("*") + " ",
            r(&k, &q),
        ]]));
        match working.sketch() {
            Some(figure) => self.solve(figure),
            None => self.note("The diagrams are left out while they are too large to read."),
        }
    }
}

fn arrow_name(from: Math, to: Math) -> Text {
    call(&Math::italic("R"), [from.into(), to.into()])
}

impl Working<'_> {
    fn plain_name(&self, state: StateId) -> &str {
        match state.index().checked_sub(self.machine.state_count()) {
            Some(end) => &self.ends[end],
            None => self.machine.name(state),
        }
    }

    fn name(&self, state: StateId) -> Math {
        match state.index() < self.machine.state_count() {
            true => self.spell.state(self.machine, state),
            false => self.spell.notation.state(self.plain_name(state)),
        }
    }

    fn take_out(&mut self, state: StateId) -> Vec<Block> {
        let (gnfa, pool) = (&self.gnfa, &mut self.pool);
        let paths = gnfa.sources(state).flat_map(|p| gnfa.targets(state).map(move |q| (p, q)));
        let total = gnfa.sources(state).count() * gnfa.targets(state).count();
        let as_written = |(p, q)| {
            let [direct, entry, looping, exit] = [(p, q), (p, state), (state, state), (state, q)]
                .map(|(from, to)| gnfa.label(from, to, pool));
            let repeated =
                (looping != Expr::NOTHING).then(|| pool.add(Node::Repeat(Repeat::Star, looping)));
            let through = pool.add(Node::Concat(
                [Some(entry), repeated, Some(exit)].into_iter().flatten().collect(),
            ));
            (
                p,
                q,
                if direct == Expr::NOTHING {
                    through
                } else {
                    pool.add(Node::Union(vec![direct, through]))
                },
            )
        };
        let written: Vec<_> = paths.take(self.spell.most_steps).map(as_written).collect();
        self.gnfa.eliminate(state, &mut self.pool);
        self.left.retain(|&other| other != state);

        let mut lines = Vec::new();
        for (p, q, raw) in written {
            let simplified = self.gnfa.label(p, q, &mut self.pool);
            let [raw, simplified] =
                [raw, simplified].map(|expr| self.spell.brief_regex(&self.pool, expr));
            lines.push(Text::equation([arrow_name(self.name(p), self.name(q)), raw, simplified]));
        }
        lines.extend((lines.len() < total).then(|| op("…").into()));
        let lead = text![
            Text::strong("Take out "),
            self.name(state),
            if total == 0 { ". No path leads through it." } else { "." }
        ];
        let figure = if self.left.is_empty() { None } else { self.sketch() };
        [Some(Block::Paragraph(lead)), (total > 0).then_some(Block::Lines(lines)), figure]
            .into_iter()
            .flatten()
            .collect()
    }

    /// The new start state, the states that are left, and the new accepting state.
    fn states(&self) -> Vec<StateId> {
        let (start, accept) = self.gnfa.ends();
        [start].into_iter().chain(self.left.iter().copied()).chain([accept]).collect()
    }

    fn arrows(&mut self) -> Vec<(StateId, StateId, Expr)> {
        let mut arrows = Vec::new();
        for from in self.states() {
            for to in self.gnfa.targets(from).chain([from]) {
                arrows.push((from, to, self.gnfa.label(from, to, &mut self.pool)));
            }
        }
        arrows.retain(|&(.., label)| label != Expr::NOTHING);
        arrows
    }

    fn sketch(&mut self) -> Option<Block> {
        let arrows = (self.left.len() <= MOST_SKETCHED.0).then(|| self.arrows())?;
        let (states, (start, accept)) = (self.states(), self.gnfa.ends());
        let place = |state| states.iter().position(|&other| other == state);
        let arrow = |(from, to, label)| {
            let is_short = self.pool.size(label) <= MOST_SKETCHED.1;
            Some((place(from)?, place(to)?, is_short.then(|| self.spell.regex(&self.pool, label))?))
        };
        let state = |&state: &StateId| SketchState {
            name: self.plain_name(state).to_owned(),
            label: self.name(state),
            start: state == start,
            accepting: state == accept,
        };
        let arrows = arrows.into_iter().map(arrow).collect::<Option<_>>()?;
        Some(Block::Figure(Picture::Sketch(Sketch {
            states: states.iter().map(state).collect(),
            arrows,
        })))
    }
}
