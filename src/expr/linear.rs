//! An operator tree as one line: prefix, postfix, infix and S-expression.

use super::tree::{NodeId, OperatorTree, Shape, Visit};

/// Words with one space between them, but none inside brackets or before a comma.
#[derive(Default)]
struct Line {
    text: String,
    needs_space: bool,
}

impl Line {
    fn of(visits: impl Iterator<Item = Visit>, mut write: impl FnMut(Visit, &mut Line)) -> String {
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

    fn open(&mut self) {
        self.word("(");
        self.needs_space = false;
    }

    fn attach(&mut self, mark: char) {
        self.text.push(mark);
        self.needs_space = mark != '(';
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
                line.open();
                line.word(if self.shape(node) == Shape::Call {
                    self.symbol(node)
                } else {
                    self.word(node)
                });
            }
            Visit::Leave(node) if self.shape(node) != Shape::Atom => line.attach(')'),
            _ => {}
        })
    }

    fn infix_of(
        &self,
        visits: impl Iterator<Item = Visit>,
        is_enclosed: impl Fn(NodeId) -> bool,
    ) -> String {
        Line::of(visits, |visit, line| match visit {
            Visit::Enter(node) => {
                if is_enclosed(node) {
                    line.open();
                }
                if !self.shape(node).is_open_left() {
                    line.word(self.symbol(node));
                }
                if self.shape(node) == Shape::Call {
                    line.attach('(');
                }
            }
            Visit::Between(node, index) => match self.shape(node) {
                Shape::Call => line.attach(','),
                Shape::Conditional if index == 2 => line.word(":"),
                _ => line.word(self.symbol(node)),
            },
            Visit::Leave(node) => {
                match self.shape(node) {
                    Shape::Postfix => line.word(self.symbol(node)),
                    Shape::Call => line.attach(')'),
                    _ => {}
                }
                if is_enclosed(node) {
                    line.attach(')');
                }
            }
        })
    }
}
