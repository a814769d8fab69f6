//! What shows that a text is typed rules after all, whichever tool's sign it may hold.

use super::sign::Sign;
use crate::notation::draft::Draft;
use crate::notation::syntax::{ItemKind, Rule};
use rustc_hash::FxHashSet;

const ARROWS: [&str; 7] = ["->", "-->", "→", "⟶", "⇒", "=>", "::="];

const COMMENTS: [&str; 5] = ["#", "//", "/*", "(*", "--"];

/// A `|` between blanks that is in no string, class or comment.
static BARE_BAR: Sign<()> = Sign::new(
    (),
    "|",
    r#"^([^\n'"\[{\#]|'[^\n']*'|"[^\n"]*"|\[[^\n\]]*\]|\w')*[ \t]\|[ \t]"#,
);

/// Only a reading without errors shows anything.
#[derive(Default)]
pub(super) struct Evidence {
    /// Most rules have an arrow, and they hang together.
    pub has_arrows: bool,
    /// Alternatives are parted by `|`, or written as several rules.
    pub has_unordered_choice: bool,
    /// At least half of it is rules with an arrow or a `|`, which are hardly assignments or labels.
    pub is_mostly_rules: bool,
    /// Little is skipped, and most names are used in the rules, as a program's labels are not.
    pub is_woven: bool,
}

impl Evidence {
    pub(super) fn of(text: &str, draft: &Draft<'_>) -> Evidence {
        if draft.has_errors() {
            return Evidence::default();
        }
        let rules = &draft.syntax.rules;
        let names: FxHashSet<&str> = rules.iter().map(|rule| rule.name.as_str()).collect();
        let used: FxHashSet<&str> = (draft.syntax.items())
            .filter_map(|item| match &item.kind {
                ItemKind::Nonterminal(name) => names.get(name.as_str()).copied(),
                _ => None,
            })
            .collect();
        let hang_together = names.len() == 1 || !used.is_empty();
        let with_arrow = rules.iter().filter(|rule| has_arrow(text, rule)).count();
        let is_sure = |rule: &&Rule| has_arrow(text, rule) || has_bar(text, rule);
        let size = |rule: &Rule| rule.alternatives.len();
        let sure: usize = rules.iter().filter(is_sure).map(size).sum();
        let all: usize = rules.iter().map(size).sum();
        let is_comment = |text: &str| COMMENTS.iter().any(|mark| text.starts_with(mark));
        let remarks = draft.syntax.remarks.iter();
        let skipped = remarks.filter(|remark| !is_comment(&remark.text)).count();
        Evidence {
            has_arrows: hang_together && 2 * with_arrow > rules.len(),
            has_unordered_choice: names.len() < rules.len() || BARE_BAR.is_in(text),
            is_mostly_rules: 2 * sure >= all + skipped && sure > 0,
            is_woven: names.len() > 1 && 2 * used.len() >= names.len() && skipped < used.len(),
        }
    }
}

/// Its first two alternatives are parted by `|`, and not only by a line's end.
fn has_bar(text: &str, rule: &Rule) -> bool {
    let [first, second, ..] = &rule.alternatives[..] else {
        return false;
    };
    // OCaml's `type op = A | B` is no rule for `type`.
    let has_sign = !after_name(text, rule)
        .trim_start()
        .starts_with(char::is_alphanumeric);
    let between = text.get(first.span.range().end..second.span.range().start);
    has_sign && between.is_some_and(|between| between.contains('|'))
}

fn after_name<'t>(text: &'t str, rule: &Rule) -> &'t str {
    text.get(rule.span.range().end..).unwrap_or_default()
}

fn has_arrow(text: &str, rule: &Rule) -> bool {
    let after_name = after_name(text, rule);
    let is_c_field = after_name.starts_with("->") && rule.name.starts_with(char::is_lowercase);
    let sign = after_name.trim_start_matches('>').trim_start();
    !is_c_field && ARROWS.iter().any(|arrow| sign.starts_with(arrow))
}
