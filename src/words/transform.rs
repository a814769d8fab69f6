//! The words for what `transform` reports.
