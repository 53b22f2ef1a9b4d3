//! Signs and symbols to a tree, with a stack of open brackets.

use std::ops::Range;

use super::lex::{Lexeme, Lexer, fault};
use super::{Expr, Node, Pool, Regex, Repeat};
use crate::error::{Diagnostic, Result};

/// What `+` means in a regular expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Plus {
    /// Either side, as in many textbooks: 0+1
    Union,
    /// One or more, as in programming: a+
    Repeat,
}

/// What has been read since an opening bracket.
#[derive(Default)]
struct Group {
    open: Range<usize>,
    options: Vec<Expr>,
    factors: Vec<Expr>,
    last_or: Range<usize>,
}

/// The expression, and any warnings. Without `plus`, a text that reads both ways is refused.
pub(crate) fn parse(text: &str, plus: Option<Plus>) -> Result<(Regex, Vec<Diagnostic>)> {
    let mut lexer = Lexer::new(text);
    let lexemes: Vec<_> = std::iter::from_fn(|| lexer.next().transpose()).collect::<Result<_>>()?;
    if plus.is_none() {
        refuse_ambiguous_plus(text, &lexemes)?;
    }
    let (mut pool, mut outer, mut group) = (Pool::default(), Vec::new(), Group::default());
    for (lexeme, span) in lexemes {
        let sign = &text[span.clone()];
        let is_or = lexeme == Lexeme::Or || (sign == "+" && plus == Some(Plus::Union));
        let factor = match lexeme {
            Lexeme::Or | Lexeme::Repeat(_) if group.factors.is_empty() => {
                let help = format!("write ε for the empty word, or `\\{sign}` for the symbol");
                return Err(fault(text, span, &format!("nothing comes before `{sign}`"), &help));
            }
            Lexeme::Repeat(repeat) if !is_or => {
                let inner = group.factors.pop().unwrap_or(Expr::EPSILON);
                pool.add(Node::Repeat(repeat, inner))
            }
            Lexeme::Or | Lexeme::Repeat(_) => {
                group.options.push(pool.sequence(std::mem::take(&mut group.factors)));
                group.last_or = span;
                continue;
            }
            Lexeme::Open => {
                outer.push(std::mem::replace(&mut group, Group { open: span, ..Group::default() }));
                continue;
            }
            Lexeme::Close => {
                let help = "remove it, or write `\\)` for the symbol";
                let around = outer
                    .pop()
                    .ok_or_else(|| fault(text, span, "this `)` closes nothing", help))?;
                std::mem::replace(&mut group, around).finish(text, &mut pool)?
            }
            Lexeme::Symbols(symbols) => pool.symbols(symbols),
            Lexeme::Epsilon => Expr::EPSILON,
            Lexeme::Nothing => Expr::NOTHING,
        };
        group.factors.push(factor);
    }
    if !outer.is_empty() {
        let help = "add a `)`, or write `\\(` for the symbol";
        return Err(fault(text, group.open, "this `(` is never closed", help));
    }
    if group.factors.is_empty() && group.options.is_empty() {
        let help = "write ε for the empty word, or ∅ for the empty language";
        return Err(fault(text, 0..0, "the expression is empty", help));
    }
    let root = group.finish(text, &mut pool)?;
    Ok((Regex { pool, root }, lexer.warnings))
}

impl Group {
    fn finish(mut self, text: &str, pool: &mut Pool) -> Result<Expr> {
        if self.factors.is_empty() && !self.options.is_empty() {
            let message = format!("nothing follows `{}`", &text[self.last_or.clone()]);
            return Err(fault(text, self.last_or, &message, "write ε for the empty word"));
        }
        self.options.push(pool.sequence(self.factors));
        Ok(pool.choice(self.options))
    }
}

/// A text reads both ways when every `+` has an operand after it.
fn refuse_ambiguous_plus(text: &str, lexemes: &[(Lexeme, Range<usize>)]) -> Result<()> {
    let pluses = lexemes.iter().enumerate().filter(|(_, l)| l.0 == Lexeme::Repeat(Repeat::Plus));
    let is_infix = |at: usize| {
        let is_operand = |l: &Lexeme| !matches!(l, Lexeme::Close | Lexeme::Or | Lexeme::Repeat(_));
        at.checked_sub(1)
            .is_some_and(|before| !matches!(lexemes[before].0, Lexeme::Open | Lexeme::Or))
            && lexemes.get(at + 1).is_some_and(|(next, _)| is_operand(next))
    };
    match pluses.clone().next() {
        Some((_, (_, span))) if pluses.clone().all(|(at, _)| is_infix(at)) => Err(fault(
            text,
            span.clone(),
            "this `+` could mean union or one-or-more",
            "say which with --plus union or --plus repeat",
        )),
        _ => Ok(()),
    }
}
