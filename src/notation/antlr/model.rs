//! What a `.g4` file says. Parser rules and token rules have one shape.

use super::characters::Member;
use crate::base::diagnostic::{Source, Span};
use crate::base::limits::with_stack;
use crate::notation::problem::{Expected, Finding, Placed};
use crate::notation::scanner::Scanner;
use crate::notation::syntax::Repeat;
use std::sync::Arc;

pub(super) const EOF: &str = "EOF";
pub(super) const DEFAULT_MODE: &str = "DEFAULT_MODE";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Kind {
    #[default]
    Combined,
    Lexer,
    Parser,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Name {
    pub text: String,
    pub span: Span,
}

/// One file, or a file with all that it imports.
#[derive(Debug, Default)]
pub(super) struct Unit {
    pub kind: Kind,
    pub name: Name,
    pub imports: Vec<Name>,
    /// The grammar that `tokenVocab` names.
    pub vocabulary: Option<Name>,
    pub ignores_case: bool,
    /// The names in `tokens { … }`.
    pub declared_tokens: Vec<String>,
    pub channels: Vec<String>,
    /// All but the default one.
    pub modes: Vec<String>,
    pub rules: Vec<Rule>,
    /// A file that it imports is missing.
    pub is_partial: bool,
}

/// Another file than the grammar's own.
#[derive(Clone, Debug)]
pub(super) struct Origin {
    pub source: Arc<Source>,
    /// The statement in the grammar's own file that brought it in.
    pub statement: Span,
}

#[derive(Debug, Default)]
pub(super) struct Rule {
    pub name: String,
    pub span: Span,
    pub origin: Option<Origin>,
    pub is_fragment: bool,
    pub mode: String,
    /// The rule's own `caseInsensitive`.
    pub ignores_case: Option<bool>,
    pub has_parameters: bool,
    /// Where its `@init` and `@after` are.
    pub actions: Vec<Span>,
    /// The rules that it gives arguments, each with the place of those.
    pub calls: Vec<Name>,
    pub choices: Vec<Choice>,
}

#[derive(Debug, Default)]
pub(super) struct Choice {
    pub elements: Vec<Element>,
    pub is_right_associative: bool,
    pub commands: Vec<Command>,
    pub span: Span,
}

/// What follows `->` in a token rule.
#[derive(Debug)]
pub(super) struct Command {
    pub name: Name,
    pub argument: Option<String>,
    /// It is written as code instead: `{ skip(); }`.
    pub is_action: bool,
}

#[derive(Debug)]
pub(super) struct Element {
    pub kind: ElementKind,
    pub span: Span,
}

#[derive(Debug)]
pub(super) enum ElementKind {
    Name(String),
    Literal(String),
    /// `[a-z]` or `'a'..'z'`.
    Set(Vec<Member>),
    Any,
    Not(Box<Element>),
    Group(Vec<Choice>),
    Repeated {
        element: Box<Element>,
        repeat: Repeat,
        is_lazy: bool,
    },
    Code {
        text: String,
        is_predicate: bool,
    },
}

/// Dropping is a recursion too.
impl Drop for Element {
    fn drop(&mut self) {
        with_stack(|| self.kind = ElementKind::Any);
    }
}

pub(super) fn is_token_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

/// A problem at a place in the file of `origin`, or else in the grammar's own.
pub(super) fn finding_in(origin: Option<&Origin>, problem: impl Placed, span: Span) -> Finding {
    Finding {
        source: origin.map(|origin| origin.source.clone()),
        ..problem.at(span)
    }
}

impl Name {
    pub(super) fn read(scanner: &mut Scanner<'_>, what: Expected) -> Result<Name, Finding> {
        let (text, span) = scanner.name(&[]).ok_or_else(|| scanner.unexpected(what))?;
        let text = text.to_owned();
        Ok(Name { text, span })
    }
}

impl Unit {
    pub(super) fn parser_rules(&self) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(|rule| !rule.is_token())
    }

    /// The tokens that have a rule or are declared.
    pub(super) fn tokens(&self) -> impl Iterator<Item = &str> {
        let rules = self.lexer_rules().filter(|rule| !rule.is_fragment);
        let names = rules.map(|rule| &rule.name).chain(&self.declared_tokens);
        names.map(String::as_str)
    }

    /// The token rules and the fragments.
    pub(super) fn lexer_rules(&self) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(|rule| rule.is_token())
    }
}

impl Rule {
    pub(super) fn is_token(&self) -> bool {
        is_token_name(&self.name)
    }

    /// Every element, those in groups too, in the order of the text.
    pub(super) fn elements(&self) -> impl Iterator<Item = &Element> {
        let outermost = self.choices.iter().flat_map(|choice| &choice.elements);
        walk(outermost.rev().collect())
    }

    /// A problem at a place in this rule, in whichever file that is.
    pub(super) fn finding(&self, problem: impl Placed, span: Span) -> Finding {
        finding_in(self.origin.as_ref(), problem, span)
    }

    /// What stands for a place in this rule in the grammar's own file.
    pub(super) fn place(&self, span: Span) -> Span {
        self.origin.as_ref().map_or(span, |origin| origin.statement)
    }
}

impl Command {
    /// ANTLR also takes a command that starts with a capital.
    pub(super) fn verb(&self) -> String {
        let mut chars = self.name.text.chars();
        let first = chars.next().map(|first| first.to_ascii_lowercase());
        first.into_iter().chain(chars).collect()
    }
}

impl Choice {
    /// The elements that stand for input: all but the code.
    pub(super) fn matching(&self) -> impl DoubleEndedIterator<Item = &Element> {
        let is_code = |element: &Element| matches!(element.kind, ElementKind::Code { .. });
        self.elements.iter().filter(move |it| !is_code(it))
    }

    /// The one element that stands for input, if there is just one.
    pub(super) fn only(&self) -> Option<&Element> {
        let mut elements = self.matching();
        elements.next().filter(|_| elements.next().is_none())
    }
}

impl Element {
    pub(super) fn name(&self) -> Option<&str> {
        match &self.kind {
            ElementKind::Name(name) => Some(name),
            _ => None,
        }
    }

    pub(super) fn literal(&self) -> Option<&str> {
        match &self.kind {
            ElementKind::Literal(text) => Some(text),
            _ => None,
        }
    }

    pub(super) fn with_inner(&self) -> impl Iterator<Item = &Element> {
        walk(vec![self])
    }
}

fn walk(mut pending: Vec<&Element>) -> impl Iterator<Item = &Element> {
    std::iter::from_fn(move || {
        let next = pending.pop()?;
        match &next.kind {
            ElementKind::Not(element) | ElementKind::Repeated { element, .. } => {
                pending.push(element)
            }
            ElementKind::Group(choices) => {
                pending.extend(choices.iter().flat_map(|choice| &choice.elements).rev())
            }
            _ => {}
        }
        Some(next)
    })
}
