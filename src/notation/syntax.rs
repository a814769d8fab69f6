//! A grammar as it was written: the one tree that every notation gives.
//!
//! It keeps what productions lose: groups and repetition, actions, remarks and places. A rule's
//! groups lie in an arena, each after those inside it, so nothing here needs recursion.

use crate::base::diagnostic::Span;
use crate::grammar::BindingPowers;
use schemars::JsonSchema;
use serde::Serialize;

/// The rules and remarks of a file.
#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Syntax {
    /// The rules, in file order.
    pub rules: Vec<Rule>,
    /// All that was skipped: comments, headings, symbol lists and prose.
    pub remarks: Vec<Remark>,
}

/// Text that is no part of a rule.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Remark {
    /// The text, with any marks that make it a comment.
    pub text: String,
    /// Its place.
    pub span: Span,
}

/// A left side and the alternatives that are written with it.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Rule {
    /// The left side.
    pub name: String,
    /// The place of the left side.
    pub span: Span,
    /// The right sides.
    pub alternatives: Vec<Alternative>,
    /// The groups that its items refer to, each after those inside it.
    pub groups: Vec<Group>,
    /// Its first alternative that fits is taken, as in ANTLR.
    #[serde(skip)]
    pub(super) is_ordered: bool,
    /// A reader has made it for a loop.
    #[serde(skip)]
    pub(super) is_helper: bool,
    /// One for each alternative, if their order ranks operators.
    #[serde(skip)]
    pub(super) powers: Vec<BindingPowers>,
}

/// A right side, or one choice in a group.
#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Alternative {
    /// What stands in it, which is nothing for ε.
    pub items: Vec<Item>,
    /// The name after `%prec`.
    pub precedence_of: Option<String>,
    /// Its place.
    pub span: Span,
}

/// One thing in an alternative.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Item {
    /// What it is.
    #[serde(flatten)]
    pub kind: ItemKind,
    /// The `₁` of `E₁`, which tells occurrences of a symbol apart.
    pub subscript: Option<String>,
    /// Its place.
    pub span: Span,
}

/// The kinds of item.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ItemKind {
    /// A terminal, without its quotes.
    Terminal(String),
    /// A nonterminal, without its angle brackets.
    Nonterminal(String),
    /// An index into the rule's groups.
    Group(usize),
    /// Code or a semantic rule, as it was written.
    Action(String),
}

/// Alternatives in brackets, or a symbol with `*`, `+` or `?` after it.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Group {
    /// Its choices.
    pub alternatives: Vec<Alternative>,
    /// How often it stands.
    pub repeat: Repeat,
    /// It stands as seldom as it can, as with ANTLR's `x*?`.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_lazy: bool,
}

/// How often a group stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Repeat {
    /// `( x )`.
    Once,
    /// `[ x ]` or `x?`.
    Optional,
    /// `{ x }` or `x*`.
    ZeroOrMore,
    /// `x+`.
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

    pub(crate) fn suffix(self) -> &'static str {
        match self {
            Repeat::Once => "",
            Repeat::Optional => "?",
            Repeat::ZeroOrMore => "*",
            Repeat::OneOrMore => "+",
        }
    }
}

impl Syntax {
    /// Every item of every rule, those in groups too.
    pub(super) fn items(&self) -> impl Iterator<Item = &Item> {
        self.rules
            .iter()
            .flat_map(Rule::all_alternatives)
            .flat_map(|alternative| &alternative.items)
    }
}

impl Rule {
    pub(super) fn new(name: impl Into<String>, span: Span) -> Rule {
        Rule {
            name: name.into(),
            span,
            alternatives: Vec::new(),
            groups: Vec::new(),
            is_ordered: false,
            is_helper: false,
            powers: Vec::new(),
        }
    }

    /// The rule's own alternatives, and then those of its groups.
    pub(super) fn all_alternatives(&self) -> impl Iterator<Item = &Alternative> {
        let inner = self.groups.iter().flat_map(|group| &group.alternatives);
        self.alternatives.iter().chain(inner)
    }

    pub(super) fn group(
        &mut self,
        alternatives: Vec<Alternative>,
        repeat: Repeat,
        span: Span,
    ) -> Item {
        self.groups.push(Group {
            alternatives,
            repeat,
            is_lazy: false,
        });
        Item::new(ItemKind::Group(self.groups.len() - 1), span)
    }

    /// `item` with `*`, `+` or `?` after it.
    pub(super) fn repeated(&mut self, item: Item, repeat: Repeat) -> Item {
        if let ItemKind::Group(index) = item.kind
            && self.groups[index].repeat == Repeat::Once
        {
            self.groups[index].repeat = repeat;
            return item;
        }
        let span = item.span;
        self.group(vec![Alternative::new(vec![item], span)], repeat, span)
    }

    /// A choice among terminals.
    pub(super) fn one_of(
        &mut self,
        terminals: impl IntoIterator<Item = String>,
        span: Span,
    ) -> Item {
        let alone =
            |text: String| Alternative::new(vec![Item::new(ItemKind::Terminal(text), span)], span);
        self.group(
            terminals.into_iter().map(alone).collect(),
            Repeat::Once,
            span,
        )
    }
}

impl Alternative {
    pub(super) fn new(items: Vec<Item>, span: Span) -> Alternative {
        Alternative {
            items,
            precedence_of: None,
            span,
        }
    }

    /// The items that stand for input: all but the actions.
    pub(super) fn elements(&self) -> impl DoubleEndedIterator<Item = &ItemKind> {
        let kinds = self.items.iter().map(|item| &item.kind);
        kinds.filter(|kind| !matches!(kind, ItemKind::Action(_)))
    }
}

impl Item {
    pub(super) fn new(kind: ItemKind, span: Span) -> Item {
        Item {
            kind,
            subscript: None,
            span,
        }
    }
}

impl ItemKind {
    pub(super) fn is_terminal(&self, text: &str) -> bool {
        matches!(self, ItemKind::Terminal(own) if own == text)
    }

    pub(super) fn is_nonterminal(&self, name: &str) -> bool {
        matches!(self, ItemKind::Nonterminal(own) if own == name)
    }
}
