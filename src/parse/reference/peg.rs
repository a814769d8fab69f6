//! An LL(1) grammar as a PEG for pest's virtual machine.
//!
//! With the nullable alternative last, ordered choice accepts the same language as an LL(1) grammar
//! (Mascarenhas, Medeiros and Ierusalimschy, 2014). So the PEG needs none of our FIRST and FOLLOW
//! sets, and a mistake in them cannot hide. Each token is one character, and each production a rule.

use super::{TooDeep, verdict};
use crate::analysis::{Sets, Usefulness};
use crate::grammar::{Grammar, ProductionId, Symbol, Terminal};
use crate::parse::{ParseTree, Tokens};
use pest_meta::ast::RuleType;
use pest_meta::optimizer::{OptimizedExpr, OptimizedRule};

fn character(terminal: Terminal) -> char {
    char::from_u32(0x10000 + terminal.index() as u32).unwrap_or('?')
}

fn symbol(symbol: Symbol) -> OptimizedExpr {
    match symbol {
        Symbol::Terminal(terminal) => OptimizedExpr::Str(character(terminal).into()),
        Symbol::Nonterminal(nonterminal) => {
            OptimizedExpr::Ident(format!("n{}", nonterminal.index()))
        }
    }
}

/// Joins as a balanced tree, since pest recurses over its expressions.
fn combine(
    mut parts: Vec<OptimizedExpr>,
    join: fn(Box<OptimizedExpr>, Box<OptimizedExpr>) -> OptimizedExpr,
) -> Option<OptimizedExpr> {
    if parts.len() < 2 {
        return parts.pop();
    }
    let right = parts.split_off(parts.len() / 2);
    Some(join(
        Box::new(combine(parts, join)?),
        Box::new(combine(right, join)?),
    ))
}

pub(super) fn compile(grammar: &Grammar, sets: &Sets) -> pest_vm::Vm {
    let usefulness = Usefulness::new(grammar);
    let whole = OptimizedExpr::Seq(
        Box::new(symbol(grammar.start().into())),
        Box::new(symbol(grammar.end_marker().into())),
    );
    let mut rules = vec![OptimizedRule {
        name: "input".into(),
        ty: RuleType::Silent,
        expr: whole,
    }];
    for nonterminal in grammar.nonterminals() {
        let mut productions: Vec<ProductionId> = grammar
            .productions_of(nonterminal)
            .iter()
            .copied()
            .filter(|&id| usefulness.is_useful(id))
            .collect();
        productions.sort_by_key(|&id| sets.are_nullable(grammar.rhs(id)));
        for &id in &productions {
            let sequence = combine(
                grammar.rhs(id).iter().copied().map(symbol).collect(),
                OptimizedExpr::Seq,
            );
            rules.push(OptimizedRule {
                name: id.index().to_string(),
                ty: RuleType::Normal,
                expr: sequence.unwrap_or(OptimizedExpr::Str(String::new())),
            });
        }
        let choice = combine(
            productions
                .iter()
                .map(|id| OptimizedExpr::Ident(id.index().to_string()))
                .collect(),
            OptimizedExpr::Choice,
        );
        let never = OptimizedExpr::Str("!".into());
        rules.push(OptimizedRule {
            name: format!("n{}", nonterminal.index()),
            ty: RuleType::Silent,
            expr: choice.unwrap_or(never),
        });
    }
    pest_vm::Vm::new(rules)
}

pub(super) fn parse_tree(
    grammar: &Grammar,
    vm: &pest_vm::Vm,
    tokens: &Tokens<'_>,
) -> Result<Option<ParseTree>, TooDeep> {
    let input: String = tokens.terminals.iter().copied().map(character).collect();
    Ok(verdict(vm.parse("input", &input))?.map(|pairs| {
        ParseTree::from_derivation(
            grammar,
            pairs
                .flatten()
                .filter_map(|pair| pair.as_rule().parse().ok())
                .map(ProductionId::new),
        )
    }))
}
