//! The actions of a bottom-up parser. Each action up to the first wrong one is a point.

use super::derivation;
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Limits;
use crate::base::text::join;
use crate::exercise::answers::{self, Vocabulary};
use crate::exercise::brief::Brief;
use crate::exercise::marking::{Mark, Mistake};
use crate::exercise::sheet::Sheet;
use crate::exercise::solution::Solution;
use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::lr::own_start_rule;
use crate::parse::{Event, ParseTree};
use crate::words::code;
use rand_pcg::Pcg64;

const TASK: &str = "Parse the sentence bottom-up. Write one action a line: shift, or reduce X -> \
    y Z, and at the end accept.";
const ITEM: &str = "actions";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Move {
    Shift,
    Reduce(ProductionId),
    Accept,
}

pub(super) fn pose(sheet: Sheet, brief: &Brief<'_>, rng: &mut Pcg64) -> Result<Sheet, Diagnostic> {
    derivation::with_sentence(sheet.with("task", TASK), brief, rng)
}

fn moves(grammar: &Grammar, tree: &ParseTree) -> Vec<Move> {
    let moves = tree.walk(grammar).filter_map(|event| match event {
        Event::Enter(_) => None,
        Event::Token(_) => Some(Move::Shift),
        Event::Leave(production) => Some(Move::Reduce(production)),
    });
    moves.collect()
}

pub(super) fn solve(sheet: &Sheet, limits: &Limits) -> Result<Solution, Diagnostic> {
    let (grammar, sentence, tree) = derivation::question(sheet, limits)?;
    let mut tokens = sentence.iter();
    let mut moves = moves(&grammar, &tree);
    // A parser accepts in place of reducing by the start rule of an augmented grammar.
    if own_start_rule(&grammar).is_some() {
        moves.pop();
    }
    let lines = moves.into_iter().map(|step| match step {
        Move::Reduce(production) => format!("reduce {}", grammar.show_production(production)),
        _ => format!(
            "shift {}",
            tokens
                .next()
                .map(|&token| grammar.show(token))
                .unwrap_or_default()
        ),
    });
    Ok(Solution::Text(join(
        lines.chain(["accept".to_owned()]),
        "\n",
    )))
}

/// The action on a line, which may have the stack and the input before it.
fn read_move(grammar: &Grammar, vocabulary: &Vocabulary, line: &str) -> Option<Move> {
    let lower = line.to_ascii_lowercase();
    let word = ["reduce", "shift", "acc"]
        .into_iter()
        .filter_map(|word| Some((lower.find(word)?, word)))
        .min();
    let (at, word) = word.or_else(|| {
        ["r", "s"]
            .into_iter()
            .find(|letter| lower.starts_with(letter))
            .map(|letter| (0, letter))
    })?;
    match word {
        "shift" | "s" => Some(Move::Shift),
        "acc" => Some(Move::Accept),
        _ => {
            let rest = line[at + word.len()..].trim_start_matches([' ', ':']);
            vocabulary
                .production(grammar, rest.strip_prefix("by ").unwrap_or(rest), None)
                .map(Move::Reduce)
        }
    }
}

pub(super) fn mark(sheet: &Sheet, answers: &str, limits: &Limits) -> Result<Mark, Diagnostic> {
    let (grammar, sentence, tree) = derivation::question(sheet, limits)?;
    let right = moves(&grammar, &tree);
    let vocabulary = Vocabulary::new(&grammar);
    let lines = answers::lines(answers);
    let separators: Vec<char> = [',', ';']
        .into_iter()
        .filter(|c| grammar.find_terminal(&c.to_string()).is_none())
        .collect();
    let mut given = lines
        .iter()
        .flat_map(|line| line.split(&separators[..]))
        .map(str::trim)
        .filter(|action| !action.is_empty());
    if lines.is_empty() {
        return Ok(Mark::blank(
            ITEM,
            "shift until the top of the stack is a right side that the tree needs",
        )
        .out_of(right.len(), 0));
    }
    let mut stack: Vec<Symbol> = Vec::new();
    let mut input = sentence.iter();
    for (done, &expected) in right.iter().chain([&Move::Accept]).enumerate() {
        let mut line = given.next();
        let is = |line: Option<&str>, step: Move| {
            line.is_some_and(|line| read_move(&grammar, &vocabulary, line) == Some(step))
        };
        if let Move::Reduce(production) = expected
            && done + 1 == right.len()
        {
            // Books differ on whether the marker is shifted, and the start rule reduced by.
            if grammar.ends_in_marker(production) && is(line, Move::Shift) {
                line = given.next();
            }
            if own_start_rule(&grammar).is_some() && is(line, Move::Accept) {
                break;
            }
        }
        let shown = grammar.show_all(&stack);
        let hint = format!("look again at action {}", done + 1);
        let wrong = |mistake: Mistake, problem: String| {
            Mark::wrong(
                ITEM,
                mistake,
                format!("action {}, with the stack {shown}: {problem}", done + 1),
                &hint,
            )
        };
        let step = line.map(|line| read_move(&grammar, &vocabulary, line).ok_or(line));
        // A list that just ends accepts.
        let fault = match step.unwrap_or(Ok(Move::Accept)) {
            Err(line) => {
                let problem = "is neither a shift nor a reduction by a production";
                Mark::unreadable(ITEM, format!("{} {problem}", code(line)))
            }
            Ok(step) if step != expected => {
                let (mistake, problem) = diagnose(&grammar, &stack, step, expected);
                wrong(mistake, problem)
            }
            Ok(Move::Accept) => break,
            Ok(Move::Shift) => {
                stack.extend(input.next().map(|&token| Symbol::from(token)));
                continue;
            }
            Ok(Move::Reduce(production)) => {
                stack.truncate(stack.len() - grammar.rhs(production).len());
                stack.push(grammar.lhs(production).into());
                continue;
            }
        };
        return Ok(fault.out_of(right.len(), done));
    }
    Ok(Mark::right(ITEM, "correct").out_of(right.len(), 0))
}

/// What is wrong with making the move `given` where another one is `expected`.
fn diagnose(grammar: &Grammar, stack: &[Symbol], given: Move, expected: Move) -> (Mistake, String) {
    let show = |production| grammar.show_production(production);
    match (given, expected) {
        (Move::Accept, _) => (Mistake::Unfinished, "the parse is not finished".to_owned()),
        (_, Move::Accept) => (
            Mistake::InvalidStep,
            "the parse is finished, so the parser accepts".to_owned(),
        ),
        (Move::Reduce(own), _) if !stack.ends_with(grammar.rhs(own)) => (
            Mistake::InvalidStep,
            format!("the right side of {} is not on top", show(own)),
        ),
        (Move::Shift, Move::Reduce(handle)) => (
            Mistake::ShiftedPastHandle,
            format!(
                "the handle of {} is on top, and a shift buries it",
                show(handle)
            ),
        ),
        (_, Move::Reduce(handle)) => (
            Mistake::InvalidStep,
            format!("the handle is that of {}", show(handle)),
        ),
        (_, Move::Shift) => {
            let problem = "a right side is on top, but it is no handle: after reducing it the \
                rest cannot be parsed, so shift";
            (Mistake::ReducedTooEarly, problem.to_owned())
        }
    }
}
