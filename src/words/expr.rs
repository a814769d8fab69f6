//! The words for what `expr` reports.
