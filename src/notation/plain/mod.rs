//! Grammars as people type them: arrows, BNF and EBNF.
//!
//! The text passes through stages. `markup`, `comments` and `annotation` leave the bare rules,
//! `layout` finds where each rule is, and `lexeme` splits right sides. Then `detect` and `epsilon`
//! make a few named decisions, each from its evidence, and `body` acts on them.

mod annotation;
mod arrow;
mod body;
mod comments;
mod declaration;
mod detect;
mod epsilon;
mod layout;
mod lexeme;
mod markup;
mod preamble;
mod ranges;
mod symbols;
mod text;

use super::draft::Draft;
use super::{ReadOptions, near_miss};
use crate::diagnostic::Diagnostic;
use crate::grammar::Symbol;
use layout::Rule;
use lexeme::{Kind, Lexeme, Names};
use text::Text;

pub(super) fn read(original: &str, options: &ReadOptions, draft: &mut Draft<'_>) {
    let text = markup::unwrap(Text::without_lookalikes(original));
    let text = comments::blank_out(text, draft);
    let text = annotation::blank_out(text, draft);
    let layout = layout::find_rules(&text, options, draft);
    let mut names = Names::new(layout.rules.iter().map(|rule| &rule.head));
    for line in &layout.declarations {
        declaration::read(original, &text, line.clone(), &mut names, draft);
    }
    let mut bodies: Vec<Vec<Lexeme<'_>>> = layout
        .rules
        .iter()
        .map(|rule| lexeme::split(&text, rule.body.clone(), &names, draft))
        .collect();
    layout.note_guesses(&text, draft);

    if detect::slashes_separate(&bodies, &names, draft) {
        bodies.iter_mut().for_each(symbols::slashes_to_bars);
    }
    refuse_context(&layout.rules, &bodies, &names, draft);
    let style = detect::style(&bodies, &names, options, draft);
    for body in &mut bodies {
        symbols::refine(body, style, &names, draft);
    }
    epsilon::mark(&mut bodies, &names, options, draft);
    let start_line = preamble::read(&text, &layout.preamble, &bodies, &names, draft);
    if draft.start.is_none() {
        draft.start = start_line;
    }
    take_end_marker(&layout.rules, &mut bodies, options, draft);

    let mut reader = body::Reader::new(&names, style, &bodies, draft);
    let rules: Vec<_> = layout
        .rules
        .iter()
        .zip(&bodies)
        .map(|(rule, body)| reader.rule(rule, body))
        .collect();
    let undefined = reader.into_undefined();
    for (lhs, alternatives) in rules {
        draft.add_rule(lhs, alternatives);
    }
    near_miss::warnings(&undefined, &names.in_order)
        .into_iter()
        .for_each(|warning| draft.report(warning));
    declaration::check(&layout.declarations, &text, draft);
    let uses_dollar = |draft: &Draft<'_>| {
        let symbols = draft
            .builder
            .productions
            .iter()
            .flat_map(|production| &production.rhs);
        symbols.into_iter().any(|&symbol| {
            matches!(symbol, Symbol::Terminal(_)) && draft.builder.name(symbol) == "$"
        })
    };
    if bodies.iter().flatten().any(|lexeme| lexeme.is_mark("$")) && uses_dollar(draft) {
        draft.guess(
            "read `$` as a terminal, so the end marker is `$end`",
            "--epsilon '$'",
        );
    }
}

/// Among one-letter nonterminals, the left side `aA` is two symbols, unless a rule uses it as one.
fn refuse_context(
    rules: &[Rule<'_>],
    bodies: &[Vec<Lexeme<'_>>],
    names: &Names<'_>,
    draft: &mut Draft<'_>,
) {
    let has_context = |name: &str| {
        let holds_nonterminal = name
            .matches(char::is_uppercase)
            .any(|letter| names.contains(letter));
        name.len() <= 3 && name.starts_with(char::is_lowercase) && holds_nonterminal
    };
    if names.has_angles
        || !names
            .in_order
            .iter()
            .all(|name| symbols::is_capital_name(name) || has_context(name))
    {
        return;
    }
    let is_used = |name: &str| bodies.iter().flatten().any(|lexeme| lexeme.text == name);
    for head in rules
        .iter()
        .map(|rule| &rule.head)
        .filter(|head| has_context(&head.name) && !is_used(&head.name))
    {
        let hint = format!(
            "a context-free rule rewrites one nonterminal; if this is one, write <{}>",
            head.name
        );
        draft.report(
            Diagnostic::error("the left side of a rule must be one name")
                .at(head.span)
                .hint(hint),
        );
    }
}

/// A `$` that only ever ends the start rule is the end marker, which every grammar has anyway.
fn take_end_marker(
    rules: &[Rule<'_>],
    bodies: &mut [Vec<Lexeme<'_>>],
    options: &ReadOptions,
    draft: &mut Draft<'_>,
) {
    let Some(owner) = bodies
        .iter()
        .position(|body| body.iter().any(|lexeme| lexeme.is_mark("$")))
    else {
        return;
    };
    let head = &rules[owner].head;
    let stated = options
        .start
        .as_deref()
        .or(draft.start.as_ref().map(|start| start.0.as_str()));
    let is_start = stated
        .map(|name| name.trim_matches(['<', '>']))
        .unwrap_or(&rules[0].head.name)
        == head.name;
    let mentions_owner = |lexeme: &Lexeme<'_>| {
        matches!(lexeme.kind, Kind::Word | Kind::Angle) && lexeme.text == head.name
    };
    let fits = rules.iter().zip(bodies.iter()).all(|(rule, body)| {
        let is_own = rule.head.name == head.name;
        body.split(|lexeme| lexeme.kind == Kind::Bar)
            .all(|alternative| {
                let inner =
                    alternative.len() - usize::from(is_own && is_start && !alternative.is_empty());
                let before_end = alternative.len() - usize::from(is_own && !alternative.is_empty());
                !alternative[..inner].iter().any(mentions_owner)
                    && !alternative[..before_end]
                        .iter()
                        .any(|lexeme| lexeme.is_mark("$"))
            })
    });
    let start_is_another = !is_start && stated.is_some();
    if !fits || start_is_another {
        return;
    }
    if !is_start {
        draft.guess(
            format!(
                "took {} as the start symbol, as its rule ends in `$`",
                head.name
            ),
            "--start SYMBOL",
        );
        draft.start = Some((head.name.to_string(), head.span));
    }
    draft.builder.conventions.has_written_marker = true;
    draft.guess(
        "read the `$` that ends the start rule as the end marker",
        "write '$'",
    );
    bodies
        .iter_mut()
        .for_each(|body| body.retain(|lexeme| !lexeme.is_mark("$")));
}
