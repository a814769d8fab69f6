//! The three sections of a flex file (the flex manual, chapter 5), and jison's copy of them.

use super::cursor::{Cursor, Scopes};
use super::outline::{Condition, Dialect, Outline};
use crate::notation::problem::{Finding, FlexFault, Placed};

pub(super) fn outline(mut cursor: Cursor<'_>, dialect: Dialect) -> Result<Outline<'_>, Finding> {
    let mut outline = Outline::new(cursor.text, dialect);
    definitions(&mut cursor, &mut outline)?;
    rules(&mut cursor, &mut outline)?;
    outline.code.push(cursor.rest());
    Ok(outline)
}

fn definitions<'t>(cursor: &mut Cursor<'t>, outline: &mut Outline<'t>) -> Result<(), Finding> {
    let is_jison = outline.dialect == Dialect::Jison;
    loop {
        let is_indented = !cursor.blanks().is_empty() && !is_jison;
        let rest = cursor.rest();
        let place = cursor.here();
        if rest.is_empty() {
            return Err(FlexFault::NoRules.at(place));
        } else if cursor.eat("%%") {
            cursor.line();
            return Ok(());
        } else if let Some(code) = cursor.code_block()? {
            outline.code.push(code);
        } else if rest.starts_with("/*") && (!is_indented || rest.contains("*/")) {
            let end = rest
                .find("*/")
                .ok_or_else(|| FlexFault::UnclosedComment.at(place))?;
            cursor.at += end + 2;
        } else if is_indented || rest.starts_with(['\n', '#']) || rest.starts_with("//") {
            let start = cursor.at;
            while cursor.line().ends_with('\\') || cursor.rest().starts_with([' ', '\t']) {
                if cursor.rest().trim_start().starts_with(['%', '/']) {
                    break;
                }
            }
            outline.code.push(&cursor.text[start..cursor.at]);
        } else if cursor.eat("%") {
            directive(cursor, outline)?;
        } else {
            let name = cursor.name();
            let pattern = cursor.line().trim_start();
            if name.is_empty() || pattern.is_empty() {
                return Err(FlexFault::NoDefinition.at(place));
            }
            outline.definitions.entry(name).or_insert(pattern);
        }
    }
}

fn directive<'t>(cursor: &mut Cursor<'t>, outline: &mut Outline<'t>) -> Result<(), Finding> {
    let name = cursor.name();
    match name.to_ascii_lowercase().as_str() {
        "top" => outline
            .code
            .push(cursor.code_until(|rest| rest.starts_with('\n'))?),
        "option" | "options" => {
            for word in cursor.line().split_whitespace() {
                option(word, outline);
            }
        }
        // The sizes of lex's tables, and the type of `yytext`.
        "array" | "pointer" | "a" | "e" | "k" | "n" | "o" | "p" => drop(cursor.line()),
        word if word.starts_with('s') => outline.declare(cursor.line(), Condition::Inclusive),
        word if word.starts_with('x') => outline.declare(cursor.line(), Condition::Exclusive),
        word if word[word.ceil_char_boundary(1)..].parse::<u32>().is_ok() => drop(cursor.line()),
        _ => return Err(FlexFault::UnknownDirective(name.to_owned()).at(outline.place(name))),
    }
    Ok(())
}

/// Most options only shape the generated code.
fn option<'t>(word: &'t str, outline: &mut Outline<'t>) {
    let is_on = !word.starts_with("no");
    match word.strip_prefix("no").unwrap_or(word) {
        "case-insensitive" | "caseless" => outline.folds_case = is_on,
        "case-sensitive" | "caseful" => outline.folds_case = !is_on,
        "default" => outline.has_default_rule = is_on,
        "lex-compat" | "posix-compat" => outline.lex_option = is_on.then_some(word),
        "flex" => outline.takes_first_match = false,
        _ => {}
    }
}

fn rules<'t>(cursor: &mut Cursor<'t>, outline: &mut Outline<'t>) -> Result<(), Finding> {
    let is_jison = outline.dialect == Dialect::Jison;
    let mut scopes = Scopes::default();
    loop {
        let starts_line = cursor.text[..cursor.at].ends_with('\n');
        let is_indented = !cursor.blanks().is_empty();
        let rest = cursor.rest();
        // Below the first rule, flex takes an indented line for a rule too.
        let is_rule = starts_line && !outline.rules.is_empty() && !rest.starts_with("//");
        let is_code = is_indented && !is_rule && scopes.is_empty() && !is_jison;
        let is_comment = rest.starts_with("/*") || is_jison && rest.starts_with("//");
        if rest.is_empty() || !is_indented && cursor.eat("%%") {
            return scopes.finish(outline);
        } else if cursor.eat("\n") || scopes.close(cursor) {
        } else if let Some(code) = cursor.code_block()? {
            outline.add_code_among_rules(code);
        } else if is_comment {
            let closer = if rest.starts_with("/*") { "*/" } else { "\n" };
            let unclosed = || FlexFault::UnclosedComment.at(cursor.here());
            cursor.at += rest[2..].find(closer).ok_or_else(unclosed)? + 2 + closer.len();
        } else if is_code {
            outline.add_code_among_rules(cursor.line());
        } else {
            let conditions = cursor.conditions().unwrap_or_default();
            if conditions.is_empty() || !scopes.open(&conditions, cursor) {
                let pattern = pattern(cursor, outline.dialect);
                let action = action(cursor)?;
                outline
                    .rules
                    .push(scopes.rule(&conditions, pattern, action));
            }
        }
    }
}

/// A pattern ends at white space, except in a string, a class or a group `(?x: … )`.
fn pattern<'t>(cursor: &mut Cursor<'t>, dialect: Dialect) -> &'t str {
    cursor.blanks();
    let start = cursor.at;
    let mut spaced_depth = 0usize;
    while let Some(c) = cursor.rest().chars().next() {
        match c {
            '(' if spaced_depth > 0 || allows_spaces(cursor.rest()) => spaced_depth += 1,
            ')' => spaced_depth = spaced_depth.saturating_sub(1),
            ' ' | '\t' | '\r' | '\n' if spaced_depth == 0 => break,
            _ => {}
        }
        cursor.skip_pattern_piece(dialect);
    }
    &cursor.text[start..cursor.at]
}

fn allows_spaces(group: &str) -> bool {
    group.strip_prefix("(?").is_some_and(|flags| {
        let mut flags = flags.chars().take_while(|c| "isx#".contains(*c));
        flags.any(|flag| flag == 'x' || flag == '#')
    })
}

/// An action ends with the line on which its braces are closed.
fn action<'t>(cursor: &mut Cursor<'t>) -> Result<Option<&'t str>, Finding> {
    cursor.blanks();
    if let Some(code) = cursor.code_block()? {
        return Ok(Some(code));
    }
    if cursor.eat("|") {
        cursor.line();
        return Ok(None);
    }
    if cursor.rest().starts_with('\n') {
        return Ok(Some(cursor.take(0)));
    }
    cursor.code_until(|rest| rest.starts_with('\n')).map(Some)
}
