//! Any bytes as a transition table.
#![no_main]

use nerode::InputFormat;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let format = if bytes.contains(&b'|') { InputFormat::Markdown } else { InputFormat::Csv };
    nerode_fuzz::check_reading(bytes, Some(format));
});
