//! Any text as the options of a docs block, and as the page around one.
#![no_main]

use std::path::Path;

/// Small limits keep each run quick. A second mention of either is refused.
const LIMITS: &str = "//| max-states: 60\n//| max-drawn-states: 8\n";
const MACHINE: &str = "digraph { s [shape=point]; q [shape=doublecircle]; s -> p; \
                       p -> p [label=\"a,b\"]; p -> q [label=\"a,ε\"] }";

libfuzzer_sys::fuzz_target!(|text: &str| {
    let options: String = text.lines().map(|line| format!("//| {line}\n")).collect();
    let body = if text.contains("regex:") || text.contains("keywords:") { "" } else { MACHINE };
    let block = format!("```automaton\n{LIMITS}{options}{body}\n```\n");
    let around = format!("{text}```automaton\n//| regex: a\n//| show: table\n```\n{text}");
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz_targets");
    for page in [block, around] {
        if let Err(errors) = nerode::cli::fuzz_page(&page, &root) {
            assert!(errors.iter().all(|error| error.contains("-->")), "no place: {errors:?}");
        }
    }
});
