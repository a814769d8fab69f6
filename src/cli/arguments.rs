//! The commands. Each command's own flags are in its file.

use super::global::Global;
use super::{
    check, eval, exercise, export, expr, generate, grammars, parse, quiz, report, schema, sets,
    table, transform,
};
use clap::{Parser, Subcommand};

/// A toolkit for teaching grammars and parsing.
#[derive(Parser)]
#[command(
    name = "gramtool",
    version,
    max_term_width = 80,
    arg_required_else_help = true,
    args_override_self = true
)]
#[command(after_help = "\
GRAMMAR is a file, - for standard input, a name from `gramtool grammars`, or the
rules themselves in quotes; it may also follow -g.
Exit status: 0 yes, 1 no, 2 the job could not be done.

Examples:
  gramtool parse \"(1+2)*3\" --tree
  gramtool first-follow grammar.txt --steps
  gramtool table \"S -> a S b | ε\"
  gramtool parse grammar.txt \"a a b b\" --trace
  gramtool parse --help")]
pub(super) struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub global: Global,
}

// Building only the chosen command's flags saves a good part of a small run.
#[derive(Subcommand)]
#[command(defer = true)]
pub(super) enum Command {
    /// Print a grammar as it was understood, with numbered productions
    Show(grammars::Show),
    /// Compute nullable, FIRST and FOLLOW
    FirstFollow(sets::FirstFollow),
    /// Build a parse table and explain its conflicts
    Table(table::Table),
    /// Show the item sets and transitions of an LR automaton
    Automaton(table::Automaton),
    /// Say which classes a grammar is in, and whether it is ambiguous
    Check(check::Check),
    #[command(about = parse::ABOUT)]
    Parse(parse::Parse),
    /// Rewrite a grammar into another form with the same language
    Transform(transform::Transform),
    /// Find a sentence that tells two grammars apart, or prove there is none
    Compare(transform::Compare),
    /// Print sentences of a grammar, or near misses
    Generate(generate::Generate),
    /// Write a grammar for another tool, or as a parser in Python or Rust
    Export(export::Export),
    #[command(about = expr::ABOUT)]
    Expr(expr::Expr),
    #[command(about = eval::ABOUT)]
    Eval(eval::Eval),
    /// Print an operator file, or an unambiguous grammar for it
    Operators(expr::Operators),
    /// Write one web page that steps through the sets, tables and a parse
    Report(report::Report),
    /// List the bundled grammars, or print one
    Grammars(grammars::List),
    /// Make, solve and mark exercise sheets, for one student or a class
    Exercise(exercise::Exercise),
    /// Practise at the terminal, with hints and a score
    Quiz(quiz::Quiz),
    /// List the limits that --limit can change
    Limits,
    /// Print the JSON Schema of a command's result
    Schema(schema::Schema),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    Man,
}
