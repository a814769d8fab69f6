//! How a grammar uses each symbol: where it can stand, and what can come next.
//!
//! This tells the tail `E' -> - T E'` from the sign in `U -> - U`, and the operand `a` from the
//! letter in `S -> a S`.

use super::names::{Bracket, Family, Kind, is_character};
use super::terminals::{TerminalUse, spelled_terminals};
use crate::analysis::{Sets, components};
use crate::grammar::{Grammar, Nonterminal, Production, Symbol, Terminal, TerminalSet};
use crate::lex::{Lexer, Unquoted};

pub(super) struct Usage<'g> {
    pub grammar: &'g Grammar,
    pub sets: &'g Sets,
    terminals: Vec<TerminalUse>,
    opens: Vec<bool>,
    closes: Vec<bool>,
    operands: TerminalSet,
    components: Vec<u32>,
    spells: Vec<bool>,
    pub has_operator: bool,
    /// Whether it has lists or statements, which `[ ]` and `{ }` may then hold.
    pub has_comma: bool,
    pub has_end: bool,
}

impl<'g> Usage<'g> {
    pub(super) fn new(grammar: &'g Grammar, sets: &'g Sets, lexer: &Lexer<'_>) -> Usage<'g> {
        let mut usage = Usage {
            grammar,
            sets,
            terminals: spelled_terminals(grammar, lexer),
            opens: Vec::new(),
            closes: Vec::new(),
            operands: grammar.empty_set(),
            components: nesting_components(grammar),
            spells: spelling_nonterminals(grammar, sets),
            has_operator: false,
            has_comma: false,
            has_end: false,
        };
        let unquoted = Unquoted::new(grammar);
        usage.find_closing_terminals(&unquoted);
        usage.find_opening_nonterminals();
        usage.find_operands(&unquoted);
        usage
    }

    pub(super) fn of(&self, terminal: Terminal) -> &TerminalUse {
        &self.terminals[terminal.index()]
    }

    /// Whether it can stand first in an expression. A tail cannot.
    pub(super) fn opens(&self, nonterminal: Nonterminal) -> bool {
        self.opens[nonterminal.index()]
    }

    /// Whether it can stand last in an expression. `addop` cannot.
    pub(super) fn closes(&self, nonterminal: Nonterminal) -> bool {
        self.closes[nonterminal.index()]
    }

    pub(super) fn can_begin_with_operand(&self, symbol: Symbol) -> bool {
        self.can_begin_in(symbol, &self.operands)
    }

    /// Whether `symbol`, in a right side of `lhs`, can derive `lhs` again.
    pub(super) fn leads_back(&self, symbol: Symbol, lhs: Nonterminal) -> bool {
        symbol
            .nonterminal()
            .is_some_and(|inner| self.components[inner.index()] == self.components[lhs.index()])
    }

    /// Whether it derives only the characters of numbers and names.
    pub(super) fn spells(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => is_character(self.grammar.text(terminal)),
            Symbol::Nonterminal(nonterminal) => self.spells[nonterminal.index()],
        }
    }

    /// The same for a right side.
    pub(super) fn all_spell(&self, rhs: &[Symbol]) -> bool {
        without_exponent_signs(self.grammar, self.sets, rhs).all(|symbol| self.spells(symbol))
    }

    fn can_begin_in(&self, symbol: Symbol, set: &TerminalSet) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => set.contains(terminal),
            Symbol::Nonterminal(nonterminal) => self.sets.first(nonterminal).intersects(set),
        }
    }

    fn select(&self, is_member: impl Fn(&TerminalUse) -> bool) -> TerminalSet {
        let mut set = self.grammar.empty_set();
        for terminal in self.grammar.terminals() {
            set.set(terminal, is_member(self.of(terminal)));
        }
        set
    }

    /// The terminals that a member of `next` can directly follow.
    fn before(&self, next: &TerminalSet) -> TerminalSet {
        self.before_in(self.grammar.productions().iter(), next)
    }

    fn before_in<'p>(
        &self,
        productions: impl Iterator<Item = &'p Production>,
        next: &TerminalSet,
    ) -> TerminalSet {
        let mut found = self.grammar.empty_set();
        for production in productions {
            let mut is_next = self.sets.follow(production.lhs).intersects(next);
            for &symbol in production.rhs.iter().rev() {
                if let Symbol::Terminal(terminal) = symbol
                    && is_next
                {
                    found.add(terminal);
                }
                is_next =
                    self.can_begin_in(symbol, next) || is_next && self.sets.is_nullable(symbol);
            }
        }
        found
    }

    fn find_closing_terminals(&mut self, unquoted: &Unquoted) {
        let mut ends = self.select(|used| used.spelled == Kind::End);
        ends.add(self.grammar.end_marker());
        // The `#` of an empty comment stands before a line end, but closes nothing.
        let productions = self.grammar.productions().iter();
        let outside = productions.filter(|p| unquoted.has_production(self.grammar, p));
        let last = self.before_in(outside, &ends);
        let inside = self.before(&self.select(|used| matches!(used.spelled, Kind::Close(_))));
        for terminal in self.grammar.terminals() {
            let is_marker = matches!(self.grammar.text(terminal), "#" | "$" | "." | "=")
                && last.contains(terminal)
                && !inside.contains(terminal);
            self.terminals[terminal.index()].is_closing = is_marker || ends.contains(terminal);
        }
        // A `.` may close a sentence and also begin a number, so only the sure ones count here.
        let precedes_number = self.before(&self.select(|used| used.spelled == Kind::Operand));
        let mut closers = self
            .select(|used| used.is_closing || matches!(used.spelled, Kind::Close(_) | Kind::Comma));
        if let Some(dot) = self.grammar.find_terminal(".")
            && precedes_number.contains(dot)
        {
            closers.set(dot, false);
        }
        closers.add(self.grammar.end_marker());
        self.closes = (self.grammar.nonterminals())
            .map(|nonterminal| self.sets.follow(nonterminal).intersects(&closers))
            .collect();
    }

    fn find_opening_nonterminals(&mut self) {
        let grammar = self.grammar;
        let words =
            self.select(|used| matches!(used.spelled, Kind::Operand | Kind::Word | Kind::Letter));
        let openers = self.select(|used| {
            used.is_closing
                || matches!(
                    used.spelled,
                    Kind::Open(_) | Kind::Comma | Kind::Operator(Family::Assignment)
                )
        });
        // An optional sign leaves the next symbol first, but an optional operand does not.
        let push_first = |symbols: &[Symbol], pending: &mut Vec<Nonterminal>| {
            for &symbol in symbols {
                pending.extend(symbol.nonterminal());
                if !self.sets.is_nullable(symbol) || self.can_begin_in(symbol, &words) {
                    break;
                }
            }
        };
        let mut pending = vec![grammar.start()];
        for production in grammar.productions() {
            for (place, symbol) in production.rhs.iter().enumerate() {
                if symbol.terminal().is_some_and(|t| openers.contains(t)) {
                    push_first(&production.rhs[place + 1..], &mut pending);
                }
            }
        }
        let mut opens = vec![false; grammar.nonterminals().len()];
        while let Some(nonterminal) = pending.pop() {
            if !std::mem::replace(&mut opens[nonterminal.index()], true) {
                for &id in grammar.productions_of(nonterminal) {
                    push_first(grammar.rhs(id), &mut pending);
                }
            }
        }
        self.opens = opens;
    }

    /// A word is an operand if it is an expression by itself, or if no operand ever follows it.
    fn find_operands(&mut self, unquoted: &Unquoted) {
        let grammar = self.grammar;
        for production in grammar.productions() {
            let mut solid = (production.rhs.iter()).filter(|&&s| !self.sets.is_nullable(s));
            if let (Some(&Symbol::Terminal(terminal)), None) = (solid.next(), solid.next())
                && self.opens(production.lhs)
                && self.closes(production.lhs)
            {
                // An operator stays one although a string may hold it as a character.
                let used = &mut self.terminals[terminal.index()];
                used.is_lone |= unquoted.has(production.lhs.into())
                    || !matches!(used.spelled, Kind::Operator(_));
            }
            // The letters of a name may stand before a digit.
            if self.opens(production.lhs) && self.spells(production.lhs.into()) {
                for terminal in production.rhs.iter().filter_map(|symbol| symbol.terminal()) {
                    let used = &mut self.terminals[terminal.index()];
                    if matches!(used.kind, Kind::Letter | Kind::Word) {
                        used.kind = Kind::Operand;
                    }
                }
            }
        }
        for used in &mut self.terminals {
            let can_be_operand = matches!(
                used.spelled,
                Kind::Operator(_) | Kind::Word | Kind::Letter | Kind::Mark | Kind::Command
            );
            if used.is_lone && can_be_operand {
                used.kind = Kind::Operand;
            }
        }
        let precedes_operand = self.before(&self.select(|used| used.kind == Kind::Operand));
        let precedes_class = self.before(&self.select(|used| used.is_class));
        let precedes_group =
            self.before(&self.select(|used| used.kind == Kind::Open(Bracket::Round)));
        for terminal in grammar.terminals() {
            let used = &mut self.terminals[terminal.index()];
            used.precedes_class = precedes_class.contains(terminal);
            used.precedes_group = precedes_group.contains(terminal);
            let is_word = matches!(used.kind, Kind::Word | Kind::Letter | Kind::Command);
            if is_word && !precedes_operand.contains(terminal) {
                used.kind = Kind::Operand;
            }
            self.has_operator |= matches!(used.kind, Kind::Operator(_))
                || used.kind == Kind::Word && (used.precedes_class || used.precedes_group);
            self.has_comma |= used.kind == Kind::Comma;
            self.has_end |= used.kind == Kind::End;
        }
        self.operands = self.select(|used| used.kind == Kind::Operand);
    }
}

/// Nonterminals that can derive each other get the same number.
fn nesting_components(grammar: &Grammar) -> Vec<u32> {
    let mut inner = vec![Vec::new(); grammar.nonterminals().len()];
    for production in grammar.productions() {
        inner[production.lhs.index()].extend(production.nonterminals().map(|n| n.index() as u32));
    }
    components(inner.len(), |nonterminal| &inner[nonterminal])
}

fn spelling_nonterminals(grammar: &Grammar, sets: &Sets) -> Vec<bool> {
    let mut users = vec![Vec::new(); grammar.nonterminals().len()];
    let mut pending = Vec::new();
    for production in grammar.productions() {
        for symbol in without_exponent_signs(grammar, sets, &production.rhs) {
            match symbol {
                Symbol::Nonterminal(inner) => users[inner.index()].push(production.lhs),
                Symbol::Terminal(terminal) if is_character(grammar.text(terminal)) => {}
                Symbol::Terminal(_) => pending.push(production.lhs),
            }
        }
    }
    let mut spells = vec![true; users.len()];
    while let Some(nonterminal) = pending.pop() {
        if std::mem::replace(&mut spells[nonterminal.index()], false) {
            pending.extend(&users[nonterminal.index()]);
        }
    }
    spells
}

/// A right side without what follows an `e` in it, as the sign of `2e-3` does.
fn without_exponent_signs(
    grammar: &Grammar,
    sets: &Sets,
    rhs: &[Symbol],
) -> impl Iterator<Item = Symbol> {
    let is_e = |terminal: Terminal| grammar.text(terminal).eq_ignore_ascii_case("e");
    let is_exponent = move |symbol: Symbol| match symbol {
        Symbol::Terminal(terminal) => is_e(terminal),
        Symbol::Nonterminal(inner) => {
            !sets.is_nullable(inner) && sets.first(inner).iter().all(is_e)
        }
    };
    (0..rhs.len())
        .filter(move |&place| place == 0 || !is_exponent(rhs[place - 1]))
        .map(|place| rhs[place])
}
