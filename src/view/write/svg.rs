//! SVG, drawn without Graphviz.

use super::graph_layout::{self, LINE, PADDING};
use super::{printable, tree_layout};
use crate::view::{Block, Graph, Tree};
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

/// When a node of a growing tree is drawn, in steps.
#[derive(Clone, Debug, Default)]
pub(crate) struct Growth {
    pub appears: usize,
    /// For a node that is predicted: its label until it is finished, and the step at which it is.
    pub pending: Option<(String, usize)>,
}

pub(super) fn write(blocks: &[&Block]) -> String {
    canvas(&pictures(blocks), Some("http://www.w3.org/2000/svg")).into_string() + "\n"
}

/// An element for an HTML page.
pub(super) fn inline(block: &Block) -> Markup {
    canvas(&pictures(&[block]), None)
}

/// Trees side by side for an HTML page, each node marked with its growth.
pub(crate) fn growing(trees: &[Tree], growth: &[Vec<Growth>]) -> Markup {
    let (mut width, mut height) = (0, 0);
    let body = html! {
        @for picture in trees.iter().zip(growth).map(|(drawn, growth)| tree(drawn, growth)) {
            g transform={ "translate(" (width) " 0)" } { (picture.body) }
            @let () = (width, height) = (width + picture.width, height.max(picture.height));
        }
    };
    canvas(
        &[Picture {
            width,
            height,
            body,
        }],
        None,
    )
}

fn pictures(blocks: &[&Block]) -> Vec<Picture> {
    let drawn = |block: &&Block| match block {
        Block::Trees(trees) => trees.iter().map(|drawn| tree(drawn, &[])).collect(),
        Block::Graph(drawn) => Vec::from_iter(graph(drawn)),
        _ => Vec::new(),
    };
    blocks.iter().flat_map(drawn).collect()
}

fn canvas(pictures: &[Picture], namespace: Option<&str>) -> Markup {
    let width = pictures
        .iter()
        .map(|picture| picture.width)
        .max()
        .unwrap_or(0)
        + 2 * MARGIN;
    let mut height = MARGIN;
    let body = html! {
        @for picture in pictures {
            g transform={ "translate(" (MARGIN) " " (height) ")" } { (picture.body) }
            @let () = height += picture.height + MARGIN;
        }
    };
    html! {
        svg xmlns=[namespace] width=(width) height=(height) viewBox={ "0 0 " (width) " " (height) }
            font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14" {
            rect.paper width="100%" height="100%" fill="white" {}
            (body)
        }
    }
}

/// `growth` is empty for a tree that stands still.
fn tree(tree: &Tree, growth: &[Growth]) -> Picture {
    const LEVEL: usize = 48;
    const NODE: usize = 24;
    let labels: Vec<_> = tree
        .nodes
        .iter()
        .map(|node| printable(&node.label))
        .collect();
    let box_width = |index: usize| labels[index].width() * CHARACTER + 14;
    let (centres, width) = tree_layout::centres(tree, |index| box_width(index) + 10);
    let top = |index: usize| tree.nodes[index].depth * LEVEL;
    let label = |index: usize, class: Option<&str>, text: &str| {
        html! { text class=[class] x=(centres[index]) y=(top(index) + 17) text-anchor="middle" { (text) } }
    };
    let symbol = |index: usize| {
        html! {
            @if tree.nodes[index].children.is_empty() {
                rect.leaf x=(centres[index] - box_width(index) / 2) y=(top(index)) width=(box_width(index)) height=(NODE) rx="5" fill="#e8f0fe" stroke="#667" {}
            }
            (label(index, None, &labels[index]))
        }
    };
    let edge_appears =
        |parent: usize, child: usize| Some(growth.get(parent)?.appears.max(growth[child].appears));
    let body = html! {
        @for (index, node) in tree.nodes.iter().enumerate() {
            @for &child in &node.children {
                line data-appears=[edge_appears(index, child)] x1=(centres[index]) y1=(top(index) + NODE) x2=(centres[child]) y2=(top(child)) stroke="#667" {}
            }
            @if let Some(Growth { appears, pending }) = growth.get(index) {
                g.node data-appears=(appears) data-finished=[pending.as_ref().map(|pending| pending.1)] {
                    (symbol(index))
                    @if let Some((predicted, _)) = pending { (label(index, Some("predicted"), &printable(predicted))) }
                }
            } @else {
                (symbol(index))
            }
        }
    };
    Picture {
        width,
        height: (0..tree.nodes.len()).map(top).max().unwrap_or(0) + NODE,
        body,
    }
}

fn graph(graph: &Graph) -> Option<Picture> {
    let placed = graph_layout::place(graph)?;
    let body = html! {
        marker #arrow viewBox="0 0 10 10" refX="10" refY="5" markerWidth="9" markerHeight="9" orient="auto" {
            path d="M0 1L10 5L0 9z" fill="#667" {}
        }
        @for (points, _) in &placed.arrows {
            polyline points=(crate::base::text::join(points.iter().map(|(x, y)| format!("{x:.0},{y:.0}")), " ")) fill="none" stroke="#667" marker-end="url(#arrow)" {}
        }
        @for ((_, _, label), (_, (x, y))) in graph.edges.iter().zip(&placed.arrows) {
            text.label x=(x.round()) y=((y + 5.0).round()) text-anchor="middle" fill="#0b57d0" stroke="white" stroke-width="5" paint-order="stroke" { (printable(label)) }
        }
        @for (node, ((x, y), (width, height))) in graph.nodes.iter().zip(&placed.boxes) {
            @let (class, fill, stroke) = if node.is_marked { ("state marked", "#fdecea", "#c5221f") } else { ("state", "#f4f7fd", "#667") };
            rect class=(class) x=(x.round()) y=(y.round()) width=(width.round()) height=(height.round()) rx="5" fill=(fill) stroke=(stroke) stroke-width=(1 + 2 * u8::from(node.is_marked)) {}
            @for (line, index) in std::iter::once(&node.title).chain(&node.lines).zip(0u32..) {
                @let indent = (line.len() - line.trim_start().len()) as f64 * graph_layout::CHARACTER;
                text x=((x + PADDING + indent).round()) y=((y + PADDING + f64::from(index) * LINE + 13.0).round()) font-weight=[(index == 0).then_some("bold")] { (printable(line.trim_start())) }
            }
        }
    };
    Some(Picture {
        width: placed.size.0.ceil() as usize,
        height: placed.size.1.ceil() as usize,
        body,
    })
}
