//! A grammar for pest: its rules for the nonterminals.
//!
//! With the nullable alternative last, ordered choice accepts the language of an LL(1) grammar.

use super::lexicon::Lexicon;
use super::names::{NamePool, renamed_rules};
use super::pest_tokens;
use super::problem::{ExportRefusal, ExportRemark};
use super::useful::useful_productions;
use crate::analysis::{Recursion, Sets};
use crate::base::limits::Limits;
use crate::base::text::join;
use crate::grammar::{Grammar, Symbol};
use crate::ll::LlTable;
use std::cmp::Reverse;

/// Rust's keywords, and the rules of our own. pest's built-in rules are in capitals, and ours never
/// are.
const RESERVED: &str = "abstract alignof as async await become box break const continue \
    crate do dyn else enum extern false final fn for gen if impl in let loop macro match mod \
    move mut offsetof override priv proc pub pure ref return self sizeof static struct super \
    trait true try type typeof unsafe unsized use virtual where while yield start any_name \
    name_part any_number stray_name";

pub(super) fn write(
    grammar: &Grammar,
    sets: &Sets,
    limits: &Limits,
    remarks: &mut Vec<ExportRemark>,
) -> Result<String, ExportRefusal> {
    let usefulness = useful_productions(grammar, remarks);
    let useful = grammar
        .production_ids()
        .filter(|&id| usefulness.is_useful(id));
    let reduced = grammar.with_productions(useful.map(|id| grammar.production(id).clone()));
    let reduced_sets = Sets::new(&reduced);
    let recursion = Recursion::left(&reduced, &reduced_sets);
    if let Some(cycle) = recursion
        .members()
        .first()
        .and_then(|&n| recursion.shortest(n, |_| true))
    {
        return Err(ExportRefusal::PestLeftRecursion {
            reduced: Box::new(reduced),
            cycle,
        });
    }
    let is_ll1 = LlTable::new(&reduced, &reduced_sets).is_ll1();
    if !is_ll1 {
        remarks.push(ExportRemark::PestNotLl1);
    }
    let mut names = NamePool::reserving(RESERVED);
    let rules = names.for_rules(grammar);
    remarks.extend(renamed_rules(grammar, &rules));
    let (terminals, token_rules) = pest_tokens::write(
        grammar,
        Lexicon::new(grammar, sets, limits)?,
        limits,
        &mut names,
        remarks,
    )?;

    let mut file = format!(
        "start = {{ SOI ~ {} ~ EOI }}\n\n",
        rules[grammar.start().index()]
    );
    for nonterminal in grammar.nonterminals() {
        let productions = grammar
            .productions_of(nonterminal)
            .iter()
            .filter(|&&id| usefulness.is_useful(id));
        let mut sides: Vec<&[Symbol]> = productions.map(|&id| grammar.rhs(id)).collect();
        // Where alternatives begin alike, a short one must not hide a long one.
        sides.sort_by_key(|side| {
            (
                sets.are_nullable(side),
                Reverse(if is_ll1 { 0 } else { side.len() }),
            )
        });
        if let Some(nullable) = sides.iter().position(|side| sets.are_nullable(side)) {
            // It never fails, and pest rejects what comes after it.
            sides.truncate(nullable + 1);
        }
        let sequences = sides.iter().filter(|side| !side.is_empty()).map(|side| {
            let symbols = side.iter().map(|&symbol| match symbol {
                Symbol::Terminal(terminal) => &terminals[terminal.index()],
                Symbol::Nonterminal(nonterminal) => &rules[nonterminal.index()],
            });
            join(symbols, " ~ ")
        });
        let body = match &sides[..] {
            [] => continue,
            [[]] => "\"\"".to_owned(),
            [.., []] => format!("({})?", join(sequences, " | ")),
            _ => join(sequences, " | "),
        };
        file += &format!("{} = {{ {body} }}\n", rules[nonterminal.index()]);
    }
    Ok(format!("{file}\n{token_rules}"))
}
