//! Tells the symbols of a yacc file apart, and puts its rules into the draft.

use super::file::{File, Rule};
use super::word::{ERROR, Word, Written};
use crate::base::text::closest;
use crate::notation::draft::Draft;
use crate::notation::flex::Vocabulary;
use crate::notation::problem::{Finding, Placed, ToolProblem};
use crate::notation::syntax::{self, Alternative, Item, ItemKind};
use rustc_hash::{FxHashMap, FxHashSet};

const END: Word<'static> = Word::Name("YYEOF");
const UNDEFINED: Word<'static> = Word::Name("YYUNDEF");

/// Returns the names by which a lexer knows the tokens.
pub(super) fn resolve(file: &File<'_>, text: &str, draft: &mut Draft<'_>) -> Vocabulary {
    let mut symbols = Symbols::new(file);
    for rule in &file.rules {
        let mut alternative = symbols.alternative(rule, draft);
        if let Some(span) = rule.action {
            let action = ItemKind::Action(text[span.range()].to_owned());
            alternative.items.push(Item::new(action, span));
        }
        let rules = &mut draft.syntax.rules;
        if rules.last().is_none_or(|last| last.span != rule.lhs.span) {
            rules.push(syntax::Rule::new(rule.lhs.word.text(), rule.lhs.span));
        }
        if let Some(written) = rules.last_mut() {
            written.alternatives.push(alternative);
        }
    }
    let is_token = |word: &Word<'_>| file.tokens.contains(word) || *word == ERROR && !file.is_jison;
    if let Some(rule) = file.rules.iter().find(|rule| is_token(&rule.lhs.word)) {
        draft.report(ToolProblem::TokenWithRule(rule.lhs.word.text()).at(rule.span));
    }
    for level in &file.levels {
        let members = (level.members.iter())
            .map(|member| (symbols.terminal(&member.word, draft), member.span))
            .collect();
        draft.declare_level(level.associativity, members);
    }
    for alias in &file.aliases {
        let token = symbols.terminal(&alias.token, draft);
        draft
            .declarations
            .aliases
            .push((token, alias.string.clone()));
    }
    draft.start = file.start.clone();
    let generator = &mut draft.declarations.generator;
    generator.keeps_repeats = true;
    generator.error_token = symbols.terminals.get(&ERROR).cloned();
    generator.end_token = symbols.terminals.get(symbols.end).cloned();
    symbols.vocabulary()
}

struct Symbols<'f, 't> {
    file: &'f File<'t>,
    defined: FxHashSet<&'f Word<'t>>,
    aliased: FxHashMap<&'f str, &'f Word<'t>>,
    /// The token with the number 0.
    end: &'f Word<'t>,
    terminals: FxHashMap<Word<'t>, String>,
    /// The texts that terminals have taken.
    texts: FxHashSet<String>,
    /// A name without a precedence, for the rules that are to have none.
    no_precedence: Option<String>,
}

impl<'f, 't> Symbols<'f, 't> {
    fn new(file: &'f File<'t>) -> Symbols<'f, 't> {
        let defined: FxHashSet<_> = file.rules.iter().map(|rule| &rule.lhs.word).collect();
        let used = file.rules.iter().flat_map(|rule| &rule.rhs);
        let undeclared = used.map(|used| &used.word).filter(|w| !defined.contains(w));
        let names = file.tokens.iter().chain(undeclared).filter_map(Word::name);
        let texts: FxHashSet<String> = names.map(str::to_owned).collect();
        let mut free_name = "NONE".to_owned();
        while texts.contains(&free_name) {
            free_name.push('_');
        }
        let end = file.numbers.iter().find(|token| token.number == 0);
        Symbols {
            file,
            defined,
            aliased: (file.aliases.iter())
                .map(|alias| (alias.string.as_str(), &alias.token))
                .collect(),
            end: end.map_or(&END, |end| &end.token),
            terminals: FxHashMap::default(),
            texts,
            no_precedence: file.needs_prec.then_some(free_name),
        }
    }

    fn alternative(&mut self, rule: &Rule<'t>, draft: &mut Draft<'_>) -> Alternative {
        let mut items = Vec::with_capacity(rule.rhs.len() + 1);
        for (index, symbol) in rule.rhs.iter().enumerate() {
            let is_inner = rule.rhs[index + 1..]
                .iter()
                .any(|w| !matches!(w.word, Word::Action(_)));
            if is_inner && self.meaning(&symbol.word) == *self.end {
                draft.report(ToolProblem::EndTokenAsTerminal.at(symbol.span));
            }
            items.push(Item::new(self.item(symbol, draft), symbol.span));
        }
        let stated = rule.precedence_of.as_ref();
        let stated = stated.map(|token| self.terminal(token, draft));
        Alternative {
            items,
            precedence_of: stated.or(self.no_precedence.clone()),
            span: rule.span,
        }
    }

    fn item(&mut self, symbol: &Written<'t>, draft: &mut Draft<'_>) -> ItemKind {
        let word = &symbol.word;
        if self.defined.contains(word) {
            return ItemKind::Nonterminal(word.text());
        }
        let is_declared = self.file.tokens.contains(word) || [ERROR, END, UNDEFINED].contains(word);
        let is_new = !self.terminals.contains_key(word);
        if word.name().is_some() && is_new && !is_declared && !self.file.is_jison {
            draft.report(undeclared(symbol, &self.file.rules));
        }
        ItemKind::Terminal(self.terminal(word, draft))
    }

    fn meaning(&self, word: &Word<'t>) -> Word<'t> {
        match word {
            Word::String(string) => self
                .aliased
                .get(string.as_str())
                .map_or(word, |w| w)
                .clone(),
            _ if *word == END => self.end.clone(),
            _ => word.clone(),
        }
    }

    /// Gives each terminal a text of its own. A literal that would pass for another token keeps
    /// its quotes.
    fn terminal(&mut self, word: &Word<'t>, draft: &mut Draft<'_>) -> String {
        let word = self.meaning(word);
        if let Some(known) = self.terminals.get(&word) {
            return known.clone();
        }
        let mut text = word.text();
        let is_free = self.texts.insert(text.clone());
        if !is_free && word.name().is_none() && !self.file.is_jison {
            let mark = if matches!(word, Word::String(_)) {
                '"'
            } else {
                '\''
            };
            let quoted = format!("{mark}{text}{mark}");
            let spelling = std::mem::replace(&mut text, quoted);
            draft.declarations.aliases.push((text.clone(), spelling));
        }
        if word.name().is_none() && !self.file.is_jison {
            draft.declarations.declare_keyword(&text);
        }
        self.terminals.insert(word, text.clone());
        text
    }

    fn vocabulary(&self) -> Vocabulary {
        let mut vocabulary = Vocabulary::default();
        let prefix = self.file.token_prefix;
        let tokens = self.file.tokens.iter().chain(self.terminals.keys());
        for name in tokens.filter(|&word| *word != ERROR).filter_map(Word::name) {
            vocabulary.add_name(name, name);
            vocabulary.add_name(&format!("{prefix}{name}"), name);
        }
        for (word, terminal) in &self.terminals {
            if self.file.is_jison {
                vocabulary.add_name(&word.text(), terminal);
            }
            if (self.file.is_jison || matches!(word, Word::Character(_)))
                && let Ok(character) = word.text().parse::<char>()
            {
                vocabulary.add_number(u32::from(character).into(), terminal);
            }
        }
        for numbered in &self.file.numbers {
            vocabulary.add_number(numbered.number, &numbered.token.text());
        }
        vocabulary
    }
}

fn undeclared(symbol: &Written<'_>, rules: &[Rule<'_>]) -> Finding {
    let names = rules
        .iter()
        .take(5000)
        .filter_map(|rule| rule.lhs.word.name());
    let name = symbol.word.text();
    let meant = closest(&name, names).map(str::to_owned);
    ToolProblem::Undeclared { name, meant }.at(symbol.span)
}
