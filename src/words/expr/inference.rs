//! Why an input of a grammar has no operator tree.

use crate::base::diagnostic::Span;
use crate::expr::NoExpression;
use crate::grammar::Grammar;
use crate::lex::Tokens;
use crate::words::code;

impl NoExpression {
    /// A lower-case clause, to follow "this input has no prefix or postfix form: ".
    pub(crate) fn describe(&self, grammar: &Grammar, tokens: &Tokens<'_>) -> String {
        let word = |span: Span| code(&tokens.text[span.range()]);
        match *self {
            NoExpression::Empty => "it is empty".to_owned(),
            NoExpression::NoOperator => "it has no operator".to_owned(),
            NoExpression::SideBySide { left, right } => format!(
                "{} and {} stand side by side, and no operator joins them",
                word(left),
                word(right)
            ),
            NoExpression::SeveralStatements => {
                "it is a sequence of statements, not one expression".to_owned()
            }
            NoExpression::List(comma) => {
                format!("{} separates the items of a list", word(comma))
            }
            NoExpression::Keyword(keyword) => {
                format!("{} is a keyword, not an operator", word(keyword))
            }
            NoExpression::Statement {
                keyword,
                expression,
            } => format!(
                "{} is a keyword, not an operator; for the forms of the expression after it, \
                 parse that alone with {}",
                word(keyword),
                start_flag(grammar.name(expression))
            ),
            NoExpression::NotAnOperator(other) => {
                format!("{} is neither an operand nor an operator here", word(other))
            }
            NoExpression::NotAGroup(open) => {
                format!("{} opens a list or a block, not one operand", word(open))
            }
            NoExpression::MissingOperand(operator) => {
                format!(
                    "{} is no operator here: one side has no operand",
                    word(operator)
                )
            }
            NoExpression::OneProduction { first, second } => format!(
                "{} and {} are parts of one production, so neither is applied first",
                word(first),
                word(second)
            ),
        }
    }
}

fn start_flag(name: &str) -> String {
    if name
        .chars()
        .all(|c| c.is_alphanumeric() || "-_".contains(c))
    {
        code(&format!("--start {name}"))
    } else {
        code(&format!("--start \"{name}\""))
    }
}
