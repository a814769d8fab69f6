//! The kinds whose answer is a grammar. Any grammar is right that has the form asked for, and that
//! `compare` cannot tell from the right language.

use super::languages;
use crate::analysis::{Recursion, Sets, longest_common_prefix};
use crate::base::diagnostic::{Diagnostic, Source};
use crate::base::limits::{Limit, Limits};
use crate::exercise::answers;
use crate::exercise::brief::{Brief, unfit};
use crate::exercise::invent::{self, Shape};
use crate::exercise::kind::ExerciseKind;
use crate::exercise::marking::{Mark, Mistake};
use crate::exercise::sheet::Sheet;
use crate::exercise::solution::Solution;
use crate::grammar::Grammar;
use crate::language::{Verdict, compare};
use crate::notation::{self, Layout, Notation, ReadOptions};
use crate::transform::{Goal, transform};
use rand_pcg::Pcg64;

const ITEM: &str = "grammar";
const POINTS: usize = 2;

fn goal(kind: ExerciseKind) -> Option<Goal> {
    [
        (ExerciseKind::LeftRecursion, Goal::NoLeftRecursion),
        (ExerciseKind::LeftFactor, Goal::LeftFactored),
    ]
    .into_iter()
    .find(|entry| entry.0 == kind)
    .map(|entry| entry.1)
}

/// What keeps a grammar from the form that the kind asks for: one description for each nonterminal.
fn flaws(kind: ExerciseKind, grammar: &Grammar) -> Vec<String> {
    let recursion = Recursion::left(grammar, &Sets::new(grammar));
    let flaw = |n| match kind {
        ExerciseKind::LeftRecursion => recursion
            .shortest(n, |_| true)
            .map(|cycle| format!("there is still {}", cycle.explain(grammar))),
        ExerciseKind::LeftFactor => longest_common_prefix(
            grammar.productions_of(n).iter().map(|&id| grammar.rhs(id)),
        )
        .map(|prefix| {
            format!(
                "two alternatives of {} still begin with {}",
                grammar.show(n),
                grammar.show_all(prefix)
            )
        }),
        _ => None,
    };
    grammar.nonterminals().filter_map(flaw).collect()
}

/// The level is the number of rewrites for factoring. For left recursion, level 1 has one
/// recursive nonterminal, level 2 has two, and level 3 indirect recursion.
pub(super) fn pose(sheet: Sheet, brief: &Brief<'_>, rng: &mut Pcg64) -> Result<Sheet, Diagnostic> {
    let (kind, level) = (sheet.kind, brief.level);
    let (task, shape) = match kind {
        ExerciseKind::LeftRecursion => (
            "without left recursion",
            brief.by_level([
                Shape::new(2, 4, 0),
                Shape::new(3, 6, 0),
                Shape::new(3, 6, 0),
            ]),
        ),
        _ => (
            "in which no two alternatives of a nonterminal begin with the same symbol",
            Shape {
                shared_prefixes: level,
                ..Shape::new(2, 3 + level, 0)
            },
        ),
    };
    let is_good = |grammar: &Grammar, sets: &Sets| {
        let groups: Vec<usize> = Recursion::left(grammar, sets)
            .groups()
            .iter()
            .map(Vec::len)
            .collect();
        let solved = || goal(kind).and_then(|goal| transform(grammar, goal, 0, brief.limits).ok());
        match kind {
            ExerciseKind::LeftRecursion => {
                groups == brief.by_level([&[1][..], &[1, 1], &[2]])
                    && solved().is_some_and(|solved| solved.grammar.productions().len() <= 10)
            }
            _ => groups.is_empty() && solved().is_some_and(|solved| solved.steps.left_out == level),
        }
    };
    let grammar = brief.grammar_or(|| invent::grammar(shape, rng, is_good));
    if flaws(kind, &grammar).is_empty() {
        return Err(unfit("it has that form already"));
    }
    let task = format!(
        "Write a grammar for the same language {task}. Give all its rules, like this: X -> y X' | \
         eps."
    );
    Ok(sheet
        .with("task", task)
        .with_grammar(&grammar, Layout::Rules))
}

fn model(sheet: &Sheet, limits: &Limits) -> Result<Grammar, Diagnostic> {
    if sheet.kind == ExerciseKind::WriteGrammar {
        languages::model(sheet, limits)
    } else {
        sheet.grammar(limits)
    }
}

pub(super) fn solve(sheet: &Sheet, limits: &Limits) -> Result<Solution, Diagnostic> {
    let model = model(sheet, limits)?;
    let solved = goal(sheet.kind)
        .map(|goal| transform(&model, goal, 0, limits))
        .transpose()?;
    Ok(Solution::Text(notation::print(
        solved.as_ref().map_or(&model, |solved| &solved.grammar),
        Layout::Rules,
    )))
}

/// The ways to read an answer. Its rules may be in any order, and the question's terminals settle
/// what the notation alone leaves open.
fn readings(answers: &str, model: &Grammar, limits: &Limits) -> Result<Vec<Grammar>, String> {
    let source = Source::new("the answer", answers);
    let read = |notation: Option<Notation>, epsilon: Option<&str>, start: Option<&str>| {
        notation::read(
            &source,
            &ReadOptions {
                notation,
                epsilon: epsilon.map(String::from),
                start: start.map(String::from),
                ..ReadOptions::default()
            },
            limits,
        )
    };
    let foreign = |grammar: &Grammar| {
        grammar
            .terminals()
            .filter(|&terminal| model.find_terminal(grammar.text(terminal)).is_none())
            .count()
    };
    let plain = read(None, None, None);
    let Some(first) = plain.grammar else {
        return Err(plain
            .findings
            .into_iter()
            .map(Diagnostic::from)
            .find(Diagnostic::is_error)
            .map(|error| error.message)
            .unwrap_or_default());
    };
    limits
        .check(Limit::ExerciseSize, first.productions().len())
        .map_err(|exceeded| exceeded.to_string())?;
    let uses_stand_in = ["e", "#", "$", "@", "&", "^", "_", "null"]
        .iter()
        .any(|sign| model.find_terminal(sign).is_some());
    let epsilon = uses_stand_in.then(|| {
        ["eps", "epsilon", "λ"]
            .into_iter()
            .find(|spelling| {
                answers.contains(spelling) && !answers.contains(&format!("{spelling}i"))
            })
            .unwrap_or("ε")
    });
    let is_compact = foreign(&first) > 0
        && read(Some(Notation::Compact), epsilon, None)
            .grammar
            .is_some_and(|compact| foreign(&compact) == 0);
    let starts = [None, Some(model.name(model.start()))]
        .into_iter()
        .filter(|start| *start != Some(first.name(first.start())));
    Ok(starts
        .filter_map(|start| read(is_compact.then_some(Notation::Compact), epsilon, start).grammar)
        .collect())
}

pub(super) fn mark(sheet: &Sheet, answers: &str, limits: &Limits) -> Result<Mark, Diagnostic> {
    // A class has many sheets, and its grammars are small.
    const SHARE_OF_COMPARE: usize = 30;
    let model = model(sheet, limits)?;
    if answers::lines(answers).is_empty() {
        return Ok(Mark::blank(ITEM, "write down the shortest sentences first").out_of(POINTS, 0));
    }
    let mut limits = limits.clone();
    limits.set(
        Limit::CompareSteps,
        limits.get(Limit::CompareSteps) / SHARE_OF_COMPARE,
    );
    let marks = readings(answers, &model, &limits).map(|readings| {
        readings
            .iter()
            .rev()
            .map(|given| judge(sheet.kind, &model, given, &limits))
            .max_by_key(|mark| mark.points)
    });
    Ok(marks
        .and_then(|best| best.ok_or(String::new()))
        .unwrap_or_else(|problem| Mark::unreadable(ITEM, problem).out_of(POINTS, 0)))
}

fn judge(kind: ExerciseKind, model: &Grammar, given: &Grammar, limits: &Limits) -> Mark {
    let comparison = compare([model, given], 0, limits, &mut ());
    let left = flaws(kind, given);
    match (comparison.verdict, left.first()) {
        (Verdict::Different(difference), _) => {
            let sentence = [model, given][difference.only_in].show_all(&difference.sentence);
            let (message, hint) = match difference.only_in {
                0 => (
                    format!("your grammar does not derive {sentence}, which is in the language"),
                    "it derives too little; try it on the shortest sentences",
                ),
                _ => (
                    format!("your grammar derives {sentence}, which is not in the language"),
                    "it derives too much; list its shortest sentences",
                ),
            };
            Mark::wrong(ITEM, Mistake::WrongLanguage, message, hint).out_of(POINTS, 0)
        }
        (_, Some(flaw)) => {
            let has_progress = left.len() < flaws(kind, model).len();
            Mark::wrong(
                ITEM,
                Mistake::WrongForm,
                flaw,
                "no sentence is lost or added, but check how each rule begins",
            )
            .out_of(POINTS, usize::from(has_progress))
        }
        (Verdict::Equivalent(_), None) => {
            Mark::right(ITEM, "correct: the language is proved to be the same").out_of(POINTS, 0)
        }
        (Verdict::NoDifferenceFound(_), None) => {
            let message = format!(
                "correct as far as tested, but not proved: no difference in sentences of up to {} \
                 tokens, or in longer samples",
                comparison.agreed_below.saturating_sub(1)
            );
            Mark::right(ITEM, message).out_of(POINTS, 0)
        }
    }
}
