//! Text for a sentence: the other direction from the lexer.

use super::description::{Description, INITIAL, Role, Rule};
use super::lexer::Lexer;
use crate::base::limits::with_stack;
use crate::grammar::{Grammar, Terminal};
use crate::notation::called_fragment;
use regex_syntax::hir::{Class, Hir, HirKind};

const VARIANTS: usize = 12;
/// An example is only a proposal, which the lexer checks. So it may be cut short.
const MOST_CALLS: usize = 40;
const MOST_BYTES: usize = 10_000;

/// A word for each terminal that the lexer reads as that terminal, where one can be found.
pub(crate) fn spellings(grammar: &Grammar, lexer: &Lexer<'_>) -> Vec<String> {
    let description = &lexer.description;
    let mut rules: Vec<Vec<&Rule>> = vec![Vec::new(); grammar.lookaheads().len()];
    for rule in &description.rules {
        if let Role::Terminal(terminal) = rule.role {
            rules[terminal.index()].push(rule);
        }
    }
    let is_opener = |rule: &&Rule| rule.role == Role::More && rule.modes.contains(&INITIAL);
    let openers: Vec<&Rule> = description.rules.iter().filter(is_opener).collect();
    let spell = |terminal: Terminal| {
        let name = grammar.text(terminal);
        let rules = &rules[terminal.index()];
        let example = |rule: &Rule, variant| {
            let mut writer = Writer {
                description,
                variant,
                calls_left: MOST_CALLS,
            };
            writer.example(&rule.pattern)
        };
        let examples =
            (0..VARIANTS).flat_map(|variant| rules.iter().map(move |rule| example(rule, variant)));
        // A string may be opened by one rule, and be a token when another closes it.
        let opened = rules.iter().flat_map(|rule| {
            let opened = |opener: &&Rule| example(opener, 0) + &example(rule, 0);
            openers.iter().map(opened).collect::<Vec<_>>()
        });
        let reads_back = |word: &String| lexer.split(word).terminals == [terminal];
        // A token of another mode cannot be read alone.
        let elsewhere = || rules.iter().find(|rule| !rule.modes.contains(&INITIAL));
        let is_supplied = rules.is_empty() && lexer.eof_terminal() == Some(terminal);
        std::iter::once(name.to_owned())
            .chain(examples)
            .chain(opened)
            .find(reads_back)
            .or_else(|| elsewhere().map(|rule| example(rule, 0)))
            .unwrap_or_else(|| if is_supplied { "" } else { name }.to_owned())
    };
    grammar.terminals().map(spell).collect()
}

struct Writer<'d> {
    description: &'d Description,
    /// Higher variants are longer, and take other characters and branches.
    variant: usize,
    calls_left: usize,
}

impl Writer<'_> {
    /// A string that `regex` matches.
    fn example(&mut self, regex: &Hir) -> String {
        const LIKED: &str = "a1xb2A_Z0 ";
        let variant = self.variant;
        with_stack(|| match regex.kind() {
            HirKind::Empty | HirKind::Look(_) | HirKind::Class(Class::Bytes(_)) => String::new(),
            HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).into_owned(),
            HirKind::Class(Class::Unicode(class)) => {
                let is_held = |&c: &char| class.iter().any(|r| (r.start()..=r.end()).contains(&c));
                let mut liked = LIKED.chars().cycle().skip(variant).take(LIKED.len());
                let last = class.ranges().last().map(|range| range.start());
                liked.find(is_held).or(last).into_iter().collect()
            }
            HirKind::Repetition(repetition) => {
                let times = repetition.min.saturating_add(variant as u32 / 4);
                let times = times.min(repetition.max.unwrap_or(u32::MAX)) as usize;
                if times == 0 {
                    return String::new();
                }
                let once = self.example(&repetition.sub);
                once.repeat(times.min(MOST_BYTES / once.len().max(1)))
            }
            HirKind::Capture(group) => match called_fragment(group) {
                None => self.example(&group.sub),
                Some(name) => match self.description.fragments.get(&name) {
                    Some(fragment) if self.calls_left > 0 => {
                        self.calls_left -= 1;
                        self.example(fragment)
                    }
                    _ => String::new(),
                },
            },
            HirKind::Concat(parts) => parts.iter().map(|part| self.example(part)).collect(),
            HirKind::Alternation(branches) => self.example(&branches[variant % branches.len()]),
        })
    }
}
