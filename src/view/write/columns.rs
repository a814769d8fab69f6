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
    // A longer cell is wrapped, so that it does not take a block for itself.
    const WIDEST: usize = 32;
    let mut widths = widths(&table);
    for (width, word) in widths.iter_mut().zip(word_widths(&table)) {
        *width = WIDEST.max(word).min(*width);
    }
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
                .any(|cell| !cell.is_empty() && cell != Table::NOTHING)
        };
        Table::matrix(
            part(&table.header),
            table.rows.iter().filter(is_filled).map(part).collect(),
        )
    });
    blocks.collect()
}

/// For each column, the width of its longest word.
fn word_widths(table: &Table) -> Vec<usize> {
    let mut widths = vec![1; table.header.len()];
    for row in std::iter::once(&table.header).chain(&table.rows) {
        for (width, cell) in widths.iter_mut().zip(row) {
            let words = cell.split_whitespace();
            *width = words.map(str::width).fold(*width, usize::max);
        }
    }
    widths
}

fn room(columns: usize, width: usize) -> usize {
    width.saturating_sub(columns * GUTTER + 1)
}

/// Puts the last column below the one before it, if that is what it takes to keep names whole.
pub(super) fn fold(table: &mut Table, width: usize) {
    let words = word_widths(table);
    let [_, .., before, last] = words[..] else {
        return;
    };
    let needed: usize = words.iter().sum();
    let fits = needed <= room(words.len(), width);
    let would_fit = needed - before.min(last) <= room(words.len() - 1, width);
    if table.is_matrix || fits || !would_fit {
        return;
    }
    for row in std::iter::once(&mut table.header).chain(&mut table.rows) {
        let cells = row.split_off(words.len() - 2);
        row.push(cells.join("\n").trim_matches('\n').to_owned());
    }
}

/// Column widths that fit into `width`: the widest columns give way first, and a word is broken
/// only if there is no other way.
pub(super) fn fitted_widths(table: &Table, width: usize) -> Vec<usize> {
    const NARROWEST: usize = 4;
    let natural = widths(table);
    let room = room(natural.len(), width);
    let mut least = word_widths(table);
    if least.iter().sum::<usize>() > room {
        least = natural.iter().map(|&own| own.min(NARROWEST)).collect();
    }
    let capped = |cap: usize| -> Vec<usize> {
        let bounds = natural.iter().zip(&least);
        bounds
            .map(|(&own, &least)| own.min(cap).max(least))
            .collect()
    };
    let widest = natural.iter().copied().max().unwrap_or(0);
    let mut candidates = (0..=room.min(widest)).rev().map(capped);
    let fitting = candidates.find(|widths| widths.iter().sum::<usize>() <= room);
    fitting.unwrap_or_else(|| capped(0))
}
