//! What a front end has found in a file, and how sure it is of the notation.

use super::expression::{Definition, Expression, Rules};
use crate::base::diagnostic::Span;
use crate::notation::options::Notation;
use crate::notation::problem::{Finding, Placed, StandardProblem};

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
            has_read_escape: false,
        }
    }

    pub(super) fn errors(&self) -> usize {
        let errors = self.findings.iter().filter(|finding| finding.is_error());
        errors.count()
    }

    /// A second rule for a name adds alternatives. A standard may also print a rule twice.
    pub(super) fn define(&mut self, name: &str, definition: Definition, is_addition: bool) {
        let Some(known) = self.rules.get_mut(name) else {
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
        if alternatives.len() > before && !is_addition && self.notation == Notation::Abnf {
            let warning = StandardProblem::SecondRule(name.to_owned());
            self.findings.push(warning.at(definition.span));
        }
        known.body = Expression::choice(alternatives, known.span);
    }
}
