//! Graphviz's DOT language.

use super::printable;
use crate::view::Block;

pub(super) fn write(pictures: &[&Block]) -> String {
    let mut lines = vec![
        "digraph gramtool {".to_owned(),
        "  node [fontname=\"monospace\"];".to_owned(),
        "  edge [fontname=\"monospace\"];".to_owned(),
    ];
    let trees = pictures.iter().flat_map(|block| {
        if let Block::Trees(trees) = block {
            &trees[..]
        } else {
            &[]
        }
    });
    for (picture, tree) in trees.enumerate() {
        for (index, node) in tree.nodes.iter().enumerate() {
            let shape = if node.children.is_empty() {
                "box"
            } else {
                "plaintext"
            };
            lines.push(format!(
                "  t{picture}_{index} [label=\"{}\", shape={shape}, height=0.3, width=0.3, ordering=out];",
                escape(&node.label)
            ));
            lines.extend(node.children.iter().map(|child| {
                format!("  t{picture}_{index} -> t{picture}_{child} [arrowhead=none];")
            }));
        }
    }
    for graph in pictures.iter().filter_map(|block| {
        if let Block::Graph(graph) = block {
            Some(graph)
        } else {
            None
        }
    }) {
        lines.push("  rankdir=LR;".to_owned());
        for (index, node) in graph.nodes.iter().enumerate() {
            let label: String = std::iter::once(&node.title)
                .chain(&node.lines)
                .map(|line| escape(line) + "\\l")
                .collect();
            lines.push(format!(
                "  s{index} [label=\"{label}\", shape=box{}];",
                if node.is_marked {
                    ", color=red, penwidth=3"
                } else {
                    ""
                }
            ));
        }
        lines.extend(
            graph.edges.iter().map(|(from, to, label)| {
                format!("  s{from} -> s{to} [label=\"{}\"];", escape(label))
            }),
        );
    }
    lines.join("\n") + "\n}\n"
}

/// Graphviz also decodes HTML entities in plain labels.
fn escape(text: &str) -> String {
    printable(text)
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
        .replace('\n', "\\n")
}
