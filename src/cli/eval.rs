//! `eval`: one expression, or a line at a time.

use super::expr::{Findings, Lab};
use super::session::{Answer, Failure, Session};
use crate::base::diagnostic::{Diagnostic, Source, Span};
use crate::base::limits::{Limit, Limits};
use crate::base::observer::Recording;
use crate::expr::algorithm::{self, Algorithm, Refusal};
use crate::expr::eval::{
    self, Arithmetic, Exact, Float, Mode, Modular, Place, Scope, Value, function,
};
use crate::expr::{Lexed, OperatorTable, OperatorTree};
use crate::parse::identifier_length;
use crate::view::pages::parse::Expression;
use crate::view::{Block, Format, Table, pages};
use crate::words::code;
use num_bigint::BigInt;
use serde_json::json;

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
    let text = text.to_lowercase();
    match (
        text.as_str(),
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
        Numbers::Exact => Calculator::new(arguments, table, Exact::new, limits).run(session),
        Numbers::Float => Calculator::new(arguments, table, |_| Float, limits).run(session),
        Numbers::Modulo(modulus) => Calculator::new(
            arguments,
            table,
            |limits| Modular::new(modulus.clone(), limits),
            limits,
        )
        .run(session),
    }
}

struct Calculator<'c, A: Arithmetic> {
    arguments: &'c Eval,
    table: OperatorTable,
    arithmetic: A,
    /// The same numbers, but only short ones.
    for_traces: A,
    limits: Limits,
    scope: Scope<A::Number>,
}

/// The name in `name = …`, and where the rest begins.
fn assignment<'t>(text: &'t str, table: &OperatorTable) -> Option<(&'t str, usize)> {
    let (name, rest) = text
        .trim_start()
        .split_at(identifier_length(text.trim_start()));
    let value = rest
        .trim_start()
        .strip_prefix('=')
        .filter(|value| !value.starts_with('=') && !name.is_empty())?;
    table
        .operators
        .iter()
        .all(|operator| operator.symbol != "=" || !text.contains(' '))
        .then_some((name, text.len() - value.len()))
}

impl<'c, A: Arithmetic> Calculator<'c, A> {
    fn new(
        arguments: &'c Eval,
        table: OperatorTable,
        numbers: impl Fn(&Limits) -> A,
        limits: Limits,
    ) -> Self {
        let (arithmetic, for_traces) = (numbers(&limits), numbers(&eval::trace_limits(&limits)));
        Calculator {
            arguments,
            table,
            arithmetic,
            for_traces,
            limits,
            scope: Scope::new(),
        }
    }

    fn run(mut self, session: &mut Session<'_>) -> Result<Answer, Failure> {
        let Eval { lab, var, .. } = self.arguments;
        for text in var {
            let (standard, source) = (
                OperatorTable::standard(),
                Source::new("--var", text.as_str()),
            );
            let (name, start) = assignment(text, &standard).ok_or_else(|| {
                Diagnostic::error("TODO", format!("--var {text} gives no value"))
                    .hint("write it as --var x=3")
            })?;
            let lexed = Lexed::within(&standard, text, Span::new(start, text.len()));
            let value = algorithm::parse(Algorithm::Pratt, &lexed, &self.limits, &mut ())
                .and_then(|written| self.value_to_keep(name, &written.tree, &standard));
            match value {
                Ok(value) => self.assign(name, value),
                Err(refusal) => {
                    return Findings::new()
                        .refuse(refusal, &source, session)
                        .and(Err(Failure::Reported));
                }
            }
        }
        let answer = if lab.expr.is_none() && lab.file.is_none() {
            self.read_lines(session)?
        } else {
            let source = session.read_input(lab.expr.as_deref(), lab.file.as_deref())?;
            let (findings, is_success) = self.line(&source, None, 0, session)?;
            session.warn_of_file_name(lab.expr.as_deref(), is_success.into());
            findings.emit(is_success, session)?
        };
        if self.arithmetic.has_rounded() && answer == Answer::Yes {
            session.note(
                "TODO",
                "an irrational number was rounded, so last digits and == can be off",
            );
        }
        Ok(answer)
    }

    fn assign(&mut self, name: &str, value: Value<A::Number>) {
        self.scope.retain(|variable| variable.0 != name);
        self.scope.push((name.to_owned(), value));
    }

    /// The value of a tree, and its plain value if that is the same number: modulo 7, 3 and 10 for `5 * 2`.
    fn values(
        &self,
        tree: &OperatorTree,
        table: &OperatorTable,
        arithmetic: &A,
    ) -> Result<[Value<A::Number>; 2], Refusal> {
        let run = |mode: Mode| {
            eval::compile(tree, table, &self.scope, arithmetic, mode, &self.limits)?
                .run(arithmetic, &mut ())
        };
        let value = run(Mode::Plain)?;
        let is_same = |plain: &Value<A::Number>| {
            arithmetic
                .are_equal(&plain.number, &value.number, Place::Anywhere)
                .unwrap_or(false)
        };
        let plain = run(Mode::Counting)
            .ok()
            .filter(is_same)
            .unwrap_or_else(|| value.clone());
        Ok([value, plain])
    }

    /// A variable keeps its plain value, as it may come to be an exponent.
    fn value_to_keep(
        &self,
        name: &str,
        tree: &OperatorTree,
        table: &OperatorTable,
    ) -> Result<Value<A::Number>, Refusal> {
        if matches!(name, "true" | "false") || function::fixed_arity(name).is_some() {
            let error = Diagnostic::error("TODO", format!("{} cannot be a variable", code(name)));
            return Err(Refusal::rejection(error.hint("choose another name")));
        }
        self.values(tree, table, &self.arithmetic)
            .map(|[_, plain]| plain)
    }

    /// A trace cannot know yet whether a value will be an exponent, so it shows both forms.
    fn value_in_trace(&self, tree: &OperatorTree) -> Option<String> {
        let [value, plain] = self
            .values(tree, &self.table, &self.for_traces)
            .ok()?
            .map(|value| value.show(&self.for_traces));
        Some(if plain == value {
            value
        } else {
            format!("{plain}={value}")
        })
    }

    fn read_lines(&mut self, session: &mut Session<'_>) -> Result<Answer, Failure> {
        let (mut prompt, mut results) = (session.prompt(), Vec::new());
        let (mut all_succeed, mut all_in_limits) = (true, true);
        // A pipe's earlier lines stay in the source, so that errors have their line numbers.
        let mut source = Source::new("input", "");
        while let Some(line) = prompt
            .read("> ", session)?
            .filter(|line| !matches!(line.trim(), "quit" | "exit"))
        {
            if prompt.is_interactive() {
                source.text.clear();
            }
            let start = source.text.len();
            source.text.extend([line.as_str(), "\n"]);
            self.limits.check(Limit::FileBytes, source.text.len())?;
            if line.trim().is_empty() || line.trim_start().starts_with('#') {
                continue;
            }
            let (name, skipped) = assignment(&line, &self.table).unzip();
            let (findings, is_success) =
                match self.line(&source, name, start + skipped.unwrap_or(0), session) {
                    Err(Failure::Reported) => {
                        all_in_limits = false;
                        (
                            Findings {
                                json: json!({ "value": null, "errors": [] }),
                                ..Findings::new()
                            },
                            false,
                        )
                    }
                    other => other?,
                };
            all_succeed &= is_success;
            if session.format == Format::Json {
                results.push(findings.json)
            } else {
                findings.emit(is_success, session).map(drop)?
            }
        }
        if session.format == Format::Json {
            session.emit(Default::default, || json!({ "results": results }))?;
        }
        if prompt.is_interactive() {
            return Ok(Answer::Yes);
        }
        if all_in_limits {
            Ok(all_succeed.into())
        } else {
            Err(Failure::Reported)
        }
    }

    /// Evaluates the source from `start` on, and gives the value to `assigned`. Says whether that worked.
    fn line(
        &mut self,
        source: &Source,
        assigned: Option<&str>,
        start: usize,
        session: &mut Session<'_>,
    ) -> Result<(Findings, bool), Failure> {
        let mut findings = Findings::new();
        findings.json["value"] = json!(null);
        let valuer = |tree: &OperatorTree| self.value_in_trace(tree);
        let lexed = Lexed {
            valuer: Some(&valuer),
            ..Lexed::within(
                &self.table,
                &source.text,
                Span::new(start, source.text.len()),
            )
        };
        let Some(written) = self
            .arguments
            .lab
            .parse(&lexed, source, &mut findings, session)?
        else {
            return Ok((findings, false));
        };
        let value = match assigned {
            Some(name) => self
                .value_to_keep(name, &written.tree, &self.table)
                .map(Some),
            None => self.evaluate(written.tree, &mut findings, session),
        };
        let value = match value {
            Ok(Some(value)) => value,
            Ok(None) => return Ok((findings, true)),
            Err(refusal) => {
                return findings
                    .refuse(refusal, source, session)
                    .map(|()| (findings, false));
            }
        };
        let number = self
            .arithmetic
            .result(value.number.clone())
            .unwrap_or_else(|_| value.number.clone());
        let shown = Value {
            number,
            kind: value.kind,
        }
        .show(&self.arithmetic);
        findings.json["value"] = shown.as_str().into();
        findings
            .document
            .blocks
            .extend(assigned.is_none().then_some(Block::Verbatim(shown)));
        self.assign(assigned.unwrap_or("ans"), value);
        Ok((findings, true))
    }

    /// `None` if the expression was only compiled, as a variable has no value.
    fn evaluate(
        &self,
        tree: OperatorTree,
        findings: &mut Findings,
        session: &mut Session<'_>,
    ) -> Result<Option<Value<A::Number>>, Refusal> {
        let (
            Eval {
                steps,
                fold,
                bytecode,
                lab,
                ..
            },
            arithmetic,
            table,
        ) = (self.arguments, &self.arithmetic, &self.table);
        let compile = |scope: &Scope<A::Number>, mode: Mode| {
            eval::compile(&tree, table, scope, arithmetic, mode, &self.limits)
        };
        let shown = |values: &[(usize, Value<A::Number>)]| {
            values
                .iter()
                .map(|(node, value)| (*node, value.show(arithmetic)))
                .collect::<Vec<_>>()
        };
        if *fold || *bytecode {
            // Compiling needs no values, so these views work before every variable has one.
            let mut scope = self.scope.clone();
            scope.splice(
                0..0,
                tree.free_names().map(|name| {
                    (
                        name.to_owned(),
                        Value {
                            number: arithmetic.truth(false),
                            kind: eval::Type::Number,
                        },
                    )
                }),
            );
            let program = compile(&scope, if *fold { Mode::Folding } else { Mode::Plain })?;
            if *fold {
                let folded = eval::rewrites(&tree, table, &shown(&program.folded), true)
                    .pop()
                    .unwrap_or_default();
                findings.json["folded"] = folded.as_str().into();
                findings
                    .document
                    .fields([("written", table.infix(&tree)), ("folded", folded)]);
            }
            if *bytecode {
                let listing = program.listing(arithmetic);
                let rows = listing
                    .iter()
                    .zip(1..)
                    .take(self.limits.get(Limit::TraceSteps))
                    .map(|((text, symbol), number): (_, usize)| {
                        [number.to_string(), text.clone(), (*symbol).to_owned()]
                    });
                findings.table(
                    "bytecode",
                    "Stack program (`add 4` is short for `push 4` and `add`)",
                    Table::new(["No.", "Instruction", "For"], rows),
                );
                findings.document.left_out(
                    listing
                        .len()
                        .saturating_sub(self.limits.get(Limit::TraceSteps)),
                    "instruction",
                    Limit::TraceSteps,
                );
            }
        }
        let unknown = tree
            .free_names()
            .find(|&name| self.scope.iter().all(|variable| variable.0 != name));
        if let Some(name) = unknown.filter(|_| (*fold || *bytecode) && !*steps) {
            session.note(
                "TODO",
                format!(
                    "not evaluated, as {} has no value (--var {name}=1)",
                    code(name)
                ),
            );
            return Ok(None);
        }
        let most_steps = self
            .limits
            .get(Limit::TraceSteps)
            .min(self.limits.get(Limit::TableCells) / tree.nodes().len());
        let mut finished = Recording::new(if *steps { most_steps } else { 0 });
        let value = compile(
            &self.scope,
            if *steps { Mode::Stepping } else { Mode::Plain },
        )?
        .run(arithmetic, &mut finished);
        if *steps {
            let lines = eval::rewrites(&tree, table, &shown(&finished.steps), false);
            findings
                .document
                .push(Block::Verbatim(format!("  {}", lines.join("\n= "))));
            findings
                .document
                .left_out(finished.left_out, "step", Limit::TraceSteps);
            findings.json["steps"] = lines.into();
        }
        if lab.forms.count() > 0
            || matches!(session.format, Format::Json | Format::Dot | Format::Svg)
        {
            let expression = Expression {
                infix: table.infix(&tree),
                tree,
            };
            pages::merge(&mut findings.json, pages::expr::json(Some(&expression)));
            if lab.forms.count() > 0 {
                findings.document.fields(lab.forms.lines(&expression))
            } else if session.format != Format::Json {
                pages::expr::add_tree(&mut findings.document, &expression, &self.limits)
            }
        }
        value.map(Some)
    }
}
