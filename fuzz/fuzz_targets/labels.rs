//! Any text as the labels of a well-formed diagram, a line each.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let places = ["p -> q", "q -> q", "p", "q"];
    let mut dot = String::from("digraph { p [root=true];\n");
    for (place, label) in places.iter().zip(text.lines()) {
        dot += &match label.strip_prefix('<') {
            Some(html) => format!("{place} [label=<{html}>];\n"),
            None => format!("{place} [label=\"{label}\"];\n"),
        };
    }
    nerode_fuzz::check_reading((dot + "}").as_bytes(), None);
});
