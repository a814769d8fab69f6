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

const TASK: &str = "Parse the sentence bottom-up. Write one action a line: shift, or reduce X -> y Z, and at the end accept.";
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
    let (right, vocabulary, lines) = (
        moves(&grammar, &tree),
        Vocabulary::new(&grammar),
        answers::lines(answers),
    );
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
    let (mut stack, mut input): (Vec<Symbol>, _) = (Vec::new(), sentence.iter());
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
        let (shown, hint) = (
            grammar.show_all(&stack),
            format!("look again at action {}", done + 1),
        );
        let wrong = |mistake: Mistake, problem: String| {
            Mark::wrong(
                ITEM,
                mistake,
                format!("action {}, with the stack {shown}: {problem}", done + 1),
                &hint,
            )
        };
        let fault = match (line.map(|line| read_move(&grammar, &vocabulary, line).ok_or(line)), expected) {
            (None | Some(Ok(Move::Accept)), Move::Accept) => break,
            (Some(Ok(step)), _) if step == expected => {
                if let Move::Reduce(production) = step {
                    stack.truncate(stack.len() - grammar.rhs(production).len());
                    stack.push(grammar.lhs(production).into());
                } else {
                    stack.extend(input.next().map(|&token| Symbol::from(token)));
                }
                continue;
            }
            (Some(Err(line)), _) => Mark::unreadable(ITEM, format!("{} is neither a shift nor a reduction by a production", code(line))),
            (None | Some(Ok(Move::Accept)), _) => wrong(Mistake::Unfinished, "the parse is not finished".to_owned()),
            (_, Move::Accept) => wrong(Mistake::InvalidStep, "the parse is finished, so the parser accepts".to_owned()),
            (Some(Ok(Move::Reduce(own))), _) if !stack.ends_with(grammar.rhs(own)) => wrong(Mistake::InvalidStep, format!("the right side of {} is not on top", grammar.show_production(own))),
            (Some(Ok(Move::Shift)), Move::Reduce(handle)) => wrong(Mistake::ShiftedPastHandle, format!("the handle of {} is on top, and a shift buries it", grammar.show_production(handle))),
            (_, Move::Reduce(handle)) => wrong(Mistake::InvalidStep, format!("the handle is that of {}", grammar.show_production(handle))),
            (_, Move::Shift) => wrong(Mistake::ReducedTooEarly, "a right side is on top, but it is no handle: after reducing it the rest cannot be parsed, so shift".to_owned()),
        };
        return Ok(fault.out_of(right.len(), done));
    }
    Ok(Mark::right(ITEM, "correct").out_of(right.len(), 0))
}
