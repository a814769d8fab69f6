//! From what a standard has written to a grammar, with a word on all that is guessed or left out.

use super::expression::{Kind, Rules, reached, set_of};
use super::level::{Judge, Level, Words};
use super::regular::Patterns;
use super::written::Written;
use super::{alphabet, prose, quoted, start, terminals, usual};
use crate::base::diagnostic::Span;
use crate::notation::draft::{Draft, Start};
use crate::notation::guess::Guess;
use crate::notation::options::Notation;
use crate::notation::problem::{Placed, StandardProblem};
use indexmap::IndexMap;
use rustc_hash::FxHashSet;

pub(super) fn fill(text: &str, mut written: Written, draft: &mut Draft<'_>) {
    keep_remarks(text, &written, draft);
    let notation = written.notation;
    let has_errors = written.errors() > 0;
    if has_errors && written.skipped_lines.len() > written.rules.len() {
        draft.report(StandardProblem::MostlyProse.into());
    }
    written
        .findings
        .drain(..)
        .for_each(|finding| draft.report(finding));
    if written.has_read_escape {
        draft.report(StandardProblem::Escapes.into());
    }
    let mut rules = written.rules;
    if has_errors || rules.is_empty() {
        return;
    }
    let start = match start::choose(&rules, notation, draft) {
        Ok(start) => start,
        Err(exceeded) => return draft.report(exceeded.into()),
    };
    draft.names_helpers_by_content = true;
    let Some(span) = rules.get(&start).map(|definition| definition.span) else {
        return terminals::of_characters(rules, draft);
    };
    draft.start = Some(Start::new(&start, span));
    let is_excerpt = notation == Notation::Annex && usual::names_a_word(&start);
    if is_excerpt && usual::supply_annex_digit(&mut rules) {
        draft.report(StandardProblem::UsualTokens(vec!["digit".to_owned()]).into());
    }
    let described = read_prose(&mut rules, draft);
    if notation == Notation::Go {
        let literals = quoted::end_at_next_quote(&mut rules, &described);
        if !literals.is_empty() {
            draft.report(StandardProblem::EndAtQuote(literals).into());
        }
    }
    let used_as_written = owned(in_use(&rules, &start, &[]));
    let (patterns, unapplied) = Patterns::find(&mut rules, draft.limits);
    // A rule that only exceptions used has done its work, and is no unreachable one.
    let still_used = owned(in_use(&rules, &start, &[]));
    let others = rules.keys().filter(|name| !used_as_written.contains(*name));
    let kept = owned(reached(&rules, others.map(String::as_str)));
    rules.retain(|name, _| still_used.contains(name) || kept.contains(name));
    let judge = Judge {
        rules: &rules,
        patterns: &patterns,
        notation,
        start: &start,
        limits: draft.limits,
    };
    let level = judge.level(draft.options.terminals);
    let supplied = match &level {
        Level::Tokens(words) => &words.supplied[..],
        _ => &[],
    };
    let in_use = in_use(&rules, &start, supplied);
    for exception in unapplied
        .iter()
        .filter(|exception| in_use.contains(&*exception.rule))
    {
        draft.report(StandardProblem::UnappliedException.at(exception.span));
    }
    report_gaps(text, &rules, &in_use, &level, draft);
    match level {
        Level::Characters => {
            draft.report(StandardProblem::Characters.into());
            let line_end = patterns.get("CRLF").filter(|_| in_use.contains("CRLF"));
            if line_end.is_some_and(|line_end| line_end.first == set_of(['\r'])) {
                draft.report(StandardProblem::LineEnds.into());
            }
            terminals::of_characters(rules, draft);
        }
        Level::SpacedCharacters(words) => {
            draft.report(StandardProblem::SpacedCharacters(words.overlap.clone()).into());
            terminals::allow_blanks(&mut rules, &words, &start, draft);
            terminals::of_characters(rules, draft);
        }
        Level::Tokens(words) => {
            report_tokens(&rules, &words, draft);
            if notation == Notation::Go && start == "SourceFile" {
                draft.report(StandardProblem::Semicolons.into());
            }
            terminals::of_tokens(rules, &words, &patterns, notation, draft);
        }
    }
}

fn owned(names: FxHashSet<&str>) -> FxHashSet<String> {
    names.into_iter().map(str::to_owned).collect()
}

fn keep_remarks(text: &str, written: &Written, draft: &mut Draft<'_>) {
    for &span in written.comments.iter().chain(&written.skipped_lines) {
        draft.remark(&text[span.range()], span);
    }
    let Some(first) = written.skipped_lines.first() else {
        return;
    };
    if draft.options.has_no_remarks {
        return draft.report(StandardProblem::NoRule(written.notation).at(*first));
    }
    let line_ends: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
    let number = |span: &Span| line_ends.partition_point(|&end| end < span.start as usize) + 1;
    draft.guess(Guess::SkippedLines {
        lines: written.skipped_lines.iter().map(number).collect(),
        first: text[first.range()].to_owned(),
    });
}

/// Returns the rules in which prose has become a set of characters.
fn read_prose(rules: &mut Rules, draft: &mut Draft<'_>) -> FxHashSet<String> {
    let mut understood = IndexMap::new();
    let mut described = FxHashSet::default();
    for (name, definition) in rules.iter_mut() {
        definition.body.rewrite(&mut |part| {
            if let Kind::Prose(words) = &part.kind
                && let Some(set) = prose::characters(words)
            {
                understood.insert(words.clone(), alphabet::name(&set));
                described.insert(name.clone());
                part.kind = Kind::Set(set);
            }
        });
    }
    let others = understood.len().saturating_sub(1);
    if let Some((prose, class)) = understood.into_iter().next() {
        draft.report(
            StandardProblem::ProseAsClass {
                prose,
                class,
                others,
            }
            .into(),
        );
    }
    described
}

/// The rules on which a verdict can rest.
fn in_use<'r>(rules: &'r Rules, start: &'r str, supplied: &[String]) -> FxHashSet<&'r str> {
    let mut seen = FxHashSet::default();
    let mut pending = vec![start];
    while let Some(name) = pending.pop() {
        if rules.contains_key(name)
            && !supplied.iter().any(|token| token == name)
            && seen.insert(name)
        {
            pending.extend(rules[name].body.names());
        }
    }
    seen
}

fn report_gaps(
    text: &str,
    rules: &Rules,
    in_use: &FxHashSet<&str>,
    level: &Level,
    draft: &mut Draft<'_>,
) {
    let mut undefined: IndexMap<&str, Span> = IndexMap::new();
    let mut described: IndexMap<&str, Span> = IndexMap::new();
    let mut highest = '\0';
    for (name, definition) in rules
        .iter()
        .filter(|(name, _)| in_use.contains(name.as_str()))
    {
        for part in definition.body.walk() {
            match &part.kind {
                Kind::Name(used) if !rules.contains_key(used) => {
                    undefined.entry(used).or_insert(part.span);
                }
                Kind::Prose(_) => {
                    described.entry(name).or_insert(part.span);
                }
                Kind::Set(set) => {
                    highest = set.iter().map(|range| range.end()).fold(highest, char::max)
                }
                _ => {}
            }
        }
    }
    let names = |gaps: &IndexMap<&str, Span>| gaps.keys().map(|&name| name.to_owned()).collect();
    if let Some((_, &span)) = described.first() {
        let is_comment = ["/*", "(*", ";"]
            .iter()
            .any(|opener| text[span.range()].starts_with(opener));
        let rules = names(&described);
        draft.report(StandardProblem::Prose { rules, is_comment }.at(span));
    }
    if let Level::Tokens(words) = level {
        undefined.retain(|name, _| !words.supplied.iter().any(|token| token == name));
        if !undefined.is_empty() {
            draft.report(StandardProblem::TypedByName(names(&undefined)).into());
        }
    } else if let Some((name, &span)) = undefined.first() {
        let meant = crate::base::text::closest(name, rules.keys().map(String::as_str));
        let meant = meant.map(str::to_owned);
        draft.report(
            StandardProblem::Undefined {
                names: names(&undefined),
                meant,
            }
            .at(span),
        );
    }
    if ('\u{bf}'..='\u{ff}').contains(&highest) && matches!(level, Level::Characters) {
        draft.report(StandardProblem::Octets.into());
    }
}

fn report_tokens(rules: &Rules, words: &Words, draft: &mut Draft<'_>) {
    if !words.spelt.is_empty() {
        draft.report(StandardProblem::Tokens(words.spelt.clone()).into());
    }
    if !words.supplied.is_empty() {
        draft.report(StandardProblem::UsualTokens(words.supplied.clone()).into());
    }
    if let Some(pair) = &words.overlap {
        draft.report(StandardProblem::OverlappingTokens(pair.clone()).at(rules[&pair[1]].span));
    }
}
