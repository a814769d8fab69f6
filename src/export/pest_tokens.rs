//! The token rules of a pest grammar. A PEG has no lexer, so each token looks ahead for what would
//! be a longer match.

use super::lexicon::{Lexicon, Matcher, Pattern, TokenRole, refuse, refuse_anchors};
use super::names::{NamePool, identifier};
use super::pest_regex::{expression, never_backtracks, run_of, string, unless};
use super::problem::{ExportRefusal, ExportRemark, LexerFeature};
use super::regex;
use crate::base::limits::{Exceeded, Limits};
use crate::base::text::{contains, join};
use crate::grammar::Grammar;
use crate::lex::{WordKind, identifier_length, number_length};
use regex_syntax::hir::ClassUnicode;

const EXPONENT: &str = r#"^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+"#;

/// How other rules write each terminal, and the token rules.
pub(super) fn write(
    grammar: &Grammar,
    mut lexicon: Lexicon<'_>,
    limits: &Limits,
    names: &mut NamePool,
    remarks: &mut Vec<ExportRemark>,
) -> Result<(Vec<String>, String), ExportRefusal> {
    refuse(&lexicon.lexer, &[LexerFeature::More])?;
    refuse_anchors(&lexicon.lexer, &[])?;
    remarks.extend(lexicon.shortfalls());
    lexicon.write_fragments_out(limits)?;
    let lexicon = &lexicon;
    let mut writer = Writer {
        lexicon,
        firsts: (lexicon.patterns.iter())
            .map(|pattern| regex::first(&pattern.hir))
            .collect(),
        doubts: Vec::new(),
    };
    let mut literals = Vec::new();
    for literal in &lexicon.literals {
        literals.push(Matcher {
            body: writer.literal(&literal.text)?,
            meaning: literal.meaning,
        });
    }
    let mut tokens = literals.clone();
    for index in 0..lexicon.patterns.len() {
        tokens.push(writer.pattern(index, &literals)?);
    }
    tokens.extend(writer.words(&literals));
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
        if lexicon.is_end(terminal) {
            terminals.push("&EOI".to_owned());
            continue;
        }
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
    let blank = lexicon.white_space.as_ref().map(|blank| {
        let spaces = regex::first(blank);
        let spaced_patterns = (lexicon.patterns.iter())
            .filter(|pattern| regex::overlap(&regex::first(&pattern.hir), &spaces));
        let spaced = starting(lexicon, &literals, &spaces)
            .into_iter()
            .chain(spaced_patterns.map(|pattern| expression(&pattern.hir)));
        unless(spaced, &expression(blank))
    });
    let skipped = join(choices(TokenRole::Skip).chain(blank), " | ");
    if !skipped.is_empty() {
        text += &format!("WHITESPACE = _{{ {skipped} }}\n");
    }
    Ok((terminals, text + &word_rules(lexicon)))
}

struct Writer<'l> {
    lexicon: &'l Lexicon<'l>,
    /// The characters with which each pattern can begin.
    firsts: Vec<ClassUnicode>,
    /// The literals and regexes whose lookahead may not be exact.
    doubts: Vec<&'l str>,
}

impl<'l> Writer<'l> {
    fn literal(&mut self, text: &'l str) -> Result<String, Exceeded> {
        let has_names = self.lexicon.own(WordKind::Name).is_some();
        let has_numbers = self.lexicon.own(WordKind::Number).is_some();
        let longer = self
            .lexicon
            .literals
            .iter()
            .filter(|other| other.text.len() > text.len() && other.text.starts_with(text));
        let mut before: Vec<String> = longer.map(|other| string(&other.text)).collect();
        let mut after = Vec::new();
        if is_name(text) && has_names {
            before.retain(|other| !is_name(other.trim_matches('"')));
            after.push("name_part".to_owned());
        } else if is_name(text) && has_numbers {
            before.push("stray_name".to_owned());
        } else if text.starts_with(|c: char| c.is_ascii_digit()) && (has_names || has_numbers) {
            if has_numbers && text.bytes().all(|byte| byte.is_ascii_digit()) {
                after.push(format!("\".\"? ~ ASCII_DIGIT | {EXPONENT}"));
            } else if number_length(&format!("{text}0")) > text.len() {
                self.doubts.push(text);
            }
        }
        for (pattern, first) in self.lexicon.patterns.iter().zip(&self.firsts) {
            if !text.starts_with(|c| contains(first, c)) {
                continue;
            }
            let length = self.lexicon.lexer.match_length(pattern.rule, text)?;
            match (length, run_of(&pattern.hir)) {
                _ if regex::is_one_character(&pattern.hir) => {}
                (0, _) => before.push(expression(&pattern.hir)),
                (length, Some(part)) => {
                    after.extend((length == text.len()).then(|| expression(part)))
                }
                (_, None) => self.doubts.push(text),
            }
        }
        let guarded = unless(before, &string(text));
        if after.is_empty() {
            return Ok(guarded);
        }
        Ok(format!("{guarded} ~ !({})", after.join(" | ")))
    }

    fn pattern(&mut self, index: usize, literals: &[Matcher]) -> Result<Matcher, Exceeded> {
        let lexicon = self.lexicon;
        let pattern: &'l Pattern = &lexicon.patterns[index];
        let first = &self.firsts[index];
        let has_rival = (self.firsts[..index].iter()).any(|other| regex::overlap(first, other));
        if has_rival || !never_backtracks(&pattern.hir, &ClassUnicode::empty()) {
            self.doubts.push(&pattern.source);
        }
        let mut winners = Vec::new();
        for (literal, token) in lexicon.literals.iter().zip(literals) {
            if literal.text.starts_with(|c| contains(first, c))
                && lexicon.lexer.match_length(pattern.rule, &literal.text)? > 0
            {
                winners.push(token.body.clone());
            }
        }
        Ok(Matcher {
            body: unless(winners, &expression(&pattern.hir)),
            meaning: pattern.meaning,
        })
    }

    fn words(&self, literals: &[Matcher]) -> impl Iterator<Item = Matcher> {
        self.lexicon.words.iter().map(|words| {
            let rivals = starting(self.lexicon, literals, &regex::first(&words.hir));
            Matcher {
                body: unless(rivals, rule_name(words.kind)),
                meaning: TokenRole::Terminal(words.terminal),
            }
        })
    }
}

fn rule_name(kind: WordKind) -> &'static str {
    match kind {
        WordKind::Name => "any_name",
        WordKind::Number => "any_number",
    }
}

fn word_rules(lexicon: &Lexicon<'_>) -> String {
    let mut text = String::new();
    for words in &lexicon.words {
        let name = rule_name(words.kind);
        text += &format!("{name} = _{{ {} }}\n", expression(&words.hir));
        let Some(part) = run_of(&words.hir).filter(|_| words.kind == WordKind::Name) else {
            continue;
        };
        text += &format!("name_part = _{{ {} }}\n", expression(part));
        if words.is_borrowed {
            let names = lexicon.literals.iter().filter(|word| is_name(&word.text));
            let pieces = names.map(|word| string(&word.text));
            let pieces = join(
                pieces.chain([rule_name(WordKind::Number).to_owned()]),
                " | ",
            );
            text += &format!(
                "// A name that is no run of terminals is read as a number.\n\
                 stray_name = _{{ !(({pieces})+ ~ !name_part) ~ any_name }}\n"
            );
        }
    }
    text
}

fn is_name(text: &str) -> bool {
    identifier_length(text) == text.len()
}

/// The tokens of the literals that begin with one of these characters.
fn starting(lexicon: &Lexicon<'_>, literals: &[Matcher], characters: &ClassUnicode) -> Vec<String> {
    let pairs = lexicon.literals.iter().zip(literals);
    let found = pairs.filter(|(literal, _)| literal.text.starts_with(|c| contains(characters, c)));
    found.map(|(_, token)| token.body.clone()).collect()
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
