//! Makes an example short enough to read.

use crate::grammar::Terminal;

/// Leaves out stretches of a sentence for as long as what is left still `qualifies`.
pub(super) fn shorten(
    mut sentence: Vec<Terminal>,
    mut qualifies: impl FnMut(&[Terminal]) -> bool,
) -> Vec<Terminal> {
    while let Some(shorter) = cut_once(&sentence, &mut qualifies) {
        sentence = shorter;
    }
    sentence
}

fn cut_once(
    sentence: &[Terminal],
    qualifies: &mut impl FnMut(&[Terminal]) -> bool,
) -> Option<Vec<Terminal>> {
    const LONGEST_CUT: usize = 12;
    for width in (1..=sentence.len().min(LONGEST_CUT)).rev() {
        for start in 0..=sentence.len() - width {
            let shorter = [&sentence[..start], &sentence[start + width..]].concat();
            if qualifies(&shorter) {
                return Some(shorter);
            }
        }
    }
    None
}
