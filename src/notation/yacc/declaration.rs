//! The declarations of a yacc file: all that starts with `%`.

use super::file::{Alias, File, Level, Numbered};
use super::word::{IN_NAMES, Word, Written, is_at_rule, skip_if, word};
use crate::base::diagnostic::Span;
use crate::base::text::closest;
use crate::grammar::{Associativity, WantedParser};
use crate::notation::draft::{Draft, Start};
use crate::notation::flex::{c_number, find_in_code};
use crate::notation::problem::{BisonProblem, Expected, Finding, Placed, Skipped, ToolProblem};
use crate::notation::scanner::Scanner;

const TOKEN_LISTS: &str = "token term left right nonassoc precedence binary";

/// Declarations that only shape the generated code.
const SETTINGS: &str = "\
    code debug defines destructor error-verbose expect expect-rr file-prefix fixed-output-files \
    header initial-action language lex-param locations name-prefix no-lines nterm output param \
    parse-param printer pure-parser require skeleton token-table type union verbose yacc";

impl<'t> File<'t> {
    pub(super) fn declaration(
        &mut self,
        scanner: &mut Scanner<'t>,
        draft: &mut Draft<'_>,
    ) -> Result<(), Finding> {
        if scanner.eat(";") {
            return Ok(());
        }
        if skip_prologue(scanner)? {
            return Ok(());
        }
        let keyword = scanner.eat("%").then(|| scanner.name(&['-'])).flatten();
        let (written, span) = keyword.ok_or_else(|| scanner.unexpected(Expected::Declaration))?;
        let keyword = written.replace('_', "-");
        if keyword == "define" {
            self.define(*scanner, draft);
        }
        let arguments = self.arguments(scanner, &keyword)?;
        match keyword.as_str() {
            "token" | "term" | "define" => {}
            "start" => self.declare_start(&arguments, span, draft),
            "default-prec" => self.needs_prec = false,
            "no-default-prec" => self.needs_prec = true,
            "glr-parser" | "nondeterministic-parser" => {
                draft.declarations.generator.parser = WantedParser::General;
                self.glr_mark = Some(span);
            }
            other if SETTINGS.split(' ').any(|setting| setting == other) => {}
            other => match associativity(other) {
                Some(associativity) => self.levels.push(Level {
                    associativity,
                    members: arguments,
                }),
                None => draft.report(unknown(written).at(span)),
            },
        }
        Ok(())
    }

    fn declare_start(&mut self, arguments: &[Written<'t>], span: Span, draft: &mut Draft<'_>) {
        if arguments.len() + usize::from(self.start.is_some() && self.rules.is_empty()) > 1 {
            draft.report(ToolProblem::SeveralStarts.at(span));
        }
        if self.start.is_none() || !self.rules.is_empty() {
            self.start = (arguments.iter())
                .find_map(|first| Some(Start::new(first.word.name()?, first.span)));
        }
    }

    /// Looks at a `%define`, most of which only shape the generated code.
    fn define(&mut self, mut scanner: Scanner<'t>, draft: &mut Draft<'_>) {
        let Some((variable, span)) = scanner.name(&IN_NAMES) else {
            return;
        };
        let _ = scanner.eat("{") || scanner.eat("\"");
        let value = scanner.name(&IN_NAMES).map_or("", |(value, _)| value);
        match (variable, value) {
            ("api.token.prefix" | "api.tokens.prefix", _) => self.token_prefix = value,
            ("lr.type", "ielr" | "canonical-lr") => {
                let parser = &mut draft.declarations.generator.parser;
                if *parser == WantedParser::Usual {
                    *parser = WantedParser::Lr1;
                }
                draft.report(BisonProblem::TableKind(value.to_owned()).at(span));
            }
            _ => {}
        }
    }

    /// The symbols of a declaration. Notes the aliases and numbers of tokens on the way.
    fn arguments(
        &mut self,
        scanner: &mut Scanner<'t>,
        keyword: &str,
    ) -> Result<Vec<Written<'t>>, Finding> {
        let declares_tokens = TOKEN_LISTS.split(' ').any(|list| list == keyword);
        let mut words: Vec<Written<'t>> = Vec::new();
        while !is_at_rule(*scanner) {
            if skip_if(scanner, '{', '}')?
                || skip_if(scanner, '<', '>')?
                || scanner.eat("=")
                || scanner.eat(",")
            {
                continue;
            }
            let last = words.last().map(|last| last.word.clone());
            if let Some(digits) = scanner.number() {
                if declares_tokens && let (Some(token), Some(number)) = (last, c_number(digits)) {
                    self.numbers.push(Numbered { token, number });
                }
                continue;
            }
            let Some(next) = word(scanner)? else { break };
            match (&next.word, last) {
                (Word::String(string), Some(token @ (Word::Name(_) | Word::Character(_))))
                    if matches!(keyword, "token" | "term") && !self.is_jison =>
                {
                    let string = string.clone();
                    self.aliases.push(Alias { string, token });
                }
                _ => {
                    self.tokens
                        .extend(declares_tokens.then(|| next.word.clone()));
                    words.push(next);
                }
            }
        }
        Ok(words)
    }
}

/// Skips `%{ … %}`, if that comes next. A `%}` in a string or a comment does not end it.
pub(super) fn skip_prologue(scanner: &mut Scanner<'_>) -> Result<bool, Finding> {
    let place = scanner.here();
    let Some(code) = scanner.rest().strip_prefix("%{") else {
        return Ok(false);
    };
    let end = find_in_code(code, "%}").ok_or_else(|| ToolProblem::UnclosedPrologue.at(place))?;
    scanner.at += "%{%}".len() + end;
    Ok(true)
}

fn associativity(keyword: &str) -> Option<Associativity> {
    match keyword {
        "binary" => Some(Associativity::Nonassoc),
        _ => Associativity::from_keyword(&format!("%{keyword}")),
    }
}

fn unknown(keyword: &str) -> Skipped {
    let known = (SETTINGS.split(' ')).chain(TOKEN_LISTS.split(' ')).chain([
        "start",
        "define",
        "default-prec",
        "glr-parser",
    ]);
    Skipped::Declaration {
        keyword: keyword.to_owned(),
        meant: closest(keyword, known),
    }
}
