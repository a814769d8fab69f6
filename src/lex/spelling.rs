//! Text for a sentence: the other direction from the lexer.

use super::classes::has_own_lexer;
use super::description::{Role, Rule};
use super::example::{VARIANTS, example};
use super::lexer::Lexer;
use super::typing::Typing;
use crate::base::limits::Budget;
use crate::base::text::join;
use crate::grammar::Terminal;
use indexmap::IndexSet;
use regex_syntax::hir::Hir;

/// A step of generating takes about as long as lexing this many bytes.
const BYTES_IN_A_STEP: usize = 16;

/// Proposes texts, and has the lexer check each.
pub(crate) struct Typist<'l> {
    lexer: &'l Lexer<'l>,
    /// For each terminal, the ways to type it. The first is read right alone, if any is.
    proposals: Vec<Vec<Proposal>>,
    /// What may stand between two tokens.
    gaps: IndexSet<String>,
}

/// Why there is no line for a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Untypable {
    /// No text was found that is read as this terminal.
    NoWord(Terminal),
    /// This terminal's text has a line end or another control character.
    NotOnALine(Terminal),
    /// Each token has a word, but together they are split in another way.
    Together,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Proposal {
    text: String,
    /// What its rule wants to see next.
    context: String,
}

impl Proposal {
    fn alone(text: &str) -> Proposal {
        Proposal {
            text: text.to_owned(),
            context: String::new(),
        }
    }
}

impl Lexer<'_> {
    /// The terminals that no input has, because they have no rule, or earlier ones always win.
    pub(crate) fn unmade_terminals(&self) -> Vec<Terminal> {
        let mut made = self.grammar.empty_set();
        for rule in &self.description.rules {
            match rule.role {
                Role::Terminal(terminal) => made.add(terminal),
                Role::FirstCharacter => {
                    for &terminal in self.description.characters.values() {
                        made.add(terminal);
                    }
                }
                _ => {}
            }
        }
        for terminal in self.shadowed_terminals().into_keys() {
            made.set(terminal, false);
        }
        let lacks_rule = |&terminal: &Terminal| !made.contains(terminal) && !self.is_eof(terminal);
        self.grammar.terminals().filter(lacks_rule).collect()
    }
}

impl<'l> Typist<'l> {
    pub(crate) fn new(lexer: &'l Lexer<'l>) -> Typist<'l> {
        let (grammar, description) = (lexer.grammar, &lexer.description);
        let mut rules: Vec<Vec<&Rule>> = vec![Vec::new(); grammar.lookaheads().len()];
        let mut gaps = IndexSet::from([" ".to_owned(), String::new()]);
        for rule in &description.rules {
            match rule.role {
                Role::Terminal(terminal) => rules[terminal.index()].push(rule),
                Role::Skip => gaps.extend([example(description, &rule.pattern, 0)]),
                _ => {}
            }
        }
        gaps.retain(|gap| fits_a_line(gap));
        let entrances = lexer.entrances();
        let propose = |terminal| proposals(lexer, terminal, &rules[terminal.index()], &entrances);
        Typist {
            lexer,
            proposals: grammar.terminals().map(propose).collect(),
            gaps,
        }
    }

    /// One line that the lexer reads as `sentence`, if one is found within the budget.
    pub(crate) fn line(&self, sentence: &[Terminal], budget: &mut Budget) -> Option<String> {
        let plain =
            |gap| Some(self.joined(sentence, gap)).filter(|it| self.reads_back(it, sentence));
        // With modes, blanks may be possible in a part of the line, and they help the reader.
        let has_modes = self.lexer.description.modes.len() > 1;
        plain(" ")
            .or_else(|| if has_modes { None } else { plain("") })
            .or_else(|| self.token_by_token(sentence, budget))
            .or_else(|| plain(""))
    }

    /// What is in the way of a line that has this terminal.
    pub(crate) fn obstacle(&self, terminal: Terminal) -> Option<Untypable> {
        if self.lexer.typing(terminal) == Typing::Unknown {
            return Some(Untypable::NoWord(terminal));
        }
        let usual = &self.proposals[terminal.index()][0];
        (!fits_a_line(&usual.text)).then_some(Untypable::NotOnALine(terminal))
    }

    /// The usual text of each terminal, unchecked.
    pub(crate) fn joined(&self, sentence: &[Terminal], gap: &str) -> String {
        let words = sentence.iter().map(|t| &self.proposals[t.index()][0].text);
        join(words.filter(|word| !word.is_empty()), gap)
    }

    /// For a lexer with modes or contexts, where what comes before a token decides how to type it.
    fn token_by_token(&self, sentence: &[Terminal], budget: &mut Budget) -> Option<String> {
        if !has_own_lexer(self.lexer.grammar) {
            return None;
        }
        let mut line = String::new();
        for end in 1..=sentence.len() {
            if self.reads_back(&line, sentence) {
                break;
            }
            line = self.extended(&line, &sentence[..end], budget)?;
        }
        let closed = self.gaps.iter().map(|gap| format!("{line}{gap}"));
        let mut lines = std::iter::once(line.clone()).chain(closed);
        lines.find(|line| self.reads_back(line, sentence))
    }

    /// `line`, with text for the last of `wanted`.
    fn extended(&self, line: &str, wanted: &[Terminal], budget: &mut Budget) -> Option<String> {
        let last = wanted.len() - 1;
        let proposals = &self.proposals[wanted[last].index()];
        if proposals[0].text.is_empty() {
            return Some(line.to_owned());
        }
        for gap in &self.gaps {
            for Proposal { text, context } in proposals.iter().filter(|p| fits_a_line(&p.text)) {
                let gap = if line.is_empty() && gap == " " {
                    ""
                } else {
                    gap
                };
                let longer = format!("{line}{gap}{text}");
                let probe = format!("{longer}{context}");
                budget.spend(1 + probe.len() / BYTES_IN_A_STEP).ok()?;
                if self.lexer.split(&probe).terminals.starts_with(wanted) {
                    return Some(longer);
                }
            }
        }
        None
    }

    fn reads_back(&self, line: &str, sentence: &[Terminal]) -> bool {
        if !fits_a_line(line) {
            return false;
        }
        let tokens = self.lexer.tokens(line);
        tokens.terminals[..tokens.end()] == *sentence
    }
}

fn fits_a_line(text: &str) -> bool {
    !text.contains(char::is_control)
}

/// The terminal's name, and examples of its rules. There is at least one.
fn proposals(
    lexer: &Lexer<'_>,
    terminal: Terminal,
    rules: &[&Rule],
    entrances: &[Option<String>],
) -> Vec<Proposal> {
    if lexer.is_eof(terminal) && rules.iter().all(|rule| rule.is_for_the_end()) {
        return vec![Proposal::alone("")];
    }
    let description = &lexer.description;
    let sample = |regex: &Hir| example(description, regex, 0);
    let mut examples = IndexSet::new();
    for variant in 0..VARIANTS {
        for rule in rules {
            let text = example(description, &rule.pattern, variant);
            let context = rule.followed_by.as_ref().map(sample).unwrap_or_default();
            // A string may be opened by one rule, and be a token when another closes it.
            let openings = rule.modes.iter().filter_map(|&m| entrances[m].as_deref());
            examples.extend(openings.chain([""]).map(|opening| Proposal {
                text: format!("{opening}{text}"),
                context: context.clone(),
            }));
        }
    }
    examples.retain(|example| !example.text.is_empty());
    let name = Proposal::alone(lexer.grammar.text(terminal));
    let mut all: Vec<Proposal> = std::iter::once(name).chain(examples).collect();
    // A rule for the end of the input may add an empty token.
    let is_read_alone = |proposal: &Proposal| {
        let tokens = lexer.split(&proposal.text);
        let is_whole = |end: u32| end as usize == proposal.text.len();
        tokens.terminals.first() == Some(&terminal) && is_whole(tokens.spans[0].end)
    };
    let best = (all
        .iter()
        .position(|p| fits_a_line(&p.text) && is_read_alone(p)))
    .or_else(|| all.iter().position(is_read_alone))
    .or_else(|| match lexer.typing(terminal) {
        // It is read right only in its mode or context.
        Typing::Only(word) | Typing::Example(word) => all.iter().position(|p| p.text == word),
        _ => None,
    });
    all[..=best.unwrap_or(0)].rotate_right(1);
    all
}
