//! `expr` and `operators`, and the parsing that `eval` shares.

use super::session::{Answer, Failure, Session};
use crate::base::diagnostic::{Diagnostic, Source};
use crate::base::limits::Limit;
use crate::base::observer::Recording;
use crate::base::text::value_name;
use crate::expr::algorithm::{self, Algorithm, Refusal};
use crate::expr::{self, DEFAULT_FILE, ExprForm, Lexed, OperatorTable, Opinion, Written};
use crate::view::pages::parse::{Expression, Forms};
use crate::view::pages::{self, expr as page, trace};
use crate::view::{Block, Document, Format, Table};
use clap::ValueEnum;
use clap::builder::PossibleValuesParser;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

// The flags of `expr`, which `eval` takes too.
#[derive(clap::Args)]
pub(super) struct Lab {
    /// The expression
    #[arg(conflicts_with = "file")]
    pub expr: Option<String>,
    /// Read the expression from a file, or from standard input for -
    #[arg(long, value_name = "PATH")]
    pub file: Option<PathBuf>,
    /// The parser [default: pratt]
    #[arg(long, value_parser = PossibleValuesParser::new(Algorithm::value_variants().iter().filter_map(Algorithm::to_possible_value).chain(["all".into()])))]
    algorithm: Option<String>,
    /// An operator file, in place of the default operators
    #[arg(long, value_name = "FILE")]
    pub operators: Option<PathBuf>,
    /// The notation of the input
    #[arg(long, default_value = "infix", value_name = "NOTATION")]
    from: ExprForm,
    /// Show how longest match splits the input
    #[arg(long)]
    tokens: bool,
    /// Show each step of the algorithm
    #[arg(long)]
    trace: bool,
    /// Draw every possible tree, and judge it by the binding powers
    #[arg(long)]
    all_trees: bool,
    /// Show how far each operator reaches
    #[arg(long)]
    ranges: bool,
    #[command(flatten)]
    pub forms: Forms,
}

pub(super) const ABOUT: &str = "Parse an expression with any of six operator-precedence algorithms";

#[derive(clap::Args)]
#[command(about = ABOUT, after_help = "\
Examples:
  gramtool expr \"1 - 2 * 3 ^ 4\" --trace
  gramtool expr \"-2^2\" --algorithm all
  gramtool expr \"1 2 + 3 *\" --from postfix --infix
  gramtool expr \"a ^ b * c\" --all-trees --operators mine.txt")]
#[command(group = clap::ArgGroup::new("input").args(["expr", "file"]).required(true))]
pub(super) struct Expr {
    #[command(flatten)]
    lab: Lab,
}

/// What a command has to show so far, in both forms.
pub(super) struct Findings {
    pub document: Document,
    pub json: Value,
    pub agree: bool,
}

impl Findings {
    pub(super) fn new() -> Findings {
        Findings {
            document: Document::default(),
            json: json!({ "errors": [] }),
            agree: true,
        }
    }

    pub(super) fn table(&mut self, key: &str, heading: impl Into<String>, table: Table) {
        self.json[key] = trace::json(&table);
        self.document.heading(heading);
        self.document.table(table);
    }

    /// Reports an error in the input. Any other refusal ends the run.
    pub(super) fn refuse(
        &mut self,
        refusal: Refusal,
        source: &Source,
        session: &mut Session<'_>,
    ) -> Result<(), Failure> {
        session.diagnose(source, std::slice::from_ref(&refusal.diagnostic));
        self.json["errors"] = json!([pages::error_json(
            &refusal.diagnostic,
            &source.text,
            json!(refusal.expected)
        )]);
        if refusal.is_rejection {
            Ok(())
        } else {
            Err(Failure::Reported)
        }
    }

    pub(super) fn emit(
        self,
        is_success: bool,
        session: &mut Session<'_>,
    ) -> Result<Answer, Failure> {
        let has_nothing = self.document.blocks.is_empty()
            || !is_success && matches!(session.format, Format::Dot | Format::Svg);
        if session.format == Format::Json || !has_nothing {
            session.emit(|| self.document, || self.json)?;
        }
        Ok((is_success && self.agree).into())
    }
}

impl Session<'_> {
    pub(super) fn load_operators(
        &mut self,
        path: Option<&Path>,
    ) -> Result<(Source, OperatorTable), Failure> {
        let source = path.map_or_else(
            || Ok(Source::new("default", DEFAULT_FILE)),
            |path| self.read_file(path),
        )?;
        match OperatorTable::read(&source.text, &self.limits) {
            Ok(table) => Ok((source, table)),
            Err(errors) => {
                self.diagnose(&source, &errors);
                Err(Failure::Reported)
            }
        }
    }
}

impl Lab {
    /// Parses, and adds the views that the flags ask for. `None` if the input is rejected.
    pub(super) fn parse(
        &self,
        lexed: &Lexed<'_>,
        source: &Source,
        findings: &mut Findings,
        session: &mut Session<'_>,
    ) -> Result<Option<Written>, Failure> {
        let limits = &session.limits.clone();
        let (is_infix, wants_all) = (
            self.from == ExprForm::Infix,
            self.algorithm.as_deref() == Some("all"),
        );
        if !is_infix && (wants_all || self.all_trees || self.ranges) {
            return Err(Diagnostic::error(
                "TODO",
                "--algorithm all, --all-trees and --ranges need infix input",
            )
            .hint("prefix and postfix have only one tree")
            .into());
        }
        if self.tokens {
            findings.table("tokens", "Tokens", page::tokens(lexed, limits));
        }
        let chosen = self
            .algorithm
            .as_deref()
            .and_then(|name| Algorithm::from_str(name, false).ok())
            .unwrap_or(Algorithm::Pratt);
        let others = Algorithm::value_variants()
            .iter()
            .copied()
            .filter(|&other| wants_all && self.trace && other != chosen);
        let mut parsed = None;
        for algorithm in std::iter::once(chosen).chain(others) {
            let mut steps = Recording::new(if self.trace {
                limits.get(Limit::TraceSteps)
            } else {
                0
            });
            let result = if is_infix {
                algorithm::parse(algorithm, lexed, limits, &mut steps)
            } else {
                expr::read(lexed, self.from, limits, &mut steps)
            };
            parsed.get_or_insert(result);
            if self.trace && is_infix && algorithm == Algorithm::Relations {
                findings.table(
                    "relations",
                    "Precedence relations: the stack's top terminal against the next token",
                    page::relations(lexed),
                );
            }
            if !steps.steps.is_empty() {
                let title = if is_infix {
                    value_name(algorithm)
                } else {
                    format!(
                        "{}, read from the {}",
                        value_name(self.from),
                        if self.from == ExprForm::Prefix {
                            "right"
                        } else {
                            "left"
                        }
                    )
                };
                let key = if algorithm == chosen {
                    "trace".to_owned()
                } else {
                    format!("trace_{title}")
                };
                findings.table(
                    &key,
                    format!("Trace of {title}"),
                    page::steps(lexed, is_infix.then_some(algorithm), &steps.steps),
                );
                findings
                    .document
                    .left_out(steps.left_out, "step", Limit::TraceSteps);
            }
        }
        if wants_all {
            let opinions = expr::cross_check(lexed, limits);
            let judges: Vec<&Opinion> = opinions
                .iter()
                .map(|entry| &entry.1)
                .filter(|opinion| !matches!(opinion, Opinion::Abstains(_)))
                .collect();
            findings.agree = judges.iter().all(|opinion| opinion.agrees_with(judges[0]));
            findings.table("algorithms", "All algorithms", page::opinions(&opinions));
            findings.json["agree"] = findings.agree.into();
            findings.document.paragraph(if findings.agree {
                format!("All {} that apply agree.", judges.len())
            } else {
                "They DISAGREE. Please report this input.".to_owned()
            });
        }
        let Some(written) = parsed
            .transpose()
            .or_else(|refusal| findings.refuse(refusal, source, session).map(|()| None))?
        else {
            return Ok(None);
        };
        if self.ranges {
            limits.check(
                Limit::TableCells,
                written.tree.nodes().len().saturating_pow(2) / 10,
            )?;
            findings.table("ranges", "Ranges", page::ranges(lexed, &written.tree));
        }
        if self.all_trees {
            let candidates = expr::all_trees(&written, lexed.table, limits)?;
            findings.json["trees"] = page::candidates_json(&candidates);
            page::add_candidates(&mut findings.document, &candidates, limits);
        }
        Ok(Some(written))
    }
}

pub(super) fn run(Expr { lab }: &Expr, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let (_, table) = session.load_operators(lab.operators.as_deref())?;
    let source = session.read_input(lab.expr.as_deref(), lab.file.as_deref())?;
    let mut findings = Findings::new();
    let written = lab.parse(
        &Lexed::new(&table, &source.text),
        &source,
        &mut findings,
        session,
    )?;
    let expression = written.map(|written| Expression {
        infix: table.infix(&written.tree),
        tree: written.tree,
    });
    pages::merge(&mut findings.json, page::json(expression.as_ref()));
    match (&expression, lab.forms.count()) {
        (None, _) => {}
        (Some(_), 0) if lab.all_trees => {}
        (Some(expression), 0) => {
            page::add_tree(&mut findings.document, expression, &session.limits)
        }
        (Some(expression), 1) => findings.document.blocks.extend(
            lab.forms
                .lines(expression)
                .into_iter()
                .map(|line| Block::Verbatim(line.1)),
        ),
        (Some(expression), _) => findings.document.fields(lab.forms.lines(expression)),
    }
    session.warn_of_file_name(lab.expr.as_deref(), expression.is_some().into());
    findings.emit(expression.is_some(), session)
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gramtool operators > mine.txt
  gramtool operators mine.txt --grammar")]
pub(super) struct Operators {
    /// An operator file [default: the built-in operators]
    file: Option<PathBuf>,
    /// Print an unambiguous grammar that gives the same trees
    #[arg(long)]
    grammar: bool,
}

pub(super) fn operators(
    arguments: &Operators,
    session: &mut Session<'_>,
) -> Result<Answer, Failure> {
    let (source, table) = session.load_operators(arguments.file.as_deref())?;
    if arguments.grammar {
        let grammar = expr::unambiguous_grammar(&table, &session.limits)?;
        return super::grammars::emit(&grammar, session);
    }
    let finite = |power: i64| Some(power).filter(|&power| power != i64::MAX);
    let operators = table.operators.iter().map(|operator| {
        let kind = format!("{:?}", operator.shape).to_lowercase();
        json!({ "symbol": operator.symbol, "kind": kind, "word": operator.word, "left": finite(operator.left), "right": finite(operator.right), "nonassoc": operator.is_nonassoc })
    });
    session.emit(
        || Block::Verbatim(source.text.replace('\t', " ")).into(),
        || json!({ "operators": operators.collect::<Value>() }),
    )?;
    Ok(Answer::Yes)
}
