//! What a front end has found in a file, and how sure it is of the notation.

use super::expression::{Definition, Expression, Rules};
use crate::base::diagnostic::Span;
use crate::notation::options::Notation;
use crate::notation::problem::{Finding, Placed, StandardProblem};
use rustc_hash::FxHashSet;

pub(super) struct Written {
    pub notation: Notation,
    pub rules: Rules,
    pub comments: Vec<Span>,
    /// Headings and prose.
    pub skipped_lines: Vec<Span>,
    pub findings: Vec<Finding>,
    /// How many things it has that only this notation explains.
    pub marks: usize,
    /// How many things it has that plain rules may explain too.
    pub hints: usize,
    /// Each `/` that opens a class, or stands between two quoted terminals in a file without `|`.
    pub slashes: Vec<Span>,
    /// How often ABNF's `=` adds to a name that has a rule.
    pub second_rules: usize,
    /// The names that have only rules with ABNF's `=/`.
    pub only_added_to: FxHashSet<String>,
    /// Whether a backslash in quotes was read as an escape.
    pub has_read_escape: bool,
}

impl Written {
    pub(super) fn new(notation: Notation) -> Written {
        Written {
            notation,
            rules: Rules::default(),
            comments: Vec::new(),
            skipped_lines: Vec::new(),
            findings: Vec::new(),
            marks: 0,
            hints: 0,
            slashes: Vec::new(),
            second_rules: 0,
            only_added_to: FxHashSet::default(),
            has_read_escape: false,
        }
    }

    pub(super) fn errors(&self) -> usize {
        let errors = self.findings.iter().filter(|finding| finding.is_error());
        errors.count()
    }

    /// A second rule for a name adds alternatives. A standard may also print a rule twice.
    pub(super) fn define(&mut self, name: &str, definition: Definition, is_addition: bool) {
        let is_first_rule = !is_addition && self.only_added_to.remove(name);
        let Some(known) = self.rules.get_mut(name) else {
            if is_addition && self.notation == Notation::Abnf {
                self.only_added_to.insert(name.to_owned());
            }
            self.rules.insert(name.to_owned(), definition);
            return;
        };
        let mut alternatives = known.body.alternatives().to_vec();
        let before = alternatives.len();
        let added = definition.body.alternatives().iter();
        alternatives.extend(
            added
                .filter(|new| !known.body.alternatives().contains(new))
                .cloned(),
        );
        let is_second_rule = alternatives.len() > before && !is_addition && !is_first_rule;
        if is_second_rule && self.notation == Notation::Abnf {
            self.second_rules += 1;
            let warning = StandardProblem::SecondRule(name.to_owned());
            self.findings.push(warning.at(definition.span));
        }
        known.body = Expression::choice(alternatives, known.span);
    }
}
