//! Lexer actions that only spell out commands, such as `{ skip(); }`.

use super::commands;
use super::model::{Command, ElementKind, Name, Unit};
use crate::base::diagnostic::Span;
use crate::notation::scanner::{Comments, Scanner};

/// Replaces each such action by its commands, if the lexer knows all that they name.
pub(super) fn turn_into_commands(lexer: &mut Unit) {
    let token_rules: Vec<usize> = (0..lexer.rules.len())
        .filter(|&rule| lexer.rules[rule].is_token())
        .collect();
    for rule in token_rules {
        let mut choices = std::mem::take(&mut lexer.rules[rule].choices);
        for choice in &mut choices {
            let mut spelled = Vec::new();
            choice.elements.retain(|element| {
                let ElementKind::Code {
                    text,
                    is_predicate: false,
                } = &element.kind
                else {
                    return true;
                };
                let is_known = |command: &Command| commands::is_known(command, lexer);
                let own = read(text, element.span).filter(|own| own.iter().all(is_known));
                let is_kept = own.is_none();
                spelled.extend(own.into_iter().flatten());
                is_kept
            });
            spelled.append(&mut choice.commands);
            choice.commands = spelled;
        }
        lexer.rules[rule].choices = choices;
    }
}

/// The statements of an action, if each has the form of a command.
fn read(code: &str, span: Span) -> Option<Vec<Command>> {
    let comments = Comments::default();
    let mut scanner = Scanner::new(code, &comments);
    let mut commands = Vec::new();
    scanner.eat("{");
    while !scanner.eat("}") {
        commands.push(statement(&mut scanner, span)?);
        scanner.eat(";");
    }
    Some(commands)
}

/// `name(argument)` or `field = argument`, in the spellings of ANTLR's target languages.
fn statement(scanner: &mut Scanner<'_>, span: Span) -> Option<Command> {
    let _ = scanner.eat("this.") || scanner.eat("self.");
    let (name, _) = scanner.name(&[])?;
    let is_call = scanner.eat("(");
    let verb = match name {
        "setChannel" | "SetChannel" if is_call => "channel",
        "setType" | "SetType" if is_call => "type",
        _ if is_call => name,
        "_channel" | "Channel" if scanner.eat("=") => "channel",
        "_type" | "Type" if scanner.eat("=") => "type",
        _ => return None,
    };
    let constant = scanner.name(&['.']).map(|(path, _)| path);
    let constant = constant.and_then(|path| path.rsplit('.').next());
    let argument = constant.or_else(|| scanner.number());
    let text = verb.to_owned();
    (!is_call || scanner.eat(")")).then(|| Command {
        name: Name { text, span },
        argument: argument.map(str::to_owned),
        is_action: true,
    })
}
