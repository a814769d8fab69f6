//! `compare`.

use super::error::Error;
use super::grammar::Grammar;
use super::outcome::Outcome;
use super::show::{names, numbers};
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Limits;
use crate::base::observer::Observer;
use crate::grammar::Grammar as Model;
use crate::language::{self, LanguageComparison, Verdict};
use crate::words::language::{comparison_ignores_precedence, token_rules_differ};
use schemars::JsonSchema;
use serde::Serialize;
use std::sync::Arc;

/// What `compare` is asked for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CompareRequest {
    /// The seed for sampling long sentences.
    pub seed: u64,
}

/// Whether two grammars have the same language: the result of `compare`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Compared {
    /// The answer.
    pub verdict: CompareVerdict,
    /// A sentence of only one of the grammars, if they differ.
    pub witness: Option<Vec<String>>,
    /// The grammar that derives that sentence: 1 or 2.
    pub only_in: Option<usize>,
    /// All sentences of up to so many tokens were compared. 0 also if no length was.
    pub checked_length: usize,
    /// The proof in English, if they are equivalent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub proof: Option<String>,
    /// How many longer sentences were tried, if no difference was found.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sampled: Option<usize>,
    /// More about the witness, if they differ.
    #[serde(flatten)]
    pub difference: Option<LanguageDifference>,
    /// Notes and warnings.
    pub diagnostics: Vec<Diagnostic>,
    #[serde(skip)]
    pub(crate) models: [Arc<Model>; 2],
    #[serde(skip)]
    pub(crate) comparison: LanguageComparison,
    #[serde(skip)]
    pub(crate) limits: Limits,
}

/// Equivalence is undecidable, so there are three answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum CompareVerdict {
    /// It is proved that the languages are the same.
    Equivalent,
    /// A sentence tells them apart.
    Different,
    /// Neither.
    NoDifferenceFound,
}

/// What is known of a sentence that tells two grammars apart.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LanguageDifference {
    /// Whether it is certain that no shorter sentence does.
    pub shortest: bool,
    /// Its leftmost derivation, as numbers of productions. Null past a limit.
    pub derivation: Option<Vec<usize>>,
}

impl Grammar {
    /// Looks for a sentence that only one of two grammars derives, or for a proof that there is
    /// none. The limits are those of `self`, which is the first grammar.
    ///
    /// ```
    /// use gramtool::{CompareVerdict, Grammar};
    ///
    /// let solution: Grammar = "S -> a S b | ε".parse()?;
    /// let right: Grammar = "S -> a T | ε; T -> a T b | b".parse()?;
    /// assert_eq!(solution.compare(&right)?.verdict, CompareVerdict::Equivalent);
    ///
    /// let wrong = solution.compare(&"S -> a S b | a S | ε".parse()?)?;
    /// assert_eq!(wrong.witness.unwrap(), ["a"]);
    /// assert_eq!(wrong.only_in, Some(2));
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn compare(&self, other: &Grammar) -> Result<Compared, Error> {
        self.compare_with(other, &CompareRequest::default())
    }

    /// The same, as a request asks.
    pub fn compare_with(
        &self,
        other: &Grammar,
        request: &CompareRequest,
    ) -> Result<Compared, Error> {
        Ok(self.compare_observed(other, request, &mut ()))
    }

    /// `progress` counts the four stages of the search.
    pub(crate) fn compare_observed(
        &self,
        other: &Grammar,
        request: &CompareRequest,
        progress: &mut impl Observer<usize>,
    ) -> Compared {
        let models = [&*self.model, &*other.model];
        let comparison = language::compare(models, request.seed, &self.limits, progress);
        let mut compared = Compared {
            verdict: CompareVerdict::NoDifferenceFound,
            witness: None,
            only_in: None,
            checked_length: comparison.agreed_below.saturating_sub(1),
            proof: None,
            sampled: None,
            difference: None,
            diagnostics: self.notes_with(other),
            models: [self.model.clone(), other.model.clone()],
            comparison,
            limits: self.limits.clone(),
        };
        match &compared.comparison.verdict {
            Verdict::Equivalent(proof) => {
                compared.verdict = CompareVerdict::Equivalent;
                compared.proof = Some(proof.to_string());
            }
            Verdict::NoDifferenceFound(tried) => compared.sampled = Some(*tried),
            Verdict::Different(difference) => {
                let model = models[difference.only_in];
                let tree = difference.tree.as_ref();
                compared.verdict = CompareVerdict::Different;
                compared.witness = Some(names(model, difference.sentence.iter().copied()));
                compared.only_in = Some(difference.only_in + 1);
                compared.difference = Some(LanguageDifference {
                    shortest: difference.sentence.len() <= compared.comparison.agreed_below,
                    derivation: tree.map(|tree| numbers(model, tree.leftmost_derivation())),
                });
            }
        }
        compared
    }

    /// The notes of both grammars, and what a comparison of them leaves aside.
    fn notes_with(&self, other: &Grammar) -> Vec<Diagnostic> {
        let mut notes = self.notes();
        notes.extend(other.notes());
        let ours = self.model.declarations();
        let theirs = other.model.declarations();
        if ours.has_precedence() || theirs.has_precedence() {
            notes.push(comparison_ignores_precedence());
        }
        if ours.tokens != theirs.tokens {
            notes.push(token_rules_differ());
        }
        notes
    }
}

impl Outcome for Compared {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }

    fn is_yes(&self) -> bool {
        self.verdict != CompareVerdict::Different
    }
}
