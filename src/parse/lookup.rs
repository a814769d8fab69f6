//! A parse table laid out for fast lookup.

use rustc_hash::FxHashMap;

/// Rows and columns of numbers, where 0 is an empty cell.
pub(super) enum Lookup {
    Dense {
        cells: Vec<u32>,
        columns: usize,
    },
    /// For tables that would not fit in memory.
    Sparse(FxHashMap<(u32, u32), u32>),
}

impl Lookup {
    pub(super) fn new(rows: usize, columns: usize) -> Lookup {
        const LARGEST_DENSE: usize = 32_000_000;
        match rows.saturating_mul(columns) {
            size @ ..=LARGEST_DENSE => Lookup::Dense {
                cells: vec![0; size],
                columns,
            },
            _ => Lookup::Sparse(FxHashMap::default()),
        }
    }

    pub(super) fn set(&mut self, row: usize, column: usize, value: u32) {
        match self {
            Lookup::Dense { cells, columns } => cells[row * *columns + column] = value,
            Lookup::Sparse(cells) => drop(cells.insert((row as u32, column as u32), value)),
        }
    }

    #[inline]
    pub(super) fn get(&self, row: usize, column: usize) -> u32 {
        match self {
            Lookup::Dense { cells, columns } => cells[row * columns + column],
            Lookup::Sparse(cells) => cells
                .get(&(row as u32, column as u32))
                .copied()
                .unwrap_or(0),
        }
    }
}
