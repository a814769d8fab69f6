//! The rules of a yacc file.

use super::declaration::skip_prologue;
use super::file::{File, Rule};
use super::word::{IN_NAMES, Word, Written, is_at_rule, skip_if, word};
use crate::base::diagnostic::Span;
use crate::notation::draft::{Draft, Start};
use crate::notation::problem::{BisonProblem, Expected, Finding, Placed, Skipped};
use crate::notation::scanner::Scanner;

/// What may stand in an alternative. Any other `%` starts a declaration.
const MARKS: [&str; 7] = ["%empty", "%prec", "%dprec", "%merge", "%expect", "%?", "%{"];

impl<'t> File<'t> {
    pub(super) fn rule(
        &mut self,
        scanner: &mut Scanner<'t>,
        draft: &mut Draft<'_>,
    ) -> Result<(), Finding> {
        let (name, span) = scanner
            .name(&IN_NAMES)
            .ok_or_else(|| scanner.unexpected(Expected::RuleName))?;
        self.start.get_or_insert_with(|| Start::new(name, span));
        skip_if(scanner, '[', ']')?;
        scanner.expect(":")?;
        loop {
            let word = Word::Name(name);
            let rule = Rule::empty(Written { word, span }, scanner.here());
            self.alternative(rule, scanner, draft)?;
            while scanner.eat(";") {}
            if !scanner.eat("|") {
                return Ok(());
            }
        }
    }

    fn alternative(
        &mut self,
        mut rule: Rule<'t>,
        scanner: &mut Scanner<'t>,
        draft: &mut Draft<'_>,
    ) -> Result<(), Finding> {
        let mut empty_mark = None;
        while !is_at_end(scanner) {
            let start = scanner.at;
            if scanner.eat("%empty") {
                empty_mark = Some(scanner.since(start));
            } else if scanner.eat("%prec") {
                let token = word(scanner)?;
                let token = token.ok_or_else(|| scanner.unexpected(Expected::PrecedenceToken))?;
                if rule.precedence_of.replace(token.word).is_some() {
                    draft.report(BisonProblem::SecondPrec.at(scanner.since(start)));
                }
            } else if skip_annotation(scanner, draft)? {
            } else if self.skip_action(scanner, draft)? {
                self.make_room(&mut rule);
                rule.action = Some(scanner.since(start));
            } else {
                let symbol =
                    word(scanner)?.ok_or_else(|| scanner.unexpected(Expected::YaccItem))?;
                if &scanner.text[symbol.span.range()] == "\"\"" {
                    draft.report(BisonProblem::EmptyString.at(symbol.span));
                }
                self.make_room(&mut rule);
                rule.span = rule.span.to(symbol.span);
                rule.rhs.push(symbol);
            }
        }
        if let Some(span) = empty_mark.filter(|_| !rule.rhs.is_empty()) {
            draft.report(BisonProblem::NotEmpty.at(span));
        }
        self.rules.push(rule);
        Ok(())
    }

    fn skip_action(
        &self,
        scanner: &mut Scanner<'t>,
        draft: &mut Draft<'_>,
    ) -> Result<bool, Finding> {
        let start = scanner.at;
        if self.is_jison && scanner.eat("->") {
            scanner.at += scanner.text[scanner.at..]
                .lines()
                .next()
                .map_or(0, str::len);
            return Ok(true);
        }
        if scanner.eat("%?") {
            draft.report(Skipped::Predicate.at(Span::new(start, start + 2)));
        }
        Ok(skip_if(scanner, '{', '}')? || self.is_jison && skip_prologue(scanner)?)
    }

    /// An action with more after it is an empty rule, numbered before the rule that holds it.
    fn make_room(&mut self, rule: &mut Rule<'t>) {
        let Some(span) = rule.action.take() else {
            return;
        };
        self.mid_rule_actions += 1;
        let word = Word::Action(self.mid_rule_actions);
        let symbol = Written { word, span };
        self.rules.push(Rule {
            action: Some(span),
            ..Rule::empty(symbol.clone(), span)
        });
        rule.rhs.push(symbol);
    }
}

fn is_at_end(scanner: &mut Scanner<'_>) -> bool {
    let rest = scanner.rest();
    let is_mark = MARKS.iter().any(|mark| rest.starts_with(mark));
    rest.is_empty()
        || rest.starts_with(['|', ';'])
        || rest.starts_with("%%")
        || rest.starts_with("%precedence")
        || rest.starts_with('%') && !is_mark && is_at_declaration(*scanner)
        || is_at_rule(*scanner)
}

/// bison lets a declaration end a rule that has no `;`.
fn is_at_declaration(mut scanner: Scanner<'_>) -> bool {
    const KEYWORDS: &str =
        "token nterm type left right nonassoc start code union destructor printer";
    scanner.eat("%")
        && (scanner.name(&[])).is_some_and(|(name, _)| KEYWORDS.split(' ').any(|k| k == name))
}

/// Skips a label, a type, or a setting of one alternative.
fn skip_annotation(scanner: &mut Scanner<'_>, draft: &mut Draft<'_>) -> Result<bool, Finding> {
    let start = scanner.at;
    let settings = ["%dprec", "%merge", "%expect-rr", "%expect"];
    if let Some(setting) = settings.into_iter().find(|setting| scanner.eat(setting)) {
        if !setting.starts_with("%expect") {
            draft.report(Skipped::Setting(setting).at(scanner.since(start)));
        }
        scanner.number();
        return Ok(true);
    }
    // bison takes a comma for white space.
    Ok(skip_if(scanner, '[', ']')?
        || skip_if(scanner, '<', '>')?
        || scanner.eat("=")
        || scanner.eat(","))
}
