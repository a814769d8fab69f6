//! What a grammar file says besides its productions. Terminals are known here by their text, so
//! declarations survive any rewriting of the productions.

use super::class_names::ClassName;
use super::generator::Generator;
use super::token_rule::{Fragment, TokenRule};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Declarations {
    /// Lowest precedence first.
    pub levels: Vec<Level>,
    /// The first of two rules wins a tie.
    pub tokens: Vec<TokenRule>,
    pub fragments: Vec<Fragment>,
    /// The token rules are the whole lexer, as in ANTLR and flex: no terminal matches its own name,
    /// and white space needs a rule too.
    pub is_lexer_complete: bool,
    /// A terminal and a second way to type it, as in bison's `%token PLUS "+"`.
    pub aliases: Vec<(String, String)>,
    pub generator: Generator,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Level {
    pub associativity: Associativity,
    /// Terminals, and names that only `%prec` uses.
    pub members: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Associativity {
    Left,
    Right,
    Nonassoc,
    /// bison's `%precedence`: a tie stays a conflict.
    Unstated,
}

impl Associativity {
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::Nonassoc => "%nonassoc",
            Associativity::Unstated => "%precedence",
        }
    }

    pub(crate) fn from_keyword(keyword: &str) -> Option<Associativity> {
        use Associativity::*;
        [Left, Right, Nonassoc, Unstated]
            .into_iter()
            .find(|kind| kind.keyword() == keyword)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Precedence {
    /// Higher binds tighter.
    pub level: usize,
    pub associativity: Associativity,
}

impl Declarations {
    /// Keeps a literal such as `'int'` from standing for a class of words, by making it its own
    /// alias.
    pub(crate) fn declare_keyword(&mut self, text: &str) {
        if ClassName::of(text).is_some() && !self.is_keyword(text) {
            self.aliases.push((text.to_owned(), text.to_owned()));
        }
    }

    /// An alias may just describe a class, as in bison's `%token NUMBER "number"`, but `"int"`
    /// is taken for the keyword.
    pub(crate) fn is_keyword(&self, text: &str) -> bool {
        let mut aliases = self.aliases.iter().filter(|(terminal, _)| terminal == text);
        aliases.any(|(_, alias)| alias == text || alias == "int")
    }

    pub(crate) fn precedences(&self) -> impl Iterator<Item = (&str, Precedence)> {
        self.levels.iter().enumerate().flat_map(|(index, level)| {
            let precedence = Precedence {
                level: index,
                associativity: level.associativity,
            };
            level
                .members
                .iter()
                .map(move |member| (member.as_str(), precedence))
        })
    }

    pub(crate) fn precedence(&self, name: &str) -> Option<Precedence> {
        self.precedences()
            .find(|&(member, _)| member == name)
            .map(|(_, precedence)| precedence)
    }

    pub(crate) fn has_precedence(&self) -> bool {
        !self.levels.is_empty()
    }
}
