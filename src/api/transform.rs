//! `transform`.

use super::error::Error;
use super::grammar::Grammar;
use super::lexer_rules::{LexerSettings, TokenRule};
use super::ll_conflict::{LlConflict, ll_conflicts};
use super::outcome::Outcome;
use super::show::{PrecedenceLevel, Production};
use crate::analysis::Sets;
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Limit;
use crate::ll::{Explainer, LlTable};
pub use crate::transform::Goal as TransformGoal;
use crate::transform::{Rewrite, transform};
use crate::words::lr::misranking_warning;
use crate::words::transform::ll1_not_reached;
use schemars::JsonSchema;
use serde::Serialize;

/// What `transform` is asked for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TransformRequest {
    /// The form to reach.
    pub goal: TransformGoal,
    /// Also give each rewrite: before, after and why.
    pub steps: bool,
    /// Leave `conflicts` empty, as explaining many takes long. A warning still explains the first.
    pub omits_conflicts: bool,
}

/// A rewritten grammar: the result of `transform`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Transformed {
    /// The new grammar, ready for any other command.
    #[serde(skip)]
    pub grammar: Grammar,
    /// Its start symbol.
    pub start: String,
    /// Its nonterminals, in the order of their first productions.
    pub nonterminals: Vec<String>,
    /// Its terminals, in the order of their first uses.
    pub terminals: Vec<String>,
    /// Its productions.
    pub productions: Vec<Production>,
    /// The precedence declarations that still fit it, lowest first.
    pub precedence: Vec<PrecedenceLevel>,
    /// The rules of its own lexer.
    pub tokens: Vec<TokenRule>,
    /// What the lexer has besides those rules.
    pub lexer: LexerSettings,
    /// Whether it has the form. Only LL(1) can be missed, and then it is the best that was found.
    pub reached: bool,
    /// The conflicts that are left if LL(1) was missed.
    pub conflicts: Vec<LlConflict>,
    /// The rewrites in their order, if they were asked for, up to the limit `trace-steps`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<Vec<RewriteStep>>,
    /// How many more rewrites were made than `steps` holds.
    #[serde(skip)]
    pub steps_left_out: usize,
    /// Notes and warnings.
    pub diagnostics: Vec<Diagnostic>,
}

/// One change to a grammar.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct RewriteStep {
    /// The reason, in English.
    pub why: String,
    /// The rules that go, as a grammar file writes them.
    pub before: Vec<String>,
    /// The rules that take their place.
    pub after: Vec<String>,
}

impl RewriteStep {
    fn new(rewrite: Rewrite) -> RewriteStep {
        RewriteStep {
            why: rewrite.why.explain(),
            before: rewrite.before,
            after: rewrite.after,
        }
    }
}

impl Grammar {
    /// Rewrites the grammar into another form with the same language.
    ///
    /// ```
    /// use gramtool::{CompareVerdict, Grammar, TransformGoal};
    ///
    /// let task: Grammar = "E -> E + id | id".parse()?;
    /// let solution = task.transform(TransformGoal::Ll1)?;
    /// assert!(solution.reached);
    /// let answer: Grammar = "E -> id R; R -> + id R | ε".parse()?;
    /// assert_eq!(solution.grammar.compare(&answer)?.verdict, CompareVerdict::Equivalent);
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn transform(&self, goal: TransformGoal) -> Result<Transformed, Error> {
        self.transform_with(&TransformRequest {
            goal,
            ..TransformRequest::default()
        })
    }

    /// The same, as a request asks.
    pub fn transform_with(&self, request: &TransformRequest) -> Result<Transformed, Error> {
        let limits = &self.limits;
        let kept_steps = if request.steps {
            limits.get(Limit::TraceSteps)
        } else {
            0
        };
        let rewritten = transform(&self.model, request.goal, kept_steps, limits)?;
        let grammar = Grammar::of_model(rewritten.grammar, limits)?;
        let mut diagnostics = self.notes();
        diagnostics.extend(rewritten.caveats.into_iter().map(Diagnostic::from));

        let mut reached = true;
        let mut conflicts = Vec::new();
        if request.goal == TransformGoal::Ll1 {
            diagnostics.extend(misranking_warning(&self.model));
            let model = &*grammar.model;
            let sets = Sets::new(model);
            let table = LlTable::new(model, &sets);
            if let Some(&cell) = table.conflicts.first() {
                reached = false;
                let first = Explainer::new(&table, limits).explain(cell);
                diagnostics.push(ll1_not_reached(&table, &first));
                if !request.omits_conflicts {
                    conflicts = ll_conflicts(&table, limits);
                }
            }
        }

        let shown = grammar.show()?;
        let steps = rewritten.steps.steps.into_iter().map(RewriteStep::new);
        Ok(Transformed {
            grammar,
            start: shown.start,
            nonterminals: shown.nonterminals,
            terminals: shown.terminals,
            productions: shown.productions,
            precedence: shown.precedence,
            tokens: shown.tokens,
            lexer: shown.lexer,
            reached,
            conflicts,
            steps: request.steps.then(|| steps.collect()),
            steps_left_out: rewritten.steps.left_out,
            diagnostics,
        })
    }
}

impl Outcome for Transformed {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }

    fn is_yes(&self) -> bool {
        self.reached
    }
}
