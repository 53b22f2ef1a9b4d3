//! A figure as SVG, grouped as Graphviz groups it so that the same style sheets apply.

use std::fmt::{self, Write};

use askama::Template;

use crate::layout::{
    Arrow, Body, CROSS_OFFSET, Cubic, EM, Figure, Look, PADDING, Point, Rgb, Route, Run, State,
    Text, TextLine, Trace, math_italic, visible,
};
use crate::machine::Line;

/// Type in a figure is then 16 pixels high, as on most pages.
pub(crate) const PIXELS_PER_POINT: f64 = 1.6;
/// Between the two rings of an accepting state.
const RING_GAP: f64 = 2.0;
/// A line this wide is held to its measured width, whatever font the browser has.
const SHORTEST_HELD: f64 = 2.5 * EM;

/// Where the SVG is to go.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Embedding {
    /// A file of its own, black on white.
    File,
    /// Into a page, whose text colour it takes. Its ids all begin with `id`.
    Inline { id: String },
}

pub(crate) fn write(figure: &Figure, embedding: Embedding, out: &mut String) {
    let id = match &embedding {
        Embedding::File => None,
        Embedding::Inline { id } => Some(id.as_str()),
    };
    Canvas { figure, fonts: FontChoice::Viewer }.write(id, out);
}

/// An SVG file that names the figure's own fonts, by their index, for PNG and PDF.
pub(super) fn with_own_fonts(figure: &Figure) -> String {
    let mut out = String::new();
    Canvas { figure, fonts: FontChoice::Own }.write(None, &mut out);
    out
}

/// A number with at most two decimals and no needless zeros.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Short(pub f64);

impl fmt::Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Adding zero turns -0 into 0.
        write!(f, "{}", (self.0 * 100.0).round() / 100.0 + 0.0)
    }
}

#[derive(Template)]
#[template(path = "figure.svg")]
struct Page<'a> {
    /// `None` for a file.
    id: Option<&'a str>,
    title: String,
    description: String,
    size: [Short; 2],
    pixels: [f64; 2],
    nodes: Vec<Node>,
    edges: Vec<Edge>,
}

struct Node {
    name: String,
    pen: Pen,
    fill: String,
    is_tinted: bool,
    /// For the inner ring, which must show against the fill.
    inner_pen: Pen,
    /// The outline, then the inner ring if it accepts.
    rings: Vec<Ring>,
    /// The path of the rule over an output, or of a cross.
    marks: String,
    words: Vec<Words>,
}

struct Ring {
    is_circle: bool,
    center: [Short; 2],
    corner: [Short; 2],
    size: [Short; 2],
    radius: Short,
}

struct Edge {
    from: Option<usize>,
    to: usize,
    pen: Pen,
    curve: String,
    head: String,
    words: Vec<Words>,
}

struct Pen {
    color: String,
    text_color: String,
    is_heavy: bool,
    dashes: Option<&'static str>,
}

impl Pen {
    fn of(look: Look) -> Pen {
        Pen {
            color: color(look.stroke, "currentColor"),
            text_color: color(look.text, "currentColor"),
            is_heavy: look.is_heavy(),
            dashes: match look.line {
                Line::Dashed => Some("3 3"),
                Line::Dotted => Some("0.8 2"),
                Line::Solid | Line::Bold => None,
            },
        }
    }
}

fn color(color: Option<Rgb>, otherwise: &str) -> String {
    color.map_or_else(|| otherwise.to_owned(), |color| format!("#{}", color.hex()))
}

/// One `<text>`.
struct Words {
    at: [Short; 2],
    /// With a font of its own it starts at `at`; otherwise it is centred there.
    font: Option<usize>,
    length: Option<Short>,
    spans: Vec<Span>,
}

#[derive(Default)]
struct Span {
    text: String,
    is_italic: bool,
    size: Option<Short>,
    dx: Option<Short>,
    dy: Option<Short>,
}

impl Span {
    fn is_plain(&self) -> bool {
        !self.is_italic && self.size.or(self.dx).or(self.dy).is_none()
    }
}

#[derive(Clone, Copy)]
enum FontChoice {
    Viewer,
    Own,
}

struct Canvas<'a> {
    figure: &'a Figure,
    fonts: FontChoice,
}

impl Canvas<'_> {
    fn write(&self, id: Option<&str>, out: &mut String) {
        let figure = self.figure;
        let size = [figure.width(), figure.height()];
        let page = Page {
            id,
            title: one_line(&figure.title),
            description: one_line(&figure.description),
            size: size.map(Short),
            pixels: size.map(|length| (length * PIXELS_PER_POINT).round()),
            nodes: figure.states().map(|(state, body)| self.node(state, body)).collect(),
            edges: figure.arrows().map(|(arrow, trace)| self.edge(arrow, trace)).collect(),
        };
        page.render_into(out).expect("strings accept any text");
        out.push('\n');
    }

    /// SVG measures from the top left corner.
    fn at(&self, point: Point) -> [Short; 2] {
        let bounds = self.figure.bounds();
        [point.x - bounds.min.x, bounds.max.y - point.y].map(Short)
    }

    /// `command`, then the coordinates of `points`.
    fn path(&self, command: &str, points: &[Point]) -> String {
        let mut path = command.to_owned();
        for (index, [x, y]) in points.iter().map(|&point| self.at(point)).enumerate() {
            let _ = write!(path, "{}{x},{y}", if index == 0 { "" } else { " " });
        }
        path
    }

    fn node(&self, state: &State, body: Body) -> Node {
        let Body { center, outline } = body;
        let ring = |inset: f64| {
            let half = outline.half_size() - Point::new(inset, inset);
            Ring {
                is_circle: outline.is_circle(),
                center: self.at(center),
                corner: self.at(center + Point::new(-half.x, half.y)),
                size: [2.0 * half.x, 2.0 * half.y].map(Short),
                radius: Short(half.y),
            }
        };
        let stroke = |middle: Point, half: Point| self.path("M", &[middle - half, middle + half]);
        let mut marks = String::new();
        let mut words = self.words(&state.label, center);
        if let Some(output) = &state.output {
            let offset = |text: &Text| Point::new(0.0, PADDING + text.size.y / 2.0);
            words = self.words(&state.label, center + offset(&state.label));
            words.extend(self.words(output, center - offset(output)));
            // A rule from rim to rim would join the level arrows into one line.
            marks += &stroke(center, Point::new(state.content().x + PADDING, 0.0));
        }
        if state.is_crossed {
            let middle = center + Point::new(outline.half_size().x + CROSS_OFFSET, 0.0);
            marks += &stroke(middle, Point::new(PADDING, PADDING));
            marks += &stroke(middle, Point::new(PADDING, -PADDING));
        }
        let look = state.look;
        Node {
            name: one_line(&state.name),
            pen: Pen::of(look),
            fill: color(if look.is_highlighted { look.stroke } else { look.fill }, "none"),
            inner_pen: Pen::of(Look { stroke: look.fill.and(look.text).or(look.stroke), ..look }),
            is_tinted: look.is_highlighted,
            rings: [ring(0.0)]
                .into_iter()
                .chain(state.is_accepting.then(|| ring(RING_GAP)))
                .collect(),
            marks,
            words,
        }
    }

    fn edge(&self, arrow: &Arrow, trace: &Trace) -> Edge {
        let stroke = &trace.stroke;
        let length = if arrow.look.is_heavy() { 7.0 } else { 5.8 };
        // The line stops in the notch of the head, which follows the last stretch of the curve.
        let mut curves = stroke.curves.clone();
        let notch = shorten(&mut curves, 0.72 * length);
        let (tip, back) = (stroke.head(), (notch - stroke.head()).unit());
        let barb = |side: f64| tip + back * length + back.left() * (0.36 * length * side);
        let curve = match stroke.route {
            Route::Straight | Route::Start(_) => {
                self.path("M", &[stroke.tail()]) + &self.path("L", &[notch])
            }
            _ => (curves.iter()).fold(self.path("M", &[stroke.tail()]), |path, curve| {
                path + &self.path("C", &curve.0[1..])
            }),
        };
        let label = trace.label.as_ref().map(|label| self.words(&arrow.label, label.area.center()));
        Edge {
            from: arrow.from,
            to: arrow.to,
            pen: Pen::of(arrow.look),
            curve,
            head: self.path("", &[tip, barb(1.0), notch + back * 0.2, barb(-1.0)]),
            words: label.unwrap_or_default(),
        }
    }

    fn words(&self, text: &Text, center: Point) -> Vec<Words> {
        let lines = text.baselines(center);
        match self.fonts {
            FontChoice::Viewer => lines.map(|(line, middle)| self.line(line, middle)).collect(),
            FontChoice::Own => lines
                .flat_map(|(line, middle)| {
                    let start = middle - Point::new(line.width / 2.0, 0.0);
                    line.runs.iter().map(move |run| self.run(run, start))
                })
                .collect(),
        }
    }

    /// Scripts are shifted with `dy`, since not every viewer knows `baseline-shift`.
    fn line(&self, line: &TextLine, middle: Point) -> Words {
        let nonzero = |length: f64| (length != 0.0).then_some(Short(length));
        let mut rise = 0.0;
        let spans = line.runs.iter().map(|run| Span {
            text: with_kept_blanks(&run.text),
            is_italic: run.is_italic,
            size: script_size(run),
            dx: nonzero(run.gap),
            dy: nonzero(std::mem::replace(&mut rise, run.rise()) - run.rise()),
        });
        Words {
            at: self.at(middle),
            font: None,
            length: (line.width >= SHORTEST_HELD).then_some(Short(line.width)),
            spans: spans.collect(),
        }
    }

    /// A run in the very font and place that it was measured for.
    fn run(&self, run: &Run, start: Point) -> Words {
        let shown = |c: char| match run.font {
            None => '□',
            Some(_) if run.is_italic => math_italic(c),
            Some(_) => c,
        };
        let text = with_kept_blanks(&run.text).chars().map(shown).collect();
        Words {
            at: self.at(start + Point::new(run.x, run.rise())),
            font: Some(run.font.unwrap_or(0)),
            length: None,
            spans: vec![Span { text, size: script_size(run), ..Span::default() }],
        }
    }
}

fn script_size(run: &Run) -> Option<Short> {
    (run.size() != EM).then_some(Short(run.size()))
}

/// Cuts `length` off the end of `curves`, and gives the new end.
fn shorten(curves: &mut Vec<Cubic>, length: f64) -> Point {
    let tip = curves[curves.len() - 1].0[3];
    while curves.len() > 1 && curves[curves.len() - 1].0[0].distance(tip) < length {
        curves.pop();
    }
    let last = curves.len() - 1;
    let (mut early, mut late) = (0.0, 1.0);
    for _ in 0..16 {
        let time = (early + late) / 2.0;
        *(if curves[last].at(time).distance(tip) > length { &mut early } else { &mut late }) = time;
    }
    curves[last] = curves[last].until(early);
    curves[last].0[3]
}

/// SVG drops blanks at the ends of a text and merges those in a row, but not no-break spaces.
fn with_kept_blanks(text: &str) -> String {
    let is_at_risk = text.starts_with(' ') || text.ends_with(' ') || text.contains("  ");
    if is_at_risk { text.replace(' ', "\u{a0}") } else { text.to_owned() }
}

/// A blank line would end the figure in Markdown.
fn one_line(text: &str) -> String {
    text.chars().map(|c| if c.is_whitespace() { ' ' } else { visible(c) }).collect()
}
