//! The results of `parse`.

mod forms;
mod lines;
mod one;
mod steps;

#[allow(unused_imports)]
pub(crate) use crate::view::Page;
pub(crate) use forms::{Expression, Forms};
pub(crate) use one::Layout;
