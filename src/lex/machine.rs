//! A lexer's rules, ready to run: the automaton, and the states at which it is entered.

use super::description::{Description, Rule};
use super::dfa::{Dfa, State};
use super::nfa::{Nfa, Parts, RegexTooLarge};
use crate::base::limits::{Exceeded, Limit, Limits};

/// Why a grammar has no lexer.
#[derive(Clone, Debug)]
pub(crate) enum LexProblem {
    Regex(RegexTooLarge),
    Limit(Exceeded),
    /// The rule with this regex is too rich for a lexer that goes by context.
    NotByContext(String),
}

pub(super) struct Starts {
    pub modes: Vec<State>,
    /// For each mode, the rule for the end of the input.
    pub end_rules: Vec<Option<usize>>,
    /// The rules into whose matches a borrowed word may fall apart.
    pub pieces: State,
    /// For each rule that says what must follow it.
    pub parts: Vec<Option<Parts<State>>>,
}

pub(super) fn build(
    description: &Description,
    limits: &Limits,
) -> Result<(Dfa, Starts), LexProblem> {
    if description.is_by_context
        && let Some(rule) = description.rule_needing_longest_match()
    {
        return Err(LexProblem::NotByContext(rule.source.clone()));
    }
    let nfa = Nfa::new(description, limits.get(Limit::GrammarSize)).map_err(LexProblem::Regex)?;
    let mut dfa = Dfa::new(nfa, limits.budget(Limit::LexerSteps));
    let starts = Starts::new(description, &mut dfa).map_err(LexProblem::Limit)?;
    Ok((dfa, starts))
}

impl Starts {
    fn new(description: &Description, dfa: &mut Dfa) -> Result<Starts, Exceeded> {
        let mut in_mode = vec![Vec::new(); description.modes.len()];
        let mut parts = Vec::new();
        for (index, rule) in description.rules.iter().enumerate() {
            for &mode in rule.modes.iter().filter(|_| !rule.is_for_the_end()) {
                in_mode[mode].push(index);
            }
            parts.push(match dfa.nfa.rules[index].parts {
                Some(Parts { token, context }) => Some(Parts {
                    token: dfa.start_of_part(index, token)?,
                    context: dfa.start_of_part(index, context)?,
                }),
                None => None,
            });
        }
        let is_piece = |&index: &usize| Rule::is_piece(&description.rules[index]);
        let pieces: Vec<usize> = (0..description.rules.len()).filter(is_piece).collect();
        let modes = in_mode.iter().map(|rules| dfa.start(rules));
        Ok(Starts {
            modes: modes.collect::<Result<_, _>>()?,
            pieces: dfa.start(&pieces)?,
            end_rules: (0..in_mode.len())
                .map(|mode| description.rule_for_the_end(mode))
                .collect(),
            parts,
        })
    }
}
