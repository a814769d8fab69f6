//! Splits an input as lark does by default: at each place only the terminals that can come next are
//! tried, and each that matches is followed up. That takes an Earley recogniser over the text.
//!
//! It only chooses the tokens. The verdict is still that of the parser that gets them.

use super::description::{Description, Role};
use super::tokens::Tokens;
use crate::analysis::Sets;
use crate::base::diagnostic::Span;
use crate::base::limits::{Budget, Exceeded, Limit, Limits};
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use regex_automata::meta::Regex;
use regex_automata::{Anchored, Input};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

pub(super) struct ByContext<'g> {
    grammar: &'g Grammar,
    /// As in Python, the first alternative that matches wins, not the longest.
    patterns: FxHashMap<Terminal, Regex>,
    skipped: Vec<Regex>,
    nullable: FxHashSet<Nonterminal>,
    budget: Budget,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Token {
    terminal: Terminal,
    span: Span,
}

/// The tokens of a whole sentence, or else of the longest start of one.
struct Split {
    tokens: Vec<Token>,
    /// Where they end, with any skipped text after them.
    end: usize,
    is_sentence: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    production: ProductionId,
    dot: usize,
    origin: usize,
}

/// An item, and the tokens from its origin on: an index into the paths.
#[derive(Clone, Copy)]
struct Entry {
    item: Item,
    path: usize,
}

#[derive(Clone, Copy)]
enum Path {
    Empty,
    Token(Token),
    Joined { left: usize, right: usize },
}

const EMPTY: usize = 0;

struct Chart<'c> {
    scanner: &'c ByContext<'c>,
    text: &'c str,
    /// The only tokens that may be taken, if not all may.
    allowed: Option<&'c [Token]>,
    paths: Vec<Path>,
    /// For each place and nonterminal, the entries that wait for it there.
    waiting: FxHashMap<(usize, Nonterminal), Vec<Entry>>,
    /// The entries of the places that are still to come.
    ahead: BTreeMap<usize, Vec<Entry>>,
    budget: Budget,
}

impl<'g> ByContext<'g> {
    /// `None` for a grammar whose tokens are always the longest matches.
    pub(super) fn new(
        grammar: &'g Grammar,
        sets: &Sets,
        description: &Description,
        limits: &Limits,
    ) -> Option<ByContext<'g>> {
        if !description.is_by_context {
            return None;
        }
        let mut patterns = FxHashMap::default();
        let mut skipped = Vec::new();
        for rule in &description.rules {
            let regex = Regex::builder().build_from_hir(&rule.pattern).ok()?;
            match rule.role {
                Role::Terminal(terminal) => drop(patterns.insert(terminal, regex)),
                Role::Skip => skipped.push(regex),
                _ => {}
            }
        }
        let nonterminals = grammar.nonterminals();
        Some(ByContext {
            grammar,
            patterns,
            skipped,
            nullable: nonterminals.filter(|&n| sets.is_nullable(n)).collect(),
            budget: limits.budget(Limit::ChartSteps),
        })
    }

    /// The `longest` matches, unless other tokens get further.
    pub(super) fn tokens<'t>(
        &self,
        text: &'t str,
        longest: impl Fn(&'t str) -> Tokens<'t>,
    ) -> Tokens<'t> {
        let mut tokens = longest(text);
        let pairs = tokens.terminals.iter().zip(&tokens.spans);
        let usual = Vec::from_iter(pairs.map(|(&terminal, &span)| Token { terminal, span }));
        let better = self.better(text, &usual);
        tokens.details.context_exceeded = better.as_ref().err().copied();
        let Ok(Some(split)) = better else {
            return tokens;
        };
        let rest = longest(&text[split.end..]);
        let mut tokens = Tokens::new(text);
        tokens.details = rest.details;
        for stray in &mut tokens.details.strays {
            stray.start += split.end;
        }
        for (position, token) in split.tokens.iter().enumerate() {
            if usual.get(position) != Some(token) {
                tokens.details.first_by_context.get_or_insert(token.span);
            }
            tokens.push(token.terminal, token.span);
        }
        for (&terminal, span) in rest.terminals.iter().zip(rest.spans) {
            let span = span.range();
            tokens.push(
                terminal,
                Span::new(split.end + span.start, split.end + span.end),
            );
        }
        tokens
    }

    /// A split that gets further than the `usual` tokens do, if there is one.
    fn better(&self, text: &str, usual: &[Token]) -> Result<Option<Split>, Exceeded> {
        let first = self.split(text, Some(usual))?;
        if first.is_sentence && first.tokens == usual {
            return Ok(None);
        }
        let free = self.split(text, None)?;
        Ok((free.is_sentence || free.end > first.end).then_some(free))
    }

    fn split(&self, text: &str, allowed: Option<&[Token]>) -> Result<Split, Exceeded> {
        let mut chart = Chart {
            scanner: self,
            text,
            allowed,
            paths: vec![Path::Empty],
            waiting: FxHashMap::default(),
            ahead: BTreeMap::new(),
            budget: self.budget.clone(),
        };
        let mut entries: Vec<Entry> = chart.predictions(self.grammar.start(), 0).collect();
        let mut at = 0;
        loop {
            let live = chart.close(at, entries)?;
            chart.scan(at, &live);
            match chart.ahead.pop_first() {
                Some(next) => (at, entries) = next,
                None => return Ok(chart.result(at, &live)),
            }
        }
    }
}

/// Where a match of at least one character ends.
fn match_end(regex: &Regex, text: &str, at: usize) -> Option<usize> {
    let input = Input::new(text).range(at..).anchored(Anchored::Yes);
    let end = regex.search_half(&input)?.offset();
    (end > at).then_some(end)
}

impl<'c> Chart<'c> {
    fn next_symbol(&self, item: Item) -> Option<Symbol> {
        let rhs = self.scanner.grammar.rhs(item.production);
        rhs.get(item.dot).copied()
    }

    fn lhs(&self, item: Item) -> Nonterminal {
        self.scanner.grammar.production(item.production).lhs
    }

    fn is_whole(&self, item: Item) -> bool {
        let is_start = self.lhs(item) == self.scanner.grammar.start();
        is_start && item.origin == 0 && self.next_symbol(item).is_none()
    }

    fn predictions(
        &self,
        lhs: Nonterminal,
        origin: usize,
    ) -> impl Iterator<Item = Entry> + use<'c> {
        let productions = self.scanner.grammar.productions_of(lhs).iter();
        productions.map(move |&production| Entry {
            item: Item {
                production,
                dot: 0,
                origin,
            },
            path: EMPTY,
        })
    }

    fn advanced(&mut self, mut entry: Entry, over: usize) -> Entry {
        entry.item.dot += 1;
        entry.path = match entry.path {
            EMPTY => over,
            left => self.add_path(Path::Joined { left, right: over }),
        };
        entry
    }

    fn add_path(&mut self, path: Path) -> usize {
        self.paths.push(path);
        self.paths.len() - 1
    }

    /// Predicts and completes. Gives the entries that wait for a terminal, or for the end.
    fn close(&mut self, at: usize, mut entries: Vec<Entry>) -> Result<Vec<Entry>, Exceeded> {
        let mut seen = FxHashSet::default();
        let mut live = Vec::new();
        let mut done = 0;
        while let Some(&entry) = entries.get(done) {
            done += 1;
            self.budget.spend(1)?;
            if !seen.insert(entry.item) {
                continue;
            }
            match self.next_symbol(entry.item) {
                Some(Symbol::Terminal(_)) => live.push(entry),
                Some(Symbol::Nonterminal(next)) => {
                    let waiting = self.waiting.entry((at, next)).or_default();
                    waiting.push(entry);
                    if waiting.len() == 1 {
                        entries.extend(self.predictions(next, at));
                    }
                    if self.scanner.nullable.contains(&next) {
                        entries.push(self.advanced(entry, EMPTY));
                    }
                }
                None => {
                    live.extend(self.is_whole(entry.item).then_some(entry));
                    let callers = self.waiting.get(&(entry.item.origin, self.lhs(entry.item)));
                    for caller in callers.cloned().unwrap_or_default() {
                        entries.push(self.advanced(caller, entry.path));
                    }
                }
            }
        }
        Ok(live)
    }

    fn scan(&mut self, at: usize, live: &[Entry]) {
        let mut tokens: FxHashMap<Terminal, Option<Token>> = FxHashMap::default();
        for &entry in live {
            let Some(Symbol::Terminal(terminal)) = self.next_symbol(entry.item) else {
                continue;
            };
            let found = tokens.entry(terminal);
            if let Some(token) = *found.or_insert_with(|| self.token(terminal, at)) {
                let path = self.add_path(Path::Token(token));
                let entry = self.advanced(entry, path);
                let end = token.span.end as usize;
                self.ahead.entry(end).or_default().push(entry);
            }
        }
        for regex in self.scanner.skipped.iter().filter(|_| !live.is_empty()) {
            if let Some(end) = match_end(regex, self.text, at) {
                self.ahead.entry(end).or_default().extend(live);
            }
        }
    }

    fn token(&self, terminal: Terminal, at: usize) -> Option<Token> {
        let end = || match_end(self.scanner.patterns.get(&terminal)?, self.text, at);
        let Some(allowed) = self.allowed else {
            let span = Span::new(at, end()?);
            return Some(Token { terminal, span });
        };
        let index = allowed.binary_search_by_key(&at, |token| token.span.start as usize);
        let token = allowed[index.ok()?];
        (token.terminal == terminal && end()? == token.span.end as usize).then_some(token)
    }

    fn result(&self, end: usize, live: &[Entry]) -> Split {
        let whole = live.iter().find(|entry| self.is_whole(entry.item));
        // The entry that first waited for a nonterminal has the tokens that come before it.
        let caller = |entry: &Entry| {
            let origin = Some(entry.item.origin).filter(|&origin| origin > 0)?;
            Some(self.waiting[&(origin, self.lhs(entry.item))][0])
        };
        let chain = std::iter::successors(whole.or(live.first()).copied(), caller);
        let mut pending: Vec<usize> = chain.map(|entry| entry.path).collect();
        let mut tokens = Vec::new();
        while let Some(path) = pending.pop() {
            match self.paths[path] {
                Path::Empty => {}
                Path::Token(token) => tokens.push(token),
                Path::Joined { left, right } => pending.extend([right, left]),
            }
        }
        Split {
            tokens,
            end,
            is_sentence: whole.is_some() && end == self.text.len(),
        }
    }
}
