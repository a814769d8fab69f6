//! An ocamllex file, cut into its entry points and their clauses.

use super::pattern::{Patterns, eat_word};
use crate::base::diagnostic::Span;
use crate::base::limits::Limits;
use crate::notation::ocaml;
use crate::notation::problem::{CourseToolProblem, Finding, Placed};
use crate::notation::scanner::Scanner;
use indexmap::IndexMap;

pub(super) struct Outline<'t> {
    /// The code before the rules.
    pub header: &'t str,
    pub entries: IndexMap<&'t str, Vec<Clause<'t>>>,
}

pub(super) struct Clause<'t> {
    pub regex: String,
    pub action: &'t str,
    pub span: Span,
}

pub(super) fn read<'t>(
    mut scanner: Scanner<'t>,
    limits: &'t Limits,
) -> Result<Outline<'t>, Finding> {
    let s = &mut scanner;
    let fault = |s: &mut Scanner<'_>| CourseToolProblem::NoOcamllex.at(s.here());
    let header = code(s)?.unwrap_or_default();
    let mut patterns = Patterns::new(limits);
    while eat_word(s, "let") {
        let (name, _) = s.name(&['\'']).ok_or_else(|| fault(s))?;
        s.expect("=")?;
        let pattern = patterns.read(s, 0)?;
        patterns.named.insert(name, pattern);
    }
    if eat_word(s, "refill") {
        code(s)?;
    }
    let mut entries = IndexMap::new();
    while eat_word(s, "rule") || eat_word(s, "and") {
        let (name, _) = s.name(&['\'']).ok_or_else(|| fault(s))?;
        while s.name(&['\'']).is_some() {}
        if !s.eat("=") || !eat_word(s, "parse") {
            return Err(fault(s));
        }
        let mut clauses = Vec::new();
        while s.eat("|") || clauses.is_empty() {
            let regex = patterns.read(s, 0)?.regex;
            let action = code(s)?.ok_or_else(|| fault(s))?;
            clauses.push(Clause {
                regex,
                action,
                span: Span::of_part(s.text, action),
            });
        }
        entries.insert(name, clauses);
    }
    code(s)?;
    match s.rest().is_empty() && !entries.is_empty() {
        true => Ok(Outline { header, entries }),
        false => Err(fault(s)),
    }
}

fn code<'t>(scanner: &mut Scanner<'t>) -> Result<Option<&'t str>, Finding> {
    let rest = scanner.rest();
    if !rest.starts_with('{') {
        return Ok(None);
    }
    let length = ocaml::code_length(rest, "{", "}");
    scanner.advance_over(length, '{', '}')?;
    Ok(length.map(|length| &rest[..length]))
}
