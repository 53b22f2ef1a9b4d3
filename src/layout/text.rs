//! Labels, measured and broken into lines.

use super::fonts::{Metrics, math_italic};
use super::geometry::Point;
use crate::typeset::{Face, Level, Math, Span};

/// The size of type in a figure. It is TeX's default, so a figure sits well in a paper.
pub(crate) const EM: f64 = 10.0;
/// From one baseline to the next.
pub(crate) const LEADING: f64 = 1.2 * EM;
/// What TeX puts after a comma in mathematics.
const THIN_SPACE: f64 = EM / 6.0;

/// Characters in one font, slant and size.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub text: String,
    pub is_italic: bool,
    pub level: Level,
    /// An index into `Fonts::files`, or `None` if no font has these characters.
    pub font: Option<usize>,
    /// From the start of the line.
    pub x: f64,
    /// The extra space before it, which `x` includes.
    pub gap: f64,
}

impl Run {
    pub fn size(&self) -> f64 {
        size_and_rise(self.level).0
    }

    /// The height of its baseline above the line's.
    pub fn rise(&self) -> f64 {
        size_and_rise(self.level).1
    }
}

fn size_and_rise(level: Level) -> (f64, f64) {
    match level {
        Level::Base => (EM, 0.0),
        Level::Subscript => (0.72 * EM, -0.16 * EM),
        Level::Superscript => (0.72 * EM, 0.36 * EM),
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct TextLine {
    pub math: Math,
    pub runs: Vec<Run>,
    pub width: f64,
    pub ascent: f64,
    pub descent: f64,
    /// Space owed to whatever comes next.
    gap: f64,
}

impl TextLine {
    fn push(&mut self, span: &Span, metrics: &Metrics<'_>) {
        self.math = std::mem::take(&mut self.math) + Math::from(span.clone());
        let (is_italic, level) = (span.face == Face::Italic, span.level);
        let (size, rise) = size_and_rise(level);
        for c in span.text.chars().map(visible) {
            // Blanks and marks stay with their neighbours, so other scripts are shaped whole.
            let follows = !c.is_alphanumeric() && span.face == Face::Upright;
            let preferred = self.runs.last().filter(|_| follows).and_then(|run| run.font);
            let glyph = metrics.glyph(if is_italic { math_italic(c) } else { c }, preferred);
            let (font, gap) = (glyph.font, std::mem::take(&mut self.gap));
            self.width += gap;
            match self.runs.last_mut() {
                Some(run)
                    if (run.is_italic, run.level, run.font, gap)
                        == (is_italic, level, font, 0.0) =>
                {
                    run.text.push(c);
                }
                _ => {
                    let (text, x) = (c.to_string(), self.width);
                    self.runs.push(Run { text, is_italic, level, font, x, gap });
                }
            }
            self.width += glyph.advance * size;
            self.ascent = self.ascent.max(glyph.ascent * size + rise);
            self.descent = self.descent.max(glyph.descent * size - rise);
        }
        if span.face == Face::Operator && span.text == "," {
            self.gap = THIN_SPACE;
        }
    }
}

/// XML cannot hold these characters, and no font shows them.
pub(crate) fn visible(c: char) -> char {
    if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') { '\u{fffd}' } else { c }
}

/// Centred lines of mathematics. With no lines it takes no room.
#[derive(Clone, Debug, Default)]
pub(crate) struct Text {
    pub lines: Vec<TextLine>,
    pub size: Point,
}

impl Text {
    /// A line for each paragraph, or several of like length where it is wider than `width`.
    pub(super) fn set(paragraphs: &[Math], width: f64, metrics: &Metrics<'_>) -> Text {
        let paragraphs = paragraphs.iter().filter(|paragraph| !paragraph.is_empty());
        let lines: Vec<_> = paragraphs.flat_map(|math| broken(math, width, metrics)).collect();
        let size = lines.first().zip(lines.last()).map_or_else(Point::default, |(first, last)| {
            let width = lines.iter().map(|line| line.width).fold(0.0, f64::max);
            Point::new(width, first.ascent + LEADING * (lines.len() - 1) as f64 + last.descent)
        });
        Text { lines, size }
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    /// Each line with the middle of its baseline, when the text is centred on `center`.
    pub fn baselines(&self, center: Point) -> impl Iterator<Item = (&TextLine, Point)> {
        let top = center.y + self.size.y / 2.0 - self.lines.first().map_or(0.0, |line| line.ascent);
        let lines = self.lines.iter().enumerate();
        lines.map(move |(row, line)| (line, Point::new(center.x, top - LEADING * row as f64)))
    }

    pub fn plain(&self) -> String {
        self.lines.iter().map(|line| line.math.plain()).collect::<Vec<_>>().join(" ")
    }
}

fn broken(math: &Math, width: f64, metrics: &Metrics<'_>) -> Vec<TextLine> {
    let mut whole = TextLine::default();
    let mut ends = Vec::with_capacity(math.spans().len());
    for span in math.spans() {
        whole.push(span, metrics);
        ends.push(whole.width);
    }
    if whole.width <= width {
        return vec![TextLine { math: math.clone(), ..whole }];
    }
    // A very long list becomes a block rather than a tower.
    let width = width.max((2.0 * whole.width * LEADING).sqrt());
    let goal = whole.width / (whole.width / width).ceil();
    let may_break = |span: &Span| {
        span.face == Face::Operator
            && matches!(span.text.trim(), "," | "∪" | "|" | "+")
            && span.level == Level::Base
    };
    let mut lines = vec![TextLine::default()];
    let mut done = 0;
    for piece in math.spans().split_inclusive(may_break) {
        let start = if done == 0 { 0.0 } else { ends[done - 1] };
        done += piece.len();
        let so_far = lines[lines.len() - 1].width;
        if so_far > 0.0 && so_far + (ends[done - 1] - start) / 2.0 > goal {
            lines.push(TextLine::default());
        }
        let last = lines.len() - 1;
        piece.iter().for_each(|span| lines[last].push(span, metrics));
    }
    lines
}
