//! Runs a grammar's lexer, parser and checks on inputs.

use super::checks::{PestCheck, SecondParserCheck};
use super::request::{ParseRequest, ParseViews};
use super::result::{KeptTrees, ParseFindings, ParseTreeCount, Parsed};
use super::tokens::InputToken;
use super::trace::ParseTrace;
use crate::api::error::Error;
use crate::api::flat_tree::{OperatorNode, ParseNode};
use crate::api::grammar::Grammar;
use crate::api::show::{names, numbers};
use crate::api::syntax_error::InputError;
use crate::base::diagnostic::{Diagnostic, Source};
use crate::base::limits::Limit;
use crate::expr::{self, Inference};
use crate::lex::{KeptTokens, Lexer, Tokens};
use crate::ll::LlTable;
use crate::parse::{Checker, Method, ParseProblem, ParseTree, Parser, Trace, TreeCount};
use crate::words::parse as words;

/// All that is built once for a grammar and then serves any number of inputs.
pub(super) struct Engine<'g> {
    grammar: &'g Grammar,
    table: &'g LlTable<'g>,
    pub lexer: Lexer<'g>,
    pub parser: Parser<'g>,
    /// The parser that yacc makes of a file for it, where that may reject more than `parser`.
    generated: Option<Parser<'g>>,
}

/// What looks at a parse afterwards. A bare verdict needs none of it.
pub(super) struct Examiners<'g> {
    inference: Inference<'g>,
    checker: Checker<'g>,
}

/// The work on one input.
pub(super) struct Run {
    pub findings: ParseFindings,
    pub trees: KeptTrees,
    pub steps: Option<Trace>,
    pub errors: Vec<Diagnostic>,
    /// What has to be said of a view or a check.
    pub notes: Vec<Diagnostic>,
}

impl<'g> Engine<'g> {
    pub(super) fn new(
        grammar: &'g Grammar,
        table: &'g LlTable<'g>,
        method: Option<Method>,
    ) -> Result<Engine<'g>, Error> {
        let lexer = Lexer::with_limits(table.grammar, table.sets, &grammar.limits)?;
        let parser = Parser::new(table, method, &grammar.limits)
            .map_err(|problem| words::refusal(problem, table))?;
        let is_stronger = method.is_none() && matches!(parser.method, Method::Lr1 | Method::Earley);
        let generated = (is_stronger && table.grammar.is_for_lalr_generator())
            .then(|| Parser::new(table, Some(Method::Lalr), &grammar.limits).ok())
            .flatten();
        Ok(Engine {
            generated,
            grammar,
            table,
            lexer,
            parser,
        })
    }

    pub(super) fn examiners(&self) -> Examiners<'g> {
        let model = self.table.grammar;
        Examiners {
            inference: Inference::new(model, self.table.sets, &self.lexer),
            checker: Checker::new(model, self.parser.method, &self.grammar.limits),
        }
    }

    pub(super) fn parser_notes(&self) -> Vec<Diagnostic> {
        words::parser_notes(&self.parser, self.table)
    }

    /// An input's tokens. ANTLR's `EOF` can be matched any number of times, so they end in as many
    /// as its tree has.
    pub(super) fn tokens<'t>(&self, input: &'t str) -> Result<Tokens<'t>, Error> {
        let mut tokens = self.lexer.tokens(input).whole()?;
        let model = self.table.grammar;
        let Some(eof) = model.find_terminal("EOF").filter(|_| model.is_ordered()) else {
            return Ok(tokens);
        };
        let mut bare = tokens.clone();
        bare.supply_eofs(eof, 0);
        if let Some(count) = self.parser.eofs_needed(&bare.terminals, eof)? {
            tokens.supply_eofs(eof, count);
        }
        Ok(tokens)
    }

    /// Runs the parser and nothing else.
    pub(super) fn accepts(&self, input: &str) -> Result<bool, Error> {
        match self.parser.recognise(&self.tokens(input)?) {
            Ok(outcome) => Ok(outcome.tree.is_some()),
            Err(problem) => Err(words::refusal(problem, self.table).into()),
        }
    }

    /// A run has failed. How the parser decides may be the reason.
    fn failure(&self, problem: ParseProblem) -> Error {
        let mut diagnostics = self.parser_notes();
        diagnostics.push(words::refusal(problem, self.table));
        Error::new(diagnostics)
    }

    pub(super) fn run(
        &self,
        tokens: &Tokens<'_>,
        request: &ParseRequest,
        examiners: Option<&Examiners<'_>>,
    ) -> Result<Run, Error> {
        let model = self.table.grammar;
        let method = self.parser.method;
        let outcome = self
            .parser
            .parse(tokens)
            .map_err(|problem| self.failure(problem))?;
        let tree = outcome.tree.as_ref();
        let mut run = Run {
            findings: ParseFindings {
                accepted: tree.is_some(),
                method,
                derivation: tree.map(|tree| numbers(model, tree.leftmost_derivation())),
                tree_count: outcome
                    .count
                    .clone()
                    .filter(TreeCount::is_exact)
                    .map(ParseTreeCount),
                prefix: None,
                infix: None,
                postfix: None,
                no_expression: None,
                errors: Vec::new(),
                reference: None,
                no_reference: None,
                second_check: None,
                rightmost_derivation: None,
                derivations: None,
                tree: None,
                ast: None,
                tokens: None,
                trace: None,
                trace_left_out: None,
                caveat: self.parser.caveat(&outcome, tokens),
                check: None,
            },
            trees: KeptTrees {
                chosen: None,
                all: Vec::new(),
                operators: None,
            },
            steps: None,
            errors: Vec::new(),
            notes: Vec::new(),
        };
        if tree.is_none() {
            run.notes.extend(words::lexer_note(model, tokens));
        } else if let Some(generated) = &self.generated
            && let Ok(its_outcome) = generated.recognise(tokens)
            && let Some(error) = its_outcome.errors.first()
        {
            run.notes.push(error.generated_parser_warning(tokens));
        }
        let first_error = outcome.errors.first();
        run.notes
            .extend(first_error.and_then(|error| error.early_stop_note(model, tokens)));
        for error in &outcome.errors {
            let diagnostic = error.diagnostic(&self.lexer, tokens);
            let expected = names(model, error.expected.iter());
            run.findings
                .errors
                .push(InputError::new(&diagnostic, tokens.text, expected));
            run.errors.push(diagnostic);
        }
        if let Some(Examiners { inference, checker }) = examiners {
            if let Some(tree) = tree {
                // Parentheses can rely on a choice that follows a rule.
                let is_only_tree = self.parser.chooses_by_rule() || !outcome.has_several_trees();
                self.add_expression(&mut run, inference, tree, tokens, is_only_tree);
            }
            let findings = &mut run.findings;
            let check = checker.check(&self.parser, tokens, &outcome, findings.postfix.as_deref());
            match check.pest {
                Ok(agreement) => findings.reference = Some(PestCheck::new(agreement)),
                Err(obstacle) => findings.no_reference = Some(obstacle.to_string()),
            }
            findings.second_check = check.second.and_then(SecondParserCheck::new);
            findings.check = Some(check);
            run.notes.extend(words::alarm(check));
        }
        if request.views.tokens {
            let cells = tokens.end() * InputToken::CELLS;
            self.grammar.limits.check(Limit::TableCells, cells)?;
            run.findings.tokens = Some(InputToken::list(model, &self.lexer, tokens));
        }
        run.trees.chosen = outcome.tree;
        self.add_views(&mut run, tokens, request)
            .map_err(|problem| self.failure(problem))?;
        Ok(run)
    }

    fn add_expression(
        &self,
        run: &mut Run,
        inference: &Inference<'_>,
        tree: &ParseTree,
        tokens: &Tokens<'_>,
        is_only_tree: bool,
    ) {
        let reparse = |text: &str| {
            let tokens = self.tokens(text).ok()?;
            let outcome = self.parser.recognise(&tokens).ok()?;
            if outcome.has_several_trees() && !self.parser.chooses_by_rule() {
                return None;
            }
            Some(inference.read(&outcome.tree?, &tokens).ok()?.tree)
        };
        let findings = &mut run.findings;
        match inference.read(tree, tokens) {
            Ok(written) => {
                let budget = self.grammar.limits.budget(Limit::RepairSteps);
                findings.prefix = Some(written.tree.prefix());
                findings.infix = Some(expr::infix(&written, is_only_tree, budget, reparse));
                findings.postfix = Some(written.tree.postfix());
                run.trees.operators = Some(written.tree);
            }
            Err(reason) => {
                findings.no_expression = Some(reason.describe(self.table.grammar, tokens))
            }
        }
    }

    fn add_views(
        &self,
        run: &mut Run,
        tokens: &Tokens<'_>,
        request: &ParseRequest,
    ) -> Result<(), ParseProblem> {
        let model = self.table.grammar;
        let views = request.views;
        let findings = &mut run.findings;
        if views.trace {
            run.steps = self.parser.trace(tokens)?;
            if let Some(steps) = &run.steps {
                findings.trace = Some(ParseTrace::new(model, tokens, steps));
                findings.trace_left_out = Some(steps.left_out());
            } else {
                run.notes.push(words::no_steps_note());
            }
        }
        if views.all {
            let most = self.grammar.limits.get(Limit::Trees);
            let chosen = run.trees.chosen.as_ref();
            run.trees.all = self.parser.all_trees(tokens, chosen, most)?;
        }
        if request.is_only_drawn {
            return Ok(());
        }
        let tree = run.trees.chosen.as_ref();
        if views.derivation && self.parser.method.lr().is_some() {
            let derivation = tree.map(|tree| numbers(model, tree.rightmost_derivation()));
            findings.rightmost_derivation = Some(derivation);
        }
        if views.all {
            let derivation = |tree: &ParseTree| numbers(model, tree.leftmost_derivation());
            findings.derivations = Some(run.trees.all.iter().map(derivation).collect());
        }
        if views.tree {
            findings.tree = Some(tree.map(|tree| ParseNode::list(model, tree, tokens)));
        }
        if views.ast {
            findings.ast = Some(run.trees.operators.as_ref().map(OperatorNode::list));
        }
        Ok(())
    }

    /// The result of a run. Its diagnostics are only those of the parser and the input.
    pub(super) fn result(
        &self,
        run: Run,
        source: &Source,
        tokens: Tokens<'_>,
        views: ParseViews,
    ) -> Parsed {
        let mut diagnostics = self.parser_notes();
        diagnostics.extend(run.notes);
        diagnostics.extend(self.lexer.notes(&tokens));
        diagnostics.extend(run.errors);
        if let Some(reason) = &run.findings.no_expression
            && (views.ast || views.forms() > 0)
        {
            diagnostics.push(words::no_expression_note(reason));
        }
        Parsed {
            findings: run.findings,
            diagnostics: source.locate(diagnostics),
            views,
            trees: run.trees,
            input: KeptTokens::new(tokens),
            model: self.grammar.model.clone(),
            limits: self.grammar.limits.clone(),
        }
    }
}
