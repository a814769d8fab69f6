//! bison's files, and the lexers beside them.

#[path = "../common/mod.rs"]
mod common;
mod counts;
mod lexers;
mod messages;
mod project;
mod reader;
mod real_flex;
