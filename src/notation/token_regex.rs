//! The regexes of token rules: the regex crate's syntax, and `(?&NAME)` for a fragment.

use crate::base::diagnostic::{Source, Span};
use crate::base::limits::with_stack;
use crate::notation::problem::{Finding, Placed, RulesProblem};
use regex_syntax::hir::{Capture, Hir, HirKind};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// The regex crate knows no calls, so each becomes a group whose name begins so.
const CALL: &str = "fragment.call.";

/// The error is the regex crate's account of the mistake.
pub(crate) fn parse_regex(regex: &str) -> Result<Hir, String> {
    regex_syntax::parse(&calls_as_groups(regex)).map_err(|error| {
        let text = error.to_string();
        let account = text.lines().last().unwrap_or_default();
        account.trim_start_matches("error: ").to_owned()
    })
}

fn calls_as_groups(regex: &str) -> String {
    let mut written = String::new();
    let mut open_classes = 0;
    let mut rest = regex;
    while let Some(c) = rest.chars().next() {
        let call = rest.strip_prefix("(?&").filter(|_| open_classes == 0);
        if let Some((name, after)) = call.and_then(|call| call.split_once(')')) {
            let digits: String = name.bytes().map(|byte| format!("{byte:02x}")).collect();
            // Group names must differ, and a loop over an empty group would be simplified away.
            written += &format!("(?P<{CALL}{}.{digits}>x)", written.len());
            rest = after;
            continue;
        }
        let mut length = c.len_utf8();
        match c {
            '\\' => length += rest[1..].chars().next().map_or(0, char::len_utf8),
            '[' => {
                open_classes += 1;
                let leading_bracket = ["[]", "[^]"].iter().find(|start| rest.starts_with(**start));
                length = leading_bracket.map_or(1, |start| start.len());
            }
            ']' if open_classes > 0 => open_classes -= 1,
            _ => {}
        }
        written += &rest[..length];
        rest = &rest[length..];
    }
    written
}

/// The fragment that a group stands for, if it was written `(?&NAME)`.
pub(crate) fn called_fragment(group: &Capture) -> Option<String> {
    let (_, digits) = group.name.as_ref()?.strip_prefix(CALL)?.split_once('.')?;
    let byte = |at: usize| u8::from_str_radix(digits.get(at..at + 2)?, 16).ok();
    let bytes: Option<Vec<u8>> = (0..digits.len()).step_by(2).map(byte).collect();
    String::from_utf8(bytes?).ok()
}

/// All fragments that a regex calls.
pub(crate) fn called_fragments(regex: &Hir) -> Vec<String> {
    let mut names = Vec::new();
    let mut pending = vec![regex];
    while let Some(part) = pending.pop() {
        if let HirKind::Capture(group) = part.kind() {
            names.extend(called_fragment(group));
        }
        pending.extend(part.kind().subs().iter().rev());
    }
    names
}

/// Adds the fragments that can be called before a character is read, and says whether the regex
/// can match the empty text.
fn add_first_calls(regex: &Hir, nullable: &FxHashSet<&str>, calls: &mut Vec<String>) -> bool {
    let mut visit = |part: &Hir| with_stack(|| add_first_calls(part, nullable, calls));
    match regex.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => visit(&repetition.sub) || repetition.min == 0,
        HirKind::Concat(parts) => parts.iter().all(visit),
        HirKind::Alternation(choices) => choices.iter().filter(|part| visit(part)).count() > 0,
        HirKind::Capture(group) => match called_fragment(group) {
            Some(name) => {
                let is_nullable = nullable.contains(name.as_str());
                calls.push(name);
                is_nullable
            }
            None => visit(&group.sub),
        },
    }
}

/// The fragments that can match the empty text.
fn nullable_fragments<'f>(fragments: &FxHashMap<&'f str, &Hir>) -> FxHashSet<&'f str> {
    let mut callers: FxHashMap<String, Vec<&str>> = FxHashMap::default();
    for (&name, regex) in fragments {
        for callee in FxHashSet::from_iter(called_fragments(regex)) {
            callers.entry(callee).or_default().push(name);
        }
    }
    let mut nullable = FxHashSet::default();
    let mut pending: Vec<&str> = fragments.keys().copied().collect();
    while let Some(name) = pending.pop() {
        if !nullable.contains(name) && add_first_calls(fragments[name], &nullable, &mut Vec::new())
        {
            nullable.insert(name);
            pending.extend(callers.get(name).into_iter().flatten());
        }
    }
    nullable
}

/// A fragment that can call itself before it has read a character.
fn left_recursive_fragment(fragments: &FxHashMap<&str, &Hir>) -> Option<String> {
    enum Visit {
        Enter(String),
        Leave(String),
    }
    let nullable = nullable_fragments(fragments);
    let mut names: Vec<String> = fragments.keys().map(|&name| name.to_owned()).collect();
    names.sort_by(|a, b| b.cmp(a));
    let mut pending: Vec<Visit> = names.into_iter().map(Visit::Enter).collect();
    let mut is_open: FxHashMap<String, bool> = FxHashMap::default();
    while let Some(visit) = pending.pop() {
        match visit {
            Visit::Leave(name) => drop(is_open.insert(name, false)),
            Visit::Enter(name) => match (is_open.get(&name), fragments.get(name.as_str())) {
                (Some(true), _) => return Some(name),
                (None, Some(regex)) => {
                    let mut calls = Vec::new();
                    add_first_calls(regex, &nullable, &mut calls);
                    is_open.insert(name.clone(), true);
                    pending.push(Visit::Leave(name));
                    pending.extend(calls.into_iter().map(Visit::Enter));
                }
                _ => {}
            },
        }
    }
    None
}

/// A regex of a token rule or of a fragment, and where it stands.
#[derive(Clone)]
pub(super) struct DeclaredRegex {
    pub regex: Hir,
    pub fragment: Option<String>,
    pub span: Span,
    pub source: Option<Arc<Source>>,
}

impl DeclaredRegex {
    fn error(&self, problem: RulesProblem) -> Finding {
        let mut finding = problem.at(self.span);
        finding.source = self.source.clone();
        finding
    }
}

/// The calls of fragments that are not defined, and a fragment that is left-recursive.
pub(super) fn fragment_errors(regexes: &[DeclaredRegex]) -> Vec<Finding> {
    let fragments: FxHashMap<&str, &Hir> = (regexes.iter())
        .filter_map(|declared| Some((declared.fragment.as_deref()?, &declared.regex)))
        .collect();
    let mut errors = Vec::new();
    let mut reported = FxHashSet::default();
    let left_recursive = left_recursive_fragment(&fragments);
    for declared in regexes {
        for name in called_fragments(&declared.regex) {
            if !fragments.contains_key(name.as_str()) && reported.insert(name.clone()) {
                errors.push(declared.error(RulesProblem::UnknownFragment(name)));
            }
        }
        if let Some(name) = &left_recursive
            && declared.fragment == left_recursive
        {
            errors.push(declared.error(RulesProblem::LeftRecursiveFragment(name.clone())));
        }
    }
    errors
}
