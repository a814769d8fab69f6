//! From rules as they were written to plain productions.
//!
//! A repetition becomes a tail, `A_rep -> x A_rep | ε`. That keeps an LL(1) grammar LL(1), and the
//! operator tree folds a tail to the left. Equal constructs share one helper.

use super::syntax::{Alternative, ItemKind, Repeat, Rule, Syntax};
use crate::base::diagnostic::Span;
use crate::base::limits::{Budget, Exceeded, Limit, Limits};
use crate::grammar::{Builder, Nonterminal, Production, Symbol};
use rustc_hash::FxHashMap;

type Side = Vec<Symbol>;

pub(super) fn lower(syntax: &Syntax, limits: &Limits) -> Result<Builder, Exceeded> {
    let mut lowering = Lowering {
        builder: Builder::default(),
        helpers: FxHashMap::default(),
        waiting: Vec::new(),
        size: limits.budget(Limit::GrammarSize),
    };
    // No helper may take a name that the file uses further down.
    for rule in &syntax.rules {
        lowering.builder.nonterminal(&rule.name);
    }
    for item in syntax.items() {
        lowering.symbol(&item.kind);
    }
    for rule in &syntax.rules {
        lowering.rule(rule)?;
    }
    Ok(lowering.builder)
}

struct Lowering {
    builder: Builder,
    helpers: FxHashMap<(Vec<Side>, Repeat), Nonterminal>,
    /// Productions of the current rule's helpers. They go after the rule's own.
    waiting: Vec<Production>,
    size: Budget,
}

/// What a group has become.
#[derive(Clone, Default)]
struct Lowered {
    /// Whether an alternative is just this group, which then needs no helper.
    is_whole: bool,
    is_part: bool,
    as_whole: Vec<Production>,
    as_part: Side,
}

/// The group that is all of an alternative, if it can be spread out in its place.
fn whole_group(rule: &Rule, alternative: &Alternative) -> Option<usize> {
    let mut elements = alternative.elements();
    let (Some(&ItemKind::Group(index)), None) = (elements.next(), elements.next()) else {
        return None;
    };
    let repeats = !matches!(rule.groups[index].repeat, Repeat::Once | Repeat::Optional);
    (!repeats && alternative.precedence_of.is_none()).then_some(index)
}

fn mark_uses(rule: &Rule, alternatives: &[Alternative], groups: &mut [Lowered]) {
    for alternative in alternatives {
        if let Some(index) = whole_group(rule, alternative) {
            groups[index].is_whole = true;
            continue;
        }
        for element in alternative.elements() {
            if let ItemKind::Group(index) = element {
                groups[*index].is_part = true;
            }
        }
    }
}

impl Lowering {
    fn symbol(&mut self, kind: &ItemKind) -> Option<Symbol> {
        match kind {
            ItemKind::Terminal(text) => Some(self.builder.terminal(text).into()),
            ItemKind::Nonterminal(name) => Some(self.builder.nonterminal(name).into()),
            ItemKind::Group(_) | ItemKind::Action(_) => None,
        }
    }

    fn rule(&mut self, rule: &Rule) -> Result<(), Exceeded> {
        let owner = self.builder.nonterminal(&rule.name);
        let mut groups = vec![Lowered::default(); rule.groups.len()];
        mark_uses(rule, &rule.alternatives, &mut groups);
        for (index, group) in rule.groups.iter().enumerate().rev() {
            if groups[index].is_whole || groups[index].is_part {
                mark_uses(rule, &group.alternatives, &mut groups);
            }
        }
        for (index, group) in rule.groups.iter().enumerate() {
            let productions = self.productions(owner, rule, &group.alternatives, &groups)?;
            if groups[index].is_part {
                let span = productions.first().map_or(rule.span, |first| first.span);
                let sides = productions.iter().map(|production| production.rhs.clone());
                groups[index].as_part = self.part(owner, sides.collect(), group.repeat, span)?;
            }
            groups[index].as_whole = productions;
        }
        let productions = self.productions(owner, rule, &rule.alternatives, &groups)?;
        self.builder.productions.extend(productions);
        self.builder.productions.append(&mut self.waiting);
        Ok(())
    }

    fn productions(
        &mut self,
        owner: Nonterminal,
        rule: &Rule,
        alternatives: &[Alternative],
        groups: &[Lowered],
    ) -> Result<Vec<Production>, Exceeded> {
        let mut productions = Vec::with_capacity(alternatives.len());
        for alternative in alternatives {
            let mut production = Production::new(owner, Vec::new());
            production.span = alternative.span;
            if let Some(index) = whole_group(rule, alternative) {
                for inner in &groups[index].as_whole {
                    self.size.spend(inner.rhs.len() + 1)?;
                    productions.push(inner.clone());
                }
                if rule.groups[index].repeat == Repeat::Optional {
                    productions.push(production);
                }
                continue;
            }
            for element in alternative.elements() {
                match element {
                    ItemKind::Group(index) => production.rhs.extend(&groups[*index].as_part),
                    _ => production.rhs.extend(self.symbol(element)),
                }
            }
            self.size.spend(production.rhs.len() + 1)?;
            production.precedence_of = alternative.precedence_of.clone();
            productions.push(production);
        }
        Ok(productions)
    }

    /// The symbols that stand for a group inside a longer right side.
    fn part(
        &mut self,
        owner: Nonterminal,
        sides: Vec<Side>,
        repeat: Repeat,
        span: Span,
    ) -> Result<Side, Exceeded> {
        let mut symbols = Vec::new();
        if matches!(repeat, Repeat::Once | Repeat::OneOrMore) {
            match &sides[..] {
                [only] => symbols.extend(only),
                _ => symbols.push(self.helper(owner, sides.clone(), Repeat::Once, span)?),
            }
        }
        match repeat {
            Repeat::Once => {}
            Repeat::Optional => symbols.push(self.helper(owner, sides, repeat, span)?),
            Repeat::ZeroOrMore | Repeat::OneOrMore => {
                symbols.push(self.helper(owner, sides, Repeat::ZeroOrMore, span)?)
            }
        }
        Ok(symbols)
    }

    fn helper(
        &mut self,
        owner: Nonterminal,
        mut sides: Vec<Side>,
        repeat: Repeat,
        span: Span,
    ) -> Result<Symbol, Exceeded> {
        if repeat != Repeat::Once {
            sides.retain(|side| !side.is_empty());
        }
        let construct = (sides, repeat);
        if let Some(&known) = self.helpers.get(&construct) {
            return Ok(known.into());
        }
        let suffix = match repeat {
            Repeat::Once => "group",
            Repeat::Optional => "opt",
            Repeat::ZeroOrMore | Repeat::OneOrMore => "rep",
        };
        let stem = format!("{}_{suffix}", self.builder.name(owner));
        let helper = self.builder.fresh_nonterminal(|attempt| match attempt {
            0 => stem.clone(),
            _ => format!("{stem}{}", attempt + 1),
        });
        let mut sides = construct.0.clone();
        if repeat == Repeat::ZeroOrMore {
            for side in &mut sides {
                side.push(helper.into());
            }
        }
        if repeat != Repeat::Once {
            sides.push(Vec::new());
        }
        for side in sides {
            self.size.spend(1)?;
            self.waiting.push(Production {
                span,
                ..Production::new(helper, side)
            });
        }
        self.helpers.insert(construct, helper);
        Ok(helper.into())
    }
}
