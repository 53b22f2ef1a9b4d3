//! `minimize` beside foma.

use std::fs;
use std::path::Path;

use nerode::{Builder, Family, Machine, Options, ReadOptions};

use crate::Outcome;
use crate::measure::{NERODE, side_by_side};
use crate::workloads::Workload;

type Generator = fn() -> Workload;

pub const MINIMIZE: &[&str] =
    &[NERODE, "minimize", "w.dot", "--partial", "--names", "numbers", "-o", "out.dot"];
const FOMA: &[&str] =
    &["foma", "-q", "-e", "read att w.att", "-e", "minimize net", "-e", "write att out.att", "-s"];

pub fn run(folder: &Path) -> Outcome {
    let workloads: [(&str, Generator); 5] = [
        ("blowup 20", || Workload::blowup(20)),
        ("random 1000000", || Workload::random(1_000_000, 2)),
        ("fibonacci 800000", || Workload::fibonacci(800_000)),
        ("chain 1000000", || Workload::chain(1_000_000, 1)),
        ("keywords 100000", || Workload::keywords(100_000)),
    ];
    println!(
        "| Workload | States in the result | nerode | foma | Time ÷ foma's | Memory ÷ foma's |\n|---|--:|--:|--:|--:|--:|"
    );
    let mut product = 1.0;
    for (name, generate) in workloads {
        let workload = generate();
        fs::write(folder.join("w.dot"), workload.dot())?;
        fs::write(folder.join("w.att"), workload.att())?;
        let [ours, theirs] = side_by_side(folder, [MINIMIZE, FOMA])?;
        let states = checked_states(folder)?;
        let (time, memory) = (ours.seconds / theirs.seconds, ours.mebibytes / theirs.mebibytes);
        println!("| {name} | {states} | {ours} | {theirs} | {time:.2} | {memory:.2} |");
        product *= time;
    }
    println!(
        "\nGeometric mean of the time ratios: {:.2}",
        f64::powf(product, 1.0 / workloads.len() as f64)
    );
    Ok(())
}

/// The size of our result, which must be foma's language with the size of foma's reachable part.
fn checked_states(folder: &Path) -> Outcome<usize> {
    let ours = nerode::read_file(folder.join("out.dot"), &ReadOptions::default())?.machine;
    let theirs = read_att(&fs::read_to_string(folder.join("out.att"))?)?.trim();
    if ours.state_count() != theirs.state_count()
        || ours.compare(&theirs, &Options::default())?.is_some()
    {
        return Err("the two results differ".into());
    }
    Ok(ours.state_count())
}

fn read_att(text: &str) -> Outcome<Machine> {
    let mut builder = Builder::new(Family::Acceptor);
    let rows = || text.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let numbers = rows().flat_map(|fields| fields.into_iter().take(2).flat_map(str::parse));
    let states: Vec<_> = (0..=numbers.max().unwrap_or(0usize))
        .map(|number| builder.state(&number.to_string()))
        .collect();
    let state = |number: &str| number.parse().map(|number: usize| states[number]);
    for fields in rows() {
        match fields[..] {
            [from, to, symbol, ..] => builder.transition(state(from)?, symbol, state(to)?),
            _ => builder.accept(state(fields[0])?),
        };
    }
    builder.start(states[0]);
    Ok(builder.build()?)
}
