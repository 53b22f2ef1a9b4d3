//! The one place where the structure of a state's name is recognised.
//!
//! Structure follows from a name's text alone, so a name that came through a pipe or a file is
//! typeset exactly as one that an operation has just made.

/// The name of the empty subset.
pub(crate) const EMPTY_SET: &str = "∅";

/// Deeper brackets are left as plain text, which bounds the recursion.
const MAX_DEPTH: usize = 8;

/// How a name is made of other names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Grouping {
    /// `{q0,q1}`, from the subset construction.
    Set,
    /// `[q0,q4]`, from minimization.
    Class,
    /// `(p,q)`, from a product.
    Tuple,
}

impl Grouping {
    pub const fn brackets(self) -> (char, char) {
        match self {
            Grouping::Set => ('{', '}'),
            Grouping::Class => ('[', ']'),
            Grouping::Tuple => ('(', ')'),
        }
    }

    /// Appends the name made of `members`.
    pub fn write<'a>(self, members: impl IntoIterator<Item = &'a str>, out: &mut String) {
        let (open, close) = self.brackets();
        out.push(open);
        for (index, member) in members.into_iter().enumerate() {
            if index > 0 {
                out.push(',');
            }
            out.push_str(member);
        }
        out.push(close);
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Structure<'a> {
    Plain(&'a str),
    /// `q0`, `LR_4` or `q_{even}`; also a split state, `q20` or `q2_yes`.
    Indexed {
        stem: &'a str,
        index: String,
    },
    EmptySet,
    Group(Grouping, Vec<Structure<'a>>),
    Primed(Box<Structure<'a>>, usize),
}

impl<'a> Structure<'a> {
    pub fn of(name: &'a str) -> Structure<'a> {
        Structure::nested(name, MAX_DEPTH)
    }

    fn nested(name: &'a str, depth: usize) -> Structure<'a> {
        let unprimed = name.trim_end_matches('\'');
        if unprimed.len() < name.len() && !unprimed.is_empty() && !unprimed.contains('\'') {
            let inner = Structure::nested(unprimed, depth);
            return Structure::Primed(Box::new(inner), name.len() - unprimed.len());
        }
        if name == EMPTY_SET {
            return Structure::EmptySet;
        }
        group(name, depth).or_else(|| indexed(name)).unwrap_or(Structure::Plain(name))
    }
}

fn group(name: &str, depth: usize) -> Option<Structure<'_>> {
    let depth = depth.checked_sub(1)?;
    let (grouping, inside) =
        [Grouping::Set, Grouping::Class, Grouping::Tuple].into_iter().find_map(|grouping| {
            let (open, close) = grouping.brackets();
            Some((grouping, name.strip_prefix(open)?.strip_suffix(close)?))
        })?;
    let (mut members, mut open, mut start) = (Vec::new(), 0usize, 0);
    for (at, c) in inside.char_indices() {
        match c {
            '{' | '[' | '(' => open += 1,
            '}' | ']' | ')' => open = open.checked_sub(1)?,
            ',' if open == 0 => {
                members.push(inside[start..at].trim());
                start = at + 1;
            }
            _ => {}
        }
    }
    members.push(inside[start..].trim());
    (open == 0 && !members.contains(&"")).then(|| {
        let members = members.into_iter().map(|member| Structure::nested(member, depth));
        Structure::Group(grouping, members.collect())
    })
}

fn indexed(name: &str) -> Option<Structure<'_>> {
    let (stem, rest) = name.split_at(name.find(|c: char| !c.is_alphabetic())?);
    let letters = stem.chars().count();
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
    let index = match rest.strip_prefix('_') {
        Some(index) => index.strip_prefix('{').and_then(|i| i.strip_suffix('}')).unwrap_or(index),
        None if rest.starts_with(|c: char| c.is_ascii_digit()) => rest,
        None => return None,
    };
    let mut parts = index.split(['_', ',']);
    // `wait_2` and `READ_COLUMN` are words, not a variable with an index.
    let fits = match letters {
        1 if is_number(index) => true,
        1 if rest.contains('_') => {
            parts.all(|part| !part.is_empty() && part.chars().all(char::is_alphanumeric))
        }
        2 => is_number(index),
        _ => false,
    };
    fits.then(|| Structure::Indexed { stem, index: index.replace('_', ",") })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_index<'a>(stem: &'a str, index: &str) -> Structure<'a> {
        Structure::Indexed { stem, index: index.to_owned() }
    }

    #[test]
    fn indices_are_found_and_words_are_left_alone() {
        assert_eq!(Structure::of("q10"), with_index("q", "10"));
        assert_eq!(Structure::of("LR_4"), with_index("LR", "4"));
        assert_eq!(Structure::of("q2_yes"), with_index("q", "2,yes"));
        assert_eq!(Structure::of("q_{even}"), with_index("q", "even"));
        for word in ["READ_COLUMN", "wait2", "q_", "7", "", "{a,}", "(a)(b)", "'", "q1x"] {
            assert_eq!(Structure::of(word), Structure::Plain(word));
        }
    }

    #[test]
    fn groups_nest() {
        let set =
            Structure::Group(Grouping::Set, vec![with_index("q", "0"), Structure::Plain("b")]);
        let class = Structure::Group(Grouping::Class, vec![set, Structure::EmptySet]);
        assert_eq!(Structure::of("[{q0, b},∅]"), class);
    }
}
