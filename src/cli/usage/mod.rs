//! From the words of a command line to a command: forgiving where the meaning is sure, and with a
//! hint where it is not.

mod command_slips;
mod flag_slips;
mod line;
mod operand_slips;
mod values;

use super::arguments::Cli;
use crate::base::diagnostic::Diagnostic;
use clap::{Command, CommandFactory, FromArgMatches};
use flag_slips::DASHES;
use line::Line;
use std::ffi::OsString;

/// Why no command is run.
pub(super) enum Stop {
    /// Help, the version, or an error that clap words well enough.
    Clap(clap::Error),
    Slip(Diagnostic),
}

pub(super) fn read(arguments: Vec<OsString>) -> Result<Cli, Stop> {
    // Most lines need no mending, and are spared the time that it takes. But clap would take the
    // input `-g*2` for a flag, and a pasted `—tree` for an operand.
    let may_mislead = |word: &OsString| {
        let word = word.to_string_lossy();
        word.len() > 2 && word.starts_with(DASHES) && !word.starts_with("--")
    };
    if !arguments.iter().any(may_mislead)
        && let Ok(cli) = parse(parser_for(&arguments), arguments.clone())
    {
        return Ok(cli);
    }
    let mut parser = parser_for(&arguments);
    parser.build();
    let line = Line::scan(&parser, &arguments);
    if let Some(slip) = flag_slips::single_dash(&line) {
        return Err(Stop::Slip(slip));
    }
    parse(parser_for(&arguments), line.mended()).map_err(|error| {
        if !error.use_stderr() {
            return Stop::Clap(error);
        }
        let slip = command_slips::explain(&line)
            .or_else(|| flag_slips::explain(&line))
            .or_else(|| flag_slips::foreign_format(&line))
            .or_else(|| operand_slips::explain(&line));
        slip.map_or(Stop::Clap(error), Stop::Slip)
    })
}

fn parse(parser: Command, arguments: Vec<OsString>) -> Result<Cli, clap::Error> {
    let words = std::iter::once("gramtool".into()).chain(arguments);
    Cli::from_arg_matches_mut(&mut parser.try_get_matches_from(words)?)
}

/// clap copies the global flags into every command, so it gets only the one that is named.
fn parser_for(arguments: &[OsString]) -> Command {
    let whole = Cli::command();
    match arguments
        .first()
        .and_then(|name| whole.find_subcommand(name))
    {
        Some(named) => Command::new("gramtool")
            .max_term_width(80)
            .args_override_self(true)
            .args(whole.get_arguments().cloned())
            .subcommand(named.clone()),
        None => whole,
    }
}
