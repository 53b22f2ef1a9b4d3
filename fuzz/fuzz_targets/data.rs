//! Any bytes, with the format told from them. Seed it with JSON and JFLAP files.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| nerode_fuzz::check_reading(bytes, None));
