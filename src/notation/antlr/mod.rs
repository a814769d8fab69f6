//! ANTLR 4 grammars (Parr, "The Definitive ANTLR 4 Reference", chapters 14 and 15).

mod syntax;
mod tokens;

use super::ReadOptions;
use super::draft::Draft;
use super::ebnf::{Alternative, Item, Repeat};
use super::scanner::Scanner;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Associativity, Symbol};
use crate::limits::with_stack;
use crate::words::{closest, code};
use rustc_hash::{FxHashMap, FxHashSet};
use syntax::{Choice, Element, Rule};

pub(super) fn has_header(text: &str) -> bool {
    syntax::header(&mut Scanner::new(text))
}

pub(super) fn read(text: &str, options: &ReadOptions, draft: &mut Draft<'_>) {
    let rules = syntax::rules(text, draft);
    let parser_rules: Vec<&Rule<'_>> = rules.iter().filter(|rule| !rule.is_token()).collect();
    if parser_rules.is_empty() && !rules.is_empty() {
        return draft.report(
            Diagnostic::error("this grammar has only token rules")
                .at(rules[0].span)
                .hint("give the parser grammar that uses them"),
        );
    }
    let mut lowering = Lowering::new(&rules, draft);
    let lowered: Vec<Vec<Alternative>> = parser_rules
        .iter()
        .map(|rule| lowering.rule(rule))
        .collect();
    let Lowering {
        named,
        ends_input,
        literals,
        ..
    } = lowering;
    for (rule, alternatives) in parser_rules.iter().zip(lowered) {
        let lhs = draft.builder.nonterminal(rule.name);
        draft.add_rule(lhs, alternatives);
    }
    tokens::declare(&rules, |name| named.contains(name), draft);
    if rules.iter().any(|rule| rule.ignores_case) {
        for literal in literals
            .into_iter()
            .filter(|literal| literal.contains(char::is_alphabetic))
        {
            let regex = format!("(?i){}", regex_syntax::escape(&literal));
            draft.builder.declarations.tokens.insert(
                0,
                crate::grammar::TokenRule {
                    terminal: Some(literal),
                    regex,
                },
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
        first_whole.filter(|whole| whole.0 != parser_rules[0].name && options.start.is_none())
    {
        draft.guess(
            format!("took {name} as the start symbol, as its rule ends in EOF"),
            "--start SYMBOL",
        );
        draft.start = Some((name.to_owned(), span));
    }
}

struct Lowering<'r, 'd, 'l> {
    rules: &'r [Rule<'r>],
    draft: &'d mut Draft<'l>,
    /// The token rules that are just one literal, by that literal.
    token_of: FxHashMap<&'r str, &'r str>,
    /// The rules and tokens that parser rules name.
    named: FxHashSet<&'r str>,
    /// The literals that no token rule defines.
    literals: Vec<String>,
    ends_input: Vec<(&'r str, Span)>,
    current: &'r str,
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
    fn new(rules: &'r [Rule<'r>], draft: &'d mut Draft<'l>) -> Self {
        let mut token_of = FxHashMap::default();
        for rule in rules
            .iter()
            .rev()
            .filter(|rule| rule.is_token() && !rule.is_fragment && !rule.is_in_other_mode)
        {
            if let [choice] = &rule.choices[..]
                && let [Element::Literal(text)] = &choice.elements[..]
            {
                token_of.insert(text.as_str(), rule.name);
            }
        }
        let (mut named, mut literals) = (FxHashSet::default(), Vec::new());
        for rule in rules.iter().filter(|rule| !rule.is_token()) {
            draft.builder.nonterminal(rule.name);
            for element in rule.choices.iter().flat_map(|choice| &choice.elements) {
                visit(element, &mut |element| match element {
                    Element::Name(name, _) => drop(named.insert(*name)),
                    Element::Literal(text)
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
        }
    }

    fn rule(&mut self, rule: &'r Rule<'r>) -> Vec<Alternative> {
        self.current = rule.name;
        let own = Symbol::from(self.draft.builder.nonterminal(rule.name));
        let is_own =
            |item: Option<&Item>| matches!(item, Some(Item::Symbol(symbol)) if *symbol == own);
        let alternatives = self.choices(&rule.choices);
        if !alternatives
            .iter()
            .any(|alternative| is_own(alternative.items.first()))
            || !alternatives
                .iter()
                .any(|alternative| is_own(alternative.items.last()))
        {
            return alternatives;
        }
        // In a left-recursive rule an earlier alternative binds more tightly.
        let mut ordered: Vec<Vec<Alternative>> = Vec::new();
        for (index, (alternative, choice)) in alternatives
            .into_iter()
            .zip(&rule.choices)
            .enumerate()
            .rev()
        {
            let (is_open_left, is_open_right) = (
                is_own(alternative.items.first()),
                is_own(alternative.items.last()),
            );
            let mut spread = if is_open_left || is_open_right {
                spread_operator(alternative, usize::from(is_open_left))
            } else {
                vec![alternative]
            };
            let operator = |alternative: &Alternative| match alternative.items.get(1) {
                Some(Item::Symbol(symbol @ Symbol::Terminal(_))) if is_open_left => {
                    Some(self.draft.builder.name(*symbol).to_owned())
                }
                _ => None,
            };
            let is_new = |name: &String| self.draft.builder.declarations.precedence(name).is_none();
            let mut members: Vec<String> =
                spread.iter().filter_map(operator).filter(is_new).collect();
            let is_plain_infix = |alternative: &Alternative| {
                alternative.items.len() == 3
                    && operator(alternative).is_some_and(|name| members.contains(&name))
            };
            if is_open_right && !spread.iter().all(is_plain_infix) {
                let marker = format!("{}_{}", rule.name.to_uppercase(), index + 1);
                spread
                    .iter_mut()
                    .for_each(|alternative| alternative.precedence_of = Some(marker.clone()));
                members.push(marker);
            }
            if !members.is_empty() {
                let associativity = if choice.is_right_associative {
                    Associativity::Right
                } else {
                    Associativity::Left
                };
                self.draft.declare_level(
                    associativity,
                    members
                        .into_iter()
                        .map(|name| (name, choice.span))
                        .collect(),
                );
            }
            ordered.push(spread);
        }
        ordered.into_iter().rev().flatten().collect()
    }

    fn choices(&mut self, choices: &'r [Choice<'r>]) -> Vec<Alternative> {
        let mut lower = |choice: &'r Choice<'r>| {
            Alternative::new(
                choice
                    .elements
                    .iter()
                    .filter_map(|element| with_stack(|| self.item(element, choice.span)))
                    .collect(),
                choice.span,
            )
        };
        choices.iter().map(&mut lower).collect()
    }

    fn item(&mut self, element: &'r Element<'r>, span: Span) -> Option<Item> {
        Some(match element {
            Element::Name("EOF", span) => {
                self.ends_input.push((self.current, *span));
                if self.named.contains(self.current) {
                    self.draft.report(
                        Diagnostic::warning(
                            "this EOF is read as ε, so the rule also matches before the end of the input",
                        )
                        .at(*span),
                    );
                }
                return None;
            }
            Element::Name(name, span) if !name.starts_with(char::is_uppercase) => {
                if self.draft.builder.find_nonterminal(name).is_none() {
                    let hint = closest(name, self.rules.iter().map(|rule| rule.name))
                        .map_or("add a rule for it".to_owned(), |meant| {
                            format!("did you mean {}?", code(meant))
                        });
                    self.draft.report(
                        Diagnostic::warning(format!("{} has no rule in this file", code(name)))
                            .at(*span)
                            .hint(hint),
                    );
                }
                Item::Symbol(self.draft.builder.nonterminal(name).into())
            }
            Element::Name(..) | Element::Literal(_) => {
                Item::Symbol(self.draft.builder.terminal(self.token(element)?).into())
            }
            Element::Group(choices) => Item::Group(self.choices(choices), Repeat::Once),
            Element::Repeated {
                element, repeat, ..
            } => self.item(element, span)?.repeated(*repeat, span),
            Element::Any(span) => self.any_token(&[], *span),
            Element::Not(inner, span) => {
                let mut excluded = Vec::new();
                visit(inner, &mut |element| excluded.extend(self.token(element)));
                self.any_token(&excluded, *span)
            }
            Element::Range(..) | Element::Set(_) => {
                self.draft.report(
                    Diagnostic::error("a parser rule cannot hold a range of characters")
                        .at(span)
                        .hint("move it to a token rule"),
                );
                return None;
            }
        })
    }

    /// A token has the name of its rule, unless the parser rules only ever write its literal.
    fn token(&self, element: &'r Element<'r>) -> Option<&'r str> {
        match element {
            Element::Name(name, _) => Some(name),
            Element::Literal(text) => Some(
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
            [Choice { elements, .. }] if matches!(elements[..], [Element::Literal(_)]) => {
                self.token(&elements[0]).unwrap_or(rule.name)
            }
            _ => rule.name,
        };
        let names: Vec<String> = self
            .rules
            .iter()
            .filter(is_visible)
            .map(by_use)
            .map(str::to_owned)
            .chain(self.literals.iter().cloned())
            .collect();
        self.draft.count_symbols(names.len());
        let kept = names
            .iter()
            .filter(|name| !excluded.contains(&name.as_str()))
            .take(if self.draft.is_full() { 0 } else { names.len() });
        Item::one_of(
            kept.map(|name| self.draft.builder.terminal(name).into()),
            span,
        )
    }
}

/// `e ('*' | '/') e` as one alternative for each operator, which precedence needs.
fn spread_operator(alternative: Alternative, position: usize) -> Vec<Alternative> {
    let Some(Item::Group(operators, repeat @ (Repeat::Once | Repeat::Optional))) =
        alternative.items.get(position)
    else {
        return vec![alternative];
    };
    let absent = (*repeat == Repeat::Optional).then_some(&[][..]);
    let variants = operators
        .iter()
        .map(|operator| &operator.items[..])
        .chain(absent);
    variants
        .map(|items| {
            Alternative::new(
                [
                    &alternative.items[..position],
                    items,
                    &alternative.items[position + 1..],
                ]
                .concat(),
                alternative.span,
            )
        })
        .collect()
}
