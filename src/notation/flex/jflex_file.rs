//! The three sections of a JFlex or JLex file (the JFlex manual, "Lexical specifications").

use super::cursor::{Cursor, Scopes};
use super::outline::{Condition, Dialect, Outline, Rule};
use crate::notation::problem::{Finding, FlexFault, Placed};

pub(super) fn outline(text: &str) -> Result<Outline<'_>, Finding> {
    let mut cursor = Cursor { text, at: 0 };
    let mut outline = Outline::new(text, Dialect::JFlex);
    while !cursor.rest().is_empty() && !cursor.line().trim_start().starts_with("%%") {}
    outline.code.push(&text[..cursor.at]);
    let last_rule = declarations(&mut cursor, &mut outline)?;
    rules(&mut cursor, &mut outline)?;
    outline.rules.extend(last_rule);
    Ok(outline)
}

/// Returns the rule that `%eofval` stands for.
fn declarations<'t>(
    cursor: &mut Cursor<'t>,
    outline: &mut Outline<'t>,
) -> Result<Option<Rule<'t>>, Finding> {
    let mut at_end = None;
    loop {
        cursor.skip_comments();
        let place = cursor.here();
        if cursor.rest().is_empty() {
            return Err(FlexFault::NoRules.at(place));
        } else if cursor.eat("%%") {
            return Ok(at_end);
        } else if let Some(code) = cursor.code_block()? {
            outline.code.push(code);
        } else if cursor.eat("%") {
            let name = cursor.name();
            if cursor.eat("{") {
                let length = cursor.rest().find(&format!("%{name}}}"));
                let code = cursor.take(length.ok_or_else(|| FlexFault::NoRules.at(place))?);
                if name == "eofval" {
                    at_end = Some(Rule {
                        is_at_end: true,
                        ..Scopes::default().rule(&[], name, Some(code))
                    });
                }
            }
            let arguments = cursor.line();
            match name {
                "s" | "state" | "states" => outline.declare(arguments, Condition::Inclusive),
                "x" | "xstate" | "xstates" => outline.declare(arguments, Condition::Exclusive),
                "caseless" | "ignorecase" => outline.folds_case = true,
                "standalone" => outline.has_default_rule = true,
                "include" => return Err(FlexFault::UnknownDirective(name.to_owned()).at(place)),
                _ => {}
            }
        } else {
            let name = cursor.name();
            cursor.skip_comments();
            if name.is_empty() || !cursor.eat("=") {
                return Err(FlexFault::NoDefinition.at(place));
            }
            cursor.skip_comments();
            outline
                .definitions
                .insert(name, pattern(cursor, is_after_macro));
        }
    }
}

fn rules<'t>(cursor: &mut Cursor<'t>, outline: &mut Outline<'t>) -> Result<(), Finding> {
    let mut scopes = Scopes::default();
    loop {
        cursor.skip_comments();
        if cursor.rest().is_empty() {
            return scopes.finish(outline);
        }
        if scopes.close(cursor) {
            continue;
        }
        let conditions = cursor.conditions().unwrap_or_default();
        cursor.skip_comments();
        if !conditions.is_empty() && scopes.open(&conditions, cursor) {
            continue;
        }
        let pattern = pattern(cursor, |_, rest| is_at_action(rest) || is_at_lone_bar(rest));
        let action = if cursor.eat("|") {
            None
        } else if cursor.rest().starts_with('{') {
            Some(cursor.code_until(|_| true)?)
        } else {
            return Err(FlexFault::NoAction.at(outline.place(pattern)));
        };
        outline
            .rules
            .push(scopes.rule(&conditions, pattern, action));
    }
}

/// A pattern may hold white space and comments. `is_over` gets it so far, and the rest.
fn pattern<'t>(cursor: &mut Cursor<'t>, is_over: impl Fn(&str, &str) -> bool) -> &'t str {
    let start = cursor.at;
    let mut end = start;
    let mut depth = 0usize;
    while !cursor.rest().is_empty() {
        let so_far = &cursor.text[start..end];
        if (depth == 0 || cursor.rest().starts_with("%%")) && is_over(so_far, cursor.rest()) {
            break;
        }
        let before = cursor.at;
        if cursor.rest().starts_with("//") {
            cursor.take_while(|c| c != '\n');
        } else if let Some(comment) = cursor.rest().strip_prefix("/*") {
            cursor.at += comment.find("*/").map_or(2, |length| length + 4);
        } else {
            cursor.skip_pattern_piece(Dialect::JFlex);
            match &cursor.text[before..cursor.at] {
                piece if piece.trim().is_empty() => continue,
                "(" => depth += 1,
                ")" => depth = depth.saturating_sub(1),
                _ => {}
            }
            end = cursor.at;
        }
    }
    &cursor.text[start..end]
}

/// A macro ends with its line, unless a `|` joins the next one to it.
fn is_after_macro(so_far: &str, rest: &str) -> bool {
    let is_open = so_far.ends_with('|') && !so_far.ends_with("\\|");
    rest.starts_with("%%")
        || rest.starts_with('\n') && !is_open && !rest.trim_start().starts_with('|')
}

/// Whether a `{` comes next that starts no macro's name, count or Unicode property.
fn is_at_action(rest: &str) -> bool {
    rest.strip_prefix('{').is_some_and(|inner| {
        let is_in_name = |c: char| c.is_alphanumeric() || "_,=: \t".contains(c);
        let after = inner.trim_start_matches(is_in_name);
        !after.starts_with('}') || inner[..inner.len() - after.len()].trim().is_empty()
    })
}

fn is_at_lone_bar(rest: &str) -> bool {
    let line = rest.strip_prefix('|').and_then(|rest| rest.lines().next());
    line.is_some_and(|line| line.trim().is_empty())
}
