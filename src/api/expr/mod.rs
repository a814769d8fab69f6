//! `expr`, `eval` and `operators`.

mod calculator;
mod eval_request;
mod evaluation;
mod operators;
mod parse;
mod report;
mod request;
mod trace;
mod tree;
mod views;

pub use crate::expr::ExprForm;
pub use crate::expr::algorithm::Algorithm as ExprAlgorithm;
pub use calculator::*;
pub use eval_request::*;
pub use evaluation::*;
pub use operators::*;
pub use parse::*;
pub(crate) use report::{ExprReport, expr_report};
pub use request::*;
pub use trace::*;
pub use tree::*;
pub use views::*;
