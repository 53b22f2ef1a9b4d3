//! The text of a regular expression as signs and symbols.

use std::iter::Peekable;
use std::ops::Range;
use std::str::CharIndices;

use super::Repeat;
use crate::error::{Diagnostic, Error, Location, Result};

/// The characters in all the ranges of one expression.
const MAX_RANGE_SYMBOLS: usize = 100_000;
/// These mean something, so the symbols themselves are written with a backslash.
pub(super) const SIGNS: &str = "|∪*∗+?()[]{}\"\\^.·∘εϵλΛ∅φϕ,ΣØ⁺²³";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Lexeme {
    Symbols(Vec<String>),
    Epsilon,
    Nothing,
    Open,
    Close,
    Or,
    Repeat(Repeat),
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    chars: Peekable<CharIndices<'a>>,
    range_symbols: usize,
    pub warnings: Vec<Diagnostic>,
}

pub(super) fn fault(text: &str, span: Range<usize>, message: &str, help: &str) -> Error {
    Error::input(message).with_help(help).at(Location::new("regex", text, span))
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Lexer<'a> {
        Lexer {
            text,
            chars: text.char_indices().peekable(),
            range_symbols: 0,
            warnings: Vec::new(),
        }
    }

    fn position(&mut self) -> usize {
        self.chars.peek().map_or(self.text.len(), |&(at, _)| at)
    }

    fn fault(&mut self, start: usize, message: &str, help: &str) -> Error {
        fault(self.text, start..self.position(), message, help)
    }

    pub fn next(&mut self) -> Result<Option<(Lexeme, Range<usize>)>> {
        while self.chars.next_if(|&(_, c)| c.is_whitespace() || c == '·' || c == '∘').is_some() {
        }
        let Some((start, c)) = self.chars.next() else { return Ok(None) };
        let lexeme = match c {
            '(' => Lexeme::Open,
            ')' => Lexeme::Close,
            '|' | '∪' => Lexeme::Or,
            '*' | '∗' => Lexeme::Repeat(Repeat::Star),
            '+' => Lexeme::Repeat(Repeat::Plus),
            '?' => Lexeme::Repeat(Repeat::Optional),
            'ε' | 'ϵ' | 'λ' | 'Λ' => Lexeme::Epsilon,
            '∅' | 'φ' | 'ϕ' => Lexeme::Nothing,
            '[' => self.class(start)?,
            '"' => self.quoted(start)?,
            '\\' => match self.tex_name() {
                Some(lexeme) => lexeme,
                None => Lexeme::Symbols(vec![self.escaped(start)?.into()]),
            },
            ']' | '{' | '}' | '^' => {
                let instead = match c {
                    ']' => "a class opens with `[`",
                    '^' => "write a* or a+ without it, and a power in full",
                    _ => "write a set as (a|b) and a count in full",
                };
                let help = format!("{instead}; for the symbol itself write `\\{c}`");
                return Err(self.fault(start, &format!("`{c}` has no meaning here"), &help));
            }
            _ => {
                self.warn_if_doubtful(start, c);
                Lexeme::Symbols(vec![c.into()])
            }
        };
        Ok(Some((lexeme, start..self.position())))
    }

    /// Warns of the first symbol that books or other tools use as a sign.
    fn warn_if_doubtful(&mut self, start: usize, c: char) {
        let end = start + c.len_utf8();
        let stands_alone =
            self.text[..start].ends_with([' ', ')']) && self.text[end..].starts_with([' ', '(']);
        let (meaning, instead) = match c {
            '.' | 'Σ' => ("any symbol", "list the symbols, as in [a-z]"),
            ',' => ("a union", "write a|b"),
            'U' if stands_alone => ("a union", "write a|b"),
            'Ø' => ("the empty set", "write ∅ or \\emptyset"),
            '⁺' | '²' | '³' => ("a power", "write a+ or aa"),
            _ => return,
        };
        if self.warnings.is_empty() {
            let literal = if c == 'U' { "\"U\"".to_owned() } else { format!("\\{c}") };
            let warning =
                Diagnostic::warning(format!("`{c}` is read as a symbol, not as {meaning}"))
                    .with_help(format!("{instead}; for the symbol itself write `{literal}`"));
            self.warnings.push(warning.at(Location::new("regex", self.text, start..end)));
        }
    }

    /// After a backslash: TeX's names, for keyboards without ε and ∅.
    fn tex_name(&mut self) -> Option<Lexeme> {
        let rest = &self.text[self.position()..];
        let empty_words = ["varepsilon", "epsilon", "eps", "lambda"].map(|n| (n, Lexeme::Epsilon));
        let empty_sets = ["emptyset", "varnothing", "phi"].map(|name| (name, Lexeme::Nothing));
        let mut names = empty_words.into_iter().chain(empty_sets).chain([("e", Lexeme::Epsilon)]);
        let (name, lexeme) = names.find(|(name, _)| rest.starts_with(name))?;
        self.chars.nth(name.len() - 1);
        Some(lexeme)
    }

    /// The character after the backslash at `start`.
    fn escaped(&mut self, start: usize) -> Result<char> {
        match self.chars.next().map(|(_, c)| c) {
            Some('n') => Ok('\n'),
            Some('r') => Ok('\r'),
            Some('t') => Ok('\t'),
            Some('u') => self.code_point().ok_or_else(|| {
                self.fault(start, "this is no code point", "write it as in `\\u{3b5}`")
            }),
            Some(c) if c.is_ascii_alphanumeric() => Err(self.fault(
                start,
                &format!("`\\{c}` is not a known escape"),
                "list the symbols instead, as in [0-9]",
            )),
            Some(c) => Ok(c),
            None => {
                Err(self.fault(start, "nothing follows the `\\`", "write a backslash as `\\\\`"))
            }
        }
    }

    fn code_point(&mut self) -> Option<char> {
        let (digits, _) = self.text[self.position()..].strip_prefix('{')?.split_once('}')?;
        let c = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
        self.chars.nth(digits.len() + 1);
        Some(c)
    }

    /// The next character before `close`, which must come, of what was opened at `start`.
    fn inside(&mut self, start: usize, close: char) -> Result<Option<char>> {
        match self.chars.next() {
            Some((at, '\\')) => self.escaped(at).map(Some),
            Some((_, c)) => Ok(Some(c).filter(|&c| c != close)),
            None => {
                let open = &self.text[start..=start];
                let help = format!("add a `{close}`; for the symbol itself write `\\{open}`");
                let message = format!("this `{open}` is never closed");
                Err(fault(self.text, start..start + 1, &message, &help))
            }
        }
    }

    fn quoted(&mut self, start: usize) -> Result<Lexeme> {
        let mut symbol = String::new();
        while let Some(c) = self.inside(start, '"')? {
            symbol.push(c);
        }
        Ok(if symbol.is_empty() { Lexeme::Epsilon } else { Lexeme::Symbols(vec![symbol]) })
    }

    fn class(&mut self, start: usize) -> Result<Lexeme> {
        if self.chars.next_if(|&(_, c)| c == '^').is_some() {
            let help = "list the symbols that you mean, or use the `complement` command";
            return Err(self.fault(start, "a class cannot be negated", help));
        }
        let mut symbols = Vec::new();
        loop {
            while self.chars.next_if(|&(_, c)| c.is_whitespace()).is_some() {}
            let from = self.position();
            let Some(first) = self.inside(start, ']')? else { break };
            let rest = &self.text[self.position()..];
            let mut last = first;
            if rest.starts_with('-') && !rest.starts_with("-]") {
                self.chars.next();
                last = self.inside(start, ']')?.unwrap_or(first);
            }
            if last < first {
                let help = "put the smaller end first, or write a hyphen as `\\-`";
                return Err(self.fault(from, "this range runs backwards", help));
            }
            self.range_symbols += last as usize - first as usize;
            if self.range_symbols > MAX_RANGE_SYMBOLS {
                let message = "the ranges hold more than the limit of 100,000 symbols";
                let error = Error::limit(message, "let one symbol stand for a whole range");
                return Err(error.at(Location::new("regex", self.text, from..self.position())));
            }
            symbols.extend((first..=last).map(String::from));
        }
        Ok(Lexeme::Symbols(symbols))
    }
}
