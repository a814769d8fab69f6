//! All algorithms on one input, beside the LL(1) parser and pest.

use super::algorithm::{self, Algorithm};
use super::infer::Inference;
use super::operators::OperatorTable;
use super::problem::Problem;
use super::token::{Kind, Lexed};
use crate::analysis::Sets;
use crate::base::diagnostic::line_and_column;
use crate::base::limits::Limits;
use crate::lex::Lexer;
use crate::ll::LlTable;
use crate::notation::{ARITHMETIC, read_known};
use crate::parse::{Parser, Reference};
use strum::VariantArray;

/// Who is asked.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Judge {
    Algorithm(Algorithm),
    Ll1,
    Pest,
}

#[derive(Clone, Debug)]
pub(crate) enum Opinion {
    /// The tree, in postfix.
    Tree(String),
    /// With the column of the error, if it tells one.
    Rejects(Option<usize>),
    Abstains(Abstention),
}

#[derive(Clone, Debug)]
pub(crate) enum Abstention {
    Unable(Problem),
    /// The bundled grammar has the default operators, and the table has others.
    OtherOperators,
    /// The input has an operator or a call that the bundled grammar lacks.
    BeyondArithmetic,
    Limit,
}

#[derive(Clone, Debug)]
pub(crate) struct Judgement {
    pub judge: Judge,
    pub opinion: Opinion,
}

impl Opinion {
    pub(crate) fn applies(&self) -> bool {
        !matches!(self, Opinion::Abstains(_))
    }

    pub(crate) fn agrees_with(&self, other: &Opinion) -> bool {
        use Opinion::*;
        match (self, other) {
            (Abstains(_), _) | (_, Abstains(_)) => true,
            (Tree(own), Tree(other)) => own == other,
            (Rejects(Some(own)), Rejects(Some(other))) => own == other,
            (Rejects(_), Rejects(_)) => true,
            (Tree(_), Rejects(_)) | (Rejects(_), Tree(_)) => false,
        }
    }
}

pub(crate) fn cross_check(lexed: &Lexed<'_>, limits: &Limits) -> Vec<Judgement> {
    let mut judgements = Vec::new();
    for &algorithm in Algorithm::VARIANTS {
        let opinion = match algorithm::parse(algorithm, lexed, limits, &mut ()) {
            Ok(written) => Opinion::Tree(written.tree.postfix()),
            Err(problem) if problem.is_rejection() => {
                Opinion::Rejects(problem.span.map(|span| column(lexed, span.start)))
            }
            Err(problem) => Opinion::Abstains(Abstention::Unable(problem)),
        };
        judgements.push(Judgement {
            judge: Judge::Algorithm(algorithm),
            opinion,
        });
    }
    let [ll1, pest] = match by_grammar(lexed, limits) {
        Ok(opinions) => opinions,
        Err(reason) => [reason.clone(), reason].map(Opinion::Abstains),
    };
    judgements.push(Judgement {
        judge: Judge::Ll1,
        opinion: ll1,
    });
    judgements.push(Judgement {
        judge: Judge::Pest,
        opinion: pest,
    });
    judgements
}

fn column(lexed: &Lexed<'_>, offset: u32) -> usize {
    let (_, column) = line_and_column(lexed.text, offset as usize);
    column
}

/// The opinions of the LL(1) parser and of pest.
fn by_grammar(lexed: &Lexed<'_>, limits: &Limits) -> Result<[Opinion; 2], Abstention> {
    let outline = |table: &OperatorTable| {
        table
            .operators
            .iter()
            .map(|operator| (operator.symbol.clone(), operator.left, operator.right))
            .collect::<Vec<_>>()
    };
    if outline(lexed.table) != outline(&OperatorTable::standard()) {
        return Err(Abstention::OtherOperators);
    }
    let is_beyond = |at: usize| {
        lexed.is_call(at)
            || matches!(lexed.kind(at), Kind::Operator(_))
                && !["+", "-", "*", "/", "%", "^"].contains(&lexed.text(at))
    };
    if (0..lexed.tokens.len()).any(is_beyond) {
        return Err(Abstention::BeyondArithmetic);
    }
    let grammar = read_known(ARITHMETIC.text);
    let sets = Sets::new(&grammar);
    let table = LlTable::new(&grammar, &sets);
    let lexer = Lexer::new(&grammar, &sets).map_err(|_| Abstention::Limit)?;
    // The text may begin with more than the expression, such as `x =`.
    let start = lexed.tokens[0].span.start;
    let tokens = lexer.tokens(&lexed.text[start as usize..]);
    let outcome = Parser::new(&table, None, limits)
        .and_then(|parser| parser.recognise(&tokens))
        .map_err(|_| Abstention::Limit)?;
    let ll1 = match outcome
        .tree
        .and_then(|tree| Inference::new(&grammar, &sets, &lexer).infer(&tree, &tokens))
    {
        Some(written) => Opinion::Tree(written.tree.postfix()),
        None => Opinion::Rejects(
            outcome
                .errors
                .first()
                .map(|error| column(lexed, start + tokens.spans[error.position].start)),
        ),
    };
    let pest = Reference::arithmetic_postfix(&tokens)
        .map_or(Opinion::Abstains(Abstention::Limit), |postfix| {
            postfix.map_or(Opinion::Rejects(None), Opinion::Tree)
        });
    Ok([ll1, pest])
}
