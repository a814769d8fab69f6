//! That a tree is one of several, or that a rejected input may be in the language.

use crate::base::diagnostic::Diagnostic;
use crate::parse::{AntlrTree, Caveat, Settlement, TreeChoice, TreeCount};
use std::fmt;

/// A count with more digits would not fit into a line. JSON has them all.
const LONGEST_COUNT: usize = 60;

const UNCOUNTED: &str = "may be one of several trees; the input is too long to count them";

/// It comes first, as a grammar that relies on its declarations has no fault.
const SETTLED: &str = "the precedence declarations leave no conflict, and choose this tree";

fn how_many(count: &TreeCount) -> String {
    match count {
        TreeCount::Infinite => "infinitely many trees".to_owned(),
        TreeCount::Finite(count) => match count.to_string() {
            digits if digits.len() > LONGEST_COUNT => {
                format!("at least 10^{} trees", digits.len() - 1)
            }
            digits => format!("{digits} trees"),
        },
        TreeCount::TooMany(exceeded) => {
            let limit = exceeded.limit.name();
            format!("too many trees to count (--limit {limit}=N)")
        }
    }
}

fn rule(settlement: Settlement) -> &'static str {
    match settlement {
        Settlement::Precedence => "the precedence declarations",
        Settlement::PrecedenceOrDefaults => "the precedence declarations or yacc's defaults",
        Settlement::YaccDefaults => "yacc's defaults",
        Settlement::NonEmptyChoices => "the non-empty choices",
    }
}

/// What follows "this is one of 2 trees, " or "it is ". ANTLR itself may refuse the grammar or run
/// its predicates, so only its rules are spoken for.
fn how_chosen(choice: TreeChoice) -> Option<String> {
    Some(match choice {
        // A note on the parser tells of these.
        TreeChoice::By(Settlement::YaccDefaults | Settlement::NonEmptyChoices) => return None,
        TreeChoice::By(settlement) => format!("chosen by {}", rule(settlement)),
        TreeChoice::Beside(AntlrTree::Same) => {
            "chosen by ANTLR's rules: the first alternative that fits wins, and an earlier \
             operator binds more tightly"
                .to_owned()
        }
        TreeChoice::Beside(AntlrTree::Other) => "not the one that ANTLR's rules choose".to_owned(),
        TreeChoice::Beside(AntlrTree::Refused) => {
            "chosen with no regard to the order of operators, as ANTLR refuses this grammar's \
             indirect or hidden left recursion"
                .to_owned()
        }
    })
}

/// A lower-case clause.
impl fmt::Display for Caveat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const BY_PRECEDENCE: Option<TreeChoice> = Some(TreeChoice::By(Settlement::Precedence));
        match self {
            Caveat::OneOfSeveral {
                count,
                chosen: BY_PRECEDENCE,
            } => write!(
                f,
                "{SETTLED}. Without them it is one of {}",
                how_many(count)
            ),
            Caveat::Uncounted {
                chosen: BY_PRECEDENCE,
            } => write!(f, "{SETTLED}. Without them it {UNCOUNTED}"),
            Caveat::OneOfSeveral { count, chosen } => {
                write!(f, "this is one of {}", how_many(count))?;
                let how = chosen.and_then(how_chosen);
                how.map_or(Ok(()), |how| write!(f, ", {how}"))
            }
            Caveat::Uncounted { chosen } => {
                write!(f, "this {UNCOUNTED}")?;
                let how = chosen.and_then(how_chosen);
                how.map_or(Ok(()), |how| write!(f, ". It is {how}"))
            }
            Caveat::RuledOut {
                by,
                is_surely_derived,
            } => {
                let derive = if *is_surely_derived {
                    "derive"
                } else {
                    "may derive"
                };
                write!(
                    f,
                    "the productions {derive} this input, but {} rule it out; see --method earley",
                    rule(*by)
                )
            }
        }
    }
}

impl From<&Caveat> for Diagnostic {
    fn from(caveat: &Caveat) -> Diagnostic {
        let code = match caveat {
            Caveat::OneOfSeveral { .. } => "several-trees",
            Caveat::Uncounted { .. } => "trees-uncounted",
            Caveat::RuledOut { .. } => "ruled-out",
        };
        Diagnostic::note(code, caveat.to_string())
    }
}
