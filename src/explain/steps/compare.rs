//! Two machines run side by side.

use crate::error::Result;
use crate::explain::explainer::part_name;
use crate::explain::{Column, Explainer, Table, Text};
use crate::machine::{Family, Machine, StateId, SymbolId};
use crate::ops::{Comparison, Options, PairSearch, Pruning, Relation, Verdict};

impl Explainer<'_> {
    /// Returns the word that tells the machines apart, if there is one.
    pub fn compare(
        &mut self,
        machines: [&Machine; 2],
        relation: Relation,
        options: &Options,
    ) -> Result<Option<Vec<String>>> {
        let comparison = Comparison::of(machines[0], machines[1], relation)?;
        let word = comparison.counterexample(&options.limits)?.map(|found| found.word);
        let [first, second] = [0, 1].map(part_name);
        let is_acceptor = machines[0].family() == Family::Acceptor;
        self.heading(if relation == Relation::Equal { "Equivalence" } else { "Inclusion" });
        self.ask(match relation {
            Relation::Equal => text![
                "Decide whether ",
                &first,
                " and ",
                &second,
                " are equivalent. If not, find a shortest word that tells them apart."
            ],
            Relation::Subset => text![
                "Decide whether every word of ",
                &first,
                " is one of ",
                &second,
                ". If not, find a shortest word that shows it."
            ],
        });
        if machines[0].family() != machines[1].family() {
            self.state(
                "The Moore machine's first output is ignored, since the Mealy machine has none.",
            );
        }
        if comparison.differ_at_start {
            self.say("The two start states have different outputs.");
        } else {
            self.state(text![
                "We run both machines side by side, on shorter words first, and list each new pair of states. We look for a word ",
                match (is_acceptor, relation) {
                    (true, Relation::Equal) => text!["that just one of them accepts."],
                    (true, Relation::Subset) => text!["that ", &first, " accepts and ", &second, " rejects."],
                    (false, _) => text!["on which their outputs differ."],
                },
            ]);
            self.pairs(machines, &comparison, options)?;
        }

        self.subheading("Result");
        let Some(word) = word else {
            self.say(match relation {
                Relation::Equal => text![
                    "No pair shows a difference, so the machines are ",
                    Text::strong("equivalent"),
                    "."
                ],
                Relation::Subset => text![
                    "No pair shows such a word, so the language of ",
                    first,
                    " is a ",
                    Text::strong("subset"),
                    " of that of ",
                    second,
                    "."
                ],
            });
            return Ok(None);
        };
        let alphabet = machines[0].alphabet().union(machines[1].alphabet());
        let verdict = match relation {
            Relation::Equal => text!["The machines are ", Text::strong("not equivalent")],
            Relation::Subset => {
                text!["The first language is ", Text::strong("not a subset"), " of the second"]
            }
        };
        self.say(text![
            verdict,
            ". A shortest word that shows it is ",
            self.spell.word(&alphabet, &word),
            "."
        ]);
        for (machine, name) in machines.into_iter().zip([first, second]) {
            if self.is_solution() {
                self.say(text!["On ", name, ":"]);
                self.follow(machine, &word, options)?;
            }
        }
        Ok(Some(word))
    }

    fn pairs(
        &mut self,
        machines: [&Machine; 2],
        comparison: &Comparison,
        options: &Options,
    ) -> Result<()> {
        let (spell, relation) = (self.spell, comparison.relation);
        let search = PairSearch::of(
            &comparison.acceptors,
            relation,
            Pruning::Seen,
            spell.most_steps,
            &options.limits,
        )?;
        let alphabet = machines[0].alphabet().union(machines[1].alphabet());
        let subjects = machines.map(|machine| self.subject(machine));
        let are_single = machines.map(Machine::is_deterministic);
        let row = |(word, sets): (Vec<SymbolId>, [&[StateId]; 2])| {
            let word = comparison.inputs(&word);
            let mut cells = vec![spell.word(&alphabet, &word).into()];
            for (side, machine) in machines.into_iter().enumerate() {
                let run = machine.run(&word, options)?;
                // Where outputs differ, the search follows only one side further.
                let set = run.states().last().unwrap_or(sets[side]);
                cells.push(spell.pointer(
                    spell.position(machine, set, are_single[side]),
                    subjects[side],
                    set,
                ));
                cells.push(match (machine.family(), run.is_accepted()) {
                    (Family::Acceptor, true) => "yes".into(),
                    (Family::Acceptor, false) => "no".into(),
                    (_, true) => spell.word(machine.outputs(), run.output()).into(),
                    (_, false) => "stuck".into(),
                });
            }
            Ok(cells)
        };
        let rows: Vec<_> =
            search.pairs().take(spell.most_rows()).map(row).collect::<Result<_>>()?;
        let is_cut = search.verdict == Verdict::Open || rows.len() < search.pairs().len();
        let answer = if machines[0].family() == Family::Acceptor { "Accepts" } else { "Output" };
        let mut columns = vec![Column::left("Word")];
        columns.extend([0, 1].into_iter().flat_map(|side| {
            [if are_single[side] { "State" } else { "States" }, answer].map(|title| Column {
                group: Some(part_name(side).into()),
                ..Column::centered(title)
            })
        }));
        self.work_table(Table::new(columns, rows), 0);
        if is_cut {
            self.note("The later pairs are left out; --max-steps shows more.");
        }
        Ok(())
    }
}
