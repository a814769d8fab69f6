//! The rules of a grammar's own lexer, as results give them.

use crate::grammar::{self, Declarations, Effect};
use schemars::JsonSchema;
use serde::Serialize;

/// A line such as `%token NAME /regex/`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct TokenRule {
    /// The terminal that it matches, or none if its effect is not `token`.
    pub terminal: Option<String>,
    /// The regex, in the syntax of the regex crate. `(?&NAME)` stands for a fragment.
    pub regex: String,
    /// What becomes of the text that it matches.
    pub effect: TokenEffect,
    /// A regex for what must come next. It counts for the longest match, but is read again.
    pub followed_by: Option<String>,
    /// The modes in which it applies. The lexer starts in `INITIAL`.
    pub modes: Vec<String>,
    /// How it changes the mode after a match.
    pub switches: Vec<ModeSwitch>,
}

/// What becomes of the text that a token rule has matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum TokenEffect {
    /// It is a token of the rule's terminal.
    Token,
    /// It is a token of the terminal that is its first character.
    Char,
    /// It is skipped.
    Skip,
    /// It is the start of the next match's text.
    More,
    /// It is a lexical error.
    Stray,
    /// It is skipped with a warning.
    Echo,
    /// The rest of the input is not read.
    Stop,
}

/// A change of the lexer's mode.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ModeSwitch {
    /// `goto`, `push` or `pop`.
    pub action: &'static str,
    /// The new mode, or none for `pop`.
    pub mode: Option<String>,
}

/// What a lexer has besides its rules.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LexerSettings {
    /// The token rules are the whole lexer: no terminal matches its own name, and white space needs
    /// a rule too.
    pub complete: bool,
    /// As in lark, only the terminals that can come next are tried.
    pub by_context: bool,
    /// The regexes that rules use by name.
    pub fragments: Vec<TokenFragment>,
    /// The terminal that is supplied at the end of the input, if one is declared.
    pub eof: Option<String>,
}

/// A line such as `%fragment NAME /regex/`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct TokenFragment {
    /// The name in `(?&NAME)`.
    pub name: String,
    /// What it stands for.
    pub regex: String,
}

impl TokenRule {
    pub(super) fn new(rule: &grammar::TokenRule) -> TokenRule {
        TokenRule {
            terminal: rule.terminal().map(str::to_owned),
            regex: rule.regex.clone(),
            effect: match rule.effect {
                Effect::Token(_) => TokenEffect::Token,
                Effect::FirstCharacter => TokenEffect::Char,
                Effect::Skip => TokenEffect::Skip,
                Effect::More => TokenEffect::More,
                Effect::Stray => TokenEffect::Stray,
                Effect::Echo => TokenEffect::Echo,
                Effect::End => TokenEffect::Stop,
            },
            followed_by: rule.followed_by.clone(),
            modes: rule.modes.clone(),
            switches: rule.switches.iter().map(ModeSwitch::new).collect(),
        }
    }
}

impl ModeSwitch {
    fn new(switch: &grammar::ModeSwitch) -> ModeSwitch {
        let (action, mode) = match switch {
            grammar::ModeSwitch::Set(mode) => ("goto", Some(mode.clone())),
            grammar::ModeSwitch::Push(mode) => ("push", Some(mode.clone())),
            grammar::ModeSwitch::Pop => ("pop", None),
        };
        ModeSwitch { action, mode }
    }
}

impl LexerSettings {
    pub(super) fn new(declarations: &Declarations) -> LexerSettings {
        let fragments = declarations.fragments.iter().map(|fragment| TokenFragment {
            name: fragment.name.clone(),
            regex: fragment.regex.clone(),
        });
        LexerSettings {
            complete: declarations.is_lexer_complete,
            by_context: declarations.generator.lexes_by_context,
            fragments: fragments.collect(),
            eof: declarations.generator.end_token.clone(),
        }
    }
}
