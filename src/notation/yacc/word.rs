//! The symbols of a yacc file, as they are written.

use crate::base::diagnostic::Span;
use crate::notation::problem::{Finding, Placed, ToolProblem};
use crate::notation::scanner::{Scanner, unescape};

pub(super) const IN_NAMES: [char; 2] = ['.', '-'];

/// The three ways to name a symbol. `a`, `'a'` and `"a"` are different symbols.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Word<'t> {
    Name(&'t str),
    Character(String),
    String(String),
    /// The nonterminal that stands for a mid-rule action.
    Action(usize),
}

pub(super) const ERROR: Word<'static> = Word::Name("error");

#[derive(Clone, Debug)]
pub(super) struct Written<'t> {
    pub word: Word<'t>,
    pub span: Span,
}

impl<'t> Word<'t> {
    pub(super) fn text(&self) -> String {
        match self {
            Word::Name(name) => (*name).to_owned(),
            Word::Character(text) | Word::String(text) => text.clone(),
            Word::Action(number) => format!("$@{number}"),
        }
    }

    pub(super) fn name(&self) -> Option<&'t str> {
        match self {
            Word::Name(name) => Some(name),
            _ => None,
        }
    }
}

pub(super) fn word<'t>(scanner: &mut Scanner<'t>) -> Result<Option<Written<'t>>, Finding> {
    // `_("text")` is a string that bison translates.
    let is_translated = scanner.eat("_(");
    let Some(quote @ ('\'' | '"')) = scanner.rest().chars().next() else {
        return Ok(scanner.name(&IN_NAMES).map(|(name, span)| Written {
            word: if name == "YYerror" {
                ERROR
            } else {
                Word::Name(name)
            },
            span,
        }));
    };
    let (text, span) = scanner.delimited(quote)?;
    if text.is_empty() && quote == '\'' {
        return Err(ToolProblem::EmptyYaccLiteral.at(span));
    }
    if is_translated {
        scanner.expect(")")?;
    }
    let word = match quote {
        // To bison `""` is a token like any other string, and it must be visible.
        '"' if text.is_empty() => Word::String("\"\"".to_owned()),
        '"' => Word::String(unescape(text)),
        _ => Word::Character(unescape(text)),
    };
    Ok(Some(Written { word, span }))
}

pub(super) fn skip_if(
    scanner: &mut Scanner<'_>,
    opener: char,
    closer: char,
) -> Result<bool, Finding> {
    Ok(scanner.rest().starts_with(opener) && scanner.skip_code(opener, closer).map(|_| true)?)
}

/// Whether `name:` or `name[label]:` comes next. A rule needs no `;` before the next one.
pub(super) fn is_at_rule(mut scanner: Scanner<'_>) -> bool {
    scanner.name(&IN_NAMES).is_some() && skip_if(&mut scanner, '[', ']').is_ok() && scanner.eat(":")
}
