//! The words for what `language` reports.
