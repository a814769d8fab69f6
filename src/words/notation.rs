//! The words for what `notation` reports.
