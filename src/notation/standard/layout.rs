//! What a line of a standard is: the start of a rule, more of one, or the text around the rules.

use crate::notation::options::Notation;
use rustc_hash::FxHashSet;

/// The names that have a rule.
pub(super) type Names = FxHashSet<String>;

/// The start of a rule, up to its arrow.
pub(super) struct Head<'t> {
    pub written_name: &'t str,
    pub length: usize,
    /// ABNF's `=/`.
    pub is_addition: bool,
}

impl Head<'_> {
    pub(super) fn name(&self) -> String {
        let words: Vec<&str> = self.written_name.split_whitespace().collect();
        words.join(" ")
    }
}

pub(super) fn first_line(text: &str) -> &str {
    &text[..text.find('\n').unwrap_or(text.len())]
}

/// The name that `text` starts with, which may be empty.
pub(super) fn word(text: &str, notation: Notation) -> &str {
    if !text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        return "";
    }
    let is_inner = |&(at, c): &(usize, char)| match c {
        '-' => notation != Notation::Python && text[at + 1..].starts_with(char::is_alphanumeric),
        _ => c.is_alphanumeric() || c == '_',
    };
    let end = text.char_indices().find(|next| !is_inner(next));
    &text[..end.map_or(text.len(), |(at, _)| at)]
}

/// The words that `text` starts with, which ISO EBNF takes for one name.
pub(super) fn words(text: &str) -> &str {
    let mut end = word(text, Notation::Iso).len();
    loop {
        let rest = text[end..].trim_start_matches([' ', '\t']);
        let mut digits = rest.bytes().take_while(u8::is_ascii_digit).count();
        if digits > 0 && matches!(rest.as_bytes()[digits..], [b'-', b'0'..=b'9', ..]) {
            digits += 2;
        }
        let length = digits + word(&rest[digits..], Notation::Iso).len();
        if end == 0 || length == 0 {
            return &text[..end];
        }
        end = text.len() - rest.len() + length;
    }
}

/// What follows a number such as `[12]` or `[28a]`.
fn after_number(text: &str) -> Option<&str> {
    let inner = text.strip_prefix('[')?;
    let rest = inner.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || ".*".contains(c));
    let is_number = inner.starts_with(|c: char| c.is_ascii_digit());
    Some(rest.strip_prefix(']').filter(|_| is_number)?.trim_start())
}

pub(super) fn head(text: &str, notation: Notation) -> Option<Head<'_>> {
    let named = after_number(text).filter(|_| notation != Notation::Abnf);
    let named = named.unwrap_or(text);
    let written_name = match notation {
        Notation::Iso => words(named),
        _ => word(named, notation),
    };
    let arrows: &[&str] = match notation {
        Notation::Abnf => &["=/", "="],
        Notation::W3c => &["::=", ":="],
        Notation::Python => &["::=", ":"],
        _ => &["=", "::="],
    };
    if written_name.is_empty() {
        return None;
    }
    let rest = named[written_name.len()..].trim_start();
    let arrow = arrows.iter().find(|arrow| rest.starts_with(**arrow))?;
    Some(Head {
        written_name,
        length: text.len() - rest.len() + arrow.len(),
        is_addition: *arrow == "=/",
    })
}

pub(super) fn defined_names(text: &str, notation: Notation) -> Names {
    let lines = text
        .lines()
        .map(|line| Some(line.trim()).filter(|line| !line.is_empty()));
    let from = |line: &str| &text[line.as_ptr() as usize - text.as_ptr() as usize..];
    let heads = lines
        .flatten()
        .filter_map(|line| head(from(line), notation));
    heads.map(|head| head.name()).collect()
}

/// Whether a `|` stands outside quotes.
pub(super) fn has_bars(text: &str) -> bool {
    text.replace("\"|\"", "").contains('|')
}

/// The foot or the head of an RFC's page.
pub(super) fn is_page_break(line: &str) -> bool {
    let line = line.trim();
    let is_head = ["RFC ", "Internet-Draft "]
        .iter()
        .any(|start| line.starts_with(start));
    let is_foot = line.ends_with(']') && line.contains("  [Page ");
    is_foot || is_head && line.contains("  ") && !line.contains('=')
}

/// The line that sets the tokens' rules apart in the grammars of RDF and XQuery.
pub(super) fn opens_tokens(line: &str) -> bool {
    ["@terminals", "<?TOKENS?>", "Productions for terminals"]
        .iter()
        .any(|marker| line.starts_with(marker))
}

/// Whether a line is a heading or prose: most of its words name no rule.
pub(super) fn is_foreign(line: &str, names: &Names) -> bool {
    let is_rule_of_signs = line.len() > 2 && line.trim_end().chars().all(|c| "-=~*_`".contains(c));
    if is_rule_of_signs || line.starts_with("```") {
        return true;
    }
    if line.starts_with(['"', '\'', '|', '/', ')', ']', '}', '%']) {
        return false;
    }
    let unquoted = line.split(['"', '\'']).step_by(2);
    let words = unquoted
        .flat_map(|part| part.split(|c: char| !c.is_alphanumeric() && !"-_".contains(c)))
        .filter(|word| word.starts_with(char::is_alphabetic));
    let (own, foreign): (Vec<&str>, Vec<&str>) = words.partition(|word| names.contains(*word));
    foreign.len() > own.len()
}

/// Whether a line outside the rules may be a mistyped rule, or a part of one.
pub(super) fn may_be_rule(line: &str, names: &Names) -> bool {
    let has_arrow = ["::=", "->", "→", "<-"]
        .iter()
        .any(|arrow| line.contains(arrow));
    let is_own =
        !is_foreign(line, names) && line.contains(' ') && line.contains(char::is_alphabetic);
    has_arrow || is_own && !line.starts_with(|c: char| c.is_ascii_digit() || c == '#')
}

/// The width of the white space before the first word of a line, which is at `offset`.
pub(super) fn indent(text: &str, offset: usize) -> usize {
    let before = text[..offset].chars().rev();
    let blanks = before.take_while(|&c| c != '\n' && c.is_whitespace());
    blanks.map(|c| if c == '\t' { 8 } else { 1 }).sum()
}
