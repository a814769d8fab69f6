//! How far each operator reaches in the text.

use super::tree::{NodeId, OperatorTree, Shape, Visit};
use crate::base::diagnostic::Span;

/// An operator, and the stretches of text that it reaches on either side.
pub(crate) struct Reach {
    pub node: NodeId,
    pub left: Option<Span>,
    pub right: Option<Span>,
}

/// The operators from left to right.
pub(crate) fn ranges(tree: &OperatorTree, text: &str) -> Vec<Reach> {
    let in_order = tree.walk().filter_map(|visit| match visit {
        Visit::Enter(node) if tree.shape(node) == Shape::Prefix => Some(node),
        Visit::Between(node, 1) if tree.shape(node) != Shape::Call => Some(node),
        Visit::Leave(node) if tree.shape(node) == Shape::Postfix => Some(node),
        _ => None,
    });
    let reach = |node: NodeId| {
        let own = tree.span(node);
        let whole = with_brackets(tree.extent(node), text);
        let left = Span {
            start: whole.start,
            end: own.start,
        };
        let right = Span {
            start: own.end,
            end: whole.end,
        };
        Reach {
            node,
            left: tree.shape(node).is_open_left().then_some(left),
            right: tree.shape(node).is_open_right().then_some(right),
        }
    };
    in_order.map(reach).collect()
}

/// Widens a span until its brackets balance.
fn with_brackets(span: Span, text: &str) -> Span {
    let mut depth = 0isize;
    let mut lowest = 0;
    for byte in text[span.range()].bytes() {
        depth += isize::from(byte == b'(') - isize::from(byte == b')');
        lowest = lowest.min(depth);
    }
    let nth = |count: isize| usize::try_from(count - 1).ok();
    let start = nth(-lowest)
        .and_then(|n| text[..span.start as usize].rmatch_indices('(').nth(n))
        .map_or(span.start as usize, |(at, _)| at);
    let end = nth(depth - lowest)
        .and_then(|n| text[span.end as usize..].match_indices(')').nth(n))
        .map_or(0, |(at, _)| at + 1);
    Span::new(start, span.end as usize + end)
}
