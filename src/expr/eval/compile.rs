//! From an operator tree to a stack program: names, types, short circuits and constant folding.

use super::arithmetic::{Arithmetic, Binary, Place, Type, Value};
use super::function::{self, Function};
use super::program::{Instruction, Operation, Origin, Program, Slot};
use crate::base::limits::{Limit, Limits, with_stack};
use crate::base::text::closest;
use crate::expr::operators::OperatorTable;
use crate::expr::problem::{Flaw, Problem};
use crate::expr::tree::{NodeId, OperatorTree, Shape};
use std::cmp::Ordering;

#[derive(Clone, Debug)]
pub(crate) struct Variable<N> {
    pub name: String,
    pub value: Value<N>,
}

/// Of two variables with one name, the later one counts.
pub(super) type Scope<N> = Vec<Variable<N>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    Plain,
    /// Computes what has no variable while compiling.
    Folding,
    /// Reports the value of each node.
    Stepping,
    /// For the value of a variable, which may later be used as an exponent.
    Counting,
}

/// A node of the expression, or of the meaning of its operator `host`.
#[derive(Clone, Copy)]
struct Site<'c> {
    tree: &'c OperatorTree,
    node: NodeId,
    host: Option<NodeId>,
    place: Place,
}

#[derive(Clone, Copy)]
struct Compiled {
    kind: Type,
    is_constant: bool,
}

struct Compiler<'c, A: Arithmetic> {
    tree: &'c OperatorTree,
    table: &'c OperatorTable,
    scope: &'c Scope<A::Number>,
    arithmetic: &'c A,
    mode: Mode,
    limits: &'c Limits,
    program: Program<A::Number>,
    /// The slot for each depth of the stack, and the current depth.
    stack: Vec<Slot>,
    depth: usize,
    /// Meanings repeat their operands, which can multiply the work.
    visits: usize,
    /// The calls of `node` that are under way.
    calls: usize,
}

pub(crate) fn compile<A: Arithmetic>(
    tree: &OperatorTree,
    table: &OperatorTable,
    scope: &Scope<A::Number>,
    arithmetic: &A,
    mode: Mode,
    limits: &Limits,
) -> Result<Program<A::Number>, Problem> {
    let slots = scope
        .iter()
        .map(|variable| variable.value.number.clone())
        .collect();
    let labels = (0..)
        .zip(scope.iter().map(|variable| variable.name.clone()))
        .collect();
    let program = Program {
        code: Vec::new(),
        origins: Vec::new(),
        slots,
        labels,
        kind: Type::Number,
        folded: Vec::new(),
    };
    let mut compiler = Compiler {
        tree,
        table,
        scope,
        arithmetic,
        mode,
        limits,
        program,
        stack: Vec::new(),
        depth: 0,
        visits: 0,
        calls: 0,
    };
    let place = if mode == Mode::Counting {
        Place::Count
    } else {
        Place::Anywhere
    };
    compiler.program.kind = compiler
        .node(Site {
            tree,
            node: tree.root(),
            host: None,
            place,
        })?
        .kind;
    Ok(compiler.program)
}

impl<'c, A: Arithmetic> Compiler<'c, A> {
    fn origin(&self, site: Site<'_>) -> Origin {
        let node = site.host.unwrap_or(site.node);
        Origin {
            span: self.tree.span(node),
            symbol: self.tree.symbol(node).into(),
        }
    }

    fn problem(&self, site: Site<'_>, flaw: Flaw) -> Problem {
        flaw.at(self.origin(site).span)
    }

    fn emit(&mut self, site: Site<'_>, instruction: Instruction) {
        self.program.code.push((instruction, site.place));
        self.program.origins.push(self.origin(site));
    }

    fn truncate(&mut self, length: usize) {
        self.program.code.truncate(length);
        self.program.origins.truncate(length);
    }

    fn new_slot(&mut self, number: A::Number) -> Slot {
        self.program.slots.push(number);
        self.program.slots.len() as Slot - 1
    }

    fn push(&mut self, site: Site<'_>, from: Slot) {
        if self.stack.len() == self.depth {
            let slot = self.new_slot(self.arithmetic.truth(false));
            self.stack.push(slot);
        }
        self.emit(site, Instruction::Push(from, self.stack[self.depth]));
        self.depth += 1;
    }

    fn constant(&mut self, site: Site<'_>, value: Value<A::Number>) -> Compiled {
        let slot = self.new_slot(value.number.clone());
        self.program
            .labels
            .extend((value.kind == Type::Truth).then(|| (slot, value.show(self.arithmetic))));
        self.push(site, slot);
        Compiled {
            kind: value.kind,
            is_constant: true,
        }
    }

    /// Emits code that pushes the node's value.
    fn node(&mut self, site: Site<'c>) -> Result<Compiled, Problem> {
        self.visits += 1;
        self.limits.check(
            Limit::GrammarSize,
            self.visits.saturating_sub(8 * self.tree.nodes().len()),
        )?;
        let start = self.program.code.len();
        let is_atom = site.tree.shape(site.node) == Shape::Atom;
        self.calls += 1;
        self.limits.check_stack(self.calls)?;
        let mut compiled = with_stack(|| {
            if is_atom {
                self.atom(site)
            } else {
                self.operation(site)
            }
        })?;
        self.calls -= 1;
        if self.mode == Mode::Folding && compiled.is_constant && !is_atom {
            // What fails is left in the program, as a short circuit may never run it.
            let folded = self.program.run_from(start, self.arithmetic, &mut ());
            compiled.is_constant = folded.is_ok();
            if let Ok(number) = folded {
                let value = Value {
                    number,
                    kind: compiled.kind,
                };
                self.program
                    .folded
                    .extend(site.host.is_none().then(|| (site.node, value.clone())));
                self.truncate(start);
                self.depth -= 1;
                self.constant(site, value);
            }
        }
        if self.mode == Mode::Stepping && site.host.is_none() {
            self.emit(site, Instruction::Finished(site.node, compiled.kind));
        }
        Ok(compiled)
    }

    fn atom(&mut self, site: Site<'c>) -> Result<Compiled, Problem> {
        let name = site.tree.symbol(site.node);
        if let (Some(host), "a" | "b") = (site.host, name) {
            let operands = self.tree.operands(host);
            let node = if name == "a" {
                operands[0]
            } else {
                operands[operands.len() - 1]
            };
            return self.node(Site {
                tree: self.tree,
                node,
                host: None,
                place: site.place,
            });
        }
        if let Some(slot) = self
            .scope
            .iter()
            .rposition(|variable| variable.name == name)
            .filter(|_| site.host.is_none())
        {
            self.push(site, slot as Slot);
            return Ok(Compiled {
                kind: self.scope[slot].value.kind,
                is_constant: false,
            });
        }
        if let Ok(truth) = name.parse() {
            return Ok(self.constant(
                site,
                Value {
                    number: self.arithmetic.truth(truth),
                    kind: Type::Truth,
                },
            ));
        }
        if crate::lex::number_length(name) == 0 && !matches!(name, "pi" | "e") {
            let known = self
                .scope
                .iter()
                .map(|variable| variable.name.as_str())
                .chain(["pi", "e", "true", "false"]);
            let flaw = Flaw::UnknownName {
                name: name.to_owned(),
                meant: closest(name, known).map(String::from),
            };
            return Err(self.problem(site, flaw));
        }
        let number = self
            .arithmetic
            .literal(name)
            .map_err(|fault| self.origin(site).problem(fault))?;
        Ok(self.constant(
            site,
            Value {
                number,
                kind: Type::Number,
            },
        ))
    }

    /// Compiles an operand and checks its type.
    fn operand(
        &mut self,
        site: Site<'c>,
        index: usize,
        wanted: Option<Type>,
        place: Place,
    ) -> Result<Compiled, Problem> {
        let node = site.tree.operands(site.node)[index];
        let compiled = self.node(Site {
            node,
            place,
            ..site
        })?;
        let Some(wanted) = wanted.filter(|&wanted| wanted != compiled.kind) else {
            return Ok(compiled);
        };
        let flaw = Flaw::WrongType {
            symbol: self.origin(site).symbol.into(),
            wanted,
            operand: site.host.is_none().then(|| self.tree.extent(node)),
        };
        Err(self.problem(site, flaw))
    }

    fn operation(&mut self, site: Site<'c>) -> Result<Compiled, Problem> {
        let shape = site.tree.shape(site.node);
        let symbol = site.tree.symbol(site.node);
        if let Some(meaning) = self
            .table
            .at(site.tree, site.node)
            .and_then(|operator| operator.meaning.as_ref())
            .filter(|_| site.host.is_none())
        {
            return self.node(Site {
                tree: meaning,
                node: meaning.root(),
                host: Some(site.node),
                place: site.place,
            });
        }
        let arithmetic = Operation::Arithmetic;
        let operation = match (shape, symbol) {
            (Shape::Infix, "+") => arithmetic(Binary::Add),
            (Shape::Infix, "-") => arithmetic(Binary::Subtract),
            (Shape::Infix, "*") => arithmetic(Binary::Multiply),
            (Shape::Infix, "/") => arithmetic(Binary::Divide),
            (Shape::Infix, "%") => arithmetic(Binary::Remainder),
            (Shape::Infix, "^") | (Shape::Call, "pow") => arithmetic(Binary::Power),
            (Shape::Infix, "==" | "!=") => Operation::Compare(Ordering::Equal, symbol == "=="),
            (Shape::Infix, "<" | ">=") => Operation::Compare(Ordering::Less, symbol == "<"),
            (Shape::Infix, ">" | "<=") => Operation::Compare(Ordering::Greater, symbol == ">"),
            (Shape::Call, "min") => Operation::Min,
            (Shape::Call, "max") => Operation::Max,
            (Shape::Infix, "&&" | "||") => return self.short_circuit(site, symbol == "||"),
            (Shape::Conditional, _) => return self.conditional(site),
            _ => return self.unary(site),
        };
        let is_equality = matches!(operation, Operation::Compare(Ordering::Equal, _));
        let first = self.operand(site, 0, (!is_equality).then_some(Type::Number), site.place)?;
        let mut is_constant = first.is_constant;
        for index in 1..site.tree.operands(site.node).len() {
            let start = self.program.code.len();
            is_constant &= self
                .operand(
                    site,
                    index,
                    Some(first.kind),
                    if operation == arithmetic(Binary::Power) {
                        Place::Count
                    } else {
                        site.place
                    },
                )?
                .is_constant;
            self.depth -= 1;
            if let [(Instruction::Push(from, _), _)] = self.program.code[start..] {
                self.truncate(start);
                self.emit(site, Instruction::apply(operation, from));
            } else {
                self.emit(
                    site,
                    Instruction::Combine(operation, self.stack[self.depth]),
                );
            }
        }
        Ok(Compiled {
            kind: if matches!(operation, Operation::Compare(..)) {
                Type::Truth
            } else {
                Type::Number
            },
            is_constant,
        })
    }

    fn unary(&mut self, site: Site<'c>) -> Result<Compiled, Problem> {
        let shape = site.tree.shape(site.node);
        let symbol = site.tree.symbol(site.node);
        let (instruction, kind, place) = match (shape, symbol, function::named(symbol)) {
            (Shape::Prefix, "+", _) => (None, Type::Number, site.place),
            (Shape::Prefix, "-", _) => (
                Some(Instruction::Function(Function::Neg)),
                Type::Number,
                site.place,
            ),
            (Shape::Prefix, "!", _) => (Some(Instruction::Not), Type::Truth, site.place),
            (Shape::Postfix, "!", _) => (
                Some(Instruction::Function(Function::Factorial)),
                Type::Number,
                Place::Count,
            ),
            (Shape::Call | Shape::Prefix, _, Some(function)) => (
                Some(Instruction::Function(function)),
                Type::Number,
                site.place,
            ),
            (Shape::Call, ..) => {
                return Err(self.problem(site, Flaw::UnknownFunction(symbol.to_owned())));
            }
            _ => return Err(self.problem(site, Flaw::NoMeaning(symbol.to_owned()))),
        };
        let compiled = self.operand(site, 0, Some(kind), place)?;
        if let Some(instruction) = instruction {
            self.emit(site, instruction);
        }
        Ok(compiled)
    }

    /// Compiles an operand that takes the place of the top, after a skip that can pass over it.
    fn skippable(
        &mut self,
        site: Site<'c>,
        index: usize,
        wanted: Option<Type>,
        when: Option<bool>,
        further: u32,
    ) -> Result<Compiled, Problem> {
        let skip = self.program.code.len();
        self.emit(site, Instruction::Skip(when, 0));
        self.depth -= 1;
        let compiled = self.operand(site, index, wanted, site.place)?;
        let (first, _) = &mut self.program.code[skip + 1];
        if let Instruction::Push(from, _) = *first {
            *first = Instruction::Load(from);
        }
        let skipped = (self.program.code.len() - skip - 1) as u32;
        self.program.code[skip] = (Instruction::Skip(when, skipped + further), site.place);
        Ok(compiled)
    }

    fn short_circuit(&mut self, site: Site<'c>, decided_by: bool) -> Result<Compiled, Problem> {
        let left = self.operand(site, 0, Some(Type::Truth), site.place)?;
        let right = self.skippable(site, 1, Some(Type::Truth), Some(decided_by), 0)?;
        Ok(Compiled {
            kind: Type::Truth,
            is_constant: left.is_constant && right.is_constant,
        })
    }

    fn conditional(&mut self, site: Site<'c>) -> Result<Compiled, Problem> {
        let condition = self.operand(site, 0, Some(Type::Truth), site.place)?;
        let then = self.skippable(site, 1, None, Some(false), 1)?;
        let otherwise = self.skippable(site, 2, Some(then.kind), None, 0)?;
        Ok(Compiled {
            kind: then.kind,
            is_constant: condition.is_constant && then.is_constant && otherwise.is_constant,
        })
    }
}
