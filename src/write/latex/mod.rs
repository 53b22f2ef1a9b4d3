//! A document or a figure as LaTeX that stays inside the margins.

mod inline;
mod table;

use askama::Template;

use super::printer::{Extent, Printer};
use super::{tex, tikz};
use crate::error::Result;
use crate::explain::{Block, Depth, Document};
use crate::layout::Figure;

pub(super) use table::tabular;

/// Points that fit the line and the page of any usual class.
const SAFE_SIZE: (f64, f64) = (240.0, 400.0);
/// A larger figure would have to shrink until its labels could not be read.
const LARGEST_SIZE: (f64, f64) = (1300.0, 1700.0);

const TEXT_PACKAGES: &str = r"\usepackage[T1]{fontenc}
\usepackage{lmodern}
\usepackage{amssymb}
";
const TABLE_PACKAGES: &str = r"\usepackage{array}
\usepackage{booktabs}
\usepackage{longtable}
";

#[derive(Template)]
#[template(path = "document.tex", escape = "none")]
struct Article<'a> {
    preamble: &'a str,
    title: Option<String>,
    body: &'a str,
}

#[derive(Template)]
#[template(path = "figure.tex", escape = "none")]
struct Cropped<'a> {
    preamble: &'a str,
    picture: &'a str,
}

/// What any fragment may need.
pub(crate) fn full_preamble() -> String {
    format!("{}{TABLE_PACKAGES}", tikz::PREAMBLE)
}

fn preamble(body: &str) -> String {
    let base = if body.contains(r"\begin{tikzpicture}") { tikz::PREAMBLE } else { TEXT_PACKAGES };
    let has_table = body.contains(r"\begin{tabular}") || body.contains(r"\begin{longtable}");
    format!("{base}{}", if has_table { TABLE_PACKAGES } else { "" })
}

pub(crate) fn with_comment(body: &str) -> String {
    format!("% Needs {}\n{body}", preamble(body).trim_end().replace('\n', " "))
}

pub(super) fn picture(figure: &Figure) -> String {
    let mut picture = String::new();
    tikz::write(figure, &mut picture);
    picture.trim_end().to_owned()
}

/// Standing alone, the figure gets a page of its own size.
pub(super) fn figure(figure: &Figure, extent: Extent) -> String {
    let picture = picture(figure);
    match extent {
        Extent::Fragment => with_comment(&picture) + "\n",
        Extent::Standalone => {
            Cropped { preamble: tikz::PREAMBLE, picture: &picture }.to_string() + "\n"
        }
    }
}

pub(super) fn write(document: &Document, printer: &mut Printer<'_>) -> Result<String> {
    let extent = printer.style.extent;
    let body = match (&document.blocks[..], extent) {
        // A bare table can go into a float of the author's own.
        ([Block::Table(table)], Extent::Fragment) => tabular(table),
        _ => blocks(document, extent, printer)?,
    };
    let title = document.title.as_deref().map(inline::words);
    let latex = match extent {
        Extent::Fragment => with_comment(&body),
        Extent::Standalone => {
            Article { preamble: &preamble(&body), title, body: &body }.to_string()
        }
    };
    printer.check_tex(&latex);
    Ok(latex + "\n")
}

/// The document for a docs build, with its caption and its label for `\ref`.
pub(crate) fn captioned(
    document: &Document,
    caption: Option<&str>,
    label: Option<&str>,
    printer: &mut Printer<'_>,
) -> Result<String> {
    let body = blocks(document, Extent::Fragment, printer)?;
    let label = label.map(|label| format!("\\label{{{label}}}")).unwrap_or_default();
    let can_float = |block: &Block| matches!(block, Block::Figure(_) | Block::Table(_));
    let kind = if matches!(document.blocks[..], [Block::Table(_)]) { "table" } else { "figure" };
    let latex = match caption.map(|caption| format!("\\caption{{{}}}{label}", tex::text(caption))) {
        Some(caption)
            if document.blocks.iter().all(can_float) && !body.contains(r"\begin{longtable}") =>
        {
            format!("\\begin{{{kind}}}[htbp]\n{body}\n{caption}\n\\end{{{kind}}}")
        }
        // What may break across pages cannot float, but its caption can still be numbered.
        Some(caption) => format!(
            "\\noindent\\parbox{{\\linewidth}}{{\\expandafter\\def\\csname @captype\\endcsname{{{kind}}}{caption}}}\\par\\nopagebreak\n\n{}",
            body.replace(r"\end{longtable}", r"\end{longtable}\addtocounter{table}{-1}")
        ),
        None => label + &body,
    };
    printer.check_tex(&latex);
    Ok(latex + "\n")
}

fn blocks(document: &Document, extent: Extent, printer: &mut Printer<'_>) -> Result<String> {
    let mut blocks = Vec::new();
    let mut is_lead = false;
    for block in document.flat_blocks() {
        if is_lead && matches!(block, Block::Table(_) | Block::Figure(_) | Block::Lines(_)) {
            blocks
                .last_mut()
                .into_iter()
                .for_each(|lead: &mut String| lead.push_str("\\par\\nopagebreak"));
        }
        is_lead = matches!(block, Block::Paragraph(_));
        blocks.push(match block {
            Block::Heading(depth, words) => heading(*depth, &inline::words(words), extent),
            Block::Paragraph(text) if text.inlines().len() == 1 => inline::text(text),
            // A line cannot always be justified around a formula.
            Block::Paragraph(text) => format!("{{\\raggedright {}\\par}}", inline::text(text)),
            Block::Note(text) => format!("{{\\raggedright\\itshape {}\\par}}", inline::text(text)),
            Block::Lines(lines) => {
                let items: String =
                    lines.iter().map(|line| format!("  \\item {}\n", inline::text(line))).collect();
                format!("\\begin{{list}}{{}}{{{LINES}}}\\raggedright\n{items}\\end{{list}}")
            }
            Block::Table(table) => table::displayed(table),
            Block::Figure(picture) => fitted(&printer.picture(document, picture)?),
            Block::Steps(_) | Block::Runner(_) => continue,
        });
    }
    Ok(blocks.join("\n\n"))
}

/// Lines stand close together, hang when they break, and stay with the sentence before them.
const LINES: &str = concat!(
    r"\leftmargin=3.5em \itemindent=-2em \itemsep=1pt \parsep=0pt \topsep=0pt \partopsep=0pt ",
    r"\csname @beginparpenalty\endcsname=10000 ",
);

/// A fragment cannot know its class or its depth in the author's sections.
fn heading(depth: Depth, words: &str, extent: Extent) -> String {
    match (extent, depth) {
        (Extent::Standalone, Depth::Section) => format!("\\section*{{{words}}}"),
        (Extent::Standalone, Depth::Subsection) => format!("\\subsection*{{{words}}}"),
        (Extent::Fragment, Depth::Section) => {
            format!("\\medskip{{\\raggedright\\bfseries {words}\\par}}\\nopagebreak")
        }
        (Extent::Fragment, Depth::Subsection) => {
            format!("\\smallskip{{\\raggedright\\itshape {words}\\par}}\\nopagebreak")
        }
    }
}

/// Unlike `center`, this offers no page break between a sentence and its table.
fn centered(latex: &str) -> String {
    format!("\\smallskip{{\\centering\n{latex}\\par}}\\smallskip")
}

/// The figure, shrunk if the line or the page is too small for it.
fn fitted(figure: &Figure) -> String {
    if figure.width() > LARGEST_SIZE.0 || figure.height() > LARGEST_SIZE.1 {
        return r"{\itshape The diagram is left out: it is too large for a page.\par}".to_owned();
    }
    let mut latex = picture(figure);
    if figure.height() > SAFE_SIZE.1 {
        latex = format!(
            "\\resizebox*{{!}}{{\\ifdim\\totalheight>0.85\\textheight 0.85\\textheight\\else\\totalheight\\fi}}{{%\n{latex}}}"
        );
    }
    if figure.width() > SAFE_SIZE.0 {
        latex = format!(
            "\\resizebox{{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}}{{!}}{{%\n{latex}}}"
        );
    }
    centered(&latex)
}
