//! `first-follow`.

use super::error::Error;
use super::grammar::Grammar;
use super::outcome::Outcome;
use super::set_question::Question;
use super::show::names;
use crate::analysis::{FirstOfString, Reasons, SetId, SetKind, SetRounds, SetStep, Sets};
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::{Exceeded, Limit};
use crate::base::observer::Recording;
use crate::grammar::{EPSILON, Grammar as Model, Nonterminal};
use crate::words::analysis::nullable_reasons;
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;
use std::sync::Arc;

/// What `first-follow` is asked for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FirstFollowRequest {
    /// Also give what each round adds, and by which production.
    pub steps: bool,
    /// A set to explain: `FIRST(A)`, `FOLLOW(A)`, `nullable(A)`, or `FIRST(A B)` for a string.
    pub why: Option<String>,
}

/// Nullable, FIRST and FOLLOW: the result of `first-follow`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct FirstFollow {
    /// The nonterminals that derive ε.
    pub nullable: Vec<String>,
    /// The terminals that each nonterminal can begin with. ε is never among them: see `nullable`.
    pub first: IndexMap<String, Vec<String>>,
    /// The terminals that can come after each nonterminal, the end marker included.
    pub follow: IndexMap<String, Vec<String>>,
    /// The changes in the order in which they were made, if steps were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<Vec<SetChange>>,
    /// How many steps are past the limit, if steps were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps_left_out: Option<usize>,
    /// How long each iteration took, if steps were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rounds: Option<SetRounds>,
    /// Each member of the set that was asked about.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub why: Option<Vec<SetMember>>,
    /// FIRST of the string that was asked about.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub string: Option<StringFirst>,
    /// Notes and warnings.
    pub diagnostics: Vec<Diagnostic>,
    #[serde(skip)]
    pub(crate) model: Arc<Model>,
    #[serde(skip)]
    pub(crate) sets: Sets,
    #[serde(skip)]
    pub(crate) recording: Recording<SetStep>,
    #[serde(skip)]
    pub(crate) question: Option<Question>,
}

/// One step of an iteration: a nonterminal is found nullable, or its FIRST or FOLLOW grows.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct SetChange {
    /// The iteration that it belongs to.
    pub set: SetKind,
    /// Its round, counted from 1 in each iteration.
    pub round: usize,
    /// The nonterminal that changes.
    pub nonterminal: String,
    /// The number of the production that causes it.
    pub production: usize,
    /// The new members of FIRST or FOLLOW.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub added: Option<Vec<String>>,
    /// Why they are members, in English.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

/// A member of a set, and why it is one.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct SetMember {
    /// A terminal as text shows it, or ε.
    pub member: String,
    /// A shortest chain of reasons, in English. Each rests on those before it.
    pub chain: Vec<String>,
}

/// FIRST of a string of symbols.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct StringFirst {
    /// The string.
    pub symbols: Vec<String>,
    /// The terminals that it can begin with.
    pub first: Vec<String>,
    /// Whether it derives ε.
    pub nullable: bool,
}

impl Grammar {
    /// The nullable nonterminals, and FIRST and FOLLOW of every nonterminal.
    ///
    /// ```
    /// let grammar: gramtool::Grammar = "S -> a S b | ε".parse()?;
    /// let sets = grammar.first_follow()?;
    /// assert_eq!(sets.nullable, ["S"]);
    /// assert_eq!(sets.first["S"], ["a"]);
    /// assert_eq!(sets.follow["S"], ["b", "$"]);
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn first_follow(&self) -> Result<FirstFollow, Error> {
        self.first_follow_with(&FirstFollowRequest::default())
    }

    /// The same, with steps or reasons.
    ///
    /// ```
    /// let grammar: gramtool::Grammar = "S -> a S b | ε".parse()?;
    /// let mut request = gramtool::FirstFollowRequest::default();
    /// request.why = Some("FOLLOW(S)".to_owned());
    /// let members = grammar.first_follow_with(&request)?.why.unwrap();
    /// // Feedback for a student who has missed b.
    /// assert_eq!(members[0].member, "b");
    /// assert!(members[0].chain[0].contains("b comes right after S"));
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn first_follow_with(&self, request: &FirstFollowRequest) -> Result<FirstFollow, Error> {
        let model = &*self.model;
        let kept = if request.steps {
            self.limits.get(Limit::TraceSteps)
        } else {
            0
        };
        let mut recording = Recording::new(kept);
        let sets = Sets::observed(model, &mut recording);
        let question = match &request.why {
            Some(text) => Some(Question::read(model, &sets, text)?),
            None => None,
        };
        let mut result = self.list_sets(sets, recording, request.steps)?;
        if let Some(question) = &question {
            result.why = Some(members(model, &result.sets, question));
        }
        if let Some(Question::FirstOf(string)) = &question {
            result.string = Some(StringFirst {
                symbols: names(model, string.symbols.iter().copied()),
                first: names(model, string.terminals.iter()),
                nullable: string.blocker.is_none(),
            });
        }
        result.question = question;
        Ok(result)
    }

    pub(super) fn list_sets(
        &self,
        sets: Sets,
        recording: Recording<SetStep>,
        has_steps: bool,
    ) -> Result<FirstFollow, Exceeded> {
        let model = &*self.model;
        let sizes = model
            .nonterminals()
            .map(|n| sets.first(n).len() + sets.follow(n).len());
        self.limits.check(Limit::TableCells, sizes.sum())?;
        let all = |set: fn(Nonterminal) -> SetId| {
            let entry = |n| {
                (
                    model.name(n).to_owned(),
                    names(model, sets.get(set(n)).iter()),
                )
            };
            model.nonterminals().map(entry).collect()
        };
        let changes = recording.steps.iter().map(|step| change(model, step));
        Ok(FirstFollow {
            nullable: names(model, model.nonterminals().filter(|&n| sets.is_nullable(n))),
            first: all(SetId::First),
            follow: all(SetId::Follow),
            steps: has_steps.then(|| changes.collect()),
            steps_left_out: has_steps.then_some(recording.left_out),
            rounds: has_steps.then_some(sets.rounds),
            why: None,
            string: None,
            diagnostics: self.notes(),
            model: self.model.clone(),
            sets,
            recording,
            question: None,
        })
    }
}

impl Outcome for FirstFollow {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }
}

fn change(model: &Model, step: &SetStep) -> SetChange {
    let nonterminal = match step {
        SetStep::Nullable { production, .. } => model.lhs(*production),
        SetStep::Grew { flow, .. } => flow.into.nonterminal(),
    };
    let mut change = SetChange {
        set: step.kind(),
        round: step.round(),
        nonterminal: model.name(nonterminal).to_owned(),
        production: model.number(step.production()),
        added: None,
        reason: None,
    };
    if let SetStep::Grew { flow, added, .. } = step {
        change.added = Some(names(model, added.iter().copied()));
        change.reason = Some(flow.explain(model));
    }
    change
}

fn members(model: &Model, sets: &Sets, question: &Question) -> Vec<SetMember> {
    match question {
        Question::Nullable(nonterminal) => Vec::from_iter(empty_member(model, sets, *nonterminal)),
        Question::Set(set) => set_members(model, sets, *set),
        Question::FirstOf(string) => string_members(model, sets, string),
    }
}

fn empty_member(model: &Model, sets: &Sets, nonterminal: Nonterminal) -> Option<SetMember> {
    sets.is_nullable(nonterminal).then(|| SetMember {
        member: EPSILON.to_owned(),
        chain: nullable_reasons(model, [nonterminal]),
    })
}

fn set_members(model: &Model, sets: &Sets, set: SetId) -> Vec<SetMember> {
    let reasons = Reasons::new(model, sets, set);
    let mut members = Vec::new();
    for terminal in sets.get(set).iter() {
        members.push(SetMember {
            member: model.show(terminal).into_owned(),
            chain: reasons.explain(model, terminal),
        });
    }
    if let SetId::First(nonterminal) = set {
        members.extend(empty_member(model, sets, nonterminal));
    }
    members
}

fn string_members(model: &Model, sets: &Sets, string: &FirstOfString) -> Vec<SetMember> {
    let mut members = Vec::new();
    for beginning in string.beginnings(model, sets) {
        members.push(SetMember {
            member: model.show(beginning.terminal).into_owned(),
            chain: string.explain(model, &beginning),
        });
    }
    if let Some(chain) = string.explain_empty(model) {
        members.push(SetMember {
            member: EPSILON.to_owned(),
            chain,
        });
    }
    members
}
