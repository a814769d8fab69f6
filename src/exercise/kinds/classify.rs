//! Which of the five classes a grammar is in.

use crate::analysis::Sets;
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Limits;
use crate::base::text::value_name;
use crate::exercise::answers;
use crate::exercise::brief::Brief;
use crate::exercise::invent::{self, Shape};
use crate::exercise::marking::{Mark, Marking, Mistake};
use crate::exercise::sheet::Sheet;
use crate::exercise::solution::{Solution, SolvedItem};
use crate::grammar::Grammar;
use crate::grammar::{Augment, Conventions};
use crate::language::Class;
use crate::lr::own_start_rule;
use crate::notation::{Layout, read_known};
use crate::words::code;
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_pcg::Pcg64;

const TASK: &str = "Say for each class whether the grammar is in it: yes or no.";

/// Grammars that need exact lookaheads are rare, so level 3 varies these. `?` may get one more
/// terminal.
const SUBTLE: [&str; 5] = [
    "S -> A $1 ? B | B; A -> $2 ? B | $3 ?; B -> A",
    "S -> $1 A $4 ? | $2 B $4 | $1 B $5 | $2 A $5 ?; A -> $3; B -> $3",
    "S -> A $1 A $2 ? | B $2 ? B $1 ?; A -> ε; B -> ε",
    "S -> A $1 ? | $2 A $3 | $4 $3 ? | $2 $4 $1 ?; A -> $4",
    "S -> A $1 ? | $2 A $3 | B $3 ? | $2 B $1; A -> $4; B -> $4",
];

/// Level 1 is SLR, and may be LL(1) or LR(0). Level 2 has an empty rule, and may be in no class.
pub(super) fn pose(sheet: Sheet, brief: &Brief<'_>, rng: &mut Pcg64) -> Sheet {
    let invent = || {
        if brief.level == 3 {
            let mut pieces = SUBTLE.choose(rng).unwrap_or(&SUBTLE[0]).split('?');
            let first = pieces.next().unwrap_or_default().to_owned();
            let pattern = pieces.fold(first, |pattern, piece| {
                pattern + ["", "", "$4", "$5"][rng.random_range(0..4)] + piece
            });
            return read_known(&invent::with_letters([&pattern], rng)[0]);
        }
        // The answers for LL(1), LR(0) and SLR are chosen first, or the likeliest would nearly
        // always come.
        let wanted = *brief
            .by_level([
                &[
                    [true, true, true],
                    [false, true, true],
                    [false, false, true],
                ][..],
                &[
                    [true, false, true],
                    [false, false, true],
                    [false, false, false],
                ],
                &[],
            ])
            .choose(rng)
            .unwrap_or(&[true; 3]);
        let fits = |grammar: &Grammar, sets: &Sets| {
            Class::all(grammar, sets, brief.limits)
                .iter()
                .zip(wanted)
                .all(|(class, wanted)| class.is_member == Some(wanted))
        };
        invent::grammar(
            if brief.level == 1 {
                Shape::new(2, 4, 0)
            } else {
                Shape::new(3, 5, 1)
            },
            rng,
            fits,
        )
    };
    sheet
        .with("task", TASK)
        .with_grammar(&brief.grammar_or(invent), Layout::Rules)
}

fn classes(sheet: &Sheet, limits: &Limits) -> Result<Vec<Class>, Diagnostic> {
    let grammar = sheet.grammar(limits)?;
    Some(Class::all(&grammar, &Sets::new(&grammar), limits))
        .filter(|classes| classes.iter().all(|class| class.is_member.is_some()))
        .ok_or_else(|| sheet.damaged("grammar"))
}

pub(super) fn solve(sheet: &Sheet, limits: &Limits) -> Result<Solution, Diagnostic> {
    let answer = |class: Class| {
        let word = if class.is_member == Some(true) {
            "yes"
        } else {
            "no"
        };
        SolvedItem::new(class.method.title(), word)
    };
    Ok(Solution::Items(
        classes(sheet, limits)?.into_iter().map(answer).collect(),
    ))
}

pub(super) fn mark(sheet: &Sheet, answers: &str, limits: &Limits) -> Result<Marking, Diagnostic> {
    let classes = classes(sheet, limits)?;
    let spellings = |class: &Class| {
        vec![
            class.method.title().to_owned(),
            value_name(class.method),
            format!("{}(1)", value_name(class.method)),
            format!("{}1", value_name(class.method)),
        ]
    };
    let (lines, unread) = answers::by_label(
        answers,
        &classes.iter().map(spellings).collect::<Vec<_>>(),
        false,
    );
    // A sheet that does not say whether a start rule is added can be answered either way.
    let mut other_answers = Vec::new();
    let grammar = sheet.grammar(limits)?;
    if sheet.get("augment").is_none() && own_start_rule(&grammar).is_some() {
        let conventions = Conventions {
            augment: Augment::Always,
            ..grammar.conventions()
        };
        let grammar = grammar.clone().with_conventions(conventions);
        other_answers = Class::all(&grammar, &Sets::new(&grammar), limits);
    }
    let marks = classes.iter().zip(lines).map(|(class, lines)| {
        let title = class.method.title();
        let hint = format!("build the {title} table, and look for a cell with two entries");
        let Some(text) = lines.last() else {
            return Mark::blank(title, hint);
        };
        let says_yes = match text
            .to_lowercase()
            .split(|c: char| !c.is_alphanumeric())
            .next()
        {
            Some("yes" | "y" | "true") => true,
            Some("no" | "n" | "false") => false,
            _ => return Mark::unreadable(title, format!("{} is neither yes nor no", code(text))),
        };
        let agrees =
            |other: &Class| other.method == class.method && other.is_member == Some(says_yes);
        match agrees(class) || other_answers.iter().any(agrees) {
            true => Mark::right(title, "correct"),
            false => Mark::wrong(
                title,
                Mistake::WrongClass,
                format!(
                    "the grammar is {}{title}: {}",
                    if says_yes { "not " } else { "" },
                    class.explain(&grammar)
                ),
                hint,
            ),
        }
    });
    Ok(Marking {
        marks: marks.collect(),
        unread,
    })
}
