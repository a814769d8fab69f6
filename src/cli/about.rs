//! What the tool says about itself: `limits`, `completions` and `man`.

use super::arguments::Cli;
use super::session::{Answer, Failure, Session};
use crate::base::diagnostic::Diagnostic;
use clap::CommandFactory;

pub(super) fn limits(session: &mut Session<'_>) -> Result<Answer, Failure> {
    session.present(session.limits.list())
}

pub(super) fn completions(
    shell: clap_complete::Shell,
    session: &mut Session<'_>,
) -> Result<Answer, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "gramtool", &mut script);
    session
        .print(&String::from_utf8_lossy(&script))
        .map(|()| Answer::Yes)
}

/// One page, with a section for each command.
pub(super) fn man(session: &mut Session<'_>) -> Result<Answer, Failure> {
    let mut page = Vec::new();
    let mut render = || -> std::io::Result<()> {
        let main = clap_mangen::Man::new(Cli::command());
        main.render_title(&mut page)?;
        main.render_name_section(&mut page)?;
        main.render_synopsis_section(&mut page)?;
        main.render_options_section(&mut page)?;
        main.render_extra_section(&mut page)?;
        Cli::command()
            .get_subcommands()
            .try_for_each(|command| section(command, "gramtool", &mut page))
    };
    render().map_err(|error| {
        Diagnostic::error("cannot-write", format!("cannot make the man page: {error}"))
    })?;
    session
        .print(&String::from_utf8_lossy(&page))
        .map(|()| Answer::Yes)
}

fn section(command: &clap::Command, parent: &str, page: &mut Vec<u8>) -> std::io::Result<()> {
    let name = format!("{parent} {}", command.get_name());
    let mut command = command
        .clone()
        .bin_name(&name)
        .term_width(70)
        .disable_help_flag(true)
        .disable_help_subcommand(true);
    let help = command.render_help().to_string();
    let mut roff = clap_mangen::roff::Roff::new();
    roff.control("SH", [name.to_uppercase().as_str()])
        .control("nf", [])
        .text([clap_mangen::roff::roman(help)])
        .control("fi", []);
    roff.to_writer(page)?;
    command
        .get_subcommands()
        .try_for_each(|inner| section(inner, &name, page))
}
