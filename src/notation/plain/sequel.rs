//! A second grammar, or a table of the first, below the rules: the start symbol and other
//! nonterminals get their rules anew.

use super::page::Page;
use super::segment::Segment;
use crate::notation::draft::Draft;
use crate::notation::guess::Guess;
use rustc_hash::FxHashSet;

/// Cuts off a sequel that stands below a heading. One that only a blank line sets off stays, with a
/// note.
pub(super) fn cut_off(page: &Page<'_>, segments: &mut Vec<Segment<'_>>, draft: &mut Draft<'_>) {
    let Some(index) = find(page, segments) else {
        return;
    };
    let line = segments[index].line.number;
    if !follows_heading(page, segments, index) || draft.options.has_no_remarks {
        return draft.guess(Guess::OneGrammar { line });
    }
    draft.guess(Guess::SecondGrammar { line });
    for segment in segments.drain(index..) {
        draft.remark(
            page.content(&segment.range),
            page.text.span(segment.range.clone()),
        );
    }
}

fn follows_heading(page: &Page<'_>, segments: &[Segment<'_>], index: usize) -> bool {
    let above = &segments[index - 1];
    let content = page.content(&above.range);
    !above.is_rule()
        && above.line.indent <= segments[index].line.indent
        && content.starts_with(char::is_alphabetic)
}

fn find(page: &Page<'_>, segments: &[Segment<'_>]) -> Option<usize> {
    let rules: Vec<(usize, &str)> = (segments.iter().enumerate())
        .filter_map(|(index, segment)| {
            Some((
                index,
                &*segment
                    .head
                    .as_ref()
                    .filter(|_| segment.has_own_arrow)?
                    .name
                    .text,
            ))
        })
        .collect();
    let (_, start) = *rules.first()?;
    let anew = rules
        .windows(2)
        .position(|pair| pair[0].1 != start && pair[1].1 == start)?
        + 1;
    let (index, _) = rules[anew];
    let before: FxHashSet<&str> = rules[..anew].iter().map(|(_, name)| *name).collect();
    let after: FxHashSet<&str> = rules[anew..].iter().map(|(_, name)| *name).collect();
    let again = before.intersection(&after).count();
    let is_set_off = segments[index].line.follows_blank || follows_heading(page, segments, index);
    (is_set_off && again > 1 && 2 * again > before.len().min(after.len())).then_some(index)
}
