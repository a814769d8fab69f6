//! The token rules of a pest grammar. A PEG has no lexer, so each token looks ahead for what would
//! be a longer match.

use super::dfa::Dfa;
use super::lexicon::{Lexicon, Matcher, Pattern, TokenRole};
use super::names::{NamePool, identifier};
use super::problem::{ExportRefusal, ExportRemark};
use super::regex;
use crate::base::text::join;
use crate::grammar::Grammar;
use crate::lex::{identifier_length, number_length};
use regex_syntax::hir::literal::Extractor;
use regex_syntax::hir::{ClassUnicode, Hir, HirKind};

const EXPONENT: &str = r#"^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+"#;

/// How other rules write each terminal, and the token rules.
pub(super) fn write(
    grammar: &Grammar,
    lexicon: &Lexicon,
    names: &mut NamePool,
    remarks: &mut Vec<ExportRemark>,
) -> Result<(Vec<String>, String), ExportRefusal> {
    lexicon.refuse_empty_matches()?;
    let dfas = lexicon
        .patterns
        .iter()
        .map(Dfa::new)
        .collect::<Result<_, _>>()?;
    let mut writer = Writer {
        lexicon,
        dfas,
        doubts: Vec::new(),
    };
    let literals: Vec<Matcher> = lexicon
        .literals
        .iter()
        .map(|literal| Matcher {
            body: writer.literal(&literal.text),
            meaning: literal.meaning,
        })
        .collect();
    let mut tokens = literals.clone();
    tokens.extend((0..lexicon.patterns.len()).map(|index| writer.pattern(index, &literals)));
    tokens.extend(writer.classes(&literals));
    if !writer.doubts.is_empty() {
        writer.doubts.sort_unstable();
        writer.doubts.dedup();
        let doubts = writer.doubts.iter().map(|&text| text.to_owned());
        remarks.push(ExportRemark::PestShorterMatch(doubts.collect()));
    }

    let choices = |meaning| {
        tokens
            .iter()
            .filter(move |token| token.meaning == meaning)
            .map(|token| token.body.clone())
    };
    let mut terminals = Vec::new();
    let mut text = String::new();
    for terminal in grammar.terminals() {
        let body = join(choices(TokenRole::Terminal(terminal)), " | ");
        if lexicon
            .only_spelling(terminal)
            .is_some_and(|spelling| string(spelling) == body)
        {
            terminals.push(body);
            continue;
        }
        let name =
            names.fresh(&identifier(&spelled_out(grammar.text(terminal)), "token").to_lowercase());
        text += &format!(
            "{name} = @{{ {} }}\n",
            if body.is_empty() { "!ANY ~ ANY" } else { &body }
        );
        terminals.push(name);
    }
    let spaces = class(r"\s");
    let spaced_patterns = lexicon
        .patterns
        .iter()
        .filter(|pattern| regex::overlap(&regex::first(&pattern.hir), &spaces));
    let spaced = starting(lexicon, &literals, char::is_whitespace)
        .chain(spaced_patterns.map(|pattern| expression(&pattern.hir)));
    let skipped = choices(TokenRole::Skip).chain([unless(spaced, "WHITE_SPACE")]);
    text += &format!("WHITESPACE = _{{ {} }}\n", join(skipped, " | "));
    Ok((terminals, text + &word_rules(lexicon)))
}

struct Writer<'l> {
    lexicon: &'l Lexicon,
    dfas: Vec<Dfa>,
    /// The literals and regexes whose lookahead may not be exact.
    doubts: Vec<&'l str>,
}

impl<'l> Writer<'l> {
    fn literal(&mut self, text: &'l str) -> String {
        let classes = self.lexicon.classes;
        let longer = self
            .lexicon
            .literals
            .iter()
            .filter(|other| other.text.len() > text.len() && other.text.starts_with(text));
        let mut before: Vec<String> = longer.map(|other| string(&other.text)).collect();
        let mut after = Vec::new();
        if is_name(text) && classes.identifier.is_some() {
            before.retain(|other| !is_name(other.trim_matches('"')));
            after.push("name_part".to_owned());
        } else if is_name(text) && classes.number.is_some() {
            before.push("stray_name".to_owned());
        } else if text.starts_with(|c: char| c.is_ascii_digit())
            && classes.identifier.or(classes.number).is_some()
        {
            if classes.number.is_some() && text.bytes().all(|byte| byte.is_ascii_digit()) {
                after.push(format!("\".\"? ~ ASCII_DIGIT | {EXPONENT}"));
            } else if number_length(&format!("{text}0")) > text.len() {
                self.doubts.push(text);
            }
        }
        for (pattern, dfa) in self.lexicon.patterns.iter().zip(&self.dfas) {
            match (dfa.match_length(text), run_of(&pattern.hir)) {
                (0, _) if text.starts_with(|c| regex::contains(&regex::first(&pattern.hir), c)) => {
                    before.push(expression(&pattern.hir));
                }
                (0, _) => {}
                (length, Some(part)) => {
                    after.extend((length == text.len()).then(|| expression(part)))
                }
                (_, None) => self.doubts.push(text),
            }
        }
        let guarded = unless(before, &string(text));
        if after.is_empty() {
            guarded
        } else {
            format!("{guarded} ~ !({})", after.join(" | "))
        }
    }

    fn pattern(&mut self, index: usize, literals: &[Matcher]) -> Matcher {
        let pattern: &'l Pattern = &self.lexicon.patterns[index];
        let dfa = &self.dfas[index];
        let classes = self.lexicon.classes;
        let first = regex::first(&pattern.hir);
        let has_rival = self.lexicon.patterns[..index]
            .iter()
            .any(|other| regex::overlap(&first, &regex::first(&other.hir)))
            || classes.identifier.or(classes.number).is_some()
                && regex::overlap(&first, &class(r"[\p{Alphabetic}_0-9.]"));
        if has_rival
            || !dfa.agrees_with_backtracking(pattern)
            || !never_backtracks(&pattern.hir, &ClassUnicode::empty())
        {
            self.doubts.push(&pattern.source);
        }
        let winners = self
            .lexicon
            .literals
            .iter()
            .zip(literals)
            .filter(|(literal, _)| dfa.match_length(&literal.text) > 0);
        let winners = winners.map(|(_, token)| token.body.clone());
        Matcher {
            body: unless(winners, &expression(&pattern.hir)),
            meaning: pattern.meaning,
        }
    }

    fn classes(&self, literals: &[Matcher]) -> Vec<Matcher> {
        let classes = self.lexicon.classes;
        let (Some(names), Some(numbers)) = (
            classes.identifier.or(classes.number),
            classes.number.or(classes.identifier),
        ) else {
            return Vec::new();
        };
        let keywords = starting(self.lexicon, literals, |c| c.is_alphabetic() || c == '_');
        let numerals = starting(self.lexicon, literals, |c| c.is_ascii_digit() || c == '.');
        vec![
            Matcher {
                body: unless(keywords, "any_name"),
                meaning: TokenRole::Terminal(names),
            },
            Matcher {
                body: unless(numerals, "any_number"),
                meaning: TokenRole::Terminal(numbers),
            },
        ]
    }
}

fn word_rules(lexicon: &Lexicon) -> String {
    if lexicon
        .classes
        .identifier
        .or(lexicon.classes.number)
        .is_none()
    {
        return String::new();
    }
    let mut text = format!(
        "any_name = _{{ !ASCII_DIGIT ~ name_part+ }}\n\
         name_part = _{{ ALPHABETIC | ASCII_DIGIT | \"_\" }}\n\
         any_number = _{{ (ASCII_DIGIT* ~ \".\" ~ ASCII_DIGIT+ | ASCII_DIGIT+) \
         ~ ({EXPONENT})? }}\n"
    );
    if lexicon.classes.identifier.is_none() {
        let pieces = join(
            lexicon
                .literals
                .iter()
                .filter(|literal| is_name(&literal.text))
                .map(|literal| string(&literal.text)),
            " | ",
        );
        text += &format!(
            "// A name that is no run of terminals is read as a number.\n\
             stray_name = _{{ !(({pieces} | ASCII_DIGIT+ ~ (^\"e\" ~ ASCII_DIGIT+)?)+ \
             ~ !name_part) ~ any_name }}\n"
        );
    }
    text
}

fn is_name(text: &str) -> bool {
    identifier_length(text) == text.len()
}

fn starting(
    lexicon: &Lexicon,
    literals: &[Matcher],
    begins: fn(char) -> bool,
) -> impl Iterator<Item = String> {
    let pairs = lexicon.literals.iter().zip(literals);
    pairs
        .filter(move |(literal, _)| literal.text.starts_with(begins))
        .map(|(_, token)| token.body.clone())
}

fn unless(rivals: impl IntoIterator<Item = String>, body: &str) -> String {
    match join(rivals, " | ") {
        rivals if rivals.is_empty() => body.to_owned(),
        rivals => format!("!({rivals}) ~ {body}"),
    }
}

/// Words for the operators that most often begin a longer one.
fn spelled_out(text: &str) -> String {
    let words = [
        ("<", " less "),
        (">", " greater "),
        ("=", " equal "),
        ("+", " plus "),
        ("-", " minus "),
        ("*", " star "),
        ("/", " slash "),
        (":", " colon "),
        (".", " dot "),
    ];
    words.iter().fold(text.to_owned(), |text, (sign, word)| {
        text.replace(sign, word)
    })
}

fn string(text: &str) -> String {
    format!(
        "\"{}\"",
        text.chars().map(|c| escape(c, '"')).collect::<String>()
    )
}

fn escape(c: char, mark: char) -> String {
    match c {
        '\\' | '\n' | '\r' | '\t' => c.escape_default().to_string(),
        _ if c == mark => format!("\\{c}"),
        _ if super::names::is_visible(c) => c.to_string(),
        _ => format!("\\u{{{:02x}}}", c as u32),
    }
}

fn class(source: &str) -> ClassUnicode {
    regex_syntax::parse(source).map_or_else(|_| ClassUnicode::empty(), |hir| regex::first(&hir))
}

/// The repeated class of a regex such as `[a-z]+` or `[a-z][a-z0-9]*`.
fn run_of(hir: &Hir) -> Option<&Hir> {
    let is_class = |hir: &Hir| matches!(hir.kind(), HirKind::Class(_));
    match hir.kind() {
        HirKind::Repetition(run) if run.greedy && run.max.is_none() && is_class(&run.sub) => {
            Some(&run.sub)
        }
        HirKind::Concat(parts) if parts.len() == 2 && is_class(&parts[0]) => run_of(&parts[1]),
        _ => None,
    }
}

/// Whether each choice is settled where it is made, given the characters that may come next.
fn never_backtracks(hir: &Hir, next: &ClassUnicode) -> bool {
    let with_next = |hir: &Hir| {
        let mut characters = regex::first(hir);
        characters.union(next);
        characters
    };
    match hir.kind() {
        HirKind::Capture(capture) => never_backtracks(&capture.sub, next),
        HirKind::Repetition(repetition) => {
            let sub = &*repetition.sub;
            let is_fixed = repetition.max == Some(repetition.min);
            repetition.greedy
                && !regex::is_nullable(sub)
                && (is_fixed || !regex::overlap(&regex::first(sub), next))
                && never_backtracks(
                    sub,
                    &if repetition.max == Some(1) {
                        next.clone()
                    } else {
                        with_next(sub)
                    },
                )
        }
        HirKind::Concat(parts) => (0..parts.len()).all(|at| {
            let rest = Hir::concat(parts[at + 1..].to_vec());
            never_backtracks(
                &parts[at],
                &if regex::is_nullable(&rest) {
                    with_next(&rest)
                } else {
                    regex::first(&rest)
                },
            )
        }),
        HirKind::Alternation(choices) => choices.iter().enumerate().all(|(at, choice)| {
            !regex::is_nullable(choice)
                && never_backtracks(choice, next)
                && choices[..at]
                    .iter()
                    .all(|earlier| begin_differently(earlier, choice))
        }),
        _ => true,
    }
}

fn begin_differently(a: &Hir, b: &Hir) -> bool {
    let prefixes = |hir| Extractor::new().extract(hir).literals().map(<[_]>::to_vec);
    !regex::overlap(&regex::first(a), &regex::first(b))
        || prefixes(a).zip(prefixes(b)).is_some_and(|(a, b)| {
            a.iter().all(|a| {
                b.iter()
                    .all(|b| a.as_bytes().iter().zip(b.as_bytes()).any(|(x, y)| x != y))
            })
        })
}

fn expression(hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => string(""),
        HirKind::Literal(literal) => string(&regex::text(literal)),
        HirKind::Class(class) => {
            let (is_negated, ranges) = regex::ranges(class);
            let choices = ranges.iter().map(|&(low, high)| match low == high {
                true => string(&low.to_string()),
                false => format!("'{}'..'{}'", escape(low, '\''), escape(high, '\'')),
            });
            format!(
                "({})",
                if is_negated {
                    unless(choices, "ANY")
                } else {
                    join(choices, " | ")
                }
            )
        }
        HirKind::Capture(capture) => expression(&capture.sub),
        HirKind::Alternation(choices) => {
            let filled = choices
                .iter()
                .filter(|choice| !matches!(choice.kind(), HirKind::Empty));
            let filled: Vec<String> = filled.map(expression).collect();
            format!(
                "({}){}",
                filled.join(" | "),
                if filled.len() < choices.len() {
                    "?"
                } else {
                    ""
                }
            )
        }
        HirKind::Concat(parts) => {
            let part = |(at, part): (usize, &Hir)| match part.kind() {
                // A lazy repetition stops as soon as the rest matches.
                HirKind::Repetition(lazy)
                    if !lazy.greedy && lazy.min == 0 && lazy.max.is_none() =>
                {
                    let rest = expression(&Hir::concat(parts[at + 1..].to_vec()));
                    format!("(!({rest}) ~ {})*", expression(&lazy.sub))
                }
                _ => expression(part),
            };
            join(parts.iter().enumerate().map(part), " ~ ")
        }
        HirKind::Repetition(repetition) => {
            let unit = expression(&repetition.sub);
            let count = regex::quantifier(repetition.min, repetition.max);
            match repetition.sub.kind() {
                HirKind::Class(_) | HirKind::Literal(_) => unit + &count,
                _ => format!("({unit}){count}"),
            }
        }
    }
}
