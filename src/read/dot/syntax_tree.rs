//! A machine from the syntax tree of the dot-parser crate.
//!
//! The tree is printed and read again, so that defaults, subgraphs and every convention mean
//! exactly what they do in a file.

use dot_parser::ast::{AttrList, AttrStmt, EdgeStmt, Graph, ID, Stmt, StmtList, Subgraph};

use crate::error::Result;
use crate::read::{InputFormat, ReadOptions, Reading, read};

type Attribute<'a> = (ID<'a>, ID<'a>);

/// Reads a machine from a graph that the dot-parser crate has parsed.
///
/// That tree keeps no places, so diagnostics quote the graph printed with a statement to a line.
/// Nor does it tell `<a>` from `"<a>"`; both are taken for the second, unless they hold an entity.
///
/// ```
/// let text = "digraph { node [shape=doublecircle]; p [root=true]; p -> p [label=a] }";
/// let graph = dot_parser::ast::Graph::try_from(text).unwrap();
/// let machine = nerode::read_dot_parser(&graph, &Default::default())?.machine;
/// assert!(machine.is_accepting(machine.starts()[0]));
/// # Ok::<(), nerode::Error>(())
/// ```
///
/// # Errors
///
/// As for [`read`].
pub fn read_dot_parser(graph: &Graph<Attribute<'_>>, options: &ReadOptions) -> Result<Reading> {
    let (keyword, arrow) = if graph.is_digraph { ("digraph ", " -> ") } else { ("graph ", " -- ") };
    let mut printer = Printer { text: String::new(), arrow };
    let strict = if graph.strict { "strict " } else { "" };
    printer.text.extend([strict, keyword, graph.name.as_deref().unwrap_or_default()]);
    printer.body(&graph.stmts);
    let options = ReadOptions { format: Some(InputFormat::Dot), encoding: None, ..options.clone() };
    read("<syntax tree>", printer.text.as_bytes(), &options)
}

/// Names of nodes and graphs keep their quotes in the tree; attributes do not.
struct Printer {
    text: String,
    arrow: &'static str,
}

impl Printer {
    fn body(&mut self, statements: &StmtList<Attribute<'_>>) {
        self.text.push_str(" {\n");
        for statement in statements {
            match statement {
                Stmt::NodeStmt(node) => self.attributed(&node.node.id, node.attr.as_ref()),
                Stmt::EdgeStmt(edge) => self.edge(edge),
                Stmt::AttrStmt(AttrStmt::Graph(list)) => self.attributed("graph", Some(list)),
                Stmt::AttrStmt(AttrStmt::Node(list)) => self.attributed("node", Some(list)),
                Stmt::AttrStmt(AttrStmt::Edge(list)) => self.attributed("edge", Some(list)),
                Stmt::IDEq(name, value) => self.text.extend([name, "=", value]),
                Stmt::Subgraph(subgraph) => self.subgraph(subgraph),
            }
            self.text.push_str(";\n");
        }
        self.text.push('}');
    }

    fn subgraph(&mut self, subgraph: &Subgraph<Attribute<'_>>) {
        self.text.extend(["subgraph ", subgraph.id.as_deref().unwrap_or_default()]);
        self.body(&subgraph.stmts);
    }

    fn edge(&mut self, edge: &EdgeStmt<Attribute<'_>>) {
        let heads = std::iter::successors(Some(&edge.next), |head| head.next.as_deref());
        let ends = std::iter::once(&edge.from).chain(heads.map(|head| &head.to));
        for (index, end) in ends.enumerate() {
            if index > 0 {
                self.text.push_str(self.arrow);
            }
            self.text.extend(end.as_ref().left().map(|node| &*node.id));
            if let Some(subgraph) = end.as_ref().right() {
                self.subgraph(subgraph);
            }
        }
        self.attributed("", edge.attr.as_ref());
    }

    fn attributed(&mut self, subject: &str, list: Option<&AttrList<Attribute<'_>>>) {
        self.text.extend([subject, " ["]);
        for (name, value) in list.into_iter().flatten().flatten() {
            let [name, value]: [String; 2] = [name.clone().into(), value.clone().into()];
            let is_html = value.starts_with('<') && value.ends_with('>') && value.contains(';');
            let quote =
                if is_html && !value.contains("&amp;") && value.contains('&') { "" } else { "\"" };
            self.text.extend(["\"", &name, "\"=", quote, &value, quote, " "]);
        }
        self.text.push(']');
    }
}
