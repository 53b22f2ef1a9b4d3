//! JFLAP's files: `.jff` of version 7, and `.jflap` of version 8.

use roxmltree::{Document, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use super::context::{Context, Span, cite};
use super::detect::body_start;
use super::draft::{Advice, Assembly, Draft};
use super::label::{Input, Syntax};
use crate::error::{Error, Result};
use crate::machine::{Family, Move, Position, StateId, SymbolId, Texts};

const ADVICE: Advice = Advice {
    start: "right-click it in JFLAP and choose Initial",
    accept: "make it Final in JFLAP",
};
/// How deeply elements may nest. The XML parser recurses.
const MAX_DEPTH: usize = 100;

struct Reader<'r, 'a> {
    cx: &'r mut Context<'a>,
    /// Where the XML starts in the text.
    offset: usize,
    draft: Draft,
    names: Texts,
    states: FxHashMap<String, StateId>,
    /// The symbols that the file or the options list, which are never words.
    declared: FxHashSet<String>,
    transitions: Vec<(StateId, Move)>,
}

pub(super) fn read(cx: &mut Context<'_>) -> Result<Assembly> {
    let xml = cx.text[body_start(cx.text)..].trim_start();
    let offset = cx.text.len() - xml.len();
    check_depth(cx, xml, offset)?;
    if xml.contains("<svg") && !xml.contains("<structure") {
        let help = "pass the DOT file that the picture was made from";
        return Err(cx.error(offset..offset, "this is an SVG image, not a machine", help));
    }
    let document = Document::parse(xml).map_err(|cause| malformed(cx, xml, &cause))?;
    let mut draft = Draft::new(Family::Acceptor);
    for list in &cx.options.alphabet {
        draft.declare(cx, list)?;
    }
    let declared = draft.inputs.iter().map(str::to_owned).collect();
    let (names, states, transitions) = Default::default();
    let mut reader = Reader { cx, offset, draft, names, states, declared, transitions };
    let root = document.root_element();
    match child(root, "type") {
        Some(kind) => reader.version_7(root, kind)?,
        None => reader.version_8(root)?,
    }
    let Reader { mut draft, names, transitions, .. } = reader;
    (draft.labels, draft.is_named_by_labels) = (Some(names), true);
    cx.note("JFLAP's own marks give the start and the accepting states.");
    draft.finish(cx, &ADVICE, transitions)
}

impl Reader<'_, '_> {
    fn version_7(&mut self, root: Node<'_, '_>, kind: Node<'_, '_>) -> Result<()> {
        self.set_family(kind, text(kind).trim())?;
        let automaton = child(root, "automaton").unwrap_or(root);
        self.draft.declare(self.cx, automaton.attribute("alphabet").unwrap_or_default())?;
        for node in children(automaton, "state") {
            let id = node.attribute("id").unwrap_or_default().trim();
            let state = self.add_state(node, id, node.attribute("name"))?;
            self.draft.starts.extend(child(node, "initial").map(|_| state));
            self.draft.accepting.extend(child(node, "final").map(|_| state));
            self.place(state, node);
            self.set_output(state, &field(node, "output"));
        }
        for node in children(automaton, "transition") {
            let from = self.state(node, field(node, "from").trim())?;
            let to = self.state(node, field(node, "to").trim())?;
            self.add_transition(
                child(node, "read").unwrap_or(node),
                [from, to],
                &field(node, "read"),
                &field(node, "transout"),
            )?;
        }
        Ok(())
    }

    fn version_8(&mut self, root: Node<'_, '_>) -> Result<()> {
        let is_frame = |kind: &str| ["editor_panel", "transition_graph"].contains(&kind);
        let mut kinds = root.descendants().filter(|node| node.has_tag_name("structure"));
        let Some((machine, kind)) =
            kinds.find_map(|node| Some((node, node.attribute("type").filter(|k| !is_frame(k))?)))
        else {
            let help = "a JFLAP file has a <structure> with a <type>";
            return Err(self.cx.error(self.at(root), "this XML is not a JFLAP file", help));
        };
        self.set_family(machine, kind)?;
        let part = |kind: &'static str| {
            let parts =
                children(machine, "structure").filter(move |n| n.attribute("type") == Some(kind));
            parts.flat_map(|part| part.children().filter(Node::is_element))
        };
        for symbol in part("input_alph").map(text).filter(|symbol| !symbol.is_empty()) {
            if !Syntax::of(self.cx.options).is_epsilon(&symbol) {
                self.draft.input(&symbol, &self.cx.options.limits)?;
                self.declared.insert(symbol);
            }
        }
        for node in part("state_set") {
            self.add_state(node, field(node, "id").trim(), Some(&field(node, "name")))?;
        }
        let named =
            |reader: &Self, node: Node<'_, '_>| reader.state(node, field(node, "id").trim());
        self.draft.starts = part("start_state")
            .filter(|n| child(*n, "id").is_some())
            .map(|n| named(self, n))
            .collect::<Result<_>>()?;
        self.draft.accepting =
            part("final_states").map(|n| named(self, n)).collect::<Result<_>>()?;
        for node in part("transition_set") {
            let end = |name| named(self, child(node, name).unwrap_or(node));
            let ends = [end("from")?, end("to")?];
            self.add_transition(
                child(node, "input").unwrap_or(node),
                ends,
                &field(node, "input"),
                "",
            )?;
        }
        for node in root.descendants().filter(|node| node.has_tag_name("state_point")) {
            if let Some((&state, point)) =
                self.states.get(field(node, "state").trim()).zip(child(node, "point"))
            {
                self.place(state, point);
            }
        }
        if self.draft.family != Family::Acceptor {
            let message = "machines with outputs are read only from JFLAP 7's files";
            return Err(self.cx.error(self.at(machine), message, "save it as a .jff file"));
        }
        Ok(())
    }

    fn at(&self, node: Node<'_, '_>) -> Span {
        node.range().start + self.offset..node.range().end + self.offset
    }

    fn set_family(&mut self, node: Node<'_, '_>, kind: &str) -> Result<()> {
        let other = match kind {
            "fa" | "fsa" => return Ok(()),
            "mealy" | "moore" | "mealy_mach" | "moore_mach" => {
                self.draft.family =
                    if kind.starts_with("mealy") { Family::Mealy } else { Family::Moore };
                return Ok(());
            }
            "pda" => "a pushdown automaton".to_owned(),
            "grammar" => "a grammar".to_owned(),
            "re" | "regex" => "a regular expression".to_owned(),
            _ if kind.contains("turing") => "a Turing machine".to_owned(),
            _ => format!("a structure of type {}", cite(kind)),
        };
        let message = format!("this JFLAP file holds {other}, not a finite automaton");
        Err(self.cx.error(self.at(node), message, "the types read are fa, mealy and moore"))
    }

    fn add_state(&mut self, node: Node<'_, '_>, id: &str, name: Option<&str>) -> Result<StateId> {
        let state = self.draft.add_state(id);
        self.names.push(name.unwrap_or(&format!("q{id}")));
        if id.is_empty() || self.states.insert(id.to_owned(), state).is_some() {
            let help = "give each state a number that no other has";
            return Err(self.cx.error(self.at(node), "this state has no id of its own", help));
        }
        Ok(state)
    }

    fn state(&self, node: Node<'_, '_>, id: &str) -> Result<StateId> {
        self.states.get(id).copied().ok_or_else(|| {
            let message = format!("no state has the id {}", cite(id));
            self.cx.error(self.at(node), message, "open the file in JFLAP and save it again")
        })
    }

    fn place(&mut self, state: StateId, node: Node<'_, '_>) {
        let number = |name| field(node, name).trim().parse::<f64>().ok().filter(|n| n.abs() < 1e9);
        if let Some((x, y)) = number("x").zip(number("y")) {
            self.draft.hints.positions.insert(state, Position { x, y: -y });
        }
    }

    fn set_output(&mut self, state: StateId, output: &str) {
        if self.draft.family == Family::Moore {
            self.draft.state_outputs.push((state, self.draft.outputs.intern(output)));
        }
    }

    fn add_transition(
        &mut self,
        node: Node<'_, '_>,
        [mut from, to]: [StateId; 2],
        read: &str,
        output: &str,
    ) -> Result<()> {
        let (at, limits) = (self.at(node), &self.cx.options.limits);
        let output =
            (self.draft.family == Family::Mealy).then(|| self.draft.outputs.intern(output));
        let mut inputs: Vec<Option<SymbolId>> = Vec::new();
        match self.meaning(read, at.clone())? {
            Read::AnyOf(all) => {
                for input in all {
                    inputs.push(input.symbol().map(|s| self.draft.input(s, limits)).transpose()?);
                }
            }
            Read::Word(word) => {
                let source = self.names.get(from.index()).chars().take(40).collect::<String>();
                for c in word.chars() {
                    if let Some(input) = inputs.pop() {
                        // A line end keeps this id apart from any trimmed one.
                        let next = self.draft.add_state(&format!("\n{}", self.names.len()));
                        self.names.push(&format!("{source}.{}", self.names.len()));
                        limits.check_states(self.names.len())?;
                        self.transitions
                            .push((std::mem::replace(&mut from, next), Move::new(input, next)));
                    }
                    inputs.push(Some(self.draft.input(&c.to_string(), limits)?));
                }
            }
        }
        self.transitions.extend(inputs.into_iter().map(|input| (from, Move { input, to, output })));
        limits.check_transitions(self.transitions.len()).map_err(|error| self.cx.locate(at, error))
    }

    fn meaning<'t>(&mut self, read: &'t str, at: Span) -> Result<Read<'t>> {
        let options = self.cx.options;
        let read = if read.trim().is_empty() { read } else { read.trim() };
        let whole = || Read::AnyOf(vec![Input::Exact(read.to_owned())]);
        if read.is_empty() || options.epsilon.iter().any(|epsilon| epsilon == read) {
            return Ok(Read::AnyOf(vec![Input::Epsilon]));
        }
        let syntax = Syntax::of(options);
        if self.declared.contains(read) || read.chars().count() == 1 && !syntax.is_epsilon(read) {
            return Ok(whole());
        }
        let mut inputs = Vec::new();
        let listed = syntax.each_input(read, |input| {
            inputs.push(input);
            options.limits.check_states(inputs.len())
        });
        listed.map_err(|error| self.cx.locate(at.clone(), error))?;
        let (topic, reading, meaning) = match inputs[..] {
            // JFLAP 7.1 has such ranges itself.
            [_, _, ..] if read.starts_with('[') && read.len() == 5 => {
                return Ok(Read::AnyOf(inputs));
            }
            [_, _, ..] => (
                "list",
                "a choice of symbols, though JFLAP reads it as one word",
                Read::AnyOf(inputs),
            ),
            [Input::Epsilon] => {
                ("epsilon", "ε, though JFLAP reads it as text", Read::AnyOf(inputs))
            }
            _ if self.draft.family == Family::Acceptor => (
                "word",
                "a word, as JFLAP does, with new states between its letters",
                Read::Word(read),
            ),
            _ => ("word", "one symbol, though JFLAP reads it as a word", whole()),
        };
        self.cx.warn(topic, at, || {
            (
                format!("{} is read as {reading}", cite(read)),
                "give each transition one character, or none for ε; --alphabet names longer symbols",
            )
        });
        Ok(meaning)
    }
}

/// What the text of a transition stands for.
enum Read<'t> {
    AnyOf(Vec<Input>),
    Word(&'t str),
}

fn children<'d, 'i>(node: Node<'d, 'i>, name: &'static str) -> impl Iterator<Item = Node<'d, 'i>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

fn child<'d, 'i>(node: Node<'d, 'i>, name: &'static str) -> Option<Node<'d, 'i>> {
    children(node, name).next()
}

/// An element's text, without the `&#13;` that JFLAP leaves on Windows.
fn text(node: Node<'_, '_>) -> String {
    node.text().unwrap_or_default().replace("\r\n", "").replace('\r', "")
}

fn field(node: Node<'_, '_>, name: &'static str) -> String {
    child(node, name).map(text).unwrap_or_default()
}

/// Counts open tags, never too few: what only looks like an end tag is passed over.
fn check_depth(cx: &Context<'_>, xml: &str, offset: usize) -> Result<()> {
    let (mut depth, mut at) = (0usize, 0);
    while let Some(start) = xml[at..].find('<').map(|found| at + found) {
        let rest = &xml[start..];
        let skipped = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
        if let Some((open, close)) = skipped.into_iter().find(|(open, _)| rest.starts_with(open)) {
            at = start
                + open.len()
                + rest[open.len()..].find(close).unwrap_or(rest.len() - open.len());
            continue;
        }
        let mut quote = None;
        let end = rest.find(|c: char| {
            if quote.take_if(|open| *open == c).is_none() && quote.is_none() && "\"'".contains(c) {
                quote = Some(c);
            }
            c == '>' && quote.is_none()
        });
        let tag = &rest[..end.unwrap_or(rest.len())];
        depth = if tag.starts_with("</") {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(!tag.ends_with('/'))
        };
        if depth > MAX_DEPTH {
            let message = format!("elements are nested past the limit of {MAX_DEPTH} levels");
            let error = Error::limit(message, "a JFLAP file has fewer than ten; is this one?");
            return Err(cx.locate(offset + start..offset + start + 1, error));
        }
        at = start + tag.len();
    }
    Ok(())
}

fn malformed(cx: &Context<'_>, xml: &str, cause: &roxmltree::Error) -> Error {
    let position = cause.pos();
    let lines = xml.split_inclusive('\n').take(position.row as usize - 1);
    let rest = &xml[lines.map(str::len).sum::<usize>()..];
    let column = rest.char_indices().nth(position.col as usize - 1).map_or(0, |(at, _)| at);
    let at = cx.text.len() - rest.len() + column;
    let message = cause.to_string().replace(&format!(" at {position}"), "");
    let message = format!("this XML is damaged: {}", message.replace(char::is_control, "\u{fffd}"));
    cx.error(at..at + 1, message, "open the file in JFLAP and save it again")
}
