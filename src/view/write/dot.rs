//! Graphviz's DOT language.

use super::printable;
use crate::view::Block;

pub(super) fn write(pictures: &[&Block]) -> String {
    let mut lines = vec![
        "digraph gramtool {".to_owned(),
        "  node [fontname=\"monospace\"];".to_owned(),
        "  edge [fontname=\"monospace\"];".to_owned(),
    ];
    for (picture, block) in pictures.iter().enumerate() {
        if let Block::Tree(tree) = block {
            for (index, node) in tree.nodes.iter().enumerate() {
                let shape = if node.children.is_empty() { "box" } else { "plaintext" };
                lines.push(format!("  t{picture}_{index} [label=\"{}\", shape={shape}, height=0.3, width=0.3, ordering=out];", escape(&node.label)));
                lines.extend(
                    node.children
                        .iter()
                        .map(|child| format!("  t{picture}_{index} -> t{picture}_{child} [arrowhead=none];")),
                );
            }
        }
    }
    lines.join("\n") + "\n}\n"
}

/// Graphviz also decodes HTML entities in plain labels.
fn escape(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace('\n', "\\n")
}
