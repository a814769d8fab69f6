//! Dijkstra's shunting-yard (1961) and two-stack evaluation. They are one algorithm: an operator
//! that leaves the stack is either written to the output or applied to a stack of values.

use super::cursor::{Cursor, Parsed, Stop};
use crate::base::observer::{Observer, StackTop};
use crate::expr::operators::{Operator, Taker};
use crate::expr::step::{Action, Contest, Stacks, Step};
use crate::expr::token::Kind;
use crate::expr::tree::{NodeId, Shape};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Output {
    Postfix,
    Values,
}

#[derive(Clone, Copy)]
enum Entry<'t> {
    Operator(&'t Operator, usize),
    /// A `?` that waits for its `:`.
    Question(&'t Operator, usize),
    Group,
    /// The position of the name, and the number of operands below the arguments.
    Call(usize, usize),
}

struct Yard<'y, 'c, O> {
    cursor: &'y mut Cursor<'c, O>,
    output: Output,
    stack: Vec<Entry<'c>>,
    operands: Vec<NodeId>,
}

pub(super) fn parse(cursor: &mut Cursor<'_, impl Observer<Step>>, output: Output) -> Parsed {
    let mut yard = Yard {
        cursor,
        output,
        stack: Vec::new(),
        operands: Vec::new(),
    };
    let mut has_operand = false;
    while !(has_operand && yard.cursor.kind() == Kind::End) {
        has_operand = if has_operand {
            yard.after_operand()?
        } else {
            yard.before_operand()?
        };
    }
    yard.pop_operators(None)?;
    yard.operands
        .pop()
        .filter(|_| yard.stack.is_empty())
        .ok_or(Stop::Stuck)
}

impl<'c, O: Observer<Step>> Yard<'_, 'c, O> {
    /// Reports the stacks as they are after `action` on the token at `at`.
    fn report(&mut self, at: usize, action: impl FnOnce() -> Action) {
        let position = std::mem::replace(&mut self.cursor.position, at);
        self.cursor.report(
            |_| action(),
            |cursor| {
                let stack = StackTop::of(&self.stack, |entry| match entry {
                    Entry::Operator(operator, _) => operator.word.clone(),
                    Entry::Question(..) => "?".to_owned(),
                    Entry::Group => "(".to_owned(),
                    Entry::Call(name, _) => format!("{}(", cursor.lexed.text(*name)),
                });
                // Nodes are made in postfix order, so they are the output.
                let tree = &cursor.written.tree;
                let output = match self.output {
                    Output::Postfix => StackTop::of(
                        &Vec::from_iter(tree.nodes().skip(tree.nodes().len().saturating_sub(100))),
                        |&node| tree.word(node).to_owned(),
                    ),
                    Output::Values => StackTop::of(&self.operands, |&node| cursor.show_value(node)),
                };
                Stacks::Yard {
                    operators: stack.to_string(),
                    operands: output.to_string(),
                }
            },
        );
        self.cursor.position = position;
    }

    fn push(&mut self, entry: Entry<'c>, tokens: usize) {
        let at = self.cursor.position;
        let lexed = self.cursor.lexed;
        self.stack.push(entry);
        self.report(at, || Action::Push(lexed.opening(at)));
        self.cursor.position += tokens;
    }

    /// Reads where an operand is due. Returns whether one is now complete.
    fn before_operand(&mut self) -> Result<bool, Stop> {
        let at = self.cursor.position;
        let lexed = self.cursor.lexed;
        match (lexed.kind(at), lexed.leading(at)) {
            (_, Some(operator)) => self.push(Entry::Operator(operator, at), 1),
            (Kind::Open, _) => self.push(Entry::Group, 1),
            (Kind::Name, _) if lexed.is_call(at) => {
                self.push(Entry::Call(at, self.operands.len()), 2)
            }
            (Kind::Close, _) if at >= 2 && lexed.is_call(at - 2) => return self.after_operand(),
            (Kind::Number | Kind::Name, _) => {
                self.operands.push(self.cursor.atom(at));
                let action = match self.output {
                    Output::Postfix => Action::Output,
                    Output::Values => Action::PushValue,
                };
                self.report(at, || action(lexed.text(at).to_owned()));
                self.cursor.advance();
                return Ok(true);
            }
            _ => return Err(Stop::Stuck),
        }
        Ok(false)
    }

    /// Reads after an operand. Returns whether an operand is still complete.
    fn after_operand(&mut self) -> Result<bool, Stop> {
        let at = self.cursor.position;
        let kind = self.cursor.kind();
        if let Some(operator) = self.cursor.lexed.trailing(at) {
            self.pop_operators(Some(operator))?;
            self.push(
                if operator.shape == Shape::Conditional {
                    Entry::Question(operator, at)
                } else {
                    Entry::Operator(operator, at)
                },
                1,
            );
            return Ok(operator.shape == Shape::Postfix);
        }
        if !matches!(kind, Kind::Close | Kind::Comma | Kind::Colon) {
            return Err(Stop::Stuck);
        }
        self.pop_operators(None)?;
        let action = match (kind, self.stack.pop()) {
            (Kind::Close, Some(Entry::Group)) => {
                if let Some(&inner) = self.operands.last() {
                    self.cursor.written.enclosed[inner] = true;
                }
                Action::DropBrackets
            }
            (Kind::Close, Some(Entry::Call(name, below))) => {
                let arguments = self.operands.split_off(below);
                self.operands.push(self.cursor.call(name, &arguments));
                Action::EndCall
            }
            (Kind::Comma, Some(call @ Entry::Call(..))) => {
                self.stack.push(call);
                Action::NextArgument
            }
            (Kind::Colon, Some(Entry::Question(operator, question))) => {
                self.stack.push(Entry::Operator(operator, question));
                Action::CompleteConditional
            }
            _ => return Err(Stop::Stuck),
        };
        self.report(at, || action);
        self.cursor.advance();
        Ok(kind == Kind::Close)
    }

    /// Pops the operators that win against `incoming`, or with none all down to a bracket.
    fn pop_operators(&mut self, incoming: Option<&Operator>) -> Result<(), Stop> {
        while let Some(&Entry::Operator(top, at)) = self.stack.last() {
            match incoming.map_or(Taker::Left, |incoming| top.against(incoming)) {
                Taker::Left => self.stack.pop(),
                Taker::Right => break,
                Taker::Neither => return Err(Stop::Stuck),
            };
            let first = self.operands.len() - top.arity();
            let node = self.cursor.apply(top, at, &self.operands[first..]);
            self.operands.truncate(first);
            self.operands.push(node);
            let output = self.output;
            self.report(self.cursor.position, || {
                let word = top.word.clone();
                let rival = incoming.filter(|_| top.shape != Shape::Postfix);
                let contest = rival.map(|rival| Contest {
                    right: top.right,
                    left: rival.left,
                });
                match output {
                    Output::Postfix => Action::Pop { word, contest },
                    Output::Values => Action::Apply { word, contest },
                }
            });
        }
        Ok(())
    }
}
