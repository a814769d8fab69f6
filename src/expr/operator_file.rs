//! Operator files: one declaration a line, by binding powers or by precedence levels.

use super::algorithm::{self, Algorithm};
use super::operators::{INFINITE, Operator, OperatorTable, Power};
use super::problem::{Flaw, Problem};
use super::token::Lexed;
use super::tree::{OperatorTree, Shape, operator_word};
use crate::base::diagnostic::Span;
use crate::base::limits::{Limit, Limits};
use strum::{IntoStaticStr, VariantArray};

pub(crate) const DEFAULT_FILE: &str = include_str!("../../grammars/default.operators");

/// The powers of the first, second, … precedence line are near these multiples.
const LEVEL: Power = 10;

/// The first word of a declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Keyword {
    Infix,
    Prefix,
    Postfix,
    Ternary,
    #[strum(serialize = "%left")]
    Left,
    #[strum(serialize = "%right")]
    Right,
    #[strum(serialize = "%nonassoc")]
    Nonassoc,
}

/// What is wrong with a line of an operator file.
#[derive(Clone, Debug)]
pub(crate) enum FileProblem {
    NoOperator,
    UnknownKeyword {
        word: String,
        span: Span,
    },
    Malformed {
        keyword: Keyword,
        span: Span,
    },
    Symbol {
        symbol: String,
        span: Span,
        clash: Clash,
    },
    /// A name in a meaning that stands for none of its operands.
    NoOperand {
        name: String,
        span: Span,
    },
    /// A meaning is no expression, or a limit is passed.
    Other(Problem),
}

/// Why a symbol cannot be declared.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Clash {
    Spelling,
    Colon,
    TooMany,
    Declared,
}

#[derive(Clone, Copy)]
struct Word<'t> {
    text: &'t str,
    span: Span,
}

/// The words of a line after its keyword, less any comment.
struct Parts<'w> {
    declared: &'w [Word<'w>],
    /// What follows the `=`.
    meaning: Option<Span>,
}

impl Keyword {
    fn named(name: &str) -> Option<Keyword> {
        Keyword::VARIANTS
            .iter()
            .copied()
            .find(|&keyword| <&str>::from(keyword) == name)
    }

    fn is_level(self) -> bool {
        matches!(self, Keyword::Left | Keyword::Right | Keyword::Nonassoc)
    }

    fn shape(self) -> Shape {
        match self {
            Keyword::Prefix => Shape::Prefix,
            Keyword::Postfix => Shape::Postfix,
            Keyword::Ternary => Shape::Conditional,
            Keyword::Infix | Keyword::Left | Keyword::Right | Keyword::Nonassoc => Shape::Infix,
        }
    }
}

impl<'w> Parts<'w> {
    /// `=` and `#` can be operators too, so they only count after the symbol. Among the symbols of
    /// a level, a `#` needs text after it to start a comment, and a `=` needs an `a` or a `b`.
    fn of(words: &'w [Word<'w>], keyword: Keyword) -> Parts<'w> {
        let is_text = |word: &Word<'_>| word.text.contains(char::is_alphanumeric);
        let comment = (2..words.len()).find(|&at| {
            words[at].text.starts_with('#')
                && (!keyword.is_level() || words[at..].iter().any(is_text))
        });
        let words = &words[..comment.unwrap_or(words.len())];
        let has_operand = |word: &Word<'_>| {
            let mut names = word.text.split(|c: char| !c.is_alphabetic());
            names.any(|name| matches!(name, "a" | "b"))
        };
        let equals = (2..words.len()).find(|&at| {
            words[at].text == "="
                && (!keyword.is_level() || words[at + 1..].iter().any(has_operand))
        });
        Parts {
            declared: &words[1..equals.unwrap_or(words.len())],
            meaning: equals.map(|at| Span {
                start: words[at].span.end,
                end: words[words.len() - 1].span.end,
            }),
        }
    }
}

impl OperatorTable {
    pub(crate) fn standard() -> OperatorTable {
        OperatorTable::read(DEFAULT_FILE, &Limits::default())
            .expect("the default operator file is valid")
    }

    pub(crate) fn read(text: &str, limits: &Limits) -> Result<OperatorTable, Vec<FileProblem>> {
        let mut table = OperatorTable::default();
        let mut problems = Vec::new();
        let mut level = 0;
        for line in text.lines().map(str::trim_start) {
            if line.is_empty() || line.starts_with('#') || line.starts_with("//") {
                continue;
            }
            let words: Vec<Word<'_>> = line
                .split_whitespace()
                .map(|word| Word {
                    text: word,
                    span: Span::of_part(text, word),
                })
                .collect();
            if let Err(problem) = table.declare(text, &words, &mut level, limits) {
                problems.push(problem);
            }
        }
        if !problems.is_empty() {
            return Err(problems);
        }
        if table.operators.is_empty() {
            return Err(vec![FileProblem::NoOperator]);
        }
        for operator in &mut table.operators {
            let is_shared =
                operator.shape == Shape::Prefix && table.roles[&operator.symbol].trailing.is_some();
            operator.word = operator_word(operator.shape, &operator.symbol, is_shared);
        }
        Ok(table)
    }

    fn declare(
        &mut self,
        text: &str,
        words: &[Word<'_>],
        level: &mut Power,
        limits: &Limits,
    ) -> Result<(), FileProblem> {
        let first = words[0];
        let Some(keyword) = Keyword::named(first.text) else {
            return Err(FileProblem::UnknownKeyword {
                word: first.text.to_owned(),
                span: first.span,
            });
        };
        let shape = keyword.shape();
        let parts = Parts::of(words, keyword);
        let meaning = match parts.meaning {
            Some(span) => Some(meaning(text, span, shape, limits)?),
            None => None,
        };
        let malformed = |span: Span| FileProblem::Malformed { keyword, span };
        let power = |word: &Word<'_>| match word.text.parse::<i32>() {
            Ok(power) => Ok(Power::from(power)),
            Err(_) => Err(malformed(word.span)),
        };
        if keyword.is_level() {
            *level += LEVEL;
        }
        let (left, right) = match (keyword, parts.declared) {
            (Keyword::Infix, [_, left, right]) => (power(left)?, power(right)?),
            (Keyword::Ternary, [question, colon, left, right])
                if question.text == "?" && colon.text == ":" =>
            {
                (power(left)?, power(right)?)
            }
            (Keyword::Prefix, [_, right]) => (INFINITE, power(right)?),
            (Keyword::Postfix, [_, left]) => (power(left)?, INFINITE),
            (Keyword::Left, [_, ..]) => (*level, *level + 1),
            (Keyword::Right, [_, ..]) => (*level + 1, *level),
            (Keyword::Nonassoc, [_, ..]) => (*level, *level),
            _ => return Err(malformed(first.span.to(words[words.len() - 1].span))),
        };
        let symbols = if keyword.is_level() {
            parts.declared
        } else {
            &parts.declared[..1]
        };
        for word in symbols {
            let symbol = unquoted(word.text);
            if let Err(exceeded) = limits.check(Limit::Operators, self.operators.len() + 1) {
                return Err(FileProblem::Other(Flaw::Limit(exceeded).at(word.span)));
            }
            let operator = Operator {
                symbol: symbol.to_owned(),
                word: String::new(),
                shape,
                left,
                right,
                is_nonassoc: keyword == Keyword::Nonassoc,
                meaning: meaning.clone(),
            };
            self.add(operator).map_err(|clash| FileProblem::Symbol {
                symbol: symbol.to_owned(),
                span: word.span,
                clash,
            })?;
        }
        Ok(())
    }

    fn add(&mut self, operator: Operator) -> Result<(), Clash> {
        let symbol = &operator.symbol;
        let is_word = symbol.chars().all(|c| c.is_alphanumeric() || c == '_')
            && crate::lex::number_length(symbol) < symbol.len();
        let is_punctuation =
            !symbol.contains(|c: char| c.is_alphanumeric() || c.is_control() || "(),".contains(c));
        if !(is_word || is_punctuation) || symbol.len() > 40 {
            return Err(Clash::Spelling);
        }
        if symbol == ":" && self.conditional().is_some()
            || operator.shape == Shape::Conditional && self.roles.contains_key(":")
        {
            return Err(Clash::Colon);
        }
        let index = u16::try_from(self.operators.len()).map_err(|_| Clash::TooMany)?;
        let roles = self.roles.entry(symbol.clone()).or_default();
        let role = if operator.shape == Shape::Prefix {
            &mut roles.leading
        } else {
            &mut roles.trailing
        };
        if role.is_some() {
            return Err(Clash::Declared);
        }
        *role = Some(index);
        self.longest_symbol = self.longest_symbol.max(symbol.len());
        self.operators.push(operator);
        Ok(())
    }
}

fn unquoted(symbol: &str) -> &str {
    for quote in ['\'', '"'] {
        if let Some(rest) = symbol.strip_prefix(quote)
            && let Some(inner) = rest.strip_suffix(quote)
            && !inner.is_empty()
        {
            return inner;
        }
    }
    symbol
}

/// Reads `= EXPRESSION`, which is written with the default operators.
fn meaning(
    text: &str,
    span: Span,
    shape: Shape,
    limits: &Limits,
) -> Result<OperatorTree, FileProblem> {
    let table = OperatorTable::standard();
    let lexed = Lexed::within(&table, text, span);
    let written = algorithm::parse(Algorithm::ShuntingYard, &lexed, limits, &mut ());
    let tree = written.map_err(FileProblem::Other)?.tree;
    let is_known = |name: &str| match name {
        "a" | "pi" | "e" | "true" | "false" => true,
        "b" => matches!(shape, Shape::Infix | Shape::Prefix),
        _ => !name.starts_with(|c: char| c.is_alphabetic() || c == '_'),
    };
    for node in tree.nodes() {
        if tree.shape(node) == Shape::Atom && !is_known(tree.symbol(node)) {
            return Err(FileProblem::NoOperand {
                name: tree.symbol(node).to_owned(),
                span: tree.span(node),
            });
        }
    }
    Ok(tree)
}
