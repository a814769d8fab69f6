//! Regexes with their fragments written out, for those who cannot call one.

use super::description::Description;
use crate::base::limits::{Budget, Exceeded, Limit, Limits, with_stack};
use crate::notation::{called_fragment, called_fragments};
use regex_syntax::hir::{Hir, HirKind};

impl Description {
    /// A fragment that uses itself, perhaps through others.
    pub(crate) fn recursive_fragment(&self) -> Option<&str> {
        let callees: Vec<Vec<usize>> = (self.fragments.values())
            .map(|regex| {
                let names = called_fragments(regex).into_iter();
                let known = names.filter_map(|name| self.fragments.get_index_of(&name));
                known.collect()
            })
            .collect();
        let mut next_callee = vec![0; callees.len()];
        let mut is_open = vec![false; callees.len()];
        for root in 0..callees.len() {
            let mut open = vec![root];
            while let Some(&caller) = open.last() {
                is_open[caller] = true;
                let Some(&callee) = callees[caller].get(next_callee[caller]) else {
                    is_open[caller] = false;
                    open.pop();
                    continue;
                };
                if is_open[callee] {
                    return Some(self.fragments.get_index(callee)?.0);
                }
                next_callee[caller] += 1;
                open.push(callee);
            }
        }
        None
    }

    /// A recursive fragment passes the limit on nesting.
    pub(crate) fn written_out(&self, regex: &Hir, limits: &Limits) -> Result<Hir, Exceeded> {
        if called_fragments(regex).is_empty() {
            return Ok(regex.clone());
        }
        let mut writer = Writer {
            description: self,
            limits,
            budget: limits.budget(Limit::PegSize),
            open: Vec::new(),
        };
        writer.write(regex, 0)
    }
}

struct Writer<'a> {
    description: &'a Description,
    limits: &'a Limits,
    budget: Budget,
    /// The fragments that are being written.
    open: Vec<String>,
}

impl Writer<'_> {
    fn call(&mut self, name: String, depth: usize) -> Result<Hir, Exceeded> {
        let Some(fragment) = self.description.fragments.get(&name) else {
            return Ok(Hir::fail());
        };
        if self.open.contains(&name) {
            return Err(self.limits.exceeded(Limit::Nesting));
        }
        self.open.push(name);
        let written = with_stack(|| self.write(fragment, depth + 1));
        self.open.pop();
        written
    }

    fn write(&mut self, regex: &Hir, depth: usize) -> Result<Hir, Exceeded> {
        self.limits.check(Limit::Nesting, depth)?;
        self.budget.spend(1)?;
        if let HirKind::Capture(group) = regex.kind()
            && let Some(name) = called_fragment(group)
        {
            return self.call(name, depth);
        }
        let mut inner = |part: &Hir| with_stack(|| self.write(part, depth + 1));
        Ok(match regex.kind() {
            HirKind::Capture(group) => inner(&group.sub)?,
            HirKind::Repetition(repetition) => {
                Hir::repetition(repetition.with(inner(&repetition.sub)?))
            }
            HirKind::Concat(parts) => {
                Hir::concat(parts.iter().map(inner).collect::<Result<_, _>>()?)
            }
            HirKind::Alternation(choices) => {
                Hir::alternation(choices.iter().map(inner).collect::<Result<_, _>>()?)
            }
            _ => regex.clone(),
        })
    }
}
