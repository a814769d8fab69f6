//! A dialect: the few choices in which typed grammars differ.

use crate::notation::options::{Notation, ReadOptions};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Dialect {
    /// `None` if only white space follows a left side.
    pub arrow: Option<String>,
    /// An arrow in mid-line opens a new rule, even with nothing to end the last one.
    pub runs_together: bool,
    pub terminator: Option<char>,
    pub separator: Separator,
    /// Each character is a symbol.
    pub is_compact: bool,
    pub ebnf: Ebnf,
    /// A sign that stands in for ε.
    pub epsilon: Option<String>,
}

/// What stands between alternatives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    Bar,
    /// A bar, which also stands before the first alternative.
    LeadingBar,
    /// A bar, or the end of a line.
    Line,
    Sign(String),
    /// White space, in a file that sets none between symbols.
    Space,
    /// Each production has a line of its own, and a bar is a terminal.
    None,
}

/// Which of the bare marks `{ } [ ] ( ) * + ?` group and repeat.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ebnf {
    None,
    /// Those that look so, while others are terminals.
    Some,
    All,
}

/// A value for one field of a dialect.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Choice {
    RunsTogether(bool),
    Terminator(Option<char>),
    Separator(Separator),
    Compact(bool),
    Ebnf(Ebnf),
    Epsilon(Option<String>),
}

impl Dialect {
    /// The plainest dialect with this arrow that agrees with what the user said.
    pub(super) fn plainest(arrow: Option<String>, options: &ReadOptions) -> Dialect {
        let terminator = match (options.terminator.as_deref(), options.notation) {
            (Some("none"), _) => None,
            (Some(stated), _) => stated.chars().next(),
            (None, Some(Notation::Grammophone)) => Some('.'),
            (None, _) => None,
        };
        let separator = match options.separator.as_deref() {
            None | Some("|") => Separator::Bar,
            Some("leading") => Separator::LeadingBar,
            Some("line") => Separator::Line,
            Some("none") => Separator::None,
            Some("space") => Separator::Space,
            Some(sign) => Separator::Sign(sign.to_owned()),
        };
        Dialect {
            arrow,
            runs_together: false,
            terminator,
            separator,
            is_compact: options.notation == Some(Notation::Compact),
            ebnf: match options.notation {
                Some(Notation::Ebnf) => Ebnf::All,
                _ => Ebnf::None,
            },
            epsilon: options.epsilon.clone().filter(|stated| stated != "none"),
        }
    }

    pub(super) fn with(&self, choice: &Choice) -> Dialect {
        let mut dialect = self.clone();
        match choice.clone() {
            Choice::RunsTogether(runs_together) => dialect.runs_together = runs_together,
            Choice::Terminator(terminator) => dialect.terminator = terminator,
            Choice::Separator(separator) => dialect.separator = separator,
            Choice::Compact(is_compact) => dialect.is_compact = is_compact,
            Choice::Ebnf(ebnf) => dialect.ebnf = ebnf,
            Choice::Epsilon(epsilon) => dialect.epsilon = epsilon,
        }
        dialect
    }
}

impl Choice {
    /// Whether the user has left this field to detection.
    pub(super) fn is_open(&self, options: &ReadOptions) -> bool {
        match self {
            Choice::RunsTogether(_) => true,
            Choice::Terminator(mark) => {
                let is_literal = mark.is_some_and(|mark| options.is_literal(&mark.to_string()));
                options.terminator.is_none()
                    && options.notation != Some(Notation::Grammophone)
                    && !is_literal
            }
            Choice::Separator(_) => options.separator.is_none(),
            Choice::Compact(_) | Choice::Ebnf(_) => options.notation.is_none(),
            Choice::Epsilon(_) => options.epsilon.is_none(),
        }
    }
}
