//! Sends each job to the kind that does it.

use super::{
    ambiguity, classify, derivation, expressions, first_follow, languages, ll1_table, lr_items,
    rewriting, shift_reduce,
};
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::{Limit, Limits};
use crate::base::text::value_name;
use crate::exercise::brief::{Brief, unfit};
use crate::exercise::kind::ExerciseKind;
use crate::exercise::marking::Marking;
use crate::exercise::sheet::Sheet;
use crate::exercise::solution::Solution;
use crate::grammar::Grammar;
use rand::SeedableRng;
use rand_pcg::Pcg64;

impl ExerciseKind {
    pub(crate) fn pose(self, brief: &Brief<'_>, seed: u64) -> Result<Sheet, Diagnostic> {
        let size = brief.grammar.map_or(0, Grammar::size);
        brief.limits.check(Limit::ExerciseSize, size)?;
        let sheet = Sheet::new(self).with("level", brief.level.to_string());
        let rng = &mut Pcg64::seed_from_u64(seed);
        let mut sheet = match self {
            ExerciseKind::FirstFollow => first_follow::pose(sheet, brief, rng),
            ExerciseKind::Ll1Table => ll1_table::pose(sheet, brief, rng),
            ExerciseKind::Derivation => derivation::pose(sheet, brief, rng)?,
            ExerciseKind::ShiftReduce => shift_reduce::pose(sheet, brief, rng)?,
            ExerciseKind::LrItems => lr_items::pose(sheet, brief, rng)?,
            ExerciseKind::Classify => classify::pose(sheet, brief, rng),
            ExerciseKind::LeftRecursion | ExerciseKind::LeftFactor => {
                rewriting::pose(sheet, brief, rng)?
            }
            ExerciseKind::Ambiguity => ambiguity::pose(sheet, brief, rng)?,
            ExerciseKind::WriteGrammar => languages::pose(sheet, brief, rng)?,
            ExerciseKind::Linearize | ExerciseKind::BindingPowers if brief.grammar.is_some() => {
                return Err(unfit(&format!("{} is about expressions", value_name(self))));
            }
            ExerciseKind::Linearize | ExerciseKind::BindingPowers => {
                expressions::pose(sheet, brief, rng)
            }
        };
        // Naming the cells of a table would give away which ones are filled.
        if let Solution::Items(items) = sheet.solve(brief.limits)?
            && self != ExerciseKind::Ll1Table
        {
            sheet.answers = items.into_iter().map(|item| item.label + " =\n").collect();
        }
        Ok(sheet)
    }
}

impl Sheet {
    pub(crate) fn solve(&self, limits: &Limits) -> Result<Solution, Diagnostic> {
        Ok(match self.kind {
            ExerciseKind::FirstFollow => first_follow::solve(&self.grammar(limits)?),
            ExerciseKind::Ll1Table => ll1_table::solve(&self.grammar(limits)?),
            ExerciseKind::Derivation => derivation::solve(self, limits)?,
            ExerciseKind::ShiftReduce => shift_reduce::solve(self, limits)?,
            ExerciseKind::LrItems => lr_items::solve(self, limits)?,
            ExerciseKind::Classify => classify::solve(self, limits)?,
            ExerciseKind::LeftRecursion | ExerciseKind::LeftFactor | ExerciseKind::WriteGrammar => {
                rewriting::solve(self, limits)?
            }
            ExerciseKind::Ambiguity => ambiguity::solve(self, limits)?,
            ExerciseKind::Linearize | ExerciseKind::BindingPowers => {
                expressions::solve(self, limits)?
            }
        })
    }

    /// Marks `answers` to this sheet's question. It fails only if the question is damaged.
    pub(crate) fn mark(&self, answers: &str, limits: &Limits) -> Result<Marking, Diagnostic> {
        Ok(match self.kind {
            ExerciseKind::FirstFollow => first_follow::mark(&self.grammar(limits)?, answers),
            ExerciseKind::Ll1Table => ll1_table::mark(&self.grammar(limits)?, answers),
            ExerciseKind::Derivation => derivation::mark(self, answers, limits)?.into(),
            ExerciseKind::ShiftReduce => shift_reduce::mark(self, answers, limits)?.into(),
            ExerciseKind::LrItems => lr_items::mark(self, answers, limits)?,
            ExerciseKind::Classify => classify::mark(self, answers, limits)?,
            ExerciseKind::LeftRecursion | ExerciseKind::LeftFactor | ExerciseKind::WriteGrammar => {
                rewriting::mark(self, answers, limits)?.into()
            }
            ExerciseKind::Ambiguity => ambiguity::mark(self, answers, limits)?.into(),
            ExerciseKind::Linearize | ExerciseKind::BindingPowers => {
                expressions::mark(self, answers, limits)?
            }
        })
    }
}
