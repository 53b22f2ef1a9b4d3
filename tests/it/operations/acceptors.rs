//! Operations on acceptors keep or combine languages as their definitions say.

use std::collections::BTreeMap;

use nerode::{ErrorKind, Kind, Naming, Unreachable};

use super::*;

fn keeping_unreachable() -> Options {
    let mut options = options();
    options.unreachable = Unreachable::Keep;
    options
}

#[test]
fn simplifications_keep_the_language() {
    for_seeds(300, |rng| {
        let nfa = random_nfa(rng);
        let same = |result: &Machine| assert_language(result, |word| accepts(&nfa, word));
        let without_epsilon = nfa.remove_epsilon(&options()).unwrap();
        assert_ne!(without_epsilon.kind(), Kind::EpsilonNfa);
        assert_eq!(without_epsilon.state_count(), nfa.state_count());
        same(&without_epsilon);
        let complete = nfa.complete(&options()).unwrap();
        assert!(complete.is_complete());
        same(&complete);
        let single = nfa.single_accept();
        assert_eq!(single.states().filter(|&state| single.is_accepting(state)).count(), 1);
        same(&single);
        same(&nfa.trim());
        same(&nfa.rename(Naming::Letters));
    });
}

#[test]
fn trimming_leaves_only_useful_states() {
    for_seeds(300, |rng| {
        let trimmed = random_nfa(rng).trim();
        let is_live = |s| words_over("abc", 4).iter().any(|w| accepts_from(&trimmed, &[s], w));
        let reversed = trimmed.reverse();
        let is_reached = |s| words_over("abc", 4).iter().any(|w| accepts_from(&reversed, &[s], w));
        let is_bare = trimmed.state_count() == 1 && trimmed.transition_count() == 0;
        assert!(is_bare || trimmed.states().all(|state| is_live(state) && is_reached(state)));
    });
}

#[test]
fn the_subset_construction_keeps_the_language() {
    for_seeds(300, |rng| {
        let nfa = random_nfa(rng);
        let [complete, partial, all] =
            [options(), with(Completeness::Partial), keeping_unreachable()]
                .map(|options| nfa.determinize(&options).unwrap());
        for dfa in [&complete, &partial, &all] {
            assert!(dfa.is_deterministic());
            assert_language(dfa, |word| accepts(&nfa, word));
        }
        assert!(complete.is_complete() && all.is_complete());
        assert_eq!(all.state_count(), 1 << nfa.state_count());
        assert_eq!(partial.find_state("∅"), None);
    });
}

#[test]
fn subsets_as_bits_agree_with_subsets_as_lists() {
    for_seeds(100, |rng| {
        let count = rng.usize(4..=12);
        let mut builder = Builder::new(Family::Acceptor);
        let states: Vec<_> = (0..count).map(|n| builder.state(&format!("q{n}"))).collect();
        builder.start(states[0]).accept(states[count - 1]);
        for &state in &states {
            for symbol in ["a", "b", "c", "a", "b", "c"].into_iter().take(rng.usize(2..=5)) {
                builder.transition(state, symbol, states[rng.usize(..count)]);
            }
        }
        let small = builder.clone().build().unwrap();
        // Idle states change no subset, but a set no longer fits in a machine word.
        (0..64).for_each(|n| _ = builder.state(&format!("idle{n}")));
        let [bits, lists] = [small, builder.build().unwrap()]
            .map(|nfa| nfa.acceptor().unwrap().determinize(&options()).unwrap());
        assert_eq!(*bits, *lists);
    });
}

/// The distinct languages of the reachable states, and whether the empty one is among them.
fn residuals(dfa: &Machine) -> (usize, bool) {
    let words = words_over("ab", dfa.state_count());
    let reached = words.iter().map(|word| {
        let run = dfa.run(&dfa.split_word(word), &options()).unwrap();
        run.states().last().unwrap().to_vec()
    });
    let language = |states: Vec<_>| words.iter().map(|w| accepts_from(dfa, &states, w)).collect();
    let languages: BTreeSet<Vec<bool>> =
        BTreeSet::from_iter(reached).into_iter().map(language).collect();
    (languages.len(), languages.iter().any(|language| !language.contains(&true)))
}

#[test]
fn a_minimal_dfa_has_one_state_per_residual_language() {
    for_seeds(400, |rng| {
        let dfa = random_deterministic(rng, Family::Acceptor, 7);
        let (count, has_dead) = residuals(&dfa);
        let [complete, partial, default] =
            [with(Completeness::Complete), with(Completeness::Partial), options()]
                .map(|options| dfa.minimize(&options).unwrap());
        assert!(complete.is_complete());
        assert_eq!(complete.state_count(), count);
        assert_eq!(partial.state_count(), (count - usize::from(has_dead)).max(1));
        assert_eq!(&default, if dfa.is_complete() { &complete } else { &partial });
        for minimal in [complete, partial, dfa.minimize(&keeping_unreachable()).unwrap()] {
            assert_language(&minimal, |word| accepts(&dfa, word));
        }
    });
}

#[test]
fn minimizing_agrees_with_brzozowskis_double_reversal() {
    for_seeds(300, |rng| {
        let machine = match rng.bool() {
            true => random_nfa(rng),
            false => random_deterministic(rng, Family::Acceptor, 12).acceptor().unwrap(),
        };
        let partial = with(Completeness::Partial);
        let backwards = machine.trim().reverse().determinize(&partial).unwrap();
        let plain = backwards.reverse().determinize(&partial).unwrap();
        let fast = machine.minimize(&partial).unwrap();
        assert_eq!(fast.rename(Naming::Numbers), plain.rename(Naming::Numbers));
    });
}

#[test]
fn minimizing_large_blocks_agrees_with_refining_round_by_round() {
    for_seeds(20, |rng| {
        let dfa = random_deterministic(rng, Family::Acceptor, 2000).complete(&options()).unwrap();
        let mut blocks: Vec<usize> = dfa.states().map(|s| dfa.is_accepting(s).into()).collect();
        let mut count = 0;
        loop {
            let mut numbers = BTreeMap::new();
            let refined = dfa.states().map(|state| {
                let near = dfa.moves(state).iter().map(|step| step.to).chain([state]);
                let fresh = numbers.len();
                *numbers.entry(Vec::from_iter(near.map(|s| blocks[s.index()]))).or_insert(fresh)
            });
            blocks = refined.collect();
            if std::mem::replace(&mut count, numbers.len()) == count {
                break;
            }
        }
        let minimal = dfa.minimize(&keeping_unreachable()).unwrap();
        assert_eq!(minimal.state_count(), count);
        assert_language(&minimal, |word| accepts(&dfa, word));
    });
}

fn splits(word: &str) -> impl Iterator<Item = (&str, &str)> {
    (0..=word.len()).map(|at| word.split_at(at))
}

fn is_in_star(machine: &Machine, word: &str) -> bool {
    let mut splits = splits(word).skip(1);
    word.is_empty() || splits.any(|(u, v)| accepts(machine, u) && is_in_star(machine, v))
}

#[test]
fn regular_operations_match_their_definitions() {
    for_seeds(200, |rng| {
        let (a, b) = (random_nfa(rng), random_nfa(rng));
        assert_language(&a.union(&b), |w| accepts(&a, w) || accepts(&b, w));
        assert_language(&a.concat(&b), |w| {
            splits(w).any(|(u, v)| accepts(&a, u) && accepts(&b, v))
        });
        assert_language(&a.star(), |w| is_in_star(&a, w));
        assert_language(&a.reverse(), |w| accepts(&a, &w.chars().rev().collect::<String>()));
        let is_over_a = |w: &str| w.chars().all(|c| a.alphabet().find(&c.to_string()).is_some());
        assert_language(&a.complement(&options()).unwrap(), |w| is_over_a(w) && !accepts(&a, w));
    });
}

/// Each way to deal the symbols of `word` into two words, as a mask and the two.
fn deals(word: &str) -> impl Iterator<Item = (u32, [String; 2])> {
    (0..1u32 << word.len()).map(|mask| {
        let part = |side| word.char_indices().filter(move |(at, _)| mask >> at & 1 == side);
        (mask, [0, 1].map(|side| part(side).map(|(_, c)| c).collect()))
    })
}

#[test]
fn products_match_their_definitions() {
    for_seeds(150, |rng| {
        let (a, b) = (random_nfa(rng), random_nfa(rng));
        let options = if rng.bool() { options() } else { keeping_unreachable() };
        let both = a.intersect(&b, &options).unwrap();
        assert_language(&both, |w| accepts(&a, w) && accepts(&b, w));
        if options.unreachable == Unreachable::Keep {
            assert_eq!(both.state_count(), a.state_count() * b.state_count());
        }
        assert_language(&a.difference(&b, &options).unwrap(), |w| {
            accepts(&a, w) && !accepts(&b, w)
        });
        assert_language(&a.interleave(&b, &options).unwrap(), |w| {
            deals(w).any(|(_, [u, v])| accepts(&a, &u) && accepts(&b, &v))
        });
        assert_language(&a.interrupt(&b, &options).unwrap(), |w| {
            deals(w).any(|(mask, [own, _])| {
                let blanked =
                    w.char_indices().map(|(at, c)| if mask >> at & 1 == 1 { c } else { ' ' });
                let blanked: String = blanked.collect();
                accepts(&a, &own) && blanked.split(' ').all(|run| is_in_star(&b, run))
            })
        });
    });
}

#[test]
fn keywords_accept_their_words_or_texts_that_end_in_them() {
    let words = ["ab", "b", "abb"];
    assert_language(&Acceptor::keywords(&words), |w| words.contains(&w));
    let search = Acceptor::keyword_search(&words[..1], &["c"]);
    assert_language(&search, |w| w.ends_with("ab"));
}

#[test]
fn a_long_epsilon_cycle_needs_no_stack() {
    let mut builder = Builder::new(Family::Acceptor);
    let states: Vec<_> = (0..200_000).map(|number| builder.state(&number.to_string())).collect();
    for pair in states.windows(2) {
        builder.epsilon(pair[0], pair[1]);
    }
    let (first, last) = (states[0], states[states.len() - 1]);
    builder.start(first).accept(last).epsilon(last, first).transition(last, "a", first);
    let nfa = builder.build().unwrap().acceptor().unwrap();
    assert_eq!(nfa.minimize(&options()).unwrap().state_count(), 1);
    assert!(!nfa.has_finite_language());
}

#[test]
fn too_many_subsets_are_refused_with_the_limit() {
    let nfa = format!("(a|b)*a{}", "(a|b)".repeat(12)).parse::<nerode::Regex>().unwrap().to_nfa();
    let mut options = options();
    options.limits.states = 1000;
    let error = nfa.determinize(&options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.to_string().contains("limit of 1,000"), "{error}");
    assert_eq!(nfa.determinize(&keeping_unreachable()).unwrap_err().kind(), ErrorKind::Limit);
}
