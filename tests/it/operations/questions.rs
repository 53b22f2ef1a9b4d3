//! Questions about acceptors, against brute force over short words.

use nerode::Regex;

use super::*;

#[test]
fn runs_agree_with_the_definition() {
    for_seeds(200, |rng| {
        let nfa = random_nfa(rng);
        for word in words_over("abc", 3) {
            let run = nfa.run(&nfa.split_word(&word), &options()).unwrap();
            assert_eq!(run.is_accepted(), accepts(&nfa, &word));
            assert_eq!(run.states().len(), word.len() + 1);
        }
    });
}

#[test]
fn counterexamples_are_real_and_shortest() {
    let words = words_over("abc", 5);
    for_seeds(500, |rng| {
        let a = random_nfa(rng);
        let b = if rng.bool() { random_nfa(rng) } else { a.union(&random_nfa(rng)) };
        // Under this limit the pairs of subsets may run out, and antichains take over.
        let mut tight = options();
        tight.limits.states = rng.usize(4..40);
        for options in [options(), tight] {
            let differs: &dyn Fn(&str) -> bool = &|w| accepts(&a, w) != accepts(&b, w);
            let is_outside: &dyn Fn(&str) -> bool = &|w| accepts(&a, w) && !accepts(&b, w);
            let answers =
                [(a.compare(&b, &options), differs), (a.word_outside(&b, &options), is_outside)];
            for (answer, shows) in answers {
                let found = match answer {
                    Err(error)
                        if error.kind() == nerode::ErrorKind::Limit
                            && options.limits.states < 40 =>
                    {
                        continue;
                    }
                    answer => answer.unwrap().map(|found| found.word.concat()),
                };
                assert!(found.as_deref().is_none_or(shows));
                let shortest = words.iter().find(|word| shows(word)).map(String::len);
                assert_eq!(found.map(|word| word.len()).filter(|&length| length <= 5), shortest);
            }
        }
    });
}

#[test]
fn machines_with_a_trillion_subsets_are_compared_without_them() {
    let nth_last = |n| format!("[ab]*a{}", "[ab]".repeat(n)).parse::<Regex>().unwrap().to_nfa();
    assert_eq!(
        nth_last(40).compare(&nth_last(40).star().concat(&nth_last(40)), &options()).unwrap(),
        None
    );
    let found = nth_last(41).compare(&nth_last(40), &options()).unwrap().unwrap();
    assert_eq!(found.word.len(), 41);
}

#[test]
fn words_come_in_order_and_none_is_missed() {
    for_seeds(300, |rng| {
        let nfa = random_nfa(rng);
        let listed = nfa.words(&options()).up_to(5).map(|word| word.unwrap().concat());
        let mut expected = words_over("abc", 5);
        expected.retain(|word| accepts(&nfa, word));
        assert_eq!(listed.collect::<Vec<_>>(), expected);
    });
}

#[test]
fn language_facts_agree_with_the_words() {
    for_seeds(300, |rng| {
        let nfa = random_nfa(rng);
        let symbols: String = nfa.alphabet().iter().collect();
        let words = words_over(&symbols, 10);
        assert_eq!(nfa.accepts_nothing(), !words.iter().any(|word| accepts(&nfa, word)));
        let is_everything = words.iter().all(|word| accepts(&nfa, word));
        assert_eq!(nfa.accepts_everything(&options()).unwrap(), is_everything);
        // By the pumping lemma, an infinite language has a word of between n and 2n symbols.
        let can_pump = words.iter().any(|w| w.len() >= nfa.state_count() && accepts(&nfa, w));
        assert_eq!(nfa.has_finite_language(), !can_pump);
        assert_eq!(nfa.words(&options()).nth(100).is_some(), can_pump);
    });
}

#[test]
fn long_symbols_are_split_at_blanks_and_commas_outside_them() {
    let mut builder = Builder::new(Family::Acceptor);
    let state = builder.state("p");
    builder.start(state).symbol("ACK(V,0)").symbol("food is served").symbol("food").symbol(",");
    let machine = builder.build().unwrap();
    let word = machine.split_word("food is served,ACK(V,0)  food, tea ,");
    assert_eq!(word, ["food is served", "ACK(V,0)", "food", "tea", ","]);
    assert!(machine.split_word("ε").is_empty() && machine.split_word("").is_empty());
}
