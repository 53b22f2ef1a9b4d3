//! The time and the peak memory of commands.

use std::fmt;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use crate::Outcome;

pub const NERODE: &str = env!("CARGO_BIN_EXE_nerode");
const ROUNDS: usize = 5;

#[derive(Clone, Copy, Debug)]
pub struct Cost {
    pub seconds: f64,
    pub mebibytes: f64,
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.2} s, {:.0} MiB", self.seconds, self.mebibytes)
    }
}

pub fn once(folder: &Path, command: &[&str]) -> Outcome<Cost> {
    let start = Instant::now();
    let output = Command::new("/usr/bin/time")
        .args(["-f", "%M"])
        .args(command)
        .current_dir(folder)
        .output()?;
    let seconds = start.elapsed().as_secs_f64();
    let messages = String::from_utf8_lossy(&output.stderr);
    if !output.status.success() {
        return Err(format!("{command:?} failed: {messages}").into());
    }
    let kibibytes: f64 = messages.lines().last().unwrap_or_default().parse()?;
    Ok(Cost { seconds, mebibytes: kibibytes / 1024.0 })
}

/// The median run of each command. They take turns, so that a busy moment falls on all alike.
pub fn side_by_side<const N: usize>(folder: &Path, commands: [&[&str]; N]) -> Outcome<[Cost; N]> {
    let mut costs = [const { Vec::new() }; N];
    for _ in 0..ROUNDS {
        for (command, costs) in commands.iter().zip(&mut costs) {
            costs.push(once(folder, command)?);
        }
    }
    Ok(costs.map(|mut costs| {
        costs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        costs[ROUNDS / 2]
    }))
}
