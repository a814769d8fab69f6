//! Options: those in `options { … }`, and those in `< … >` at an element.

use super::model::Name;
use crate::notation::problem::{Expected, Finding};
use crate::notation::scanner::Scanner;

pub(super) struct Setting {
    pub key: Name,
    pub value: Name,
}

/// Reads `{ key = value; … }`.
pub(super) fn in_braces(scanner: &mut Scanner<'_>) -> Result<Vec<Setting>, Finding> {
    let mut settings = Vec::new();
    scanner.expect("{")?;
    while !scanner.eat("}") {
        let key = Name::read(scanner, Expected::Name)?;
        scanner.expect("=")?;
        let value = value(scanner)?;
        scanner.eat(";");
        settings.push(Setting { key, value });
    }
    Ok(settings)
}

/// Reads `<key = value, …>`, if that comes next. A key may lack its value.
pub(super) fn in_angles(scanner: &mut Scanner<'_>) -> Result<Vec<Setting>, Finding> {
    let mut settings = Vec::new();
    if !scanner.eat("<") {
        return Ok(settings);
    }
    while !scanner.eat(">") {
        if !settings.is_empty() && !scanner.eat(",") {
            return Err(scanner.unexpected(Expected::Sign(">")));
        }
        let key = value(scanner)?;
        let value = match scanner.eat("=") {
            true => value(scanner)?,
            false => Name::default(),
        };
        settings.push(Setting { key, value });
    }
    Ok(settings)
}

pub(super) fn value(scanner: &mut Scanner<'_>) -> Result<Name, Finding> {
    let start = scanner.here().start as usize;
    let text = if scanner.rest().starts_with('\'') {
        scanner.delimited('\'')?.0
    } else if scanner.rest().starts_with('{') {
        scanner.skip_code('{', '}').map(|_| "")?
    } else if scanner.eat("*") {
        "*"
    } else {
        let name = scanner.name(&['.']).map(|name| name.0);
        let word = name.or_else(|| scanner.number());
        word.ok_or_else(|| scanner.unexpected(Expected::Name))?
    };
    Ok(Name {
        text: text.to_owned(),
        span: scanner.since(start),
    })
}
