//! `report`.

use super::grammar_argument::OptionalGrammar;
use super::output::{exists_already, write_file};
use super::session::{Answer, Failure, Session};
use crate::analysis::Sets;
use crate::expr::Lexed;
use crate::expr::algorithm::{self, Algorithm};
use crate::language::explain_conflicts;
use crate::limits::Limit;
use crate::ll::LlTable;
use crate::lr::{LrMethod, LrTable};
use crate::observer::Recording;
use crate::parse::{Lexer, Method, Parser};
use crate::view::Format;
use crate::view::pages::parse::{Expression, Page};
use crate::view::report::{self, Section};
use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::json;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(after_help = "\
The page needs no network. It is written for a rejected input too; the exit
status is then 1.

Examples:
  gramtool report expr-ll1 --input \"id+id*id\" --out page.html
  gramtool report expr-lr --input \"id*id\" --method slr --out slr.html
  gramtool report --expr \"-2^2\" --algorithm shunting-yard --out yard.html")]
#[command(group = clap::ArgGroup::new("subject").args(["grammar", "grammar_flag", "expr"]).required(true))]
pub(super) struct Report {
    #[command(flatten)]
    grammar: OptionalGrammar,
    /// A text whose parse to step through
    #[arg(
        long,
        value_name = "TEXT",
        allow_hyphen_values = true,
        conflicts_with = "expr"
    )]
    input: Option<String>,
    /// The parser, and the kind of LR table [default: the first of ll1, lalr, lr1 and earley that fits]
    #[arg(long, conflicts_with = "expr", value_parser = PossibleValuesParser::new(["ll1", "lr0", "slr", "lalr", "lr1", "earley"]).try_map(|name| Method::from_str(&name, false)))]
    method: Option<Method>,
    /// Step through an expression algorithm, in place of a grammar
    #[arg(long, allow_hyphen_values = true)]
    expr: Option<String>,
    /// The algorithm for --expr [default: pratt]
    #[arg(long, conflicts_with = OptionalGrammar::GROUP)]
    algorithm: Option<Algorithm>,
    /// An operator file for --expr, in place of the default operators
    #[arg(long, value_name = "FILE", conflicts_with = OptionalGrammar::GROUP)]
    operators: Option<PathBuf>,
    /// The page to write
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Replace the page if it exists
    #[arg(long)]
    force: bool,
}

struct Contents {
    title: String,
    sections: Vec<Section>,
    /// `None` without an input.
    accepted: Option<bool>,
}

pub(super) fn run(arguments: &Report, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let out = &arguments.out;
    if !arguments.force && out.is_file() {
        return Err(exists_already(out)
            .hint("choose another name, or replace it with --force")
            .into());
    }
    let contents = match arguments.grammar.get() {
        Some(grammar) => of_grammar(grammar, arguments, session)?,
        None => of_expression(arguments, session)?,
    };
    write_file(
        out,
        &report::page(&contents.title, &contents.sections),
        arguments.force,
    )?;
    if session.format == Format::Json {
        session.print(&format!(
            "{:#}\n",
            json!({ "out": out.to_string_lossy(), "accepted": contents.accepted })
        ))?;
    } else {
        session.note(format!("wrote {}", out.display()));
    }
    Ok(contents.accepted.unwrap_or(true).into())
}

/// A file's name without its folders, as the page is meant to be handed out.
fn title(grammar: &OsStr) -> String {
    let path = Path::new(grammar);
    let is_named = path.is_file() || crate::notation::bundled(&grammar.to_string_lossy()).is_some();
    match path.file_name().filter(|_| is_named) {
        Some(name) => format!("The grammar {}", name.display()),
        None => "A grammar, step by step".to_owned(),
    }
}

fn of_grammar(
    name: &OsStr,
    arguments: &Report,
    session: &mut Session<'_>,
) -> Result<Contents, Failure> {
    let (grammar, limits) = (&session.load_grammar(name)?, &session.limits.clone());
    if let Some(note) = crate::lr::augmentation_note(grammar) {
        session.report(note);
    }
    let mut recording = Recording::new(limits.get(Limit::TraceSteps));
    let sets = &Sets::observed(grammar, &mut recording);
    let ll = LlTable::new(grammar, sets);
    let parser = arguments
        .input
        .as_ref()
        .map(|_| Parser::new(&ll, arguments.method, limits))
        .transpose()?;
    let method = parser
        .as_ref()
        .map(|parser| parser.method)
        .or(arguments.method);
    let lr_method = method.and_then(Method::lr).unwrap_or(LrMethod::Lalr);
    let lr = LrTable::new(grammar, sets, lr_method, limits);
    let lr = lr.as_ref().map_err(|exceeded| *exceeded);
    let conflicts = match lr {
        Ok(table) if report::grammar::lr_fits(table, limits).is_ok() => explain_conflicts(
            table,
            limits.get(Limit::Explained),
            limits,
            &mut session.progress("searching for ambiguities", limits.get(Limit::SearchSteps)),
        ),
        _ => Vec::new(),
    };
    let mut sections = vec![
        report::grammar::productions(grammar, limits),
        report::sets::section(grammar, sets, &recording, limits),
        report::grammar::ll_table(&ll, limits),
        report::grammar::lr_table(lr_method, lr, &conflicts, limits),
        report::grammar::automaton(lr, limits),
    ];
    let mut accepted = None;
    if let Some(parser) = parser {
        let lexer = Lexer::new(grammar, sets)?;
        let mut source = session.read_input(arguments.input.as_deref(), None)?;
        source.text = lexer.without_lookalikes(&source.text).into_owned();
        let tokens = &lexer.tokens(&source.text);
        let page = Page {
            grammar,
            tokens,
            method: parser.method,
            outcome: parser.parse(tokens)?,
            trace: parser.trace(tokens)?,
            all_trees: Vec::new(),
            expression: None,
            reference: None,
            limits,
        };
        let errors = page
            .outcome
            .errors
            .iter()
            .map(|error| error.diagnostic(grammar, tokens));
        let diagnostics: Vec<_> = parser
            .notes
            .iter()
            .cloned()
            .chain(lexer.notes(tokens))
            .chain(errors)
            .collect();
        session.diagnose(&source, &diagnostics);
        sections.push(report::parse::section(
            &page,
            &source,
            &diagnostics,
            &ll,
            lr.ok(),
        ));
        accepted = Some(page.outcome.tree.is_some());
    }
    Ok(Contents {
        title: title(name),
        sections,
        accepted,
    })
}

fn of_expression(arguments: &Report, session: &mut Session<'_>) -> Result<Contents, Failure> {
    let (file, table) = session.load_operators(arguments.operators.as_deref())?;
    let source = &session.read_input(arguments.expr.as_deref(), None)?;
    let (lexed, limits) = (&Lexed::new(&table, &source.text), &session.limits.clone());
    let algorithm = arguments.algorithm.unwrap_or(Algorithm::Pratt);
    let mut recording = Recording::new(limits.get(Limit::TraceSteps));
    let result =
        algorithm::parse(algorithm, lexed, limits, &mut recording).map(|written| Expression {
            infix: table.infix(&written.tree),
            tree: written.tree,
        });
    if let Err(refusal) = &result {
        session.diagnose(source, std::slice::from_ref(&refusal.diagnostic));
        if !refusal.is_rejection {
            return Err(Failure::Reported);
        }
    }
    let run = report::expression::Run {
        algorithm,
        source,
        lexed,
        recording,
        result,
    };
    let shown: String = source.text.chars().take(60).collect();
    Ok(Contents {
        title: format!(
            "The expression {shown}{}",
            if shown == source.text { "" } else { "…" }
        ),
        sections: vec![
            report::expression::section(&run, limits),
            report::expression::operators(&file),
        ],
        accepted: Some(run.result.is_ok()),
    })
}
