//! Sets of characters, and the escapes that stand for characters and sets.
//!
//! flex reads bytes, and we read characters. So a byte that starts a UTF-8 sequence stands for all
//! characters that start with it, and a byte that goes on with one stands for nothing more.

use super::cursor::{Cursor, posix_class};
use super::outline::Dialect;
use crate::base::text::negate;
use crate::notation::problem::PatternFault;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

pub(super) type Set = ClassUnicode;

pub(super) enum Piece {
    Character(char),
    /// One above 127, in flex.
    Byte(u8),
    Set(Set),
}

pub(super) fn range(first: char, last: char) -> Set {
    Set::new([ClassUnicodeRange::new(first, last)])
}

pub(super) fn regex(set: Set) -> String {
    Hir::class(Class::Unicode(set)).to_string()
}

fn known(regex: &str) -> Option<Set> {
    match regex_syntax::parse(regex).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(set)) => Some(set),
        _ => None,
    }
}

/// The characters whose first byte lies in this range.
pub(super) fn starting_with(first: u8, last: u8) -> Set {
    let least = |byte: u32| match byte {
        ..0x80 => byte,
        0x80..=0xc2 => 0x80,
        0xc3..=0xe0 => (byte - 0xc0) << 6,
        0xe1..=0xf0 => (byte - 0xe0) << 12,
        _ => ((byte - 0xf0) << 18).min(0x11_0000),
    };
    let (low, high) = (least(first.into()), least(u32::from(last) + 1) - 1);
    match (char::from_u32(low), char::from_u32(high)) {
        (Some(low), Some(high)) if low <= high => range(low, high),
        (Some(low), None) => range(low, '\u{d7ff}'),
        _ => Set::empty(),
    }
}

/// Adds the other case of each letter. flex knows only those of ASCII.
pub(super) fn fold(set: &mut Set, dialect: Dialect) {
    let mut letters = set.clone();
    let is_ascii = dialect == Dialect::Flex;
    let known = range('\0', if is_ascii { '\x7f' } else { char::MAX });
    letters.intersect(&known);
    letters.case_fold_simple();
    letters.intersect(&known);
    set.union(&letters);
}

/// A character or an escape.
pub(super) fn piece(cursor: &mut Cursor<'_>, dialect: Dialect) -> Result<Piece, PatternFault> {
    let is_escape = cursor.eat("\\");
    let rest = cursor.rest();
    let c = rest.chars().next().ok_or(PatternFault::LoneBackslash)?;
    cursor.at += c.len_utf8();
    let is_flex = dialect == Dialect::Flex;
    let coded = |cursor: &mut Cursor<'_>, most: usize, radix: u32| {
        let digits = cursor
            .rest()
            .chars()
            .take(most)
            .take_while(|c| c.is_digit(radix));
        let Ok(code) = u32::from_str_radix(cursor.take(digits.count()), radix) else {
            return Piece::Character(c);
        };
        match code {
            0x80.. if is_flex => Piece::Byte(code as u8),
            _ => Piece::Character(char::from_u32(code).unwrap_or('\u{d7ff}')),
        }
    };
    Ok(Piece::Character(match c {
        _ if !is_escape => c,
        '0'..='7' => {
            cursor.at -= 1;
            return Ok(coded(cursor, 3, 8));
        }
        'x' => return Ok(coded(cursor, 2, 16)),
        'u' if !is_flex => {
            let is_braced = cursor.eat("{");
            let piece = coded(cursor, if is_braced { 6 } else { 4 }, 16);
            let _ = is_braced && cursor.eat("}");
            return Ok(piece);
        }
        'U' if !is_flex => return Ok(coded(cursor, 6, 16)),
        'd' | 'D' | 's' | 'S' | 'w' | 'W' | 'p' | 'P' if !is_flex => {
            let is_property = matches!(c, 'p' | 'P');
            let length = rest.find('}').filter(|_| is_property).unwrap_or(0);
            let name = format!("\\{c}{}", cursor.take(length));
            let set = match (dialect, c) {
                (Dialect::Jison, 'd') => known("[0-9]"),
                (Dialect::Jison, 'w') => known("[[:word:]]"),
                _ => known(&name),
            };
            return set.map(Piece::Set).ok_or(PatternFault::UnknownClass(name));
        }
        'n' => '\n',
        't' => '\t',
        'r' => '\r',
        'f' => '\x0c',
        'b' => '\x08',
        'v' if dialect != Dialect::JFlex => '\x0b',
        'a' if is_flex => '\x07',
        _ => c,
    }))
}

/// `[:alpha:]` and the like, if one comes next.
pub(super) fn named(
    cursor: &mut Cursor<'_>,
    dialect: Dialect,
) -> Result<Option<Set>, PatternFault> {
    let Some(name) = posix_class(cursor.rest()) else {
        return Ok(None);
    };
    let written = cursor.take(name.len() + "[::]".len());
    let set = match (dialect, name) {
        (Dialect::JFlex, "jletter") => known(r"[\p{L}\p{Nl}\p{Sc}\p{Pc}]"),
        (Dialect::JFlex, "jletterdigit") => known(r"[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}]"),
        (Dialect::JFlex, "letter") => known(r"\p{L}"),
        (Dialect::JFlex, "digit") => known(r"\p{Nd}"),
        (Dialect::JFlex, "uppercase") => known(r"\p{Uppercase}"),
        (Dialect::JFlex, "lowercase") => known(r"\p{Lowercase}"),
        _ => {
            let name = name.to_ascii_lowercase();
            let kinds = "alnum alpha blank cntrl digit graph lower print punct space upper xdigit";
            let is_known = kinds
                .split(' ')
                .any(|kind| kind == name.trim_start_matches('^'));
            known(&format!("[[:{name}:]]")).filter(|_| is_known)
        }
    };
    let unknown = || PatternFault::UnknownClass(written.to_owned());
    set.map(Some).ok_or_else(unknown)
}

/// A class in brackets.
pub(super) struct Bracketed {
    pub set: Set,
    /// How many of the 64 bytes that go on with a UTF-8 sequence it names.
    pub later_bytes: usize,
}

/// A class whose `]` has not come yet. JFlex nests them, and joins them with `--` and `&&`.
struct Open {
    is_negated: bool,
    set: Set,
    before: Option<Operation>,
}

struct Operation {
    left: Set,
    apply: fn(&mut Set, &Set),
}

impl Open {
    fn new(cursor: &mut Cursor<'_>) -> Open {
        Open {
            is_negated: cursor.eat("^"),
            set: Set::empty(),
            before: None,
        }
    }

    fn take_set(&mut self) -> Set {
        let right = std::mem::replace(&mut self.set, Set::empty());
        let Some(Operation { mut left, apply }) = self.before.take() else {
            return right;
        };
        apply(&mut left, &right);
        left
    }
}

/// Reads a class whose `[` has been passed.
pub(super) fn bracketed(
    cursor: &mut Cursor<'_>,
    dialect: Dialect,
    folds_case: bool,
) -> Result<Bracketed, PatternFault> {
    let is_java = dialect == Dialect::JFlex;
    let mut outer: Vec<Open> = Vec::new();
    let mut open = Open::new(cursor);
    let mut later_bytes = 0;
    let mut is_quoted = false;
    let start = cursor.at;
    loop {
        let has_operators = is_java && !is_quoted;
        let is_literal = is_quoted || dialect == Dialect::Flex && cursor.at == start;
        if cursor.rest().is_empty() {
            return Err(PatternFault::Unclosed('['));
        } else if !is_literal && cursor.eat("]") {
            let mut set = open.take_set();
            if folds_case {
                fold(&mut set, dialect);
            }
            if open.is_negated {
                negate(&mut set);
            }
            let Some(around) = outer.pop() else {
                return Ok(Bracketed { set, later_bytes });
            };
            open = around;
            open.set.union(&set);
        } else if let Some(set) = named(cursor, dialect)? {
            open.set.union(&set);
        } else if is_java && cursor.eat("\"") {
            is_quoted = !is_quoted;
        } else if has_operators && cursor.eat("[") {
            outer.push(std::mem::replace(&mut open, Open::new(cursor)));
        } else if has_operators && let Some(apply) = operator(cursor) {
            let left = open.take_set();
            open.before = Some(Operation { left, apply });
        } else {
            let member = member(cursor, dialect, is_quoted)?;
            open.set.union(&member.set);
            later_bytes += member.later_bytes;
        }
    }
}

fn operator(cursor: &mut Cursor<'_>) -> Option<fn(&mut Set, &Set)> {
    let apply = match cursor.rest().get(..2)? {
        "--" => Set::difference,
        "&&" => Set::intersect,
        "||" => Set::union,
        "~~" => Set::symmetric_difference,
        _ => return None,
    };
    cursor.at += 2;
    Some(apply)
}

/// One character of a class, or a range.
fn member(
    cursor: &mut Cursor<'_>,
    dialect: Dialect,
    is_quoted: bool,
) -> Result<Bracketed, PatternFault> {
    let start = cursor.at;
    let first = piece(cursor, dialect)?;
    let after_dash = cursor.rest().strip_prefix('-').unwrap_or("]");
    let is_literal_dash = after_dash.starts_with(']')
        || dialect == Dialect::JFlex && after_dash.starts_with(['-', '"']);
    let is_range = !(is_quoted || is_literal_dash || matches!(first, Piece::Set(_)));
    let last = match is_range && cursor.eat("-") {
        true => Some(piece(cursor, dialect)?),
        false => None,
    };
    let byte = |piece: &Piece| match *piece {
        Piece::Byte(byte) => Some(byte),
        Piece::Character(c) => u8::try_from(c).ok().filter(u8::is_ascii),
        Piece::Set(_) => None,
    };
    let mut later_bytes = 0;
    let set = match (&first, last.as_ref().unwrap_or(&first)) {
        (Piece::Set(set), _) => set.clone(),
        (&Piece::Character(low), &Piece::Character(high)) if low <= high => range(low, high),
        (low, high) => match (byte(low), byte(high)) {
            (Some(low), Some(high)) if low <= high => {
                later_bytes = (low.max(0x80)..=high.min(0xbf)).count();
                starting_with(low, high)
            }
            _ => {
                return Err(PatternFault::Range(
                    cursor.text[start..cursor.at].to_owned(),
                ));
            }
        },
    };
    Ok(Bracketed { set, later_bytes })
}
