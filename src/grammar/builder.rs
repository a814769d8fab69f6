//! The one way to make a [`Grammar`]: it establishes the model's invariants.

use super::conventions::Conventions;
use super::declarations::Declarations;
use super::model::{Grammar, NonterminalEntry, Production, TerminalEntry};
use super::symbol::{Nonterminal, ProductionId, Symbol, Terminal};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Debug, Default)]
struct Interner {
    names: Vec<String>,
    indices: FxHashMap<String, usize>,
}

impl Interner {
    fn intern(&mut self, name: &str) -> usize {
        if let Some(&index) = self.indices.get(name) {
            return index;
        }
        self.indices.insert(name.to_owned(), self.names.len());
        self.names.push(name.to_owned());
        self.names.len() - 1
    }
}

/// Gives new indices in the order in which old ones are first seen.
struct Renumbering {
    new: Vec<Option<usize>>,
    old: Vec<usize>,
}

impl Renumbering {
    fn new(size: usize) -> Renumbering {
        Renumbering {
            new: vec![None; size],
            old: Vec::new(),
        }
    }

    fn get(&mut self, old: usize) -> usize {
        *self.new[old].get_or_insert_with(|| {
            self.old.push(old);
            self.old.len() - 1
        })
    }
}

/// Collects symbols and productions. Its ids are its own: `build` renumbers them and leaves out
/// the symbols that nothing uses.
#[derive(Clone, Debug, Default)]
pub(crate) struct Builder {
    terminals: Interner,
    nonterminals: Interner,
    pub productions: Vec<Production>,
    pub declarations: Declarations,
    pub conventions: Conventions,
    pub is_ordered: bool,
}

impl Builder {
    pub(crate) fn terminal(&mut self, text: &str) -> Terminal {
        Terminal::new(self.terminals.intern(text))
    }

    pub(crate) fn nonterminal(&mut self, name: &str) -> Nonterminal {
        Nonterminal::new(self.nonterminals.intern(name))
    }

    pub(crate) fn find_nonterminal(&self, name: &str) -> Option<Nonterminal> {
        self.nonterminals
            .indices
            .get(name)
            .map(|&index| Nonterminal::new(index))
    }

    /// A new nonterminal with the first of `names(0)`, `names(1)`, … that no symbol has.
    pub(crate) fn fresh_nonterminal(&mut self, names: impl Fn(usize) -> String) -> Nonterminal {
        let is_taken = |attempt: usize| {
            let name = names(attempt);
            self.nonterminals.indices.contains_key(&name)
                || self.terminals.indices.contains_key(&name)
        };
        // Doubling and then bisecting keeps thousands of names with one stem from going quadratic.
        let mut low = 0;
        let mut free = 0;
        while is_taken(free) {
            low = free + 1;
            free = free * 2 + 1;
        }
        while low < free {
            let middle = (low + free) / 2;
            if is_taken(middle) {
                low = middle + 1
            } else {
                free = middle
            }
        }
        self.nonterminal(&names(free))
    }

    pub(crate) fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.terminals.names[terminal.index()],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals.names[nonterminal.index()],
        }
    }

    /// Takes out each production that repeats an earlier one, and returns those.
    pub(crate) fn remove_repeats(&mut self) -> Vec<Production> {
        if self.declarations.generator.keeps_repeats {
            return Vec::new();
        }
        let mut seen = FxHashSet::default();
        // To ANTLR, `e + e` and `e + (e)` differ: only the first ranks its right operand.
        let is_ranked = |p: &Production| self.is_ordered && p.powers.right.is_some();
        let is_new: Vec<bool> = self
            .productions
            .iter()
            .map(|p| seen.insert((p.lhs, &p.rhs[..], is_ranked(p))))
            .collect();
        let mut is_new = is_new.into_iter();
        self.productions
            .extract_if(.., |_| is_new.next() == Some(false))
            .collect()
    }

    pub(crate) fn build(mut self, start: Nonterminal) -> Grammar {
        self.remove_repeats();
        let mut terminals = Renumbering::new(self.terminals.names.len());
        let mut nonterminals = Renumbering::new(self.nonterminals.names.len());
        let mut productions = std::mem::take(&mut self.productions);
        for production in &mut productions {
            production.lhs = Nonterminal::new(nonterminals.get(production.lhs.index()));
        }
        let start = Nonterminal::new(nonterminals.get(start.index()));
        for symbol in productions
            .iter_mut()
            .flat_map(|production| &mut production.rhs)
        {
            *symbol = match *symbol {
                Symbol::Terminal(old) => Terminal::new(terminals.get(old.index())).into(),
                Symbol::Nonterminal(old) => Nonterminal::new(nonterminals.get(old.index())).into(),
            };
        }

        let mut entries: Vec<NonterminalEntry> = nonterminals
            .old
            .iter()
            .map(|&old| self.nonterminals.names[old].clone())
            .map(|name| NonterminalEntry {
                name,
                productions: Vec::new(),
                uses: Vec::new(),
            })
            .collect();
        for (index, production) in productions.iter().enumerate() {
            let id = ProductionId::new(index);
            entries[production.lhs.index()].productions.push(id);
            for used in production.nonterminals() {
                let uses = &mut entries[used.index()].uses;
                if uses.last() != Some(&id) {
                    uses.push(id);
                }
            }
        }

        let texts: Vec<&str> = terminals
            .old
            .iter()
            .map(|&old| self.terminals.names[old].as_str())
            .collect();
        Grammar {
            terminals: name_terminals(&texts, &entries),
            nonterminals: entries,
            productions,
            start,
            declarations: self.declarations,
            conventions: self.conventions,
            is_ordered: self.is_ordered,
        }
    }
}

/// Names each terminal apart from all other symbols, and adds the end marker.
fn name_terminals(texts: &[&str], nonterminals: &[NonterminalEntry]) -> Vec<TerminalEntry> {
    let nonterminal_names: FxHashSet<&str> = nonterminals
        .iter()
        .map(|entry| entry.name.as_str())
        .collect();
    let terminal_texts: FxHashSet<&str> = texts.iter().copied().collect();
    let is_taken = |name: &str| nonterminal_names.contains(name) || terminal_texts.contains(name);
    let mut entries = Vec::with_capacity(texts.len() + 1);
    for &text in texts {
        let mut name = text.to_owned();
        if nonterminal_names.contains(text) {
            while is_taken(&name) {
                name = format!("'{name}'");
            }
        }
        entries.push(TerminalEntry {
            text: text.to_owned(),
            name,
        });
    }
    let mut marker = String::from(if is_taken("$") { "$end" } else { "$" });
    while is_taken(&marker) {
        marker.push('_');
    }
    entries.push(TerminalEntry {
        text: marker.clone(),
        name: marker,
    });
    entries
}

impl Grammar {
    /// A builder with this grammar's symbols, under the same ids, and its declarations.
    pub(crate) fn builder(&self) -> Builder {
        let mut builder = Builder {
            declarations: self.declarations.clone(),
            conventions: self.conventions,
            ..Builder::default()
        };
        // A repeat that a rewriting makes is nobody's conflict.
        builder.declarations.generator.keeps_repeats = false;
        for terminal in self.terminals() {
            builder.terminal(self.text(terminal));
        }
        for nonterminal in self.nonterminals() {
            builder.nonterminal(self.name(nonterminal));
        }
        builder
    }

    /// The grammar with other productions over the same symbols.
    pub(crate) fn with_productions(
        &self,
        productions: impl IntoIterator<Item = Production>,
    ) -> Grammar {
        Builder {
            productions: productions.into_iter().collect(),
            declarations: self.declarations.clone(),
            ..self.builder()
        }
        .build(self.start)
    }
}
