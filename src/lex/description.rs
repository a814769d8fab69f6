//! All rules of a grammar's lexer, in the order in which they win a tie: literal terminals,
//! aliases, declared rules, the built-in classes, and white space.
//!
//! Nothing else knows these rules. The lexer runs them, and the exports print them.

use super::classes::{Classes, IDENTIFIER, NUMBER, NUMBER_WITHOUT_LEADING_DOT, WordKind};
use crate::analysis::Sets;
use crate::grammar::{Effect, Grammar, INITIAL_MODE, ModeSwitch, Terminal, TokenRule};
use crate::notation::{called_fragments, parse_regex};
use indexmap::{IndexMap, IndexSet};
use regex_syntax::hir::{Hir, HirKind};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// An index into [`Description::modes`].
pub(crate) type Mode = usize;

pub(crate) const INITIAL: Mode = 0;

#[derive(Default)]
pub(crate) struct Description {
    pub rules: Vec<Rule>,
    pub fragments: IndexMap<String, Hir>,
    pub modes: IndexSet<String>,
    pub classes: Classes,
    /// The terminals that are one character, for [`Role::FirstCharacter`].
    pub characters: FxHashMap<char, Terminal>,
    pub is_complete: bool,
    /// Only the terminals that can come next are tried.
    pub is_by_context: bool,
    /// Whether a declared rule skips anything. A grammar of single characters has none.
    pub skips_text: bool,
}

pub(crate) struct Rule {
    /// The regex or the literal, as it was written.
    pub source: String,
    pub pattern: Hir,
    pub followed_by: Option<Hir>,
    pub role: Role,
    pub origin: Origin,
    pub modes: Vec<Mode>,
    pub switches: Vec<Switch>,
}

/// What becomes of a match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Terminal(Terminal),
    /// A token of this name, which no production has.
    Unused(Arc<str>),
    FirstCharacter,
    Skip,
    More,
    Stray,
    Echo,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// A terminal's own text, an alias, or a digit for `digit`.
    Spelling,
    Declared,
    Class(WordKind),
    /// Such words have no terminal of their own, so they take the other kind's, unless they are a
    /// run of [pieces](Rule::is_piece), as `aab` may be.
    Borrowed(WordKind),
    WhiteSpace,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Switch {
    Set(Mode),
    Push(Mode),
    /// With nothing to go back to, it leads to the initial mode.
    Pop,
}

impl Rule {
    /// The one text that the rule matches, if it is so simple.
    pub(crate) fn literal(&self) -> Option<&str> {
        match self.pattern.kind() {
            HirKind::Literal(literal) => str::from_utf8(&literal.0).ok(),
            _ => None,
        }
    }

    pub(crate) fn is_piece(&self) -> bool {
        matches!(
            self.origin,
            Origin::Spelling | Origin::Class(WordKind::Number)
        )
    }

    /// Whether it is flex's `<<EOF>>`, which applies once when the input has ended.
    pub(crate) fn is_for_the_end(&self) -> bool {
        self.source == r"\z" && self.origin == Origin::Declared
    }

    /// Any other empty match would be made again and again.
    pub(crate) fn may_be_empty(&self) -> bool {
        !self.switches.is_empty() && !self.is_for_the_end()
    }
}

impl Description {
    pub(crate) fn new(grammar: &Grammar, sets: &Sets) -> Description {
        let declarations = grammar.declarations();
        let by_text: FxHashMap<&str, Terminal> = grammar
            .terminals()
            .map(|terminal| (grammar.text(terminal), terminal))
            .collect();
        let declared: FxHashSet<&str> = (declarations.tokens.iter())
            .filter_map(TokenRule::terminal)
            .collect();
        let is_complete = declarations.is_lexer_complete;
        let skips_text = (declarations.tokens.iter()).any(|rule| rule.effect == Effect::Skip);
        let literals: Vec<Terminal> = grammar
            .terminals()
            .filter(|&terminal| !is_complete && !declared.contains(grammar.text(terminal)))
            .collect();
        let mut description = Description {
            rules: Vec::new(),
            fragments: (declarations.fragments.iter())
                .map(|fragment| (fragment.name.clone(), pattern(&fragment.regex)))
                .collect(),
            modes: IndexSet::from([INITIAL_MODE.to_owned()]),
            classes: Classes::new(grammar, sets, &literals),
            characters: (by_text.iter())
                .filter_map(|(text, &terminal)| Some((text.parse().ok()?, terminal)))
                .collect(),
            is_complete,
            is_by_context: declarations.generator.lexes_by_context,
            skips_text,
        };
        for &terminal in &literals {
            description.add_spelling(grammar.text(terminal), Role::Terminal(terminal));
        }
        for (name, alias) in &declarations.aliases {
            let is_new = !is_complete && (name != alias || declared.contains(name.as_str()));
            if let Some(&terminal) = by_text.get(name.as_str()).filter(|_| is_new) {
                description.add_spelling(alias, Role::Terminal(terminal));
            }
        }
        for rule in &declarations.tokens {
            description.add_declared(rule, &by_text);
        }
        if !is_complete {
            description.add_classes();
            description.add_white_space((0..description.modes.len()).collect());
        } else if grammar.is_ordered() && !skips_text {
            // ANTLR reports what no rule matches, and goes on. Many of its small grammars rely on
            // that for white space.
            let modes = 0..description.modes.len();
            let modes = modes.filter(|&mode| description.has_whole_tokens(mode));
            description.add_white_space(modes.collect());
        }
        description
    }

    /// A rule that only longest match can run: it is no plain regex that is skipped, or that is the
    /// only one of its terminal.
    pub(super) fn rule_needing_longest_match(&self) -> Option<&Rule> {
        let mut seen = FxHashSet::default();
        self.rules.iter().find(|rule| {
            let has_plain_role = match rule.role {
                Role::Terminal(terminal) => seen.insert(terminal),
                Role::Unused(_) | Role::Skip => true,
                _ => false,
            };
            let has_modes = rule.modes != [INITIAL] || !rule.switches.is_empty();
            let has_calls = !called_fragments(&rule.pattern).is_empty();
            !has_plain_role || has_modes || has_calls || rule.followed_by.is_some()
        })
    }

    /// The place of the rule that applies when the input ends in `mode`.
    pub(crate) fn rule_for_the_end(&self, mode: Mode) -> Option<usize> {
        let applies = |rule: &Rule| rule.is_for_the_end() && rule.modes.contains(&mode);
        self.rules.iter().position(applies)
    }

    pub(super) fn add_spelling(&mut self, text: &str, role: Role) {
        if text.is_empty() {
            return;
        }
        self.rules.push(Rule {
            source: text.to_owned(),
            pattern: Hir::literal(text.as_bytes()),
            followed_by: None,
            role,
            origin: Origin::Spelling,
            modes: vec![INITIAL],
            switches: Vec::new(),
        });
    }

    fn add_declared(&mut self, rule: &TokenRule, terminals: &FxHashMap<&str, Terminal>) {
        let mut mode = |name: &String| self.modes.insert_full(name.clone()).0;
        let modes = rule.modes.iter().map(&mut mode).collect();
        let switches = rule.switches.iter().map(|switch| match switch {
            ModeSwitch::Set(name) => Switch::Set(mode(name)),
            ModeSwitch::Push(name) => Switch::Push(mode(name)),
            ModeSwitch::Pop => Switch::Pop,
        });
        let role = match &rule.effect {
            Effect::Token(name) => match terminals.get(name.as_str()) {
                Some(&terminal) => Role::Terminal(terminal),
                None => Role::Unused(name.as_str().into()),
            },
            Effect::FirstCharacter => Role::FirstCharacter,
            Effect::Skip => Role::Skip,
            Effect::More => Role::More,
            Effect::Stray => Role::Stray,
            Effect::Echo => Role::Echo,
            Effect::End => Role::End,
        };
        self.rules.push(Rule {
            source: rule.regex.clone(),
            pattern: pattern(&rule.regex),
            followed_by: rule.followed_by.as_deref().map(pattern),
            role,
            origin: Origin::Declared,
            modes,
            switches: switches.collect(),
        });
    }

    /// Whether no match in `mode` is empty, or asks for more in the same mode.
    fn has_whole_tokens(&self, mode: Mode) -> bool {
        let mut rules = self.rules.iter().filter(|rule| rule.modes.contains(&mode));
        rules.all(|rule| match rule.may_be_empty() {
            true => rule.pattern.properties().minimum_len() != Some(0),
            false => rule.role != Role::More,
        })
    }

    fn add_white_space(&mut self, modes: Vec<Mode>) {
        self.rules.push(Rule {
            modes,
            ..built_in(r"\s", Role::Skip, Origin::WhiteSpace)
        });
    }

    fn add_classes(&mut self) {
        let classes = self.classes;
        if let Some(digit) = classes.digit {
            for text in '0'..='9' {
                self.add_spelling(&text.to_string(), Role::Terminal(digit));
            }
        }
        let has_dot = self.rules.iter().any(|rule| rule.literal() == Some("."));
        let number = if has_dot {
            NUMBER_WITHOUT_LEADING_DOT
        } else {
            NUMBER
        };
        for (kind, regex) in [(WordKind::Name, IDENTIFIER), (WordKind::Number, number)] {
            let (terminal, origin) = match classes.of(kind) {
                Some(own) => (Some(own), Origin::Class(kind)),
                None => (
                    classes.identifier.or(classes.number),
                    Origin::Borrowed(kind),
                ),
            };
            self.rules
                .extend(terminal.map(|terminal| built_in(regex, Role::Terminal(terminal), origin)));
        }
    }
}

fn built_in(regex: &str, role: Role, origin: Origin) -> Rule {
    Rule {
        source: regex.to_owned(),
        pattern: pattern(regex),
        followed_by: None,
        role,
        origin,
        modes: vec![INITIAL],
        switches: Vec::new(),
    }
}

/// A regex that its reader has checked.
fn pattern(regex: &str) -> Hir {
    parse_regex(regex).unwrap_or_else(|_| Hir::fail())
}
