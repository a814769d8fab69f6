//! Where `EOF` stands in the parser rules.
//!
//! An `EOF` that nothing can follow says only what holds for every grammar here: that the whole
//! input is read. It is left out. Any other stays a terminal.

use super::model::{Choice, EOF, Element, ElementKind, Rule, Unit};
use crate::base::diagnostic::Span;
use crate::notation::syntax::Repeat;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct Ends<'u> {
    /// The rules that something can follow.
    inner: FxHashSet<&'u str>,
    /// The names that can end each rule.
    last: FxHashMap<&'u str, Vec<&'u Element>>,
}

impl<'u> Ends<'u> {
    pub(super) fn new(grammar: &'u Unit) -> Ends<'u> {
        let mut last = FxHashMap::default();
        let mut pending = Vec::new();
        for rule in grammar.parser_rules() {
            let own = last_names(&rule.choices);
            let places: FxHashSet<Span> = own.iter().map(|element| element.span).collect();
            let followed = rule.elements().filter(|it| !places.contains(&it.span));
            pending.extend(followed.filter_map(Element::name));
            last.insert(rule.name.as_str(), own);
        }
        let mut inner = FxHashSet::default();
        while let Some(name) = pending.pop() {
            if inner.insert(name) {
                pending.extend(
                    last.get(name)
                        .into_iter()
                        .flatten()
                        .filter_map(|it| it.name()),
                );
            }
        }
        Ends { inner, last }
    }

    /// The places of the `EOF`s in a rule that nothing can follow.
    pub(super) fn closing(&self, rule: &Rule) -> FxHashSet<Span> {
        if self.inner.contains(rule.name.as_str()) {
            return FxHashSet::default();
        }
        let last = self.last[rule.name.as_str()].iter();
        let closing = last.filter(|element| element.name() == Some(EOF));
        closing.map(|element| element.span).collect()
    }

    /// Whether an `EOF` can end the rule, or a rule that ends it.
    pub(super) fn can_close(&self, name: &str) -> bool {
        let mut seen = FxHashSet::default();
        let mut pending = vec![name];
        while let Some(name) = pending.pop() {
            if seen.insert(name) {
                let last = self.last.get(name).into_iter().flatten();
                pending.extend(last.filter_map(|element| element.name()));
            }
        }
        seen.contains(EOF)
    }
}

/// The names that nothing in these alternatives follows, not even they themselves.
fn last_names(choices: &[Choice]) -> Vec<&Element> {
    let mut names = Vec::new();
    let mut pending: Vec<&Element> = last_elements(choices).collect();
    while let Some(element) = pending.pop() {
        match &element.kind {
            ElementKind::Name(_) => names.push(element),
            ElementKind::Group(inner) => pending.extend(last_elements(inner)),
            ElementKind::Repeated {
                element,
                repeat: Repeat::Optional,
                ..
            } => pending.push(element),
            _ => {}
        }
    }
    names
}

fn last_elements(choices: &[Choice]) -> impl Iterator<Item = &Element> {
    choices.iter().filter_map(|it| it.matching().next_back())
}
