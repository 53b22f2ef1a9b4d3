//! Each sample project, built with the real program.

use std::fs;

use super::{Desk, assert_holds, repository, split};

/// A copy of the sample project `name`.
fn project(name: &str) -> Desk {
    let (desk, source) = (Desk(tempfile::tempdir().unwrap()), repository("samples").join(name));
    for entry in walkdir::WalkDir::new(&source)
        .into_iter()
        .map(Result::unwrap)
        .filter(|entry| entry.file_type().is_file())
    {
        let target = desk.path("").join(entry.path().strip_prefix(&source).unwrap());
        fs::create_dir_all(target.parent().unwrap()).unwrap();
        fs::copy(entry.path(), target).unwrap();
    }
    desk
}

fn build(desk: &Desk, command: &str) -> super::Outcome {
    let words = split(command);
    desk.run(words[0], &words[1..], "")
}

#[track_caller]
fn assert_page(page: &str) {
    assert!(
        page.matches("class=\"graph\"").count() >= 2
            && !page.contains("//|")
            && !page.contains("\\="),
        "{page}"
    );
    assert_holds(
        page,
        &["<table", "Words that end in 01", "id=\"ends-in-01\"", "Subset construction"],
    );
}

/// Makes the claim in `page` false, and checks that the build then fails at its line.
#[track_caller]
fn assert_false_claim_fails(desk: &Desk, page: &str, command: &str) {
    let text = desk.read(page).replace("accepts: 01,", "accepts: 10,");
    let line = text.lines().position(|line| line.contains("accepts: 10,")).unwrap() + 1;
    desk.write(page, &text);
    for _ in 0..2 {
        let outcome = build(desk, command);
        assert_ne!(outcome.status, 0);
        assert_holds(
            &(outcome.out + &outcome.err),
            &["this claim is false", &format!("{page}:{line}:")],
        );
    }
}

#[test]
#[ignore = "needs mdbook"]
fn mdbook() {
    let desk = project("mdbook");
    build(&desk, "mdbook build").succeeds();
    assert_page(&desk.read("book/subsets.html"));
    assert_false_claim_fails(&desk, "src/subsets.md", "mdbook build");
}

#[test]
#[ignore = "needs pandoc, pdflatex, pdftotext and make"]
fn pandoc() {
    let desk = project("pandoc");
    build(&desk, "make").succeeds();
    assert_page(&desk.read("notes.html"));
    assert_holds(
        &build(&desk, "pdftotext notes.pdf -").out,
        &["Figure 1: Words that end in 01", "Subset construction"],
    );
    assert!(
        String::from_utf8_lossy(&fs::read(desk.path("notes.docx")).unwrap())
            .contains("word/media/")
    );
    assert_false_claim_fails(&desk, "notes.md", "make");
}

#[test]
#[ignore = "needs sphinx-build"]
fn sphinx() {
    let desk = project("sphinx");
    build(&desk, "sphinx-build -W . _build/html").succeeds();
    assert_page(&desk.read("_build/html/index.html"));
    build(&desk, "sphinx-build -W -b latex . _build/latex").succeeds();
    let needs = desk.nerode("convert regex:a --to tikz").quiet();
    let libraries =
        needs.split_whitespace().find(|word| word.starts_with(r"\usetikzlibrary")).unwrap();
    assert_holds(&desk.read("_build/latex/automata.tex"), &[r"\begin{tikzpicture}", libraries]);
    assert_false_claim_fails(&desk, "index.rst", "sphinx-build . _build/html");
}

#[test]
#[ignore = "needs mkdocs"]
fn mkdocs() {
    let desk = project("mkdocs");
    build(&desk, "mkdocs build --strict").succeeds();
    assert_page(&desk.read("site/index.html"));
    assert_false_claim_fails(&desk, "docs/index.md", "mkdocs build");
}

#[test]
#[ignore = "needs pdflatex, pdftotext and make"]
fn latex_notes_and_their_workflow() {
    let desk = project("latex");
    let workflow = fs::read_to_string(repository("samples/github-actions.yml")).unwrap();
    let check = workflow
        .lines()
        .filter_map(|line| line.split_once("run: "))
        .map(|(_, command)| command)
        .next_back()
        .unwrap();
    assert_eq!(build(&desk, check).status, 1);
    assert_holds(&build(&desk, "make").succeeds().out, &["pdflatex"]);
    assert_holds(
        &build(&desk, "pdftotext notes.pdf -").out,
        &["Figure 1: Words that end in 01", "Subset construction"],
    );
    assert!(!build(&desk, "make").succeeds().out.contains("pdflatex"));
    build(&desk, check).succeeds();
    assert_false_claim_fails(&desk, "figures/nfa.dot", "make");
}
