//! A grammar in the shape that a PEG needs: no left recursion, and no common prefixes.
//!
//! Every step keeps the language. Each production leaves a mark where it ends, and no step
//! reorders marks, so those of a parse spell a tree of the user's grammar in postorder.
//!
//! Left recursion goes by the left-corner transform (Rosenkrantz and Lewis, 1970), which turns
//! `A -> A x | y` into `A -> y R` and `R -> x R | ε`, and does the like for a group of
//! nonterminals.

use crate::analysis::{Usefulness, components};
use crate::base::limits::{Budget, Exceeded};
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Part {
    Token(Terminal),
    /// The rule with this index. The first rule is the start symbol's.
    Rule(usize),
    /// Reads nothing: a production of the user's grammar ends here.
    Mark(ProductionId),
}

pub(super) type Alternative = Vec<Part>;
pub(super) type Rule = Vec<Alternative>;

/// What a rule stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Role {
    Whole(Nonterminal),
    /// What makes a `goal` out of a `corner` that has been read.
    Rest {
        goal: Nonterminal,
        corner: Nonterminal,
    },
    /// The last `E` of `E -> E + E`, without its own left recursion. Whatever that would read, the
    /// outer `E` can read as well, so operators group to the left and the ambiguity is gone.
    Operand {
        of: Nonterminal,
        may_be_empty: bool,
    },
}

/// Nonterminals that can begin with each other.
#[derive(Clone, Default)]
struct Group {
    members: usize,
    is_left_recursive: bool,
    /// The productions that do not begin with a member.
    bases: Vec<ProductionId>,
}

struct Rewriter<'r> {
    grammar: &'r Grammar,
    group_of: Vec<u32>,
    groups: Vec<Group>,
    /// For each nonterminal, the productions of its group that begin with it.
    extensions: Vec<Vec<ProductionId>>,
    roles: Vec<Role>,
    indices: FxHashMap<Role, usize>,
}

pub(super) fn rules(grammar: &Grammar, budget: &mut Budget) -> Result<Vec<Rule>, Exceeded> {
    let mut rewriter = Rewriter::new(grammar);
    rewriter.call(Role::Whole(grammar.start()));
    let mut rules: Vec<Rule> = Vec::new();
    while let Some(&role) = rewriter.roles.get(rules.len()) {
        let rule = rewriter.rule(role);
        budget.spend(rule.iter().map(Vec::len).sum())?;
        rules.push(rule);
    }
    let mut index = 0;
    while index < rules.len() {
        factor(&mut rules, index, budget)?;
        index += 1;
    }
    Ok(rules)
}

impl<'r> Rewriter<'r> {
    fn new(grammar: &'r Grammar) -> Rewriter<'r> {
        let usefulness = Usefulness::new(grammar);
        let useful = || {
            grammar
                .production_ids()
                .filter(|&id| usefulness.is_useful(id))
        };
        let corner = |id: ProductionId| grammar.rhs(id).first()?.nonterminal();
        let count = grammar.nonterminals().len();
        let mut begins_with = vec![Vec::new(); count];
        for id in useful() {
            if let Some(corner) = corner(id) {
                begins_with[grammar.lhs(id).index()].push(corner.index() as u32);
            }
        }
        let group_of = components(count, |node| &begins_with[node]);
        let mut groups = vec![Group::default(); count];
        for &group in &group_of {
            groups[group as usize].members += 1;
        }
        let mut extensions = vec![Vec::new(); count];
        for id in useful() {
            let lhs = grammar.lhs(id);
            let group = group_of[lhs.index()];
            match corner(id).filter(|corner| group_of[corner.index()] == group) {
                // `A -> A` adds no sentence.
                Some(_) if grammar.rhs(id) == [lhs.into()] => {}
                Some(corner) => {
                    groups[group as usize].is_left_recursive = true;
                    extensions[corner.index()].push(id);
                }
                None => groups[group as usize].bases.push(id),
            }
        }
        Rewriter {
            grammar,
            group_of,
            groups,
            extensions,
            roles: Vec::new(),
            indices: FxHashMap::default(),
        }
    }

    fn group(&self, member: Nonterminal) -> &Group {
        &self.groups[self.group_of[member.index()] as usize]
    }

    fn call(&mut self, role: Role) -> Part {
        Part::Rule(*self.indices.entry(role).or_insert_with(|| {
            self.roles.push(role);
            self.roles.len() - 1
        }))
    }

    fn rule(&mut self, role: Role) -> Rule {
        let mut rule = Rule::new();
        match role {
            Role::Whole(goal) => {
                for id in self.group(goal).bases.clone() {
                    rule.push(self.towards(goal, id, 0));
                }
            }
            Role::Rest { goal, corner } => {
                for id in self.extensions[corner.index()].clone() {
                    rule.push(self.towards(goal, id, 1));
                }
                if corner == goal {
                    rule.push(Alternative::new());
                }
            }
            Role::Operand { of, may_be_empty } => {
                for id in self.group(of).bases.clone() {
                    if may_be_empty || !self.grammar.rhs(id).is_empty() {
                        rule.push(self.right_side(id, 0));
                    }
                }
            }
        }
        rule
    }

    /// A right side from the symbol at `from` on, and then what is left of `goal`.
    fn towards(&mut self, goal: Nonterminal, id: ProductionId, from: usize) -> Alternative {
        let mut parts = self.right_side(id, from);
        if self.group(goal).is_left_recursive {
            let corner = self.grammar.lhs(id);
            parts.push(self.call(Role::Rest { goal, corner }));
        }
        parts
    }

    fn right_side(&mut self, id: ProductionId, from: usize) -> Alternative {
        let lhs = self.grammar.lhs(id);
        let rhs = self.grammar.rhs(id);
        let has_operands = self.group(lhs).is_left_recursive && self.group(lhs).members == 1;
        let mut parts = Alternative::new();
        for (position, &symbol) in rhs.iter().enumerate().skip(from) {
            parts.push(match symbol {
                Symbol::Terminal(terminal) => Part::Token(terminal),
                Symbol::Nonterminal(of)
                    if has_operands && of == lhs && position + 1 == rhs.len() =>
                {
                    // In `A -> A A` an empty operand adds nothing, and could be added for ever.
                    // A sole base is kept all the same, so that no rule is without alternatives.
                    let may_be_empty = position > from || self.group(of).bases.len() == 1;
                    self.call(Role::Operand { of, may_be_empty })
                }
                Symbol::Nonterminal(other) => self.call(Role::Whole(other)),
            });
        }
        parts.push(Part::Mark(id));
        parts
    }
}

/// Makes one alternative of those that begin alike. Their endings become a new rule.
fn factor(rules: &mut Vec<Rule>, index: usize, budget: &mut Budget) -> Result<(), Exceeded> {
    let mut families: Vec<Rule> = Vec::new();
    let mut by_first_part = FxHashMap::default();
    for alternative in std::mem::take(&mut rules[index]) {
        let first_part = alternative.first().copied();
        let family = *by_first_part.entry(first_part).or_insert_with(|| {
            families.push(Rule::new());
            families.len() - 1
        });
        families[family].push(alternative);
    }
    for mut family in families {
        if family.len() == 1 {
            rules[index].append(&mut family);
            continue;
        }
        let is_shared = |&at: &usize| family.iter().all(|one| one.get(at) == family[0].get(at));
        let shared = (0..family[0].len()).take_while(is_shared).count();
        let mut prefix = family[0][..shared].to_vec();
        prefix.push(Part::Rule(rules.len()));
        rules[index].push(prefix);
        for alternative in &mut family {
            alternative.drain(..shared);
        }
        budget.spend(family.len())?;
        rules.push(family);
    }
    Ok(())
}
