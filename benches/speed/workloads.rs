//! Large machines that stress different parts of minimizing, as DOT and as AT&T text.

use std::fmt::Write;

use fastrand::Rng;

/// State 0 starts. Symbols are numbered from 0, and `None` is ε.
#[derive(Default)]
pub struct Workload {
    moves: Vec<(usize, Option<usize>, usize)>,
    accepting: Vec<usize>,
}

fn symbol(number: usize) -> String {
    match u8::try_from(number) {
        Ok(letter @ 0..26) => char::from(b'a' + letter).to_string(),
        _ => format!("x{number}"),
    }
}

impl Workload {
    /// The `n`th symbol from the end is `a`: 2ⁿ subsets.
    pub fn blowup(n: usize) -> Workload {
        let waiting = [(0, Some(0), 0), (0, Some(1), 0), (0, Some(0), 1)];
        let counting =
            (1..n).flat_map(|state| [0, 1].map(|symbol| (state, Some(symbol), state + 1)));
        Workload { moves: waiting.into_iter().chain(counting).collect(), accepting: vec![n] }
    }

    /// A complete DFA in which each state has an equivalent twin.
    pub fn random(states: usize, symbols: usize) -> Workload {
        let (mut random, half) = (Rng::with_seed(1), states / 2);
        let targets: Vec<usize> = (0..half * symbols).map(|_| random.usize(..half)).collect();
        let accepts: Vec<bool> = (0..half).map(|_| random.bool()).collect();
        let one_move = |cell: usize| {
            (
                cell / symbols,
                Some(cell % symbols),
                targets[cell % targets.len()] + half * random.usize(..2),
            )
        };
        let moves = (0..2 * targets.len()).map(one_move).collect();
        Workload { moves, accepting: (0..2 * half).filter(|state| accepts[state % half]).collect() }
    }

    /// A cycle that accepts along a Fibonacci word: the worst case of Hopcroft's algorithm.
    pub fn fibonacci(at_least: usize) -> Workload {
        let (mut word, mut previous_length) = (vec![false, true], 1);
        while word.len() < at_least {
            let length = word.len();
            word.extend_from_within(..previous_length);
            previous_length = length;
        }
        let moves = (0..word.len()).map(|state| (state, Some(0), (state + 1) % word.len()));
        Workload {
            moves: moves.collect(),
            accepting: (0..word.len()).filter(|&state| word[state]).collect(),
        }
    }

    /// `length` moves in a row, of which every `period`th reads `a` and the others are ε.
    pub fn chain(length: usize, period: usize) -> Workload {
        let moves = (0..length).map(|state| (state, (state % period == 0).then_some(0), state + 1));
        Workload { moves: moves.collect(), accepting: vec![length] }
    }

    /// An ε-NFA for random words of 4 to 12 letters.
    pub fn keywords(count: usize) -> Workload {
        let (mut random, mut chains, mut entries) =
            (Rng::with_seed(1), Workload::default(), Vec::new());
        for _ in 0..count {
            let first = chains.accepting.last().map_or(1, |last| last + 1);
            let last = first + random.usize(4..=12);
            entries.push((0, None, first));
            chains
                .moves
                .extend((first..last).map(|state| (state, Some(random.usize(..26)), state + 1)));
            chains.accepting.push(last);
        }
        Workload { moves: [entries, chains.moves].concat(), ..chains }
    }

    pub fn dot(&self) -> String {
        let mut text =
            "digraph {\n  rankdir=LR;\n  node [shape=circle];\n  start [shape=point];\n".to_owned();
        for state in &self.accepting {
            let _ = writeln!(text, "  q{state} [shape=doublecircle];");
        }
        text.push_str("  start -> q0;\n");
        for (from, input, to) in &self.moves {
            let _ = writeln!(
                text,
                "  q{from} -> q{to} [label=\"{}\"];",
                input.map_or("ε".to_owned(), symbol)
            );
        }
        text + "}\n"
    }

    pub fn att(&self) -> String {
        let mut text = String::new();
        for (from, input, to) in &self.moves {
            let label = input.map_or("@0@".to_owned(), symbol);
            let _ = writeln!(text, "{from}\t{to}\t{label}\t{label}");
        }
        self.accepting.iter().for_each(|state| _ = writeln!(text, "{state}"));
        text
    }
}
