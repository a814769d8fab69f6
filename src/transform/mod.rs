//! Rewrites that keep a grammar's language, the empty sentence included.
//!
//! A pass takes a grammar and gives a grammar, and touches only the rules that it must. Every
//! change goes through [`rules::Rules::rewrite`], which records it and bounds the growth.

mod chomsky;
mod empty;
mod factor;
mod goal;
mod greibach;
mod left_recursion;
mod ll1;
mod log;
mod pass;
mod rules;
mod split;
mod stratify;
mod useless;

pub use goal::Goal;
pub(crate) use goal::transform;
pub(crate) use log::{Caveat, Motive, Rewrite};

#[cfg(test)]
mod tests;
