//! What a grammar is: its useless symbols, its recursion, its classes and its ambiguity.

use super::ambiguity::{Ambiguity, UnambiguityProof};
use super::classes::{Class, ClassReason};
use crate::analysis::{LeftRecursion, Recursion, Sets, Usefulness};
use crate::base::limits::Limits;
use crate::base::observer::Observer;
use crate::grammar::{Grammar, Nonterminal};

#[derive(Clone, Debug)]
pub(crate) struct CheckFindings {
    pub unreachable: Vec<Nonterminal>,
    pub unproductive: Vec<Nonterminal>,
    pub left_recursive: Recursive,
    pub cyclic: Recursive,
    pub classes: Vec<Class>,
    pub ambiguity: Ambiguity,
}

/// The nonterminals with one kind of recursion.
#[derive(Clone, Debug)]
pub(crate) struct Recursive {
    pub members: Vec<Nonterminal>,
    /// How the first of them comes back to itself.
    pub example: Option<LeftRecursion>,
}

impl Recursive {
    fn new(recursion: &Recursion<'_>) -> Recursive {
        let members = recursion.members();
        let example = members
            .first()
            .and_then(|&first| recursion.shortest(first, |_| true));
        Recursive { members, example }
    }
}

impl CheckFindings {
    pub(crate) fn new(
        grammar: &Grammar,
        limits: &Limits,
        progress: &mut impl Observer<usize>,
    ) -> CheckFindings {
        let sets = Sets::new(grammar);
        let usefulness = Usefulness::new(grammar);
        let mut classes = Class::all(grammar, &sets, limits);
        let ambiguity = match classes.iter().find(|class| class.is_member == Some(true)) {
            Some(class) => Ambiguity::Unambiguous(UnambiguityProof::InClass(class.method)),
            None => Ambiguity::decide(grammar, limits, progress),
        };
        if let Ambiguity::Ambiguous(_) = ambiguity {
            for class in classes.iter_mut().filter(|class| class.is_member.is_none()) {
                *class = Class::new(class.method, ClassReason::Ambiguous);
            }
        }
        CheckFindings {
            unreachable: usefulness.unreachable(),
            unproductive: usefulness.unproductive(),
            left_recursive: Recursive::new(&Recursion::left(grammar, &sets)),
            cyclic: Recursive::new(&Recursion::cycles(grammar, &sets)),
            classes,
            ambiguity,
        }
    }

    pub(crate) fn has_useless_symbols(&self) -> bool {
        !self.unreachable.is_empty() || !self.unproductive.is_empty()
    }
}
