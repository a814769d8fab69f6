//! How text is set, and what is never sent to a terminal as it is.

use std::borrow::Cow;

/// How text is set. The default is 80 columns of Unicode, without colour.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Style {
    /// The number of columns. It is kept between 20 and 65,535.
    pub width: usize,
    /// Draw with ASCII characters only.
    pub is_ascii: bool,
    /// Use a terminal's colours.
    pub has_color: bool,
    /// LaTeX without its preamble.
    pub is_fragment: bool,
}

impl Default for Style {
    fn default() -> Style {
        Style {
            width: 80,
            is_ascii: false,
            has_color: false,
            is_fragment: false,
        }
    }
}

/// Whether a character would steer a terminal, reorder text, or break XML.
pub(super) fn steers(c: char) -> bool {
    c.is_control() && c != '\n'
        || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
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
    pub(crate) fn bounded(self) -> Style {
        let width = self.width.clamp(20, u16::MAX.into());
        Style { width, ..self }
    }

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
