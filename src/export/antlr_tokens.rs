//! The lexer rules of an ANTLR grammar. ANTLR too takes the longest match, and the first rule in a
//! tie.

use super::lexicon::{Lexicon, Matcher, TokenRole};
use super::names::{NamePool, identifier, is_visible};
use super::problem::{ExportRefusal, ExportRemark};
use super::regex;
use crate::base::text::join;
use crate::grammar::{Grammar, ProductionId, Terminal};
use crate::lex::{WordKind, identifier_length, number_length};
use regex_syntax::hir::{Hir, HirKind};

const RESERVED: &str = "EOF SKIP MORE HIDDEN DEFAULT_MODE DEFAULT_TOKEN_CHANNEL \
    MIN_CHAR_VALUE MAX_CHAR_VALUE VOCABULARY ATN DFA";
const IDENTIFIER: &str = r"[\p{Alphabetic}_] [\p{Alphabetic}_0-9]*";
const EXPONENT: &str = r"([eE] [+\-]? [0-9]+)?";

/// How parser rules write each terminal, and the lexer rules.
pub(super) fn write(
    grammar: &Grammar,
    useful: &[ProductionId],
    lexicon: &Lexicon,
    remarks: &mut Vec<ExportRemark>,
) -> Result<(Vec<String>, String), ExportRefusal> {
    lexicon.refuse_empty_matches()?;
    let mut used = grammar.empty_set();
    for &id in useful {
        for terminal in grammar
            .rhs(id)
            .iter()
            .filter_map(|symbol| symbol.terminal())
        {
            used.add(terminal);
        }
    }
    let inline = |terminal: Terminal| {
        lexicon
            .only_spelling(terminal)
            .filter(|_| used.contains(terminal))
    };
    let mut names = NamePool::reserving(RESERVED);
    let terminals: Vec<String> = (grammar.terminals())
        .map(|t| {
            inline(t).map_or_else(
                || names.fresh(&identifier(grammar.text(t), "token").to_uppercase()),
                literal,
            )
        })
        .collect();

    let is_inline =
        |meaning| matches!(meaning, TokenRole::Terminal(terminal) if inline(terminal).is_some());
    let literals = lexicon
        .literals
        .iter()
        .filter(|entry| !is_inline(entry.meaning));
    let mut rules: Vec<Matcher> = literals
        .map(|entry| Matcher {
            body: literal(&entry.text),
            meaning: entry.meaning,
        })
        .collect();
    rules.extend(lexicon.patterns.iter().map(|pattern| Matcher {
        body: expression(&pattern.hir),
        meaning: pattern.meaning,
    }));
    rules.extend(class_rules(lexicon, remarks));
    rules.push(Matcher {
        body: r"[\p{White_Space}]".to_owned(),
        meaning: TokenRole::Skip,
    });
    // Without this rule ANTLR would drop an unknown character and parse on.
    rules.push(Matcher {
        body: ".".to_owned(),
        meaning: TokenRole::Stray,
    });

    let mut text = String::new();
    for (index, Matcher { body, meaning }) in rules.iter().enumerate() {
        text += &match *meaning {
            TokenRole::Skip => format!("{} : {body} -> skip ;\n", names.fresh("SKIPPED")),
            TokenRole::Stray => format!("{} : {body} ;\n", names.fresh("UNEXPECTED")),
            TokenRole::Terminal(terminal) => {
                let name = &terminals[terminal.index()];
                if rules[index + 1..]
                    .iter()
                    .any(|later| later.meaning == *meaning)
                {
                    format!("{} : {body} -> type({name}) ;\n", names.fresh(name))
                } else {
                    format!("{name} : {body} ;\n")
                }
            }
        };
    }
    for terminal in grammar.terminals().filter(|&t| inline(t).is_none()) {
        if rules
            .iter()
            .all(|rule| rule.meaning != TokenRole::Terminal(terminal))
        {
            return Err(ExportRefusal::NeverRead(terminal));
        }
    }
    Ok((terminals, text))
}

fn class_rules(lexicon: &Lexicon, remarks: &mut Vec<ExportRemark>) -> Vec<Matcher> {
    let number = match lexicon.literals.iter().any(|literal| literal.text == ".") {
        true => format!("[0-9]+ ('.' [0-9]+)? {EXPONENT}"),
        false => format!("([0-9]+ ('.' [0-9]+)? | '.' [0-9]+) {EXPONENT}"),
    };
    let classes = lexicon.classes;
    let mut rule = |body: String,
                    own: Option<Terminal>,
                    other: Option<Terminal>,
                    class: WordKind,
                    length: fn(&str) -> usize| {
        let meaning = TokenRole::Terminal(own.or(other)?);
        // gramtool first tries to split such a word into terminals, which no lexer rule can say.
        let may_split = lexicon
            .literals
            .iter()
            .any(|entry| entry.meaning != meaning && length(&entry.text) == entry.text.len());
        if own.is_none() && may_split {
            remarks.push(ExportRemark::AntlrClassLeftOut {
                class,
                terminal: other?,
            });
            return None;
        }
        Some(Matcher { body, meaning })
    };
    let identifier = rule(
        IDENTIFIER.to_owned(),
        classes.identifier,
        classes.number,
        WordKind::Name,
        identifier_length,
    );
    identifier
        .into_iter()
        .chain(rule(
            number,
            classes.number,
            classes.identifier,
            WordKind::Number,
            number_length,
        ))
        .collect()
}

fn escape(c: char) -> String {
    match c {
        '\n' | '\r' | '\t' => c.escape_default().to_string(),
        _ if c.len_utf16() == 1 => format!("\\u{:04X}", c as u32),
        _ => format!("\\u{{{:X}}}", c as u32),
    }
}

fn literal(text: &str) -> String {
    let character = |c: char| match c {
        '\\' | '\'' => format!("\\{c}"),
        _ if c.is_ascii() && is_visible(c) => c.to_string(),
        _ => escape(c),
    };
    format!("'{}'", text.chars().map(character).collect::<String>())
}

fn expression(hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => String::new(),
        HirKind::Literal(text) => literal(&regex::text(text)),
        HirKind::Class(class) => match regex::ranges(class) {
            (true, ranges) if ranges.is_empty() => ".".to_owned(),
            (is_negated, ranges) => {
                format!(
                    "{}[{}]",
                    if is_negated { "~" } else { "" },
                    regex::bracketed(&ranges, "\\]-", escape)
                )
            }
        },
        HirKind::Capture(capture) => expression(&capture.sub),
        HirKind::Concat(parts) => join(parts.iter().map(expression), " "),
        HirKind::Alternation(choices) => {
            format!("({})", join(choices.iter().map(expression), " | "))
        }
        HirKind::Repetition(repetition) => {
            let unit = match repetition.sub.kind() {
                HirKind::Class(_) | HirKind::Literal(_) | HirKind::Alternation(_) => {
                    expression(&repetition.sub)
                }
                _ => format!("({})", expression(&repetition.sub)),
            };
            // ANTLR has no counts, so they are written out.
            let min = repetition.min as usize;
            let lazy = if repetition.greedy { "" } else { "?" };
            let (copies, tail) = match repetition.max {
                None if min > 0 => (min - 1, vec![format!("{unit}+{lazy}")]),
                None => (0, vec![format!("{unit}*{lazy}")]),
                Some(max) => (min, vec![format!("{unit}?{lazy}"); max as usize - min]),
            };
            [vec![unit; copies], tail].concat().join(" ")
        }
    }
}
