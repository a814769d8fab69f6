//! What is known at one point of one way through an action.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::notation::flex) enum Value {
    #[default]
    Unknown,
    /// An unknown one that has a name: a variable, or a function that is defined elsewhere.
    Named(Rc<str>),
    Number(i64),
    Character(char),
    Text(Rc<str>),
    /// What `malloc` gives, as memory does not run out.
    Memory,
    /// A terminal.
    Token(Rc<str>),
    /// What a function that is defined elsewhere makes of a token.
    Passed {
        function: Rc<str>,
        token: Rc<Value>,
    },
    /// The matched text, where it is not known.
    Lexeme,
    FirstCharacter,
    /// Its length, less so many characters.
    LengthLess(usize),
    Mode(Rc<str>),
    CurrentMode,
    /// What the lexer returns when it is called again.
    NextToken,
}

impl Value {
    pub(in crate::notation::flex) fn number(&self) -> Option<i64> {
        match *self {
            Value::Number(number) => Some(number),
            Value::Character(character) => Some(u32::from(character).into()),
            _ => None,
        }
    }

    pub(super) fn truth(&self) -> Option<bool> {
        match self {
            Value::Token(_) | Value::Text(_) | Value::Memory => Some(true),
            Value::Lexeme | Value::FirstCharacter => Some(true),
            _ => self.number().map(|number| number != 0),
        }
    }

    pub(super) fn is_token(&self) -> bool {
        matches!(self, Value::Token(_) | Value::Passed { .. })
    }

    pub(super) fn character_at(&self, index: &Value) -> Value {
        match (self, index) {
            (Value::Lexeme, Value::Number(0)) => Value::FirstCharacter,
            (Value::Text(text), &Value::Number(index @ 0..)) => {
                Value::Character(text.chars().nth(index as usize).unwrap_or('\0'))
            }
            _ => Value::Unknown,
        }
    }

    pub(super) fn of_truth(truth: Option<bool>) -> Value {
        truth.map_or(Value::Unknown, |holds| Value::Number(holds.into()))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::notation::flex) enum Flow {
    #[default]
    Next,
    /// `break` or `continue`.
    Leave,
    Return(Value),
    /// `exit`, `abort` or `throw`.
    Halt,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::notation::flex) enum Switch {
    Set(Value),
    Push(Value),
    Pop,
}

/// The most serious thing that was printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::notation::flex) enum Report {
    #[default]
    Nothing,
    Echo,
    Message,
    /// A message or a function that speaks of an error.
    Complaint,
    /// `yyerror`, or a failure of the whole program.
    Error,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::notation::flex) struct State {
    pub flow: Flow,
    /// The variables whose values are known.
    pub variables: BTreeMap<Rc<str>, Value>,
    pub switches: Vec<Switch>,
    pub report: Report,
    pub raised: BTreeSet<Rc<str>>,
    pub lowered: BTreeSet<Rc<str>>,
    /// A token given to what may be a macro that returns it, or a parser that is pushed.
    pub handed_on: Option<Value>,
    pub keeps_text: bool,
    pub reads_input: bool,
    /// `yyless`: how many characters of the match are kept.
    pub kept: Option<Value>,
    /// What was put back with `unput`, or with JFlex's `yypushback` how many characters.
    pub put_back: Option<Value>,
    /// A call that changes how the lexer goes on, and that we have no model of.
    pub unfollowed: Option<&'static str>,
}

/// How messages about a wrong input go, in the languages that courses are taught in.
const COMPLAINTS: &str = "\
    error erro erreur fehler fatal illegal ilegal invalid inválid unknown unrecogni unexpected \
    unterminated unclosed unmatched undefined mystery malformed desconoc desconhec inconnu \
    inesperad blad błąd ошибк λάθος σφάλμα 错误 非法";

/// Whether a message, or the name of a function, speaks of an error.
pub(super) fn complains(text: &str) -> bool {
    let text = text.to_lowercase();
    COMPLAINTS.split(' ').any(|word| text.contains(word))
}

impl State {
    pub(super) fn print(&mut self, value: &Value) {
        let report = match value {
            Value::Text(text) if complains(text) => Report::Complaint,
            Value::Text(text) if !["", "%s", "%c"].contains(&text.trim()) => Report::Message,
            _ => Report::Echo,
        };
        self.report = self.report.max(report);
    }
}
