//! C's preprocessor: `#define`, `#ifdef` and their kin.

use super::word::{Word, listed, next_word, take_group};
use crate::base::diagnostic::Span;
use crate::base::limits::{Budget, Exceeded, Limit, Limits, with_stack};
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Default)]
pub(super) struct Macros {
    defined: FxHashMap<Rc<str>, Macro>,
    /// The files that `#include "…"` has named.
    pub included: Vec<String>,
}

struct Macro {
    parameters: Option<Vec<Word>>,
    body: Vec<Word>,
}

/// Where we are in an `#if`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Branch {
    Taken,
    Waiting,
    Done,
}

/// What an expansion may spend, and the names that it must leave alone.
pub(super) struct Expansion<'e> {
    pub limits: &'e Limits,
    pub steps: &'e mut Budget,
    pub is_kept: &'e dyn Fn(&str) -> bool,
    pub open: Vec<Rc<str>>,
}

fn words_of(mut code: &str) -> Vec<Word> {
    let mut words = Vec::new();
    while !code.is_empty() {
        words.extend(next_word(&mut code));
    }
    words
}

impl Macros {
    /// The words of the code that its directives leave. Macros are not put in yet.
    pub(super) fn read(&mut self, mut code: &str) -> Vec<Word> {
        let mut words = Vec::new();
        let mut branches: Vec<Branch> = Vec::new();
        while !code.is_empty() {
            if let Some(rest) = code.strip_prefix('#') {
                let mut lines = rest.split_inclusive('\n');
                let is_last = |line: &&str| !line.trim_end().ends_with('\\');
                lines.find(is_last);
                let length = lines
                    .next()
                    .map_or(rest.len(), |next| Span::of_part(rest, next).start as usize);
                self.directive(rest[..length].trim(), &mut branches);
                code = &rest[length..];
            } else {
                let word = next_word(&mut code);
                words.extend(word.filter(|_| is_taken(&branches)));
            }
        }
        words
    }

    fn directive(&mut self, line: &str, branches: &mut Vec<Branch>) {
        let words = words_of(line);
        let [Word::Name(keyword), rest @ ..] = &words[..] else {
            return;
        };
        let branch = |holds: bool| {
            if holds {
                Branch::Taken
            } else {
                Branch::Waiting
            }
        };
        match (&**keyword, rest) {
            ("if" | "ifdef" | "ifndef", _) if !is_taken(branches) => branches.push(Branch::Done),
            ("if", _) => branches.push(branch(self.holds(rest))),
            ("ifdef" | "ifndef", _) => {
                branches.push(branch(self.is_defined(rest) == (&**keyword == "ifdef")));
            }
            ("else" | "elif", _) => {
                if let Some(last) = branches.last_mut() {
                    *last = match last {
                        Branch::Waiting => branch(&**keyword == "else" || self.holds(rest)),
                        _ => Branch::Done,
                    };
                }
            }
            ("endif", _) => drop(branches.pop()),
            _ if !is_taken(branches) => {}
            ("include", [Word::Text(file)]) => self.included.push(file.to_string()),
            ("undef", [Word::Name(name)]) => drop(self.defined.remove(name)),
            ("define", [Word::Name(name), body @ ..]) => {
                let mut body = body;
                let after_name = line["define".len()..].trim_start().get(name.len()..);
                let has_parameters = after_name.is_some_and(|rest| rest.starts_with('('));
                let list = has_parameters.then(|| take_group(&mut body, "(")).flatten();
                let parameters = list.map(|list| listed(list).concat());
                let body = body.to_vec();
                self.defined
                    .insert(name.clone(), Macro { parameters, body });
            }
            _ => {}
        }
    }

    pub(super) fn body(&self, name: &str) -> &[Word] {
        self.defined.get(name).map_or(&[], |found| &found.body)
    }

    fn is_defined(&self, words: &[Word]) -> bool {
        let name = words.iter().rev().find_map(Word::name);
        name.is_some_and(|name| self.defined.contains_key(name))
    }

    /// Judges the simple conditions. As in C, a name that is no macro is 0.
    fn holds(&self, condition: &[Word]) -> bool {
        let number = |word: &Word| match word.name().and_then(|name| self.defined.get(name)) {
            Some(Macro { body, .. }) => body.first().cloned(),
            None => Some(word.clone()),
        };
        let is_negated = condition.first() == Some(&Word::Sign("!"));
        is_negated
            != match &condition[usize::from(is_negated)..] {
                [first, rest @ ..] if first.name() == Some("defined") => self.is_defined(rest),
                [word] => matches!(number(word), Some(Word::Number(1..))),
                [left, Word::Sign("=="), right] => number(left) == number(right),
                _ => false,
            }
    }

    pub(super) fn expand(
        &self,
        mut words: &[Word],
        expansion: &mut Expansion<'_>,
    ) -> Result<Vec<Word>, Exceeded> {
        expansion
            .limits
            .check(Limit::Nesting, expansion.open.len())?;
        expansion.steps.spend(words.len() + expansion.open.len())?;
        let mut result = Vec::new();
        while let [word, rest @ ..] = words {
            words = rest;
            let called = word
                .name()
                .and_then(|name| self.defined.get_key_value(name));
            let called = called.filter(|(name, _)| !(expansion.is_kept)(name));
            let Some((name, called)) = called.filter(|(name, _)| !expansion.open.contains(name))
            else {
                result.push(word.clone());
                continue;
            };
            let body = match &called.parameters {
                None => called.body.clone(),
                Some(parameters) => match take_group(&mut words, "(") {
                    Some(list) => substituted(&called.body, parameters, list, expansion.steps)?,
                    None => {
                        result.push(word.clone());
                        continue;
                    }
                },
            };
            expansion.open.push(name.clone());
            result.extend(with_stack(|| self.expand(&body, expansion))?);
            expansion.open.pop();
        }
        Ok(result)
    }
}

fn is_taken(branches: &[Branch]) -> bool {
    branches.last().is_none_or(|&last| last == Branch::Taken)
}

fn substituted(
    body: &[Word],
    parameters: &[Word],
    list: &[Word],
    steps: &mut Budget,
) -> Result<Vec<Word>, Exceeded> {
    let arguments = listed(list);
    let mut result: Vec<Word> = Vec::new();
    let mut operator = "";
    for word in body {
        if matches!(word.sign(), "#" | "##") {
            operator = word.sign();
            continue;
        }
        let is_rest = word.name() == Some("__VA_ARGS__");
        let written = if is_rest { &Word::Sign("...") } else { word };
        let words = match parameters.iter().position(|parameter| parameter == written) {
            Some(index) if is_rest => arguments
                .get(index..)
                .unwrap_or_default()
                .join(&Word::Sign(",")),
            Some(index) => arguments.get(index).copied().unwrap_or_default().to_vec(),
            None => vec![word.clone()],
        };
        steps.spend(words.len())?;
        let spelling = || words.iter().map(Word::spelling).collect::<String>();
        match (std::mem::take(&mut operator), result.last_mut()) {
            ("#", _) => result.push(Word::Text(spelling().into())),
            ("##", Some(Word::Name(start))) => {
                *start = format!("{start}{}", spelling()).into();
                steps.spend(start.len())?;
            }
            _ => result.extend(words),
        }
    }
    Ok(result)
}
