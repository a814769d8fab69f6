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
    strum::VariantArray,
    strum::EnumMessage,
    serde::Serialize,
    schemars::JsonSchema,
)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Mistake {
    Blank,
    Unreadable,
    EpsilonInFollow,
    NoEndMarker,
    StoppedAtNullable,
    TooFewRounds,
    CarriedOver,
    WrongNullable,
    MissingMember,
    ExtraMember,
    FollowNotUsed,
    WrongCell,
    InvalidStep,
    DeadEnd,
    Unfinished,
    ReducedTooEarly,
    ShiftedPastHandle,
    IncompleteClosure,
    WrongClass,
    WrongForm,
    WrongLanguage,
    NotAmbiguous,
    WrongAssociativity,
    WrongPrecedence,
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
        }
    }

    pub(super) fn blank(item: impl Into<String>, hint: impl std::fmt::Display) -> Mark {
        Mark::wrong(
            item,
            Mistake::Blank,
            "no answer",
            format!("no answer yet; {hint}"),
        )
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
