//! A grammar while it is being read, and the checks that all notations share.

use super::guess::Guess;
use super::lower::lower;
use super::options::ReadOptions;
use super::syntax::{Remark, Syntax};
use crate::base::diagnostic::{Diagnostic, Source, Span};
use crate::base::limits::{Limit, Limits};
use crate::base::text::{closest, join};
use crate::grammar::{
    Associativity, Builder, Conventions, Declarations, EPSILON, Grammar, Level, Nonterminal,
    Production, TokenRule,
};
use crate::words::code;

#[derive(Debug)]
pub(crate) struct Reading {
    /// `None` if any diagnostic is an error.
    pub grammar: Option<Grammar>,
    pub syntax: Syntax,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone)]
pub(super) struct Draft<'l> {
    pub limits: &'l Limits,
    pub options: &'l ReadOptions,
    pub syntax: Syntax,
    pub declarations: Declarations,
    /// The start symbol that the file names.
    pub start: Option<Start>,
    /// Names that are declared to be nonterminals, with or without a rule.
    pub declared_nonterminals: Vec<String>,
    pub has_written_marker: bool,
    guesses: Vec<Guess>,
    diagnostics: Vec<Diagnostic>,
    size: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Start {
    pub name: String,
    pub span: Span,
}

impl Start {
    pub(super) fn new(name: impl Into<String>, span: Span) -> Start {
        Start {
            name: name.into(),
            span,
        }
    }
}

impl<'l> Draft<'l> {
    pub(super) fn new(options: &'l ReadOptions, limits: &'l Limits) -> Draft<'l> {
        Draft {
            limits,
            options,
            syntax: Syntax::default(),
            declarations: Declarations::default(),
            start: None,
            declared_nonterminals: Vec::new(),
            has_written_marker: false,
            guesses: Vec::new(),
            diagnostics: Vec::new(),
            size: 0,
        }
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Records a guess, unless one like it is known.
    pub(super) fn guess(&mut self, guess: Guess) {
        if !self.guesses.iter().any(|known| known.is_like(&guess)) {
            self.guesses.push(guess);
        }
    }

    pub(super) fn remark(&mut self, text: &str, span: Span) {
        let text = text.to_owned();
        self.syntax.remarks.push(Remark { text, span });
    }

    pub(super) fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Counts symbols that a reader is about to make from less text, and says if there is room.
    pub(super) fn has_room_for(&mut self, symbols: usize) -> bool {
        self.size = self.size.saturating_add(symbols);
        self.size <= self.limits.get(Limit::GrammarSize)
    }

    /// The start symbol's name, as far as it is known yet.
    pub(super) fn start_name(&self) -> Option<&str> {
        let named = self.start.as_ref().map(|start| &start.name);
        let first = self.syntax.rules.first().map(|rule| &rule.name);
        Some(self.options.start.as_ref().or(named).or(first)?)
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
            if self.declarations.precedence(&name).is_some() {
                let message = format!("{} already has a precedence", code(&name));
                self.report(
                    Diagnostic::error("TODO", message)
                        .at(span)
                        .hint("keep it on one precedence line"),
                );
            } else if !level.members.contains(&name) {
                level.members.push(name);
            }
        }
        self.declarations.levels.push(level);
    }

    /// Declares a token rule, or with no `terminal` text to skip.
    pub(super) fn declare_token(&mut self, terminal: Option<String>, regex: String, span: Span) {
        match regex_syntax::parse(&regex) {
            Ok(_) => self.declarations.tokens.push(TokenRule { terminal, regex }),
            Err(error) => {
                let text = error.to_string();
                let problem = text
                    .lines()
                    .last()
                    .unwrap_or_default()
                    .trim_start_matches("error: ");
                let hint = r"the syntax is that of Rust's regex crate; put \ before a character that should match itself";
                self.report(
                    Diagnostic::error("TODO", format!("this regex is not valid: {problem}"))
                        .at(span)
                        .hint(hint),
                );
            }
        }
    }

    pub(super) fn finish(mut self, source: &Source) -> Reading {
        let grammar = self.grammar(source).unwrap_or_else(|error| {
            self.report(error);
            None
        });
        self.diagnostics
            .extend(self.guesses.iter().map(Guess::note));
        self.diagnostics
            .sort_by_key(|diagnostic| (diagnostic.severity, diagnostic.span()));
        self.syntax.remarks.sort_by_key(|remark| remark.span);
        Reading {
            grammar,
            syntax: self.syntax,
            diagnostics: self.diagnostics,
        }
    }

    fn grammar(&mut self, source: &Source) -> Result<Option<Grammar>, Diagnostic> {
        self.limits.check(Limit::GrammarSize, self.size)?;
        if self.has_errors() {
            return Ok(None);
        }
        let mut builder = lower(&self.syntax, self.limits)?;
        for repeat in builder.remove_repeats() {
            self.report(repeat_warning(&builder, &repeat));
        }
        let start = self.start_symbol(&mut builder, source)?;
        builder.declarations = std::mem::take(&mut self.declarations);
        builder.conventions = Conventions {
            has_written_marker: self.has_written_marker,
            ..self.options.conventions
        };
        Ok(Some(builder.build(start)))
    }

    fn start_symbol(
        &self,
        builder: &mut Builder,
        source: &Source,
    ) -> Result<Nonterminal, Diagnostic> {
        let Some(name) = self.start_name() else {
            let error = Diagnostic::error("TODO", format!("{} holds no rule", source.name));
            return Err(error.hint("a rule looks like this: S -> a S b | ε"));
        };
        if self
            .declared_nonterminals
            .iter()
            .any(|declared| declared == name)
        {
            return Ok(builder.nonterminal(name));
        }
        let inner = name
            .strip_prefix('<')
            .and_then(|inner| inner.strip_suffix('>'));
        let bare = inner.unwrap_or(name);
        if let Some(start) = builder
            .find_nonterminal(name)
            .or(builder.find_nonterminal(bare))
        {
            return Ok(start);
        }
        let defined = self.syntax.rules.iter().map(|rule| rule.name.as_str());
        let hint = match closest(bare, defined) {
            Some(meant) => format!("did you mean {}?", code(meant)),
            None => "the start symbol must be the left side of a rule".to_owned(),
        };
        let message = format!(
            "{} has no rule for the start symbol {}",
            source.name,
            code(name)
        );
        let error = Diagnostic::error("TODO", message).hint(hint);
        Err(match (&self.options.start, &self.start) {
            (None, Some(start)) => error.at(start.span),
            _ => error,
        })
    }
}

fn repeat_warning(builder: &Builder, repeat: &Production) -> Diagnostic {
    let rhs = join(repeat.rhs.iter().map(|&symbol| builder.name(symbol)), " ");
    let rhs = if rhs.is_empty() { EPSILON } else { &rhs };
    let shown = code(&format!("{} -> {rhs}", builder.name(repeat.lhs)));
    Diagnostic::warning(
        "TODO",
        format!("{shown} repeats an earlier production and is dropped"),
    )
    .at(repeat.span)
}
