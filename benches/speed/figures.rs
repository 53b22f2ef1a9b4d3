//! Figures beside Graphviz's `dot`.

use std::fs;
use std::path::Path;

use crate::Outcome;
use crate::measure::{NERODE, side_by_side};

const FIGURES: usize = 500;

pub fn run(folder: &Path) -> Outcome {
    let entries = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/samples"))?;
    let mut samples: Vec<_> = entries.map(|entry| Ok(entry?.path())).collect::<Outcome<_>>()?;
    samples.retain(|path| path.extension().is_some_and(|ending| ending == "dot"));
    samples.sort();
    for (name, count) in [("samples", samples.len()), ("many", FIGURES)] {
        fs::create_dir(folder.join(name))?;
        for (number, sample) in samples.iter().cycle().take(count).enumerate() {
            fs::copy(sample, folder.join(format!("{name}/{number}.dot")))?;
        }
    }
    let scripts = [
        "for f in samples/*.dot; do dot -Tsvg $f -o dot.svg; done",
        "for f in samples/*.dot; do \"$0\" convert $f --to svg -o nerode.svg; done",
        "for f in many/*.dot; do dot -Tsvg $f -o dot.svg; done",
        "rm -rf out; \"$0\" build many -o out",
        "\"$0\" build many -o out",
    ];
    let commands = scripts.map(|script| ["sh", "-ec", script, NERODE]);
    let costs = side_by_side(folder, commands.each_ref().map(|command| &command[..]))?;
    for number in 0..FIGURES {
        if !fs::read_to_string(folder.join(format!("out/{number}.svg")))?.contains("class=\"node\"")
        {
            return Err(format!("figure {number} has no state").into());
        }
    }
    println!("| Task | nerode | A loop of `dot -Tsvg` | Times faster |\n|---|--:|--:|--:|");
    for (task, ours, theirs) in [
        (
            format!("`convert --to svg` on each of the {} samples", samples.len()),
            costs[1],
            costs[0],
        ),
        (format!("`build` of {FIGURES} figures"), costs[3], costs[2]),
        ("The same `build` with nothing changed".to_owned(), costs[4], costs[2]),
    ] {
        let (ours, theirs) = (ours.seconds, theirs.seconds);
        println!("| {task} | {ours:.3} s | {theirs:.3} s | {:.1} |", theirs / ours);
    }
    Ok(())
}
