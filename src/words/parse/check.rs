//! What pest, or another algorithm of ours, says of a parse.

use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Exceeded;
use crate::parse::{Agreement, Check, Obstacle, SecondCheck};
use std::fmt;

impl Agreement {
    fn finding(self) -> &'static str {
        match self {
            Agreement::SameTree => "agrees: same verdict and parse tree",
            Agreement::SameTreeAndPostfix => "agrees: same parse tree and postfix",
            Agreement::BothAccept => "agrees: it accepts, by another tree",
            Agreement::BothReject => "agrees: it rejects these tokens too",
            Agreement::DerivedButRuledOut => "agrees that the productions derive this input",
            Agreement::OnlyOtherAccepts => "DISAGREES: it accepts this input",
            Agreement::OnlyOtherRejects => "DISAGREES: it rejects this input",
            Agreement::DifferentTrees => "DISAGREES: it builds another tree",
            Agreement::DifferentPostfix => "DISAGREES: it has another postfix",
        }
    }

    pub(crate) fn by_pest(self) -> String {
        format!("pest, an independent parser, {}", self.finding())
    }
}

impl fmt::Display for SecondCheck {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parser = self.method.title();
        match self.agreement {
            Some(agreement) => write!(f, "our {parser} parser {}", agreement.finding()),
            None => write!(f, "none; the input is too long for our {parser} parser"),
        }
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reason = match self {
            Obstacle::HiddenLeftRecursion => "it loops on a cycle or on hidden left recursion",
            Obstacle::TooLarge(Exceeded { limit, .. }) => {
                &format!("the grammar is too large (--limit {}=N)", limit.name())
            }
            Obstacle::TooMuchWork => "it would recurse or backtrack too far",
            Obstacle::OrderedChoice { position } => &format!(
                "it guesses between two alternatives at token {}",
                position + 1
            ),
            Obstacle::WrongDerivation => "its derivation does not fit the productions",
            Obstacle::SettledConflict => "it does not settle conflicts as this parser does",
            Obstacle::IsTheParser => "it is the parser here",
        };
        write!(f, "pest cannot judge: {reason}")
    }
}

/// The warning for a check that has found a fault.
pub(crate) fn alarm(check: Check) -> Option<Diagnostic> {
    let message = match (check.pest, check.second) {
        (Ok(agreement), _) if !agreement.agrees() => agreement.by_pest(),
        (Err(_), Some(second)) if !second.agreement?.agrees() => second.to_string(),
        _ => return None,
    };
    let warning = Diagnostic::warning("parsers-disagree", message);
    Some(warning.hint("one of the two parsers has a fault; please report this input"))
}
