//! What every reader works with: the text, the options, and the warnings and notes so far.

use std::borrow::Cow;
use std::ops::Range;

use super::ReadOptions;
use crate::error::{Diagnostic, Error, Location};
use crate::limits::grouped;

/// A stretch of the text, in bytes.
pub(super) type Span = Range<usize>;

/// The place of something that came from an option rather than from the text.
pub(super) const NOWHERE: Span = usize::MAX..usize::MAX;

struct Folded {
    topic: &'static str,
    first: Diagnostic,
    repeats: usize,
}

pub(super) struct Context<'a> {
    pub file: &'a str,
    pub text: &'a str,
    pub options: &'a ReadOptions,
    warnings: Vec<Folded>,
    /// Each with its topic, if it has one.
    notes: Vec<(&'static str, String)>,
}

impl<'a> Context<'a> {
    pub fn new(file: &'a str, text: &'a str, options: &'a ReadOptions) -> Context<'a> {
        Context { file, text, options, warnings: Vec::new(), notes: Vec::new() }
    }

    pub fn error(&self, at: Span, message: impl Into<String>, help: impl Into<String>) -> Error {
        self.locate(at, Error::input(message).with_help(help))
    }

    pub fn locate(&self, at: Span, error: Error) -> Error {
        if at == NOWHERE { error } else { error.at(Location::new(self.file, self.text, at)) }
    }

    /// The line of the byte `at`, counted from 1.
    pub fn line(&self, at: usize) -> usize {
        memchr::memchr_iter(b'\n', &self.text.as_bytes()[..at]).count() + 1
    }

    /// Shows the first warning on each `topic`, and counts the rest. `words` gives the message
    /// and the help.
    pub fn warn<M: Into<String>, H: Into<String>>(
        &mut self,
        topic: &'static str,
        at: Span,
        words: impl FnOnce() -> (M, H),
    ) {
        if let Some(folded) = self.warnings.iter_mut().find(|folded| folded.topic == topic) {
            folded.repeats += 1;
            return;
        }
        let (message, help) = words();
        let mut first = Diagnostic::warning(message).with_help(help);
        match at == NOWHERE {
            true => first.file = Some(self.file.to_owned()),
            false => first = first.at(Location::new(self.file, self.text, at)),
        }
        self.warnings.push(Folded { topic, first, repeats: 0 });
    }

    pub fn has_warned(&self, topic: &str) -> bool {
        self.warnings.iter().any(|folded| folded.topic == topic)
    }

    /// Records a sentence on how the file was understood, once.
    pub fn note(&mut self, sentence: impl AsRef<str>) {
        self.note_on("", sentence);
    }

    /// As `note`, for a sentence that a later finding may overrule.
    pub fn note_on(&mut self, topic: &'static str, sentence: impl AsRef<str>) {
        let sentence = sentence.as_ref();
        if !self.notes.iter().any(|(_, known)| known == sentence) {
            self.notes.push((topic, sentence.to_owned()));
        }
    }

    pub fn retract(&mut self, topic: &str) {
        self.notes.retain(|&(known, _)| known != topic);
    }

    pub fn finish(self) -> (Vec<Diagnostic>, Vec<String>) {
        let unfold = |Folded { mut first, repeats, .. }| {
            if repeats > 0 {
                first.message += &format!(" (and {} more like it)", grouped(repeats));
            }
            first
        };
        let notes = self.notes.into_iter().map(|(_, sentence)| sentence).collect();
        (self.warnings.into_iter().map(unfold).collect(), notes)
    }
}

/// Users' text for a message: in backquotes, on one line, and not too long.
pub(super) fn cite(text: &str) -> String {
    const LONGEST: usize = 60;
    let short = match text.char_indices().nth(LONGEST) {
        Some((end, _)) => Cow::Owned(format!("{}…", &text[..end])),
        None => Cow::Borrowed(text),
    };
    format!("`{}`", short.replace('\n', "\\n").replace(char::is_control, "\u{fffd}"))
}

/// The first few of `texts`, for a message.
pub(super) fn cite_some<'a>(texts: impl IntoIterator<Item = &'a str>) -> String {
    const MOST: usize = 8;
    let mut texts = texts.into_iter();
    let shown = texts.by_ref().take(MOST).map(cite).collect::<Vec<_>>().join(", ");
    match texts.count() {
        0 => shown,
        more => format!("{shown} and {} more", grouped(more)),
    }
}
