//! Our LaTeX in the real pdflatex.

use super::limits::blowup;
use super::{Desk, SOLUTIONS, assert_holds, awkward_machine, samples};

/// Compiles `latex`, checks that it stays inside the margins, and returns the log.
#[track_caller]
fn compile(desk: &Desk, what: &str, latex: &str) -> String {
    desk.write("test.tex", latex);
    let log = desk.run("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "test.tex"], "");
    assert_eq!(log.status, 0, "{what}:\n{}", log.out);
    assert!(!log.out.contains("Overfull"), "{what}:\n{}", log.out);
    log.out
}

/// `fragment` in a narrow document that loads just what its first comment asks for.
fn around(fragment: &str) -> String {
    let packages = fragment.lines().next().and_then(|line| line.strip_prefix("% Needs ")).unwrap();
    format!(
        "\\documentclass[12pt]{{article}}\n{packages}\n\\begin{{document}}\n\\noindent\n{fragment}\\end{{document}}\n"
    )
}

#[test]
#[ignore = "needs pdflatex"]
fn every_solution_and_exercise_compiles() {
    let desk = Desk::new();
    for command in SOLUTIONS {
        compile(
            &desk,
            command,
            &around(&desk.nerode(&format!("{command} --steps --to latex")).out),
        );
        let options = "--blank --to latex --standalone --accepting-mark circle --empty-word lambda";
        compile(&desk, command, &desk.nerode(&format!("{command} {options}")).out);
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn every_report_compiles() {
    let desk = Desk::new();
    for name in samples() {
        compile(
            &desk,
            &name,
            &desk.nerode(&format!("report {name} --to latex --standalone")).quiet(),
        );
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn any_name_compiles() {
    let desk = Desk::new();
    desk.write("awkward.json", &awkward_machine());
    for command in [
        "convert",
        "info",
        "report --title %_#",
        "minimize --steps --method table --accepting-mark circle",
        "words --limit 9",
    ] {
        compile(
            &desk,
            command,
            &around(&desk.nerode(&format!("{command} awkward.json --to latex")).quiet()),
        );
    }
    let cropped = desk.nerode("convert awkward.json --to tikz --standalone").quiet();
    assert_holds(&compile(&desk, "tikz", &cropped), &["(1 page"]);

    let foreign = desk.nerode("convert regex:中 --to latex --standalone");
    assert_holds(&foreign.err, &["pdflatex cannot set `中`"]);
    compile(&desk, "foreign", &foreign.out);
}

#[test]
#[ignore = "needs pdflatex"]
fn long_and_wide_things_stay_on_the_page() {
    let desk = Desk::new();
    let long = desk.nerode(&format!("determinize {} --to latex", blowup(7))).quiet();
    assert!(!compile(&desk, "long table", &around(&long)).contains("(1 page"));
    let word = "Wabcdefghijklmnopqrstuvxyz".repeat(3);
    desk.write("names.dot", &format!("digraph {{ s [shape=point]; s -> {word}; {word} -> {word}M [label=\"{word}/{word}\"] }}"));
    for command in [
        format!("minimize {} --steps", blowup(9)),
        format!("minimize {} --steps --method table", blowup(4)),
        format!("keywords {word} --then determinize --steps"),
        format!("run even-even.dot {} --steps", "0110".repeat(60)),
        format!("to-regex {} --then minimize --steps", blowup(4)),
        "report names.dot".to_owned(),
    ] {
        compile(&desk, &command, &around(&desk.nerode(&format!("{command} --to latex")).quiet()));
    }
}
