//! The rules that a regex can express. Those can be tokens, and can be taken from each other.

use super::alphabet;
use super::automaton::Automaton;
use super::expression::{Count, Expression, Kind, Rules, Set, members, set_of};
use crate::base::diagnostic::Span;
use crate::base::limits::{Limit, Limits, with_stack};
use crate::base::text::contains;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone)]
pub(super) struct Pattern {
    pub regex: String,
    /// Whether a suffix needs no brackets around the regex.
    is_atom: bool,
    pub is_nullable: bool,
    /// The characters that it can start with.
    pub first: Set,
    pub is_one_character: bool,
    /// It holds prose, for which the regex matches nothing.
    pub has_gap: bool,
    /// It is built from letters, digits or blanks, and not from whole words.
    pub is_spelt: bool,
}

/// Whether a set holds more than a few operators.
pub(super) fn spells(set: &Set) -> bool {
    members(set)
        .filter(|c| c.is_alphanumeric())
        .nth(1)
        .is_some()
        || contains(set, ' ')
}

impl Pattern {
    fn of_set(set: &Set) -> Pattern {
        Pattern {
            regex: alphabet::regex(set),
            is_atom: true,
            is_nullable: false,
            first: set.clone(),
            is_one_character: true,
            has_gap: false,
            is_spelt: spells(set),
        }
    }

    fn sequence(mut parts: Vec<Pattern>) -> Pattern {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        let mut whole = Pattern {
            regex: String::new(),
            is_atom: false,
            is_nullable: true,
            is_one_character: false,
            ..Pattern::of_set(&Set::empty())
        };
        for part in parts {
            whole.regex += &part.regex;
            if whole.is_nullable {
                whole.first.union(&part.first);
            }
            whole.is_nullable &= part.is_nullable;
            whole.has_gap |= part.has_gap;
            whole.is_spelt |= part.is_spelt;
        }
        whole
    }

    fn choice(parts: Vec<Pattern>) -> Pattern {
        /// So many letters or digits, one to an alternative, are an alphabet.
        const ALPHABET: usize = 8;
        let mut whole = Pattern::of_set(&Set::empty());
        for part in &parts {
            whole.first.union(&part.first);
            whole.is_nullable |= part.is_nullable;
            whole.is_one_character &= part.is_one_character;
            whole.has_gap |= part.has_gap;
            whole.is_spelt |= part.is_spelt;
        }
        if whole.is_one_character {
            whole.regex = alphabet::regex(&whole.first);
            whole.is_spelt |= members(&whole.first)
                .filter(|c| c.is_alphanumeric())
                .nth(ALPHABET - 1)
                .is_some();
        } else {
            let regexes: Vec<&str> = parts.iter().map(|part| &*part.regex).collect();
            whole.regex = format!("(?:{})", regexes.join("|"));
        }
        whole
    }

    fn repeated(self, count: Count) -> Pattern {
        let suffix = match count {
            Count::OPTIONAL => "?".to_owned(),
            Count::ANY => "*".to_owned(),
            Count::SOME => "+".to_owned(),
            Count { least, most: None } => format!("{{{least},}}"),
            Count {
                least,
                most: Some(most),
            } => format!("{{{least},{most}}}"),
        };
        Pattern {
            regex: match self.is_atom {
                true => self.regex + &suffix,
                false => format!("(?:{}){suffix}", self.regex),
            },
            is_atom: false,
            is_nullable: self.is_nullable || count.least == 0,
            is_one_character: false,
            ..self
        }
    }
}

pub(super) struct Patterns<'l> {
    by_name: FxHashMap<String, Pattern>,
    limits: &'l Limits,
}

/// An exception that has been left out, as a side of it is no regular language that is known.
pub(super) struct Unapplied {
    pub rule: String,
    pub span: Span,
}

impl<'l> Patterns<'l> {
    /// Finds the regular rules, and replaces each exception by what it leaves.
    pub(super) fn find(rules: &mut Rules, limits: &'l Limits) -> (Patterns<'l>, Vec<Unapplied>) {
        let mut patterns = Patterns {
            by_name: FxHashMap::default(),
            limits,
        };
        let mut unapplied = Vec::new();
        for index in used_ones_first(rules) {
            let Some((name, definition)) = rules.get_index_mut(index) else {
                continue;
            };
            let before = unapplied.len();
            definition.body.rewrite(&mut |part| {
                let Kind::Except(sides) = &part.kind else {
                    return;
                };
                *part = patterns.difference(sides, part.span).unwrap_or_else(|| {
                    unapplied.push(Unapplied {
                        rule: name.clone(),
                        span: part.span,
                    });
                    sides[0].clone()
                });
            });
            if let Some(mut pattern) = patterns.of_rule(name, &definition.body) {
                pattern.has_gap |= unapplied.len() > before;
                patterns.by_name.insert(name.clone(), pattern);
            }
        }
        (patterns, unapplied)
    }

    pub(super) fn get(&self, name: &str) -> Option<&Pattern> {
        self.by_name.get(name)
    }

    fn difference(&self, sides: &[Expression; 2], span: Span) -> Option<Expression> {
        let whole = self.of(&sides[0]).filter(|side| !side.has_gap)?;
        let excluded = self.of(&sides[1]).filter(|side| !side.has_gap)?;
        Automaton::new(&[&whole.regex, &excluded.regex], self.limits)?.difference(span, self.limits)
    }

    /// By Arden's rule, `A -> A x | y A | z` is `y* z x*`.
    fn of_rule(&self, name: &str, body: &Expression) -> Option<Pattern> {
        if body.names().all(|used| used != name) {
            return self.of(body);
        }
        let is_own = |item: &Expression| item.name() == Some(name);
        let is_optional_own = |item: &Expression| match &item.kind {
            Kind::Repeat(own, Count::OPTIONAL) => is_own(own),
            _ => false,
        };
        let mut before = Vec::new();
        let mut middle = Vec::new();
        let mut after = Vec::new();
        for alternative in body.alternatives() {
            let (turns, own, rest) = match alternative.items() {
                [own, rest @ ..] if is_own(own) || is_optional_own(own) => (&mut after, own, rest),
                [rest @ .., own] if is_own(own) || is_optional_own(own) => (&mut before, own, rest),
                _ => {
                    middle.push(self.of(alternative)?);
                    continue;
                }
            };
            let turn = Pattern::sequence(self.of_each(rest)?);
            middle.extend(is_optional_own(own).then(|| turn.clone()));
            turns.push(turn);
        }
        let turns = |turns: Vec<Pattern>| {
            (!turns.is_empty()).then(|| Pattern::choice(turns).repeated(Count::ANY))
        };
        let parts = [turns(before), Some(Pattern::choice(middle)), turns(after)];
        Some(Pattern::sequence(parts.into_iter().flatten().collect()))
    }

    fn of_each(&self, parts: &[Expression]) -> Option<Vec<Pattern>> {
        let mut size = 0;
        let bounded = |part| {
            let pattern = with_stack(|| self.of(part))?;
            size += pattern.regex.len();
            self.limits
                .check(Limit::PatternSize, size)
                .ok()
                .map(|()| pattern)
        };
        parts.iter().map(bounded).collect()
    }

    pub(super) fn of(&self, expression: &Expression) -> Option<Pattern> {
        Some(match &expression.kind {
            Kind::Name(name) => self.get(name)?.clone(),
            Kind::Text(text) => {
                let mut pattern = Pattern::sequence(
                    text.chars()
                        .map(|c| Pattern::of_set(&set_of([c])))
                        .collect(),
                );
                pattern.is_spelt = text.starts_with(' ');
                pattern
            }
            Kind::Set(set) => Pattern::of_set(set),
            Kind::Prose(_) => Pattern {
                has_gap: true,
                ..Pattern::of_set(&Set::empty())
            },
            Kind::Sequence(parts) => Pattern::sequence(self.of_each(parts)?),
            Kind::Choice(parts) => Pattern::choice(self.of_each(parts)?),
            Kind::Repeat(operand, count) => with_stack(|| self.of(operand))?.repeated(*count),
            Kind::Except(_) => return None,
        })
    }
}

/// The indices of the rules, each after those that it uses, as far as recursion allows.
fn used_ones_first(rules: &Rules) -> Vec<usize> {
    let mut order = Vec::new();
    let mut seen = FxHashSet::default();
    let uses = |index: usize| {
        rules[index]
            .body
            .names()
            .filter_map(|name| rules.get_index_of(name))
    };
    for root in 0..rules.len() {
        let mut path = Vec::from_iter(seen.insert(root).then(|| (root, uses(root))));
        while let Some((index, used)) = path.last_mut() {
            match used.find(|&next| seen.insert(next)) {
                Some(next) => path.push((next, uses(next))),
                None => {
                    order.push(*index);
                    path.pop();
                }
            }
        }
    }
    order
}
