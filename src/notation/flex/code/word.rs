//! The words of code in C and the languages like it.

use crate::notation::scanner::unescape;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::notation::flex) enum Word {
    Name(Rc<str>),
    Number(i64),
    Character(char),
    Text(Rc<str>),
    Sign(&'static str),
}

const SIGNS: &str = "\
    === !== <<= >>= ... :: -> ++ -- << >> <= >= == != && || += -= *= /= %= &= |= ^= ## \
    ( ) [ ] { } ; , . ? : = < > + - * / % & | ^ ! ~ #";

impl Word {
    pub(super) fn name(&self) -> Option<&str> {
        match self {
            Word::Name(name) => Some(name),
            _ => None,
        }
    }

    pub(super) fn sign(&self) -> &'static str {
        match self {
            Word::Sign(sign) => sign,
            _ => "",
        }
    }

    pub(super) fn spelling(&self) -> String {
        match self {
            Word::Name(text) | Word::Text(text) => text.to_string(),
            Word::Number(number) => number.to_string(),
            Word::Character(character) => character.to_string(),
            Word::Sign(sign) => (*sign).to_owned(),
        }
    }
}

/// The length of the comment, string or character literal that the code starts with.
pub(in crate::notation::flex) fn opaque_length(code: &str) -> Option<usize> {
    let line = || code.find('\n').unwrap_or(code.len());
    match code.as_bytes() {
        [b'/', b'/', ..] => Some(line()),
        [b'/', b'*', ..] => Some(code[2..].find("*/").map_or(code.len(), |end| end + 4)),
        [quote @ (b'"' | b'\''), rest @ ..] => {
            let mut bytes = rest.iter().enumerate();
            while let Some((at, byte)) = bytes.next() {
                match byte {
                    b'\\' => drop(bytes.next()),
                    b'\n' => return None,
                    _ if byte == quote => return Some(at + 2),
                    _ => {}
                }
            }
            None
        }
        _ => None,
    }
}

/// The first `mark` outside comments and literals.
pub(in crate::notation) fn find_in_code(code: &str, mark: &str) -> Option<usize> {
    let mut at = 0;
    while !code[at..].starts_with(mark) {
        let first = code[at..].chars().next()?;
        at += opaque_length(&code[at..]).unwrap_or(first.len_utf8());
    }
    Some(at)
}

pub(in crate::notation) fn c_number(digits: &str) -> Option<i64> {
    let digits = digits.trim_end_matches(['u', 'U', 'l', 'L']);
    match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
        Some(hexadecimal) => i64::from_str_radix(hexadecimal, 16).ok(),
        None => digits.parse().ok(),
    }
}

/// Takes the next word off the code. What is no word, such as a comment, gives `None`.
pub(super) fn next_word(code: &mut &str) -> Option<Word> {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_' || c == '$';
    let first = code.chars().next()?;
    let (length, word) = if let Some(length) = opaque_length(code) {
        let text = || unescape(&code[1..length - 1]);
        let word = match first {
            '/' => None,
            '\'' if let Ok(character) = text().parse() => Some(Word::Character(character)),
            _ => Some(Word::Text(text().into())),
        };
        (length, word)
    } else if is_in_name(first) {
        let name = &code[..code.find(|c| !is_in_name(c)).unwrap_or(code.len())];
        let word = c_number(name).map_or_else(|| Word::Name(name.into()), Word::Number);
        (name.len(), Some(word))
    } else if first.is_whitespace() {
        (first.len_utf8(), None)
    } else {
        let sign = SIGNS.split(' ').find(|sign| code.starts_with(sign));
        (
            sign.map_or(first.len_utf8(), str::len),
            sign.map(Word::Sign),
        )
    };
    *code = &code[length..];
    word
}

/// The number of words in the first unit: one word, or a bracket up to its partner.
pub(super) fn unit_length(words: &[Word]) -> usize {
    let mut depth = 0usize;
    for (index, word) in words.iter().enumerate() {
        match word.sign() {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth == 0 {
            return index + 1;
        }
    }
    words.len()
}

/// The places of the words outside brackets, and of the brackets that open there.
pub(super) fn outer(words: &[Word]) -> impl Iterator<Item = usize> {
    let next = |&at: &usize| Some(at + unit_length(&words[at..]));
    std::iter::successors(Some(0), next).take_while(|&at| at < words.len())
}

/// Takes `opener … closer` off the words, if they start with it, and returns what is inside.
pub(super) fn take_group<'w>(words: &mut &'w [Word], opener: &str) -> Option<&'w [Word]> {
    words.first().filter(|first| first.sign() == opener)?;
    let (group, rest) = words.split_at(unit_length(words));
    *words = rest;
    Some(group.get(1..group.len() - 1).unwrap_or_default())
}

/// The parts between commas.
pub(super) fn listed(words: &[Word]) -> Vec<&[Word]> {
    let mut parts = Vec::new();
    let mut start = 0;
    for at in outer(words).filter(|&at| words[at].sign() == ",") {
        parts.push(&words[start..at]);
        start = at + 1;
    }
    parts.extend((!words.is_empty()).then(|| &words[start..]));
    parts
}
