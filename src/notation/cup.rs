//! The grammars of CUP, the parser generator for Java (CUP user's manual, "Specification Syntax").

use super::draft::{Draft, Start};
use super::flex::{self, Family, Vocabulary};
use super::scanner::{Comments, Scanner};
use super::syntax::{Alternative, Item, ItemKind, Rule};
use crate::base::diagnostic::Span;
use crate::base::text::closest;
use crate::grammar::Associativity;
use crate::notation::problem::{CourseToolProblem, Expected, Finding, Placed, ToolProblem};
use indexmap::{IndexMap, IndexSet};

const IN_NAMES: [char; 1] = ['$'];

/// Stands for the precedence of a production that has no terminal.
const LOWEST: &str = "LOWEST";

/// Keeps the search for a hint short where many names are undeclared. No reading depends on it.
const NAMES_COMPARED: usize = 5000;

#[derive(Default)]
struct File<'t> {
    terminals: IndexSet<&'t str>,
    nonterminals: IndexSet<&'t str>,
    levels: Vec<Associativity>,
    /// A later precedence line overrules an earlier one.
    ranks: IndexMap<&'t str, Rank>,
    mid_rule_actions: usize,
}

struct Rank {
    level: usize,
    span: Span,
}

pub(super) fn read(text: &str, draft: &mut Draft<'_>) {
    let comments = Comments::default();
    let mut scanner = Scanner::new(text, &comments);
    let mut file = File::default();
    file.terminals.extend(["error", "EOF"]);
    while !scanner.rest().is_empty() {
        if let Err(error) = file.statement(&mut scanner, draft) {
            return draft.report(error);
        }
    }
    file.declare_precedence(draft);
    draft.declared_nonterminals = file.nonterminals.iter().map(|&name| name.into()).collect();
    let generator = &mut draft.declarations.generator;
    generator.keeps_repeats = true;
    generator.error_token = Some("error".to_owned());
    comments.keep_as_remarks(text, draft);
    let mut vocabulary = Vocabulary::default();
    for &name in file
        .terminals
        .iter()
        .filter(|&&name| name != "error" && name != "EOF")
    {
        vocabulary.add_name(name, name);
    }
    flex::attach(draft, &vocabulary, Family::Java);
}

impl<'t> File<'t> {
    fn statement(
        &mut self,
        scanner: &mut Scanner<'t>,
        draft: &mut Draft<'_>,
    ) -> Result<(), Finding> {
        if scanner.eat(";") {
            return Ok(());
        }
        let (word, span) = name(scanner)?;
        if scanner.eat("::=") {
            return self.rule(word, span, scanner, draft);
        }
        match word {
            "package" | "import" | "class" => {
                while scanner.name(&IN_NAMES).is_some() || scanner.eat(".") || scanner.eat("*") {}
            }
            "action" | "parser" | "init" | "scan" => {
                name(scanner)?;
                let missing = |scanner: &mut Scanner<'_>| scanner.unexpected(Expected::Sign("{:"));
                code(scanner)?.ok_or_else(|| missing(scanner))?;
                return Ok(());
            }
            "terminal" => self.terminals.extend(declared_names(scanner)?),
            "non" | "nonterminal" => {
                if word == "non" {
                    scanner.expect("terminal")?;
                }
                self.nonterminals.extend(declared_names(scanner)?);
            }
            "precedence" => self.precedence_line(scanner)?,
            "start" if scanner.eat("with") => {
                let (name, span) = name(scanner)?;
                draft.start = Some(Start::new(name, span));
            }
            _ => return Err(scanner.unexpected(Expected::Sign("::="))),
        }
        scanner.expect(";")
    }

    fn precedence_line(&mut self, scanner: &mut Scanner<'t>) -> Result<(), Finding> {
        let (keyword, span) = name(scanner)?;
        let associativity = Associativity::from_keyword(&format!("%{keyword}"));
        let associativity = associativity.ok_or(CourseToolProblem::NoAssociativity.at(span))?;
        let level = self.levels.len();
        self.levels.push(associativity);
        loop {
            let (terminal, span) = name(scanner)?;
            self.ranks.insert(terminal, Rank { level, span });
            if !scanner.eat(",") {
                return Ok(());
            }
        }
    }

    fn rule(
        &mut self,
        lhs: &'t str,
        span: Span,
        scanner: &mut Scanner<'t>,
        draft: &mut Draft<'_>,
    ) -> Result<(), Finding> {
        if self.terminals.contains(lhs) {
            return Err(ToolProblem::TokenWithRule(lhs.to_owned()).at(span));
        }
        if !self.nonterminals.contains(lhs) {
            draft.report(self.undeclared(lhs).at(span));
            self.nonterminals.insert(lhs);
        }
        draft.start.get_or_insert_with(|| Start::new(lhs, span));
        loop {
            let alternative = self.alternative(scanner, draft)?;
            let rules = &mut draft.syntax.rules;
            match rules.last_mut().filter(|last| last.span == span) {
                Some(rule) => rule.alternatives.push(alternative),
                None => rules.push(rule_of(lhs, span, alternative)),
            }
            if !scanner.eat("|") {
                return scanner.expect(";");
            }
        }
    }

    fn alternative(
        &mut self,
        scanner: &mut Scanner<'t>,
        draft: &mut Draft<'_>,
    ) -> Result<Alternative, Finding> {
        let mut alternative = Alternative::new(Vec::new(), scanner.here());
        // Actions that follow each other are one.
        let mut action: Option<Span> = None;
        let text = scanner.text;
        let code_item = |span: Span| Item::new(ItemKind::Action(text[span.range()].into()), span);
        loop {
            if let Some(span) = code(scanner)? {
                action = Some(action.map_or(span, |earlier| earlier.to(span)));
                continue;
            }
            if scanner.eat("%prec") {
                let (terminal, span) = name(scanner)?;
                self.symbol(terminal, span, draft);
                alternative.precedence_of = Some(terminal.to_owned());
                continue;
            }
            let Some((symbol, span)) = scanner.name(&IN_NAMES) else {
                alternative.items.extend(action.map(code_item));
                return Ok(alternative);
            };
            if scanner.rest().starts_with("::=") {
                return Err(CourseToolProblem::MissingSemicolon(symbol.to_owned()).at(span));
            }
            if scanner.eat(":") {
                name(scanner)?;
            }
            // An action with more after it is an empty rule, numbered before the one that holds it.
            if let Some(place) = action.take() {
                let helper = format!("NT${}", self.mid_rule_actions);
                self.mid_rule_actions += 1;
                let empty = Alternative::new(vec![code_item(place)], place);
                draft.syntax.rules.push(rule_of(&helper, place, empty));
                (alternative.items).push(Item::new(ItemKind::Nonterminal(helper), place));
            }
            alternative.items.push(self.symbol(symbol, span, draft));
            alternative.span = alternative.span.to(span);
        }
    }

    fn symbol(&mut self, name: &'t str, span: Span, draft: &mut Draft<'_>) -> Item {
        if self.terminals.contains(name) {
            return Item::new(ItemKind::Terminal(name.to_owned()), span);
        }
        if !self.nonterminals.contains(name) {
            draft.report(self.undeclared(name).at(span));
            self.nonterminals.insert(name);
        }
        Item::new(ItemKind::Nonterminal(name.to_owned()), span)
    }

    fn undeclared(&self, name: &str) -> CourseToolProblem {
        let declared = self
            .terminals
            .iter()
            .chain(&self.nonterminals)
            .take(NAMES_COMPARED);
        CourseToolProblem::UndeclaredInCup {
            name: name.to_owned(),
            meant: closest(name, declared.copied()).map(str::to_owned),
        }
    }

    /// Unlike yacc, CUP settles a conflict in which only one side has a precedence: that side wins.
    /// A lowest level without associativity, which holds all else, says the same.
    fn declare_precedence(&self, draft: &mut Draft<'_>) {
        if self.ranks.is_empty() {
            return;
        }
        let mut lowest = LOWEST.to_owned();
        while self.terminals.contains(&*lowest) || self.nonterminals.contains(&*lowest) {
            lowest.push('_');
        }
        let mut unranked: IndexMap<String, Span> = IndexMap::new();
        let rules = draft.syntax.rules.iter_mut();
        for alternative in rules.flat_map(|rule| &mut rule.alternatives) {
            let terminals = alternative
                .items
                .iter()
                .filter_map(|item| match &item.kind {
                    ItemKind::Terminal(name) => Some(name),
                    _ => None,
                });
            if terminals.clone().next().is_none() {
                (alternative.precedence_of).get_or_insert_with(|| lowest.clone());
            }
            for name in terminals.chain(&alternative.precedence_of) {
                if !self.ranks.contains_key(name.as_str()) {
                    unranked.insert(name.clone(), alternative.span);
                }
            }
        }
        if !unranked.is_empty() {
            draft.report(CourseToolProblem::UnrankedIsLowest.into());
            draft.declare_level(Associativity::Unstated, unranked.into_iter().collect());
        }
        let mut members = vec![Vec::new(); self.levels.len()];
        for (&name, rank) in &self.ranks {
            members[rank.level].push((name.to_owned(), rank.span));
        }
        for (&associativity, members) in self.levels.iter().zip(members) {
            if !members.is_empty() {
                draft.declare_level(associativity, members);
            }
        }
    }
}

fn rule_of(name: &str, span: Span, alternative: Alternative) -> Rule {
    let mut rule = Rule::new(name, span);
    rule.alternatives.push(alternative);
    rule
}

fn name<'t>(scanner: &mut Scanner<'t>) -> Result<(&'t str, Span), Finding> {
    let name = scanner.name(&IN_NAMES);
    name.ok_or_else(|| scanner.unexpected(Expected::Name))
}

/// The names of a declaration, which may have a Java type before them.
fn declared_names<'t>(scanner: &mut Scanner<'t>) -> Result<Vec<&'t str>, Finding> {
    let mut first = name(scanner)?.0;
    while scanner.eat(".") {
        name(scanner)?;
    }
    if scanner.rest().starts_with('<') {
        scanner.skip_code('<', '>')?;
    }
    while scanner.eat("[") {
        scanner.expect("]")?;
    }
    if let Some((after_type, _)) = scanner.name(&IN_NAMES) {
        first = after_type;
    }
    let mut names = vec![first];
    while scanner.eat(",") {
        names.push(name(scanner)?.0);
    }
    Ok(names)
}

/// Code ends at the first `:}`, even in a string.
fn code(scanner: &mut Scanner<'_>) -> Result<Option<Span>, Finding> {
    let Some(inner) = scanner.rest().strip_prefix("{:") else {
        return Ok(None);
    };
    let start = scanner.at;
    let unclosed = || CourseToolProblem::UnclosedCupCode.at(start..start + 2);
    scanner.at += inner.find(":}").ok_or_else(unclosed)? + 4;
    Ok(Some(scanner.since(start)))
}
