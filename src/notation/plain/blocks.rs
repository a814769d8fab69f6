//! Lines that look like the head of a rule, and are alternatives of the rule above.

use super::dialect::Dialect;
use super::page::Page;
use super::scan::ends_with_bar;
use super::segment::Segment;
use super::{head, vocabulary};

/// Whether, as in the C standard, nearly every left side stands alone, after a blank line.
pub(super) fn has_blocks(page: &Page<'_>, dialect: &Dialect, segments: &[Segment<'_>]) -> bool {
    let openers = || {
        segments
            .iter()
            .filter(|segment| segment.is_rule() && segment.line.follows_blank)
    };
    let alone = openers()
        .filter(|segment| page.content(&segment.body()).trim().is_empty())
        .count();
    let arrow_is_weak = dialect
        .arrow
        .as_deref()
        .is_some_and(|arrow| !head::is_clear(arrow));
    arrow_is_weak && alone > 2 && 5 * alone >= 4 * openers().count()
}

/// Below a left side that stands alone, or after a bar, an indented `id : stmt` is an alternative.
pub(super) fn unhead_alternatives(
    page: &Page<'_>,
    dialect: &Dialect,
    has_blocks: bool,
    segments: &mut [Segment<'_>],
) {
    let mut rule_indent = None;
    let mut is_below_lone_head = false;
    let mut follows_bar = false;
    for segment in segments {
        let is_deeper = rule_indent.is_some_and(|indent| segment.line.indent > indent);
        let has_weak_arrow = segment
            .head
            .as_ref()
            .is_some_and(|head| !head::is_clear(head.arrow));
        let is_in_block = has_blocks
            && is_below_lone_head
            && !segment.line.follows_blank
            && !(segment.is_rule() && page.content(&segment.body()).trim().is_empty());
        if is_in_block || is_deeper && has_weak_arrow && (follows_bar || is_below_lone_head) {
            segment.head = None;
        }
        let body = page.content(&segment.body()).trim();
        if let Some(head) = segment.head.as_ref().filter(|_| segment.has_own_arrow) {
            rule_indent = Some(segment.line.indent);
            let is_caption = vocabulary::is_title(&head.name.text) && dialect.arrow.is_some();
            is_below_lone_head = body.is_empty() && !is_caption;
        }
        follows_bar = ends_with_bar(body);
    }
}
