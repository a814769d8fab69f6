//! Which brackets of an input match. Messages and error recovery both need to know.

use crate::lex::Tokens;
use rustc_hash::FxHashMap;

const PAIRS: [(&str, &str); 4] = [("(", ")"), ("[", "]"), ("{", "}"), ("begin", "end")];

#[derive(Default)]
pub(super) struct Brackets {
    /// From the position of each matched bracket to that of the other one.
    partners: FxHashMap<usize, usize>,
    unclosed: Vec<Unclosed>,
}

#[derive(Clone, Copy)]
pub(super) struct Unclosed {
    pub position: usize,
    pub closer: &'static str,
}

impl Brackets {
    pub(super) fn new(tokens: &Tokens<'_>) -> Brackets {
        let mut brackets = Brackets::default();
        for (opener, closer) in PAIRS {
            let mut open = Vec::new();
            for at in (0..tokens.end()).filter(|&at| !tokens.is_stray(at)) {
                if tokens.lexeme(at) == opener {
                    open.push(at);
                } else if tokens.lexeme(at) == closer
                    && let Some(partner) = open.pop()
                {
                    brackets.partners.insert(at, partner);
                    brackets.partners.insert(partner, at);
                }
            }
            for position in open {
                brackets.unclosed.push(Unclosed { position, closer });
            }
        }
        brackets
    }

    /// The bracket that closes the one at `position`.
    pub(super) fn closer_of(&self, position: usize) -> Option<usize> {
        let partner = *self.partners.get(&position)?;
        (partner > position).then_some(partner)
    }

    /// The bracket that the one at `position` closes.
    pub(super) fn opener_of(&self, position: usize) -> Option<usize> {
        let partner = *self.partners.get(&position)?;
        (partner < position).then_some(partner)
    }

    /// The last opening bracket before `position` that nothing in the input closes.
    pub(super) fn unclosed_before(&self, position: usize) -> Option<Unclosed> {
        let earlier = self.unclosed.iter().filter(|one| one.position < position);
        earlier.max_by_key(|one| one.position).copied()
    }
}
