//! The kinds of exercise. Each has `pose`, `solve` and `mark`.

mod ambiguity;
mod classify;
mod derivation;
mod expressions;
mod first_follow;
mod languages;
mod ll1_table;
mod lr_items;
mod rewriting;
mod shift_reduce;

use super::{Marking, Sheet};
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::{Limit, Limits};
use crate::base::text::value_name;
use crate::grammar::Grammar;
use rand::SeedableRng;
use rand_pcg::Pcg64;

#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    strum::IntoStaticStr,
    strum::VariantArray,
    strum::EnumMessage,
    serde::Serialize,
    schemars::JsonSchema,
)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Kind {
    /// Compute FIRST and FOLLOW
    FirstFollow,
    /// Fill in an LL(1) table
    Ll1Table,
    /// Derive a sentence
    Derivation,
    /// List a bottom-up parser's actions
    ShiftReduce,
    /// Compute LR(0) item sets
    LrItems,
    /// Say which classes a grammar is in
    Classify,
    /// Remove left recursion
    LeftRecursion,
    /// Left-factor a grammar
    LeftFactor,
    /// Find a sentence with two trees
    Ambiguity,
    /// Write a grammar for a described language
    WriteGrammar,
    /// Write expressions in prefix and postfix
    Linearize,
    /// Group expressions by binding powers
    BindingPowers,
}

/// What a teacher asks for.
pub(crate) struct Request<'r> {
    /// 1, 2 or 3.
    pub level: usize,
    pub grammar: Option<&'r Grammar>,
    /// The words for the teacher's language in `write-grammar`.
    pub description: Option<&'r str>,
    pub limits: &'r Limits,
}

impl Request<'_> {
    fn by_level<T>(&self, choices: [T; 3]) -> T {
        choices
            .into_iter()
            .nth(self.level - 1)
            .expect("there are three levels")
    }

    /// The teacher's grammar, or else an invented one.
    fn grammar_or(&self, invent: impl FnOnce() -> Grammar) -> Grammar {
        self.grammar.cloned().unwrap_or_else(invent)
    }
}

/// The right answers.
pub(crate) enum Solution {
    /// `label = answer`, an item a line.
    Items(Vec<(String, String)>),
    /// One answer of several lines.
    Text(String),
}

fn unfit(reason: &str) -> Diagnostic {
    Diagnostic::error(
        "TODO",
        format!("this grammar does not fit the exercise: {reason}"),
    )
    .hint("leave out --grammar to get one that does")
}

impl Kind {
    /// Whether the answer depends on how the grammar is augmented.
    pub(super) fn is_bottom_up(self) -> bool {
        matches!(self, Kind::ShiftReduce | Kind::LrItems | Kind::Classify)
    }

    pub(crate) fn pose(self, request: &Request<'_>, seed: u64) -> Result<Sheet, Diagnostic> {
        let size = request.grammar.map_or(0, Grammar::size);
        request.limits.check(Limit::ExerciseSize, size)?;
        let (sheet, rng) = (
            Sheet::new(self).with("level", request.level.to_string()),
            &mut Pcg64::seed_from_u64(seed),
        );
        let mut sheet = match self {
            Kind::FirstFollow => first_follow::pose(sheet, request, rng),
            Kind::Ll1Table => ll1_table::pose(sheet, request, rng),
            Kind::Derivation => derivation::pose(sheet, request, rng)?,
            Kind::ShiftReduce => shift_reduce::pose(sheet, request, rng)?,
            Kind::LrItems => lr_items::pose(sheet, request, rng)?,
            Kind::Classify => classify::pose(sheet, request, rng),
            Kind::LeftRecursion | Kind::LeftFactor => rewriting::pose(sheet, request, rng)?,
            Kind::Ambiguity => ambiguity::pose(sheet, request, rng)?,
            Kind::WriteGrammar => languages::pose(sheet, request, rng)?,
            Kind::Linearize | Kind::BindingPowers if request.grammar.is_some() => {
                return Err(unfit(&format!("{} is about expressions", value_name(self))));
            }
            Kind::Linearize | Kind::BindingPowers => expressions::pose(sheet, request, rng),
        };
        // Naming the cells of a table would give away which ones are filled.
        if let (Solution::Items(items), false) =
            (sheet.solve(request.limits)?, self == Kind::Ll1Table)
        {
            sheet.answers = items.into_iter().map(|(label, _)| label + " =\n").collect();
        }
        Ok(sheet)
    }
}

impl Sheet {
    pub(crate) fn solve(&self, limits: &Limits) -> Result<Solution, Diagnostic> {
        Ok(match self.kind {
            Kind::FirstFollow => first_follow::solve(&self.grammar(limits)?),
            Kind::Ll1Table => ll1_table::solve(&self.grammar(limits)?),
            Kind::Derivation => derivation::solve(self, limits)?,
            Kind::ShiftReduce => shift_reduce::solve(self, limits)?,
            Kind::LrItems => lr_items::solve(self, limits)?,
            Kind::Classify => classify::solve(self, limits)?,
            Kind::LeftRecursion | Kind::LeftFactor | Kind::WriteGrammar => {
                rewriting::solve(self, limits)?
            }
            Kind::Ambiguity => ambiguity::solve(self, limits)?,
            Kind::Linearize | Kind::BindingPowers => expressions::solve(self, limits)?,
        })
    }

    /// Marks `answers` to this sheet's question. It fails only if the question is damaged.
    pub(crate) fn mark(&self, answers: &str, limits: &Limits) -> Result<Marking, Diagnostic> {
        Ok(match self.kind {
            Kind::FirstFollow => first_follow::mark(&self.grammar(limits)?, answers),
            Kind::Ll1Table => ll1_table::mark(&self.grammar(limits)?, answers),
            Kind::Derivation => derivation::mark(self, answers, limits)?.into(),
            Kind::ShiftReduce => shift_reduce::mark(self, answers, limits)?.into(),
            Kind::LrItems => lr_items::mark(self, answers, limits)?,
            Kind::Classify => classify::mark(self, answers, limits)?,
            Kind::LeftRecursion | Kind::LeftFactor | Kind::WriteGrammar => {
                rewriting::mark(self, answers, limits)?.into()
            }
            Kind::Ambiguity => ambiguity::mark(self, answers, limits)?.into(),
            Kind::Linearize | Kind::BindingPowers => expressions::mark(self, answers, limits)?,
        })
    }
}

impl Solution {
    pub(crate) fn write(&self) -> String {
        match self {
            Solution::Items(items) => items
                .iter()
                .map(|(label, answer)| format!("{label} = {answer}\n"))
                .collect(),
            Solution::Text(text) => format!("{}\n", text.trim_end()),
        }
    }
}
