//! Which terminal a token's name or a literal stands for.
//!
//! A terminal has the name of its token rule, unless the parser rules only ever write its literal.

use super::model::{Command, EOF, Element, Kind, Rule, Unit, is_token_name};
use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct Vocabulary<'u> {
    /// The token rules that are just one literal, by that literal.
    token_of: FxHashMap<&'u str, &'u str>,
    /// The tokens that the parser rules write only as a literal.
    literal_of: FxHashMap<&'u str, &'u str>,
    /// The names of all tokens, whether defined, declared or only used.
    names: FxHashSet<&'u str>,
    /// The tokens that the lexer has a rule for, or declares.
    pub defined: IndexSet<&'u str>,
    /// The tokens that the parser rules name.
    pub named: IndexSet<&'u str>,
    /// The literals of the parser rules that no token rule defines.
    pub unnamed: IndexSet<&'u str>,
    /// The literals that are token rules by themselves, which come before all others.
    pub implicit: IndexSet<&'u str>,
}

impl<'u> Vocabulary<'u> {
    pub(super) fn new(grammar: &'u Unit, lexer: &'u Unit) -> Vocabulary<'u> {
        let token_of = tokens_by_literal(lexer);
        let elements = |unit: &'u Unit| unit.parser_rules().flat_map(Rule::elements);
        let literals = |unit: &'u Unit| elements(unit).filter_map(Element::literal);
        let is_unnamed = |text: &&str| !token_of.contains_key(text);
        let named: IndexSet<&str> = elements(grammar)
            .filter_map(Element::name)
            .filter(|&name| is_token_name(name) && name != EOF)
            .collect();
        let literal_of = literals(grammar)
            .filter_map(|text| Some((*token_of.get(text)?, text)))
            .filter(|(name, _)| !named.contains(name))
            .collect();
        let combined = [lexer, grammar]
            .into_iter()
            .filter(|it| it.kind == Kind::Combined);
        let defined: IndexSet<&str> = lexer.tokens().collect();
        let names = defined.iter().chain(&named).copied().chain([EOF]);
        Vocabulary {
            names: names.collect(),
            unnamed: literals(grammar).filter(is_unnamed).collect(),
            implicit: combined.flat_map(literals).filter(is_unnamed).collect(),
            literal_of,
            token_of,
            defined,
            named,
        }
    }

    pub(super) fn of_token(&self, name: &str) -> String {
        match self.literal_of.get(name) {
            Some(&text) if !self.names.contains(text) => text.to_owned(),
            _ => name.to_owned(),
        }
    }

    pub(super) fn of_literal(&self, text: &str) -> String {
        if let Some(name) = self.token_of.get(text) {
            return self.of_token(name);
        }
        // The keyword 'ID' is not the token ID.
        let is_taken = |name: &str| self.names.contains(name) || self.unnamed.contains(name);
        let mut terminal = text.to_owned();
        while self.names.contains(text) && is_taken(&terminal) {
            terminal = format!("'{terminal}'");
        }
        terminal
    }
}

fn tokens_by_literal(lexer: &Unit) -> FxHashMap<&str, &str> {
    let is_renaming = |command: &Command| matches!(command.verb().as_str(), "type" | "more");
    let mut rules: Vec<&Rule> = lexer.lexer_rules().filter(|it| !it.is_fragment).collect();
    rules.retain(|rule| rule.choices.len() == 1);
    rules.sort_by_key(|rule| rule.choices[0].commands.iter().any(is_renaming));
    let mut token_of = FxHashMap::default();
    for rule in rules {
        if let Some(text) = rule.choices[0].only().and_then(Element::literal) {
            token_of.entry(text).or_insert(rule.name.as_str());
        }
    }
    token_of
}
