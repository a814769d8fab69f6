//! The kinds of exercise. Each has `pose`, `solve` and `mark`.

mod ambiguity;
mod classify;
mod derivation;
mod dispatch;
mod expressions;
mod first_follow;
mod languages;
mod ll1_table;
mod lr_items;
mod rewriting;
mod shift_reduce;
