//! The choices in which textbooks differ. None of them changes a grammar's language.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Conventions {
    /// The number of the first production.
    pub first_number: usize,
    pub augment: Augment,
    /// The start rule was written with the end marker after it: `S -> E $`.
    pub has_written_marker: bool,
}

impl Default for Conventions {
    fn default() -> Conventions {
        Conventions {
            first_number: 1,
            augment: Augment::Auto,
            has_written_marker: false,
        }
    }
}

/// When the LR methods add `S' -> S`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Augment {
    /// Unless the grammar has such a rule already
    Auto,
    /// Also if the grammar has such a rule already
    Always,
}
