//! A verdict for each line.

use super::one::forms;
use crate::api::{ParseViews, ParsedLine, ParsedLines};
use crate::view::{Document, Format, Page, Style, Table};

impl Page for ParsedLines {
    fn document(&self, _: Format, _: Style) -> Document {
        let rows = self.lines.iter().map(|line| {
            let verdict = if line.accepted {
                "accepted"
            } else {
                "rejected"
            };
            [
                line.line.to_string(),
                line.input.clone(),
                verdict.to_owned(),
                detail(line, self.views),
            ]
        });
        let mut document = Document::default();
        document.table(Table::new(["Line", "Input", "Verdict", "Detail"], rows));
        document.paragraph(format!(
            "The {} parser accepts {} of {}.",
            self.method.title(),
            self.lines.iter().filter(|line| line.accepted).count(),
            self.lines.len()
        ));
        document
    }
}

fn detail(line: &ParsedLine, views: ParseViews) -> String {
    let mut parts = Vec::new();
    if let Some(error) = line.errors.first() {
        parts.push(format!("column {}: {}", error.column, error.message));
    }
    for (_, form) in forms(line, views) {
        parts.push(form);
    }
    if let Some(reason) = &line.no_expression
        && views.forms() > 0
    {
        parts.push(format!("no such form: {reason}"));
    }
    if let Some(caveat) = &line.caveat {
        parts.push(caveat.to_string());
    }
    parts.join("\n")
}
