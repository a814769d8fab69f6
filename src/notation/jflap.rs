//! JFLAP's files. In JFLAP 7's `.jff` a capital letter is a variable, and any other character a
//! terminal. JFLAP 8's `.jflap` lists its symbols, which may be longer, and names the start symbol.

use super::draft::{Draft, Start};
use super::guess::Guess;
use super::syntax::{Alternative, Item, ItemKind, Rule};
use crate::base::diagnostic::Span;
use crate::notation::problem::{Placed, ToolProblem};
use roxmltree::{Document, Node};

pub(super) fn read(text: &str, draft: &mut Draft<'_>) {
    let document = match Document::parse(text) {
        Ok(document) => document,
        Err(error) => {
            let line: usize = text
                .split_inclusive('\n')
                .take(error.pos().row as usize - 1)
                .map(str::len)
                .sum();
            let at = line
                + text[line..]
                    .chars()
                    .take(error.pos().col as usize - 1)
                    .map(char::len_utf8)
                    .sum::<usize>();
            return draft.report(ToolProblem::MalformedXml(error.to_string()).at(at..at));
        }
    };
    let root = document.root_element();
    let old_kind = child(root, "type");
    let kind = old_kind.map(text_of).or(root.attribute("type"));
    if let Some(kind) = kind.filter(|&kind| kind != "grammar") {
        let start = root.range().start;
        let place = old_kind.map_or(start..start + 1, |kind| kind.range());
        return draft.report(ToolProblem::NotAGrammar(kind.to_owned()).at(place));
    }
    let start = part(root, "start_var").and_then(|start| child(start, "value"));
    if let Some(start) = start.filter(|&start| !text_of(start).is_empty()) {
        draft.start = Some(Start::new(text_of(start), start.range().into()));
    }
    let alphabets = Alphabets {
        variables: listed(root, "variable_alph"),
        terminals: listed(root, "terminal_alph"),
    };
    for node in root.descendants() {
        if node.has_tag_name("production") {
            production(node, &alphabets, draft);
        }
    }
}

fn production(node: Node<'_, '_>, alphabets: &Alphabets<'_>, draft: &mut Draft<'_>) {
    let left = child(node, "left").or(child(node, "lhs"));
    let right = child(node, "right").or(child(node, "rhs"));
    let span = Span::from(left.unwrap_or(node).range());
    let left = left.map_or("", text_of);
    let mut right = right.map_or("", text_of);
    if !matches!(alphabets.split(left)[..], [ItemKind::Nonterminal(_)]) {
        return draft.report(ToolProblem::NotOneVariable(left.to_owned()).at(span));
    }
    match draft.options.epsilon.as_deref() {
        Some(stated) if stated == right => right = "",
        None if matches!(right, "λ" | "ε") => {
            draft.guess(Guess::Epsilon(right.to_owned()));
            right = "";
        }
        _ => {}
    }
    if right.contains(' ') && alphabets.variables.is_empty() {
        draft.guess(Guess::SpacesSkipped);
    }
    let symbols = alphabets.split(right).into_iter();
    let items = symbols.map(|kind| Item::new(kind, span)).collect();
    let mut rule = Rule::new(left, span);
    rule.alternatives.push(Alternative::new(items, span));
    draft.syntax.rules.push(rule);
}

struct Alphabets<'d> {
    variables: Vec<&'d str>,
    terminals: Vec<&'d str>,
}

impl Alphabets<'_> {
    /// Takes the longest listed symbol at each place, or else one character.
    fn split(&self, mut side: &str) -> Vec<ItemKind> {
        let mut symbols = Vec::new();
        while let Some(first) = side.chars().next() {
            let listed = self.variables.iter().chain(&self.terminals);
            let fitting = listed.filter(|&symbol| side.starts_with(symbol));
            let length = fitting.map(|symbol| symbol.len()).max();
            let (symbol, rest) = side.split_at(length.unwrap_or(first.len_utf8()));
            let is_variable = match length {
                Some(_) => self.variables.contains(&symbol),
                None => first.is_uppercase(),
            };
            symbols.push(match is_variable {
                true => ItemKind::Nonterminal(symbol.to_owned()),
                false => ItemKind::Terminal(symbol.to_owned()),
            });
            side = rest.trim_start();
        }
        symbols
    }
}

fn listed<'d>(root: Node<'d, 'd>, alphabet: &str) -> Vec<&'d str> {
    let nodes = part(root, alphabet).into_iter().flat_map(|a| a.children());
    let symbols = nodes.filter(Node::is_element).map(text_of);
    symbols.filter(|symbol| !symbol.is_empty()).collect()
}

fn part<'d>(root: Node<'d, 'd>, kind: &str) -> Option<Node<'d, 'd>> {
    let mut parts = root.children();
    parts.find(|node| node.attribute("type") == Some(kind))
}

fn text_of<'d>(node: Node<'d, 'd>) -> &'d str {
    node.text().unwrap_or_default().trim()
}

fn child<'d>(parent: Node<'d, 'd>, name: &str) -> Option<Node<'d, 'd>> {
    parent.children().find(|node| node.has_tag_name(name))
}
