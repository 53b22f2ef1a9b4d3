//! A computation tree in the formats that leave its layout to another program, or to the reader.

use std::fmt::Write;

use super::mermaid::escape;
use super::text::{INDENT, printable};
use crate::layout::{Fate, TreeNode};
use crate::typeset::Math;

pub(super) fn dot(nodes: &[TreeNode]) -> String {
    let quoted = |math: &Math| {
        printable(math.plain()).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
    };
    let mut out = "digraph tree {\n  rankdir=LR;\n  node [shape=circle];\n".to_owned();
    for (index, node) in nodes.iter().enumerate() {
        let look = match node.fate {
            Fate::Accepts => ", shape=doublecircle",
            Fate::Dies => ", style=dashed",
            Fate::Continues | Fate::Rejects => "",
        };
        let _ = writeln!(out, "  n{index} [label=\"{}\"{look}];", quoted(&node.label));
        if let Some(parent) = node.parent {
            let _ = writeln!(out, "  n{parent} -> n{index} [label=\"{}\"];", quoted(&node.input));
        }
    }
    out + "}\n"
}

pub(super) fn mermaid(nodes: &[TreeNode]) -> String {
    let mut out = "stateDiagram-v2\n  direction LR\n".to_owned();
    for (index, node) in nodes.iter().enumerate() {
        let _ = writeln!(out, "  state \"{}\" as n{index}", escape(node.label.plain()));
        let _ = match node.parent {
            Some(parent) => {
                writeln!(out, "  n{parent} --> n{index} : {}", escape(node.input.plain()))
            }
            None => writeln!(out, "  [*] --> n{index}"),
        };
        if node.fate == Fate::Accepts {
            let _ = writeln!(out, "  n{index} --> [*]");
        }
    }
    out
}

/// `nodes` are in depth-first order.
pub(super) fn text(nodes: &[TreeNode]) -> String {
    let (mut out, mut indents) = (String::new(), Vec::<String>::new());
    for (index, node) in nodes.iter().enumerate() {
        let is_last = nodes[index + 1..].iter().all(|later| later.parent != node.parent);
        let (branch, below) = if is_last { ("└─", "    ") } else { ("├─", "│   ") };
        let (lead, indent) = match node.parent.map(|parent| &indents[parent]) {
            Some(indent) => {
                (format!("{indent}{branch}{}→ ", node.input.plain()), format!("{indent}{below}"))
            }
            None => (INDENT.to_owned(), INDENT.to_owned()),
        };
        let fate = match node.fate {
            Fate::Continues => "",
            Fate::Dies => " (dies)",
            Fate::Rejects => " (rejects)",
            Fate::Accepts => " (accepts)",
        };
        out.extend([printable(&format!("{lead}{}{fate}", node.label.plain())), "\n".to_owned()]);
        indents.push(indent);
    }
    out
}
