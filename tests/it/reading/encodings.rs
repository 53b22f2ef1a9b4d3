//! The same file as other editors and spreadsheets save it.

use nerode::Format;

use super::{clean, clean_with, outline, refused, samples, warned};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_sample_in_every_format_and_encoding() {
    for machine in samples() {
        for format in [Format::Dot, Format::Json, Format::Csv, Format::Tsv, Format::Markdown] {
            let text = machine.to_text(format).unwrap();
            let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
            for bytes in [
                utf16(&marked, u16::to_le_bytes),
                utf16(&marked, u16::to_be_bytes),
                utf16(&text, u16::to_le_bytes),
                utf16(&text, u16::to_be_bytes),
                marked.into_bytes(),
                text.replace('\n', "\r").into_bytes(),
                format!("\n\n{}", text.replace('\n', " \n\n")).into_bytes(),
                format!("```{format}\n{text}```\n").into_bytes(),
                text.trim_end().into(),
            ] {
                assert_eq!(clean(&bytes), outline(&machine), "{}", String::from_utf8_lossy(&bytes));
            }
        }
    }
}

fn with_label(label: &[u8], setting: &str) -> Vec<u8> {
    let start = format!("digraph {{ {setting} p [root=true, peripheries=2]; p -> p [label=\"");
    [start.as_bytes(), label, b"\"] }"].concat()
}

#[test]
fn a_code_page_is_a_guess_unless_it_is_named() {
    assert_eq!(warned(with_label(b"\xE5", ""), "--encoding"), ">*p | p å p");
    assert_eq!(clean(with_label(b"\xE5", "charset=latin1")), ">*p | p å p");
    let greek = clean_with(with_label(b"\xE5", ""), |o| o.encoding = Some("cp1253".into()));
    refused(b"State,a,Output\n\xA1\xFA p,p,0\n", "pass --encoding");
    refused(with_label(b"\xCE\xB5,\xE5", ""), "not valid in the encoding UTF-8");
    assert_eq!(greek, ">*p | p ε p");
    refused(
        [b"\xEF\xBB\xBF", &*with_label(b"\xE5", "")].concat(),
        "not valid in the encoding UTF-8",
    );
}

#[test]
fn odd_blanks_and_decomposed_accents_make_no_new_symbols() {
    let text = with_label("é,\u{a0}e\u{301}\u{200b}".as_bytes(), "\u{a0}");
    assert_eq!(clean(text), ">*p | p é p");
}
