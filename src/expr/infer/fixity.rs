//! Which words of an infix input are operators, and whether each is prefix, infix or postfix.

use super::names::{Bracket, Family, Kind};
use super::reason::NoExpression;
use super::sentence::Sentence;
use crate::expr::tree::Shape;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The shape of each operand and operator. Brackets, commas and `? :` have none.
pub(super) fn shapes(sentence: &Sentence<'_>) -> Result<Vec<Option<Shape>>, NoExpression> {
    let mut shapes = operands(sentence)?;
    let last_colon = (0..sentence.len()).rfind(|&at| sentence.kind(at) == Kind::Colon);
    let first_question = (0..sentence.len()).find(|&at| sentence.kind(at) == Kind::Question);
    let is_operator = |at: usize, shapes: &[Option<Shape>]| match sentence.kind(at) {
        Kind::Operator(_) | Kind::Word | Kind::Letter | Kind::Mark => shapes[at].is_none(),
        Kind::Question => last_colon < Some(at) || may_stand_last(sentence, at),
        Kind::Colon => first_question.is_none(),
        _ => false,
    };
    let mut start = 0;
    while start < sentence.len() {
        let end = (start..sentence.len())
            .find(|&at| !is_operator(at, &shapes))
            .unwrap_or(sentence.len());
        if start < end {
            shape_run(sentence, start..end, &mut shapes)?;
        }
        start = end + 1;
    }
    check_productions(sentence, &shapes)?;
    Ok(shapes)
}

/// Marks the operands, and refuses the words that no expression has.
fn operands(sentence: &Sentence<'_>) -> Result<Vec<Option<Shape>>, NoExpression> {
    let mut shapes = vec![None; sentence.len()];
    // Open brackets, so that the operator of `add(1, 2)` can become a function.
    let mut open = Vec::new();
    for at in 0..sentence.len() {
        match sentence.kind(at) {
            Kind::Keyword | Kind::Command => return Err(NoExpression::Keyword(sentence.span(at))),
            Kind::End => return Err(NoExpression::SeveralStatements),
            Kind::Operand => shapes[at] = Some(Shape::Atom),
            Kind::Open(_) => {
                if at > 0 && is_function_keyword(sentence, at - 1) {
                    shapes[at - 1] = Some(Shape::Atom);
                }
                open.push(at);
            }
            Kind::Close(_) => drop(open.pop()),
            Kind::Comma => {
                if let Some(&bracket) = open.last()
                    && bracket > 0
                    && sentence.kind(bracket) == Kind::Open(Bracket::Round)
                    && matches!(sentence.kind(bracket - 1), Kind::Operator(_))
                    && !sentence.starts_operand(bracket)
                {
                    shapes[bracket - 1] = Some(Shape::Atom);
                }
            }
            _ => {}
        }
    }
    Ok(shapes)
}

/// The `sin` of `F -> sin ( E )`.
fn is_function_keyword(sentence: &Sentence<'_>, at: usize) -> bool {
    let text = sentence.text(at);
    let is_function = sentence.family(at) == Family::Before
        && text.starts_with(char::is_alphabetic)
        && !text.eq_ignore_ascii_case("not");
    is_function
        && sentence.kind(at + 1) == Kind::Open(Bracket::Round)
        && !sentence.starts_operand(at + 1)
}

/// In a run of operators between two operands, one is infix. Those before it are postfix, and
/// those after it prefix.
fn shape_run(
    sentence: &Sentence<'_>,
    run: Range<usize>,
    shapes: &mut [Option<Shape>],
) -> Result<(), NoExpression> {
    let has_left =
        run.start > 0 && (shapes[run.start - 1].is_some() || is_close(sentence, run.start - 1));
    let has_right = run.end < sentence.len()
        && (shapes[run.end].is_some() || matches!(sentence.kind(run.end), Kind::Open(_)));
    let infix = if has_left && has_right {
        let can_be_infix =
            |&at: &usize| !sentence.starts_operand(at) && !may_stand_last(sentence, at);
        let rank = |&at: &usize| {
            let is_unary = sentence.family(at).is_usually_unary();
            (is_unary, sentence.home(at).depth)
        };
        run.clone().filter(can_be_infix).min_by_key(rank)
    } else {
        None
    };
    for at in run.clone() {
        let shape = match infix {
            Some(infix) if at == infix => Shape::Infix,
            Some(infix) if at < infix => Shape::Postfix,
            Some(_) => Shape::Prefix,
            // With nothing infix, the assembly finds two operands side by side, or an index.
            None if has_left && has_right && sentence.starts_operand(at) => Shape::Prefix,
            None if has_left => Shape::Postfix,
            None => Shape::Prefix,
        };
        if !is_operator_as(sentence, at, shape) {
            return Err(refusal(sentence, at));
        }
        shapes[at] = Some(shape);
    }
    Ok(())
}

fn is_close(sentence: &Sentence<'_>, at: usize) -> bool {
    matches!(sentence.kind(at), Kind::Close(_))
}

fn refusal(sentence: &Sentence<'_>, at: usize) -> NoExpression {
    let is_word =
        |at: usize| matches!(sentence.kind(at), Kind::Operand | Kind::Word | Kind::Letter);
    let pair = |left: usize| NoExpression::SideBySide {
        left: sentence.span(left),
        right: sentence.span(left + 1),
    };
    match sentence.kind(at) {
        Kind::Operator(_) => NoExpression::MissingOperand(sentence.span(at)),
        _ if is_word(at) && at > 0 && is_word(at - 1) => pair(at - 1),
        _ if is_word(at) && at + 1 < sentence.len() && is_word(at + 1) => pair(at),
        _ => NoExpression::NotAnOperator(sentence.span(at)),
    }
}

/// Whether the grammar lets an expression end right after this operator, as after a Kleene star.
fn may_stand_last(sentence: &Sentence<'_>, at: usize) -> bool {
    let usage = sentence.usage;
    let (production, rest) = sentence.rest_of_rule(at);
    if !usage.closes(production.lhs) || !usage.sets.are_nullable(rest) {
        return false;
    }
    // An operand that can be empty is an operand still. What repeats after `a *` or `a +` is not.
    let Some(&next) = rest.first().filter(|&&s| usage.can_begin_with_operand(s)) else {
        return true;
    };
    let own = production.lhs.into();
    production.rhs[0] != own && (next == own || sentence.family(at) == Family::Star)
}

/// A known operator needs the right operands. Any other word needs evidence from the grammar, or
/// the `b` of `a b c` would be an operator.
fn is_operator_as(sentence: &Sentence<'_>, at: usize, shape: Shape) -> bool {
    let usage = sentence.usage;
    let family = sentence.family(at);
    let used = sentence.used(at);
    let home = sentence.home(at);
    let is_recursive = || sentence.is_recursive(home);
    let nests = || {
        let after = sentence.joint_after(at);
        after.depth > 0
            && usage.leads_back(sentence.right_child(after), sentence.production(after).lhs)
    };
    match (sentence.kind(at), shape) {
        (Kind::Operator(_), Shape::Infix) => true,
        (Kind::Operator(_), Shape::Prefix) => !family.is_only_binary(),
        (Kind::Operator(_), _) => {
            let (_, rest) = sentence.rest_of_rule(at);
            let wants_operand = rest
                .first()
                .is_some_and(|&next| usage.can_begin_with_operand(next) && family != Family::Star);
            // `1 neg` and `1 -` are left to the reader of postfix grammars.
            let is_never_postfix =
                matches!(family, Family::Minus | Family::Before) && sentence.text(at) != "~";
            !wants_operand && !is_never_postfix && !family.is_only_binary()
        }
        (Kind::Word, Shape::Infix) => used.precedes_group || used.precedes_class && is_recursive(),
        (Kind::Word | Kind::Mark, Shape::Prefix) => used.precedes_group && nests(),
        (Kind::Mark, Shape::Infix) => {
            let is_member = family == Family::Member && used.precedes_class;
            is_member || is_recursive() && (used.precedes_group || used.precedes_class)
        }
        (Kind::Mark, _) => may_stand_last(sentence, at) && is_recursive() && usage.has_operator,
        (Kind::Letter, Shape::Infix) => used.precedes_group && is_recursive() && usage.has_operator,
        (Kind::Colon, Shape::Infix) => {
            let is_label = sentence.left_child(sentence.joint_before(at)).terminal();
            used.precedes_group && is_recursive() && is_label.is_none()
        }
        (Kind::Question, Shape::Postfix) => true,
        _ => false,
    }
}

/// A production is one operation, perhaps with signs. `| E |` and `N - N - N` are something else.
fn check_productions(
    sentence: &Sentence<'_>,
    shapes: &[Option<Shape>],
) -> Result<(), NoExpression> {
    let mut earlier: FxHashMap<(u32, Shape), usize> = FxHashMap::default();
    for (at, &shape) in shapes.iter().enumerate() {
        let Some(shape) = shape.filter(|&shape| shape != Shape::Atom) else {
            continue;
        };
        let home = sentence.home(at).node;
        let is_known = |at: usize| matches!(sentence.kind(at), Kind::Operator(_));
        for first_shape in [Shape::Prefix, Shape::Infix] {
            let Some(&first) = earlier.get(&(home, first_shape)) else {
                continue;
            };
            let is_one_construct = match (first_shape, shape) {
                (Shape::Infix, Shape::Infix) => {
                    sentence.family(first) != Family::Assignment || !is_known(at)
                }
                (Shape::Prefix, Shape::Postfix) => {
                    sentence.is_written_at_home(first) && sentence.is_written_at_home(at)
                }
                _ => !is_known(first) && !is_known(at),
            };
            if is_one_construct {
                return Err(NoExpression::OneProduction {
                    first: sentence.span(first),
                    second: sentence.span(at),
                });
            }
        }
        earlier.insert((home, shape), at);
    }
    Ok(())
}
