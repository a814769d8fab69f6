//! From the syntax of Python's `re` to that of the regex crate.

use crate::notation::problem::RegexFeature;
use crate::notation::scanner::unescaped;

pub(super) struct Translation {
    pub regex: String,
    /// The first thing that was left out. Without it the regex matches more, never less.
    pub lacking: Option<RegexFeature>,
}

/// The usual ways to say "up to a quote that no backslash escapes", and the same without looking
/// behind. `ANY` is a character that the dot matches, other than a backslash.
const IDIOMS: [(&str, &str); 5] = [
    (r".*?(?<!\\)(\\\\)*?", r"(?:\\.|ANY)*?"),
    (r".*?(?<!\\)(?:\\\\)*?", r"(?:\\.|ANY)*?"),
    (r".*?(?<!\\)(\\\\)*", r"(?:\\.|ANY)*?"),
    (r".*?(?<!\\)(?:\\\\)*", r"(?:\\.|ANY)*?"),
    (r".*?(?<!\\)", r"(?:.*?ANY)??"),
];

const LOOKAROUNDS: [(&str, RegexFeature); 4] = [
    ("(?=", RegexFeature::LookAhead),
    ("(?!", RegexFeature::LookAhead),
    ("(?<=", RegexFeature::LookBehind),
    ("(?<!", RegexFeature::LookBehind),
];

struct Translator<'p> {
    rest: &'p str,
    regex: String,
    lacking: Option<RegexFeature>,
    groups: Vec<OpenGroup>,
    is_verbose: bool,
}

struct OpenGroup {
    /// Where it starts in the regex, if it is to be left out.
    left_out_from: Option<usize>,
    is_verbose_outside: bool,
}

pub(super) fn translate(pattern: &str, flags: &str) -> Translation {
    let any = match flags.contains('s') || pattern.starts_with("(?s)") {
        true => r"[^\\]",
        false => r"[^\\\n]",
    };
    let mut pattern = pattern.to_owned();
    for (idiom, plain) in IDIOMS {
        pattern = pattern.replace(idiom, &plain.replace("ANY", any));
    }
    let kept: String = "ims".chars().filter(|&flag| flags.contains(flag)).collect();
    let mut translator = Translator {
        rest: &pattern,
        regex: format!("(?{kept}:"),
        lacking: None,
        groups: Vec::new(),
        is_verbose: flags.contains('x'),
    };
    while let Some(c) = translator.rest.chars().next() {
        translator.piece(c);
    }
    Translation {
        regex: translator.regex + ")",
        lacking: translator.lacking,
    }
}

impl<'p> Translator<'p> {
    fn eat(&mut self, prefix: &str) -> bool {
        let rest = self.rest.strip_prefix(prefix);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn take(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    fn take_past(&mut self, end: char) -> &'p str {
        let (taken, rest) = self.rest.split_once(end).unwrap_or((self.rest, ""));
        self.rest = rest;
        taken
    }

    fn push_literal(&mut self, c: char) {
        regex_syntax::escape_into(&c.to_string(), &mut self.regex);
    }

    fn piece(&mut self, c: char) {
        match c {
            '(' => return self.open_group(),
            '\\' => return self.escape(false),
            _ => self.take(),
        };
        match c {
            '[' => self.class(),
            '{' => self.count(),
            '*' | '+' | '?' => self.quantifier(&c.to_string()),
            ')' => self.close_group(),
            '#' if self.is_verbose => drop(self.take_past('\n')),
            _ if self.is_verbose && c.is_ascii_whitespace() => {}
            _ => self.regex.push(c),
        }
    }

    fn quantifier(&mut self, written: &str) {
        self.regex.push_str(written);
        if self.eat("?") {
            self.regex.push('?');
        } else if self.eat("+") {
            self.lacking.get_or_insert(RegexFeature::Possessive);
        }
    }

    /// In Python, a brace that starts no count is itself.
    fn count(&mut self) {
        let after = (self.rest).trim_start_matches(|c: char| c.is_ascii_digit() || c == ',');
        let count = &self.rest[..self.rest.len() - after.len()];
        if count.is_empty() || count.matches(',').count() > 1 || !after.starts_with('}') {
            return self.push_literal('{');
        }
        self.rest = &after[1..];
        let zero = if count.starts_with(',') { "0" } else { "" };
        self.quantifier(&format!("{{{zero}{count}}}"));
    }

    fn open_group(&mut self) {
        if self.eat("(?#") {
            self.take_past(')');
            return;
        }
        if self.eat("(?P=") {
            self.take_past(')');
            return self.back_reference();
        }
        let lookaround = LOOKAROUNDS.iter().find(|(opener, _)| self.eat(opener));
        let is_verbose_outside = self.is_verbose;
        let mut flags = String::new();
        if let Some((_, feature)) = lookaround {
            self.lacking.get_or_insert(*feature);
        } else if self.eat("(?P<") {
            self.take_past('>');
        } else if self.eat("(?>") {
            self.lacking.get_or_insert(RegexFeature::Possessive);
        } else if self.eat("(?") {
            let end = self.rest.find([':', ')']).unwrap_or(self.rest.len());
            let (written, rest) = self.rest.split_at(end);
            self.rest = rest;
            self.is_verbose |= written.contains('x');
            flags = written.replace(['a', 'u', 'L', 'x'], "");
            if self.take() == Some(')') {
                self.regex
                    .extend((!flags.is_empty()).then(|| format!("(?{flags})")));
                return;
            }
        } else {
            self.take();
        }
        self.groups.push(OpenGroup {
            left_out_from: lookaround.map(|_| self.regex.len()),
            is_verbose_outside,
        });
        self.regex.push_str(&format!("(?{flags}:"));
    }

    fn close_group(&mut self) {
        self.regex.push(')');
        if let Some(group) = self.groups.pop() {
            self.is_verbose = group.is_verbose_outside;
            if let Some(start) = group.left_out_from {
                self.regex.replace_range(start.., "(?:)");
            }
        }
    }

    fn back_reference(&mut self) {
        self.lacking.get_or_insert(RegexFeature::BackReference);
        self.regex.push_str("(?s:.+?)");
    }

    /// Python has no sets inside sets, and no operators on them.
    fn class(&mut self) {
        let opener = if self.eat("^") { "[^" } else { "[" };
        self.regex.push_str(opener);
        loop {
            self.member();
            if !self.rest.starts_with("-]") && self.eat("-") {
                self.regex.push('-');
                self.member();
            }
            if self.eat("]") {
                return self.regex.push(']');
            }
            if self.rest.is_empty() {
                return;
            }
        }
    }

    fn member(&mut self) {
        if self.rest.starts_with('\\') {
            self.escape(true);
        } else if let Some(c) = self.take() {
            self.push_literal(c);
        }
    }

    fn escape(&mut self, is_in_class: bool) {
        let written = self.rest;
        self.take();
        let Some(c) = self.take() else {
            return self.regex.push('\\');
        };
        let more_octal = (self.rest.bytes().take(2))
            .take_while(|digit| matches!(digit, b'0'..=b'7'))
            .count();
        let digits = match c {
            '0'..='7' if c == '0' || is_in_class || more_octal == 2 => more_octal,
            'u' if self.rest.starts_with(['d', 'D']) && self.rest.is_char_boundary(4) => 4,
            'b' if is_in_class => 0,
            '1'..='9' => return self.back_reference(),
            // lark takes one backslash from before each quote, even one of a pair.
            '\\' if self.eat("\"") => return self.push_literal('"'),
            'Z' => return self.regex.push_str(r"\z"),
            'b' | 'B' => return self.regex.push_str(&format!(r"(?-u:\{c})")),
            'p' | 'P' if self.rest.starts_with('{') => {
                let property = self.take_past('}');
                return self.regex.push_str(&format!(r"\{c}{property}}}"));
            }
            _ if c.is_ascii_alphabetic() => return self.regex.extend(['\\', c]),
            _ => return self.push_literal(c),
        };
        self.rest = &self.rest[digits..];
        if let Some((coded, _)) = unescaped(written).next() {
            self.push_literal(coded);
        }
    }
}
