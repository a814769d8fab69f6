//! The right side of a token rule as a regex, in which `(?&NAME)` stands for another rule.

use super::characters::Member;
use super::model::{Choice, EOF, Element, ElementKind, Rule};
use super::unicode::{NOTHING, property};
use crate::base::limits::with_stack;
use crate::grammar::Fragment;
use crate::notation::problem::RegexObstacle;
use rustc_hash::{FxHashMap, FxHashSet};

/// The regex crate reads 250 levels, and a repeated group of choices takes four of them.
/// A group that lies deeper becomes a fragment.
const DEEPEST: usize = 60;

type Translation = Result<String, RegexObstacle>;

pub(super) struct Translator<'u> {
    pub rules: &'u FxHashMap<&'u str, &'u Rule>,
    pub ignores_case: bool,
    pub owner: &'u str,
    pub deep_groups: Vec<Fragment>,
}

impl<'u> Translator<'u> {
    pub(super) fn choices(&mut self, choices: &'u [Choice], depth: usize) -> Translation {
        let mut regexes = Vec::new();
        for choice in choices {
            let elements = choice
                .matching()
                .map(|it| with_stack(|| self.element(it, depth + 1)));
            regexes.push(elements.collect::<Translation>()?);
        }
        Ok(regexes.join("|"))
    }

    pub(super) fn literal(&self, text: &str) -> String {
        let regex: String = text.chars().map(character).collect();
        if self.ignores_case && text.to_lowercase() != text.to_uppercase() {
            return format!("(?i:{regex})");
        }
        regex
    }

    fn element(&mut self, element: &'u Element, depth: usize) -> Translation {
        Ok(match &element.kind {
            ElementKind::Name(name) if name == EOF => "$".to_owned(),
            ElementKind::Name(name) => format!("(?&{})", self.rule(name)?.name),
            ElementKind::Literal(text) => self.literal(text),
            ElementKind::Set(members) => match self.members(members)?.as_str() {
                "" => NOTHING.to_owned(),
                members => format!("[{members}]"),
            },
            ElementKind::Not(inner) => match self.excluded(inner)?.as_str() {
                "" => "(?s:.)".to_owned(),
                members => format!("[^{members}]"),
            },
            ElementKind::Any => "(?s:.)".to_owned(),
            ElementKind::Group(choices) if depth >= DEEPEST => self.fragment(choices)?,
            ElementKind::Group(choices) => format!("(?:{})", self.choices(choices, depth)?),
            ElementKind::Repeated {
                element,
                repeat,
                is_lazy,
            } => {
                let mut regex = self.element(element, depth)?;
                if element.name() == Some(EOF) || element.literal().is_some_and(|it| it.len() > 1) {
                    regex = format!("(?:{regex})");
                }
                regex + repeat.suffix() + if *is_lazy { "?" } else { "" }
            }
            ElementKind::Code { .. } => String::new(),
        })
    }

    /// Its name begins with a small letter, as that of no token rule does.
    fn fragment(&mut self, choices: &'u [Choice]) -> Translation {
        let regex = self.choices(choices, 0)?;
        let name = format!("group{}_{}", self.deep_groups.len() + 1, self.owner);
        let call = format!("(?&{name})");
        self.deep_groups.push(Fragment { name, regex });
        Ok(call)
    }

    fn rule(&self, name: &str) -> Result<&'u Rule, RegexObstacle> {
        let rule = self.rules.get(name).copied();
        rule.ok_or_else(|| RegexObstacle::MissingRule(name.to_owned()))
    }

    /// The inside of a class for what follows `~`.
    fn excluded(&self, element: &'u Element) -> Translation {
        let mut class = String::new();
        let mut seen = FxHashSet::default();
        let mut pending = vec![element];
        while let Some(element) = pending.pop() {
            let mut choices: &[Choice] = &[];
            match &element.kind {
                ElementKind::Literal(text) => {
                    let only: char = text.parse().map_err(|_| RegexObstacle::WideNegation)?;
                    class += &self.members(&[Member::single(only.into())])?;
                }
                ElementKind::Set(members) => class += &self.members(members)?,
                ElementKind::Group(inner) => choices = inner,
                ElementKind::Name(name) if name == EOF || !seen.insert(name) => {}
                ElementKind::Name(name) => choices = &self.rule(name)?.choices,
                _ => return Err(RegexObstacle::WideNegation),
            }
            for choice in choices.iter().rev() {
                pending.push(choice.only().ok_or(RegexObstacle::WideNegation)?);
            }
        }
        Ok(class)
    }

    /// The inside of a class.
    fn members(&self, members: &[Member]) -> Translation {
        let mut class = String::new();
        let mut seen = FxHashSet::default();
        for member in members {
            match member {
                &Member::Range { first, last } => class += &self.range(first, last),
                Member::Property { name, is_negated } if seen.insert((name, is_negated)) => {
                    let own =
                        property(name).ok_or_else(|| RegexObstacle::UnknownSet(name.clone()))?;
                    class += &if *is_negated {
                        format!("[^{own}]")
                    } else {
                        own
                    };
                }
                Member::Property { .. } => {}
            }
        }
        Ok(class)
    }

    fn range(&self, first: u32, last: u32) -> String {
        // No text holds a surrogate, so a range ends where they begin.
        let first = char::from_u32(first).unwrap_or('\u{e000}');
        let last = char::from_u32(last).unwrap_or('\u{d7ff}');
        let other = other_case(first, last).filter(|_| self.ignores_case);
        let ranges = [first..=last].into_iter().chain(other);
        ranges
            .filter(|range| !range.is_empty())
            .map(|range| match range.into_inner() {
                (first, last) if first == last => character(first),
                (first, last) => format!("{}-{}", character(first), character(last)),
            })
            .collect()
    }
}

/// ANTLR folds a range by its ends, and only if both are of one case and stay as far apart.
fn other_case(first: char, last: char) -> Option<std::ops::RangeInclusive<char>> {
    let lower = |c: char| c.to_lowercase().to_string().parse().unwrap_or(c);
    let upper = |c: char| c.to_uppercase().to_string().parse().unwrap_or(c);
    let (other_first, other_last) = match (lower(first) == first, lower(last) == last) {
        (true, true) => (upper(first), upper(last)),
        (false, false) => (lower(first), lower(last)),
        _ => return None,
    };
    let width = |first: char, last: char| u32::from(last).checked_sub(first.into());
    let is_shifted = other_first != first && width(other_first, other_last) == width(first, last);
    is_shifted.then_some(other_first..=other_last)
}

fn character(c: char) -> String {
    match c {
        '/' => "\\/".to_owned(),
        '\n' | '\t' | '\r' => c.escape_default().to_string(),
        ' '..='~' => regex_syntax::escape(c.encode_utf8(&mut [0; 4])),
        _ => format!("\\x{{{:x}}}", c as u32),
    }
}
