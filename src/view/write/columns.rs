//! Fits a table to a width without losing a cell.

use crate::view::Table;
use unicode_width::UnicodeWidthStr;

/// What borders and padding add to each column.
pub(super) const GUTTER: usize = 3;

pub(super) fn widths(table: &Table) -> Vec<usize> {
    let mut widths = vec![1; table.header.len()];
    for row in std::iter::once(&table.header).chain(&table.rows) {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.lines().map(str::width).fold(*width, usize::max);
        }
    }
    widths
}

/// Splits a wide matrix into blocks of columns. A block leaves out the rows that are empty in it.
pub(super) fn split(table: Table, width: usize) -> Vec<Table> {
    let widths = widths(&table);
    let mut starts = vec![1];
    let key = widths.first().map_or(0, |key| key + GUTTER + 1);
    let mut used = key;
    for (column, own) in widths.iter().enumerate().skip(1) {
        if used + own + GUTTER > width && used > key {
            starts.push(column);
            used = key;
        }
        used += own + GUTTER;
    }
    if !table.is_matrix || starts.len() == 1 {
        return vec![table];
    }
    starts.push(widths.len());
    let blocks = starts.windows(2).map(|bounds| {
        let part = |row: &Vec<String>| {
            row[..1]
                .iter()
                .chain(&row[bounds[0]..bounds[1]])
                .cloned()
                .collect::<Vec<String>>()
        };
        let is_filled = |row: &&Vec<String>| {
            row[bounds[0]..bounds[1]]
                .iter()
                .any(|cell| !cell.is_empty())
        };
        Table::matrix(
            part(&table.header),
            table.rows.iter().filter(is_filled).map(part).collect(),
        )
    });
    blocks.collect()
}

/// Column widths that fit into `width`: the widest columns give way first.
pub(super) fn fitted_widths(table: &Table, width: usize) -> Vec<usize> {
    let natural = widths(table);
    let room = width.saturating_sub(natural.len() * GUTTER + 1);
    let total = |cap: usize| natural.iter().map(|&width| width.min(cap)).sum::<usize>();
    let widest = natural.iter().copied().max().unwrap_or(0);
    let cap = (4..=room.min(widest))
        .rev()
        .find(|&cap| total(cap) <= room)
        .unwrap_or(4);
    natural.iter().map(|&width| width.min(cap)).collect()
}
