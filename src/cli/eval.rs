//! `eval`: one expression, or a line at a time.

use super::expr::{Findings, Lab};
use super::session::{Answer, Failure, Session};
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::expr::algorithm::{self, Algorithm, Refusal};
use crate::expr::eval::{self, Arithmetic, Exact, Float, Mode, Modular, Scope, Value};
use crate::expr::{Lexed, OperatorTable, OperatorTree};
use crate::limits::{Limit, Limits};
use crate::observer::Recording;
use crate::parse::identifier_length;
use crate::view::pages::parse::Expression;
use crate::view::{Block, Format, Table, pages};
use num_bigint::BigInt;
use serde_json::json;

#[derive(clap::Args)]
#[command(after_help = "\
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
    #[arg(long, default_value = "exact", value_name = "KIND", value_parser = parse_numbers)]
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

#[derive(Clone)]
enum Numbers {
    Exact,
    Float,
    Modulo(BigInt),
}

fn parse_numbers(text: &str) -> Result<Numbers, &'static str> {
    match (
        text,
        text.strip_prefix("mod:")
            .filter(|digits| digits.len() < 2000)
            .and_then(|digits| digits.parse::<BigInt>().ok()),
    ) {
        ("exact", _) => Ok(Numbers::Exact),
        ("float", _) => Ok(Numbers::Float),
        (_, Some(modulus)) if modulus > BigInt::from(1) => Ok(Numbers::Modulo(modulus)),
        _ => Err("write exact, float, or mod:P with a whole number P of 2 or more"),
    }
}

pub(super) fn run(arguments: &Eval, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let (_, table) = session.load_operators(arguments.lab.operators.as_deref())?;
    let limits = session.limits.clone();
    match &arguments.numbers {
        Numbers::Exact => Calculator::new(arguments, table, Exact::new(&limits), limits).run(session),
        Numbers::Float => Calculator::new(arguments, table, Float, limits).run(session),
        Numbers::Modulo(modulus) => {
            Calculator::new(arguments, table, Modular::new(modulus.clone(), &limits), limits).run(session)
        }
    }
}

struct Calculator<'c, A: Arithmetic> {
    arguments: &'c Eval,
    table: OperatorTable,
    arithmetic: A,
    limits: Limits,
    scope: Scope<A::Number>,
}

/// The name in `name = …`, and where the rest begins.
fn assignment<'t>(text: &'t str, table: &OperatorTable) -> Option<(&'t str, usize)> {
    let (name, rest) = text.trim_start().split_at(identifier_length(text.trim_start()));
    let value =
        rest.trim_start().strip_prefix('=').filter(|value| !value.starts_with('=') && !name.is_empty())?;
    table
        .operators
        .iter()
        .all(|operator| operator.symbol != "=" || !text.contains(' '))
        .then_some((name, text.len() - value.len()))
}

impl<'c, A: Arithmetic> Calculator<'c, A> {
    fn new(arguments: &'c Eval, table: OperatorTable, arithmetic: A, limits: Limits) -> Self {
        Calculator { arguments, table, arithmetic, limits, scope: Scope::new() }
    }

    fn run(mut self, session: &mut Session<'_>) -> Result<Answer, Failure> {
        let Eval { lab, var, .. } = self.arguments;
        for text in var {
            let (standard, source) = (OperatorTable::standard(), Source::new("--var", text.as_str()));
            let (name, start) = assignment(text, &standard).ok_or_else(|| {
                Diagnostic::error(format!("--var {text} gives no value")).hint("write it as --var x=3")
            })?;
            let lexed = Lexed::within(&standard, text, Span::new(start, text.len()));
            let value = algorithm::parse(Algorithm::Pratt, &lexed, &self.limits, &mut ())
                .and_then(|written| self.value_to_keep(&written.tree, &standard));
            match value {
                Ok(value) => self.assign(name, value),
                Err(refusal) => {
                    return Findings::new().refuse(refusal, &source, session).and(Err(Failure::Reported));
                }
            }
        }
        let answer = if lab.expr.is_none() && lab.file.is_none() {
            self.read_lines(session)?
        } else {
            let source = session.read_input(lab.expr.as_deref(), lab.file.as_deref())?;
            let (findings, is_success) = self.line(&source, None, session)?;
            findings.emit(is_success, session)?
        };
        if self.arithmetic.has_rounded() && answer == Answer::Yes {
            session.note("an irrational number was rounded to about 16 digits");
        }
        Ok(answer)
    }

    fn assign(&mut self, name: &str, value: Value<A::Number>) {
        self.scope.retain(|variable| variable.0 != name);
        self.scope.push((name.to_owned(), value));
    }

    /// A variable keeps its plain value if it has one, as it may come to be an exponent.
    fn value_to_keep(&self, tree: &OperatorTree, table: &OperatorTable) -> Result<Value<A::Number>, Refusal> {
        let run = |mode: Mode| {
            eval::compile(tree, table, &self.scope, &self.arithmetic, mode, &self.limits)?
                .run(&self.arithmetic, &mut ())
        };
        run(Mode::Counting).or_else(|_| run(Mode::Plain))
    }

    fn read_lines(&mut self, session: &mut Session<'_>) -> Result<Answer, Failure> {
        let (mut prompt, mut results, mut all_succeed) = (session.prompt(), Vec::new(), true);
        let mut number = 0;
        while let Some(line) =
            prompt.read("> ", session)?.filter(|line| !matches!(line.trim(), "quit" | "exit"))
        {
            number += 1;
            if line.trim().is_empty() || line.trim_start().starts_with('#') {
                continue;
            }
            let source = Source::new(
                if prompt.is_interactive() { "input".to_owned() } else { format!("line {number}") },
                line,
            );
            let (findings, is_success) =
                match self.line(&source, assignment(&source.text, &self.table), session) {
                    Err(Failure::Reported) => (Findings::new(), false),
                    other => other?,
                };
            all_succeed &= is_success || prompt.is_interactive();
            if session.format == Format::Json {
                results.push(findings.json)
            } else {
                findings.emit(is_success, session).map(drop)?
            }
        }
        if session.format == Format::Json {
            session.emit(Default::default, || json!({ "results": results }))?;
        }
        Ok(all_succeed.into())
    }

    /// Evaluates an expression, or the right side of an assignment. Says whether that worked.
    fn line(
        &mut self,
        source: &Source,
        assigned: Option<(&str, usize)>,
        session: &mut Session<'_>,
    ) -> Result<(Findings, bool), Failure> {
        let mut findings = Findings::new();
        findings.json["value"] = json!(null);
        let lexed = Lexed::within(
            &self.table,
            &source.text,
            Span::new(assigned.map_or(0, |assigned| assigned.1), source.text.len()),
        );
        let Some(written) = self.arguments.lab.parse(&lexed, source, &mut findings, session)? else {
            return Ok((findings, false));
        };
        let value = match assigned {
            Some(_) => self.value_to_keep(&written.tree, &self.table),
            None => self.evaluate(written.tree, &mut findings, session),
        };
        let value = match value {
            Ok(value) => value,
            Err(refusal) => return findings.refuse(refusal, source, session).map(|()| (findings, false)),
        };
        let shown = value.show(&self.arithmetic);
        findings.json["value"] = shown.as_str().into();
        findings.document.blocks.extend(assigned.is_none().then_some(Block::Verbatim(shown)));
        self.assign(assigned.map_or("ans", |assigned| assigned.0), value);
        Ok((findings, true))
    }

    fn evaluate(
        &self,
        tree: OperatorTree,
        findings: &mut Findings,
        session: &Session<'_>,
    ) -> Result<Value<A::Number>, Refusal> {
        let (Eval { steps, fold, bytecode, lab, .. }, arithmetic, table) =
            (self.arguments, &self.arithmetic, &self.table);
        let compile = |scope: &Scope<A::Number>, mode: Mode| {
            eval::compile(&tree, table, scope, arithmetic, mode, &self.limits)
        };
        let shown = |values: &[(usize, Value<A::Number>)]| {
            values.iter().map(|(node, value)| (*node, value.show(arithmetic))).collect::<Vec<_>>()
        };
        if *fold || *bytecode {
            // Compiling needs no values, so these views work before every variable has one.
            let mut scope = self.scope.clone();
            scope.splice(
                0..0,
                tree.free_names().map(|name| {
                    (name.to_owned(), Value { number: arithmetic.truth(false), kind: eval::Type::Number })
                }),
            );
            let program = compile(&scope, if *fold { Mode::Folding } else { Mode::Plain })?;
            if *fold {
                let folded =
                    eval::rewrites(&tree, table, &shown(&program.folded), true).pop().unwrap_or_default();
                findings.json["folded"] = folded.as_str().into();
                findings.document.fields([("written", table.infix(&tree)), ("folded", folded)]);
            }
            if *bytecode {
                let listing = program.listing(arithmetic);
                let rows = listing.iter().zip(1..).take(self.limits.get(Limit::TraceSteps)).map(
                    |((text, symbol), number): (_, usize)| {
                        [number.to_string(), text.clone(), (*symbol).to_owned()]
                    },
                );
                findings.table(
                    "bytecode",
                    "Stack program (`add 4` is short for `push 4` and `add`)",
                    Table::new(["No.", "Instruction", "For"], rows),
                );
                findings.document.left_out(
                    listing.len().saturating_sub(self.limits.get(Limit::TraceSteps)),
                    "instruction",
                    Limit::TraceSteps,
                );
            }
        }
        let most_steps =
            self.limits.get(Limit::TraceSteps).min(self.limits.get(Limit::TableCells) / tree.nodes().len());
        let mut finished = Recording::new(if *steps { most_steps } else { 0 });
        let value = compile(&self.scope, if *steps { Mode::Stepping } else { Mode::Plain })?
            .run(arithmetic, &mut finished);
        if *steps {
            let lines = eval::rewrites(&tree, table, &shown(&finished.steps), false);
            findings.document.push(Block::Verbatim(format!("  {}", lines.join("\n= "))));
            findings.document.left_out(finished.left_out, "step", Limit::TraceSteps);
            findings.json["steps"] = lines.into();
        }
        if lab.forms.count() > 0 || matches!(session.format, Format::Dot | Format::Svg) {
            let expression = Expression { infix: table.infix(&tree), tree };
            pages::merge(&mut findings.json, pages::expr::json(Some(&expression)));
            if lab.forms.count() > 0 {
                findings.document.fields(lab.forms.lines(&expression))
            } else {
                pages::expr::add_tree(&mut findings.document, &expression, &self.limits)
            }
        }
        value
    }
}
