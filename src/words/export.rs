//! The words for what `export` reports.
