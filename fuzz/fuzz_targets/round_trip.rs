//! Machines with any names and symbols, through every format.
#![no_main]

use nerode::{Builder, Family};

// Text rather than a derived structure, so that the dictionary and a failing input are readable:
// fields end at U+001F, and are three names, three symbols and two outputs.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(([family, marks, moves @ ..], text)) = bytes.split_first_chunk::<8>() else { return };
    let Ok(text) = str::from_utf8(text) else { return };
    let fields: Vec<&str> = text.split('\u{1f}').collect();
    let field = |index: u8| fields[usize::from(index) % fields.len()];
    let family = [Family::Acceptor, Family::Mealy, Family::Moore][usize::from(family % 3)];
    let mut builder = Builder::new(family);
    let states = [0, 1, 2].map(|index| builder.state(field(index)));
    let state = |bits: u8| states[usize::from(bits % 3)];
    builder.start(state(*marks)).start(state(marks >> 2));
    for index in 0..3 {
        match family {
            Family::Moore => builder.output(state(index), field(6 + index % 2)),
            Family::Acceptor if marks >> (4 + index) & 1 == 1 => builder.accept(state(index)),
            _ => continue,
        };
    }
    for &bits in moves.iter().filter(|&&bits| bits != 0) {
        let (from, to, input) = (state(bits), state(bits / 3), field(3 + bits / 9 % 3));
        match family {
            Family::Mealy => builder.mealy_transition(from, input, field(6 + bits / 27 % 2), to),
            _ if input.is_empty() => builder.epsilon(from, to),
            _ => builder.transition(from, input, to),
        };
    }
    if let Ok(machine) = builder.build() {
        nerode_fuzz::check_round_trips(&machine);
    }
});
