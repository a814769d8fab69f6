//! `exercise` and `quiz`. The caller brings texts with their names, and gets files as values.

mod class;
mod file;
mod handout;
mod kinds;
mod marks;
mod quiz;
mod request;
mod sheet;

pub use crate::exercise::{CommonMistake, ExerciseKind, Mistake, SheetFile};
pub use class::*;
pub use file::*;
pub use handout::*;
pub use kinds::*;
pub use marks::*;
pub use quiz::*;
pub use request::*;
pub use sheet::*;
