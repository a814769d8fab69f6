//! A JFLAP file: a capital for each variable, and one other character for each terminal.

use super::names::{is_visible, renaming_remark};
use super::problem::{ExportRefusal, ExportRemark, Renaming};
use crate::grammar::{Grammar, Symbol};

const VARIABLES: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const SPARE_TERMINALS: &str = "abcdefghijklmnopqrstuvwxyz0123456789#%&*+,-./:;<=>?@^_~()[]{}";

pub(super) fn write(
    grammar: &Grammar,
    remarks: &mut Vec<ExportRemark>,
) -> Result<String, ExportRefusal> {
    let variable_names: Vec<&str> = grammar.nonterminals().map(|n| grammar.name(n)).collect();
    let variables = letters(&variable_names, VARIABLES, |c| c.is_ascii_uppercase())
        .ok_or(ExportRefusal::JflapTooManyVariables)?;
    let terminal_names: Vec<&str> = grammar.terminals().map(|t| grammar.text(t)).collect();
    let is_terminal = |c: char| {
        is_visible(c)
            && !c.is_uppercase()
            && !c.is_whitespace()
            && !"λε$".contains(c)
            && c.len_utf16() == 1
    };
    let terminals = letters(&terminal_names, SPARE_TERMINALS, is_terminal)
        .ok_or(ExportRefusal::JflapTooManyTerminals)?;
    let letter = |symbol: Symbol| match symbol {
        Symbol::Terminal(terminal) => terminals[terminal.index()],
        Symbol::Nonterminal(nonterminal) => variables[nonterminal.index()],
    };
    let symbols = grammar
        .nonterminals()
        .map(Symbol::from)
        .chain(grammar.terminals().map(Symbol::from));
    let renamed = symbols.filter(|&symbol| grammar.name(symbol) != letter(symbol).to_string());
    remarks.extend(renaming_remark(renamed.map(|symbol| Renaming {
        symbol,
        new_name: letter(symbol).to_string(),
    })));
    if !grammar.declarations().tokens.is_empty() || !grammar.declarations().aliases.is_empty() {
        remarks.push(ExportRemark::JflapTokensLeftOut);
    }

    // JFLAP starts from the left side of the first production.
    let mut productions: Vec<_> = grammar.productions().iter().collect();
    if productions
        .first()
        .is_some_and(|first| first.lhs != grammar.start())
    {
        productions.sort_by_key(|production| production.lhs != grammar.start());
    }
    if productions
        .first()
        .is_none_or(|first| first.lhs != grammar.start())
    {
        return Err(ExportRefusal::JflapNoStartRule);
    }
    let mut file = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n\
         <structure>\n  <type>grammar</type>\n"
        .to_owned();
    for production in productions {
        let right: String = production.rhs.iter().copied().map(letter).collect();
        let right = right
            .replace('&', "&amp;")
            .replace('<', "&lt;")
            .replace('>', "&gt;");
        let left = letter(production.lhs.into());
        file += &format!("  <production><left>{left}</left><right>{right}</right></production>\n");
    }
    Ok(file + "</structure>\n")
}

/// A character for each name: the name itself, else its initial, else a spare one.
fn letters(names: &[&str], spare: &str, is_allowed: impl Fn(char) -> bool) -> Option<Vec<char>> {
    let mut chosen: Vec<Option<char>> = names
        .iter()
        .map(|name| name.parse().ok().filter(|&c| is_allowed(c)))
        .collect();
    for takes_spare in [false, true] {
        for (index, name) in names.iter().enumerate() {
            if chosen[index].is_none() {
                let initials = name
                    .chars()
                    .take(1)
                    .flat_map(|c| [c.to_ascii_lowercase(), c.to_ascii_uppercase()]);
                let mut candidates = initials.chain(spare.chars().filter(|_| takes_spare));
                chosen[index] = candidates.find(|&c| is_allowed(c) && !chosen.contains(&Some(c)));
            }
        }
    }
    chosen.into_iter().collect()
}
