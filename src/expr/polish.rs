//! Prefix and postfix input. Both need only a stack: postfix is read from the left, prefix from the right.

use super::algorithm::{Refusal, Step};
use super::eval::{self, function};
use super::operators::OperatorTable;
use super::token::{Kind, Lexed};
use super::tree::{NodeId, Shape, Written};
use crate::base::diagnostic::{Diagnostic, Span};
use crate::base::limits::Limits;
use crate::base::observer::{Observer, StackTop};
use crate::parse::{identifier_length, number_length};
use crate::words::{code, count};

#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    strum::IntoStaticStr,
    strum::VariantArray,
    strum::EnumMessage,
    serde::Serialize,
    schemars::JsonSchema,
)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
pub(crate) enum ExprForm {
    Infix,
    Prefix,
    Postfix,
}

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
fn words<'t>(lexed: &Lexed<'t>, notation: ExprForm) -> Result<Vec<Word<'t>>, Diagnostic> {
    let (table, text) = (lexed.table, lexed.text);
    let mut words = Vec::new();
    for chunk in lexed.tokens[..lexed.tokens.len() - 1].chunk_by(|a, b| a.span.end == b.span.start)
    {
        let whole = chunk[0].span.to(chunk[chunk.len() - 1].span);
        let is_negative = chunk.len() == 2
            && &text[chunk[0].span.range()] == "-"
            && chunk[1].kind == Kind::Number;
        match (
            word(table, text, whole),
            table
                .operators
                .iter()
                .find(|operator| operator.word == "neg" && is_negative),
        ) {
            (Some(word), _) => words.push(word),
            (None, Some(sign)) => {
                let sign = Word {
                    shape: Shape::Prefix,
                    symbol: &sign.symbol,
                    word: &sign.word,
                    arity: 1,
                    span: chunk[0].span,
                };
                words.extend(word(table, text, chunk[1].span));
                words.insert(
                    words.len() - usize::from(notation == ExprForm::Prefix),
                    sign,
                );
            }
            (None, None) => {
                for token in chunk {
                    let hint = "this notation has no brackets, and each word has one arity: neg, pos, not, ?:, max/3";
                    let unknown = || {
                        Diagnostic::error(
                            "TODO",
                            format!(
                                "{} is no operand or operator here",
                                code(&text[token.span.range()])
                            ),
                        )
                        .at(token.span)
                        .hint(hint)
                    };
                    words.push(word(table, text, token.span).ok_or_else(unknown)?);
                }
            }
        }
    }
    if notation == ExprForm::Prefix {
        words.reverse();
    }
    Ok(words)
}

/// Reads prefix or postfix. A step's first stack is the word that was read, and its second the values.
pub(crate) fn read(
    lexed: &Lexed<'_>,
    notation: ExprForm,
    limits: &Limits,
    observer: &mut impl Observer<Step>,
) -> Result<Written, Refusal> {
    let mut written = Written::default();
    let mut stack: Vec<NodeId> = Vec::new();
    for Word {
        shape,
        symbol,
        word,
        arity,
        span,
    } in words(lexed, notation).map_err(Refusal::rejection)?
    {
        let Some(first) = stack.len().checked_sub(arity) else {
            let side = if notation == ExprForm::Prefix {
                "after"
            } else {
                "before"
            };
            let error = Diagnostic::error(
                "TODO",
                format!(
                    "stack underflow: {} needs {} {side} it, and has {}",
                    code(word),
                    count(arity, "operand"),
                    stack.len()
                ),
            );
            return Err(Refusal::rejection(error.at(span).hint(if word == "-" {
                "a minus sign is written neg"
            } else {
                "add an operand, or delete the operator"
            })));
        };
        let mut operands = stack.split_off(first);
        if notation == ExprForm::Prefix {
            operands.reverse();
        }
        let word = if shape == Shape::Call {
            function::word(symbol, arity)
        } else {
            word.to_owned()
        };
        stack.push(written.add(shape, symbol, &word, &operands, span));
        observer.observe(|| {
            let values = StackTop::of(&stack, |&node| {
                eval::label(&written.tree, node, lexed, limits)
            });
            let action = if shape == Shape::Atom {
                "push".to_owned()
            } else {
                format!("pop {arity}, apply, push")
            };
            Step {
                stacks: [word, values.to_string()],
                action,
                nodes: written.enclosed.len(),
                ..Step::default()
            }
        });
    }
    let error = match stack[..] {
        [_] => {
            return function::check_calls(&written.tree, lexed.table)
                .map(|()| written)
                .map_err(Refusal::rejection);
        }
        [] => Diagnostic::error("TODO", "missing operand: the input is empty")
            .at(lexed.tokens[0].span),
        [first, .., last] => {
            let surplus = if notation == ExprForm::Prefix {
                first
            } else {
                last
            };
            Diagnostic::error(
                "TODO",
                format!(
                    "surplus operand: {} values are left on the stack",
                    stack.len()
                ),
            )
            .at(written.tree.extent(surplus))
            .hint("add an operator, or delete an operand")
        }
    };
    Err(Refusal::rejection(error))
}
