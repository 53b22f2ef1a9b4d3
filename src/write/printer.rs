//! Machines, figures and documents in a chosen format, as the user's style asks.

use std::collections::BTreeSet;

use super::format::{as_data, into_text};
use super::svg::Embedding;
use super::{Format, html, latex, markdown, pdf, png, svg, tex, text, tree};
use crate::error::{Diagnostic, Error, Result};
use crate::explain::{Document, Explainer, Manner, Picture};
use crate::layout::{self, DrawOptions, Figure, Highlight, Layout, TreeNode};
use crate::limits::Limits;
use crate::machine::Machine;
use crate::ops::{Choices, Options};

/// Whether LaTeX comes with a preamble.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Extent {
    #[default]
    Fragment,
    Standalone,
}

#[derive(Clone, Debug)]
pub(crate) struct Style {
    pub manner: Manner,
    /// Its notation and highlight are filled in for each figure.
    pub draw: DrawOptions,
    pub highlighted_states: Vec<String>,
    pub highlighted_word: Option<String>,
    /// What the first figure shows, for a reader who cannot see it.
    pub alt: Option<String>,
    pub scale: f64,
    pub extent: Extent,
    pub limits: Limits,
}

impl Default for Style {
    fn default() -> Style {
        Style {
            manner: Manner::default(),
            draw: DrawOptions::default(),
            highlighted_states: Vec::new(),
            highlighted_word: None,
            alt: None,
            scale: 2.0,
            extent: Extent::default(),
            limits: Limits::default(),
        }
    }
}

/// Whether the author's places and highlights have found a machine that they fit.
#[derive(Debug, Default)]
enum Fit {
    #[default]
    Untried,
    Found,
    Missed(Error),
}

pub(crate) struct Printer<'a> {
    pub style: &'a Style,
    alt: Option<String>,
    fit: Fit,
    /// Characters that no font has, and that pdflatex cannot set.
    missing: [BTreeSet<char>; 2],
}

impl<'a> Printer<'a> {
    pub fn new(style: &'a Style) -> Printer<'a> {
        Printer { style, alt: style.alt.clone(), fit: Fit::Untried, missing: Default::default() }
    }

    pub fn machine(&mut self, machine: &Machine, format: Format) -> Result<Vec<u8>> {
        if let Some(bytes) = as_data(machine, format) {
            return bytes;
        }
        if format.is_figure() {
            return self.highlighted(machine, Highlight::default(), format);
        }
        let mut explainer = Explainer::new(&self.style.manner);
        explainer.whole_table(machine, &self.style.limits)?;
        self.document(&explainer.finish(None), format)
    }

    pub fn highlighted(
        &mut self,
        machine: &Machine,
        path: Highlight,
        format: Format,
    ) -> Result<Vec<u8>> {
        let figure = self.draw(machine, path)?;
        self.figure(figure, format)
    }

    pub fn tree(&mut self, nodes: &[TreeNode], format: Format) -> Result<Vec<u8>> {
        match format {
            Format::Dot => Ok(tree::dot(nodes).into_bytes()),
            Format::Mermaid => Ok(tree::mermaid(nodes).into_bytes()),
            _ => self.figure(layout::draw_tree(nodes, &self.options())?, format),
        }
    }

    pub fn figure(&mut self, figure: Figure, format: Format) -> Result<Vec<u8>> {
        let (figure, mut out) = (self.titled(figure), String::new());
        if format.is_binary() {
            self.missing[0].extend(figure.missing_characters());
        }
        match format {
            Format::Png => return png::write(&figure, self.style.scale),
            Format::Pdf => return pdf::write(&figure),
            Format::Tikz => {
                out = latex::figure(&figure, self.style.extent);
                self.check_tex(&out);
            }
            _ => svg::write(&figure, Embedding::File, &mut out),
        }
        Ok(out.into_bytes())
    }

    pub fn document(&mut self, document: &Document, format: Format) -> Result<Vec<u8>> {
        let out = match format {
            Format::Text => text::write(document),
            Format::Markdown => markdown::write(document)?,
            Format::Latex => latex::write(document, self)?,
            Format::Html => html::page(document, self)?,
            _ => {
                let help = match format {
                    Format::Pdf => "use --to latex --standalone, and compile that with pdflatex",
                    _ => "use --to text, markdown, latex or html",
                };
                return Err(Error::unsuitable(format!(
                    "this document cannot be written as {format}"
                ))
                .with_help(help));
            }
        };
        Ok(out.into_bytes())
    }

    /// Lays out a figure of a document. Places and highlights hold for the machines that they fit.
    pub fn picture(&mut self, document: &Document, picture: &Picture) -> Result<Figure> {
        let mut plain = self.options();
        plain.rows = None;
        if plain.layout == Layout::Given {
            plain.layout = Layout::Auto;
        }
        let figure = match picture {
            Picture::Sketch(sketch) => layout::draw_sketch(sketch, &plain)?,
            Picture::Tree(nodes) => layout::draw_tree(nodes, &plain)?,
            Picture::Machine(subject) => {
                match self.draw(document.machine(*subject), Highlight::default()) {
                    Ok(figure) => {
                        self.fit = Fit::Found;
                        figure
                    }
                    Err(error) => {
                        if !matches!(self.fit, Fit::Found) {
                            self.fit = Fit::Missed(error);
                        }
                        layout::draw(document.machine(*subject), &plain)?
                    }
                }
            }
        };
        Ok(self.titled(figure))
    }

    fn options(&self) -> DrawOptions {
        DrawOptions { notation: self.style.manner.notation, ..self.style.draw.clone() }
    }

    /// Notes the characters of finished LaTeX that stand as their code points.
    pub fn check_tex(&mut self, latex: &str) {
        self.missing[1].extend(tex::unset_characters(latex));
    }

    /// The warnings, or an error if the author's places or highlights fitted no figure.
    pub fn finish(self) -> Result<Vec<Diagnostic>> {
        if let Fit::Missed(error) = self.fit {
            return Err(error);
        }
        let faults = [
            (
                "no font has",
                "so a box stands in its place",
                "supply a font that has it with --font FILE",
            ),
            (
                "pdflatex cannot set",
                "so its code point stands in its place",
                "rename it, or use --to pdf or svg",
            ),
        ];
        let missing =
            self.missing.iter().zip(faults).filter(|(characters, _)| !characters.is_empty());
        let warning =
            |(characters, (fault, outcome, help)): (&BTreeSet<char>, (&str, &str, &str))| {
                let named = characters
                    .iter()
                    .take(8)
                    .map(|&c| format!("`{}` (U+{:04X})", c.escape_debug(), c as u32));
                Diagnostic::warning(format!(
                    "{fault} {}, {outcome}",
                    named.collect::<Vec<_>>().join(", ")
                ))
                .with_help(help)
            };
        Ok(missing.map(warning).collect())
    }

    fn titled(&mut self, mut figure: Figure) -> Figure {
        if let Some(alt) = self.alt.take() {
            figure.title = alt;
        }
        figure
    }

    fn draw(&self, machine: &Machine, path: Highlight) -> Result<Figure> {
        let mut highlight = match &self.style.highlighted_word {
            Some(word) => Highlight::of_typed_word(machine, word)?,
            None => path,
        };
        highlight.add_states(machine, &self.style.highlighted_states)?;
        layout::draw(machine, &DrawOptions { highlight, ..self.options() })
    }
}

impl Machine {
    /// A document on this machine: its definition, diagram and table, and each conversion that
    /// applies, worked out. `Html` and `Latex` give a whole page or document.
    ///
    /// ```
    /// use nerode::{Format, Options, Regex};
    ///
    /// let nfa = "(a|b)*ab".parse::<Regex>()?.to_nfa();
    /// assert!(nfa.report(Format::Html, &Options::default())?.contains("Subset construction"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `format` is not `Text`, `Markdown`, `Latex` or `Html`, or the work would pass a limit.
    pub fn report(&self, format: Format, options: &Options) -> Result<String> {
        let style = Style { extent: Extent::Standalone, ..Style::default() };
        let mut explainer = Explainer::new(&style.manner);
        explainer.report(self, &[], &Choices { options: options.clone(), ..Choices::default() })?;
        let title = self.hints().name.clone().unwrap_or_else(|| self.kind().to_string());
        into_text(Printer::new(&style).document(&explainer.finish(Some(title)), format)?, format)
    }
}
