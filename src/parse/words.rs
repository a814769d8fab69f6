//! Identifiers and numbers: what they look like, and which terminals stand for them.

use crate::analysis::Sets;
use crate::grammar::{Grammar, Symbol, Terminal};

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

/// The terminals that match any identifier and any number.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Classes {
    pub identifier: Option<Terminal>,
    pub number: Option<Terminal>,
}

impl Classes {
    /// `candidates` are the terminals that no token rule declares.
    pub(crate) fn new(grammar: &Grammar, sets: &Sets, candidates: &[Terminal]) -> Classes {
        let named = |names: &[&str]| {
            candidates.iter().copied().find(|&t| {
                names
                    .iter()
                    .any(|name| grammar.text(t).eq_ignore_ascii_case(name))
            })
        };
        let identifier = named(&["id", "ident", "identifier"]);
        let is_type_name = |int: Terminal| {
            named(&["float"]).is_some()
                || identifier.is_some_and(|id| can_follow(grammar, sets, int, id))
        };
        let number =
            named(&["num", "number"]).or_else(|| named(&["int"]).filter(|&int| !is_type_name(int)));
        Classes { identifier, number }
    }
}

fn can_follow(grammar: &Grammar, sets: &Sets, first: Terminal, second: Terminal) -> bool {
    grammar.productions().iter().any(|production| {
        let mut places = (0..production.rhs.len())
            .filter(|&place| production.rhs[place] == Symbol::Terminal(first));
        places.any(|place| {
            let rest = &production.rhs[place + 1..];
            sets.sequence_can_begin(rest, second)
                || sets.are_nullable(rest) && sets.follow(production.lhs).contains(second)
        })
    })
}
