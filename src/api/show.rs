//! `show` and `grammars`.

use super::error::Error;
use super::grammar::Grammar;
use super::lexer_rules::{LexerSettings, TokenRule};
use super::outcome::Outcome;
use crate::base::diagnostic::Diagnostic;
use crate::grammar::{Grammar as Model, ProductionId, Symbol};
use crate::notation::syntax::Syntax;
use crate::notation::{self, BUNDLED};
use crate::words::code;
use schemars::JsonSchema;
use serde::Serialize;
use std::sync::Arc;

/// What `show` is asked for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ShowRequest {
    /// Also give the rules as they were written, with their groups, actions and remarks.
    pub written: bool,
}

/// A grammar as it was understood: the result of `show`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Shown {
    /// The start symbol.
    pub start: String,
    /// The nonterminals, in the order of their first productions.
    pub nonterminals: Vec<String>,
    /// The terminals, in the order of their first uses.
    pub terminals: Vec<String>,
    /// The productions, in file order.
    pub productions: Vec<Production>,
    /// The precedence declarations, lowest first.
    pub precedence: Vec<PrecedenceLevel>,
    /// The rules of the grammar's own lexer.
    pub tokens: Vec<TokenRule>,
    /// What the lexer has besides those rules.
    pub lexer: LexerSettings,
    /// The rules as they were written, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub written: Option<Syntax>,
    /// Notes and warnings.
    pub diagnostics: Vec<Diagnostic>,
    #[serde(skip)]
    pub(crate) model: Arc<Model>,
}

/// One left side and one right side.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Production {
    /// The number by which tables and derivations know it.
    pub number: usize,
    /// The left side.
    pub lhs: String,
    /// The right side, which is empty for ε.
    pub rhs: Vec<String>,
}

/// A line such as `%left + -`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct PrecedenceLevel {
    /// `left`, `right`, `nonassoc` or `precedence`.
    pub associativity: &'static str,
    /// Its terminals, and names that only `%prec` uses.
    pub members: Vec<String>,
}

impl Grammar {
    /// The symbols and the numbered productions.
    pub fn show(&self) -> Result<Shown, Error> {
        self.show_with(&ShowRequest::default())
    }

    /// The same, with more that is asked for.
    pub fn show_with(&self, request: &ShowRequest) -> Result<Shown, Error> {
        let model = &*self.model;
        let declarations = model.declarations();
        let production = |id: ProductionId| Production {
            number: model.number(id),
            lhs: model.name(model.lhs(id)).to_owned(),
            rhs: names(model, model.rhs(id).iter().copied()),
        };
        let levels = declarations.levels.iter().map(|level| PrecedenceLevel {
            associativity: level.associativity.keyword().trim_start_matches('%'),
            members: level.members.clone(),
        });
        Ok(Shown {
            start: model.name(model.start()).to_owned(),
            nonterminals: names(model, model.nonterminals()),
            terminals: names(model, model.terminals()),
            productions: model.production_ids().map(production).collect(),
            precedence: levels.collect(),
            tokens: declarations.tokens.iter().map(TokenRule::new).collect(),
            lexer: LexerSettings::new(declarations),
            written: request.written.then(|| Syntax::clone(&self.syntax)),
            diagnostics: self.notes(),
            model: self.model.clone(),
        })
    }
}

impl Outcome for Shown {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }
}

/// Symbols as results name them.
pub(crate) fn names<S: Into<Symbol>>(
    model: &Model,
    symbols: impl IntoIterator<Item = S>,
) -> Vec<String> {
    symbols
        .into_iter()
        .map(|symbol| model.name(symbol).to_owned())
        .collect()
}

/// Productions as results number them.
pub(crate) fn numbers(
    model: &Model,
    productions: impl IntoIterator<Item = ProductionId>,
) -> Vec<usize> {
    productions.into_iter().map(|id| model.number(id)).collect()
}

/// The grammars that come with gramtool: the result of `grammars`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct BundledList {
    /// Each of them.
    pub grammars: Vec<BundledEntry>,
    /// Notes and warnings.
    pub diagnostics: Vec<Diagnostic>,
}

/// A bundled grammar in a list.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct BundledEntry {
    /// The name that any command takes in place of a file.
    pub name: &'static str,
    /// What it is an example of.
    pub description: &'static str,
}

/// The text of a bundled grammar: the result of `grammars NAME`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct BundledText {
    /// Its name.
    pub name: &'static str,
    /// Its rules and comments.
    pub text: &'static str,
    /// Notes and warnings.
    pub diagnostics: Vec<Diagnostic>,
}

/// Lists the grammars that come with gramtool.
pub fn bundled_grammars() -> BundledList {
    let entries = BUNDLED.iter().map(|bundled| BundledEntry {
        name: bundled.name,
        description: bundled.summary(),
    });
    BundledList {
        grammars: entries.collect(),
        diagnostics: Vec::new(),
    }
}

/// One of the grammars that come with gramtool.
///
/// ```
/// let grammar: gramtool::Grammar = gramtool::bundled_grammar("expr-ll1")?.text.parse()?;
/// assert_eq!(grammar.show()?.start, "E");
/// # Ok::<(), gramtool::Error>(())
/// ```
pub fn bundled_grammar(name: &str) -> Result<BundledText, Error> {
    let Some(bundled) = notation::bundled(name) else {
        let error = Diagnostic::error(
            "unknown-grammar",
            format!("no bundled grammar is called {}", code(name)),
        );
        return Err(error.hint("`gramtool grammars` lists them").into());
    };
    Ok(BundledText {
        name: bundled.name,
        text: bundled.text,
        diagnostics: Vec::new(),
    })
}

impl Outcome for BundledList {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }
}

impl Outcome for BundledText {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }
}
