//! What the commands after `->` make of a token rule's match.

use super::model::{Command, DEFAULT_MODE, Unit};
use crate::base::text::closest;
use crate::grammar::{INITIAL_MODE, ModeSwitch};
use crate::notation::problem::AntlrProblem;

const BARE: [&str; 3] = ["skip", "more", "popMode"];
const WITH_ARGUMENT: [&str; 4] = ["type", "channel", "mode", "pushMode"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate<'u> {
    Token(&'u str),
    Skip,
    More,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Outcome<'u> {
    fate: Fate<'u>,
    /// The parser reads only the default channel.
    is_hidden: bool,
    pub switches: Vec<ModeSwitch>,
}

impl<'u> Outcome<'u> {
    pub(super) fn new(token: &'u str) -> Outcome<'u> {
        Outcome {
            fate: Fate::Token(token),
            is_hidden: false,
            switches: Vec::new(),
        }
    }

    pub(super) fn fate(&self) -> Fate<'u> {
        match self.fate {
            Fate::Token(_) if self.is_hidden => Fate::Skip,
            fate => fate,
        }
    }

    /// Of `skip`, `more` and `type`, the last one counts.
    pub(super) fn obey(&mut self, command: &'u Command, lexer: &Unit) -> Result<(), AntlrProblem> {
        match (command.verb().as_str(), command.argument.as_deref()) {
            ("skip", None) => self.fate = Fate::Skip,
            ("more", None) => self.fate = Fate::More,
            ("type", Some(token)) => self.fate = Fate::Token(token),
            ("channel", Some(channel)) => {
                self.is_hidden = !matches!(channel, "0" | "DEFAULT_TOKEN_CHANNEL");
                if self.is_hidden && !is_channel(channel, lexer) {
                    return Err(AntlrProblem::UnknownChannel(channel.to_owned()));
                }
            }
            ("popMode", None) => self.switches.push(ModeSwitch::Pop),
            ("mode", Some(name)) => self.switches.push(ModeSwitch::Set(target(name, lexer)?)),
            ("pushMode", Some(name)) => self.switches.push(ModeSwitch::Push(target(name, lexer)?)),
            _ => {
                let name = &command.name.text;
                let meant = closest(name, BARE.into_iter().chain(WITH_ARGUMENT));
                return Err(AntlrProblem::UnknownCommand {
                    name: name.to_owned(),
                    meant: meant.map(|meant| match BARE.contains(&meant) {
                        true => meant.to_owned(),
                        false => format!("{meant}(NAME)"),
                    }),
                });
            }
        }
        Ok(())
    }
}

fn is_channel(name: &str, lexer: &Unit) -> bool {
    let is_declared = lexer.channels.iter().any(|channel| channel == name);
    is_declared || lexer.is_partial || name == "HIDDEN" || name.parse::<u32>().is_ok()
}

/// The mode that a command names or numbers.
fn target(name: &str, lexer: &Unit) -> Result<String, AntlrProblem> {
    let modes = || std::iter::once(DEFAULT_MODE).chain(lexer.modes.iter().map(String::as_str));
    let found = match name.parse() {
        Ok(number) => modes().nth(number),
        Err(_) => modes().find(|&mode| mode == name),
    };
    let found = found.or(lexer.is_partial.then_some(name));
    found.map(mode).ok_or_else(|| AntlrProblem::UnknownMode {
        name: name.to_owned(),
        meant: closest(name, modes()).map(str::to_owned),
    })
}

/// The lexer's name for a mode.
pub(super) fn mode(name: &str) -> String {
    match name {
        DEFAULT_MODE => INITIAL_MODE,
        INITIAL_MODE => DEFAULT_MODE,
        _ => name,
    }
    .to_owned()
}
