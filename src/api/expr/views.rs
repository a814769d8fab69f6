//! Parses an expression, and gathers the views that `expr` and `eval` share.

use super::request::ExprRequest;
use super::trace::{ExprReader, ExprTrace, RelationRow, relations};
use super::tree::JudgedTree;
use crate::api::digits::as_digits;
use crate::api::error::Error;
use crate::api::syntax_error::InputError;
use crate::base::diagnostic::{Diagnostic, Source, Span, line_and_column};
use crate::base::limits::{Exceeded, Limit, Limits};
use crate::base::observer::Recording;
use crate::base::text::value_name;
use crate::expr::algorithm::{self, Algorithm};
use crate::expr::{self, ExprForm, Lexed, OperatorTree, Opinion, Problem, TokenKind, Written};
use crate::words::expr::power;
use crate::words::{code, list};
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;
use strum::VariantArray;

/// How an expression was parsed. Each part is there if it was asked for.
#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ExprViews {
    /// How longest match splits the input.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tokens: Option<Vec<ExprToken>>,
    /// The table that the trace of the algorithm `relations` consults.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub relations: Option<Vec<RelationRow>>,
    /// The steps of the chosen algorithm.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<ExprTrace>,
    /// The steps of the other algorithms, under names such as `trace_climbing`.
    #[serde(flatten)]
    pub other_traces: IndexMap<String, ExprTrace>,
    /// What each algorithm makes of the input.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub algorithms: Option<Vec<AlgorithmOpinion>>,
    /// Whether all the algorithms that apply agree.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub agree: Option<bool>,
    /// How far each operator reaches, from left to right.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ranges: Option<Vec<OperatorRange>>,
    /// Every tree that keeps the order of the tokens.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trees: Option<Vec<JudgedTree>>,
    #[serde(skip)]
    pub(crate) forms: Vec<ExprForm>,
    #[serde(skip)]
    pub(crate) limits: Limits,
}

/// A token of an expression.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ExprToken {
    /// Where it starts, counted in characters from 1.
    #[serde(serialize_with = "as_digits")]
    #[schemars(with = "String")]
    pub column: usize,
    /// Its text.
    pub token: String,
    /// What it is.
    pub kind: ExprTokenKind,
    /// The shorter matches that it won against, in English.
    pub longer: String,
}

/// The kinds of token in an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema, strum::IntoStaticStr)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum ExprTokenKind {
    /// A number.
    Number,
    /// A variable or a function.
    Name,
    /// An operator, or a part of one.
    Operator,
    /// A parenthesis.
    Bracket,
    /// A comma between arguments.
    Comma,
    /// A character that begins no token.
    #[serde(rename = "stray character")]
    #[strum(serialize = "stray character")]
    Stray,
    /// The end of the input.
    End,
}

impl ExprTokenKind {
    fn of(kind: TokenKind) -> ExprTokenKind {
        match kind {
            TokenKind::Number => ExprTokenKind::Number,
            TokenKind::Name => ExprTokenKind::Name,
            TokenKind::Operator(_) | TokenKind::Colon => ExprTokenKind::Operator,
            TokenKind::Open | TokenKind::Close => ExprTokenKind::Bracket,
            TokenKind::Comma => ExprTokenKind::Comma,
            TokenKind::Stray => ExprTokenKind::Stray,
            TokenKind::End => ExprTokenKind::End,
        }
    }
}

/// What one algorithm makes of an input.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct AlgorithmOpinion {
    /// Its name.
    pub algorithm: &'static str,
    /// Its tree in postfix, or else where it rejects or why it does not apply.
    pub result: String,
    /// It could judge the input.
    #[serde(skip)]
    pub applies: bool,
}

/// An operator, and the text of its operands.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct OperatorRange {
    /// What it reaches on its left.
    pub left: String,
    /// Its symbol.
    pub operator: String,
    /// What it reaches on its right.
    pub right: String,
    /// Its left and its right binding power.
    pub powers: String,
}

impl ExprViews {
    pub(super) fn new(request: &ExprRequest) -> ExprViews {
        ExprViews {
            forms: request.forms.clone(),
            limits: request.operators.limits.clone(),
            ..ExprViews::default()
        }
    }

    /// Parses, and keeps the views that are asked for.
    pub(super) fn parse(
        &mut self,
        lexed: &Lexed<'_>,
        request: &ExprRequest,
    ) -> Result<Written, Problem> {
        if request.tokens {
            self.tokens = Some(tokens(lexed, &self.limits));
        }
        let parsed = self.run(request.algorithm, lexed, request);
        if request.all_algorithms {
            for &other in Algorithm::VARIANTS {
                if request.trace && other != request.algorithm {
                    // Only its trace is wanted: the comparison gives its result.
                    let _ = self.run(other, lexed, request);
                }
            }
            self.compare(lexed);
        }
        let written = parsed?;
        if request.ranges {
            self.ranges = Some(ranges(lexed, &written.tree, &self.limits)?);
        }
        if request.all_trees {
            let candidates = expr::all_trees(&written, lexed.table, &self.limits)?;
            self.trees = Some(candidates.into_iter().map(JudgedTree::new).collect());
        }
        Ok(written)
    }

    fn run(
        &mut self,
        algorithm: Algorithm,
        lexed: &Lexed<'_>,
        request: &ExprRequest,
    ) -> Result<Written, Problem> {
        let limits = &self.limits;
        let kept = if request.trace {
            limits.get(Limit::TraceSteps)
        } else {
            0
        };
        let mut recording = Recording::new(kept);
        let is_infix = request.from == ExprForm::Infix;
        let parsed = if is_infix {
            algorithm::parse(algorithm, lexed, limits, &mut recording)
        } else {
            expr::read(lexed, request.from, limits, &mut recording)
        };
        if request.trace && is_infix && algorithm == Algorithm::Relations {
            self.relations = Some(relations(lexed));
        }
        if !recording.steps.is_empty() {
            let trace = ExprTrace::new(ExprReader::new(request.from, algorithm), lexed, &recording);
            if algorithm == request.algorithm {
                self.trace = Some(trace);
            } else {
                let key = format!("trace_{}", value_name(algorithm));
                self.other_traces.insert(key, trace);
            }
        }
        parsed
    }

    fn compare(&mut self, lexed: &Lexed<'_>) {
        let judgements = expr::cross_check(lexed, &self.limits);
        let opinions = judgements.iter().map(|judgement| &judgement.opinion);
        let given: Vec<&Opinion> = opinions.filter(|opinion| opinion.applies()).collect();
        self.agree = Some(given.iter().all(|opinion| opinion.agrees_with(given[0])));
        let entries = judgements.iter().map(|judgement| AlgorithmOpinion {
            algorithm: judgement.judge.name(),
            result: judgement.opinion.to_string(),
            applies: judgement.opinion.applies(),
        });
        self.algorithms = Some(entries.collect());
    }
}

fn tokens(lexed: &Lexed<'_>, limits: &Limits) -> Vec<ExprToken> {
    let token = |at: usize| {
        let (_, column) = line_and_column(lexed.text, lexed.tokens[at].span.start as usize);
        ExprToken {
            column,
            token: lexed.text(at).to_owned(),
            kind: ExprTokenKind::of(lexed.kind(at)),
            longer: list(lexed.beaten(at).into_iter().map(code), "and"),
        }
    };
    let shown = limits.get(Limit::TraceSteps).min(lexed.tokens.len() - 1);
    (0..shown).map(token).collect()
}

fn ranges(
    lexed: &Lexed<'_>,
    tree: &OperatorTree,
    limits: &Limits,
) -> Result<Vec<OperatorRange>, Exceeded> {
    limits.check(Limit::TableCells, tree.nodes().len().saturating_pow(2) / 10)?;
    let text = |side: Option<Span>| side.map_or("", |span| lexed.text[span.range()].trim());
    let mut ranges = Vec::new();
    for reach in expr::ranges(tree, lexed.text) {
        let powers = match lexed.table.at(tree, reach.node) {
            Some(operator) => format!("{} {}", power(operator.left), power(operator.right)),
            None => String::new(),
        };
        ranges.push(OperatorRange {
            left: text(reach.left).to_owned(),
            operator: tree.symbol(reach.node).to_owned(),
            right: text(reach.right).to_owned(),
            powers,
        });
    }
    Ok(ranges)
}

/// A mistake in the input, in the two forms that a result holds.
pub(super) struct Rejection {
    pub errors: Vec<InputError>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Rejection {
    /// Any problem other than a mistake in the input ends the job.
    pub(super) fn new(problem: Problem, source: &Source) -> Result<Rejection, Error> {
        let is_rejection = problem.is_rejection();
        let expected = problem.expected();
        let diagnostics = source.locate([problem]);
        if !is_rejection {
            return Err(Error::new(diagnostics));
        }
        let mut error = InputError::new(&diagnostics[0], &source.text, expected);
        if source.lines_before > 0 {
            error.move_to_line(source.lines_before + 1);
        }
        let errors = vec![error];
        Ok(Rejection {
            errors,
            diagnostics,
        })
    }
}
