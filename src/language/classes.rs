//! What a grammar is: its useless symbols, its recursion, its classes and its ambiguity.

use super::Ambiguity;
use crate::analysis::{Recursion, Sets, Usefulness};
use crate::base::limits::{Exceeded, Limits};
use crate::base::observer::Observer;
use crate::grammar::{Grammar, Nonterminal};
use crate::ll::{Explainer, LlTable};
use crate::lr::{Action, LrMethod, LrTable};
use crate::parse::Method;
use crate::words::count;
use rustc_hash::FxHashSet;

#[derive(Clone, Debug)]
pub(crate) struct Class {
    pub method: Method,
    /// `None` past a limit.
    pub is_member: Option<bool>,
    pub reason: String,
}

pub(crate) struct Check {
    pub unreachable: Vec<Nonterminal>,
    pub unproductive: Vec<Nonterminal>,
    /// The nonterminals, and an explanation for the first.
    pub left_recursive: (Vec<Nonterminal>, Option<String>),
    pub cyclic: (Vec<Nonterminal>, Option<String>),
    pub classes: Vec<Class>,
    pub ambiguity: Ambiguity,
}

impl Check {
    pub(crate) fn new(
        grammar: &Grammar,
        limits: &Limits,
        progress: &mut impl Observer<usize>,
    ) -> Check {
        let (sets, usefulness) = (Sets::new(grammar), Usefulness::new(grammar));
        let summarise = |recursion: Recursion<'_>| {
            let members = recursion.members();
            let example = members
                .first()
                .and_then(|&first| recursion.shortest(first, |_| true));
            (members, example.map(|example| example.show(grammar)))
        };
        let mut classes = Class::all(grammar, &sets, limits);
        let ambiguity = match classes.iter().find(|class| class.is_member == Some(true)) {
            Some(class) => Ambiguity::Unambiguous(format!(
                "its {} table has no conflict",
                class.method.title()
            )),
            None => Ambiguity::decide(grammar, limits, progress),
        };
        for class in classes.iter_mut().filter(|class| {
            class.is_member.is_none() && matches!(ambiguity, Ambiguity::Ambiguous(_))
        }) {
            (class.is_member, class.reason) = (Some(false), "it is ambiguous".to_owned());
        }
        Check {
            unreachable: usefulness.unreachable(),
            unproductive: usefulness.unproductive(),
            left_recursive: summarise(Recursion::left(grammar, &sets)),
            cyclic: summarise(Recursion::cycles(grammar, &sets)),
            classes,
            ambiguity,
        }
    }

    pub(crate) fn has_fault(&self) -> bool {
        !self.unreachable.is_empty()
            || !self.unproductive.is_empty()
            || matches!(self.ambiguity, Ambiguity::Ambiguous(_))
    }
}

impl Class {
    /// The five classes, by the productions alone.
    pub(crate) fn all(grammar: &Grammar, sets: &Sets, limits: &Limits) -> Vec<Class> {
        let mut classes = vec![Class::ll1(&LlTable::new(grammar, sets), limits)];
        let lr0 = LrTable::new(grammar, sets, LrMethod::Lr0, limits);
        for method in LrMethod::ALL {
            let weaker = classes[1..]
                .iter()
                .find(|class| class.is_member == Some(true));
            classes.push(match weaker {
                Some(weaker) => Class {
                    method: method.into(),
                    is_member: Some(true),
                    reason: format!("as it is {}", weaker.method.title()),
                },
                None => Class::lr(
                    method,
                    lr0.as_ref()
                        .map_err(|exceeded| *exceeded)
                        .and_then(|lr0| lr0.with_method(method, limits)),
                ),
            });
        }
        classes
    }

    fn ll1(table: &LlTable<'_>, limits: &Limits) -> Class {
        let reason =
            table
                .conflicts
                .first()
                .map_or("its table has no conflict".to_owned(), |&cell| {
                    let cause = Explainer::new(table, limits)
                        .explain(cell)
                        .explain_cause(table.grammar);
                    format!(
                        "{}; {} has {cause}",
                        count(table.conflicts.len(), "conflict"),
                        table.show_cell(cell.0, cell.1)
                    )
                });
        Class {
            method: Method::Ll1,
            is_member: Some(table.is_ll1()),
            reason,
        }
    }

    fn lr(method: LrMethod, table: Result<LrTable<'_>, Exceeded>) -> Class {
        let table = match table {
            Ok(table) => table,
            Err(exceeded) => {
                return Class {
                    method: method.into(),
                    is_member: None,
                    reason: format!("{exceeded}; {}", exceeded.hint()),
                };
            }
        };
        let grammar = table.grammar();
        let cells: FxHashSet<_> = table
            .conflicts
            .iter()
            .copied()
            .chain(
                table
                    .settled
                    .iter()
                    .map(|settled| (settled.state, settled.terminal)),
            )
            .collect();
        let reason = cells.iter().min().map_or(
            "its table has no conflict".to_owned(),
            |&(state, terminal)| {
                let actions = table
                    .unsettled_actions(state)
                    .into_iter()
                    .filter(|entry| entry.0 == terminal)
                    .take(2)
                    .map(|entry| match entry.1 {
                        Action::Accept => "accept".to_owned(),
                        Action::Shift(_) => "shift".to_owned(),
                        Action::Reduce(production) => {
                            format!("reduce {}", grammar.show_production(production))
                        }
                    });
                format!(
                    "{}; I{state} on {}: {}",
                    count(cells.len(), "conflict"),
                    grammar.show(terminal),
                    crate::words::list(actions, "or")
                )
            },
        );
        Class {
            method: method.into(),
            is_member: Some(cells.is_empty()),
            reason,
        }
    }
}
