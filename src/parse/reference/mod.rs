//! A second opinion from pest, which shares no table and no driver with our parsers.
//!
//! An opinion is exact, or there is none: a tree of pest's is checked against the productions, and
//! a rejection counts only if ordered choice cannot have caused it.

mod arithmetic;
mod choices;
mod judge;
mod obstacle;
mod peg;
mod rewrite;
mod room;

pub(crate) use judge::Reference;
pub(crate) use obstacle::Obstacle;

#[cfg(test)]
mod tests;
