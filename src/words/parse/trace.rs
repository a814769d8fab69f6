//! Tokens, stacks and actions, as the steps of a trace show them.

use crate::base::observer::StackTop;
use crate::base::text::join;
use crate::grammar::{Grammar, Symbol, quote};
use crate::lex::Tokens;
use crate::lr::Action;
use crate::parse::{DescentAction, DescentStep, LlAction, LlStep, LrAction, LrStep};

/// A token as `+`, or as `num:12` where the word differs from the terminal that it was read as.
pub(crate) fn show_token(grammar: &Grammar, tokens: &Tokens<'_>, position: usize) -> String {
    let terminal = tokens.terminals[position];
    let lexeme = tokens.lexeme(position);
    let word = || show_lexeme(lexeme);
    if tokens.is_stray(position) {
        word()
    } else if position == tokens.end() || grammar.text(terminal) == lexeme {
        grammar.show(terminal).into_owned()
    } else {
        format!("{}:{}", grammar.show(terminal), word())
    }
}

/// A token's text, in quotes if some of it could not be seen.
pub(crate) fn show_lexeme(lexeme: &str) -> String {
    if lexeme.contains(char::is_control) || lexeme.trim() != lexeme {
        quote(lexeme)
    } else {
        lexeme.to_owned()
    }
}

/// The rest of `total` tokens. Without a bound, the trace of a long input would be quadratic.
pub(crate) fn input(total: usize, position: usize, show: impl Fn(usize) -> String) -> String {
    const SHOWN: usize = 200;
    let mut words: Vec<String> = (position..total).take(SHOWN).map(show).collect();
    if total > position + SHOWN {
        words.push("…".to_owned());
    }
    join(words, " ")
}

/// A line of a call trace. Past some depth the number stands in for the indentation.
pub(crate) fn indented(depth: usize, text: &str) -> String {
    const DEEPEST: usize = 16;
    if depth > DEEPEST {
        format!(
            "{:>width$} {text}",
            format!("[{depth}]"),
            width = 2 * DEEPEST
        )
    } else {
        format!("{}{text}", "  ".repeat(depth))
    }
}

/// The entries that `show` has something to say about.
pub(crate) fn stack<T>(stack: &StackTop<T>, show: impl Fn(&T) -> Option<String>) -> String {
    let shown = StackTop {
        items: stack.items.iter().filter_map(show).collect(),
        is_cut: stack.is_cut,
    };
    shown.to_string()
}

pub(crate) fn lr_action(grammar: &Grammar, tokens: &Tokens<'_>, step: &LrStep) -> String {
    match &step.action {
        LrAction::Table(Action::Accept) => "accept".to_owned(),
        LrAction::Table(Action::Shift(state)) => format!("shift {state}"),
        LrAction::Table(Action::Reduce(production)) => {
            format!("reduce {}", grammar.show_numbered(*production))
        }
        LrAction::Reject => "reject".to_owned(),
        LrAction::Error { undone, repair } => {
            let mut parts = vec!["error".to_owned()];
            parts.extend(repair.iter().map(|edit| edit.describe(grammar, tokens)));
            if *undone > 0 && !repair.is_empty() {
                parts.push("resume from the last shift".to_owned());
            }
            parts.join("; ")
        }
    }
}

pub(crate) fn ll_action(grammar: &Grammar, tokens: &Tokens<'_>, step: &LlStep) -> String {
    let token = show_token(grammar, tokens, step.position);
    let bottom = Symbol::from(grammar.end_marker());
    let top = step.stack.items.last().copied().unwrap_or(bottom);
    match step.action {
        LlAction::Predict(production) => grammar.show_numbered(production),
        LlAction::Match => format!("match {token}"),
        LlAction::Accept => "accept".to_owned(),
        LlAction::Reject => "reject".to_owned(),
        LlAction::Error { undone: 0 } => mismatch(grammar, top, &token),
        LlAction::Error { .. } => mismatch(grammar, top, &token) + "; resume from the last match",
        LlAction::Skip => format!("recover: skip {token}"),
        LlAction::Pop => format!("recover: pop {}", grammar.show(top)),
    }
}

/// The action, indented by the depth of its call.
pub(crate) fn descent_action(grammar: &Grammar, tokens: &Tokens<'_>, step: &DescentStep) -> String {
    let token = show_token(grammar, tokens, step.position);
    let mut depth = step.depth;
    let action = match step.action {
        DescentAction::Call(production) => format!(
            "{}(): {}",
            grammar.show(grammar.lhs(production)),
            grammar.show_production(production)
        ),
        DescentAction::Match => format!("match {token}"),
        DescentAction::Return(nonterminal) => {
            depth -= 1;
            format!("{} returns", grammar.show(nonterminal))
        }
        DescentAction::Fail(symbol) => mismatch(grammar, symbol, &token),
    };
    indented(depth, &action)
}

/// The error of a top-down parser that expects `symbol` and finds `token`.
fn mismatch(grammar: &Grammar, symbol: Symbol, token: &str) -> String {
    let name = grammar.show(symbol);
    match symbol {
        Symbol::Terminal(_) => format!("error: expected {name}, found {token}"),
        Symbol::Nonterminal(_) => format!("error: no production of {name} for {token}"),
    }
}
