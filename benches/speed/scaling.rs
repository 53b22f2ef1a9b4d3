//! What ten times the input costs.

use std::fs;
use std::path::Path;

use crate::Outcome;
use crate::measure::{Cost, NERODE, once, side_by_side};
use crate::peers::MINIMIZE;
use crate::workloads::Workload;

type Generator = fn(usize) -> Workload;

/// It exits with 0 only if the result of `MINIMIZE` has the language of the source.
const EQUIV: &[&str] = &[NERODE, "equiv", "w.dot", "out.dot"];

pub fn run(folder: &Path) -> Outcome {
    let cases: [(&str, Generator, usize, &[&str]); 7] = [
        ("`minimize`, random", |size| Workload::random(size, 2), 100_000, MINIMIZE),
        ("`minimize`, chain", |size| Workload::chain(size, 1), 100_000, MINIMIZE),
        ("`minimize`, keywords", Workload::keywords, 10_000, MINIMIZE),
        (
            "`minimize`, random with 1,000 symbols",
            |size| Workload::random(size, 1000),
            200,
            MINIMIZE,
        ),
        ("`minimize`, ε-chains of 10,000", |size| Workload::chain(size, 10_000), 100_000, MINIMIZE),
        ("`equiv` with its minimal DFA, random", |size| Workload::random(size, 2), 100_000, EQUIV),
        ("`equiv` with its minimal DFA, keywords", Workload::keywords, 10_000, EQUIV),
    ];
    println!(
        "| Case | Size | That size | Ten times that | Time × | Memory × |\n|---|--:|--:|--:|--:|--:|"
    );
    for (name, generate, size, command) in cases {
        let cost = |size| -> Outcome<Cost> {
            fs::write(folder.join("w.dot"), generate(size).dot())?;
            once(folder, MINIMIZE)?;
            once(folder, EQUIV)?;
            Ok(side_by_side(folder, [command])?[0])
        };
        let (small, large) = (cost(size)?, cost(10 * size)?);
        let (time, memory) = (large.seconds / small.seconds, large.mebibytes / small.mebibytes);
        println!("| {name} | {size} | {small} | {large} | {time:.1} | {memory:.1} |");
    }
    Ok(())
}
