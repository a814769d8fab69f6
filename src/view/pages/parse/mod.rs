//! The results of `parse`.

mod lines;
mod one;
mod steps;
mod tokens;

pub(crate) use one::Layout;
