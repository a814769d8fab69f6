//! Text for a terminal.

use super::{Style, columns, elide};
use crate::base::limits::with_stack_of;
use crate::view::{Block, Document, Table, Tree};
use comfy_table::presets;
use std::borrow::Cow;
use unicode_width::UnicodeWidthStr;

pub(super) fn write(document: &Document, style: Style) -> String {
    let mut out = String::new();
    let mut follows_heading = true;
    for block in &document.blocks {
        if !follows_heading || matches!(block, Block::Heading(_)) && !out.is_empty() {
            out.push('\n');
        }
        follows_heading = matches!(block, Block::Heading(_));
        let hanging = |label: &str, text: &str| {
            let lines = style.wrap(text, style.width.saturating_sub(label.width()));
            format!(
                "{label}{}",
                lines.join(&format!("\n{}", " ".repeat(label.width())))
            )
            .trim_end()
            .to_owned()
        };
        let text = match block {
            Block::Heading(text) => paint(&hanging("", text), anstyle::Style::new().bold(), style),
            Block::Paragraph(text) => hanging("", text),
            Block::List(items) => {
                crate::base::text::join(items.iter().map(|item| hanging("  - ", item)), "\n")
            }
            Block::Fields(fields) => {
                let labels: Vec<String> = fields.iter().map(|field| style.text(&field.0)).collect();
                let widest = labels.iter().map(|label| label.width()).max().unwrap_or(0);
                let lines = labels.iter().zip(fields).map(|(label, (_, value))| {
                    hanging(
                        &format!("{label}:{}", " ".repeat(widest - label.width() + 1)),
                        value,
                    )
                });
                crate::base::text::join(lines, "\n")
            }
            Block::Verbatim(text) => style.text(text),
            Block::Table(table) => table_text(table, style),
            Block::Trees(trees) => trees_text(trees, style),
            Block::Graph(_) => continue,
        };
        out.push_str(text.strip_suffix('\n').unwrap_or(&text));
        out.push('\n');
    }
    out
}

fn paint(text: &str, paint: anstyle::Style, style: Style) -> String {
    if style.has_color {
        format!("{paint}{text}{paint:#}")
    } else {
        text.to_owned()
    }
}

fn table_text(table: &Table, style: Style) -> String {
    if !table.fits.is_empty() {
        return trace_text(table, style);
    }
    let shown = |row: &Vec<String>| row.iter().map(|cell| style.text(cell)).collect();
    let table = Table {
        header: shown(&table.header),
        rows: table.rows.iter().map(shown).collect(),
        fits: Vec::new(),
        ..*table
    };
    let mut blocks = Vec::new();
    for mut block in columns::split(table, style.width) {
        columns::fold(&mut block, style.width);
        let widths = columns::fitted_widths(&block, style.width);
        for row in std::iter::once(&mut block.header).chain(&mut block.rows) {
            for (cell, &width) in row.iter_mut().zip(&widths) {
                *cell = wrap_cell(std::mem::take(cell), width);
            }
        }
        blocks.push(framed(block, style));
    }
    let alarm = anstyle::AnsiColor::Red.on_default().bold();
    let mark = paint(Table::CONFLICT, alarm, style);
    blocks.join("\n").replace(Table::CONFLICT, &mark)
}

fn trace_text(table: &Table, style: Style) -> String {
    const LEGEND: &str = "… is what does not fit; --width N or --format csv shows more.";
    let elided = elide::elide(table, style);
    let mut lines = vec![framed(elided.table, style)];
    if elided.has_gaps {
        lines.extend(style.wrap(LEGEND, style.width));
    }
    if !elided.actions.is_empty() {
        lines.push("\nThe shortened actions in full:".to_owned());
    }
    for action in &elided.actions {
        lines.extend(style.wrap(&format!("- {action}"), style.width));
    }
    lines.join("\n")
}

fn framed(table: Table, style: Style) -> String {
    let mut drawn = comfy_table::Table::new();
    drawn.load_style(if style.is_ascii {
        presets::ASCII_FULL_CONDENSED
    } else {
        presets::UTF8_FULL_CONDENSED
    });
    drawn.set_header(table.header).add_rows(table.rows);
    drawn.to_string().replace('┆', "│")
}

fn wrap_cell(cell: String, width: usize) -> String {
    if cell.len() <= width {
        return cell;
    }
    textwrap::fill(
        &cell,
        textwrap::Options::new(width).word_splitter(textwrap::WordSplitter::NoHyphenation),
    )
}

#[derive(Clone)]
struct Branch<'t> {
    tree: &'t Tree,
    node: usize,
    style: Style,
}

impl ptree::TreeItem for Branch<'_> {
    type Child = Self;

    fn write_self<W: std::io::Write>(&self, out: &mut W, _: &ptree::Style) -> std::io::Result<()> {
        out.write_all(
            self.style
                .text(&self.tree.nodes[self.node].label)
                .as_bytes(),
        )
    }

    fn children(&self) -> Cow<'_, [Self]> {
        self.tree.nodes[self.node]
            .children
            .iter()
            .map(|&node| Branch { node, ..*self })
            .collect()
    }
}

pub(super) fn trees_text(trees: &[Tree], style: Style) -> String {
    const GAP: usize = 6;
    let texts: Vec<String> = trees.iter().map(|tree| tree_text(tree, style)).collect();
    let column = texts
        .iter()
        .flat_map(|text| text.lines())
        .map(str::width)
        .max()
        .unwrap_or(0)
        + GAP;
    let rows = texts
        .chunks(((style.width + GAP) / column).max(1))
        .map(|row| {
            let lines: Vec<Vec<&str>> = row.iter().map(|text| text.lines().collect()).collect();
            let padded = |line: &str| format!("{line}{}", " ".repeat(column - line.width()));
            let line = |index: usize| {
                lines
                    .iter()
                    .map(|own| padded(own.get(index).unwrap_or(&"")))
                    .collect::<String>()
                    .trim_end()
                    .to_owned()
            };
            crate::base::text::join(
                (0..lines.iter().map(Vec::len).max().unwrap_or(0)).map(line),
                "\n",
            )
        });
    crate::base::text::join(rows, "\n\n")
}

fn tree_text(tree: &Tree, style: Style) -> String {
    if let Some(diagram) = tree
        .is_diagram
        .then(|| super::diagram::draw(tree, style))
        .flatten()
    {
        return diagram;
    }
    let characters = if style.is_ascii {
        ptree::print_config::ASCII_CHARS_TICK
    } else {
        ptree::print_config::UTF_CHARS
    };
    let config = ptree::PrintConfig {
        characters: characters.into(),
        ..ptree::PrintConfig::default()
    };
    let mut bytes = Vec::new();
    // ptree recurses once for each level.
    let stack = (tree.nodes.iter().map(|node| node.depth).max().unwrap_or(0) + 16) << 12;
    with_stack_of(stack, || {
        ptree::write_tree_with(
            &Branch {
                tree,
                node: 0,
                style,
            },
            &mut bytes,
            &config,
        )
    })
    .expect("writing to memory succeeds");
    String::from_utf8_lossy(&bytes).into_owned()
}
