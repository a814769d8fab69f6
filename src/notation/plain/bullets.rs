//! A sign that opens every rule is a bullet, even one that would start a comment.

use super::head::{self, Arrows};
use super::scan::skip_spaces;
use super::text::Text;

/// The file's bullet. It has none if some rule does without.
pub(super) fn find(text: &Text) -> Option<char> {
    let lines = || text.lines().map(|line| &text.clean[line]);
    if lines().any(has_head) {
        return None;
    }
    let bullet = |line: &str| {
        let sign = line.chars().next().filter(|c| "#%@!*-".contains(*c))?;
        has_head(&line[1..]).then_some(sign)
    };
    let signs: Vec<char> = lines().filter_map(bullet).collect();
    let unmarked = lines().filter(|line| line.starts_with(char::is_alphabetic));
    let first = *signs.first()?;
    let opens_all = signs.iter().all(|&sign| sign == first) && unmarked.count() < signs.len();
    opens_all.then_some(first)
}

/// Puts a line end for each bullet, which also parts rules that have run together.
pub(super) fn take_off(text: Text, bullet: char) -> Text {
    text.rewrite(|clean, at| {
        let after = clean[at..].strip_prefix(bullet)?;
        let opens_line = at == 0 || clean[..at].trim_end_matches([' ', '\t']).ends_with('\n');
        let may_open_rule = opens_line || bullet == '#' && after.starts_with(' ');
        (may_open_rule && has_head(after)).then(|| (1, "\n".to_owned()))
    })
}

fn has_head(text: &str) -> bool {
    let text = skip_spaces(text);
    head::of_line(text, 0..text.len(), Arrows::Known).is_some()
}
