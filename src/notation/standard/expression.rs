//! Rules with all that standards write and the syntax tree lacks: sets, counts, exceptions, prose.
//!
//! The parser bounds the depth of an expression by `Limit::Nesting`.

use crate::base::diagnostic::Span;
use crate::base::limits::with_stack;
use indexmap::IndexMap;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use rustc_hash::FxHashSet;

pub(super) type Set = ClassUnicode;

#[derive(Debug)]
pub(super) struct Expression {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Name(String),
    Text(String),
    /// One character.
    Set(Set),
    /// Words that only a person can follow.
    Prose(String),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat(Box<Expression>, Count),
    /// What the first derives and the second does not.
    Except(Box<[Expression; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Count {
    pub least: usize,
    pub most: Option<usize>,
}

impl Count {
    pub(super) const OPTIONAL: Count = Count::new(0, Some(1));
    pub(super) const ANY: Count = Count::new(0, None);
    pub(super) const SOME: Count = Count::new(1, None);

    pub(super) const fn new(least: usize, most: Option<usize>) -> Count {
        Count { least, most }
    }
}

impl Clone for Expression {
    fn clone(&self) -> Expression {
        with_stack(|| self.kind.clone()).at(self.span)
    }
}

impl Drop for Expression {
    fn drop(&mut self) {
        with_stack(|| self.kind = Kind::Sequence(Vec::new()));
    }
}

/// Places make no difference.
impl PartialEq for Expression {
    fn eq(&self, other: &Expression) -> bool {
        with_stack(|| self.kind == other.kind)
    }
}

impl Kind {
    pub(super) fn at(self, span: Span) -> Expression {
        Expression { kind: self, span }
    }
}

impl Expression {
    pub(super) fn empty(span: Span) -> Expression {
        Kind::Sequence(Vec::new()).at(span)
    }

    /// `span` is the place of a sequence of nothing.
    pub(super) fn sequence(parts: Vec<Expression>, span: Span) -> Expression {
        Expression::joined(parts, span, Kind::Sequence)
    }

    pub(super) fn choice(parts: Vec<Expression>, span: Span) -> Expression {
        Expression::joined(parts, span, Kind::Choice)
    }

    fn joined(
        mut parts: Vec<Expression>,
        span: Span,
        kind: fn(Vec<Expression>) -> Kind,
    ) -> Expression {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        let whole = parts.iter().map(|part| part.span).reduce(Span::to);
        kind(parts).at(whole.unwrap_or(span))
    }

    pub(super) fn repeated(self, count: Count) -> Expression {
        let span = self.span;
        match count.most {
            Some(0) => Expression::empty(span),
            _ => Kind::Repeat(Box::new(self), count).at(span),
        }
    }

    pub(super) fn except(self, excluded: Expression) -> Expression {
        let span = self.span.to(excluded.span);
        Kind::Except(Box::new([self, excluded])).at(span)
    }

    /// What `self - other` means. `'a' - 'z'` would exclude nothing, so it is a range.
    pub(super) fn minus(self, other: Expression) -> Expression {
        let character = |side: &Expression| match &side.kind {
            Kind::Text(text) => text.parse::<char>().ok(),
            _ => None,
        };
        match (character(&self), character(&other)) {
            (Some(first), Some(last)) if first < last => {
                Kind::Set(code_range(first.into(), last.into())).at(self.span.to(other.span))
            }
            _ => self.except(other),
        }
    }

    pub(super) fn alternatives(&self) -> &[Expression] {
        match &self.kind {
            Kind::Choice(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    pub(super) fn items(&self) -> &[Expression] {
        match &self.kind {
            Kind::Sequence(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    pub(super) fn name(&self) -> Option<&str> {
        match &self.kind {
            Kind::Name(name) => Some(name),
            _ => None,
        }
    }

    /// This expression and all inside it, in the order of the text.
    pub(super) fn walk(&self) -> impl Iterator<Item = &Expression> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            match &next.kind {
                Kind::Sequence(parts) | Kind::Choice(parts) => pending.extend(parts.iter().rev()),
                Kind::Repeat(operand, _) => pending.push(operand),
                Kind::Except(sides) => pending.extend(sides.iter().rev()),
                _ => {}
            }
            Some(next)
        })
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.walk().filter_map(Expression::name)
    }

    /// Lets `change` see each part after those inside it.
    pub(super) fn rewrite(&mut self, change: &mut impl FnMut(&mut Expression)) {
        let parts: &mut [Expression] = match &mut self.kind {
            Kind::Sequence(parts) | Kind::Choice(parts) => parts,
            Kind::Repeat(operand, _) => std::slice::from_mut(operand),
            Kind::Except(sides) => &mut sides[..],
            _ => &mut [],
        };
        for part in parts {
            with_stack(|| part.rewrite(change));
        }
        change(self);
    }
}

#[derive(Clone, Debug)]
pub(super) struct Definition {
    /// The place of the left side.
    pub span: Span,
    pub body: Expression,
    /// It stands below a line such as `@terminals`.
    pub is_declared_token: bool,
}

/// Each name's definition, in the order of the file.
pub(super) type Rules = IndexMap<String, Definition>;

/// The rules that `roots` lead to, themselves included.
pub(super) fn reached<'r>(
    rules: &'r Rules,
    roots: impl IntoIterator<Item = &'r str>,
) -> FxHashSet<&'r str> {
    let mut seen = FxHashSet::default();
    let mut pending: Vec<&str> = roots.into_iter().collect();
    while let Some(name) = pending.pop() {
        if let Some(definition) = rules.get(name)
            && seen.insert(name)
        {
            pending.extend(definition.body.names());
        }
    }
    seen
}

pub(super) fn set_of(characters: impl IntoIterator<Item = char>) -> Set {
    Set::new(characters.into_iter().map(|c| ClassUnicodeRange::new(c, c)))
}

/// The characters with these codes. Surrogates are none, so the set may be empty.
pub(super) fn code_range(first: u32, last: u32) -> Set {
    let parts = [
        (first, last.min(0xd7ff)),
        (first.max(0xe000), last.min(0x10_ffff)),
    ];
    let range = |(first, last): (u32, u32)| {
        let range = ClassUnicodeRange::new(char::from_u32(first)?, char::from_u32(last)?);
        (first <= last).then_some(range)
    };
    Set::new(parts.into_iter().filter_map(range))
}

pub(super) fn members(set: &Set) -> impl Iterator<Item = char> {
    set.iter().flat_map(|range| range.start()..=range.end())
}
