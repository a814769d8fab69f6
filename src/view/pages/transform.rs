//! The result of `transform`.

use super::grammar::{commented, productions};
use crate::api::{RewriteStep, Transformed};
use crate::base::limits::Limit;
use crate::notation::{Layout, print};
use crate::view::{Block, Document, Format, Page, Style};
use crate::words::count;

impl Page for Transformed {
    fn document(&self, format: Format, style: Style) -> Document {
        if format == Format::Text {
            return Block::Verbatim(grammar_file(self, style.width)).into();
        }
        let mut document = Document::default();
        for (step, number) in self.steps.iter().flatten().zip(1..) {
            document.heading(title(step, number));
            document.fields(parts(step).map(|(label, rules)| (label, rules.join("\n"))));
        }
        if let Some(remark) = closing_remark(self) {
            document.paragraph(remark);
        }
        document.table(productions(&self.grammar.model));
        document
    }
}

/// The new grammar, with the steps as comments above it.
fn grammar_file(result: &Transformed, width: usize) -> String {
    let mut file = String::new();
    for (step, number) in result.steps.iter().flatten().zip(1..) {
        file += &commented(&title(step, number), width);
        for (label, rules) in parts(step) {
            let mut label = format!("{label}:");
            for rule in rules {
                file += &commented(&format!("  {label:8}{rule}"), width);
                label.clear();
            }
        }
        file.push('\n');
    }
    if let Some(remark) = closing_remark(result) {
        file += &commented(&remark, width);
    }
    file + &print(&result.grammar.model, Layout::Rules)
}

fn title(step: &RewriteStep, number: usize) -> String {
    format!("Step {number}: {}.", step.why)
}

/// A step's rules, under their labels.
fn parts(step: &RewriteStep) -> [(&'static str, Vec<String>); 2] {
    let shown = |rules: &[String]| match rules {
        [] => vec!["(none)".to_owned()],
        _ => rules.to_vec(),
    };
    [
        ("before", shown(&step.before)),
        ("after", shown(&step.after)),
    ]
}

fn closing_remark(result: &Transformed) -> Option<String> {
    let steps = result.steps.as_ref()?;
    if result.steps_left_out > 0 {
        let more = count(result.steps_left_out, "more step");
        let limit = Limit::TraceSteps.name();
        return Some(format!("Not shown: {more} (--limit {limit}=N)."));
    }
    steps.is_empty().then(|| "No step is needed.".to_owned())
}
