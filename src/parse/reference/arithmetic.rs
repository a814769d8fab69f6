//! The reference for the default grammar: a pest grammar with loops where ours has tails.

use super::obstacle::{Obstacle, verdict};
use super::room::Room;
use crate::base::limits::with_stack;
use crate::grammar::{Grammar, ProductionId};
use crate::notation::{ARITHMETIC, read_known};
use crate::parse::tree::ParseTree;
use pest::Parser;
use pest::iterators::Pair;

#[derive(pest_derive::Parser)]
#[grammar = "../grammars/arithmetic.pest"]
struct Arithmetic;

pub(super) fn is_grammar(grammar: &Grammar) -> bool {
    grammar.is_written_like(&read_known(ARITHMETIC.text))
}

/// The first character decides each choice of this grammar, so only its depth needs a bound.
fn parse(text: &str, room: Room) -> Result<Option<Pair<'_, Rule>>, Obstacle> {
    /// The rules from one `group` down to the next.
    const RULES_PER_LEVEL: usize = 6;
    room.check(nesting(text).saturating_mul(RULES_PER_LEVEL))?;
    Ok(verdict(Arithmetic::parse(Rule::input, text))?.and_then(|mut pairs| pairs.next()))
}

/// The most parentheses, signs and `^` that wait for their operands at once.
fn nesting(text: &str) -> usize {
    let mut deepest = 0;
    let mut depth = 0;
    // The depth just inside each open parenthesis.
    let mut groups: Vec<usize> = Vec::new();
    let mut previous = '(';
    for c in text.chars().filter(|c| !c.is_whitespace()) {
        let awaits_operand = matches!(previous, '(' | '^' | '+' | '-' | '*' | '/' | '%');
        match c {
            '(' => {
                depth += 1;
                groups.push(depth);
            }
            ')' => depth = groups.pop().map_or(depth, |inside| inside - 1),
            // It may be a part of a number, as in `2e-3`.
            '+' | '-' if matches!(previous, 'e' | 'E') => {}
            '+' | '-' if awaits_operand => depth += 1,
            '+' | '-' | '*' | '/' | '%' => depth = groups.last().copied().unwrap_or(0),
            '^' => depth += 1,
            _ => {}
        }
        deepest = deepest.max(depth);
        previous = c;
    }
    deepest
}

pub(super) fn parse_tree(
    grammar: &Grammar,
    text: &str,
    room: Room,
) -> Result<Option<ParseTree>, Obstacle> {
    Ok(parse(text, room)?.map(|sum| {
        let mut numbers = Vec::new();
        derive(sum, &mut numbers);
        ParseTree::from_derivation(
            grammar,
            numbers
                .into_iter()
                .map(|number| ProductionId::new(usize::from(number) - 1)),
        )
    }))
}

/// Adds the numbers of the productions of `grammars/arithmetic.txt` that stand for `pair`.
fn derive(pair: Pair<'_, Rule>, numbers: &mut Vec<u8>) {
    let (before, after): (&[u8], Option<u8>) = match pair.as_rule() {
        Rule::sum => (&[1], Some(4)),
        Rule::add => (&[2], None),
        Rule::subtract => (&[3], None),
        Rule::product => (&[5], Some(9)),
        Rule::multiply => (&[6], None),
        Rule::divide => (&[7], None),
        Rule::remainder => (&[8], None),
        Rule::negative => (&[10], None),
        Rule::positive => (&[11], None),
        Rule::power => (
            &[12, 13],
            (pair.clone().into_inner().len() == 1).then_some(15),
        ),
        Rule::exponent => (&[14], None),
        Rule::group => (&[16], None),
        Rule::number => (&[17], None),
        Rule::name => (&[18], None),
        _ => (&[], None),
    };
    numbers.extend(before);
    with_stack(|| pair.into_inner().for_each(|inner| derive(inner, numbers)));
    numbers.extend(after);
}

/// The expression in postfix, read off pest's tree without our operator tree.
pub(super) fn postfix(text: &str, room: Room) -> Result<Option<String>, Obstacle> {
    Ok(parse(text, room)?.map(|sum| {
        let mut words = Vec::new();
        linearize(sum, &mut words);
        words.join(" ")
    }))
}

fn linearize<'t>(pair: Pair<'t, Rule>, words: &mut Vec<&'t str>) {
    let word = match pair.as_rule() {
        Rule::number | Rule::name => Some(pair.as_str()),
        Rule::add
        | Rule::subtract
        | Rule::multiply
        | Rule::divide
        | Rule::remainder
        | Rule::exponent => Some(&pair.as_str()[..1]),
        Rule::negative => Some("neg"),
        Rule::positive => Some("pos"),
        _ => None,
    };
    with_stack(|| pair.into_inner().for_each(|inner| linearize(inner, words)));
    words.extend(word);
}
