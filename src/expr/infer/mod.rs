//! The operator tree of a parse tree, for any grammar whose input is an expression.
//!
//! `names` and `usage` say what each terminal is, and `sentence` joins tokens into words. Then a
//! reader for each notation tries the words. An invented tree is worse than none, so each reader
//! wants the grammar's evidence that an operator really joins its operands.

mod fixity;
mod infix;
mod lisp;
mod names;
mod outline;
mod polish;
mod reason;
mod sentence;
mod steps;
mod terminals;
mod usage;

pub(crate) use reason::NoExpression;

use super::spelling::InputForm;
use super::tree::{Shape, Written};
use crate::analysis::Sets;
use crate::grammar::{Grammar, Symbol};
use crate::lex::{Lexer, Tokens};
use crate::parse::ParseTree;
use names::Kind;
use outline::Outline;
use polish::Order;
use sentence::{Sentence, Spaces};
use usage::Usage;

pub(crate) struct Inference<'g> {
    usage: Usage<'g>,
}

impl<'g> Inference<'g> {
    pub(crate) fn new(grammar: &'g Grammar, sets: &'g Sets, lexer: &Lexer<'_>) -> Inference<'g> {
        Inference {
            usage: Usage::new(grammar, sets, lexer),
        }
    }

    /// The operator tree, or why there is none.
    pub(crate) fn read(
        &self,
        tree: &ParseTree,
        tokens: &Tokens<'_>,
    ) -> Result<Written, NoExpression> {
        let outline = Outline::new(tree, &self.usage);
        let read_with = |spaces| read(&Sentence::new(&self.usage, tokens, &outline, spaces));
        // `1 2 +` has two numbers if that makes it an expression, and `1 2 + 3` has the number 12.
        read_with(Spaces::EndNumbers)
            .or_else(|reason| read_with(Spaces::AreIgnored).map_err(|_| reason))
            .map_err(|reason| {
                let sentence = Sentence::new(&self.usage, tokens, &outline, Spaces::EndNumbers);
                as_statement(sentence, reason).unwrap_or(reason)
            })
    }

    /// `None` if the input is not an operator expression.
    pub(crate) fn infer(&self, tree: &ParseTree, tokens: &Tokens<'_>) -> Option<Written> {
        self.read(tree, tokens).ok()
    }
}

fn read(sentence: &Sentence<'_>) -> Result<Written, NoExpression> {
    if sentence.len() == 0 {
        let is_empty = sentence.tokens.text.trim().is_empty() || sentence.tokens.end() == 0;
        return Err(if is_empty {
            NoExpression::Empty
        } else {
            NoExpression::NoOperator
        });
    }
    let (steps, source) = match infix::read(sentence) {
        Ok((steps, mut spelling)) => {
            let tokens = sentence.tokens;
            let inner = sentence.span(0).to(sentence.span(sentence.len() - 1));
            spelling.opening = tokens.text[..inner.start as usize].to_owned();
            spelling.closing = tokens.text[inner.end as usize..].to_owned();
            (steps, InputForm::Infix(spelling))
        }
        Err(reason) => {
            let steps = lisp::read(sentence)
                .or_else(|| polish::read(sentence, Order::Prefix))
                .or_else(|| polish::read(sentence, Order::Postfix));
            (steps.ok_or(reason)?, InputForm::Polish)
        }
    };
    // A lone operand is an expression only in a grammar of expressions.
    if let [only] = steps[..]
        && only.shape == Shape::Atom
        && (!sentence.usage.has_operator || is_stray_sign(sentence, only.at))
    {
        return Err(NoExpression::NoOperator);
    }
    let mut written = steps::build(sentence, &steps);
    written.tree.source = source;
    Ok(written)
}

/// A more helpful reason, if only the keyword in front keeps the input from being an expression.
fn as_statement(sentence: Sentence<'_>, reason: NoExpression) -> Option<NoExpression> {
    let NoExpression::Keyword(keyword) = reason else {
        return None;
    };
    // The shortest such input is a keyword, an operator and its operand.
    if sentence.len() < 3 || keyword != sentence.span(0) {
        return None;
    }
    let expression = match *sentence.rest_of_rule(0).1 {
        [only] => only,
        [first, Symbol::Terminal(last)] if sentence.usage.of(last).is_closing => first,
        _ => return None,
    };
    let is_whole = sentence.is_written_at_home(0)
        && sentence.words_under(sentence.home(0)).end == sentence.len();
    let expression = expression.nonterminal().filter(|_| is_whole)?;
    read(&sentence.without_first_word()).ok()?;
    Some(NoExpression::Statement {
        keyword,
        expression,
    })
}

/// A sign that the grammar merely lists, as `T -> + | -` does.
fn is_stray_sign(sentence: &Sentence<'_>, at: usize) -> bool {
    let is_sign = matches!(sentence.spelled(at), Kind::Operator(_) | Kind::Mark);
    is_sign && !sentence.used(at).is_class
}

#[cfg(test)]
mod tests;
