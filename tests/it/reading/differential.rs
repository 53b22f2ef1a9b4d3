//! Our reader against Graphviz's parser, on generated DOT.

use std::collections::BTreeSet;
use std::process::Command;

use fastrand::Rng;
use serde_json::Value;

use super::{pipe, read_with};

/// Several spellings of few ids, so that statements meet.
const IDS: [&str; 18] = [
    "q1",
    "q01",
    "a",
    "\"a\"",
    "b",
    "\"\" + \"b\"",
    "c",
    "\"c\\\n\"",
    "0",
    "00",
    "-1.5",
    ".5",
    "node1",
    "\"node\"",
    "é",
    "\"x y\"",
    "\"q\\\"\"",
    "_",
];
const GAPS: [&str; 8] = [" ", " ", " ", "\n", "\t", " /* -> } */ ", " // ] \"\n", "\n# {\n"];
const NODE_SETTINGS: [&str; 4] =
    ["shape=circle", "shape=doublecircle", "\"shape\"=\"doublecircle\"", "color=red"];
const EDGE_SETTINGS: [&str; 6] =
    ["label=x", "label=\"y\"", "label=<z>", "label=7", "label=\"u\"+\"v\"", "weight=2"];

struct Generator {
    rng: Rng,
    /// The ways to open a subgraph.
    openings: &'static [&'static str],
    text: String,
}

impl Generator {
    fn emit(&mut self, choices: &[&str]) {
        self.text.push_str(choices[self.rng.usize(..choices.len())]);
        self.text.push_str(GAPS[self.rng.usize(..GAPS.len())]);
    }

    fn attributes(&mut self, settings: &[&str], fewest_lists: usize) {
        for _ in 0..self.rng.usize(fewest_lists..=2) {
            self.emit(&["["]);
            for _ in 0..self.rng.usize(..=2) {
                self.emit(settings);
                self.emit(&["", ",", ";"]);
            }
            self.emit(&["]"]);
        }
    }

    fn nodes(&mut self) {
        self.emit(&IDS);
        self.emit(&["", "", "", "", ":n", ":sw"]);
        if self.rng.usize(..5) == 0 {
            self.emit(&[","]);
            self.nodes();
        }
    }

    fn operand(&mut self, depth: usize) {
        if depth < 3 && self.rng.usize(..5) == 0 { self.subgraph(depth) } else { self.nodes() }
    }

    fn subgraph(&mut self, depth: usize) {
        self.emit(self.openings);
        self.statements(depth + 1);
        self.emit(&["}"]);
    }

    fn statements(&mut self, depth: usize) {
        for _ in 0..self.rng.usize(..=6 - depth) {
            match self.rng.usize(..11) {
                9 | 10 => {
                    // The exact spellings that the reader has a shortcut for.
                    let [tail, head] = [(); 2].map(|()| IDS[self.rng.usize(..IDS.len())]);
                    let edge = format!("{tail} -> {head} [label=\"w\"];");
                    self.emit(&[
                        &edge,
                        &format!("{tail};"),
                        &format!("{tail} [shape=doublecircle];"),
                    ]);
                    continue;
                }
                0 => {
                    self.emit(&["node", "NODE"]);
                    self.attributes(&NODE_SETTINGS, 1);
                }
                1 => {
                    self.emit(&["edge", "Edge"]);
                    self.attributes(&EDGE_SETTINGS, 1);
                }
                2 => self.emit(&["nodesep=1", "graph [label=t]"]),
                3 if depth < 3 => self.subgraph(depth),
                3 | 4 => {
                    self.nodes();
                    self.attributes(&NODE_SETTINGS, 0);
                }
                _ => {
                    self.operand(depth);
                    for _ in 0..self.rng.usize(1..=2) {
                        self.emit(&["->"]);
                        self.operand(depth);
                    }
                    self.attributes(&EDGE_SETTINGS, 0);
                }
            }
            self.emit(&["", ";"]);
        }
    }
}

fn generated(seed: u64, openings: &'static [&'static str]) -> String {
    let mut generator = Generator { rng: Rng::with_seed(seed), openings, text: String::new() };
    generator.emit(&["digraph", "digraph G", "DiGraph \"a b\"", "strict digraph"]);
    generator.emit(&["{ a [root=true];"]);
    generator.statements(0);
    generator.text + "}\n"
}

/// Each state with whether it accepts, and each transition.
type Meaning = (BTreeSet<(String, bool)>, BTreeSet<[String; 3]>);

fn ours(text: &str) -> Meaning {
    let graph = read_with(text, |_| {}).unwrap().machine.to_petgraph();
    let states = graph.node_weights().map(|state| (state.name.clone(), state.is_accepting));
    let edges = graph.raw_edges().iter().map(|edge| {
        let [from, to] = [edge.source(), edge.target()].map(|end| graph[end].name.clone());
        [from, edge.weight.input.clone().unwrap_or_default(), to]
    });
    (states.collect(), edges.collect())
}

/// The same, from Graphviz's `dot_json`.
fn theirs(graph: &Value) -> Meaning {
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    let objects = graph["objects"].as_array().unwrap();
    let nodes = &objects[graph["_subgraph_cnt"].as_u64().unwrap() as usize..];
    let states = nodes.iter().map(|node| (text(&node["name"]), node["shape"] == "doublecircle"));
    let name = |id: &Value| text(&nodes.iter().find(|node| node["_gvid"] == *id).unwrap()["name"]);
    let edges = graph["edges"].as_array().into_iter().flatten();
    let edges = edges.map(|edge| [name(&edge["tail"]), text(&edge["label"]), name(&edge["head"])]);
    (states.collect(), edges.collect())
}

#[track_caller]
fn assert_agreement(text: &str, json: &str) {
    let (ours, theirs) = (ours(text), theirs(&serde_json::from_str(json).unwrap()));
    let states: Vec<_> = ours.0.symmetric_difference(&theirs.0).collect();
    let edges: Vec<_> = ours.1.symmetric_difference(&theirs.1).collect();
    assert!(ours == theirs, "they differ in {states:?} and {edges:?} on\n{text}");
}

#[test]
#[cfg(feature = "draw")]
fn agrees_with_the_rust_port_of_graphviz() {
    // The port differs from Graphviz on the defaults in a named subgraph that is opened again.
    for text in (0..1000).map(|seed| generated(seed, &["{", "SubGraph {"])) {
        let json = graphviz_pure::render_dot(&text, "dot", "dot_json").unwrap().into_output();
        assert_agreement(&text, &json);
    }
}

#[test]
#[ignore = "needs dot"]
fn agrees_with_graphviz() {
    for text in (0..1000).map(|seed| generated(seed, &["{", "subgraph s {", "SubGraph t {"])) {
        let json = pipe(Command::new("dot").args(["-q", "-Tdot_json"]), &text);
        assert_agreement(&text, &json);
    }
}
