//! What textbooks print beside rules: production numbers, probabilities and semantic actions.

use super::arrow;
use super::text::Text;
use crate::notation::draft::Draft;
use crate::words::code;
use std::ops::Range;

pub(super) fn blank_out(mut text: Text, draft: &mut Draft<'_>) -> Text {
    for label in labels_before_bars(&text) {
        text.blank_out(label);
    }
    type Finder = fn(&Text) -> Vec<Range<usize>>;
    let kinds: [(Finder, &str); 3] = [
        (trailing_numbers, "a production number"),
        (actions, "a semantic action"),
        (probabilities, "a probability"),
    ];
    for (find, kind) in kinds {
        let found = find(&text);
        if let Some(first) = found.first() {
            let first = code(&text.clean[first.clone()]);
            draft.guess(
                format!("skipped {first} and its like as {kind}"),
                "put terminals in quotes",
            );
        }
        found.into_iter().for_each(|range| text.blank_out(range));
    }
    text
}

/// The `2.` of `2. | T`, in a file that numbers its rules.
fn labels_before_bars(text: &Text) -> Vec<Range<usize>> {
    let is_labelled = |line: Range<usize>| {
        arrow::head(&text.clean[line]).is_some_and(|head| head.name_range.start > 0)
    };
    if !text.lines().any(is_labelled) {
        return Vec::new();
    }
    let label = |line: Range<usize>| {
        let content = &text.clean[line.clone()];
        let length = arrow::label_length(content)?;
        let is_number = content[..length].contains(char::is_numeric);
        (is_number && content[length..].starts_with('|')).then_some(line.start..line.start + length)
    };
    text.lines().filter_map(label).collect()
}

/// The bracketed end of each line that holds alternatives, if it stands apart from them.
fn endings(text: &Text, opener: char, closer: char) -> impl Iterator<Item = Range<usize>> + '_ {
    text.lines().filter_map(move |line| {
        let content = &text.clean[line.clone()];
        let start = content.strip_suffix(closer)?.rfind(opener)?;
        let before = &content[..start];
        let holds_rule = arrow::head(before).is_some() || before.starts_with('|');
        (holds_rule && before.ends_with([' ', '\t'])).then_some(line.start + start..line.end)
    })
}

/// `E -> T   (2)`: the numbers count up from 0 or 1, and each follows a right side.
fn trailing_numbers(text: &Text) -> Vec<Range<usize>> {
    let numbered = |range: Range<usize>| {
        let number: usize = text.clean[range.start + 1..range.end - 1].parse().ok()?;
        let before = text.clean[..range.start].split_whitespace().next_back()?;
        (before != "|" && !arrow::is_clear(before)).then_some((range, number))
    };
    let (ranges, numbers): (Vec<_>, Vec<_>) = endings(text, '(', ')').filter_map(numbered).unzip();
    let counts_up = matches!(numbers[..], [0 | 1, _, ..]) && numbers.is_sorted_by(|a, b| a < b);
    if counts_up { ranges } else { Vec::new() }
}

/// `{ E.val = T.val }`, `{ $$ = $1; }` and `{print('+')}`.
fn actions(text: &Text) -> Vec<Range<usize>> {
    let is_action = |range: &Range<usize>| {
        let code = text.clean[range.start + 1..range.end - 1].trim();
        let is_name =
            |part: &str| !part.is_empty() && part.chars().all(|c| c.is_alphanumeric() || c == '\'');
        let target = code
            .split_once('=')
            .map_or("", |(target, _)| target.trim_end_matches([' ', ':']));
        let sets_attribute = target
            .split_once('.')
            .is_some_and(|(of, name)| is_name(of) && is_name(name));
        let is_call = ["print(", "printf(", "emit("]
            .iter()
            .any(|call| code.starts_with(call));
        target == "$$" || sets_attribute || is_call
    };
    endings(text, '{', '}').filter(is_action).collect()
}

/// `NP -> 'she' [0.4] | Det N [0.6]`.
fn probabilities(text: &Text) -> Vec<Range<usize>> {
    let clean = &text.clean;
    let weight = |(at, _): (usize, &str)| {
        let inner = &clean[at + 2..];
        let length = inner.find(|c: char| !c.is_ascii_digit() && c != '.')?;
        let after = inner[length..]
            .strip_prefix(']')?
            .trim_start_matches([' ', '\t']);
        let is_fraction =
            inner[..length].contains('.') && inner[..length].parse::<f64>().ok()? <= 1.0;
        let ends_alternative = after.is_empty() || after.starts_with(['|', '\n']);
        (is_fraction && ends_alternative).then_some(at + 1..at + length + 3)
    };
    clean.match_indices(" [").filter_map(weight).collect()
}
