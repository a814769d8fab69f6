//! Parse trees, operator trees and derivations.

use crate::expr::{OperatorTree, Visit};
use crate::grammar::{EPSILON, Grammar, ProductionId, Symbol};
use crate::language::Witness;
use crate::limits::{Limit, Limits};
use crate::parse::{Event, ParseTree, Tokens};
use crate::view::{Document, Table, Tree};
use crate::words::join;
use serde_json::{Value, json};

/// A token as `+`, or as `num:12` where the word differs from the terminal that it was read as.
pub(crate) fn show_token(grammar: &Grammar, tokens: &Tokens<'_>, position: usize) -> String {
    let (terminal, lexeme) = (tokens.terminals[position], tokens.lexeme(position));
    let word = || {
        if lexeme.contains(char::is_control) {
            crate::grammar::quote(lexeme)
        } else {
            lexeme.to_owned()
        }
    };
    match () {
        _ if tokens.is_stray(position) => word(),
        _ if position == tokens.end() || grammar.text(terminal) == lexeme => {
            grammar.show(terminal).into_owned()
        }
        _ => format!("{}:{}", grammar.show(terminal), word()),
    }
}

/// `leaf` labels the token at a position.
pub(crate) fn parse_tree(
    grammar: &Grammar,
    tree: &ParseTree,
    leaf: impl Fn(usize) -> String,
    limits: &Limits,
) -> Tree {
    let mut drawn = Tree::new(limits);
    let mut depth = 0;
    for event in tree.walk(grammar) {
        match event {
            Event::Enter(production) => {
                drawn.push(depth, || grammar.show(grammar.lhs(production)).into_owned());
                depth += 1;
                if grammar.rhs(production).is_empty() {
                    drawn.push(depth, || EPSILON.to_owned());
                }
            }
            Event::Token(position) => drawn.push(depth, || leaf(position)),
            Event::Leave(_) => depth -= 1,
        }
    }
    drawn
}

/// The nodes in preorder, each naming its children by index. Nested JSON would overflow its readers.
pub(crate) fn parse_tree_json(grammar: &Grammar, tree: &ParseTree, tokens: &Tokens<'_>) -> Value {
    let (mut nodes, mut open): (Vec<Value>, Vec<(usize, Vec<usize>)>) = (Vec::new(), Vec::new());
    for event in tree.walk(grammar) {
        if let (Some((_, children)), Event::Enter(_) | Event::Token(_)) = (open.last_mut(), event) {
            children.push(nodes.len());
        }
        match event {
            Event::Enter(id) => {
                open.push((nodes.len(), Vec::new()));
                nodes.push(
                    json!({ "symbol": grammar.name(grammar.lhs(id)), "production": grammar.number(id) }),
                );
            }
            Event::Token(at) => nodes.push(
                json!({ "symbol": grammar.name(tokens.terminals[at]), "text": tokens.lexeme(at) }),
            ),
            Event::Leave(_) => open
                .pop()
                .into_iter()
                .for_each(|(node, children)| nodes[node]["children"] = children.into()),
        }
    }
    nodes.into()
}

pub(crate) fn operator_tree(
    tree: &OperatorTree,
    label: impl Fn(usize) -> String,
    limits: &Limits,
) -> Tree {
    let mut drawn = Tree::new(limits);
    let mut depth = 0;
    for visit in tree.walk() {
        match visit {
            Visit::Enter(node) => {
                drawn.push(depth, || label(node));
                depth += 1;
            }
            Visit::Between(..) => {}
            Visit::Leave(_) => depth -= 1,
        }
    }
    drawn
}

/// Like the parse tree's JSON: the root first.
pub(crate) fn operator_tree_json(tree: &OperatorTree) -> Value {
    let index = |&node: &usize| tree.root() - node;
    tree.nodes().rev().map(|node| json!({ "symbol": tree.word(node), "children": tree.operands(node).iter().map(index).collect::<Value>() })).collect()
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Leftmost,
    Rightmost,
}

/// Adds a derivation, one sentential form a row.
pub(crate) fn add_derivation(
    document: &mut Document,
    grammar: &Grammar,
    direction: Direction,
    productions: impl ExactSizeIterator<Item = ProductionId>,
    limits: &Limits,
) {
    // Each side of the place of the rewrite shows so many symbols.
    const CONTEXT: usize = 40;
    let shown = limits.get(Limit::TraceSteps).min(productions.len());
    let left_out = productions.len() - shown;
    // The terminals that are final, and the other symbols with the next to rewrite on top.
    let (mut done, mut pending): (Vec<Symbol>, Vec<Symbol>) =
        (Vec::new(), vec![grammar.start().into()]);
    let mut rows = vec![[
        format!("  {}", grammar.show(grammar.start())),
        String::new(),
    ]];
    for production in productions.take(shown) {
        pending.pop();
        match direction {
            Direction::Leftmost => pending.extend(grammar.rhs(production).iter().rev()),
            Direction::Rightmost => pending.extend(grammar.rhs(production)),
        }
        while let Some(terminal) = pending.pop_if(|symbol| symbol.terminal().is_some()) {
            done.push(terminal);
        }
        let near = |symbols: &[Symbol]| {
            let kept = symbols
                .iter()
                .rev()
                .take(CONTEXT)
                .map(|&symbol| grammar.show(symbol).into_owned());
            kept.chain((symbols.len() > CONTEXT).then(|| "…".to_owned()))
                .collect::<Vec<String>>()
        };
        let (left, right) = if direction == Direction::Leftmost {
            (&done, &pending)
        } else {
            (&pending, &done)
        };
        let form = join(near(left).into_iter().rev().chain(near(right)), " ");
        rows.push([
            format!("⇒ {}", if form.is_empty() { EPSILON } else { &form }),
            grammar.show_numbered(production),
        ]);
    }
    document.table(Table::new(["Sentential form", "By production"], rows));
    document.left_out(left_out, "step", Limit::TraceSteps);
}

/// Two trees of a sentence on one line each, as `E[E[id] + E[id]]`. A chain of single nonterminals
/// shows only its last one, unless that would hide the difference.
pub(crate) fn bracketed_pair(grammar: &Grammar, witness: &Witness) -> [String; 2] {
    let bracketed = |tree: &ParseTree, hides_chains: bool| {
        let is_shown = |production: ProductionId| {
            !hides_chains || !matches!(grammar.rhs(production), [Symbol::Nonterminal(_)])
        };
        let mut text = String::new();
        for event in tree.walk(grammar) {
            let gap = if text.is_empty() || text.ends_with('[') {
                ""
            } else {
                " "
            };
            match event {
                Event::Enter(production) if is_shown(production) => {
                    text += &format!("{gap}{}[", grammar.show(grammar.lhs(production)))
                }
                Event::Leave(production) if is_shown(production) => text.push(']'),
                Event::Token(at) => match grammar.show(witness.sentence[at]) {
                    name if name.contains(['[', ']']) => text += &format!("{gap}'{name}'"),
                    name => text += &format!("{gap}{name}"),
                },
                _ => {}
            }
        }
        text
    };
    let short = witness.trees.each_ref().map(|tree| bracketed(tree, true));
    if short[0] == short[1] {
        witness.trees.each_ref().map(|tree| bracketed(tree, false))
    } else {
        short
    }
}
