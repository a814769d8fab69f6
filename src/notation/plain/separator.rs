//! What separates alternatives: a bar, or in some files another sign, or nothing but a new rule.

use super::dialect::{Choice, Dialect, Separator};
use super::lexeme::{Body, Kind, Lexeme};
use super::names::Names;
use super::page::Page;
use super::raw_rule::{Join, RawRule};
use super::score::{Doubts, Oddity};
use super::vocabulary;
use crate::notation::draft::Draft;
use crate::notation::guess::Guess;

const SIGNS: [&str; 4] = ["/", "||", ",", ";"];

/// Makes each of the dialect's separators a bar, and any other bar a terminal.
pub(super) fn mark(
    page: &Page<'_>,
    rules: &[RawRule<'_>],
    bodies: &mut [Body<'_>],
    dialect: &Dialect,
    names: &Names<'_>,
    draft: &mut Draft<'_>,
    doubts: &mut Doubts,
) {
    let has_bars = bodies
        .iter()
        .flatten()
        .any(|lexeme| lexeme.is_bar() && !lexeme.text.is_empty());
    let back = Choice::Separator(Separator::Bar);
    match &dialect.separator {
        Separator::Sign(sign) => {
            bars_to_terminals(bodies);
            for lexeme in bodies
                .iter_mut()
                .flatten()
                .filter(|lexeme| lexeme.is_mark(sign))
            {
                lexeme.kind = Kind::Bar;
            }
            return doubts.admit(back, Guess::Separator(sign.clone()));
        }
        Separator::Space => {
            bodies.iter_mut().for_each(spaces_to_bars);
            return doubts.admit(back, Guess::Separator(" ".to_owned()));
        }
        Separator::None => {
            bars_to_terminals(bodies);
            return doubts.admit(back, Guess::NoSeparator("|".to_owned()));
        }
        _ if !has_bars => return weigh_signs(bodies, names, doubts),
        _ => {}
    }
    // A file that gives a nonterminal several rules may have no use for a separator.
    if rules.len() > names.in_order.len() && rules.iter().all(|rule| rule.pieces.len() == 1) {
        let bars = bodies
            .iter()
            .flatten()
            .filter(|lexeme| lexeme.is_bar())
            .count();
        let has_quotes = bodies
            .iter()
            .flatten()
            .any(|lexeme| lexeme.kind == Kind::Quoted);
        if bars <= 2 && !has_quotes {
            let rules_with_bars = bodies.iter().filter(|body| body.iter().any(Lexeme::is_bar));
            if rules_with_bars.count() == 1 && rules.len() > names.in_order.len() + 8 {
                doubts.note(Oddity::LoneBar);
            }
            doubts.suggest(Choice::Separator(Separator::None));
        }
    }
    for body in bodies.iter_mut() {
        find_terminal_bars(body, dialect, draft);
    }
    leading_bars(page, rules, bodies, dialect, doubts);
}

fn spaces_to_bars(body: &mut Body<'_>) {
    for lexeme in std::mem::take(body) {
        if !lexeme.is_glued && !body.is_empty() {
            body.push(Lexeme {
                kind: Kind::Bar,
                text: "".into(),
                ..lexeme
            });
        }
        body.push(lexeme);
    }
}

fn bars_to_terminals(bodies: &mut [Body<'_>]) {
    for lexeme in bodies
        .iter_mut()
        .flatten()
        .filter(|lexeme| lexeme.is_bar() && !lexeme.text.is_empty())
    {
        lexeme.kind = Kind::Literal;
    }
}

/// In a file with no bar, weighs each sign that could stand for it.
fn weigh_signs(bodies: &[Body<'_>], names: &Names<'_>, doubts: &mut Doubts) {
    let has_choice =
        bodies.len() > names.in_order.len() || bodies.iter().flatten().any(Lexeme::is_bar);
    let has_both = |body: &&Body<'_>| {
        body.iter().any(|lexeme| lexeme.is_glued)
            && body.iter().skip(1).any(|lexeme| !lexeme.is_glued)
    };
    if !has_choice && names.are_capitals() && bodies.iter().filter(has_both).count() > 1 {
        doubts.suggest(Choice::Separator(Separator::Space));
    }
    for sign in SIGNS {
        let with_sign = || {
            bodies
                .iter()
                .filter(|body| body.iter().any(|lexeme| lexeme.is_mark(sign)))
        };
        let is_part = |part: &[Lexeme<'_>]| part.last().is_some_and(|last| !last.is_mark_of("({["));
        let could_separate =
            with_sign().all(|body| body.split(|lexeme| lexeme.is_mark(sign)).all(is_part));
        if with_sign().next().is_none() || !could_separate {
            continue;
        }
        if !has_choice && matches!(sign, "/" | "||") {
            doubts.note_each(Oddity::MissedChoice, with_sign().count());
        }
        // A division would have other operators for company, and be spaced like the rest.
        let is_only_sign = bodies
            .iter()
            .flatten()
            .all(|lexeme| lexeme.kind != Kind::Mark || lexeme.is_mark(sign));
        let is_glued_word = |lexeme: &Lexeme<'_>| lexeme.is_name() && lexeme.is_glued;
        if !has_choice
            && sign == "/"
            && is_only_sign
            && names.are_capitals()
            && bodies.iter().any(|body| {
                body.windows(2)
                    .any(|pair| pair[0].is_name() && is_glued_word(&pair[1]))
            })
        {
            doubts.note(Oddity::LoneSlash);
        }
        doubts.weigh(
            Choice::Separator(Separator::Sign(sign.to_owned())),
            Guess::NoSeparator(sign.to_owned()),
        );
    }
}

fn find_terminal_bars(body: &mut Body<'_>, dialect: &Dialect, draft: &mut Draft<'_>) {
    let written = std::mem::take(body);
    for (index, lexeme) in written.iter().enumerate() {
        let mut lexeme = lexeme.clone();
        let is_escaped = lexeme.is_glued
            && body
                .last()
                .is_some_and(|last| last.is_mark("\\") && !last.is_glued);
        // As a separator it would leave two empty alternatives side by side.
        let is_alone = body.last().is_none_or(Lexeme::is_bar)
            && written.get(index + 1).is_none_or(Lexeme::is_bar);
        let is_leading =
            index == 0 && written.len() > 1 && dialect.separator == Separator::LeadingBar;
        if lexeme.is_bar() && is_escaped {
            draft.guess(Guess::EscapedBar);
            body.pop();
            lexeme.kind = Kind::Literal;
        } else if lexeme.is_bar() && is_alone && !is_leading && !lexeme.text.is_empty() {
            draft.guess(Guess::BarIsTerminal);
            lexeme.kind = Kind::Literal;
        } else if lexeme.is_mark("||") && dialect.is_compact {
            draft.guess(Guess::NoSeparator("||".to_owned()));
        }
        body.push(lexeme);
    }
}

/// A bar that opens a right side follows an ε, unless the file sets one before every alternative.
fn leading_bars(
    page: &Page<'_>,
    rules: &[RawRule<'_>],
    bodies: &mut [Body<'_>],
    dialect: &Dialect,
    doubts: &mut Doubts,
) {
    let leads = dialect.separator == Separator::LeadingBar;
    let mut has_opened_line = false;
    for (rule, body) in rules.iter().zip(bodies) {
        let Some(bar) = body.first().filter(|first| first.is_bar()) else {
            if leads && body.iter().any(Lexeme::is_bar) {
                doubts.note(Oddity::InnerBarOnly);
            } else if leads {
                doubts.note(Oddity::NoLeadingBar);
            }
            continue;
        };
        // `/* empty */` before the bar says that there is an alternative.
        let before = &page.original
            [page.text.span(rule.head.end..rule.head.end).start as usize..bar.span.start as usize];
        if before.split(|c: char| !c.is_alphabetic()).any(|word| {
            vocabulary::means_empty(word)
                || word.len() > 1 && vocabulary::may_stand_for_epsilon(word)
        }) {
            continue;
        }
        if leads {
            body.remove(0);
            doubts.admit(Choice::Separator(Separator::Bar), Guess::LeadingBars);
            continue;
        }
        if rule
            .pieces
            .get(1)
            .is_some_and(|next| next.join == Join::Sure)
        {
            // One such rule is how yacc has an empty alternative.
            doubts.note_each(Oddity::BarOpensLine, if has_opened_line { 2 } else { 1 });
            has_opened_line = true;
        }
        doubts.admit(
            Choice::Separator(Separator::LeadingBar),
            Guess::OpeningBar {
                name: rule.head.name.text.to_string(),
            },
        );
    }
}
