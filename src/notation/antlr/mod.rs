//! ANTLR 4 grammars (Parr, "The Definitive ANTLR 4 Reference", chapters 14 and 15).

mod ranking;
mod syntax;
mod tokens;

use super::draft::{Draft, Start};
use super::guess::Guess;
use super::scanner::{Comments, Scanner};
use super::syntax::{self as written, Alternative, Item, ItemKind, Repeat};
use crate::base::diagnostic::Span;
use crate::base::limits::with_stack;
use crate::base::text::closest;
use crate::notation::problem::{Placed, ToolProblem};
use rustc_hash::{FxHashMap, FxHashSet};
use syntax::{Choice, Element, Rule};

pub(super) fn has_header(text: &str) -> bool {
    syntax::header(&mut Scanner::new(text, &Comments::default()))
}

pub(super) fn read(text: &str, draft: &mut Draft<'_>) {
    let comments = Comments::default();
    let rules = syntax::rules(Scanner::new(text, &comments), draft);
    comments.keep_as_remarks(text, draft);
    let parser_rules: Vec<&Rule<'_>> = rules.iter().filter(|rule| !rule.is_token()).collect();
    if parser_rules.is_empty() && !rules.is_empty() {
        return draft.report(ToolProblem::OnlyTokenRules.at(rules[0].span));
    }
    let mut lowering = Lowering::new(text, &rules, draft);
    for rule in &parser_rules {
        lowering.rule(rule);
    }
    let Lowering {
        named,
        ends_input,
        literals,
        ..
    } = lowering;
    tokens::declare(&rules, |name| named.contains(name), draft);
    if rules.iter().any(|rule| rule.ignores_case) {
        for literal in literals
            .into_iter()
            .filter(|literal| literal.contains(char::is_alphabetic))
        {
            let regex = format!("(?i){}", regex_syntax::escape(&literal));
            draft.declarations.tokens.insert(
                0,
                crate::grammar::TokenRule::new(regex, crate::grammar::Effect::Token(literal)),
            );
        }
    }
    // ANTLR has no start rule, but one that ends in EOF is meant as one.
    let is_used = |name: &str| named.contains(name);
    let first_whole = ends_input.first().filter(|_| {
        parser_rules
            .first()
            .is_some_and(|first| is_used(first.name))
    });
    if let Some(&(name, span)) =
        first_whole.filter(|whole| whole.0 != parser_rules[0].name && draft.options.start.is_none())
    {
        draft.guess(Guess::StartAtMarker {
            name: name.to_owned(),
            marker: "EOF",
        });
        draft.start = Some(Start::new(name, span));
    }
}

struct Lowering<'r, 'd, 'l> {
    text: &'r str,
    rules: &'r [Rule<'r>],
    defined: FxHashSet<&'r str>,
    draft: &'d mut Draft<'l>,
    /// The token rules that are just one literal, by that literal.
    token_of: FxHashMap<&'r str, &'r str>,
    /// The rules and tokens that parser rules name.
    named: FxHashSet<&'r str>,
    /// The literals that no token rule defines.
    literals: Vec<String>,
    ends_input: Vec<(&'r str, Span)>,
    current: &'r str,
    /// What has been made of the current rule.
    written: written::Rule,
}

fn visit<'r>(element: &'r Element<'r>, each: &mut impl FnMut(&'r Element<'r>)) {
    each(element);
    match element {
        Element::Not(inner, _) | Element::Repeated { element: inner, .. } => {
            with_stack(|| visit(inner, each))
        }
        Element::Group(choices) => choices
            .iter()
            .flat_map(|choice| &choice.elements)
            .for_each(|inner| with_stack(|| visit(inner, each))),
        _ => {}
    }
}

impl<'r, 'd, 'l> Lowering<'r, 'd, 'l> {
    fn new(text: &'r str, rules: &'r [Rule<'r>], draft: &'d mut Draft<'l>) -> Self {
        let mut token_of = FxHashMap::default();
        for rule in rules
            .iter()
            .rev()
            .filter(|rule| rule.is_token() && !rule.is_fragment && !rule.is_in_other_mode)
        {
            if let [choice] = &rule.choices[..]
                && let [Element::Literal(text, _)] = &choice.elements[..]
            {
                token_of.insert(text.as_str(), rule.name);
            }
        }
        let (mut named, mut literals) = (FxHashSet::default(), Vec::new());
        for rule in rules.iter().filter(|rule| !rule.is_token()) {
            for element in rule.choices.iter().flat_map(|choice| &choice.elements) {
                visit(element, &mut |element| match element {
                    Element::Name(name, _) => drop(named.insert(*name)),
                    Element::Literal(text, _)
                        if !token_of.contains_key(text.as_str()) && !literals.contains(text) =>
                    {
                        literals.push(text.clone())
                    }
                    _ => {}
                });
            }
        }
        Lowering {
            rules,
            draft,
            token_of,
            named,
            literals,
            ends_input: Vec::new(),
            current: "",
            written: written::Rule::new("", Span::default()),
            text,
            defined: rules.iter().map(|rule| rule.name).collect(),
        }
    }

    fn rule(&mut self, rule: &'r Rule<'r>) {
        self.current = rule.name;
        self.written = written::Rule::new(rule.name, rule.span);
        let alternatives = self.choices(&rule.choices);
        let is_right = |choice: &Choice<'_>| choice.is_right_associative;
        let right: Vec<bool> = rule.choices.iter().map(is_right).collect();
        self.written.alternatives =
            ranking::ranked_alternatives(self.draft, &mut self.written, alternatives, &right);
        self.draft.syntax.rules.push(self.written.clone());
    }

    fn choices(&mut self, choices: &'r [Choice<'r>]) -> Vec<Alternative> {
        let mut alternatives = Vec::new();
        for choice in choices {
            let mut items = Vec::new();
            for element in &choice.elements {
                items.extend(with_stack(|| self.item(element, choice.span)));
            }
            for &span in &choice.actions {
                let code = self.text[span.range()].to_owned();
                let position = items.partition_point(|item| item.span < span);
                items.insert(position, Item::new(ItemKind::Action(code), span));
            }
            let span = items
                .iter()
                .fold(choice.span, |span, item| span.to(item.span));
            alternatives.push(Alternative::new(items, span));
        }
        alternatives
    }

    fn item(&mut self, element: &'r Element<'r>, span: Span) -> Option<Item> {
        Some(match element {
            Element::Name("EOF", span) => {
                self.ends_input.push((self.current, *span));
                if self.named.contains(self.current) {
                    self.draft.report(ToolProblem::InnerEof.at(*span));
                }
                return None;
            }
            Element::Name(name, span) if !name.starts_with(char::is_uppercase) => {
                if self.defined.insert(name) {
                    let meant =
                        closest(name, self.rules.iter().map(|rule| rule.name)).map(str::to_owned);
                    self.draft.report(
                        ToolProblem::NoRuleHere {
                            name: (*name).to_owned(),
                            meant,
                        }
                        .at(*span),
                    );
                }
                Item::new(ItemKind::Nonterminal((*name).to_owned()), *span)
            }
            Element::Name(_, span) | Element::Literal(_, span) => {
                Item::new(ItemKind::Terminal(self.token(element)?.to_owned()), *span)
            }
            Element::Group(choices) => {
                let alternatives = self.choices(choices);
                let span = alternatives.first()?.span.to(alternatives.last()?.span);
                self.written.group(alternatives, Repeat::Once, span)
            }
            Element::Repeated {
                element,
                repeat,
                is_greedy,
            } => {
                let item = self.item(element, span)?;
                let item = self.written.repeated(item, *repeat);
                if let ItemKind::Group(index) = item.kind {
                    self.written.groups[index].is_lazy = !is_greedy;
                }
                item
            }
            Element::Any(span) => self.any_token(&[], *span),
            Element::Not(inner, span) => {
                let mut excluded = Vec::new();
                visit(inner, &mut |element| excluded.extend(self.token(element)));
                self.any_token(&excluded, *span)
            }
            Element::Range(..) | Element::Set(_) => {
                self.draft.report(ToolProblem::RangeInParserRule.at(span));
                return None;
            }
        })
    }

    /// A token has the name of its rule, unless the parser rules only ever write its literal.
    fn token(&self, element: &'r Element<'r>) -> Option<&'r str> {
        match element {
            Element::Name(name, _) => Some(name),
            Element::Literal(text, _) => Some(
                self.token_of
                    .get(text.as_str())
                    .copied()
                    .filter(|name| {
                        self.named.contains(name) || self.rules.iter().any(|rule| rule.ignores_case)
                    })
                    .unwrap_or(text),
            ),
            _ => None,
        }
    }

    fn any_token(&mut self, excluded: &[&str], span: Span) -> Item {
        let is_visible = |rule: &&Rule<'_>| {
            rule.is_token()
                && !rule.is_fragment
                && rule.choices.iter().all(|choice| {
                    choice
                        .commands
                        .iter()
                        .all(|command| command.0.ends_with("Mode"))
                })
        };
        let by_use = |rule: &'r Rule<'r>| match &rule.choices[..] {
            [Choice { elements, .. }] if matches!(elements[..], [Element::Literal(_, _)]) => {
                self.token(&elements[0]).unwrap_or(rule.name)
            }
            _ => rule.name,
        };
        let mut names: Vec<String> = self
            .rules
            .iter()
            .filter(is_visible)
            .map(by_use)
            .map(str::to_owned)
            .chain(self.literals.iter().cloned())
            .collect();
        if !self.draft.has_room_for(names.len()) {
            names.clear();
        }
        names.retain(|name| !excluded.contains(&name.as_str()));
        self.written.one_of(names, span)
    }
}
