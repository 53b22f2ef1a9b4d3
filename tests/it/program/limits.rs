//! Each limit refuses with its number and the way past it, and that way works.

use super::{Desk, assert_holds};

/// An expression whose DFA has 2ⁿ states.
pub(super) fn blowup(n: usize) -> String {
    format!("regex:(a|b)*a{}", "(a|b)".repeat(n - 1))
}

#[test]
fn each_limit_says_how_to_raise_it() {
    let desk = Desk::new();
    for (command, flag, low, high) in [
        (format!("determinize {}", blowup(8)), "--max-states", "100", "300"),
        ("convert mealy.dot".to_owned(), "--max-file-size", "100", "1K"),
        ("to-regex even-even.dot".to_owned(), "--max-regex-length", "10", "100"),
        ("convert mealy.dot --to svg".to_owned(), "--max-drawn-states", "3", "4"),
        ("run ends-in-aba.dot ababa --traces --to svg".to_owned(), "--max-paths", "3", "4"),
    ] {
        desk.nerode(&format!("{command} {flag} {low}")).fails(&[&format!("limit of {low}"), flag]);
        desk.nerode(&format!("{command} {flag} {high}")).quiet();
    }
    desk.nerode(&format!("determinize {} --to svg", blowup(10)))
        .fails(&["limit of 500", "--to dot"]);
    desk.nerode(&format!("determinize {} --all-subsets", blowup(20)))
        .fails(&["limit of 2,000,000"]);
}

#[test]
fn a_document_on_a_large_machine_stays_small() {
    let desk = Desk::new();
    desk.write(
        "large.dot",
        &desk.nerode(&format!("minimize {} --names numbers", blowup(12))).quiet(),
    );
    for command in [
        format!("minimize {} --steps", blowup(12)),
        format!("report {}", blowup(18)),
        "report large.dot".to_owned(),
    ] {
        let page = desk.nerode(&format!("{command} --to html")).quiet();
        assert!(page.len() < 1_500_000, "{command}: {} bytes", page.len());
        assert_holds(&page, &["Only the first", "left out"]);
    }
}
