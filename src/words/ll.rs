//! The words for what `ll` reports.
