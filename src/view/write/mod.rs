//! One writer for each format.

mod columns;
mod csv;
mod diagram;
mod dot;
mod elide;
mod graph_layout;
pub(super) mod html;
mod latex;
mod markdown;
pub(super) mod svg;
mod text;
mod tree_layout;

use super::{Block, Document};
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
    Csv,
    Dot,
    Svg,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub width: usize,
    pub is_ascii: bool,
    pub has_color: bool,
    /// LaTeX without its preamble.
    pub is_fragment: bool,
}

/// `None` if the document has nothing that the format can show. JSON is not made from documents.
pub(crate) fn write(document: &Document, format: Format, style: Style) -> Option<String> {
    let pictures: Vec<&Block> = document
        .blocks
        .iter()
        .filter(|block| matches!(block, Block::Trees(_) | Block::Graph(_)))
        .collect();
    match format {
        Format::Text => Some(text::write(document, style)),
        Format::Markdown => Some(markdown::write(document, style)),
        Format::Latex => Some(latex::write(document, style)),
        Format::Csv => csv::write(document),
        Format::Dot => (!pictures.is_empty()).then(|| dot::write(&pictures)),
        Format::Svg => (!pictures.is_empty()).then(|| svg::write(&pictures)),
        Format::Json => None,
    }
}

/// Whether a character would steer a terminal, reorder text, or break XML.
fn steers(c: char) -> bool {
    c.is_control() && c != '\n'
        || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// JSON has only to escape the controls of ASCII, but it is read in terminals too.
pub(crate) fn write_json(json: &serde_json::Value) -> String {
    let text = format!("{json:#}\n");
    if !text.contains(steers) {
        return text;
    }
    text.chars()
        .map(|c| {
            if steers(c) {
                format!("\\u{:04x}", c as u32)
            } else {
                c.to_string()
            }
        })
        .collect()
}

/// Spells out the characters that steer.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(steers) {
        return text.into();
    }
    text.chars()
        .map(|c| {
            if steers(c) {
                c.escape_default().to_string()
            } else {
                c.to_string()
            }
        })
        .collect()
}

impl Style {
    /// Text as it goes to a terminal.
    pub(crate) fn text(self, text: &str) -> String {
        let text = printable(text);
        if !self.is_ascii || text.is_ascii() {
            return text.into_owned();
        }
        let mut ascii = String::new();
        for (at, c) in text.char_indices() {
            // In quotes the character is the user's own terminal.
            let is_quoted =
                text[..at].ends_with('\'') && text[at + c.len_utf8()..].starts_with('\'');
            match c {
                _ if is_quoted => ascii.push(c),
                'ε' if !text[..at].ends_with(char::is_alphabetic)
                    && !text[at + 2..].starts_with(char::is_alphabetic) =>
                {
                    ascii.push_str("eps")
                }
                '•' => ascii.push('.'),
                '…' => ascii.push_str("..."),
                '⇒' => ascii.push_str("=>"),
                '⋖' => ascii.push_str("<."),
                '≐' => ascii.push_str("=."),
                '⋗' => ascii.push_str(".>"),
                '∞' => ascii.push_str("inf"),
                _ => ascii.push(c),
            }
        }
        ascii
    }

    /// Breaks only at spaces, as a hyphen or slash may be part of a symbol. A line that begins
    /// with `- ` goes on under its first word.
    pub(crate) fn wrap(self, text: &str, width: usize) -> Vec<String> {
        let mut lines = Vec::new();
        for line in self.text(text).split('\n') {
            let options = textwrap::Options::new(width.max(20))
                .word_splitter(textwrap::WordSplitter::NoHyphenation)
                .subsequent_indent(if line.starts_with("- ") { "  " } else { "" });
            lines.extend(
                textwrap::wrap(line, options)
                    .into_iter()
                    .map(Cow::into_owned),
            );
        }
        lines
    }
}
