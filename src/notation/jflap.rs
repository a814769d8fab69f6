//! JFLAP's `.jff` files. A capital letter is a variable, and any other character a terminal.

use super::draft::Draft;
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
    if let Some(kind) =
        child(root, "type").filter(|kind| kind.text().map(str::trim) != Some("grammar"))
    {
        let error = ToolProblem::NotAGrammar(kind.text().unwrap_or_default().to_owned());
        return draft.report(error.at(kind.range()));
    }
    for production in root
        .descendants()
        .filter(|node| node.has_tag_name("production"))
    {
        let side = |name: &str| {
            child(production, name)
                .and_then(|side| side.text())
                .unwrap_or_default()
                .trim()
        };
        let span = Span::from(child(production, "left").unwrap_or(production).range());
        let (left, mut right) = (side("left"), side("right"));
        if !left.parse::<char>().is_ok_and(char::is_uppercase) {
            let error = ToolProblem::NotOneVariable(left.to_owned());
            draft.report(error.at(span));
            continue;
        }
        match draft.options.epsilon.as_deref() {
            Some(stated) if stated == right => right = "",
            None if matches!(right, "λ" | "ε") => {
                draft.guess(Guess::Epsilon(right.to_owned()));
                right = "";
            }
            _ => {}
        }
        if right.contains(' ') {
            draft.guess(Guess::SpacesSkipped);
        }
        let items = right.chars().filter(|c| !c.is_whitespace()).map(|c| {
            let kind = match c.is_uppercase() {
                true => ItemKind::Nonterminal(c.into()),
                false => ItemKind::Terminal(c.into()),
            };
            Item::new(kind, span)
        });
        let mut rule = Rule::new(left, span);
        rule.alternatives
            .push(Alternative::new(items.collect(), span));
        draft.syntax.rules.push(rule);
    }
}

fn child<'d>(parent: Node<'d, 'd>, name: &str) -> Option<Node<'d, 'd>> {
    parent.children().find(|node| node.has_tag_name(name))
}
