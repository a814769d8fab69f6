//! Runs a parser on an input, and prints what was asked for.

use super::session::{Answer, Failure, Session};
use crate::analysis::Sets;
use crate::base::diagnostic::{Diagnostic, Source, Span, line_and_column};
use crate::base::limits::{Limit, Limits};
use crate::base::text::value_name;
use crate::expr::{self, Inference};
use crate::grammar::Grammar;
use crate::ll::LlTable;
use crate::parse::{Checker, Lexer, Method, Parser, Tokens};
use crate::view::pages::parse::{Expression, Page, Views, alarm};
use crate::view::{Document, Format, Table};
use rustc_hash::FxHashSet;
use serde_json::{Value, json};

#[derive(Clone, Copy)]
pub(super) struct Job {
    pub method: Option<Method>,
    pub views: Views,
    pub is_by_line: bool,
    pub is_quiet: bool,
}

/// All that is built once for a grammar and then serves any number of inputs.
struct Machinery<'g> {
    grammar: &'g Grammar,
    limits: &'g Limits,
    lexer: Lexer<'g>,
    parser: Parser<'g>,
    inference: Inference<'g>,
    checker: Checker<'g>,
}

pub(super) fn run(
    grammar: &Grammar,
    mut source: Source,
    job: Job,
    session: &mut Session<'_>,
) -> Result<Answer, Failure> {
    let (sets, limits) = (&Sets::new(grammar), &session.limits.clone());
    let table = LlTable::new(grammar, sets);
    let (lexer, parser) = (
        Lexer::new(grammar, sets)?,
        Parser::new(&table, job.method, limits)?,
    );
    if let std::borrow::Cow::Owned(text) = lexer.without_lookalikes(&source.text) {
        source.text = text;
    }
    if job.is_quiet {
        let mut accepted = true;
        for input in if job.is_by_line {
            source.text.lines().collect()
        } else {
            vec![source.text.as_str()]
        } {
            accepted &= parser.recognise(&lexer.tokens(input))?.tree.is_some();
        }
        return Ok(accepted.into());
    }
    session.diagnose(&source, &parser.notes);
    let machinery = Machinery {
        grammar,
        limits,
        inference: Inference::new(grammar, sets, &lexer),
        checker: Checker::new(grammar, parser.method, limits),
        lexer,
        parser,
    };
    if job.is_by_line {
        parse_lines(&machinery, &source, job.views, session)
    } else {
        parse_one(&machinery, &source, job.views, session)
    }
}

impl Machinery<'_> {
    fn page<'p>(
        &'p self,
        tokens: &'p Tokens<'p>,
        views: Views,
        session: &mut Session<'_>,
    ) -> Result<Page<'p>, Failure> {
        let outcome = self.parser.parse(tokens)?;
        // An LR parser always makes the same choice, so its parentheses can rely on that.
        let is_only_tree = self.parser.method.lr().is_some() || !outcome.has_several_trees();
        let reparse = |text: &str| {
            let tokens = self.lexer.tokens(text);
            let outcome = self
                .parser
                .recognise(&tokens)
                .ok()
                .filter(|outcome| !outcome.has_several_trees())?;
            Some(self.inference.read(&outcome.tree?, &tokens).ok()?.tree)
        };
        let expression = outcome.tree.as_ref().map(|tree| {
            let written = self.inference.read(tree, tokens)?;
            let budget = self.limits.budget(Limit::RepairSteps);
            Ok(Expression {
                infix: expr::infix(&written, is_only_tree, budget, reparse),
                tree: written.tree,
            })
        });
        let postfix = match &expression {
            Some(Ok(expression)) => Some(expression.tree.postfix()),
            _ => None,
        };
        let check = self
            .checker
            .check(&self.parser, tokens, &outcome, postfix.as_deref());
        if let Some(alarm) = alarm(check) {
            session.report(alarm);
        }
        let trace = if views.trace {
            self.parser.trace(tokens)?
        } else {
            None
        };
        if views.trace && trace.is_none() {
            session.note(
                "TODO",
                "pest does not show its steps; --method descent traces a parser like it",
            );
        }
        let all_trees = if views.all {
            self.parser
                .all_trees(tokens, self.limits.get(Limit::Trees))?
        } else {
            Vec::new()
        };
        Ok(Page {
            grammar: self.grammar,
            tokens,
            method: self.parser.method,
            outcome,
            trace,
            all_trees,
            expression,
            reference: Some(check),
            limits: self.limits,
        })
    }
}

fn parse_one(
    machinery: &Machinery<'_>,
    source: &Source,
    mut views: Views,
    session: &mut Session<'_>,
) -> Result<Answer, Failure> {
    let tokens = machinery.lexer.tokens(&source.text);
    let page = machinery.page(&tokens, views, session)?;
    let errors = page
        .outcome
        .errors
        .iter()
        .map(|error| error.diagnostic(machinery.grammar, &tokens));
    session.diagnose(
        source,
        &errors
            .chain(machinery.lexer.notes(&tokens))
            .collect::<Vec<_>>(),
    );
    let accepted = page.outcome.tree.is_some();
    if (views.ast || views.forms.count() > 0)
        && let Some(reason) = page.why_no_expression()
    {
        let note = Diagnostic::note(
            "TODO",
            format!("this input has no prefix or postfix form: {reason}"),
        );
        session.report(note.hint("--tree draws its parse tree"));
    }
    // A bare line, a picture or a table has no room to say this.
    if views.is_one_form() || matches!(session.format, Format::Dot | Format::Svg | Format::Csv) {
        page.caveat()
            .into_iter()
            .for_each(|caveat| session.note("TODO", caveat));
    }
    match session.format {
        Format::Dot | Format::Svg if !accepted => return Ok(Answer::No),
        Format::Dot | Format::Svg if views != Views::default() => {
            views.tree |= !views.ast || page.expression().is_none()
        }
        _ => {}
    }
    let width = match session.format {
        // `=>`, `...` and `eps` are wider than the signs that they stand for.
        Format::Text if session.style.is_ascii => session.style.width.saturating_sub(5),
        Format::Text => session.style.width,
        _ => usize::MAX,
    };
    session.emit(|| page.document_within(views, width), || page.json(views))?;
    Ok(accepted.into())
}

fn parse_lines(
    machinery: &Machinery<'_>,
    source: &Source,
    views: Views,
    session: &mut Session<'_>,
) -> Result<Answer, Failure> {
    let (mut rows, mut results) = (Vec::new(), Vec::new());
    let mut accepted = 0;
    // Each note on the words is given once, for the first line that has it.
    let mut noted = FxHashSet::default();
    let mut notes = Vec::new();
    for (line, number) in source.text.lines().zip(1usize..) {
        let tokens = machinery.lexer.tokens(line);
        for mut note in machinery.lexer.notes(&tokens) {
            if noted.insert(note.message.clone()) {
                let start = Span::of_part(&source.text, line).start;
                for (span, _) in &mut note.labels {
                    span.start += start;
                    span.end += start;
                }
                notes.push(note);
            }
        }
        let page = machinery.page(&tokens, views, session)?;
        accepted += usize::from(page.outcome.tree.is_some());
        if session.format == Format::Json {
            let mut result = page.json(views);
            (result["line"], result["input"]) = (number.into(), line.into());
            for error in result["errors"].as_array_mut().into_iter().flatten() {
                error["line"] = number.into();
                error["labels"]
                    .as_array_mut()
                    .into_iter()
                    .flatten()
                    .for_each(|label| label["line"] = number.into());
            }
            results.push(result);
            continue;
        }
        let (verdict, detail) = match (page.outcome.errors.first(), page.expression()) {
            (Some(error), _) => {
                let column = line_and_column(line, tokens.spans[error.position].start as usize).1;
                (
                    "rejected",
                    format!(
                        "column {column}: {}",
                        error.diagnostic(machinery.grammar, &tokens).message
                    ),
                )
            }
            (None, Some(expression)) => (
                "accepted",
                crate::base::text::join(
                    views.forms.lines(expression).into_iter().map(|form| form.1),
                    "\n",
                ),
            ),
            (None, None) => match page.why_no_expression() {
                Some(reason) if views.forms.count() > 0 => {
                    ("accepted", format!("no such form: {reason}"))
                }
                _ => ("accepted", String::new()),
            },
        };
        let detail = crate::base::text::join(
            std::iter::once(detail)
                .filter(|detail| !detail.is_empty())
                .chain(page.caveat()),
            "\n",
        );
        rows.push([
            number.to_string(),
            line.to_owned(),
            verdict.to_owned(),
            detail,
        ]);
    }
    session.diagnose(source, &notes);
    let total = rows.len().max(results.len());
    let document = || {
        let mut document = Document::default();
        document.table(Table::new(["Line", "Input", "Verdict", "Detail"], rows));
        document.paragraph(format!(
            "The {} parser accepts {accepted} of {total}.",
            machinery.parser.method.title()
        ));
        document
    };
    session.emit(document, || json!({ "accepted": accepted == total, "method": value_name(machinery.parser.method), "lines": Value::from(results) }))?;
    Ok((accepted == total).into())
}
