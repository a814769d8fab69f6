//! The strict reader: a page under one dialect. It decides nothing about the dialect, but notes
//! what came out odd.

use super::body::TreeBuilder;
use super::dialect::Dialect;
use super::lexeme::Body;
use super::names::Names;
use super::page::Page;
use super::score::Doubts;
use super::split::{self, Splitter};
use super::{
    checks, declaration, ebnf, epsilon, layout, ranges, separator, spacing, start, terminator,
    token_rule,
};
use crate::notation::draft::Draft;
use crate::notation::near_miss;
use rustc_hash::FxHashSet;

pub(super) fn read(page: &Page<'_>, dialect: &Dialect, draft: &mut Draft<'_>) -> Doubts {
    let mut doubts = Doubts::default();
    let mut layout = layout::arrange(page, dialect, draft, &mut doubts);
    terminator::take_off(page, dialect, &mut layout.rules, &mut doubts);
    let token_names = token_rule::take(page, &mut layout, draft);
    let rules = &layout.rules;

    let mut names = Names::new(rules.iter().map(|rule| &rule.head.name));
    names.listed.extend(&layout.listed);
    names.declared_terminals.extend(token_names);
    for line in &layout.declarations {
        declaration::read(page.original, &page.text, line.clone(), &mut names, draft);
    }

    let splitter = Splitter {
        page,
        dialect,
        names: &names,
        has_angled_marks: names.has_angles && split::has_angled_marks(page),
    };
    let mut bodies: Vec<Body<'_>> = rules
        .iter()
        .map(|rule| splitter.body(rule, draft))
        .collect();
    let words: FxHashSet<String> = bodies
        .iter()
        .flatten()
        .filter(|lexeme| names.contains(&lexeme.text))
        .map(|lexeme| lexeme.text.to_string())
        .collect();
    spacing::cut(
        &mut bodies,
        dialect,
        &names,
        !page.actions.is_empty(),
        &mut doubts,
    );
    terminator::take_off_few(&mut bodies, draft);
    separator::mark(
        page,
        rules,
        &mut bodies,
        dialect,
        &names,
        draft,
        &mut doubts,
    );
    for body in &mut bodies {
        ranges::mark(body, &names, draft);
    }
    ebnf::mark(rules, &mut bodies, dialect, &names, draft, &mut doubts);
    epsilon::mark(rules, &mut bodies, dialect, &names, draft, &mut doubts);

    let mut builder = TreeBuilder::new(page, dialect, &names, &bodies);
    for (index, (raw, body)) in rules.iter().zip(&bodies).enumerate() {
        let end = rules.get(index + 1).map_or(u32::MAX, |next| {
            page.text.span(next.head.name_range()).start
        });
        match builder.rule(raw, body, end, draft) {
            Ok(rule) => {
                checks::warn_of_prose(&rule, draft);
                draft.syntax.rules.push(rule);
            }
            Err(error) => draft.report(error),
        }
    }

    let dollars = bodies.iter().flatten().filter(|lexeme| lexeme.is_mark("$"));
    checks::take_end_marker(&dollars.map(|lexeme| lexeme.span.start).collect(), draft);
    start::take_root(draft);
    checks::warn_of_numbers(draft);
    checks::refuse_context(&names, |name| words.contains(name), draft);
    for warning in near_miss::warnings(&builder.undefined, &draft.syntax) {
        draft.report(warning);
    }
    declaration::check(&layout.declarations, &page.text, &names, draft);
    doubts
}
