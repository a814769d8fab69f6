//! The pieces that the files of flex, JFlex and jison have in common.

use super::code::{find_in_code, opaque_length};
use super::outline::{Dialect, Outline, Rule};
use crate::base::diagnostic::Span;
use crate::notation::problem::{Finding, FlexFault, Placed, ToolProblem};

pub(super) struct Cursor<'t> {
    pub text: &'t str,
    pub at: usize,
}

impl<'t> Cursor<'t> {
    pub(super) fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    pub(super) fn take(&mut self, length: usize) -> &'t str {
        self.at += length;
        &self.text[self.at - length..self.at]
    }

    pub(super) fn eat(&mut self, expected: &str) -> bool {
        let is_there = self.rest().starts_with(expected);
        self.at += if is_there { expected.len() } else { 0 };
        is_there
    }

    pub(super) fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        self.take(rest.find(|c| !belongs(c)).unwrap_or(rest.len()))
    }

    pub(super) fn blanks(&mut self) -> &'t str {
        self.take_while(|c| c.is_whitespace() && c != '\n')
    }

    /// The rest of the line, whose end is passed.
    pub(super) fn line(&mut self) -> &'t str {
        let line = self.take_while(|c| c != '\n');
        self.eat("\n");
        line.trim_end()
    }

    pub(super) fn name(&mut self) -> &'t str {
        self.take_while(|c| c.is_alphanumeric() || c == '_' || c == '-')
    }

    pub(super) fn here(&self) -> Span {
        let length = self.rest().chars().next().map_or(0, char::len_utf8);
        Span::new(self.at, self.at + length)
    }

    /// Skips white space, and comments of both kinds.
    pub(super) fn skip_comments(&mut self) {
        loop {
            self.take_while(char::is_whitespace);
            match opaque_length(self.rest()).filter(|_| self.rest().starts_with('/')) {
                Some(length) => self.at += length,
                None => return,
            }
        }
    }

    /// The code in `%{ … %}`, if that comes next.
    pub(super) fn code_block(&mut self) -> Result<Option<&'t str>, Finding> {
        let place = self.here();
        if !self.eat("%{") {
            return Ok(None);
        }
        let length = find_in_code(self.rest(), "%}").or_else(|| self.rest().find("%}"));
        let code = self.take(length.ok_or_else(|| ToolProblem::UnclosedPrologue.at(place))?);
        self.eat("%}");
        Ok(Some(code))
    }

    /// Code, up to the first place outside all braces at which `is_over` holds of the rest.
    pub(super) fn code_until(
        &mut self,
        is_over: impl Fn(&str) -> bool,
    ) -> Result<&'t str, Finding> {
        let start = self.at;
        let mut openers = Vec::new();
        while let Some(c) = self.rest().chars().next() {
            if openers.is_empty() && self.at > start && is_over(self.rest()) {
                break;
            }
            match c {
                '{' => openers.push(self.here()),
                '}' => drop(openers.pop()),
                _ => {}
            }
            self.at += opaque_length(self.rest()).unwrap_or(c.len_utf8());
        }
        let (opener, closer) = ('{', '}');
        match openers.first() {
            Some(&place) => Err(ToolProblem::UnclosedCode { opener, closer }.at(place)),
            None => Ok(&self.text[start..self.at]),
        }
    }

    /// The names in `<A,B>`, if that comes next.
    pub(super) fn conditions(&mut self) -> Option<Vec<&'t str>> {
        let list = self.rest().strip_prefix('<')?;
        let is_in_list = |c: char| c.is_alphanumeric() || "_-,* \t".contains(c);
        let list = &list[..list.find(|c| !is_in_list(c))?];
        if list.trim().is_empty() || !self.rest()[1 + list.len()..].starts_with('>') {
            return None;
        }
        self.at += list.len() + 2;
        Some(list.split(',').map(str::trim).collect())
    }

    /// Passes one piece of a pattern: a character, an escape, a string or a class.
    pub(super) fn skip_pattern_piece(&mut self, dialect: Dialect) {
        let mut characters = self.rest().chars();
        let closer = match characters.next() {
            Some('"') => '"',
            Some('\'') if dialect == Dialect::Jison => '\'',
            Some('[') => ']',
            Some('\\') if self.rest().len() > 1 => {
                self.at += 1 + characters.next().map_or(0, char::len_utf8);
                return;
            }
            first => return self.at += first.map_or(0, char::len_utf8),
        };
        self.at += 1;
        if closer == ']' && dialect == Dialect::Flex {
            self.eat("^");
            self.eat("]");
        }
        let mut depth = 1;
        while let Some(c) = self.rest().chars().next().filter(|&c| c != '\n') {
            let is_java_class = closer == ']' && dialect == Dialect::JFlex;
            let opens = closer == ']' && posix_class(self.rest()).is_some();
            depth += usize::from(opens || is_java_class && c == '[');
            depth -= usize::from(c == closer);
            match c {
                '\\' => self.skip_pattern_piece(dialect),
                '"' if is_java_class => self.skip_pattern_piece(dialect),
                _ => self.at += c.len_utf8(),
            }
            if depth == 0 {
                return;
            }
        }
    }
}

/// The name in `[:alpha:]` or `[:^alpha:]`, if the text starts with one.
pub(super) fn posix_class(text: &str) -> Option<&str> {
    let inner = text.strip_prefix("[:")?;
    let length = inner.find(|c: char| !c.is_ascii_alphabetic() && c != '^')?;
    (length > 0 && inner[length..].starts_with(":]")).then(|| &inner[..length])
}

/// The scopes `<A>{ … }` that are open.
#[derive(Default)]
pub(super) struct Scopes<'t>(Vec<Scope<'t>>);

struct Scope<'t> {
    conditions: Vec<&'t str>,
    brace: Span,
}

impl<'t> Scopes<'t> {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Opens a scope, if a `{` comes next that starts no name of a definition.
    pub(super) fn open(&mut self, conditions: &[&'t str], cursor: &mut Cursor<'t>) -> bool {
        let mut ahead = Cursor { ..*cursor };
        ahead.take_while(char::is_whitespace);
        let brace = ahead.here();
        if !ahead.eat("{")
            || ahead
                .rest()
                .starts_with(|c: char| c.is_alphabetic() || c == '_')
        {
            return false;
        }
        cursor.at = ahead.at;
        let conditions = self.around(conditions);
        self.0.push(Scope { conditions, brace });
        true
    }

    pub(super) fn close(&mut self, cursor: &mut Cursor<'t>) -> bool {
        !self.is_empty() && cursor.eat("}") && self.0.pop().is_some()
    }

    fn around(&self, own: &[&'t str]) -> Vec<&'t str> {
        let mut conditions = self.0.last().map_or(Vec::new(), |s| s.conditions.clone());
        for name in own {
            if !conditions.contains(name) {
                conditions.push(name);
            }
        }
        conditions
    }

    pub(super) fn rule(
        &self,
        own: &[&'t str],
        pattern: &'t str,
        action: Option<&'t str>,
    ) -> Rule<'t> {
        Rule {
            conditions: self.around(own),
            pattern,
            is_at_end: pattern == "<<EOF>>",
            action,
        }
    }

    /// Checks what must hold at the end of the rules.
    pub(super) fn finish(&self, outline: &Outline<'_>) -> Result<(), Finding> {
        let (opener, closer) = ('{', '}');
        if let Some(scope) = self.0.last() {
            return Err(ToolProblem::UnclosedCode { opener, closer }.at(scope.brace));
        }
        let is_lone_bar = |rule: &&Rule<'_>| rule.action.is_none() && !rule.is_at_end;
        match outline.rules.last().filter(is_lone_bar) {
            Some(rule) => Err(FlexFault::NoAction.at(outline.place(rule.pattern))),
            None => Ok(()),
        }
    }
}
