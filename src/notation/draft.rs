//! A grammar while it is being read, and the checks that all notations share.

use super::decode::decode;
use super::files::{File, Folder};
use super::guess::Guess;
use super::lower::lower;
use super::operator_rules::rank_operator_rules;
use super::options::ReadOptions;
use super::shared_helpers;
use super::syntax::{Remark, Syntax};
use super::token_regex::{DeclaredRegex, fragment_errors, parse_regex};
use crate::base::diagnostic::{Source, Span};
use crate::base::limits::{Limit, Limits};
use crate::base::text::closest;
use crate::grammar::{
    Associativity, Builder, Conventions, Declarations, Effect, Fragment, Grammar, Level,
    Nonterminal, Production, TokenRule,
};
use crate::notation::problem::{Finding, Placed, RulesProblem};
use std::sync::Arc;

#[derive(Debug)]
pub(crate) struct Reading {
    /// `None` if any finding is an error.
    pub grammar: Option<Grammar>,
    pub syntax: Syntax,
    pub findings: Vec<Finding>,
}

#[derive(Clone)]
pub(super) struct Draft<'l> {
    pub limits: &'l Limits,
    pub options: &'l ReadOptions,
    /// What diagnostics call the grammar's own file.
    pub file_name: &'l str,
    folder: &'l dyn Folder,
    pub syntax: Syntax,
    pub declarations: Declarations,
    /// The start symbol that the file names.
    pub start: Option<Start>,
    /// Names that are declared to be nonterminals, with or without a rule.
    pub declared_nonterminals: Vec<String>,
    pub has_written_marker: bool,
    /// Only for shared helpers, and not in the notations whose names are released.
    pub names_helpers_by_content: bool,
    guesses: Vec<Guess>,
    findings: Vec<Finding>,
    regexes: Vec<DeclaredRegex>,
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
    pub(super) fn new(
        file_name: &'l str,
        folder: &'l dyn Folder,
        options: &'l ReadOptions,
        limits: &'l Limits,
    ) -> Draft<'l> {
        Draft {
            file_name,
            folder,
            limits,
            options,
            syntax: Syntax::default(),
            declarations: Declarations::default(),
            start: None,
            declared_nonterminals: Vec::new(),
            has_written_marker: false,
            names_helpers_by_content: false,
            guesses: Vec::new(),
            findings: Vec::new(),
            regexes: Vec::new(),
            size: 0,
        }
    }

    pub(super) fn report(&mut self, finding: Finding) {
        self.findings.push(finding);
    }

    /// The file of this name beside the grammar. A grammar cannot name one in another folder.
    pub(super) fn beside(&self, name: &str) -> Option<File> {
        if name.contains(['/', '\\', ':']) {
            return None;
        }
        self.folder.file(name)
    }

    pub(super) fn names_beside(&self) -> Vec<String> {
        self.folder.names()
    }

    /// The file beside the lexer that has the last part of this path as its name.
    pub(super) fn beside_lexer(&self, path: &str) -> Option<File> {
        self.folder
            .file_beside_lexer(path.rsplit(['/', '\\', ':']).next()?)
    }

    /// The text of another file, or `None` with a finding that says why it has none.
    pub(super) fn open(&mut self, file: &File) -> Option<Arc<Source>> {
        let size = self.limits.check(Limit::FileBytes, file.bytes.len());
        let decoded = size
            .map_err(Finding::from)
            .and_then(|()| decode(&file.name, &file.bytes, self.options.encoding));
        match decoded {
            Ok((source, guess)) => {
                self.findings.extend(guess);
                Some(Arc::new(source))
            }
            Err(finding) => {
                self.report(finding);
                None
            }
        }
    }

    /// Runs `read` on another file: what it reports has its place there.
    pub(super) fn within<T>(
        &mut self,
        source: &Arc<Source>,
        read: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let findings = self.findings.len();
        let remarks = self.syntax.remarks.len();
        let regexes = self.regexes.len();
        let result = read(self);
        for regex in &mut self.regexes[regexes..] {
            regex.source.get_or_insert_with(|| source.clone());
        }
        for finding in &mut self.findings[findings..] {
            finding.source.get_or_insert_with(|| source.clone());
        }
        self.syntax.remarks.truncate(remarks);
        result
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
        self.findings.iter().any(Finding::is_error)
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
                self.report(RulesProblem::SecondPrecedence(name).at(span));
            } else if !level.members.contains(&name) {
                level.members.push(name);
            }
        }
        self.declarations.levels.push(level);
    }

    /// Declares a token rule, or with no `terminal` text to skip.
    pub(super) fn declare_token(&mut self, terminal: Option<String>, regex: String, span: Span) {
        let effect = terminal.map_or(Effect::Skip, Effect::Token);
        self.declare_rule(TokenRule::new(regex, effect), span);
    }

    pub(super) fn declare_rule(&mut self, rule: TokenRule, span: Span) {
        let mut regexes = std::iter::once(&rule.regex).chain(&rule.followed_by);
        if regexes.all(|regex| self.check_regex(regex, None, span)) {
            self.declarations.tokens.push(rule);
        }
    }

    /// Declares a regex that rules and fragments, before or after it, can use as `(?&NAME)`.
    pub(super) fn declare_fragment(&mut self, fragment: Fragment, span: Span) {
        if self.check_regex(&fragment.regex, Some(&fragment.name), span) {
            self.declarations.fragments.push(fragment);
        }
    }

    fn check_regex(&mut self, regex: &str, fragment: Option<&str>, span: Span) -> bool {
        match parse_regex(regex) {
            Ok(regex) => {
                self.regexes.push(DeclaredRegex {
                    regex,
                    fragment: fragment.map(str::to_owned),
                    span,
                    source: None,
                });
                true
            }
            Err(account) => {
                self.report(RulesProblem::InvalidRegex(account).at(span));
                false
            }
        }
    }

    pub(super) fn finish(mut self, source: &Source) -> Reading {
        let grammar = self.grammar(source).unwrap_or_else(|error| {
            self.report(error);
            None
        });
        self.findings
            .extend(self.guesses.drain(..).map(Finding::from));
        self.findings
            .sort_by_key(|finding| (finding.problem.severity(), finding.span));
        self.syntax.remarks.sort_by_key(|remark| remark.span);
        Reading {
            grammar,
            syntax: self.syntax,
            findings: self.findings,
        }
    }

    fn grammar(&mut self, source: &Source) -> Result<Option<Grammar>, Finding> {
        self.limits.check(Limit::GrammarSize, self.size)?;
        if !self.has_errors() {
            self.findings.extend(fragment_errors(&self.regexes));
        }
        if self.has_errors() {
            return Ok(None);
        }
        let mut builder = lower(&self.syntax, self.limits)?;
        if self.names_helpers_by_content {
            shared_helpers::name_by_content(&mut builder);
        }
        builder.declarations = std::mem::take(&mut self.declarations);
        for repeat in builder.remove_repeats() {
            self.report(repeat_warning(&builder, &repeat));
        }
        let start = self.start_symbol(&mut builder, source)?;
        builder.conventions = Conventions {
            has_written_marker: self.has_written_marker,
            ..self.options.conventions
        };
        Ok(Some(rank_operator_rules(builder.build(start))))
    }

    fn start_symbol(&self, builder: &mut Builder, source: &Source) -> Result<Nonterminal, Finding> {
        let Some(name) = self.start_name() else {
            let error = Finding::from(RulesProblem::NoRules {
                file: source.name.clone(),
            });
            return Err(error);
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
        let meant = closest(bare, defined).map(str::to_owned);
        let error: Finding = RulesProblem::NoStartRule {
            file: source.name.clone(),
            name: name.to_owned(),
            meant,
        }
        .into();
        Err(match (&self.options.start, &self.start) {
            (None, Some(start)) => error.at(start.span),
            _ => error,
        })
    }
}

fn repeat_warning(builder: &Builder, repeat: &Production) -> Finding {
    let lhs = builder.name(repeat.lhs).to_owned();
    let rhs = repeat
        .rhs
        .iter()
        .map(|&symbol| builder.name(symbol).to_owned());
    RulesProblem::Repeated {
        lhs,
        rhs: rhs.collect(),
    }
    .at(repeat.span)
}
