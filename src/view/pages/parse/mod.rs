//! The results of `parse`.

mod lines;
mod one;
mod steps;

pub(crate) use one::Layout;
