//! `eval`: one expression, or a line at a time.

use super::expr::{Lab, has_nothing_to_show};
use super::session::{Answer, Failure, Session};
use crate::api::{Calculator, EvalLines, EvalRequest, Evaluation, Numbers, Outcome};
use crate::base::limits::Limit;
use crate::view::{Format, Render};

pub(super) const ABOUT: &str = "Evaluate an expression";

#[derive(clap::Args)]
#[command(about = ABOUT, after_help = "\
With no expression it reads one a line, where `x = 3` sets a variable and `ans`
is the last value.

Examples:
  gramtool eval \"1/3 + 1/3\"
  gramtool eval \"sqrt(x*x + 4*4)\" --var x=3 --steps
  gramtool eval \"2^10\" --numbers mod:7")]
pub(super) struct Eval {
    #[command(flatten)]
    lab: Lab,
    /// Give a variable a value
    #[arg(long, value_name = "NAME=VALUE")]
    var: Vec<String>,
    /// exact, float, or mod:P for arithmetic modulo P
    #[arg(long, default_value = "exact", value_name = "KIND")]
    numbers: Numbers,
    /// Rewrite the expression, one operation a line
    #[arg(long)]
    steps: bool,
    /// Show the expression with its constant parts computed
    #[arg(long)]
    fold: bool,
    /// Show the compiled stack program
    #[arg(long)]
    bytecode: bool,
}

pub(super) fn run(arguments: &Eval, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let lab = &arguments.lab;
    let expr = lab.request(session)?;
    let format_has_tree = matches!(session.format, Format::Json | Format::Dot | Format::Svg);
    let calculator = Calculator::new(&EvalRequest {
        without_tree: expr.forms.is_empty() && !format_has_tree,
        expr,
        variables: arguments.var.clone(),
        numbers: arguments.numbers.clone(),
        steps: arguments.steps,
        fold: arguments.fold,
        bytecode: arguments.bytecode,
    })?;
    if lab.expr.is_none() && lab.file.is_none() {
        return read_lines(calculator, session);
    }
    let source = session.read_input(lab.expr.as_deref(), lab.file.as_deref())?;
    lab.present(calculator.expression(&source)?, session)
}

/// Answers each line as soon as it is read, except in JSON, which is one document.
fn read_lines(mut calculator: Calculator, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let mut prompt = session.prompt();
    let mut lines = EvalLines::default();
    let mut bytes = 0;
    let mut all_succeed = true;
    let mut all_in_limits = true;
    while let Some(line) = prompt.read("> ", session)?
        && !matches!(line.trim(), "quit" | "exit")
    {
        if prompt.is_interactive() {
            calculator.restart_numbering();
            bytes = 0;
        }
        bytes += line.len() + 1;
        session.limits.check(Limit::FileBytes, bytes)?;
        let result = match calculator.line(&line) {
            Ok(Some(result)) => result,
            Ok(None) => continue,
            Err(error) => {
                all_in_limits = false;
                Evaluation::from(error)
            }
        };
        session.tell(&result.diagnostics);
        all_succeed &= result.is_yes();
        if session.format == Format::Json {
            lines.results.push(result);
        } else if !has_nothing_to_show(&result, session) {
            session.print(&result.render(session.format, session.style)?)?;
        }
    }
    // A person has seen each mistake, and gone on.
    let is_yes = prompt.is_interactive() || all_succeed && all_in_limits;
    if is_yes && let Some(note) = calculator.rounding() {
        session.report(note);
    }
    if session.format == Format::Json {
        session.present(lines)?;
    }
    if is_yes || all_in_limits {
        Ok(is_yes.into())
    } else {
        Err(Failure::Reported)
    }
}
