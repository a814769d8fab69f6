//! How `parse::Lexer` splits an input, as data for the targets that need a lexer of their own.

use super::problem::ExportRefusal;
use super::regex;
use crate::analysis::Sets;
use crate::grammar::{Grammar, Terminal};
use crate::lex::{Classes, Lexer};
use regex_syntax::hir::{Hir, HirKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TokenRole {
    Terminal(Terminal),
    Skip,
    /// A declared token that no production uses.
    Stray,
}

pub(super) struct Literal {
    pub text: String,
    pub meaning: TokenRole,
}

/// How a target writes a token.
#[derive(Clone)]
pub(super) struct Matcher {
    pub body: String,
    pub meaning: TokenRole,
}

pub(super) struct Pattern {
    pub source: String,
    pub hir: Hir,
    pub meaning: TokenRole,
}

/// The longest match wins. A tie goes to a literal, then to the patterns in order, then to a class.
pub(super) struct Lexicon {
    /// Longest first.
    pub literals: Vec<Literal>,
    pub patterns: Vec<Pattern>,
    pub classes: Classes,
}

impl Lexicon {
    pub(super) fn new(grammar: &Grammar, sets: &Sets) -> Result<Lexicon, ExportRefusal> {
        let declarations = grammar.declarations();
        let is_declared = |text| {
            declarations
                .tokens
                .iter()
                .any(|rule| rule.terminal() == Some(text))
        };
        let plain: Vec<Terminal> = grammar
            .terminals()
            .filter(|&t| !is_declared(grammar.text(t)))
            .collect();
        let mut texts: Vec<String> = plain.iter().map(|&t| grammar.text(t).to_owned()).collect();
        let aliases = declarations
            .aliases
            .iter()
            .filter(|(name, _)| grammar.find_terminal(name).is_some());
        texts.extend(aliases.map(|(_, alias)| alias.clone()));
        let mut patterns = Vec::new();
        for rule in &declarations.tokens {
            let hir = regex_syntax::parse(&rule.regex)
                .ok()
                .filter(|hir| hir.properties().look_set().is_empty());
            let hir = hir.ok_or_else(|| ExportRefusal::RegexWithAnchors(rule.regex.clone()))?;
            if let HirKind::Literal(literal) = hir.kind() {
                texts.push(regex::text(literal));
                continue;
            }
            let meaning = rule.terminal().map_or(TokenRole::Skip, |name| {
                grammar
                    .find_terminal(name)
                    .map_or(TokenRole::Stray, TokenRole::Terminal)
            });
            patterns.push(Pattern {
                source: rule.regex.clone(),
                hir,
                meaning,
            });
        }
        let classes = Classes::new(grammar, sets, &plain);
        if classes.digit.is_some() {
            texts.extend(('0'..='9').map(String::from));
        }
        texts.retain(|text| !text.is_empty());
        texts.sort_by(|a, b| b.len().cmp(&a.len()).then(a.cmp(b)));
        texts.dedup();
        // The real lexer settles the ties between rules for the same text.
        let lexer = Lexer::new(grammar, sets).map_err(ExportRefusal::Lexer)?;
        let with_meaning = |text: String| {
            let meaning = match lexer.split(&text) {
                tokens if tokens.terminals.is_empty() => TokenRole::Skip,
                tokens if tokens.terminals[0] > grammar.end_marker() => TokenRole::Stray,
                tokens => TokenRole::Terminal(tokens.terminals[0]),
            };
            Literal { text, meaning }
        };
        let literals = texts.into_iter().map(with_meaning).collect();
        Ok(Lexicon {
            literals,
            patterns,
            classes,
        })
    }

    /// The literal that is the only way to type `terminal`, if there is one.
    pub(super) fn only_spelling(&self, terminal: Terminal) -> Option<&str> {
        let meaning = TokenRole::Terminal(terminal);
        let is_class = [self.classes.identifier, self.classes.number].contains(&Some(terminal))
            || self
                .patterns
                .iter()
                .any(|pattern| pattern.meaning == meaning);
        let mut spellings = self
            .literals
            .iter()
            .filter(|literal| literal.meaning == meaning);
        spellings
            .next()
            .filter(|_| !is_class && spellings.next().is_none())
            .map(|literal| literal.text.as_str())
    }

    /// For the targets whose tokens must not be empty.
    pub(super) fn refuse_empty_matches(&self) -> Result<(), ExportRefusal> {
        match self
            .patterns
            .iter()
            .find(|pattern| regex::is_nullable(&pattern.hir))
        {
            Some(pattern) => Err(ExportRefusal::RegexMatchesEmpty(pattern.source.clone())),
            None => Ok(()),
        }
    }
}
