//! The lexer rules of an ANTLR grammar. ANTLR too takes the longest match, and the first rule in a
//! tie.

use super::lexicon::{Lexicon, Matcher, TokenRole, refuse_anchors};
use super::names::{NamePool, identifier, is_visible};
use super::problem::{ExportRefusal, ExportRemark};
use super::regex;
use crate::base::text::join;
use crate::grammar::{Grammar, ProductionId, Terminal};
use crate::lex::{WordKind, identifier_length, number_length};
use crate::notation::{called_fragment, called_fragments};
use indexmap::IndexMap;
use regex_syntax::hir::{Hir, HirKind, Look};

const RESERVED: &str = "EOF SKIP MORE HIDDEN DEFAULT_MODE DEFAULT_TOKEN_CHANNEL \
    MIN_CHAR_VALUE MAX_CHAR_VALUE VOCABULARY ATN DFA";

/// How parser rules write each terminal, and the lexer rules.
pub(super) fn write(
    grammar: &Grammar,
    useful: &[ProductionId],
    lexicon: &Lexicon<'_>,
    remarks: &mut Vec<ExportRemark>,
) -> Result<(Vec<String>, String), ExportRefusal> {
    let lexer = &lexicon.lexer;
    refuse_anchors(lexer, &[Look::End])?;
    remarks.extend(lexicon.shortfalls());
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
        .map(|t| match inline(t) {
            Some(text) => literal(text),
            None if lexicon.is_end(t) => "EOF".to_owned(),
            None => names.fresh(&identifier(grammar.text(t), "token").to_uppercase()),
        })
        .collect();
    let fragments = fragment_names(lexicon, &mut names);
    let expression = |hir: &Hir| expression(hir, &fragments);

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
    for words in &lexicon.words {
        let meaning = TokenRole::Terminal(words.terminal);
        if words.is_borrowed && may_fall_apart(lexicon, words.kind, meaning) {
            remarks.push(ExportRemark::AntlrClassLeftOut {
                class: words.kind,
                terminal: words.terminal,
            });
        } else {
            let body = expression(&words.hir);
            rules.push(Matcher { body, meaning });
        }
    }
    rules.extend(lexicon.white_space.as_ref().map(|blank| Matcher {
        body: expression(blank),
        meaning: TokenRole::Skip,
    }));
    // Without this rule ANTLR would drop an unknown character and parse on.
    rules.push(Matcher {
        body: ".".to_owned(),
        meaning: TokenRole::Stray,
    });

    let mut text = String::new();
    for (index, Matcher { body, meaning }) in rules.iter().enumerate() {
        text += &match *meaning {
            TokenRole::Skip => format!("{} : {body} -> skip ;\n", names.fresh("SKIPPED")),
            TokenRole::More => format!("{} : {body} -> more ;\n", names.fresh("BEGUN")),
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
    let is_named = |&terminal: &Terminal| inline(terminal).is_none() && !lexicon.is_end(terminal);
    for terminal in grammar.terminals().filter(is_named) {
        let meaning = TokenRole::Terminal(terminal);
        if rules.iter().any(|rule| rule.meaning == meaning) {
            continue;
        }
        if !lexer.description.is_complete {
            return Err(ExportRefusal::NeverRead(terminal));
        }
        // Such as bison's `error`. After the rule for any character, this one never wins.
        text += &format!("{} : . ; // never read\n", terminals[terminal.index()]);
    }
    for (name, written) in &fragments {
        let body = expression(&lexer.description.fragments[name]);
        text += &format!("fragment {written} : {body} ;\n");
    }
    Ok((terminals, text))
}

/// ANTLR's name for each fragment that is used.
fn fragment_names(lexicon: &Lexicon<'_>, names: &mut NamePool) -> IndexMap<String, String> {
    let mut written = IndexMap::new();
    let mut pending: Vec<&Hir> = lexicon.patterns.iter().map(|rule| &rule.hir).collect();
    while let Some(regex) = pending.pop() {
        for name in called_fragments(regex) {
            written.entry(name).or_insert_with_key(|name| {
                pending.push(&lexicon.lexer.description.fragments[name]);
                names.fresh(&identifier(name, "part").to_uppercase())
            });
        }
    }
    written
}

/// gramtool first tries to split a borrowed word into terminals, which no lexer rule can say.
fn may_fall_apart(lexicon: &Lexicon<'_>, kind: WordKind, meaning: TokenRole) -> bool {
    let length = match kind {
        WordKind::Name => identifier_length,
        WordKind::Number => number_length,
    };
    let mut literals = lexicon.literals.iter();
    literals.any(|entry| entry.meaning != meaning && length(&entry.text) == entry.text.len())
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

fn expression(hir: &Hir, fragments: &IndexMap<String, String>) -> String {
    let expression = |part: &Hir| expression(part, fragments);
    match hir.kind() {
        HirKind::Empty => String::new(),
        HirKind::Look(_) => "EOF".to_owned(),
        HirKind::Literal(text) => literal(&regex::text(text)),
        HirKind::Class(class) if let Some((property, rest)) = regex::named_part(class) => {
            let rest = regex::bracketed(&regex::ranges(&rest).1, "\\]-", escape);
            format!(r"[\p{{{}}}{rest}]", property.name)
        }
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
        HirKind::Capture(group) => match called_fragment(group) {
            Some(name) => fragments[&name].clone(),
            None => expression(&group.sub),
        },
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
