//! Draws a diagnostic with its line and caret.

use super::write::{Style, printable};
use crate::base::diagnostic::{Diagnostic, Severity};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

impl Diagnostic {
    /// What the command line prints: the message, the line with a caret under it, and the hint.
    ///
    /// ```
    /// let grammar: gramtool::Grammar = "S -> a S b | ε".parse()?;
    /// let error = &grammar.parse("abb")?.diagnostics[0];
    /// assert!(error.to_string().starts_with("input:1:3: "));
    /// assert!(error.to_text(gramtool::Style::default()).contains("1 | abb\n  |   ^"));
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn to_text(&self, style: Style) -> String {
        render_diagnostic(self, style.bounded())
    }
}

pub(crate) fn render_diagnostic(diagnostic: &Diagnostic, style: Style) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let wrap = |text: &str, margin: usize| {
        style
            .wrap(text, style.width.saturating_sub(margin))
            .join("\n")
    };
    let title = match diagnostic.severity {
        Severity::Note => wrap_note(&diagnostic.message, style),
        _ => wrap(&diagnostic.message, 9),
    };
    let group = Group::with_title(level.primary_title(title));
    let renderer = if style.has_color {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    let renderer = renderer.term_width(style.width);
    // As a footer the hint would hang from a margin, which has no line to stand beside here.
    let Some(source) = diagnostic.place.as_ref().map(|place| &place.source) else {
        let bold = if style.has_color {
            anstyle::Style::new().bold()
        } else {
            anstyle::Style::new()
        };
        let help = diagnostic.hint.as_ref().map_or(String::new(), |hint| {
            format!(
                "  {bold}help{bold:#}: {}\n",
                wrap(hint, 8).replace('\n', "\n        ")
            )
        });
        return format!("{}\n{help}", renderer.render(&[group]));
    };
    let mut footers = Vec::new();
    let mut snippet = Snippet::source(source.text.as_str())
        .line_start(source.lines_before + 1)
        .path(printable(&source.name));
    for (index, (span, label)) in diagnostic.labels.iter().enumerate() {
        let text = &source.text;
        let range = text.floor_char_boundary(span.start as usize)
            ..text.ceil_char_boundary(span.end as usize);
        let column = crate::base::diagnostic::line_and_column(text, range.end)
            .1
            .min(style.width / 2);
        let annotation = if index == 0 {
            AnnotationKind::Primary
        } else {
            AnnotationKind::Context
        }
        .span(range);
        let fits_beside = index > 0 || column + label.chars().count() + 7 <= style.width;
        footers.extend((!fits_beside).then(|| Level::NOTE.message(wrap(label, 12))));
        snippet = snippet.annotation(
            annotation.label((fits_beside && !label.is_empty()).then(|| style.text(label))),
        );
    }
    footers.extend(
        diagnostic
            .hint
            .iter()
            .map(|hint| Level::HELP.message(wrap(hint, 12))),
    );
    renderer.render(&[group.element(snippet).elements(footers)]) + "\n"
}

/// A note's closing remark in parentheses, such as the flag that overrules it, stays on one line.
fn wrap_note(message: &str, style: Style) -> String {
    let width = style.width.saturating_sub("note: ".len());
    let whole = style.wrap(message, width);
    let aside = message
        .rfind(" (")
        .filter(|_| whole.len() > 1 && message.ends_with(')'));
    let Some(at) = aside else {
        return whole.join("\n");
    };
    let mut lines = style.wrap(&message[..at], width);
    lines.extend(style.wrap(&message[at + 1..], width));
    lines.join("\n")
}
