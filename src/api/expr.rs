//! `expr`.
