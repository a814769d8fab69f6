//! A token rule on one line, to read and to write: `%token QUOTE /"/ in STRING pop`.

use super::scan::unescape;
use crate::base::text::join;
use crate::grammar::{Effect, INITIAL_MODE, ModeSwitch, TokenRule};
use crate::notation::lookalike::ascii_form;

/// The keyword of each effect that names no terminal.
const EFFECTS: [(&str, Effect); 6] = [
    ("%skip", Effect::Skip),
    ("%more", Effect::More),
    ("%char", Effect::FirstCharacter),
    ("%stray", Effect::Stray),
    ("%echo", Effect::Echo),
    ("%stop", Effect::End),
];

pub(super) fn effect_of(keyword: &str) -> Option<Effect> {
    let entry = EFFECTS.into_iter().find(|(known, _)| *known == keyword);
    entry.map(|(_, effect)| effect)
}

pub(in crate::notation) fn effect_keyword(effect: &Effect) -> &'static str {
    let entry = EFFECTS.into_iter().find(|(_, known)| known == effect);
    entry.map_or("%token", |(keyword, _)| keyword)
}

/// The ways to cut `/regex/ rest` into the regex and the rest, the shortest regex first.
fn cuts(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let inner = text.strip_prefix('/').unwrap_or_default();
    let all = inner.match_indices('/');
    all.map(|(at, _)| (&inner[..at], &inner[at + 1..]))
        .filter(|(regex, rest)| {
            let escapes = regex.bytes().rev().take_while(|&byte| byte == b'\\');
            let stands_apart = rest.chars().next().is_none_or(char::is_whitespace);
            stands_apart && !regex.is_empty() && escapes.count() % 2 == 0
        })
}

fn is_blank_or_comment(rest: &str) -> bool {
    let rest = rest.trim_start();
    rest.is_empty() || ["# ", "//", "/*"].iter().any(|mark| rest.starts_with(mark))
}

/// The regex in `/regex/`, which a comment may follow.
pub(super) fn lone_regex(text: &str) -> Option<&str> {
    let (regex, _) = cuts(text).find(|(_, rest)| is_blank_or_comment(rest))?;
    Some(regex)
}

/// The rule in `/regex/ before /regex/ in MODE,MODE push MODE`. Only the first regex is needed.
pub(super) fn read_rule(text: &str, effect: &Effect) -> Option<TokenRule> {
    cuts(text).find_map(|(regex, rest)| {
        let rule = || TokenRule::new(regex, effect.clone());
        let Some(context) = rest.trim_start().strip_prefix("before ") else {
            return with_modes(rest, rule);
        };
        cuts(context.trim_start()).find_map(|(context, rest)| {
            with_modes(rest, || TokenRule {
                followed_by: Some(context.to_owned()),
                ..rule()
            })
        })
    })
}

fn with_modes(mut rest: &str, rule: impl FnOnce() -> TokenRule) -> Option<TokenRule> {
    fn word<'t>(rest: &mut &'t str) -> Option<&'t str> {
        let text = rest.trim_start();
        let (word, after) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
        *rest = after;
        (!word.is_empty()).then_some(word)
    }
    let name = |word: &str| unescape(word).into_owned();
    let mut modes = None;
    let mut switches = Vec::new();
    while !is_blank_or_comment(rest) {
        match word(&mut rest)? {
            "in" if modes.is_none() => {
                let names = word(&mut rest)?.split(',').filter(|word| !word.is_empty());
                modes = Some(names.map(name).collect());
            }
            "goto" => switches.push(ModeSwitch::Set(name(word(&mut rest)?))),
            "push" => switches.push(ModeSwitch::Push(name(word(&mut rest)?))),
            "pop" => switches.push(ModeSwitch::Pop),
            _ => return None,
        }
    }
    let rule = rule();
    Some(TokenRule {
        modes: modes.unwrap_or(rule.modes),
        switches,
        ..rule
    })
}

/// All of a rule's line from its regex on.
pub(in crate::notation) fn write_rule(rule: &TokenRule) -> String {
    let mut line = write_regex(&rule.regex);
    if let Some(context) = &rule.followed_by {
        line += &format!(" before {}", write_regex(context));
    }
    if rule.modes != [INITIAL_MODE] {
        let modes = join(rule.modes.iter().map(|mode| write_mode(mode)), ",");
        line += &format!(" in {}", if modes.is_empty() { "," } else { &modes });
    }
    for switch in &rule.switches {
        line += &match switch {
            ModeSwitch::Set(mode) => format!(" goto {}", write_mode(mode)),
            ModeSwitch::Push(mode) => format!(" push {}", write_mode(mode)),
            ModeSwitch::Pop => " pop".to_owned(),
        };
    }
    line
}

fn write_mode(name: &str) -> String {
    let character = |c: char| match c {
        _ if c.is_ascii_graphic() && !",\\/".contains(c) || c.is_alphanumeric() => c.to_string(),
        _ => c.escape_unicode().to_string(),
    };
    name.chars().map(character).collect()
}

/// `/regex/`, with escapes for what would end it or could not be seen.
pub(in crate::notation) fn write_regex(regex: &str) -> String {
    let is_unseen = |c: char| {
        c != ' '
            && (c.is_control()
                || c.is_whitespace()
                || ascii_form(c).is_some_and(|form| form.is_empty()))
    };
    let mut written = String::new();
    let mut is_escaped = false;
    let mut characters = regex.chars().peekable();
    while let Some(c) = characters.next() {
        let needs_escape = is_unseen(c) || c == '/' && characters.peek() == Some(&' ');
        if needs_escape && !is_escaped {
            written.push('\\');
        }
        match c {
            '\n' => written.push('n'),
            '\r' => written.push('r'),
            '\t' => written.push('t'),
            _ if is_unseen(c) => written += &format!("x{{{:X}}}", c as u32),
            _ => written.push(c),
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    format!("/{}/", if written.is_empty() { "(?:)" } else { &written })
}
