//! The words for what `lr` reports.

use crate::base::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::lr::{LrMethod, Settled, added_rule, misranked_rules, own_start_rule};
use crate::words::phrase::list;
use std::cmp::Ordering;

impl LrMethod {
    pub(crate) fn title(self) -> &'static str {
        match self {
            LrMethod::Lr0 => "LR(0)",
            LrMethod::Slr => "SLR",
            LrMethod::Lalr => "LALR(1)",
            LrMethod::Lr1 => "LR(1)",
        }
    }
}

impl Settled {
    /// "* binds tighter than +".
    pub(crate) fn reason(self, grammar: &Grammar) -> String {
        let own = grammar.precedence_name(self.production).unwrap_or_default();
        let next = grammar.text(self.terminal);
        match self.order {
            Ordering::Greater => format!("{own} binds tighter than {next}"),
            Ordering::Less => format!("{next} binds tighter than {own}"),
            Ordering::Equal => format!("same level, {}", self.associativity.keyword()),
        }
    }
}

/// Says that no start rule is added, if that is so.
pub(crate) fn augmentation_note(grammar: &Grammar) -> Option<Diagnostic> {
    let own = grammar.show_with_marker(own_start_rule(grammar)?);
    let message = format!("the grammar is augmented already, by {own}");
    let hint = format!("--augment always adds {} all the same", added_rule(grammar));
    Some(Diagnostic::note("augmented-already", message).hint(hint))
}

/// Says where the levels that stand for an ANTLR grammar's order rank otherwise, if anywhere.
pub(crate) fn misranking_warning(grammar: &Grammar) -> Option<Diagnostic> {
    let rules = misranked_rules(grammar);
    if rules.is_empty() {
        return None;
    }
    let names = list(rules.iter().map(|&rule| grammar.show(rule)), "and");
    let message = format!(
        "precedence levels cannot rank the operators of {names} as their order does in ANTLR, so \
         trees may differ from ANTLR's"
    );
    let hint = "a level belongs to a token, in all rules at once; `gramtool parse` without \
                --method builds ANTLR's tree";
    Some(Diagnostic::warning("misranked", message).hint(hint))
}
