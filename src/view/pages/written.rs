//! A grammar as it was written, with its groups, actions and remarks.

use crate::diagnostic::Span;
use crate::grammar::{EPSILON, quote, show_name};
use crate::notation::syntax::{Alternative, Item, ItemKind, Rule, Syntax};
use crate::view::{Block, Document};
use crate::words::join;
use serde_json::{Value, json};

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

pub(crate) fn json(syntax: &Syntax) -> Value {
    let remarks = syntax
        .remarks
        .iter()
        .map(|remark| json!({ "text": remark.text, "span": span_json(remark.span) }));
    json!({
        "rules": syntax.rules.iter().map(rule_json).collect::<Value>(),
        "remarks": remarks.collect::<Value>(),
    })
}

fn rule_json(rule: &Rule) -> Value {
    let groups = rule.groups.iter().map(|group| {
        json!({ "alternatives": sides_json(&group.alternatives), "repeat": group.repeat.suffix() })
    });
    json!({
        "name": rule.name,
        "span": span_json(rule.span),
        "alternatives": sides_json(&rule.alternatives),
        "groups": groups.collect::<Value>(),
    })
}

fn sides_json(alternatives: &[Alternative]) -> Value {
    let side =
        |alternative: &Alternative| alternative.items.iter().map(item_json).collect::<Value>();
    alternatives.iter().map(side).collect()
}

fn item_json(item: &Item) -> Value {
    let mut json = match &item.kind {
        ItemKind::Terminal(text) => json!({ "terminal": text }),
        ItemKind::Nonterminal(name) => json!({ "nonterminal": name }),
        ItemKind::Group(index) => json!({ "group": index }),
        ItemKind::Action(code) => json!({ "action": code }),
    };
    if let Some(subscript) = &item.subscript {
        json["subscript"] = subscript.as_str().into();
    }
    json["span"] = span_json(item.span);
    json
}

fn span_json(span: Span) -> Value {
    json!({ "start": span.start, "end": span.end })
}
