//! Sentences and formulas as LaTeX, with places to break the long ones.

use crate::explain::{Inline, Text};
use crate::typeset::{Face, Level, Math, Span};
use crate::write::fitting::{BLANK, character_width, span_width, width, words_width};
use crate::write::tex;

/// In ems, the widest piece of a formula or a word that is kept together.
const WIDEST_UNBROKEN: f64 = 7.0;
/// A place to break that costs more than TeX's own, after `=` (500) and `∪` (700).
const LAST_RESORT: &str = r"\penalty900 ";

/// `text` in pieces that fit a narrow column, cut after blanks where it has any.
fn pieces(text: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    for word in text.split_inclusive(' ') {
        let mut used = 0.0;
        pieces.extend(word.split_inclusive(|c| {
            used += character_width(c);
            let is_full = used > WIDEST_UNBROKEN - 1.0;
            used = if is_full { 0.0 } else { used };
            is_full
        }));
    }
    pieces
}

pub(super) fn words(words: &str) -> String {
    let word = |word: &str| match words_width(word) > 1.5 * WIDEST_UNBROKEN {
        true => pieces(word).into_iter().map(tex::text).collect::<Vec<_>>().join(r"\allowbreak{}"),
        false => tex::text(word),
    };
    words.split_inclusive(' ').map(word).collect()
}

/// `math` between dollars. TeX breaks at `=` and `∪` by itself; a long set, word or name gets more.
fn formula(math: &Math) -> String {
    let mut spans = Vec::new();
    for span in math.spans() {
        match span_width(span) > WIDEST_UNBROKEN {
            true => spans.extend(
                pieces(&span.text).iter().map(|&text| Span { text: text.into(), ..span.clone() }),
            ),
            false => spans.push(span.clone()),
        }
    }
    let breaks_itself = |span: &Span| span.face == Face::Operator && span.text.contains(['=', '∪']);
    let mut parts = vec![Math::default()];
    for stretch in spans.split_inclusive(breaks_itself) {
        let is_long = stretch.iter().map(span_width).sum::<f64>() > WIDEST_UNBROKEN;
        let (mut used, mut follows_comma) = (0.0, false);
        for span in stretch {
            let is_full = used + span_width(span) > WIDEST_UNBROKEN;
            let can_lead = span.face != Face::Operator
                && (span.level == Level::Base || used > WIDEST_UNBROKEN / 2.0);
            if is_long
                && used > 0.0
                && (follows_comma || (is_full && can_lead) || used > WIDEST_UNBROKEN + 1.0)
            {
                parts.push(Math::default());
                used = 0.0;
            }
            let part = parts.pop().unwrap_or_default();
            parts.push(part + Math::from(span.clone()));
            used += span_width(span);
            follows_comma = span.face == Face::Operator && span.text.trim_end().ends_with(',');
        }
    }
    let parts: Vec<_> = parts.iter().map(tex::math).collect();
    // TeX reads a line at a time, into a buffer of fixed size.
    let lines: Vec<_> = parts.chunks(20).map(|line| line.join(LAST_RESORT)).collect();
    format!("${}$", lines.join(&format!("{}\n", LAST_RESORT.trim_end())))
}

pub(super) fn text(text: &Text) -> String {
    let is_math = |inline: &Inline| matches!(inline, Inline::Math(_) | Inline::Pointer(..));
    let run = |run: &[Inline]| match &run[0] {
        Inline::Words(plain) => words(plain),
        Inline::Strong(strong) => format!("\\textbf{{{}}}", words(strong)),
        Inline::Ringed(math) if width(&math.into()) > WIDEST_UNBROKEN => {
            format!("({})", formula(math))
        }
        Inline::Ringed(math) => format!(
            "\\begin{{tikzpicture}}[baseline=(n.base)]\\node[draw, rounded rectangle, inner sep=2pt] (n) {{{}}};\\end{{tikzpicture}}",
            formula(math)
        ),
        Inline::Blank => format!("\\rule{{0pt}}{{1.5em}}\\hspace*{{{BLANK}em}}"),
        Inline::Math(_) | Inline::Pointer(..) => {
            let joined = run.iter().fold(Math::default(), |all, inline| match inline {
                Inline::Math(math) | Inline::Pointer(math, _) => all + math.clone(),
                _ => all,
            });
            if joined.is_empty() { String::new() } else { formula(&joined) }
        }
    };
    text.inlines().chunk_by(|a, b| is_math(a) && is_math(b)).map(run).collect()
}
