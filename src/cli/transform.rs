//! `transform` and `compare`.

use super::grammar_argument::{GrammarArgument, GrammarPair};
use super::session::{Answer, Failure, Session};
use crate::analysis::Sets;
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Limit;
use crate::language::{self, Verdict};
use crate::ll::{Explainer, LlTable};
use crate::transform::{Goal, transform};
use crate::view::pages::{self, rewriting};
use crate::words::{count, list};

#[derive(clap::Args)]
#[command(after_help = "\
The output is a grammar file with the same language. If LL(1) is not reached,
the status is 1 and the output is the best grammar found.

Examples:
  gramtool transform expr-left-recursive --to ll1 --steps
  gramtool transform grammar.txt --to cnf > cnf.txt")]
pub(super) struct Transform {
    #[command(flatten)]
    grammar: GrammarArgument,
    /// The form to reach
    #[arg(long, value_name = "GOAL")]
    to: Goal,
    /// Show each rewrite: before, after and why
    #[arg(long)]
    steps: bool,
}

pub(super) fn run(arguments: &Transform, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let grammar = session.load_grammar(&arguments.grammar)?;
    let (limits, format, width) = (session.limits.clone(), session.format, session.style.width);
    let (result, log) = transform(
        &grammar,
        arguments.to,
        if arguments.steps {
            limits.get(Limit::TraceSteps)
        } else {
            0
        },
        &limits,
    )?;
    log.notes.iter().for_each(|note| session.note("TODO", note));
    if result.productions_of(result.start()).is_empty() {
        session.note(
            "TODO",
            "the language is empty, so the start symbol is left without a rule",
        );
    }
    limits.check(
        Limit::SetBits,
        result
            .productions()
            .len()
            .saturating_mul(result.lookaheads().len()),
    )?;
    let sets = (arguments.to == Goal::Ll1).then(|| Sets::new(&result));
    let table = sets
        .as_ref()
        .map(|sets| LlTable::new(&result, sets))
        .filter(|table| !table.is_ll1());
    let json = || {
        let mut json = pages::grammar::json(&result);
        json["reached"] = table.is_none().into();
        json["conflicts"] = table.as_ref().map_or(serde_json::json!([]), |table| {
            pages::ll::conflicts_json(table, &limits)
        });
        if arguments.steps {
            json["steps"] = rewriting::steps_json(&log.steps);
        }
        json
    };
    session.emit(
        || rewriting::transformed(&result, &log.steps, arguments.steps, format, width),
        json,
    )?;
    if let Some(table) = &table {
        let conflict = Explainer::new(table, &limits).explain(table.conflicts[0]);
        let (cell, between) = (
            table.show_cell(conflict.nonterminal, conflict.terminal),
            list(
                conflict
                    .productions
                    .iter()
                    .map(|&id| result.show_numbered(id)),
                "and",
            ),
        );
        let message = format!(
            "LL(1) was not reached; this grammar is the best found, with {}. In {cell}, {between} have {}",
            count(table.conflicts.len(), "conflict"),
            conflict.explain_cause(&result)
        );
        session.report(Diagnostic::warning("TODO", message).hint(
            "`gramtool check` tells whether the grammar is ambiguous; some languages have no LL(1) grammar",
        ));
    }
    Ok(table.is_none().into())
}

#[derive(clap::Args)]
#[command(after_help = "\
The status is 1 if a sentence tells the two apart.

Examples:
  gramtool compare mine.txt solution.txt
  gramtool compare expr-lr expr-ll1")]
pub(super) struct Compare {
    #[command(flatten)]
    grammars: GrammarPair,
    /// The seed for sampling long sentences
    #[arg(long, default_value_t = 0, value_name = "N")]
    seed: u64,
}

pub(super) fn compare(arguments: &Compare, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let grammars = [
        &session.load_grammar(&arguments.grammars.first)?,
        &session.load_grammar(&arguments.grammars.second)?,
    ];
    if grammars
        .iter()
        .any(|grammar| grammar.declarations().has_precedence())
    {
        session.note("TODO", "the comparison ignores the precedence declarations");
    }
    if grammars[0].declarations().tokens != grammars[1].declarations().tokens {
        session.note(
            "TODO",
            "terminals are compared by name; their token rules differ",
        );
    }
    let limits = session.limits.clone();
    let comparison = language::compare(
        grammars,
        arguments.seed,
        &limits,
        &mut session.progress("comparing", 4),
    );
    session.emit(
        || rewriting::compared(grammars, &comparison, &limits),
        || rewriting::compared_json(grammars, &comparison),
    )?;
    Ok((!matches!(comparison.verdict, Verdict::Different(_))).into())
}
