//! Operations on Mealy and Moore machines keep their outputs.

use nerode::ErrorKind;

use super::*;

/// The outputs from `state` on `word`, with `!` where the machine is stuck.
fn outputs_from(machine: &Machine, mut state: StateId, word: &str) -> String {
    let text = |output: Option<_>| output.map_or("", |id| &machine.outputs()[id]);
    let mut outputs = text(machine.state_output(state)).to_owned();
    for symbol in word.chars() {
        let input = machine.alphabet().find(&symbol.to_string());
        let Some(step) = machine.moves(state).iter().find(|step| step.input == input) else {
            return outputs + "!";
        };
        state = step.to;
        outputs += text(step.output.or(machine.state_output(state)));
    }
    outputs
}

fn behavior_from(machine: &Machine, state: StateId) -> Vec<String> {
    words_over("ab", 7).iter().map(|word| outputs_from(machine, state, word)).collect()
}

fn behavior(machine: &Machine) -> Vec<String> {
    behavior_from(machine, machine.starts()[0])
}

fn without_first_output(machine: &Machine) -> Vec<String> {
    behavior(machine).iter().map(|outputs| outputs[1..].to_owned()).collect()
}

fn random_machine(rng: &mut Rng) -> Machine {
    let family = [Family::Mealy, Family::Moore][rng.usize(..2)];
    random_deterministic(rng, family, 7)
}

#[test]
fn minimizing_keeps_the_outputs_and_leaves_no_two_states_alike() {
    for_seeds(300, |rng| {
        let machine = random_machine(rng);
        let minimal = machine.minimize(&options()).unwrap();
        assert_eq!(behavior(&minimal), behavior(&machine));
        let distinct: BTreeSet<_> = minimal.states().map(|s| behavior_from(&minimal, s)).collect();
        assert_eq!(distinct.len(), minimal.state_count());
        assert_eq!(minimal.trim(), minimal);
    });
}

#[test]
fn conversions_keep_all_outputs_but_the_first() {
    for_seeds(200, |rng| {
        let moore = random_deterministic(rng, Family::Moore, 6).moore().unwrap();
        assert_eq!(behavior(&moore.to_mealy()), without_first_output(&moore));
        let mealy = random_deterministic(rng, Family::Mealy, 6).mealy().unwrap();
        let with_start = mealy.to_moore(Some("x"), &options()).unwrap();
        assert_eq!(without_first_output(&with_start), behavior(&mealy));
        assert_eq!(behavior(&with_start)[0], "x");
        if mealy.transition_count() > 0 {
            let moore = mealy.to_moore(None, &options()).unwrap();
            assert_eq!(without_first_output(&moore), behavior(&mealy));
            assert_eq!(moore.compare(&mealy, &options()).unwrap(), None);
        }
    });
}

#[test]
fn runs_give_the_outputs_of_the_definition() {
    for_seeds(100, |rng| {
        let machine = random_machine(rng);
        for word in words_over("ab", 4) {
            let run = machine.run(&machine.split_word(&word), &options()).unwrap();
            let stuck = if run.is_accepted() { "" } else { "!" };
            let expected = outputs_from(&machine, machine.starts()[0], &word);
            assert_eq!(run.output().concat() + stuck, expected);
        }
    });
}

#[test]
fn comparing_finds_a_shortest_difference_in_outputs() {
    for_seeds(400, |rng| {
        let family = [Family::Mealy, Family::Moore][rng.usize(..2)];
        let [a, b] = [(); 2].map(|()| random_deterministic(rng, family, 4));
        let differs = |word: &str| {
            outputs_from(&a, a.starts()[0], word) != outputs_from(&b, b.starts()[0], word)
        };
        let found = a.compare(&b, &options()).unwrap().map(|found| found.word.concat());
        let shortest = words_over("ab", 8).into_iter().find(|word| differs(word));
        assert_eq!(found.as_ref().map(String::len), shortest.map(|word| word.len()));
        assert!(found.is_none_or(|word| differs(&word)));
    });
}

#[test]
fn a_copy_is_set_apart_where_it_would_pass_for_another_state() {
    let mut builder = Builder::new(Family::Mealy);
    let (p, q) = (builder.state("q2"), builder.state("q20"));
    builder.start(p).mealy_transition(p, "a", "0", p).mealy_transition(p, "b", "0", q);
    builder.mealy_transition(q, "a", "1", p);
    let moore = builder.build().unwrap().mealy().unwrap().to_moore(None, &options()).unwrap();
    let names: Vec<_> = moore.states().map(|state| moore.name(state)).collect();
    assert_eq!(names, ["q2_0", "q2_1", "q20"]);
}

#[test]
fn a_choice_of_outputs_is_refused_with_its_state_and_symbol() {
    let mut builder = Builder::new(Family::Mealy);
    let p = builder.state("p");
    builder.start(p).mealy_transition(p, "a", "0", p).mealy_transition(p, "a", "1", p);
    let machine = builder.build().unwrap();
    let errors = [machine.minimize(&options()).err(), machine.run(&["a"], &options()).err()];
    for error in errors.map(Option::unwrap) {
        assert_eq!(error.kind(), ErrorKind::Unsuitable);
        assert!(error.to_string().contains("state `p`") && error.to_string().contains("`a`"));
    }
}
