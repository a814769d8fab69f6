//! What a lark grammar and its imports define.

use super::literal::Literal;
use crate::base::diagnostic::Span;
use crate::notation::template::{Role, Side, Template, Templates, TermId};
use indexmap::IndexMap;

/// The rule that stands for `x+`. No file can spell its name.
pub(super) const ONE_OR_MORE: &str = "+";

#[derive(Default)]
pub(super) struct Definitions {
    pub templates: Templates,
    pub terminals: IndexMap<String, Terminal>,
    /// The literals and regexes in rules, by the terminal that stands for each.
    pub literals: IndexMap<String, Literal>,
    pub ignored: Vec<TermId>,
    /// The files whose imports are being read.
    pub importers: Vec<String>,
}

pub(super) struct Terminal {
    /// `None` after `%declare`.
    pub body: Option<TermId>,
    pub priority: i64,
    pub span: Span,
}

impl Definitions {
    /// lark repeats by left recursion.
    pub(super) fn define_repetition(&mut self) {
        let span = Span::default();
        let item = self.templates.add_use("item", Vec::new(), span);
        let earlier = self.templates.add_use(ONE_OR_MORE, vec![item], span);
        let template = Template {
            parameters: vec!["item".to_owned()],
            sides: vec![
                Side::new(vec![item], span),
                Side::new(vec![earlier, item], span),
            ],
            role: Role::Repetition,
            is_borrowed: true,
            span,
        };
        (self.templates.rules).insert(ONE_OR_MORE.to_owned(), template);
    }
}
