//! An operator tree as one line: prefix, postfix, infix and S-expression.

use super::tree::{OperatorTree, Shape, Visit};

/// Words with one space between them, but none inside brackets or before a comma.
#[derive(Default)]
struct Line {
    text: String,
    needs_space: bool,
}

impl Line {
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
    fn line(&self, mut write: impl FnMut(Visit, &mut Line)) -> String {
        let mut line = Line::default();
        self.walk().for_each(|visit| write(visit, &mut line));
        line.text
    }

    pub(crate) fn prefix(&self) -> String {
        self.line(|visit, line| {
            if let Visit::Enter(node) = visit {
                line.word(self.word(node));
            }
        })
    }

    pub(crate) fn postfix(&self) -> String {
        self.line(|visit, line| {
            if let Visit::Leave(node) = visit {
                line.word(self.word(node));
            }
        })
    }

    /// Infix, with parentheses around the nodes for which `enclosed` is true.
    pub(crate) fn infix(&self, enclosed: &[bool]) -> String {
        self.line(|visit, line| match visit {
            Visit::Enter(node) => {
                if enclosed[node] {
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
                if enclosed[node] {
                    line.attach(')');
                }
            }
        })
    }
}
