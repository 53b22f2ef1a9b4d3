//! What the written formats look like, and that the real programs take them.

use std::process::Command;

use nerode::{Builder, Family, Format, Machine};
use serde_json::{Value, json};

use super::{pipe, random, samples};

const NFA: &str = "digraph number {
  rankdir=LR;
  node [shape=circle];
  start [shape=point];
  q0;
  q1 [shape=doublecircle, color=\"blue\"];
  start -> q0;
  q0 -> q0 [label=\"',',0-3\"];
  q0 -> q1 [label=\"0\", style=\"dashed\"];
  { rank=same; q0; q1; }
}
";

fn written(text: &str, format: Format) -> String {
    text.parse::<Machine>().unwrap().to_text(format).unwrap()
}

#[test]
fn dot_keeps_an_authors_name_and_styles() {
    assert_eq!(written(NFA, Format::Dot).replace("  kind=\"acceptor\";\n", ""), NFA);
}

#[test]
fn tables_and_mermaid() {
    let moore =
        "digraph { p [root=true, label=\"p/0\"]; q [label=\"q/1\"]; p -> q [label=\"a,+\"] }";
    assert_eq!(written(moore, Format::Csv), "State,'+',a,Output\n→ p,q,q,0\nq,–,–,1\n");
    let markdown = "\
| State | ',' | 0        |
| ----- | --- | -------- |
| → q0  | {q0} | {q0, q1} |
";
    let squeezed = |text: &str| text.replace([' ', '-'], "");
    let nfa = written(&NFA.replace("0-3", "0"), Format::Markdown);
    assert_eq!(squeezed(&nfa), squeezed(&format!("{markdown}| \\* q1 | ∅ | ∅ |\n")));
    let mermaid = "\
stateDiagram-v2
  direction LR
  state \"p/0\" as s0
  state \"q/1\" as s1
  [*] --> s0
  s0 --> s1 : #43;,a
";
    assert_eq!(written(moore, Format::Mermaid), mermaid);
}

/// The pairs of states with an arrow between them.
fn arrow_count(machine: &Machine) -> usize {
    let ends = machine.transitions().map(|(from, step)| (from, step.to));
    ends.collect::<std::collections::BTreeSet<_>>().len()
}

#[test]
#[ignore = "needs dot"]
fn graphviz_draws_our_dot_without_a_warning() {
    let mut builder = Builder::new(Family::Acceptor);
    let state = builder.state("p");
    builder.start(state).symbol(&"long".repeat(10_000));
    let machines: Vec<Machine> =
        samples().chain(random::machines(500)).chain(builder.build()).collect();
    let all: String =
        machines.iter().map(|machine| machine.to_text(Format::Dot).unwrap()).collect();
    let drawn = pipe(Command::new("dot").arg("-Tplain"), &all);
    let graphs: Vec<&str> = drawn.split_terminator("\nstop\n").collect();
    assert_eq!(graphs.len(), machines.len());
    for (graph, machine) in graphs.into_iter().zip(&machines) {
        let count = |word: &str| graph.lines().filter(|line| line.starts_with(word)).count();
        assert_eq!(count("node "), machine.state_count() + machine.starts().len(), "{graph}");
        assert_eq!(count("edge "), arrow_count(machine) + machine.starts().len(), "{graph}");
    }
}

#[test]
#[ignore = "needs node, and `npm ci` in tests/mermaid"]
fn mermaid_parses_our_diagrams() {
    let machines: Vec<Machine> = samples().chain(random::machines(500)).collect();
    let texts: Vec<String> = machines.iter().map(|m| m.to_text(Format::Mermaid).unwrap()).collect();
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/mermaid/parse.mjs");
    let answer = pipe(Command::new("node").arg(script), &json!(texts).to_string());
    let parsed: Vec<Value> = serde_json::from_str(&answer).unwrap();
    assert_eq!(parsed.len(), machines.len());
    for ((found, machine), text) in parsed.iter().zip(&machines).zip(&texts) {
        let accepting = machine.states().filter(|&state| machine.is_accepting(state)).count();
        let expected = json!({
            "states": machine.state_count(),
            "labelled": arrow_count(machine),
            "unlabelled": machine.starts().len() + accepting,
        });
        assert_eq!(*found, expected, "{text}");
    }
}
