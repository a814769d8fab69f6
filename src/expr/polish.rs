//! Prefix and postfix input. Both need only a stack: postfix is read from the left, prefix from the
//! right.

use super::calls::check_calls;
use super::eval::function;
use super::eval::label::label;
use super::form::ExprForm;
use super::operators::OperatorTable;
use super::problem::{Flaw, Problem};
use super::step::{Action, Stacks, Step};
use super::token::{Kind, Lexed};
use super::tree::{NodeId, Shape, Written};
use crate::base::diagnostic::Span;
use crate::base::limits::Limits;
use crate::base::observer::{Observer, StackTop};
use crate::lex::{identifier_length, number_length};

/// What a word of the input stands for.
struct Word<'t> {
    shape: Shape,
    symbol: &'t str,
    word: &'t str,
    arity: usize,
    span: Span,
}

fn word<'t>(table: &'t OperatorTable, text: &'t str, span: Span) -> Option<Word<'t>> {
    let word = &text[span.range()];
    if let Some(operator) = table
        .operators
        .iter()
        .find(|operator| operator.word == word)
    {
        return Some(Word {
            shape: operator.shape,
            symbol: &operator.symbol,
            word,
            arity: operator.arity(),
            span,
        });
    }
    let (name, rest) = word.split_at(identifier_length(word));
    let stated = rest
        .strip_prefix('/')
        .and_then(|arity| arity.parse().ok())
        .filter(|_| !name.is_empty());
    match stated.or(function::fixed_arity(word)) {
        Some(arity) => Some(Word {
            shape: Shape::Call,
            symbol: name,
            word,
            arity,
            span,
        }),
        None => (rest.is_empty() || number_length(word) == word.len()).then_some(Word {
            shape: Shape::Atom,
            symbol: word,
            word,
            arity: 0,
            span,
        }),
    }
}

/// The words in reading order. Spaces separate them, though `1 2+` is understood too.
fn words<'t>(lexed: &Lexed<'t>, form: ExprForm) -> Result<Vec<Word<'t>>, Problem> {
    let Lexed { table, text, .. } = *lexed;
    let negation = table
        .operators
        .iter()
        .find(|operator| operator.word == "neg");
    let tokens = &lexed.tokens[..lexed.tokens.len() - 1];
    let mut words = Vec::new();
    for chunk in tokens.chunk_by(|a, b| a.span.end == b.span.start) {
        let whole = chunk[0].span.to(chunk[chunk.len() - 1].span);
        if let Some(word) = word(table, text, whole) {
            words.push(word);
        } else if let [minus, number] = chunk
            && &text[minus.span.range()] == "-"
            && number.kind == Kind::Number
            && let Some(negation) = negation
        {
            let sign = Word {
                shape: Shape::Prefix,
                symbol: &negation.symbol,
                word: &negation.word,
                arity: 1,
                span: minus.span,
            };
            words.extend(word(table, text, number.span));
            words.insert(words.len() - usize::from(form == ExprForm::Prefix), sign);
        } else {
            for token in chunk {
                let Some(word) = word(table, text, token.span) else {
                    let unknown = text[token.span.range()].to_owned();
                    return Err(Flaw::UnknownWord(unknown).at(token.span));
                };
                words.push(word);
            }
        }
    }
    if form == ExprForm::Prefix {
        words.reverse();
    }
    Ok(words)
}

/// Reads prefix or postfix.
pub(crate) fn read(
    lexed: &Lexed<'_>,
    form: ExprForm,
    limits: &Limits,
    observer: &mut impl Observer<Step>,
) -> Result<Written, Problem> {
    let mut written = Written::default();
    let mut stack: Vec<NodeId> = Vec::new();
    for next in words(lexed, form)? {
        let Some(first) = stack.len().checked_sub(next.arity) else {
            let flaw = Flaw::Underflow {
                word: next.word.to_owned(),
                arity: next.arity,
                available: stack.len(),
                form,
            };
            return Err(flaw.at(next.span));
        };
        let mut operands = stack.split_off(first);
        if form == ExprForm::Prefix {
            operands.reverse();
        }
        let word = match next.shape {
            Shape::Call => function::word(next.symbol, next.arity),
            _ => next.word.to_owned(),
        };
        stack.push(written.add(next.shape, next.symbol, &word, &operands, next.span));
        observer.observe(|| {
            let values = StackTop::of(&stack, |&node| label(&written.tree, node, lexed, limits));
            Step {
                position: 0,
                depth: 0,
                stacks: Stacks::Polish {
                    word,
                    values: values.to_string(),
                },
                action: match next.shape {
                    Shape::Atom => Action::PushOperand,
                    _ => Action::Combine(next.arity),
                },
                nodes: written.enclosed.len(),
            }
        });
    }
    match stack[..] {
        [] => Err(Flaw::Empty.at(lexed.tokens[0].span)),
        [_] => check_calls(&written.tree, lexed.table).map(|()| written),
        [first, .., last] => {
            let surplus = if form == ExprForm::Prefix {
                first
            } else {
                last
            };
            Err(Flaw::Surplus(stack.len()).at(written.tree.extent(surplus)))
        }
    }
}
