//! Common prefixes of right sides.

use crate::grammar::Symbol;

/// The longest prefix that two of the sides share, if any two begin alike.
pub(crate) fn longest_common_prefix<'s>(
    sides: impl Iterator<Item = &'s [Symbol]>,
) -> Option<&'s [Symbol]> {
    let mut sides: Vec<&[Symbol]> = sides.collect();
    sides.sort_unstable();
    let shared = sides.windows(2).map(|pair| {
        &pair[0][..pair[0]
            .iter()
            .zip(pair[1])
            .take_while(|(a, b)| a == b)
            .count()]
    });
    shared
        .rev()
        .max_by_key(|prefix| prefix.len())
        .filter(|prefix| !prefix.is_empty())
}
