//! What marking gives.

/// The mistakes that are recognised, so that a class's commonest can be counted.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    strum::IntoStaticStr,
    serde::Serialize,
    schemars::JsonSchema,
)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Mistake {
    /// There is no answer.
    Blank,
    /// The answer cannot be read.
    Unreadable,
    /// A FOLLOW set holds ε.
    EpsilonInFollow,
    /// The end marker is forgotten.
    NoEndMarker,
    /// What comes after a symbol that can be empty is overlooked.
    StoppedAtNullable,
    /// The rules were not applied again until nothing changed.
    TooFewRounds,
    /// It follows from a mistake in another item.
    CarriedOver,
    /// ε is wrongly in a FIRST set, or wrongly left out.
    WrongNullable,
    /// A set lacks a member.
    MissingMember,
    /// A set has a member too many.
    ExtraMember,
    /// A right side that can be empty is not entered under FOLLOW.
    FollowNotUsed,
    /// A cell lacks a production, or has one too many.
    WrongCell,
    /// No rule allows a step.
    InvalidStep,
    /// A step is allowed, but cannot lead to the goal.
    DeadEnd,
    /// The steps stop before the goal.
    Unfinished,
    /// A reduction is made where there is no handle yet.
    ReducedTooEarly,
    /// A shift is made where a handle is on top.
    ShiftedPastHandle,
    /// An item that the closure adds is missing.
    IncompleteClosure,
    /// The grammar is put in a class that it is not in, or the reverse.
    WrongClass,
    /// The grammar lacks the form that was asked for.
    WrongForm,
    /// A sentence is wrongly in the language, or wrongly not in it.
    WrongLanguage,
    /// The sentence has only one tree.
    NotAmbiguous,
    /// Operators of one level are grouped from the wrong side.
    WrongAssociativity,
    /// An operator is taken to bind too tightly or too loosely.
    WrongPrecedence,
    /// The tree is wrong in some other way.
    WrongTree,
}

#[derive(Clone, Debug)]
pub(crate) struct Mark {
    pub item: String,
    /// Negative for a cell that should have stayed empty.
    pub points: i32,
    pub max_points: i32,
    pub mistake: Option<Mistake>,
    /// Names the mistake and the rule that shows it.
    pub message: String,
    /// Says where to look, without the answer.
    pub hint: String,
    /// To name the item would give the answer away, as with a cell that was left empty.
    pub is_item_secret: bool,
}

impl Mark {
    pub(super) fn right(item: impl Into<String>, message: impl Into<String>) -> Mark {
        let message: String = message.into();
        Mark {
            item: item.into(),
            points: 1,
            max_points: 1,
            mistake: None,
            hint: message.clone(),
            is_item_secret: false,
            message,
        }
    }

    pub(super) fn wrong(
        item: impl Into<String>,
        mistake: Mistake,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) -> Mark {
        Mark {
            item: item.into(),
            points: 0,
            max_points: 1,
            mistake: Some(mistake),
            message: message.into(),
            hint: hint.into(),
            is_item_secret: false,
        }
    }

    pub(super) fn blank(item: impl Into<String>, hint: impl Into<String>) -> Mark {
        Mark::wrong(item, Mistake::Blank, "no answer", hint)
    }

    pub(super) fn unreadable(item: impl Into<String>, problem: impl std::fmt::Display) -> Mark {
        let message = format!("this answer cannot be read: {problem}");
        Mark::wrong(item, Mistake::Unreadable, &message, &message)
    }

    /// Makes the item worth `max_points`. If it is wrong it earns `partial` of them, but never all.
    pub(super) fn out_of(self, max_points: usize, partial: usize) -> Mark {
        let points = if self.is_correct() {
            max_points
        } else {
            partial.min(max_points.saturating_sub(1))
        };
        Mark {
            points: points as i32,
            max_points: max_points as i32,
            ..self
        }
    }

    pub(crate) fn is_correct(&self) -> bool {
        self.mistake.is_none()
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Marking {
    pub marks: Vec<Mark>,
    /// Lines that answer no item.
    pub unread: Vec<String>,
}

impl Marking {
    pub(crate) fn score(&self) -> i32 {
        self.marks
            .iter()
            .map(|mark| mark.points)
            .sum::<i32>()
            .max(0)
    }

    pub(crate) fn max_score(&self) -> i32 {
        self.marks.iter().map(|mark| mark.max_points).sum()
    }
}

impl From<Mark> for Marking {
    fn from(mark: Mark) -> Marking {
        Marking {
            marks: vec![mark],
            unread: Vec::new(),
        }
    }
}
