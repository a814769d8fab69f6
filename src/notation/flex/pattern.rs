//! A pattern of flex (its manual, chapter 6), JFlex or jison, as a regex of the regex crate.

use super::class::{self, Piece, Set};
use super::cursor::Cursor;
use super::outline::{Dialect, Outline};
use crate::base::limits::{Budget, Limit, Limits, with_stack};
use crate::base::text::closest;
use crate::notation::problem::{Finding, FlexFault, PatternFault, Placed};

#[derive(Clone)]
pub(super) struct Pattern {
    pub regex: String,
    pub is_at_line_start: bool,
    pub followed_by: Option<String>,
    /// It names bytes inside UTF-8 sequences, and matches more here than in flex.
    pub is_widened: bool,
}

#[derive(Clone, Copy)]
struct Flags {
    folds_case: bool,
    dot_takes_newline: bool,
    skips_spaces: bool,
}

struct Translation<'o, 't> {
    outline: &'o Outline<'t>,
    limits: &'o Limits,
    size: &'o mut Budget,
    /// The definitions that are being put in, the innermost last.
    expanding: Vec<&'t str>,
    depth: usize,
    is_widened: bool,
}

/// Why a translation stops. A fault is placed by whoever knows the text that it is in.
enum Stop {
    Fault(PatternFault),
    Placed(Finding),
}

impl From<PatternFault> for Stop {
    fn from(fault: PatternFault) -> Stop {
        Stop::Fault(fault)
    }
}

impl Stop {
    fn within(self, part: &str, outline: &Outline<'_>) -> Finding {
        match self {
            Stop::Fault(fault) => FlexFault::Pattern(fault).at(outline.place(part)),
            Stop::Placed(finding) => finding,
        }
    }
}

pub(super) fn translate(
    pattern: &str,
    outline: &Outline<'_>,
    limits: &Limits,
    size: &mut Budget,
) -> Result<Pattern, Finding> {
    let mut translation = Translation {
        outline,
        limits,
        size,
        expanding: Vec::new(),
        depth: 0,
        is_widened: false,
    };
    let text = &with_anchors(pattern, outline);
    let translated = translation.whole(&mut Cursor { text, at: 0 });
    translated.map_err(|stop| stop.within(pattern, outline))
}

/// flex puts no parentheses around a definition that starts with `^` or ends with `$`.
fn with_anchors(pattern: &str, outline: &Outline<'_>) -> String {
    let mut text = pattern.to_owned();
    let defined = |name: &str| outline.definitions.get(name).copied();
    if let Some((name, rest)) = pattern.strip_prefix('{').and_then(|p| p.split_once('}'))
        && let Some(definition) = defined(name).filter(|d| d.starts_with('^'))
    {
        text = format!("{definition}{rest}");
    }
    if let Some((rest, name)) = text.strip_suffix('}').and_then(|p| p.rsplit_once('{'))
        && let Some(definition) = defined(name).filter(|d| d.ends_with('$') && !d.ends_with("\\$"))
    {
        text = format!("{rest}{definition}");
    }
    text
}

impl Translation<'_, '_> {
    fn whole(&mut self, cursor: &mut Cursor<'_>) -> Result<Pattern, Stop> {
        let dialect = self.outline.dialect;
        let flags = Flags {
            folds_case: self.outline.folds_case,
            dot_takes_newline: false,
            skips_spaces: dialect == Dialect::JFlex,
        };
        let is_at_line_start = cursor.eat("^");
        let regex = self.choice(cursor, flags)?;
        let mut followed_by = match cursor.eat("/") {
            true => Some(self.choice(cursor, flags)?),
            false => None,
        };
        if cursor.eat("$") {
            let line_end = match dialect {
                Dialect::Flex => r"\n",
                Dialect::JFlex => r"\r?\n",
                Dialect::Jison => r"\z",
            };
            followed_by = Some(format!("(?:{}){line_end}", followed_by.unwrap_or_default()));
        }
        finished(cursor)?;
        Ok(Pattern {
            regex,
            is_at_line_start,
            followed_by,
            is_widened: self.is_widened,
        })
    }

    fn choice(&mut self, cursor: &mut Cursor<'_>, flags: Flags) -> Result<String, Stop> {
        self.depth += 1;
        let nesting = self.limits.check(Limit::Nesting, self.depth);
        nesting.map_err(|exceeded| Stop::Placed(exceeded.into()))?;
        let mut regex = String::new();
        loop {
            skip_spaces(cursor, flags);
            let rest = cursor.rest();
            let is_line_end = rest == "$" && self.depth == 1;
            if rest.is_empty() || rest.starts_with([')', '/']) || is_line_end {
                self.depth -= 1;
                return Ok(regex);
            }
            if cursor.eat("|") {
                regex.push('|');
                continue;
            }
            let atom = with_stack(|| self.atom(cursor, flags))?;
            let repeated = repeated(atom, cursor, flags)?;
            let size = self.size.spend(repeated.len() + 1);
            size.map_err(|exceeded| Stop::Placed(exceeded.into()))?;
            regex += &repeated;
        }
    }

    /// A regex that can stand as it is before the repetition that follows it.
    fn atom(&mut self, cursor: &mut Cursor<'_>, flags: Flags) -> Result<String, Stop> {
        let dialect = self.outline.dialect;
        let is_java = dialect == Dialect::JFlex;
        let first = cursor.rest().chars().next().unwrap_or_default();
        if is_java && let Some(set) = class::named(cursor, dialect)? {
            return Ok(class::regex(set));
        }
        if is_java && cursor.eat("\\R") {
            return Ok(r"(?:\r\n|[\n\r\x0b\x0c\u{85}\u{2028}\u{2029}])".to_owned());
        }
        if dialect == Dialect::Jison && cursor.eat("\\b") {
            return Ok(r"(?-u:\b)".to_owned());
        }
        let is_quote = first == '"' || first == '\'' && dialect == Dialect::Jison;
        let is_operator = "([{.*+?".contains(first) || is_java && "~!".contains(first);
        if !is_quote && !is_operator {
            return Ok(self.literal(cursor, flags)?);
        }
        cursor.at += 1;
        match first {
            '(' => self.group(cursor, flags),
            '[' => Ok(self.class(cursor, flags)?),
            '{' => self.definition(cursor, flags),
            '.' if flags.dot_takes_newline => Ok("(?s:.)".to_owned()),
            '.' if is_java => Ok(r"[^\n\r\x0b\x0c\u{85}\u{2028}\u{2029}]".to_owned()),
            '.' => Ok(".".to_owned()),
            '~' => {
                skip_spaces(cursor, flags);
                if cursor.rest().starts_with('~') {
                    return Err(PatternFault::Unsupported("~~").into());
                }
                Ok(format!("(?:(?s:.*?){})", self.atom(cursor, flags)?))
            }
            '!' => Err(PatternFault::Unsupported("!").into()),
            '*' | '+' | '?' => Err(PatternFault::NothingToRepeat(first).into()),
            quote => Ok(self.string(cursor, quote, flags)?),
        }
    }

    fn string(
        &mut self,
        cursor: &mut Cursor<'_>,
        quote: char,
        flags: Flags,
    ) -> Result<String, PatternFault> {
        let mut regex = String::new();
        while !cursor.rest().starts_with(quote) {
            if cursor.rest().is_empty() {
                return Err(PatternFault::Unclosed(quote));
            }
            regex += &self.literal(cursor, flags)?;
        }
        cursor.at += 1;
        let may_repeat = flags.skips_spaces || cursor.rest().starts_with(['*', '+', '?', '{']);
        Ok(match may_repeat || regex.is_empty() {
            true => format!("(?:{regex})"),
            false => regex,
        })
    }

    fn literal(&mut self, cursor: &mut Cursor<'_>, flags: Flags) -> Result<String, PatternFault> {
        let dialect = self.outline.dialect;
        let mut set = match class::piece(cursor, dialect)? {
            Piece::Character(c) => class::range(c, c),
            Piece::Set(set) => set,
            Piece::Byte(byte) => match whole_character(byte, cursor) {
                Some(c) => class::range(c, c),
                None => {
                    let is_later = byte < 0xc0;
                    return Ok(self.set(class::starting_with(byte, byte), is_later.into()));
                }
            },
        };
        if flags.folds_case {
            class::fold(&mut set, dialect);
        }
        Ok(class::regex(set))
    }

    fn class(&mut self, cursor: &mut Cursor<'_>, flags: Flags) -> Result<String, PatternFault> {
        let dialect = self.outline.dialect;
        let mut class = class::bracketed(cursor, dialect, flags.folds_case)?;
        loop {
            let apply = match () {
                _ if cursor.eat("{-}[") => Set::difference,
                _ if cursor.eat("{+}[") => Set::union,
                _ => return Ok(self.set(class.set, class.later_bytes)),
            };
            apply(
                &mut class.set,
                &class::bracketed(cursor, dialect, flags.folds_case)?.set,
            );
        }
    }

    fn set(&mut self, set: Set, later_bytes: usize) -> String {
        if later_bytes == 0 || !set.ranges().is_empty() {
            return class::regex(set);
        }
        self.is_widened |= later_bytes < 64;
        "(?:)".to_owned()
    }

    fn group(&mut self, cursor: &mut Cursor<'_>, mut flags: Flags) -> Result<String, Stop> {
        let mut inner = String::new();
        if cursor.eat("?#") {
            cursor.take_while(|c| c != ')');
        } else {
            if cursor.eat("?") {
                let mut is_on = true;
                for flag in cursor.take_while(|c| "isx-".contains(c)).chars() {
                    match flag {
                        'i' => flags.folds_case = is_on,
                        's' => flags.dot_takes_newline = is_on,
                        'x' => flags.skips_spaces = is_on,
                        _ => is_on = false,
                    }
                }
                if !cursor.eat(":") {
                    return Err(PatternFault::Unsupported("(?").into());
                }
            }
            inner = self.choice(cursor, flags)?;
        }
        match cursor.rest().chars().next() {
            Some(')') => cursor.at += 1,
            Some(_) => return Err(PatternFault::InnerContext.into()),
            None => return Err(PatternFault::Unclosed('(').into()),
        }
        Ok(format!("(?:{inner})"))
    }

    fn definition(&mut self, cursor: &mut Cursor<'_>, flags: Flags) -> Result<String, Stop> {
        skip_spaces(cursor, flags);
        let name = cursor.name();
        skip_spaces(cursor, flags);
        if name.is_empty() || !cursor.eat("}") {
            return Err(PatternFault::Unclosed('{').into());
        }
        let definitions = &self.outline.definitions;
        let Some((&name, &text)) = definitions.get_key_value(name) else {
            let mut names: Vec<&str> = definitions.keys().copied().collect();
            names.sort_unstable();
            let meant = closest(name, names).map(str::to_owned);
            let name = name.to_owned();
            return Err(PatternFault::Undefined { name, meant }.into());
        };
        if self.expanding.contains(&name) {
            return Err(PatternFault::Circular(name.to_owned()).into());
        }
        self.expanding.push(name);
        let mut inner = Cursor { text, at: 0 };
        let regex = self.choice(&mut inner, flags).and_then(|regex| {
            finished(&inner)?;
            Ok(regex)
        });
        self.expanding.pop();
        let regex = regex.map_err(|stop| Stop::Placed(stop.within(text, self.outline)))?;
        Ok(format!("(?:{regex})"))
    }
}

fn finished(cursor: &Cursor<'_>) -> Result<(), PatternFault> {
    match cursor.rest().chars().next() {
        None => Ok(()),
        Some(')') => Err(PatternFault::Unopened),
        Some(_) => Err(PatternFault::InnerContext),
    }
}

fn skip_spaces(cursor: &mut Cursor<'_>, flags: Flags) {
    if flags.skips_spaces {
        cursor.skip_comments();
    }
}

fn repeated(atom: String, cursor: &mut Cursor<'_>, flags: Flags) -> Result<String, PatternFault> {
    let mut marks = Vec::new();
    loop {
        skip_spaces(cursor, flags);
        let length = match cursor.rest().as_bytes() {
            [b'*' | b'+' | b'?', ..] => 1,
            [b'{', b'0'..=b'9', ..] => {
                1 + cursor.rest().find('}').ok_or(PatternFault::Unclosed('{'))?
            }
            _ => break,
        };
        marks.push(cursor.take(length));
    }
    // In a regex `a+?` is lazy, and in flex it is `(a+)?`.
    let openers = "(?:".repeat(marks.len().saturating_sub(1));
    Ok(format!("{openers}{atom}{}", marks.join(")")))
}

/// The character that this byte and the escapes after it spell in UTF-8, if they do.
fn whole_character(first: u8, cursor: &mut Cursor<'_>) -> Option<char> {
    let mut ahead = Cursor { ..*cursor };
    let mut bytes = vec![first];
    for _ in 1..first.leading_ones() {
        match class::piece(&mut ahead, Dialect::Flex) {
            Ok(Piece::Byte(byte)) => bytes.push(byte),
            _ => return None,
        }
    }
    let character = str::from_utf8(&bytes).ok()?.chars().next()?;
    cursor.at = ahead.at;
    Some(character)
}
