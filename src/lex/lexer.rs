//! Splits an input by longest match over a grammar's terminals.
//!
//! A tie goes to a literal terminal, then to token rules in their order, then to the built-in
//! digits, identifiers and numbers. White space that nothing matches is skipped.

use super::blanks::Blanks;
use super::classes::{Classes, followers, identifier_length, number_length};
use super::eof::Eof;
use super::tokens::Tokens;
use crate::analysis::Sets;
use crate::base::diagnostic::Span;
use crate::grammar::{Grammar, Terminal, TerminalSet};
use crate::notation::{ascii_form, ascii_operator};
use regex_automata::meta::Regex;
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::{Hir, HirKind};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// What a match means, ordered so that the lesser wins a tie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Meaning {
    rank: usize,
    /// `None` for text to skip.
    terminal: Option<Terminal>,
}

#[derive(Clone, Default)]
struct TrieNode {
    meaning: Option<Meaning>,
    children: Vec<TrieEdge>,
}

#[derive(Clone, Copy)]
struct TrieEdge {
    byte: u8,
    node: u32,
}

/// A way to read the start of a text.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub length: usize,
    meaning: Meaning,
}

/// A token rule that cannot be compiled.
#[derive(Clone, Debug)]
pub(crate) struct RegexTooLarge {
    pub regex: String,
}

pub(crate) struct Lexer<'g> {
    pub(super) grammar: &'g Grammar,
    /// The first 256 nodes are the first bytes.
    trie: Vec<TrieNode>,
    patterns: Vec<(Regex, Meaning)>,
    pub(super) classes: Classes,
    pub(super) stray: Terminal,
    pub(super) eof: Option<Eof>,
    pub(super) blanks: Option<Blanks>,
    /// What can follow a `$` of the language's own.
    pub(super) after_dollar: TerminalSet,
}

impl<'g> Lexer<'g> {
    pub(crate) fn new(grammar: &'g Grammar, sets: &Sets) -> Result<Lexer<'g>, RegexTooLarge> {
        let declarations = grammar.declarations();
        let by_text: FxHashMap<&str, Terminal> = grammar
            .terminals()
            .map(|terminal| (grammar.text(terminal), terminal))
            .collect();
        let mut declared = grammar.empty_set();
        for terminal in declarations
            .tokens
            .iter()
            .filter_map(|rule| by_text.get(rule.terminal()?))
        {
            declared.insert(*terminal);
        }
        let literals: Vec<Terminal> = grammar
            .terminals()
            .filter(|&terminal| !declared.contains(terminal))
            .collect();
        let classes = Classes::new(grammar, sets, &literals);
        let stray = Terminal::new(grammar.lookaheads().len());
        let mut lexer = Lexer {
            grammar,
            trie: vec![TrieNode::default(); 256],
            patterns: Vec::new(),
            classes,
            stray,
            eof: Eof::find(grammar, sets),
            blanks: Blanks::find(grammar),
            after_dollar: match by_text.get("$") {
                Some(&dollar) => followers(grammar, sets, dollar),
                None => grammar.empty_set(),
            },
        };
        for &terminal in &literals {
            lexer.add_literal(
                grammar.text(terminal).as_bytes(),
                Meaning {
                    rank: 1,
                    terminal: Some(terminal),
                },
            );
        }
        for (name, alias) in &declarations.aliases {
            if let Some(&terminal) = by_text.get(name.as_str()) {
                lexer.add_literal(
                    alias.as_bytes(),
                    Meaning {
                        rank: 2,
                        terminal: Some(terminal),
                    },
                );
            }
        }
        for (rule, rank) in declarations.tokens.iter().zip(3..) {
            let terminal = rule
                .terminal()
                .map(|name| by_text.get(name).copied().unwrap_or(stray));
            lexer
                .add_pattern(&rule.regex, Meaning { rank, terminal })
                .ok_or_else(|| RegexTooLarge {
                    regex: rule.regex.clone(),
                })?;
        }
        if let terminal @ Some(_) = classes.digit {
            let rank = usize::MAX;
            for digit in b'0'..=b'9' {
                lexer.add_literal(&[digit], Meaning { rank, terminal });
            }
        }
        Ok(lexer)
    }

    fn add_literal(&mut self, bytes: &[u8], meaning: Meaning) {
        let Some((&first, rest)) = bytes.split_first() else {
            return;
        };
        let mut node = usize::from(first);
        for &byte in rest {
            node = self.child(node, byte).unwrap_or_else(|| {
                let new = self.trie.len();
                self.trie.push(TrieNode::default());
                self.trie[node].children.push(TrieEdge {
                    byte,
                    node: new as u32,
                });
                new
            });
        }
        let known = &mut self.trie[node].meaning;
        *known = Some(known.map_or(meaning, |known| known.min(meaning)));
    }

    fn add_pattern(&mut self, regex: &str, meaning: Meaning) -> Option<()> {
        let hir = regex_syntax::parse(regex).ok()?;
        if let HirKind::Literal(literal) = hir.kind() {
            self.add_literal(&literal.0, meaning);
            return Some(());
        }
        // `.*?` asks to stop early, which longest match would ignore.
        let kind = if is_lazy(&hir) {
            MatchKind::LeftmostFirst
        } else {
            MatchKind::All
        };
        let regex = Regex::builder()
            .configure(Regex::config().match_kind(kind))
            .build_from_hir(&hir)
            .ok()?;
        self.patterns.push((regex, meaning));
        Some(())
    }

    fn child(&self, node: usize, byte: u8) -> Option<usize> {
        self.trie[node]
            .children
            .iter()
            .find(|child| child.byte == byte)
            .map(|child| child.node as usize)
    }

    #[inline]
    pub(super) fn longest_literal(&self, text: &str) -> Option<Match> {
        let bytes = text.as_bytes();
        let mut node = usize::from(*bytes.first()?);
        let mut length = 1;
        let mut best = None;
        loop {
            if let Some(meaning) = self.trie[node].meaning {
                best = Some(Match { length, meaning });
            }
            let Some(next) = bytes.get(length).and_then(|&byte| self.child(node, byte)) else {
                return best;
            };
            node = next;
            length += 1;
        }
    }

    pub(super) fn is_literal(&self, word: &str) -> bool {
        self.longest_literal(word)
            .is_some_and(|literal| literal.length == word.len())
    }

    /// The longest match at `at`: its length, and its terminal unless it is to be skipped.
    #[inline]
    fn longest_match(&self, text: &str, at: usize) -> (usize, Option<Terminal>) {
        let rest = &text[at..];
        let mut best = self.longest_literal(rest);
        for (regex, meaning) in &self.patterns {
            let length = regex
                .search_half(&Input::new(text).range(at..).anchored(Anchored::Yes))
                .map_or(0, |end| end.offset() - at);
            let beats = |known: Match| {
                length > known.length || length == known.length && *meaning < known.meaning
            };
            if length > 0 && best.is_none_or(beats) {
                best = Some(Match {
                    length,
                    meaning: *meaning,
                });
            }
        }
        let longest = best.map_or(0, |best| best.length);
        let Classes {
            identifier, number, ..
        } = self.classes;
        let (word, own, other) = match rest.as_bytes()[0] {
            _ if identifier.or(number).is_none() => (0, None, None),
            b'.' if longest > 0 => (0, None, None),
            b'0'..=b'9' | b'.' => (number_length(rest), number, identifier),
            b'A'..=b'Z' | b'a'..=b'z' | b'_' | 0x80.. => {
                (identifier_length(rest), identifier, number)
            }
            _ => (0, None, None),
        };
        if word > longest && (own.is_some() || !self.splits_into_terminals(&rest[..word])) {
            return (word, own.or(other));
        }
        match (best, rest.chars().next()) {
            (Some(best), _) => (best.length, best.meaning.terminal),
            (None, Some(c)) if c.is_whitespace() => (c.len_utf8(), None),
            (None, c) => (
                identifier_length(rest)
                    .max(number_length(rest))
                    .max(c.map_or(1, char::len_utf8)),
                Some(self.stray),
            ),
        }
    }

    /// Whether a word such as `aa1b` is a run of the grammar's own terminals.
    fn splits_into_terminals(&self, mut word: &str) -> bool {
        // Only the start is tried, or each terminal of a long run would read the whole run again.
        for _ in 0..64 {
            let number = if self.classes.number.is_some() {
                number_length(word)
            } else {
                0
            };
            match self
                .longest_literal(word)
                .map_or(number, |literal| literal.length.max(number))
            {
                0 => return word.is_empty(),
                length => word = &word[length..],
            }
        }
        true
    }

    /// The tokens that `text` spells, with no end marker yet.
    pub(crate) fn split<'t>(&self, text: &'t str) -> Tokens<'t> {
        let mut tokens = Tokens {
            text,
            terminals: Vec::new(),
            spans: Vec::new(),
        };
        let mut at = 0;
        while at < text.len() {
            let (length, terminal) = self.longest_match(text, at);
            if let Some(terminal) = terminal {
                tokens.push(terminal, Span::new(at, at + length));
            }
            at += length;
        }
        tokens
    }

    /// Replaces look-alikes such as `−`, one character for one so that columns stay. Where token
    /// rules read the input, it is data and stays as it is.
    pub(crate) fn without_lookalikes<'t>(&self, text: &'t str) -> Cow<'t, str> {
        if text.is_ascii() || !self.patterns.is_empty() {
            return text.into();
        }
        let is_in_terminal = |c: char| {
            self.grammar
                .terminals()
                .any(|terminal| self.grammar.text(terminal).contains(c))
        };
        let plain = |c: char| {
            let operator = ascii_operator(c);
            operator
                .or_else(|| ascii_form(c))
                .filter(|_| !is_in_terminal(c))
                .and_then(|form| form.parse().ok().or(form.is_empty().then_some(' ')))
        };
        text.chars().map(|c| plain(c).unwrap_or(c)).collect()
    }

    /// Whether `terminal` stands for many different words.
    pub(crate) fn is_class(&self, terminal: Terminal) -> bool {
        [
            self.classes.identifier,
            self.classes.number,
            self.classes.digit,
        ]
        .contains(&Some(terminal))
            || self
                .patterns
                .iter()
                .any(|(_, meaning)| meaning.terminal == Some(terminal))
    }
}

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(is_lazy)
}
