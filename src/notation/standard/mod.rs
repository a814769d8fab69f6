//! The notations of standards and manuals: ABNF, the EBNFs of W3C, ISO, Go and Python, and the
//! style of the C standard's annex.
//!
//! `parser` and `annex` read a file strictly into expressions. `meaning` then works out exceptions,
//! decides the `level` at which the rules describe a text, and builds the tree and the lexer.
//!
//! Invariant: a file comes here only for something that the plain reader cannot express or would
//! take for a terminal. What no grammar can express stays as a gap, with a warning.

mod abnf_token;
mod alphabet;
mod annex;
mod automaton;
mod class;
mod core_rules;
mod cursor;
mod ebnf_token;
mod evidence;
mod expression;
mod layout;
mod letterwise;
mod level;
mod meaning;
mod parser;
mod prose;
mod quoted;
mod regular;
mod start;
mod terminals;
mod token;
mod tree;
mod usual;
mod written;

use super::draft::Draft;
use super::options::Notation;
use super::plain;
use super::problem::StandardProblem;
use super::syntax::ItemKind;
use crate::base::limits::Limits;
use written::Written;

/// In the order in which they are tried.
pub(super) const NOTATIONS: [Notation; 6] = [
    Notation::Abnf,
    Notation::Annex,
    Notation::Python,
    Notation::W3c,
    Notation::Go,
    Notation::Iso,
];

pub(super) fn read(text: &str, notation: Notation, draft: &mut Draft<'_>) {
    meaning::fill(text, written(text, notation, draft.limits), draft);
}

/// Reads a file as a standard's if it shows the signs of one, and otherwise as plain rules.
pub(super) fn read_or_plain(text: &str, draft: &mut Draft<'_>) {
    let Some(found) = recognise(text, draft, draft.options.terminals.is_some()) else {
        plain::read(text, draft);
        return note_spelt_words(text, draft);
    };
    let is_sure = found.marks > 0 && (found.errors() == 0 || found.notation == Notation::Abnf);
    if !is_sure {
        let mut attempt = draft.clone();
        plain::read(text, &mut attempt);
        if !attempt.has_errors() && !takes_for_terminals(&attempt, &found) {
            *draft = attempt;
            return note_spelt_words(text, draft);
        }
    }
    draft.report(StandardProblem::Recognised(found.notation).into());
    meaning::fill(text, found, draft);
}

fn note_spelt_words(text: &str, draft: &mut Draft<'_>) {
    if letterwise::may_apply(draft)
        && let Some(found) = recognise(text, draft, true).filter(|found| found.errors() == 0)
    {
        letterwise::report(found, draft);
    }
}

/// Whether the plain reader has made a terminal of a `/` that can only be a sign of the notation.
fn takes_for_terminals(attempt: &Draft<'_>, found: &Written) -> bool {
    let mut items = attempt.syntax.items();
    found.errors() == 0
        && items.any(|item| {
            matches!(&item.kind, ItemKind::Terminal(text) if text == "/")
                && found.slashes.binary_search(&item.span).is_ok()
        })
}

fn recognise(text: &str, draft: &Draft<'_>, is_level_stated: bool) -> Option<Written> {
    let options = draft.options;
    let stated = [
        &options.arrow,
        &options.separator,
        &options.terminator,
        &options.epsilon,
    ];
    if stated.iter().any(|flag| flag.is_some()) || !options.literals.is_empty() {
        return None;
    }
    let mut best: Option<Written> = None;
    for notation in NOTATIONS {
        if notation != Notation::Annex && layout::defined_names(text, notation).is_empty() {
            continue;
        }
        let mut found = written(text, notation, draft.limits);
        let is_named_so = notation == Notation::Abnf && draft.file_name.ends_with(".abnf");
        if is_named_so && !found.rules.is_empty() {
            return Some(Written { marks: 1, ..found });
        }
        if is_level_stated && found.errors() == 0 {
            found.marks += 1;
        }
        let errors = found.errors();
        let fits = match errors {
            0 => found.marks + found.hints > 0 && !found.rules.is_empty(),
            _ if notation == Notation::Abnf && found.marks > 8 => found.marks >= errors,
            _ => found.marks >= 2 * errors && errors <= found.rules.len() / 3 + 1,
        };
        let rank = |written: &Written| {
            (
                written.errors(),
                written.marks == 0,
                written.skipped_lines.len(),
            )
        };
        if fits && best.as_ref().is_none_or(|best| rank(&found) < rank(best)) {
            best = Some(found);
        }
    }
    best
}

fn written(text: &str, notation: Notation, limits: &Limits) -> Written {
    if notation == Notation::Annex {
        return annex::read(text, limits);
    }
    let mut written = parser::read(text, notation, limits);
    if notation == Notation::Python {
        usual::supply_pythons_digit(&mut written.rules);
    }
    let own_rules = written.rules.len();
    if notation == Notation::Abnf {
        let core_uses = core_rules::complete(&mut written);
        let rules = &written.rules;
        let is_closed = rules
            .values()
            .flat_map(|rule| rule.body.names())
            .all(|name| rules.contains_key(name));
        if is_closed && rules.len() > own_rules && !layout::has_bars(text) {
            written.marks += core_uses;
        }
        // ABNF gives a name one rule, where people often type a line for each alternative.
        written.hints += written.marks;
        written.marks = written.marks.saturating_sub(2 * written.second_rules);
    }
    written
}
