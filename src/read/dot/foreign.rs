//! Diagrams of machines that are not finite automata, which would parse as the wrong machine.

use super::edges::{Label, Labels};
use crate::error::Result;
use crate::read::context::{Context, cite};
use crate::read::label::{self, Syntax, scan};

const ARROWS: [&str; 4] = ["→", "->", "\\to", "\\rightarrow"];
const OVERRIDE: &str =
    "if it is a finite automaton after all, pass --kind acceptor or --kind mealy";

pub(super) fn check(cx: &mut Context<'_>, labels: &Labels, has_accepting: bool) -> Result<()> {
    let lines = || labels.iter().flat_map(|label| label.text.lines().map(str::trim));
    let example = |test: &dyn Fn(&str) -> bool| {
        labels.iter().find(|label| label.text.lines().map(str::trim).any(test))
    };
    let mostly = |test: &dyn Fn(&str) -> bool| {
        example(test).filter(|_| lines().filter(|line| test(line)).count() * 2 > lines().count())
    };
    let refuse = |label: &Label, machine: &str| {
        let text = cite(&label.text);
        let message = format!("{text} looks like a move of {machine}, not of a finite automaton");
        Err(cx.error(label.at.clone(), message, OVERRIDE))
    };
    if let Some(label) = mostly(&is_tape_move) {
        return refuse(label, "a Turing machine");
    }
    let has_bare = lines().any(|line| !line.contains('/'));
    let is_stack = |(top, pushed)| is_stack(top, pushed, has_accepting);
    let stack_move = mostly(&|line| stack_move(line).is_some())
        .filter(|_| lines().filter_map(stack_move).any(is_stack));
    let stack_word = example(&has_stack_word).filter(|_| has_accepting || has_bare);
    if let Some(label) = stack_move.or(stack_word) {
        return refuse(label, "a pushdown automaton");
    }
    let is_fraction = |line: &str| probability(line).is_some_and(|p| p > 0.0 && p < 1.0);
    let (label, machine) = match example(&is_fraction) {
        Some(label) if lines().all(|line| probability(line).is_some()) => {
            (label, "a probabilistic machine")
        }
        _ => match mostly(&is_translation).or_else(|| example(&is_foma_pair)) {
            Some(label) => (label, "a transducer"),
            None => return Ok(()),
        },
    };
    cx.warn("other machine", label.at.clone(), || {
        let text = cite(&label.text);
        (format!("{text} is read as a symbol, though it looks like a move of {machine}"), OVERRIDE)
    });
    Ok(())
}

/// `0,1,L`, `0/1,R`, `0→1,L` or `0→R`.
fn is_tape_move(line: &str) -> bool {
    let line = scan::enclosed(line, '(').unwrap_or(line);
    let Some(rest) = line.strip_suffix(['L', 'R', '←', '→']).map(str::trim_end) else {
        return false;
    };
    if ARROWS.iter().any(|arrow| rest.ends_with(arrow)) {
        return true;
    }
    let Some(rest) = rest.strip_suffix([',', ';', '/']) else { return false };
    let rest = ARROWS.iter().fold(rest.to_owned(), |rest, arrow| rest.replace(arrow, "/"));
    let pieces: Vec<&str> = rest.split([',', ';', '/', '|']).map(str::trim).collect();
    // `F,L,R` lists a robot's three symbols.
    let is_list = !rest.contains(['/', ';']) && pieces.contains(&"L");
    pieces.len() == 2 && pieces.iter().all(|piece| piece.chars().count() <= 2) && !is_list
}

/// The popped and pushed parts of `a,Z/AZ`, `a,Z→AZ` or `a,Z;AZ`.
fn stack_move(line: &str) -> Option<(&str, &str)> {
    let line = scan::enclosed(line, '(').unwrap_or(line);
    let line = Some(line).filter(|line| line.contains(','))?;
    let mut marks = ARROWS.into_iter().chain(["/", ";"]);
    let (at, mark) = marks.find_map(|mark| {
        let mut places = scan::exposed(line).into_iter().map(|(at, _)| at);
        Some((places.find(|&at| line[at..].starts_with(mark))?, mark))
    })?;
    match (&scan::items(&line[..at], ",")[..], line[at + mark.len()..].trim()) {
        (&[_, top], pushed) if !pushed.contains('/') => Some((top, pushed)),
        _ => None,
    }
}

/// Whether these are more like a stack's symbols than like an input and an output.
fn is_stack(top: &str, pushed: &str, has_accepting: bool) -> bool {
    let is_epsilon = |text| Syntax::DEFAULT.is_epsilon(&label::word(text));
    let grows = pushed.len() > top.len() && pushed.ends_with(top);
    is_epsilon(top)
        || ["Z0", "Z₀", "Z_0", "$", "⊥"].contains(&top)
        || is_capital(top) && grows
        || has_accepting && (grows || is_capital(top) || is_epsilon(pushed))
}

/// `L`, `A` or `Z0`, as stacks and the moves of a tape's head are written.
pub(crate) fn is_capital(symbol: &str) -> bool {
    let rest = symbol.strip_prefix(|c: char| c.is_ascii_uppercase());
    rest.is_some_and(|rest| !rest.contains(char::is_alphabetic))
}

/// `a / push(A)` or `b, pop A`.
fn has_stack_word(line: &str) -> bool {
    line.split(['/', ',', ';']).skip(1).any(|piece| {
        let piece = piece.trim().to_ascii_lowercase();
        let operand = piece.strip_prefix("push").or_else(|| piece.strip_prefix("pop"));
        operand.is_some_and(|operand| {
            operand.starts_with('(') || operand.starts_with(' ') && operand.chars().count() <= 3
        })
    })
}

/// The number in `d:0.5` or `0.5`.
fn probability(line: &str) -> Option<f64> {
    let number = line.rsplit(':').next()?.trim().parse().ok()?;
    (0.0..=1.0).contains(&number).then_some(number)
}

/// `a:x`.
fn is_translation(line: &str) -> bool {
    scan::cut(line, ':').is_some_and(|(input, output)| {
        !output.is_empty()
            && !output.starts_with(':')
            && !line.contains('/')
            && !input.contains(' ')
    })
}

/// `<a:x>`.
fn is_foma_pair(line: &str) -> bool {
    line.starts_with('<') && line.ends_with('>') && is_translation(line)
}
