//! JFLAP's `.jff` files. A capital letter is a variable, and any other character a terminal.

use super::ReadOptions;
use super::draft::Draft;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Production, Symbol};
use crate::words::code;
use roxmltree::{Document, Node};

pub(super) fn read(text: &str, options: &ReadOptions, draft: &mut Draft<'_>) {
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
            return draft.report(
                Diagnostic::error(format!("this is not well-formed XML: {error}"))
                    .at(at..at)
                    .hint("save the grammar from JFLAP again"),
            );
        }
    };
    let root = document.root_element();
    if let Some(kind) =
        child(root, "type").filter(|kind| kind.text().map(str::trim) != Some("grammar"))
    {
        let error = Diagnostic::error(format!(
            "this JFLAP file holds a {}, not a grammar",
            code(kind.text().unwrap_or_default())
        ));
        return draft.report(
            error
                .at(kind.range())
                .hint("convert it in JFLAP with Convert > Convert to Grammar"),
        );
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
            let error =
                Diagnostic::error(format!("the left side {} is not one variable", code(left)));
            draft.report(
                error
                    .at(span)
                    .hint("a context-free rule has one capital letter on its left"),
            );
            continue;
        }
        match options.epsilon.as_deref() {
            Some(stated) if stated == right => right = "",
            None if matches!(right, "λ" | "ε") => {
                draft.guess(
                    format!("read the typed {} as the empty string", code(right)),
                    "--epsilon none",
                );
                right = "";
            }
            _ => {}
        }
        if right.contains(' ') {
            draft.guess(
                "skipped the spaces in right sides, which JFLAP takes for terminals",
                "use another character",
            );
        }
        let lhs = draft.builder.nonterminal(left);
        let rhs = right
            .chars()
            .filter(|c| !c.is_whitespace())
            .map(|c| match c.is_uppercase() {
                true => Symbol::from(draft.builder.nonterminal(&c.to_string())),
                false => draft.builder.terminal(&c.to_string()).into(),
            });
        let production = Production {
            span,
            ..Production::new(lhs, rhs.collect())
        };
        draft.add(production);
    }
}

fn child<'d>(parent: Node<'d, 'd>, name: &str) -> Option<Node<'d, 'd>> {
    parent.children().find(|node| node.has_tag_name(name))
}
