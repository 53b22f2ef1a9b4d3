//! Symbols that their author probably meant as something else.

use rustc_hash::FxHashSet;

use super::scan;
use crate::read::context::cite;

const CLASS_WORDS: [&str; 21] = [
    "digit",
    "digits",
    "letter",
    "letters",
    "alpha",
    "alnum",
    "whitespace",
    "other",
    "others",
    "otherwise",
    "else",
    "any",
    "anything",
    "default",
    "def",
    "Σ",
    "sigma",
    "\\d",
    "\\w",
    "\\s",
    "\\Sigma",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Doubt {
    /// `e` among digits.
    Epsilon,
    /// `ab` beside `a` and `b`.
    Word,
    /// `a b` or `a;b`, with the likely separator.
    List(char),
    /// `ab*`.
    Expression,
    /// `a & !b`.
    Guard,
    /// `[^a]`, `digit` or `other` beside symbols that it may include.
    Class,
    /// `10-20` or `!-/`.
    Range,
}

impl Doubt {
    pub fn topic(self) -> &'static str {
        match self {
            Doubt::Epsilon => "letter for epsilon",
            Doubt::Word => "word",
            Doubt::List(_) => "list",
            Doubt::Expression => "expression",
            Doubt::Guard => "guard",
            Doubt::Class => "class",
            Doubt::Range => "range",
        }
    }

    /// The message and the help.
    pub fn words(self, symbol: &str) -> (String, String) {
        let (likeness, fix): (&str, String) = match self {
            Doubt::Epsilon => {
                ("it is the only letter", format!("if it is ε, pass --epsilon {symbol}"))
            }
            Doubt::Word => (
                "its characters are symbols too",
                "put commas between alternatives, or states between the letters of a word".into(),
            ),
            Doubt::List(mark) => ("it looks like a list", format!("pass --separator '{mark}'")),
            Doubt::Expression => (
                "it looks like a regular expression",
                "give each edge single symbols, or use `nerode from-regex`".into(),
            ),
            Doubt::Guard => (
                "it looks like a Boolean guard, which may overlap others",
                "list the combinations that satisfy it, each as a symbol".into(),
            ),
            Doubt::Class => (
                "it looks like a class, which may overlap other symbols",
                "list its symbols, as in a,b or 0-9".into(),
            ),
            Doubt::Range => ("it looks like a range", "write a range as 10..20 or '!'..'/'".into()),
        };
        (
            format!("{} is read as one symbol, though {likeness}", cite(symbol)),
            format!("{fix}; if it is one symbol, put it in single quotes or name it in --alphabet"),
        )
    }
}

/// What doubts depend on in the rest of the alphabet.
pub(crate) struct Company<'a> {
    symbols: FxHashSet<&'a str>,
    numbers: usize,
}

impl<'a> Company<'a> {
    pub fn new(symbols: impl Iterator<Item = &'a str>) -> Company<'a> {
        let symbols: FxHashSet<&str> = symbols.collect();
        Company { numbers: symbols.iter().filter(|symbol| is_number(symbol)).count(), symbols }
    }

    pub fn doubt(&self, symbol: &str) -> Option<Doubt> {
        if symbol.chars().nth(1).is_none() && symbol != "Σ" {
            let is_only_letter = self.numbers > 0 && self.numbers + 1 == self.symbols.len();
            return (is_only_letter && matches!(symbol, "e" | "E")).then_some(Doubt::Epsilon);
        }
        let is_known = |piece: &str| self.symbols.contains(piece);
        let is_list = |&mark: &char| {
            let mut pieces = symbol.split(mark).map(str::trim).filter(|piece| !piece.is_empty());
            pieces.clone().nth(1).is_some()
                && pieces.all(|piece| is_known(piece) || piece.chars().count() == 1)
        };
        if is_guard(symbol) {
            Some(Doubt::Guard)
        } else if is_expression(symbol) {
            Some(Doubt::Expression)
        } else if self.is_class(symbol) {
            (self.symbols.len() > 1).then_some(Doubt::Class)
        } else if let Some(mark) = [';', '|', '+', ' '].into_iter().find(is_list) {
            Some(Doubt::List(mark))
        } else if is_range(symbol) {
            Some(Doubt::Range)
        } else {
            // 10 beside 0 and 1 is a number once 2 is there too.
            let is_numeral = is_number(symbol) && is_known("2");
            let is_word = symbol.chars().all(|c| is_known(c.encode_utf8(&mut [0; 4])));
            (is_word && !is_numeral).then_some(Doubt::Word)
        }
    }

    fn is_class(&self, symbol: &str) -> bool {
        let is_known = |member: &&str| self.symbols.contains(member);
        let lower = symbol.to_ascii_lowercase();
        let has_digits = self.numbers > 0;
        match &*lower {
            "digit" | "digits" | "\\d" => has_digits || self.symbols.contains("alnum"),
            "letter" | "letters" | "alpha" => {
                ('a'..='z').any(|c| self.symbols.contains(&*c.to_string()))
            }
            _ => {
                CLASS_WORDS.iter().any(|word| word.eq_ignore_ascii_case(symbol))
                    || symbol.starts_with('[') && symbol.ends_with(']')
                    || symbol.starts_with(['^', 'Σ', '≠'])
                    || ["not ", "any ", "all "].iter().any(|start| lower.starts_with(start))
                    || scan::enclosed(symbol, '{')
                        .is_some_and(|members| scan::items(members, ",").iter().any(is_known))
            }
        }
    }
}

/// What sets off a further pair inside a Mealy machine's output, as `;` does in `0/0; 1/1`.
pub(crate) fn pair_separator(output: &str) -> Option<char> {
    let is_pair = |piece: &str| {
        piece
            .split_once('/')
            .is_some_and(|(input, _)| (1..=2).contains(&input.trim().chars().count()))
    };
    [';', '|', ' '].into_iter().find(|&mark| output.split(mark).skip(1).any(is_pair))
}

fn is_number(symbol: &str) -> bool {
    !symbol.is_empty() && symbol.bytes().all(|b| b.is_ascii_digit())
}

fn is_guard(symbol: &str) -> bool {
    let is_operand = |c: char| c.is_alphabetic() || c == '(';
    symbol.contains(char::is_alphabetic)
        && (symbol.strip_prefix(['!', '~']).is_some_and(|rest| rest.starts_with(is_operand))
            || symbol.contains(['∧', '∨', '¬'])
            || [" & ", "&&", "||", "&!", "&~", "| ~", "| !"].iter().any(|op| symbol.contains(op)))
}

fn is_expression(symbol: &str) -> bool {
    let repeats = |(before, c): (char, char)| match c {
        '*' => before.is_alphanumeric() || ")].".contains(before),
        '+' | '?' => ")]".contains(before),
        _ => false,
    };
    let is_union = |text: &str| {
        let is_word = |piece: &str| {
            (1..=3).contains(&piece.len()) && piece.bytes().all(|b| b.is_ascii_alphanumeric())
        };
        text.contains('|') && text.split('|').map(str::trim).all(is_word)
    };
    symbol.chars().zip(symbol.chars().skip(1)).any(repeats)
        || symbol.contains('∪')
        || is_union(symbol)
        || symbol.split('(').skip(1).filter_map(|rest| rest.split(')').next()).any(is_union)
}

fn is_range(symbol: &str) -> bool {
    let is_end = |end: &str| is_number(end) || end.chars().count() == 1;
    ["...", "..", "-"]
        .iter()
        .filter_map(|mark| symbol.split_once(mark))
        .any(|(low, high)| is_end(low.trim()) && is_end(high.trim()))
        || super::range::ELLIPSES.contains(&symbol)
}
