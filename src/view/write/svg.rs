//! SVG, drawn without Graphviz.

use super::{printable, tree_layout};
use crate::view::{Block, Tree};
use maud::{Markup, html};
use unicode_width::UnicodeWidthStr;

/// The width of a character at the font size of 14.
const CHARACTER: usize = 9;
const MARGIN: usize = 12;

struct Picture {
    width: usize,
    height: usize,
    body: Markup,
}

pub(super) fn write(blocks: &[&Block]) -> String {
    let pictures: Vec<Picture> = blocks
        .iter()
        .filter_map(|block| if let Block::Tree(drawn) = block { Some(tree(drawn)) } else { None })
        .collect();
    let width = pictures.iter().map(|picture| picture.width).max().unwrap_or(0) + 2 * MARGIN;
    let mut height = MARGIN;
    let body = html! {
        @for picture in &pictures {
            g transform={ "translate(" (MARGIN) " " (height) ")" } { (picture.body) }
            @let () = height += picture.height + MARGIN;
        }
    };
    let svg = html! {
        svg xmlns="http://www.w3.org/2000/svg" width=(width) height=(height) viewBox={ "0 0 " (width) " " (height) }
            font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14" {
            rect.paper width="100%" height="100%" fill="white" {}
            (body)
        }
    };
    svg.into_string() + "\n"
}

fn tree(tree: &Tree) -> Picture {
    const LEVEL: usize = 48;
    const NODE: usize = 24;
    let labels: Vec<_> = tree.nodes.iter().map(|node| printable(&node.label)).collect();
    let box_width = |index: usize| labels[index].width() * CHARACTER + 14;
    let (centres, width) = tree_layout::centres(tree, |index| box_width(index) + 10);
    let top = |index: usize| tree.nodes[index].depth * LEVEL;
    let body = html! {
        @for (index, node) in tree.nodes.iter().enumerate() {
            @for &child in &node.children {
                line x1=(centres[index]) y1=(top(index) + NODE) x2=(centres[child]) y2=(top(child)) stroke="#667" {}
            }
            @if node.children.is_empty() {
                rect.leaf x=(centres[index] - box_width(index) / 2) y=(top(index)) width=(box_width(index)) height=(NODE) rx="5" fill="#e8f0fe" stroke="#667" {}
            }
            text x=(centres[index]) y=(top(index) + 17) text-anchor="middle" { (labels[index]) }
        }
    };
    Picture { width, height: (0..tree.nodes.len()).map(top).max().unwrap_or(0) + NODE, body }
}
