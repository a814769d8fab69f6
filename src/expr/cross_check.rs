//! All algorithms on one input, beside the LL(1) parser and pest.

use super::algorithm::{self, Algorithm};
use super::token::{Kind, Lexed};
use super::{Inference, OperatorTable};
use crate::analysis::Sets;
use crate::base::diagnostic::line_and_column;
use crate::base::limits::Limits;
use crate::ll::LlTable;
use crate::notation::{ARITHMETIC, read_known};
use crate::parse::{Lexer, Parser, Reference};
use strum::VariantArray;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Opinion {
    /// The tree, in postfix.
    Tree(String),
    /// With the column of the error, if it tells one.
    Rejects(Option<usize>),
    /// With the reason.
    Abstains(String),
}

impl Opinion {
    pub(crate) fn agrees_with(&self, other: &Opinion) -> bool {
        use Opinion::*;
        self == other
            || matches!(
                (self, other),
                (Abstains(_), _)
                    | (_, Abstains(_))
                    | (Rejects(None), Rejects(_))
                    | (Rejects(_), Rejects(None))
            )
    }
}

pub(crate) fn cross_check(lexed: &Lexed<'_>, limits: &Limits) -> Vec<(String, Opinion)> {
    let ours = Algorithm::VARIANTS.iter().map(|&algorithm| {
        let opinion = match algorithm::parse(algorithm, lexed, limits, &mut ()) {
            Ok(written) => Opinion::Tree(written.tree.postfix()),
            Err(refusal) if refusal.is_rejection => Opinion::Rejects(
                refusal
                    .diagnostic
                    .span()
                    .map(|span| line_and_column(lexed.text, span.start as usize).1),
            ),
            Err(refusal) => Opinion::Abstains(refusal.diagnostic.message),
        };
        (crate::base::text::value_name(algorithm), opinion)
    });
    let by_grammar = by_grammar(lexed, limits)
        .unwrap_or_else(|reason| [reason; 2].map(|reason| Opinion::Abstains(reason.to_owned())));
    ours.chain(
        ["ll1", "pest"]
            .map(String::from)
            .into_iter()
            .zip(by_grammar),
    )
    .collect()
}

fn by_grammar(lexed: &Lexed<'_>, limits: &Limits) -> Result<[Opinion; 2], &'static str> {
    let outline = |table: &OperatorTable| {
        table
            .operators
            .iter()
            .map(|operator| (operator.symbol.clone(), operator.left, operator.right))
            .collect::<Vec<_>>()
    };
    if outline(lexed.table) != outline(&OperatorTable::standard()) {
        return Err("its grammar has the default operators");
    }
    let is_beyond = |at: usize| {
        lexed.is_call(at)
            || matches!(lexed.kind(at), Kind::Operator(_))
                && !["+", "-", "*", "/", "%", "^"].contains(&lexed.text(at))
    };
    if (0..lexed.tokens.len()).any(is_beyond) {
        return Err("its grammar has only + - * / % ^ and signs");
    }
    const UNABLE: &str = "the input passes its limits";
    let grammar = read_known(ARITHMETIC.text);
    let sets = Sets::new(&grammar);
    let (table, lexer) = (
        LlTable::new(&grammar, &sets),
        Lexer::new(&grammar, &sets).map_err(|_| UNABLE)?,
    );
    let tokens = lexer.tokens(lexed.text);
    let outcome = Parser::new(&table, None, limits)
        .and_then(|parser| parser.recognise(&tokens))
        .map_err(|_| UNABLE)?;
    let ll1 = match outcome
        .tree
        .and_then(|tree| Inference::new(&grammar, &sets, &lexer).infer(&tree, &tokens))
    {
        Some(written) => Opinion::Tree(written.tree.postfix()),
        None => Opinion::Rejects(outcome.errors.first().map(|error| {
            line_and_column(lexed.text, tokens.spans[error.position].start as usize).1
        })),
    };
    let pest = Reference::arithmetic_postfix(&tokens)
        .map_or(Opinion::Abstains(UNABLE.to_owned()), |postfix| {
            postfix.map_or(Opinion::Rejects(None), Opinion::Tree)
        });
    Ok([ll1, pest])
}
