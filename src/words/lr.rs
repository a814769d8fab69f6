//! The words for what `lr` reports.
