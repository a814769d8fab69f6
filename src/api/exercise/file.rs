//! A file as a value.

/// A file for the caller to write.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OutputFile {
    /// Its path inside a folder of the caller's choice.
    pub name: String,
    /// All that it holds.
    pub text: String,
}
