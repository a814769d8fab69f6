//! The other files that a grammar needs: its lexer, and what it imports.

/// A file as it was saved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// What diagnostics call it.
    pub name: String,
    /// Its content, in any usual encoding.
    pub bytes: Vec<u8>,
}

impl File {
    /// A file with this name and content.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> File {
        File {
            name: name.into(),
            bytes: bytes.into(),
        }
    }
}

/// Gives a reader the files beside a grammar, as the library opens none itself.
pub trait Folder {
    /// The file with this name, such as `ShopLexer.g4`. A name never holds a path.
    fn file(&self, name: &str) -> Option<File>;

    /// The same beside the lexer, whose actions may call functions in the files that it includes.
    fn file_beside_lexer(&self, name: &str) -> Option<File> {
        self.file(name)
    }

    /// The names of the files, for a hint at one that the user may have meant.
    fn names(&self) -> Vec<String> {
        Vec::new()
    }
}

impl Folder for Vec<File> {
    fn file(&self, name: &str) -> Option<File> {
        self.iter().find(|file| file.name == name).cloned()
    }
}

/// Where the tokens of a bison, CUP, Menhir or ANTLR grammar are described.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LexerFile {
    /// In the file beside the grammar that has its stem, or that it names.
    #[default]
    Beside,
    /// In this file.
    Given(File),
    /// Nowhere: an input spells the terminals' names.
    None,
}
