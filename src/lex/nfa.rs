//! A lexer's rules as one nondeterministic automaton over characters. Its choices are ordered,
//! and a fragment is called rather than copied, so that it may call itself.

use super::description::{Description, Rule};
use crate::base::limits::with_stack;
use crate::base::text::contains;
use crate::notation::called_fragment;
use regex_automata::util::look::{Look, LookSet};
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Repetition};
use rustc_hash::FxHashMap;

pub(super) type NodeId = u32;

pub(super) enum Node {
    Character(char, NodeId),
    /// An index into [`Nfa::classes`].
    Class(usize, NodeId),
    /// The earlier is preferred. With none, the path ends.
    Choice(Vec<NodeId>),
    /// The start of a lazy loop.
    Lazy(NodeId),
    Look(Look, NodeId),
    Call {
        fragment: usize,
        next: NodeId,
    },
    Return,
    /// The token's own text ends here, and what must follow it begins.
    Context(NodeId),
    Accept,
}

const ACCEPT: NodeId = 0;
pub(super) const RETURN: NodeId = 1;
const FAIL: NodeId = 2;

/// A token rule that cannot be compiled.
#[derive(Clone, Debug)]
pub(crate) struct RegexTooLarge {
    pub regex: String,
}

pub(super) struct Nfa {
    pub nodes: Vec<Node>,
    pub classes: Vec<ClassUnicode>,
    pub fragments: Vec<NodeId>,
    pub rules: Vec<RuleEntry>,
    /// All anchors that occur.
    pub looks: LookSet,
}

pub(super) struct RuleEntry {
    pub whole: NodeId,
    pub may_be_empty: bool,
    /// For a rule that says what must follow.
    pub parts: Option<Parts<NodeId>>,
}

#[derive(Clone, Copy)]
pub(super) struct Parts<T> {
    pub token: T,
    pub context: T,
}

impl Nfa {
    /// Counted repetitions are written out, in at most `room` copies and nodes.
    pub(super) fn new(description: &Description, room: usize) -> Result<Nfa, RegexTooLarge> {
        let mut compiler = Compiler {
            description,
            nfa: Nfa {
                nodes: vec![Node::Accept, Node::Return, Node::Choice(Vec::new())],
                classes: Vec::new(),
                fragments: Vec::new(),
                rules: Vec::new(),
                looks: LookSet::empty(),
            },
            known_classes: FxHashMap::default(),
            room,
        };
        for (name, regex) in &description.fragments {
            let entry = compiler.compile(regex, RETURN);
            let entry = entry.ok_or_else(|| RegexTooLarge {
                regex: format!("(?&{name})"),
            })?;
            compiler.nfa.fragments.push(entry);
        }
        for rule in &description.rules {
            let entry = compiler.rule(rule).ok_or_else(|| RegexTooLarge {
                regex: rule.source.clone(),
            })?;
            compiler.nfa.rules.push(entry);
        }
        Ok(compiler.nfa)
    }

    /// Where `node` leads on the character `c`.
    pub(super) fn after(&self, node: NodeId, c: char) -> Option<NodeId> {
        match self.nodes[node as usize] {
            Node::Character(wanted, next) => (c == wanted).then_some(next),
            Node::Class(class, next) => contains(&self.classes[class], c).then_some(next),
            _ => None,
        }
    }
}

struct Compiler<'d> {
    description: &'d Description,
    nfa: Nfa,
    /// By address, so that the copies of `\w{99}` share one class.
    known_classes: FxHashMap<*const Class, usize>,
    room: usize,
}

impl Compiler<'_> {
    fn add(&mut self, node: Node) -> NodeId {
        self.nfa.nodes.push(node);
        self.nfa.nodes.len() as NodeId - 1
    }

    fn rule(&mut self, rule: &Rule) -> Option<RuleEntry> {
        let mut end = ACCEPT;
        let mut parts = None;
        if let Some(followed_by) = &rule.followed_by {
            let token = self.compile(&rule.pattern, ACCEPT)?;
            let context = self.compile(followed_by, ACCEPT)?;
            parts = Some(Parts { token, context });
            end = self.add(Node::Context(context));
        }
        Some(RuleEntry {
            whole: self.compile(&rule.pattern, end)?,
            may_be_empty: rule.may_be_empty(),
            parts,
        })
    }

    /// The node from which `regex` leads to `next`. The regex crate bounds its depth.
    fn compile(&mut self, regex: &Hir, next: NodeId) -> Option<NodeId> {
        with_stack(|| match regex.kind() {
            HirKind::Empty => Some(next),
            HirKind::Literal(literal) => {
                let text = String::from_utf8_lossy(&literal.0);
                let characters = text.chars().rev();
                Some(characters.fold(next, |next, c| self.add(Node::Character(c, next))))
            }
            HirKind::Class(class) => {
                let classes = &mut self.nfa.classes;
                let index = *self.known_classes.entry(class).or_insert_with(|| {
                    classes.push(characters(class));
                    classes.len() - 1
                });
                Some(self.add(Node::Class(index, next)))
            }
            HirKind::Look(look) => {
                let look = Look::from_repr(look.as_repr())?;
                self.nfa.looks.set_insert(look);
                Some(self.add(Node::Look(look, next)))
            }
            HirKind::Capture(group) => match called_fragment(group) {
                None => self.compile(&group.sub, next),
                Some(name) => match self.description.fragments.get_index_of(&name) {
                    Some(fragment) => Some(self.add(Node::Call { fragment, next })),
                    None => Some(FAIL),
                },
            },
            HirKind::Concat(parts) => {
                (parts.iter().rev()).try_fold(next, |next, part| self.compile(part, next))
            }
            HirKind::Alternation(choices) => {
                let entries = choices.iter().map(|choice| self.compile(choice, next));
                let entries = entries.collect::<Option<_>>()?;
                Some(self.add(Node::Choice(entries)))
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
        })
    }

    fn repetition(&mut self, repetition: &Repetition, exit: NodeId) -> Option<NodeId> {
        let mut entry = exit;
        let mut copies = repetition.min;
        match repetition.max {
            None => {
                let again = self.add(Node::Return);
                let body = self.compile(&repetition.sub, again)?;
                self.nfa.nodes[again as usize] = self.decision(repetition, body, exit);
                entry = if copies == 0 { again } else { body };
                copies = copies.saturating_sub(1);
            }
            Some(max) => {
                for _ in repetition.min..max {
                    let body = self.copy(&repetition.sub, entry)?;
                    let decision = self.decision(repetition, body, exit);
                    entry = self.add(decision);
                }
            }
        }
        (0..copies).try_fold(entry, |next, _| self.copy(&repetition.sub, next))
    }

    fn copy(&mut self, regex: &Hir, next: NodeId) -> Option<NodeId> {
        let (nodes, room) = (self.nfa.nodes.len(), self.room);
        let entry = self.compile(regex, next)?;
        // Copies inside this one have paid already.
        let unpaid = (self.nfa.nodes.len() - nodes).saturating_sub(room - self.room);
        self.room = self.room.checked_sub(unpaid.max(1))?;
        Some(entry)
    }

    fn decision(&mut self, repetition: &Repetition, body: NodeId, exit: NodeId) -> Node {
        if repetition.greedy {
            Node::Choice(vec![body, exit])
        } else {
            Node::Lazy(self.add(Node::Choice(vec![exit, body])))
        }
    }
}

pub(crate) fn characters(class: &Class) -> ClassUnicode {
    match class {
        Class::Unicode(class) => class.clone(),
        Class::Bytes(class) => class.to_unicode_class().unwrap_or_else(ClassUnicode::empty),
    }
}
