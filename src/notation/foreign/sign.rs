//! A pattern in a text that shows what kind of file it is.

use crate::base::diagnostic::Span;
use regex_automata::meta::Regex;
use regex_automata::util::syntax;
use std::sync::OnceLock;

pub(in crate::notation) struct Sign<T> {
    pub meaning: T,
    /// A text that such a file must hold. It spares most files the making of the regex.
    needle: &'static str,
    /// Over bytes, and `^` and `$` are the ends of a line.
    pattern: &'static str,
    regex: OnceLock<Regex>,
}

impl<T> Sign<T> {
    pub const fn new(meaning: T, needle: &'static str, pattern: &'static str) -> Sign<T> {
        Sign {
            meaning,
            needle,
            pattern,
            regex: OnceLock::new(),
        }
    }

    /// The first line of each match.
    pub fn places<'s>(&'s self, text: &'s str) -> impl Iterator<Item = Span> {
        let regex = text.contains(self.needle).then(|| self.regex());
        let matches = regex.into_iter().flat_map(move |r| r.find_iter(text));
        matches.map(|found| {
            let start = text.floor_char_boundary(found.start());
            let end = text.ceil_char_boundary(found.end());
            let line = text[start..end].trim().lines().next();
            line.map_or(Span::new(start, end), |line| Span::of_part(text, line))
        })
    }

    pub fn place(&self, text: &str) -> Option<Span> {
        self.places(text).next()
    }

    pub fn is_in(&self, text: &str) -> bool {
        self.place(text).is_some()
    }

    fn regex(&self) -> &Regex {
        self.regex.get_or_init(|| {
            let bytes = syntax::Config::new().unicode(false).utf8(false);
            let mut builder = Regex::builder();
            builder.syntax(bytes.multi_line(true));
            builder
                .build(self.pattern)
                .expect("a sign's regex is valid")
        })
    }
}
