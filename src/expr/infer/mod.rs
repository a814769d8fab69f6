//! The operator tree of a parse tree, for any grammar.
//!
//! An operand between two operators belongs to the one that it meets lower in the parse tree, and
//! on a tie to the left one. A tail such as `E' -> - T E'` makes exactly that tie, so it folds to
//! the left, while `P' -> ^ U` nests to the right.

mod reason;

pub(crate) use reason::NoExpression;

use super::tree::{NodeId, Shape, Written, operator_word};
use crate::analysis::Sets;
use crate::grammar::{Grammar, Nonterminal, Symbol, TerminalSet};
use crate::parse::{Event, Lexer, ParseTree, Tokens};
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Atom,
    /// A keyword before its own parenthesis, as in `sin ( E )`.
    Function,
    Operator,
    Open,
    Close,
    Comma,
    Question,
    Colon,
    Other,
}

#[derive(Clone, Copy, Debug)]
struct Leaf {
    role: Role,
    /// The depth of the lowest node above both this token and the one before it.
    meets_previous: u32,
    parent: u32,
    depth: u32,
}

pub(crate) struct Inference<'g> {
    grammar: &'g Grammar,
    /// The terminals that are an expression all by themselves.
    lone: TerminalSet,
    classes: TerminalSet,
}

impl<'g> Inference<'g> {
    pub(crate) fn new(grammar: &'g Grammar, sets: &Sets, lexer: &Lexer<'_>) -> Inference<'g> {
        let (mut lone, mut classes) = (grammar.empty_set(), grammar.empty_set());
        grammar
            .terminals()
            .filter(|&terminal| lexer.is_class(terminal))
            .for_each(|terminal| classes.add(terminal));
        // A tail can be empty and `op -> + | -` builds nothing, so neither is an expression.
        let builds = |&n: &Nonterminal| {
            !sets.is_nullable(n)
                && grammar
                    .productions_of(n)
                    .iter()
                    .any(|&id| grammar.rhs(id).len() > 1)
        };
        let mut pending: Vec<Nonterminal> = grammar
            .nonterminals()
            .filter(builds)
            .chain([grammar.start()])
            .collect();
        let mut seen: FxHashSet<Nonterminal> = pending.iter().copied().collect();
        while let Some(nonterminal) = pending.pop() {
            for rhs in grammar
                .productions_of(nonterminal)
                .iter()
                .map(|&id| grammar.rhs(id))
            {
                let solid: Vec<Symbol> = rhs
                    .iter()
                    .copied()
                    .filter(|&symbol| !sets.is_nullable(symbol))
                    .collect();
                match solid[..] {
                    [Symbol::Terminal(terminal)] => lone.add(terminal),
                    [Symbol::Nonterminal(inner)] if seen.insert(inner) => pending.push(inner),
                    _ => {}
                }
            }
        }
        Inference {
            grammar,
            lone,
            classes,
        }
    }

    /// The operator tree, or why there is none.
    #[allow(dead_code)]
    pub(crate) fn read(
        &self,
        tree: &ParseTree,
        tokens: &Tokens<'_>,
    ) -> Result<Written, NoExpression> {
        if tokens.end() == 0 {
            return Err(NoExpression::Empty);
        }
        self.infer(tree, tokens).ok_or(NoExpression::NoOperation)
    }

    /// `None` if the input is not an operator expression.
    pub(crate) fn infer(&self, tree: &ParseTree, tokens: &Tokens<'_>) -> Option<Written> {
        let leaves = self.leaves(tree, tokens);
        let shapes = operator_shapes(&leaves, tokens, !self.classes.is_empty())?;
        let mut assembly = Assembly {
            tokens,
            leaves: &leaves,
            shapes: &shapes,
            used: FxHashSet::default(),
            written: Written::default(),
            operands: Vec::new(),
            pending: Vec::new(),
        };
        assembly
            .used
            .extend((0..leaves.len()).filter_map(|at| Some((tokens.lexeme(at), shapes[at]?))));
        assembly.run(|at| self.classes.contains(tokens.terminals[at]))?;
        // `[1]` is likelier a list than a bracketed number.
        let is_list =
            assembly.used.is_empty() && (0..leaves.len()).any(|at| tokens.lexeme(at) == "[");
        (!is_list).then_some(assembly.written)
    }

    fn leaves(&self, tree: &ParseTree, tokens: &Tokens<'_>) -> Vec<Leaf> {
        let mut leaves: Vec<Leaf> = Vec::with_capacity(tokens.end());
        // Each open node, and where its own operator tokens begin in `operators`.
        let mut open: Vec<(u32, usize)> = Vec::new();
        let mut operators: Vec<usize> = Vec::new();
        let (mut nodes, mut lowest) = (0, 0);
        for event in tree.walk(self.grammar) {
            match event {
                Event::Enter(_) => {
                    open.push((nodes, operators.len()));
                    nodes += 1;
                }
                Event::Token(at) => {
                    let (role, depth) = (self.role(tokens, at), open.len() as u32);
                    leaves.push(Leaf {
                        role,
                        meets_previous: lowest,
                        parent: open.last().map_or(0, |node| node.0),
                        depth,
                    });
                    operators.extend((role == Role::Operator).then_some(at));
                    lowest = depth;
                }
                Event::Leave(_) => {
                    let own = open.pop().map_or(0, |node| node.1);
                    classify_operators(&operators[own..], &mut leaves, tokens);
                    operators.truncate(own);
                    lowest = lowest.min(open.len() as u32);
                }
            }
        }
        leaves
    }

    fn role(&self, tokens: &Tokens<'_>, at: usize) -> Role {
        let terminal = tokens.terminals[at];
        match tokens.lexeme(at) {
            "(" | "[" => Role::Open,
            ")" | "]" => Role::Close,
            "," => Role::Comma,
            ";" | "{" | "}" => Role::Other,
            lexeme
                if self.lone.contains(terminal)
                    || self.classes.contains(terminal)
                        && lexeme.contains(|c: char| c.is_alphanumeric() || c == '"') =>
            {
                Role::Atom
            }
            _ => Role::Operator,
        }
    }
}

/// A production with one operator is an operation, and so is one with `?` and `:`. Any other, such
/// as `if C then S`, is not.
fn classify_operators(own: &[usize], leaves: &mut [Leaf], tokens: &Tokens<'_>) {
    match *own {
        [only] if tokens.lexeme(only) == ":" => leaves[only].role = Role::Other,
        [only] => {
            let is_called = leaves.get(only + 1).is_some_and(|next| {
                tokens.lexeme(only + 1) == "(" && next.parent == leaves[only].parent
            });
            let follows_operand = only > 0 && leaves[only].meets_previous == leaves[only].depth;
            if is_called && !follows_operand && tokens.lexeme(only).starts_with(char::is_alphabetic)
            {
                leaves[only].role = Role::Function;
            }
        }
        [question, colon] if (tokens.lexeme(question), tokens.lexeme(colon)) == ("?", ":") => {
            (leaves[question].role, leaves[colon].role) = (Role::Question, Role::Colon);
        }
        _ => own.iter().for_each(|&at| leaves[at].role = Role::Other),
    }
}

/// In a run of operators between two operands, the one that joins highest in the tree is infix.
/// Those before it are postfix, and those after it prefix.
fn operator_shapes(
    leaves: &[Leaf],
    tokens: &Tokens<'_>,
    has_names: bool,
) -> Option<Vec<Option<Shape>>> {
    let mut shapes = vec![None; leaves.len()];
    let mut start = 0;
    for run in leaves.chunk_by(|a, b| a.role == Role::Operator && b.role == Role::Operator) {
        let end = start + run.len();
        if run[0].role == Role::Operator {
            let has_left = start > 0 && matches!(leaves[start - 1].role, Role::Atom | Role::Close);
            let has_right = leaves
                .get(end)
                .is_some_and(|next| matches!(next.role, Role::Atom | Role::Open | Role::Function));
            let infix = if has_left && has_right {
                (start..=end)
                    .min_by_key(|&at| leaves[at].meets_previous)
                    .map(|at| at.min(end - 1))
            } else {
                None
            };
            for (at, shape) in shapes.iter_mut().enumerate().take(end).skip(start) {
                *shape = Some(match infix {
                    Some(infix) if at == infix => Shape::Infix,
                    Some(infix) if at < infix => Shape::Postfix,
                    None if has_left => Shape::Postfix,
                    _ => Shape::Prefix,
                });
                // The `a` of `S -> a S` is a letter of the sentence, not an operator.
                let letters = tokens
                    .lexeme(at)
                    .chars()
                    .filter(|c| c.is_alphanumeric())
                    .count();
                if !has_names
                    && letters > 0
                    && (*shape == Some(Shape::Postfix)
                        || *shape == Some(Shape::Prefix) && letters == 1)
                {
                    return None;
                }
            }
        }
        start = end;
    }
    Some(shapes)
}

#[derive(Clone, Copy)]
enum Pending {
    /// An operator, and the token at which its last operand begins.
    Operator {
        at: usize,
        shape: Shape,
        operand_at: usize,
    },
    /// An open bracket, the name before it if it is a call, and the operands that it found stacked.
    Bracket {
        name: Option<usize>,
        base: usize,
    },
    Question(usize),
}

struct Assembly<'a> {
    tokens: &'a Tokens<'a>,
    leaves: &'a [Leaf],
    shapes: &'a [Option<Shape>],
    used: FxHashSet<(&'a str, Shape)>,
    written: Written,
    operands: Vec<NodeId>,
    pending: Vec<Pending>,
}

impl Assembly<'_> {
    fn run(&mut self, is_class: impl Fn(usize) -> bool) -> Option<()> {
        let mut has_operand = false;
        let mut name = None;
        for (at, leaf) in self.leaves.iter().enumerate() {
            let opens_call = |next: &Leaf| {
                self.tokens.lexeme(at + 1) == "(" && next.meets_previous == leaf.depth
            };
            match (leaf.role, self.shapes[at], has_operand) {
                (Role::Function, _, false) => name = Some(at),
                (Role::Atom, _, false)
                    if is_class(at) && self.leaves.get(at + 1).is_some_and(opens_call) =>
                {
                    name = Some(at)
                }
                (Role::Atom, _, false) => self.add(at, Shape::Atom, 0)?,
                (Role::Open, _, false) => self.pending.push(Pending::Bracket {
                    name: name.take(),
                    base: self.operands.len(),
                }),
                (_, Some(shape @ Shape::Prefix), false) => self.pending.push(Pending::Operator {
                    at,
                    shape,
                    operand_at: at + 1,
                }),
                (Role::Operator | Role::Question, shape, true) => {
                    self.reduce(leaf.meets_previous)?;
                    match shape {
                        Some(Shape::Postfix) => self.add(at, Shape::Postfix, 1)?,
                        Some(shape) => self.pending.push(Pending::Operator {
                            at,
                            shape,
                            operand_at: at + 1,
                        }),
                        None => self.pending.push(Pending::Question(at)),
                    }
                }
                (Role::Colon, _, true) => {
                    self.reduce(0)?;
                    let Pending::Question(question) = self.pending.pop()? else {
                        return None;
                    };
                    self.pending.push(Pending::Operator {
                        at: question,
                        shape: Shape::Conditional,
                        operand_at: at + 1,
                    });
                }
                (Role::Comma, _, true) => self.reduce(0)?,
                (Role::Close, ..)
                    if has_operand || at > 0 && self.leaves[at - 1].role == Role::Open =>
                {
                    self.close()?
                }
                _ => return None,
            }
            has_operand = matches!(leaf.role, Role::Atom | Role::Close) && name.is_none()
                || self.shapes[at] == Some(Shape::Postfix);
        }
        self.reduce(0)
            .filter(|()| has_operand && self.pending.is_empty() && self.operands.len() == 1)
    }

    fn close(&mut self) -> Option<()> {
        self.reduce(0)?;
        match self.pending.pop()? {
            Pending::Bracket {
                name: Some(name),
                base,
            } => self.add(name, Shape::Call, self.operands.len().checked_sub(base)?),
            Pending::Bracket { name: None, base } if self.operands.len() == base + 1 => {
                self.written.enclosed[self.operands[base]] = true;
                Some(())
            }
            _ => None,
        }
    }

    /// Applies the pending operators that meet their operand at `depth` or lower in the tree.
    fn reduce(&mut self, depth: u32) -> Option<()> {
        while let Some(&Pending::Operator {
            at,
            shape,
            operand_at,
        }) = self.pending.last()
        {
            if self.leaves.get(operand_at)?.meets_previous < depth {
                break;
            }
            self.pending.pop();
            self.add(at, shape, shape.arity()?)?;
        }
        Some(())
    }

    fn add(&mut self, at: usize, shape: Shape, arity: usize) -> Option<()> {
        let symbol = self.tokens.lexeme(at);
        let is_shared = || {
            [Shape::Prefix, Shape::Infix, Shape::Postfix]
                .iter()
                .any(|&other| {
                    other != shape
                        && self.used.contains(&(symbol, other))
                        && (symbol, other) != ("!", Shape::Prefix)
                })
        };
        let word = match shape {
            Shape::Call if self.leaves[at].role == Role::Atom || arity != 1 => {
                super::eval::function::word(symbol, arity)
            }
            _ => operator_word(shape, symbol, shape != Shape::Atom && is_shared()),
        };
        let first = self.operands.len().checked_sub(arity)?;
        let node = self.written.add(
            shape,
            symbol,
            &word,
            &self.operands[first..],
            self.tokens.spans[at],
        );
        self.operands.truncate(first);
        self.operands.push(node);
        Some(())
    }
}
