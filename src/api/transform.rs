//! `transform`.
