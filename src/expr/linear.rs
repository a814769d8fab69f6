//! An operator tree as one line: prefix, postfix, infix and S-expression.

use super::spelling::{Mark, Spelling};
use super::tree::{NodeId, OperatorTree, Shape, Visit};

/// Words with one space between them, but none inside brackets or before a comma.
#[derive(Default)]
struct Line<'s> {
    text: String,
    needs_space: bool,
    /// With a spelling, each mark is a word of its own.
    spelling: Option<&'s Spelling>,
}

impl Line<'_> {
    fn of(visits: impl Iterator<Item = Visit>, mut write: impl FnMut(Visit, &mut Self)) -> String {
        let mut line = Line::default();
        visits.for_each(|visit| write(visit, &mut line));
        line.text
    }

    fn word(&mut self, word: &str) {
        if std::mem::replace(&mut self.needs_space, true) {
            self.text.push(' ');
        }
        self.text.push_str(word);
    }

    fn mark(&mut self, mark: Mark) {
        if let Some(spelling) = self.spelling {
            return self.word(spelling.of(mark));
        }
        self.needs_space &= matches!(mark, Mark::OpenGroup | Mark::Colon);
        self.word(mark.usual());
        self.needs_space = !matches!(mark, Mark::OpenGroup | Mark::OpenCall | Mark::OpenIndex);
    }
}

impl OperatorTree {
    pub(crate) fn prefix(&self) -> String {
        Line::of(self.walk(), |visit, line| {
            if let Visit::Enter(node) = visit {
                line.word(self.word(node));
            }
        })
    }

    pub(crate) fn postfix(&self) -> String {
        Line::of(self.walk(), |visit, line| {
            if let Visit::Leave(node) = visit {
                line.word(self.word(node));
            }
        })
    }

    /// Infix, with parentheses around the nodes for which `enclosed` is true.
    pub(crate) fn infix(&self, enclosed: &[bool]) -> String {
        self.infix_of(self.walk(), |node| enclosed[node])
    }

    fn is_operation(&self, node: NodeId) -> bool {
        !matches!(self.shape(node), Shape::Atom | Shape::Call)
    }

    /// Infix with parentheses around every inner operation.
    pub(crate) fn fully_enclosed(&self) -> String {
        self.infix_of(self.walk(), |node| {
            node != self.root() && self.is_operation(node)
        })
    }

    /// A subtree for a trace or a message: fully enclosed, and cut short if it is long.
    pub(crate) fn outline(&self, root: NodeId) -> String {
        const VISITS: usize = 60;
        let text = self.infix_of(self.walk_from(root).take(VISITS), |node| {
            self.is_operation(node)
        });
        if self.walk_from(root).nth(VISITS).is_some() {
            text + " …"
        } else {
            text
        }
    }

    pub(crate) fn sexpr(&self) -> String {
        Line::of(self.walk(), |visit, line| match visit {
            Visit::Enter(node) if self.shape(node) == Shape::Atom => line.word(self.word(node)),
            Visit::Enter(node) => {
                line.mark(Mark::OpenGroup);
                line.word(if self.shape(node) == Shape::Call {
                    self.symbol(node)
                } else {
                    self.word(node)
                });
            }
            Visit::Leave(node) if self.shape(node) != Shape::Atom => line.mark(Mark::CloseGroup),
            _ => {}
        })
    }

    /// Infix as an input for the grammar that the tree came from.
    pub(super) fn infix_input(&self, enclosed: &[bool], spelling: &Spelling) -> String {
        let mut line = Line {
            spelling: Some(spelling),
            ..Line::default()
        };
        for visit in self.walk() {
            self.write_infix(visit, &|node| enclosed[node], &mut line);
        }
        format!("{} {} {}", spelling.opening, line.text, spelling.closing)
    }

    fn infix_of(
        &self,
        visits: impl Iterator<Item = Visit>,
        is_enclosed: impl Fn(NodeId) -> bool,
    ) -> String {
        Line::of(visits, |visit, line| {
            self.write_infix(visit, &is_enclosed, line)
        })
    }

    fn write_infix(&self, visit: Visit, is_enclosed: &impl Fn(NodeId) -> bool, line: &mut Line) {
        match visit {
            Visit::Enter(node) => {
                if is_enclosed(node) {
                    line.mark(Mark::OpenGroup);
                }
                if !self.shape(node).is_open_left() {
                    line.word(self.symbol(node));
                }
                if self.shape(node) == Shape::Call {
                    line.mark(Mark::OpenCall);
                }
            }
            Visit::Between(node, index) => match self.shape(node) {
                Shape::Apply if index == 1 => line.mark(Mark::OpenCall),
                Shape::Index if index == 1 => line.mark(Mark::OpenIndex),
                Shape::Call | Shape::Apply | Shape::Index => line.mark(Mark::Comma),
                Shape::Conditional if index == 2 => line.mark(Mark::Colon),
                _ => line.word(self.symbol(node)),
            },
            Visit::Leave(node) => {
                if self.shape(node) == Shape::Apply && self.operands(node).len() == 1 {
                    line.mark(Mark::OpenCall);
                }
                match self.shape(node) {
                    Shape::Postfix => line.word(self.symbol(node)),
                    Shape::Call | Shape::Apply => line.mark(Mark::CloseCall),
                    Shape::Index => line.mark(Mark::CloseIndex),
                    _ => {}
                }
                if is_enclosed(node) {
                    line.mark(Mark::CloseGroup);
                }
            }
        }
    }
}
