//! The words for what `analysis` reports.

use super::phrase::list;
use crate::analysis::{
    Beginning, FirstOfString, Flow, Inflow, LeftRecursion, Reasons, SetId, SetKind, SetStep,
    Usefulness, nullable_proof,
};
use crate::base::diagnostic::{Diagnostic, Span};
use crate::base::text::join;
use crate::grammar::{EPSILON, Grammar, Nonterminal, Symbol, Terminal};

/// "A and B can be empty".
fn can_be_empty(grammar: &Grammar, symbols: &[Symbol]) -> String {
    let names = symbols.iter().map(|&symbol| grammar.show(symbol));
    format!("{} can be empty", list(names, "and"))
}

impl Flow {
    /// "in E -> T E', E' can be empty, so FOLLOW(T) includes FOLLOW(E)".
    pub(crate) fn explain(&self, grammar: &Grammar) -> String {
        format!(
            "in {}, {}",
            grammar.show_production(self.production),
            self.reason(grammar)
        )
    }

    /// The explanation without its production.
    pub(crate) fn reason(&self, grammar: &Grammar) -> String {
        let rhs = grammar.rhs(self.production);
        let target = grammar.show(self.into.nonterminal());
        let source = rhs
            .get(self.vanishing.end)
            .map(|&symbol| grammar.show(symbol));
        let because = match (&rhs[self.vanishing.clone()], self.into, source) {
            ([], SetId::First(_), Some(source)) => format!("{source} comes first"),
            ([], _, Some(source)) => format!("{source} comes right after {target}"),
            ([], _, None) => format!("{target} comes last"),
            (vanishing, ..) => can_be_empty(grammar, vanishing),
        };
        let into = self.into.show(grammar);
        match self.from {
            Inflow::Terminal(terminal) => {
                format!("{because}, so {} is in {into}", grammar.show(terminal))
            }
            Inflow::Set(from) if self.drops_epsilon => {
                format!(
                    "{because}, so {into} includes {} without ε",
                    from.show(grammar)
                )
            }
            Inflow::Set(from) => format!("{because}, so {into} includes {}", from.show(grammar)),
        }
    }
}

impl SetKind {
    pub(crate) fn title(self) -> &'static str {
        match self {
            SetKind::Nullable => "Nullable",
            SetKind::First => "FIRST",
            SetKind::Follow => "FOLLOW",
        }
    }
}

impl SetStep {
    /// "FIRST(E) gets ( id".
    pub(crate) fn change(&self, grammar: &Grammar) -> String {
        match self {
            SetStep::Nullable { production, .. } => {
                format!("{} is nullable", grammar.show(grammar.lhs(*production)))
            }
            SetStep::Grew { flow, added, .. } => {
                format!(
                    "{} gets {}",
                    flow.into.show(grammar),
                    grammar.show_all(added)
                )
            }
        }
    }

    /// Why its production makes this change.
    pub(crate) fn reason(&self, grammar: &Grammar) -> String {
        match self {
            SetStep::Nullable { production, .. } => match grammar.rhs(*production) {
                [] => "it is empty".to_owned(),
                rhs => can_be_empty(grammar, rhs),
            },
            SetStep::Grew { flow, .. } => flow.reason(grammar),
        }
    }
}

/// The flows that bring `member` into a set, as sentences.
pub(crate) fn explain_chain<'f>(
    grammar: &Grammar,
    member: Terminal,
    chain: impl IntoIterator<Item = &'f Flow>,
) -> Vec<String> {
    let mut sentences = Vec::new();
    if member == grammar.end_marker() {
        let start = grammar.show(grammar.start());
        let marker = grammar.show(member);
        sentences.push(format!(
            "{start} is the start symbol, so {marker} is in FOLLOW({start})"
        ));
    }
    sentences.extend(chain.into_iter().map(|flow| flow.explain(grammar)));
    sentences
}

impl Reasons {
    /// The chain of a member as sentences. A terminal that is not in the set has none.
    pub(crate) fn explain(&self, grammar: &Grammar, member: Terminal) -> Vec<String> {
        match self.chain(member) {
            Some(chain) => explain_chain(grammar, member, chain),
            None => Vec::new(),
        }
    }
}

/// Why the nullable ones of `nonterminals` are so, as sentences that each rest on earlier ones.
pub(crate) fn nullable_reasons(
    grammar: &Grammar,
    nonterminals: impl IntoIterator<Item = Nonterminal>,
) -> Vec<String> {
    let mut reasons = Vec::new();
    for production in nullable_proof(grammar, nonterminals) {
        let shown = grammar.show_production(production);
        let lhs = grammar.show(grammar.lhs(production));
        reasons.push(match grammar.rhs(production) {
            [] => format!("{shown}, so {lhs} is nullable"),
            _ => format!("in {shown}, the whole right side can be empty, so {lhs} is nullable"),
        });
    }
    reasons
}

impl FirstOfString {
    /// `FIRST(A B)`.
    pub(crate) fn name(&self, grammar: &Grammar) -> String {
        format!("FIRST({})", grammar.show_all(&self.symbols))
    }

    /// Why a terminal is a member.
    pub(crate) fn explain(&self, grammar: &Grammar, beginning: &Beginning) -> Vec<String> {
        let because = match &self.symbols[..beginning.position] {
            [] => format!("{} comes first", grammar.show(self.symbols[0])),
            before => can_be_empty(grammar, before),
        };
        let member = grammar.show(beginning.terminal);
        let mut chain = explain_chain(grammar, beginning.terminal, &beginning.chain);
        chain.push(format!(
            "{because}, so {member} is in {}",
            self.name(grammar)
        ));
        chain
    }

    /// Why ε is a member, if it is.
    pub(crate) fn explain_empty(&self, grammar: &Grammar) -> Option<Vec<String>> {
        if self.blocker.is_some() {
            return None;
        }
        let nonterminals = self
            .symbols
            .iter()
            .filter_map(|symbol| symbol.nonterminal());
        let mut chain = nullable_reasons(grammar, nonterminals);
        let name = self.name(grammar);
        chain.push(format!(
            "the whole string can be empty, so {EPSILON} is in {name}"
        ));
        Some(chain)
    }
}

impl LeftRecursion {
    /// "indirect left recursion: A -> B x, then B -> A y".
    pub(crate) fn explain(&self, grammar: &Grammar) -> String {
        let is_indirect = self.corners.len() > 1;
        let is_hidden = self.corners.iter().any(|corner| corner.position > 0);
        let kind = match (is_indirect, is_hidden) {
            (false, false) => "left recursion",
            (true, false) => "indirect left recursion",
            (false, true) => "hidden left recursion",
            (true, true) => "indirect and hidden left recursion",
        };
        format!("{kind}: {}", self.show(grammar))
    }

    pub(crate) fn show(&self, grammar: &Grammar) -> String {
        const SHOWN: usize = 12;
        let shown = self.corners.iter().take(SHOWN);
        let productions = shown.map(|corner| grammar.show_production(corner.production));
        let mut text = join(productions, ", then ");
        if self.corners.len() > SHOWN {
            text += &format!(", then {} more", self.corners.len() - SHOWN);
        }
        let mut vanishing = Vec::new();
        for corner in &self.corners {
            vanishing.extend_from_slice(&grammar.rhs(corner.production)[..corner.position]);
        }
        if !vanishing.is_empty() {
            text += &format!(", where {}", can_be_empty(grammar, &vanishing));
        }
        text
    }
}

impl Usefulness {
    /// One warning for each kind of useless nonterminal, at the first of that kind.
    pub(crate) fn warnings(&self, grammar: &Grammar) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        let rule_of = |n| (grammar.productions_of(n).first()).map(|&id| grammar.production(id));
        let mut warn = |code, nonterminals: &[Nonterminal], problem: &str, hint: &str| {
            if let Some(&first) = nonterminals.first() {
                let place = rule_of(first).map(|rule| rule.lhs_span);
                let place = place.filter(|&name| code == "unreachable" && name != Span::default());
                let names = list(nonterminals.iter().map(|&n| grammar.show(n)), "or");
                let warning = Diagnostic::warning(code, format!("{problem} {names}"));
                warnings.push(
                    warning
                        .at(place.unwrap_or_else(|| grammar.span_of(first)))
                        .hint(hint),
                );
            }
        };
        let (undefined, endless): (Vec<_>, Vec<_>) = self
            .unproductive()
            .into_iter()
            .partition(|&n| grammar.productions_of(n).is_empty());
        warn(
            "undefined",
            &undefined,
            "unproductive: no rule defines",
            "add a rule, or put it in quotes if it is a terminal",
        );
        warn(
            "unproductive",
            &endless,
            "unproductive: no string of terminals can be derived from",
            "every alternative needs an unproductive symbol; add one that ends the recursion",
        );
        let start = grammar.show(grammar.start());
        let mut unreachable = self.unreachable();
        unreachable.retain(|&n| !rule_of(n).is_some_and(|rule| rule.is_of_helper));
        warn(
            "unreachable",
            &unreachable,
            &format!("unreachable: no derivation from {start} uses"),
            "check the spelling, or choose another start symbol with --start",
        );
        warnings
    }
}
