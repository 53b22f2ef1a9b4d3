//! Faults that fuzzing found, each cut down to its cause.

use super::clean;

#[test]
fn a_quoted_name_and_the_same_name_in_a_set_are_one_state() {
    assert_eq!(clean(",a\n->*'-',{-}\n"), ">*- | - a -");
}
