//! The `;`, `.` or `,` that ends each rule in some files, and is a terminal in others.

use super::dialect::{Choice, Dialect};
use super::lexeme::{Body, Kind};
use super::page::Page;
use super::raw_rule::RawRule;
use super::scan::quoted_length;
use super::score::{Doubts, Oddity};
use crate::notation::draft::Draft;
use crate::notation::guess::Guess;

const MARKS: [char; 3] = [';', '.', ','];

/// Takes the dialect's terminator off each rule, and weighs it against the others.
pub(super) fn take_off(
    page: &Page<'_>,
    dialect: &Dialect,
    rules: &mut [RawRule<'_>],
    doubts: &mut Doubts,
) {
    for mark in MARKS
        .into_iter()
        .filter(|&mark| dialect.terminator != Some(mark))
    {
        weigh_as_terminal(page, rules, mark, doubts);
    }
    let Some(mark) = dialect.terminator else {
        return weigh_full_stop(page, rules, doubts);
    };
    let count = rules.len();
    let is_sentence = mark == ',' || sentence_mark(page, rules).is_some();
    let mut lacking = 0;
    let mut is_set_apart = mark == ';';
    for (index, rule) in rules.iter_mut().enumerate() {
        let is_last = index + 1 == count;
        let mut ending = last_piece(page, rule);
        // A list of rules may close with a full stop, as a sentence does.
        let before_stop = ending
            .strip_suffix('.')
            .filter(|_| is_last && mark != '.')
            .map(str::trim_end);
        let closed = before_stop.filter(|before| is_sentence || before.ends_with(mark));
        ending = closed.unwrap_or(ending);
        match ending
            .strip_suffix(mark)
            .filter(|_| rule.ended_by.is_none())
        {
            Some(rest) => {
                is_set_apart &= rest.ends_with(' ');
                ending = rest.trim_end();
            }
            None if rule.ended_by.is_some() || closed.is_some() => is_set_apart = false,
            None => {
                lacking += 1;
                doubts.note(match (is_last, is_set_apart) {
                    (true, true) => Oddity::LastUnlikeStatements,
                    (true, false) => Oddity::LastUnterminated,
                    (false, _) => Oddity::Unterminated,
                });
            }
        }
        let pieces = rule.pieces.iter().map(|piece| page.content(&piece.range));
        let inner = pieces
            .flat_map(|piece| piece.rsplit('|').skip(1))
            .any(|side| side.trim_end().ends_with(mark));
        let ends_line = rule
            .pieces
            .iter()
            .rev()
            .skip(1)
            .any(|piece| page.content(&piece.range).ends_with(mark));
        if (inner || ends_line && mark != ',') && !ending.ends_with(mark) && !ending.is_empty() {
            doubts.note(Oddity::InnerTerminator);
        }
        if let Some(last) = rule.pieces.last_mut() {
            last.range.end = last.range.start + ending.len();
        }
    }
    match lacking > 0 || is_sentence {
        true => doubts.admit(Choice::Terminator(None), Guess::Terminator(mark)),
        false => doubts.weigh(Choice::Terminator(None), Guess::Terminator(mark)),
    }
}

/// A file that quotes `;` as a terminal may end just a few of its rules with a bare one.
pub(super) fn take_off_few(bodies: &mut [Body<'_>], draft: &mut Draft<'_>) {
    for mark in [';', '.']
        .into_iter()
        .filter(|&mark| Choice::Terminator(Some(mark)).is_open(draft.options))
        .collect::<Vec<char>>()
    {
        let count = |kind: Kind| {
            bodies
                .iter()
                .flatten()
                .filter(|lexeme| lexeme.kind == kind && lexeme.character() == Some(mark))
                .count()
        };
        let ends_so = |body: &Body<'_>| {
            body.len() > 1
                && body
                    .last()
                    .is_some_and(|last| last.is_mark(&mark.to_string()))
        };
        let endings = bodies.iter().filter(|body| ends_so(body)).count();
        if endings == 0 || endings != count(Kind::Mark) || count(Kind::Quoted) == 0 {
            continue;
        }
        draft.guess(Guess::Terminator(mark));
        for body in bodies.iter_mut().filter(|body| ends_so(body)) {
            body.pop();
        }
    }
}

fn weigh_full_stop(page: &Page<'_>, rules: &[RawRule<'_>], doubts: &mut Doubts) {
    if let Some(mark) = sentence_mark(page, rules) {
        doubts.note(Oddity::MisplacedMark);
        doubts.suggest(Choice::Terminator(Some(mark)));
    }
}

/// The `,` or `;` that joins all rules into a sentence, if a full stop closes it.
fn sentence_mark(page: &Page<'_>, rules: &[RawRule<'_>]) -> Option<char> {
    let (last, others) = rules.split_last()?;
    let mark = others.first()?.ended_by.filter(|&mark| mark != '.')?;
    let before = last_piece(page, last).strip_suffix('.')?;
    let is_closed = before.ends_with(|c: char| !" .|".contains(c));
    let is_joined = others.iter().all(|rule| rule.ended_by == Some(mark));
    (is_closed && is_joined).then_some(mark)
}

fn last_piece<'t>(page: &'t Page<'_>, rule: &RawRule<'_>) -> &'t str {
    rule.pieces
        .last()
        .map_or("", |piece| page.content(&piece.range))
}

fn weigh_as_terminal(page: &Page<'_>, rules: &[RawRule<'_>], mark: char, doubts: &mut Doubts) {
    let ending = |rule: &RawRule<'_>| {
        let before = last_piece(page, rule)
            .strip_suffix(mark)
            .filter(|_| rule.ended_by.is_none())?;
        // An ellipsis is no full stop.
        (mark != '.' || !before.ends_with('.')).then_some(before.trim_end())
    };
    let ended = rules.iter().filter(|rule| ending(rule).is_some()).count();
    let marked = ended
        + rules
            .iter()
            .filter(|rule| rule.ended_by == Some(mark))
            .count();
    if ended == 0 || 2 * marked < rules.len() {
        return;
    }
    doubts.note_each(Oddity::EndsInMark, marked);
    for rule in rules {
        let Some(before) = ending(rule) else {
            continue;
        };
        let is_alone = before.is_empty() || before.ends_with('|');
        let is_misplaced = is_alone
            && (rule.pieces.len() > 1 || marked == rules.len() && marked > 1)
            || before.ends_with(mark)
            || before
                .split_whitespace()
                .any(|word| quoted_length(word).is_some());
        if is_misplaced {
            doubts.note(Oddity::MisplacedMark);
        } else if mark == ',' {
            doubts.note(Oddity::EndsInMark);
        }
    }
    match 2 * marked > rules.len() && mark != ',' {
        true => doubts.admit(Choice::Terminator(Some(mark)), Guess::NoTerminator(mark)),
        false => doubts.suggest(Choice::Terminator(Some(mark))),
    }
}
