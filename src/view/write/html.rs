//! HTML, as a part of a page. maud escapes all text.

use super::{printable, svg};
use crate::view::{Block, Table};
use maud::{Markup, html};

pub(crate) fn blocks(blocks: &[Block]) -> Markup {
    html! {
        @for block in blocks {
            @match block {
                Block::Heading(text) => h3 { (printable(text)) },
                Block::Paragraph(text) => p { (printable(text)) },
                Block::List(items) => ul { @for item in items { li { (printable(item)) } } },
                Block::Fields(fields) => dl {
                    @for (label, value) in fields { dt { (printable(label)) } dd { (printable(value)) } }
                },
                Block::Verbatim(text) => pre { (printable(text)) },
                Block::Table(shown) => div.scroll { (table(shown)) },
                Block::Trees(_) | Block::Graph(_) => div.scroll.picture { (svg::inline(block)) },
            }
        }
    }
}

pub(crate) fn table(table: &Table) -> Markup {
    let conflict = format!("{} ", Table::CONFLICT);
    html! {
        table.matrix[table.is_matrix] {
            thead { tr { @for heading in &table.header { th scope="col" { (printable(heading)) } } } }
            tbody {
                @for row in &table.rows {
                    tr {
                        @for (column, cell) in row.iter().enumerate() {
                            @if table.is_matrix && column == 0 {
                                th scope="row" { (printable(cell)) }
                            } @else if table.is_matrix && cell.starts_with(&conflict) {
                                td.conflict { (printable(cell)) }
                            } @else {
                                td { (printable(cell)) }
                            }
                        }
                    }
                }
            }
        }
    }
}
