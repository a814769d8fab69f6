//! The bare brackets and signs of a right side, and how much each looks like EBNF.

use super::lexeme::{Body, Kind, Lexeme};
use super::names::Names;
use super::vocabulary;
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// Brackets, and the index of the closing one.
    Pair(usize),
    /// `*`, `+` or `?` after an operand.
    Suffix,
    Class,
    /// A bracket with no partner, or any other sign.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Evidence {
    /// It makes little sense as a terminal.
    Clear,
    /// It makes sense either way.
    Open,
    /// It makes little sense as EBNF.
    Against,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    pub index: usize,
    pub shape: Shape,
    pub evidence: Evidence,
}

pub(super) struct Finder<'f> {
    pub names: &'f Names<'f>,
    pub quoted: &'f FxHashSet<String>,
    pub is_compact: bool,
}

/// An opening bracket that waits for its partner.
struct Opened {
    index: usize,
    last_bar: Option<usize>,
    has_empty_choice: bool,
}

impl Finder<'_> {
    pub(super) fn marks(&self, lhs: &str, body: &Body<'_>) -> Vec<Mark> {
        let mut marks = Vec::new();
        let mut open: Vec<Opened> = Vec::new();
        let other = |index: usize| Mark {
            index,
            shape: Shape::Other,
            evidence: Evidence::Against,
        };
        for (index, lexeme) in body.iter().enumerate() {
            if lexeme.kind == Kind::Class {
                marks.push(Mark {
                    index,
                    shape: Shape::Class,
                    evidence: Evidence::Clear,
                });
            } else if let Some(opened) = open.last_mut().filter(|_| lexeme.is_bar()) {
                opened.has_empty_choice |= opened.last_bar.unwrap_or(opened.index) + 1 == index;
                opened.last_bar = Some(index);
            } else if lexeme.is_mark_of("([{") {
                open.push(Opened {
                    index,
                    last_bar: None,
                    has_empty_choice: false,
                });
            } else if let Some(opened) = open.pop_if(|opened| closes(&body[opened.index], lexeme)) {
                let evidence = self.pair(lhs, body, &opened, index);
                marks.push(Mark {
                    index: opened.index,
                    shape: Shape::Pair(index),
                    evidence,
                });
            } else if lexeme.is_mark_of("*+?") && index > 0 && ends_operand(&body[index - 1]) {
                marks.push(Mark {
                    index,
                    shape: Shape::Suffix,
                    evidence: self.suffix(lhs, body, index),
                });
            } else if lexeme.kind == Kind::Mark && !lexeme.is_mark(",") {
                marks.push(other(index));
            }
        }
        marks.extend(open.iter().map(|opened| other(opened.index)));
        marks
    }

    fn pair(&self, lhs: &str, body: &Body<'_>, opened: &Opened, close: usize) -> Evidence {
        let bracket = &body[opened.index];
        let inside = &body[opened.index + 1..close];
        let before = body[..opened.index].last();
        let (Some(first), Some(last)) = (inside.first(), inside.last()) else {
            return Evidence::Against;
        };
        if opened.last_bar.is_some() {
            // `( | )` lists two terminals, and `( R | R )` has the bar for one.
            let is_list = opened.has_empty_choice || last.is_bar();
            let is_mirrored = inside.len() == 3 && first.text == last.text;
            return match (is_list, is_mirrored) {
                (false, false) => Evidence::Clear,
                (true, _) if !self.quoted.is_empty() && inside.len() > 1 => Evidence::Open,
                _ => Evidence::Against,
            };
        }
        let is_quoted_elsewhere = self.quoted.contains(&*bracket.text);
        if bracket.is_mark("(") {
            let is_repeated = body
                .get(close + 1)
                .is_some_and(|next| next.is_mark_of("*+?"));
            return match is_repeated.then(|| self.suffix(lhs, body, close + 1)) {
                Some(Evidence::Clear) => Evidence::Clear,
                Some(Evidence::Open) => Evidence::Open,
                _ if is_quoted_elsewhere => Evidence::Open,
                _ => Evidence::Against,
            };
        }
        let opens_choice = match inside {
            [open, sign, bar, ..] => open.is_mark("(") && sign.kind == Kind::Mark && bar.is_bar(),
            _ => false,
        };
        let is_infix = opens_choice
            || first.kind == Kind::Mark && !first.is_mark_of("([{:#$@")
            || first.text.eq_ignore_ascii_case("else");
        let opens_with_separator =
            is_infix && (inside.len() > 1 || first.is_mark_of("+-")) && first.kind != Kind::Quoted;
        let goes_on = bracket.is_mark("{")
            && before.is_some_and(|before| {
                before.is_name() && before.text == last.text && before.text != lhs
            });
        // As terminals, the brackets of `list -> item [ list ]` would leave the rule no way to end.
        let ends_recursion = last.text == lhs
            && before.is_some()
            && close + 1 == body.len()
            && !self.names.has_several_rules(lhs)
            && !body.iter().any(Lexeme::is_bar);
        if opens_with_separator || ends_recursion || goes_on && !self.is_compact {
            return Evidence::Clear;
        }
        let is_index = bracket.is_mark("[")
            && inside.len() == 1
            && before.is_some_and(is_variable)
            && is_value(first);
        let is_block = bracket.is_mark("{")
            && (first.is_mark("{") && last.is_mark("}") || last.is_mark_of("*+") && last.is_glued);
        // `{ statements }` holds a list already.
        let holds_list = bracket.is_mark("{")
            && inside.len() == 1
            && self.names.contains(&first.text)
            && names_list(first);
        if (is_index || is_block || holds_list) && !is_quoted_elsewhere {
            Evidence::Against
        } else {
            Evidence::Open
        }
    }

    fn suffix(&self, lhs: &str, body: &Body<'_>, index: usize) -> Evidence {
        let (operand, sign) = (&body[index - 1], &body[index]);
        let next_operand = body.get(index + 1).filter(|next| starts_operand(next));
        let is_long_group = operand.is_mark_of(")]}") && index > 2 && !body[index - 3].is_mark("(");
        let is_long_name = operand.is_name()
            && operand.text.chars().count() > 2
            && self.names.contains(&operand.text)
            && operand.text != lhs;
        let is_plainly_repeated = is_long_group
            || is_long_name
            || operand.kind == Kind::Class
            || operand.kind == Kind::Quoted && operand.text.len() > 1;
        match (sign.is_glued, next_operand.map(|next| next.is_glued)) {
            (true, None | Some(false)) if is_plainly_repeated && !self.is_compact => {
                Evidence::Clear
            }
            (_, None) | (true, Some(false)) => Evidence::Open,
            _ if self.quoted.contains(&*sign.text) => Evidence::Open,
            _ => Evidence::Against,
        }
    }
}

pub(super) fn closes(opener: &Lexeme<'_>, closer: &Lexeme<'_>) -> bool {
    closer.kind == Kind::Mark
        && matches!(
            (&*opener.text, &*closer.text),
            ("(", ")") | ("[", "]") | ("{", "}")
        )
}

pub(super) fn ends_operand(lexeme: &Lexeme<'_>) -> bool {
    !lexeme.is_bar()
        && lexeme.kind != Kind::Open
        && (lexeme.kind != Kind::Mark || lexeme.is_mark_of(")]}"))
}

pub(super) fn starts_operand(lexeme: &Lexeme<'_>) -> bool {
    let is_after_operand = matches!(lexeme.kind, Kind::Bar | Kind::Close(_) | Kind::Suffix(_));
    !is_after_operand && (lexeme.kind != Kind::Mark || lexeme.is_mark_of("([{"))
}

fn has_stem(lexeme: &Lexeme<'_>, stems: &[&str]) -> bool {
    let name = lexeme.text.to_lowercase();
    vocabulary::is_class(&name) || stems.iter().any(|stem| name.contains(stem))
}

/// Whether a symbol is named like what an index follows.
fn is_variable(lexeme: &Lexeme<'_>) -> bool {
    has_stem(lexeme, &["ident", "name", "var", "array", "标识符"])
}

/// Whether a symbol is named like what an index holds.
fn is_value(lexeme: &Lexeme<'_>) -> bool {
    lexeme.text == "E"
        || has_stem(
            lexeme,
            &["exp", "num", "int", "index", "size", "const", "表达式"],
        )
}

fn names_list(lexeme: &Lexeme<'_>) -> bool {
    let name = lexeme.text.to_lowercase();
    ["list", "seq", "ts", "ls", "ds", "ns"]
        .iter()
        .any(|ending| name.ends_with(ending))
}
