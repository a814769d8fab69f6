//! The rules of a grammar's own lexer, as every notation declares them. `lex` runs them.

/// The mode in which a lexer starts: ANTLR's `DEFAULT_MODE` and flex's `INITIAL`.
pub(crate) const INITIAL_MODE: &str = "INITIAL";

/// Of the rules of the current mode, the one with the longest match wins, and of those the first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TokenRule {
    /// In the syntax of the regex crate, where `(?i)` folds case. `(?&NAME)` stands for a fragment.
    /// A rule that is just `\z` applies once, when the input has ended.
    pub regex: String,
    /// What must come next. It counts for the longest match, but is read again.
    pub followed_by: Option<String>,
    pub effect: Effect,
    /// The modes in which it applies.
    pub modes: Vec<String>,
    pub switches: Vec<ModeSwitch>,
}

/// What becomes of the text that a rule has matched.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    Token(String),
    /// The terminal that is its first character, as with flex's `return yytext[0]`.
    FirstCharacter,
    Skip,
    /// It is the start of the next match's text.
    More,
    /// It is a lexical error.
    Stray,
    /// It is skipped with a warning, as flex's default rule copies it to the output.
    Echo,
    /// The lexer stops, and the rest of the input is not read.
    End,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ModeSwitch {
    Set(String),
    Push(String),
    Pop,
}

/// A regex that rules and fragments use by name. It may use itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fragment {
    pub name: String,
    pub regex: String,
}

impl TokenRule {
    /// A rule of the initial mode that stays in it.
    pub(crate) fn new(regex: impl Into<String>, effect: Effect) -> TokenRule {
        TokenRule {
            regex: regex.into(),
            followed_by: None,
            effect,
            modes: vec![INITIAL_MODE.to_owned()],
            switches: Vec::new(),
        }
    }

    pub(crate) fn terminal(&self) -> Option<&str> {
        match &self.effect {
            Effect::Token(name) => Some(name),
            _ => None,
        }
    }
}
