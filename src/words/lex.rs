//! The words for what `lex` reports.
