//! Identifiers and numbers: what they look like, and which terminals stand for them.

use crate::analysis::Sets;
use crate::grammar::{ClassName, Grammar, Symbol, Terminal, TerminalSet};

pub(super) const IDENTIFIER: &str = r"[\p{Alphabetic}_][\p{Alphabetic}_0-9]*";
pub(super) const NUMBER: &str = r"([0-9]+(\.[0-9]+)?|\.[0-9]+)([eE][+-]?[0-9]+)?";
/// For a grammar in which the dot is a terminal.
pub(super) const NUMBER_WITHOUT_LEADING_DOT: &str = r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WordKind {
    Number,
    Name,
}

/// The length of the identifier that `text` starts with, or 0.
pub(crate) fn identifier_length(text: &str) -> usize {
    let continues =
        |&(at, c): &(usize, char)| c.is_alphabetic() || c == '_' || at > 0 && c.is_ascii_digit();
    text.char_indices()
        .find(|character| !continues(character))
        .map_or(text.len(), |(at, _)| at)
}

/// The length of the `12`, `1.5`, `.5` or `2e-3` that `text` starts with, or 0.
pub(crate) fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let digits_end = |from: usize| {
        from + bytes
            .iter()
            .skip(from)
            .take_while(|byte| byte.is_ascii_digit())
            .count()
    };
    let mut end = digits_end(0);
    if bytes.get(end) == Some(&b'.') && digits_end(end + 1) > end + 1 {
        end = digits_end(end + 1);
    }
    if end > 0 && matches!(bytes.get(end), Some(b'e' | b'E')) {
        let exponent = end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'+' | b'-')));
        if digits_end(exponent) > exponent {
            end = digits_end(exponent);
        }
    }
    end
}

/// Whether the grammar has token rules. Then no terminal matches more than they say.
pub(super) fn has_own_lexer(grammar: &Grammar) -> bool {
    let declarations = grammar.declarations();
    declarations.is_lexer_complete || !declarations.tokens.is_empty()
}

/// A regex to suggest for the terminal `name`, if that name is a usual one for words like `word`.
pub(super) fn usual_regex(name: &str, word: &str) -> Option<&'static str> {
    match ClassName::of(name)? {
        ClassName::Identifier if identifier_length(word) > 0 => Some(r"[A-Za-z_]\w*"),
        ClassName::Number if number_length(word) > 0 => Some("[0-9]+"),
        ClassName::Digit if number_length(word) > 0 => Some("[0-9]"),
        _ => None,
    }
}

/// The terminals that match any identifier, any number and any digit.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Classes {
    pub identifier: Option<Terminal>,
    pub number: Option<Terminal>,
    pub digit: Option<Terminal>,
}

impl Classes {
    pub(super) fn of(self, kind: WordKind) -> Option<Terminal> {
        match kind {
            WordKind::Number => self.number,
            WordKind::Name => self.identifier,
        }
    }

    /// `candidates` are the terminals that no token rule declares.
    pub(crate) fn new(grammar: &Grammar, sets: &Sets, candidates: &[Terminal]) -> Classes {
        if has_own_lexer(grammar) {
            return Classes::default();
        }
        let texts = || candidates.iter().map(|&terminal| grammar.text(terminal));
        let has = |word: &str| texts().any(|text| text.eq_ignore_ascii_case(word));
        let named = |class: ClassName| {
            let is_class = |text: &str| {
                ClassName::of(text) == Some(class) && !grammar.declarations().is_keyword(text)
            };
            texts().position(is_class).map(|index| candidates[index])
        };
        let identifier = named(ClassName::Identifier);
        let is_type_name = |int: Terminal| {
            // A grammar that lists the digits spells its numbers itself.
            let lists_digits = has("0") && has("9");
            lists_digits
                || has("float")
                || identifier.is_some_and(|id| followers(grammar, sets, int).contains(id))
        };
        let int = || named(ClassName::Int).filter(|&int| !is_type_name(int));
        Classes {
            identifier,
            number: named(ClassName::Number).or_else(int),
            digit: named(ClassName::Digit),
        }
    }
}

/// The terminals that can come right after `terminal`.
pub(super) fn followers(grammar: &Grammar, sets: &Sets, terminal: Terminal) -> TerminalSet {
    let mut followers = grammar.empty_set();
    for production in grammar.productions() {
        for (place, &symbol) in production.rhs.iter().enumerate() {
            if symbol != Symbol::Terminal(terminal) {
                continue;
            }
            let rest = &production.rhs[place + 1..];
            if sets.add_first(rest.iter().copied(), &mut followers) {
                followers.add_all(sets.follow(production.lhs));
            }
        }
    }
    followers
}
