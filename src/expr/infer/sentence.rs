//! An input as words: the digits of a number are one word, and a closing `;` is none.

use super::names::{self, Family, Kind, kind_of};
use super::outline::{Joint, Leaf, Node, Outline};
use super::terminals::TerminalUse;
use super::usage::Usage;
use crate::base::diagnostic::Span;
use crate::grammar::{Production, Symbol, Terminal};
use crate::lex::Tokens;
use std::borrow::Cow;

#[derive(Clone, Copy, Debug)]
struct Word {
    kind: Kind,
    /// Its tokens are `start..end`.
    start: usize,
    end: usize,
}

/// Whether white space ends a number that the grammar builds from digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spaces {
    EndNumbers,
    AreIgnored,
}

/// All positions count words.
pub(super) struct Sentence<'a> {
    pub usage: &'a Usage<'a>,
    pub tokens: &'a Tokens<'a>,
    outline: &'a Outline,
    words: Vec<Word>,
}

/// How much of a number the last word is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Numeral {
    No,
    Whole,
    Fraction,
    AfterE,
    Exponent,
}

impl<'a> Sentence<'a> {
    pub(super) fn new(
        usage: &'a Usage<'a>,
        tokens: &'a Tokens<'a>,
        outline: &'a Outline,
        spaces: Spaces,
    ) -> Sentence<'a> {
        let mut sentence = Sentence {
            usage,
            tokens,
            outline,
            words: Vec::new(),
        };
        let mut numeral = Numeral::No;
        for token in sentence.inner_tokens() {
            let lexeme = tokens.lexeme(token);
            let joined = sentence.joined_kind(token, numeral, spaces);
            match (joined, sentence.words.last_mut()) {
                (Some(kind), Some(word)) => {
                    word.kind = kind;
                    word.end += 1;
                    numeral = match (numeral, lexeme) {
                        (Numeral::Whole, ".") => Numeral::Fraction,
                        (Numeral::Whole | Numeral::Fraction, "e" | "E") => Numeral::AfterE,
                        (Numeral::AfterE, _) => Numeral::Exponent,
                        _ => numeral,
                    };
                }
                _ => {
                    sentence.words.push(Word {
                        kind: sentence.token_kind(token),
                        start: token,
                        end: token + 1,
                    });
                    numeral = match lexeme {
                        "." => Numeral::Fraction,
                        _ if is_digits(lexeme) => Numeral::Whole,
                        _ => Numeral::No,
                    };
                }
            }
        }
        sentence
    }

    pub(super) fn without_first_word(mut self) -> Sentence<'a> {
        self.words.remove(0);
        self
    }

    /// The tokens between the markers that open and close the input.
    fn inner_tokens(&self) -> std::ops::Range<usize> {
        let is_marker = |token: usize| {
            let used = self.usage.of(self.tokens.terminals[token]);
            used.is_closing && used.kind != Kind::Operand
        };
        let all = self.outline.leaves.len();
        let mut inner = 0..all;
        while !inner.is_empty() && is_marker(inner.end - 1) {
            inner.end -= 1;
        }
        while !inner.is_empty() && is_marker(inner.start) {
            let is_pair = self.tokens.terminals[inner.start] == self.tokens.terminals[all - 1];
            if !is_pair && self.token_kind(inner.start) != Kind::End {
                break;
            }
            inner.start += 1;
        }
        inner
    }

    fn token_kind(&self, token: usize) -> Kind {
        let used = self.usage.of(self.tokens.terminals[token]);
        let lexeme = self.tokens.lexeme(token);
        let is_sign = || !lexeme.contains(|c: char| c.is_alphanumeric() || "\"'_".contains(c));
        if used.is_class && !used.is_lone && is_sign() {
            kind_of(lexeme)
        } else {
            used.kind
        }
    }

    /// What the last word becomes, if this token continues it.
    fn joined_kind(&self, token: usize, numeral: Numeral, spaces: Spaces) -> Option<Kind> {
        let word = self.words.last()?;
        let previous = self.tokens.lexeme(token - 1);
        let lexeme = self.tokens.lexeme(token);
        let joint = self.outline.joints[token];
        let is_sign = |kind: Kind| matches!(kind, Kind::Operator(_) | Kind::Colon);
        if is_sign(word.kind) && is_sign(self.token_kind(token)) {
            let parent = |token: usize| self.outline.leaves[token].parent;
            let is_one_sign = parent(token) == parent(token - 1) || matches!(lexeme, "=" | ">");
            let whole = &self.tokens.text[self.span(self.words.len() - 1).range()];
            return is_one_sign.then(|| names::compound(whole, lexeme))?;
        }
        let touches = self.tokens.spans[token - 1].end == self.tokens.spans[token].start;
        let is_letter = |text: &str| {
            text.chars().count() == 1 && text.starts_with(|c: char| c.is_alphanumeric() || c == '_')
        };
        let fits = match (previous, lexeme) {
            _ if !touches && (spaces == Spaces::EndNumbers || numeral == Numeral::No) => false,
            (_, "+" | "-") => numeral == Numeral::AfterE,
            ("+" | "-", _) => return (numeral == Numeral::Exponent).then_some(Kind::Operand),
            (_, ".") => numeral == Numeral::Whole,
            _ if numeral != Numeral::No && is_digits(lexeme) => true,
            (".", _) => false,
            _ => touches && is_letter(previous) && is_letter(lexeme),
        };
        (fits && self.spells_across(joint, lexeme == "." || previous == "."))
            .then_some(Kind::Operand)
    }

    /// Whether a joint lies within a number or a name, as in `N -> N D` but not in `E -> D D +`.
    fn spells_across(&self, joint: Joint, is_at_point: bool) -> bool {
        let rhs = &self.production(joint).rhs;
        let left = self.left_child(joint);
        let right = self.right_child(joint);
        let is_digit_run = |symbol: Symbol| {
            symbol.nonterminal().is_some_and(|inner| {
                let grammar = self.usage.grammar;
                let is_long = |&id| grammar.rhs(id).len() > 1;
                grammar.productions_of(inner).iter().any(is_long)
            })
        };
        // `num . num` is a number too.
        if is_at_point && left.terminal().is_some() && right.terminal().is_some() {
            return true;
        }
        self.usage.spells(left) && self.usage.spells(right) && left != right && {
            is_digit_run(left) || is_digit_run(right)
        } || self.usage.all_spell(rhs)
    }

    pub(super) fn len(&self) -> usize {
        self.words.len()
    }

    pub(super) fn kind(&self, at: usize) -> Kind {
        self.words[at].kind
    }

    /// `Other` for a word that its spelling does not make an operator.
    pub(super) fn family(&self, at: usize) -> Family {
        match self.spelled(at) {
            Kind::Operator(family) => family,
            _ if self.text(at) == "." => Family::Member,
            _ => Family::Other,
        }
    }

    /// What the word would be in any grammar.
    pub(super) fn spelled(&self, at: usize) -> Kind {
        if self.kind(at) != Kind::Operand || !self.is_one_token(at) {
            self.kind(at)
        } else if self.used(at).is_class {
            kind_of(&self.text(at))
        } else {
            self.used(at).spelled
        }
    }

    pub(super) fn is_one_token(&self, at: usize) -> bool {
        self.words[at].end - self.words[at].start == 1
    }

    /// The terminal of its last token.
    pub(super) fn terminal(&self, at: usize) -> Terminal {
        self.tokens.terminals[self.words[at].end - 1]
    }

    pub(super) fn used(&self, at: usize) -> &TerminalUse {
        self.usage.of(self.terminal(at))
    }

    pub(super) fn span(&self, at: usize) -> Span {
        let Word { start, end, .. } = self.words[at];
        self.tokens.spans[start].to(self.tokens.spans[end - 1])
    }

    pub(super) fn text(&self, at: usize) -> Cow<'a, str> {
        let Word { start, end, .. } = self.words[at];
        if self.is_one_token(at) {
            self.tokens.lexeme(start).into()
        } else {
            (start..end).map(|at| self.tokens.lexeme(at)).collect()
        }
    }

    pub(super) fn joint_before(&self, at: usize) -> Joint {
        self.outline.joints[self.words[at].start]
    }

    pub(super) fn joint_after(&self, at: usize) -> Joint {
        self.outline.joints[self.words[at].end]
    }

    /// The joint in the lowest node that holds more than this word.
    pub(super) fn home(&self, at: usize) -> Joint {
        std::cmp::max_by_key(self.joint_before(at), self.joint_after(at), |j| j.depth)
    }

    pub(super) fn node(&self, joint: Joint) -> Node {
        self.outline.nodes[joint.node as usize]
    }

    pub(super) fn production(&self, joint: Joint) -> &'a Production {
        self.usage.grammar.production(self.node(joint).production)
    }

    pub(super) fn left_child(&self, joint: Joint) -> Symbol {
        self.production(joint).rhs[joint.left as usize]
    }

    pub(super) fn right_child(&self, joint: Joint) -> Symbol {
        self.production(joint).rhs[joint.right as usize]
    }

    pub(super) fn is_recursive(&self, joint: Joint) -> bool {
        let Production { lhs, rhs, .. } = self.production(joint);
        rhs.iter().any(|&inner| self.usage.leads_back(inner, *lhs))
    }

    /// The words of the node at a joint.
    pub(super) fn words_under(&self, joint: Joint) -> std::ops::Range<usize> {
        let node = self.node(joint);
        let before = |token: u32| self.words.partition_point(|w| w.start < token as usize);
        before(node.start)..before(node.end)
    }

    pub(super) fn starts_operand(&self, at: usize) -> bool {
        self.outline.leaves[self.words[at].start].starts_operand
    }

    /// The production that holds the word's last token, and the symbols after it there.
    pub(super) fn rest_of_rule(&self, at: usize) -> (&'a Production, &'a [Symbol]) {
        let Leaf { parent, place, .. } = self.outline.leaves[self.words[at].end - 1];
        let id = self.outline.nodes[parent as usize].production;
        let production = self.usage.grammar.production(id);
        (production, &production.rhs[place as usize + 1..])
    }

    /// Whether the word stands in the production of its home itself, and not in one such as `op ->
    /// +`.
    pub(super) fn is_written_at_home(&self, at: usize) -> bool {
        self.outline.leaves[self.words[at].start].parent == self.home(at).node
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
