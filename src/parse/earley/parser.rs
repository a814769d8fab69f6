//! A parser for one grammar, which serves any number of inputs.

use super::chart::{Chart, Prepared, Shortcuts};
use super::empty::Empty;
use super::leo::{Leo, Pass};
use super::set::EarleyStep;
use crate::analysis::Sets;
use crate::base::limits::{Budget, Exceeded};
use crate::base::observer::Observer;
use crate::grammar::{Grammar, Terminal};
use crate::lr::Items;
use crate::parse::error::SyntaxError;
use crate::parse::forest::Forest;

pub(crate) struct Earley<'g> {
    prepared: Prepared<'g>,
    /// How long Leo's shortcut is put off. It changes only the time that a parse takes.
    pub(super) patience: usize,
}

impl<'g> Earley<'g> {
    pub(crate) fn new(grammar: &'g Grammar) -> Earley<'g> {
        let items = Items::new(grammar);
        let prepared = Prepared {
            empty: Empty::new(&items),
            sets: Sets::new(grammar),
            items,
        };
        Earley {
            prepared,
            patience: 2,
        }
    }

    pub(crate) fn grammar(&self) -> &'g Grammar {
        self.prepared.items.grammar
    }

    /// All trees of `input`, which ends with the end marker.
    pub(crate) fn parse(
        &self,
        input: &[Terminal],
        budget: &mut Budget,
    ) -> Result<Result<Forest, SyntaxError>, Exceeded> {
        let whole_budget = budget.clone();
        let mut leo = Leo::new(Pass::First(Vec::new()), self.patience, input.len());
        loop {
            let mut nobody = ();
            let chart = Chart::new(&self.prepared, leo, budget, &mut nobody);
            let (forest, used) = match chart.run(input, Shortcuts::On)? {
                Ok(accepted) => accepted,
                Err(error) => return Ok(Err(error)),
            };
            let Some(second) = used.next_pass(&forest) else {
                return Ok(Ok(forest));
            };
            leo = Leo::new(second, 0, input.len());
            // The first forest is freed, so the budget bounds the memory as before.
            *budget = whole_budget.clone();
        }
    }

    /// The same with no shortcut, so that the observer sees the textbook's chart.
    pub(crate) fn trace(
        &self,
        input: &[Terminal],
        budget: &mut Budget,
        observer: &mut impl Observer<EarleyStep>,
    ) -> Result<Result<Forest, SyntaxError>, Exceeded> {
        let leo = Leo::new(Pass::First(Vec::new()), self.patience, input.len());
        let chart = Chart::new(&self.prepared, leo, budget, observer);
        Ok(chart.run(input, Shortcuts::Off)?.map(|(forest, _)| forest))
    }
}
