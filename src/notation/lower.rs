//! From rules as they were written to plain productions.
//!
//! A repetition becomes a tail, `A_rep -> x A_rep | ε`. That keeps an LL(1) grammar LL(1), and the
//! operator tree folds a tail to the left. Equal constructs share one helper. The ε of a lazy
//! loop or option comes first, as that is the order in which ANTLR tries the productions.

use super::syntax::{Alternative, ItemKind, Repeat, Rule, Syntax};
use crate::base::diagnostic::Span;
use crate::base::limits::{Budget, Exceeded, Limit, Limits};
use crate::grammar::{BindingPowers, Builder, Nonterminal, Production, Symbol};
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

/// A new nonterminal with this name, and a number if that is taken.
pub(super) fn fresh_helper(builder: &mut Builder, stem: &str) -> Nonterminal {
    builder.fresh_nonterminal(|attempt| match attempt {
        0 => stem.to_owned(),
        _ => format!("{stem}{}", attempt + 1),
    })
}

struct Lowering {
    builder: Builder,
    helpers: FxHashMap<Construct, Nonterminal>,
    /// Productions of the current rule's helpers. They go after the rule's own.
    waiting: Vec<Production>,
    size: Budget,
}

/// A group, with its alternatives lowered.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Construct {
    sides: Vec<Side>,
    repeat: Repeat,
    is_lazy: bool,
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
        self.builder.is_ordered |= rule.is_ordered;
        let mut groups = vec![Lowered::default(); rule.groups.len()];
        mark_uses(rule, &rule.alternatives, &mut groups);
        for (index, group) in rule.groups.iter().enumerate().rev() {
            if groups[index].is_whole || groups[index].is_part {
                mark_uses(rule, &group.alternatives, &mut groups);
            }
        }
        for (index, group) in rule.groups.iter().enumerate() {
            let productions = self.productions(owner, rule, &group.alternatives, &[], &groups)?;
            if groups[index].is_part {
                let span = productions.first().map_or(rule.span, |first| first.span);
                let sides = productions.iter().map(|production| production.rhs.clone());
                let construct = Construct {
                    sides: sides.collect(),
                    repeat: group.repeat,
                    is_lazy: group.is_lazy,
                };
                groups[index].as_part = self.part(owner, construct, span)?;
            }
            groups[index].as_whole = productions;
        }
        let productions =
            self.productions(owner, rule, &rule.alternatives, &rule.powers, &groups)?;
        self.builder.productions.extend(productions);
        self.builder.productions.append(&mut self.waiting);
        Ok(())
    }

    fn productions(
        &mut self,
        owner: Nonterminal,
        rule: &Rule,
        alternatives: &[Alternative],
        powers: &[BindingPowers],
        groups: &[Lowered],
    ) -> Result<Vec<Production>, Exceeded> {
        let mut productions = Vec::with_capacity(alternatives.len());
        for (at, alternative) in alternatives.iter().enumerate() {
            let mut production = Production::new(owner, Vec::new());
            production.powers = powers.get(at).copied().unwrap_or_default();
            production.span = alternative.span;
            production.lhs_span = rule.span;
            production.is_of_helper = rule.is_helper;
            if let Some(index) = whole_group(rule, alternative) {
                let first = productions.len();
                for inner in &groups[index].as_whole {
                    self.size.spend(inner.rhs.len() + 1)?;
                    productions.push(inner.clone());
                }
                let group = &rule.groups[index];
                match group.repeat {
                    Repeat::Optional if group.is_lazy => productions.insert(first, production),
                    Repeat::Optional => productions.push(production),
                    _ => {}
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
        mut construct: Construct,
        span: Span,
    ) -> Result<Side, Exceeded> {
        let mut symbols = Vec::new();
        if matches!(construct.repeat, Repeat::Once | Repeat::OneOrMore) {
            match &construct.sides[..] {
                [only] => symbols.extend(only),
                sides => {
                    let once = Construct {
                        sides: sides.to_vec(),
                        repeat: Repeat::Once,
                        is_lazy: false,
                    };
                    symbols.push(self.helper(owner, once, span)?);
                }
            }
        }
        if construct.repeat == Repeat::OneOrMore {
            construct.repeat = Repeat::ZeroOrMore;
        }
        if construct.repeat != Repeat::Once {
            symbols.push(self.helper(owner, construct, span)?);
        }
        Ok(symbols)
    }

    fn helper(
        &mut self,
        owner: Nonterminal,
        mut construct: Construct,
        span: Span,
    ) -> Result<Symbol, Exceeded> {
        let repeat = construct.repeat;
        // Where order matters, an option keeps the place of an empty alternative of its own.
        let keeps_empty =
            repeat == Repeat::Optional && self.builder.is_ordered && !construct.is_lazy;
        if repeat != Repeat::Once && !keeps_empty {
            construct.sides.retain(|side| !side.is_empty());
        }
        if let Some(&known) = self.helpers.get(&construct) {
            return Ok(known.into());
        }
        let suffix = match repeat {
            Repeat::Once => "group",
            Repeat::Optional => "opt",
            Repeat::ZeroOrMore | Repeat::OneOrMore => "rep",
        };
        let stem = format!("{}_{suffix}", self.builder.name(owner));
        let helper = fresh_helper(&mut self.builder, &stem);
        let mut sides = construct.sides.clone();
        if repeat == Repeat::ZeroOrMore {
            for side in &mut sides {
                side.push(helper.into());
            }
        }
        if repeat != Repeat::Once && !sides.contains(&Vec::new()) {
            let at = if construct.is_lazy { 0 } else { sides.len() };
            sides.insert(at, Vec::new());
        }
        for side in sides {
            self.size.spend(1)?;
            self.waiting.push(Production {
                span,
                is_of_helper: true,
                ..Production::new(helper, side)
            });
        }
        self.helpers.insert(construct, helper);
        Ok(helper.into())
    }
}
