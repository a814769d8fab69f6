//! Operator files: one declaration a line, by binding powers or by precedence levels.

use super::algorithm::{self, Algorithm};
use super::operators::{INFINITE, Operator, OperatorTable, Power};
use super::token::Lexed;
use super::tree::{OperatorTree, Shape, operator_word};
use crate::base::diagnostic::{Diagnostic, Span};
use crate::base::limits::{Limit, Limits};
use crate::base::text::closest;
use crate::words::code;

pub(crate) const DEFAULT_FILE: &str = include_str!("../../grammars/default.operators");

/// The powers of the first, second, … precedence line are near these multiples.
const LEVEL: Power = 10;
const KEYWORDS: [&str; 7] = [
    "infix",
    "prefix",
    "postfix",
    "ternary",
    "%left",
    "%right",
    "%nonassoc",
];

type Word<'t> = (&'t str, Span);

impl OperatorTable {
    pub(crate) fn standard() -> OperatorTable {
        OperatorTable::read(DEFAULT_FILE, &Limits::default())
            .expect("the default operator file is valid")
    }

    pub(crate) fn read(text: &str, limits: &Limits) -> Result<OperatorTable, Vec<Diagnostic>> {
        let (mut table, mut errors, mut level) = (OperatorTable::default(), Vec::new(), 0);
        for line in text.lines() {
            let words: Vec<Word<'_>> = line
                .split_whitespace()
                .map(|word| (word, Span::of_part(text, word)))
                .collect();
            if words
                .first()
                .is_some_and(|first| !first.0.starts_with('#') && !first.0.starts_with("//"))
            {
                errors.extend(table.declare(text, &words, &mut level, limits).err());
            }
        }
        if table.operators.is_empty() && errors.is_empty() {
            errors.push(
                Diagnostic::error("TODO", "this file declares no operator")
                    .at(0..0)
                    .hint("`gramtool operators` prints a file to start from"),
            );
        }
        for index in 0..table.operators.len() {
            let Operator { symbol, shape, .. } = &table.operators[index];
            let is_shared = table
                .operators
                .iter()
                .any(|other| other.symbol == *symbol && other.shape != *shape)
                && *shape == Shape::Prefix;
            table.operators[index].word = operator_word(*shape, symbol, is_shared);
        }
        if errors.is_empty() {
            Ok(table)
        } else {
            Err(errors)
        }
    }

    fn declare(
        &mut self,
        text: &str,
        words: &[Word<'_>],
        level: &mut Power,
        limits: &Limits,
    ) -> Result<(), Diagnostic> {
        let ((keyword, place), whole) = (words[0], words[0].1.to(words[words.len() - 1].1));
        let (shape, form) = match keyword {
            "infix" => (Shape::Infix, "infix SYMBOL LEFT RIGHT"),
            "prefix" => (Shape::Prefix, "prefix SYMBOL RIGHT"),
            "postfix" => (Shape::Postfix, "postfix SYMBOL LEFT"),
            "ternary" => (Shape::Conditional, "ternary ? : LEFT RIGHT"),
            "%left" | "%right" | "%nonassoc" => (Shape::Infix, "%left + -"),
            _ => {
                let hint = closest(keyword, KEYWORDS).map_or(
                    format!("a line starts with one of: {}", KEYWORDS.join(" ")),
                    |meant| format!("did you mean {meant}?"),
                );
                return Err(Diagnostic::error(
                    "TODO",
                    format!("{} starts no declaration", code(keyword)),
                )
                .at(place)
                .hint(hint));
            }
        };
        let malformed = |span: Span| {
            Diagnostic::error("TODO", "this declaration is not understood")
                .at(span)
                .hint(format!("write it as `{form}`; powers are whole numbers"))
        };
        let is_level = keyword.starts_with('%');
        // `=` and `#` can be operators too, so they only count after the symbol. Among the symbols of
        // a level, a `#` needs text after it to start a comment.
        let comment = (2..words.len()).find(|&at| {
            words[at].0.starts_with('#')
                && (!is_level
                    || words[at..]
                        .iter()
                        .any(|word| word.0.contains(char::is_alphanumeric)))
        });
        let words = &words[..comment.unwrap_or(words.len())];
        let starts_meaning = |&at: &usize| {
            words[at].0 == "="
                && (!is_level
                    || words[at + 1..].iter().any(|word| {
                        word.0
                            .split(|c: char| !c.is_alphabetic())
                            .any(|name| matches!(name, "a" | "b"))
                    }))
        };
        let (declared, meaning) = match (2..words.len()).find(starts_meaning) {
            Some(at) => (
                &words[1..at],
                Some(meaning(
                    text,
                    Span {
                        start: words[at].1.end,
                        end: words[words.len() - 1].1.end,
                    },
                    shape,
                    limits,
                )?),
            ),
            None => (&words[1..], None),
        };
        let power = |word: &Word<'_>| {
            word.0
                .parse::<i32>()
                .map(Power::from)
                .map_err(|_| malformed(word.1))
        };
        *level += if is_level { LEVEL } else { 0 };
        let (symbols, left, right) = match (keyword, declared) {
            ("infix", [_, left, right]) | ("ternary", [("?", _), (":", _), left, right]) => {
                (&declared[..1], power(left)?, power(right)?)
            }
            ("prefix", [_, right]) => (&declared[..1], INFINITE, power(right)?),
            ("postfix", [_, left]) => (&declared[..1], power(left)?, INFINITE),
            (_, [_, ..]) if is_level => (
                declared,
                *level + Power::from(keyword == "%right"),
                *level + Power::from(keyword == "%left"),
            ),
            _ => return Err(malformed(whole)),
        };
        for &(symbol, span) in symbols {
            let symbol = ['\'', '"']
                .iter()
                .find_map(|&quote| {
                    symbol
                        .strip_prefix(quote)?
                        .strip_suffix(quote)
                        .filter(|inner| !inner.is_empty())
                })
                .unwrap_or(symbol);
            limits
                .check(Limit::Operators, self.operators.len() + 1)
                .map_err(|exceeded| Diagnostic::from(exceeded).at(span))?;
            let operator = Operator {
                symbol: symbol.to_owned(),
                word: String::new(),
                shape,
                left,
                right,
                is_nonassoc: keyword == "%nonassoc",
                meaning: meaning.clone(),
            };
            self.add(operator).map_err(|(message, hint)| {
                Diagnostic::error("TODO", format!("{} {message}", code(symbol)))
                    .at(span)
                    .hint(hint)
            })?;
        }
        Ok(())
    }

    fn add(&mut self, operator: Operator) -> Result<(), (&'static str, &'static str)> {
        let symbol = &operator.symbol;
        let is_word = symbol.chars().all(|c| c.is_alphanumeric() || c == '_')
            && crate::parse::number_length(symbol) < symbol.len();
        let is_punctuation =
            !symbol.contains(|c: char| c.is_alphanumeric() || c.is_control() || "(),".contains(c));
        if !(is_word || is_punctuation) || symbol.len() > 40 {
            return Err((
                "cannot be an operator",
                "a symbol is a short word, or punctuation other than ( ) and the comma",
            ));
        }
        if symbol == ":" && self.has_conditional()
            || operator.shape == Shape::Conditional && self.roles.contains_key(":")
        {
            return Err((
                "needs the `:` that another line declares",
                "remove one of the two lines",
            ));
        }
        let index = u16::try_from(self.operators.len())
            .map_err(|_| ("is one operator too many", "use fewer than 65,536"))?;
        let roles = self.roles.entry(symbol.clone()).or_default();
        let role = if operator.shape == Shape::Prefix {
            &mut roles.leading
        } else {
            &mut roles.trailing
        };
        if role.is_some() {
            return Err((
                "is already declared",
                "a symbol can be prefix, and also one of infix and postfix",
            ));
        }
        *role = Some(index);
        self.longest_symbol = self.longest_symbol.max(symbol.len());
        self.operators.push(operator);
        Ok(())
    }
}

/// Reads `= EXPRESSION`, which is written with the default operators.
fn meaning(
    text: &str,
    span: Span,
    shape: Shape,
    limits: &Limits,
) -> Result<OperatorTree, Diagnostic> {
    let table = OperatorTable::standard();
    let lexed = Lexed::within(&table, text, span);
    let tree = algorithm::parse(Algorithm::ShuntingYard, &lexed, limits, &mut ())
        .map_err(|refusal| *refusal.diagnostic)?
        .tree;
    let known: &[&str] = if shape == Shape::Infix {
        &["a", "b", "pi", "e", "true", "false"]
    } else {
        &[
            "a",
            "pi",
            "e",
            "true",
            "false",
            if shape == Shape::Prefix { "b" } else { "a" },
        ]
    };
    let is_unknown = |&node: &usize| {
        tree.shape(node) == Shape::Atom
            && tree
                .symbol(node)
                .starts_with(|c: char| c.is_alphabetic() || c == '_')
            && !known.contains(&tree.symbol(node))
    };
    match tree.nodes().find(is_unknown) {
        Some(node) => Err(Diagnostic::error(
            "TODO",
            format!("{} is not an operand", code(tree.symbol(node))),
        )
        .at(tree.span(node))
        .hint("a meaning calls the operands a and b, or just a if there is one")),
        None => Ok(tree),
    }
}
