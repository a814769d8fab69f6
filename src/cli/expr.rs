//! `expr` and `operators`, and the flags that `eval` shares.

use super::session::{Answer, Failure, Session};
use crate::api::{
    ExprAlgorithm, ExprForm, ExprRequest, Operators as OperatorFile, Outcome, expr_with,
};
use crate::base::text::named_value;
use crate::view::{Format, Page};
use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser};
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
    #[arg(long, value_parser = algorithms())]
    algorithm: Option<String>,
    /// An operator file, in place of the default operators
    #[arg(long, value_name = "FILE")]
    operators: Option<PathBuf>,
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
    /// Print the expression with each operator before its operands
    #[arg(long)]
    prefix: bool,
    /// Print the expression with the fewest parentheses
    #[arg(long)]
    infix: bool,
    /// Print the expression with each operator after its operands
    #[arg(long)]
    postfix: bool,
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

const ALL: &str = "all";

fn algorithms() -> PossibleValuesParser {
    let single = ExprAlgorithm::value_variants().iter();
    let all = PossibleValue::new(ALL).help("Each of them, beside an LL(1) parser and pest");
    PossibleValuesParser::new(single.filter_map(ValueEnum::to_possible_value).chain([all]))
}

impl Lab {
    pub(super) fn request(&self, session: &mut Session<'_>) -> Result<ExprRequest, Failure> {
        let algorithm = self.algorithm.as_deref();
        let forms = [
            self.prefix.then_some(ExprForm::Prefix),
            self.infix.then_some(ExprForm::Infix),
            self.postfix.then_some(ExprForm::Postfix),
        ];
        Ok(ExprRequest {
            operators: session.read_operators(self.operators.as_deref())?,
            name: None,
            from: self.from,
            algorithm: algorithm.and_then(named_value).unwrap_or_default(),
            all_algorithms: algorithm.is_some_and(|name| name.eq_ignore_ascii_case(ALL)),
            tokens: self.tokens,
            trace: self.trace,
            all_trees: self.all_trees,
            ranges: self.ranges,
            forms: forms.into_iter().flatten().collect(),
        })
    }

    /// Presents the result for the one expression that was given.
    pub(super) fn present(
        &self,
        mut result: impl Outcome + Page,
        session: &mut Session<'_>,
    ) -> Result<Answer, Failure> {
        let answer = Answer::from(result.is_yes());
        session.tell_news(result.diagnostics_mut());
        session.warn_of_file_name(self.expr.as_deref(), answer);
        if answer == Answer::No && has_nothing_to_show(&result, session) {
            return Ok(answer);
        }
        session.present(result)
    }
}

/// A rejection has been told on standard error, and need not fit the format.
pub(super) fn has_nothing_to_show(result: &(impl Outcome + Page), session: &Session<'_>) -> bool {
    match session.format {
        Format::Json => false,
        Format::Dot | Format::Svg if !result.is_yes() => true,
        format => result.document(format, session.style).blocks.is_empty(),
    }
}

impl Session<'_> {
    pub(super) fn read_operators(&mut self, path: Option<&Path>) -> Result<OperatorFile, Failure> {
        let Some(path) = path else {
            return Ok(OperatorFile::built_in(&self.limits)?);
        };
        let source = self.read_file(path)?;
        Ok(OperatorFile::read(
            &source.name,
            &source.text,
            &self.limits,
        )?)
    }
}

pub(super) fn run(Expr { lab }: &Expr, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let mut request = lab.request(session)?;
    let source = session.read_input(lab.expr.as_deref(), lab.file.as_deref())?;
    request.name = Some(source.name);
    lab.present(expr_with(&source.text, &request)?, session)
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
    let operators = session.read_operators(arguments.file.as_deref())?;
    if arguments.grammar {
        session.present(operators.grammar()?)
    } else {
        session.present(operators.list())
    }
}
