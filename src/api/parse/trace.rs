//! The steps of each kind of parser, as results give them.

use crate::api::digits::as_digits;
use crate::grammar::{Grammar as Model, Symbol};
use crate::lex::Tokens;
use crate::lr::{Action, Items};
use crate::parse::{CykStep, DescentStep, EarleyStep, LlStep, LrAction, LrEntry, LrStep, Trace};
use crate::words::parse::trace::{self as words, show_token};
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;

/// The rows of a trace. A long stack or input is cut at `…`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(untagged)]
#[non_exhaustive]
pub enum ParseTrace {
    /// The steps of the LL(1) parser.
    Ll(Vec<LlTraceRow>),
    /// The calls of recursive descent.
    Descent(Vec<DescentTraceRow>),
    /// The steps of an LR parser.
    Lr(Vec<LrTraceRow>),
    /// Earley's chart.
    Earley(Vec<EarleyTraceRow>),
    /// The CYK triangle, the longest stretches first.
    Cyk(Vec<CykTraceRow>),
}

/// The LL(1) parser before an action, and the action.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LlTraceRow {
    /// The stack, with its top at the right.
    pub stack: String,
    /// The tokens that are not yet read.
    pub input: String,
    /// What the parser does.
    pub action: String,
}

/// A call, a match or a return of recursive descent.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct DescentTraceRow {
    /// What the parser does, indented by the depth of the call.
    pub calls: String,
    /// The tokens that are not yet read.
    pub input: String,
}

/// An LR parser before an action, and the action.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LrTraceRow {
    /// The states and symbols of the stack, with its top at the right.
    pub stack: String,
    /// Its states alone.
    pub states: String,
    /// Its symbols alone.
    pub symbols: String,
    /// The tokens that are not yet read.
    pub input: String,
    /// The right side that is reduced. It is empty for another action.
    pub handle: String,
    /// What the parser does.
    pub action: String,
}

/// An item of Earley's chart.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct EarleyTraceRow {
    /// The title of its set, for the first item of a set. It is empty for the others.
    pub set: String,
    /// The production with its dot.
    pub item: String,
    /// The number of the set in which it began.
    #[serde(serialize_with = "as_digits")]
    #[schemars(with = "String")]
    pub from: usize,
    /// The operation that first put it there.
    pub by: EarleyOperation,
}

/// How an item enters Earley's chart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema, strum::IntoStaticStr)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub enum EarleyOperation {
    /// Its left side is awaited.
    Predict,
    /// Its dot has moved over a token.
    Scan,
    /// Its dot has moved over a nonterminal.
    Complete,
}

/// A row of the CYK triangle.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct CykTraceRow {
    /// How many tokens each of its cells covers.
    #[serde(serialize_with = "as_digits")]
    #[schemars(with = "String")]
    pub length: usize,
    /// For each token, by its number from 1, the nonterminals that derive the stretch which begins
    /// there. `-` stands for none, and a place outside the triangle is empty.
    #[serde(flatten)]
    pub cells: IndexMap<String, String>,
}

impl ParseTrace {
    pub(super) fn new(model: &Model, tokens: &Tokens<'_>, trace: &Trace) -> ParseTrace {
        let rows = Rows { model, tokens };
        match trace {
            Trace::Ll(run) => ParseTrace::Ll(run.steps.iter().map(|step| rows.ll(step)).collect()),
            Trace::Lr(run) => ParseTrace::Lr(run.steps.iter().map(|step| rows.lr(step)).collect()),
            Trace::Descent(run) => {
                ParseTrace::Descent(run.steps.iter().map(|step| rows.descent(step)).collect())
            }
            Trace::Earley(run) => ParseTrace::Earley(rows.chart(&run.steps)),
            Trace::Cyk(run) => ParseTrace::Cyk(rows.triangle(&run.steps)),
        }
    }
}

/// Makes rows of steps.
struct Rows<'r> {
    model: &'r Model,
    tokens: &'r Tokens<'r>,
}

impl Rows<'_> {
    fn token(&self, position: usize) -> String {
        show_token(self.model, self.tokens, position)
    }

    fn symbol(&self, symbol: Symbol) -> String {
        self.model.show(symbol).into_owned()
    }

    fn unread(&self, position: usize) -> String {
        words::input(self.tokens.end() + 1, position, |at| self.token(at))
    }

    fn ll(&self, step: &LlStep) -> LlTraceRow {
        LlTraceRow {
            stack: words::stack(&step.stack, |&symbol| Some(self.symbol(symbol))),
            input: self.unread(step.position),
            action: words::ll_action(self.model, self.tokens, step),
        }
    }

    fn descent(&self, step: &DescentStep) -> DescentTraceRow {
        DescentTraceRow {
            calls: words::descent_action(self.model, self.tokens, step),
            input: self.unread(step.position),
        }
    }

    fn lr(&self, step: &LrStep) -> LrTraceRow {
        let both = |&LrEntry { symbol, state }: &LrEntry| match symbol {
            Some(symbol) => Some(format!("{} {state}", self.symbol(symbol))),
            None => Some(state.to_string()),
        };
        let mut input = self.unread(step.position);
        if let Some(inserted) = step.inserted {
            input = format!("{} {input}", self.model.show(inserted));
        }
        let handle = match step.action {
            LrAction::Table(Action::Reduce(id)) => self.model.show_all(self.model.rhs(id)),
            _ => String::new(),
        };
        LrTraceRow {
            stack: words::stack(&step.stack, both),
            states: words::stack(&step.stack, |entry| Some(entry.state.to_string())),
            symbols: words::stack(&step.stack, |entry| Some(self.symbol(entry.symbol?))),
            input,
            handle,
            action: words::lr_action(self.model, self.tokens, step),
        }
    }

    fn chart(&self, steps: &[EarleyStep]) -> Vec<EarleyTraceRow> {
        let items = Items::new(self.model);
        let mut rows = Vec::new();
        for set in steps.chunk_by(|a, b| a.set == b.set) {
            let mut title = match set[0].set {
                0 => "0".to_owned(),
                set => format!("{set} (after {})", self.token(set - 1)),
            };
            for step in set {
                let (before_dot, _) = items.split(step.item);
                rows.push(EarleyTraceRow {
                    set: std::mem::take(&mut title),
                    item: items.show(step.item),
                    from: step.origin,
                    by: match before_dot.last() {
                        None => EarleyOperation::Predict,
                        Some(Symbol::Terminal(_)) => EarleyOperation::Scan,
                        Some(Symbol::Nonterminal(_)) => EarleyOperation::Complete,
                    },
                });
            }
        }
        rows
    }

    fn triangle(&self, steps: &[CykStep]) -> Vec<CykTraceRow> {
        let columns = self.tokens.end().min(steps.len());
        let mut rows = Vec::new();
        for row in steps.chunk_by(|a, b| a.length == b.length).rev() {
            let mut cells: IndexMap<String, String> = (1..=columns)
                .map(|number| (number.to_string(), String::new()))
                .collect();
            for cell in row {
                cells[cell.start] = if cell.nonterminals.is_empty() {
                    "-".to_owned()
                } else {
                    self.model.show_all(&cell.nonterminals)
                };
            }
            rows.push(CykTraceRow {
                length: row[0].length,
                cells,
            });
        }
        rows
    }
}
