//! The names by which a terminal stands for many words, if the grammar has no lexer of its own.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ClassName {
    Identifier,
    Number,
    /// A number, or the name of a type.
    Int,
    Digit,
}

impl ClassName {
    pub(crate) fn of(text: &str) -> Option<ClassName> {
        match text.to_ascii_lowercase().as_str() {
            "id" | "ident" | "identifier" => Some(ClassName::Identifier),
            "num" | "number" => Some(ClassName::Number),
            "int" => Some(ClassName::Int),
            "digit" => Some(ClassName::Digit),
            _ => None,
        }
    }
}
