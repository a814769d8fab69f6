//! A grammar while it is being rewritten.

use super::log::{Caveat, Motive, Rewrite, RewriteLog};
use crate::base::limits::Exceeded;
use crate::base::observer::Observer;
use crate::base::text::join;
use crate::grammar::{Builder, EPSILON, Grammar, Nonterminal, Production, Symbol, show_name};
use rustc_hash::FxHashSet;

pub(super) type Side = Vec<Symbol>;

/// Symbols keep the ids that they have in the grammar.
pub(super) struct Rules<'r> {
    grammar: &'r Grammar,
    log: &'r mut RewriteLog,
    builder: Builder,
    sides: Vec<Vec<Side>>,
    /// The new nonterminals that are written after each one.
    helpers: Vec<Vec<Nonterminal>>,
    pub start: Nonterminal,
    is_changed: bool,
}

impl<'r> Rules<'r> {
    pub(super) fn new(grammar: &'r Grammar, log: &'r mut RewriteLog) -> Rules<'r> {
        let sides: Vec<Vec<Side>> = grammar
            .nonterminals()
            .map(|n| {
                grammar
                    .productions_of(n)
                    .iter()
                    .map(|&id| grammar.rhs(id).to_vec())
                    .collect()
            })
            .collect();
        Rules {
            grammar,
            log,
            builder: grammar.builder(),
            helpers: vec![Vec::new(); sides.len()],
            sides,
            start: grammar.start(),
            is_changed: false,
        }
    }

    /// All nonterminals so far, the new ones last.
    pub(super) fn nonterminals(&self) -> impl Iterator<Item = Nonterminal> + use<> {
        (0..self.sides.len()).map(Nonterminal::new)
    }

    pub(super) fn sides(&self, nonterminal: Nonterminal) -> &[Side] {
        &self.sides[nonterminal.index()]
    }

    pub(super) fn name(&self, symbol: impl Into<Symbol>) -> &str {
        self.builder.name(symbol)
    }

    pub(super) fn show(&self, symbols: &[Symbol]) -> String {
        let names = symbols
            .iter()
            .map(|&symbol| show_name(self.name(symbol), symbol.terminal().is_some()));
        if symbols.is_empty() {
            EPSILON.to_owned()
        } else {
            join(names, " ")
        }
    }

    /// A new nonterminal, written after `owner`, with the first free one of `names`.
    pub(super) fn fresh(
        &mut self,
        owner: Nonterminal,
        names: impl Fn(usize) -> String,
    ) -> Nonterminal {
        let new = self.builder.fresh_nonterminal(names);
        self.helpers[owner.index()].push(new);
        self.helpers.push(Vec::new());
        self.sides.push(Vec::new());
        new
    }

    /// `A'`, `A''`, and past three primes `A_4`.
    pub(super) fn primed(&mut self, owner: Nonterminal) -> Nonterminal {
        let stem = self.name(owner).trim_end_matches('\'').to_owned();
        self.fresh(owner, |taken| {
            if taken < 3 {
                format!("{stem}{}", "'".repeat(taken + 1))
            } else {
                format!("{stem}_{}", taken + 1)
            }
        })
    }

    /// `A1`, `A2`, ….
    pub(super) fn numbered(&mut self, owner: Nonterminal) -> Nonterminal {
        let stem = self.name(owner).trim_end_matches('\'').to_owned();
        let gap = if stem.ends_with(|c: char| c.is_ascii_digit()) {
            "_"
        } else {
            ""
        };
        self.fresh(owner, |taken| format!("{stem}{gap}{}", taken + 1))
    }

    /// Counts symbols that are about to be written.
    pub(super) fn spend(&mut self, symbols: usize) -> Result<(), Exceeded> {
        self.log.budget.spend(symbols)
    }

    pub(super) fn add_caveat(&mut self, caveat: Caveat) {
        self.log.caveats.push(caveat);
    }

    /// Gives nonterminals new right sides, as one step.
    pub(super) fn rewrite(
        &mut self,
        why: impl FnOnce(&Self) -> Motive,
        mut changes: Vec<(Nonterminal, Vec<Side>)>,
    ) -> Result<(), Exceeded> {
        for (_, sides) in &mut changes {
            let mut seen = FxHashSet::default();
            sides.retain(|side| seen.insert(side.clone()));
        }
        changes.retain(|(nonterminal, sides)| self.sides(*nonterminal) != sides);
        if changes.is_empty() {
            return Ok(());
        }
        self.spend(
            changes
                .iter()
                .flat_map(|(_, sides)| sides)
                .map(|side| side.len() + 1)
                .sum(),
        )?;
        let rule = |lhs: Nonterminal, sides: &[Side]| {
            (!sides.is_empty()).then(|| {
                format!(
                    "{} -> {}",
                    self.show(&[lhs.into()]),
                    join(sides.iter().map(|side| self.show(side)), " | ")
                )
            })
        };
        let step = self.log.steps.has_room().then(|| Rewrite {
            why: why(self),
            before: changes
                .iter()
                .filter_map(|&(lhs, _)| rule(lhs, self.sides(lhs)))
                .collect(),
            after: changes
                .iter()
                .filter_map(|(lhs, sides)| rule(*lhs, sides))
                .collect(),
        });
        self.log
            .steps
            .observe(|| step.expect("there is room for the step"));
        for (nonterminal, sides) in changes {
            self.sides[nonterminal.index()] = sides;
        }
        self.is_changed = true;
        Ok(())
    }

    /// `side` with its symbol at `position` replaced by each right side of that nonterminal.
    pub(super) fn expanded(
        &mut self,
        side: &[Symbol],
        position: usize,
    ) -> Result<Vec<Side>, Exceeded> {
        let Some(nonterminal) = side[position].nonterminal() else {
            return Ok(vec![side.to_vec()]);
        };
        self.spend(
            self.sides(nonterminal)
                .iter()
                .map(|inner| inner.len() + side.len())
                .sum(),
        )?;
        Ok(self
            .sides(nonterminal)
            .iter()
            .map(|inner| [&side[..position], inner, &side[position + 1..]].concat())
            .collect())
    }

    /// The right sides of `nonterminal`, with each leading nonterminal that `is_wanted` written
    /// out.
    pub(super) fn with_leading_expanded(
        &mut self,
        nonterminal: Nonterminal,
        is_wanted: impl Fn(Nonterminal, &[Symbol]) -> bool,
    ) -> Result<Vec<Side>, Exceeded> {
        let mut sides = Vec::new();
        for side in self.sides(nonterminal).to_vec() {
            match side.first() {
                Some(&Symbol::Nonterminal(leading)) if is_wanted(leading, &side) => {
                    sides.extend(self.expanded(&side, 0)?)
                }
                _ => sides.push(side),
            }
        }
        Ok(sides)
    }

    /// Drops the right sides that need a nonterminal which has lost all of its own.
    fn drop_dead_ends(&mut self) -> Result<(), Exceeded> {
        loop {
            let had_rules = |n: Nonterminal| {
                n.index() >= self.grammar.nonterminals().len()
                    || !self.grammar.productions_of(n).is_empty()
            };
            let is_alive = |side: &&Side| {
                side.iter()
                    .filter_map(|symbol| symbol.nonterminal())
                    .all(|n| !self.sides(n).is_empty() || !had_rules(n))
            };
            let affected = self
                .nonterminals()
                .filter(|&n| !self.sides(n).iter().all(|side| is_alive(&side)));
            let changes: Vec<_> = affected
                .map(|n| (n, self.sides(n).iter().filter(is_alive).cloned().collect()))
                .collect();
            if changes.is_empty() {
                return Ok(());
            }
            self.spend(self.sides.len() / 8)?;
            self.rewrite(|_| Motive::DeadEnd, changes)?;
        }
    }

    /// The rewritten grammar. Precedence declarations do not carry over to new rules.
    pub(super) fn finish(mut self) -> Result<Grammar, Exceeded> {
        if !self.is_changed {
            return Ok(self.grammar.clone());
        }
        self.drop_dead_ends()?;
        let mut pending: Vec<Nonterminal> = (0..self.grammar.nonterminals().len())
            .rev()
            .map(Nonterminal::new)
            .collect();
        if self.start != self.grammar.start() {
            pending.push(self.start);
        }
        while let Some(lhs) = pending.pop() {
            self.builder.productions.extend(
                self.sides[lhs.index()]
                    .drain(..)
                    .map(|rhs| Production::new(lhs, rhs)),
            );
            pending.extend(self.helpers[lhs.index()].drain(..).rev());
        }
        self.builder.declarations.levels.clear();
        Ok(self.builder.build(self.start))
    }
}
