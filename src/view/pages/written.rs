//! A grammar as it was written, with its groups, actions and remarks.

use crate::base::text::join;
use crate::grammar::{EPSILON, quote, show_name};
use crate::notation::syntax::{Alternative, Item, ItemKind, Syntax};
use crate::view::{Block, Document};

/// The rules in one EBNF, with every terminal in quotes, so that no mark can be mistaken.
pub(crate) fn document(syntax: &Syntax) -> Document {
    let mut text = String::new();
    for rule in &syntax.rules {
        // A group comes after those inside it, so their texts are ready.
        let mut groups: Vec<String> = Vec::new();
        for group in &rule.groups {
            let inside = sides(&group.alternatives, &groups);
            groups.push(format!("( {inside} ){}", group.repeat.suffix()));
        }
        let name = show_name(&rule.name, false);
        text += &format!("{name} -> {}\n", sides(&rule.alternatives, &groups));
    }
    Block::Verbatim(text).into()
}

fn sides(alternatives: &[Alternative], groups: &[String]) -> String {
    let item = |item: &Item| {
        let text = match &item.kind {
            ItemKind::Terminal(text) => quote(text),
            ItemKind::Nonterminal(name) => show_name(name, false).into_owned(),
            ItemKind::Group(index) => groups[*index].clone(),
            ItemKind::Action(code) => join(code.split_whitespace(), " "),
        };
        text + item.subscript.as_deref().unwrap_or_default()
    };
    let side = |alternative: &Alternative| match alternative.items.is_empty() {
        true => EPSILON.to_owned(),
        false => join(alternative.items.iter().map(item), " "),
    };
    join(alternatives.iter().map(side), " | ")
}
