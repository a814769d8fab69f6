//! Variables, and the values of trees that use them.

use super::arithmetic::{Arithmetic, Place, Type, Value};
use super::compile::{Mode, Scope, Variable, compile};
use super::function;
use super::label::trace_limits;
use super::program::Program;
use crate::base::limits::Limits;
use crate::expr::operators::OperatorTable;
use crate::expr::problem::{Flaw, Problem};
use crate::expr::tree::OperatorTree;
use crate::lex::identifier_length;

pub(crate) struct Variables<A: Arithmetic> {
    pub arithmetic: A,
    /// The same numbers, but only short ones.
    for_traces: A,
    limits: Limits,
    scope: Scope<A::Number>,
}

/// A value, and its plain form if that is the same number: modulo 7, 3 and 10 for `5 * 2`.
struct BothForms<N> {
    usual: Value<N>,
    plain: Value<N>,
}

impl<A: Arithmetic> Variables<A> {
    pub(crate) fn new(numbers: impl Fn(&Limits) -> A, limits: &Limits) -> Self {
        Variables {
            arithmetic: numbers(limits),
            for_traces: numbers(&trace_limits(limits)),
            limits: limits.clone(),
            scope: Scope::new(),
        }
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.scope.iter().any(|variable| variable.name == name)
    }

    pub(crate) fn assign(&mut self, name: &str, value: Value<A::Number>) {
        self.scope.retain(|variable| variable.name != name);
        self.scope.push(Variable {
            name: name.to_owned(),
            value,
        });
    }

    pub(crate) fn compile(
        &self,
        tree: &OperatorTree,
        table: &OperatorTable,
        mode: Mode,
    ) -> Result<Program<A::Number>, Problem> {
        compile(
            tree,
            table,
            &self.scope,
            &self.arithmetic,
            mode,
            &self.limits,
        )
    }

    /// A program to look at and not to run. It needs no values, so any name is a variable.
    pub(crate) fn compile_open(
        &self,
        tree: &OperatorTree,
        table: &OperatorTable,
        mode: Mode,
    ) -> Result<Program<A::Number>, Problem> {
        let stand_in = |name: &str| Variable {
            name: name.to_owned(),
            value: Value {
                number: self.arithmetic.truth(false),
                kind: Type::Number,
            },
        };
        let mut scope: Scope<A::Number> = tree.free_names().map(stand_in).collect();
        scope.extend_from_slice(&self.scope);
        compile(tree, table, &scope, &self.arithmetic, mode, &self.limits)
    }

    /// A variable keeps its plain value, as it may come to be an exponent.
    pub(crate) fn value_to_keep(
        &self,
        name: &str,
        tree: &OperatorTree,
        table: &OperatorTable,
    ) -> Result<Value<A::Number>, Problem> {
        if matches!(name, "true" | "false") || function::fixed_arity(name).is_some() {
            return Err(Flaw::ReservedName(name.to_owned()).nowhere());
        }
        Ok(self.both_forms(tree, table, &self.arithmetic)?.plain)
    }

    /// A trace cannot know yet whether a value will be an exponent, so it shows both forms.
    pub(crate) fn value_in_trace(
        &self,
        tree: &OperatorTree,
        table: &OperatorTable,
    ) -> Option<String> {
        let forms = self.both_forms(tree, table, &self.for_traces).ok()?;
        let usual = forms.usual.show(&self.for_traces);
        let plain = forms.plain.show(&self.for_traces);
        Some(if plain == usual {
            usual
        } else {
            format!("{plain}={usual}")
        })
    }

    /// A final result, in its usual form.
    pub(crate) fn show(&self, value: &Value<A::Number>) -> String {
        match self.arithmetic.result(value.number.clone()) {
            Ok(number) => Value { number, ..*value }.show(&self.arithmetic),
            Err(_) => value.show(&self.arithmetic),
        }
    }

    fn both_forms(
        &self,
        tree: &OperatorTree,
        table: &OperatorTable,
        arithmetic: &A,
    ) -> Result<BothForms<A::Number>, Problem> {
        let run = |mode: Mode| {
            compile(tree, table, &self.scope, arithmetic, mode, &self.limits)?
                .run(arithmetic, &mut ())
        };
        let usual = run(Mode::Plain)?;
        let is_same = |plain: &Value<A::Number>| {
            let are_equal = arithmetic.are_equal(&plain.number, &usual.number, Place::Anywhere);
            are_equal.unwrap_or(false)
        };
        let plain = match run(Mode::Counting) {
            Ok(plain) if is_same(&plain) => plain,
            _ => usual.clone(),
        };
        Ok(BothForms { usual, plain })
    }
}

/// A text of the form `name = …`.
#[derive(Clone, Copy)]
pub(crate) struct Assignment<'t> {
    pub name: &'t str,
    /// Where the expression begins.
    pub start: usize,
}

impl<'t> Assignment<'t> {
    pub(crate) fn read(text: &'t str, table: &OperatorTable) -> Option<Assignment<'t>> {
        let trimmed = text.trim_start();
        let (name, rest) = trimmed.split_at(identifier_length(trimmed));
        let value = rest.trim_start().strip_prefix('=')?;
        // Where `=` is an operator, `x=3` assigns and `x = 3` applies it.
        let is_operator = table.roles.contains_key("=") && text.contains(' ');
        if name.is_empty() || value.starts_with('=') || is_operator {
            return None;
        }
        Some(Assignment {
            name,
            start: text.len() - value.len(),
        })
    }
}
