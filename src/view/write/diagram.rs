//! A tree drawn from the top down, in characters.

use super::{Style, tree_layout};
use crate::view::Tree;
use unicode_width::UnicodeWidthStr;

/// `None` if it is wider than the terminal.
pub(super) fn draw(tree: &Tree, style: Style) -> Option<String> {
    let labels: Vec<String> = tree
        .nodes
        .iter()
        .map(|node| style.text(&node.label))
        .collect();
    let (centres, width) = tree_layout::centres(tree, |node| (labels[node].width() + 2) | 1);
    if width > style.width {
        return None;
    }
    let strokes: Vec<char> = if style.is_ascii {
        "-.+.|++"
    } else {
        "─┌┬┐│┴┼"
    }
    .chars()
    .collect();
    let mut lines = vec![String::new(); 2 * tree.nodes.iter().map(|node| node.depth).max()? + 1];
    let mut put = |line: usize, column: usize, text: &str| {
        let gap = column.saturating_sub(lines[line].width());
        lines[line] += &(" ".repeat(gap) + text);
    };
    for (index, node) in tree.nodes.iter().enumerate() {
        put(
            2 * node.depth,
            centres[index] - labels[index].width() / 2,
            &labels[index],
        );
        let below: Vec<usize> = node.children.iter().map(|&child| centres[child]).collect();
        let (Some(&first), Some(&last)) = (below.first(), below.last()) else {
            continue;
        };
        let stroke = |column: usize| match (below.contains(&column), column == centres[index]) {
            _ if first == last => strokes[4],
            (true, _) if column == first => strokes[1],
            (true, _) if column == last => strokes[3],
            (true, is_centre) => strokes[if is_centre { 6 } else { 2 }],
            (false, is_centre) => strokes[if is_centre { 5 } else { 0 }],
        };
        put(
            2 * node.depth + 1,
            first,
            &(first..=last).map(stroke).collect::<String>(),
        );
    }
    Some(lines.join("\n"))
}
