//! A lexer's file, cut into its parts. Patterns and actions are still text.

use crate::base::diagnostic::Span;
use crate::grammar::INITIAL_MODE;
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

/// The generator that a file is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    Flex,
    JFlex,
    Jison,
}

pub(super) struct Outline<'t> {
    pub text: &'t str,
    pub dialect: Dialect,
    pub definitions: FxHashMap<&'t str, &'t str>,
    pub conditions: IndexMap<&'t str, Condition>,
    pub rules: Vec<Rule<'t>>,
    /// All code that is no action.
    pub code: Vec<&'t str>,
    /// Code above the first rule, which flex runs whenever a token is asked for.
    pub entry_code: Vec<&'t str>,
    pub folds_case: bool,
    /// Whether text that no rule matches is copied to the output. If not, it is an error.
    pub has_default_rule: bool,
    /// jison takes the first rule that matches, unless it is told to be like flex.
    pub takes_first_match: bool,
    /// The option that asks for the patterns of the old lex.
    pub lex_option: Option<&'t str>,
}

/// A start condition, which is a mode of the lexer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Condition {
    /// Rules that name no condition apply in it too.
    Inclusive,
    Exclusive,
}

pub(super) struct Rule<'t> {
    /// As they are written, before the rule and before the scopes around it.
    pub conditions: Vec<&'t str>,
    pub pattern: &'t str,
    /// It is for the end of the input, and its pattern is only its place.
    pub is_at_end: bool,
    /// `None` for `|`, which is the next rule's.
    pub action: Option<&'t str>,
}

impl<'t> Outline<'t> {
    pub(super) fn new(text: &'t str, dialect: Dialect) -> Outline<'t> {
        Outline {
            text,
            dialect,
            definitions: FxHashMap::default(),
            conditions: IndexMap::from([(INITIAL_MODE, Condition::Inclusive)]),
            rules: Vec::new(),
            code: Vec::new(),
            entry_code: Vec::new(),
            folds_case: false,
            has_default_rule: dialect == Dialect::Flex,
            takes_first_match: dialect == Dialect::Jison,
            lex_option: None,
        }
    }

    pub(super) fn place(&self, part: &str) -> Span {
        Span::of_part(self.text, part)
    }

    pub(super) fn declare(&mut self, names: &'t str, condition: Condition) {
        let names = names.split("/*").next().unwrap_or_default();
        let names = names.split("//").next().unwrap_or_default();
        for name in names
            .split([' ', '\t', ','])
            .filter(|name| !name.is_empty())
        {
            self.conditions.entry(name).or_insert(condition);
        }
    }

    pub(super) fn add_code_among_rules(&mut self, code: &'t str) {
        self.code.push(code);
        if self.rules.is_empty() {
            self.entry_code.push(code);
        }
    }

    /// The mode that code or a rule means by this name.
    pub(super) fn mode(&self, name: &str) -> Option<&'t str> {
        let name = if name == "YYINITIAL" {
            INITIAL_MODE
        } else {
            name
        };
        self.conditions.get_key_value(name).map(|(name, _)| *name)
    }
}
