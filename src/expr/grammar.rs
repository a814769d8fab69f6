//! An unambiguous grammar whose trees are the precedence-correct ones, for any binding powers.
//!
//! A nonterminal stands for the operands that can lie between two given operators: the one before
//! bounds the left weight, and the one after bounds the right weight. Pairs of bounds that allow
//! the same trees share a nonterminal, so ordinary precedence levels give the textbook's grammar.

use super::operators::{Operator, OperatorTable, Taker};
use super::tree::Shape;
use crate::base::limits::{Exceeded, Limit, Limits};
use crate::grammar::{Builder, Grammar, Production, Symbol};
use indexmap::IndexSet;

/// An operator at the root, by its index, and the nonterminals of its operands.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Alternative {
    operator: usize,
    left: Option<usize>,
    right: Option<usize>,
}

/// The different bounds on one edge of an operand.
struct Bounds {
    /// For each bound, which operators may stand on that edge. The first allows all.
    allowed: Vec<Vec<bool>>,
    /// The bound that each operator sets as the operand's neighbour.
    set_by: Vec<usize>,
}

impl Bounds {
    fn new(operators: &[Operator], allows: impl Fn(&Operator, &Operator) -> bool) -> Bounds {
        let bound_of = |neighbour: &Operator| -> Vec<bool> {
            operators
                .iter()
                .map(|operator| allows(neighbour, operator))
                .collect()
        };
        let forbidden = |bound: &[bool]| bound.iter().filter(|&&is_allowed| !is_allowed).count();
        let mut allowed: Vec<Vec<bool>> = operators.iter().map(bound_of).collect();
        allowed.push(vec![true; operators.len()]);
        allowed.sort_by_cached_key(|bound| (forbidden(bound), bound.clone()));
        allowed.dedup();
        let index = |own: Vec<bool>| allowed.iter().position(|bound| *bound == own).unwrap_or(0);
        let set_by = operators.iter().map(bound_of).map(index).collect();
        Bounds { allowed, set_by }
    }
}

/// The alternatives for each pair of bounds that can occur. The first pair allows everything.
fn alternatives(table: &OperatorTable, limits: &Limits) -> Result<Vec<Vec<Alternative>>, Exceeded> {
    let operators = &table.operators;
    let lefts = Bounds::new(operators, |before, operator| {
        !operator.shape.is_open_left() || before.against(operator) == Taker::Right
    });
    let rights = Bounds::new(operators, |next, operator| {
        !operator.shape.is_open_right() || operator.against(next) == Taker::Left
    });
    let mut pairs = IndexSet::from([(0, 0)]);
    let mut rules = Vec::new();
    let mut size = 0;
    while let Some(&(left, right)) = pairs.get_index(rules.len()) {
        let mut number = |pair: (usize, usize)| {
            let (number, _) = pairs.insert_full(pair);
            number
        };
        let mut rule = Vec::new();
        for (operator, Operator { shape, .. }) in operators.iter().enumerate() {
            if lefts.allowed[left][operator] && rights.allowed[right][operator] {
                rule.push(Alternative {
                    operator,
                    left: shape
                        .is_open_left()
                        .then(|| number((left, rights.set_by[operator]))),
                    right: shape
                        .is_open_right()
                        .then(|| number((lefts.set_by[operator], right))),
                });
            }
        }
        size += 4 * (rule.len() + 1);
        limits.check(Limit::GrammarSize, size)?;
        rules.push(rule);
    }
    Ok(rules)
}

/// Merges the rules that have the same trees, as one minimises an automaton. The first stays first.
fn merged(rules: &[Vec<Alternative>]) -> Vec<Vec<Alternative>> {
    let mut classes = vec![0; rules.len()];
    let mut count = 1;
    loop {
        let by_class = |alternative: &Alternative| Alternative {
            operator: alternative.operator,
            left: alternative.left.map(|rule| classes[rule]),
            right: alternative.right.map(|rule| classes[rule]),
        };
        let mut different: IndexSet<Vec<Alternative>> = IndexSet::new();
        let mut refined = Vec::new();
        for rule in rules {
            let (class, _) = different.insert_full(rule.iter().map(by_class).collect());
            refined.push(class);
        }
        if different.len() == count {
            return different.into_iter().collect();
        }
        classes = refined;
        count = different.len();
    }
}

pub(crate) fn unambiguous_grammar(
    table: &OperatorTable,
    limits: &Limits,
) -> Result<Grammar, Exceeded> {
    let rules = merged(&alternatives(table, limits)?);
    let mut builder = Builder::default();
    let terminals: Vec<Symbol> = table
        .operators
        .iter()
        .map(|operator| builder.terminal(&operator.symbol).into())
        .collect();
    let [open, close, colon, number, name] =
        ["(", ")", ":", "num", "id"].map(|text| Symbol::from(builder.terminal(text)));
    let mut fresh =
        |stem: String| builder.fresh_nonterminal(|primes| format!("{stem}{}", "'".repeat(primes)));
    let atom = fresh("Atom".to_owned());
    let mut nonterminals = vec![fresh("E".to_owned())];
    let mut numbered = 0;
    for rule in &rules[1..] {
        numbered += usize::from(!rule.is_empty());
        nonterminals.push(if rule.is_empty() {
            atom
        } else {
            fresh(format!("E{numbered}"))
        });
    }
    let start = nonterminals[0];
    for (rule, &lhs) in rules
        .iter()
        .zip(&nonterminals)
        .filter(|(_, lhs)| **lhs != atom)
    {
        // A rule that has all the alternatives of a smaller one refers to that, as in `E -> E + T |
        // T`.
        let is_part = |other: &[Alternative]| {
            other.len() < rule.len()
                && other
                    .iter()
                    .all(|alternative| rule.binary_search(alternative).is_ok())
        };
        let part = (0..rules.len())
            .filter(|&n| is_part(&rules[n]))
            .max_by_key(|&n| rules[n].len());
        let is_own = |own: &&Alternative| part.is_none_or(|n| rules[n].binary_search(own).is_err());
        for alternative in rule.iter().filter(is_own) {
            let operand = |rule: usize| Symbol::from(nonterminals[rule]);
            let mut rhs = Vec::from_iter(alternative.left.map(operand));
            rhs.push(terminals[alternative.operator]);
            if table.operators[alternative.operator].shape == Shape::Conditional {
                rhs.extend([start.into(), colon]);
            }
            rhs.extend(alternative.right.map(operand));
            builder.productions.push(Production::new(lhs, rhs));
        }
        builder.productions.push(Production::new(
            lhs,
            vec![part.map_or(atom, |n| nonterminals[n]).into()],
        ));
    }
    builder.productions.extend(
        [vec![number], vec![name], vec![open, start.into(), close]]
            .map(|rhs| Production::new(atom, rhs)),
    );
    Ok(builder.build(start))
}
