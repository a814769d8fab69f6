//! Whether a grammar describes its text character by character, or as tokens with white space
//! between them; and which of its rules then spell the tokens.

use super::automaton::Automaton;
use super::expression::{Expression, Kind, Rules, reached};
use super::regular::{Patterns, spells};
use super::usual;
use crate::base::limits::Limits;
use crate::base::text::contains;
use crate::notation::options::{Notation, Terminals};
use indexmap::IndexSet;
use rustc_hash::FxHashSet;

pub(super) enum Level {
    Characters,
    /// Characters, with white space allowed after each word. It serves where longest match cannot
    /// tell the tokens apart.
    SpacedCharacters(Words),
    Tokens(Words),
}

pub(super) struct Words {
    /// The rules that spell words or parts of them.
    pub lexical: FxHashSet<String>,
    /// Those of them that other rules use, in the order of the file.
    pub spelt: Vec<String>,
    /// Usual tokens that the file leaves out, or describes in prose.
    pub supplied: Vec<String>,
    /// Two tokens that match the same text.
    pub overlap: Option<[String; 2]>,
}

pub(super) struct Judge<'j> {
    pub rules: &'j Rules,
    pub patterns: &'j Patterns<'j>,
    pub notation: Notation,
    pub start: &'j str,
    pub limits: &'j Limits,
}

impl<'j> Judge<'j> {
    pub(super) fn level(&self, stated: Option<Terminals>) -> Level {
        let is_open = stated.is_none();
        if stated == Some(Terminals::Characters) || is_open && self.notation == Notation::Abnf {
            return Level::Characters;
        }
        let used = reached(self.rules, [self.start]);
        let declared: Vec<&str> = self
            .names()
            .filter(|name| self.is_declared_token(name))
            .collect();
        let has_convention = !declared.is_empty() && !declared.contains(&self.start);
        let is_one_word = self
            .patterns
            .get(self.start)
            .is_some_and(|start| start.is_spelt)
            && !self.joins_words(&used);
        // The annex sets blanks between all symbols, so only a name tells a word from a phrase.
        let may_be_word = self.notation != Notation::Annex || usual::names_a_word(self.start);
        if is_open && is_one_word && !has_convention && may_be_word {
            return Level::Characters;
        }
        // Where a file marks its tokens, `RDFLiteral` is none, whatever its name suggests.
        let is_seed = |name: &&str| self.spells_a_word(name, has_convention);
        let mut seeds: Vec<&str> = self.names().filter(is_seed).collect();
        seeds.extend(declared);
        seeds.retain(|&name| name != self.start);
        let mut lexical = reached(self.rules, seeds);
        // A part of a string or a comment can start with a blank, which no token does.
        loop {
            let outer = used.iter().copied().filter(|name| !lexical.contains(name));
            let placing: Vec<&str> = outer
                .filter(|name| self.places_blanks(name, &lexical))
                .collect();
            let (inner, others): (Vec<&str>, Vec<&str>) = placing
                .into_iter()
                .partition(|&name| name != self.start && self.patterns.get(name).is_some());
            if is_open && !others.is_empty() && self.notation != Notation::Annex {
                return Level::Characters;
            }
            if inner.is_empty() {
                return self.words(&used, &lexical);
            }
            lexical.extend(reached(self.rules, inner));
        }
    }

    /// Whether a rule sets a keyword or an operator before a word, as a statement or a sum does.
    fn joins_words(&self, used: &FxHashSet<&str>) -> bool {
        let is_word = |name: &str| self.spells_a_word(name, false);
        let in_words = reached(
            self.rules,
            used.iter().copied().filter(|name| is_word(name)),
        );
        let is_joint = |part: &Expression| match &part.kind {
            Kind::Text(text) => {
                let is_keyword = text.len() > 1 && text.chars().all(char::is_alphabetic);
                is_keyword || ["+", "*", ",", "=", ":=", "("].contains(&&**text)
            }
            Kind::Set(set) => !spells(set) && (contains(set, '+') || contains(set, '*')),
            _ => false,
        };
        let joins = |pair: &[Expression]| {
            pair[0].alternatives().iter().any(is_joint) && pair[1].name().is_some()
        };
        // A rule that spells its operands itself is a sum if an operator opens each turn of a loop.
        let loops_over_joint = |part: &Expression| match &part.kind {
            Kind::Repeat(turn, count) if count.most.is_none() => {
                matches!(turn.items(), [first, _, ..] if first.alternatives().iter().any(is_joint))
            }
            _ => false,
        };
        let outer = used.iter().filter(|name| !in_words.contains(*name));
        let is_sum = !usual::names_a_word(self.start)
            && self.rules[self.start].body.walk().any(loops_over_joint);
        is_sum
            || outer
                .flat_map(|&name| self.rules[name].body.walk())
                .any(|part| part.items().windows(2).any(joins))
    }

    fn names(&self) -> impl Iterator<Item = &'j str> {
        self.rules.keys().map(String::as_str)
    }

    /// SPARQL and Turtle write tokens in capitals, and Go in small letters.
    fn is_declared_token(&self, name: &str) -> bool {
        let Some(pattern) = self.patterns.get(name) else {
            return false;
        };
        let is_named_so = match self.notation {
            Notation::Go => {
                name.starts_with(char::is_lowercase) && self.start.starts_with(char::is_uppercase)
            }
            Notation::Annex => false,
            _ => {
                name.len() > 1
                    && !name.contains(char::is_lowercase)
                    && self.start.contains(char::is_lowercase)
            }
        };
        self.rules[name].is_declared_token || is_named_so && pattern.is_spelt
    }

    fn spells_a_word(&self, name: &str, has_convention: bool) -> bool {
        let body = &self.rules[name].body;
        let only_chooses = body.alternatives().iter().all(|side| side.name().is_some());
        let Some(pattern) = self.patterns.get(name) else {
            // A part of it has no rule, so the usual spelling will stand in.
            return self.notation == Notation::Annex
                && usual::is_annex_token(name)
                && !only_chooses;
        };
        // Java's `Identifier` is only the name of a rule that is in prose.
        let only_chooses = only_chooses && !(body.name().is_some() && pattern.has_gap);
        let is_letter = |part: &Expression| match &part.kind {
            Kind::Set(set) => spells(set),
            Kind::Name(_) | Kind::Choice(_) => self
                .patterns
                .of(part)
                .is_some_and(|own| own.is_one_character && own.is_spelt),
            _ => false,
        };
        let is_named_so = usual::names_a_word(name) && (pattern.is_spelt || pattern.has_gap);
        body.walk().any(is_letter) || is_named_so && !only_chooses && !has_convention
    }

    fn places_blanks(&self, name: &str, lexical: &FxHashSet<&str>) -> bool {
        self.rules[name].body.walk().any(|part| match &part.kind {
            Kind::Name(used) if lexical.contains(&**used) => self
                .patterns
                .get(used)
                .is_some_and(|token| contains(&token.first, ' ')),
            Kind::Set(set) => contains(set, ' '),
            Kind::Text(text) => text.starts_with(' '),
            _ => false,
        })
    }

    fn words(&self, used: &FxHashSet<&str>, lexical: &FxHashSet<&str>) -> Level {
        let outer = self.names().filter(|name| !lexical.contains(name));
        let bodies = outer
            .filter(|name| used.contains(name))
            .map(|name| &self.rules[name].body);
        let parts: Vec<&Expression> = bodies.flat_map(Expression::walk).collect();
        let named: IndexSet<&str> = parts.iter().filter_map(|part| part.name()).collect();
        let is_supplied = |name: &&str| {
            let is_described =
                lexical.contains(name) && self.patterns.get(name).is_none_or(|own| own.has_gap);
            (is_described || !self.rules.contains_key(*name)) && usual::regex(name).is_some()
        };
        let supplied: Vec<&str> = named.iter().copied().filter(is_supplied).collect();
        let is_token = |name: &&str| {
            lexical.contains(name) && named.contains(name) && !supplied.contains(name)
        };
        let spelt: Vec<&str> = self.names().filter(is_token).collect();
        let patterns: Vec<_> = spelt
            .iter()
            .filter_map(|name| self.patterns.get(name))
            .collect();
        let regexes: Vec<&str> = patterns.iter().map(|pattern| &*pattern.regex).collect();
        let automaton = Automaton::new(&regexes, self.limits);
        let overlap = automaton.as_ref().and_then(Automaton::overlap);
        let has_letters = patterns
            .iter()
            .any(|pattern| pattern.is_one_character && pattern.is_spelt)
            || parts
                .iter()
                .any(|part| matches!(&part.kind, Kind::Set(set) if spells(set)));
        let words = Words {
            lexical: lexical.iter().map(|&name| name.to_owned()).collect(),
            overlap: overlap.map(|pair| pair.map(|index| spelt[index].to_owned())),
            spelt: spelt.into_iter().map(str::to_owned).collect(),
            supplied: supplied.into_iter().map(str::to_owned).collect(),
        };
        match (automaton.is_none() || overlap.is_some() || has_letters) && words.supplied.is_empty()
        {
            true => Level::SpacedCharacters(words),
            false => Level::Tokens(words),
        }
    }
}
