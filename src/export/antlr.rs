//! A combined grammar for ANTLR 4: its parser rules, and precedence as their order.

use super::antlr_order::{Alternative, Order, arrange};
use super::antlr_tokens;
use super::lexicon::Lexicon;
use super::names::{NamePool, is_identifier, renamed_rules};
use super::problem::{ExportRefusal, ExportRemark};
use super::useful::useful_productions;
use crate::analysis::{Recursion, Sets};
use crate::base::limits::Limits;
use crate::base::text::join;
use crate::grammar::{Grammar, Production, ProductionId, Symbol};
use crate::lr::Operator;

/// The words of ANTLR and of Java, and the methods that a generated parser inherits.
const RESERVED: &str = "catch channels finally fragment grammar import lexer locals mode \
    options parser returns rule throws tokens tree abstract assert boolean break byte case char \
    class const continue default do double else enum extends false final float for goto if \
    implements instanceof int interface long native new null package private protected public \
    return short static strictfp super switch synchronized this throw transient true try void \
    volatile while yield accept action clone consume depth equals finalize match notify precpred \
    reset sempred wait";

/// Whether an ANTLR grammar can be called that.
pub(crate) fn is_antlr_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_uppercase()) && is_identifier(name)
}

pub(super) fn write(
    grammar: &Grammar,
    sets: &Sets,
    name: &str,
    limits: &Limits,
    remarks: &mut Vec<ExportRemark>,
) -> Result<String, ExportRefusal> {
    if !is_antlr_name(name) {
        return Err(ExportRefusal::AntlrName(name.to_owned()));
    }
    let usefulness = useful_productions(grammar, remarks);
    let useful: Vec<ProductionId> = grammar
        .production_ids()
        .filter(|&id| usefulness.is_useful(id))
        .collect();
    refuse_other_left_recursion(grammar, sets, &useful)?;
    let mut names = NamePool::reserving(RESERVED);
    let entry = names.fresh("start");
    let rules = names.for_rules(grammar);
    remarks.extend(renamed_rules(grammar, &rules));
    let (terminals, token_rules) = antlr_tokens::write(
        grammar,
        &useful,
        &Lexicon::new(grammar, sets, limits)?,
        remarks,
    )?;
    let spell = |symbol: Symbol| match symbol {
        Symbol::Terminal(terminal) => &terminals[terminal.index()],
        Symbol::Nonterminal(nonterminal) => &rules[nonterminal.index()],
    };

    let mut file = format!("// Save this file as {name}.g4.\ngrammar {name};\n\n");
    file += &format!("{entry} : {} EOF ;\n", spell(grammar.start().into()));
    let operators = Operator::all(grammar, sets);
    let mut ordered = Vec::new();
    for nonterminal in grammar.nonterminals() {
        let mut productions = grammar.productions_of(nonterminal).to_vec();
        productions.retain(|&id| usefulness.is_useful(id));
        let Order {
            alternatives,
            is_exact,
        } = arrange(grammar, &productions, &operators);
        if !is_exact {
            remarks.push(ExportRemark::AntlrRanksByOrder(nonterminal));
        }
        let operator = |id: &ProductionId| &operators[id.index()];
        if productions.iter().any(|id| operator(id).is_open_left) {
            productions.retain(|id| operator(id).is_open_left || operator(id).is_open_right);
            ordered.extend(productions);
        }
        let written = alternatives.iter().map(|alternative| {
            write_alternative(grammar, alternative, |symbol| spell(symbol).clone())
        });
        if !alternatives.is_empty() {
            file += &format!(
                "\n{}\n  : {}\n  ;\n",
                spell(nonterminal.into()),
                join(written, "\n  | ")
            );
        }
    }
    let is_lost = |name: &&str| {
        let mut users = useful
            .iter()
            .filter(|&&id| grammar.precedence_name(id) == Some(name));
        users.any(|id| !ordered.contains(id))
    };
    let declared = grammar.declarations().precedences().map(|(name, _)| name);
    let lost: Vec<String> = declared.filter(is_lost).map(str::to_owned).collect();
    if !lost.is_empty() && !grammar.is_ordered() {
        remarks.push(ExportRemark::AntlrPrecedenceLeftOut(lost));
    }
    Ok(format!("{file}\n{token_rules}"))
}

/// ANTLR takes only `A -> A α`, with an α that cannot be empty.
fn refuse_other_left_recursion(
    grammar: &Grammar,
    sets: &Sets,
    useful: &[ProductionId],
) -> Result<(), ExportRefusal> {
    let mut remaining = Vec::new();
    for &id in useful {
        let production = grammar.production(id);
        match production.rhs.strip_prefix(&[production.lhs.into()]) {
            Some(rest) if sets.are_nullable(rest) => {
                return Err(ExportRefusal::AntlrEmptyRecursion(id));
            }
            Some(rest) if sets.is_nullable(production.lhs) => {
                remaining.push(Production::new(production.lhs, rest.to_vec()));
            }
            Some(_) => {}
            None => remaining.push(production.clone()),
        }
    }
    let remaining = grammar.with_productions(remaining);
    let members = Recursion::left(&remaining, &Sets::new(&remaining)).members();
    if members.is_empty() {
        return Ok(());
    }
    let names = members.iter().map(|&n| remaining.show(n).into_owned());
    Err(ExportRefusal::AntlrLeftRecursion(names.collect()))
}

fn write_alternative(
    grammar: &Grammar,
    alternative: &Alternative<'_>,
    spell: impl Fn(Symbol) -> String,
) -> String {
    let spell_all = |symbols: &[Symbol]| join(symbols.iter().copied().map(&spell), " ");
    let first = grammar.rhs(alternative.productions[0]);
    let left = usize::from(alternative.operator.is_open_left);
    let right = usize::from(alternative.operator.is_open_right);
    let middle = |&id: &ProductionId| {
        let rhs = grammar.rhs(id);
        spell_all(&rhs[left..rhs.len() - right])
    };
    let middle = match &alternative.productions[..] {
        [only] => middle(only),
        several => format!("({})", join(several.iter().map(middle), " | ")),
    };
    let mut last = spell_all(&first[first.len() - right..]);
    if alternative.is_greedy {
        last = format!("({last})");
    }
    let option = if alternative.groups_right {
        "<assoc=right>"
    } else {
        ""
    };
    let parts = [option.to_owned(), spell_all(&first[..left]), middle, last];
    match join(parts.iter().filter(|part| !part.is_empty()), " ") {
        body if body.is_empty() => "/* empty */".to_owned(),
        body => body,
    }
}
