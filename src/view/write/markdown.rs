//! GitHub-flavoured Markdown.

use super::{Style, printable, text};
use crate::base::text::join;
use crate::view::{Block, Document};

pub(super) fn write(document: &Document, style: Style) -> String {
    let blocks = document.blocks.iter().map(|block| match block {
        Block::Heading(text) => format!("### {}", escape(text)),
        Block::Paragraph(text) => escape(text),
        Block::List(items) => join(items.iter().map(|item| format!("- {}", escape(item))), "\n"),
        Block::Fields(fields) => join(
            fields
                .iter()
                .map(|(label, value)| format!("- {}: {}", escape(label), escape(value))),
            "\n",
        ),
        Block::Verbatim(text) => fenced(&printable(text)),
        Block::Table(table) => {
            let line = |row: &Vec<String>| {
                format!("| {} |", join(row.iter().map(|cell| escape(cell)), " | "))
            };
            let rule = format!("|{}", "---|".repeat(table.header.len()));
            join(
                [line(&table.header), rule]
                    .into_iter()
                    .chain(table.rows.iter().map(line)),
                "\n",
            )
        }
        Block::Trees(trees) => fenced(&text::trees_text(trees, style)),
        Block::Graph(_) => String::new(),
    });
    join(blocks, "\n\n") + "\n"
}

fn fenced(text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}text\n{}\n{fence}", text.trim_end_matches('\n'))
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for (at, c) in printable(text).char_indices() {
        let starts_block = at == 0 && "-+>=".contains(c)
            || matches!(c, '.' | ')')
                && at > 0
                && escaped.bytes().all(|byte| byte.is_ascii_digit());
        match c {
            '\n' => escaped.push_str("<br>"),
            '<' => escaped.push_str("&lt;"),
            '&' => escaped.push_str("&amp;"),
            _ if starts_block || "\\`*_[]|#$~".contains(c) => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}
