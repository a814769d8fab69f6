//! Places the boxes and arrows of a graph. This is the only file that knows graphlay.

use super::printable;
use crate::view::Graph;
use graphlay::{Edge, Effort, GraphBuilder, LayoutOptions, Node, Size};
use unicode_width::UnicodeWidthStr;

/// The size of a character at the font size of 14.
pub(super) const CHARACTER: f64 = 8.6;
pub(super) const LINE: f64 = 18.0;
pub(super) const PADDING: f64 = 7.0;

pub(super) type Point = (f64, f64);

pub(super) struct Placed {
    pub size: Point,
    /// Each box's top left corner and size.
    pub boxes: Vec<(Point, Point)>,
    /// Each arrow's points and the centre of its label.
    pub arrows: Vec<(Vec<Point>, Point)>,
}

fn width(text: &str) -> f64 {
    printable(text).width() as f64 * CHARACTER
}

pub(super) fn place(graph: &Graph) -> Option<Placed> {
    let sizes: Vec<Point> = graph
        .nodes
        .iter()
        .map(|node| {
            let widest = node
                .lines
                .iter()
                .chain([&node.title])
                .map(|line| width(line))
                .fold(0.0, f64::max);
            (
                widest + 2.0 * PADDING,
                (node.lines.len() + 1) as f64 * LINE + 2.0 * PADDING,
            )
        })
        .collect();
    let mut builder = GraphBuilder::new();
    let ids: Vec<_> = sizes
        .iter()
        .map(|size| {
            builder.add_node(Node {
                size: Size::new(size.0, size.1),
                ..Node::default()
            })
        })
        .collect();
    for (from, to, label) in &graph.edges {
        builder.add_edge(Edge {
            label_size: Some(Size::new(width(label) + 6.0, LINE)),
            ..Edge::new(ids[*from], ids[*to])
        });
    }
    let effort = if graph.edges.len() > 100 {
        Effort::Fast
    } else {
        Effort::Balanced
    };
    let layout = graphlay::layout(
        &builder.build(),
        &LayoutOptions {
            effort,
            ..LayoutOptions::layered_default()
        },
    )
    .ok()?;
    let (left, top) = (layout.bounds.min.x - 2.0, layout.bounds.min.y - 2.0);
    let shifted = |point: &graphlay::Point| (point.x - left, point.y - top);
    let boxes = layout.nodes.iter().zip(&sizes).map(|(node, &size)| {
        (
            (
                node.center.x - left - size.0 / 2.0,
                node.center.y - top - size.1 / 2.0,
            ),
            size,
        )
    });
    let arrows = layout.edges.iter().map(|edge| {
        let points: Vec<Point> = edge.points.iter().map(shifted).collect();
        let label = edge
            .label_anchor
            .as_ref()
            .map(shifted)
            .or(points.get(points.len() / 2).copied());
        (points, label.unwrap_or_default())
    });
    Some(Placed {
        size: (
            layout.bounds.max.x - left + 2.0,
            layout.bounds.max.y - top + 2.0,
        ),
        boxes: boxes.collect(),
        arrows: arrows.collect(),
    })
}
