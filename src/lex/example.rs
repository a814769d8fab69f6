//! Texts that a regex matches.

use super::description::Description;
use crate::base::limits::with_stack;
use crate::base::text::contains;
use crate::notation::called_fragment;
use regex_syntax::hir::{Class, Hir, HirKind};

pub(super) const VARIANTS: usize = 12;
/// An example is only a proposal, which the lexer checks. So it may be cut short.
const MOST_CALLS: usize = 40;
const MOST_BYTES: usize = 10_000;

pub(super) fn example(description: &Description, regex: &Hir, variant: usize) -> String {
    let mut writer = Writer {
        description,
        variant,
        calls_left: MOST_CALLS,
    };
    writer.example(regex)
}

struct Writer<'d> {
    description: &'d Description,
    /// Higher variants are longer, and take other characters and branches.
    variant: usize,
    calls_left: usize,
}

impl Writer<'_> {
    /// A string that `regex` matches.
    fn example(&mut self, regex: &Hir) -> String {
        const LIKED: &str = "a1xb2A_Z0 ";
        let variant = self.variant;
        with_stack(|| match regex.kind() {
            HirKind::Empty | HirKind::Look(_) | HirKind::Class(Class::Bytes(_)) => String::new(),
            HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).into_owned(),
            HirKind::Class(Class::Unicode(class)) => {
                let is_held = |&c: &char| contains(class, c);
                let mut liked = LIKED.chars().cycle().skip(variant).take(LIKED.len());
                let last = class.ranges().last().map(|range| range.start());
                liked.find(is_held).or(last).into_iter().collect()
            }
            HirKind::Repetition(repetition) => {
                let times = repetition.min.saturating_add(variant as u32 / 4);
                let times = times.min(repetition.max.unwrap_or(u32::MAX)) as usize;
                if times == 0 {
                    return String::new();
                }
                let once = self.example(&repetition.sub);
                once.repeat(times.min(MOST_BYTES / once.len().max(1)))
            }
            HirKind::Capture(group) => match called_fragment(group) {
                None => self.example(&group.sub),
                Some(name) => match self.description.fragments.get(&name) {
                    Some(fragment) if self.calls_left > 0 => {
                        self.calls_left -= 1;
                        self.example(fragment)
                    }
                    _ => String::new(),
                },
            },
            HirKind::Concat(parts) => parts.iter().map(|part| self.example(part)).collect(),
            HirKind::Alternation(branches) => self.example(&branches[variant % branches.len()]),
        })
    }
}
