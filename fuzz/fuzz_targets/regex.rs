//! Any text as a regular expression. What parses is printed as an equivalent one.
#![no_main]

use nerode::{Machine, Options, Regex};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let regex = match text.parse::<Regex>() {
        Ok(regex) => regex,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    let printed = regex.to_string();
    let again: Regex = printed.parse().unwrap_or_else(|error| panic!("{printed}\n{error}"));
    let [first, second]: [Machine; 2] = [regex, again].map(|regex| regex.to_nfa().into());
    if first.state_count() <= 60 {
        let difference = first.compare(&second, &Options::default()).unwrap();
        assert!(difference.is_none(), "{printed}: {difference:?}");
    }
});
