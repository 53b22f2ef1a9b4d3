//! The JSON format.

use nerode::{Format, Machine};
use serde_json::Value;

use super::{clean, refused, warned};

const ENFA: &str = r#"{"version": 1, "kind": "enfa", "alphabet": ["a"],
 "states": [{"name": "p", "start": true, "accepting": false},
            {"name": "q", "start": false, "accepting": true}],
 "transitions": [{"from": "p", "input": null, "to": "q"},
                 {"from": "p", "input": "a", "to": "p"}]}"#;

#[test]
fn is_read_and_written_as_documented() {
    assert_eq!(clean(ENFA), ">p *q | p ε q, p a p");
    let written = ENFA.parse::<Machine>().unwrap().to_text(Format::Json).unwrap();
    assert_eq!(written.parse::<Value>().unwrap(), ENFA.parse::<Value>().unwrap());
}

#[test]
fn faults_are_named_at_their_line() {
    for (old, new, words, line) in [
        ("\"version\": 1", "\"version\": 2", "version 2", 1),
        ("\"accepting\": true", "\"final\": true", "unknown field `final`", 3),
        ("\"name\": \"q\"", "\"name\": \"p\"", "listed twice", 2),
        ("\"to\": \"q\"", "\"to\": \"Q\"", "did you mean `q`", 4),
        ("\"input\": null, ", "", "missing field `input`", 4),
        ("\"input\": \"a\"", "\"input\": \"a\", \"output\": \"x\"", "has an output", 5),
        ("\"enfa\"", "\"moore\"", "has no output", 2),
    ] {
        let error = refused(ENFA.replace(old, new), words);
        assert_eq!(error.diagnostic().position().unwrap().0, line, "{error}");
    }
    warned(ENFA.replace("[\"a\"]", "[]"), "not in the alphabet");
}
