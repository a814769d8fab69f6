//! `check`.

use super::error::Error;
use super::grammar::Grammar;
use super::outcome::Outcome;
use super::show::{names, numbers};
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Limits;
use crate::base::observer::Observer;
use crate::grammar::Grammar as Model;
use crate::language::{Ambiguity, CheckFindings, Class};
use crate::words::lr::augmentation_note;
use schemars::JsonSchema;
use serde::Serialize;
use std::sync::Arc;

/// What `check` is asked for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckRequest {
    /// What the command that is suggested next calls the grammar, in place of `GRAMMAR`.
    pub grammar_name: Option<String>,
}

/// A grammar's classes, useless symbols, recursion and ambiguity: the result of `check`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Checked {
    /// Whether the grammar is in each class, by its productions alone. Null past a limit.
    pub classes: ByClass<Option<bool>>,
    /// Why, in English.
    pub reasons: ByClass<String>,
    /// The nonterminals that the start symbol does not lead to.
    pub unreachable: Vec<String>,
    /// The nonterminals that derive no string of terminals.
    pub unproductive: Vec<String>,
    /// The nonterminals that derive something that begins with themselves.
    pub left_recursive: Vec<String>,
    /// The nonterminals that derive just themselves.
    pub cyclic: Vec<String>,
    /// Whether some sentence has two trees.
    pub ambiguity: AmbiguityAnswer,
    /// Notes and warnings.
    pub diagnostics: Vec<Diagnostic>,
    #[serde(skip)]
    pub(crate) model: Arc<Model>,
    #[serde(skip)]
    pub(crate) findings: CheckFindings,
    #[serde(skip)]
    pub(crate) grammar_name: Option<String>,
    #[serde(skip)]
    pub(crate) limits: Limits,
}

/// One value for each class of grammars.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[schemars(rename = "ByClass_{T}")]
#[non_exhaustive]
pub struct ByClass<T> {
    /// For LL(1).
    pub ll1: T,
    /// For LR(0).
    pub lr0: T,
    /// For SLR.
    pub slr: T,
    /// For LALR(1).
    pub lalr: T,
    /// For LR(1).
    pub lr1: T,
}

impl<T> ByClass<T> {
    /// The classes are in the order of `Class::all`.
    fn new(classes: &[Class], value: impl Fn(&Class) -> T) -> ByClass<T> {
        ByClass {
            ll1: value(&classes[0]),
            lr0: value(&classes[1]),
            slr: value(&classes[2]),
            lalr: value(&classes[3]),
            lr1: value(&classes[4]),
        }
    }
}

/// Whether a grammar is ambiguous, with the evidence.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct AmbiguityAnswer {
    /// The answer.
    pub verdict: AmbiguityVerdict,
    /// A sentence with two trees, if the grammar is ambiguous.
    pub witness: Option<Vec<String>>,
    /// Two leftmost derivations of that sentence, as numbers of productions.
    pub derivations: Option<[Vec<usize>; 2]>,
    /// The proof in English, if the grammar is unambiguous.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub proof: Option<String>,
    /// How far the search went, in English, if the answer is unknown.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub searched: Option<String>,
}

/// Ambiguity is undecidable, so there are three answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum AmbiguityVerdict {
    /// A sentence with two trees was found.
    Ambiguous,
    /// It is proved that there is none.
    Unambiguous,
    /// Neither.
    Unknown,
}

impl AmbiguityAnswer {
    fn new(model: &Model, ambiguity: &Ambiguity) -> AmbiguityAnswer {
        let mut answer = AmbiguityAnswer {
            verdict: AmbiguityVerdict::Unknown,
            witness: None,
            derivations: None,
            proof: None,
            searched: None,
        };
        match ambiguity {
            Ambiguity::Ambiguous(witness) => {
                let trees = witness.trees.each_ref();
                answer.verdict = AmbiguityVerdict::Ambiguous;
                answer.witness = Some(names(model, witness.sentence.iter().copied()));
                answer.derivations =
                    Some(trees.map(|tree| numbers(model, tree.leftmost_derivation())));
            }
            Ambiguity::Unambiguous(proof) => {
                answer.verdict = AmbiguityVerdict::Unambiguous;
                answer.proof = Some(proof.to_string());
            }
            Ambiguity::Unknown(search) => answer.searched = Some(search.to_string()),
        }
        answer
    }
}

impl Grammar {
    /// Finds the grammar's classes and useless symbols, and whether it is ambiguous.
    ///
    /// ```
    /// use gramtool::{AmbiguityVerdict, Grammar};
    ///
    /// let answer: Grammar = "E -> E + E | id".parse()?;
    /// let checked = answer.check()?;
    /// assert_eq!(checked.classes.ll1, Some(false));
    /// assert_eq!(checked.left_recursive, ["E"]);
    /// assert_eq!(checked.ambiguity.verdict, AmbiguityVerdict::Ambiguous);
    /// assert_eq!(checked.ambiguity.witness.unwrap().join(" "), "id + id + id");
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn check(&self) -> Result<Checked, Error> {
        self.check_with(&CheckRequest::default())
    }

    /// The same, as a request asks.
    pub fn check_with(&self, request: &CheckRequest) -> Result<Checked, Error> {
        Ok(self.check_observed(request, &mut ()))
    }

    /// `progress` counts up to `Limit::SearchSteps`.
    pub(crate) fn check_observed(
        &self,
        request: &CheckRequest,
        progress: &mut impl Observer<usize>,
    ) -> Checked {
        let model = &*self.model;
        let findings = CheckFindings::new(model, &self.limits, progress);
        let mut diagnostics = self.notes();
        diagnostics.extend(augmentation_note(model));
        Checked {
            classes: ByClass::new(&findings.classes, |class| class.is_member),
            reasons: ByClass::new(&findings.classes, |class| class.explain(model)),
            unreachable: names(model, findings.unreachable.iter().copied()),
            unproductive: names(model, findings.unproductive.iter().copied()),
            left_recursive: names(model, findings.left_recursive.members.iter().copied()),
            cyclic: names(model, findings.cyclic.members.iter().copied()),
            ambiguity: AmbiguityAnswer::new(model, &findings.ambiguity),
            diagnostics,
            model: self.model.clone(),
            findings,
            grammar_name: request.grammar_name.clone(),
            limits: self.limits.clone(),
        }
    }
}

impl Outcome for Checked {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }

    fn is_yes(&self) -> bool {
        !self.findings.has_useless_symbols()
            && self.ambiguity.verdict != AmbiguityVerdict::Ambiguous
    }
}
