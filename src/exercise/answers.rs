//! Reads answers as they are written on paper, whatever their spacing and spelling.

use crate::grammar::{Grammar, ProductionId, Symbol, quote};
use crate::lex::{Dictionary, Prefix};
use crate::notation::{arrow_length, is_clear_arrow, without_lookalikes};
use crate::words::code;
use rustc_hash::FxHashMap;

const EMPTY_SPELLINGS: [&str; 18] = [
    "ε",
    "λ",
    "eps",
    "epsilon",
    "lambda",
    "empty",
    "%empty",
    "\\epsilon",
    "''",
    "\"\"",
    "∈",
    "€",
    "e",
    "#",
    "@",
    "&",
    "^",
    "null",
];
const END_SPELLINGS: [&str; 5] = ["$", "$end", "eof", "⊣", "⊥"];

/// The arrow that `text` starts with. Answers hold signs such as `=` and `<-` as symbols, so beside
/// the clear arrows only those of derivations count, and none that points left.
fn leading_arrow(text: &str) -> Option<&str> {
    let sign = &text[..arrow_length(text)?];
    let is_derivation_arrow = sign.ends_with("=>") || sign.ends_with(['⇒', '⟹']);
    (is_clear_arrow(sign) && sign != "←" || is_derivation_arrow).then_some(sign)
}

/// `text` with each arrow of a rule written as `->`.
pub(super) fn with_plain_arrows(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some(first) = text.chars().next() {
        if let Some(sign) = leading_arrow(text).filter(|sign| is_clear_arrow(sign)) {
            plain += "->";
            text = &text[sign.len()..];
        } else {
            plain.push(first);
            text = &text[first.len_utf8()..];
        }
    }
    plain
}

/// The lines that are neither blank nor comments.
pub(super) fn lines(answers: &str) -> Vec<String> {
    let is_comment = |line: &str| line.starts_with("# ") || line.starts_with("//");
    without_lookalikes(answers)
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !is_comment(line))
        .map(String::from)
        .collect()
}

/// A label without its spaces, the case of its first word, and its kind of brackets.
fn normalised(label: &str) -> String {
    let label: String = without_lookalikes(label).split_whitespace().collect();
    match label
        .find(['(', '[', '{'])
        .filter(|_| label.ends_with([')', ']', '}']))
    {
        Some(open) => format!(
            "{}({})",
            label[..open].to_lowercase(),
            &label[open + 1..label.len() - 1]
        ),
        None => label.to_lowercase(),
    }
}

/// Sorts `label = answer` lines by item. Gives each item's answers, and the lines of no item.
/// With `may_continue`, a line without a label goes on with the answer above it.
pub(super) fn by_label(
    answers: &str,
    labels: &[Vec<String>],
    may_continue: bool,
) -> (Vec<Vec<String>>, Vec<String>) {
    const LONGEST_LABEL: usize = 200;
    let items: FxHashMap<String, usize> = labels
        .iter()
        .enumerate()
        .rev()
        .flat_map(|(item, names)| names.iter().map(move |name| (normalised(name), item)))
        .collect();
    let mut given = vec![Vec::<String>::new(); labels.len()];
    let mut unread = Vec::new();
    let mut last_item: Option<usize> = None;
    for line in lines(answers) {
        let bare = line.trim_start_matches(['-', '*', '•', ' ']);
        let labelled = bare
            .match_indices(['=', ':'])
            .take_while(|&(at, _)| at < LONGEST_LABEL)
            .find_map(|(at, _)| Some((*items.get(&normalised(&bare[..at]))?, at)));
        if let Some((item, at)) = labelled {
            given[item].push(bare[at + 1..].trim().to_owned());
            last_item = Some(item);
        } else if may_continue
            && !line.contains(" = {")
            && let Some(answer) = last_item.and_then(|item| given[item].last_mut())
        {
            *answer += &format!("\n{line}");
        } else {
            unread.push(line);
        }
    }
    for answers in &mut given {
        answers.retain(|answer| !answer.trim().is_empty());
    }
    (given, unread)
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Word {
    Symbol(Symbol),
    Empty,
    Arrow,
    /// Anything that the grammar does not have.
    Other(String),
}

/// Splits text by longest match over a grammar's symbols.
pub(crate) struct Vocabulary {
    words: Dictionary<Word>,
}

impl Vocabulary {
    pub(crate) fn new(grammar: &Grammar) -> Vocabulary {
        let mut words = FxHashMap::default();
        let spellings = [
            (&EMPTY_SPELLINGS[..], Word::Empty),
            (
                &END_SPELLINGS[..],
                Word::Symbol(grammar.end_marker().into()),
            ),
        ];
        for (spellings, word) in spellings {
            let cases = |spelling: &&str| {
                [
                    spelling.to_string(),
                    spelling.to_uppercase(),
                    spelling
                        .chars()
                        .take(1)
                        .flat_map(char::to_uppercase)
                        .chain(spelling.chars().skip(1))
                        .collect(),
                ]
            };
            words.extend(
                spellings
                    .iter()
                    .flat_map(cases)
                    .filter(|spelling| spelling != "E")
                    .map(|spelling| (spelling, word.clone())),
            );
        }
        for terminal in grammar.lookaheads() {
            let text = grammar.text(terminal);
            words.extend(
                [
                    grammar.name(terminal).to_owned(),
                    quote(text),
                    format!("\"{text}\""),
                ]
                .map(|spelling| (spelling, Word::Symbol(terminal.into()))),
            );
        }
        for nonterminal in grammar.nonterminals() {
            words.extend(
                [
                    grammar.name(nonterminal).to_owned(),
                    format!("<{}>", grammar.name(nonterminal)),
                ]
                .map(|spelling| (spelling, Word::Symbol(nonterminal.into()))),
            );
        }
        Vocabulary {
            words: Dictionary::new(words),
        }
    }

    pub(super) fn split(&self, text: &str) -> Vec<Word> {
        let mut words = Vec::new();
        let mut rest = text.trim_start();
        while let Some(first) = rest.chars().next() {
            let (length, word) = self.leading_word(rest, first);
            words.push(word);
            rest = rest[length..].trim_start();
        }
        words
    }

    /// The longest word that `text` starts with, after its length. A symbol wins a tie with an
    /// arrow.
    fn leading_word(&self, text: &str, first: char) -> (usize, Word) {
        let arrow = leading_arrow(text).map(str::len);
        for Prefix { length, meaning } in self.words.prefixes(text) {
            if arrow.is_some_and(|arrow| arrow > length) {
                break;
            }
            // `e` is ε only as a word of its own.
            let goes_on =
                first.is_alphabetic() && text[length..].starts_with(char::is_alphanumeric);
            if *meaning != Word::Empty || !goes_on {
                return (length, meaning.clone());
            }
        }
        if let Some(length) = arrow {
            return (length, Word::Arrow);
        }
        let length = if first.is_alphanumeric() {
            text.find(|c: char| !c.is_alphanumeric())
                .unwrap_or(text.len())
        } else {
            first.len_utf8()
        };
        (length, Word::Other(text[..length].to_owned()))
    }

    /// A sequence of symbols, where ε stands for nothing.
    pub(crate) fn symbols(&self, text: &str) -> Result<Vec<Symbol>, String> {
        symbols(&self.split(text))
    }

    /// `A -> x y`, its right side alone if `lhs` is known, or a production's number.
    pub(super) fn production(
        &self,
        grammar: &Grammar,
        text: &str,
        lhs: Option<crate::grammar::Nonterminal>,
    ) -> Option<ProductionId> {
        let words = self.split(text);
        let (lhs, rhs) = match words
            .iter()
            .position(|word| *word == Word::Arrow)
            .and_then(|arrow| Some((&words[arrow.checked_sub(1)?], &words[arrow + 1..])))
        {
            Some((Word::Symbol(Symbol::Nonterminal(lhs)), rhs)) => (Some(*lhs), rhs),
            _ => (lhs, &words[..]),
        };
        let written = lhs.zip(symbols(rhs).ok()).and_then(|(lhs, rhs)| {
            grammar.productions_of(lhs).iter().copied().find(|&id| {
                match rhs.strip_suffix(&[grammar.end_marker().into()]) {
                    Some(unmarked) => grammar.ends_in_marker(id) && grammar.rhs(id) == unmarked,
                    None => grammar.rhs(id) == rhs,
                }
            })
        });
        written.or_else(|| {
            grammar.production_ids().nth(
                text.trim()
                    .trim_matches(['(', ')'])
                    .parse::<usize>()
                    .ok()?
                    .checked_sub(grammar.conventions().first_number)?,
            )
        })
    }
}

pub(super) fn symbols(words: &[Word]) -> Result<Vec<Symbol>, String> {
    let symbol = |word: &Word| match word {
        Word::Symbol(symbol) => Ok(*symbol),
        Word::Other(text) => Err(format!("{} is not a symbol of the grammar", code(text))),
        _ => Err("an arrow is out of place".to_owned()),
    };
    words
        .iter()
        .filter(|word| **word != Word::Empty)
        .map(symbol)
        .collect()
}

/// What is inside the braces of a set, which may be left out.
pub(super) fn inside_braces(text: &str) -> &str {
    let text = text.trim();
    let text = text
        .strip_suffix([';', '.', ','])
        .filter(|rest| rest.trim_end().ends_with('}') && rest.starts_with('{'))
        .unwrap_or(text)
        .trim();
    text.strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'))
        .unwrap_or(if matches!(text, "∅" | "Ø") {
            ""
        } else {
            text
        })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::read_known;

    #[test]
    fn an_arrow_does_not_swallow_the_symbols_of_a_grammar() {
        let vocabulary = Vocabulary::new(&read_known("S -> a '<' '-' a | a '=' '=' a"));
        for arrow in ["->", "-->", "→", "⟶", "::=", "=>", "⇒", "==>", "⟹", "➔"] {
            assert_eq!(vocabulary.split(&format!("S{arrow}a"))[1], Word::Arrow);
        }
        for sentence in ["a<-a", "a==a"] {
            assert_eq!(vocabulary.symbols(sentence).unwrap().len(), 4);
        }
        assert_eq!(with_plain_arrows("S ::= = a => b"), "S -> = a => b");
    }
}
