//! What the algorithms share: a cursor over the tokens, and the tree under construction.

use crate::base::limits::{Exceeded, Limit, Limits, with_stack};
use crate::base::observer::Observer;
use crate::expr::eval::function;
use crate::expr::eval::label::label;
use crate::expr::operators::{Operator, Taker};
use crate::expr::step::{Action, Call, Stacks, Step};
use crate::expr::token::{Kind, Lexed};
use crate::expr::tree::{NodeId, Shape, Written};

pub(super) enum Stop {
    /// The token at the cursor cannot come here.
    Stuck,
    Limit(Exceeded),
}

pub(super) type Parsed = Result<NodeId, Stop>;

pub(super) struct Cursor<'c, O> {
    pub lexed: &'c Lexed<'c>,
    limits: &'c Limits,
    /// Out of its place only while a step is built.
    observer: Option<&'c mut O>,
    pub position: usize,
    /// The calls under way, and how many of them are for a nested operand.
    depth: usize,
    nesting: usize,
    pub written: Written,
}

impl<'c, O: Observer<Step>> Cursor<'c, O> {
    pub(super) fn new(lexed: &'c Lexed<'c>, limits: &'c Limits, observer: &'c mut O) -> Self {
        Cursor {
            lexed,
            limits,
            observer: Some(observer),
            position: 0,
            depth: 0,
            nesting: 0,
            written: Written::default(),
        }
    }

    pub(super) fn kind(&self) -> Kind {
        self.lexed.kind(self.position)
    }

    /// Moves on, and gives the position of the token that was passed.
    pub(super) fn advance(&mut self) -> usize {
        self.position += 1;
        self.position - 1
    }

    pub(super) fn expect(&mut self, kind: Kind) -> Result<(), Stop> {
        if self.kind() != kind {
            return Err(Stop::Stuck);
        }
        self.position += usize::from(kind != Kind::End);
        Ok(())
    }

    pub(super) fn report(
        &mut self,
        action: impl FnOnce(&Self) -> Action,
        stacks: impl FnOnce(&Self) -> Stacks,
    ) {
        let Some(observer) = self.observer.take() else {
            return;
        };
        observer.observe(|| Step {
            position: self.position,
            depth: self.depth,
            stacks: stacks(self),
            action: action(self),
            nodes: self.written.enclosed.len(),
        });
        self.observer = Some(observer);
    }

    pub(super) fn say(&mut self, action: impl FnOnce(&Self) -> Action) {
        self.report(action, |_| Stacks::Unrecorded);
    }

    /// The value of a subtree if it has one, or else its outline.
    pub(super) fn show_value(&self, node: NodeId) -> String {
        label(&self.written.tree, node, self.lexed, self.limits)
    }

    pub(super) fn atom(&mut self, position: usize) -> NodeId {
        let text = self.lexed.text(position);
        self.written.add(
            Shape::Atom,
            text,
            text,
            &[],
            self.lexed.tokens[position].span,
        )
    }

    pub(super) fn apply(
        &mut self,
        operator: &Operator,
        position: usize,
        operands: &[NodeId],
    ) -> NodeId {
        self.written.add(
            operator.shape,
            &operator.symbol,
            &operator.word,
            operands,
            self.lexed.tokens[position].span,
        )
    }

    pub(super) fn call(&mut self, position: usize, arguments: &[NodeId]) -> NodeId {
        let name = self.lexed.text(position);
        self.written.add(
            Shape::Call,
            name,
            &function::word(name, arguments.len()),
            arguments,
            self.lexed.tokens[position].span,
        )
    }

    /// One call of a recursive algorithm, with its entry and return in the trace.
    pub(super) fn in_call(
        &mut self,
        call: impl FnOnce() -> Call,
        body: impl FnOnce(&mut Self) -> Parsed,
    ) -> Parsed {
        self.say(|_| Action::Call(call()));
        self.depth += 1;
        self.limits.check_stack(self.depth).map_err(Stop::Limit)?;
        let node = with_stack(|| body(self))?;
        self.say(|cursor| Action::Return(cursor.written.tree.outline(node)));
        self.depth -= 1;
        Ok(node)
    }

    fn nested(&mut self, body: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        self.nesting += 1;
        self.limits
            .check(Limit::Nesting, self.nesting)
            .map_err(Stop::Limit)?;
        let node = body(self)?;
        self.nesting -= 1;
        Ok(node)
    }

    /// An atom, a call, a group, or a prefix operator with its operand. `operand` parses the
    /// operand of the given operator, or without one a whole expression.
    pub(super) fn primary(
        &mut self,
        operand: &impl Fn(&mut Self, Option<&Operator>) -> Parsed,
    ) -> Parsed {
        let at = self.position;
        if let Some(operator) = self.lexed.leading(at) {
            self.say(|_| Action::Prefix(operator.symbol.clone()));
            self.advance();
            let inner = self.nested(|cursor| operand(cursor, Some(operator)))?;
            return Ok(self.apply(operator, at, &[inner]));
        }
        if !matches!(self.kind(), Kind::Number | Kind::Name | Kind::Open) {
            return Err(Stop::Stuck);
        }
        self.say(|cursor| Action::Read(cursor.lexed.opening(at)));
        self.advance();
        if self.lexed.kind(at) == Kind::Open {
            let inner = self.nested(|cursor| operand(cursor, None))?;
            self.written.enclosed[inner] = true;
            return self.expect(Kind::Close).map(|()| inner);
        }
        if !self.lexed.is_call(at) {
            return Ok(self.atom(at));
        }
        let mut arguments = Vec::new();
        self.advance();
        while self.kind() != Kind::Close {
            if !arguments.is_empty() {
                self.expect(Kind::Comma)?;
            }
            arguments.push(self.nested(|cursor| operand(cursor, None))?);
        }
        self.advance();
        Ok(self.call(at, &arguments))
    }

    /// Takes the operator at the cursor, which follows `left`, and parses its other operands.
    pub(super) fn extend(
        &mut self,
        left: NodeId,
        operator: &Operator,
        operand: &impl Fn(&mut Self, Option<&Operator>) -> Parsed,
    ) -> Parsed {
        let at = self.advance();
        let mut operands = vec![left];
        if operator.shape == Shape::Conditional {
            operands.push(self.nested(|cursor| operand(cursor, None))?);
            self.expect(Kind::Colon)?;
        }
        if operator.shape != Shape::Postfix {
            operands.push(self.nested(|cursor| operand(cursor, Some(operator)))?);
        }
        if self
            .lexed
            .trailing(self.position)
            .is_some_and(|next| operator.against(next) == Taker::Neither)
        {
            return Err(Stop::Stuck);
        }
        Ok(self.apply(operator, at, &operands))
    }
}
