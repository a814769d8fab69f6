//! Several trees of one input, with the places marked at which they differ.

use super::drawing::parse_tree;
use crate::base::limits::{Limit, Limits};
use crate::base::text::join;
use crate::grammar::{EPSILON, Grammar, ProductionId, Symbol};
use crate::language::Witness;
use crate::parse::{Contrast, Event, ParseTree, Subtree};
use crate::view::{Document, Tree};
use std::ops::Range;

const MARK: &str = "<- differs";

/// How much of large trees to draw.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    Whole,
    Differences,
}

/// Adds trees of one input, and says whether parts are left out. `leaf` labels a token.
pub(crate) fn add_contrasted(
    document: &mut Document,
    grammar: &Grammar,
    trees: &[ParseTree],
    leaf: impl Fn(usize) -> String,
    extent: Extent,
    limits: &Limits,
) -> Extent {
    // A tree with more nonterminals than this does not fit on a screen.
    const SMALL: usize = 16;
    let sizes = trees.iter().map(|tree| tree.leftmost_derivation().len());
    if trees.len() < 2 || sizes.clone().sum::<usize>() > limits.get(Limit::RepairSteps) {
        let plain = |tree| parse_tree(grammar, tree, |_| true, &leaf, limits);
        document.trees(trees.iter().map(plain).collect());
        return Extent::Whole;
    }
    let is_small = sizes.max() <= Some(SMALL);
    let extent = if is_small { Extent::Whole } else { extent };
    let contrast = Contrast::new(grammar, trees);
    let top = match extent {
        Extent::Whole => 0,
        Extent::Differences => contrast.top,
    };
    let mut drawings = Vec::new();
    for (tree, nodes) in trees.iter().zip(&contrast.trees) {
        let mut drawn = Tree::new(limits);
        let mut depth = 0;
        for piece in pieces(grammar, tree, nodes, top, extent) {
            match piece {
                Piece::Enter(id, node) => {
                    let name = grammar.show(grammar.lhs(id));
                    drawn.push(depth, || match node.differs {
                        true => format!("{name}  {MARK}"),
                        false => name.into_owned(),
                    });
                    depth += 1;
                    if grammar.rhs(id).is_empty() {
                        drawn.push(depth, || EPSILON.to_owned());
                    }
                }
                Piece::Shared(id, node) => drawn.push(depth, || {
                    let name = grammar.show(grammar.lhs(id));
                    format!("{name}[{}]", excerpt(node.tokens.clone(), &leaf))
                }),
                Piece::Token(at) => drawn.push(depth, || leaf(at)),
                Piece::Leave(_) => depth -= 1,
            }
        }
        drawings.push(drawn);
    }
    document.trees(drawings);
    if extent == Extent::Differences {
        document.paragraph(
            "Only the part that differs is drawn. X[…] is a subtree that is the same in all trees.",
        );
    }
    extent
}

/// The first and last tokens of a stretch.
fn excerpt(tokens: Range<usize>, leaf: impl Fn(usize) -> String) -> String {
    match tokens.len() {
        0 => EPSILON.to_owned(),
        1..=4 => join(tokens.map(leaf), " "),
        _ => {
            let first = join(tokens.clone().take(2).map(&leaf), " ");
            format!("{first} … {}", leaf(tokens.end - 1))
        }
    }
}

enum Piece<'n> {
    Enter(ProductionId, &'n Subtree),
    Leave(ProductionId),
    /// A whole subtree that all trees have.
    Shared(ProductionId, &'n Subtree),
    Token(usize),
}

/// Goes round the subtree of the node `top`.
fn pieces<'n>(
    grammar: &Grammar,
    tree: &ParseTree,
    nodes: &'n [Subtree],
    top: usize,
    extent: Extent,
) -> Vec<Piece<'n>> {
    let mut pieces = Vec::new();
    let mut depth = 0;
    let mut entered = 0;
    // How deep the walk is inside a shared subtree.
    let mut hidden = 0;
    for event in tree.walk(grammar) {
        entered += usize::from(matches!(event, Event::Enter(_)));
        match event {
            _ if entered <= top => {}
            Event::Enter(_) if hidden > 0 => hidden += 1,
            Event::Leave(_) if hidden > 0 => hidden -= 1,
            Event::Token(_) if hidden > 0 => {}
            Event::Enter(id) => {
                let node = &nodes[entered - 1];
                if node.is_shared && extent == Extent::Differences {
                    pieces.push(Piece::Shared(id, node));
                    hidden = 1;
                } else {
                    pieces.push(Piece::Enter(id, node));
                    depth += 1;
                }
            }
            Event::Token(at) => pieces.push(Piece::Token(at)),
            Event::Leave(id) => {
                pieces.push(Piece::Leave(id));
                depth -= 1;
                if depth == 0 {
                    break;
                }
            }
        }
    }
    pieces
}

/// Two trees of a sentence on one line each, as `E[E[id] + E[id]]`. If they differ only in a part,
/// or are long, only the nodes that differ keep their brackets: `x = E[E[id + id] + id] ;`.
pub(crate) fn bracketed_pair(grammar: &Grammar, witness: &Witness) -> [String; 2] {
    const ONE_LINE: usize = 70;
    let contrast = Contrast::new(grammar, &witness.trees);
    let pair = |extent: Extent| {
        let both = |hides_chains| {
            [0, 1].map(|which| bracketed(grammar, witness, &contrast, which, extent, hides_chains))
        };
        let short = both(true);
        if short[0] == short[1] {
            both(false)
        } else {
            short
        }
    };
    let whole = pair(Extent::Whole);
    if contrast.top == 0 && whole.iter().all(|text| text.len() <= ONE_LINE) {
        whole
    } else {
        pair(Extent::Differences)
    }
}

/// With `hides_chains`, a chain of single nonterminals shows only its last one.
fn bracketed(
    grammar: &Grammar,
    witness: &Witness,
    contrast: &Contrast,
    which: usize,
    extent: Extent,
    hides_chains: bool,
) -> String {
    let is_shown = |id| !hides_chains || !matches!(grammar.rhs(id), [Symbol::Nonterminal(_)]);
    let nodes = &contrast.trees[which];
    let top = match extent {
        Extent::Whole => 0,
        Extent::Differences => contrast.top,
    };
    let mut text = String::new();
    let add_tokens = |text: &mut String, tokens: Range<usize>| {
        for &terminal in &witness.sentence[tokens] {
            match grammar.show(terminal) {
                name if name.contains(['[', ']']) => add_word(text, &format!("'{name}'")),
                name => add_word(text, &name),
            }
        }
    };
    add_tokens(&mut text, 0..nodes[top].tokens.start);
    for piece in pieces(grammar, &witness.trees[which], nodes, top, extent) {
        match piece {
            Piece::Enter(id, _) if is_shown(id) => {
                add_word(&mut text, &format!("{}[", grammar.show(grammar.lhs(id))));
            }
            Piece::Leave(id) if is_shown(id) => text.push(']'),
            Piece::Shared(_, node) => add_tokens(&mut text, node.tokens.clone()),
            Piece::Token(at) => add_tokens(&mut text, at..at + 1),
            _ => {}
        }
    }
    add_tokens(&mut text, nodes[top].tokens.end..witness.sentence.len());
    text
}

fn add_word(text: &mut String, word: &str) {
    if !text.is_empty() && !text.ends_with('[') {
        text.push(' ');
    }
    text.push_str(word);
}
