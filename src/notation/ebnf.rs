//! Right sides with groups and repetition, and their lowering to productions.
//!
//! A repetition becomes a tail, `A_rep -> x A_rep | ε`. That keeps an LL(1) grammar LL(1), and the
//! operator tree folds a tail to the left. Equal constructs share one helper.

use super::draft::Draft;
use crate::diagnostic::Span;
use crate::grammar::{Nonterminal, Production, Symbol};
use crate::limits::with_stack;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Repeat {
    Once,
    Optional,
    ZeroOrMore,
    OneOrMore,
}

impl Repeat {
    pub(super) fn from_suffix(suffix: &str) -> Option<Repeat> {
        match suffix {
            "?" => Some(Repeat::Optional),
            "*" => Some(Repeat::ZeroOrMore),
            "+" => Some(Repeat::OneOrMore),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) enum Item {
    Symbol(Symbol),
    Group(Vec<Alternative>, Repeat),
}

impl Item {
    pub(super) fn repeated(self, repeat: Repeat, span: Span) -> Item {
        match self {
            Item::Group(alternatives, Repeat::Once) => Item::Group(alternatives, repeat),
            item => Item::Group(vec![Alternative::new(vec![item], span)], repeat),
        }
    }

    pub(super) fn one_of(symbols: impl IntoIterator<Item = Symbol>, span: Span) -> Item {
        let alternatives = symbols
            .into_iter()
            .map(|symbol| Alternative::new(vec![Item::Symbol(symbol)], span));
        Item::Group(alternatives.collect(), Repeat::Once)
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Alternative {
    pub items: Vec<Item>,
    pub precedence_of: Option<String>,
    pub span: Span,
}

impl Alternative {
    pub(super) fn new(items: Vec<Item>, span: Span) -> Alternative {
        Alternative {
            items,
            precedence_of: None,
            span,
        }
    }
}

#[derive(Default)]
pub(super) struct Helpers {
    known: FxHashMap<(Vec<Vec<Symbol>>, Repeat), Nonterminal>,
    /// Productions of the current rule's helpers. They go after the rule's own.
    waiting: Vec<Production>,
}

impl Draft<'_> {
    /// Adds a rule. All names of the file must be known to the builder, so that no helper takes one.
    pub(super) fn add_rule(&mut self, lhs: Nonterminal, alternatives: Vec<Alternative>) {
        for production in self.lower_alternatives(lhs, alternatives) {
            self.add(production);
        }
        self.builder.productions.append(&mut self.helpers.waiting);
    }

    fn lower_alternatives(
        &mut self,
        owner: Nonterminal,
        alternatives: Vec<Alternative>,
    ) -> Vec<Production> {
        let mut productions = Vec::with_capacity(alternatives.len());
        for Alternative {
            mut items,
            precedence_of,
            span,
        } in alternatives
        {
            // A group that is a whole alternative needs no helper.
            if let [Item::Group(inner, repeat @ (Repeat::Once | Repeat::Optional))] = &mut items[..]
                && precedence_of.is_none()
            {
                productions.extend(with_stack(|| {
                    self.lower_alternatives(owner, std::mem::take(inner))
                }));
                if *repeat == Repeat::Optional {
                    productions.push(Production {
                        span,
                        ..Production::new(owner, Vec::new())
                    });
                }
                continue;
            }
            let mut rhs = Vec::with_capacity(items.len());
            for item in items {
                match item {
                    Item::Symbol(symbol) => rhs.push(symbol),
                    Item::Group(inner, repeat) => {
                        with_stack(|| self.lower_group(owner, inner, repeat, span, &mut rhs))
                    }
                }
            }
            productions.push(Production {
                lhs: owner,
                rhs,
                precedence_of,
                span,
            });
        }
        productions
    }

    fn lower_group(
        &mut self,
        owner: Nonterminal,
        inner: Vec<Alternative>,
        repeat: Repeat,
        span: Span,
        rhs: &mut Vec<Symbol>,
    ) {
        let sides: Vec<Vec<Symbol>> = self
            .lower_alternatives(owner, inner)
            .into_iter()
            .map(|production| production.rhs)
            .collect();
        if matches!(repeat, Repeat::Once | Repeat::OneOrMore) {
            match &sides[..] {
                [only] => rhs.extend(only),
                _ => rhs.push(self.helper(owner, sides.clone(), Repeat::Once, span)),
            }
        }
        match repeat {
            Repeat::Once => {}
            Repeat::Optional => rhs.push(self.helper(owner, sides, repeat, span)),
            Repeat::ZeroOrMore | Repeat::OneOrMore => {
                rhs.push(self.helper(owner, sides, Repeat::ZeroOrMore, span))
            }
        }
    }

    fn helper(
        &mut self,
        owner: Nonterminal,
        mut sides: Vec<Vec<Symbol>>,
        repeat: Repeat,
        span: Span,
    ) -> Symbol {
        if repeat != Repeat::Once {
            sides.retain(|side| !side.is_empty());
        }
        let key = (sides, repeat);
        if let Some(&known) = self.helpers.known.get(&key) {
            return known.into();
        }
        if self.is_full() {
            return owner.into();
        }
        let suffix = match repeat {
            Repeat::Once => "group",
            Repeat::Optional => "opt",
            Repeat::ZeroOrMore | Repeat::OneOrMore => "rep",
        };
        let stem = format!("{}_{suffix}", self.builder.name(owner));
        let helper = self.builder.fresh_nonterminal(|n| {
            if n == 0 {
                stem.clone()
            } else {
                format!("{stem}{}", n + 1)
            }
        });
        let again = (repeat == Repeat::ZeroOrMore).then_some(Symbol::from(helper));
        let filled = key
            .0
            .iter()
            .map(|side| side.iter().copied().chain(again).collect::<Vec<Symbol>>());
        for rhs in filled.chain((repeat != Repeat::Once).then(Vec::new)) {
            self.count_symbols(rhs.len() + 1);
            self.helpers.waiting.push(Production {
                span,
                ..Production::new(helper, rhs)
            });
        }
        self.helpers.known.insert(key, helper);
        helper.into()
    }
}
