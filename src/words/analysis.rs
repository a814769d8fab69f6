//! The words for what `analysis` reports.
