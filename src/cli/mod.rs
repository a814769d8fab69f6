//! The command line: arguments, files, streams and the exit status. All I/O is here.

mod about;
mod arguments;
mod check;
mod choices;
mod class;
mod eval;
mod exercise;
mod export;
mod expr;
mod folder;
mod generate;
mod global;
mod grammar_argument;
mod grammar_source;
mod grammars;
mod input;
mod output;
mod parse;
mod progress;
mod prompt;
mod quiz;
mod quoting;
mod report;
mod schema;
mod session;
mod sets;
mod table;
mod transform;
mod usage;

use arguments::Command;
use session::{Answer, Failure, Session, Streams};
use std::ffi::OsString;
use std::io::{self, BufRead, Write};

/// Runs the command line of this process, and returns its exit status.
pub fn run() -> u8 {
    let streams = Streams {
        input: &mut io::stdin().lock(),
        output: &mut io::stdout().lock(),
        errors: &mut io::stderr(),
        is_process: true,
    };
    run_on(std::env::args_os().skip(1).collect(), streams)
}

/// Runs a command line, given without the program's name, on streams of your own.
///
/// Returns the exit status: 0 for yes, 1 for no, and 2 if the job could not be done.
///
/// ```
/// let (mut output, mut errors) = (Vec::new(), Vec::new());
/// let arguments = ["parse", "8-3-2", "--prefix"];
/// let status = gramtool::run_with(arguments, &mut std::io::empty(), &mut output, &mut errors);
/// assert_eq!((status, &output[..]), (0, &b"- - 8 3 2\n"[..]));
/// ```
pub fn run_with(
    arguments: impl IntoIterator<Item = impl Into<OsString>>,
    input: &mut dyn BufRead,
    output: &mut dyn Write,
    errors: &mut dyn Write,
) -> u8 {
    run_on(
        arguments.into_iter().map(Into::into).collect(),
        Streams {
            input,
            output,
            errors,
            is_process: false,
        },
    )
}

fn run_on(arguments: Vec<OsString>, streams: Streams<'_>) -> u8 {
    let cli = match usage::read(arguments) {
        Ok(cli) => cli,
        Err(stop) => {
            let session = Session::new(global::Global::default(), streams);
            return match stop {
                usage::Stop::Clap(answer) => session.usage(&answer),
                usage::Stop::Slip(diagnostic) => session.finish(Err(diagnostic.into())),
            };
        }
    };
    let mut session = Session::new(cli.global, streams);
    let result = dispatch(cli.command, &mut session);
    session.finish(result)
}

fn dispatch(command: Command, session: &mut Session<'_>) -> Result<Answer, Failure> {
    match command {
        Command::Exercise(arguments) => exercise::run(&arguments, session),
        Command::Quiz(arguments) => quiz::run(&arguments, session),
        Command::Limits => about::limits(session),
        Command::Completions { shell } => about::completions(shell, session),
        Command::Schema(arguments) => schema::run(&arguments, session),
        Command::Man => about::man(session),
        Command::Show(arguments) => grammars::show(&arguments, session),
        Command::Export(arguments) => export::run(&arguments, session),
        Command::Grammars(arguments) => grammars::list(&arguments, session),
        Command::FirstFollow(arguments) => sets::run(&arguments, session),
        Command::Table(arguments) => table::run(&arguments, session),
        Command::Automaton(arguments) => table::automaton(&arguments, session),
        Command::Check(arguments) => check::run(&arguments, session),
        Command::Transform(arguments) => transform::run(&arguments, session),
        Command::Compare(arguments) => transform::compare(&arguments, session),
        Command::Generate(arguments) => generate::run(&arguments, session),
        Command::Expr(arguments) => expr::run(&arguments, session),
        Command::Eval(arguments) => eval::run(&arguments, session),
        Command::Operators(arguments) => expr::operators(&arguments, session),
        Command::Report(arguments) => report::run(&arguments, session),
        Command::Parse(arguments) => parse::run(&arguments, session),
    }
}
