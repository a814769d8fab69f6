//! As much of OCaml's lexical rules as it takes to find where a comment or an action ends.

/// The length of the comment that opens `text`. Comments nest, and a string in one hides `*)`.
pub(super) fn comment_length(text: &str) -> Option<usize> {
    let mut depth = 0usize;
    let mut at = 0;
    while at < text.len() {
        let rest = &text[at..];
        if rest.starts_with("(*") {
            depth += 1;
            at += 2;
        } else if rest.starts_with("*)") {
            depth = depth.checked_sub(1)?;
            at += 2;
        } else {
            at += piece_length(rest)?;
        }
        if depth == 0 {
            return text.starts_with("(*").then_some(at);
        }
    }
    None
}

/// The length of the code from the `opener` that starts `text` to its `closer`, both included.
pub(super) fn code_length(text: &str, opener: &str, closer: &str) -> Option<usize> {
    let mut depth = 1usize;
    let mut at = opener.len();
    while depth > 0 {
        let rest = &text[at..];
        if rest.starts_with(closer) {
            depth -= 1;
            at += closer.len();
        } else if rest.starts_with("(*") {
            at += comment_length(rest)?;
        } else {
            let length = piece_length(rest)?;
            depth += usize::from(&rest[..length] == opener);
            at += length;
        }
    }
    Some(at)
}

/// The length of the type in angle brackets that starts `text`.
pub(super) fn type_length(text: &str) -> Option<usize> {
    let is_end = |at: &usize| !text[..*at].ends_with(['-', '[']);
    let end = text.match_indices('>').map(|(at, _)| at).find(is_end)?;
    Some(end + 1)
}

/// The length of a literal, a name or else a character. `None` if a string is never closed.
pub(super) fn piece_length(text: &str) -> Option<usize> {
    let first = text.chars().next()?;
    let in_name = |c: char| c.is_alphanumeric() || c == '_' || c == '\'';
    match first {
        '"' => string_length(text),
        // An apostrophe that opens no character starts a type variable.
        '\'' => Some(character_length(text).unwrap_or(1)),
        '{' => quoted_length(text),
        _ if in_name(first) => Some(text.find(|c| !in_name(c)).unwrap_or(text.len())),
        _ => Some(first.len_utf8()),
    }
}

fn string_length(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate().skip(1);
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            b'"' => return Some(at + 1),
            _ => {}
        }
    }
    None
}

fn character_length(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [_, b'\\', _, b'\'', ..] => Some(4),
        [_, b'\\', _, _, _, b'\'', ..] => Some(6),
        [_, b'\\', b'o', _, _, _, b'\'', ..] => Some(7),
        [_, inner, b'\'', ..] if *inner != b'\\' => Some(3),
        _ => None,
    }
}

/// `{tag|text|tag}`, or else just the brace.
fn quoted_length(text: &str) -> Option<usize> {
    let after_tag = text[1..].trim_start_matches(|c: char| c.is_ascii_lowercase() || c == '_');
    let Some(inner) = after_tag.strip_prefix('|') else {
        return Some(1);
    };
    let closer = format!("|{}}}", &text[1..text.len() - after_tag.len()]);
    Some(text.len() - inner.len() + inner.find(&closer)? + closer.len())
}
