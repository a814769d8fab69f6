//! `%start`, `%nterm`, the lexer's lines and the precedence lines of a plain file.

use super::names::Names;
use super::scan::{angle_length, quoted_length, unescape, unquote};
use super::text::Text;
use super::token_line::{effect_of, lone_regex, read_rule};
use crate::base::diagnostic::Span;
use crate::base::text::closest;
use crate::grammar::{Associativity, Effect, Fragment};
use crate::notation::draft::{Draft, Start};
use crate::notation::problem::{Placed, PlainProblem};
use crate::notation::syntax::{ItemKind, Rule};
use rustc_hash::FxHashSet;
use std::ops::Range;

const KEYWORDS: [&str; 16] = [
    "%start",
    "%token",
    "%skip",
    "%more",
    "%char",
    "%stray",
    "%echo",
    "%stop",
    "%fragment",
    "%lexer",
    "%eof",
    "%nterm",
    "%left",
    "%right",
    "%nonassoc",
    "%precedence",
];

fn keyword(line: &str) -> &str {
    line.strip_prefix('%').map_or("", |rest| {
        &line[..1 + rest.bytes().take_while(u8::is_ascii_lowercase).count()]
    })
}

/// `% text` is a comment; `%word` is a declaration, known or not.
pub(super) fn is_declaration(line: &str) -> bool {
    !matches!(keyword(line), "" | "%" | "%empty" | "%prec")
}

pub(super) fn may_hold_regex(line: &str) -> bool {
    matches!(keyword(line), "%token" | "%fragment") || effect_of(keyword(line)).is_some()
}

/// The names on a line, without their quotes or angle brackets.
fn arguments(text: &Text, mut range: Range<usize>) -> Vec<(String, Span)> {
    let mut arguments = Vec::new();
    loop {
        range = text.trim(range);
        let rest = &text.clean[range.clone()];
        let (name, length) = match (quoted_length(rest), angle_length(rest)) {
            _ if rest.is_empty() => return arguments,
            (Some(length), _) => (unquote(&rest[..length]), length),
            (_, Some(length)) => (unescape(&rest[1..length - 1]), length),
            _ => {
                let length = rest.find(char::is_whitespace).unwrap_or(rest.len());
                (rest[..length].into(), length)
            }
        };
        arguments.push((
            name.into_owned(),
            text.span(range.start..range.start + length),
        ));
        range.start += length;
    }
}

pub(super) fn read(
    original: &str,
    text: &Text,
    line: Range<usize>,
    names: &mut Names<'_>,
    draft: &mut Draft<'_>,
) {
    let keyword = keyword(&text.clean[line.clone()]);
    let span = text.span(line.clone());
    let after = line.start + keyword.len();
    let arguments = arguments(
        text,
        after + usize::from(text.clean[after..].starts_with(':'))..line.end,
    );
    let malformed = |form: &str| {
        PlainProblem::MalformedDeclaration {
            keyword: keyword.to_owned(),
            form: form.to_owned(),
        }
        .at(span)
    };
    // A regex is taken from the original, where its look-alikes are still themselves.
    let written_from = |index: usize| {
        let start = arguments.get(index).map_or(span.end, |word| word.1.start);
        &original[start as usize..span.end as usize]
    };
    if let Some(effect) = effect_of(keyword) {
        return match read_rule(written_from(0), &effect) {
            Some(rule) => draft.declare_rule(rule, span),
            None => draft.report(malformed(&format!("{keyword} /regex/"))),
        };
    }
    match (keyword, &arguments[..]) {
        ("%start", [(name, span)]) => draft.start = Some(Start::new(name, *span)),
        ("%start", _) => draft.report(malformed("%start NAME")),
        ("%lexer", [(word, _)]) if word == "complete" || word == "context" => {
            draft.declarations.generator.lexes_by_context = word == "context";
            draft.declarations.is_lexer_complete = true;
        }
        ("%lexer", _) => draft.report(malformed("%lexer complete")),
        ("%eof", [(name, _)]) => draft.declarations.generator.end_token = Some(name.clone()),
        ("%eof", _) => draft.report(malformed("%eof NAME")),
        ("%fragment", _) => match lone_regex(written_from(1)) {
            Some(regex) => {
                let name = arguments[0].0.clone();
                let regex = regex.to_owned();
                draft.declare_fragment(Fragment { name, regex }, span);
            }
            None => draft.report(malformed("%fragment NAME /regex/")),
        },
        ("%token", []) => draft.report(malformed("%token NAME /regex/")),
        ("%token", [(name, _), rest @ ..]) => {
            let is_quoted = |span: Span| original[span.range()].starts_with('"');
            let mut declared = &arguments[..1];
            match (
                read_rule(written_from(1), &Effect::Token(name.clone())),
                rest,
            ) {
                (Some(rule), _) => draft.declare_rule(rule, span),
                (None, [(first, _), ..]) if first.len() > 2 && first.starts_with('/') => {
                    draft.report(malformed("%token NAME /regex/"))
                }
                (None, [(alias, at)]) if is_quoted(*at) => draft
                    .declarations
                    .aliases
                    .push((name.clone(), alias.clone())),
                (None, _) => declared = &arguments,
            }
            names
                .declared_terminals
                .extend(declared.iter().map(|argument| argument.0.clone()));
        }
        ("%nterm", _) => {
            for (name, _) in arguments {
                draft.declared_nonterminals.push(name.clone());
                names.declare_nonterminal(name);
            }
        }
        _ => match Associativity::from_keyword(keyword) {
            Some(_) if arguments.is_empty() => draft.report(malformed(&format!("{keyword} + -"))),
            Some(associativity) => draft.declare_level(associativity, arguments),
            None => {
                let meant = closest(keyword, KEYWORDS);
                draft.report(
                    PlainProblem::UnknownDeclaration {
                        keyword: keyword.to_owned(),
                        meant,
                        known: &KEYWORDS,
                    }
                    .at(span),
                );
            }
        },
    }
}

/// Warns of declarations that cannot have the effect that was meant.
pub(super) fn check(lines: &[Range<usize>], text: &Text, names: &Names<'_>, draft: &mut Draft<'_>) {
    let mut warnings = Vec::new();
    let mut used: FxHashSet<&str> = FxHashSet::default();
    for item in draft.syntax.items().filter(|_| !lines.is_empty()) {
        if let ItemKind::Terminal(text) = &item.kind {
            used.insert(text);
        }
    }
    for alternative in draft.syntax.rules.iter().flat_map(Rule::all_alternatives) {
        let Some(name) = &alternative.precedence_of else {
            continue;
        };
        used.insert(name);
        if draft.declarations.precedence(name).is_none() {
            let warning = PlainProblem::NoPrecedence(name.clone());
            warnings.push(warning.at(alternative.span));
        }
    }
    for line in lines {
        let keyword = keyword(&text.clean[line.clone()]);
        let declared = arguments(text, line.start + keyword.len()..line.end);
        let checked = match keyword {
            "%token" => 1,
            _ => Associativity::from_keyword(keyword).map_or(0, |_| declared.len()),
        };
        for (name, span) in declared
            .into_iter()
            .take(checked)
            .filter(|(name, _)| !used.contains(name.as_str()))
        {
            if names.contains(&name) {
                let error = PlainProblem::DeclaredWithRule {
                    name,
                    keyword: keyword.to_owned(),
                };
                warnings.push(error.at(span));
            } else if keyword != "%token" {
                warnings.push(PlainProblem::UnusedOperator(name).at(span));
            }
        }
    }
    warnings
        .into_iter()
        .for_each(|warning| draft.report(warning));
}
