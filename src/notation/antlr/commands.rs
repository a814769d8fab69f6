//! What the commands after `->` make of a token rule's match.

use super::channels::Channel;
use super::model::{Command, DEFAULT_MODE, EOF, Unit};
use super::vocabulary::Vocabulary;
use crate::base::text::closest;
use crate::grammar::{Effect, INITIAL_MODE, ModeSwitch};
use crate::notation::problem::AntlrProblem;

const DEFAULT_CHANNEL: &str = "DEFAULT_TOKEN_CHANNEL";
const BARE: [&str; 3] = ["skip", "more", "popMode"];
const WITH_ARGUMENT: [&str; 4] = ["type", "channel", "mode", "pushMode"];

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Outcome {
    pub effect: Effect,
    pub channel: Option<Channel>,
    pub switches: Vec<ModeSwitch>,
}

impl Outcome {
    pub(super) fn new(terminal: String) -> Outcome {
        Outcome {
            effect: Effect::Token(terminal),
            channel: None,
            switches: Vec::new(),
        }
    }

    /// Of `skip`, `more` and `type`, the last one counts.
    pub(super) fn obey(
        &mut self,
        command: &Command,
        lexer: &Unit,
        vocabulary: &Vocabulary<'_>,
    ) -> Result<(), AntlrProblem> {
        match (command.verb().as_str(), command.argument.as_deref()) {
            ("skip", None) => self.effect = Effect::Skip,
            ("more", None) => self.effect = Effect::More,
            ("type", Some(EOF)) => self.effect = Effect::End,
            ("type", Some(token)) => {
                self.effect = Effect::Token(vocabulary.of_token(token));
                if !lexer.is_partial && !vocabulary.defined.contains(token) {
                    let meant = closest(token, vocabulary.defined.iter().copied());
                    return Err(AntlrProblem::UnknownType {
                        name: token.to_owned(),
                        meant: meant.map(str::to_owned),
                    });
                }
            }
            ("channel", Some("0" | DEFAULT_CHANNEL)) => self.channel = Some(Channel::Default),
            ("channel", Some(channel)) => {
                self.channel = Some(Channel::Hidden);
                if !is_channel(channel, lexer) {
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

/// Whether it is a command, and the lexer has what it names.
pub(super) fn is_known(command: &Command, lexer: &Unit) -> bool {
    match (command.verb().as_str(), command.argument.as_deref()) {
        (verb, None) => BARE.contains(&verb),
        ("type", Some(token)) => lexer.tokens().any(|known| known == token),
        ("channel", Some(name)) => name == DEFAULT_CHANNEL || is_channel(name, lexer),
        ("mode" | "pushMode", Some(name)) => target(name, lexer).is_ok(),
        _ => false,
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
