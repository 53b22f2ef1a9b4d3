//! Faults that fuzzing found, each cut down to its cause.

use nerode::{Builder, Family, Format, Machine};

use super::clean;

#[test]
fn a_quoted_name_and_the_same_name_in_a_set_are_one_state() {
    assert_eq!(clean(",a\n->*'-',{-}\n"), ">*- | - a -");
}

#[test]
fn json_with_delete_characters_is_not_binary() {
    let mut builder = Builder::new(Family::Acceptor);
    let state = builder.state(&"\u{7f}".repeat(100));
    builder.start(state);
    let machine = builder.build().unwrap();
    assert_eq!(machine.to_text(Format::Json).unwrap().parse::<Machine>().unwrap(), machine);
}
