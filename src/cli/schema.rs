//! `schema`.

use super::session::{Answer, Failure, Session};
use crate::api::{self, CommandName};
use crate::base::diagnostic::Diagnostic;
use crate::base::text::value_name;
use crate::words::code;
use strum::VariantArray;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gramtool schema first-follow
  gramtool schema exercise grade")]
pub(super) struct Schema {
    /// The command whose --format json to describe
    #[arg(required = true, num_args = 1..=2)]
    command: Vec<String>,
}

pub(super) fn run(arguments: &Schema, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let typed = arguments.command.join(" ");
    let name = typed.to_lowercase().replace(' ', "-");
    let command = name.parse().map_err(|_| no_schema(&typed))?;
    session.print_json(&api::schema(command))?;
    Ok(Answer::Yes)
}

fn no_schema(typed: &str) -> Diagnostic {
    let names = CommandName::VARIANTS.iter();
    let names = names.map(|&name| value_name(name).replace("exercise-", "exercise "));
    let names = names.collect::<Vec<String>>().join(", ");
    let message = format!("{} is no command that prints JSON", code(typed));
    Diagnostic::error("no-schema", message).hint(format!("these do: {names}"))
}
