//! The spellings of W3C's, ISO's, Go's and Python's EBNF.

use super::alphabet;
use super::class::{self, Brackets};
use super::cursor::Cursor;
use super::expression::{Count, Kind, code_range, members, set_of};
use super::layout;
use super::token::{Bracket, Token};
use crate::base::text::contains;
use crate::notation::options::Notation;
use crate::notation::problem::{Finding, Placed, PlainProblem, StandardProblem};

fn after_dots(text: &str) -> Option<&str> {
    let mut spellings = ["…", "...", ".."].into_iter();
    spellings.find_map(|dots| text.strip_prefix(dots))
}

/// What follows the `| ... |` of `"a" | "b" | ... | "z"`.
fn after_listed_dots(text: &str) -> Option<&str> {
    let after = after_dots(text.strip_prefix('|')?.trim_start())?;
    after.trim_start().strip_prefix('|')
}

/// Whether `member` starts an alternative, in a list that takes no steps as large as `"0" | "2"`.
fn counts_by_one(before: &str, member: &str) -> bool {
    let before = before.trim_end();
    let Some(earlier) = before.strip_suffix('|') else {
        return before.ends_with(['=', ':', '(', '[', '{']);
    };
    let quoted = earlier.trim_end().strip_suffix(['"', '\'']);
    let previous = quoted.and_then(|quoted| quoted.chars().next_back());
    let (Some(previous), Ok(member)) = (previous, member.parse::<char>()) else {
        return true;
    };
    let is_of_one_kind = previous.is_alphanumeric()
        && previous.is_numeric() == member.is_numeric()
        && previous.is_uppercase() == member.is_uppercase();
    !is_of_one_kind || u32::from(previous) + 1 == u32::from(member)
}

impl Cursor<'_> {
    pub(super) fn ebnf_token(&mut self, follows_operand: bool) -> Result<Option<Token>, Finding> {
        let notation = self.notation();
        let is_wirths = matches!(notation, Notation::Iso | Notation::Go);
        if notation == Notation::Iso
            && let Some(token) = self.iso_spelling()
        {
            return Ok(Some(token));
        }
        let token = match self.rest().as_bytes()[0] {
            b'{' => Token::Open(Bracket::Curly),
            b'}' => Token::Close(Bracket::Curly),
            b',' if notation == Notation::Iso => Token::Comma,
            b'-' if notation != Notation::Python => Token::Minus,
            b';' if notation != Notation::Python => Token::End,
            b'.' if is_wirths && !self.rest().starts_with("..") => Token::End,
            b'*' => Token::Suffix(Count::ANY),
            b'+' => Token::Suffix(Count::SOME),
            b'?' if follows_operand || !is_wirths => Token::Suffix(Count::OPTIONAL),
            b'0'..=b'9' if is_wirths => return self.iso_count().map(Some),
            _ => return Ok(self.ebnf_operand()?.map(Token::Operand)),
        };
        self.at += 1;
        Ok(Some(token))
    }

    /// ISO 14977 has a second spelling for keyboards that lack some signs.
    fn iso_spelling(&mut self) -> Option<Token> {
        let spellings = [
            ("(/", Token::Open(Bracket::Square)),
            ("/)", Token::Close(Bracket::Square)),
            ("(:", Token::Open(Bracket::Curly)),
            (":)", Token::Close(Bracket::Curly)),
            ("/", Token::Bar),
            ("!", Token::Bar),
        ];
        let (sign, token) = spellings.into_iter().find(|(sign, _)| self.eat(sign))?;
        self.written.marks += sign.len() - 1;
        self.written.hints += 1;
        Some(token)
    }

    /// Files in Wirth's style borrow these signs, but ISO's name is the one to report.
    fn mark_as_iso(&mut self) {
        self.written.marks += usize::from(self.notation() == Notation::Iso);
        self.written.hints += 1;
    }

    fn iso_count(&mut self) -> Result<Token, Finding> {
        let start = self.at;
        let times = self.number(10);
        let digits = self.since(start);
        self.skip_gap()?;
        if !self.eat("*") {
            return Err(self.unexpected(digits));
        }
        self.mark_as_iso();
        Ok(Token::Prefix(Count::new(times.unwrap_or(0), times)))
    }

    fn ebnf_operand(&mut self) -> Result<Option<Kind>, Finding> {
        let start = self.at;
        let mut rest = self.rest();
        if let Some(code) = class::take_code(&mut rest) {
            self.at = self.text.len() - rest.len();
            self.has_terminals = true;
            let invalid = || StandardProblem::InvalidValue.at(self.since(start));
            let c = char::from_u32(code).ok_or_else(invalid)?;
            self.written.marks += usize::from(c.is_whitespace());
            return Ok(Some(Kind::Text(c.to_string())));
        }
        match rest.as_bytes()[0] {
            b'[' if self.notation() != Notation::Python => return self.class(),
            b'?' => {
                self.mark_as_iso();
                return Ok(Some(Kind::Prose(self.prose('?')?)));
            }
            b'<' => return self.angled().map(Some),
            b'/' => return Ok(self.class_in_slashes()),
            // REx's `EOF ::= $`: the start rule must reach the end of the input anyway.
            b'$' if self.line() == "$" && self.text[..start].trim_end().ends_with("::=") => {
                self.at += 1;
                return Ok(Some(Kind::Sequence(Vec::new())));
            }
            b'`' if self.notation() == Notation::Go => self.written.marks += 1,
            _ => {}
        }
        let Some(text) = self.quoted()? else {
            return Ok(None);
        };
        let rest = self.rest().trim_start_matches(' ');
        let listed = after_listed_dots(rest).filter(|_| counts_by_one(&self.text[..start], &text));
        let Some(after) = after_dots(rest).or(listed) else {
            return Ok(Some(Kind::Text(text)));
        };
        self.at = self.text.len() - after.trim_start().len();
        let last = self.quoted()?.unwrap_or_default();
        match (text.parse::<char>(), last.parse::<char>()) {
            (Ok(first), Ok(last)) if first <= last => {
                Ok(Some(Kind::Set(code_range(first.into(), last.into()))))
            }
            _ => Err(StandardProblem::InvalidRange.at(self.since(start))),
        }
    }

    /// A class as a regex writes it, such as `/[^"]/` in the manual of Protocol Buffers.
    fn class_in_slashes(&mut self) -> Option<Kind> {
        let bracketed = self.rest().strip_prefix('/')?;
        let inside = class::inside(bracketed.starts_with('[').then_some(bracketed)?, true)?;
        let length = inside.len() + "/[]".len();
        self.rest()[length..].strip_prefix('/')?;
        // As a whole right side it is a token rule, which the plain reader knows.
        if self.text[..self.at].trim_end().ends_with(['=', ':']) {
            return None;
        }
        let pieces = inside.split(r"\\").map(|part| part.replace(r"\0", r"\x00"));
        let set = alphabet::class(&format!("[{}]", pieces.collect::<Vec<_>>().join(r"\\")))?;
        self.written.slashes.push(self.here());
        self.written.hints += 1;
        self.at += length + 1;
        Some(Kind::Set(set))
    }

    /// The prose of Python's manual, or a token in JavaCC's listing.
    fn angled(&mut self) -> Result<Kind, Finding> {
        let start = self.here();
        let inner = self.prose('>')?;
        let is_name = layout::word(&inner, self.notation()).len() == inner.len();
        let is_token = is_name && !inner.contains(char::is_lowercase);
        if inner.is_empty() || !is_name && !inner.contains(char::is_alphabetic) {
            return Err(self.unexpected(start));
        }
        if is_name || self.names.contains(&inner) {
            let is_listing = self.notation() == Notation::W3c && !self.names.contains(&inner);
            // Without suffixes, bare brackets beside such a token may well be terminals.
            if is_token && is_listing && self.has_suffixes {
                self.has_terminals = true;
                self.written.marks += 1;
            }
            return Ok(Kind::Name(inner));
        }
        self.written.marks +=
            usize::from(matches!(self.notation(), Notation::Python | Notation::W3c));
        Ok(Kind::Prose(inner))
    }

    fn class(&mut self) -> Result<Option<Kind>, Finding> {
        let Some(inside) = class::inside(self.rest(), self.has_escapes) else {
            return Ok(None);
        };
        let is_w3c = self.notation() == Notation::W3c;
        let start = self.at;
        // XPath points to the rules that other standards define.
        if inside.starts_with("http") && inside.contains("://") {
            self.at += inside.len() + 2;
            self.eat("XML");
            self.eat("Names");
            self.written.marks += 1;
            return Ok(Some(Kind::Prose(inside.to_owned())));
        }
        if let Some(set) = class::quoted_ranges(inside).filter(|_| is_w3c) {
            self.at += inside.len() + 2;
            self.has_terminals = true;
            self.written.marks += 1;
            return Ok(Some(Kind::Set(set)));
        }
        let judged = class::judge(self.rest(), inside, self.names);
        let has_suffix = self.rest()[inside.len() + 2..].starts_with(['*', '+', '?']);
        let is_letters = is_w3c
            && match judged {
                Brackets::Word => self.is_list_of_letters(inside, has_suffix),
                _ => inside == " " && has_suffix,
            };
        if judged != Brackets::Class && !is_letters {
            return Ok(None);
        }
        self.at += inside.len() + 2;
        let span = self.since(start);
        let invalid = || PlainProblem::InvalidClass(self.text[span.range()].to_owned()).at(span);
        let set = class::characters(inside, self.has_escapes).ok_or_else(invalid)?;
        // `[-]` may be an option in a file that quotes only some terminals.
        let may_be_option = inside.chars().count() == 1 && !has_suffix;
        let is_plain = inside.trim_matches('-').contains('-')
            && members(&set).nth(256).is_none()
            && !contains(&set, ' ');
        self.has_terminals = true;
        self.written.marks += usize::from(is_w3c && !is_plain && !may_be_option);
        self.written.hints += 1;
        Ok(Some(Kind::Set(set)))
    }

    /// `[eE]` and `[abc]+` are such lists anywhere, and `[abc]` beside classes. `[args]` is none.
    fn is_list_of_letters(&self, word: &str, has_suffix: bool) -> bool {
        let letters = set_of(word.chars());
        let is_distinct = members(&letters).count() == word.chars().count();
        let has_both_cases = |c: char| {
            contains(&letters, c.to_ascii_lowercase()) && contains(&letters, c.to_ascii_uppercase())
        };
        let is_in_order = word.chars().is_sorted();
        let is_readable = word.contains(char::is_lowercase)
            && word.to_lowercase().contains(['a', 'e', 'i', 'o', 'u']);
        is_distinct
            && (word.chars().all(has_both_cases)
                || is_in_order && has_suffix && word.len() > 1
                || self.has_classes && (is_in_order || !is_readable))
    }
}
