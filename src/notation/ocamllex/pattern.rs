//! ocamllex's regular expressions, as regexes of ours.

use crate::base::limits::{Budget, Limit, Limits, with_stack};
use crate::notation::ocaml;
use crate::notation::problem::{CourseToolProblem, Finding, Placed};
use crate::notation::scanner::Scanner;
use regex_syntax::escape;
use rustc_hash::FxHashMap;

pub(super) const END_OF_FILE: &str = r"\z";

const ANY: &str = r"[\x00-\x{10FFFF}]";

const KEYWORDS: [&str; 5] = ["let", "rule", "and", "as", "refill"];

/// A regex that needs no brackets before `*`.
#[derive(Clone)]
pub(super) struct Pattern {
    pub regex: String,
    /// It is a set of characters, in square brackets.
    is_set: bool,
}

pub(super) struct Patterns<'p> {
    pub named: FxHashMap<&'p str, Pattern>,
    limits: &'p Limits,
    size: Budget,
}

impl Pattern {
    fn set(regex: String) -> Pattern {
        let is_set = true;
        Pattern { regex, is_set }
    }

    fn group(regex: &str) -> Pattern {
        Pattern {
            regex: format!("(?:{regex})"),
            is_set: false,
        }
    }

    fn joined(mut parts: Vec<Pattern>, sign: &str) -> Pattern {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        let regexes: Vec<&str> = parts.iter().map(|part| part.regex.as_str()).collect();
        match sign == "|" && parts.iter().all(|part| part.is_set) {
            true => Pattern::set(format!("[{}]", regexes.concat())),
            false => Pattern::group(&regexes.join(sign)),
        }
    }
}

impl<'p> Patterns<'p> {
    pub(super) fn new(limits: &'p Limits) -> Patterns<'p> {
        Patterns {
            named: FxHashMap::default(),
            limits,
            size: limits.budget(Limit::GrammarSize),
        }
    }

    pub(super) fn read(&mut self, s: &mut Scanner<'_>, depth: usize) -> Result<Pattern, Finding> {
        self.limits.check(Limit::Nesting, depth)?;
        let mut choices = Vec::new();
        while choices.is_empty() || s.eat("|") {
            let mut sequence = Vec::new();
            while let Some(part) = with_stack(|| self.repeated(s, depth))? {
                sequence.push(part);
            }
            if sequence.is_empty() {
                return Err(CourseToolProblem::NoOcamllex.at(s.here()));
            }
            choices.push(Pattern::joined(sequence, ""));
        }
        Ok(Pattern::joined(choices, "|"))
    }

    fn repeated(&mut self, s: &mut Scanner<'_>, depth: usize) -> Result<Option<Pattern>, Finding> {
        let Some(mut pattern) = self.atom(s, depth)? else {
            return Ok(None);
        };
        loop {
            self.size.spend(pattern.regex.len())?;
            if let Some(sign) = ["*", "+", "?"].into_iter().find(|sign| s.eat(sign)) {
                pattern = Pattern::group(&format!("{}{sign}", pattern.regex));
            } else if s.eat("#") {
                let place = s.here();
                let excluded = self.atom(s, depth)?;
                let excluded = excluded.filter(|other| other.is_set && pattern.is_set);
                let excluded = excluded.ok_or_else(|| CourseToolProblem::NoOcamllex.at(place))?;
                pattern = Pattern::set(format!("[{}--{}]", pattern.regex, excluded.regex));
            } else if eat_word(s, "as") {
                s.name(&['\'']);
            } else {
                return Ok(Some(pattern));
            }
        }
    }

    fn atom(&mut self, s: &mut Scanner<'_>, depth: usize) -> Result<Option<Pattern>, Finding> {
        if s.eat("(") {
            let inner = self.read(s, depth + 1)?;
            return s.expect(")").map(|()| Some(inner));
        }
        if s.eat("[") {
            return set(s).map(Some);
        }
        if let Some(text) = literal(s) {
            return Ok(Some(match text.chars().count() {
                1 => Pattern::set(format!("[{}]", escape(&text))),
                _ => Pattern::group(&escape(&text)),
            }));
        }
        let mut ahead = *s;
        let name = ahead.name(&['\'']);
        let Some((name, span)) = name.filter(|(name, _)| !KEYWORDS.contains(name)) else {
            return Ok(None);
        };
        *s = ahead;
        let undefined = || CourseToolProblem::Undefined {
            name: name.to_owned(),
            meant: None,
        };
        Ok(Some(match name {
            "_" => Pattern::set(ANY.to_owned()),
            "eof" => Pattern {
                regex: END_OF_FILE.to_owned(),
                is_set: false,
            },
            _ => (self.named.get(name).cloned()).ok_or_else(|| undefined().at(span))?,
        }))
    }
}

pub(super) fn eat_word(scanner: &mut Scanner<'_>, word: &str) -> bool {
    let mut ahead = *scanner;
    let is_there = ahead.name(&['\'']).is_some_and(|(name, _)| name == word);
    if is_there {
        *scanner = ahead;
    }
    is_there
}

fn literal(scanner: &mut Scanner<'_>) -> Option<String> {
    let rest = scanner.rest();
    let length = ocaml::piece_length(rest)?;
    let text = ocaml::literal_text(&rest[..length])?;
    scanner.at += length;
    Some(text)
}

fn set(scanner: &mut Scanner<'_>) -> Result<Pattern, Finding> {
    let mut regex = String::from(if scanner.eat("^") { "[^" } else { "[" });
    while !scanner.eat("]") {
        let fault = CourseToolProblem::NoOcamllex.at(scanner.here());
        let first = literal(scanner).ok_or(fault.clone())?;
        if !scanner.eat("-") {
            regex += &escape(&first);
            continue;
        }
        let mut ends = [first, literal(scanner).ok_or(fault)?];
        ends.sort();
        // ocamllex reads bytes, and all other characters are made of the upper ones.
        let [first, last] = ends.map(|end| escape(&end));
        regex += &format!("{first}-{}", last.replace('\u{ff}', r"\x{10FFFF}"));
    }
    Ok(Pattern::set(regex + "]"))
}
