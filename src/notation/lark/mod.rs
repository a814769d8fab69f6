//! The grammars of lark, the parsing library for Python (its "Grammar Reference").

mod definitions;
mod imports;
mod literal;
mod python_regex;
mod sides;
mod statements;
mod terminals;

use super::draft::{Draft, Start};
use super::scanner::{CommentStyle, Comments, Scanner};
use super::template::Twins;
use crate::notation::problem::Finding;
use definitions::Definitions;

pub(super) fn read(text: &str, draft: &mut Draft<'_>) {
    let comments = Comments::in_style(CommentStyle::Lark);
    if let Err(error) = read_all(Scanner::new(text, &comments), draft) {
        draft.report(error);
    }
    comments.keep_as_remarks(text, draft);
}

fn read_all(scanner: Scanner<'_>, draft: &mut Draft<'_>) -> Result<(), Finding> {
    let mut definitions = Definitions::default();
    definitions.load(scanner, &imports::Namespace::default(), draft)?;
    definitions.define_repetition();
    draft.names_helpers_by_content = true;
    definitions.templates.expand(Twins::Merged, draft)?;
    if let Some(start) = definitions.templates.rules.get("start") {
        draft.start = Some(Start::new("start", start.span));
    }
    definitions.declare_lexer(draft)
}
