//! What the passes record. Each pass has a grammar of its own, so symbols are kept by name.

use crate::base::limits::Budget;
use crate::base::observer::Recording;

/// What the passes share.
#[derive(Clone, Debug)]
pub(super) struct RewriteLog {
    pub steps: Recording<Rewrite>,
    pub caveats: Vec<Caveat>,
    /// The symbols that may still be written.
    pub budget: Budget,
}

/// One change: the rules before and after it, as a grammar file writes them, and the reason.
#[derive(Clone, Debug)]
pub(crate) struct Rewrite {
    pub why: Motive,
    pub before: Vec<String>,
    pub after: Vec<String>,
}

/// Why rules are rewritten.
#[derive(Clone, Debug)]
pub(crate) enum Motive {
    Unproductive(Vec<String>),
    Unreachable(Vec<String>),
    /// An alternative needs a nonterminal that has lost all its rules.
    DeadEnd,
    NewStart,
    NullableVariants,
    UnitRule,
    LiftedTerminals,
    LongSide,
    CommonPrefix(String),
    /// `version` derives what `original` does, but for ε.
    NonEmptyVersion {
        version: String,
        original: String,
    },
    HiddenLeftRecursion,
    IndirectLeftRecursion {
        member: String,
        through: String,
    },
    ImmediateLeftRecursion {
        member: String,
        tail: String,
    },
    /// Every alternative of this nonterminal is left-recursive.
    EndlessRecursion(String),
    DerivesItself(String),
    /// Greibach form wants a terminal first.
    LeadingNonterminal,
    LeftCorners(String),
    PrecedenceLevels,
    /// The conflict on this terminal lies inside a leading nonterminal.
    BuriedConflict(String),
    /// `terminal` can go on `nullable` and follow it, so `new` stands for `pair`.
    AbsorbedFollower {
        terminal: String,
        nullable: String,
        new: String,
        pair: String,
    },
    /// Nonterminals have the same alternatives.
    Twins,
}

/// What a user should know about the new grammar.
#[derive(Clone, Debug)]
pub(crate) enum Caveat {
    PrecedenceDropped,
    EmptyLanguage,
    /// These unary operators are on another level than was declared.
    UnaryMoved(Vec<String>),
    /// Chains of this `%nonassoc` operator are no longer sentences.
    ChainsRejected(String),
}
