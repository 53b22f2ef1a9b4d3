//! The dot-parser crate as a second reader.

use dot_parser::ast::Graph;
use nerode::{Format, ReadOptions, read_dot_parser};

use super::{dot_files, random, read_with, samples};

#[test]
fn it_parses_all_that_we_write_to_the_same_machine() {
    for machine in samples().chain(random::machines(2000)) {
        let text = machine.to_text(Format::Dot).unwrap();
        let graph = Graph::try_from(&*text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        let back = read_dot_parser(&graph, &ReadOptions::default()).unwrap().machine;
        assert!(back == machine, "{text}");
    }
}

#[test]
fn it_agrees_on_the_files_that_it_reads_correctly() {
    // It takes `:ne` for `:n` and a node `e`, `<q0>` for `"<q0>"`, and `\\"` for an escaped quote.
    let misread = ["port_ne", "port_named", "html_plain", "kw_Node", "kw_prefix_subgraph"];
    let mut agreed = 0;
    for path in dot_files("tests/dot-syntax/valid").into_iter().chain(dot_files("samples")) {
        let text = std::fs::read_to_string(&path).unwrap();
        let is_misread = misread.iter().any(|name| path.file_stem().unwrap() == *name);
        if let Some(graph) = Graph::try_from(&*text).ok().filter(|_| !is_misread) {
            let theirs = read_dot_parser(&graph, &ReadOptions::default()).ok().map(|r| r.machine);
            assert_eq!(theirs, read_with(&text, |_| {}).ok().map(|r| r.machine), "{path:?}");
            agreed += 1;
        }
    }
    assert!(agreed >= 40, "only {agreed} files were compared");
}
