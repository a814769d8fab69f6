//! A grammar, and what can be looked up in it.

use super::conventions::Conventions;
use super::declarations::{Declarations, Level};
use super::generator::{LexerSource, WantedParser};
use super::symbol::{Nonterminal, ProductionId, Symbol, Terminal};
use super::terminal_set::TerminalSet;
use crate::base::diagnostic::Span;

#[derive(Clone, Debug)]
pub(crate) struct Production {
    pub lhs: Nonterminal,
    pub rhs: Vec<Symbol>,
    /// The name after `%prec`.
    pub precedence_of: Option<String>,
    pub powers: BindingPowers,
    /// Whether its left side was made for a group, an option or a loop.
    pub is_of_helper: bool,
    pub span: Span,
    /// The place of its rule's name.
    pub lhs_span: Span,
}

/// The rank of an operator in a left-recursive ANTLR rule. A higher power binds more tightly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct BindingPowers {
    /// With which it takes a left operand.
    pub left: Option<u32>,
    /// The least left power of the operators in its right operand, which is its last symbol.
    pub right: Option<u32>,
}

impl Production {
    pub(crate) fn new(lhs: Nonterminal, rhs: Vec<Symbol>) -> Production {
        Production {
            lhs,
            rhs,
            precedence_of: None,
            powers: BindingPowers::default(),
            is_of_helper: false,
            span: Span::default(),
            lhs_span: Span::default(),
        }
    }

    /// Whether it begins with its own left side.
    pub(crate) fn is_left_recursive(&self) -> bool {
        self.rhs.first() == Some(&self.lhs.into())
    }

    pub(crate) fn nonterminals(&self) -> impl Iterator<Item = Nonterminal> + '_ {
        self.rhs.iter().filter_map(|symbol| symbol.nonterminal())
    }
}

#[derive(Clone, Debug)]
pub(super) struct TerminalEntry {
    pub(super) text: String,
    /// The text, in quotes if a nonterminal has that name.
    pub(super) name: String,
}

#[derive(Clone, Debug)]
pub(super) struct NonterminalEntry {
    pub(super) name: String,
    pub(super) productions: Vec<ProductionId>,
    pub(super) uses: Vec<ProductionId>,
}

/// A context-free grammar.
#[derive(Clone, Debug)]
pub(crate) struct Grammar {
    pub(super) terminals: Vec<TerminalEntry>,
    pub(super) nonterminals: Vec<NonterminalEntry>,
    pub(super) productions: Vec<Production>,
    pub(super) start: Nonterminal,
    pub(super) declarations: Declarations,
    pub(super) conventions: Conventions,
    pub(super) is_ordered: bool,
}

impl Grammar {
    pub(crate) fn start(&self) -> Nonterminal {
        self.start
    }

    /// Whether its file is for yacc, or a tool like it, and asks for no stronger parser.
    pub(crate) fn is_for_lalr_generator(&self) -> bool {
        let generator = &self.declarations.generator;
        let has_lexer_apart = generator.lexer != LexerSource::Own;
        has_lexer_apart && generator.parser == WantedParser::Usual && !self.is_ordered
    }

    /// The grammar as it is read when the file of its lexer is missing.
    pub(crate) fn without_lexer(&self) -> Grammar {
        let mut grammar = self.clone();
        let declarations = &mut grammar.declarations;
        declarations.tokens.clear();
        declarations.fragments.clear();
        declarations.is_lexer_complete = false;
        declarations.generator.lexer = LexerSource::Missing;
        declarations.generator.is_lexer_unasked = false;
        grammar
    }

    pub(crate) fn end_marker(&self) -> Terminal {
        Terminal::new(self.terminals.len() - 1)
    }

    /// The terminals of the language, without the end marker.
    pub(crate) fn terminals(&self) -> impl ExactSizeIterator<Item = Terminal> + Clone + use<> {
        (0..self.terminals.len() - 1).map(Terminal::new)
    }

    /// The terminals and then the end marker.
    pub(crate) fn lookaheads(&self) -> impl ExactSizeIterator<Item = Terminal> + Clone + use<> {
        (0..self.terminals.len()).map(Terminal::new)
    }

    pub(crate) fn nonterminals(
        &self,
    ) -> impl ExactSizeIterator<Item = Nonterminal> + Clone + use<> {
        (0..self.nonterminals.len()).map(Nonterminal::new)
    }

    pub(crate) fn production_ids(
        &self,
    ) -> impl ExactSizeIterator<Item = ProductionId> + Clone + use<> {
        (0..self.productions.len()).map(ProductionId::new)
    }

    /// The number of symbols in all productions, left sides included.
    pub(crate) fn size(&self) -> usize {
        self.productions
            .iter()
            .map(|production| 1 + production.rhs.len())
            .sum()
    }

    pub(crate) fn productions(&self) -> &[Production] {
        &self.productions
    }

    #[inline]
    pub(crate) fn production(&self, id: ProductionId) -> &Production {
        &self.productions[id.index()]
    }

    #[inline]
    pub(crate) fn rhs(&self, id: ProductionId) -> &[Symbol] {
        &self.production(id).rhs
    }

    #[inline]
    pub(crate) fn lhs(&self, id: ProductionId) -> Nonterminal {
        self.production(id).lhs
    }

    pub(crate) fn productions_of(&self, nonterminal: Nonterminal) -> &[ProductionId] {
        &self.nonterminals[nonterminal.index()].productions
    }

    /// The productions that have `nonterminal` on their right side, each once.
    pub(crate) fn uses_of(&self, nonterminal: Nonterminal) -> &[ProductionId] {
        &self.nonterminals[nonterminal.index()].uses
    }

    pub(crate) fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()].name,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.index()].name,
        }
    }

    /// A terminal as it is typed in an input. Declarations know it by this text.
    pub(crate) fn text(&self, terminal: Terminal) -> &str {
        &self.terminals[terminal.index()].text
    }

    pub(crate) fn find_nonterminal(&self, name: &str) -> Option<Nonterminal> {
        self.nonterminals()
            .find(|&nonterminal| self.name(nonterminal) == name)
    }

    pub(crate) fn find_terminal(&self, text: &str) -> Option<Terminal> {
        self.terminals()
            .find(|&terminal| self.text(terminal) == text)
    }

    /// yacc's `error`, which no input holds, and so no message may ask for.
    pub(crate) fn error_token(&self) -> Option<Terminal> {
        self.find_terminal(self.declarations.generator.error_token.as_ref()?)
    }

    /// A sentence of `source` in this grammar's terminals, if it has them all.
    pub(crate) fn translate(
        &self,
        source: &Grammar,
        sentence: &[Terminal],
    ) -> Option<Vec<Terminal>> {
        sentence
            .iter()
            .map(|&terminal| self.find_terminal(source.text(terminal)))
            .collect()
    }

    pub(crate) fn without_precedence(mut self) -> Grammar {
        self.declarations.levels.clear();
        for production in &mut self.productions {
            production.precedence_of = None;
        }
        self
    }

    pub(crate) fn with_levels(mut self, levels: Vec<Level>) -> Grammar {
        self.declarations.levels = levels;
        self
    }

    /// The name whose precedence a production has: that after `%prec`, or else its last terminal.
    pub(crate) fn precedence_name(&self, id: ProductionId) -> Option<&str> {
        let last_terminal = || {
            self.rhs(id)
                .iter()
                .rev()
                .find_map(|symbol| symbol.terminal())
        };
        self.production(id)
            .precedence_of
            .as_deref()
            .or_else(|| Some(self.text(last_terminal()?)))
    }

    pub(crate) fn declarations(&self) -> &Declarations {
        &self.declarations
    }

    /// Whether the order of the productions chooses among trees, as in ANTLR. A grammar that is
    /// made from such a one is plain again.
    pub(crate) fn is_ordered(&self) -> bool {
        self.is_ordered
    }

    pub(crate) fn conventions(&self) -> Conventions {
        self.conventions
    }

    pub(crate) fn with_conventions(self, conventions: Conventions) -> Grammar {
        Grammar {
            conventions,
            ..self
        }
    }

    /// Whether the production was written with the end marker after it. In `S -> a S | b $` the
    /// first alternative leaves the marker to its inner S.
    pub(crate) fn ends_in_marker(&self, id: ProductionId) -> bool {
        self.conventions.has_written_marker
            && self.lhs(id) == self.start
            && self.rhs(id).last() != Some(&self.start.into())
    }

    /// The number that users see.
    pub(crate) fn number(&self, id: ProductionId) -> usize {
        id.index() + self.conventions.first_number
    }

    /// Where `nonterminal` is defined, or else first used.
    pub(crate) fn span_of(&self, nonterminal: Nonterminal) -> Span {
        let first = self
            .productions_of(nonterminal)
            .first()
            .or(self.uses_of(nonterminal).first());
        first.map_or(Span::default(), |&id| self.production(id).span)
    }

    pub(crate) fn empty_set(&self) -> TerminalSet {
        TerminalSet::new(self.terminals.len())
    }

    pub(crate) fn full_set(&self) -> TerminalSet {
        let mut set = self.empty_set();
        for terminal in self.lookaheads() {
            set.add(terminal);
        }
        set
    }

    /// Whether both have the same start, productions and declarations, in the same order.
    pub(crate) fn is_written_like(&self, other: &Grammar) -> bool {
        self.declarations == other.declarations && self.has_rules_like(other)
    }

    /// The same, whatever they declare.
    pub(crate) fn has_rules_like(&self, other: &Grammar) -> bool {
        let same_symbol = |(&a, &b): (&Symbol, &Symbol)| match (a, b) {
            (Symbol::Terminal(a), Symbol::Terminal(b)) => self.text(a) == other.text(b),
            (Symbol::Nonterminal(a), Symbol::Nonterminal(b)) => self.name(a) == other.name(b),
            _ => false,
        };
        let same_production = |(a, b): (&Production, &Production)| {
            self.name(a.lhs) == other.name(b.lhs)
                && a.precedence_of == b.precedence_of
                && a.rhs.len() == b.rhs.len()
                && a.rhs.iter().zip(&b.rhs).all(same_symbol)
        };
        self.name(self.start) == other.name(other.start)
            && self.productions.len() == other.productions.len()
            && self
                .productions
                .iter()
                .zip(&other.productions)
                .all(same_production)
    }
}
