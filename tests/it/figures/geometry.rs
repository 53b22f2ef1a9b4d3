//! What holds of every figure that is laid out automatically.

use std::collections::BTreeSet;

use nerode::{Family, Format, Machine, Options, Regex};

use super::picture::Picture;
use super::{drawn, forty_dfas, picture, piped, printed, random_machine, samples};

/// Checks that the figure shows exactly `machine` and has no fault.
fn checked(name: &str, machine: &Machine) -> Picture {
    let picture = picture(machine);
    assert_eq!(picture.faults(), [""; 0], "{name}");
    let shown: Vec<_> = picture.states.iter().map(|s| (&*s.name, s.rings.len() == 2)).collect();
    let states = machine.states().map(|state| (machine.name(state), machine.is_accepting(state)));
    assert_eq!(shown, states.collect::<Vec<_>>(), "{name}");
    let starts = machine.starts().iter().map(|start| (None, start.index()));
    let moves = machine.transitions().map(|(from, step)| (Some(from.index()), step.to.index()));
    let ends: BTreeSet<_> = starts.chain(moves).collect();
    assert!(picture.arrows.iter().map(|arrow| (arrow.from, arrow.to)).eq(ends), "{name}");
    picture
}

#[test]
fn samples_start_at_the_left_and_have_no_crossing() {
    for (name, machine) in samples() {
        let picture = checked(&name, &machine);
        assert_eq!(picture.crossings(), 0, "{name}");
        let [left, _] = picture.at(machine.name(machine.starts()[0]));
        assert!(picture.states.iter().all(|state| state.rings[0].center[0] >= left), "{name}");
    }
}

#[test]
fn converted_samples_are_clean() {
    let options = Options::default();
    for (name, machine) in samples() {
        checked(&name, &machine.minimize(&options).unwrap());
        if let Ok(acceptor) = machine.acceptor() {
            checked(&name, &acceptor.determinize(&options).unwrap());
            checked(&name, &acceptor.star());
        }
    }
}

#[test]
fn random_dfas_are_clean_and_seldom_cross() {
    let each = forty_dfas().into_iter().map(|(name, dfa)| checked(&name, &dfa).crossings());
    let crossings: usize = each.sum();
    assert!(crossings <= 16, "{crossings} crossings");
}

#[test]
fn every_label_is_on_its_own_arrow() {
    for seed in 0..30 {
        let family = [Family::Mealy, Family::Moore][seed as usize % 2];
        let machine = random_machine(seed, family, 1 + seed as usize % 7);
        let picture = checked(&format!("seed {seed}"), &machine);
        for (from, step) in machine.transitions() {
            let input = &machine.alphabet()[step.input.unwrap()];
            let output = step.output.map_or("", |output| &machine.outputs()[output]);
            let labels = &picture.arrow(machine.name(from), machine.name(step.to)).labels;
            assert!(labels.iter().any(|(text, _)| text.contains(input) && text.ends_with(output)));
        }
        for (id, state) in machine.states().zip(&picture.states) {
            let output = machine.state_output(id).map(|output| &machine.outputs()[output]);
            assert_eq!(state.texts.get(1).map(String::as_str), output);
        }
    }
}

#[test]
fn thompson_nfas_run_from_left_to_right() {
    for regex in ["a", "(a|b)*abb", "(a*b*)*", "(ab|ba|c)*", "a(b|c)*d?", "((a|b)(a|b))*"] {
        let nfa = regex.parse::<Regex>().unwrap().to_nfa();
        let picture = checked(regex, &nfa);
        assert_eq!(picture.crossings(), 0, "{regex}");
        let last = picture.states.iter().map(|state| &state.rings);
        let last = last.max_by(|a, b| a[0].center[0].total_cmp(&b[0].center[0])).unwrap();
        assert_eq!(last.len(), 2, "{regex}");
    }
}

#[test]
fn a_counter_is_a_regular_polygon() {
    let dot = "digraph { s [shape=point]; s -> 0; edge [label=a]; 0 -> 1 -> 2 -> 3 -> 4 -> 0 }";
    let picture = drawn(dot, &[]);
    for skip in [1, 2] {
        let chord = |from: usize| {
            let [a, b] = [from, (from + skip) % 5].map(|state| picture.at(&state.to_string()));
            (a[0] - b[0]).hypot(a[1] - b[1])
        };
        assert!((1..5).all(|from| (chord(from) / chord(0) - 1.0).abs() < 0.06));
    }
}

#[test]
fn a_long_name_widens_only_its_own_column() {
    let dot = "digraph { s [shape=point]; s -> a; edge [label=x]; a -> b -> c -> WaitingForTheHandshake }";
    let picture = drawn(dot, &[]);
    let [a, b, c, last] = ["a", "b", "c", "WaitingForTheHandshake"].map(|name| picture.at(name)[0]);
    assert!(last - c > 1.5 * (b - a));
}

#[test]
fn every_layout_keeps_arrows_out_of_states() {
    for (layout, count) in [("layered", 9), ("grid", 16), ("auto", 45)] {
        let dot = random_machine(1, Family::Acceptor, count).to_text(Format::Dot).unwrap();
        let picture = drawn(&dot, &["--layout", layout]);
        assert_eq!((picture.states.len(), picture.faults()), (count, vec![]), "{layout}");
    }
}

#[test]
fn a_chain_too_long_for_the_other_layouts_is_still_clean() {
    checked("a chain", &"ab".repeat(80).parse::<Regex>().unwrap().to_nfa());
}

#[test]
fn computation_trees_are_clean() {
    for (sample, word) in [("ends-in-01", "00101"), ("decimal", "5.6"), ("pairs", "0110")] {
        let file = format!("samples/{sample}.dot");
        let tree = Picture::of(&printed(&["run", &file, word, "--traces", "--to", "svg"], ""));
        assert_eq!((tree.crossings(), tree.faults()), (0, vec![]), "{sample}");
        assert_eq!(tree.arrows.len(), tree.states.len(), "{sample}");
    }
}

/// With `--nocapture` it prints the figures in `docs/figures.md`.
#[test]
#[ignore = "needs dot"]
fn figures_have_half_the_crossings_of_graphviz_in_no_more_room() {
    for (title, machines) in [("samples", samples()), ("random DFAs", forty_dfas())] {
        let (mut crossings, mut areas) = ([0; 2], [0.0; 2]);
        for (_, machine) in &machines {
            let svg = piped("dot", &["-Tsvg"], &machine.to_text(Format::Dot).unwrap()).stdout;
            let theirs = Picture::of(&String::from_utf8(svg).unwrap());
            for (side, (picture, em)) in
                [(picture(machine), 10.0), (theirs, 14.0)].iter().enumerate()
            {
                crossings[side] += picture.crossings();
                areas[side] += (picture.size[0] * picture.size[1] / (em * em)).round();
            }
        }
        println!("{title}, nerode and dot: crossings {crossings:?}, square ems {areas:?}");
        assert!(2 * crossings[0] <= crossings[1] && areas[0] <= areas[1]);
    }
}
