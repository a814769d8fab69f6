//! What a GRAMMAR argument stands for: a file, a bundled grammar, or the rules themselves.

use super::quoting::{cut_at_arrow, is_cut_at_arrow};
use crate::base::diagnostic::Diagnostic;
use crate::base::text::closest;
use crate::notation::{self, BUNDLED};
use crate::words::code;
use std::ffi::OsStr;
use std::io::Read;
use std::path::Path;

pub(super) enum Origin {
    /// Or standard input.
    File,
    Bundled {
        name: &'static str,
        text: &'static str,
    },
    Rules,
}

impl Origin {
    pub(super) fn of(argument: &OsStr) -> Option<Origin> {
        let path = Path::new(argument);
        let text = argument.to_string_lossy();
        let bundled = notation::bundled(&text);
        if argument == "-" || path.exists() && !(path.is_dir() && bundled.is_some()) {
            return Some(Origin::File);
        }
        if let Some(bundled) = bundled {
            return Some(Origin::Bundled {
                name: bundled.name,
                text: bundled.text,
            });
        }
        (can_be_rules(&text) && !is_cut_at_arrow(&text)).then_some(Origin::Rules)
    }
}

/// Whether `text` has a sign that only rules have.
pub(super) fn has_usual_arrow(text: &str) -> bool {
    // Of the weak arrows, those in ASCII are operators too.
    let is_usual = |sign: &str| notation::is_clear_arrow(sign) || !sign.is_ascii();
    let starts_with_arrow =
        |rest: &str| notation::arrow_length(rest).is_some_and(|length| is_usual(&rest[..length]));
    text.contains("%%")
        || text
            .char_indices()
            .any(|(at, _)| starts_with_arrow(&text[at..]))
}

fn can_be_rules(text: &str) -> bool {
    has_usual_arrow(text)
        || text.contains(['=', '\n', '|'])
        || text.contains(": ")
        || text.contains(':') && !text.contains(['\\', '.'])
        || starts_with_rule(text)
}

/// Whether `text` is a name and then a sign that would be strange in the name of a file.
fn starts_with_rule(text: &str) -> bool {
    let is_in_name = |c: char| c.is_alphanumeric() || "_'′’-".contains(c);
    let text = text.trim();
    let after_name = match text.strip_prefix('<').and_then(|rest| rest.split_once('>')) {
        Some((_, rest)) => rest,
        None => text.trim_start_matches(is_in_name),
    };
    if after_name.len() == text.len() {
        return false;
    }
    let is_arrow_part = |c: char| matches!(c, '>' | '~') || !c.is_ascii() && !c.is_alphanumeric();
    if !after_name.starts_with(char::is_whitespace) {
        // `notes~` is an editor's backup, and `NOTES~1.TXT` a short name on Windows.
        return after_name.starts_with(is_arrow_part) && after_name != "~" && !has_extension(text);
    }
    let sign = after_name.split_whitespace().next().unwrap_or_default();
    let is_sign = sign != "-" && !sign.contains(char::is_alphanumeric);
    sign.starts_with('>') || (is_sign || sign.starts_with(is_arrow_part)) && !has_extension(text)
}

/// Whether `text` ends as the name of a file does.
pub(super) fn has_extension(text: &str) -> bool {
    text.rsplit_once('.').is_some_and(|(stem, extension)| {
        !stem.is_empty()
            && extension.starts_with(|c: char| c.is_ascii_alphabetic())
            && extension.chars().all(|c| c.is_ascii_alphanumeric())
    })
}

/// Whether a word is best explained as a GRAMMAR, if only as one that cannot be found.
pub(super) fn is_meant_as_grammar(word: &OsStr) -> bool {
    let text = word.to_string_lossy();
    Origin::of(word).is_some()
        || has_extension(&text)
        || is_cut_at_arrow(&text)
        || similar_bundled(&text).is_some()
        || similar_file(&text).is_some()
}

/// Whether a word is a GRAMMAR that nobody would give as an input.
pub(super) fn is_surely_grammar(word: &OsStr) -> bool {
    let text = word.to_string_lossy();
    match Origin::of(word) {
        Some(Origin::File) => has_extension(&text) && is_grammar_file(Path::new(word)),
        Some(Origin::Bundled { .. }) => true,
        Some(Origin::Rules) => has_usual_arrow(&text),
        None => false,
    }
}

fn is_grammar_file(path: &Path) -> bool {
    const SAMPLED_BYTES: u64 = 1 << 16;
    let extension = path.extension().unwrap_or_default();
    if ["y", "yy", "g4", "jff", "bnf", "ebnf"]
        .iter()
        .any(|known| extension == *known)
    {
        return true;
    }
    let mut start = Vec::new();
    path.is_file()
        && std::fs::File::open(path)
            .and_then(|file| file.take(SAMPLED_BYTES).read_to_end(&mut start))
            .is_ok()
        && has_usual_arrow(&String::from_utf8_lossy(&start))
}

/// The error for an argument that has no [`Origin`].
pub(super) fn not_found(text: &str) -> Diagnostic {
    if is_cut_at_arrow(text) {
        return cut_at_arrow(text);
    }
    let hint = if let Some(name) = similar_file(text) {
        format!("did you mean the file {}?", code(&name))
    } else if let Some(name) = similar_bundled(text) {
        format!("did you mean the bundled grammar {}?", code(name))
    } else {
        "give a file, a name from `gramtool grammars`, or rules in quotes, \
         such as \"S -> a S b | ε\""
            .to_owned()
    };
    Diagnostic::error(
        "cannot-read",
        format!("cannot read {text}: there is no such file"),
    )
    .hint(hint)
}

fn similar_bundled(text: &str) -> Option<&'static str> {
    closest(
        text.trim_end_matches(".txt"),
        BUNDLED.iter().map(|bundled| bundled.name),
    )
}

/// A file whose name is `text` with an extension after it, or nearly `text`.
fn similar_file(text: &str) -> Option<String> {
    const MOST_FILES: usize = 2000;
    let path = Path::new(text);
    let wanted = path.file_name()?.to_str()?;
    let folder = path.parent()?;
    let entries = std::fs::read_dir(Path::new(".").join(folder)).ok()?;
    let mut names: Vec<String> = entries
        .take(MOST_FILES)
        .filter_map(|entry| entry.ok()?.file_name().into_string().ok())
        .filter(|name| has_extension(name))
        .collect();
    names.sort();
    let names = || names.iter().map(String::as_str);
    let name = names()
        .find(|name| Path::new(name).file_stem() == Some(wanted.as_ref()))
        .or_else(|| closest(wanted, names()))?;
    Some(folder.join(name).display().to_string())
}
