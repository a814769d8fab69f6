//! As much of OCaml's lexical rules as it takes to skip code, and to see its words.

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

/// The literals, names and other characters of some code, without its comments.
pub(super) fn pieces(code: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut rest = code.trim_start();
    while let Some(length) = piece_length(rest) {
        let comment = rest.starts_with("(*").then(|| comment_length(rest));
        let (piece, after) = rest.split_at(comment.flatten().unwrap_or(length));
        pieces.extend(comment.is_none().then_some(piece));
        rest = after.trim_start();
    }
    pieces
}

/// The text of a piece that is a string or a character.
pub(super) fn literal_text(piece: &str) -> Option<String> {
    let inner = piece.strip_prefix(['"', '\''])?;
    let mut rest = inner.strip_suffix(['"', '\''])?;
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let coded = |skip: usize, length: usize, radix: u32| {
            let code = u8::from_str_radix(after.get(skip..length)?, radix).ok()?;
            Some((char::from(code), length))
        };
        let (c, length) = match after.chars().next()? {
            '0'..='9' => coded(0, 3, 10)?,
            'x' => coded(1, 3, 16)?,
            'o' => coded(1, 4, 8)?,
            'n' => ('\n', 1),
            't' => ('\t', 1),
            'r' => ('\r', 1),
            'b' => ('\x08', 1),
            other => (other, other.len_utf8()),
        };
        text.push_str(before);
        text.push(c);
        rest = &after[length..];
    }
    Some(text + rest)
}
