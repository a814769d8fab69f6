//! Reads a question about a set, such as `FOLLOW(T)`.

use crate::analysis::{FirstOfString, SetId, Sets};
use crate::base::diagnostic::Diagnostic;
use crate::base::text::closest;
use crate::exercise::Vocabulary;
use crate::grammar::{Grammar as Model, Nonterminal, Symbol};
use crate::notation::without_lookalikes;
use crate::words::{code, list};

#[derive(Clone, Debug)]
pub(crate) enum Question {
    Nullable(Nonterminal),
    Set(SetId),
    FirstOf(FirstOfString),
}

impl Question {
    pub(super) fn read(model: &Model, sets: &Sets, text: &str) -> Result<Question, Diagnostic> {
        let malformed = || {
            let message = format!("--why does not understand {}", code(text));
            Diagnostic::error("malformed-question", message)
                .hint("write FIRST(A), FIRST(A B), FOLLOW(A) or nullable(A), in quotes")
        };
        let text = without_lookalikes(text);
        let opened = text.trim().strip_suffix(')').ok_or_else(malformed)?;
        let (kind, name) = opened.split_once('(').ok_or_else(malformed)?;
        let name = name.trim();
        match kind.trim().to_lowercase().as_str() {
            "first" => match nonterminal(model, name) {
                Ok(nonterminal) => Ok(Question::Set(SetId::First(nonterminal))),
                Err(_) => {
                    let symbols = string(model, name)?;
                    Ok(Question::FirstOf(FirstOfString::new(model, sets, symbols)))
                }
            },
            "follow" => Ok(Question::Set(SetId::Follow(nonterminal(model, name)?))),
            "nullable" => Ok(Question::Nullable(nonterminal(model, name)?)),
            _ => Err(malformed()),
        }
    }
}

fn nonterminal(model: &Model, name: &str) -> Result<Nonterminal, Diagnostic> {
    let found = model.find_nonterminal(name).or_else(|| {
        let bare = name.strip_prefix('<')?.strip_suffix('>')?;
        model.find_nonterminal(bare)
    });
    let names = model.nonterminals().map(|n| model.name(n));
    found.ok_or_else(|| unknown(name, "nonterminal", names.collect()))
}

/// Symbols with spaces between them or, as in `AB`, without.
fn string(model: &Model, text: &str) -> Result<Vec<Symbol>, Diagnostic> {
    let vocabulary = Vocabulary::new(model);
    vocabulary.symbols(text).map_err(|_| {
        let mut words = text.split_whitespace();
        let word = words.find(|word| vocabulary.symbols(word).is_err());
        let nonterminals = model.nonterminals().map(|n| model.name(n));
        let names = nonterminals.chain(model.terminals().map(|t| model.name(t)));
        unknown(word.unwrap_or(text), "symbol", names.collect())
    })
}

fn unknown(name: &str, kind: &str, known: Vec<&str>) -> Diagnostic {
    let hint = match closest(name, known.iter().copied()) {
        Some(meant) => format!("did you mean {}?", code(meant)),
        None => format!("the {kind}s are {}", list(known, "and")),
    };
    Diagnostic::error(
        "unknown-symbol",
        format!("{} is not a {kind} of this grammar", code(name)),
    )
    .hint(hint)
}
