//! The words for what `parse` reports.
