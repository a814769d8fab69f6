//! Any result in any format.

use super::document::Document;
use super::write::{self, Format, Style};
use crate::api::Error;
use crate::base::diagnostic::Diagnostic;
use crate::base::text::value_name;
use serde::Serialize;

/// A result that can be laid out. Its document is made from it alone, so the two cannot disagree.
pub(crate) trait Page: Serialize {
    fn document(&self, format: Format, style: Style) -> Document;
}

/// Writes the result of any command as the command line would print it.
///
/// That leaves out its diagnostics, such as the errors in an input: see [`Diagnostic::to_text`].
///
/// ```
/// use gramtool::{Format, Render, Style};
///
/// let grammar: gramtool::Grammar = "S -> a S b | ε".parse()?;
/// let table = grammar.show()?.render(Format::Markdown, Style::default())?;
/// assert!(table.contains("| No. | Production |"));
/// # Ok::<(), gramtool::Error>(())
/// ```
pub trait Render {
    /// Fails if the result has nothing for the format, as a set has no picture.
    fn render(&self, format: Format, style: Style) -> Result<String, Error>;
}

impl<P: Page> Render for P {
    fn render(&self, format: Format, style: Style) -> Result<String, Error> {
        if format == Format::Json {
            let mut bytes = Vec::new();
            write::json::write(self, &mut bytes)
                .map_err(|error| Diagnostic::error("cannot-write", error.to_string()))?;
            return Ok(String::from_utf8_lossy(&bytes).into_owned());
        }
        let style = style.bounded();
        write::write(&self.document(format, style), format, style).ok_or_else(|| {
            let what = if format == Format::Csv {
                "table"
            } else {
                "tree or automaton"
            };
            let message = format!(
                "this result has no {what} to write as {}",
                value_name(format)
            );
            let error = Diagnostic::error("unfit-format", message);
            error
                .hint("text, json, markdown and latex can show every result")
                .into()
        })
    }
}
