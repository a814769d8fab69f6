//! A combined grammar for ANTLR 4: its parser rules, and precedence as their order.

use super::antlr_tokens;
use super::lexicon::Lexicon;
use super::names::{NamePool, is_identifier, renamed_rules};
use super::problem::{ExportRefusal, ExportRemark};
use super::useful::useful_productions;
use crate::analysis::{Recursion, Sets};
use crate::base::text::join;
use crate::grammar::{Associativity, Grammar, Precedence, Production, ProductionId, Symbol};
use std::cmp::Reverse;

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
    let (terminals, token_rules) =
        antlr_tokens::write(grammar, &useful, &Lexicon::new(grammar, sets)?, remarks)?;
    let spell = |symbol: Symbol| match symbol {
        Symbol::Terminal(terminal) => &terminals[terminal.index()],
        Symbol::Nonterminal(nonterminal) => &rules[nonterminal.index()],
    };

    let mut file = format!("// Save this file as {name}.g4.\ngrammar {name};\n\n");
    file += &format!("{entry} : {} EOF ;\n", spell(grammar.start().into()));
    let mut ordered = Vec::new();
    for nonterminal in grammar.nonterminals() {
        let productions = grammar
            .productions_of(nonterminal)
            .iter()
            .copied()
            .filter(|&id| usefulness.is_useful(id));
        let mut alternatives: Vec<AntlrAlternative> = productions
            .map(|id| AntlrAlternative::new(grammar, id))
            .collect();
        if alternatives
            .iter()
            .any(|alternative| alternative.is_open_left)
        {
            alternatives = by_precedence(alternatives);
            if !keeps_precedence(&alternatives) {
                remarks.push(ExportRemark::AntlrRanksByOrder(nonterminal));
            }
            let operators = alternatives
                .iter()
                .filter(|alternative| alternative.is_operator());
            ordered.extend(
                operators
                    .flat_map(|operator| &operator.productions)
                    .copied(),
            );
        }
        let written = alternatives.iter().map(|alternative| {
            let places = alternative.places.iter().map(|choices| match choices[..] {
                [symbol] => spell(symbol).clone(),
                _ => format!("({})", join(choices.iter().copied().map(spell), " | ")),
            });
            match join(places, " ") {
                body if body.is_empty() => "/* empty */".to_owned(),
                body if alternative.is_infix() && alternative.groups_right() => {
                    format!("<assoc=right> {body}")
                }
                body => body,
            }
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
    if !lost.is_empty() {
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

/// One production, or several operators of one level.
struct AntlrAlternative {
    productions: Vec<ProductionId>,
    /// The symbols that may stand at each place.
    places: Vec<Vec<Symbol>>,
    is_open_left: bool,
    is_open_right: bool,
    precedence: Option<Precedence>,
}

impl AntlrAlternative {
    fn new(grammar: &Grammar, id: ProductionId) -> AntlrAlternative {
        let own = Symbol::from(grammar.lhs(id));
        let rhs = grammar.rhs(id);
        AntlrAlternative {
            productions: vec![id],
            places: rhs.iter().map(|&symbol| vec![symbol]).collect(),
            is_open_left: rhs.first() == Some(&own),
            is_open_right: rhs.last() == Some(&own),
            precedence: grammar
                .precedence_name(id)
                .and_then(|name| grammar.declarations().precedence(name)),
        }
    }

    fn is_operator(&self) -> bool {
        self.is_open_left || self.is_open_right
    }

    fn is_infix(&self) -> bool {
        self.is_open_left && self.is_open_right
    }

    fn groups_right(&self) -> bool {
        self.precedence
            .is_some_and(|precedence| precedence.associativity == Associativity::Right)
    }

    /// Takes in an operator of the same level that differs in one terminal, if `other` is that.
    fn absorb(&mut self, other: &AntlrAlternative) -> bool {
        let is_peer =
            self.is_operator() && self.precedence.is_some() && self.precedence == other.precedence;
        if !is_peer || self.places.len() != other.places.len() {
            return false;
        }
        let differing: Vec<usize> = (0..self.places.len())
            .filter(|&at| self.places[at] != other.places[at])
            .collect();
        let [at] = differing[..] else { return false };
        let are_terminals = self.places[at][0]
            .terminal()
            .and(other.places[at][0].terminal())
            .is_some();
        if are_terminals {
            self.places[at].extend(&other.places[at]);
            self.productions.extend(&other.productions);
        }
        are_terminals
    }
}

/// An earlier alternative binds more tightly.
fn by_precedence(alternatives: Vec<AntlrAlternative>) -> Vec<AntlrAlternative> {
    let mut merged: Vec<AntlrAlternative> = Vec::new();
    for alternative in alternatives {
        if !merged
            .iter_mut()
            .any(|earlier| earlier.absorb(&alternative))
        {
            merged.push(alternative);
        }
    }
    merged.sort_by_key(|alternative| {
        let precedence = alternative.precedence.filter(|_| alternative.is_operator());
        // Within a level, %left makes `- a - b` mean `(- a) - b`.
        Reverse(precedence.map(|p| {
            (
                p.level,
                alternative.is_open_left == alternative.groups_right(),
            )
        }))
    });
    merged
}

fn keeps_precedence(alternatives: &[AntlrAlternative]) -> bool {
    let operators = || {
        alternatives
            .iter()
            .filter(|alternative| alternative.is_operator())
    };
    let is_ranked = |operator: &AntlrAlternative| {
        operator.precedence.is_some_and(|precedence| {
            let peers = || operators().filter(|other| other.precedence == Some(precedence));
            match precedence.associativity {
                Associativity::Left | Associativity::Right => {
                    !operator.is_infix() || peers().filter(|peer| peer.is_open_left).count() == 1
                }
                _ => !operator.is_infix() && peers().count() == 1,
            }
        })
    };
    !operators().any(|operator| operator.is_open_right) || operators().all(is_ranked)
}
