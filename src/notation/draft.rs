//! A grammar while it is being read, and the checks that all notations share.

use super::ebnf::Helpers;
use super::{ReadOptions, Reading};
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::grammar::{Associativity, Builder, Level, Nonterminal, Production, Symbol, TokenRule};
use crate::limits::{Limit, Limits};
use crate::words::{closest, code, join};

pub(super) struct Draft<'l> {
    pub builder: Builder,
    pub limits: &'l Limits,
    pub helpers: Helpers,
    /// The start symbol that the file names.
    pub start: Option<(String, Span)>,
    diagnostics: Vec<Diagnostic>,
    size: usize,
}

impl<'l> Draft<'l> {
    pub(super) fn new(limits: &'l Limits) -> Draft<'l> {
        Draft {
            builder: Builder::default(),
            limits,
            helpers: Helpers::default(),
            start: None,
            diagnostics: Vec::new(),
            size: 0,
        }
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Reports a guess that could have gone another way, and how to overrule it.
    pub(super) fn guess(
        &mut self,
        guess: impl std::fmt::Display,
        overrule: impl std::fmt::Display,
    ) {
        let note = Diagnostic::note(format!("{guess} (overrule: {overrule})"));
        let is_known = |known: &Diagnostic| known.message == note.message;
        if !self.diagnostics.iter().take(100).any(is_known) {
            self.report(note);
        }
    }

    pub(super) fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Whether the grammar has passed its size limit. A reader that multiplies its input stops then.
    pub(super) fn is_full(&self) -> bool {
        self.size > self.limits.get(Limit::GrammarSize)
    }

    pub(super) fn count_symbols(&mut self, symbols: usize) {
        self.size += symbols;
    }

    pub(super) fn add(&mut self, production: Production) {
        self.count_symbols(production.rhs.len() + 1);
        self.builder.productions.push(production);
    }

    pub(super) fn declare_level(
        &mut self,
        associativity: Associativity,
        members: Vec<(String, Span)>,
    ) {
        let mut level = Level {
            associativity,
            members: Vec::new(),
        };
        for (name, span) in members {
            if self.builder.declarations.precedence(&name).is_some() {
                let message = format!("{} already has a precedence", code(&name));
                self.report(
                    Diagnostic::error(message)
                        .at(span)
                        .hint("keep it on one precedence line"),
                );
            } else if !level.members.contains(&name) {
                level.members.push(name);
            }
        }
        self.builder.declarations.levels.push(level);
    }

    /// Declares a token rule, or with no `terminal` text to skip.
    pub(super) fn declare_token(&mut self, terminal: Option<String>, regex: String, span: Span) {
        match regex_syntax::parse(&regex) {
            Ok(_) => self
                .builder
                .declarations
                .tokens
                .push(TokenRule { terminal, regex }),
            Err(error) => {
                let text = error.to_string();
                let problem = text
                    .lines()
                    .last()
                    .unwrap_or_default()
                    .trim_start_matches("error: ");
                let hint = r"the syntax is that of Rust's regex crate; put \ before a character that should match itself";
                self.report(
                    Diagnostic::error(format!("this regex is not valid: {problem}"))
                        .at(span)
                        .hint(hint),
                );
            }
        }
    }

    pub(super) fn finish(mut self, source: &Source, options: &ReadOptions) -> Reading {
        if self.is_full() {
            self.report(self.limits.exceeded(Limit::GrammarSize).into());
        }
        let start = if self.has_errors() {
            None
        } else {
            self.start_symbol(source, options)
        };
        for repeat in self.builder.remove_repeats() {
            let rhs = join(
                repeat.rhs.iter().map(|&symbol| self.builder.name(symbol)),
                " ",
            );
            let shown = format!(
                "{} -> {}",
                self.builder.name(repeat.lhs),
                if rhs.is_empty() { "ε" } else { &rhs }
            );
            self.report(
                Diagnostic::warning(format!(
                    "{} repeats an earlier production and is dropped",
                    code(&shown)
                ))
                .at(repeat.span),
            );
        }
        self.diagnostics
            .sort_by_key(|diagnostic| (diagnostic.severity, diagnostic.span()));
        Reading {
            grammar: start.map(|start| self.builder.build(start)),
            diagnostics: self.diagnostics,
        }
    }

    fn start_symbol(&mut self, source: &Source, options: &ReadOptions) -> Option<Nonterminal> {
        let (name, span) = match (&options.start, self.start.take()) {
            (Some(name), _) => (name.clone(), None),
            (None, Some((name, span))) => (name, Some(span)),
            (None, None) => {
                let first = self
                    .builder
                    .productions
                    .first()
                    .map(|production| production.lhs);
                if first.is_none() {
                    let error = Diagnostic::error(format!("{} holds no rule", source.name));
                    self.report(error.hint("a rule looks like this: S -> a S b | ε"));
                }
                return first;
            }
        };
        let bare = name
            .strip_prefix('<')
            .and_then(|inner| inner.strip_suffix('>'))
            .unwrap_or(&name);
        let found = self
            .builder
            .find_nonterminal(&name)
            .or_else(|| self.builder.find_nonterminal(bare));
        if found.is_none() {
            let defined = self
                .builder
                .productions
                .iter()
                .map(|production| self.builder.name(Symbol::from(production.lhs)));
            let hint = match closest(bare, defined) {
                Some(meant) => format!("did you mean {}?", code(meant)),
                None => "the start symbol must be the left side of a rule".to_owned(),
            };
            let mut error = Diagnostic::error(format!(
                "{} has no rule for the start symbol {}",
                source.name,
                code(&name)
            ))
            .hint(hint);
            error.labels.extend(span.map(|span| (span, String::new())));
            self.report(error);
        }
        found
    }
}
