//! A command line, with each word sorted into command, flag, value or operand.

use super::values::canonical;
use clap::{Arg, Command};
use std::ffi::{OsStr, OsString};

pub(super) struct Line<'l> {
    /// The innermost command that is named, or else the program itself.
    pub command: &'l Command,
    pub words: Vec<Word<'l>>,
}

pub(super) struct Word<'l> {
    pub text: &'l OsStr,
    pub role: Role<'l>,
}

#[derive(Clone, Copy)]
pub(super) enum Role<'l> {
    Command,
    Flag(&'l Arg),
    UnknownFlag,
    /// What follows this flag.
    Value(&'l Arg),
    Operand,
}

impl<'l> Line<'l> {
    /// `program` has been built, so each of its commands knows the global flags.
    pub(super) fn scan(program: &'l Command, arguments: &'l [OsString]) -> Line<'l> {
        let mut line = Line {
            command: program,
            words: Vec::new(),
        };
        let (mut awaited, mut has_flags_ended, mut has_operand) = (None, false, false);
        for text in arguments {
            let word = text.to_string_lossy();
            let role = if has_flags_ended {
                Role::Operand
            } else if word == "--" {
                has_flags_ended = true;
                continue;
            } else if let Some(flag) = awaited.take() {
                Role::Value(flag)
            } else if let Some(flag) = line.flag(&word) {
                let has_value = word.contains('=') || !word.starts_with("--") && word.len() > 2;
                awaited = (flag.get_action().takes_values() && !has_value).then_some(flag);
                Role::Flag(flag)
            } else if line.looks_like_flag(&word) {
                Role::UnknownFlag
            } else if let Some(inner) = line.command.find_subcommand(text).filter(|_| !has_operand)
            {
                line.command = inner;
                Role::Command
            } else {
                has_operand = true;
                Role::Operand
            };
            line.words.push(Word { text, role });
        }
        line
    }

    /// Whether an operand may be an expression, and so may start with a minus sign.
    pub(super) fn takes_input(&self) -> bool {
        matches!(self.command.get_name(), "parse" | "expr" | "eval")
    }

    fn flag(&self, word: &str) -> Option<&'l Arg> {
        if let Some(long) = word.strip_prefix("--") {
            return long_flag(self.command, long.split('=').next()?);
        }
        let mut letters = word.strip_prefix('-')?.chars();
        let short = letters.next()?;
        if letters.next().is_some() && self.takes_input() {
            return None;
        }
        self.command
            .get_arguments()
            .find(|flag| flag.get_short() == Some(short))
    }

    fn looks_like_flag(&self, word: &str) -> bool {
        if !self.takes_input() {
            return word.starts_with('-')
                && word
                    .trim_start_matches('-')
                    .starts_with(char::is_alphabetic);
        }
        let Some(name) = word
            .strip_prefix("--")
            .and_then(|long| long.split('=').next())
        else {
            return false;
        };
        name.len() > 2
            && name.starts_with(char::is_alphabetic)
            && name
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "-_".contains(c))
    }

    pub(super) fn operands(&self) -> Vec<&'l OsStr> {
        let operands = self
            .words
            .iter()
            .filter(|word| matches!(word.role, Role::Operand));
        operands.map(|word| word.text).collect()
    }

    /// The last value that the line gives to the flag `--long`.
    pub(super) fn value_of(&self, long: &str) -> Option<&'l OsStr> {
        let is_its_value = |word: &&Word<'_>| matches!(word.role, Role::Value(flag) if flag.get_long() == Some(long));
        Some(self.words.iter().rfind(is_its_value)?.text)
    }

    /// The line as clap takes it: values have their one spelling, and an input such as `-2^2`
    /// stands behind a `--`.
    pub(super) fn mended(&self) -> Vec<OsString> {
        let operands = self.operands();
        let has_minus = |word: &&OsStr| word.len() > 1 && word.as_encoded_bytes()[0] == b'-';
        let moves_operands = operands.iter().any(has_minus);
        let mut positionals = self.command.get_positionals();
        let mut mended = Vec::new();
        for word in &self.words {
            mended.push(match word.role {
                Role::Operand if moves_operands => continue,
                Role::Operand => match positionals.next() {
                    Some(positional) => respelled(positional, word.text),
                    None => word.text.to_owned(),
                },
                Role::Value(flag) => respelled(flag, word.text),
                Role::Flag(flag) => {
                    match word.text.to_str().and_then(|text| text.split_once('=')) {
                        Some((name, value)) => {
                            format!("{name}={}", respelled(flag, value.as_ref()).display()).into()
                        }
                        None => word.text.to_owned(),
                    }
                }
                Role::Command | Role::UnknownFlag => word.text.to_owned(),
            });
        }
        if moves_operands {
            mended.push("--".into());
            mended.extend(operands.into_iter().map(OsStr::to_owned));
        }
        mended
    }
}

pub(super) fn long_flag<'c>(command: &'c Command, long: &str) -> Option<&'c Arg> {
    command
        .get_arguments()
        .find(|flag| flag.get_long() == Some(long))
}

fn respelled(argument: &Arg, value: &OsStr) -> OsString {
    let known = value.to_str().and_then(|value| canonical(argument, value));
    known.map_or_else(|| value.to_owned(), OsString::from)
}
