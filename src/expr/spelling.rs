//! How a user's grammar writes an expression, so that its parser can read our infix back.

/// The punctuation of infix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    OpenGroup,
    CloseGroup,
    OpenCall,
    CloseCall,
    OpenIndex,
    CloseIndex,
    Comma,
    Colon,
}

impl Mark {
    pub(super) fn usual(self) -> &'static str {
        match self {
            Mark::OpenGroup | Mark::OpenCall => "(",
            Mark::CloseGroup | Mark::CloseCall => ")",
            Mark::OpenIndex => "[",
            Mark::CloseIndex => "]",
            Mark::Comma => ",",
            Mark::Colon => ":",
        }
    }
}

/// An input's own punctuation, such as `LPAREN`, and what stood around it, such as a closing `;`.
#[derive(Clone, Debug, Default)]
pub(super) struct Spelling {
    marks: Vec<(Mark, String)>,
    pub opening: String,
    pub closing: String,
}

impl Spelling {
    /// Keeps the first spelling of each mark.
    pub(super) fn learn(&mut self, mark: Mark, text: &str) {
        if self.marks.iter().all(|(known, _)| *known != mark) {
            self.marks.push((mark, text.to_owned()));
        }
    }

    pub(super) fn of(&self, mark: Mark) -> &str {
        let learnt = self.marks.iter().find(|(known, _)| *known == mark);
        learnt.map_or(mark.usual(), |(_, text)| text)
    }
}

/// The kind of text that a tree was read from.
#[derive(Clone, Debug)]
pub(super) enum InputForm {
    Infix(Spelling),
    /// Prefix, postfix or Lisp, whose grammar cannot read infix.
    Polish,
}

impl Default for InputForm {
    fn default() -> InputForm {
        InputForm::Infix(Spelling::default())
    }
}
