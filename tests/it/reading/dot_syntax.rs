//! The files of `tests/dot-syntax`, one point of DOT's syntax each.

use nerode::ErrorKind;

use super::{digraph, dot_files, outline, read_with, refused};

/// Each valid file as a machine, without the start marks that few of them have.
const VALID: [(&str, &str); 58] = [
    ("attr_empty", "a b | a ε b"),
    ("attr_multi", "x |"),
    ("attr_seps", "x y z |"),
    ("bom", "a b | a ε b"),
    ("comment_block", "a b | a ε b"),
    ("comment_leading_line", "a b | a ε b"),
    ("comment_line", "a b | a ε b"),
    ("crlf", "a b | a x b"),
    ("default_edge", "a b c | a x b, b y c"),
    ("default_scope", "*a *b *c d | a ε d"),
    ("default_subgraph", "*a b | a ε b"),
    ("edge_chain", "a b c | a x b, b x c"),
    ("edge_from_set", "a b c | a x c, b x c"),
    ("edge_to_set", "a b c | a x b, a x c"),
    ("edge_to_subgraph_with_edges", "a b c | a x b, a x c, b y c"),
    ("empty_graph", "the diagram has no states"),
    ("empty_id", "a |"),
    ("graph_attr", "a b | a ε b"),
    ("hash_first_line", "a b | a ε b"),
    ("hash_line", "a b | a ε b"),
    ("hash_trailing", "a b | a ε b"),
    ("html_entity", "a b | a ε b"),
    ("html_plain", "q0 q1 |"),
    ("html_sub", "q0 |"),
    ("html_sub_then_text", "q0/1 q1 |"),
    ("html_table", "q0 1 |"),
    ("kw_Node", "*a *b | a ε b"),
    ("kw_nospace", "a b | a x b"),
    ("kw_prefix", "*node1 graph2 edge_a strictly | node1 ε strictly, edge_a ε graph2"),
    ("kw_prefix_subgraph", "subgraph1 digraph2 | subgraph1 ε digraph2"),
    ("kw_upper", "a b | a ε b"),
    ("leading_blank_line", "a b | a ε b"),
    ("multi_graph", "a b | a ε b"),
    ("node_twice", "*x b | x ε b"),
    ("nodelist_attr", "*a *b |"),
    ("nodelist_edge", "a b c | a x b, a x c"),
    ("nonascii_eps", "a b | a ε b"),
    ("nonascii_quoted", "q₀ q₁ | q₀ ε q₁"),
    ("nonascii_sub", "q₀ q₁ | q₀ ε q₁"),
    ("numeral_leading_zero", "00 01 10 | 00 0 01, 01 ε 10"),
    ("numerals", "2 -1.5 .5 1. | -1.5 ε .5, 1. ε 2"),
    ("port_n", "a | a x a"),
    ("port_named", "a b | a ε b"),
    ("port_ne", "a | a x a"),
    ("quoted_angle", "<q0> |"),
    ("quoted_same_node", "*a b | a ε b, b ε a"),
    ("rank_same", "a b | a ε b"),
    ("str_backslash_end", "a b c | a \\ b, b x c"),
    ("str_bs_newline", "a b | a abcd b"),
    ("str_comment_inside", "a b | a // #a /* b b"),
    ("str_concat", "a b | a ab b"),
    ("str_escquote", "a b | a say \"hi\" b"),
    ("str_latex", "a b | a ε b, a 1 b"),
    ("str_spaces", "a b | a a b, a b b"),
    ("strict", "a b | a y b"),
    ("subgraph_named", "a b c | a ε b, b ε c"),
    ("trailing_comment", "a b | a ε b"),
    ("trailing_semicolon", "a b | a ε b"),
];

#[test]
fn valid_files_have_graphvizs_meaning() {
    let paths = dot_files("tests/dot-syntax/valid");
    assert_eq!(paths.len(), VALID.len());
    for (path, (name, expected)) in paths.iter().zip(VALID) {
        assert_eq!(path.file_stem().unwrap(), name);
        let bytes = std::fs::read(path).unwrap();
        let from = |start: &str| read_with(&bytes, |options| options.start = vec![start.into()]);
        let reading = read_with(&bytes, |_| {}).or_else(|_| from("a")).or_else(|_| from("2"));
        let found = match reading.or_else(|_| from("node1")) {
            Ok(reading) => outline(&reading.machine),
            Err(error) => error.diagnostic().message().to_owned(),
        };
        let unmarked: Vec<&str> =
            found.split(' ').map(|word| word.trim_start_matches('>')).collect();
        assert_eq!(unmarked.join(" "), expected, "{name}");
    }
}

#[test]
fn invalid_files_are_refused_at_the_fault() {
    let expected = [
        ("`{` is not closed", Some((1, 9))),
        ("`[` is not closed", Some((2, 9))),
        ("write `label=\"0,1\"`", Some((2, 16))),
        ("after the end of the graph", Some((3, 2))),
        ("empty", None),
        ("`--` in a digraph", Some((2, 4))),
        ("string is not closed", Some((2, 16))),
    ];
    let paths = dot_files("tests/dot-syntax/invalid");
    assert_eq!(paths.len(), expected.len());
    for (path, (words, position)) in paths.iter().zip(expected) {
        let error = refused(std::fs::read(path).unwrap(), words);
        assert_eq!(error.diagnostic().position(), position, "{error}");
    }
}

#[test]
fn nesting_is_allowed_up_to_its_limit() {
    let nested = |depth: usize| digraph(&format!("{}a{}", "{".repeat(depth), "}".repeat(depth)));
    assert!(read_with(nested(100), |_| {}).is_ok());
    for depth in [101, 1_000_000] {
        assert_eq!(refused(nested(depth), "limit of 100").kind(), ErrorKind::Limit);
    }
}
