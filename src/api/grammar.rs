//! The entry to every command that takes a grammar.

use super::error::Error;
use crate::analysis::{Sets, Usefulness};
use crate::base::diagnostic::{Diagnostic, Source};
use crate::base::limits::{Limit, Limits};
use crate::grammar::Grammar as Model;
use crate::lex::Lexer;
use crate::notation::problem::{AntlrProblem, Finding};
use crate::notation::syntax::Syntax;
use crate::notation::{self, Folder, ReadOptions};
use std::str::FromStr;
use std::sync::Arc;

/// A context-free grammar, read from text in any notation. Each command is one of its methods.
///
/// A clone is cheap, and can be sent to another thread.
///
/// ```
/// let grammar: gramtool::Grammar = "S->aSb|#".parse()?;
/// assert_eq!(grammar.show()?.terminals, ["a", "b"]);
/// // What was guessed about the notation is never kept quiet.
/// assert_eq!(grammar.diagnostics().len(), 2);
/// # Ok::<(), gramtool::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(crate) model: Arc<Model>,
    pub(crate) syntax: Arc<Syntax>,
    pub(crate) limits: Limits,
    diagnostics: Arc<[Diagnostic]>,
}

impl Grammar {
    /// Reads a text that diagnostics will call `name`. The limits hold for all later work on it.
    ///
    /// ```
    /// use gramtool::{Grammar, Limits, ReadOptions};
    ///
    /// let mut options = ReadOptions::default();
    /// options.start = Some("A".to_owned());
    /// let grammar = Grammar::read("answer.txt", "S -> A b\nA -> a S | c", &options, &Limits::default())?;
    /// assert_eq!(grammar.show()?.start, "A");
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn read(
        name: &str,
        text: &str,
        options: &ReadOptions,
        limits: &Limits,
    ) -> Result<Grammar, Error> {
        Grammar::read_in(name, text, &Vec::new(), options, limits)
    }

    /// The same for a grammar that needs other files: a lexer, or what it imports.
    ///
    /// ```
    /// use gramtool::{File, Grammar, Limits, ReadOptions};
    ///
    /// let folder = vec![File::new("sum.l", "%%\n[0-9]+ return NUM;\n\"+\" return PLUS;\n")];
    /// let rules = "%token NUM PLUS\n%%\nsum : sum PLUS NUM | NUM ;";
    /// let options = ReadOptions::default();
    /// let grammar = Grammar::read_in("sum.y", rules, &folder, &options, &Limits::default())?;
    /// assert!(grammar.parse("1+22")?.accepted);
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn read_in(
        name: &str,
        text: &str,
        folder: &dyn Folder,
        options: &ReadOptions,
        limits: &Limits,
    ) -> Result<Grammar, Error> {
        limits.check(Limit::FileBytes, text.len())?;
        check_options(options)?;
        let source = Source::new(name, text);
        let reading = notation::read_in(&source, folder, options, limits);
        let findings = reading.findings.into_iter();
        let mut diagnostics: Vec<Diagnostic> = findings.map(Diagnostic::from).collect();
        let Some(model) = reading.grammar else {
            return Err(Error::new(source.locate(diagnostics)));
        };
        let grammar = Grammar::of_model(model, limits)?;
        let model = &*grammar.model;
        diagnostics.extend(shadowed_tokens(model, limits).map(Diagnostic::from));
        diagnostics.extend(Usefulness::new(model).warnings(model));
        Ok(Grammar {
            syntax: Arc::new(reading.syntax),
            diagnostics: source.locate(diagnostics).into(),
            ..grammar
        })
    }

    /// The same for a file as it was saved, in any usual encoding.
    pub fn read_bytes(
        name: &str,
        bytes: &[u8],
        options: &ReadOptions,
        limits: &Limits,
    ) -> Result<Grammar, Error> {
        limits.check(Limit::FileBytes, bytes.len())?;
        let (source, guess) = notation::decode(name, bytes, None)?;
        let mut grammar = Grammar::read(name, &source.text, options, limits)?;
        grammar.diagnostics = guess
            .map(Diagnostic::from)
            .into_iter()
            .chain(grammar.notes())
            .collect();
        Ok(grammar)
    }

    /// A grammar that was made, not read.
    pub(crate) fn of_model(model: Model, limits: &Limits) -> Result<Grammar, Error> {
        let set_bits = model
            .productions()
            .len()
            .saturating_mul(model.lookaheads().len());
        limits.check(Limit::SetBits, set_bits)?;
        Ok(Grammar {
            model: Arc::new(model),
            syntax: Arc::default(),
            limits: limits.clone(),
            diagnostics: Arc::default(),
        })
    }

    /// What was guessed in reading it, and what looks like a slip. Every result repeats these.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The diagnostics that a result starts with.
    pub(crate) fn notes(&self) -> Vec<Diagnostic> {
        self.diagnostics.to_vec()
    }
}

impl FromStr for Grammar {
    type Err = Error;

    fn from_str(text: &str) -> Result<Grammar, Error> {
        Grammar::read("grammar", text, &ReadOptions::default(), &Limits::default())
    }
}

/// The fields are public, so they can hold what no flag would let through.
fn check_options(options: &ReadOptions) -> Result<(), Diagnostic> {
    let invalid = |message: &str| Err(Diagnostic::error("invalid-request", message));
    let stated = [&options.arrow, &options.separator].into_iter().flatten();
    if stated.chain(&options.literals).any(String::is_empty) {
        return invalid("a stated arrow, separator or literal cannot be empty");
    }
    let terminator = options.terminator.as_deref();
    if !matches!(terminator, None | Some(";" | "." | "," | "none")) {
        return invalid("the terminator is `;`, `.`, `,` or `none`");
    }
    if options.conventions.first_number > 1 {
        return invalid("productions are numbered from 0 or from 1");
    }
    Ok(())
}

/// The warning for the tokens of an ANTLR grammar that are never made.
fn shadowed_tokens(model: &Model, limits: &Limits) -> Option<Finding> {
    if !model.is_ordered() || !model.declarations().is_lexer_complete {
        return None;
    }
    let lexer = Lexer::with_limits(model, &Sets::new(model), limits).ok()?;
    let shadowed: Vec<_> = lexer.shadowed_terminals().into_values().collect();
    (!shadowed.is_empty()).then(|| AntlrProblem::ShadowedTokens(shadowed).into())
}
