//! Removes left recursion (Paull's algorithm; Aho, Lam, Sethi and Ullman, algorithm 4.19), within
//! each group of nonterminals that begin with each other.
//!
//! The textbook asks for a grammar without empty rules and cycles. Here they are dealt with only
//! where they get in the way: a nullable symbol that hides recursion is split into "absent" and
//! "present and not empty".

use super::log::{Motive, RewriteLog};
use super::rules::{Rules, Side};
use crate::analysis::{Recursion, Sets};
use crate::base::limits::Exceeded;
use crate::grammar::{Grammar, Nonterminal, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) fn remove(grammar: &Grammar, log: &mut RewriteLog) -> Result<Grammar, Exceeded> {
    let mut attempt = log.clone();
    let direct = substitute_and_turn(grammar, &mut attempt)?;
    if Recursion::left(&direct, &Sets::new(&direct))
        .members()
        .is_empty()
    {
        *log = attempt;
        return Ok(direct);
    }
    substitute_and_turn(&uncover(grammar, log)?, log)
}

/// Makes versions of nullable nonterminals that derive the same but for ε.
struct NonEmpty {
    nullable: FxHashSet<Nonterminal>,
    versions: FxHashMap<Nonterminal, Nonterminal>,
    unwritten: Vec<Nonterminal>,
}

impl NonEmpty {
    fn new(grammar: &Grammar, sets: &Sets) -> NonEmpty {
        NonEmpty {
            nullable: grammar
                .nonterminals()
                .filter(|&n| sets.is_nullable(n))
                .collect(),
            versions: FxHashMap::default(),
            unwritten: Vec::new(),
        }
    }

    fn is_nullable(&self, symbol: Symbol) -> bool {
        symbol
            .nonterminal()
            .is_some_and(|nonterminal| self.nullable.contains(&nonterminal))
    }

    fn version(&mut self, nonterminal: Nonterminal, rules: &mut Rules<'_>) -> Symbol {
        Symbol::from(*self.versions.entry(nonterminal).or_insert_with(|| {
            self.unwritten.push(nonterminal);
            rules.numbered(nonterminal)
        }))
    }

    /// Right sides that each begin with a symbol that cannot be empty, and derive all that `sides`
    /// do but ε.
    fn sides(&mut self, sides: &[Side], rules: &mut Rules<'_>) -> Result<Vec<Side>, Exceeded> {
        let mut solid = Vec::new();
        for side in sides {
            for (position, &symbol) in side.iter().enumerate() {
                let nullable = symbol.nonterminal().filter(|_| self.is_nullable(symbol));
                rules.spend(side.len() - position)?;
                solid.push(
                    [
                        &[nullable.map_or(symbol, |nullable| self.version(nullable, rules))],
                        &side[position + 1..],
                    ]
                    .concat(),
                );
                if nullable.is_none() {
                    break;
                }
            }
        }
        Ok(solid)
    }

    /// Writes the rules of the versions that have been asked for.
    fn write(&mut self, rules: &mut Rules<'_>) -> Result<(), Exceeded> {
        while let Some(original) = self.unwritten.pop() {
            let version = self.versions[&original];
            let own = rules.sides(original).to_vec();
            let sides = self.sides(&own, rules)?;
            rules.rewrite(
                |rules| Motive::NonEmptyVersion {
                    version: rules.name(version).to_owned(),
                    original: rules.name(original).to_owned(),
                },
                vec![(version, sides)],
            )?;
        }
        Ok(())
    }
}

/// Makes every left-recursive production begin with a symbol that cannot be empty.
fn uncover(grammar: &Grammar, log: &mut RewriteLog) -> Result<Grammar, Exceeded> {
    let sets = Sets::new(grammar);
    let mut rules = Rules::new(grammar, log);
    let mut non_empty = NonEmpty::new(grammar, &sets);
    for member in Recursion::left(grammar, &sets).members() {
        let own = rules.sides(member).to_vec();
        let sides = if sets.is_nullable(member) {
            vec![vec![non_empty.version(member, &mut rules)], Vec::new()]
        } else {
            non_empty.sides(&own, &mut rules)?
        };
        non_empty.write(&mut rules)?;
        rules.rewrite(|_| Motive::HiddenLeftRecursion, vec![(member, sides)])?;
    }
    rules.finish()
}

fn substitute_and_turn(grammar: &Grammar, log: &mut RewriteLog) -> Result<Grammar, Exceeded> {
    let sets = Sets::new(grammar);
    let mut rules = Rules::new(grammar, log);
    let mut non_empty = NonEmpty::new(grammar, &sets);
    for group in Recursion::left(grammar, &sets).groups() {
        for (index, &member) in group.iter().enumerate() {
            for &earlier in &group[..index] {
                rules.spend(rules.sides(member).len() / 8 + 1)?;
                if rules
                    .sides(member)
                    .iter()
                    .any(|side| side.first() == Some(&earlier.into()))
                {
                    let sides =
                        rules.with_leading_expanded(member, |leading, _| leading == earlier)?;
                    let why = |rules: &Rules<'_>| Motive::IndirectLeftRecursion {
                        member: rules.name(member).to_owned(),
                        through: rules.name(earlier).to_owned(),
                    };
                    rules.rewrite(why, vec![(member, sides)])?;
                }
            }
            turn(member, &mut rules, &mut non_empty)?;
        }
    }
    rules.finish()
}

/// `A -> A x | y` becomes `A -> y A'` and `A' -> x A' | ε`.
fn turn(
    member: Nonterminal,
    rules: &mut Rules<'_>,
    non_empty: &mut NonEmpty,
) -> Result<(), Exceeded> {
    let (recursive, bases): (Vec<Side>, Vec<Side>) = rules
        .sides(member)
        .iter()
        .cloned()
        .partition(|side| side.first() == Some(&member.into()));
    let mut repeated = Vec::new();
    for rest in recursive.iter().map(|side| side[1..].to_vec()) {
        // Repeating ε adds nothing, and would make the tail left-recursive.
        repeated.extend(
            if rest.iter().all(|&symbol| non_empty.is_nullable(symbol)) {
                non_empty.sides(&[rest], rules)?
            } else {
                vec![rest]
            },
        );
    }
    if bases.is_empty() || repeated.is_empty() {
        let motive = if bases.is_empty() {
            Motive::EndlessRecursion
        } else {
            Motive::DerivesItself
        };
        rules.rewrite(
            |rules| motive(rules.name(member).to_owned()),
            vec![(member, bases)],
        )?;
    } else {
        let tail = rules.primed(member);
        non_empty.nullable.insert(tail);
        let with_tail = |sides: Vec<Side>| {
            sides
                .into_iter()
                .map(|side| [&side[..], &[tail.into()]].concat())
        };
        let changes = vec![
            (member, with_tail(bases).collect()),
            (tail, with_tail(repeated).chain([Vec::new()]).collect()),
        ];
        rules.rewrite(
            |rules| Motive::ImmediateLeftRecursion {
                member: rules.name(member).to_owned(),
                tail: rules.name(tail).to_owned(),
            },
            changes,
        )?;
    }
    non_empty.write(rules)
}
